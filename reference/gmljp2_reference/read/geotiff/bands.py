"""Which bands a layer has in a GeoTIFF, of which type, and how their voids are marked."""

from collections.abc import Mapping
from dataclasses import replace
from math import nan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference.boxes.layers import Channel, Image, Layer
from gmljp2_reference.boxes.part1 import (
    ANY_ICC,
    JP2_COLOUR_SPACES,
    RESTRICTED_ICC,
    SRGB,
    SYCC,
    Colour,
    Depth,
)
from gmljp2_reference.gml.voids import float_of, void_values
from gmljp2_reference.model.elevation import Band, holds_elevations
from gmljp2_reference.read.rendering import Plane, RenderedLayer, channel_order, looked_up
from gmljp2_reference.read.samples import as_floats, holds_void_value

_PARTLY_OPAQUE = "the opacity becomes a mask, in which the partly transparent pixels are shown"
_FLOAT_BITS = Depth(32, False)
_SHOWN_TYPES = (np.uint8, np.uint16)  # in which readers take a palette or an alpha band


def kept_palette(image: Image, layer: Layer) -> tuple[Layer, NDArray[np.uint16]] | None:
    """The layer as its indices, and TIFF's colour map for them. None unless it is a plain palette of RGB."""
    channels, order = layer.channels or (), channel_order(layer)
    if not (image.palette and image.palette.entries and image.depths and _is_rgb(layer.colour, len(order))):
        return None
    sources = {(channel.codestream, channel.component) for channel in channels}
    if len(sources) > 1 or (len(channels), len(order)) != (3, 3) or layer.opacity or _is_sycc(layer.colour):
        return None
    columns = [channels[n].column for n in order if channels[n].depth == Depth(8, False)]
    if len(columns) < 3 or None in columns:
        return None
    index = Channel(image.index, channels[0].component, None, depth := image.depths[channels[0].component])
    if _type_of(depth) not in _SHOWN_TYPES:
        return None
    indices = np.arange(np.iinfo(_type_of(depth)).max + 1)
    colours = np.array(
        [looked_up(image.palette, column or 0, indices) * 257 for column in columns], np.uint16
    )
    return replace(layer, channel_definitions=None, channels=(index,)), colours


def _is_sycc(colour: Colour | None) -> bool:
    return colour is not None and colour.enumerated == SYCC


def _is_rgb(colour: Colour | None, count: int) -> bool:
    if colour is None:
        return count == 3
    return count >= 3 and (colour.enumerated in (SRGB, SYCC) or _icc_space(colour) == b"RGB ")


def _icc_space(colour: Colour | None) -> bytes | None:
    return colour.data[16:20] if colour and colour.method in (RESTRICTED_ICC, ANY_ICC) else None


def _type_of(depth: Depth) -> np.dtype[Any]:
    return np.min_scalar_type(-1 << depth.bits - 1 if depth.signed else (1 << depth.bits) - 1)


class Bands:
    """The shown channels, then any alpha band. `described` has the range type's word on them, by channel.

    A void is marked by `nodata` or by the alpha band, if that one says it all. Otherwise the file is `masked`.
    """

    def __init__(self, layer: Layer, blank: RenderedLayer, described: Mapping[int, Band]) -> None:
        shown = blank.shown()
        self.notes: list[str] = []
        self.described = [described.get(number) for number in blank.numbers]
        self._floats = [
            band is not None and band.holds_floats and plane.depth == _FLOAT_BITS
            for band, plane in zip(self.described, shown, strict=True)
        ]
        types = (np.float32 if f else _type_of(p.depth) for f, p in zip(self._floats, shown, strict=True))
        self.dtype = np.result_type(*set(types))
        self._depth, self._layer, self._premultiplied = shown[0].depth, layer, blank.premultiplied
        self._has_alpha = blank.opacity is not None and self._fits_as_alpha(blank.opacity.depth)
        if self._has_alpha and blank.opacity:
            self.dtype = np.result_type(self.dtype, _type_of(blank.opacity.depth))
        self.count = len(shown) + self._has_alpha
        voids = [self._void_values(n) for n in range(len(shown))]
        self.nodata: float | None
        if layer.chroma_key and len(shown) == 1 and not self._floats[0] and not voids[0]:
            self.nodata, self.masked = layer.chroma_key[0], False
        else:
            shared = [value for value in voids[0] if all(value in others for others in voids)]
            self.nodata = shared[0] if shared and not blank.is_sycc else None
            # GDAL heeds alpha only beside one or three bands, and only if there is no nodata value.
            alpha_serves = self._has_alpha and self.count in (2, 4) and self.nodata is None
            nodata_serves = all(len(values) == (self.nodata is not None) for values in voids)
            self.masked = not nodata_serves or (blank.opacity is not None and not alpha_serves)
        self._voided = [n for n, values in enumerate(voids) if values]
        if len({tuple(values) for values in voids}) > 1:
            self.notes.append(
                "the bands differ in their void values, which a GeoTIFF cannot say: "
                "a pixel is masked where all the bands that have one are void"
            )
        self._remark_on(blank)

    def _fits_as_alpha(self, depth: Depth) -> bool:
        has_heights = any(band and band.field and holds_elevations(band.field) for band in self.described)
        are_shown = self.dtype in _SHOWN_TYPES and _type_of(depth) in _SHOWN_TYPES
        return are_shown and not has_heights and not self._layer.has_chroma_key

    def _void_values(self, index: int) -> list[float]:
        """Those that the band can hold."""
        band = self.described[index]
        found = void_values(band.field if band else None)
        if self._floats[index]:
            values = (float_of(sample) for sample in sorted(found.samples))
            listed = [value if value == value else nan for value in values]
            return list(dict.fromkeys([*listed, *[nan] * found.any_nan]))
        if band is None or band.holds_floats or band.channel.depth is None:
            return []
        bounds = np.iinfo(_type_of(band.channel.depth))
        return [value for value in sorted(found.samples) if bounds.min <= value <= bounds.max]

    def _remark_on(self, blank: RenderedLayer) -> None:
        colour = blank.colour
        if blank.is_sycc:
            self.notes.append("sYCC is turned into red, green and blue")
        elif colour and colour.enumerated not in JP2_COLOUR_SPACES and not self._icc_profile():
            self.notes.append("the colour space is not carried over: the bands are as they are stored")
        if [bool(band and band.holds_floats) for band in self.described] != self._floats:
            self.notes.append(
                "floats are declared in samples that are not 32-bit unsigned: they stay integers"
            )

    def _icc_profile(self) -> bytes | None:
        colour = self._layer.colour
        return colour.data if colour and _icc_space(colour) in (b"RGB ", b"GRAY") else None

    def tiff_options(self) -> dict[str, Any]:
        shown = len(self.described)
        is_rgb = _is_rgb(self._layer.colour, shown)
        alpha = ["assocalpha" if self._premultiplied else "unassalpha"] * self._has_alpha
        return {
            "photometric": "rgb" if is_rgb else "minisblack",
            "planarconfig": "contig" if self.count > 1 else None,
            "extrasamples": ["unspecified"] * (shown - (3 if is_rgb else 1)) + alpha,
            "iccprofile": self._icc_profile(),
        }

    def pixels(self, rendered: RenderedLayer) -> NDArray[Any]:
        """Rows by columns by bands."""
        planes = zip(rendered.shown(), self._floats, strict=True)
        bands = [as_floats(plane.samples) if is_float else plane.samples for plane, is_float in planes]
        if self._has_alpha and rendered.opacity:
            bands.append(self._alpha(rendered.opacity))
        with np.errstate(invalid="ignore"):  # a signalling NaN
            return np.stack(bands, axis=-1, dtype=self.dtype, casting="unsafe")

    def _alpha(self, opacity: Plane) -> NDArray[np.int64]:
        """An opacity of another depth than the colours' is stretched over the type, so that opaque stays opaque."""
        if opacity.depth == self._depth:
            return opacity.samples
        return opacity.samples * int(np.iinfo(self.dtype).max) // ((1 << opacity.depth.bits) - 1)

    def voids(self, rendered: RenderedLayer) -> NDArray[np.bool_]:
        if (opacity := rendered.opacity) and not self._has_alpha and _PARTLY_OPAQUE not in self.notes:
            opaque = (1 << opacity.depth.bits - opacity.depth.signed) - 1
            self.notes += [] if np.isin(opacity.samples, (0, opaque)).all() else [_PARTLY_OPAQUE]
        voids = np.full(rendered.channels[0].samples.shape, bool(self._voided))
        for index in self._voided:
            if band := self.described[index]:
                voids &= holds_void_value(rendered.channels[index].samples, band)
        return voids if rendered.transparent is None else voids | rendered.transparent

    def void_pixel(self) -> NDArray[Any]:
        return np.array([self.nodata or 0] * len(self.described) + [0] * self._has_alpha).astype(self.dtype)

    @property
    def holds_codes(self) -> bool:
        """Whether some samples stand for something that the mean of their neighbours does not."""
        return any(self._floats) or bool(self._voided) or self._layer.has_chroma_key

    @property
    def marks_voids_by_value(self) -> bool:
        return not self.masked and (self.nodata is not None or self._has_alpha)
