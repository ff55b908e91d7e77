"""Joins the validator's results to the writer of a report."""

from collections.abc import Iterable
from functools import partial
from typing import IO

from gmljp2_conformance.batch.places import Opener
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.documents import rules_used
from gmljp2_reference.results import FORMAT_VERSION
from gmljp2_reports.terminal import TextWriter
from gmljp2_reports.writer import Json, JsonLinesWriter, JsonWriter, Requirements, Writer

FORMATS = ("text", "json", "jsonl", "junit", "html")


def report_writer(output_format: str, out: IO[str], options: Options, *, verbose: bool = False) -> Writer:
    """`options` are those that the files were judged with."""
    requirements = Requirements(lambda profile: rules_used([profile], options.edition))
    if output_format == "json":
        return JsonWriter(out, requirements, FORMAT_VERSION)
    if output_format == "jsonl":
        return JsonLinesWriter(out)
    if output_format == "junit":
        from gmljp2_reports.junit import JunitWriter

        return JunitWriter(out, requirements)
    if output_format == "html":
        from gmljp2_reports.html.validation import HtmlWriter

        return HtmlWriter(out, requirements, partial(with_evidence, options=options, opener=Opener()))
    return TextWriter(out, requirements, verbose=verbose)


def with_evidence(file: Json, places: Iterable[Json], *, options: Options, opener: Opener) -> Json:
    """The file with `evidence` for these places; as it was, if it can no longer be read."""
    from gmljp2_reference.read.excerpts import excerpts

    if "error" in file:  # whatever crashed a rule might now cost the whole report
        return file
    try:
        with opener.open(opener.place_named(file["path"])) as source:
            return {**file, "evidence": excerpts(source, file["profile"], options, places)}
    except OSError:
        return file
