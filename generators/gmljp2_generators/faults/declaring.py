"""Declares faults that are made of ready edits."""

from collections.abc import Callable
from typing import Any, TypeAlias

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.recipes.recipe import D, Family

Change: TypeAlias = Callable[[Draft], None]
Given: TypeAlias = dict[str, Any]


def declare(
    family: Family[Any, D], case_id: str, description: str, change: Callable[[D], None], **more: Any
) -> None:
    """As `Family.fault`, for a change that is made of ready edits."""

    def described(draft: D) -> None:
        change(draft)

    described.__doc__ = description
    family.fault(case_id, **more)(described)


def declarer(family: Family[Any, Any], **shared: Any) -> Callable[..., None]:
    """`declare` for a run of cases that share their expected result, or their scene."""
    return lambda case_id, description, change, **own: declare(
        family, case_id, description, change, **shared | own
    )


def together(*changes: Callable[[D], None]) -> Callable[[D], None]:
    def change(draft: D) -> None:
        for step in changes:
            step(draft)

    return change
