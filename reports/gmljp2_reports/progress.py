"""A line of progress for a long run, on a terminal only."""

import os
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from shutil import get_terminal_size
from threading import Event, Lock, Thread
from time import monotonic
from types import TracebackType
from typing import IO, Self

from gmljp2_reports.findings import VERDICTS

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1
_SILENT_SECONDS = 1.0


class _Line:
    """It appears once the work has lasted a while. Leaving wipes it."""

    def __init__(self, stream: IO[str], clock: Callable[[], float] = monotonic) -> None:
        self._stream = stream
        self._clock = clock
        self._is_shown = stream.isatty() and os.environ.get("TERM") != "dumb"
        self._is_drawn = False
        self._started = clock()
        self._due = self._started + _QUIET_SECONDS

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> None:
        self.wipe()

    def wipe(self) -> None:
        if self._is_drawn:
            self._draw("")

    def _offer(self, line_after: Callable[[float], str]) -> None:
        if self._is_shown and (now := self._clock()) >= self._due:
            self._due = now + _REDRAW_SECONDS
            self._draw(line_after(now - self._started)[: get_terminal_size().columns - 1])

    def _draw(self, line: str) -> None:
        with suppress(OSError):  # the terminal has been closed, which must not cost the report
            self._stream.write(f"\r\x1b[K{line}")
            self._stream.flush()
        self._is_drawn = bool(line)


class Progress(_Line):
    """The line of progress over files.

    Call `advance` for each file. `total` may be set at any time, or never.
    """

    def __init__(
        self, stream: IO[str], total: int | None = None, clock: Callable[[], float] = monotonic
    ) -> None:
        super().__init__(stream, clock)
        self.total = total
        self._verdicts: Counter[str] = Counter()
        self._drawing, self._ended = Lock(), Event()

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> None:
        self.end()

    def advance(self, verdict: str) -> None:
        with self._drawing:
            self._verdicts[verdict] += 1
            self._offer(self._line)

    def keep_alive(self) -> None:
        """From now on a thread shows a running clock while a file takes long."""
        if self._is_shown:
            with suppress(RuntimeError):  # the system allows no more threads
                Thread(target=self._tick, daemon=True).start()

    def end(self) -> None:
        """Wipe the line for good."""
        with self._drawing:
            self._ended.set()
            self._is_shown = False
            self.wipe()

    def _tick(self) -> None:
        before = 0
        while not self._ended.wait(_SILENT_SECONDS):
            with self._drawing:
                if before == self._verdicts.total():
                    self._offer(self._waiting_line)
                before = self._verdicts.total()

    def _waiting_line(self, seconds: float) -> str:
        clock = f"at work for {_minutes(seconds)}"
        return f"{self._line(seconds)}; {clock}" if self._verdicts else clock

    def _line(self, seconds: float) -> str:
        done = self._verdicts.total()
        counts = ", ".join(f"{self._verdicts[v]:,} {v}" for v in VERDICTS if self._verdicts[v])
        if self.total is None:
            return f"{done:,} files: {counts}"
        return f"{done:,} of {self.total:,} files, {_time_left(seconds, done, self.total)}: {counts}"


class PixelProgress(_Line):
    """The line of progress through one image."""

    def reach(self, done: int, total: int) -> None:
        share = f"{100 * done // total}% of {total:,} pixels"
        self._offer(lambda seconds: f"{share}, {_time_left(seconds, done, total)}")


def _time_left(seconds: float, done: int, total: int) -> str:
    return f"{_minutes(seconds * max(total - done, 0) / done)} left"


def _minutes(seconds: float) -> str:
    return "{}:{:02}".format(*divmod(round(seconds), 60))
