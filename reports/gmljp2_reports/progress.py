"""A line of progress for a long run, on a terminal only."""

import os
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from shutil import get_terminal_size
from time import monotonic
from types import TracebackType
from typing import IO, Self

from gmljp2_reports.findings import VERDICTS

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1


class Progress:
    """The line of progress on a terminal.

    Call `advance` for each file. `total` may be set at any time, or never. Leaving wipes the line.
    """

    def __init__(
        self, stream: IO[str], total: int | None = None, clock: Callable[[], float] = monotonic
    ) -> None:
        self.total = total
        self._stream = stream
        self._clock = clock
        self._is_shown = stream.isatty() and os.environ.get("TERM") != "dumb"
        self._is_drawn = False
        self._verdicts: Counter[str] = Counter()
        self._started = clock()
        self._due = self._started + _QUIET_SECONDS

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> None:
        self.wipe()

    def advance(self, verdict: str) -> None:
        self._verdicts[verdict] += 1
        if self._is_shown and (now := self._clock()) >= self._due:
            self._due = now + _REDRAW_SECONDS
            self._draw(self._line(now - self._started)[: get_terminal_size().columns - 1])

    def wipe(self) -> None:
        if self._is_drawn:
            self._draw("")

    def _draw(self, line: str) -> None:
        with suppress(OSError):  # the terminal has been closed, which must not cost the report
            self._stream.write(f"\r\x1b[K{line}")
            self._stream.flush()
        self._is_drawn = bool(line)

    def _line(self, seconds: float) -> str:
        done = self._verdicts.total()
        counts = ", ".join(f"{self._verdicts[v]:,} {v}" for v in VERDICTS if self._verdicts[v])
        if self.total is None:
            return f"{done:,} files: {counts}"
        left = round(seconds * max(self.total - done, 0) / done)
        return f"{done:,} of {self.total:,} files, {left // 60}:{left % 60:02} left: {counts}"
