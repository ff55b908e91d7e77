"""Takes flawed tools through a certificate's tasks, until each is refused for its own cause."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from gmljp2_conformance.certification.adapters import reference
from gmljp2_conformance.certification.adapters.serving import Json
from gmljp2_conformance.certification.grading.answers import grade
from gmljp2_conformance.certification.planning import Plan, planned_large, planned_tasks
from gmljp2_conformance.certification.protocol.messages import Declaration
from gmljp2_conformance.certification.protocol.outcomes import Graded, Role
from gmljp2_conformance.certification.results.verdicts import role_verdict
from gmljp2_conformance.certification.tasks.aspects import FALSE_ALARM, NAMING, ROBUSTNESS
from gmljp2_conformance.certification.tasks.parts import PART_ABILITIES, Part
from gmljp2_conformance.certification.tasks.scope import FIXED_SEED, large_tasks
from gmljp2_conformance.certification.tasks.selection import Task, has_truth
from gmljp2_conformance.certification.tools.finding import find_tool
from gmljp2_corpus.large import LargeRecipe
from gmljp2_corpus.manifest import SHIPPED
from gmljp2_reference import Verdict
from mutation.tools.jobs import ANY_MISS, Behaviour, Defect, Job, job_of, unflawed

_ZEROS_PER_PIXEL = 1000  # hashing so many costs about as much as decoding a pixel


class Trial(NamedTuple):
    """`caught_by` is the first case that refuses the tool its certificate, or None if it escapes."""

    name: str
    role: Role
    profile: str
    cause: str
    caught_by: str | None


class ControlFailed(Exception):
    """The unflawed reference fails a case too, so that the case proves nothing about a defect."""


@cache
def declared() -> Declaration:
    return Declaration.from_json({"protocol": 1, **reference.declaration()})


def try_defects(defects: Sequence[Defect], corpus: Path = SHIPPED) -> Iterator[Trial]:
    for role, profile in dict.fromkeys((defect.role, defect.profile) for defect in defects):
        plan = Plan(
            tool=find_tool("reference"),
            profile=profile,
            out=Path(),
            corpus=corpus,
            roles=[role],
            seed=FIXED_SEED,
        )
        yield from _try_together(plan, [d for d in defects if (d.role, d.profile) == (role, profile)])


def _try_together(plan: Plan, free: list[Defect]) -> Iterator[Trial]:
    memory: Json = {}
    for task in _tasks(plan):
        with job_of(task, memory) as job:
            caught = [defect for defect in free if _may_show(defect, task) and _is_refused(defect, job)]
            if caught and (control := _graded(unflawed, job)) and _fails(control):
                raise ControlFailed(f"the reference fails {task.key}: {control.deviations[0].message}")
        yield from (Trial(d.name, d.role, d.profile, d.cause, task.case.id) for d in caught)
        if not (free := [defect for defect in free if defect not in caught]):
            return
    yield from (Trial(d.name, d.role, d.profile, d.cause, None) for d in free)


def _tasks(plan: Plan) -> Iterator[Task]:
    """The large cases come last, the cheapest first, and none is built before its turn."""
    yield from planned_tasks(plan, declared())
    for wanted in sorted(planned_large(plan, declared()), key=lambda wanted: _cost(wanted[1])):
        yield from large_tasks([wanted], declared().roles)


def _cost(recipe: LargeRecipe) -> int:
    return int(recipe.given["width"] * recipe.given["height"]) + recipe.gap // _ZEROS_PER_PIXEL


def _may_show(defect: Defect, task: Task) -> bool:
    """Spares the tasks that are not graded on its cause. That can lose a refusal, and never make one."""
    case, ability = task.case, defect.cause.removesuffix("-position")
    if task.role == Role.VALIDATOR:
        return defect.cause in ({NAMING, ANY_MISS, *case.fails} if case.fails else {FALSE_ALARM})
    if isinstance(case, Part):
        return ability == case.ability
    return ability not in PART_ABILITIES and has_truth(case) != (defect.cause == ROBUSTNESS)


def _graded(behaviour: Behaviour, job: Job) -> Graded | None:
    reply = job.reply(behaviour)
    claims = declared().roles[job.task.role]
    return None if reply is None else grade(job.task, claims, reply, job.answer_folder, 0)


def _is_refused(defect: Defect, job: Job) -> bool:
    """By the checks on its cause alone."""
    if (graded := _graded(defect.behaviour, job)) is None:
        return False
    causes = job.task.case.fails if defect.cause == ANY_MISS else {defect.cause}
    checks = (check for check in graded.deviations if causes & {check.aspect, *check.requirements})
    return _fails(replace(graded, checks=tuple(checks)))


def _fails(graded: Graded) -> bool:
    """One case is a narrowed run, which is `incomplete` at best. No further case can undo a `fail`."""
    return role_verdict(graded.role, [graded], (), narrowed=True)[0] == Verdict.FAIL
