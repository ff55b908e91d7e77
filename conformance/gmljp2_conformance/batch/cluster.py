"""The workers of a Dask cluster (the `dask` extra)."""

import sys
import threading
import warnings
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
from importlib.metadata import version
from queue import Empty, SimpleQueue
from typing import Any
from uuid import uuid4

from gmljp2_conformance.batch.run import Judge, Ticket
from gmljp2_conformance.batch.work import FileOutcome, Job
from gmljp2_conformance.failure import Failure
from gmljp2_reference.geo import register
from gmljp2_reference.io.urls import without_secrets

_BACKLOG = 8
_POLL_SECONDS = 5.0
_UNMANNED_SECONDS = 600.0
_CONNECT_SECONDS = 10
# A compiled XSD keeps one error log, so the threads of a worker must take turns.
_ONE_AT_A_TIME = threading.Lock()


class Cluster:
    """The workers of a Dask cluster.

    Dask itself runs a lost worker's jobs again, and gives up on one that has seen several workers die.

    But it also blames the jobs that only waited there, so each suspect gets a last try on its own.
    """

    def __init__(self, judge: Judge, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise Failure("--dask needs the dask extra: pip install 'gmljp2-conformance[dask]'") from None
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings(
                    "ignore", "Mismatched versions"
                )  # those that matter are an error below
                self._client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            why = f"cannot reach a Dask scheduler at {address!r}: {error}"
            raise Failure(without_secrets(why, address)) from None
        self._judge = judge
        self._futures: dict[Any, Ticket] = {}
        self._settled: SimpleQueue[Any] = SimpleQueue()
        self._suspects: deque[Ticket] = deque()
        self._on_trial: Ticket | None = None
        try:
            with _as_connection_error():
                self._worker_count = len(self._client.nthreads())
                versions = self._client.get_versions()
            _refuse_another_dask(versions)
        except BaseException:
            self.close()
            raise

    @property
    def capacity(self) -> int:
        return 0 if self._suspects or self._on_trial else max(self._worker_count, 1) * _BACKLOG

    def submit(self, ticket: Ticket) -> None:
        with _as_connection_error():
            future = self._client.submit(
                partial(_in_turn, self._judge, ticket[1], _installation()), key=f"gmljp2-{uuid4().hex}"
            )
        self._futures[future] = ticket
        future.add_done_callback(self._settled.put)

    def collect(self) -> list[tuple[int, FileOutcome | str]]:
        from distributed import KilledWorker

        if self._suspects and not self._futures:
            self._on_trial = self._suspects.popleft()
            self.submit(self._on_trial)
        future = self._next_settled()
        ticket, was_alone, self._on_trial = self._futures.pop(future), self._on_trial is not None, None
        with _as_connection_error():
            try:
                return [(ticket[0], future.result())]
            except KilledWorker:
                if was_alone:
                    return [(ticket[0], "the cluster's workers kept dying while judging this file")]
                self._suspects.append(ticket)
                return []
            finally:
                future.release()

    def _next_settled(self) -> Any:
        """A cluster that scales on demand may be without workers for a while, but not for ever."""
        unmanned = 0.0
        while unmanned < _UNMANNED_SECONDS:
            with suppress(Empty):
                return self._settled.get(timeout=_POLL_SECONDS)
            if self._client.status != "running":
                raise ConnectionError("the Dask scheduler is gone")
            with _as_connection_error():
                self._worker_count = len(self._client.nthreads())
            if not self._worker_count and not unmanned:
                print("The Dask cluster has no workers: waiting for one.", file=sys.stderr)
            unmanned = 0.0 if self._worker_count else unmanned + _POLL_SECONDS
        raise ConnectionError(f"the Dask cluster had no worker for {_UNMANNED_SECONDS:g} seconds")

    def close(self) -> None:
        self._client.close()


@contextmanager
def _as_connection_error() -> Iterator[None]:
    """A lost scheduler, or a worker without this package, shows as one of many kinds of error."""
    try:
        yield
    except Exception as error:
        why = f"the Dask cluster failed ({type(error).__name__}: {error})"
        raise ConnectionError(without_secrets(why)) from None


def _refuse_another_dask(versions: dict[str, Any]) -> None:
    """Dask's protocol changes between releases, and `get_versions(check=True)` would only warn."""
    ours = versions["client"]["packages"]["distributed"]
    for member in (versions["scheduler"], *versions["workers"].values()):
        if (theirs := member["packages"]["distributed"]) != ours:
            raise Failure(
                f"the cluster has Dask {theirs}, but this machine has {ours}: install the same on both"
            )


@cache
def _installation() -> str:
    return f"gmljp2-conformance {version('gmljp2-conformance')} with EPSG {register.version()}"


def _in_turn(judge: Judge, job: Job, expected: str) -> FileOutcome:
    """The report names what the client has installed, so a worker that has anything else must not judge."""
    with _ONE_AT_A_TIME:
        if _installation() != expected:
            raise RuntimeError(f"a worker has {_installation()}, but the client has {expected}")
        return judge(job)
