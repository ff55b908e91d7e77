"""`gmljp2 schemas`."""

from pathlib import Path

import click

from gmljp2_conformance.failure import ExitCode, Failure
from gmljp2_reference.schemas.closure import Closure, examine
from gmljp2_reference.schemas.install import InstallError, fill
from gmljp2_reference.schemas.mirror import ENVIRONMENT_VARIABLE, SUPPLEMENT, cache_folder, find_mirror
from gmljp2_reports.text import printable

_PATH = click.Path(path_type=Path)


@click.group("schemas")
def command() -> None:
    """Install or examine the local mirror of the official XSDs."""


@command.command("install")
@click.option(
    "--from",
    "copies",
    type=_PATH,
    multiple=True,
    help="A folder or zip of schemas, for closed networks. Repeatable.",
)
@click.option("--base-url", metavar="URL", help="Fetch URL/HOST/PATH instead of https://HOST/PATH.")
@click.option("--to", "target", type=_PATH, metavar="DIR", help="Install here instead of the user cache.")
def install_command(copies: tuple[Path, ...], base_url: str | None, target: Path | None) -> None:
    """Fetch the XSDs from their publishers. Exits with 3 if only some came, and with 2 if none is installed."""
    if copies and base_url is not None:
        raise click.UsageError("--from and --base-url exclude each other")
    target = target or cache_folder()
    try:
        installed = fill(target, copies, base_url)
    except InstallError as error:
        hint = "" if copies else "; on a closed network, use --from"
        raise Failure(f"nothing was installed: {error}{hint}") from error
    click.echo(f"Installed {installed.count} schemas in {target}")
    in_use = find_mirror()
    if in_use is None or in_use.resolve() != target.resolve():
        click.echo(f"To use them, give that folder to --schemas or {ENVIRONMENT_VARIABLE}.")
    _mention_supplement(installed.mirror)
    if installed.problems:
        _list_problems(installed.problems)
        raise click.exceptions.Exit(ExitCode.INCOMPLETE)


def _list_problems(problems: list[str]) -> None:
    click.echo("\n  ".join(["Incomplete:", *map(printable, problems)]))
    click.echo("A rule that needs one of these is not checked until the mirror has it.")


def _mention_supplement(mirror: Closure) -> None:
    if SUPPLEMENT not in mirror.usable:
        click.echo(
            f"Records that use GML 3.2.0 are not validated without {SUPPLEMENT} and its imports. "
            "`gmljp2 schemas install` adds them, from their publisher or --from a copy."
        )


@command.command("status")
@click.option("--schemas", type=_PATH, metavar="DIR", help="Examine this mirror instead of the one in use.")
def status_command(schemas: Path | None) -> None:
    """Say which mirror is in use, and whether it is complete. Exits with 3 if it is not."""
    mirror = find_mirror(schemas)
    if mirror is None or not mirror.is_dir():
        click.echo(f"No mirror at {mirror or cache_folder()}: schema validity is not checked.")
    else:
        closure = examine(mirror)
        click.echo(f"Mirror: {mirror}")
        if not closure.problems:
            click.echo(
                f"Complete: {len(closure.files)} schemas; all {len(closure.usable)} entry points compile."
            )
            _mention_supplement(closure)
            return
        _list_problems(closure.problems)
    click.echo("Run `gmljp2 schemas install`; on a closed network, add --from with a folder or zip.")
    raise click.exceptions.Exit(ExitCode.INCOMPLETE)
