"""Decodes one code-block."""

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference.codestream.block_data import CodedBlock, block_error, read_block
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.geometry import TileComponent
from gmljp2_reference.codestream.packet_header import Block
from gmljp2_reference.codestream.passes import SOUND, code_block, terminations
from gmljp2_reference.io.source import Source
from gmljp2_reference.limits import Budget


def decode_block(source: Source, part: TileComponent, block: Block, budget: Budget) -> NDArray[np.int64]:
    """Twice the quantised coefficients, each in the middle of the interval that its bits leave open."""
    values, fault = decode_sound_passes(read_block(source, part, block, budget))
    if fault:
        raise fault
    return values


def decode_sound_passes(coded: CodedBlock) -> tuple[NDArray[np.int64], DecodeError | None]:
    """As `decode_block`, from the passes before any fault. Several threads may do this at once."""
    part, block, data, ends, fault = coded
    style = part.style.block_style
    values = np.empty(block.area.shape, np.int64)
    wrong = code_block(
        values,
        np.frombuffer(data, np.uint8),
        np.array(ends, np.int64),
        terminations(style, len(ends)),
        False,
        block.band.orientation,
        style,
        block.bit_planes,
        part.shift,
        0,
    )
    if wrong == SOUND:
        return values, fault
    offset = next(piece.offset for piece in block.contributions if piece.passes > wrong)
    found = f"the segmentation symbol after pass {wrong} is not 1010: data is corrupt"
    fault = fault or block_error(block, "segmentation-symbol-wrong", found, offset)
    return decode_sound_passes(CodedBlock(part, block, data, ends[: max(wrong - 2, 0)], fault))
