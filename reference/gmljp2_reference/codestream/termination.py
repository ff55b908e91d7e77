"""Which coding passes end a codeword segment (D.4, D.6). Passes count from 0, the first being a clean-up."""

from gmljp2_reference.codestream.parameters import BlockStyle

# Table D.9: with the bypass, the passes of the first four bit-planes are still arithmetically coded.
FIRST_RAW_PASS = 10
_TERMINATE, _BYPASS = int(BlockStyle.TERMINATE), int(BlockStyle.BYPASS)


def pass_count(bit_planes: int) -> int:
    return max(3 * bit_planes - 2, 0)


def ends_segment(block_style: int, index: int) -> bool:
    if block_style & _TERMINATE:
        return True
    return bool(block_style & _BYPASS) and index >= FIRST_RAW_PASS - 1 and index % 3 != 1


def split_passes(block_style: int, first: int, end: int) -> list[range]:
    """The runs of these passes that each get a length of their own in a packet header (B.10.7)."""
    if not block_style & (_TERMINATE | _BYPASS):
        return [range(first, end)]
    stops = [index + 1 for index in range(first, end - 1) if ends_segment(block_style, index)]
    return list(map(range, [first, *stops], [*stops, end]))
