"""What a rule yields."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Protocol, TypeAlias

from gmljp2_reference.io.xml import Element, XmlDocument, origin_of
from gmljp2_reference.results import Finding, Status


class InFile(Protocol):
    @property
    def offset(self) -> int: ...


class InXml(Protocol):
    @property
    def element(self) -> Element: ...


Place: TypeAlias = int | InFile | Element | InXml | XmlDocument | None


def fail(message: str, at: Place = None) -> Finding:
    """A shall is broken."""
    return _finding(Status.FAIL, message, at)


def warn(message: str, at: Place = None) -> Finding:
    """A should is broken, or the reading is doubtful."""
    return _finding(Status.WARN, message, at)


def not_checked(message: str, at: Place = None) -> Finding:
    """One part of the clause could not be judged; the rule goes on with the others."""
    return _finding(Status.NOT_CHECKED, message, at)


def manual(message: str, at: Place = None) -> Finding:
    """What a person has to inspect."""
    return _finding(Status.MANUAL, message, at)


def note(message: str, at: Place = None) -> Finding:
    """The extent of a pass, such as that only the headers were read."""
    return _finding(Status.PASS, message, at)


def as_warnings(findings: Iterable[Finding]) -> Iterator[Finding]:
    """For a check of something that the standard at hand only advises."""
    for finding in findings:
        yield replace(finding, status=Status.WARN) if finding.status == Status.FAIL else finding


def _finding(status: Status, message: str, at: Place) -> Finding:
    if at is None or isinstance(at, int):
        return Finding(status, message, at)
    if isinstance(at, XmlDocument):
        return Finding(status, message, at.offset, at.defect_line, at.name)
    element = at if isinstance(at, Element) else getattr(at, "element", None)
    if element is None:
        return Finding(status, message, getattr(at, "offset", None))
    document, offset = origin_of(element)
    return Finding(status, message, offset, element.sourceline, document)
