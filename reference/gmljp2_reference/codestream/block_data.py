"""Gathers one code-block's coded bytes from the contributions that the packet walk found."""

import re
from typing import NamedTuple

from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.geometry import TileComponent
from gmljp2_reference.codestream.packet_header import Block
from gmljp2_reference.codestream.termination import ends_segment, pass_count
from gmljp2_reference.io.source import Source
from gmljp2_reference.limits import Budget

_MARKER = re.compile(rb"\xff[\x90-\xff]")


class CodedBlock(NamedTuple):
    """`ends` has, for each pass, where its codeword segment ends. With a `fault`, it has the passes before that."""

    part: TileComponent
    block: Block
    data: bytearray
    ends: list[int]
    fault: DecodeError | None = None


def read_block(source: Source, part: TileComponent, block: Block, budget: Budget) -> CodedBlock:
    data = bytearray()
    ends: list[int] = []
    if block.passes > pass_count(block.bit_planes):
        room = f"its {block.bit_planes} bit-planes allow {pass_count(block.bit_planes)}"
        found = f"it has {block.passes} coding passes, and {room}"
        return CodedBlock(part, block, data, ends, block_error(block, "too-many-passes", found, block.offset))
    budget.spend(block.passes * block.area.samples)
    first_pass = 0
    for passes, offset, length in block.contributions:
        piece = source.read(offset, length)
        if marker := _MARKER.search(piece):
            found = f"its data holds 0x{marker[0].hex().upper()}, which no coder can produce"
            fault = block_error(block, "marker-in-code-block", found, offset + marker.start())
            return CodedBlock(part, block, data, ends, fault)
        data += piece
        ends[first_pass:] = [len(data)] * (passes - first_pass)
        if ends_segment(part.style.block_style, passes - 1):
            first_pass = passes
    return CodedBlock(part, block, data, ends)


def block_error(block: Block, code: str, problem: str, offset: int) -> DecodeError:
    band = ("LL", "HL", "LH", "HH")[block.band.orientation]
    place = f"component {block.component}, resolution {block.resolution}, {band}"
    return DecodeError(f"code-block at {block.area.x0},{block.area.y0} of {place}: {problem}", offset, code)
