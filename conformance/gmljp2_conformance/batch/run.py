"""Shares jobs among workers, and gives the outcomes back in the order of the jobs."""

from collections.abc import Callable, Iterator
from typing import Protocol, TypeAlias

from gmljp2_conformance.batch.places import Place
from gmljp2_conformance.batch.work import FileOutcome, Job
from gmljp2_reference.codestream import threads

Judge: TypeAlias = Callable[[Job], FileOutcome]
Ticket: TypeAlias = tuple[int, Job]

ATTEMPTS = 2
# How far the others may run ahead of a slow file. It bounds the outcomes that wait in memory.
_LEAD_PER_PLACE = 8


class Workers(Protocol):
    """Whatever judges jobs: this process, a pool of processes or a cluster."""

    @property
    def capacity(self) -> int:
        """How many jobs they may hold at once."""

    def submit(self, ticket: Ticket) -> None: ...

    def collect(self) -> list[tuple[int, FileOutcome | str]]:
        """Wait for news. In place of an outcome, a text says how that job killed every worker that tried it."""

    def close(self) -> None:
        """Drop the jobs that are left."""


class InProcess:
    """The command's own process, as the only worker. Until it is closed, the codec keeps to `cores`."""

    capacity = 1

    def __init__(self, judge: Judge, cores: int = 1) -> None:
        self._judge = judge
        self._usual_share, threads.share = threads.share, lambda: cores
        self._waiting: list[Ticket] = []

    def submit(self, ticket: Ticket) -> None:
        self._waiting.append(ticket)

    def collect(self) -> list[tuple[int, FileOutcome | str]]:
        number, job = self._waiting.pop()
        return [(number, self._judge(job))]

    def close(self) -> None:
        self._waiting.clear()
        threads.share = self._usual_share


class BatchRun:
    """An iterator of outcomes. After an interruption, `finished` and `first_unjudged` tell where it stood.

    `latest` is the job of the outcome that was given last.
    """

    def __init__(
        self, jobs: Iterator[Job], workers: Workers, failure: Callable[[Place, str], FileOutcome]
    ) -> None:
        self._tickets = enumerate(jobs)
        self._workers = workers
        self._failure = failure
        self._out: dict[int, Job] = {}
        self._done: dict[int, tuple[Job, FileOutcome]] = {}
        self.latest: Job | None = None
        self._due = 0

    def __iter__(self) -> Iterator[FileOutcome]:
        return self

    def __next__(self) -> FileOutcome:
        while self._due not in self._done:
            self.hand_out()
            if not self._out:
                raise StopIteration
            for number, news in self._workers.collect():
                job = self._out[number]
                outcome = news if isinstance(news, FileOutcome) else self._failure(job.place, news)
                self._done[number] = job, outcome
                del self._out[number]
        self._due += 1
        self.latest, outcome = self._done.pop(self._due - 1)
        return outcome

    def hand_out(self) -> None:
        capacity = self._workers.capacity
        while len(self._out) < capacity and len(self._done) < capacity * _LEAD_PER_PLACE:
            ticket = next(self._tickets, None)
            if ticket is None:
                return
            self._out[ticket[0]] = ticket[1]
            self._workers.submit(ticket)

    def finished(self) -> list[FileOutcome]:
        """Those that wait for an earlier file."""
        return [self._done[number][1] for number in sorted(self._done)]

    def first_unjudged(self) -> Place | None:
        return next((job.place for number, job in self._out.items() if number not in self._done), None)


Run = BatchRun  # its name in release 0.1.0
