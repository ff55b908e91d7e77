"""An INSPIRE raster as one thing, whether it is JPEG 2000, TIFF or inline."""

from contextlib import suppress
from dataclasses import dataclass

from gmljp2_reference.boxes.file import codestreams, jp2_file
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.geo.crs import crs_named, parse_srs_name
from gmljp2_reference.gml.coverage import Coverage
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.georeference import Georeference, from_gml, from_tags, srs_names_of
from gmljp2_reference.model.gmljp2 import gmljp2_file
from gmljp2_reference.model.parts import Format, raster_coverage, raster_format, tiff_file
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.tiff.geotiff import KEY_DIRECTORY, Georeferencing
from gmljp2_reference.tiff.tags import UNSIGNED_INTEGER


@dataclass(frozen=True, slots=True)
class Pixels:
    """What the raster file says of itself. `gap` is why some of that could not be read."""

    size: tuple[int, int] | None = None
    components: tuple[Component, ...] = ()
    georeferences: tuple[Georeference, ...] = ()
    gap: str | None = None


@dataclass(frozen=True, slots=True)
class Raster:
    """`format` is None if the raster file is not at hand. `georeferences` start with the coverage GML's."""

    delivery: Delivery
    format: Format | None
    pixels: Pixels
    coverage: CoverageImage | None
    georeferences: tuple[Georeference, ...]

    @property
    def size(self) -> tuple[int, int] | None:
        return self.pixels.size

    @property
    def components(self) -> tuple[Component, ...]:
        return self.pixels.components

    @property
    def georeference(self) -> Georeference | None:
        return next(iter(self.georeferences), None)

    @property
    def described(self) -> Georeference | None:
        """That of the coverage GML; for a standalone file, that of the GML inside it."""
        return next((found for found in self.georeferences if found.image), None)


@model
def inspire_raster(delivery: Delivery) -> Raster:
    """Raises `NotChecked` if there is coverage GML that cannot be used."""
    coverage, kind = raster_coverage(delivery), None
    try:
        kind = raster_format(delivery)
        pixels = Pixels() if kind == "inline" else _tiff(delivery) if kind == "tiff" else _jpeg_2000(delivery)
    except NotChecked as reason:
        pixels = Pixels(gap=str(reason))
    if coverage is None:
        return Raster(delivery, kind, pixels, None, pixels.georeferences)
    image = _placed(coverage, pixels)
    stated = from_gml("the coverage GML", image, rows_may_lead=kind != "jpeg2000")
    return Raster(delivery, kind, pixels, stated.image, (stated, *pixels.georeferences))


def _placed(coverage: Coverage, pixels: Pixels) -> CoverageImage:
    named = (crs_named(parse_srs_name(name)) for _, name in srs_names_of(coverage))
    crs = next((crs for crs in named if crs and crs.kind != "other"), None)
    return CoverageImage(coverage, crs, 0, pixels.size, pixels.components)


def _tiff(delivery: Delivery) -> Pixels:
    ifd = tiff_file(delivery).first
    components = tuple(Component(s.bits, s.format != UNSIGNED_INTEGER) for s in ifd.samples or ())
    tags = ifd.georeferencing
    found = (from_tags("GeoTIFF", ifd.place(KEY_DIRECTORY), tags, ifd.size),) if tags else ()
    return Pixels(ifd.size, components, found, None if ifd.size else "the TIFF's size cannot be read")


def _jpeg_2000(delivery: Delivery) -> Pixels:
    siz = codestreams(delivery)[0].size
    size = (siz.width, siz.height) if siz and min(siz.width, siz.height) > 0 else None
    found: list[Georeference] = []
    with suppress(NotApplicable, NotChecked):  # the GMLJP2 rules say why
        embedded = gmljp2_file(delivery).images
        found += [from_gml("GMLJP2", image) for image in embedded if image.codestream == 0][:1]
    with suppress(NotApplicable):  # a bare codestream
        boxes = (box for box in geojp2_boxes(jp2_file(delivery)) if box.tags != Georeferencing())
        found += [from_tags("GeoJP2", box.offset, box.tags, size) for box in boxes]
    gap = None if size else "the codestream's size cannot be read"
    return Pixels(size, siz.components if siz else (), tuple(found), gap)
