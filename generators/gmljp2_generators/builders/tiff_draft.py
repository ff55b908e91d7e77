"""A TIFF that a fault can still change."""

import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from struct import calcsize, pack, pack_into
from typing import Literal, TypeAlias

import numpy as np

from gmljp2_generators.builders.tiff_compression import lzw, pack_bits
from gmljp2_generators.scenes.painting import Plane
from gmljp2_reference.tiff.tags import Code, FieldType

Values: TypeAlias = Sequence[int] | Sequence[float] | bytes
IfdEntry: TypeAlias = tuple[int, int, int, bytes]  # code, type, count and the values' bytes

_LAYOUTS = {
    FieldType.BYTE: "B",
    FieldType.SHORT: "H",
    FieldType.LONG: "I",
    FieldType.RATIONAL: "I",
    FieldType.DOUBLE: "d",
}
_ENCODERS: dict[int, Callable[[list[bytes]], bytes]] = {
    5: lambda rows: lzw(b"".join(rows)),
    8: lambda rows: zlib.compress(b"".join(rows), level=0),  # stored, so that any zlib gives the same bytes
    32773: lambda rows: b"".join(map(pack_bits, rows)),
}


@dataclass(eq=False)
class IfdDraft:
    """An image file directory with its samples.

    `planes` are stored as the tags say, with `depths` bits each; the offsets and byte counts follow.
    `chunk_edits` change the stored strips or tiles, and `entry_edits` the directory, after that.
    """

    planes: list[Plane]
    depths: list[int]
    tags: dict[int, tuple[FieldType, Values]] = field(default_factory=dict)
    chunk_edits: list[Callable[[list[bytes]], list[bytes]]] = field(default_factory=list)
    entry_edits: list[Callable[[list[IfdEntry]], list[IfdEntry]]] = field(default_factory=list)
    sub_ifd: "IfdDraft | None" = None

    def set(self, code: int, *values: int, kind: FieldType = FieldType.SHORT) -> None:
        self.tags[code] = (kind, values)

    def set_text(self, code: int, text: str) -> None:
        self.tags[code] = (FieldType.ASCII, text.encode() + b"\0")

    def drop(self, *codes: int) -> None:
        """Leave tags out of the directory; the samples are stored as before."""
        self.entry_edits.append(lambda entries: [entry for entry in entries if entry[0] not in codes])

    def number(self, code: int) -> int:
        return int(self.tags[code][1][0]) if code in self.tags else 0

    def chunks(self, order: str) -> list[bytes]:
        encode = _ENCODERS.get(self.number(Code.Compression), b"".join)
        samples = np.stack(self.planes, axis=-1)
        groups = [(samples, self.depths)]
        if self.number(Code.PlanarConfiguration) == 2:
            groups = [(samples[..., n : n + 1], [depth]) for n, depth in enumerate(self.depths)]
        chunks = [
            encode([self._row(row, depths, order) for row in block])
            for group, depths in groups
            for block in self._blocks(group)
        ]
        for edit in self.chunk_edits:
            chunks = edit(chunks)
        return chunks

    def _blocks(self, samples: Plane) -> list[Plane]:
        height, width, _ = samples.shape
        if Code.TileWidth not in self.tags:
            step = self.number(Code.RowsPerStrip) or height
            return [samples[top : top + step] for top in range(0, height, step)]
        across, down = self.number(Code.TileWidth), self.number(Code.TileLength)
        padded = np.pad(samples, ((0, -height % down), (0, -width % across), (0, 0)))
        return [
            padded[top : top + down, left : left + across]
            for top in range(0, height, down)
            for left in range(0, width, across)
        ]

    def _row(self, pixels: Plane, depths: list[int], order: str) -> bytes:
        if self.number(Code.Predictor) == 2:
            pixels = np.diff(pixels, axis=0, prepend=0)
        if len(set(depths)) == 1 and depths[0] % 8 == 0:
            return pixels.astype(f"{order}u{depths[0] // 8}").tobytes()
        bits = [pixels[:, n, None] >> np.arange(depth)[::-1] & 1 for n, depth in enumerate(depths)]
        return np.packbits(np.hstack(bits).astype(np.uint8)).tobytes()


@dataclass
class TiffDraft:
    """A TIFF. With `loops`, the last IFD points back at the first; `misaligned` puts IFDs at odd offsets."""

    ifds: list[IfdDraft]
    order: Literal["<", ">"] = "<"
    big: bool = False
    loops: bool = False
    misaligned: bool = False

    @property
    def first(self) -> IfdDraft:
        return self.ifds[0]

    @property
    def _offset(self) -> str:
        return f"{self.order}{'Q' if self.big else 'I'}"

    def to_bytes(self) -> bytes:
        mark = b"II" if self.order == "<" else b"MM"
        data = bytearray(
            mark + (pack(f"{self.order}3H", 43, 8, 0) if self.big else pack(f"{self.order}H", 42))
        )
        link, starts = len(data), []
        data += pack(self._offset, 0)
        for ifd in self.ifds:
            starts.append(self._write(data, ifd))
            pack_into(self._offset, data, link, starts[-1])
            link = len(data) - calcsize(self._offset)
        if self.loops:
            pack_into(self._offset, data, link, starts[0])
        return bytes(data)

    def _write(self, data: bytearray, ifd: IfdDraft) -> int:
        """Append the samples, the long values and last the directory, whose offset is returned."""
        tags, chunks = dict(ifd.tags), ifd.chunks(self.order)
        if ifd.sub_ifd is not None:
            tags[Code.SubIFDs] = (FieldType.LONG, [self._write(data, ifd.sub_ifd)])
        tiled = Code.TileWidth in tags
        offsets = [_append(data, chunk) for chunk in chunks]
        tags[Code.TileOffsets if tiled else Code.StripOffsets] = (FieldType.LONG, offsets)
        tags[Code.TileByteCounts if tiled else Code.StripByteCounts] = (
            FieldType.LONG,
            list(map(len, chunks)),
        )
        entries = [self._entry(code, *tags[code]) for code in sorted(tags)]
        for edit in ifd.entry_edits:
            entries = edit(entries)
        room = calcsize(self._offset)
        directory = pack(f"{self.order}{'Q' if self.big else 'H'}", len(entries))
        for code, kind, count, stored in entries:
            value = (
                stored.ljust(room, b"\0")
                if len(stored) <= room
                else pack(self._offset, _append(data, stored))
            )
            directory += pack(f"{self.order}HH", code, kind) + pack(self._offset, count) + value
        return _append(data, bytes(self.misaligned) + directory + bytes(room)) + self.misaligned

    def _entry(self, code: int, kind: FieldType, values: Values) -> IfdEntry:
        if isinstance(values, bytes):
            return code, kind, len(values), values
        count = len(values) // 2 if kind == FieldType.RATIONAL else len(values)
        return code, kind, count, pack(f"{self.order}{len(values)}{_LAYOUTS[kind]}", *values)


def _append(data: bytearray, item: bytes) -> int:
    """At a word boundary."""
    data += bytes(len(data) % 2) + item
    return len(data) - len(item)
