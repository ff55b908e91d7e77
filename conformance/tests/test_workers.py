"""Several processes, a Dask cluster, workers that die, and Ctrl-C."""

import json
import multiprocessing
import os
import re
import select
import signal
import subprocess
import sys
import time
import zipfile
from contextlib import closing
from functools import partial
from itertools import count, islice
from pathlib import Path

import pytest

from gmljp2_conformance.batch import cluster
from gmljp2_conformance.batch.places import Place
from gmljp2_conformance.batch.pool import Pool
from gmljp2_conformance.batch.run import BatchRun
from gmljp2_conformance.batch.work import Job, Work

COMMAND = [sys.executable, "-m", "gmljp2_conformance", "validate", "--profile", "jp2"]

# A judge that any process can unpickle: it logs each attempt, and dies or stalls as the file's name says.
JUDGE = """
import os, signal, sys, time
from gmljp2_conformance.batch.work import Work

def logged(path):
    is_first_attempt = not os.path.exists(path + ".attempts")
    with open(path + ".attempts", "a") as log:
        log.write("x")
    return is_first_attempt

def suffer(path, is_first_attempt):
    if path.endswith("always") or (path.endswith("once") and is_first_attempt):
        # Time for a new Dask worker to tell its nanny that it has started, so that it is restarted.
        time.sleep(1 if "distributed.worker" in sys.modules else 0)
        os.kill(os.getpid(), signal.SIGKILL)
    time.sleep(1 if path.endswith("slow") else 0)

def judge(job):
    suffer(job.place.location, logged(job.place.location))
    return Work("jp2")(job)
"""


@pytest.fixture(scope="module")
def judge(tmp_path_factory):
    folder = tmp_path_factory.mktemp("judge")
    (folder / "fragile_judge.py").write_text(JUDGE)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        yield __import__("fragile_judge").judge


def local_cluster(workers):
    return pytest.importorskip("distributed").LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        silence_logs=50,
    )


@pytest.fixture(scope="module")
def scheduler(judge):
    settings = pytest.importorskip("dask").config.set({"distributed.scheduler.allowed-failures": 1})
    with settings, local_cluster(2) as started:
        yield started.scheduler_address


@pytest.fixture
def run_on(lay_out, tile):
    def run(workers, names):
        top = lay_out("d", dict.fromkeys(names, tile))
        with closing(workers):
            jobs = (Job(Place(str(top / name))) for name in names)
            files = [outcome.file for outcome in BatchRun(jobs, workers, Work("jp2").failure)]
        assert [Path(file["path"]).name for file in files] == names
        return files, [len((top / f"{name}.attempts").read_text()) for name in names]

    return run


@pytest.fixture
def mixed(lay_out, tile, tile_and_record):
    image, record = tile_and_record
    files = {f"{n:02}.jp2": tile[: len(tile) - n % 3] for n in range(20)} | {
        "s/a.jp2": image,
        "s/a.xml": record,
    }
    lay_out("d", files)
    lay_out("d/t.zip", files, zipfile.ZIP_DEFLATED)


@pytest.mark.usefixtures("mixed")
@pytest.mark.parametrize("form", ["jsonl", "json"])
def test_the_report_does_not_depend_on_the_number_of_processes(tmp_path, form):
    command = [*COMMAND, "--profile", "dgiwg", "--format", form, "d", "--jobs"]
    one, three = (subprocess.run([*command, n], cwd=tmp_path, capture_output=True, check=False) for n in "13")
    assert (one.returncode, one.stdout.count(b'"verdict"'), one.stderr) == (1, 42, b"")
    untimed = [re.sub(rb'"started": "[^"]*"', b"", done.stdout) for done in (one, three)]
    assert (three.returncode, untimed[1], three.stderr) == (1, untimed[0], b"")


def test_one_file_starts_no_process(validate_here, lay_out, tile, monkeypatch):
    lay_out("d", {"a.jp2": tile})
    monkeypatch.delattr(multiprocessing, "get_context")
    assert validate_here("--profile", "jp2", "--jobs", "4", "d").verdicts == ["pass"]


def test_a_dead_worker_costs_one_retry_and_a_deadly_file_its_verdict(run_on, judge):
    files, attempts = run_on(Pool(judge, 2, backlog=3), ["a", "b-once", "c", "d-always", *"efghij"])
    assert [file["verdict"] for file in files] == ["pass"] * 3 + ["error"] + ["pass"] * 6
    assert attempts == [1, 2, 1, 2] + [1] * 6
    assert "signal 9" in files[3]["error"]


def test_the_backlog_of_a_dead_worker_is_not_blamed(run_on, judge):
    """The last files wait through four deaths, and one of them may still kill a worker once."""
    names = ["a", "b-once", "c-always", "d-once", "e", "f-once", "g"]
    files, attempts = run_on(Pool(judge, 1, backlog=8), names)
    assert [file["verdict"] for file in files] == ["pass"] * 2 + ["error"] + ["pass"] * 4
    assert attempts == [1, 2, 2, 2, 1, 2, 1]


def test_long_jobs_and_long_outcomes_do_not_block_each_other():
    names = [f"{n}" * 300_000 for n in range(8)]
    with closing(Pool(Work(), 2, backlog=4)) as pool:
        outcomes = list(BatchRun((Job(Place(name), problem="?") for name in names), pool, Work().failure))
    assert [outcome.file["path"] for outcome in outcomes] == names


def test_a_slow_file_holds_back_a_bounded_number_of_results(judge, tmp_path):
    numbers = count()
    jobs = (Job(Place(str(tmp_path / (str(n) if n else "slow")))) for n in numbers)
    with closing(Pool(judge, 2)) as pool:
        first = list(islice(BatchRun(jobs, pool, Work().failure), 1))
    assert first[0].file["path"].endswith("slow")
    assert 2 <= next(numbers) <= 20


@pytest.mark.usefixtures("mixed")
def test_a_cluster_gives_the_same_report(scheduler, validate_here):
    report = validate_here("--profile", "dgiwg", "--dask", scheduler, "d")
    assert len(report.files) == 42
    assert report == validate_here("--profile", "dgiwg", "d")


@pytest.mark.parametrize("scheduler_goes", [False, True])
def test_a_cluster_that_cannot_work_ends_in_a_partial_report(validate_here, monkeypatch, scheduler_goes):
    monkeypatch.setattr(cluster, "_POLL_SECONDS", 0.1)
    monkeypatch.setattr(cluster, "_UNMANNED_SECONDS", 60 if scheduler_goes else 0.3)
    with local_cluster(0) as empty:
        if scheduler_goes:
            collect = cluster.Cluster.collect
            monkeypatch.setattr(cluster.Cluster, "collect", lambda self: (empty.close(), collect(self))[1])
        report = validate_here("--dask", empty.scheduler_address, "a.jp2")
    assert (report.code, report.paths) == (2, ["a.jp2"])
    assert "this report is partial" in report.files[0]["error"]
    assert ("had no worker" in report.files[0]["error"]) != scheduler_goes


def test_an_address_that_is_none_is_a_clear_error(validate_here):
    pytest.importorskip("distributed")
    report = validate_here("--dask", "nosuch://127.0.0.1", "a.jp2")
    assert report.code == 2
    assert "cannot reach a Dask scheduler" in report.stderr


@pytest.fixture
def long_run(lay_out, tile, tmp_path):
    """Starts a run of 50,000 judgements in a process group of its own."""
    lay_out("d", {f"{n:03}.jp2": tile for n in range(100)})
    start = partial(subprocess.Popen, cwd=tmp_path, text=True, start_new_session=True)
    started = []

    def run(*arguments):
        started.append(
            start([*COMMAND, *arguments, *["d"] * 500], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        )
        return started[0]

    yield run
    with started[0] as process:
        process.kill()


def wait_for_draft(folder):
    deadline = time.monotonic() + 60
    while not any(path.stat().st_size > 100_000 for path in folder.glob(".report*")):
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize(
    ("jobs", "number"),
    [("1", signal.SIGINT), ("2", signal.SIGINT), ("2", signal.SIGTERM), ("2", signal.SIGHUP)],
)
def test_an_interrupted_run_leaves_a_whole_report_that_says_so(long_run, tmp_path, jobs, number):
    if signal.getsignal(signal.SIGHUP) == signal.SIG_IGN and number == signal.SIGHUP:
        pytest.skip("under nohup")
    process = long_run("--jobs", jobs, "--format", "json", "-o", "report.json")
    wait_for_draft(tmp_path)
    os.killpg(process.pid, number)
    assert process.communicate(timeout=60) == (
        "",
        "Error: the run was interrupted, so the report is partial\n",
    )
    *judged, last = json.loads((tmp_path / "report.json").read_text())["files"]
    assert (process.returncode, {file["verdict"] for file in judged}) == (2, {"pass"})
    assert "this report is partial" in last["error"]
    assert {path.name for path in tmp_path.iterdir()} == {"d", "report.json"}


def test_a_closed_terminal_leaves_a_whole_report_too(lay_out, tile, tmp_path):
    lay_out("d", {f"{n:03}.jp2": tile for n in range(100)})
    ours, theirs = os.openpty()
    command = [*COMMAND, "--format", "json", "-o", "report.json", *["d"] * 500]
    settings = {"cwd": tmp_path, "env": os.environ | {"TERM": "xterm"}}
    with subprocess.Popen(command, stdout=theirs, stderr=theirs, **settings) as process:
        os.close(theirs)
        assert select.select([ours], [], [], 60)[0]  # the line of progress
        os.close(ours)
        process.send_signal(signal.SIGTERM)
        assert process.wait(60) == 2
    assert (
        "this report is partial" in json.loads((tmp_path / "report.json").read_text())["files"][-1]["error"]
    )


def test_a_killed_run_leaves_the_earlier_report_and_no_worker(long_run, tmp_path):
    (tmp_path / "report.json").write_text("earlier")
    process = long_run("--jobs", "2", "--format", "json", "-o", "report.json")
    wait_for_draft(tmp_path)
    process.kill()
    assert process.communicate(timeout=60) == ("", "")  # the pipes end only when the workers have gone
    assert (tmp_path / "report.json").read_text() == "earlier"


def test_results_come_while_the_run_goes_on(long_run):
    process = long_run("--jobs", "2", "--format", "jsonl")
    assert select.select([process.stdout], [], [], 60)[0]
    assert json.loads(process.stdout.readline())["path"] == "d/000.jp2"
    assert process.poll() is None


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_is_a_clear_error(lay_out, tile):
    command = [*COMMAND, "--format", "jsonl", lay_out("d", {"a.jp2": tile, "b.jp2": tile})]
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert (done.returncode, done.stderr) == (2, "Error: cannot write the output: No space left on device\n")


def test_a_cluster_with_another_dask_is_refused(validate_here, lay_out, tile, scheduler, monkeypatch):
    real = pytest.importorskip("distributed").Client.get_versions
    old = {"client": {"packages": {"distributed": "2020.1.0"}}}
    monkeypatch.setattr("distributed.Client.get_versions", lambda client: real(client) | old)
    report = validate_here("--dask", scheduler, lay_out("d", {"a.jp2": tile}))
    assert (report.code, report.files) == (2, [])
    assert "this machine has 2020.1.0" in report.stderr


def test_a_worker_with_another_register_judges_nothing(validate_here, lay_out, tile, scheduler, monkeypatch):
    monkeypatch.setattr(cluster, "_installation", lambda: "EPSG v1")
    report = validate_here("--dask", scheduler, lay_out("d", {"a.jp2": tile}))
    assert (report.code, report.verdicts) == (2, ["error"])
    assert "the client has EPSG v1" in report.stderr


# Last, since it may leave the cluster that the tests share without a worker.
def test_a_cluster_survives_a_worker_lost_midway_and_a_deadly_file(scheduler, run_on, judge, monkeypatch):
    monkeypatch.setattr(cluster, "_UNMANNED_SECONDS", 120)
    names = [*"abcdefgh", "i-once", *"jklm", "n-always", *"opqrstuvwxyz"]
    files, attempts = run_on(cluster.Cluster(judge, scheduler), names)
    assert [file["verdict"] for file in files] == ["error" if "always" in name else "pass" for name in names]
    assert attempts[8] >= 2
