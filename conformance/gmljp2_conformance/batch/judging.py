"""A run from the paths to the last outcome."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any

from gmljp2_conformance import memory
from gmljp2_conformance.batch.discovery import Skip, jobs_in
from gmljp2_conformance.batch.interruption import Interruption
from gmljp2_conformance.batch.places import Place, is_url
from gmljp2_conformance.batch.run import BatchRun, InProcess, Workers
from gmljp2_conformance.batch.work import FileOutcome, Job, Work
from gmljp2_reference.codestream import threads
from gmljp2_reference.profiles import rules_of

_BACKLOG = 32


class Batch:
    """The judging of all the files under some paths.

    `cut_short` says why the outcomes are only a part, once they have all been taken.
    """

    def __init__(self, paths: Sequence[str], work: Work, jobs: int | None, dask: str | None) -> None:
        self._paths = paths
        self._work = work
        self._jobs = jobs or threads.usable_cores()
        self._cores = min(jobs, threads.cores()) if jobs else threads.cores()
        self._dask = dask
        self.cut_short: str | None = None
        self._run: BatchRun | None = None

    def job_of(self, path: str) -> Job | None:
        """That of the latest outcome, if it has this path. Unlike the path, its place has a URL's signature."""
        job = self._run and self._run.latest
        return job if job and job.place.name == path else None

    def outcomes(
        self, skip: Skip, interruption: Interruption, started: Callable[[], None] = lambda: None
    ) -> Iterator[FileOutcome]:
        """A run that ends early closes with an error, so that no format can be taken for a whole report.

        `started` is called once the workers run. A thread that started earlier would keep them from being forked.
        """
        run = None
        try:
            jobs = jobs_in(self._paths, self._work, skip)
            first = list(islice(interruption.watch(jobs), 2))
            with closing(self._workers(first)) as workers:
                run = self._run = BatchRun(chain(first, jobs), workers, self._work.failure)
                yield from interruption.watch(_announced(run, started))
        except (KeyboardInterrupt, ConnectionError) as cause:
            self.cut_short = str(cause) or "the run was interrupted"
            yield from run.finished() if run else ()
            place = (run.first_unjudged() if run else None) or Place(self._paths[-1])
            yield self._work.failure(
                place,
                f"{self.cut_short}, so this report is partial: files that it leaves out were not judged",
            )

    def _workers(self, first: list[Job]) -> Workers:
        if self._dask is not None:
            from gmljp2_conformance.batch.cluster import Cluster

            return Cluster(_from_anywhere(self._work), self._dask)
        # Where memory is limited, a library may crash. In a worker, that costs the report only one file.
        if (self._jobs == 1 or len(first) < 2) and not memory.is_limited():
            return InProcess(self._work, self._cores)
        from gmljp2_conformance.batch.pool import Pool

        rules_of(self._work.profile or "gmljp2")  # imported once, for every worker to inherit
        # A file that is decoded takes too long for another to wait behind it, and a server may stall.
        backlog = 1 if self._work.options.deep else 2 if any(map(is_url, self._paths)) else _BACKLOG
        return Pool(self._work, self._jobs, backlog, self._cores)


def _announced(run: BatchRun, started: Callable[[], None]) -> Iterator[FileOutcome]:
    run.hand_out()
    started()
    yield from run


def _from_anywhere(work: Work) -> Work:
    """A cluster's workers have current folders of their own."""
    paths: dict[str, Any] = {name: path.absolute() for name, path in work.option_paths.items()}
    return replace(work, base=str(Path.cwd()), options=replace(work.options, **paths))
