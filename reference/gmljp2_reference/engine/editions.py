"""Checks whose outcome depends on the edition of the standard."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.editions import Edition, editions_of
from gmljp2_reference.engine.findings import Check, Checks
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.results import Finding, Status, worst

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
    ours = theirs = None
    for found in check(in_force):
        if found is True or found.status == Status.PASS:
            yield found
            continue
        if ours is None or theirs is None:
            ours, theirs = _kinds_by_place(check, in_force), _kinds_by_place(check, other)
        place = _place(found)
        if (found.code, found.status) in theirs[place]:
            yield found
            continue
        instead = worst(status for _, status in theirs[place] - ours[place])
        words = _INSTEAD.get((found.status, instead), "would not make this finding")
        yield replace(
            found, message=f"{found.message} (edition {other.number} {words})", not_in_edition=other.number
        )


def _place(finding: Finding) -> object:
    return finding.document, finding.offset, finding.line


def _kinds_by_place(
    check: Callable[[Edition], Iterable[Check]], edition: Edition
) -> defaultdict[object, set[tuple[str, Status]]]:
    kinds: defaultdict[object, set[tuple[str, Status]]] = defaultdict(set)
    with suppress(NotApplicable, NotChecked):  # the findings made until then stand
        for found in check(edition):
            if found is not True:
                kinds[_place(found)].add((found.code, found.status))
    return kinds
