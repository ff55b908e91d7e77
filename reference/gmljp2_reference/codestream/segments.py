"""Marker segments (Annex A), and the parameters of those that say how an image is coded.

Values are kept as they are stored, legal or not.
"""

import struct
from collections.abc import Callable
from dataclasses import replace
from typing import ClassVar, TypeAlias

from gmljp2_reference.codestream.markers import BARE_MARKERS, Marker, marker_name
from gmljp2_reference.codestream.parameters import Component, Volume
from gmljp2_reference.frozen import frozen

_WITHOUT_LENGTH = frozenset((Marker.SOC, Marker.SOD, Marker.EPH, Marker.EOC, *BARE_MARKERS))
WHOLE_RESOLUTION = (15, 15)

BAD_LENGTH = "segment-length-wrong"


class Malformed(Exception):
    """A segment whose length does not fit its parameters."""


@frozen
class Segment:
    """A marker at a file offset, with the bytes that follow its length field."""

    code: int
    offset: int
    body: bytes = b""

    @property
    def name(self) -> str:
        return marker_name(self.code)

    @property
    def length(self) -> int:
        """Bytes in the file, the marker's own included."""
        return 4 + len(self.body) if has_length(self.code) else 2


def has_length(code: int) -> bool:
    return code not in _WITHOUT_LENGTH


def ceil_div(dividend: int, divisor: int) -> int:
    return -(-dividend // divisor)


@frozen
class Size:
    """SIZ: the sizes of the image and its tiles, and its components."""

    offset: int
    rsiz: int
    xsiz: int
    ysiz: int
    xosiz: int
    yosiz: int
    xtsiz: int
    ytsiz: int
    xtosiz: int
    ytosiz: int
    components: tuple[Component, ...]

    @property
    def width(self) -> int:
        return self.xsiz - self.xosiz

    @property
    def height(self) -> int:
        return self.ysiz - self.yosiz

    @property
    def tiles_across(self) -> int:
        return max(ceil_div(self.xsiz - self.xtosiz, self.xtsiz), 0) if self.xtsiz else 0

    @property
    def tiles_down(self) -> int:
        return max(ceil_div(self.ysiz - self.ytosiz, self.ytsiz), 0) if self.ytsiz else 0

    @property
    def tile_count(self) -> int:
        return self.tiles_across * self.tiles_down


@frozen
class Style:
    """COC, or the part of COD that a COC can replace, where `component` is None.

    `flags` is Scod or Scoc. `precincts` holds a pair of exponents for each byte after the fixed fields.
    """

    offset: int
    component: int | None
    flags: int
    levels: int
    block_exponents: tuple[int, int]
    block_style: int
    wavelet: int
    precincts: tuple[tuple[int, int], ...]

    @property
    def name(self) -> str:
        return "COD" if self.component is None else "COC"

    @property
    def reversible(self) -> bool:
        return self.wavelet == 1

    @property
    def has_precincts(self) -> bool:
        return bool(self.flags & 1)

    @property
    def code_block(self) -> tuple[int, int]:
        return 1 << self.block_exponents[0], 1 << self.block_exponents[1]

    def precinct_exponents(self, resolution: int) -> tuple[int, int]:
        return self.precincts[resolution] if self.has_precincts else WHOLE_RESOLUTION


@frozen
class Cod:
    """COD: the default coding style. `order` indexes `PROGRESSIONS`."""

    offset: int
    order: int
    layers: int
    colour_transform: int
    style: Style

    @property
    def sop(self) -> bool:
        return bool(self.style.flags & 2)

    @property
    def eph(self) -> bool:
        return bool(self.style.flags & 4)


@frozen
class Quantisation:
    """QCC, or QCD where `component` is None. `kind` indexes `QUANTISATIONS`.

    Each step is an exponent and a mantissa; without quantisation, the reserved bits stand for the latter.
    """

    offset: int
    component: int | None
    kind: int
    guard_bits: int
    steps: tuple[tuple[int, int], ...]

    @property
    def name(self) -> str:
        return "QCD" if self.component is None else "QCC"

    def step(self, band: int) -> tuple[int, int]:
        """Of a sub-band, counted from the lowest. A derived step follows equation E-5."""
        if self.kind != 1:
            return self.steps[band]
        exponent, mantissa = self.steps[0]
        return exponent - max(band - 1, 0) // 3, mantissa


@frozen
class Region:
    """RGN: a component's region of interest."""

    offset: int
    component: int
    kind: int
    shift: int
    name: ClassVar[str] = "RGN"


@frozen
class OrderChange:
    """POC: a change of the progression order."""

    offset: int
    volumes: tuple[Volume, ...]


Parameters: TypeAlias = Cod | Style | Quantisation | Region | OrderChange


def index_format(components: int) -> str:
    """A component's index takes two bytes where there are more than 256."""
    return "B" if components < 257 else "H"


def read_size(segment: Segment) -> Size:
    (rsiz, xsiz, ysiz, xosiz, yosiz, xtsiz, ytsiz, xtosiz, ytosiz, count), rest = _fixed(segment, "H8IH")
    if len(rest) != 3 * count:
        raise Malformed(f"Lsiz is {len(segment.body) + 2}, expected {38 + 3 * count} for Csiz {count}")
    components = tuple(
        Component((depth & 0x7F) + 1, depth >= 0x80, dx, dy)
        for depth, dx, dy in struct.iter_unpack("3B", rest)
    )
    return Size(segment.offset, rsiz, xsiz, ysiz, xosiz, yosiz, xtsiz, ytsiz, xtosiz, ytosiz, components)


def read_parameters(segment: Segment, components: int) -> Parameters | None:
    """None for a segment of another kind."""
    reader = _READERS.get(segment.code)
    return reader(segment, index_format(components)) if reader else None


def _fixed(segment: Segment, layout: str) -> tuple[tuple[int, ...], bytes]:
    size = struct.calcsize(f">{layout}")
    if len(segment.body) < size:
        raise _wrong_length(segment, f"at least {size + 2}")
    return struct.unpack_from(f">{layout}", segment.body), segment.body[size:]


def _wrong_length(segment: Segment, expected: str) -> Malformed:
    return Malformed(f"L{segment.name.lower()} is {len(segment.body) + 2}, expected {expected}")


def _style(segment: Segment, component: int | None, flags: int, fields: list[int], rest: bytes) -> Style:
    levels, xcb, ycb, block_style, wavelet = fields
    precincts = tuple((byte & 15, byte >> 4) for byte in rest)
    block = xcb + 2, ycb + 2
    return Style(segment.offset, component, flags, levels, block, block_style, wavelet, precincts)


def _cod(segment: Segment, _: str) -> Cod:
    (flags, order, layers, transform, *fields), rest = _fixed(segment, "BBHB5B")
    return Cod(segment.offset, order, layers, transform, _style(segment, None, flags, fields, rest))


def _coc(segment: Segment, index: str) -> Style:
    (component, flags, *fields), rest = _fixed(segment, f"{index}B5B")
    return _style(segment, component, flags, fields, rest)


def _quantisation(segment: Segment, index: str) -> Quantisation:
    fields, rest = _fixed(segment, f"{index}B" if segment.code == Marker.QCC else "B")
    kind = fields[-1] & 0x1F
    if kind not in (1, 2):
        steps = tuple((byte >> 3, byte & 7) for byte in rest)
    elif len(rest) % 2:
        raise _wrong_length(segment, "room for two bytes per step size")
    else:
        steps = tuple((value >> 11, value & 0x7FF) for (value,) in struct.iter_unpack(">H", rest))
    return Quantisation(segment.offset, fields[0] if len(fields) > 1 else None, kind, fields[-1] >> 5, steps)


def _rgn(segment: Segment, index: str) -> Region:
    fields, rest = _fixed(segment, f"{index}BB")
    if rest:
        raise _wrong_length(segment, str(len(segment.body) + 2 - len(rest)))
    return Region(segment.offset, *fields)


def _poc(segment: Segment, index: str) -> OrderChange:
    entry = struct.Struct(f">B{index}HB{index}B")
    if not segment.body or len(segment.body) % entry.size:
        raise _wrong_length(segment, f"2 plus {entry.size} for each of one or more progressions")
    zero_means = 256 if index == "B" else 16384
    volumes = (Volume(*fields) for fields in entry.iter_unpack(segment.body))
    ended = (replace(volume, end_component=volume.end_component or zero_means) for volume in volumes)
    return OrderChange(segment.offset, tuple(ended))


_READERS: dict[int, Callable[[Segment, str], Parameters]] = {
    Marker.COD: _cod,
    Marker.COC: _coc,
    Marker.QCD: _quantisation,
    Marker.QCC: _quantisation,
    Marker.RGN: _rgn,
    Marker.POC: _poc,
}
