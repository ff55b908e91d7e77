"""Reads packet headers (B.10)."""

from dataclasses import dataclass, field
from typing import NamedTuple

from gmljp2_reference.codestream.geometry import Area, Band, BlockGrid, TileComponent
from gmljp2_reference.codestream.termination import pass_count, split_passes
from gmljp2_reference.io.source import Source
from gmljp2_reference.limits import CONTRIBUTIONS, Budget

_WINDOW_BYTES = 4096
_MOST_LENGTH_BITS = 64


class BadPacket(Exception):
    """Bits that make no sense as a packet."""


class Cursor:
    """A reader of a range of a source, by bytes or by the stuffed bits of B.10.1."""

    __slots__ = ("_byte", "_left", "_source", "_window", "_window_start", "end", "position")

    def __init__(self, source: Source, position: int, end: int) -> None:
        self.position = position
        self.end = end
        self._source = source
        self._window = b""
        self._window_start = position
        self._byte = self._left = 0

    @property
    def remaining(self) -> int:
        return self.end - self.position

    def peek(self, count: int) -> bytes:
        at = self.position - self._window_start
        if at + count > len(self._window):
            self._window = self._source.read(self.position, min(_WINDOW_BYTES, self.remaining))
            self._window_start, at = self.position, 0
        return self._window[at : at + count]

    def _load(self) -> None:
        following = self.peek(1)
        if not following:
            raise BadPacket("the data ends inside its header")
        if self._byte == 0xFF and following[0] & 0x80:
            raise BadPacket(f"its header holds 0xFF{following[0]:02X}, where a zero bit should be stuffed")
        self._left = 7 if self._byte == 0xFF else 8
        self._byte = following[0]
        self.position += 1

    def bit(self) -> int:
        if not self._left:
            self._load()
        self._left -= 1
        return self._byte >> self._left & 1

    def bits(self, count: int) -> int:
        value = 0
        while count > self._left:
            value = value << self._left | self._byte & (1 << self._left) - 1
            count -= self._left
            self._load()
        self._left -= count
        return value << count | self._byte >> self._left & (1 << count) - 1

    def end_header(self) -> None:
        if self._byte == 0xFF:
            self._load()
        self._byte = self._left = 0


class Contribution(NamedTuple):
    """Bytes of a code-block that take it up to `passes` passes."""

    passes: int
    offset: int
    length: int


@dataclass(slots=True, eq=False)
class Block:
    """A code-block that some packet includes. `bit_planes` leaves out those that are all zero."""

    component: int
    resolution: int
    band: Band
    area: Area
    bit_planes: int
    passes: int = 0
    length_bits: int = 3
    contributions: list[Contribution] = field(default_factory=list)

    @property
    def cut_short(self) -> bool:
        return self.passes < pass_count(self.bit_planes)

    @property
    def offset(self) -> int:
        return self.contributions[0].offset


class _TagTree:
    """A tag tree being read (B.10.2). Only the nodes that have been read exist, however large the tree."""

    __slots__ = ("_floors", "_known", "top")

    def __init__(self, grid: BlockGrid) -> None:
        self.top = (max(len(grid.columns), len(grid.rows)) - 1).bit_length()
        self._known: dict[tuple[int, int, int], int] = {}
        self._floors: dict[tuple[int, int, int], int] = {}

    def read(self, cursor: Cursor, x: int, y: int, threshold: int) -> tuple[int | None, int]:
        """A leaf's value; or None, with the level of the node that is not below `threshold`."""
        value = 0
        for level in range(self.top, -1, -1):
            node = level, x >> level, y >> level
            if node not in self._known:
                value = max(value, self._floors.get(node, 0))
                while value < threshold and not cursor.bit():
                    value += 1
                if value >= threshold:
                    self._floors[node] = value
                    return None, level
                self._known[node] = value
            value = self._known[node]
        return value, 0


class GridReader:
    """What the packets so far have told of one precinct's code-blocks in one sub-band."""

    __slots__ = ("_grid", "_inclusion", "_part", "_place", "_zero_planes", "blocks")

    def __init__(self, grid: BlockGrid, part: TileComponent, component: int, resolution: int) -> None:
        self.blocks: dict[tuple[int, int], Block] = {}
        self._grid = grid
        self._part = part
        self._place = component, resolution
        self._inclusion = _TagTree(grid)
        self._zero_planes = _TagTree(grid)

    def read(self, cursor: Cursor, layer: int, budget: Budget) -> list[tuple[Block, int, int]]:
        """The next stretches of the packet's body: each a block, the passes that it reaches, and a length."""
        found = []
        y = 0
        while y < len(self._grid.rows):
            # A tag-tree node that is not yet included rules out a square of blocks, which is stepped over.
            x = squares = 0
            smallest = self._inclusion.top
            while x < len(self._grid.columns):
                level = 0
                if block := self.blocks.get((x, y)):
                    block = block if cursor.bit() else None
                else:
                    first_layer, level = self._inclusion.read(cursor, x, y, layer + 1)
                    block = None if first_layer is None else self._include(cursor, x, y)
                if block:
                    found += self._lengths(cursor, block)
                squares += level > 0
                smallest = min(smallest, level)
                x = (x >> level) + 1 << level
            CONTRIBUTIONS.check(len(found))
            if squares:  # all else is paid for in bits
                budget.spend(squares)
            y = (y >> smallest) + 1 << smallest
        return found

    def _include(self, cursor: Cursor, x: int, y: int) -> Block:
        band = self._grid.band
        most = self._part.bit_planes(band)
        zero_planes, _ = self._zero_planes.read(cursor, x, y, most + 1)
        if zero_planes is None:
            raise BadPacket(f"a code-block has more zero bit-planes than the {most} of its sub-band")
        block = self.blocks[x, y] = Block(*self._place, band, self._grid.block(x, y), most - zero_planes)
        return block

    def _lengths(self, cursor: Cursor, block: Block) -> list[tuple[Block, int, int]]:
        first = block.passes
        block.passes += _new_passes(cursor)
        while cursor.bit():
            block.length_bits += 1
            if block.length_bits > _MOST_LENGTH_BITS:
                raise BadPacket(f"a code-block's length takes more than {_MOST_LENGTH_BITS} bits")
        return [
            (block, run.stop, cursor.bits(block.length_bits + len(run).bit_length() - 1))
            for run in split_passes(self._part.style.block_style, first, block.passes)
        ]


def _new_passes(cursor: Cursor) -> int:
    """Table B.4: a field of all ones leads on to the next."""
    passes = 1
    for width in (1, 1, 2, 5):
        value = cursor.bits(width)
        passes += value
        if value < (1 << width) - 1:
            return passes
    return passes + cursor.bits(7)
