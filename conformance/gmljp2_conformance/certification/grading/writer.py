"""Holds a writer's file to the rules of the profile, and its content to the scene."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from gmljp2_conformance.certification.grading.keeping import grade_keeping, may_be_refused
from gmljp2_conformance.certification.grading.reader import ALL_ABILITIES, grade_reading
from gmljp2_conformance.certification.protocol.outcomes import Check, Outcome
from gmljp2_conformance.certification.protocol.reading import Reading
from gmljp2_conformance.certification.reference.layers import stored_layers
from gmljp2_conformance.certification.reference.reader import REFUSALS, read_file
from gmljp2_conformance.certification.tasks.aspects import WRITING, rule_ids
from gmljp2_corpus.manifest import Case
from gmljp2_reference import Options, RuleResult, Status, validate
from gmljp2_reference.profiles import all_rules


class Written(NamedTuple):
    checks: list[Check]
    passed: tuple[str, ...] = ()
    unchecked: tuple[str, ...] = ()
    reading: Reading | None = None


def declined(case: Case, outcome: Outcome, message: str) -> Written:
    """Refusing a marking that it cannot keep is what a writer must do, and counts as lacking an option."""
    is_right = outcome == Outcome.REFUSED and may_be_refused(case)
    return not_written(case, Outcome.UNSUPPORTED if is_right else outcome, message)


def not_written(case: Case, outcome: Outcome, message: str) -> Written:
    """Without a file that can be read, nothing is known of the rules."""
    return Written([Check("writing", outcome, message, f"a {case.profile} file", outcome.value, (WRITING,))])


def grade_file(case: Case, path: Path) -> Written:
    if not path.is_file():
        return not_written(case, Outcome.REFUSED, f"the tool reported no error, and wrote no {path.name}")
    result = validate(path, case.profile, Options(**case.validate_options()), metadata=None, deep=True)
    if result.error:
        return not_written(case, Outcome.ADAPTER_ERROR, f"the file cannot be judged: {result.error}")
    rules = [outcome for outcome in result.results if all_rules()[outcome.id].method == "auto"]
    checks = [_broken(rule) for rule in rules if rule.status == Status.FAIL]
    # A warning breaks no shall, but it is all that breaking a should comes to.
    kept = {"shall": (Status.PASS, Status.WARN), "should": (Status.PASS,)}
    passed = (WRITING, *(rule.id for rule in rules if rule.status in kept[all_rules()[rule.id].level]))
    unchecked = tuple(r.id for r in rules if r.status == Status.NOT_CHECKED and r.id not in case.unchecked)
    try:
        reading = read_file(path, case.profile)
        content = [_of_writer(check, case, path) for check in grade_reading(case, reading, ALL_ABILITIES)]
        content += grade_keeping(case, path, reading)
    except REFUSALS as error:
        failure = not_written(case, Outcome.WRONG, f"the file cannot be read back: {error}")
        return Written(checks + failure.checks, passed, unchecked)
    return Written(checks + content, passed, unchecked, reading)


def _broken(rule: RuleResult) -> Check:
    failures = [finding for finding in rule.findings if finding.status == Status.FAIL]
    message = "; ".join(dict.fromkeys(finding.message for finding in failures))[:2000]
    codes = tuple(sorted({finding.code for finding in failures}))
    return Check(rule.id, Outcome.WRONG, message, "pass", "fail", (rule.id,), codes=codes)


def _of_writer(check: Check, case: Case, path: Path) -> Check:
    """What a writer leaves out is wrong, unless Table B.2 makes it optional. `keeping` judges the releasability."""
    optional = check.aspect == "authority" or (
        check.aspect == "vertical-crs" and "ESM-GMLJP2_5" not in rule_ids(case.profile)
    )
    if check.outcome == Outcome.UNSUPPORTED and not optional:
        return replace(check, outcome=Outcome.WRONG)
    if check.aspect == "voids" and check.outcome == Outcome.CORRECT:
        asked, taken = case.truth["layers"][0]["opacity"], stored_layers(path)[0].means
        if asked != taken:
            message = "the voids are right, by another means"
            return replace(check, outcome=Outcome.UNSUPPORTED, message=message, expected=asked, actual=taken)
    return check
