"""One certification, from a tool and a profile to the result document."""

import shutil
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import asdict, replace
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

from gmljp2_conformance.certification.planning import NotApplying as NotApplying
from gmljp2_conformance.certification.planning import Plan as Plan
from gmljp2_conformance.certification.planning import planned_large
from gmljp2_conformance.certification.planning import planned_tasks as planned_tasks
from gmljp2_conformance.certification.planning import roles_of as roles_of
from gmljp2_conformance.certification.protocol.messages import Declaration, ToolError
from gmljp2_conformance.certification.protocol.outcomes import Graded, Outcome, Role
from gmljp2_conformance.certification.provenance import definition_hash, environment
from gmljp2_conformance.certification.results.baseline import Baseline, entry_of
from gmljp2_conformance.certification.results.conclusions import conclusions
from gmljp2_conformance.certification.results.examples import with_examples
from gmljp2_conformance.certification.results.journal import JOURNAL, Journal, interrupted_run
from gmljp2_conformance.certification.results.reasons import Reason, reason_for
from gmljp2_conformance.certification.results.saving import RESULT as RESULT
from gmljp2_conformance.certification.running import FAILURES, Examiner
from gmljp2_conformance.certification.tasks.parts import whole_id
from gmljp2_conformance.certification.tasks.scope import (
    draw_seed,
    is_whole,
    large_tasks,
    share_of,
    unlike_shipped,
)
from gmljp2_conformance.certification.tasks.selection import Task
from gmljp2_conformance.certification.tools.drivers import Driver
from gmljp2_conformance.certification.tools.finding import BUILT_IN
from gmljp2_conformance.certification.tools.kit import Additions, check_kit
from gmljp2_conformance.certification.tools.kit import corpus_hash as corpus_hash
from gmljp2_corpus.large import LARGE
from gmljp2_corpus.manifest import load_cases

_LARGE_TIME, _LARGE_OUTPUT = 10, 32  # times the limits for any other case
_ONE_THREAD = {"GMLJP2_THREADS": "1"}  # for our own codec, in a copy that works beside others


def certify(
    plan: Plan, progress: Callable[[Graded, int], None] = lambda graded, total: None
) -> dict[str, Any]:
    """Resumes an interrupted run in `plan.out`. The caller saves the document, then calls `finish`."""
    started, plan = datetime.now(UTC), _seeded(plan)
    with ExitStack() as stack:
        tool = (
            plan.tool
            if plan.jobs == 1
            else replace(plan.tool, settings={**plan.tool.settings, **_ONE_THREAD})
        )
        drivers = [stack.enter_context(tool.driver(plan.limits)) for _ in range(plan.jobs)]
        declared = drivers[0].declaration()
        tasks, left_out = _tasks(plan, declared)
        if not tasks and not left_out:
            raise ToolError(f"no case for {declared.name} under profile {plan.profile} is selected")
        journal = _open_journal(plan, _heading(plan, declared, left_out), declared)
        done = {f"{graded.role} {graded.id}": graded for graded in journal.earlier}
        left = [task for task in tasks if task.key not in done]
        with closing(_examined(plan, declared, left, drivers, stack.close)) as examined:
            for graded in examined:
                journal.add(graded)
                done[f"{graded.role} {graded.id}"] = graded
                progress(graded, len(left))
    baseline = Baseline.shipped(declared.name, declared.version) if plan.tool.given in BUILT_IN else None
    return result_document(plan, declared, [done[task.key] for task in tasks], baseline, started, left_out)


def _seeded(plan: Plan) -> Plan:
    """A kit and an interrupted run have their seeds. Another corpus gets fresh cases only if a seed is given."""
    if plan.tool.interface == "kit":
        added = Additions.of(Path(plan.tool.given))
        if plan.seed not in (None, added.seed):
            raise ToolError(f"the kit has no cases of seed {plan.seed}; leave out --seed")
        return replace(plan, seed=added.seed, seed_is_drawn=added.seed_is_drawn)
    if plan.seed is not None or not is_whole(plan.corpus):
        return plan
    match None if plan.fresh else interrupted_run(plan.out):
        case {"seed": int(seed), "seed_is_drawn": True}:
            return replace(plan, seed=seed, seed_is_drawn=True)
    return replace(plan, seed=draw_seed(), seed_is_drawn=True)


def _tasks(plan: Plan, declared: Declaration) -> tuple[list[Task], Counter[Role]]:
    """With the number of cases in each role that a kit has no task for."""
    tasks, large = planned_tasks(plan, declared), planned_large(plan, declared)
    if plan.tool.interface != "kit":
        return [*tasks, *filter(plan.selects, large_tasks(large, declared.roles))], Counter()
    kit = Path(plan.tool.given)
    in_kit = check_kit(kit, plan.profile, corpus_hash(plan.corpus), load_cases(plan.corpus))
    added = Additions.of(kit)
    listed = [(role, one) for role, one in large if f"{role} {one.id}" in map(whole_id, added.tasks)]
    built = list(filter(plan.selects, large_tasks(listed, declared.roles)))
    in_kit |= {task.key for task in (*tasks, *built) if added.holds(task)}
    left_out = Counter(task.role for task in (*tasks, *built) if task.key not in in_kit)
    left_out.update(role for role, recipe in large if (role, recipe) not in listed)
    kept = planned_tasks(plan, declared, in_kit) if left_out else tasks
    return [*kept, *(task for task in built if task.key in in_kit)], left_out


def _examined(
    plan: Plan,
    declared: Declaration,
    tasks: Sequence[Task],
    drivers: Sequence[Driver],
    dismiss: Callable[[], None],
) -> Generator[Graded, None, None]:
    """The large cases come last, to one copy of the tool, so that the memory of one is enough."""
    examiner = Examiner(declared, plan.out, plan.reproduce)
    yield from examiner.examine_all([task for task in tasks if LARGE not in task.case.features], drivers)
    dismiss()
    seconds, output = plan.limits.seconds * _LARGE_TIME, plan.limits.output_mib * _LARGE_OUTPUT
    with plan.tool.driver(replace(plan.limits, seconds=seconds, output_mib=output)) as driver:
        yield from examiner.examine_all([task for task in tasks if LARGE in task.case.features], [driver])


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
    record = {"tester": plan.tester or None, "record": _record(plan, declared, cases, left_out)}
    heading = _heading(plan, declared, left_out) | timing | record
    return with_examples(heading | conclusions(heading, cases), plan.out)


def finish(plan: Plan) -> None:
    (plan.out / JOURNAL).unlink(missing_ok=True)


def _heading(plan: Plan, declared: Declaration, left_out: Counter[Role]) -> dict[str, Any]:
    corpus = {"sha256": corpus_hash(plan.corpus), "cases": len(load_cases(plan.corpus))}
    tool = {"name": declared.name, "version": declared.version, "interface": plan.tool.interface}
    return {
        "format_version": 1,
        "kind": "certification",
        "tool": tool | {"notes": list(declared.notes), "definition_sha256": definition_hash(plan.tool)},
        "suite_version": version("gmljp2-conformance"),
        "environment": environment(),
        "profile": plan.profile,
        "limits": asdict(plan.limits),
        "selection": plan.selection,
        "seed": plan.seed,
        "seed_is_drawn": plan.seed_is_drawn,
        "corpus": corpus | ({"not_in_kit": left_out.total()} if left_out else {}),
    }


def _record(
    plan: Plan, declared: Declaration, cases: Sequence[Graded], left_out: Counter[Role]
) -> dict[str, Any]:
    """For each role that the tool has under the profile, what the conclusions need beside the cases."""
    record, foreign = {}, unlike_shipped(plan.corpus)
    for role in declared.roles_under(plan.profile):
        claims = declared.roles[role]
        run = {case.id for case in cases if case.role == role and whole_id(case.id) not in foreign}
        record[role.value] = {
            "claims": {name: list(values) for name, values in asdict(claims).items()},
            "cases": share_of(role, claims, plan.profile, plan.fresh_cases(), run)._asdict(),
            "not_in_kit": left_out[role],
        }
    return record


def _open_journal(plan: Plan, heading: Mapping[str, Any], declared: Declaration) -> Journal:
    is_ours = any((plan.out / name).is_file() for name in (RESULT, JOURNAL))
    if (plan.out / FAILURES).exists() and not is_ours:
        raise ToolError(f"{plan.out} has a folder {FAILURES!r} that no certification made")
    plan.out.mkdir(parents=True, exist_ok=True)
    identity = {**heading, "definition": [plan.tool.fingerprint, repr(declared)]}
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
