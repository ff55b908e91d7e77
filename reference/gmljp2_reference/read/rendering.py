"""What a reader must show: each compositing layer's colours and opacity, on the layer's own pixels.

DGIWG 104(2) G.1.2 combines codestreams inside a layer, and never layers on a canvas. So the instructions of
a composition box are not applied, and neither is an ICC profile.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference import limits
from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.boxes.layers import Channel, Layer
from gmljp2_reference.boxes.part1 import COLOUR, SYCC, WHOLE_IMAGE, Colour, Depth
from gmljp2_reference.boxes.part2 import RegisteredCodestream
from gmljp2_reference.codestream.decoder import decode
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.planning import usable_size

Samples: TypeAlias = NDArray[np.int64]

_MOST_BITS = 62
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
    numbers: tuple[int, ...]

    @property
    def transparent(self) -> NDArray[np.bool_] | None:
        return None if self.opacity is None else np.equal(self.opacity.samples, 0)

    def shown(self) -> tuple[Plane, ...]:
        """The channels as most readers hand them over: sYCC as red, green and blue, and the rest as it is."""
        if self.colour is None or self.colour.enumerated != SYCC or len(self.channels) < 3:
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
    planes = _planes(file, layer, reduce)
    if layer.channel_definitions and any(role.channel >= len(planes) for role in layer.roles):
        raise DecodeError("a channel is defined that the image does not have", _offset_of(layer))
    colours = sorted((role.association, role.channel) for role in layer.roles if role.type == COLOUR)
    taken = layer.opacity_channels | {channel for _, channel in colours}
    order = [channel for _, channel in colours] + [n for n in range(len(planes)) if n not in taken]
    role = next((r for r in layer.roles if r.is_opacity and _covers_all_colours(layer, r.channel)), None)
    if role is None and layer.opacity_channels:
        raise DecodeError("opacity for single colours is not rendered", _offset_of(layer))
    channels = tuple(planes[channel] for channel in order)
    opacity = planes[role.channel] if role else _keyed(layer, planes)
    return RenderedLayer(layer.index, layer.codestreams, layer.colour, channels, opacity, tuple(order))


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

    @property
    def pixels(self) -> int:
        return -(-((self.end - self.start) * self.step + self.offset) // self.grid)

    def sources(self, pixels: int, subsampling: int, samples: int) -> Samples:
        """For each pixel of the layer, the last sample of a component that lies at or before it."""
        on_reference_grid = (np.arange(pixels) * self.grid - self.offset) // self.step + self.start
        first = -(-self.start // subsampling)
        indices: Samples = np.clip(on_reference_grid // subsampling - first, 0, samples - 1)
        return indices


def _axes(file: Jp2File, layer: Layer, reduce: int) -> dict[int, tuple[_Axis, _Axis]]:
    """Rows then columns, for each of the layer's codestreams."""
    found = layer.registration
    x_grid, y_grid = (found.x_grid, found.y_grid) if found else (1, 1)
    axes = {}
    for entry in found.entries if found else [RegisteredCodestream(layer.codestreams[0], 1, 1, 0, 0)]:
        if 0 in (x_grid, y_grid, entry.x_step, entry.y_step):
            raise DecodeError("the registration grid has a step of 0", _offset_of(layer))
        size = usable_size(file.codestreams[entry.codestream])
        x0, x1, y0, y1 = (-(-edge >> reduce) for edge in (size.xosiz, size.xsiz, size.yosiz, size.ysiz))
        axes[entry.codestream] = (
            _Axis(y0, y1, y_grid, entry.y_step, entry.y_offset >> reduce),
            _Axis(x0, x1, x_grid, entry.x_step, entry.x_offset >> reduce),
        )
    return axes


def _planes(file: Jp2File, layer: Layer, reduce: int) -> list[Plane]:
    """Every channel, over the area that all the layer's codestreams cover."""
    if layer.channels is None:
        raise DecodeError(f"a codestream of layer {layer.index} is missing or unreadable", _offset_of(layer))
    decoded = {n: decode(file.source, file.codestreams[n], reduce) for n in dict.fromkeys(layer.codestreams)}
    axes = _axes(file, layer, reduce)
    height, width = (min(pair[axis].pixels for pair in axes.values()) for axis in (0, 1))
    limits.IMAGE_SAMPLES.check(height * width * len(layer.channels))
    planes = []
    for channel in layer.channels:
        plane = _looked_up(file, channel, decoded[channel.codestream])
        component = usable_size(file.codestreams[channel.codestream]).components[channel.component]
        rows, columns = axes[channel.codestream]
        row_sources = rows.sources(height, component.dy, plane.samples.shape[0])
        column_sources = columns.sources(width, component.dx, plane.samples.shape[1])
        planes.append(Plane(_resampled(plane.samples, row_sources, column_sources), plane.depth))
    return planes


def _resampled(samples: Samples, rows: Samples, columns: Samples) -> Samples:
    for axis, sources in enumerate((rows, columns)):
        if not np.array_equal(sources, np.arange(samples.shape[axis])):
            samples = samples.take(sources, axis)
    return samples


def _looked_up(file: Jp2File, channel: Channel, components: list[Samples]) -> Plane:
    image = file.images[channel.codestream]
    if channel.depth is None or channel.depth.bits > _MOST_BITS:
        offset = (image.mapping or image.palette or image.codestream).offset
        raise DecodeError("a channel is mapped from a missing or illegal component or palette column", offset)
    samples = components[channel.component]
    if not samples.size:
        raise DecodeError(f"component {channel.component} has no sample to show", image.codestream.offset)
    if channel.column is None or image.palette is None:
        return Plane(samples, channel.depth)
    if not image.palette.entries:
        raise DecodeError("the palette has no entries", image.palette.offset)
    # Lossy coding can leave an index outside the palette; readers take the nearest entry.
    column = np.array(image.palette.column(channel.column), np.int64)
    return Plane(column.take(samples, mode="clip"), channel.depth)
