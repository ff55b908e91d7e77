"""What grading one answer yields."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from enum import StrEnum
from typing import Any, Self


class Role(StrEnum):
    """What a tool is certified as."""

    READER = "reader"
    WRITER = "writer"
    VALIDATOR = "validator"


class Outcome(StrEnum):
    """How a tool did on a check or a case, from best to worst. An adapter error says nothing about the tool."""

    CORRECT = "correct"
    UNSUPPORTED = "unsupported"
    ADAPTER_ERROR = "adapter-error"
    REFUSED = "refused"
    WRONG = "wrong"
    TIMED_OUT = "timed-out"
    CRASHED = "crashed"


def worst(outcomes: Iterable[Outcome]) -> Outcome:
    return max(outcomes, key=list(Outcome).index, default=Outcome.UNSUPPORTED)


@dataclass(frozen=True, slots=True)
class Check:
    """One aspect of an answer. It is not `claimed` if the tool declared that it cannot do this.

    `codes` name the cause where it is known. Where a writer's file breaks a rule, they are those of its failures.
    """

    aspect: str
    outcome: Outcome = Outcome.CORRECT
    message: str = ""
    expected: str = ""
    actual: str = ""
    requirements: tuple[str, ...] = ()
    claimed: bool = True
    known: str = ""
    waiver: str = ""
    codes: tuple[str, ...] = ()

    @property
    def deviates(self) -> bool:
        return self.claimed and self.outcome != Outcome.CORRECT

    def to_json(self) -> dict[str, Any]:
        texts = {name: getattr(self, name) for name in ("message", "expected", "actual", "known", "waiver")}
        return {
            "aspect": self.aspect,
            "outcome": self.outcome.value,
            "requirements": list(self.requirements),
            **({"codes": list(self.codes)} if self.codes else {}),
            **({} if self.claimed else {"claimed": False}),
            **{name: text for name, text in texts.items() if text},
        }

    @classmethod
    def from_json(cls, entry: Mapping[str, Any]) -> Self:
        known = {one.name: entry[one.name] for one in fields(cls) if one.name in entry}
        known.update(outcome=Outcome(entry["outcome"]), requirements=tuple(entry["requirements"]))
        known.update(codes=tuple(entry.get("codes", ())))
        return cls(**known)


def wrong(aspect: str, message: str, expected: object, actual: object) -> Check:
    return Check(aspect, Outcome.WRONG, message, str(expected), str(actual))


def unsupported(aspect: str, message: str, expected: object) -> Check:
    return Check(aspect, Outcome.UNSUPPORTED, message, str(expected), "nothing")


@dataclass(frozen=True)
class Graded:
    """One case in one role.

    `passed` and `unchecked` are the rules that a writer's file meets or leaves open. They count towards each
    requirement without a check of their own.
    """

    id: str
    role: Role
    profile: str
    description: str
    valid: bool
    features: tuple[str, ...]
    seconds: float
    checks: tuple[Check, ...]
    evidence: Mapping[str, Any] = field(default_factory=dict)
    passed: tuple[str, ...] = ()
    unchecked: tuple[str, ...] = ()
    answer_sha256: str = ""

    @property
    def outcome(self) -> Outcome:
        return worst(check.outcome for check in self.checks if check.claimed)

    @property
    def deviations(self) -> list[Check]:
        return [check for check in self.checks if check.deviates]

    def to_json(self) -> dict[str, Any]:
        texts = {
            "passed": " ".join(self.passed),
            "unchecked": " ".join(self.unchecked),
            "answer_sha256": self.answer_sha256,
        }
        return {
            "id": self.id,
            "role": self.role.value,
            "profile": self.profile,
            "description": self.description,
            "valid": self.valid,
            "features": list(self.features),
            "outcome": self.outcome.value,
            "seconds": round(self.seconds, 3),
            "checks": [check.to_json() for check in self.checks],
            **{name: text for name, text in texts.items() if text},
            **({"evidence": dict(self.evidence)} if self.evidence else {}),
        }

    @classmethod
    def from_json(cls, entry: Mapping[str, Any]) -> Self:
        return cls(
            entry["id"],
            Role(entry["role"]),
            entry["profile"],
            entry["description"],
            entry["valid"],
            tuple(entry["features"]),
            entry["seconds"],
            tuple(map(Check.from_json, entry["checks"])),
            entry.get("evidence", {}),
            tuple(entry.get("passed", "").split()),
            tuple(entry.get("unchecked", "").split()),
            entry.get("answer_sha256", ""),
        )
