"""Joins the validator's results to the writer of a report."""

from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import replace
from typing import IO

from gmljp2_conformance.batch.places import Opener
from gmljp2_conformance.batch.work import Job
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.documents import rules_used
from gmljp2_reference.results import FORMAT_VERSION
from gmljp2_reports.writer import Json, JsonLinesWriter, JsonWriter, Requirements, Writer

FORMATS = ("text", "json", "jsonl", "junit", "html", "geojson")
WITH_FOOTPRINTS = ("json", "jsonl", "html", "geojson")
WITH_THUMBNAILS = ("json", "jsonl", "html")


def report_writer(
    output_format: str,
    out: IO[str],
    options: Options,
    *,
    verbose: bool = False,
    run: Json | None = None,
    omit_passes: bool = False,
    job_of: Callable[[str], Job | None] = lambda _: None,
) -> Writer:
    """`options` are those that the files were judged with. `job_of` tells where the file of a path was read."""
    requirements = Requirements(lambda profile: rules_used([profile], options.edition))
    if output_format == "json":
        return JsonWriter(out, requirements, FORMAT_VERSION, run)
    if output_format == "jsonl":
        return JsonLinesWriter(out)
    if output_format == "geojson":
        from gmljp2_reports.geojson import GeoJsonWriter

        return GeoJsonWriter(out, requirements, run)
    if output_format == "junit":
        from gmljp2_reports.junit import JunitWriter

        return JunitWriter(out, requirements, run, omit_passes=omit_passes)
    if output_format == "html":
        from gmljp2_reports.html.validation import HtmlWriter

        opener = Opener()

        def illustrate(file: Json, places: list[Json]) -> Json:
            return with_evidence(file, places, options=options, opener=opener, job=job_of(file["path"]))

        return HtmlWriter(out, requirements, illustrate, run)
    from gmljp2_reports.terminal import TextWriter

    return TextWriter(out, requirements, verbose=verbose, run=run)


def with_evidence(
    file: Json, places: Iterable[Json], *, options: Options, opener: Opener, job: Job | None = None
) -> Json:
    """The file with `evidence` for these places; as it was, if it can no longer be read."""
    from gmljp2_reference.read.excerpts import excerpts

    if "error" in file:  # whatever crashed a rule might now cost the whole report
        return file
    try:
        with ExitStack() as stack:
            source = stack.enter_context(opener.open(job.place if job else opener.place_named(file["path"])))
            if job and job.gml:
                options = replace(options, gml=stack.enter_context(opener.open(job.gml)))
            return {**file, "evidence": excerpts(source, file["profile"], options, places)}
    except OSError:
        return file
