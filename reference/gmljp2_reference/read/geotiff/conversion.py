"""One image of a JPEG 2000 file on its way to a GeoTIFF."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext, suppress
from dataclasses import replace
from typing import IO, Any

import numpy as np
from lxml import etree

from gmljp2_reference import limits
from gmljp2_reference.boxes.file import Jp2File, codestreams, jp2_file
from gmljp2_reference.boxes.layers import Image
from gmljp2_reference.codestream.damage import Damaged
from gmljp2_reference.codestream.decoder import Decoder
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.geometry import Area
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.geo.crs import Crs
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.geo.units import METRE, Unit, unit_named
from gmljp2_reference.model.elevation import Band, Surface, holds_elevations, surfaces
from gmljp2_reference.model.gmljp2 import embedded_images, gmljp2_file
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.read.geotiff.bands import Bands, kept_palette
from gmljp2_reference.read.geotiff.canvas import Canvas
from gmljp2_reference.read.geotiff.place import Place, Tag, tag
from gmljp2_reference.read.heights import vertical_crs_of
from gmljp2_reference.read.rendering import RenderedLayer, Renderer, plain_layer
from gmljp2_reference.tiff.tags import GDAL_NODATA

_GDAL_METADATA = 42112
_GDAL_UNITS = {"[ft_i]": "ft", "[ft_us]": "US survey foot", "[fth_i]": "fathom"}


class Conversion:
    """The layer that shows codestream `index`, or that codestream alone if it is only opacity or in no layer.

    `pixels` are a window of the codestream's image at its full size. Hand what `pieces` yields to `write`: the one
    only reads, and the other only writes. `notes` say what the GeoTIFF cannot hold as the file has it.
    """

    def __init__(
        self, delivery: Delivery, index: int, reduce: int, pixels: Area | None, *, lenient: bool = False
    ) -> None:
        file: Jp2File | None = None
        with suppress(NotApplicable):  # a bare codestream
            file = jp2_file(delivery)
        images = file.images if file else (Image(0, codestreams(delivery)[0], None, None, None, None, None),)
        shown = file.first_layer_of.get(index) if file and index not in file.opacity_codestreams else None
        layer = shown or plain_layer(images[index])
        self._notes: list[str] = []
        if lacking := _undecodable(images, set(layer.codestreams) - {index}):
            message = f"codestream {lacking[0]} of the same layer is missing or unreadable"
            if not lenient:
                raise Damaged(message, layer.box.offset if layer.box else 0)
            self._notes.append(f"{message}, so its opacity or its bands are left out")
            shown, layer = None, replace(plain_layer(images[index]), colours=layer.colours)
        kept = kept_palette(images[index], layer)
        indexed, self._colour_map = kept[0] if kept else layer, kept[1] if kept else None
        self._renderer = Renderer(images, indexed, reduce, lenient=lenient)
        self.window, part = self._renderer.locate(index, pixels)
        blank = self._renderer.blank()
        if not blank.channels:
            raise DecodeError("the layer has nothing but opacity", images[index].codestream.offset)
        # The file is laid out before a sample is decoded, so a tiny one must not claim a huge image.
        size = sum(images[number].codestream.length for number in self._renderer.streams)
        limits.Budget(limits.DECODED_SAMPLES, size).spend(self.window.samples * len(blank.channels))

        described, heights = _meaning(delivery, index, is_indexed=bool(kept)) if shown else ({}, None)
        self._bands = Bands(indexed, blank, described)
        self._tags: list[Tag] = []
        self._vertical: Crs | None = None
        has_palette = any(channel.column is not None for channel in layer.channels or ())
        if reduce and (has_palette or self._bands.holds_codes):
            self._notes.append(
                "a reduced resolution mixes neighbouring samples, which falsifies void values, "
                "palette indices and the bits of floats"
            )
        if file is None:
            self._notes.append("a bare codestream has no position, so the GeoTIFF has none")
            return
        coverage = next((image for image in embedded_images(delivery) if image.codestream == index), None)
        place = Place(file, index, coverage, heights, part)
        self._tags, self._vertical = place.tags, place.vertical
        self._notes += place.notes

    @property
    def notes(self) -> list[str]:
        return [*self._bands.notes, *self._notes]

    @property
    def decoders(self) -> dict[int, Decoder]:
        return {number: stream.decoder for number, stream in self._renderer.streams.items()}

    def pieces(self) -> Iterator[tuple[Area, RenderedLayer]]:
        return self._renderer.pieces(self.window)

    def write(
        self, file: IO[bytes], pieces: Iterable[tuple[Area, RenderedLayer]], items: Mapping[str, str]
    ) -> None:
        """`items` join GDAL's metadata, and make the image's description."""
        bands, options = self._bands, self._bands.tiff_options()
        if self._colour_map is not None:
            options |= {"photometric": "palette", "colormap": self._colour_map}
        tags = [*self._tags, *self._metadata(items)]
        if bands.nodata is not None:
            tags.append(tag(GDAL_NODATA, "s", f"{bands.nodata!r}\0".encode()))
        words = "; ".join(f"{name}={value}" for name, value in items.items())
        options |= {"description": words.encode("ascii", "backslashreplace") or None, "software": "gmljp2"}
        canvas = Canvas(file, self.window, bands.count, bands.dtype, extratags=tags, **options)
        for area, rendered in pieces:
            canvas.put(area, bands.pixels(rendered))
            if bands.masked:
                canvas.hide(area, bands.voids(rendered))
        for area in self._lost():
            canvas.put(area, np.broadcast_to(bands.void_pixel(), (*area.shape, bands.count)))
            if not bands.marks_voids_by_value:
                canvas.hide(area, np.broadcast_to(True, area.shape))

    def _lost(self) -> Iterator[Area]:
        for stream in self._renderer.streams.values():
            for tile in {found.tile for found in stream.decoder.damage if found.loses_tile}:
                area = stream.fed_by(stream.decoder.tile_area(tile or 0)) & self.window
                yield from [area] if area.samples else []

    def _metadata(self, items: Mapping[str, str]) -> list[Tag]:
        root = etree.Element("GDALMetadata")
        for name, value in items.items():
            etree.SubElement(root, "Item", name=name).text = value
        for index, band in enumerate(self._bands.described):
            for role, value in _said_of(band, self._vertical).items():
                etree.SubElement(root, "Item", name=role.upper(), sample=str(index), role=role).text = value
        return [tag(_GDAL_METADATA, "s", etree.tostring(root) + b"\0")] if len(root) else []


def _undecodable(images: Sequence[Image], numbers: set[int]) -> list[int]:
    """Those codestreams of which not even a lenient decoder can make anything."""
    left = set(numbers)
    for image in (image for image in images if image.index in numbers):
        with suppress(DecodeError):
            Decoder(image.codestream.source, image.codestream, lenient=True)
            left.remove(image.index)
    return sorted(left)


def _said_of(band: Band | None, vertical: Crs | None) -> dict[str, str]:
    """A vertical CRS fixes the unit, so heights that are stored in another get a scale."""
    if band is None or band.field is None:
        return {}
    said: dict[str, Any] = {"description": band.field.name}
    if (unit := band.unit) and unit.kind == "length":
        wanted = _unit_of(vertical) if vertical and holds_elevations(band.field) else None
        if wanted and wanted != unit:
            said["scale"], unit = repr(float(unit.size / wanted.size)), wanted
        said["unittype"] = _GDAL_UNITS.get(unit.symbol, unit.symbol)
    return said


def _unit_of(vertical: Crs) -> Unit | None:
    return METRE if vertical.geographic else unit_named(vertical.unit)


def _meaning(delivery: Delivery, index: int, *, is_indexed: bool) -> tuple[dict[int, Band], StatedCrs | None]:
    """A codestream's bands by channel, and the CRS of its heights.

    GMLJP2 1.0 has no range type, so there ESM's coverage document beside the file stands in.
    """
    with suppress(NotApplicable, NotChecked):
        is_first_version = gmljp2_file(delivery).version == "1.0"
        with Delivery(delivery.source, "esm") if is_first_version else nullcontext(delivery) as described:
            for surface in surfaces(described):
                if surface.image.codestream == index:
                    return _described(surface, is_indexed=is_indexed), _heights(surface)
    return {}, None


def _described(surface: Surface, *, is_indexed: bool) -> dict[int, Band]:
    """Beside a palette, the fields are either those of the indices or those of the colours."""
    fields = (surface.stated or surface.image).coverage.fields
    bands = surface.every_band_by(fields)
    if any(band.channel.column is not None for band in bands) and (len(fields) < len(bands)) != is_indexed:
        return {}
    return {band.number: band for band in bands}


def _heights(surface: Surface) -> StatedCrs | None:
    is_alone = len(surface.bands) == 1
    bands = (band for band in surface.bands if (holds_elevations(band.field) if band.field else is_alone))
    named = (*surface.image.georeference.vertical, *(vertical_crs_of(surface, band) for band in bands))
    return next(filter(None, named), None)
