"""`gmljp2 verify`."""

import sys
from pathlib import Path

import click

from gmljp2_conformance.certification.results.saving import printable
from gmljp2_conformance.certification.results.sealing import SIGNATURE, load_key
from gmljp2_conformance.certification.verifying import verify
from gmljp2_conformance.commands import tool_options as shared
from gmljp2_conformance.failure import exit_code


@click.command("verify")
@click.argument("folder", metavar="DIR", type=shared.FOLDER)
@click.option(
    "--key", type=shared.FILE, help="The tester's public key, whose signature the result must have."
)
def command(folder: Path, key: Path | None) -> None:
    """Grade the record in a folder of `certify` again.

    Exits 1 if result.json or report.html does not follow from it, and 3 if that cannot be told.
    """
    with shared.clear_errors():
        found = verify(folder, load_key(key, private=False) if key else None)
    lines = [*(f"changed: {change}" for change in found.changes), *found.gaps]
    if not lines:
        lines = ["The result and its page follow from the record:", found.document["summary"]]
    if key and not found.changes:
        lines.append(f"It is signed with the key of {key}.")
    elif not found.changes:
        is_signed = (folder / SIGNATURE).is_file()
        lines.append("Its signature is checked only with --key." if is_signed else "It is not signed.")
    click.echo("\n".join(printable(line, 1000) for line in lines))
    sys.exit(exit_code([found.verdict], allow_incomplete=False))
