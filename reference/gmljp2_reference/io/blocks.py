"""A source whose bytes are costly to reach, and so are fetched and kept in blocks."""

from abc import abstractmethod
from collections import OrderedDict

from gmljp2_reference.io.source import Source

_KEPT_BYTES = 16 << 20


class BlockSource(Source):
    """A source that is read in blocks.

    Keeps the blocks that were read last. Missing blocks that adjoin are fetched in one go.
    """

    def __init__(self, name: str, size: int, block_size: int) -> None:
        self.name = name
        self.size = size
        self._block_size = block_size
        self._blocks: OrderedDict[int, bytes] = OrderedDict()

    @abstractmethod
    def fetch(self, start: int, end: int) -> bytes:
        """Exactly these bytes. `start` is that of a block, and `end` that of a block or of the file."""

    def read(self, offset: int, length: int) -> bytes:
        length = min(length, self.size - offset)
        if length <= 0:
            return b""
        first, within = divmod(offset, self._block_size)
        wanted = range(first, (offset + length - 1) // self._block_size + 1)
        for index in wanted:
            if index not in self._blocks:
                kept = (n for n in range(index, wanted.stop) if n in self._blocks)
                self._load(index, next(kept, wanted.stop))
            self._blocks.move_to_end(index)
        data = b"".join([self._blocks[index] for index in wanted])
        while len(self._blocks) * self._block_size > _KEPT_BYTES:
            self._blocks.popitem(last=False)
        return data[within : within + length]

    def _load(self, first: int, stop: int) -> None:
        data = self.fetch(first * self._block_size, min(stop * self._block_size, self.size))
        for index, start in enumerate(range(0, len(data), self._block_size), first):
            self._blocks[index] = data[start : start + self._block_size]
