"""`gmljp2 validate`."""

import io
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any

import click

from gmljp2_conformance.batch.interruption import Interruption
from gmljp2_conformance.batch.judging import Batch
from gmljp2_conformance.batch.protection import refuse_to_replace_delivered
from gmljp2_conformance.batch.skipped import Skipped
from gmljp2_conformance.batch.work import FileOutcome, Work
from gmljp2_conformance.failure import Failure, exit_code
from gmljp2_conformance.output import DRAFT_SUFFIX, output_to, refuse_to_replace
from gmljp2_conformance.repair.offer import with_offer
from gmljp2_conformance.reporting import FORMATS, WITH_FOOTPRINTS, WITH_THUMBNAILS, report_writer
from gmljp2_reference.delivery.editions import UnknownEdition, edition_number
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.delivery.together import one_data_set_conflict
from gmljp2_reference.profiles import PROFILES
from gmljp2_reports.progress import Progress
from gmljp2_reports.writer import Writer

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_LARGE_JUNIT = 25_000_000  # bytes; GitLab takes less than 30 MB


@click.command("validate")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option(
    "--profile", type=click.Choice(list(PROFILES)), help="Default: gmljp2 if the file holds GML, else jp2."
)
@click.option("--format", "output_format", type=click.Choice(FORMATS), default="text", show_default=True)
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Write the report to this file.")
@click.option(
    "-v", "--verbose", is_flag=True, help="Tell every file and finding in text, and name each skipped file."
)
@click.option(
    "--allow-incomplete", is_flag=True, help="Exit 0 when nothing fails but something is not checked."
)
@click.option(
    "-j", "--jobs", type=click.IntRange(min=1), metavar="N", help="Processes. Default: one per core."
)
@click.option("--dask", metavar="ADDRESS", help="Judge on the Dask cluster that has this scheduler.")
@click.option(
    "--checksum", is_flag=True, help="Give each file's SHA-256 in the report. This reads all of it."
)
@click.option("--thumbnails", is_flag=True, help="Show each image in the HTML report.")
@click.option(
    "--omit-passes", is_flag=True, help="In JUnit, give one test for all the rules that a file passes."
)
@click.option(
    "--deep",
    is_flag=True,
    help="Also check every packet and code-block, and the samples that a rule speaks of.",
)
@click.option("--gml", type=_FILE, help="The coverage GML that goes with the raster.")
@click.option("--metadata", type=_FILE, help="The ISO metadata. Default: NAME.xml beside the image.")
@click.option(
    "--grid", metavar="DESIGNATOR", help="Hold INSPIRE rasters to the zoned grid: a designator, or `zoned`."
)
@click.option(
    "--edition",
    type=click.Choice(["3.0", "3.1", "3.3", "current"]),
    help="Of INSPIRE's guidelines: 3.0 or 3.1 for Orthoimagery, 3.0 or 3.3 for Elevation.",
)
@click.option(
    "--one-data-set", is_flag=True, help="Judge the tiles of a folder together, as one INSPIRE data set."
)
@click.option(
    "--previous",
    type=click.Path(exists=True, path_type=Path),
    help="The data set's earlier edition: its GML, folder or archive.",
)
@click.option(
    "--capabilities", type=_FILE, help="The WMS or WMTS capabilities of the data set's view service."
)
@click.option("--sld", type=_FILE, help="The styles of the data set's view service.")
@click.option(
    "--schemas", type=click.Path(exists=True, file_okay=False, path_type=Path), help="The XSD mirror."
)
@click.option(
    "--allow-crs",
    type=int,
    multiple=True,
    metavar="EPSG",
    help="A code in DGIWG's geodetic registry, or in INSPIRE's CRS register.",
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
    omit_passes: bool,
    jobs: int | None,
    dask: str | None,
    **fields: Any,
) -> None:
    """Judge files against a profile.

    A PATH is a file, a folder, a zip archive, or the URL of one of these.
    """
    if jobs is not None and dask is not None:
        raise click.UsageError("--jobs and --dask exclude each other: a cluster has its own workers")
    try:
        fields["edition"] = edition_number(profile, fields["edition"])
    except UnknownEdition as error:
        raise click.UsageError(str(error)) from error
    options = Options(**fields)
    if conflict := one_data_set_conflict(profile, options):
        raise click.UsageError(conflict)
    if options.thumbnails and output_format not in WITH_THUMBNAILS:
        raise click.UsageError("--thumbnails needs --format html, json or jsonl")
    if omit_passes and output_format != "junit":
        raise click.UsageError("--omit-passes needs --format junit")
    more_options = {"profile": profile, "allow_incomplete": allow_incomplete, "omit_passes": omit_passes}
    run = None
    if output_format != "jsonl":
        from gmljp2_conformance.batch.run_record import run_record

        run = run_record(options, **more_options)
    work = Work(
        profile, options, as_text=output_format == "jsonl", footprints=output_format in WITH_FOOTPRINTS
    )
    refuse_to_replace(output, [*paths, *work.option_paths.values()])
    refuse_to_replace_delivered(output)
    batch = Batch(paths, work, jobs, dask)
    skipped = Skipped(sys.stderr, each=verbose, own_draft=DRAFT_SUFFIX)
    shares_terminal = output is None and sys.stdout.isatty() and (verbose or output_format != "text")
    with Interruption() as interruption, output_to(output) as out:
        writer = report_writer(
            output_format,
            out,
            options,
            verbose=verbose,
            run=run,
            omit_passes=omit_passes,
            job_of=batch.job_of,
        )
        is_opened = shares_terminal and output_format not in ("text", "jsonl")  # the document's head is out
        with Progress(io.StringIO() if is_opened else sys.stderr) as progress:
            judged = batch.outcomes(skipped, interruption, progress.keep_alive)
            outcomes = (with_offer(outcome, options, paths) for outcome in judged)
            verdicts = _report(outcomes, writer, out, progress, shares_terminal)
        is_told_once = output_format == "text" and output is None  # on standard error
        writer.finish(None if is_told_once else skipped.to_json())
    skipped.summarise()
    if output_format == "junit" and not omit_passes:
        _warn_if_large(writer)
    if batch.cut_short:
        raise Failure(f"{batch.cut_short}, so the report is partial")
    sys.exit(exit_code(verdicts, allow_incomplete=allow_incomplete))


def _warn_if_large(writer: Writer) -> None:
    from gmljp2_reports.junit import JunitWriter

    if isinstance(writer, JunitWriter) and writer.size > _LARGE_JUNIT:
        advice = "which some CI servers refuse; --omit-passes makes it much smaller"
        click.echo(f"note: the report has {writer.size / 1e6:.0f} MB, {advice}", err=True)


def _report(
    outcomes: Iterable[FileOutcome], writer: Writer, out: IO[str], progress: Progress, shares_terminal: bool
) -> set[str]:
    verdicts = set()
    for verdict, file in outcomes:
        if shares_terminal:
            progress.end()
        if isinstance(file, str):
            out.write(file + "\n")
        else:
            writer.add(file)
        out.flush()
        verdicts.add(verdict)
        progress.advance(verdict)
    return verdicts
