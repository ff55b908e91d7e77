"""Holds the reference validator to a case's expected result."""

from gmljp2_corpus.manifest import Case
from gmljp2_reference import FileResult, Status, validate
from gmljp2_reference.profiles import all_rules
from gmljp2_reference.schemas.mirror import find_mirror


def judge_case(case: Case) -> FileResult:
    return validate(case.path, case.profile, **case.validate_options())


def mismatches(case: Case, result: FileResult) -> dict[str, str]:
    """What differs from the exact expected sets, by rule. Without XSDs, the rules that need them are let off."""
    rules, has_schemas = all_rules(), find_mirror(None) is not None
    expected = {
        **dict.fromkeys(case.unchecked, Status.NOT_CHECKED),
        **dict.fromkeys(case.warns, Status.WARN),
        **dict.fromkeys(case.fails, Status.FAIL),
    }
    found = {"error": result.error} if result.error else {}
    for outcome in result.results:
        rule, wanted = rules[outcome.id], expected.pop(outcome.id, None)
        if rule.method == "group" or (rule.needs_schemas and not has_schemas):
            continue
        notable = outcome.status in (Status.FAIL, Status.WARN) or (
            outcome.status == Status.NOT_CHECKED and case.valid
        )
        if outcome.status != wanted and (notable or wanted):
            said = "; ".join(finding.message for finding in outcome.findings[:3])
            found[rule.id] = f"is {outcome.status}, expected {wanted or 'no finding'}" + (
                f": {said}" if said else ""
            )
    return found | dict.fromkeys(expected, f"is expected, but is no rule of profile {case.profile}")
