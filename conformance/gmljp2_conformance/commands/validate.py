"""`gmljp2 validate`."""

import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any

import click

from gmljp2_conformance.commands.failure import exit_code
from gmljp2_conformance.output import output_to, refuse_to_replace
from gmljp2_reference.documents import results_document, rules_used
from gmljp2_reference.options import Options
from gmljp2_reference.profiles import PROFILES
from gmljp2_reference.results import FileResult
from gmljp2_reference.validation import validate
from gmljp2_reports.terminal import file_report

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


def _write_text(results: Iterable[FileResult], out: IO[str]) -> None:
    for result in results:
        requirements = {entry["id"]: entry for entry in rules_used([result.profile])}
        out.writelines(f"{line}\n" for line in file_report(result.to_json(), requirements))


def _write_json(results: Iterable[FileResult], out: IO[str]) -> None:
    out.write(json.dumps(results_document(results)) + "\n")


def _write_json_lines(results: Iterable[FileResult], out: IO[str]) -> None:
    out.writelines(json.dumps(result.to_json()) + "\n" for result in results)


_WRITERS = {"text": _write_text, "json": _write_json, "jsonl": _write_json_lines}


@click.command("validate")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option(
    "--profile", type=click.Choice(list(PROFILES)), help="Default: gmljp2 if the file holds GML, else jp2."
)
@click.option(
    "--format", "output_format", type=click.Choice(list(_WRITERS)), default="text", show_default=True
)
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Write the report to this file.")
@click.option(
    "--allow-incomplete", is_flag=True, help="Exit 0 when nothing fails but something is not checked."
)
@click.option("--deep", is_flag=True, help="Also walk the packets and decode the samples.")
@click.option("--gml", type=_FILE, help="The coverage GML that goes with the raster.")
@click.option("--metadata", type=_FILE, help="The ISO metadata. Default: NAME.xml beside the image.")
@click.option(
    "--schemas", type=click.Path(exists=True, file_okay=False, path_type=Path), help="The XSD mirror."
)
@click.option(
    "--allow-crs", type=int, multiple=True, metavar="EPSG", help="A code in DGIWG's geodetic registry."
)
@click.option(
    "--allow-classification", multiple=True, metavar="WORD", help="A keyword of your own code list."
)
def command(
    paths: tuple[str, ...],
    profile: str | None,
    output_format: str,
    output: Path | None,
    allow_incomplete: bool,
    **fields: Any,
) -> None:
    """Judge files against a profile."""
    options = Options(**fields)
    refuse_to_replace(output, [*paths, options.gml, options.metadata])
    results = [validate(path, profile, options) for path in paths]
    with output_to(output) as out:
        _WRITERS[output_format](results, out)
    sys.exit(exit_code({result.verdict for result in results}, allow_incomplete=allow_incomplete))
