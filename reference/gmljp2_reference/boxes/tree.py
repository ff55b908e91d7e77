"""The box tree of a JP2 or JPX file (ISO 15444-1 I.4), read without touching the payloads."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import field
from functools import cached_property
from struct import unpack_from

from gmljp2_reference import limits
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.source import Source

SUPERBOXES = frozenset({"jp2h", "res ", "uinf", "asoc", "jpch", "jplh", "cgrp", "comp", "ftbl", "drep"})
_AT_TOP_LEVEL = SUPERBOXES | {"jP  ", "ftyp", "rreq", "jp2c", "jp2i", "xml ", "uuid", "lbl ", "free", "mdat"}

_HEADER = 8
_LONG_HEADER = 16


@frozen
class Box:
    """A box's place in its file, and the boxes inside it.

    `end` never passes the end of the parent; `cut_short` says that the stated length did.
    """

    type: str
    offset: int
    payload_offset: int
    end: int
    lbox: int
    cut_short: bool
    children: tuple["Box", ...]
    source: Source = field(repr=False, compare=False)

    @property
    def length(self) -> int:
        return self.end - self.offset

    @property
    def payload_size(self) -> int:
        return self.end - self.payload_offset

    def payload(self) -> bytes:
        limits.BOX_BYTES.check(self.payload_size)
        return self.source.read(self.payload_offset, self.payload_size)

    def all(self, box_type: str) -> list["Box"]:
        return [child for child in self.children if child.type == box_type]

    def first(self, box_type: str) -> "Box | None":
        for child in self.children:
            if child.type == box_type:
                return child
        return None

    def walk(self) -> Iterator["Box"]:
        """Every box inside this one, in file order."""
        for child in self.children:
            yield child
            if child.children:
                yield from child.walk()


@frozen
class Damage:
    """A place where the lengths do not add up."""

    code: str
    message: str
    offset: int


@frozen
class BoxTree:
    """All the boxes of a file. `root` stands for the file. It is not `complete` if damage may hide boxes."""

    root: Box
    damage: tuple[Damage, ...]
    complete: bool

    @cached_property
    def _damaged_offsets(self) -> list[int]:
        return sorted(damage.offset for damage in self.damage)

    def is_intact(self, box: Box) -> bool:
        """Whether the lengths add up in this box and in all that it holds."""
        if not self.damage:
            return True
        offsets = self._damaged_offsets
        return bisect_left(offsets, box.offset) == bisect_left(offsets, box.end)


def has_readable_type(box_type: str) -> bool:
    return box_type.isascii() and box_type.isprintable()


def starts_a_box(source: Source, offset: int) -> bool:
    """Whether the bytes there look like the header of a box that fits the file."""
    header = source.read(offset, _HEADER)
    lbox = int.from_bytes(header[:4])
    fits = lbox in (0, 1) or _HEADER <= lbox <= source.size - offset
    return len(header) == _HEADER and fits and has_readable_type(header[4:].decode("latin-1"))


def parse_boxes(source: Source, true_ends: Mapping[int, int] | None = None) -> BoxTree:
    """`true_ends` tells, by offset, where boxes end that wrongly claim the rest of the file."""
    reader = _Reader(source, true_ends or {})
    children = reader.children(0, source.size, "the file", depth=1)
    root = Box("", 0, 0, source.size, 0, False, children, source)
    return BoxTree(root, tuple(reader.damage), reader.complete)


class _Reader:
    """One pass over a file's box headers, which notes the damage that it meets."""

    def __init__(self, source: Source, true_ends: Mapping[int, int]) -> None:
        self.source = source
        self.true_ends = true_ends
        self.damage: list[Damage] = []
        self.complete = True
        self.count = 0
        self.has_codestream = False

    def children(self, offset: int, end: int, parent: str, depth: int) -> tuple[Box, ...]:
        boxes = []
        while offset < end and (box := self._box(offset, end, parent, depth)):
            boxes.append(box)
            offset = box.end
        return tuple(boxes)

    def _box(self, offset: int, limit: int, parent: str, depth: int) -> Box | None:
        self.count += 1
        limits.BOXES.check(self.count)
        limits.BOX_DEPTH.check(depth)
        header = self.source.read(offset, min(_LONG_HEADER, limit - offset))
        lbox = int.from_bytes(header[:4])
        header_size = _LONG_HEADER if lbox == 1 else _HEADER
        if len(header) < header_size:
            message = f"{parent} ends with {len(header)} bytes that are too few for a box header"
            self._lose("stray-bytes", message, offset)
            return None
        box_type = header[4:_HEADER].decode("latin-1")
        length = unpack_from(">Q", header, _HEADER)[0] if lbox == 1 else lbox or limit - offset
        if offset in self.true_ends:
            length = self.true_ends[offset] - offset
            message = f"box {box_type!r} has length 0, which is for the last box only; expected {length}"
            self.damage.append(Damage("length-0-not-last", message, offset))
        if length < header_size:
            message = f"box {box_type!r} has length {length}, less than its {header_size}-byte header"
            self._lose("length-below-header", message, offset)
            return None
        end = min(offset + length, limit)
        cut_short = offset + length > limit
        if cut_short and depth == 1 and self.has_codestream and box_type not in _AT_TOP_LEVEL:
            message = f"{end - offset} bytes follow the last box; read as a box {box_type!r}, they would need {length}"
            self._lose("stray-bytes", message, offset)
            return None
        self.has_codestream |= box_type == "jp2c"
        if cut_short:
            cause = " (the file is truncated)" if depth == 1 else ""
            message = f"box {box_type!r} has length {length}, but {parent} ends after {end - offset}{cause}"
            self._lose("box-cut-short", message, offset)
        start = offset + header_size
        children = self.children(start, end, f"box {box_type!r}", depth + 1) if box_type in SUPERBOXES else ()
        return Box(box_type, offset, start, end, lbox, cut_short, children, self.source)

    def _lose(self, code: str, message: str, offset: int) -> None:
        self.damage.append(Damage(code, message, offset))
        self.complete = False
