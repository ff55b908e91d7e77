"""What a reader must show: each compositing layer's colours and opacity, on the layer's own pixels.

DGIWG 104(2) G.1.2 combines codestreams inside a layer, and never layers on a canvas. So the instructions of
a composition box are not applied, and neither is an ICC profile.
"""

import functools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from operator import and_
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference import limits
from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.boxes.layers import Channel, Image, Layer
from gmljp2_reference.boxes.part1 import (
    COLOUR,
    PREMULTIPLIED_OPACITY,
    SYCC,
    WHOLE_IMAGE,
    Colour,
    Depth,
    Palette,
)
from gmljp2_reference.boxes.part2 import RegisteredCodestream
from gmljp2_reference.codestream.decoder import Decoder
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.geometry import Area
from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.codestream.reconstruction import Patch
from gmljp2_reference.read.windows import Part, reduced_window

Samples: TypeAlias = NDArray[np.int64]

_MOST_BITS = 62
_PIECE = (8, 8)  # as exponents
# Rows give red, green and blue from Cb and Cr (IEC 61966-2-1, Amendment 1).
_SYCC_TO_SRGB = ((0.0, 1.402), (-0.344136, -0.714136), (1.772, 0.0))


@dataclass(frozen=True, eq=False)
class Plane:
    """One value for each pixel of the layer, as rows by columns."""

    samples: Samples = field(repr=False)
    depth: Depth


@dataclass(frozen=True, eq=False)
class RenderedLayer:
    """`channels` are the colours in the order of the colour space, then the bands that have no role.

    `opacity` is that of the whole pixel, 0 being transparent; a chroma key gives a plane of one bit.
    `numbers` are the channels' own, as the boxes count them.
    """

    index: int
    codestreams: tuple[int, ...]
    colour: Colour | None
    channels: tuple[Plane, ...]
    opacity: Plane | None
    premultiplied: bool
    numbers: tuple[int, ...]

    @property
    def transparent(self) -> NDArray[np.bool_] | None:
        return None if self.opacity is None else np.equal(self.opacity.samples, 0)

    @property
    def is_sycc(self) -> bool:
        return self.colour is not None and self.colour.enumerated == SYCC and len(self.channels) >= 3

    def shown(self) -> tuple[Plane, ...]:
        """The channels as most readers hand them over: sYCC as red, green and blue, and the rest as it is."""
        if not self.is_sycc:
            return self.channels
        luma, *chroma = self.channels[:3]
        bits = luma.depth.bits
        grey = _centred(luma) + (1 << bits - 1)
        cb, cr = (_centred(plane) * 2.0 ** (bits - plane.depth.bits) for plane in chroma)
        rgb = (np.clip(np.rint(grey + b * cb + r * cr), 0, (1 << bits) - 1) for b, r in _SYCC_TO_SRGB)
        return (*(Plane(plane.astype(np.int64), Depth(bits, False)) for plane in rgb), *self.channels[3:])


def _centred(plane: Plane) -> Samples:
    return plane.samples if plane.depth.signed else plane.samples - (1 << plane.depth.bits - 1)


def render(file: Jp2File, reduce: int = 0) -> Iterator[RenderedLayer]:
    """Every layer in turn, in the memory of one."""
    return (render_layer(file, layer, reduce) for layer in file.layers)


def render_layer(file: Jp2File, layer: Layer, reduce: int = 0) -> RenderedLayer:
    """Raises `DecodeError` if the codestreams or the boxes leave open what is to be shown."""
    renderer = Renderer(file.images, layer, reduce)
    return renderer.read(renderer.area)


def plain_layer(image: Image) -> Layer:
    """A codestream's channels, where no box says what they are for."""
    return Layer(image.index, None, (), None, None, None, (image.index,), image.channels)


def channel_order(layer: Layer) -> tuple[int, ...]:
    """The colours in the order of the colour space, then the bands that have no role."""
    count = len(layer.channels or ())
    if layer.channel_definitions and any(role.channel >= count for role in layer.roles):
        raise DecodeError("a channel is defined that the image does not have", _offset_of(layer))
    colours = sorted((role.association, role.channel) for role in layer.roles if role.type == COLOUR)
    taken = layer.opacity_channels | {channel for _, channel in colours}
    return (*(channel for _, channel in colours), *(n for n in range(count) if n not in taken))


def _opacity_channel(layer: Layer) -> int | None:
    role = next((r for r in layer.roles if r.is_opacity and _covers_all_colours(layer, r.channel)), None)
    if role is None and layer.opacity_channels:
        raise DecodeError("opacity for single colours is not rendered", _offset_of(layer))
    return role.channel if role else None


def _covers_all_colours(layer: Layer, channel: int) -> bool:
    covered = {role.association for role in layer.roles if role.is_opacity and role.channel == channel}
    return WHOLE_IMAGE in covered or covered >= {r.association for r in layer.roles if r.type == COLOUR}


def _keyed(layer: Layer, planes: list[Plane]) -> Plane | None:
    if not layer.has_chroma_key:
        return None
    if layer.chroma_key is None:
        raise DecodeError("the chroma key does not fit the layer's channels", _offset_of(layer))
    differs = np.zeros(planes[0].samples.shape, np.bool_)
    for plane, key in zip(planes, layer.chroma_key, strict=False):
        differs |= plane.samples != key
    return Plane(differs.astype(np.int64), Depth(1, False))


def _offset_of(layer: Layer) -> int:
    described_by = layer.channel_definitions or layer.opacity or layer.box
    return described_by.offset if described_by else 0


class _Axis(NamedTuple):
    """One codestream along x or y: its span of the reference grid, and its place on the registration grid."""

    start: int
    end: int
    grid: int
    step: int
    offset: int

    def position(self, pixel: int) -> float:
        return self.start + (pixel * self.grid - self.offset) / self.step

    def edge(self, position: int) -> int:
        """The first pixel of the layer that lies at or after a position on the reference grid."""
        return -(-((position - self.start) * self.step + self.offset) // self.grid) * (position > self.start)

    def sources(self, start: int, end: int, subsampling: int = 1) -> Samples:
        """For each of these pixels of the layer, the last sample of a component that lies at or before it."""
        on_reference_grid = (np.arange(start, end) * self.grid - self.offset) // self.step + self.start
        first, last = -(-self.start // subsampling), (self.end - 1) // subsampling
        indices: Samples = np.clip(on_reference_grid // subsampling, first, last)
        return indices

    def span(self, start: int, end: int, subsamplings: set[int]) -> tuple[int, int]:
        """The part of the reference grid that holds the sources of these pixels."""
        ends = [int(self.sources(at, at + 1, n)[0]) * n for at in (start, end - 1) for n in subsamplings]
        return min(ends), max(ends) + 1


class _Stream(NamedTuple):
    """One of a layer's codestreams."""

    image: Image
    decoder: Decoder
    columns: _Axis
    rows: _Axis

    def pixels(self, area: Area) -> Area:
        across, down = self.columns.edge, self.rows.edge
        return Area(across(area.x0), down(area.y0), across(area.x1), down(area.y1))

    def fed_by(self, area: Area) -> Area:
        """The pixels that take a sample from an area. A subsampled component's reach beyond it."""
        parts = self.decoder.components
        x1 = max(-(-area.x1 // part.dx) * part.dx for part in parts)
        y1 = max(-(-area.y1 // part.dy) * part.dy for part in parts)
        return self.pixels(Area(area.x0, area.y0, x1, y1))

    def under(self, window: Area, components: Sequence[Component]) -> Area:
        """What has to be decoded of these components for a window of the layer."""
        x0, x1 = self.columns.span(window.x0, window.x1, {component.dx for component in components})
        y0, y1 = self.rows.span(window.y0, window.y1, {component.dy for component in components})
        return Area(x0, y0, x1, y1) & self.decoder.area

    def decoded(self, window: Area) -> list[Patch]:
        area = self.under(window, self.decoder.components)
        return list(map(Patch, self.decoder.shares(area), self.decoder.read(area)))


def _stream(image: Image, layer: Layer, reduce: int, lenient: bool) -> _Stream:
    x_grid = y_grid = 1
    entry = RegisteredCodestream(image.index, 1, 1, 0, 0)
    if found := layer.registration:
        x_grid, y_grid = found.x_grid, found.y_grid
        entry = next(one for one in reversed(found.entries) if one.codestream == image.index)
    if 0 in (x_grid, y_grid, entry.x_step, entry.y_step):
        raise DecodeError("the registration grid has a step of 0", _offset_of(layer))
    decoder = Decoder(image.codestream.source, image.codestream, reduce, lenient=lenient)
    x0, y0, x1, y1 = decoder.area
    columns = _Axis(x0, x1, x_grid, entry.x_step, entry.x_offset >> reduce)
    return _Stream(image, decoder, columns, _Axis(y0, y1, y_grid, entry.y_step, entry.y_offset >> reduce))


class Renderer:
    """Renders windows of one layer. `images` are all the file's, and the rest is as for `Decoder`.

    A window counts the layer's pixels from its corner. `area` is what all the layer's codestreams cover.
    """

    def __init__(
        self, images: Sequence[Image], layer: Layer, reduce: int = 0, *, lenient: bool = False
    ) -> None:
        if layer.channels is None:
            message = f"a codestream of layer {layer.index} is missing or unreadable"
            raise DecodeError(message, _offset_of(layer))
        self.layer, self._channels, self._scale = layer, layer.channels, 1 << reduce
        self.streams = {
            n: _stream(images[n], layer, reduce, lenient) for n in dict.fromkeys(layer.codestreams)
        }
        self.area = functools.reduce(and_, (one.pixels(one.decoder.area) for one in self.streams.values()))
        self._depths = [_depth_of(channel, self.streams[channel.codestream]) for channel in layer.channels]
        self._order, self._opacity = channel_order(layer), _opacity_channel(layer)

    def locate(self, index: int, pixels: Area | None) -> tuple[Area, Part]:
        """The window that shows these pixels of one codestream's full image, by default all, and where it lies.

        A reduced pixel starts at the full one on which its sample is sited.
        """
        stream, scale = self.streams[index], self._scale
        window = stream.pixels(reduced_window(stream.decoder, pixels)) & self.area
        if not window.samples:
            raise DecodeError("the layer has no pixel there", _offset_of(self.layer))
        size, x, y = stream.decoder.size, stream.columns, stream.rows
        left, top = x.position(window.x0) * scale - size.xosiz, y.position(window.y0) * scale - size.yosiz
        return window, Part(left, top, scale * x.grid / x.step, scale * y.grid / y.step)

    def read(self, window: Area) -> RenderedLayer:
        limits.IMAGE_SAMPLES.check(window.samples * len(self._channels))
        return self._rendered(window, {n: stream.decoded(window) for n, stream in self.streams.items()})

    def pieces(self, window: Area) -> Iterator[tuple[Area, RenderedLayer]]:
        """The window in small parts, in the order that is cheapest to decode."""
        # Led by the largest tiles, so that few are entered twice.
        lead = min(self.streams.values(), key=lambda stream: stream.decoder.size.tile_count)
        for _, area in lead.decoder.strips(lead.under(window, [Component(1)])):
            if (strip := lead.pixels(area) & window).samples:
                yield from self._pieces_of(strip)

    def blank(self) -> RenderedLayer:
        """No pixels, but the planes that every window has."""
        return self._joined([Plane(np.zeros((0, 0), np.int64), depth) for depth in self._depths])

    def _pieces_of(self, strip: Area) -> Iterator[tuple[Area, RenderedLayer]]:
        decoded = {n: stream.decoded(strip) for n, stream in self.streams.items()}
        columns, rows = strip.cells(_PIECE)
        for piece in (strip.cell(x, y, _PIECE) for y in rows for x in columns):
            yield piece, self._rendered(piece, decoded)

    def _rendered(self, window: Area, decoded: dict[int, list[Patch]]) -> RenderedLayer:
        planes = []
        for channel, depth in zip(self._channels, self._depths, strict=True):
            stream, patch = self.streams[channel.codestream], decoded[channel.codestream][channel.component]
            component = stream.decoder.components[channel.component]
            rows = stream.rows.sources(window.y0, window.y1, component.dy) - patch.area.y0
            columns = stream.columns.sources(window.x0, window.x1, component.dx) - patch.area.x0
            samples = patch.values[rows].take(columns, axis=1).astype(np.int64)
            if channel.column is not None and stream.image.palette:
                samples = looked_up(stream.image.palette, channel.column, samples)
            planes.append(Plane(samples, depth))
        return self._joined(planes)

    def _joined(self, planes: list[Plane]) -> RenderedLayer:
        layer, channels = self.layer, tuple(planes[number] for number in self._order)
        opacity = _keyed(layer, planes) if self._opacity is None else planes[self._opacity]
        premultiplied = any(
            r.channel == self._opacity and r.type == PREMULTIPLIED_OPACITY for r in layer.roles
        )
        return RenderedLayer(
            layer.index, layer.codestreams, layer.colour, channels, opacity, premultiplied, self._order
        )


def _depth_of(channel: Channel, stream: _Stream) -> Depth:
    """Provided that the channel can be shown."""
    image, decoder = stream.image, stream.decoder
    if channel.depth is None or channel.depth.bits > _MOST_BITS:
        offset = (image.mapping or image.palette or image.codestream).offset
        raise DecodeError("a channel is mapped from a missing or illegal component or palette column", offset)
    component = decoder.components[channel.component]
    if not decoder.area.divided(component.dx, component.dy).samples:
        raise DecodeError(f"component {channel.component} has no sample to show", image.codestream.offset)
    if channel.column is not None and image.palette and not image.palette.entries:
        raise DecodeError("the palette has no entries", image.palette.offset)
    return channel.depth


def looked_up(palette: Palette, column: int, indices: Samples) -> Samples:
    """Lossy coding can leave an index outside the palette; readers take the nearest entry."""
    return np.array(palette.column(column), np.int64).take(indices, mode="clip")
