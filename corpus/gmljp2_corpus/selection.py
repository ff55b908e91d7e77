"""Chooses cases."""

from collections.abc import Callable, Iterable
from fnmatch import fnmatchcase
from pathlib import Path
from typing import TypeAlias

from gmljp2_corpus.manifest import SHIPPED, Case, load_cases

Names: TypeAlias = str | Iterable[str]


class NoSuchCases(LookupError):
    """A filter matches nothing, which is more often a slip than a wish."""


def select(
    *,
    profile: Names = (),
    requirement: Names = (),
    feature: Names = (),
    case: Names = (),
    valid: bool | None = None,
    corpus: str | Path = SHIPPED,
    large: bool = False,
) -> list[Case]:
    """The cases that pass every filter. Each name may be a pattern with `*`.

    A case needs one of the profiles, one of the IDs, and all of the features; and one of the requirements must
    fail or warn on it. With `large`, the large cases are among those to choose from, and are built if need be.
    """
    chosen = load_cases(Path(corpus))
    if large:
        from gmljp2_corpus.large import LARGE_RECIPES

        present = {each.id for each in chosen}
        chosen += [
            recipe.case()
            for recipe in LARGE_RECIPES
            if recipe.id not in present
            and _any_match([recipe.id], _names(case) or ("*",))
            and _any_match([recipe.family.profile], _names(profile) or ("*",))
        ]
    filters: list[tuple[str, tuple[str, ...], Callable[[Case], Iterable[str]]]] = [
        ("profile", _names(profile), lambda c: (c.profile,)),
        ("ID", _names(case), lambda c: (c.id,)),
        ("requirement", _names(requirement), lambda c: c.fails | c.warns),
        *(("feature", (name,), lambda c: c.features) for name in _names(feature)),
    ]
    for what, patterns, values_of in filters:
        if patterns:
            chosen = [c for c in chosen if _any_match(values_of(c), patterns)]
            if not chosen:
                raise NoSuchCases(f"no case is left with the {what} {' or '.join(map(repr, patterns))}")
    if valid is not None and not (chosen := [c for c in chosen if c.valid == valid]):
        raise NoSuchCases(f"none of the chosen cases is {'valid' if valid else 'broken'}")
    return chosen


def _names(names: Names) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


def _any_match(values: Iterable[str], patterns: tuple[str, ...]) -> bool:
    return any(fnmatchcase(value, pattern) for value in values for pattern in patterns)
