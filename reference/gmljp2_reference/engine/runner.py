"""Runs rules over a delivery."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from gmljp2_reference import limits
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.engine.rule import Rule
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.results import FileResult, Finding, RuleResult, Status, worst
from gmljp2_reference.turns import Steps, finish

_HEADERS_ONLY = "not part of a run over the headers: add --deep"
_PASS, _NOT_APPLICABLE = Status.PASS, Status.NOT_APPLICABLE  # an enum's members are slow to look up
_UNREMARKABLE = (_PASS, Status.MANUAL)
_GAVE_UP = Finding(Status.FAIL, f"the search ended after {limits.FINDINGS_SOUGHT.most:,} findings")


def judge(delivery: Delivery, rules: Sequence[Rule]) -> FileResult:
    """A rule that crashes costs its own result and the verdict, not the other results."""
    return finish(judging(delivery, rules))


def judging(delivery: Delivery, rules: Sequence[Rule]) -> Steps[FileResult]:
    """`judge`, with a pause after each rule."""
    results: dict[str, RuleResult] = {}
    error, outcomes = None, _outcomes(delivery)
    for rule in rules:
        try:
            results[rule.id] = outcomes[rule.id] = outcomes.get(rule.id) or _run(rule, delivery)
        except OSError:
            raise
        except Exception as crash:
            error = f"rule {rule.id} crashed: {type(crash).__name__}: {crash}"
            results[rule.id] = RuleResult(rule.id, Status.NOT_CHECKED, (Finding(Status.NOT_CHECKED, error),))
        yield
    groups = {rule.id: rule for rule in rules if rule.members and not results[rule.id].findings}
    while groups:
        _settle(next(iter(groups)), groups, results)
    return FileResult(
        delivery.source.name, delivery.profile, tuple(results.values()), error, delivery.options.deep
    )


@model
def _outcomes(_: Delivery) -> dict[str, RuleResult]:
    return {}


def outcome(rule: Rule, delivery: Delivery) -> RuleResult:
    """A rule runs once for a delivery, also where another rule rests on it."""
    outcomes = _outcomes(delivery)
    if rule.id not in outcomes:
        outcomes[rule.id] = _run(rule, delivery)
    return outcomes[rule.id]


def _run(rule: Rule, delivery: Delivery) -> RuleResult:
    if rule.needs_deep and not delivery.options.deep:
        return _unplaced(rule.id, _NOT_APPLICABLE, _HEADERS_ONLY)
    findings: list[Finding] = []
    try:
        for finding in rule.check(rule.subject(delivery)):
            findings.append(finding)
            if finding.status == Status.FAIL and len(findings) >= limits.FINDINGS_SOUGHT.most:
                findings.insert(0, _GAVE_UP)
                break
    except NotApplicable as reason:
        if not findings:
            return _unplaced(rule.id, _NOT_APPLICABLE, str(reason))
    except NotChecked as reason:
        findings.append(Finding(Status.NOT_CHECKED, str(reason)))
    if not findings:
        return _unplaced(rule.id, _PASS)
    if len(findings) == 1 and (only := findings[0]).status in _UNREMARKABLE and not only.is_placed:
        return _unplaced(rule.id, only.status, only.message)
    status = worst(finding.status for finding in findings)
    return RuleResult(rule.id, status, _listed(findings, status))


@lru_cache(maxsize=2048)
def _unplaced(rule_id: str, status: Status, message: str | None = None) -> RuleResult:
    """Once a rule has run, equal results share one object, and so one JSON text."""
    return RuleResult(rule_id, status, () if message is None else (Finding(status, message),))


def _listed(findings: Iterable[Finding], status: Status) -> tuple[Finding, ...]:
    """The findings that decide the status come first; repeats go, and a flood is counted."""
    distinct = sorted(dict.fromkeys(findings), key=lambda finding: finding.status != status)
    most = limits.FINDINGS.most
    if len(distinct) > most:
        rest = distinct[most:]
        distinct[most:] = [Finding(worst(f.status for f in rest), f"and {len(rest)} more findings")]
    return tuple(distinct)


def _settle(group_id: str, pending: dict[str, Rule], results: dict[str, RuleResult]) -> None:
    members = pending.pop(group_id).members
    for member in members:
        if member in pending:
            _settle(member, pending, results)
    results[group_id] = _of_members(group_id, members, results)


def _of_members(group_id: str, members: Sequence[str], results: Mapping[str, RuleResult]) -> RuleResult:
    status = worst(results[member].status for member in members if member in results)
    if status in (Status.PASS, Status.NOT_APPLICABLE):
        return _unplaced(group_id, status)
    causes = ", ".join(member for member in members if member in results and results[member].status == status)
    return _unplaced(group_id, status, f"follows from {causes}")
