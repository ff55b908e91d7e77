"""The body of one part as a `Source`, whatever its transfer encoding."""

import binascii
import string
from bisect import bisect_right
from functools import lru_cache

from gmljp2_reference.io.source import Source

_ALPHABET = (string.ascii_letters + string.digits + "+/").encode()
_IGNORED = bytes(set(range(256)) - set(_ALPHABET))
_BLOCK = 1 << 16


class Window(Source):
    """A range of another source, under that source's name."""

    def __init__(self, whole: Source, start: int, end: int) -> None:
        self.name = whole.name
        self.size = max(end - start, 0)
        self._whole = whole
        self._start = start

    def read(self, offset: int, length: int) -> bytes:
        length = min(length, self.size - offset)
        return self._whole.read(self._start + offset, length) if length > 0 else b""

    def beside(self, relative: str) -> Source | None:
        return self._whole.beside(relative)


class Base64Window(Window):
    """Lines may have any length, so one pass counts the digits in each block; a read then decodes only its own.

    Characters outside the alphabet are ignored, as RFC 2045 6.8 says. `stray` is the first that is no white space.
    """

    def __init__(self, encoded: Source) -> None:
        super().__init__(encoded, 0, encoded.size)
        self.stray: bytes = b""
        self._digits_before = [0]
        for start in range(0, encoded.size, _BLOCK):
            block = encoded.read(start, _BLOCK)
            others = block.translate(None, _ALPHABET)
            self.stray = self.stray or others.translate(None, b"= \t\r\n")[:1]
            self._digits_before.append(self._digits_before[-1] + len(block) - len(others))
        self.size = self._digits_before[-1] * 3 // 4
        self._digits = lru_cache(maxsize=4)(self._digits_of)

    def _digits_of(self, block: int) -> bytes:
        return self._whole.read(block * _BLOCK, _BLOCK).translate(None, _IGNORED)

    def read(self, offset: int, length: int) -> bytes:
        length = min(length, self.size - offset)
        if length <= 0:
            return b""
        before = self._digits_before
        first, end = offset // 3 * 4, min((offset + length + 2) // 3 * 4, before[-1])
        blocks = range(bisect_right(before, first) - 1, bisect_right(before, end - 1))
        skipped = before[blocks.start]
        digits = b"".join(map(self._digits, blocks))[first - skipped : end - skipped]
        whole = digits[:-1] if len(digits) % 4 == 1 else digits  # one digit alone holds no byte
        return binascii.a2b_base64(whole + b"==")[offset % 3 :][:length]
