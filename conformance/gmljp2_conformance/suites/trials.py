"""The tasks of each tool, by role and requirement, and the running of those that a test asks for."""

import shutil
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import Any

from gmljp2_conformance.certification.certifying import (
    NotApplying,
    Plan,
    planned_tasks,
    result_document,
)
from gmljp2_conformance.certification.grading.bearing import bearing
from gmljp2_conformance.certification.protocol.outcomes import Graded, Role
from gmljp2_conformance.certification.results.saving import save_result
from gmljp2_conformance.certification.running import FAILURES, Examiner
from gmljp2_conformance.certification.tasks.aspects import ASPECTS
from gmljp2_conformance.certification.tasks.scope import FIXED_SEED, is_whole
from gmljp2_conformance.certification.tasks.selection import Task
from gmljp2_conformance.certification.tasks.wording import OWN_REQUIREMENTS
from gmljp2_conformance.certification.tools.drivers import Driver
from gmljp2_conformance.certification.tools.process import Limits
from gmljp2_conformance.suites.sharing import SharedWork
from gmljp2_conformance.suites.subjects import Subject
from gmljp2_reference.profiles import PROFILES, all_rules

CASES_OF = "cases of "
_FRESH_CASES = 6  # for each profile; the main job takes no large case


@dataclass
class Trials:
    """One tool's part in a run. Each profile's results and failing files go to a folder under `out`."""

    subject: Subject
    corpus: Path
    out: Path
    limits: Limits
    shared: SharedWork
    stack: ExitStack

    def __repr__(self) -> str:
        """Allure shows it as a test's parameter."""
        return self.subject.name

    def plan(self, profile: str) -> Plan:
        out = self.out / self.subject.name / profile
        plan = Plan(
            tool=self.subject.tool, profile=profile, out=out, corpus=self.corpus, own=True, limits=self.limits
        )
        return replace(plan, seed=self._seed, few_fresh=_FRESH_CASES)

    @cached_property
    def _seed(self) -> int | None:
        """That of the baseline, whose entries name the fresh cases."""
        seed = self.subject.baseline.seed
        return None if not is_whole(self.corpus) else FIXED_SEED if seed is None else seed

    @cached_property
    def tasks(self) -> dict[tuple[Role, str], dict[str, Task]]:
        """For each role and requirement, the tasks that can bear on it, by their keys."""
        found: defaultdict[tuple[Role, str], dict[str, Task]] = defaultdict(dict)
        for profile in PROFILES:
            with suppress(NotApplying):
                for task in planned_tasks(self.plan(profile), self.subject.declared):
                    for requirement in set().union(*self.bearing(task).values()):
                        found[task.role, requirement][task.key] = task
        keys = ((role, requirement) for role in Role for requirement in (*all_rules(), *OWN_REQUIREMENTS))
        return {key: found[key] for key in keys if key in found}

    def bearing(self, task: Task) -> dict[str, tuple[str, ...]]:
        return bearing(task, self.subject.declared.roles[task.role])

    def claims(self, requirement: str) -> bool:
        """Whether the reader has declared an ability that the requirement is about."""
        abilities = self.subject.declared.roles[Role.READER].abilities
        return any(requirement in aspect.rules and aspect.ability in abilities for aspect in ASPECTS.values())

    def graded(self, role: Role, requirement: str) -> list[Graded]:
        return self.shared.once(CASES_OF + self.subject.name, self.tasks[role, requirement], self._examine)

    @cached_property
    def _driver(self) -> Driver:
        return self.stack.enter_context(self.subject.tool.driver(self.limits))

    def _examine(self, task: Task) -> Graded:
        plan = self.plan(task.case.profile)
        self.shared.once("cleared", {self.subject.name: plan.out.parent}, _remove)  # an earlier run's
        return Examiner(self.subject.declared, plan.out, plan.reproduce).examine(task, self._driver)

    def evidence(self, case: Graded) -> list[Path]:
        """What the tool was given and what it answered, where it deviates."""
        kept = self.plan(case.profile).out / FAILURES / case.role / case.id
        return sorted(
            (path for path in kept.glob("*/*") if path.is_file()), key=lambda p: p.parent.name != "input"
        )

    def save(self, cases: Sequence[Graded], started: datetime) -> Iterator[tuple[Path, dict[str, Any]]]:
        """A result and a page for each profile, as `certify` writes them."""
        for profile in PROFILES:
            if own := [case for case in cases if case.profile == profile]:
                plan = replace(self.plan(profile), roles=list({case.role: None for case in own}))
                document = result_document(
                    plan, self.subject.declared, own, self.subject.baseline, started, Counter()
                )
                save_result(document, plan.out)
                yield plan.out, document


def _remove(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
