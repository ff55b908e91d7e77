"""Whether a code-block that lacks its last clean-up pass has lost anything by that.

In rough data, the other two passes of the lowest bit-plane reach every coefficient. The clean-up pass then has
nothing to code, and a rate allocator such as OpenJPEG's leaves it out of a codestream that is still lossless.
"""

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference import limits
from gmljp2_reference.codestream.block_decoder import decode_block
from gmljp2_reference.codestream.model import Codestream
from gmljp2_reference.codestream.packet_header import Block
from gmljp2_reference.codestream.parameters import BlockStyle
from gmljp2_reference.codestream.planning import Planner
from gmljp2_reference.codestream.tile_walk import TileWalk

_NEWLY_SIGNIFICANT = 3  # twice the middle of the interval from 1 to 2
_STRIPE = 4


def first_incomplete_block(codestream: Codestream) -> Block | None:
    """For a codestream whose blocks lack one pass at most. Raises `DecodeError` or `LimitExceeded`."""
    planner, budget = Planner(codestream), codestream.budget(limits.PASS_SAMPLES)
    for tile in codestream.tiles:
        walked = TileWalk(codestream.source, planner, tile)
        for block in (block for block in walked.blocks if block.cut_short):
            part = walked.plan.components[block.component]
            causal = bool(part.style.block_style & BlockStyle.CAUSAL)
            if part.shift or not _all_reached(decode_block(codestream.source, part, block, budget), causal):
                return block
    return None


def _all_reached(doubled: NDArray[np.int64], causal: bool) -> bool:
    """Significance propagation visits a coefficient that has a significant neighbour by then (D.3.1)."""
    height, width = doubled.shape
    magnitudes = np.pad(abs(doubled), 1)
    row = np.arange(height)[:, None] % _STRIPE
    reached = doubled != 0
    for down, right in ((d, r) for d in (-1, 0, 1) for r in (-1, 0, 1) if d or r):
        neighbour = magnitudes[1 + down : 1 + down + height, 1 + right : 1 + right + width]
        stripes_down = (row + down) // _STRIPE
        scanned_before = (stripes_down < 0) | ((stripes_down == 0) & ((right, down) < (0, 0)))
        significant = (neighbour > _NEWLY_SIGNIFICANT) | ((neighbour == _NEWLY_SIGNIFICANT) & scanned_before)
        reached |= significant & ((stripes_down <= 0) | (not causal))
    return bool(reached.all())
