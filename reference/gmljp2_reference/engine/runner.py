"""Runs rules over a delivery."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from gmljp2_reference import limits
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.engine.findings import fail, not_checked
from gmljp2_reference.engine.rule import Rule
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.results import FileResult, Finding, RuleResult, Status, worst

_HEADERS_ONLY = "not part of a run over the headers: add --deep"
_NOTHING = ("nothing-to-compare", "the file states nothing that this rule could compare")
_PASS, _NOT_APPLICABLE = Status.PASS, Status.NOT_APPLICABLE  # an enum's members are slow to look up
_GAVE_UP = fail("search-ended", f"the search ended after {limits.FINDINGS_SOUGHT.most:,} findings")


def judge(delivery: Delivery, rules: Sequence[Rule]) -> FileResult:
    """A rule that crashes costs its own result and the verdict, not the other results."""
    results: dict[str, RuleResult] = {}
    groups: dict[str, Rule] = {}
    error, outcomes = None, _outcomes(delivery)
    for rule in rules:
        try:
            result = results[rule.id] = outcomes[rule.id] = outcomes.get(rule.id) or _run(rule, delivery)
            if rule.members and not result.findings:
                groups[rule.id] = rule
        except (OSError, MemoryError):  # trouble of the machine, after which no result can be trusted
            raise
        except Exception as crash:
            error = f"rule {rule.id} crashed: {type(crash).__name__}: {crash}"
            results[rule.id] = RuleResult(rule.id, Status.NOT_CHECKED, (not_checked("rule-crashed", error),))
    while groups:
        _settle(next(iter(groups)), groups, results)
    name, options = delivery.source.name, delivery.options
    return FileResult(
        name, delivery.profile, tuple(results.values()), error, options.deep, edition=options.edition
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
        return _plain(rule.id, _NOT_APPLICABLE, 0, "needs-deep", _HEADERS_ONLY)
    findings: list[Finding] = []
    checks, why = 0, _NOTHING
    try:
        for check in rule.check(rule.subject(delivery)):
            if check is True:
                checks += 1
                continue
            findings.append(check)
            checks += check.is_a_check
            if check.status == Status.FAIL and len(findings) >= limits.FINDINGS_SOUGHT.most:
                findings.insert(0, _GAVE_UP)
                break
    except NotApplicable as reason:
        why = (reason.code, str(reason))
    except NotChecked as reason:
        findings.append(not_checked(reason.code, str(reason)))
    if checks and not findings:
        return _plain(rule.id, _PASS, checks)
    status = worst(finding.status for finding in findings) if findings else _PASS
    if status == _PASS and not checks:
        code, message = ("", "") if why is _NOTHING and rule.members else why  # a group leaves it to them
        return _plain(rule.id, _NOT_APPLICABLE, 0, code, message)
    return RuleResult(rule.id, status, _listed(findings, status), checks)


@lru_cache(maxsize=4096)
def _plain(rule_id: str, status: Status, checks: int, code: str = "", message: str = "") -> RuleResult:
    """Most results are alike from file to file, and so share one object."""
    return RuleResult(rule_id, status, (Finding(status, message, code=code),) if code else (), checks)


def _listed(findings: Iterable[Finding], status: Status) -> tuple[Finding, ...]:
    """The findings that decide the status come first; repeats go, and a flood is counted."""
    distinct = sorted(dict.fromkeys(findings), key=lambda finding: finding.status != status)
    most = limits.FINDINGS.most
    if len(distinct) > most:
        rest = distinct[most:]
        more = f"and {len(rest)} more findings"
        distinct[most:] = [Finding(worst(finding.status for finding in rest), more, code="more-findings")]
    return tuple(distinct)


def _settle(group_id: str, pending: dict[str, Rule], results: dict[str, RuleResult]) -> None:
    members = pending.pop(group_id).members
    for member in members:
        if member in pending:
            _settle(member, pending, results)
    results[group_id] = _of_members(group_id, members, results)


def _of_members(group_id: str, members: Sequence[str], results: Mapping[str, RuleResult]) -> RuleResult:
    found = [results[member] for member in members if member in results]
    status, checks = worst(result.status for result in found), sum(result.checks for result in found)
    if status == _PASS:
        return _plain(group_id, status, checks)
    causes = ", ".join(result.id for result in found if result.status == status)
    message = "none of its members applies" if status == _NOT_APPLICABLE else f"follows from {causes}"
    return _plain(group_id, status, checks, "follows-from-members", message)
