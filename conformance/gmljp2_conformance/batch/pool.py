"""Worker processes on this machine.

Each has a pipe of its own, so the file that a dead worker was judging is known. The standard library's pools
either hang when a worker dies, or fail every pending job.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections import Counter, deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from ctypes import c_int
from dataclasses import dataclass, field
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from multiprocessing.sharedctypes import RawValue

from gmljp2_conformance.batch.run import ATTEMPTS, Judge, Ticket
from gmljp2_conformance.batch.work import FileOutcome
from gmljp2_reference.codestream import threads

_PIPE_BYTES = 8000
_MOST_ON_WINDOWS = 61  # it waits on at most 63 handles at once, and Python takes some


@dataclass(eq=False)
class _Worker:
    """A process and the jobs that it holds, in the order in which it judges them.

    `sent` has the size in bytes of each that is sent and not yet answered. The first of these is being judged.
    """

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

    def receive(self) -> tuple[int, FileOutcome]:
        outcome: FileOutcome = self.pipe.recv()
        self.sent.popleft()
        return self.tickets.popleft()[0], outcome


class Pool:
    """Up to `size` workers, started as jobs arrive. Each holds up to `backlog` jobs, so that it never waits.

    Those that are busy share `cores` for the codec's threads, so the last file of a run gets them all.
    """

    def __init__(self, judge: Judge, size: int, backlog: int = 1, cores: int = 1) -> None:
        size = min(size, _MOST_ON_WINDOWS) if sys.platform == "win32" else size
        self.capacity = size * backlog
        self._judge = judge
        self._size = size
        self._workers: list[_Worker] = []
        self._deaths: Counter[int] = Counter()
        self._cores = cores
        self._share: c_int | None = None
        with suppress(OSError):  # without shared memory, each has one thread
            self._share = RawValue(c_int, 1)

    def submit(self, ticket: Ticket) -> None:
        if len(self._workers) < self._size and all(worker.tickets for worker in self._workers):
            try:
                self._start()
            except OSError as error:  # the system allows no more processes, or no more pipes
                if not self._workers:
                    raise ConnectionError(f"no worker could be started ({error.strerror})") from None
                self._size = len(self._workers)
        min(self._workers, key=lambda worker: len(worker.tickets)).tickets.append(ticket)

    def collect(self) -> list[tuple[int, FileOutcome | str]]:
        if self._share is not None and (busy := sum(bool(worker.tickets) for worker in self._workers)):
            self._share.value = max(self._cores // busy, 1)
        for worker in self._workers:
            worker.feed()
        news: list[tuple[int, FileOutcome | str]] = []
        ready = wait([worker.pipe for worker in self._workers])
        for worker in [worker for worker in self._workers if worker.pipe in ready]:
            try:
                news.append(worker.receive())
            except (EOFError, OSError):
                news += self._replace(worker)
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
        process = context.Process(
            target=_serve, args=(self._judge, theirs, inherited, self._share), daemon=True
        )
        with _signals_held():
            process.start()
            self._workers.append(_Worker(process, ours))
        theirs.close()

    def _replace(self, worker: _Worker) -> list[tuple[int, FileOutcome | str]]:
        """Only the job that it was judging is a suspect. Those that waited behind it lose nothing."""
        self._workers.remove(worker)
        ending = _bury(worker)
        if worker.sent:
            self._deaths[worker.tickets[0][0]] += 1
        given_up: list[tuple[int, FileOutcome | str]] = []
        for number, job in worker.tickets:
            if self._deaths[number] < ATTEMPTS:
                self.submit((number, job))
            else:
                given_up.append(
                    (number, f"{ATTEMPTS} workers died while judging this file; the last {ending}")
                )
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


def _serve(judge: Judge, pipe: Connection, inherited: list[Connection], share: c_int | None) -> None:
    """With the parent's ends closed here, a worker sees its pipe end when the parent dies, and goes too."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the whole group; the parent decides
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    for other in inherited:
        other.close()
    gc.freeze()  # a sweep would copy all that a fork shares with its parent
    threads.share = lambda: 1 if share is None else share.value
    try:
        with suppress(EOFError, OSError):
            while True:
                pipe.send(judge(pipe.recv()))
    except MemoryError:  # the parent tells of it, and needs no traceback
        os._exit(1)
