"""`gmljp2 repair`."""

import os
import sys
from collections import Counter
from pathlib import Path
from typing import Any

import click

from gmljp2_conformance.batch.interruption import Interruption
from gmljp2_conformance.failure import ExitCode, Failure, exit_code
from gmljp2_conformance.repair.facts import Facts, read_facts, template
from gmljp2_conformance.repair.files import (
    Targets,
    companions_of,
    files_in,
    is_jpeg_2000,
    left_behind,
    make_folder,
)
from gmljp2_conformance.repair.offer import PROFILES, TRUSTS
from gmljp2_conformance.repair.plan import Plan, plan_repair
from gmljp2_conformance.repair.request import MissingFacts, Refusal, Request
from gmljp2_reference.delivery.editions import UnknownEdition, edition_number
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.io.source import FileSource
from gmljp2_reference.profiles import rules_of
from gmljp2_reference.results import FileResult, Status
from gmljp2_reference.validation import unreadable
from gmljp2_reports.text import counted, printable

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_VERDICT_OF_REFUSAL = {ExitCode.FAIL: "fail", ExitCode.ERROR: "error"}


@click.command("repair")
@click.argument("source", metavar="IN", type=click.Path(exists=True, path_type=Path))
@click.argument("out", metavar="OUT", type=click.Path())
@click.option("--profile", type=click.Choice(PROFILES), required=True, help="What the output is to pass.")
@click.option("--facts", type=_FILE, help="A TOML file with what the image cannot tell, such as its title.")
@click.option(
    "--metadata", type=_FILE, help="The ISO record to embed. Default: the file's own, else NAME.xml."
)
@click.option(
    "--trust", type=click.Choice(TRUSTS), help="The source of the place, where that is in question."
)
@click.option("--dry-run", is_flag=True, help="Say what would change, and write nothing.")
@click.option("--force", is_flag=True, help="Replace outputs that exist. An input is never replaced.")
@click.option(
    "--allow-incomplete", is_flag=True, help="Exit 0 when nothing fails but something is not checked."
)
@click.option(
    "--schemas", type=click.Path(exists=True, file_okay=False, path_type=Path), help="The XSD mirror."
)
@click.option("--edition", type=click.Choice(["3.0", "3.1", "current"]), help="Of INSPIRE's guidelines.")
@click.option("--allow-crs", type=int, multiple=True, metavar="EPSG", help="As for validate.")
@click.option(
    "--allow-classification", multiple=True, metavar="WORD", help="A keyword of your own code list."
)
def command(
    source: Path,
    out: str,
    profile: str,
    facts: Path | None,
    trust: str | None,
    dry_run: bool,
    force: bool,
    allow_incomplete: bool,
    **fields: Any,
) -> None:
    """Write a conforming file around the same codestreams. IN and OUT are files, or folders.

    It exits as validate would on the output. It writes nothing and exits 2 where it needs a fact or a choice, and 1
    where the image needs new coding.
    """
    try:
        fields["edition"] = edition_number(profile, fields["edition"])
    except UnknownEdition as error:
        raise click.UsageError(str(error)) from error
    request = Request(profile, read_facts(facts) if facts else Facts(), trust, Options(**fields))
    output, is_folder = Path(out), source.is_dir()
    is_into_folder = is_folder or output.is_dir() or out.endswith(("/", os.sep))
    present = _contents(source, output) if is_folder else [source]
    images = [path for path in present if is_jpeg_2000(path)] if is_folder else present
    if not images:
        raise Failure(f"there is nothing to repair: {str(source)!r} holds no JPEG 2000 file")
    named = [path.resolve() for path in (facts, fields["metadata"]) if path]
    targets = Targets([*present, *named], force=force)
    missing: list[str] = []

    def verdict_on(path: Path) -> str:
        within = path.parent.relative_to(source) if is_folder else Path()
        into = output / within if is_into_folder else None
        try:
            return _repair(path, into, output, request, targets, named, dry_run=dry_run).verdict
        except Refusal as refusal:
            missing.extend(refusal.keys if isinstance(refusal, MissingFacts) else ())
            _say(f"{path}: not written: {refusal.lines[0]}", *refusal.lines[1:], err=True)
            return _VERDICT_OF_REFUSAL[refusal.exit_code]

    with Interruption() as interruption:  # any request to end unwinds, which removes the draft
        verdicts = Counter(interruption.watch(map(verdict_on, images)))
    if is_folder:
        done = verdicts["pass"] + verdicts["incomplete"]
        others = sum(path.resolve() not in named for path in set(present) - set(images))
        summary = f"{done:,} of {counted(len(images), 'image')} {'can be ' * dry_run}repaired"
        _say(summary + f"; {counted(others, 'other file')} not copied" * bool(others), err=True)
    if missing:
        _say(
            f"Fill in these lines, and {f'add them to {facts}' if facts else 'give them with --facts'}:",
            err=True,
        )
        click.echo(template(missing), nl=False)
    sys.exit(exit_code(verdicts, allow_incomplete=allow_incomplete))


def _contents(folder: Path, output: Path) -> list[Path]:
    if output.resolve().is_relative_to(folder.resolve()):
        raise Failure(f"the output {str(output)!r} lies in the input folder: name a folder outside it")
    if output.exists() and not output.is_dir():
        raise Failure(f"the input is a folder, but the output {str(output)!r} is not")
    return list(files_in(folder))


def _repair(
    path: Path,
    into: Path | None,
    output: Path,
    request: Request,
    targets: Targets,
    named: list[Path],
    *,
    dry_run: bool,
) -> FileResult:
    """Into a folder, under its own name with a suffix that suits it; else to `output`."""
    try:
        with FileSource(path) as source:
            plan = plan_repair(source, request)
            target = output if into is None else into / path.name
            if target.suffix.lower() not in plan.suffixes and into:
                target = target.with_suffix(plan.suffixes[0])
            elif target.suffix.lower() not in plan.suffixes and request.is_dgiwg:
                cause = ", since its transparency needs JPX" * (len(plan.suffixes) == 1)
                raise Refusal(f"the output's name must end in {' or '.join(plan.suffixes)}{cause}")
            companions = companions_of(source)
            targets.claim(target, [path.with_name(name) for name in companions])
            if into and not dry_run:
                make_folder(into)
            result = plan.result if dry_run else targets.write(plan, target, request)
    except OSError as error:
        raise Refusal(unreadable(error, str(path))) from error
    except Failure as failure:
        raise Refusal(failure.message) from failure
    _report(f"{path} -> {target}{' (dry run)' * dry_run}", plan, left_behind(path, companions, named), result)
    return result


def _report(heading: str, plan: Plan, companions: list[str], result: FileResult) -> None:
    groups = {rule.id for rule in rules_of(result.profile) if rule.members}
    remarks = {
        finding.message: f"{finding.status} {rule.id}: {finding.message}"
        for rule in reversed(result.results)
        if rule.id not in groups
        for finding in rule.findings
        if finding.status in (Status.WARN, Status.NOT_CHECKED)
    }
    left = [f"not copied: {', '.join(companions)}"] if companions else []
    changes = plan.changes or ["nothing to change: the output is a copy"]
    _say(
        f"{heading}: {result.verdict} under {result.profile}", *changes, *plan.notes, *left, *remarks.values()
    )


def _say(first: str, *details: str, err: bool = False) -> None:
    click.echo("\n  ".join(map(printable, (first, *details))), err=err)
