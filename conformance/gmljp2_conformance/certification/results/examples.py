"""Adds to each failure what makes it an example for somebody else: its size, its files, and whether others read it."""

import gzip
import io
import tarfile
from base64 import b64encode
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from gmljp2_conformance.certification.tasks.parts import whole_id
from gmljp2_corpus.large import LARGE
from gmljp2_reports.causes import causes_of

_LARGEST_PASTED = 30_000  # bytes; in Base64 they still fit the 65,536 characters of an issue on GitHub
# The files that none of OpenJPEG, Grok and FFmpeg reads, by their features or their ID. See docs/codec.md.
_UNCORROBORATED = {
    "32-bit samples": {"bits:32", "file:jpeg2000"},
    "a region of interest on 16-bit samples": {"marker:RGN", "bits:16"},
    "PPM with interleaved tile-parts": {"jp2/coding-pairs/mixed-ppm"},
    "a PPT index that starts again in each tile-part": {"jp2/ppt/index-restarts"},
    "an opacity channel beside a palette": {"colour:palette", "opacity:channel"},
}


def uncorroborated(name: str, features: Iterable[str]) -> str | None:
    """The kind of a case's file, if its truth rests on our codec and our reading of the standard alone."""
    traits = {whole_id(name), *features}
    return next((kind for kind, needed in _UNCORROBORATED.items() if needed <= traits), None)


def with_examples(document: dict[str, Any], out: Path) -> dict[str, Any]:
    """`out` holds the failures' files."""
    for case in (case for case in document["cases"] if "evidence" in case):
        if files := _inputs(case, out):
            case["evidence"]["bytes"] = sum(path.stat().st_size for path in files.values())
        is_read = case["role"] == "reader" and case["valid"]
        if is_read and (kind := uncorroborated(case["id"], case["features"])):
            case["evidence"]["uncorroborated"] = kind
    for cause in causes_of(document):
        case = cause.smallest.case
        if (files := _inputs(case, out)) and len(archive := _packed(files)) <= _LARGEST_PASTED:
            case["evidence"]["archive"] = b64encode(archive).decode()
    return document


def _inputs(case: Mapping[str, Any], out: Path) -> dict[str, Path]:
    """By the names under which the tool was given them. A large case's are not kept."""
    if "evidence" not in case or LARGE in case["features"]:
        return {}
    folder = (out / case["evidence"]["file"]).parent
    found = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return {path.relative_to(folder.parent).as_posix(): path for path in found}


def _packed(files: Mapping[str, Path]) -> bytes:
    """Without times or owners."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for name, path in files.items():
            entry, data = tarfile.TarInfo(name), path.read_bytes()
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return gzip.compress(packed.getvalue(), mtime=0)
