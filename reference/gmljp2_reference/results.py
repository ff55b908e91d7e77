"""What judging a file yields, and its JSON form."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

FORMAT_VERSION = 1
UNCODED = "uncoded"


class Status(StrEnum):
    """How a rule ended, from best to worst."""

    NOT_APPLICABLE = "not-applicable"
    PASS = "pass"
    MANUAL = "manual"
    WARN = "warn"
    NOT_CHECKED = "not-checked"
    FAIL = "fail"


class Verdict(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    INCOMPLETE = "incomplete"
    ERROR = "error"


_RANK = {status: rank for rank, status in enumerate(Status)}


def worst(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=_RANK.__getitem__, default=Status.NOT_APPLICABLE)


@dataclass(frozen=True, slots=True)
class Finding:
    """One thing that a rule saw. Programs go by its `code`, which is permanent; its `message` may be reworded.

    In XML, `offset` is that of the box which holds the document, and `line` counts within `document`.
    `not_in_edition` is the other edition of the standard, if that would not make this finding.
    """

    status: Status
    message: str
    offset: int | None = None
    line: int | None = None
    document: str | None = None
    code: str = UNCODED
    not_in_edition: str | None = None

    @property
    def is_placed(self) -> bool:
        return (self.offset, self.line, self.document) != (None, None, None)

    @property
    def is_a_check(self) -> bool:
        """Whether a comparison gave it."""
        return self.status in (Status.FAIL, Status.WARN)

    def to_json(self) -> dict[str, Any]:
        found: dict[str, Any] = {"code": self.code, "message": self.message, "status": self.status.value}
        if self.offset is not None:
            found["offset"] = self.offset
        if self.line is not None:
            found["line"] = self.line
        if self.document is not None:
            found["document"] = self.document
        if self.not_in_edition is not None:
            found["not_in_edition"] = self.not_in_edition
        return found


@dataclass(frozen=True, slots=True)
class RuleResult:
    """What one rule made of a file. `checks` counts the comparisons made; a pass has at least one."""

    id: str
    status: Status
    findings: tuple[Finding, ...] = ()
    checks: int = 0

    def to_json(self) -> dict[str, Any]:
        findings = [finding.to_json() for finding in self.findings]
        return {"id": self.id, "status": self.status.value, "checks": self.checks, "findings": findings}

    @property
    def json_text(self) -> str:
        return json.dumps(self.to_json())


@dataclass(frozen=True, slots=True)
class ClassResult:
    """A conformance class takes the worst status of its `rules`."""

    uri: str
    title: str
    status: Status
    rules: tuple[str, ...]

    def to_json(self) -> dict[str, Any]:
        return {"uri": self.uri, "title": self.title, "status": self.status.value, "rules": list(self.rules)}


@dataclass(frozen=True, slots=True)
class FileResult:
    """What judging one file yields. `error` says why the file could not be opened, or which rule crashed."""

    path: str
    profile: str
    results: tuple[RuleResult, ...] = ()
    error: str | None = None
    deep: bool = False
    classes: tuple[ClassResult, ...] = ()
    edition: str | None = None

    @property
    def verdict(self) -> Verdict:
        if self.error is not None:
            return Verdict.ERROR
        statuses = {result.status for result in self.results}
        if Status.FAIL in statuses:
            return Verdict.FAIL
        is_whole = Status.PASS in statuses and Status.NOT_CHECKED not in statuses
        return Verdict.PASS if is_whole else Verdict.INCOMPLETE

    def __getitem__(self, rule_id: str) -> RuleResult:
        for result in self.results:
            if result.id == rule_id:
                return result
        raise KeyError(rule_id)

    def ids(self, status: Status | str) -> set[str]:
        """The rules, groups included, that ended with this status."""
        return {result.id for result in self.results if result.status == status}

    def to_json(self) -> dict[str, Any]:
        document: dict[str, Any] = {
            "path": self.path,
            "profile": self.profile,
            "deep": self.deep,
            "verdict": self.verdict.value,
            "results": [result.to_json() for result in self.results],
        }
        if self.edition is not None:
            document["edition"] = self.edition
        if self.classes:
            document["conformance_classes"] = [result.to_json() for result in self.classes]
        if self.error is not None:
            document["error"] = self.error
        return document

    def json_text(self) -> str:
        return json.dumps(self.to_json())
