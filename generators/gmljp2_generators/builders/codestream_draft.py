"""A codestream that a fault can still change. It is cut from the encoder's output, which is always sound."""

from dataclasses import dataclass, field
from struct import pack, pack_into, unpack_from
from typing import Self

from gmljp2_reference.codestream.markers import Marker

_SOT = ">HHHIBB"
_SOT_BYTES = 12


@dataclass(eq=False)
class SegmentDraft:
    """A marker segment, or a bare marker if `body` is None. `misstated` is added to the written length."""

    code: int
    body: bytearray | None = None
    misstated: int = 0

    @classmethod
    def of(cls, code: int, *body: int) -> Self:
        return cls(code, bytearray(body))

    @property
    def data(self) -> bytearray:
        if self.body is None:
            raise TypeError("a bare marker has no body")
        return self.body

    def patch(self, offset: int, layout: str, *values: int) -> None:
        """Overwrite big-endian fields of the body; `layout` is as in `struct`."""
        pack_into(f">{layout}", self.data, offset, *values)

    def copy(self) -> "SegmentDraft":
        return SegmentDraft(self.code, bytearray(self.data))

    def to_bytes(self) -> bytes:
        if self.body is None:
            return pack(">H", self.code)
        return pack(">HH", self.code, len(self.body) + 2 + self.misstated) + self.body


@dataclass(eq=False)
class TilePartDraft:
    """A tile-part. `header` runs from after SOT to SOD. Psot follows the content, unless `psot` is set."""

    tile: int
    index: int
    count: int
    header: list[SegmentDraft]
    data: bytearray
    psot: int | None = None
    lsot: int = 10

    @property
    def length(self) -> int:
        return _SOT_BYTES + sum(len(segment.to_bytes()) for segment in self.header) + len(self.data)

    def to_bytes(self) -> bytes:
        psot = self.length if self.psot is None else self.psot
        sot = pack(_SOT, Marker.SOT, self.lsot, self.tile, psot, self.index, self.count)
        return b"".join((sot, *(segment.to_bytes() for segment in self.header), self.data))


@dataclass
class CodestreamDraft:
    """A codestream: its main header from SOC on, its tile-parts, and the bytes that end it."""

    main: list[SegmentDraft]
    parts: list[TilePartDraft] = field(default_factory=list)
    end: bytes = Marker.EOC.code

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        main, at = _segments(data, 2, Marker.SOT)
        draft = cls([SegmentDraft(Marker.SOC), *main])
        while at < len(data) - 2:
            _, _, tile, psot, index, count = unpack_from(_SOT, data, at)
            header, sod = _segments(data, at + _SOT_BYTES, Marker.SOD)
            at = at + psot if psot else len(data) - 2
            header.append(SegmentDraft(Marker.SOD))
            part = TilePartDraft(
                tile, index, count, header, bytearray(data[sod + 2 : at]), None if psot else 0
            )
            draft.parts.append(part)
        return draft

    @property
    def headers(self) -> list[list[SegmentDraft]]:
        return [self.main, *(part.header for part in self.parts)]

    def all(self, marker: Marker) -> list[SegmentDraft]:
        return [segment for header in self.headers for segment in header if segment.code == marker]

    def first(self, marker: Marker) -> SegmentDraft:
        return self.all(marker)[0]

    def remove(self, segment: SegmentDraft) -> SegmentDraft:
        next(header for header in self.headers if segment in header).remove(segment)
        return segment

    def take(self, marker: Marker) -> SegmentDraft:
        """Remove the first segment with this marker."""
        return self.remove(self.first(marker))

    def to_bytes(self) -> bytes:
        return b"".join(
            (*(item.to_bytes() for item in self.main), *map(TilePartDraft.to_bytes, self.parts), self.end)
        )


def _segments(data: bytes, at: int, stop: Marker) -> tuple[list[SegmentDraft], int]:
    segments = []
    while data[at : at + 2] != stop.code:
        code, length = unpack_from(">HH", data, at)
        segments.append(SegmentDraft(code, bytearray(data[at + 4 : at + 2 + length])))
        at += 2 + length
    return segments, at
