"""Where a command's output goes. A report is never left half written, and never replaces an input."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from stat import S_IMODE, S_ISDIR, S_ISREG
from typing import IO, Any, TextIO

from gmljp2_conformance.failure import Failure
from gmljp2_conformance.streams import report_on_stdout

DRAFT_SUFFIX = f".{os.getpid()}.part"
_OPEN_STREAMS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")
_NAME_IN_DRAFT = 50  # leaves room for the suffix in any name that the system allows


def refuse_to_replace(output: Path | None, inputs: Iterable[str | os.PathLike[str] | None]) -> None:
    for path in filter(None, inputs):
        with suppress(OSError, ValueError):  # what cannot be reached is not replaced
            if output and output.samefile(path):
                raise Failure(f"the output {str(output)!r} is one of the inputs")


@contextmanager
def replacing(path: Path, mode: str = "w") -> Iterator[IO[Any]]:
    """Write beside `path`, and take its place and its permissions only once complete."""
    text: dict[str, Any] = {} if "b" in mode else {"encoding": "utf-8", "errors": "backslashreplace"}
    try:
        before = _mode_of(path)
        if before is not None and S_ISDIR(before):
            raise Failure(f"cannot write {str(path)!r}: it is a folder")
        if str(path).startswith(_OPEN_STREAMS) or (before is not None and not S_ISREG(before)):
            with path.open("a" if mode == "w" else mode, **text) as file:  # the shell may have said >>
                yield file
            return
        target = path.resolve()
        draft = target.with_name(f".{target.name[:_NAME_IN_DRAFT]}{DRAFT_SUFFIX}")
        try:
            with draft.open(mode, **text) as file:
                if before is not None and sys.platform != "win32":  # there it could not be moved if read-only
                    with suppress(OSError):  # some file systems have none
                        draft.chmod(S_IMODE(before))
                yield file
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()
    except OSError as error:
        raise Failure(f"cannot write {str(path)!r}: {error.strerror}") from error


def _mode_of(path: Path) -> int | None:
    try:
        return path.stat().st_mode
    except FileNotFoundError:
        return None


@contextmanager
def output_to(path: Path | None) -> Iterator[IO[str] | TextIO]:
    if path is None:
        with report_on_stdout():
            yield sys.stdout
            sys.stdout.flush()
    else:
        with replacing(path) as file:
            yield file
