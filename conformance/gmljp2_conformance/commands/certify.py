"""`gmljp2 certify`."""

import getpass
import sys
from pathlib import Path
from typing import Any

import click

from gmljp2_conformance.certification.certifying import Plan, certify, finish
from gmljp2_conformance.certification.protocol.messages import ToolError
from gmljp2_conformance.certification.protocol.outcomes import Graded
from gmljp2_conformance.certification.results.reasons import load_reasons
from gmljp2_conformance.certification.results.saving import REPORT, printable, save_result, summary_lines
from gmljp2_conformance.certification.results.sealing import load_key
from gmljp2_conformance.certification.results.unmatched import idle_entries
from gmljp2_conformance.certification.tools.finding import BUILT_IN, find_tool
from gmljp2_conformance.certification.tools.process import Limits
from gmljp2_conformance.commands import tool_options as shared
from gmljp2_conformance.failure import exit_code
from gmljp2_reports.progress import Progress

_COUNT = click.IntRange(min=1)


def _login_name() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError, ImportError):  # a container's user may have none
        return ""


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
@shared.seed_option
@click.option(
    "--tester", metavar="NAME", default=_login_name, help="For the record; by default, your login name."
)
@click.option("--sign", metavar="KEY", type=shared.FILE, help="Sign result.json with this private key.")
@click.option("--allow-incomplete", is_flag=True, help="Exit 0 when nothing failed but not all was checked.")
def command(
    tool: str,
    waivers: Path | None,
    explore: int | None,
    sign: Path | None,
    allow_incomplete: bool,
    **given: Any,
) -> None:
    """Certify a reader, writer or validator: a built-in TOOL, a TOML file, or an answered kit."""
    limits = Limits(*(given.pop(name) for name in ("timeout", "memory", "output_limit")))
    with shared.clear_errors("interrupted; the same command resumes the run"):
        plan = Plan(
            tool=find_tool(tool), limits=limits, waivers=load_reasons(waivers) if waivers else (), **given
        )
        if explore and plan.tool.interface == "kit":
            raise ToolError("--explore needs a tool that can be run, and a kit is none")
        document = _certified(plan, load_key(sign, private=True) if sign else None)
        click.echo("\n".join(summary_lines(document)))
        for entry in idle_entries(document, plan.waivers):
            click.echo(f"Warning: {printable(entry, 400)}", err=True)
        click.echo(f"Report: {plan.out / REPORT}")
        if explore:
            _explore(plan, explore, plan.seed or 0)
    sys.exit(exit_code([document["verdict"]], allow_incomplete=allow_incomplete))


def _certified(plan: Plan, key: Any) -> dict[str, Any]:
    with Progress(sys.stderr) as progress:

        def advance(graded: Graded, total: int) -> None:
            progress.total = total
            progress.advance("fail" if graded.deviations else "pass")

        document = certify(plan, advance)
    save_result(document, plan.out, key)
    finish(plan)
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
