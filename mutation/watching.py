"""Watches code while it runs: which lines it reaches, and whether it ends."""

import signal
import sys
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from types import FrameType
from typing import Any

Line = tuple[str, int]
_SECONDS = 10  # of processor time, past which a mutant is taken to loop for ever


class Loops(BaseException):
    """Not an `Exception`, so that no rule can catch it."""


@dataclass
class Reached:
    """The lines that ran in the watched files, and how many calls were made in any file."""

    lines: set[Line] = field(default_factory=set)
    calls: int = 0


@contextmanager
def lines_reached(
    files: Container[str], entered: Callable[[FrameType], None] | None = None
) -> Iterator[Reached]:
    reached = Reached()

    def on_line(frame: FrameType, _event: str, _argument: object) -> Any:
        reached.lines.add((frame.f_code.co_filename, frame.f_lineno))
        return on_line

    def on_call(frame: FrameType, _event: str, _argument: object) -> Any:
        reached.calls += 1
        if frame.f_code.co_filename not in files:
            return None
        if entered:
            entered(frame)
        return on_line

    sys.settrace(on_call)
    try:
        yield reached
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
