"""The failures of a certification, grouped by what goes wrong and by the features that the failing cases share."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import inf
from typing import NamedTuple

from gmljp2_reports.checks import check_status, deviating_checks
from gmljp2_reports.findings import gist
from gmljp2_reports.writer import Json

Features = frozenset[str]

PARTS = {"window": "a window", "reduced": "a reduced resolution"}
_NO_ANSWER = ("reading", "writing")
_LEAST_SHARE = 0.75  # of the cases that have a cause's features, those that must fail
_LEAST_CASES = (1, 2, 4)  # for a cause of one, two and three features
_FIRST_CHOICES = 8
# A feature's wider kinds, since each zone or depth has few cases of its own.
_KINDS = {r"epsg:326\d\d": "epsg:326xx", r"epsg:327\d\d": "epsg:327xx", r"bits:(9|[12]\d|3\d)": "bits:over-8"}
# The features that are made of others, or that tell where a case comes from. They explain least.
_DERIVED = re.compile(r"file:.*|rectified-.*|borrowed")


class Failure(NamedTuple):
    """A case, with those of its checks that went wrong for one cause."""

    case: Json
    checks: list[Json]


@dataclass
class Cause:
    """Failures that look alike, the smallest first.

    Each has all the `features`, as do `spared` other cases that pass the same check. A cause without features is
    `everywhere`, or is held together by its message alone.
    """

    role: str
    status: str
    waiver: str
    features: tuple[str, ...] = ()
    spared: int = 0
    everywhere: bool = False
    failures: list[Failure] = field(default_factory=list)

    @property
    def smallest(self) -> Failure:
        return self.failures[0]

    @property
    def reason(self) -> str:
        """The waiver's, or the commonest in the tool's baseline."""
        known = Counter(check["known"] for _, checks in self.failures for check in checks if "known" in check)
        return self.waiver or max(known, key=known.__getitem__, default="")

    @property
    def aspects(self) -> list[str]:
        return list(dict.fromkeys(check["aspect"] for _, checks in self.failures for check in checks))

    @property
    def requirements(self) -> list[str]:
        checks = (check for _, checks in self.failures for check in checks)
        return list(dict.fromkeys(name for check in checks for name in check["requirements"]))

    @property
    def uncorroborated(self) -> int:
        """How many of its cases no other decoder reads."""
        return sum("uncorroborated" in case.get("evidence", {}) for case, _ in self.failures)


def causes_of(certification: Json) -> list[Cause]:
    """Those with the most cases first, and last those that are waived or that no other decoder corroborates."""
    alike: defaultdict[tuple[str, ...], list[Failure]] = defaultdict(list)
    for case, check in deviating_checks(certification):
        symptom = (check["aspect"], *check.get("codes", ()))
        alike[case["role"], check_status(check), check.get("waiver", ""), *symptom].append(
            Failure(case, [check])
        )
    causes: list[Cause] = []
    for (role, status, waiver, aspect, *_), failures in alike.items():
        passing = _passing(certification, role, aspect)
        for cause in _split(Cause(role, status, waiver, failures=failures), passing):
            if first := next((other for other in causes if _is_one_defect(other, cause)), None):
                first.failures = _joined(first.failures + cause.failures)
            else:
                causes.append(cause)
    for cause in causes:
        cause.failures.sort(key=_size)
        for _, checks in cause.failures:
            checks.sort(key=is_of_rule)
    return sorted(
        causes, key=lambda c: (c.status == "waived", c.uncorroborated == len(c.failures), -len(c.failures))
    )


def is_of_rule(check: Json) -> bool:
    """Its aspect is a requirement's ID, and no word such as "samples"."""
    return bool(check["aspect"][:1].isupper())


def _is_one_defect(first: Cause, second: Cause) -> bool:
    """One defect often fails several checks: on the same cases, or on cases with the same features."""
    if (first.role, first.waiver) != (second.role, second.waiver):
        return False
    if first.features and (first.features, first.status) == (second.features, second.status):
        return True
    return [case["id"] for case, _ in first.failures] == [case["id"] for case, _ in second.failures]


def unclaimed(certification: Json) -> Counter[tuple[str, str]]:
    """How many cases in each role were not tried, or not in full, by what the tool does not claim."""

    def wording(role: str, check: Json) -> str:
        if "message" not in check:
            return f"the tool does not claim {check['aspect']}"
        patterns = certification.get("record", {}).get(role, {}).get("claims", {}).get("unsupported")
        return f"the tool declares that it lacks {', '.join(patterns or ['some features'])}"

    return Counter(
        (case["role"], lack)
        for case in certification["cases"]
        for lack in dict.fromkeys(
            wording(case["role"], check) for check in case["checks"] if not check.get("claimed", True)
        )
    )


def _joined(failures: Iterable[Failure]) -> list[Failure]:
    by_id: dict[str, Failure] = {}
    for case, checks in failures:
        by_id.setdefault(case["id"], Failure(case, [])).checks.extend(checks)
    return list(by_id.values())


def _size(failure: Failure) -> tuple[object, ...]:
    """A file that others read makes the better example. A result of release 0.1.0 has no sizes."""
    case, evidence = failure.case, failure.case.get("evidence", {})
    return "uncorroborated" in evidence, evidence.get("bytes", inf), len(case.get("features", ())), case["id"]


def _features(case: Json) -> Features:
    own = case.get("features", ())
    kinds = (kind for pattern, kind in _KINDS.items() for name in own if re.fullmatch(pattern, name))
    return frozenset((*own, *kinds))


def _passing(certification: Json, role: str, aspect: str) -> list[Features]:
    """The features of each case that was put to the same test, and passed it."""
    # No check records that an answer came, or that a writer's file meets a rule.
    is_implied = role == "writer" or aspect in _NO_ANSWER
    found = []
    for case in (case for case in certification["cases"] if case["role"] == role):
        outcomes = {check["aspect"]: check["outcome"] for check in case["checks"]}
        is_answered = outcomes.keys().isdisjoint((*_NO_ANSWER, "robustness", *PARTS))
        if outcomes.get(aspect, "correct" if is_implied and is_answered else None) == "correct":
            found.append(_features(case))
    return found


def _split(alike: Cause, passing: Sequence[Features]) -> Iterator[Cause]:
    """Takes out the largest group that some features set apart from the passing cases, again and again."""
    left = [(failure, _features(failure.case)) for failure in alike.failures]
    while left and passing and (shared := _telling(left, passing)):
        taken = [failure for failure, features in left if shared <= features]
        spared = sum(shared <= features for features in passing)
        yield replace(alike, features=tuple(sorted(shared)), spared=spared, failures=taken)
        left = [(failure, features) for failure, features in left if not shared <= features]
    by_message: defaultdict[str, list[Failure]] = defaultdict(list)
    for failure, _ in left:
        by_message[gist(failure.checks[0].get("message", ""))].append(failure)
    for failures in by_message.values():
        yield replace(
            alike, everywhere=not passing and len(failures) == len(alike.failures) > 1, failures=failures
        )


def _telling(failing: Sequence[tuple[Failure, Features]], passing: Sequence[Features]) -> Features | None:
    """The few features that the most failing cases have together, and hardly any passing one."""
    candidates = []
    stems: list[Features] = [frozenset()]
    for count in range(1, len(_LEAST_CASES) + 1):
        scored: dict[Features, tuple[int, int]] = {}
        for stem in stems:
            failed, passed = (
                Counter(name for features in side if stem <= features for name in features - stem)
                for side in ([features for _, features in failing], passing)
            )
            scored |= {stem | {name}: (hits, passed[name]) for name, hits in failed.items()}
        for features, (hits, spared) in scored.items():
            sets_apart = hits >= _LEAST_SHARE * (hits + spared) and spared < len(passing)
            if sets_apart and _is_no_accident(
                features, [failure for failure, own in failing if features <= own]
            ):
                derived = sum(bool(_DERIVED.fullmatch(name)) or name in _KINDS.values() for name in features)
                # A further feature must earn its place by more than one case.
                candidates.append((spared - hits + count, count, derived, sorted(features)))
        ranked = sorted(scored, key=lambda f: (-(scored[f][0] ** 2) / sum(scored[f]), sorted(f)))
        stems = ranked[:_FIRST_CHOICES]
    return frozenset(min(candidates)[-1]) if candidates else None


def _is_no_accident(features: Features, failures: Sequence[Failure]) -> bool:
    """Some mixture of features sets any few cases apart.

    A written case differs from the plainest in what it was made for. A fresh one has many features by chance, and a
    broken one is there for its fault, so either counts for less.
    """
    is_chance = ["/fresh/" in case["id"] or not case.get("valid", True) for case, _ in failures]
    return sum(1 / 4 if holds else 1 for holds in is_chance) >= _LEAST_CASES[len(features) - 1]
