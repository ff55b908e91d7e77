"""Finds a validator's false alarms, misses and wrong names, within the requirements that it claims."""

from collections.abc import Collection, Mapping
from typing import Any

from gmljp2_conformance.certification.protocol.documents import DocumentError
from gmljp2_conformance.certification.protocol.outcomes import Check, Outcome
from gmljp2_conformance.certification.tasks.aspects import FALSE_ALARM as FALSE_ALARM
from gmljp2_conformance.certification.tasks.aspects import NAMING
from gmljp2_conformance.certification.tasks.aspects import claimed_rules as claimed_rules
from gmljp2_conformance.certification.tasks.selection import BORROWED
from gmljp2_corpus.manifest import Case
from gmljp2_reference import Options, Status, validate

UNNAMED = "unnamed"  # the code of a right rejection that names no requirement


def grade_verdict(case: Case, answer: Mapping[str, Any], claimed: frozenset[str]) -> list[Check]:
    named = answer.get("failed")
    if named is None and "verdict" not in answer:
        raise DocumentError("the answer has neither a verdict nor a list of failed requirements")
    rejects = answer["verdict"] == "fail" if "verdict" in answer else bool(named)
    said = answer.get("message", "")[:500]
    if case.valid:
        return _on_valid(case, rejects, sorted(claimed.intersection(named or ())), said)
    checks = []
    for rule in sorted(case.fails & claimed):
        if rejects and (not named or rule in named):
            checks.append(Check(rule, requirements=(rule,), codes=() if named else (UNNAMED,)))
        else:
            actual = f"fail, for {', '.join(named or ())}"[:200] if rejects else "pass"
            checks.append(Check(rule, Outcome.WRONG, "miss", f"fail, for {rule}", actual, (rule,)))
    if named and BORROWED not in case.features:
        checks.append(_naming(case, claimed.intersection(named)))
    return checks


def _naming(case: Case, named: Collection[str]) -> Check:
    """One defect may look like several. So a further name is wrong only if the file was seen to meet that rule."""
    if further := set(named) - case.fails - case.warns:
        result = validate(case.path, case.profile, Options(**case.validate_options()), deep=True)
        further &= result.ids(Status.PASS)
    if not further:
        return Check("naming", requirements=(NAMING,))
    expected, actual = (", ".join(sorted(rules))[:200] for rules in (case.fails, further))
    message = "it names requirements that the file meets"
    return Check("naming", Outcome.WRONG, message, f"fail, for {expected}", f"also for {actual}", (NAMING,))


def _on_valid(case: Case, rejects: bool, named: list[str], said: str) -> list[Check]:
    """Where our own rule warns, the standard is doubtful or advises, and a stricter validator is not wrong."""
    doubtful = case.warns | case.unchecked
    alarms = [rule for rule in named if rule not in doubtful]
    if not alarms and (not rejects or named or doubtful):
        return [Check("verdict", requirements=(FALSE_ALARM,))]
    message = f"false alarm: {said}" if said else "false alarm"
    return [Check("verdict", Outcome.WRONG, message, "pass", "fail", (FALSE_ALARM, *alarms))]
