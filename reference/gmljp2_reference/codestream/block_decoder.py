"""Decodes one code-block from the contributions that the packet walk found."""

import re

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.geometry import TileComponent
from gmljp2_reference.codestream.packet_header import Block
from gmljp2_reference.codestream.passes import SOUND, code_block, terminations
from gmljp2_reference.codestream.termination import pass_count
from gmljp2_reference.io.source import Source
from gmljp2_reference.limits import Budget

_MARKER = re.compile(rb"\xff[\x90-\xff]")


def decode_block(source: Source, part: TileComponent, block: Block, budget: Budget) -> NDArray[np.int64]:
    """Twice the quantised coefficients, each in the middle of the interval that its bits leave open."""
    if block.passes > pass_count(block.bit_planes):
        room = f"its {block.bit_planes} bit-planes allow {pass_count(block.bit_planes)}"
        found = f"it has {block.passes} coding passes, and {room}"
        raise _error(block, "too-many-passes", found, block.offset)
    budget.spend(block.passes * block.area.samples)
    style = part.style.block_style
    terminated = terminations(style, block.passes)
    data, ends = bytearray(), np.zeros(block.passes, np.int64)
    first_pass = 0
    for passes, offset, length in block.contributions:
        piece = source.read(offset, length)
        if marker := _MARKER.search(piece):
            found = f"its data holds 0x{marker[0].hex().upper()}, which no coder can produce"
            raise _error(block, "marker-in-code-block", found, offset + marker.start())
        data += piece
        ends[first_pass:passes] = len(data)
        if terminated[passes - 1]:
            first_pass = passes
    values = np.empty(block.area.shape, np.int64)
    coded = np.frombuffer(data, np.uint8)
    orientation = block.band.orientation
    wrong = code_block(
        values, coded, ends, terminated, False, orientation, style, block.bit_planes, part.shift, 0
    )
    if wrong != SOUND:
        offset = next(piece.offset for piece in block.contributions if piece.passes > wrong)
        found = f"the segmentation symbol after pass {wrong} is not 1010: data is corrupt"
        raise _error(block, "segmentation-symbol-wrong", found, offset)
    return values


def _error(block: Block, code: str, problem: str, offset: int) -> DecodeError:
    band = ("LL", "HL", "LH", "HH")[block.band.orientation]
    place = f"component {block.component}, resolution {block.resolution}, {band}"
    return DecodeError(f"code-block at {block.area.x0},{block.area.y0} of {place}: {problem}", offset, code)
