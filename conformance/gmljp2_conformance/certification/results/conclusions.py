"""All that follows from a result's record and its graded cases. `verify` draws the same conclusions again."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gmljp2_conformance.certification.grading.validator import UNNAMED
from gmljp2_conformance.certification.protocol.messages import Claims, matching
from gmljp2_conformance.certification.protocol.outcomes import Graded, Outcome, Role
from gmljp2_conformance.certification.results import table_b2, verdicts
from gmljp2_conformance.certification.tasks.aspects import claimed_rules, rule_ids
from gmljp2_conformance.certification.tasks.parts import PART_ABILITIES
from gmljp2_reference import Verdict
from gmljp2_reports.text import counted

_CONCLUSIONS = {
    Verdict.PASS: "conforms to",
    Verdict.FAIL: "does not conform to",
    Verdict.INCOMPLETE: "is not shown to conform to",
    Verdict.ERROR: "could not be judged under",
}
_COLUMNS = {Role.WRITER: "produce", Role.READER: "use"}
_VERDICTS_ONLY = "for verdicts only"


def recorded_claims(heading: Mapping[str, Any]) -> dict[Role, Claims]:
    return {
        Role(role): Claims(**{name: tuple(values) for name, values in entry["claims"].items()})
        for role, entry in heading["record"].items()
    }


def conclusions(heading: Mapping[str, Any], cases: Sequence[Graded]) -> dict[str, Any]:
    """`heading` is the rest of the result document."""
    tool, profile, claims = heading["tool"], heading["profile"], recorded_claims(heading)
    by_role = {role: found for role in Role if (found := [case for case in cases if case.role == role])}
    table = table_b2.fill_in(by_role, list(claims)) if "DGIWG-B.2" in rule_ids(profile) else None
    roles = [
        _role_result(heading, role, claims[role], by_role.get(role, []), table or [])
        for role in Role
        if role in by_role or (role in claims and heading["record"][role]["not_in_kit"])
    ]
    verdict = verdicts.overall(role["verdict"] for role in roles)
    causes = "; ".join(f"as a {role['role']} it {role['summary']}" for role in roles)
    scope = "; ".join(
        role["scope"] + f" as a {role['role']}" * (len(roles) > 1) for role in roles if role["scope"]
    )
    limited = f" ({scope})" if scope else ""
    waived: dict[str, dict[str, None]] = {}
    for case in cases:
        for check in filter(lambda check: check.waiver, case.checks):
            waived.setdefault(check.waiver, {})[case.id] = None
    return {
        "verdict": verdict.value,
        "scope": scope,
        "summary": f"{tool['name']} {tool['version']} {_CONCLUSIONS[verdict]} {profile}{limited}: {causes}.",
        "roles": roles,
        "requirements": [
            result
            for role, found in by_role.items()
            for result in verdicts.requirement_results(role, claims[role], profile, found)
        ],
        "table_b2": table,
        "waivers": [{"reason": reason, "cases": list(names)} for reason, names in waived.items()],
        "cases": [case.to_json() for case in cases],
    }


def _role_result(
    heading: Mapping[str, Any],
    role: Role,
    claims: Claims,
    cases: Sequence[Graded],
    table: Sequence[Mapping[str, Any]],
) -> dict[str, Any]:
    cells = {row["feature"]: row[_COLUMNS[role]] for row in table if role in _COLUMNS}
    lacking = [name for name, cell in cells.items() if (cell["obligation"], cell["support"]) == ("R", "N")]
    declined = sum(case.outcome == Outcome.UNSUPPORTED for case in cases)
    scope, left_out = (
        list(_shortfalls(heading, role, claims, declined)),
        heading["record"][role]["not_in_kit"],
    )
    verdict, summary = verdicts.role_verdict(role, cases, lacking, bool(heading["selection"] or left_out))
    if scope:
        verdict = verdicts.overall([verdict, Verdict.INCOMPLETE])
    if role == Role.WRITER and declined and verdict != Verdict.FAIL and not scope:
        scope.append(f"{len(cases) - declined} of {len(cases)} scenes")
    if role == Role.VALIDATOR:
        summary += ", within the requirements that it claims" if scope else ""
        if any(UNNAMED in check.codes for case in cases for check in case.checks):
            scope.append(_VERDICTS_ONLY)
            summary += ", without naming the requirement that a file breaks"
    unasked = [
        name
        for ability, name in PART_ABILITIES.items()
        if ability not in claims.abilities or matching([f"part:{ability}"], claims.unsupported)
    ]
    if role == Role.READER and unasked and verdict != Verdict.FAIL:
        summary += f", and does not claim to read {' or '.join(unasked)}"
    if left_out:
        summary += f", and the kit has no task for {counted(left_out, 'further case')}"
    return {
        "role": role.value,
        "verdict": verdict.value,
        "scope": ", ".join(scope),
        "summary": summary,
        "claims": list(claims.abilities or claims.requirements),
        "outcomes": verdicts.counts(case.outcome for case in cases),
    }


def _shortfalls(heading: Mapping[str, Any], role: Role, claims: Claims, declined: int) -> Iterator[str]:
    if role == Role.VALIDATOR:
        claimed, every = (len(claimed_rules(heading["profile"], p)) for p in (claims.requirements, ("*",)))
        if claimed < every:
            yield f"{claimed} of {every} requirements"
    cases = heading["record"][role]["cases"]
    answered = max(0, cases["run"] - declined * (role == Role.VALIDATOR))
    if answered < cases["of"]:
        yield f"{answered} of {cases['of']} cases"
