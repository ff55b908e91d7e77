"""A raster as every geographic profile sees it, whether it is JPEG 2000, TIFF or inline."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from gmljp2_reference.boxes.file import codestreams, jp2_file
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import takes_coverage_documents
from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.georeference import Georeference
from gmljp2_reference.gml.coverage import Coverage
from gmljp2_reference.gml.references import codestream_named
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import embedded_images, gmljp2_file
from gmljp2_reference.model.parts import Format, external_coverages, raster_format, tiff_file
from gmljp2_reference.model.records import Described, external_records, file_metadata
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.tiff.geotiff import KEY_DIRECTORY
from gmljp2_reference.tiff.tags import UNSIGNED_INTEGER, Code

_ALPHA = (1, 2)  # of ExtraSamples


@frozen
class Raster:
    """One image, with everything in the delivery that describes it.

    `format` is None if its file is not at hand, and `gap` says why its size is not known. `embedded` is its coverage
    in GMLJP2, and `external` the one in a document of its own. `tags` are what GeoTIFF or each GeoJP2 box says.
    """

    delivery: Delivery
    format: Format | None
    size: tuple[int, int] | None = None
    components: tuple[Component, ...] = ()
    embedded: CoverageImage | None = None
    external: CoverageImage | None = None
    tags: tuple[Georeference, ...] = ()
    gap: str | None = None

    @property
    def described(self) -> CoverageImage | None:
        """The coverage that speaks for it."""
        return self.external or self.embedded

    @cached_property
    def georeferences(self) -> tuple[Georeference, ...]:
        """That of `described` comes first."""
        return (*(image.georeference for image in (self.external, self.embedded) if image), *self.tags)

    @property
    def georeference(self) -> Georeference | None:
        return next(iter(self.georeferences), None)

    @property
    def records(self) -> list[Described]:
        """All that describe it, the overruled ones too."""
        if self.embedded:
            return file_metadata(self.delivery).about(self.embedded)
        images = (self.external,) if self.external else ()
        return [Described(record, "external", images) for record in external_records(self.delivery)]

    @property
    def has_palette(self) -> bool:
        """In a GMLJP2 file, for any of its codestreams."""
        return self.embedded is not None and any(jp2_file(self.delivery).everywhere("pclr"))

    @cached_property
    def band_counts(self) -> set[int]:
        """How many fields may describe it: its components or its channels, with or without opacity."""
        count = channels = len(self.components)
        if not count:  # it is inline, not at hand, or unreadable
            return {0}
        opacity, index = 0, (self.embedded and self.embedded.codestream) or 0
        if self.format == "tiff":
            ifd = tiff_file(self.delivery).first
            opacity = sum(kind in _ALPHA for kind in ifd.integers(Code.ExtraSamples) or ())
            return {count, count - opacity, *([3] if Code.ColorMap in ifd.tags else [])}
        with suppress(NotApplicable):  # a bare codestream
            file = jp2_file(self.delivery)
            layer = file.first_layer_of.get(index)
            opacity = len(layer.opacity_channels) if layer and layer.codestreams == (index,) else 0
            channels = file.channel_count(index) or count
        return {total - less for total in (count, channels) for less in (0, opacity)}


@model
def first_raster(delivery: Delivery) -> Raster:
    """The TIFF's image, or that of the first codestream. Raises `NotChecked` if its coverage GML cannot be used."""
    coverages, raster = external_coverages(delivery), Raster(delivery, None)
    try:
        raster = Raster(delivery, raster_format(delivery))
        if raster.format != "inline":
            raster = _tiff(delivery) if raster.format == "tiff" else first_codestream(delivery)
    except NotChecked as reason:
        raster = replace(raster, gap=str(reason))
    if not coverages:
        return raster
    may_lead = raster.format != "jpeg2000"
    return replace(
        raster,
        external=CoverageImage(coverages[0], "the coverage GML", 0, raster.size, raster.components, may_lead),
    )


@model
def embedded_rasters(delivery: Delivery) -> tuple[Raster, ...]:
    """One for each coverage in a GMLJP2 file.

    An external coverage goes with the codestream that it names, else with the next one that is more than opacity.
    """
    file = gmljp2_file(delivery)
    coverages: tuple[Coverage, ...] = ()
    if takes_coverage_documents(delivery.profile):
        with suppress(NotChecked):  # the rules on that document say why
            coverages = external_coverages(delivery)
    shown = [
        i.codestream for i in file.images if coverages and i.codestream not in file.jp2.opacity_codestreams
    ]
    named = (codestream_named(coverage.file.name) if coverage.file else None for coverage in coverages)
    stated = {
        n if n in shown else next_one: c for c, n, next_one in zip(coverages, named, shown, strict=False)
    }
    return tuple(
        Raster(
            delivery,
            "jpeg2000",
            image.image_size,
            image.components,
            image,
            replace(image, coverage=coverage, source="the coverage GML") if coverage else None,
            _geojp2(delivery, image.image_size) if image.codestream == 0 else (),
        )
        for image in file.coverages()
        for coverage in [stated.get(image.codestream)]
    )


def _tiff(delivery: Delivery) -> Raster:
    ifd = tiff_file(delivery).first
    components = tuple(Component(s.bits, s.format != UNSIGNED_INTEGER) for s in ifd.samples or ())
    tags = ifd.georeferencing
    found = (tags.stated_by("GeoTIFF", ifd.place(KEY_DIRECTORY), ifd.size),) if tags else ()
    gap = None if ifd.size else "the TIFF's size cannot be read"
    return Raster(delivery, "tiff", ifd.size, components, tags=found, gap=gap)


def first_codestream(delivery: Delivery) -> Raster:
    siz = codestreams(delivery)[0].size
    size = (siz.width, siz.height) if siz and min(siz.width, siz.height) > 0 else None
    embedded = next((image for image in embedded_images(delivery) if image.codestream == 0), None)
    components, gap = siz.components if siz else (), None if size else "the codestream's size cannot be read"
    return Raster(delivery, "jpeg2000", size, components, embedded, None, _geojp2(delivery, size), gap)


def _geojp2(delivery: Delivery, size: tuple[int, int] | None) -> tuple[Georeference, ...]:
    try:
        boxes = geojp2_boxes(jp2_file(delivery))
    except NotApplicable:  # a bare codestream
        return ()
    return tuple(box.tags.stated_by("GeoJP2", box.offset, size) for box in boxes if not box.tags.is_blank)
