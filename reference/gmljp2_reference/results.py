"""What judging a file yields, and its JSON form."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Any

from gmljp2_reference.frozen import frozen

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


@dataclass(frozen=True)
class RuleResult:
    """What one rule made of a file. `checks` counts the comparisons made; a pass has at least one."""

    id: str
    status: Status
    findings: tuple[Finding, ...] = ()
    checks: int = 0

    def to_json(self) -> dict[str, Any]:
        findings = [finding.to_json() for finding in self.findings]
        return {"id": self.id, "status": self.status.value, "checks": self.checks, "findings": findings}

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


@frozen
class Companion:
    """Another file that was read in judging one."""

    path: str
    size: int
    sha256: str

    def to_json(self) -> dict[str, Any]:
        return {"path": self.path, "size": self.size, "sha256": self.sha256}


@frozen
class Classification:
    """A file's security markings: the highest `level` that has a `rank`, and the words that have none.

    `unread` says why the file may have a marking that is not among these.
    """

    level: str | None = None
    rank: int | None = None
    unranked: tuple[str, ...] = ()
    unread: str | None = None

    def to_json(self) -> dict[str, Any]:
        return _stated(level=self.level, rank=self.rank, unranked=list(self.unranked), unread=self.unread)


@frozen
class Footprint:
    """An image's outline in WGS 84, by what `source` says in the CRS `epsg`.

    The points are longitude and latitude, and the first is not repeated. Longitudes run on past 180.
    """

    source: str
    epsg: int
    outline: tuple[tuple[float, float], ...]

    def to_json(self) -> dict[str, Any]:
        return {"source": self.source, "epsg": self.epsg, "outline": list(map(list, self.outline))}


@dataclass(frozen=True, slots=True)
class Looks:
    """What a page shows of a raster. `thumbnail` is a JPEG in Base64, and `no_thumbnail` says why there is none."""

    footprints: tuple[Footprint, ...] = ()
    thumbnail: str | None = None
    no_thumbnail: str | None = None

    def to_json(self) -> dict[str, Any]:
        footprints = [one.to_json() for one in self.footprints]
        return _stated(footprints=footprints, thumbnail=self.thumbnail, no_thumbnail=self.no_thumbnail)


@frozen
class Tile:
    """A raster of a data set, by the rules for a raster alone. `results` are those that fail or warn."""

    path: str
    verdict: Verdict
    results: tuple[RuleResult, ...]
    looks: Looks
    size: int | None = None
    sha256: str | None = None

    def to_json(self) -> dict[str, Any]:
        results = [result.to_json() for result in self.results]
        own = _stated(path=self.path, size=self.size, sha256=self.sha256, verdict=self.verdict.value)
        return own | {"results": results} | self.looks.to_json()


def _stated(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None and value != []}


@dataclass(frozen=True, slots=True)
class FileResult:
    """What judging one file yields. `error` says why the file could not be opened, or which rule crashed.

    `sha256` and `companions` are given with the option `checksum`.
    """

    path: str
    profile: str
    results: tuple[RuleResult, ...] = ()
    error: str | None = None
    deep: bool = False
    classes: tuple[ClassResult, ...] = ()
    size: int | None = None
    sha256: str | None = None
    companions: tuple[Companion, ...] = ()
    classification: Classification | None = None
    looks: Looks = Looks()
    tiles: tuple[Tile, ...] = ()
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
        return self._document([result.to_json() for result in self.results])

    def _document(self, results: object) -> dict[str, Any]:
        document: dict[str, Any] = {
            "path": self.path,
            **_stated(size=self.size, sha256=self.sha256),
            "profile": self.profile,
            "deep": self.deep,
            "verdict": self.verdict.value,
            "results": results,
        }
        if self.edition is not None:
            document["edition"] = self.edition
        if self.classes:
            document["conformance_classes"] = [result.to_json() for result in self.classes]
        if self.error is not None:
            document["error"] = self.error
        document |= _stated(
            classification=self.classification and self.classification.to_json(),
            companions=[one.to_json() for one in self.companions],
            tiles=[tile.to_json() for tile in self.tiles],
        )
        return document | self.looks.to_json()

    def json_text(self) -> str:
        """The same as `json.dumps` makes of `to_json`, but a delivery's files share most of their results' texts."""
        results = ", ".join([one.json_text for one in self.results])
        texts = {key: json.dumps(value) for key, value in self._document(None).items()} | {
            "results": f"[{results}]"
        }
        return "{" + ", ".join(f'"{key}": {text}' for key, text in texts.items()) + "}"
