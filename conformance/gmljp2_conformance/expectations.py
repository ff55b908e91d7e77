"""Holds the reference validator to a case's expected result."""

from gmljp2_corpus.manifest import Case
from gmljp2_reference import FileResult, RuleResult, Status, validate
from gmljp2_reference.engine.rule import Rule
from gmljp2_reference.profiles import all_rules
from gmljp2_reference.results import worst
from gmljp2_reference.schemas.mirror import has_mirror

_NOTABLE = (Status.FAIL, Status.WARN, Status.NOT_CHECKED)
_CITING_A_WHOLE_STANDARD = ("INSPIRE-OI-TG8", "INSPIRE-OI-TG21")


def judge_case(case: Case) -> FileResult:
    return validate(case.path, case.profile, **case.validate_options())


def expected_status(case: Case, rule: Rule) -> Status | None:
    """None where the case expects no finding, and no more. A group expects the worst finding of its members."""
    if rule.members:
        members = (expected_status(case, all_rules()[member]) for member in rule.members)
        expected = [status for status in members if status in _NOTABLE]
        return worst(expected) if expected else None
    return next((status for status, ids in _stated(case) if rule.id in ids), None)


def _stated(case: Case) -> tuple[tuple[Status, frozenset[str]], ...]:
    return (
        (Status.FAIL, case.fails),
        (Status.WARN, case.warns),
        (Status.NOT_CHECKED, case.unchecked),
        (Status.PASS, case.passes),
        (Status.NOT_APPLICABLE, case.not_applicable),
    )


def mismatches(case: Case, result: FileResult) -> dict[str, str]:
    """What differs from the exact expected sets, by rule. Without XSDs, the rules that need them are let off."""
    has_schemas = has_mirror()
    found = {"error": result.error} if result.error else {}
    for outcome in result.results:
        rule = all_rules()[outcome.id]
        if (has_schemas or not _rests_on_schemas(case, rule)) and differs(case, rule, outcome):
            wanted = expected_status(case, rule) or "no finding"
            said = "".join(f"; {finding.message}" for finding in outcome.findings[:3])
            found[rule.id] = f"is {outcome.status}, expected {wanted}{said}"
    foreign = {one for _, ids in _stated(case) for one in ids} - {outcome.id for outcome in result.results}
    return found | dict.fromkeys(foreign, f"is expected, but is no rule of profile {case.profile}")


def _rests_on_schemas(case: Case, rule: Rule) -> bool:
    """A rule that cites a standard as a whole rests on its XSDs only where the file breaks one."""
    breaks_an_xsd = any(all_rules()[broken].needs_schemas for broken in case.fails & all_rules().keys())
    return (
        rule.needs_schemas
        or (breaks_an_xsd and rule.id in _CITING_A_WHOLE_STANDARD)
        or any(_rests_on_schemas(case, all_rules()[member]) for member in rule.members)
    )


def differs(case: Case, rule: Rule, outcome: RuleResult) -> bool:
    """A broken file may leave any rule unchecked; a valid one only those that it lists. A pass is earned."""
    if outcome.status == Status.PASS and outcome.checks < 1:
        return True
    wanted = expected_status(case, rule)
    if rule.members:  # a group may have findings of its own, and takes in its members' lack of a check
        failed = outcome.status == Status.FAIL
        return (wanted == Status.FAIL and not failed and outcome.status != Status.MANUAL) or (
            failed and case.valid
        )
    notable = _NOTABLE if case.valid else (Status.FAIL, Status.WARN)
    return outcome.status != wanted and (outcome.status in notable or wanted is not None)
