"""`gmljp2 compare`."""

import json
from collections.abc import Sequence
from pathlib import Path

import click

from gmljp2_conformance.certification.certifying import RESULT
from gmljp2_conformance.certification.protocol.documents import load
from gmljp2_conformance.commands.tool_options import FILE, clear_errors
from gmljp2_conformance.output import output_to, refuse_to_replace
from gmljp2_reports.comparison import comparison_lines, comparison_of
from gmljp2_reports.html import render


@click.command("compare")
@click.argument("results", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="RESULT...")
@click.option(
    "--format", "form", type=click.Choice(["text", "json", "html"]), default="text", show_default=True
)
@click.option("-o", "--output", type=FILE, help="Write to this file.")
def command(results: Sequence[Path], form: str, output: Path | None) -> None:
    """Put tools side by side. A RESULT is a result.json of `certify`, or its folder."""
    paths = [path / RESULT if path.is_dir() else path for path in results]
    refuse_to_replace(output, paths)
    with clear_errors():
        comparison = comparison_of([load(path, "certification") for path in paths])
    with output_to(output) as out:
        if form == "html":
            out.write(render(comparison))
        else:
            print(
                json.dumps(comparison, indent=1)
                if form == "json"
                else "\n".join(comparison_lines(comparison)),
                file=out,
            )
