"""`gmljp2 validate`."""

import sys
from pathlib import Path
from typing import Any

import click

from gmljp2_conformance.commands.failure import exit_code
from gmljp2_conformance.output import output_to, refuse_to_replace
from gmljp2_conformance.reporting import FORMATS, report_writer
from gmljp2_reference.options import Options
from gmljp2_reference.profiles import PROFILES
from gmljp2_reference.validation import validate
from gmljp2_reports.progress import Progress

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command("validate")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option(
    "--profile", type=click.Choice(list(PROFILES)), help="Default: gmljp2 if the file holds GML, else jp2."
)
@click.option("--format", "output_format", type=click.Choice(FORMATS), default="text", show_default=True)
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Write the report to this file.")
@click.option("-v", "--verbose", is_flag=True, help="In text, tell every file and every finding in full.")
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
    verbose: bool,
    allow_incomplete: bool,
    **fields: Any,
) -> None:
    """Judge files against a profile."""
    options = Options(**fields)
    refuse_to_replace(output, [*paths, options.gml, options.metadata])
    verdicts = set()
    with output_to(output) as out, Progress(sys.stderr, len(paths)) as progress:
        writer = report_writer(output_format, out, options, verbose=verbose)
        for path in paths:
            file = validate(path, profile, options).to_json()
            verdicts.add(file["verdict"])
            writer.add(file)
            progress.advance(file["verdict"])
        progress.wipe()
        writer.finish()
    sys.exit(exit_code(verdicts, allow_incomplete=allow_incomplete))
