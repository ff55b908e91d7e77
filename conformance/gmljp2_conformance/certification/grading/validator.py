"""Finds a validator's false alarms and misses, within the requirements that it claims."""

from collections.abc import Mapping
from typing import Any

from gmljp2_conformance.certification.protocol.documents import DocumentError
from gmljp2_conformance.certification.protocol.outcomes import Check, Outcome
from gmljp2_conformance.certification.tasks.aspects import FALSE_ALARM as FALSE_ALARM
from gmljp2_conformance.certification.tasks.aspects import claimed_rules as claimed_rules
from gmljp2_corpus.manifest import Case


def grade_verdict(case: Case, answer: Mapping[str, Any], claimed: frozenset[str]) -> list[Check]:
    """On a broken file, further complaints are not held against a validator: one defect may look like several."""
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
            checks.append(Check(rule, requirements=(rule,)))
        else:
            actual = f"fail, for {', '.join(named or ())}"[:200] if rejects else "pass"
            checks.append(Check(rule, Outcome.WRONG, "miss", f"fail, for {rule}", actual, (rule,)))
    return checks


def _on_valid(case: Case, rejects: bool, named: list[str], said: str) -> list[Check]:
    """Where our own rule warns, the standard is doubtful or advises, and a stricter validator is not wrong."""
    doubtful = case.warns | case.unchecked
    alarms = [rule for rule in named if rule not in doubtful]
    if not rejects or (not alarms if named else doubtful):
        return [Check("verdict", requirements=(FALSE_ALARM,))]
    message = f"false alarm: {said}" if said else "false alarm"
    return [Check("verdict", Outcome.WRONG, message, "pass", "fail", (FALSE_ALARM, *alarms))]
