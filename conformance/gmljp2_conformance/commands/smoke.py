"""`gmljp2 smoke`."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from gmljp2_conformance.certification.certifying import Plan, planned_tasks
from gmljp2_conformance.certification.protocol.messages import Declaration, matching
from gmljp2_conformance.certification.protocol.outcomes import Graded, Outcome, Role
from gmljp2_conformance.certification.results.saving import printable
from gmljp2_conformance.certification.running import Examiner
from gmljp2_conformance.certification.tasks.selection import Task, is_scene
from gmljp2_conformance.certification.tools.drivers import Attempt, Driver
from gmljp2_conformance.certification.tools.finding import find_tool
from gmljp2_conformance.certification.tools.process import Limits
from gmljp2_conformance.commands import tool_options as shared
from gmljp2_conformance.failure import ExitCode
from gmljp2_reference.profiles import PROFILES

_TASKS_FOR_EACH_ROLE = 3
_LOG_LINES = 8
_USUAL = ("bits:8", "colour:grey")
_CUT_SHORT = ("*/truncated/in-header", "*/cut-in-half")
_ALL_WRONG = """\
Answers arrive, but none of the {role}'s plain files is correct. That is more often the set-up than the tool: read its
standard error above, and check the command's options, what it claims, and the variables it needs (the `env` key)."""
_DIES = """\
The {role} crashes or hangs on a broken file, which fails a certification. A stack trace counts as a crash: if it comes
from your wrapper, catch the tool's error there, print its message, and exit with status 1 or answer "refused"."""


@click.command("smoke")
@click.argument("tool")
@click.option("--profile", type=click.Choice(list(PROFILES)), default="dgiwg", show_default=True)
@shared.role_option
@shared.corpus_option
@shared.timeout_option
def command(tool: str, profile: str, roles: Sequence[Role], corpus: Path, timeout: float) -> None:
    """Try TOOL on the plainest files and a broken one. Exits 2 if its adapter is broken, and 0 if answers arrive."""
    results: dict[Role, list[Graded]] = {}
    with shared.clear_errors(), TemporaryDirectory() as out:
        limits = Limits(timeout)
        plan = Plan(
            tool=find_tool(tool), profile=profile, roles=roles, out=Path(out), corpus=corpus, limits=limits
        )
        with plan.tool.driver(limits) as driver:
            declared, heard = driver.declaration(), _Overheard(driver)
            click.echo(
                printable(f"handshake: {declared.name} {declared.version}: {', '.join(declared.roles)}")
            )
            examiner = Examiner(declared, plan.out, plan.reproduce)
            for task in _chosen(planned_tasks(plan, declared), declared, profile):
                graded = examiner.examine(task, heard)
                results.setdefault(task.role, []).append(graded)
                click.echo("\n".join(_lines(graded, heard.log)))
    if not all(map(_works, results.values())):
        click.echo("The adapter is broken, or the tool cannot handle the plainest files.")
        sys.exit(ExitCode.ERROR)
    doubts = [doubt.format(role=role) for role, found in results.items() for doubt in _doubts(found)]
    click.echo("\n".join(doubts) or "The adapter works. Next, run `gmljp2 certify`.")


class _Overheard:
    """A driver that keeps the last reply's standard error, which a result has for failures only."""

    def __init__(self, driver: Driver) -> None:
        self._driver, self.log = driver, ""

    def declaration(self) -> Declaration:
        return self._driver.declaration()

    def interrupt(self) -> None:
        self._driver.interrupt()

    @contextmanager
    def attempt(self, task: Task) -> Iterator[Attempt]:
        with self._driver.attempt(task) as attempt:
            self.log = attempt.reply.log
            yield attempt


def _chosen(tasks: Sequence[Task], declared: Declaration, profile: str) -> Iterator[Task]:
    def oddness(task: Task) -> tuple[object, ...]:
        case = task.case
        unusual = sum(feature not in case.features for feature in _USUAL)
        return (
            case.profile != profile,
            not is_scene(case),
            len(case.warns),
            unusual,
            len(case.features),
            case.id,
        )

    def subtlety(task: Task) -> tuple[object, ...]:
        """Hardly a tool reads on in a file that ends in its header, so that one shows how errors come out."""
        return (not matching([task.case.id], _CUT_SHORT), task.case.path.stat().st_size, task.case.id)

    for role in dict.fromkeys(task.role for task in tasks):
        lacking = declared.roles[role].unsupported
        usable = [task for task in tasks if task.role == role and not matching(task.features, lacking)]
        plain = (task for task in usable if task.case.valid and task.case.truth_holds)
        yield from sorted(plain, key=oddness)[:_TASKS_FOR_EACH_ROLE]
        yield from sorted((task for task in usable if not task.case.valid), key=subtlety)[:1]


def _lines(graded: Graded, log: str) -> Iterator[str]:
    yield f"{graded.role} {graded.id}{'' if graded.valid else ' (a broken file)'}: {graded.outcome}"
    for check in graded.deviations[:3]:
        yield f"  {check.aspect}: {printable(check.message, 400)}"
    if "tool_command" in graded.evidence:
        yield f"  tool command: {printable(graded.evidence['tool_command'], 400)}"
    for line in list(dict.fromkeys(filter(str.strip, log.splitlines())))[-_LOG_LINES:]:
        yield f"  stderr: {printable(line, 400)}"


def _works(results: Sequence[Graded]) -> bool:
    """The adapter never breaks the protocol, and brings an answer that can be graded for a plain file."""
    outcomes = {check.outcome for graded in results if graded.valid for check in graded.checks}
    breaks = any(graded.outcome == Outcome.ADAPTER_ERROR for graded in results)
    return not breaks and bool(outcomes & {Outcome.CORRECT, Outcome.WRONG})


def _doubts(results: Sequence[Graded]) -> Iterator[str]:
    if not any(graded.valid and graded.outcome == Outcome.CORRECT for graded in results):
        yield _ALL_WRONG
    if any(not graded.valid and graded.outcome in (Outcome.CRASHED, Outcome.TIMED_OUT) for graded in results):
        yield _DIES
