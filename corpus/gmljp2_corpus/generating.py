"""Fresh files, to which no tool can have been tuned."""

import re
from collections.abc import Iterator
from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from typing import Any

from gmljp2_corpus.building import write_case
from gmljp2_corpus.folders import new_corpus_folder
from gmljp2_corpus.manifest import Case, write_manifest
from gmljp2_generators.catalogue import all_families, all_faults
from gmljp2_generators.recipes.recipe import Recipe
from gmljp2_generators.scenes.choosing import SeededChooser
from gmljp2_generators.specimen import Specimen

FAULT = "fault:"  # in a feature of a fresh case, before the ID of the shipped case that has the same fault
_VALID = "A valid scene, drawn at random."


def generate(root: Path, profile: str, count: int, seed: int, *, broken: bool = False) -> None:
    """The same arguments give the same bytes within a release, and a larger count only adds files."""
    if not all_families(profile):
        raise ValueError(f"there is no scene for profile {profile!r}")
    with new_corpus_folder(root) as scratch:
        write_manifest(_cases(scratch, profile, count, seed, broken), scratch)


def _cases(root: Path, profile: str, count: int, seed: int, broken: bool) -> Iterator[Case]:
    for index in range(count):
        name = f"{profile}-{seed}-{index:06}"
        description, specimen = _draw(SeededChooser(f"{name} {broken}"), profile, name, broken)
        has_distinct_names = all(name in file for file in specimen.files.contents())
        yield write_case(f"generated/{name}", description, specimen, root, "" if has_distinct_names else name)


def _draw(choose: SeededChooser, profile: str, name: str, broken: bool) -> tuple[str, Specimen]:
    if not broken:
        family = choose.pick(all_families(profile))
        return _VALID, family.valid(replace(family.draw(choose), name=name))
    fault = choose.pick(_faults(profile))
    return fault.description, fault.build(replace(fault.family.draw(choose), name=name))


def fresh_id(profile: str, seed: int, index: int) -> str:
    return f"{profile}/fresh/{seed}/{index:03}"


def seed_of(case_id: str) -> int | None:
    """None unless the case is a fresh one."""
    found = re.match(r"[^/]+/fresh/(-?\d+)/\d", case_id)
    return int(found[1]) if found else None


def fresh_case(root: Path, profile: str, seed: int, index: int) -> Case:
    """A certificate's own case: valid if its index is even, and else broken. Its files have the usual names."""
    name = fresh_id(profile, seed, index)
    choose = SeededChooser(name)
    if index % 2 == 0:
        family = choose.pick(all_families(profile))
        return write_case(name, _VALID, family.valid(family.draw(choose)), root, name)
    # By lot and not by position, so that a new fault changes few of a seed's cases.
    fault = min(_faults(profile), key=lambda fault: sha256(f"{name} {fault.id}".encode()).digest())
    case = write_case(name, fault.description, fault.build(fault.family.draw(choose)), root, name)
    return replace(case, features=case.features | {FAULT + fault.id})


def _faults(profile: str) -> list[Recipe[Any, Any]]:
    own = (fault for fault in all_faults() if fault.family.profile == profile)
    return [fault for fault in own if fault.expect.fails and not fault.needs_options]
