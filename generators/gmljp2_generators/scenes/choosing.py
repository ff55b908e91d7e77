"""A source of choices. One function that draws a scene serves both Hypothesis and a plain seed."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from hashlib import sha256
from typing import TypeVar

T = TypeVar("T")


class Chooser(ABC):
    """A source of choices. List the plainest option first: Hypothesis shrinks towards it."""

    @abstractmethod
    def integer(self, low: int, high: int) -> int:
        """From `low` to `high`, both included."""

    def pick(self, options: Sequence[T]) -> T:
        return options[self.integer(0, len(options) - 1)]

    def flag(self) -> bool:
        return self.integer(0, 1) == 1


class SeededChooser(Chooser):
    """A chooser that makes the same choices for the same seed, on any machine and with any libraries."""

    def __init__(self, seed: int | str) -> None:
        self._state = str(seed).encode()

    def integer(self, low: int, high: int) -> int:
        self._state = sha256(self._state).digest()
        return low + int.from_bytes(self._state) % (high - low + 1)
