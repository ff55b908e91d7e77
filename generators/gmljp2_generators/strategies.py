"""Hypothesis strategies for scenes, and for valid and broken files with their expected results."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from hypothesis import strategies as st

from gmljp2_generators.catalogue import all_families, all_faults
from gmljp2_generators.recipes.recipe import D, Family, Recipe, S
from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.specimen import Specimen


class _Drawing(Chooser):
    def __init__(self, draw: st.DrawFn) -> None:
        self._draw = draw

    def integer(self, low: int, high: int) -> int:
        return self._draw(st.integers(low, high))


@dataclass(frozen=True)
class Example:
    """A drawn specimen. It prints as its scene and fault, which is all that it takes to make it again."""

    scene: Any
    fault: Recipe[Any, Any] | None
    specimen: Specimen = field(repr=False)


def scenes(family: Family[S, D]) -> st.SearchStrategy[S]:
    @st.composite
    def drawn(draw: st.DrawFn) -> S:
        return family.draw(_Drawing(draw))

    return drawn()


def valid_files(profile: str = "dgiwg") -> st.SearchStrategy[Example]:
    def of(family: Family[Any, Any]) -> st.SearchStrategy[Example]:
        return scenes(family).map(lambda scene: Example(scene, None, family.valid(scene)))

    return st.one_of(
        [of(family) for family in _some(all_families(profile), f"scene for profile {profile!r}")]
    )


def changed_files(faults: Sequence[Recipe[Any, Any]]) -> st.SearchStrategy[Example]:
    """One of these faults, on any scene that suits it."""

    def of(fault: Recipe[Any, Any]) -> st.SearchStrategy[Example]:
        return (
            scenes(fault.family).map(fault.adapt).map(lambda scene: Example(scene, fault, fault.apply(scene)))
        )

    return st.sampled_from(faults).flatmap(of)


def broken_files(profile: str = "dgiwg", requirement: str | None = None) -> st.SearchStrategy[Example]:
    """Files that fail under the profile; with `requirement`, files on which that rule fails or warns."""

    def wanted(fault: Recipe[Any, Any]) -> bool:
        breaks = requirement in fault.expect.fails | fault.expect.warns if requirement else fault.expect.fails
        return fault.family.profile == profile and bool(breaks)

    what = f"fault for {requirement or 'any requirement'} under profile {profile!r}"
    found = _some([fault for fault in all_faults() if wanted(fault)], what)
    return changed_files([fault for fault in found if not fault.needs_options] or found)


def _some(found: list[Any], what: str) -> list[Any]:
    if not found:
        raise ValueError(f"there is no {what}")
    return found
