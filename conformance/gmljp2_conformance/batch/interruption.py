"""Ctrl-C stops the judging at once, but never the writing of a report."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack
from typing import Self, TypeVar

from gmljp2_conformance.streams import silence

T = TypeVar("T")


def _ending_signals() -> list[signal.Signals]:
    """A closed terminal ends a run too, unless nohup has said otherwise."""
    numbers = [signal.SIGINT, signal.SIGTERM]
    if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        numbers.append(signal.SIGHUP)
    return numbers


class Interruption(ExitStack):
    """A context that keeps a run's report whole when a signal comes.

    While it is entered, SIGINT and its like raise `KeyboardInterrupt` only inside `watch`, or when repeated.
    """

    def __init__(self) -> None:
        super().__init__()
        self._signals = 0
        self._is_waiting = False
        self._terminals = [number for number in (1, 2) if os.isatty(number)]

    def __enter__(self) -> Self:
        if threading.current_thread() is threading.main_thread():
            for number in _ending_signals():
                self.callback(signal.signal, number, signal.signal(number, self._receive))
        return self

    def _receive(self, *_: object) -> None:
        self._signals += 1
        for closed in (number for number in self._terminals if not os.isatty(number)):
            silence(closed)  # any message would fail, and change the exit code
        if self._is_waiting or self._signals > 2:
            self._is_waiting = False
            raise KeyboardInterrupt

    def watch(self, items: Iterator[T]) -> Iterator[T]:
        """The wait for each item can be interrupted; what the caller does with it cannot."""
        while not self._signals:
            self._is_waiting = True
            try:
                item = next(items)
            except StopIteration:
                return
            finally:
                self._is_waiting = False
            yield item
        raise KeyboardInterrupt
