"""`gmljp2 diff`."""

import json
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import click

from gmljp2_conformance.certification.protocol.documents import load
from gmljp2_conformance.certification.results.comparing import compare
from gmljp2_conformance.certification.results.saving import printable
from gmljp2_conformance.commands.tool_options import FILE, clear_errors
from gmljp2_conformance.failure import ExitCode


@click.command("diff")
@click.argument("old", type=FILE)
@click.argument("new", type=FILE)
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text", show_default=True)
def command(old: Path, new: Path, form: str) -> None:
    """Compare two result.json files of `certify`. Exits 1 if something that was correct no longer is."""
    with clear_errors():
        changes = compare(load(old, "certification"), load(new, "certification"))
    click.echo(json.dumps(changes, indent=1) if form == "json" else "\n".join(_lines(changes)))
    sys.exit(ExitCode.FAIL if changes["regressed"] else ExitCode.PASS)


def _lines(changes: Mapping[str, Any]) -> Iterator[str]:
    for side in ("old", "new"):
        yield printable("{side}: {name} {version}, {profile}: {verdict}".format(side=side, **changes[side]))
    if changes["old"]["corpus"] != changes["new"]["corpus"]:
        yield "The two come from different corpora."
    for kind in ("regressed", "mended", "changed"):
        yield f"{len(changes[kind])} {kind}"
        for each in changes[kind]:
            step = f"{each['old'] or '-'} -> {each['new'] or '-'}"
            yield "  " + printable(
                f"{each['role']} {each['case']} {each['aspect']}: {step}. {each['message']}"
            )
    for kind, side in (("added", "new"), ("removed", "old")):
        if changes[kind]:
            verb = "case is" if len(changes[kind]) == 1 else "cases are"
            yield f"{len(changes[kind])} {verb} in the {side} result only"
