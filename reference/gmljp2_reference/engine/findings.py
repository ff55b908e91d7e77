"""What a rule yields: one item for each comparison that it makes.

`yield condition or fail(code, message, at)` states what must hold, and words the finding only if it does not.
A code is permanent, in small letters with hyphens, and names the kind of fault. A message may be reworded.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import wraps
from typing import Literal, Protocol, TypeAlias, TypeVar

from gmljp2_reference.io.xml import Element, XmlDocument, origin_of
from gmljp2_reference.results import Finding, Status

Subject = TypeVar("Subject")


class InFile(Protocol):
    @property
    def offset(self) -> int: ...


class InXml(Protocol):
    @property
    def element(self) -> Element: ...


Place: TypeAlias = int | InFile | Element | InXml | XmlDocument | None
Check: TypeAlias = Finding | Literal[True]
Checks: TypeAlias = Iterator[Check]
Grades: TypeAlias = Mapping[str, Status | None]  # by a code, or by its start if that ends in a hyphen


def held() -> Literal[True]:
    """A comparison was made, and what the clause asks holds. It is counted, and not listed."""
    return True


def fail(code: str, message: str, at: Place = None) -> Finding:
    """A shall is broken."""
    return finding(Status.FAIL, code, message, at)


def warn(code: str, message: str, at: Place = None) -> Finding:
    """A should is broken, or the reading is doubtful."""
    return finding(Status.WARN, code, message, at)


def not_checked(code: str, message: str, at: Place = None) -> Finding:
    """One part of the clause could not be judged; the rule goes on with the others."""
    return finding(Status.NOT_CHECKED, code, message, at)


def manual(code: str, message: str, at: Place = None) -> Finding:
    """What a person has to inspect."""
    return finding(Status.MANUAL, code, message, at)


def note(code: str, message: str, at: Place = None) -> Finding:
    """The extent of a pass, such as that only the headers were read. It earns none."""
    return finding(Status.PASS, code, message, at)


def as_warnings(checks: Iterable[Check]) -> Checks:
    """For a check of something that the standard at hand only advises."""
    for check in checks:
        yield check if check is True or check.status != Status.FAIL else replace(check, status=Status.WARN)


def regraded(checks: Iterable[Check], grades: Grades) -> Checks:
    """Gives failures and warnings another status, by their codes. None drops any finding: it is another rule's."""
    for check in checks:
        key = None if check is True else next((k for k in grades if _is_among(check.code, k)), None)
        if check is True or key is None:
            yield check
        elif (status := grades[key]) is not None:
            yield replace(check, status=status) if check.is_a_check else check


def recoded(prefix: str, checks: Iterable[Check]) -> Checks:
    """Sets a shared check's findings apart from the rule's others, so that a profile can overrule them."""
    return (check if check is True else replace(check, code=prefix + check.code) for check in checks)


def made_once(check: Callable[[Subject], Checks]) -> Callable[[Subject], Checks]:
    """For a check that several rules of one profile make. The subject keeps what it gave, if it ran to its end."""

    @wraps(check)
    def checks(subject: Subject) -> Checks:
        known = _made_on(subject)
        if check in known:
            yield from known[check]
            return
        made = []
        for one in check(subject):
            made.append(one)
            yield one
        known[check] = made

    return checks


def _made_on(subject: object) -> dict[object, list[Check]]:
    made: dict[object, list[Check]] = vars(subject).setdefault("checks made", {})
    return made


def _is_among(code: str, key: str) -> bool:
    return code.startswith(key) if key.endswith("-") else code == key


def findings_in(checks: Iterable[Check]) -> list[Finding]:
    """Without the comparisons that held."""
    return [check for check in checks if check is not True]


def finding(status: Status, code: str, message: str, at: Place) -> Finding:
    if at is None or isinstance(at, int):
        return Finding(status, message, at, code=code)
    if isinstance(at, XmlDocument):
        return Finding(status, message, at.offset, at.defect_line, at.name, code)
    element = at if isinstance(at, Element) else getattr(at, "element", None)
    if element is None:
        return Finding(status, message, getattr(at, "offset", None), code=code)
    document, offset = origin_of(element)
    return Finding(status, message, offset, element.sourceline, document, code)
