"""What is known of each coefficient while a code-block is coded, and the contexts that follow (D.3)."""

import numpy as np

from gmljp2_reference.codestream.geometry import HH, HL

# Which neighbours are significant. Four bits further up, each of the last four has a flag for "negative".
NORTH_WEST, NORTH_EAST, SOUTH_WEST, SOUTH_EAST, NORTH, SOUTH, WEST, EAST = (1 << bit for bit in range(8))
NEIGHBOURS = 0xFF
# The coefficient's own state. VISITED lasts for one bit-plane.
SIGNIFICANT, NEGATIVE, VISITED, REFINED, IN_REGION = (1 << bit for bit in range(12, 17))

FIRST_REFINEMENT_CONTEXT = 14


def _significance_context(orientation: int, flags: int) -> int:
    """Table D.1."""
    across, down = (flags & (WEST | EAST)).bit_count(), (flags & (NORTH | SOUTH)).bit_count()
    diagonal = (flags & 0x0F).bit_count()
    if orientation == HH:
        if diagonal >= 2:
            return 8 if diagonal > 2 else 6 + min(across + down, 1)
        return 3 * diagonal + min(across + down, 2)
    if orientation == HL:
        across, down = down, across
    if across:
        return 8 if across == 2 else 7 if down else 5 + min(diagonal, 1)
    return 2 + down if down else min(diagonal, 2)


def _sign_context(flags: int) -> int:
    """Tables D.2 and D.3: twice the context, plus the bit that the sign is XORed with."""

    def contribution(*sides: int) -> int:
        total = sum(-1 if flags & side << 4 else 1 for side in sides if flags & side)
        return max(-1, min(total, 1))

    leaning = 3 * contribution(WEST, EAST) + contribution(NORTH, SOUTH)
    return 2 * (9 + abs(leaning)) + (leaning < 0)


# By 256 times the orientation plus the neighbour flags, and by the eight flags from NORTH up.
SIGNIFICANCE_CONTEXTS = np.array([_significance_context(n >> 8, n & 0xFF) for n in range(1024)], np.uint8)
SIGN_CONTEXTS = np.array([_sign_context(n << 4) for n in range(256)], np.uint8)
