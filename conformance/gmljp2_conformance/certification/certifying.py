"""One certification, from a tool and a profile to the result document."""

import shutil
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import asdict, dataclass, field, replace
from datetime import UTC, datetime
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

from gmljp2_conformance.certification.protocol.messages import Declaration, ToolError, matching
from gmljp2_conformance.certification.protocol.outcomes import Graded, Outcome, Role
from gmljp2_conformance.certification.results import table_b2, verdicts
from gmljp2_conformance.certification.results.baseline import Baseline, entry_of
from gmljp2_conformance.certification.results.journal import JOURNAL, Journal
from gmljp2_conformance.certification.results.reasons import Reason, reason_for
from gmljp2_conformance.certification.running import FAILURES, Examiner
from gmljp2_conformance.certification.tasks.aspects import claimed_rules, rule_ids
from gmljp2_conformance.certification.tasks.parts import PART_ABILITIES, whole_id
from gmljp2_conformance.certification.tasks.selection import Task, has_truth, tasks_for
from gmljp2_conformance.certification.tools.finding import BUILT_IN, Tool
from gmljp2_conformance.certification.tools.kit import check_kit
from gmljp2_conformance.certification.tools.kit import corpus_hash as corpus_hash
from gmljp2_conformance.certification.tools.process import Limits
from gmljp2_corpus.manifest import SHIPPED, ManifestError, load_cases
from gmljp2_reference import Verdict
from gmljp2_reference.schemas.mirror import find_mirror
from gmljp2_reports.text import counted

RESULT = "result.json"
_CONCLUSIONS = {
    Verdict.PASS: "conforms to",
    Verdict.FAIL: "does not conform to",
    Verdict.INCOMPLETE: "is not shown to conform to",
    Verdict.ERROR: "could not be judged under",
}
_COLUMNS = {Role.WRITER: "produce", Role.READER: "use"}


class NotApplying(ToolError):
    """The tool has no role under the profile."""


@dataclass(frozen=True, kw_only=True)
class Plan:
    """What one certification is to run: the tool, the profile, the cases and the limits.

    `cases` are patterns of IDs. `own` leaves out the profiles beneath; `readable` the files without a truth.
    """

    tool: Tool
    profile: str
    out: Path
    corpus: Path = SHIPPED
    roles: Sequence[Role] = ()
    cases: Sequence[str] = ()
    own: bool = False
    readable: bool = False
    limits: Limits = field(default_factory=Limits)
    jobs: int = 1
    fresh: bool = False
    waivers: Sequence[Reason] = ()

    @property
    def selection(self) -> list[str]:
        narrowing = {
            f"cases {', '.join(self.cases)}": self.cases,
            "the profile's own cases": self.own,
            "conforming files": self.readable,
        }
        return [text for text, holds in narrowing.items() if holds]

    def reproduce(self, task: Task) -> list[str]:
        command = ["gmljp2", "certify", self.tool.given, "--profile", self.profile, "--role", task.role.value]
        command += ["--case", task.case.id, "--out", "reproduced"]
        command += [] if self.corpus == SHIPPED else ["--corpus", str(self.corpus.absolute())]
        options = zip(
            ("--timeout", "--memory", "--output-limit"),
            asdict(self.limits).values(),
            asdict(Limits()).values(),
            strict=True,
        )
        return command + [f"{option}={value}" for option, value, default in options if value != default]


def roles_of(plan: Plan, declared: Declaration) -> list[Role]:
    available = declared.roles_under(plan.profile)
    if missing := [role for role in plan.roles if role not in available]:
        raise NotApplying(f"{declared.name} is no {missing[0]} under profile {plan.profile}")
    return [role for role in available if role in (plan.roles or available)]


def planned_tasks(plan: Plan, declared: Declaration, within: Collection[str] | None = None) -> list[Task]:
    """`within` has the keys of a kit's tasks. The choice is made among them, so no later case displaces one."""
    corpus, tasks = load_cases(plan.corpus), []
    wholes = set(map(whole_id, within or ()))
    for role in roles_of(plan, declared):
        cases = [case for case in corpus if within is None or Task(role, case).key in wholes]
        tasks += tasks_for(role, declared.roles[role], plan.profile, cases, own=plan.own)
    tasks = [task for task in tasks if within is None or task.key in within]
    tasks = [task for task in tasks if has_truth(task.case) or not plan.readable]
    if all(matching(t.features, declared.roles[t.role].unsupported) for t in tasks):
        raise NotApplying(f"profile {plan.profile} has no case for {declared.name}")
    if unmatched := [
        pattern for pattern in plan.cases if not matching((t.case.id for t in tasks), [pattern])
    ]:
        raise ToolError(f"no case for {declared.name} under profile {plan.profile} matches {unmatched[0]!r}")
    tasks = [task for task in tasks if matching([task.case.id], plan.cases or ["*"])]
    if damaged := next((file for task in tasks for file in task.case.damaged_files()), None):
        raise ManifestError(f"the corpus file {damaged} is missing, or is not the one in the manifest")
    return tasks


def certify(
    plan: Plan, progress: Callable[[Graded, int], None] = lambda graded, total: None
) -> dict[str, Any]:
    """Resumes an interrupted run in `plan.out`. The caller saves the document, then calls `finish`."""
    started, corpus, digest = datetime.now(UTC), load_cases(plan.corpus), corpus_hash(plan.corpus)
    is_kit = plan.tool.interface == "kit"
    in_kit = check_kit(Path(plan.tool.given), plan.profile, digest, corpus) if is_kit else None
    with ExitStack() as stack:
        drivers = [stack.enter_context(plan.tool.driver(plan.limits)) for _ in range(plan.jobs)]
        declared = drivers[0].declaration()
        tasks = planned_tasks(plan, declared)
        left_out = Counter(task.role for task in tasks if in_kit is not None and task.key not in in_kit)
        if left_out:
            tasks = planned_tasks(plan, declared, in_kit)
        journal = _open_journal(plan, _heading(plan, declared, left_out), declared)
        done = {f"{graded.role} {graded.id}": graded for graded in journal.earlier}
        left = [task for task in tasks if task.key not in done]
        examiner = Examiner(declared, plan.out, plan.reproduce)
        for graded in stack.enter_context(closing(examiner.examine_all(left, drivers))):
            journal.add(graded)
            done[f"{graded.role} {graded.id}"] = graded
            progress(graded, len(left))
    baseline = Baseline.shipped(declared.name, declared.version) if plan.tool.given in BUILT_IN else None
    return result_document(plan, declared, [done[task.key] for task in tasks], baseline, started, left_out)


def result_document(
    plan: Plan,
    declared: Declaration,
    graded: Iterable[Graded],
    baseline: Baseline | None,
    started: datetime,
    left_out: Counter[Role],
) -> dict[str, Any]:
    """`left_out` counts the cases that a kit has no task for."""
    in_order = sorted(graded, key=lambda case: (case.role, case.id))
    cases = [_explained(case, declared.name, baseline, plan.waivers) for case in in_order]
    seconds = round((datetime.now(UTC) - started).total_seconds(), 1)
    timing = {"started": started.isoformat(timespec="seconds"), "seconds": seconds}
    return _heading(plan, declared, left_out) | timing | _findings(plan, declared, cases, left_out)


def finish(plan: Plan) -> None:
    (plan.out / JOURNAL).unlink(missing_ok=True)


def _heading(plan: Plan, declared: Declaration, left_out: Counter[Role]) -> dict[str, Any]:
    corpus = {"sha256": corpus_hash(plan.corpus), "cases": len(load_cases(plan.corpus))}
    tool = {"name": declared.name, "version": declared.version, "interface": plan.tool.interface}
    return {
        "format_version": 1,
        "kind": "certification",
        "tool": tool | {"notes": list(declared.notes)},
        "suite_version": version("gmljp2-conformance"),
        "profile": plan.profile,
        "limits": asdict(plan.limits),
        "selection": plan.selection,
        "corpus": corpus | ({"not_in_kit": left_out.total()} if left_out else {}),
    }


def _open_journal(plan: Plan, heading: Mapping[str, Any], declared: Declaration) -> Journal:
    is_ours = any((plan.out / name).is_file() for name in (RESULT, JOURNAL))
    if (plan.out / FAILURES).exists() and not is_ours:
        raise ToolError(f"{plan.out} has a folder {FAILURES!r} that no certification made")
    plan.out.mkdir(parents=True, exist_ok=True)
    identity = {**heading, "definition": [plan.tool.fingerprint, repr(declared), find_mirror(None) is None]}
    journal = Journal(plan.out, identity, fresh=plan.fresh or plan.tool.interface == "kit")
    if not journal.earlier:
        for role in Role:
            shutil.rmtree(plan.out / FAILURES / role, ignore_errors=True)
    return journal


def _explained(case: Graded, tool: str, baseline: Baseline | None, waivers: Sequence[Reason]) -> Graded:
    known = baseline.reasons if baseline else {}
    checks = (
        check
        if check.outcome in (Outcome.CORRECT, Outcome.ADAPTER_ERROR)
        else replace(
            check, known=known.get(entry_of(case, check), ""), waiver=reason_for(waivers, tool, case, check)
        )
        for check in case.checks
    )
    return replace(case, checks=tuple(checks))


def _findings(
    plan: Plan, declared: Declaration, cases: Sequence[Graded], left_out: Counter[Role]
) -> dict[str, Any]:
    by_role = {role: found for role in Role if (found := [case for case in cases if case.role == role])}
    has_table = "DGIWG-B.2" in rule_ids(plan.profile)
    table = table_b2.fill_in(by_role, declared.roles_under(plan.profile)) if has_table else None
    roles = [
        _role_result(plan, declared, role, by_role.get(role, []), table or [], left_out[role])
        for role in Role
        if role in by_role or left_out[role]
    ]
    verdict = verdicts.overall(role["verdict"] for role in roles)
    causes = "; ".join(f"as a {role['role']} it {role['summary']}" for role in roles)
    waived: dict[str, dict[str, None]] = {}
    for case in cases:
        for check in filter(lambda check: check.waiver, case.checks):
            waived.setdefault(check.waiver, {})[case.id] = None
    results = partial(verdicts.requirement_results, profile=plan.profile)
    return {
        "verdict": verdict.value,
        "summary": f"{declared.name} {declared.version} {_CONCLUSIONS[verdict]} {plan.profile}: {causes}.",
        "roles": roles,
        "requirements": [
            r for role, found in by_role.items() for r in results(role, declared.roles[role], cases=found)
        ],
        "table_b2": table,
        "waivers": [{"reason": reason, "cases": list(names)} for reason, names in waived.items()],
        "cases": [case.to_json() for case in cases],
    }


def _role_result(
    plan: Plan,
    declared: Declaration,
    role: Role,
    cases: Sequence[Graded],
    table: Sequence[Mapping[str, Any]],
    left_out: int,
) -> dict[str, Any]:
    cells = {row["feature"]: row[_COLUMNS[role]] for row in table if role in _COLUMNS}
    lacking = [name for name, cell in cells.items() if (cell["obligation"], cell["support"]) == ("R", "N")]
    verdict, summary = verdicts.role_verdict(role, cases, lacking, bool(plan.selection))
    claims = declared.roles[role]
    if role == Role.VALIDATOR:
        claimed, every = (
            len(claimed_rules(plan.profile, patterns)) for patterns in (claims.requirements, ("*",))
        )
        summary += f", within the {claimed} of {every} requirements that it claims"
    if role == Role.READER and (
        unasked := [n for a, n in PART_ABILITIES.items() if a not in claims.abilities]
    ):
        summary += f", and does not claim to read {' or '.join(unasked)}"
    if left_out:
        verdict = verdicts.overall([verdict, Verdict.INCOMPLETE])
        summary += f", and the kit has no task for {counted(left_out, 'further case')}"
    return {
        "role": role.value,
        "verdict": verdict.value,
        "summary": summary,
        "claims": list(claims.abilities or claims.requirements),
        "outcomes": verdicts.counts(case.outcome for case in cases),
    }
