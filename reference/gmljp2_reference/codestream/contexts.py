"""What is known of each coefficient while a code-block is coded, and the contexts that follow (D.3)."""

from itertools import product

import numpy as np

from gmljp2_reference.codestream.geometry import HH, HL

# Which neighbours are significant. Four bits further up, each of the last four has a flag for "negative".
NORTH_WEST, NORTH_EAST, SOUTH_WEST, SOUTH_EAST, NORTH, SOUTH, WEST, EAST = (1 << bit for bit in range(8))
NEIGHBOURS = 0xFF
# The coefficient's own state. VISITED lasts for one bit-plane.
SIGNIFICANT, VISITED, REFINED, NEGATIVE = (1 << bit for bit in range(12, 16))
# A column of a stripe is one word, with the 16 flags of its top row lowest. Times this, a flag is in each row.
EACH_ROW = 0x0001_0001_0001_0001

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


def _told(causal: bool, row: int, negative: int) -> list[int]:
    """The flags that a newly significant coefficient sets, in the three by three columns around its own."""
    signed = 1 + 16 * negative
    around = (
        (SOUTH_EAST, SOUTH * signed, SOUTH_WEST),
        (EAST * signed, SIGNIFICANT | NEGATIVE * negative, WEST * signed),
        (NORTH_EAST, NORTH * signed, NORTH_WEST),
    )
    columns = [0] * 9
    for down, right in product(range(3), repeat=2):
        stripe, its_row = divmod(row + down + 3, 4)
        if stripe or not causal:  # D.7
            columns[3 * stripe + right] |= around[down][right] << 16 * its_row
    return columns


TOLD = np.array([_told(*key) for key in product((False, True), range(4), range(2))], np.uint64).view(np.int64)
# By 256 times the orientation plus the neighbour flags, and by the eight flags from NORTH up.
SIGNIFICANCE_CONTEXTS = np.array([_significance_context(n >> 8, n & 0xFF) for n in range(1024)], np.uint8)
SIGN_CONTEXTS = np.array([_sign_context(n << 4) for n in range(256)], np.uint8)
