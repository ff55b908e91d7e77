"""One test for each tool, role and requirement, which holds the tool to its baseline."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import pytest

from gmljp2_conformance.certification.protocol.outcomes import Check, Graded, Outcome, Role
from gmljp2_conformance.certification.results.baseline import deviations_of
from gmljp2_conformance.certification.tasks.wording import THIS_SUITE, wording
from gmljp2_conformance.suites.labels import attach_files, label
from gmljp2_conformance.suites.outcomes import (
    FAIL,
    KNOWN,
    NOT_CHECKED,
    NOT_CLAIMED,
    PASS,
    Shown,
    TopicOutcome,
    record,
)
from gmljp2_conformance.suites.plugin import RUN
from gmljp2_conformance.suites.trials import Trials
from gmljp2_reference.profiles import all_rules
from gmljp2_reference.schemas.mirror import has_mirror
from gmljp2_reports.checks import check_text
from gmljp2_reports.text import counted, printable

_LISTED, _ATTACHED = 6, 2


class Deviation(NamedTuple):
    """A check that a tool got wrong. Its `reason` is the baseline's, and is empty if the deviation is new."""

    case: Graded
    check: Check
    reason: str

    @property
    def text(self) -> str:
        return printable(" ".join(check_text(self.check.to_json()).split())[:600])


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    tests = {
        f"{trials.subject.name}-{role}-{requirement}": (trials, role, requirement)
        for trials in metafunc.config.stash[RUN].trials
        for role, requirement in trials.tasks
    }
    metafunc.parametrize(("trials", "role", "requirement"), tests.values(), ids=list(tests))


def test_tool(trials: Trials, role: Role, requirement: str, request: pytest.FixtureRequest) -> None:
    subject, rule, asked = trials.subject, all_rules().get(requirement), wording(role, requirement)
    standard = rule.standard if rule else THIS_SUITE
    label(standard, requirement, f"{subject.name} as {role}", rule, asked)

    def tell(status: str, cases: int = 0, detail: str = "", examples: Iterable[Shown] = ()) -> None:
        shown = tuple(examples)[:_LISTED]
        record(
            request,
            TopicOutcome(
                subject.name, standard, requirement, status, cases, detail, role.value, shown, asked
            ),
        )

    if rule and rule.needs_schemas and role == Role.WRITER and not has_mirror():
        tell(NOT_CHECKED, detail="It needs the XSDs.")
        pytest.skip("needs the XSDs")
    graded = trials.graded(role, requirement)
    checks = [(case, check) for case in graded for check in case.checks if requirement in check.requirements]
    answered = len(
        {case.id for case, check in checks if check.claimed}
        | {c.id for c in graded if requirement in c.passed}
    )
    # A reader that reads none of the files which would tell does not meet the requirement.
    is_unread = role == Role.READER and not answered and trials.claims(requirement)
    deviations = sorted(
        (
            Deviation(case, check, subject.baseline.reasons.get(entry, ""))
            for entry, (case, check) in deviations_of(graded).items()
            if requirement in check.requirements or (is_unread and check.aspect == "reading")
        ),
        key=lambda one: (bool(one.reason), len(one.case.features), one.case.id),  # the new, then the plainest
    )
    answered = answered or len({one.case.id for one in deviations})
    for one in deviations[:_ATTACHED]:
        attach_files(f"{one.case.id} {one.text}", one.case.description, trials.evidence(one.case))
    new, mended = [one for one in deviations if not one.reason], _mended(trials, role, requirement, graded)
    status, why = _standing(role, requirement, graded, deviations, answered)
    tell(status, answered, why, map(_shown, deviations))
    is_broken = any(one.check.outcome == Outcome.ADAPTER_ERROR for one in new)
    if (new or mended) and (subject.strict or is_broken):
        pytest.fail(_complaint(f"{subject.name} as a {role}: {asked}", new, mended, answered), pytrace=False)
    if deviations:
        pytest.xfail(f"{counted(answered, 'case')} tried. {why} {subject.caveat if new else ''}".strip())
    if status != PASS:
        pytest.skip(why)


def _standing(
    role: Role, requirement: str, graded: Sequence[Graded], deviations: Sequence[Deviation], answered: int
) -> tuple[str, str]:
    """A reader must read whatever conforms, so it does not pass by the cases that it chooses."""
    wrong = f"It is wrong in {len({one.case.id for one in deviations})} of them"
    if new := {one.case.id for one in deviations if not one.reason}:
        return FAIL, f"{wrong}, and its baseline lacks {len(new)} of those."
    if deviations:
        return KNOWN, f"{wrong}. " + " ".join(dict.fromkeys(one.reason for one in deviations))
    declined = sum(
        any(requirement in check.requirements and not check.claimed for check in c.checks) for c in graded
    )
    if declined and (role == Role.READER or not answered):
        return NOT_CLAIMED, f"It declares that it cannot do this in {counted(declined, 'case')}."
    if unchecked := sum(requirement in case.unchecked for case in graded):
        return NOT_CHECKED, f"It cannot be checked in {counted(unchecked, 'file')} that the tool wrote."
    if answered:
        return PASS, ""
    if role == Role.WRITER:
        return NOT_CHECKED, "None of the files that it wrote has anything for this requirement to judge."
    if role == Role.READER:
        return NOT_CLAIMED, "It declares that it cannot do this."
    return NOT_CHECKED, "None of its answers bears on it."


def _mended(trials: Trials, role: Role, requirement: str, graded: Sequence[Graded]) -> list[str]:
    """The baseline's entries that this requirement's cases no longer bear out."""
    tasks = trials.tasks[role, requirement]
    entries = ((entry, *entry.rsplit(" ", 2)) for entry in trials.subject.baseline.stale(graded))
    return [
        entry
        for entry, key, aspect, _ in entries
        if requirement in trials.bearing(tasks[key]).get(aspect, ())
    ]


def _shown(one: Deviation) -> Shown:
    shown = Shown(case=one.case.id, status=one.check.outcome.value, text=one.text)
    return shown | {"known": one.reason} if one.reason else shown


def _complaint(heading: str, new: Sequence[Deviation], mended: Sequence[str], answered: int) -> str:
    failing = len({one.case.id for one in new})
    lines = [
        f"{heading}: "
        + (f"fails in {failing} of {counted(answered, 'case')}" if new else "its baseline is stale")
    ]
    for one in new[:_LISTED]:
        lines += [
            "",
            f"case      {one.case.id}",
            f"found     {one.check.aspect}: {one.check.outcome}; {one.check.message}",
        ]
        lines += [f"expected  {one.check.expected}", f"actual    {one.check.actual}"]
        lines.append(f"repeat    {one.case.evidence.get('reproduce', '')}")
    if len(new) > _LISTED:
        lines += ["", f"and {len(new) - _LISTED} more, which the tool's pages under certification/ list"]
    if mended:
        lines += [
            "",
            "Known deviations that did not occur; take them out of the baseline:",
            *mended[:_LISTED],
        ]
    return "\n".join(printable(line[:2000]) for line in lines)
