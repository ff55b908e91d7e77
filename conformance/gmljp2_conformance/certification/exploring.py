"""Searches fresh scenes for a tool's failures, and shrinks each kind of failure to its smallest file."""

import shutil
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings
from hypothesis.strategies import SearchStrategy

from gmljp2_conformance.certification.certifying import Plan, roles_of
from gmljp2_conformance.certification.protocol.outcomes import Graded, Role
from gmljp2_conformance.certification.results.saving import save_json
from gmljp2_conformance.certification.running import Examiner
from gmljp2_conformance.certification.tasks.aspects import DOCUMENT, file_kind
from gmljp2_conformance.certification.tasks.selection import Task, tasks_for
from gmljp2_conformance.certification.tools.drivers import Driver
from gmljp2_corpus.building import write_case
from gmljp2_corpus.manifest import Case, write_manifest
from gmljp2_generators.strategies import Example, broken_files, valid_files

EXPLORED = "explored"
_RUNS_TO_SHRINK_ONE = 200


class _Found(Exception):
    """The signal to Hypothesis that it is to shrink this example."""


def _written(example: Example, folder: Path) -> Case:
    fault = example.fault
    return write_case(fault.id if fault else "fresh/scene", repr(example), example.specimen, folder, "files")


@dataclass
class _Search:
    """The search for a tool's failures in one role.

    `kinds` remembers what each example gave, so that the tool sees none twice.
    """

    plan: Plan
    role: Role
    driver: Driver
    kinds: dict[str, set[str]] = field(default_factory=dict)

    def graded(self, example: Example, folder: Path) -> Graded | None:
        """Leaves a corpus of one case in the folder. None if the tool would not be given that case."""
        case, declared = _written(example, folder), self.driver.declaration()
        write_manifest([case], folder)
        if self.role == Role.READER:
            applies = file_kind(case) != DOCUMENT
        else:
            applies = bool(tasks_for(self.role, declared.roles[self.role], case.profile, [case]))
        examiner = Examiner(declared, folder, replace(self.plan, corpus=folder).reproduce)
        return examiner.examine(Task(self.role, case), self.driver) if applies else None

    def kinds_of(self, example: Example) -> set[str]:
        if repr(example) not in self.kinds:
            with TemporaryDirectory() as folder:
                graded = self.graded(example, Path(folder))
            checks = graded.deviations if graded else ()
            self.kinds[repr(example)] = {f"{self.role}-{check.aspect}-{check.outcome}" for check in checks}
        return self.kinds[repr(example)]

    def smallest(self, kind: str, run: Callable[[Callable[[Example], object]], None]) -> Example | None:
        """The same seed leads to the same failing example again, and Hypothesis ends on the least one."""
        failing, budget = [], len(self.kinds) + _RUNS_TO_SHRINK_ONE

        def fails(example: Example) -> None:
            if (len(self.kinds) < budget or repr(example) in self.kinds) and kind in self.kinds_of(example):
                failing.append(example)
                raise _Found

        with suppress(_Found):
            run(fails)
        return failing[-1] if failing else None


def _runner(
    examples: SearchStrategy[Example], count: int, chosen: int
) -> Callable[[Callable[[Example], object]], None]:
    def run(test: Callable[[Example], object]) -> None:
        @seed(chosen)
        @settings(
            max_examples=count,
            deadline=None,
            database=None,
            suppress_health_check=list(HealthCheck),
            verbosity=Verbosity.quiet,
            phases=(Phase.generate, Phase.shrink),
        )
        @given(examples)
        def each(example: Example) -> None:
            test(example)

        each()

    return run


def explore(plan: Plan, count: int, chosen: int) -> list[str]:
    """Returns the kinds of failure. Each has a folder under `explored`, which is a corpus of one case."""
    for earlier in (plan.out / EXPLORED).glob("*/finding.json"):
        shutil.rmtree(earlier.parent)
    found = []
    with plan.tool.driver(plan.limits) as driver:
        for role in roles_of(plan, driver.declaration()):
            examples = valid_files(plan.profile)
            if role == Role.VALIDATOR:
                examples |= broken_files(plan.profile)
            search, run = _Search(plan, role, driver), _runner(examples, count, chosen)
            run(search.kinds_of)
            for kind in sorted(set().union(*search.kinds.values())):
                folder = plan.out / EXPLORED / kind
                if (example := search.smallest(kind, run)) and (graded := search.graded(example, folder)):
                    save_json(graded.to_json(), folder / "finding.json")
                    found.append(kind)
    return found
