"""PackBits and LZW (TIFF 6.0, sections 9 and 13), written here so that no library's choices shape the corpus."""

from collections.abc import Iterator
from itertools import groupby

_LONGEST_RUN = 128
_CLEAR, _END, _FIRST_FREE, _FULL = 256, 257, 258, 4094


def pack_bits(row: bytes) -> bytes:
    """Each row is packed on its own."""
    packed = bytearray()
    runs = (bytes(run) for _, run in groupby(row))
    for repeats, alike in groupby(runs, key=lambda run: len(run) > 2):
        for stretch in alike if repeats else [b"".join(alike)]:
            for start in range(0, len(stretch), _LONGEST_RUN):
                piece = stretch[start : start + _LONGEST_RUN]
                as_run = repeats and len(piece) > 1
                packed += bytes([257 - len(piece), piece[0]]) if as_run else bytes([len(piece) - 1]) + piece
    return bytes(packed)


def lzw(data: bytes) -> bytes:
    bits = "".join(f"{code:0{width}b}" for code, width in _lzw_codes(data))
    bits += "0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8)


def _lzw_codes(data: bytes) -> Iterator[tuple[int, int]]:
    """Each code with its width, which is that of the next free code."""
    table: dict[tuple[int, int], int] = {}
    yield _CLEAR, 9
    prefix = data[0]
    for byte in data[1:]:
        if (prefix, byte) in table:
            prefix = table[prefix, byte]
            continue
        free = _FIRST_FREE + len(table)
        yield prefix, free.bit_length()
        table[prefix, byte], prefix = free, byte
        if free + 1 == _FULL:
            yield _CLEAR, _FULL.bit_length()
            table.clear()
    free = _FIRST_FREE + len(table)
    yield prefix, free.bit_length()
    yield _END, (free + 1).bit_length()
