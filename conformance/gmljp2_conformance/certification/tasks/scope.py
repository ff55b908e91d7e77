"""The cases that a whole certificate takes: the shipped ones, the large ones, and fresh ones from a seed."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from secrets import randbelow
from tempfile import TemporaryDirectory
from typing import NamedTuple

from gmljp2_conformance.certification.protocol.messages import Claims
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.tasks.aspects import claimed_rules
from gmljp2_conformance.certification.tasks.parts import whole_id
from gmljp2_conformance.certification.tasks.selection import Task, tasks_for
from gmljp2_corpus.generating import fresh_case
from gmljp2_corpus.large import LARGE_RECIPES, LargeRecipe
from gmljp2_corpus.manifest import MANIFEST, SHIPPED, Case, load_cases

FRESH_CASES = 80
FIXED_SEED = 0  # of the main job and of the shipped baselines


class Share(NamedTuple):
    """How many of the cases that a certificate takes in one role were run."""

    run: int
    of: int


def draw_seed() -> int:
    return 1 + randbelow(10**9)


@cache
def _scratch() -> TemporaryDirectory[str]:
    """It is removed when the process ends."""
    return TemporaryDirectory(prefix="gmljp2-fresh-")


@cache
def _fresh_case(profile: str, seed: int, index: int) -> Case:
    return fresh_case(Path(_scratch().name), profile, seed, index)


def fresh_cases(profile: str, seed: int | None, most: int | None = None) -> list[Case]:
    """The first `most` of them; and none without a seed."""
    return [] if seed is None else [_fresh_case(profile, seed, n) for n in range(FRESH_CASES)[:most]]


def large_recipes(role: Role, claims: Claims, profile: str) -> list[LargeRecipe]:
    if role == Role.VALIDATOR and not claimed_rules(profile, claims.requirements):
        return []
    return [r for r in LARGE_RECIPES if r.family.profile == profile and (r.written or role != Role.WRITER)]


def large_tasks(wanted: Sequence[tuple[Role, LargeRecipe]], claims: Mapping[Role, Claims]) -> list[Task]:
    """Builds the cases that are not in the cache."""
    cases = {name: recipe.case() for name, recipe in {recipe.id: recipe for _, recipe in wanted}.items()}
    return [
        task
        for role, recipe in wanted
        for task in tasks_for(role, claims[role], recipe.family.profile, [cases[recipe.id]])
    ]


@cache
def _shipped(root: Path) -> dict[str, Case]:
    return {case.id: case for case in load_cases(root)}


def unlike_shipped(corpus: Path) -> frozenset[str]:
    """The shipped cases that a corpus lacks, or holds with other files or other answers."""
    path = corpus / MANIFEST
    return _unlike(SHIPPED, corpus, path.read_bytes() if path.is_file() else b"")


@lru_cache(maxsize=4)
def _unlike(shipped: Path, corpus: Path, manifest: bytes) -> frozenset[str]:
    if manifest == (shipped / MANIFEST).read_bytes():
        return frozenset()
    found = {case.id: case.to_json() for case in load_cases(corpus)}
    return frozenset(name for name, case in _shipped(shipped).items() if found.get(name) != case.to_json())


def is_whole(corpus: Path) -> bool:
    return not unlike_shipped(corpus)


def share_of(role: Role, claims: Claims, profile: str, fresh: Iterable[Case], run: Collection[str]) -> Share:
    """`run` are IDs of cases. What a tool leaves out of its claims does not make the whole any smaller."""
    every = replace(claims, requirements=("*",))
    tasks = tasks_for(role, every, profile, [*_shipped(SHIPPED).values(), *fresh])
    whole = {task.case.id for task in tasks} | {recipe.id for recipe in large_recipes(role, every, profile)}
    whole |= {
        name for name in run if whole_id(name) in whole
    }  # a large case's parts are known once it is built
    return Share(len(whole.intersection(run)), len(whole))
