"""`gmljp2 certify`."""

import sys
from pathlib import Path
from typing import Any

import click

from gmljp2_conformance.certification.certifying import RESULT, Plan, certify, finish
from gmljp2_conformance.certification.protocol.messages import ToolError
from gmljp2_conformance.certification.protocol.outcomes import Graded
from gmljp2_conformance.certification.results.reasons import load_reasons
from gmljp2_conformance.certification.results.saving import REPORT, save_json, save_report, summary_lines
from gmljp2_conformance.certification.tools.finding import BUILT_IN, find_tool
from gmljp2_conformance.certification.tools.process import Limits
from gmljp2_conformance.commands import tool_options as shared
from gmljp2_conformance.failure import exit_code
from gmljp2_reports.progress import Progress

_COUNT = click.IntRange(min=1)


@click.command("certify", epilog=f"Built in: {', '.join(BUILT_IN)}.")
@click.argument("tool")
@shared.profile_option
@click.option("--out", required=True, type=shared.FOLDER, help="For result.json, report.html and failures/.")
@shared.role_option
@shared.case_option
@shared.corpus_option
@click.option("--waivers", type=shared.FILE, help="A TOML file of deviations that are waived, with reasons.")
@shared.timeout_option
@click.option("--memory", type=_COUNT, default=Limits.memory_mib, help="MiB of memory.", show_default=True)
@click.option(
    "--output-limit", type=_COUNT, default=Limits.output_mib, help="MiB of output.", show_default=True
)
@shared.jobs_option
@click.option("--fresh", is_flag=True, help="Do not resume an interrupted run.")
@click.option(
    "--explore",
    type=_COUNT,
    metavar="N",
    help="Also try N fresh scenes in each role, and shrink the failures.",
)
@click.option("--seed", type=int, default=0, help="Of --explore.", show_default=True)
@click.option("--allow-incomplete", is_flag=True, help="Exit 0 when nothing failed but not all was checked.")
def command(
    tool: str, waivers: Path | None, explore: int | None, seed: int, allow_incomplete: bool, **given: Any
) -> None:
    """Certify a reader, writer or validator: a built-in TOOL, a TOML file, or an answered kit."""
    limits = Limits(*(given.pop(name) for name in ("timeout", "memory", "output_limit")))
    with shared.clear_errors("interrupted; the same command resumes the run"):
        plan = Plan(
            tool=find_tool(tool), limits=limits, waivers=load_reasons(waivers) if waivers else (), **given
        )
        if explore and plan.tool.interface == "kit":
            raise ToolError("--explore needs a tool that can be run, and a kit is none")
        document = _certified(plan)
        click.echo("\n".join(summary_lines(document)))
        click.echo(f"Report: {plan.out / REPORT}")
        if explore:
            _explore(plan, explore, seed)
    sys.exit(exit_code([document["verdict"]], allow_incomplete=allow_incomplete))


def _certified(plan: Plan) -> dict[str, Any]:
    with Progress(sys.stderr) as progress:

        def advance(graded: Graded, total: int) -> None:
            progress.total = total
            progress.advance("fail" if graded.deviations else "pass")

        document = certify(plan, advance)
    save_json(document, plan.out / RESULT)
    finish(plan)
    save_report(document, plan.out)
    return document


def _explore(plan: Plan, count: int, seed: int) -> None:
    try:
        from gmljp2_conformance.certification.exploring import EXPLORED, explore
    except ImportError as error:
        raise ToolError("--explore needs Hypothesis: install the project with its [suites] extra") from error
    found = explore(plan, count, seed)
    click.echo(f"Exploring found {len(found)} kinds of failure, which are no part of the certificate.")
    for kind in found:
        click.echo(f"  {plan.out / EXPLORED / kind}")
