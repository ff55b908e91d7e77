"""Codes a tile's sub-bands into packets (B.9, B.10)."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference.codestream.geometry import Area, Band, BlockGrid, TileComponent, TilePlan
from gmljp2_reference.codestream.passes import code_block, terminations
from gmljp2_reference.codestream.progression import packet_order
from gmljp2_reference.codestream.segments import ceil_div
from gmljp2_reference.codestream.termination import pass_count, split_passes
from gmljp2_reference.codestream.threads import spread

# Table B.4: the fewest passes of each codeword, its prefix, and the bits of the prefix and of the rest.
_PASS_CODEWORDS = ((37, 0x1FF, 9, 7), (6, 0xF, 4, 5), (3, 0x3, 2, 2), (2, 0x2, 2, 0), (1, 0x0, 1, 0))
_MOST_PASSES = 164
_Key: TypeAlias = tuple[int, int, int]  # component, resolution and precinct


class Packet(NamedTuple):
    """One coded packet."""

    header: bytes
    body: bytes
    volume: int


def write_packets(
    plan: TilePlan, bands: Sequence[Sequence[NDArray[np.int64]]], cut_passes: int
) -> Iterator[Packet]:
    """`bands` holds the quantised coefficients, by component and sub-band."""
    order = list(packet_order(plan))
    precincts = _coded_precincts(
        plan, bands, [packet[:3] for packet in order if not packet.layer], cut_passes
    )
    for component, level, precinct, layer, volume in order:
        grids = precincts[component, level, precinct]
        header = _Bits()
        blocks = (block for grid in grids for block in grid.blocks)
        present = any(block.totals[layer + 1] > block.totals[layer] for block in blocks)
        header.put(present, 1)
        body = b"".join(grid.write(header, layer) for grid in grids) if present else b""
        yield Packet(header.finish(), body, volume)


def _coded_precincts(
    plan: TilePlan, bands: Sequence[Sequence[NDArray[np.int64]]], keys: list[_Key], cut_passes: int
) -> dict[_Key, list["_GridWriter"]]:
    grids = {key: plan.components[key[0]].resolutions[key[1]].grids(key[2]) for key in keys}
    places = [
        (component, grid.band, grid.block(x, y))
        for (component, _, _), own in grids.items()
        for grid in own
        for y, x in product(range(len(grid.rows)), range(len(grid.columns)))
    ]

    def coded(place: tuple[int, Band, Area]) -> _Block:
        component, band, area = place
        values = bands[component][band.number]
        return _Block(plan.components[component], band, area, values, plan.cod.layers, cut_passes)

    blocks = iter(spread(coded, places, sum(area.samples for _, _, area in places)))
    return {
        key: [_GridWriter(grid, plan.components[key[0]], blocks) for grid in own]
        for key, own in grids.items()
    }


class _Bits:
    """A packet header being written. After 0xFF a byte takes only seven bits (B.10.1)."""

    def __init__(self) -> None:
        self._bytes = bytearray()
        self._value = self._count = 0
        self._room = 8

    def put(self, value: int, count: int) -> None:
        self._value = self._value << count | value
        self._count += count
        while self._count >= self._room:
            self._count -= self._room
            byte, self._value = divmod(self._value, 1 << self._count)
            self._bytes.append(byte)
            self._room = 7 if byte == 0xFF else 8

    def finish(self) -> bytes:
        if self._count or self._room == 7:
            self.put(0, self._room - self._count)
        return bytes(self._bytes)


class _TagTree:
    """A tag tree being written (B.10.2). A node is (level, x, y); the leaves are level 0."""

    def __init__(self, leaves: Sequence[int], across: int) -> None:
        self._top = (max(across, len(leaves) // across) - 1).bit_length()
        self._values: dict[tuple[int, int, int], int] = {}
        self._told: dict[tuple[int, int, int], int] = {}
        for index, value in enumerate(leaves):
            y, x = divmod(index, across)
            for level in range(self._top + 1):
                node = level, x >> level, y >> level
                self._values[node] = min(value, self._values.get(node, value))

    def write(self, bits: _Bits, x: int, y: int, threshold: int) -> None:
        """Tell a leaf's value, or else that it is not below `threshold`."""
        floor = 0
        for level in range(self._top, -1, -1):
            node = level, x >> level, y >> level
            value, told = self._values[node], max(self._told.get(node, 0), floor)
            if told <= value and told < threshold:
                bits.put(0, min(value, threshold) - told)
                if value < threshold:
                    bits.put(1, 1)
                self._told[node] = min(value + 1, threshold)
            floor = min(value, threshold)


class _Block:
    """A coded code-block.

    `totals[n]` passes lie in the first n layers, and `ends[n]` bytes hold the first n passes.
    """

    def __init__(
        self, part: TileComponent, band: Band, area: Area, values: NDArray[np.int64], layers: int, cut: int
    ) -> None:
        values = np.ascontiguousarray(values[area.within(band.area)], np.int64)
        region = max((band.area.x0 + band.area.x1) // 2 - area.x0, 0) if part.shift else area.width
        lifted = int(np.abs(values[:, :region]).max(initial=0)).bit_length()
        planes = lifted + part.shift if lifted else int(np.abs(values).max()).bit_length()
        passes = max(pass_count(planes) - cut, 0)
        self.zero_planes = part.bit_planes(band) - planes
        self.length_bits = 3

        style = part.style.block_style
        data = np.empty((area.samples + 64) * (planes + 2), np.uint8)
        ends, terminated = np.zeros(passes, np.int64), terminations(style, passes)
        code_block(values, data, ends, terminated, True, band.orientation, style, planes, part.shift, region)
        self.ends: list[int] = [0, *ends.tolist()]
        self.data = data[: self.ends[-1]].tobytes()
        for index in range(passes - 1, 0, -1):
            end = min(self.ends[index], self.ends[index + 1])
            # No contribution may end in 0xFF, and no segment does, so the next byte is there to take.
            self.ends[index] = end + (self.data[end - 1 : end] == b"\xff")
        self.totals = self._layered(passes, pass_count(part.bit_planes(band)), layers)

    def _layered(self, passes: int, most: int, layers: int) -> list[int]:
        """A layer holds the same bit-planes of all the sub-band's code-blocks."""
        totals = [0]
        for later in reversed(range(layers)):
            total = max(passes - later * ceil_div(most, layers), totals[-1])
            # Passes that add no bytes go early: some decoders lose a contribution that is empty.
            fullest = totals[-1] + _MOST_PASSES
            while 0 < total < min(passes, fullest) and self.ends[total + 1] == self.ends[total]:
                total += 1
            if total > fullest:
                message = f"a packet holds at most {_MOST_PASSES} passes of a code-block: use more layers"
                raise ValueError(message)
            totals.append(total)
        return totals


class _GridWriter:
    """The writer of one precinct's code-blocks in one sub-band."""

    def __init__(self, grid: BlockGrid, part: TileComponent, blocks: Iterator[_Block]) -> None:
        self._across = len(grid.columns)
        self._style = part.style.block_style
        self.blocks = list(islice(blocks, len(grid.rows) * self._across))
        self._inclusion = _TagTree([block.totals.count(0) - 1 for block in self.blocks], self._across)
        self._zero_planes = _TagTree([block.zero_planes for block in self.blocks], self._across)

    def write(self, bits: _Bits, layer: int) -> bytes:
        """Add to a packet's header, and return the share of its body."""
        body = []
        for index, block in enumerate(self.blocks):
            y, x = divmod(index, self._across)
            first, end = block.totals[layer : layer + 2]
            if first:
                bits.put(end > first, 1)
            else:
                self._inclusion.write(bits, x, y, layer + 1)
            if end > first:
                if not first:
                    self._zero_planes.write(bits, x, y, block.zero_planes + 1)
                self._write_lengths(bits, block, first, end)
                body.append(block.data[block.ends[first] : block.ends[end]])
        return b"".join(body)

    def _write_lengths(self, bits: _Bits, block: _Block, first: int, end: int) -> None:
        fewest, prefix, prefix_bits, rest_bits = next(row for row in _PASS_CODEWORDS if end - first >= row[0])
        bits.put(prefix << rest_bits | (end - first - fewest), prefix_bits + rest_bits)
        lengths = [
            (block.ends[run.stop] - block.ends[run.start], len(run).bit_length() - 1)
            for run in split_passes(self._style, first, end)
        ]
        growth = max(0, *(length.bit_length() - bonus - block.length_bits for length, bonus in lengths))
        block.length_bits += growth
        bits.put((1 << growth + 1) - 2, growth + 1)
        for length, bonus in lengths:
            bits.put(length, block.length_bits + bonus)
