"""`gmljp2 baseline`."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import click

from gmljp2_conformance.certification.certifying import NotApplying, Plan, certify, finish
from gmljp2_conformance.certification.protocol.documents import load
from gmljp2_conformance.certification.protocol.messages import ToolAbsent
from gmljp2_conformance.certification.protocol.outcomes import Graded, Role
from gmljp2_conformance.certification.results.baseline import SHIPPED_REASONS, Baseline, shipped_path
from gmljp2_conformance.certification.results.reasons import load_reasons
from gmljp2_conformance.certification.results.saving import printable, save_json, save_result
from gmljp2_conformance.certification.tasks.scope import FIXED_SEED, is_whole
from gmljp2_conformance.certification.tools.finding import BUILT_IN, find_tool
from gmljp2_conformance.commands import tool_options as shared
from gmljp2_conformance.failure import ExitCode, Failure
from gmljp2_corpus.generating import seed_of
from gmljp2_corpus.manifest import load_cases
from gmljp2_reference.profiles import PROFILES
from gmljp2_reports.text import counted

_OPEN_TOOLS = [name for name in BUILT_IN if name != "reference"]


@click.group("baseline")
def command() -> None:
    """Record the known deviations of one version of a tool, and hold later runs to them."""


def _results(paths: Sequence[Path]) -> tuple[Baseline, list[Graded]]:
    """An empty baseline for the one tool that the results are of, and their cases."""
    documents = [load(path, "certification") for path in paths]
    tools = {(document["tool"]["name"], document["tool"]["version"]) for document in documents}
    if len(tools) > 1:
        raise Failure(f"the results are of different tools: {', '.join(sorted(map(' '.join, tools)))}")
    return Baseline(*tools.pop()), [Graded.from_json(case) for d in documents for case in d["cases"]]


def _write(start: Baseline, cases: Sequence[Graded], reasons: Path | None, path: Path) -> bool:
    """Deviations without a reason are listed, and left out."""
    baseline, unexplained = start.updated(cases, load_reasons(reasons) if reasons else ())
    save_json(baseline.to_json(), path)
    for line in unexplained:
        click.echo(f"no reason: {printable(line)}")
    click.echo(f"{path}: {len(baseline.reasons)} deviations, {len(set(baseline.reasons.values()))} reasons")
    return not unexplained


@command.command()
@click.argument("results", nargs=-1, required=True, type=shared.FILE)
@click.option("-o", "--output", required=True, type=shared.FILE, help="The baseline to create or update.")
@click.option("--reasons", type=shared.FILE, help="A TOML file of reasons. Those in the baseline are kept.")
def write(results: Sequence[Path], output: Path, reasons: Path | None) -> None:
    """Record the deviations in result.json files. Exits 1 if one has no reason."""
    with shared.clear_errors():
        start, cases = _results(results)
        if len({seed_of(case.id) for case in cases} - {None}) > 1:
            raise Failure("the results have different fresh cases; certify with one --seed")
        if output.exists():
            start = replace(Baseline.load(output), tool=start.tool, version=start.version)
        sys.exit(ExitCode.PASS if _write(start, cases, reasons, output) else ExitCode.FAIL)


@command.command()
@click.argument("results", nargs=-1, required=True, type=shared.FILE)
@click.option(
    "--baseline", "path", type=shared.FILE, help="By default, the shipped one of that tool and version."
)
def check(results: Sequence[Path], path: Path | None) -> None:
    """Exit 1 if result.json files have a new deviation, or leave an entry of the baseline stale."""
    with shared.clear_errors():
        tool, cases = _results(results)
        baseline = Baseline.load(path) if path else Baseline.shipped(tool.tool, tool.version)
    if baseline is None:
        click.echo(printable(f"{tool.tool} {tool.version} has no baseline."))
        sys.exit(ExitCode.INCOMPLETE)
    lines = [f"new: {e}" for e in baseline.new(cases)] + [f"stale: {e}" for e in baseline.stale(cases)]
    click.echo("\n".join(map(printable, lines)) or "The deviations are exactly those of the baseline.")
    if unknown := sum(not baseline.covers(case) for case in cases):
        advice = "write it again" if baseline.seed is None else f"certify with --seed {baseline.seed}"
        click.echo(
            f"Not held to it: {counted(unknown, 'fresh case')} of another seed. To hold them, {advice}."
        )
    sys.exit(ExitCode.FAIL if lines else ExitCode.PASS)


@command.command()
@click.argument("tools", nargs=-1, type=click.Choice(_OPEN_TOOLS))
@shared.role_option
@shared.corpus_option
@shared.jobs_option
@click.option(
    "--out", type=shared.FOLDER, default="reports/out/baselines", show_default=True, help="For the results."
)
def refresh(tools: Sequence[str], roles: Sequence[Role], corpus: Path, jobs: int, out: Path) -> None:
    """Run built-in TOOLS (by default, all) on every profile, and rewrite their shipped baselines."""
    explained = True
    with shared.clear_errors():
        for name in tools or _OPEN_TOOLS:
            try:
                plan = Plan(
                    tool=find_tool(name), profile="", out=out, corpus=corpus, roles=roles, own=True, jobs=jobs
                )
                explained &= _refresh(name, replace(plan, seed=FIXED_SEED if is_whole(corpus) else None))
            except ToolAbsent as absent:
                click.echo(absent)
    sys.exit(ExitCode.PASS if explained else ExitCode.FAIL)


def _refresh(name: str, template: Plan) -> bool:
    cases: list[Graded] = []
    version = None
    for profile in PROFILES:
        plan = replace(template, profile=profile, out=template.out / name / profile)
        try:
            document = certify(plan)
        except NotApplying:
            continue
        save_result(document, plan.out)
        finish(plan)
        click.echo(printable(document["summary"], 400))
        cases, version = (
            cases + [Graded.from_json(case) for case in document["cases"]],
            document["tool"]["version"],
        )
    if version is None:
        return True
    old = Baseline.shipped(name, version) or Baseline(name, version)
    orphans = set(old.orphans(case.id for case in load_cases(template.corpus)))
    old = replace(
        old, reasons={entry: reason for entry, reason in old.reasons.items() if entry not in orphans}
    )
    return _write(old, cases, SHIPPED_REASONS, shipped_path(name, version))
