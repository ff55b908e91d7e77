"""Where a command's output goes. A report is never left half written, and never replaces an input."""

import errno
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, TextIO

from gmljp2_conformance.commands.failure import Failure

DRAFT_SUFFIX = f".{os.getpid()}.part"


def refuse_to_replace(output: Path | None, inputs: Iterable[str | os.PathLike[str] | None]) -> None:
    if output is not None and output.exists():
        for path in (Path(given) for given in inputs if given is not None):
            if path.exists() and path.samefile(output):
                raise Failure(f"the output {str(output)!r} is one of the inputs")


@contextmanager
def replacing(path: Path, mode: str = "w") -> Iterator[IO[Any]]:
    """Write beside `path`, and take its place only once complete."""
    is_device = path.exists() and not path.is_file() and not path.is_dir()
    target = path if is_device else path.resolve()
    draft = target if is_device else target.with_name(f".{target.name}{DRAFT_SUFFIX}")
    text: dict[str, Any] = {} if "b" in mode else {"encoding": "utf-8", "errors": "backslashreplace"}
    try:
        if target.is_dir():
            raise Failure(f"cannot write {str(path)!r}: it is a folder")
        with draft.open(mode, **text) as file:
            yield file
        draft.replace(target)
    except OSError as error:
        raise Failure(f"cannot write {str(path)!r}: {error.strerror}") from error
    finally:
        if not is_device and draft.exists():
            draft.unlink()


@contextmanager
def output_to(path: Path | None) -> Iterator[IO[str] | TextIO]:
    if path is None:
        try:
            yield sys.stdout
            sys.stdout.flush()
        except OSError as error:
            if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
                raise
            # Python would try the same write again as it exits.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            raise Failure(f"cannot write the output: {error.strerror}") from error
    else:
        with replacing(path) as file:
            yield file
