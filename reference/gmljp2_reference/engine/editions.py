"""Checks whose outcome depends on the edition of the standard."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.editions import Edition, editions_of
from gmljp2_reference.engine.findings import Check, Checks
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.results import Finding, Status

_INSTEAD = {Status.FAIL: "would fail this", Status.WARN: "would only warn"}


def by_edition(delivery: Delivery, check: Callable[[Edition], Iterable[Check]]) -> Checks:
    """The checks under the edition in force. A finding that the other edition would not make says so.

    This is the only way for a rule to learn the edition, so that none can depend on it and keep silent.
    """
    editions = editions_of(delivery.profile)
    (in_force,) = (one for one in editions if one.number == delivery.options.edition)
    (other,) = (one for one in editions if one != in_force)
    elsewhere = None
    for found in check(in_force):
        if found is True or found.status == Status.PASS:
            yield found
            continue
        if elsewhere is None:
            elsewhere = _findings_by_place(check(other))
        there = elsewhere.get(_place(found), set())
        yield found if (found.code, found.status) in there else _marked(found, other, there)


def _place(finding: Finding) -> object:
    return finding.document, finding.offset, finding.line


def _findings_by_place(checks: Iterable[Check]) -> dict[object, set[tuple[str, Status]]]:
    found: dict[object, set[tuple[str, Status]]] = {}
    try:
        for check in checks:
            if check is not True:
                found.setdefault(_place(check), set()).add((check.code, check.status))
    except (NotApplicable, NotChecked):
        pass  # the findings made until then stand
    return found


def _marked(finding: Finding, other: Edition, there: set[tuple[str, Status]]) -> Finding:
    statuses = {status for _, status in there} - {finding.status}
    instead = next((_INSTEAD[one] for one in _INSTEAD if one in statuses), "would not make this finding")
    message = f"{finding.message} (edition {other.number} {instead})"
    return replace(finding, message=message, not_in_edition=other.number)
