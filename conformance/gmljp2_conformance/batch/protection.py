"""Keeps a report from replacing any file of a delivery, even one that the run has not come to yet."""

from pathlib import Path

from gmljp2_conformance.batch import kinds
from gmljp2_conformance.batch.kinds import Kind
from gmljp2_conformance.failure import Failure
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.io.xml import is_xml

_REPORT_STARTS = (b"<!doctype html", b"<html", b"<testsuite")
_START = 512


def refuse_to_replace_delivered(output: Path | None) -> None:
    """Links and references can make an input of a file anywhere, so this goes by what the file is."""
    try:
        what = _delivered_as(output.resolve()) if output and output.is_file() else None
    except OSError:
        return  # what cannot be read is no input
    if what is not None:
        raise Failure(f"the output {str(output)!r} may be one of the inputs: it is {what}. Name another file")


def _delivered_as(path: Path) -> str | None:
    with path.open("rb") as file:
        start = file.read(_START)
    kind = kinds.kind_sniffed(path.name, start)
    if kind not in (None, Kind.XML):
        return f"a {kind} file"
    if any(mark in start.lower() for mark in _REPORT_STARTS):
        return None
    if kind == Kind.XML and any(_is_image_for(other, path) for other in path.parent.iterdir()):
        return "the companion of an image"
    return "an XML document that is no report" if is_xml(BytesSource(start)) else None


def _is_image_for(other: Path, companion: Path) -> bool:
    return other.stem == companion.stem and kinds.kind_named(other.name) not in (None, Kind.XML, Kind.ARCHIVE)
