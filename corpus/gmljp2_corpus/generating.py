"""Fresh files, to which no tool can have been tuned."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from gmljp2_corpus.building import write_case
from gmljp2_corpus.folders import new_corpus_folder
from gmljp2_corpus.manifest import Case, write_manifest
from gmljp2_generators.catalogue import all_families, all_faults
from gmljp2_generators.scenes.choosing import SeededChooser
from gmljp2_generators.specimen import Specimen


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
        return "A valid scene, drawn at random.", family.valid(replace(family.draw(choose), name=name))
    fault = choose.pick(
        [fault for fault in all_faults() if fault.family.profile == profile and fault.expect.fails]
    )
    return fault.description, fault.build(replace(fault.family.draw(choose), name=name))
