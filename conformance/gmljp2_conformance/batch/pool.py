"""Worker processes on this machine.

Each has a pipe of its own, so the file that a dead worker held is known. The standard library's pools
either hang when a worker dies, or fail every pending job.
"""

import multiprocessing
import pickle
import signal
import sys
import threading
import time
from collections import Counter, deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess

from gmljp2_conformance.batch.run import ATTEMPTS, Judge, Ticket
from gmljp2_conformance.batch.work import Outcome

_PIPE_BYTES = 8000
_WELL_STOCKED = 10
_NAP_SECONDS = 0.01


@dataclass(eq=False)
class _Worker:
    """`sent` has the sizes of those of its `tickets` that are in the pipe or begun."""

    process: BaseProcess
    pipe: Connection
    tickets: deque[Ticket] = field(default_factory=deque)
    sent: deque[int] = field(default_factory=deque)

    def feed(self) -> None:
        """Never more than a pipe holds: a worker that waits to write an outcome does not read."""
        while len(self.sent) < len(self.tickets):
            message = pickle.dumps(self.tickets[len(self.sent)][1])
            if self.sent and sum(self.sent) + len(message) > _PIPE_BYTES:
                return
            self.sent.append(len(message))
            with suppress(OSError):  # it is dead, as `receive` will find
                self.pipe.send_bytes(message)

    def receive(self) -> tuple[int, Outcome]:
        outcome = self.pipe.recv()
        self.sent.popleft()
        number, _ = self.tickets.popleft()
        self.feed()
        return number, outcome


class Pool:
    """Starts up to `size` workers as jobs arrive. Each holds up to `backlog` jobs, so that it never waits."""

    def __init__(self, judge: Judge, size: int, backlog: int = 1) -> None:
        self.capacity = size * backlog
        self._judge = judge
        self._size = size
        self._workers: list[_Worker] = []
        self._deaths: Counter[int] = Counter()

    def submit(self, ticket: Ticket) -> None:
        if len(self._workers) < self._size and all(worker.tickets for worker in self._workers):
            try:
                self._start()
            except OSError as error:  # the system allows no more processes, or no more pipes
                if not self._workers:
                    raise ConnectionError(f"no worker could be started ({error.strerror})") from None
                self._size = len(self._workers)
        worker = min(self._workers, key=lambda worker: len(worker.tickets))
        worker.tickets.append(ticket)
        worker.feed()

    def collect(self) -> list[tuple[int, Outcome | str]]:
        if len(self._workers) == self._size and min(len(w.tickets) for w in self._workers) >= _WELL_STOCKED:
            time.sleep(_NAP_SECONDS)  # waking for every outcome would take a core from a worker each time
        news: list[tuple[int, Outcome | str]] = []
        while ready := wait([worker.pipe for worker in self._workers], 0 if news else None):
            for worker in [worker for worker in self._workers if worker.pipe in ready]:
                try:
                    news.append(worker.receive())
                except (EOFError, OSError):
                    return news + self._replace(worker)
        return news

    def close(self) -> None:
        while self._workers:
            _bury(self._workers.pop())

    def _start(self) -> None:
        # A fork inherits the imported rules, but is sound only on Linux and before any thread has started.
        forks = sys.platform == "linux" and threading.active_count() == 1
        context = multiprocessing.get_context("fork") if forks else multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        inherited = [ours, *(worker.pipe for worker in self._workers)] if forks else []
        process = context.Process(target=_serve, args=(self._judge, theirs, inherited), daemon=True)
        with _signals_held():
            process.start()
            self._workers.append(_Worker(process, ours))
        theirs.close()

    def _replace(self, worker: _Worker) -> list[tuple[int, Outcome | str]]:
        """Only the first of its jobs had begun."""
        self._workers.remove(worker)
        ending = _bury(worker)
        given_up: list[tuple[int, Outcome | str]] = []
        if worker.tickets:
            number = worker.tickets[0][0]
            self._deaths[number] += 1
            if self._deaths[number] == ATTEMPTS:
                worker.tickets.popleft()
                given_up.append(
                    (number, f"{ATTEMPTS} workers died while judging this file; the last {ending}")
                )
        for ticket in worker.tickets:
            self.submit(ticket)
        return given_up


@contextmanager
def _signals_held() -> Iterator[None]:
    """A new worker inherits the mask, so a Ctrl-C cannot reach it before it has chosen to ignore that."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _bury(worker: _Worker) -> str:
    worker.process.kill()
    worker.process.join()
    worker.pipe.close()
    code = worker.process.exitcode or 0
    return f"was ended by signal {-code} ({signal.strsignal(-code)})" if code < 0 else f"exited with {code}"


def _serve(judge: Judge, pipe: Connection, inherited: list[Connection]) -> None:
    """With the parent's ends closed here, a worker sees its pipe end when the parent dies, and goes too."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the whole group; the parent decides
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for other in inherited:
        other.close()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(judge(pipe.recv()))
