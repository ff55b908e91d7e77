"""Watches code while it runs: which lines it reaches, and whether it ends."""

import signal
import sys
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

Line = tuple[str, int]
_SECONDS = 10  # of processor time, past which a mutant is taken to loop for ever


class Loops(BaseException):
    """Not an `Exception`, so that no rule can catch it."""


@contextmanager
def lines_reached(
    files: Container[str], entered: Callable[[FrameType], None] | None = None
) -> Iterator[set[Line]]:
    lines: set[Line] = set()

    def on_line(frame: FrameType, _event: str, _argument: object) -> Any:
        lines.add((frame.f_code.co_filename, frame.f_lineno))
        return on_line

    def on_call(frame: FrameType, _event: str, _argument: object) -> Any:
        if frame.f_code.co_filename not in files:
            return None
        if entered:
            entered(frame)
        return on_line

    sys.settrace(on_call)
    try:
        yield lines
    finally:
        sys.settrace(None)


@contextmanager
def bounded() -> Iterator[None]:
    signal.signal(signal.SIGVTALRM, _stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, _SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def _stop(_signal: int, _frame: FrameType | None) -> None:
    raise Loops
