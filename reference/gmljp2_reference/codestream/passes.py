"""The three coding passes over a code-block's bit-planes (Annex D), for the encoder and the decoder alike.

Coefficients lie row by row inside a border one cell wide, so every neighbour exists. Only the block's own
shape ever decides an index into them: coded data decides values alone. Magnitudes are held doubled, which
leaves room for the half that puts a decoded value in the middle of its interval.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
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
    background, and `weight` is its place in the coefficients that it belongs to.
    """

    flags: NDArray[np.int32]
    magnitudes: NDArray[np.int64]
    coder: mq.Coder
    data: mq.Bytes
    width: int
    height: int
    table: int
    causal: bool
    weight: int
    region: int


@inlined
def _flags(plane: _Plane, at: int) -> int:
    return int(plane.flags[np.uint64(at)])


@inlined
def _mark(plane: _Plane, at: int, flags: int) -> None:
    plane.flags[np.uint64(at)] |= flags


@inlined
def _bit(plane: _Plane, at: int) -> int:
    """What the encoder has to say of a coefficient."""
    if plane.coder[mq.ENCODING] and _flags(plane, at) & cx.IN_REGION == plane.region:
        return int(plane.magnitudes[at] >> (plane.weight + 1) & 1)
    return 0


@inlined
def _is_significant(plane: _Plane, at: int) -> int:
    context = cx.SIGNIFICANCE_CONTEXTS[np.uint64(plane.table + (_flags(plane, at) & cx.NEIGHBOURS))]
    return mq.decide(plane.coder, plane.data, int(np.int64(context)), _bit(plane, at))


@inlined
def _become_significant(plane: _Plane, at: int, tops_stripe: bool) -> None:
    """Code the sign (D.3.2), and tell the neighbours."""
    flags = _flags(plane, at)
    entry = int(np.int64(cx.SIGN_CONTEXTS[np.uint64(flags >> 4 & 0xFF)]))
    flip = 0 if plane.coder[mq.RAW] else entry & 1
    negative = mq.decide(plane.coder, plane.data, entry >> 1, (flags & cx.NEGATIVE != 0) ^ flip) ^ flip
    if not plane.coder[mq.ENCODING]:
        plane.magnitudes[np.uint64(at)] = 3 << plane.weight
    _mark(plane, at, cx.SIGNIFICANT | negative * cx.NEGATIVE | plane.region)
    signed, stride = 1 + 16 * negative, plane.width + 2
    if not (plane.causal and tops_stripe):  # D.7
        _mark(plane, at - stride - 1, cx.SOUTH_EAST)
        _mark(plane, at - stride, cx.SOUTH * signed)
        _mark(plane, at - stride + 1, cx.SOUTH_WEST)
    _mark(plane, at - 1, cx.EAST * signed)
    _mark(plane, at + 1, cx.WEST * signed)
    _mark(plane, at + stride - 1, cx.NORTH_EAST)
    _mark(plane, at + stride, cx.NORTH * signed)
    _mark(plane, at + stride + 1, cx.NORTH_WEST)


@inner
def _propagate_significance(plane: _Plane) -> None:
    """D.3.1."""
    stride = plane.width + 2
    for top in range(0, plane.height, 4):
        for x in range(plane.width):
            for row in range(min(4, plane.height - top)):
                at = (top + row + 1) * stride + x + 1
                flags = _flags(plane, at)
                if flags & cx.NEIGHBOURS and not flags & cx.SIGNIFICANT:
                    if _is_significant(plane, at):
                        _become_significant(plane, at, row == 0)
                    _mark(plane, at, cx.VISITED)


@inner
def _refine_magnitudes(plane: _Plane) -> None:
    """D.3.3."""
    stride = plane.width + 2
    for top in range(0, plane.height, 4):
        for x in range(plane.width):
            for row in range(min(4, plane.height - top)):
                at = (top + row + 1) * stride + x + 1
                flags = _flags(plane, at)
                if flags & (cx.SIGNIFICANT | cx.VISITED) == cx.SIGNIFICANT:
                    kind = 2 if flags & cx.REFINED else 1 if flags & cx.NEIGHBOURS else 0
                    context = cx.FIRST_REFINEMENT_CONTEXT + kind
                    bit = mq.decide(plane.coder, plane.data, context, _bit(plane, at))
                    if not plane.coder[mq.ENCODING] and flags & cx.IN_REGION == plane.region:
                        plane.magnitudes[np.uint64(at)] += (2 * bit - 1) << plane.weight
                    _mark(plane, at, cx.REFINED)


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
    while plane.coder[mq.ENCODING] and run < 4 and not _bit(plane, at + run * (plane.width + 2)):
        run += 1
    if mq.decide(plane.coder, plane.data, mq.RUN_CONTEXT, 1 if run < 4 else 0):
        return _uniform(plane, run, 2)
    return 4


@inner
def _clean_up(plane: _Plane) -> None:
    """D.3.4."""
    stride = plane.width + 2
    for top in range(0, plane.height, 4):
        rows = min(4, plane.height - top)
        for x in range(plane.width):
            first = (top + 1) * stride + x + 1
            known = 0
            for row in range(rows):
                known |= _flags(plane, first + row * stride)
            in_run = rows == 4 and not known & (cx.NEIGHBOURS | cx.SIGNIFICANT | cx.VISITED)
            start = _run_length(plane, first) if in_run else 0
            for row in range(start, rows):
                at = first + row * stride
                if _flags(plane, at) & (cx.SIGNIFICANT | cx.VISITED):
                    plane.flags[np.uint64(at)] &= ~cx.VISITED
                elif (in_run and row == start) or _is_significant(plane, at):
                    _become_significant(plane, at, row == 0)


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
    stride = width + 2
    flags = np.zeros((height + 2) * stride, np.int32)
    magnitudes = np.zeros((height + 2) * stride, np.int64)
    coder = np.zeros(mq.CODER_SIZE, np.int64)
    coder[mq.ENCODING] = encoding
    for y in range(height if encoding else 0):
        for x in range(width):
            at = (y + 1) * stride + x + 1
            magnitudes[at] = 2 * abs(values[y, x])
            flags[at] = cx.NEGATIVE * (values[y, x] < 0) + cx.IN_REGION * (x < region_width)

    table, causal = 256 * (orientation & 3), block_style & _CAUSAL != 0
    passes = min(len(ends), len(terminated), 3 * bit_planes - 2)
    for index in range(passes):
        if index == 0 or block_style & _RESET:
            mq.reset_contexts(coder)
        if index == 0 or terminated[index - 1]:
            coder[mq.POSITION], coder[mq.END] = max(ends[index - 1], 0) if index else 0, ends[index]
            raw = block_style & _BYPASS != 0 and index >= FIRST_RAW_PASS and index % 3 != 0
            mq.begin_segment(coder, data, raw)
        level = bit_planes - 1 - (index + 2) // 3
        weight, region = (level - shift, cx.IN_REGION) if level >= shift else (min(level, _HIGHEST_WEIGHT), 0)
        plane = _Plane(flags, magnitudes, coder, data, width, height, table, causal, weight, region)
        if not _code_pass(plane, index, block_style):
            return index
        if encoding:
            ends[index] = coder[mq.POSITION] + _PENDING_BYTES
            if terminated[index] or index == passes - 1:
                mq.end_segment(coder, data, block_style & _PREDICTABLE != 0)
                ends[index] = coder[mq.POSITION]

    for y in range(0 if encoding else height):
        for x in range(width):
            at = (y + 1) * stride + x + 1
            values[y, x] = -magnitudes[at] if flags[at] & cx.NEGATIVE else magnitudes[at]
    return SOUND
