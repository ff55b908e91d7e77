"""Random access to a deflate stream, in bounded memory and without a copy on disk."""

import zlib
from dataclasses import dataclass, replace

from gmljp2_reference import limits
from gmljp2_reference.io.blocks import BlockSource
from gmljp2_reference.io.source import Source

_BLOCK = 256 << 10
_BOOKMARKS = 512  # each holds zlib's window and state, about 40 KiB


@dataclass(slots=True)
class _Cursor:
    """The state of inflation at the start of a block."""

    inflater: "zlib._Decompress"
    block: int = 0
    consumed: int = 0
    crc: int = 0

    def copy(self) -> "_Cursor":
        return replace(self, inflater=self.inflater.copy())


class Inflated(BlockSource):
    """Deflated bytes that can be read by range.

    A read resumes from the nearest bookmark before it. The CRC is checked when the end is reached.
    """

    def __init__(self, deflated: Source, name: str, size: int, crc: int) -> None:
        super().__init__(name, size, _BLOCK)
        self._deflated = deflated
        self._crc = crc
        self._cursor = _Cursor(zlib.decompressobj(-zlib.MAX_WBITS))
        self._bookmarks = [self._cursor.copy()]
        self._spacing = size // (_BLOCK * _BOOKMARKS) + 1
        self._budget = limits.Budget(limits.INFLATED_BYTES, size)

    def fetch(self, start: int, end: int) -> bytes:
        first = start // _BLOCK
        bookmark = self._bookmarks[min(first // self._spacing, len(self._bookmarks) - 1)]
        if not bookmark.block <= self._cursor.block <= first:
            self._cursor = bookmark.copy()
        try:
            while self._cursor.block < first:
                self._next_block()
            return b"".join(self._next_block() for _ in range(start, end, _BLOCK))
        except zlib.error as error:
            raise OSError(f"the archive is damaged: {error}") from None

    def _next_block(self) -> bytes:
        cursor = self._cursor
        wanted = min(_BLOCK, self.size - cursor.block * _BLOCK)
        self._budget.spend(wanted)
        block = b""
        while len(block) < wanted:
            # Small bites, because a bookmark keeps the input that is left over.
            bite = self._deflated.read(cursor.consumed, 16 << 10)
            more = cursor.inflater.decompress(bite, wanted - len(block))
            if not more and (not bite or cursor.inflater.eof):
                raise zlib.error("the member is shorter than its entry says")
            cursor.consumed += len(bite) - len(cursor.inflater.unconsumed_tail)
            block += more
        cursor.block += 1
        cursor.crc = zlib.crc32(block, cursor.crc)
        if cursor.block * _BLOCK >= self.size and cursor.crc != self._crc:
            raise zlib.error("the member's CRC-32 is not that of its entry")
        if cursor.block == len(self._bookmarks) * self._spacing:
            self._bookmarks.append(cursor.copy())
        return block
