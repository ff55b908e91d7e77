"""`gmljp2 conformance --tool`: one test for each role and requirement of a tool with a planted defect."""

import json
import os
import re
import shlex
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.results import baseline
from gmljp2_conformance.certification.tasks.aspects import ASPECTS
from gmljp2_conformance.certification.tasks.wording import wording
from gmljp2_conformance.suites.subjects import find_subjects
from gmljp2_corpus.manifest import load_cases

CHROMA_KEY = "fake-reader-JPX-M.11.7.6"
ENTRY = "reader dgiwg/opacity/chroma-key voids wrong"


@pytest.fixture
def suites(gmljp2):
    """Runs the main job on the small corpus, in the test's folder."""

    def run(*words, **variables):
        command = [
            sys.executable,
            "-m",
            "gmljp2_conformance",
            "conformance",
            "-q",
            "--no-fetch",
            *map(str, words),
        ]
        return subprocess.run(
            command, env=os.environ | variables, capture_output=True, text=True, check=False
        )

    return run


def report():
    return json.loads(Path("reports/out/conformance.json").read_bytes())


def failed():
    return {re.search(r"\[(.*)\]", failure["test"])[1] for failure in report()["failures"]}


def listed(done):
    return re.findall(r"::test_tool\[(.*)\]", done.stdout)


def write_baseline(*entries, version="1"):
    groups = [{"reason": "It knows no Part 2.", "deviations": list(entries)}]
    document = {"format_version": 1, "kind": "baseline", "tool": "fake", "version": version, "groups": groups}
    Path("known.json").write_text(json.dumps(document))
    return "known.json"


def test_the_tests_are_listed_by_tool_role_and_id(suites, fake):
    usual = listed(suites("--collect-only"))
    assert {"-".join(name.split("-")[:2]) for name in usual} == {
        "gdal-reader",
        "gdal-writer",
        "openjpeg-reader",
        "openjpeg-writer",
        "jpylyzer-validator",
    }
    assert "gdal-writer-DGIWG-A.3.1.6" in usual
    assert "gdal-reader-DGIWG-C.1.2" not in usual  # a brand is nothing that a reader can get wrong
    given = suites("--collect-only", "--tool", fake("none"), "--tool", "jpylyzer")
    assert {name.split("-")[0] for name in listed(given)} == {"fake", "jpylyzer"}
    assert "test_requirement" not in given.stdout
    assert not Path("asked").exists()


@pytest.mark.parametrize(
    ("flaw", "broken"),
    [
        ("none", ""),
        ("ignores-chroma-keys", "reader-JPX-M.11.7.6"),
        ("drops-a-codestream", "reader-JPX-M.11.7 reader-OGC-08-085-13 reader-DGIWG-D.2"),
        ("passes-all", "validator-DGIWG-C.1.1"),
        ("fails-all", "validator-SUITE-NO-FALSE-ALARM"),
    ],
)
def test_a_planted_defect_fails_the_requirements_that_it_breaks_and_no_others(
    suites, fake, strictly, flaw, broken
):
    done = suites("--tool", fake(flaw))
    strictly(report(), "conformance")
    assert failed() == {f"fake-{name}" for name in broken.split()}
    assert done.returncode == bool(broken)
    assert report()["tests"]["passed"] > 30


def test_a_tool_runs_once_on_a_case_whatever_the_workers(suites, fake):
    suites("--tool", fake("none"), "-n", "2")
    asked = Counter(Path("asked").read_text().splitlines())
    assert len(asked) > 30
    assert set(asked.values()) == {1}


def test_a_new_deviation_tells_its_case_its_values_and_a_command_that_repeats_it(suites, fake, gmljp2):
    done = suites("--tool", fake("ignores-chroma-keys"), "-k", CHROMA_KEY, "--alluredir", "allure")
    told = dict(re.findall(r"^(case|expected|actual|repeat) +(.+)$", done.stdout, re.MULTILINE))
    assert "Reads transparency from a chroma key" in done.stdout
    assert told["case"] == "dgiwg/opacity/chroma-key"
    assert told["expected"] != told["actual"]
    assert len(Path("asked").read_text().splitlines()) < 5  # and not the rest of the corpus
    assert gmljp2(*shlex.split(told["repeat"])[1:]).exit_code == 1

    (result,) = (json.loads(path.read_bytes()) for path in Path("allure").glob("*-result.json"))
    standard, clause, tool = result["titlePath"]
    assert (standard, clause.split(":")[0], tool) == ("ISO 15444-2", "JPX-M.11.7.6", "fake as reader")
    attached = {Path("allure", one["source"]).read_bytes() for one in result["steps"][0]["attachments"]}
    case = next(case for case in load_cases(Path(os.environ["GMLJP2_CORPUS"])) if case.id == told["case"])
    assert case.path.read_bytes() in attached


def test_a_reader_that_refuses_every_file_of_a_requirement_fails_it(suites, fake):
    done = suites("--tool", fake("refuses-palettes"), "-k", "JP2-I.5.3.4 or JPX-M.11.7.6")
    assert (done.returncode, failed()) == (1, {"fake-reader-JP2-I.5.3.4"})


def test_a_known_deviation_is_a_strict_expected_failure(suites, fake):
    words = ("--baseline", write_baseline(ENTRY), "-k", CHROMA_KEY, "-rx")
    known = suites("--tool", fake("ignores-chroma-keys"), *words)
    assert (known.returncode, report()["tests"]["xfailed"]) == (0, 1)
    assert "It knows no Part 2." in known.stdout
    mended = suites("--tool", fake("none"), *words)
    assert (mended.returncode, failed()) == (1, {CHROMA_KEY})
    assert ENTRY in mended.stdout


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["--tool", "no-such-tool"], "no-such-tool"),
        (["--tool", "jpylyzer", "--baseline", "known.json"], "is the baseline of 'fake'"),
    ],
)
def test_a_wrong_tool_or_baseline_gets_a_clear_error(suites, words, complaint):
    write_baseline(ENTRY)
    done = suites(*words)
    assert (done.returncode, complaint in done.stderr, "Traceback" in done.stderr) == (2, True, False)


def test_the_nearest_baseline_is_that_of_the_closest_version(tmp_path, monkeypatch):
    monkeypatch.setattr(baseline, "SHIPPED", tmp_path)
    (tmp_path / "fake").mkdir()
    for version in ("2.9.0", "3.6.2", "3.10.3"):
        (tmp_path / f"fake/{version}.json").write_text(
            json.dumps(baseline.Baseline("fake", version).to_json())
        )
    nearest = [
        baseline.Baseline.nearest("fake", version).version for version in ("3.10.3", "3.12.0", "3.7", "2.0")
    ]
    assert nearest == ["3.10.3", "3.10.3", "3.6.2", "2.9.0"]


OTHER_VERSION = """
from gmljp2_conformance.certification.results.baseline import Baseline
Baseline.nearest = classmethod(lambda cls, tool, version: cls(tool, "0.1"))
"""


def test_a_built_in_tool_in_a_version_without_a_baseline_runs_and_does_not_fail(suites):
    Path("older.py").write_text(OTHER_VERSION)
    done = suites("-p", "older", "-k", "gdal-reader-JPX-M.11.7.6")
    assert done.returncode == 0
    assert "has no baseline. It is compared with 0.1" in done.stdout
    assert [outcome["status"] for outcome in report()["outcomes"]] == ["fail"]


def test_two_tools_of_one_name_get_tests_of_their_own(fake):
    subjects, _ = find_subjects([str(fake("none")), str(fake("flips"))], [])
    assert [subject.name for subject in subjects] == ["fake", "fake-2"]


def test_every_requirement_on_reading_is_worded_for_a_reader():
    worded = {rule: wording(Role.READER, rule) for aspect in ASPECTS.values() for rule in aspect.rules}
    assert [rule for rule, words in worded.items() if not re.match("[A-Z][a-z]+s ", words)] == []
