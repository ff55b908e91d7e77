"""A file that is put together from new bytes and from ranges of another, so that it can be judged unwritten."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate
from struct import pack
from typing import NamedTuple, TypeAlias

from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.io.namesakes import Listing
from gmljp2_reference.io.source import Source

_LONGEST_PLAIN = (1 << 32) - 1


class Span(NamedTuple):
    """Bytes of the input."""

    source: Source
    offset: int
    size: int


Piece: TypeAlias = bytes | Span


def _size(piece: Piece) -> int:
    return len(piece) if isinstance(piece, bytes) else piece.size


def boxed(box_type: str, content: Iterable[Piece]) -> list[Piece]:
    pieces, name = list(content), box_type.encode("latin-1")
    size = sum(map(_size, pieces))
    header = pack(">I4s", size + 8, name) if size + 8 <= _LONGEST_PLAIN else pack(">I4sQ", 1, name, size + 16)
    return [header, *pieces]


def copied(box: Box) -> list[Piece]:
    """A box that ran to the end of its file gets its length, since it may no longer be the last."""
    if box.lbox == 0:
        return boxed(box.type, [Span(box.source, box.payload_offset, box.payload_size)])
    return [Span(box.source, box.offset, box.length)]


class Assembled(Source):
    """The pieces, one after another. It has the neighbours of the file that it `stands_for`, or none."""

    def __init__(self, name: str, pieces: Iterable[Piece], stands_for: Source | None = None) -> None:
        self.name = name
        self._pieces = list(pieces)
        self._starts = list(accumulate(map(_size, self._pieces), initial=0))
        self.size = self._starts[-1]
        self._stands_for = stands_for

    def read(self, offset: int, length: int) -> bytes:
        end, parts = min(offset + length, self.size), []
        while offset < end:
            index = bisect_right(self._starts, offset) - 1
            piece, within = self._pieces[index], offset - self._starts[index]
            count = min(end, self._starts[index + 1]) - offset
            parts.append(
                piece[within : within + count]
                if isinstance(piece, bytes)
                else piece.source.read(piece.offset + within, count)
            )
            offset += count
        return b"".join(parts)

    def beside(self, relative: str) -> Source | None:
        return self._stands_for and self._stands_for.beside(relative)

    def companion(self, name: str) -> Source | None:
        return self._stands_for and self._stands_for.companion(name)

    def listing(self) -> Listing | None:
        return self._stands_for.listing() if self._stands_for else Listing(())
