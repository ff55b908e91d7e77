"""Reads the big-endian fields of a box."""

from collections.abc import Callable
from typing import TypeAlias, TypeVar

from gmljp2_reference.boxes.tree import Box

T = TypeVar("T")


class _TooShort(Exception):
    """A box that ends inside a field, whose name it carries."""


class Fields:
    """A cursor over a payload. `offset` is that of the box."""

    def __init__(self, box: Box) -> None:
        self.offset = box.offset
        self._data = box.payload()
        self._position = 0

    @property
    def remaining(self) -> int:
        return len(self._data) - self._position

    def take(self, size: int, name: str) -> bytes:
        start, end = self._position, self._position + size
        if end > len(self._data):
            raise _TooShort(name)
        self._position = end
        return self._data[start:end]

    def unsigned(self, size: int, name: str) -> int:
        return int.from_bytes(self.take(size, name))

    def numbers(self, **sizes: int) -> list[int]:
        """Unsigned fields in turn, each given as its name in the standard and its size in bytes."""
        return [self.unsigned(size, name) for name, size in sizes.items()]

    def code(self, name: str) -> str:
        return self.take(4, name).decode("latin-1")

    def rest(self) -> bytes:
        return self.take(self.remaining, "")


Parser: TypeAlias = Callable[[Fields], T]


def measured(box: Box, parse: Parser[T]) -> tuple[T | None, str | None]:
    """What a box holds (None if it ends before its last field), and what is wrong with its length."""
    fields, size = Fields(box), box.payload_size
    try:
        found = parse(fields)
    except _TooShort as field:
        return None, f"box {box.type!r} ends after {size} bytes of content, before the end of {field}"
    if not fields.remaining:
        return found, None
    return found, f"box {box.type!r} has {size} bytes of content, expected {size - fields.remaining}"
