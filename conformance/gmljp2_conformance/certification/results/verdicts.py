"""What the graded cases add up to: for each requirement, for each role, and for the tool."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from gmljp2_conformance.certification.protocol.messages import Claims
from gmljp2_conformance.certification.protocol.outcomes import Check, Graded, Outcome, Role, worst
from gmljp2_conformance.certification.tasks.aspects import claimed_rules
from gmljp2_conformance.certification.tasks.wording import OWN_REQUIREMENTS, THIS_SUITE, wording
from gmljp2_corpus.generating import seed_of
from gmljp2_corpus.large import LARGE
from gmljp2_reference import Verdict
from gmljp2_reference.documents import rules_cited

_HARMLESS = (Outcome.CORRECT, Outcome.UNSUPPORTED, Outcome.ADAPTER_ERROR)


def counts(outcomes: Iterable[Outcome]) -> dict[str, int]:
    counted = Counter(outcomes)
    return {outcome.value: counted[outcome] for outcome in Outcome if counted[outcome]}


def requirement_results(
    role: Role, claims: Claims, profile: str, cases: Sequence[Graded]
) -> list[dict[str, Any]]:
    """A reader has those that a reading bears on; a writer and a validator have every automatic rule."""
    seen: dict[str, dict[str, list[Outcome]]] = {}
    for case in cases:
        for check in (*case.checks, Check("", requirements=case.passed)):
            for name in check.requirements:
                seen.setdefault(name, {}).setdefault(case.id, []).append(check.outcome)
    unchecked = {rule for case in cases for rule in case.unchecked}
    described = [
        {
            "id": rule.id,
            "title": rule.title,
            "standard": rule.standard,
            "clause": rule.clause,
            "level": rule.level,
        }
        for rule in rules_cited(profile)
        if rule.id in seen or (role != Role.READER and rule.method == "auto")
    ]
    described += [
        {"id": name, "title": title, "standard": THIS_SUITE, "clause": "", "level": "shall"}
        for name, title in OWN_REQUIREMENTS.items()
        if name in seen
    ]
    results = []
    for rule in described:
        outcomes = {name: worst(found) for name, found in seen.get(rule["id"], {}).items()}
        status = _status(set(outcomes.values()), rule["id"] in unchecked)
        if (
            role == Role.VALIDATOR
            and not outcomes
            and rule["id"] not in claimed_rules(profile, claims.requirements)
        ):
            status = "not-claimed"
        failing = [name for name, outcome in outcomes.items() if outcome != Outcome.CORRECT]
        results.append(
            {
                **rule,
                "role": role.value,
                "wording": wording(role, rule["id"]),
                "status": status,
                "outcomes": counts(outcomes.values()),
                "failing": failing,
            }
        )
    return results


def _status(outcomes: set[Outcome], unchecked: bool) -> str:
    if outcomes.difference(_HARMLESS):
        return "fail"
    if Outcome.UNSUPPORTED in outcomes:
        return "unsupported"
    if unchecked or Outcome.ADAPTER_ERROR in outcomes:
        return "not-checked"
    return "pass" if outcomes else "not-exercised"


def _cases_with(cases: Iterable[Graded], outcomes: Iterable[Outcome], *, waived: bool = False) -> int:
    wanted = set(outcomes)
    return sum(any(c.outcome in wanted and bool(c.waiver) == waived for c in case.checks) for case in cases)


def _shunned(scenes: Sequence[Graded]) -> list[str]:
    """The scenes that a writer declines for their size, or for being new to it. Neither is an option."""
    written = [scene for scene in scenes if scene.outcome != Outcome.UNSUPPORTED or scene.passed]
    options = {LARGE}.union(*(scene.features for scene in written))
    names = {scene.id for scene in written}
    large = [scene for scene in scenes if LARGE in scene.features]
    found = [scene for scene in large if scene.id not in names and options.issuperset(scene.features)]
    for kind in (large, [scene for scene in scenes if seed_of(scene.id) is not None]):
        found += [] if any(scene.id in names for scene in kind) else kind
    return list(dict.fromkeys(scene.id for scene in found))


def role_verdict(
    role: Role, cases: Sequence[Graded], lacking_rows: Sequence[str], narrowed: bool
) -> tuple[Verdict, str]:
    """`lacking_rows` are the required rows of Table B.2 that are N.

    A reader must read whatever conforms. A writer need not use every option, and a validator is held only
    to its claims.
    """
    of = f"of {len(cases)} case{'s' * (len(cases) != 1)}"
    failed = _cases_with(cases, set(Outcome).difference(_HARMLESS))
    lacking = _cases_with(cases, [Outcome.UNSUPPORTED])
    waived = _cases_with(cases, Outcome, waived=True)
    broken = _cases_with(cases, [Outcome.ADAPTER_ERROR])
    unchecked = sorted({rule for case in cases for rule in case.unchecked})
    shown = [
        case for case in cases if case.outcome == Outcome.CORRECT and case.valid == (role != Role.VALIDATOR)
    ]
    shunned = _shunned(cases) if role == Role.WRITER else []
    causes = (
        (Verdict.FAIL, failed, f"fails {failed} {of}"),
        (Verdict.FAIL, lacking and role == Role.READER, f"lacks a required feature in {lacking} {of}"),
        (Verdict.ERROR, broken, f"has an adapter error in {broken} {of}"),
        (Verdict.INCOMPLETE, waived, f"has waivers for {waived} {of}"),
        (Verdict.INCOMPLETE, narrowed, f"passes a selection {of}"),
        (Verdict.FAIL, lacking_rows, f"lacks required rows of Table B.2: {'; '.join(lacking_rows[:3])}"),
        (Verdict.INCOMPLETE, lacking and role == Role.VALIDATOR, f"gives no verdict on {lacking} {of}"),
        (Verdict.INCOMPLETE, shunned, f"declines {', '.join(shunned[:3])}, and not for lack of an option"),
        (Verdict.INCOMPLETE, not shown, f"is put to the test in none {of}"),
        (
            Verdict.INCOMPLETE,
            unchecked,
            f"is not checked against {', '.join(unchecked[:4])}; see `gmljp2 schemas`",
        ),
    )
    passes = f"passes {len(cases) - lacking} {of}" + (", and lacks options in the rest" if lacking else "")
    return next(((verdict, cause) for verdict, holds, cause in causes if holds), (Verdict.PASS, passes))


def overall(verdicts: Iterable[str]) -> Verdict:
    found = set(verdicts)
    return next((v for v in (Verdict.FAIL, Verdict.ERROR, Verdict.INCOMPLETE) if v in found), Verdict.PASS)
