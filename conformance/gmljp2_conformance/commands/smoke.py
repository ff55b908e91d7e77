"""`gmljp2 smoke`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from gmljp2_conformance.certification.certifying import Plan, planned_tasks
from gmljp2_conformance.certification.protocol.messages import Declaration, matching
from gmljp2_conformance.certification.protocol.outcomes import Graded, Outcome, Role
from gmljp2_conformance.certification.results.saving import printable
from gmljp2_conformance.certification.running import Examiner
from gmljp2_conformance.certification.tasks.selection import Task, is_scene
from gmljp2_conformance.certification.tools.finding import find_tool
from gmljp2_conformance.certification.tools.process import Limits
from gmljp2_conformance.commands import tool_options as shared
from gmljp2_conformance.failure import ExitCode
from gmljp2_reference.profiles import PROFILES

_TASKS_FOR_EACH_ROLE = 3
_USUAL = ("bits:8", "colour:grey")


@click.command("smoke")
@click.argument("tool")
@click.option("--profile", type=click.Choice(list(PROFILES)), default="dgiwg", show_default=True)
@shared.corpus_option
@shared.timeout_option
def command(tool: str, profile: str, corpus: Path, timeout: float) -> None:
    """Try TOOL on the plainest files, to tell a broken adapter (exit 2) from a tool that does not conform (exit 0)."""
    works = True
    with shared.clear_errors(), TemporaryDirectory() as out:
        plan = Plan(
            tool=find_tool(tool), profile=profile, out=Path(out), corpus=corpus, limits=Limits(timeout)
        )
        with plan.tool.driver(plan.limits) as driver:
            declared = driver.declaration()
            click.echo(
                printable(f"handshake: {declared.name} {declared.version}: {', '.join(declared.roles)}")
            )
            tasks, examiner = planned_tasks(plan, declared), Examiner(declared, plan.out, plan.reproduce)
            for role in dict.fromkeys(task.role for task in tasks):
                results = [
                    examiner.examine(task, driver) for task in _plainest(role, tasks, declared, profile)
                ]
                works &= _tell(results)
    if works:
        click.echo("The adapter works. Whatever `gmljp2 certify` finds is the tool's.")
    else:
        click.echo("The adapter is broken, or the tool cannot handle the plainest files.")
    sys.exit(ExitCode.PASS if works else ExitCode.ERROR)


def _plainest(role: Role, tasks: Sequence[Task], declared: Declaration, profile: str) -> list[Task]:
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

    lacking = declared.roles[role].unsupported
    usable = (t for t in tasks if t.role == role and t.case.truth_holds and not matching(t.features, lacking))
    return sorted(usable, key=oddness)[:_TASKS_FOR_EACH_ROLE]


def _tell(results: Sequence[Graded]) -> bool:
    """The adapter works if it never breaks the protocol, and brings at least one answer that can be graded."""
    for graded in results:
        click.echo(f"{graded.role} {graded.id}: {graded.outcome}")
        for check in graded.deviations[:3]:
            click.echo(f"  {check.aspect}: {printable(check.message, 400)}")
        for key in ("tool_command", "log") if not _is_answered(graded) else ():
            if key in graded.evidence:
                click.echo(f"  {key.replace('_', ' ')}: {printable(graded.evidence[key][-400:], 400)}")
    breaks = any(graded.outcome == Outcome.ADAPTER_ERROR for graded in results)
    return not breaks and any(map(_is_answered, results))


def _is_answered(graded: Graded) -> bool:
    return any(check.outcome in (Outcome.CORRECT, Outcome.WRONG) for check in graded.checks)
