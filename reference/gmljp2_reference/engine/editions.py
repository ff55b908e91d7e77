"""Checks whose outcome depends on the edition of the standard."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import TypeAlias

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.editions import Edition, editions_of
from gmljp2_reference.engine.findings import Check, Checks
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.results import Finding, Status, worst

_Kind: TypeAlias = tuple[str, Status]

# By the status of a finding, and of what the other edition finds in its place.
_INSTEAD = {
    (Status.FAIL, Status.FAIL): "would fail this for another reason",
    (Status.FAIL, Status.WARN): "would only warn",
    (Status.WARN, Status.FAIL): "would fail this",
}


def by_edition(delivery: Delivery, check: Callable[[Edition], Iterable[Check]]) -> Checks:
    """The checks under the edition in force. A finding that the other edition would not make says so.

    This is the only way for a rule to learn the edition, so that none can depend on it and keep silent.
    """
    editions = editions_of(delivery.profile)
    (in_force,) = (one for one in editions if one.number == delivery.options.edition)
    (other,) = (one for one in editions if one != in_force)
    theirs: set[Finding] | None = None
    instead: defaultdict[object, set[_Kind]] = defaultdict(set)
    for found in check(in_force):
        if found is True or found.status == Status.PASS:
            yield found
            continue
        if theirs is None:
            theirs = _findings(check, other)
            for one in theirs - _findings(check, in_force):
                instead[_place(one)].add((one.code, one.status))
        yield found if found in theirs else _marked(found, instead[_place(found)], other)


def _marked(finding: Finding, instead: set[_Kind], other: Edition) -> Finding:
    """`instead` is what only the other edition finds at its place, which may be the same in other words."""
    if (finding.code, finding.status) in instead:
        return finding
    words = _INSTEAD.get(
        (finding.status, worst(status for _, status in instead)), "would not make this finding"
    )
    return replace(
        finding, message=f"{finding.message} (edition {other.number} {words})", not_in_edition=other.number
    )


def _place(finding: Finding) -> object:
    return finding.document, finding.offset, finding.line


def _findings(check: Callable[[Edition], Iterable[Check]], edition: Edition) -> set[Finding]:
    findings: set[Finding] = set()
    with suppress(NotApplicable, NotChecked):  # those made until then stand
        findings.update(found for found in check(edition) if found is not True)
    return findings
