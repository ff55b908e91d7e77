import json
import shlex
import signal
import subprocess
import sys
import time
from base64 import b64decode
from collections import Counter
from functools import partial

import psutil
import pytest

from gmljp2_corpus.manifest import SHIPPED

GREY, TWO = "dgiwg/colour/grey", "dgiwg/codestreams/two-images"


def use(result):
    return {row["feature"]: row["use"]["support"] for row in result["table_b2"]}


def test_a_flawless_reader_conforms_and_supports_every_row(certified, fake):
    code, result = certified(fake("none"), "--role", "reader")
    assert (code, result["verdict"]) == (0, "pass")
    assert set(use(result).values()) == {"S"}
    assert {row["produce"]["support"] for row in result["table_b2"]} == {"N"}


@pytest.mark.parametrize(
    ("flaw", "case", "aspect", "cause", "requirement"),
    [
        ("swaps-axes", GREY, "position", "axes are swapped", "DGIWG-D.2.2.1.2"),
        ("shifts-half-a-pixel", GREY, "position", "half a pixel", "DGIWG-D.2.2.1.2"),
        ("ignores-units", "esm/encoding/int16-cm", "heights", "cm are taken for m", "ESM-GMLJP2_7"),
        ("drops-a-codestream", TWO, "codestreams", "dropped", "DGIWG-D.2"),
        ("ignores-voids", "dgiwg/opacity/chroma-key", "voids", "shown as data", "JPX-M.11.7.6"),
        ("flips", GREY, "samples", "upside down", "J2K-D"),
    ],
)
def test_a_misreading_fails_one_aspect_and_names_its_cause(
    certified, fake, deviations, flaw, case, aspect, cause, requirement
):
    code, result = certified(fake(flaw), "--role", "reader", "--case", case, profile=case.split("/")[0])
    ((key, check),) = deviations(result).items()
    assert (code, key, check["outcome"]) == (1, (case, aspect), "wrong")
    assert cause in check["message"]
    assert check["expected"] != check["actual"]
    assert {rule["id"]: rule["status"] for rule in result["requirements"]}[requirement] == "fail"


def test_a_failure_comes_with_its_file_pictures_and_a_command_that_repeats_it(
    certified, fake, gmljp2, tmp_path, small_corpus
):
    _, result = certified(fake("flips"), "--role", "reader", "--case", GREY)
    evidence = result["cases"][0]["evidence"]
    assert (tmp_path / "out" / evidence["file"]).read_bytes() == next(
        small_corpus.glob(f"{GREY}*/*.jp2"), small_corpus / f"{GREY}.jp2"
    ).read_bytes()
    expected, actual = map(b64decode, evidence["thumbnails"].values())
    assert expected[1:4] == actual[1:4] == b"PNG"
    assert expected != actual
    again = gmljp2(*shlex.split(evidence["reproduce"])[1:])
    assert again.exit_code == 1
    assert "upside down" in again.output


@pytest.mark.parametrize(("flaw", "message"), [("passes-all", "miss"), ("fails-all", "false alarm")])
def test_a_lying_validator_is_wrong(certified, fake, deviations, flaw, message):
    code, result = certified(fake(flaw), "--role", "validator")
    assert code == 1
    assert {(c["outcome"], c["message"]) for c in deviations(result).values()} == {("wrong", message)}


@pytest.mark.parametrize(
    ("flaw", "options", "outcome", "message", "code"),
    [
        ("prints-garbage", [], "adapter-error", "is not UTF-8", 2),
        ("answers-another-task", [], "adapter-error", "its id is 'other'", 2),
        ("crashes", [], "crashed", "signal 11", 1),
        ("hangs", ["--timeout", 3], "timed-out", "within 3 s", 1),
        ("hoards", ["--memory", 100], "crashed", "memory limit", 1),
        ("floods", ["--output-limit", 1], "crashed", "output limit", 1),
        ("fills-the-disk", ["--output-limit", 1], "crashed", "output limit", 1),
    ],
)
def test_misbehaviour_costs_one_case_and_leaves_no_process(
    certified, fake, deviations, tmp_path, flaw, options, outcome, message, code
):
    ended, result = certified(fake(flaw), "--role", "validator", *options)
    (check,) = deviations(result).values()
    assert (ended, check["outcome"]) == (code, outcome)
    assert message in check["message"]
    if flaw in ("crashes", "hangs"):
        assert not any(psutil.pid_exists(int(pid)) for pid in (tmp_path / "pids").read_text().split())


def test_a_tool_learns_nothing_of_the_case(certified, fake, tmp_path):
    code, result = certified(fake("none"), "--role", "validator")
    assert code == 3
    seen = " ".join(path.read_text() for path in tmp_path.glob("task-*"))
    assert len(result["cases"]) == seen.count('"role"') > 5
    assert not [case["id"] for case in result["cases"] if case["id"].rpartition("/")[2] in seen]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_run_leaves_no_process_and_resumes(certified, fake, whole, tmp_path, monkeypatch, stop):
    whole(SHIPPED)  # as for the other process
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    tool, pids = fake("hangs"), tmp_path / "pids"
    words = ["certify", str(tool), "--profile", "dgiwg", "--out", "out", "--jobs", "1", "--role", "validator"]
    heed_ctrl_c = partial(
        signal.signal, signal.SIGINT, signal.SIG_DFL
    )  # a background job inherits it ignored
    with subprocess.Popen(
        [sys.executable, "-m", "gmljp2_conformance", *words], preexec_fn=heed_ctrl_c
    ) as run:
        while run.poll() is None and not (
            pids.exists()
            and pids.read_text()
            and (tmp_path / "out/journal.jsonl").read_text().count("\n") == 2
        ):
            time.sleep(0.05)
        processes = [psutil.Process(int(pid)) for pid in pids.read_text().split()]
        run.send_signal(stop)
    assert psutil.wait_procs(processes, timeout=20)[1] == []
    code, result = certified(tool, "--role", "validator")
    asked = Counter(json.loads(path.read_text())["role"] for path in tmp_path.glob("task-*"))
    assert (code, asked["validator"]) == (3, len(result["cases"]) + 1)  # only the case in hand ran twice
    assert not (tmp_path / "out/journal.jsonl").exists()


@pytest.mark.parametrize(
    ("flaw", "code", "said"),
    [
        ("swaps-axes", 0, "axes are swapped"),
        ("prints-garbage", 2, "adapter is broken"),
        ("from-the-future", 2, "protocol 2"),
    ],
)
def test_smoke_tells_a_broken_adapter_from_a_wrong_tool(gmljp2, fake, flaw, code, said):
    ended = gmljp2("smoke", fake(flaw))
    assert ended.exit_code == code
    assert said in ended.output


def test_exploring_shrinks_a_failure_and_keeps_it_out_of_the_certificate(certified, fake, gmljp2, tmp_path):
    tool = fake("drops-a-codestream")
    _, result = certified(tool, "--role", "reader", "--case", GREY, "--explore", 12)
    assert [case["outcome"] for case in result["cases"]] == ["correct"]
    (folder,) = (tmp_path / "out/explored").iterdir()
    finding = json.loads((folder / "finding.json").read_text())
    assert folder.name == "reader-codestreams-wrong"
    assert "width=22, height=16" in finding["description"]
    assert "images=2" in finding["description"]
    assert gmljp2(*shlex.split(finding["evidence"]["reproduce"])[1:]).exit_code == 1
