"""How many threads the codec may use in a process that works beside others."""

from contextlib import closing

import pytest

from gmljp2_conformance.batch import pool as pool_module
from gmljp2_conformance.batch.places import Place
from gmljp2_conformance.batch.pool import Pool
from gmljp2_conformance.batch.work import Job, Work
from gmljp2_reference.codestream import threads

JUDGE = """
import os, time
from gmljp2_reference.codestream import threads

def judge(job):
    while not os.path.exists(job.place.location):
        time.sleep(0.01)
    return threads.share()
"""


def test_busy_workers_share_the_cores_and_the_last_gets_them_all(tmp_path, monkeypatch):
    (tmp_path / "waiting_judge.py").write_text(JUDGE)
    monkeypatch.syspath_prepend(tmp_path)
    shares = []
    with closing(Pool(__import__("waiting_judge").judge, 4, cores=6)) as pool:
        for number in range(3):
            pool.submit((number, Job(Place(str(tmp_path / str(number))))))
        wait = pool_module.wait

        def release_one_and_wait(pipes):
            (tmp_path / str(len(shares))).touch()
            return wait(pipes)

        monkeypatch.setattr(pool_module, "wait", release_one_and_wait)
        for _ in range(3):
            shares += pool.collect()
    assert shares == [(0, 2), (1, 3), (2, 6)]


@pytest.mark.parametrize(
    ("jobs", "share"), [([], 8), (["--jobs", "1"], 1), (["--jobs", "3"], 3), (["--jobs", "20"], 8)]
)
def test_jobs_bounds_the_threads_of_one_file(run, lay_out, tile, monkeypatch, jobs, share):
    monkeypatch.setenv("GMLJP2_THREADS", "8")
    judge, seen = Work.__call__, []
    monkeypatch.setattr(Work, "__call__", lambda *given: seen.append(threads.share()) or judge(*given))
    assert run("validate", "--profile", "jp2", *jobs, lay_out("d", {"a.jp2": tile})).exit_code == 0
    assert (seen, threads.share()) == ([share], 8)
