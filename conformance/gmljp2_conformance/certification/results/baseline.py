"""The exact deviations that one version of a tool is known to have, each with a reason."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import Any, Self

from gmljp2_conformance.certification.protocol.documents import load
from gmljp2_conformance.certification.protocol.outcomes import Check, Graded
from gmljp2_conformance.certification.results.reasons import Reason, reason_for
from gmljp2_conformance.certification.tasks.parts import whole_id
from gmljp2_conformance.certification.tasks.selection import BORROWED
from gmljp2_corpus.generating import seed_of
from gmljp2_corpus.large import LARGE_RECIPES
from gmljp2_reference.profiles import all_rules
from gmljp2_reference.schemas.mirror import has_mirror

SHIPPED = Path(__file__).parents[1] / "baselines"
SHIPPED_REASONS = SHIPPED / "reasons.toml"


def shipped_path(tool: str, version: str) -> Path:
    return SHIPPED / _plain(tool) / f"{_plain(version)}.json"


def _plain(text: str) -> str:
    return re.sub(r"[^\w.]+", "-", text).strip("-.").lower()


def entry_of(case: Graded, check: Check) -> str:
    return f"{case.role} {case.id} {check.aspect} {check.outcome}"


def deviations_of(cases: Iterable[Graded]) -> dict[str, tuple[Graded, Check]]:
    return {entry_of(case, check): (case, check) for case in cases for check in case.deviations}


@dataclass(frozen=True)
class Baseline:
    """The known deviations of one version of a tool. `reasons` has the reason for each entry.

    `seed` is that of the fresh cases that it covers.
    """

    tool: str
    version: str
    reasons: Mapping[str, str] = field(default_factory=dict)
    seed: int | None = None

    @classmethod
    def load(cls, path: Path) -> Self:
        document = load(path, "baseline")
        reasons = {entry: group["reason"] for group in document["groups"] for entry in group["deviations"]}
        return cls(document["tool"], document["version"], reasons, document.get("seed"))

    @classmethod
    def shipped(cls, tool: str, version: str) -> Self | None:
        path = shipped_path(tool, version)
        return cls.load(path) if path.is_file() else None

    @classmethod
    def nearest(cls, tool: str, version: str) -> Self | None:
        """The shipped one of this version, or else of the one whose numbers differ least, the major one first."""

        def distance(path: Path) -> tuple[bool, list[int]]:
            pairs = zip_longest(*(map(int, re.findall(r"\d+", v)) for v in (path.stem, version)), fillvalue=0)
            return path.stem != _plain(version), [abs(ours - theirs) for ours, theirs in pairs]

        path = min(sorted((SHIPPED / _plain(tool)).glob("*.json")), key=distance, default=None)
        return cls.load(path) if path else None

    def to_json(self) -> dict[str, Any]:
        groups: dict[str, list[str]] = {}
        for entry, reason in sorted(self.reasons.items()):
            groups.setdefault(reason, []).append(entry)
        return {
            "format_version": 1,
            "kind": "baseline",
            "tool": self.tool,
            "version": self.version,
            **({} if self.seed is None else {"seed": self.seed}),
            "groups": [{"reason": reason, "deviations": groups[reason]} for reason in sorted(groups)],
        }

    def covers(self, case: Graded) -> bool:
        """Not if it is a fresh case of another seed, of which nothing is known."""
        return seed_of(case.id) in (None, self.seed)

    def new(self, cases: Iterable[Graded]) -> list[str]:
        return sorted(deviations_of(filter(self.covers, cases)).keys() - self.reasons.keys())

    def stale(self, cases: Sequence[Graded]) -> list[str]:
        """The entries whose case ran, and did not deviate so."""
        ran = {f"{case.role} {case.id}" for case in cases if BORROWED not in case.features}
        unseen = self.reasons.keys() - deviations_of(cases).keys()
        unchecked = set() if has_mirror() else {r.id for r in all_rules().values() if r.needs_schemas}
        return sorted(e for e in unseen if e.rsplit(" ", 2)[0] in ran and e.split()[2] not in unchecked)

    def orphans(self, case_ids: Iterable[str]) -> list[str]:
        """The entries whose case is not in the corpus, and is no fresh or large one."""
        present = {*case_ids, *(recipe.id for recipe in LARGE_RECIPES)}
        named = {entry: whole_id(entry.split()[1]) for entry in self.reasons}
        return sorted(entry for entry, name in named.items() if name not in present and seed_of(name) is None)

    def updated(self, cases: Sequence[Graded], reasons: Sequence[Reason]) -> tuple["Baseline", list[str]]:
        """With these cases' deviations in the place of their old ones; and those that have no reason.

        It takes the seed of their fresh cases, and drops the entries of another.
        """
        seed = next((found for case in cases if (found := seed_of(case.id)) is not None), self.seed)
        stale = {*self.stale(cases), *(e for e in self.reasons if seed_of(e.split()[1]) not in (None, seed))}
        kept = {entry: reason for entry, reason in self.reasons.items() if entry not in stale}
        unexplained = []
        for entry, (case, check) in sorted(deviations_of(cases).items()):
            if reason := reason_for(reasons, self.tool, case, check) or kept.get(entry):
                kept[entry] = reason
            else:
                unexplained.append(f"{entry}: {check.message}")
        return Baseline(self.tool, self.version, kept, seed), unexplained
