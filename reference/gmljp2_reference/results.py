"""What judging a file yields, and its JSON form."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Any

FORMAT_VERSION = 1


class Status(StrEnum):
    """From best to worst."""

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
    """One thing that a rule saw.

    In XML, `offset` is that of the box which holds the document, and `line` counts within `document`.
    """

    status: Status
    message: str
    offset: int | None = None
    line: int | None = None
    document: str | None = None

    @property
    def is_placed(self) -> bool:
        return (self.offset, self.line, self.document) != (None, None, None)

    def to_json(self) -> dict[str, Any]:
        found: dict[str, Any] = {"message": self.message, "status": self.status.value}
        if self.offset is not None:
            found["offset"] = self.offset
        if self.line is not None:
            found["line"] = self.line
        if self.document is not None:
            found["document"] = self.document
        return found


@dataclass(frozen=True)
class RuleResult:
    id: str
    status: Status
    findings: tuple[Finding, ...] = ()

    def to_json(self) -> dict[str, Any]:
        return {"id": self.id, "status": self.status.value, "findings": [f.to_json() for f in self.findings]}

    @cached_property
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
    """`error` says why the file could not be opened, or which rule crashed."""

    path: str
    profile: str
    results: tuple[RuleResult, ...] = ()
    error: str | None = None
    deep: bool = False
    classes: tuple[ClassResult, ...] = ()

    @property
    def verdict(self) -> Verdict:
        if self.error is not None:
            return Verdict.ERROR
        statuses = {result.status for result in self.results}
        if Status.FAIL in statuses:
            return Verdict.FAIL
        return Verdict.INCOMPLETE if Status.NOT_CHECKED in statuses else Verdict.PASS

    def __getitem__(self, rule_id: str) -> RuleResult:
        for result in self.results:
            if result.id == rule_id:
                return result
        raise KeyError(rule_id)

    def ids(self, status: Status | str) -> set[str]:
        """The rules, groups included, that ended with this status."""
        return {result.id for result in self.results if result.status == status}

    def to_json(self) -> dict[str, Any]:
        return self._document([result.to_json() for result in self.results])

    def json_text(self) -> str:
        """`json.dumps` of `to_json`, several times faster, since most rules' results have their text already."""
        results = ", ".join([result.json_text for result in self.results])
        return json.dumps(self._document([])).replace('"results": []', f'"results": [{results}]', 1)

    def _document(self, results: list[dict[str, Any]]) -> dict[str, Any]:
        document: dict[str, Any] = {
            "path": self.path,
            "profile": self.profile,
            "deep": self.deep,
            "verdict": self.verdict.value,
            "results": results,
        }
        if self.classes:
            document["conformance_classes"] = [result.to_json() for result in self.classes]
        if self.error is not None:
            document["error"] = self.error
        return document
