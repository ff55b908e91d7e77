"""The ways in which a rule ends without a pass or a failure. Models raise them on a rule's behalf."""

from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


class NotApplicable(Exception):
    """The file has nothing that the clause speaks of."""


class NotChecked(Exception):
    """The clause applies, but something that it needs is missing or broken elsewhere."""


def each(items: Iterable[T], otherwise: str) -> list[T]:
    """The things that a rule judges. With none, the rule is not applicable rather than vacuously passed."""
    found = list(items)
    if not found:
        raise NotApplicable(otherwise)
    return found


def needed(value: T | None, otherwise: str) -> T:
    """A value whose absence another rule reports."""
    if value is None:
        raise NotChecked(otherwise)
    return value
