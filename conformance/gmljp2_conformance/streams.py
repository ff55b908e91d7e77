"""Standard output and standard error, which may be closed or full, or lead into a pipe that nobody reads."""

import io
import os
import select
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_DESCRIPTORS = {"stdout": 1, "stderr": 2}


class Guard(io.RawIOBase):
    """The bottom of a standard stream. It keeps the first `error` and drops the rest, so that the work goes on.

    While it `carries_report` there is no use in going on, and the error ends the command.
    """

    def __init__(self, raw: Any) -> None:
        self._raw = raw
        self.name = raw.name
        self.error: OSError | None = None
        self.carries_report = False

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return int(self._raw.fileno())

    def isatty(self) -> bool:
        return bool(self._raw.isatty())

    def write(self, data: Any) -> int:
        try:
            while self.error is None:
                if (count := self._raw.write(data)) is not None:
                    return int(count)
                select.select([], [self], [])  # whoever started us has made it non-blocking
        except OSError as error:
            self.error = error
            if self.carries_report:
                raise OutputLost from error
        return len(data)


class OutputLost(Exception):
    """The report has nowhere to go. The stream's `Guard` knows why."""


def silence(descriptor: int) -> None:
    """Let later writes succeed, to a stream that can take no more."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


@contextmanager
def guarded(name: str) -> Iterator[Guard | None]:
    """Put a guard under `sys.stdout` or `sys.stderr`, unless a program that embeds us has replaced it.

    A file or a pipe gets UTF-8 whatever the locale, as the HTML report declares. A terminal keeps its encoding.
    """
    before = getattr(sys, name)
    if before is not getattr(sys, f"__{name}__"):
        yield None
        return
    guard = Guard(getattr(before.buffer, "raw", before.buffer) if before else _closed(_DESCRIPTORS[name]))
    stream = io.TextIOWrapper(
        io.BufferedWriter(guard),
        encoding=before.encoding if before and guard.isatty() else "utf-8",
        errors="backslashreplace",  # a file name may be in any script, or in none
        line_buffering=not before or before.line_buffering or before.write_through,
    )
    setattr(sys, name, stream)
    try:
        yield guard
    finally:
        stream.flush()
        setattr(sys, name, before)


def _closed(descriptor: int) -> io.FileIO:
    """Writing to it still fails, but no file that we open can get its number."""
    spare = os.open(os.devnull, os.O_RDONLY)
    if spare != descriptor:
        os.dup2(spare, descriptor)
        os.close(spare)
    return io.FileIO(descriptor, "w", closefd=False)


@contextmanager
def report_on_stdout() -> Iterator[None]:
    guard = getattr(getattr(sys.stdout, "buffer", None), "raw", None)
    if not isinstance(guard, Guard):
        yield
        return
    guard.carries_report = True
    try:
        yield
    finally:
        guard.carries_report = False
