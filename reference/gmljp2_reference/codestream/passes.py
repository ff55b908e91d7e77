"""The three coding passes over a code-block's bit-planes (Annex D), for the encoder and the decoder alike.

The passes go along stripes of four rows. One word holds the flags of a stripe's column, so the rows that are due
in a pass are found at once. The columns lie inside a border, so every neighbour exists. Only the block's own
shape ever decides an index into them: coded data decides values alone. Magnitudes are held doubled, which
leaves room for the half that puts a decoded value in the middle of its interval.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from gmljp2_reference.codestream import contexts as cx
from gmljp2_reference.codestream import mq
from gmljp2_reference.codestream.compiler import compiled, inlined, inner
from gmljp2_reference.codestream.parameters import BlockStyle
from gmljp2_reference.codestream.termination import FIRST_RAW_PASS, ends_segment

_BYPASS, _RESET, _TERMINATE, _CAUSAL, _PREDICTABLE, _SEGMENTATION = map(int, BlockStyle)
_SEGMENTATION_SYMBOL = 0b1010
_HIGHEST_WEIGHT = 60
# No decision leaves more than this many bytes pending in the encoder's registers.
_PENDING_BYTES = 5
SOUND = -1


class _Plane(NamedTuple):
    """One bit-plane of one code-block.

    Annex H lifts a region of interest above all else. So a plane belongs either to the region or to the
    background. Each has `magnitudes` of its own, and `weight` is the plane's place in those.
    """

    columns: NDArray[np.int64]
    magnitudes: NDArray[np.int64]
    coder: mq.Coder
    data: mq.Bytes
    width: int
    height: int
    table: int
    causal: int
    weight: int


@inlined
def _column(plane: _Plane, at: int) -> int:
    return int(plane.columns[np.uint64(at)])


@inlined
def _rows_of(plane: _Plane, stripe: int) -> int:
    """A set of rows has a 1 in the lowest of each one's 16 bits. The last stripe may have fewer than four."""
    return cx.EACH_ROW >> 16 * max(4 * stripe - plane.height, 0)


@inlined
def _having(column: int, flag: int) -> int:
    """The rows that have a flag."""
    return column >> int(trailing_zeros(flag)) & cx.EACH_ROW


@inlined
def _beside_significant(column: int) -> int:
    """The rows that have a significant neighbour: only there does the sum carry into the ninth bit."""
    return (column & cx.NEIGHBOURS * cx.EACH_ROW) + cx.NEIGHBOURS * cx.EACH_ROW >> 8 & cx.EACH_ROW


@inlined
def _first(rows: int) -> int:
    return int(trailing_zeros(rows)) >> 4


@inlined
def _bit(plane: _Plane, at: int, row: int) -> int:
    """What the encoder has to say of a coefficient."""
    if plane.coder[mq.ENCODING]:
        return int(plane.magnitudes[np.uint64(4 * at + row)] >> (plane.weight + 1) & 1)
    return 0


@inlined
def _is_significant(plane: _Plane, at: int, row: int) -> int:
    neighbours = _column(plane, at) >> 16 * row & cx.NEIGHBOURS
    context = cx.SIGNIFICANCE_CONTEXTS[np.uint64(plane.table + neighbours)]
    return mq.decide(plane.coder, plane.data, int(np.int64(context)), _bit(plane, at, row))


@inlined
def _become_significant(plane: _Plane, at: int, row: int) -> None:
    """Code the sign (D.3.2), and tell the neighbours."""
    flags = _column(plane, at) >> 16 * row
    entry = int(np.int64(cx.SIGN_CONTEXTS[np.uint64(flags >> 4 & 0xFF)]))
    flip = 0 if plane.coder[mq.RAW] else entry & 1
    negative = mq.decide(plane.coder, plane.data, entry >> 1, (flags & cx.NEGATIVE != 0) ^ flip) ^ flip
    if not plane.coder[mq.ENCODING]:
        plane.magnitudes[np.uint64(4 * at + row)] = 3 << plane.weight
    key = np.uint64(8 * plane.causal + 2 * row + negative)
    for down in range(3):
        for right in range(3):
            other = at + (down - 1) * (plane.width + 2) + right - 1
            plane.columns[np.uint64(other)] |= cx.TOLD[key, 3 * down + right]


@inner
def _propagate_significance(plane: _Plane) -> None:
    """D.3.1."""
    for stripe in range(1, (plane.height + 7) // 4):
        rows, start = _rows_of(plane, stripe), stripe * (plane.width + 2) + 1
        for at in range(start, start + plane.width):
            left = rows & ~_having(_column(plane, at), cx.SIGNIFICANT)
            due = left & _beside_significant(_column(plane, at))
            while due:
                row = _first(due)
                due &= due - 1
                plane.columns[np.uint64(at)] |= cx.VISITED << 16 * row
                if _is_significant(plane, at, row):
                    _become_significant(plane, at, row)
                    due |= left & (1 << 16) << 16 * row  # the row below has a significant neighbour now


@inner
def _refine_magnitudes(plane: _Plane) -> None:
    """D.3.3."""
    for stripe in range(1, (plane.height + 7) // 4):
        start = stripe * (plane.width + 2) + 1
        for at in range(start, start + plane.width):
            column = _column(plane, at)
            due = _having(column, cx.SIGNIFICANT) & ~_having(column, cx.VISITED)
            refined = _having(column, cx.REFINED)
            kinds = 2 * refined + (_beside_significant(column) & ~refined)  # Table D.4
            plane.columns[np.uint64(at)] |= due * cx.REFINED
            while due:
                row = _first(due)
                due &= due - 1
                context = cx.FIRST_REFINEMENT_CONTEXT + (kinds >> 16 * row & 3)
                bit = mq.decide(plane.coder, plane.data, context, _bit(plane, at, row))
                if not plane.coder[mq.ENCODING]:
                    plane.magnitudes[np.uint64(4 * at + row)] += (2 * bit - 1) << plane.weight


@inner
def _uniform(plane: _Plane, value: int, bits: int) -> int:
    found = 0
    for bit in range(bits - 1, -1, -1):
        found = 2 * found + mq.decide(plane.coder, plane.data, mq.UNIFORM_CONTEXT, value >> bit & 1)
    return found


@inlined
def _run_length(plane: _Plane, at: int) -> int:
    """The first row of a column of four that becomes significant; 4 for none."""
    run = 0
    while plane.coder[mq.ENCODING] and run < 4 and not _bit(plane, at, run):
        run += 1
    if mq.decide(plane.coder, plane.data, mq.RUN_CONTEXT, 1 if run < 4 else 0):
        return _uniform(plane, run, 2)
    return 4


@inner
def _clean_up(plane: _Plane) -> None:
    """D.3.4."""
    for stripe in range(1, (plane.height + 7) // 4):
        rows, start = _rows_of(plane, stripe), stripe * (plane.width + 2) + 1
        for at in range(start, start + plane.width):
            column = _column(plane, at)
            due = rows & ~_having(column, cx.SIGNIFICANT) & ~_having(column, cx.VISITED)
            plane.columns[np.uint64(at)] &= ~(cx.VISITED * cx.EACH_ROW)
            if due & ~_beside_significant(column) == cx.EACH_ROW:
                row = _run_length(plane, at)
                if row == 4:
                    continue
                _become_significant(plane, at, row)
                due &= -2 << 16 * row
            while due:
                row = _first(due)
                due &= due - 1
                if _is_significant(plane, at, row):
                    _become_significant(plane, at, row)


@inner
def _code_pass(plane: _Plane, index: int, block_style: int) -> bool:
    """False if a segmentation symbol (D.5) is wrong."""
    if index % 3 == 1:
        _propagate_significance(plane)
    elif index % 3 == 2:
        _refine_magnitudes(plane)
    else:
        _clean_up(plane)
        if block_style & _SEGMENTATION:
            return _uniform(plane, _SEGMENTATION_SYMBOL, 4) == _SEGMENTATION_SYMBOL
    return True


@cache
def terminations(block_style: int, passes: int) -> NDArray[np.bool_]:
    """For each pass, whether it ends a codeword segment."""
    return np.array([ends_segment(block_style, index) for index in range(passes)], np.bool_)


@compiled
def code_block(
    values: NDArray[np.int64],
    data: mq.Bytes,
    ends: NDArray[np.int64],
    terminated: NDArray[np.bool_],
    encoding: bool,
    orientation: int,
    block_style: int,
    bit_planes: int,
    shift: int,
    region_width: int,
) -> int:
    """Code one pass for each of `ends`, from plane `bit_planes` - 1 down.

    Encoding reads `values`, of which the first `region_width` columns are lifted by `shift`. It fills `data`,
    and `ends` with the bytes that suffice for each pass. Decoding takes from `ends` where each pass's segment
    ends, and fills `values` with twice the coefficients. Returns the pass whose segmentation symbol is wrong,
    or `SOUND`.
    """
    height, width = values.shape
    columns = np.zeros((height + 11) // 4 * (width + 2), np.int64)
    region = np.zeros(4 * len(columns), np.int64)
    background = np.zeros(len(region), np.int64) if shift else region
    coder = np.zeros(mq.CODER_SIZE, np.int64)
    coder[mq.ENCODING] = encoding
    for y in range(height if encoding else 0):
        for x in range(width):
            at, row = (y // 4 + 1) * (width + 2) + x + 1, y & 3
            (region if x < region_width else background)[4 * at + row] = 2 * abs(values[y, x])
            columns[at] |= cx.NEGATIVE * (values[y, x] < 0) << 16 * row

    table, causal = 256 * (orientation & 3), int(block_style & _CAUSAL != 0)
    passes = min(len(ends), len(terminated), 3 * bit_planes - 2)
    for index in range(passes):
        if index == 0 or block_style & _RESET:
            mq.reset_contexts(coder)
        if index == 0 or terminated[index - 1]:
            coder[mq.POSITION], coder[mq.END] = max(ends[index - 1], 0) if index else 0, ends[index]
            raw = block_style & _BYPASS != 0 and index >= FIRST_RAW_PASS and index % 3 != 0
            mq.begin_segment(coder, data, raw)
        level = bit_planes - 1 - (index + 2) // 3
        own, weight = (region, level - shift) if level >= shift else (background, min(level, _HIGHEST_WEIGHT))
        plane = _Plane(columns, own, coder, data, width, height, table, causal, weight)
        if not _code_pass(plane, index, block_style):
            return index
        if encoding:
            ends[index] = coder[mq.POSITION] + _PENDING_BYTES
            if terminated[index] or index == passes - 1:
                mq.end_segment(coder, data, block_style & _PREDICTABLE != 0)
                ends[index] = coder[mq.POSITION]

    for y in range(0 if encoding else height):
        for x in range(width):
            at, row = (y // 4 + 1) * (width + 2) + x + 1, y & 3
            lifted, other = region[np.uint64(4 * at + row)], background[np.uint64(4 * at + row)]
            sign = 1 - 2 * (columns[np.uint64(at)] >> 16 * row & cx.NEGATIVE != 0)
            values[y, x] = sign * (lifted + other * (lifted == 0))
    return SOUND
