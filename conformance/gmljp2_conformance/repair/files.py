"""Where each output goes, and how it gets there: whole, judged, and never in an input's place."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO

from gmljp2_conformance.failure import Failure
from gmljp2_conformance.output import refuse_to_replace, replacing
from gmljp2_conformance.repair.plan import Plan, require_no_failure
from gmljp2_conformance.repair.request import Refusal, Request
from gmljp2_reference.io.kinds import SNIFFED_BYTES, Kind, kind_sniffed
from gmljp2_reference.io.source import FileSource, Source
from gmljp2_reference.results import FileResult
from gmljp2_reference.validation import validate

_BLOCK = 1 << 16
_HOLE = bytes(_BLOCK)


def files_in(folder: Path) -> Iterator[Path]:
    """At any depth, in order. A link to a folder is given like a file, and not followed."""

    def fail(error: OSError) -> None:
        raise Failure(f"cannot list {error.filename!r}: {error.strerror}")

    for top, folders, names in os.walk(folder, onerror=fail):
        folders.sort()
        links = (name for name in folders if Path(top, name).is_symlink())
        yield from (Path(top, name) for name in sorted((*names, *links)))


def is_jpeg_2000(path: Path) -> bool:
    """One that is named so counts even if it cannot be read, so that it is reported."""
    start = b""
    with suppress(OSError), FileSource(path) as source:
        start = source.read(0, SNIFFED_BYTES)
    return kind_sniffed(path.name, start) == Kind.JPEG_2000


def companions_of(source: Source) -> list[str]:
    path = Path(source.name)
    found = source.namesakes(path.stem)
    return sorted(name for name in (found.names if found else ()) if name != path.name)


def left_behind(path: Path, companions: list[str], options: list[Path]) -> list[str]:
    """The image's own: not the files that `options` name, nor another image and what is named after that."""
    images = [name for name in companions if is_jpeg_2000(path.with_name(name))]
    theirs = tuple(f"{name}." for name in images)
    own = (name for name in companions if name not in images and not name.startswith(theirs))
    return [name for name in own if path.with_name(name).resolve() not in options]


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Refusal(f"cannot make the folder {str(folder)!r}: {error.strerror}") from error


class Targets:
    """The names that one run may write to. No input is among them, under any of its names, nor an earlier output."""

    def __init__(self, inputs: list[Path], *, force: bool) -> None:
        self._force = force
        self._inputs = set(filter(None, map(_identity, inputs)))
        self._taken: set[Path] = set()

    def claim(self, target: Path, companions: list[Path]) -> None:
        if target.resolve() in self._taken:
            raise Refusal(f"{str(target)!r} is the output of another file too")
        refuse_to_replace(target, companions)
        if _identity(target) in self._inputs:
            raise Refusal(f"the output {str(target)!r} is one of the inputs")
        self.require_free(target)
        self._taken.add(target.resolve())

    def require_free(self, target: Path) -> None:
        if os.path.lexists(target) and not self._force:
            raise Refusal(f"{str(target)!r} exists: add --force to replace it")
        if target.exists() and not target.is_file():
            raise Refusal(f"{str(target)!r} is no regular file")

    def write(self, plan: Plan, target: Path, request: Request) -> FileResult:
        """What is on the disk is judged once more, among its new neighbours, before it gets its name."""
        with replacing(target, "wb") as file:
            _copy(plan.output, file)
            with FileSource(file.name) as draft:
                draft.name = str(target)
                result = validate(draft, request.profile, request.options, metadata=None)
            require_no_failure(result)
            self.require_free(target)
        return result


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def _copy(source: Source, file: IO[bytes]) -> None:
    """A sparse file stays sparse."""
    for offset in range(0, source.size, _BLOCK):
        block = source.read(offset, _BLOCK)
        if block == _HOLE:
            file.seek(_BLOCK, os.SEEK_CUR)
        else:
            file.write(block)
    file.truncate(source.size)
    file.flush()
    os.fsync(file.fileno())
