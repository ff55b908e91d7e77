"""What one certification is to run."""

from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass, field
from itertools import islice
from pathlib import Path

from gmljp2_conformance.certification.protocol.messages import Declaration, ToolError, matching
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.results.reasons import Reason
from gmljp2_conformance.certification.results.unmatched import idle_requirements
from gmljp2_conformance.certification.tasks.parts import whole_id
from gmljp2_conformance.certification.tasks.scope import fresh_cases, is_whole, large_recipes
from gmljp2_conformance.certification.tasks.selection import Task, has_truth, tasks_for
from gmljp2_conformance.certification.tools.finding import Tool
from gmljp2_conformance.certification.tools.process import Limits
from gmljp2_corpus.generating import seed_of
from gmljp2_corpus.large import LARGE, LargeRecipe
from gmljp2_corpus.manifest import SHIPPED, Case, ManifestError, load_cases


class NotApplying(ToolError):
    """The tool has no role under the profile."""


@dataclass(frozen=True, kw_only=True)
class Plan:
    """What one certification is to run: the tool, the profile, the cases and the limits.

    `cases` are patterns of IDs. `own` leaves out the profiles beneath; `readable` the files without a truth.
    `seed` gives the fresh cases, or the first `few_fresh` of them; `certify` draws one if there is none.
    `fresh` is not to resume an interrupted run.
    """

    tool: Tool
    profile: str
    out: Path
    corpus: Path = SHIPPED
    roles: Sequence[Role] = ()
    cases: Sequence[str] = ()
    own: bool = False
    readable: bool = False
    seed: int | None = None
    seed_is_drawn: bool = False
    few_fresh: int | None = None
    limits: Limits = field(default_factory=Limits)
    jobs: int = 1
    fresh: bool = False
    waivers: Sequence[Reason] = ()
    tester: str = ""

    @property
    def selection(self) -> list[str]:
        narrowing = {
            f"cases {', '.join(self.cases)}": self.cases,
            "the profile's own cases": self.own,
            "conforming files": self.readable,
            "a few of the fresh cases": self.few_fresh is not None,
            "a corpus that is not the whole shipped one": not is_whole(self.corpus),
        }
        return [text for text, holds in narrowing.items() if holds]

    def selects(self, task: Task) -> bool:
        return bool(matching([task.case.id], self.cases or ["*"]))

    def fresh_cases(self) -> list[Case]:
        return fresh_cases(self.profile, self.seed, self.few_fresh)

    def reproduce(self, task: Task) -> list[str]:
        command = ["gmljp2", "certify", self.tool.given, "--profile", self.profile, "--role", task.role.value]
        command += ["--case", task.case.id, "--out", "reproduced"]
        command += [] if seed_of(task.case.id) is None else [f"--seed={self.seed}"]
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
    """All but those of `planned_large`.

    `within` has the keys of a kit's tasks. The choice is made among them, so no later case displaces one.
    """
    is_complete, tasks = is_whole(plan.corpus), []
    corpus = [case for case in load_cases(plan.corpus) if not (is_complete and LARGE in case.features)]
    corpus += plan.fresh_cases()
    wholes = set(map(whole_id, within or ()))
    for role in roles_of(plan, declared):
        cases = [case for case in corpus if within is None or Task(role, case).key in wholes]
        tasks += tasks_for(role, declared.roles[role], plan.profile, cases, own=plan.own)
    tasks = [task for task in tasks if within is None or task.key in within]
    tasks = [task for task in tasks if has_truth(task.case) or not plan.readable]
    if within is None:
        _check_applies(plan, declared, tasks)
    tasks = [task for task in tasks if plan.selects(task)]
    if damaged := next((file for task in tasks for file in task.case.damaged_files()), None):
        raise ManifestError(f"the corpus file {damaged} is missing, or is not the one in the manifest")
    return tasks


def _check_applies(plan: Plan, declared: Declaration, tasks: Sequence[Task]) -> None:
    if all(matching(t.features, declared.roles[t.role].unsupported) for t in tasks):
        idle = idle_requirements(entry for claims in declared.roles.values() for entry in claims.requirements)
        raise NotApplying(
            ": ".join([f"profile {plan.profile} has no case for {declared.name}", *islice(idle, 1)])
        )
    small, large = [t.case.id for t in tasks], [recipe.id for _, recipe in planned_large(plan, declared)]
    for pattern in plan.cases:
        if not matching(small, [pattern]) and not matching(large, [whole_id(pattern)]):
            raise ToolError(f"no case for {declared.name} under profile {plan.profile} matches {pattern!r}")


def planned_large(plan: Plan, declared: Declaration) -> list[tuple[Role, LargeRecipe]]:
    """The large cases, which go with the whole corpus only. None is built yet."""
    return [
        (role, recipe)
        for role in (roles_of(plan, declared) if is_whole(plan.corpus) else ())
        for recipe in large_recipes(role, declared.roles[role], plan.profile)
        if matching([recipe.id], map(whole_id, plan.cases or ["*"]))
    ]
