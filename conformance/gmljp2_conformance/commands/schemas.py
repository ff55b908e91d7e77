"""`gmljp2 schemas`."""

from pathlib import Path

import click

from gmljp2_conformance.failure import ExitCode, Failure
from gmljp2_reference.schemas.closure import ENTRY_POINTS, examine
from gmljp2_reference.schemas.install import InstallError, install
from gmljp2_reference.schemas.mirror import ENVIRONMENT_VARIABLE, cache_folder, find_mirror

_PATH = click.Path(path_type=Path)


@click.group("schemas")
def command() -> None:
    """Install or examine the local mirror of the official XSDs."""


@command.command("install")
@click.option("--from", "copy", type=_PATH, help="A folder or zip of a mirror, for closed networks.")
@click.option("--base-url", metavar="URL", help="Fetch URL/HOST/PATH instead of https://HOST/PATH.")
@click.option("--to", "target", type=_PATH, metavar="DIR", help="Install here instead of the user cache.")
def install_command(copy: Path | None, base_url: str | None, target: Path | None) -> None:
    """Fetch the XSDs from their publishers. A failure leaves the mirror as it was."""
    if copy is not None and base_url is not None:
        raise click.UsageError("--from and --base-url exclude each other")
    target = target or cache_folder()
    try:
        count = install(target, copy=copy, base_url=base_url)
    except InstallError as error:
        raise Failure(f"nothing was installed: {error}") from error
    click.echo(f"Installed {count} schemas in {target}")
    in_use = find_mirror()
    if in_use is None or in_use.resolve() != target.resolve():
        click.echo(f"To use them, give that folder to --schemas or {ENVIRONMENT_VARIABLE}.")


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
                f"Complete: {len(closure.files)} schemas; all {len(ENTRY_POINTS)} entry points compile."
            )
            return
        click.echo("\n  ".join(["Incomplete:", *closure.problems]))
    click.echo("Run `gmljp2 schemas install`; on a closed network, add --from with a folder or zip.")
    raise click.exceptions.Exit(ExitCode.INCOMPLETE)
