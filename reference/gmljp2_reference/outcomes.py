"""The ways in which a rule ends without a pass or a failure. Models raise them on a rule's behalf."""

from collections.abc import Callable, Iterable
from functools import cached_property, wraps
from typing import TypeVar

S = TypeVar("S")
T = TypeVar("T")


class NotApplicable(Exception):
    """The file has nothing that the clause speaks of."""

    code = "subject-absent"


class NotChecked(Exception):
    """The clause applies, but something that it needs is missing or broken elsewhere."""

    code = "input-unusable"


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


def remembered(compute: Callable[[S], T]) -> cached_property[T]:
    """A cached property that remembers a refusal too, so that each rule does not work its way to the limit again."""
    key = f"{compute.__name__} refusal"

    @wraps(compute)
    def computed(owner: S) -> T:
        if key not in vars(owner):
            try:
                return compute(owner)
            except NotChecked as refusal:
                vars(owner)[key] = refusal
        raise vars(owner)[key].with_traceback(None)

    return cached_property(computed)
