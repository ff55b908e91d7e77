"""Which cases a tool gets in each role, and what it sees of one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from hashlib import sha256
from pathlib import Path, PurePosixPath
from typing import Any

from gmljp2_conformance.certification.protocol.messages import Claims, matching
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.tasks.aspects import (
    DOCUMENT,
    claimed_rules,
    file_kind,
    rule_ids,
    traits,
)
from gmljp2_conformance.certification.tasks.parts import Part, parts_of, whole_id
from gmljp2_conformance.certification.tasks.scenes import content_features, lay_out_scene
from gmljp2_corpus.generating import seed_of
from gmljp2_corpus.large import LARGE
from gmljp2_corpus.manifest import Case
from gmljp2_corpus.sparse import copy_file
from gmljp2_generators.catalogue import all_faults
from gmljp2_reference.profiles import all_rules, rules_of

BORROWED = "borrowed"
# The profiles whose files a reader must read as well, and the feature that such a file must have.
_READER_FOUNDATIONS = {
    "gmljp2": {"jp2": "*"},
    "dgiwg": {"jp2": "*", "gmljp2": "gmljp2:2*"},
    "esm": {"jp2": "colour:grey", "gmljp2": "colour:grey", "dgiwg": "colour:grey"},
    "inspire-el-dataset": {"inspire-el": "*"},
}
# A data set's profile holds each raster to the rules of another, under which writers are certified.
_OF_RASTERS = {"inspire-oi-dataset": "inspire-oi", "inspire-el-dataset": "inspire-el"}
_NO_RASTERS_FAULT = "/undeclared-code-page"  # in a data set, A.6.1 judges the encoding of the GML
_NOT_FOR_READERS = ("inspire-oi-dataset",)  # its documents add nothing to what a raster says
_TIFF_ONLY = ("inspire-el", "inspire-el-dataset")  # Elevation has no encoding in JPEG 2000
_VERTICAL_ROWS = ("vertical-crs:4979", "vertical-crs:7030", "vertical-crs:5773", "vertical-crs:3855")
_PLAIN_HEIGHTS = {"elevation:int16-m", "gmljp2:2.1", "delivery:file"}


@dataclass(frozen=True)
class Task:
    """One case, put to a tool in one role."""

    role: Role
    case: Case

    @property
    def key(self) -> str:
        return f"{self.role} {self.case.id}"

    @property
    def features(self) -> frozenset[str]:
        if self.role != Role.WRITER:
            return traits(self.case)
        return content_features(self.case) | {file_kind(self.case)} | (self.case.features & {BORROWED, LARGE})

    @property
    def input_name(self) -> str:
        """A lone corpus file is named by its case. Any other name is neutral, and matters to the case."""
        path = self.case.path
        is_telling = len(self.case.hashes) == 1 and whole_id(self.case.id).endswith(f"/{path.stem}")
        return (
            "image-0.tif" if self.role == Role.WRITER else f"image{path.suffix}" if is_telling else path.name
        )

    @property
    def output_name(self) -> str:
        if "gml" in self.case.companions:  # which names its raster
            return self.case.path.name
        if file_kind(self.case) == "file:tiff":
            return "image.tif"
        return "image.jpf" if "part-2-opacity" in traits(self.case) else "image.jp2"

    def name(self, salt: str) -> str:
        """What the tool knows the task by, which tells it nothing."""
        return sha256(f"{salt} {self.key}".encode()).hexdigest()[:12]

    def lay_out(self, folder: Path, shown_as: Path | PurePosixPath) -> dict[str, Any]:
        """Fill `input/` and make `answer/`. The task's paths start with `shown_as`."""
        case, inputs, home = self.case, folder / "input", PurePosixPath(self.case.file).parent
        inputs.mkdir(parents=True)
        (folder / "answer").mkdir()
        companions = {o: f for o, f in case.companions.items() if self.role != Role.WRITER or o == "gml"}
        for file in companions.values() if self.role == Role.WRITER else case.hashes:
            copy = inputs / (self.input_name if file == case.file else PurePosixPath(file).relative_to(home))
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy_file(case.root / file, copy)
        task = {
            "id": folder.name,
            "role": self.role.value,
            "profile": case.profile,
            "input": str(shown_as / "input" / self.input_name),
            "answer": str(shown_as / "answer"),
            "companions": {
                option: str(shown_as / "input" / PurePosixPath(file).relative_to(home))
                for option, file in companions.items()
            },
            # Only broken cases need `deep`, so it would give the answer away.
            "options": {k: v for k, v in case.options.items() if k != "deep" and self.role == Role.VALIDATOR},
        }
        if self.role == Role.WRITER:
            task["scene"] = str(shown_as / "input" / lay_out_scene(case, inputs).name)
            task["output"] = str(shown_as / "answer" / self.output_name)
        return task | (case.request if isinstance(case, Part) else {})


@cache
def _fault_warnings() -> dict[str, frozenset[str]]:
    return {fault.id: fault.expect.warns for fault in all_faults()}


def is_doubtful(case: Case) -> bool:
    """Its oddity is one on which a shall is unclear, so that a reader may refuse the file."""
    return any(all_rules()[rule].level == "shall" for rule in _fault_warnings().get(case.id, ()))


def has_truth(case: Case) -> bool:
    return case.truth_holds and file_kind(case) != DOCUMENT and bool(case.truth.get("layers"))


def tasks_for(
    role: Role, claims: Claims, profile: str, corpus: Sequence[Case], *, own: bool = False
) -> list[Task]:
    """In an order that tells nothing. `own` leaves out the cases of the profiles that this one builds on."""
    corpus = [case for case in corpus if "one_data_set" not in case.options]  # the protocol has no folders
    cases = [case for case in corpus if case.profile == profile]
    others = [] if own else [c for c in corpus if c.profile != profile and "edition" not in c.options]
    if role == Role.VALIDATOR:
        cases = [case for case in cases if case.options.get("edition") in (None, *claims.editions)]
        others = [c for c in others if profile not in _OF_RASTERS or not c.id.endswith(_NO_RASTERS_FAULT)]
        cases += _beneath(profile, claims, others)
        cases += _for_untried_rules(profile, cases, others)
        cases = [c for c in cases if c.valid or c.fails & claimed_rules(c.profile, claims.requirements)]
        if not claimed_rules(profile, claims.requirements):
            return []
    elif profile in (_NOT_FOR_READERS if role == Role.READER else _OF_RASTERS):
        return []
    elif role == Role.READER:
        wanted = _READER_FOUNDATIONS.get(profile, {})
        cases += [c for c in others if c.profile in wanted and matching(c.features, [wanted[c.profile]])]
        cases = [case for case in cases + _borrowed(profile, others) if file_kind(case) != DOCUMENT]
        cases = [case for case in cases if profile not in _TIFF_ONLY or file_kind(case) == "file:tiff"]
        cases = [case for case in cases if has_truth(case) or file_kind(case) not in claims.unsupported]
        asked = (part for part in parts_in(cases) if part.ability in claims.abilities)
        cases += [part for part in asked if not matching(traits(part), claims.unsupported)]
    else:
        cases = _distinct_scenes(cases + _borrowed(profile, others))
    if role != Role.VALIDATOR and not any(map(has_truth, cases)):
        return []
    return sorted((Task(role, case) for case in cases), key=lambda task: task.name(""))


def _beneath(profile: str, claims: Claims, others: Iterable[Case]) -> Iterator[Case]:
    """Most rules that a profile takes over are broken only in the cases of the profile that they come from.

    So a validator gets those even if it does not list that profile, where the rules are taken over unchanged.
    """
    for case in others:
        if not rule_ids(case.profile) < rule_ids(profile):
            continue
        if case.profile in claims.profiles:
            yield case
        elif case.fails and case.fails <= _unchanged(case.profile, profile, "gmljp2:1.0" in case.features):
            lent = replace(case, profile=profile, features=case.features | {BORROWED})
            yield lent if claims.profiles else case


def _for_untried_rules(profile: str, cases: Iterable[Case], others: Iterable[Case]) -> list[Case]:
    """A validator may skip a rule under one profile alone. So each rule is to be broken under this very one."""
    shipped = (case for case in cases if case.profile == profile and seed_of(case.id) is None)
    tried, lent = {rule for case in shipped for rule in case.fails}, []
    for case in sorted(others, key=lambda case: (len(case.fails), case.id)):
        broken = case.fails & _unchanged(case.profile, profile, "gmljp2:1.0" in case.features)
        if not broken <= tried:
            tried |= broken
            name, features = f"{case.id}@{profile}", case.features | {BORROWED}
            lent.append(replace(case, id=name, profile=profile, features=features, fails=broken))
    return lent


@cache
def _unchanged(beneath: str, profile: str, is_version_1: bool) -> frozenset[str]:
    """ESM takes DGIWG's rules over, but exempts a file of GMLJP2 1.0 from them."""
    own = {rule.id: rule for rule in rules_of(_OF_RASTERS.get(profile, profile))}
    kept = (rule for rule in rules_of(beneath) if rule.id in own and own[rule.id].check is rule.check)
    return frozenset(rule.id for rule in kept if own[rule.id] is rule or not is_version_1)


def _borrowed(profile: str, others: Iterable[Case]) -> list[Case]:
    """Table B.2 has rows for vertical references, which only elevation files carry. Those are DGIWG files too."""
    plain = [c for c in others if profile == "dgiwg" and c.features >= _PLAIN_HEIGHTS and is_scene(c)]
    plain.sort(key=lambda case: (len(case.features), case.id))
    found = (next((case for case in plain if row in case.features), None) for row in _VERTICAL_ROWS)
    return [replace(case, profile=profile, features=case.features | {BORROWED}) for case in found if case]


def is_scene(case: Case) -> bool:
    return has_truth(case) and case.id not in _fault_warnings()


def parts_in(cases: Iterable[Case]) -> list[Part]:
    return [part for case in cases if is_scene(case) for part in parts_of(case)]


def is_writable(case: Case) -> bool:
    """A GeoTIFF can hold it, and the profile lets a writer write it today."""
    if (
        not has_truth(case)
        or case.truth.get("tolerance")
        or case.features & {"subsampled", "vertical-crs:defined"}
    ):
        return False
    if "gmljp2:1.0" in case.features and "DGIWG-D.2.1" in rule_ids(case.profile):
        return False
    return case.profile == "jp2" or all(image["epsg"] for image in case.truth["images"])


def _distinct_scenes(cases: Iterable[Case]) -> list[Case]:
    """Cases that differ only in their encoding are one scene."""
    distinct: dict[str, Case] = {}
    for case in sorted(cases, key=lambda case: (len(case.warns), len(case.companions), case.id)):
        if is_scene(case) and is_writable(case):
            distinct.setdefault(repr((case.truth, sorted(content_features(case)))), case)
    return list(distinct.values())
