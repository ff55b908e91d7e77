"""Joins the validator's results to the writer of a report."""

from typing import IO

from gmljp2_reference.documents import rules_used
from gmljp2_reference.options import Options
from gmljp2_reference.results import FORMAT_VERSION
from gmljp2_reports.terminal import TextWriter
from gmljp2_reports.writer import JsonLinesWriter, JsonWriter, Requirements, Writer

FORMATS = ("text", "json", "jsonl", "junit")


def report_writer(output_format: str, out: IO[str], options: Options, *, verbose: bool = False) -> Writer:
    """`options` are those that the files were judged with."""
    requirements = Requirements(lambda profile: rules_used([profile]))
    if output_format == "json":
        return JsonWriter(out, requirements, FORMAT_VERSION)
    if output_format == "jsonl":
        return JsonLinesWriter(out)
    if output_format == "junit":
        from gmljp2_reports.junit import JunitWriter

        return JunitWriter(out, requirements)
    return TextWriter(out, requirements, verbose=verbose)
