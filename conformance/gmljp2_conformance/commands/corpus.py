"""`gmljp2 corpus`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar
from zipfile import BadZipFile, ZipFile

import click

from gmljp2_conformance.failure import ExitCode, Failure
from gmljp2_conformance.output import replacing
from gmljp2_corpus.exporting import export_folder, export_zip
from gmljp2_corpus.folders import new_corpus_folder, stray_files
from gmljp2_corpus.manifest import SHIPPED, Case, ManifestError, load_cases, manifest_lines
from gmljp2_corpus.selection import NoSuchCases, select
from gmljp2_reference.profiles import PROFILES, all_rules
from gmljp2_reports.text import printable

Command = TypeVar("Command", bound=Callable[..., None])

_PATH = click.Path(path_type=Path)
_FILTERS = (
    click.option(
        "--profile", type=click.Choice(list(PROFILES)), multiple=True, help="Cases of this profile."
    ),
    click.option("--requirement", metavar="ID", multiple=True, help="Cases on which it fails or warns."),
    click.option("--feature", multiple=True, help="Cases with this feature, such as 'opacity:*'."),
    click.option("--case", metavar="ID", multiple=True, help="Cases by ID, such as 'dgiwg/limits/*'."),
    click.option("--valid/--broken", default=None, help="Cases that fail nothing, or something."),
    click.option("--corpus", type=_PATH, default=SHIPPED, help="Another corpus than the shipped one."),
)


def _filtered(function: Command) -> Command:
    for option in reversed(_FILTERS):
        function = option(function)
    return function


@contextmanager
def _clear_errors() -> Iterator[None]:
    try:
        yield
    except (OSError, BadZipFile, ManifestError, NoSuchCases) as error:
        raise Failure(printable(str(error))) from error


def _with_members(rule_id: str) -> list[str]:
    members = all_rules()[rule_id].members if rule_id in all_rules() else ()
    return [rule_id, *(inner for member in members for inner in _with_members(member))]


def _selected(requirement: tuple[str, ...], **filters: Any) -> list[Case]:
    return select(requirement=[name for rule_id in requirement for name in _with_members(rule_id)], **filters)


@click.group("corpus")
def command() -> None:
    """List, export, build and verify the files with known answers."""


@command.command("list")
@_filtered
@click.option(
    "--format", "output_format", type=click.Choice(["text", "json"]), default="text", show_default=True
)
def list_cases(output_format: str, **filters: Any) -> None:
    """List cases, with what each is about."""
    with _clear_errors():
        cases = _selected(**filters)
    if output_format == "json":
        sys.stdout.writelines(manifest_lines(cases))
        return
    width = max((len(case.id) for case in cases), default=0)
    for case in cases:
        click.echo(
            printable(f"{case.id:<{width}}  {'valid ' if case.valid else 'broken'}  {case.description}")
        )


@command.command("export")
@click.argument("target", metavar="DIR|FILE.zip", type=_PATH)
@_filtered
@click.option("--large", is_flag=True, help="Also the cases of real sizes, which are built on first use.")
def export(target: Path, **filters: Any) -> None:
    """Copy cases, with their manifest and its README, to a folder or a zip archive."""
    with _clear_errors():
        cases = _selected(**filters)
        if target.suffix.lower() == ".zip":
            with replacing(target, "wb") as archive:
                export_zip(cases, archive)
        else:
            export_folder(cases, target)
    click.echo(f"Exported {len(cases)} case(s) to {target}")


@command.command("build")
@click.argument("folder", metavar="[DIR]", type=_PATH, default=SHIPPED)
def build(folder: Path) -> None:
    """Build every case from its recipe; by default, in place of the shipped corpus."""
    from gmljp2_corpus.building import build_corpus

    with _clear_errors(), new_corpus_folder(folder) as scratch:
        count = len(build_corpus(scratch))
    click.echo(f"Built {count} cases in {folder}")


@command.command("verify")
@click.argument("target", metavar="[DIR|FILE.zip]", type=_PATH, default=SHIPPED)
def verify(target: Path) -> None:
    """Check every file against its hash in the manifest; by default, those of the shipped corpus."""
    with _clear_errors(), TemporaryDirectory() as scratch:
        root = target if not target.is_file() else _unpacked(target, Path(scratch))
        cases = load_cases(root)
        damaged = [(file, (root / file).exists()) for case in cases for file in case.damaged_files()]
        strays = stray_files(root)
    for file, exists in damaged:
        click.echo(f"{'changed' if exists else 'missing'}  {printable(file)}")
    click.echo(
        f"{len(cases)} case(s), {len(damaged)} file(s) changed or missing, {len(strays)} not in the manifest"
    )
    sys.exit(ExitCode.FAIL if damaged else ExitCode.PASS)


def _unpacked(archive: Path, folder: Path) -> Path:
    with ZipFile(archive) as members:
        members.extractall(folder)
    return folder


@command.command("coverage")
@click.option("--corpus", type=_PATH, default=SHIPPED, help="Another corpus than the shipped one.")
def coverage(corpus: Path) -> None:
    """Count the valid and broken cases of each profile, box, marker, CRS and encoding, by parsing the files."""
    from gmljp2_conformance.corpus_coverage import coverage_page, coverage_table

    with _clear_errors():
        click.echo("\n".join(coverage_page(coverage_table(load_cases(corpus)))))
