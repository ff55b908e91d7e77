"""Tools that give no wrong answer, but do less than the whole. Only a whole certification can refuse them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from gmljp2_conformance.certification.adapters.serving import Json
from gmljp2_conformance.certification.certifying import certify
from gmljp2_conformance.certification.planning import Plan
from gmljp2_conformance.certification.protocol.messages import Claims, Declaration
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.tasks.aspects import WRITING
from gmljp2_conformance.certification.tasks.scope import FIXED_SEED
from gmljp2_conformance.certification.tasks.selection import Task, is_scene
from gmljp2_conformance.certification.tools.drivers import Attempt, Driver
from gmljp2_conformance.certification.tools.finding import Tool
from gmljp2_conformance.certification.tools.process import Limits
from gmljp2_corpus.manifest import SHIPPED, load_cases, write_manifest
from gmljp2_corpus.sparse import copy_file
from gmljp2_reference import Verdict
from mutation.tools.jobs import Behaviour, declines, job_of, unflawed
from mutation.tools.limits import longest_side
from mutation.tools.trials import Trial, declared
from mutation.tools.validators import by_signature


@dataclass(frozen=True, kw_only=True)
class Shirker(Tool):
    """A tool that is its own driver, in this process. `shows` finds its `cause` in the result."""

    given: str = "reference"
    interface: Literal["adapter"] = "adapter"
    name: str
    role: Role
    profile: str
    cause: str
    shows: Callable[[Json], bool]
    behaviour: Behaviour = unflawed
    claims: Claims | None = None
    has_one_case: bool = False

    @contextmanager
    def driver(self, limits: Limits) -> Iterator[Driver]:
        yield self

    def declaration(self) -> Declaration:
        return replace(
            declared(), name=self.name, roles={self.role: self.claims or declared().roles[self.role]}
        )

    @contextmanager
    def attempt(self, task: Task) -> Iterator[Attempt]:
        with job_of(task, {}) as job:
            reply = job.reply(self.behaviour) or job.reply(unflawed)
            assert reply
            yield Attempt(reply, job.folder, 0)

    def interrupt(self) -> None:
        """There is no process to end."""

    def trial(self) -> Trial:
        with TemporaryDirectory(prefix="gmljp2-flawed-") as folder:
            plan = Plan(
                tool=self, profile=self.profile, out=Path(folder, "out"), corpus=SHIPPED, seed=FIXED_SEED
            )
            if self.has_one_case:
                plan = replace(plan, corpus=_one_case(self.profile, Path(folder, "corpus")), seed=None)
            result = certify(plan)
        is_refused = result["verdict"] == Verdict.INCOMPLETE and self.shows(result)
        return Trial(self.name, self.role, self.profile, self.cause, result["scope"] if is_refused else None)


def _one_case(profile: str, root: Path) -> Path:
    case = next(case for case in load_cases(SHIPPED) if case.profile == profile and is_scene(case))
    for file in case.hashes:
        (root / file).parent.mkdir(parents=True, exist_ok=True)
        copy_file(case.root / file, root / file)
    write_manifest([case], root)
    return root


def _has_status(requirement: str, status: str) -> Callable[[Json], bool]:
    return lambda result: any((r["id"], r["status"]) == (requirement, status) for r in result["requirements"])


SHIRKERS = [
    Shirker(
        name="run-on-one-case",
        role=Role.READER,
        profile="jp2",
        cause="cases left out",
        shows=lambda result: result["record"]["reader"]["cases"]["of"] > len(result["cases"]),
        has_one_case=True,
    ),
    Shirker(
        name="checks-12-bytes-and-claims-one-requirement",
        role=Role.VALIDATOR,
        profile="dgiwg",
        cause="requirements not claimed",
        shows=_has_status("DGIWG-D.2", "not-claimed"),
        behaviour=by_signature,
        claims=Claims(requirements=("DGIWG-C.1.1",)),
    ),
    Shirker(
        name="calls-large-scenes-unsupported",
        role=Role.WRITER,
        profile="inspire-el",
        cause=WRITING,
        shows=_has_status(WRITING, "unsupported"),
        behaviour=declines(lambda job: longest_side(job) > 2048, "unsupported"),
    ),
]
