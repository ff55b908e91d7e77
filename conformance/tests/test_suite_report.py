"""The report that ends a run of the suites, and the Allure results, from a small suite of known outcomes."""

import json
import os
import subprocess
import sys

import pytest
from lxml import html

from gmljp2_conformance.suites.outcomes import TopicOutcome
from gmljp2_conformance.suites.run_document import SuiteRun, run_document

SUITE = r"""
import pytest
from gmljp2_conformance.suites.labels import attach_case, label
from gmljp2_conformance.suites.outcomes import TopicOutcome, record
from gmljp2_corpus.manifest import Case
from gmljp2_reference.profiles import all_rules

def test_good(request, tmp_path):
    (tmp_path / "a.jp2").write_bytes(b"the file")
    entry = dict(id="a", path="a.jp2", sha256="", beside={}, companions={}, profile="jp2", description="A file.",
                 features=[], options={}, expect=dict(fail=[], warn=[], not_checked=[]), truth={}, truth_holds=True)
    rule = all_rules()["DGIWG-C.1.2"]
    label(rule.standard, rule.id, "reference", rule)
    attach_case(Case.from_json(entry, tmp_path), "fails")
    shown = {"case": "a", "status": "correct", "text": "<img src=x>"}
    record(request, TopicOutcome("reference", rule.standard, rule.id, "pass", 3, examples=(shown,)))

def test_bad(request):
    record(request, TopicOutcome("acme", "Elevation encodings", "float32", "wrong", 1, "<img src=y>\x1b"))
    pytest.fail("<img src=z>")

def test_skipped():
    pytest.skip("no tool")
"""


def run_suite(folder, *arguments):
    (folder / "test_small.py").write_text(SUITE)
    command = [sys.executable, "-m", "pytest", "-p", "gmljp2_conformance.suites.plugin", "-q", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    folder = tmp_path_factory.mktemp("suite")
    return folder, run_suite(folder, "-n", "2", "--alluredir", "allure")


def test_the_document_gathers_the_outcomes_of_all_workers(whole, strictly):
    folder, done = whole
    document = json.loads((folder / "reports/out/conformance.json").read_bytes())
    strictly(document, "conformance")
    assert (done.returncode, document["verdict"]) == (1, "fail")
    assert document["tests"] == {"failed": 1, "passed": 1, "skipped": 1}
    assert document["skipped"] == ["no tool"]
    assert [failure["test"] for failure in document["failures"]] == ["test_bad"]
    assert [outcome["topic"] for outcome in document["outcomes"]] == ["float32", "DGIWG-C.1.2"]
    assert ["reference", "DGIWG", "104(2)", "1", "pass"] in map(str.split, done.stdout.splitlines())


def test_the_page_has_requirements_by_tool(whole):
    page = html.fromstring((whole[0] / "reports/out/conformance.html").read_bytes())
    assert page.findtext(".//h1") == "The suites fail"
    assert page.xpath("//*[@id='requirements']//thead//span/text()") == ["reference", "acme"]
    cells = [[td.text_content() for td in row] for row in page.xpath("//*[@class='rule']/tr[1]")]
    assert [row[1:] for row in cells] == [["pass", ""], ["", "wrong"]]
    assert all(f"<img src={name}>" in page.text_content() for name in "xyz")
    assert not page.xpath("//img")


def test_allure_files_a_test_under_its_requirement_with_its_file(whole):
    folder = whole[0] / "allure"
    results = (json.loads(path.read_bytes()) for path in folder.glob("*-result.json"))
    result = next(result for result in results if result["name"] == "DGIWG-C.1.2 on reference")
    labels = {entry["name"]: entry["value"] for entry in result["labels"]}
    assert result["titlePath"] == [labels["parentSuite"], labels["suite"]]
    assert labels["parentSuite"] == "DGIWG 104(2)"
    assert labels["suite"].startswith("DGIWG-C.1.2: ")
    attached = {entry["name"]: entry["source"] for entry in result["steps"][0]["attachments"]}
    assert (folder / attached["a.jp2"]).read_bytes() == b"the file"


def test_a_narrowed_run_is_no_pass(tmp_path):
    assert run_suite(tmp_path, "-k", "good", "--report-dir", "here").returncode == 0
    document = json.loads((tmp_path / "here/conformance.json").read_bytes())
    assert document["verdict"] == "incomplete"
    assert "The run was narrowed by -k 'good'." in document["gaps"]


def test_a_report_that_cannot_be_written_is_an_error(tmp_path):
    done = run_suite(tmp_path, "-k", "good", "--report-dir", "test_small.py/out")
    assert done.returncode == 2
    assert "The report was not written" in done.stdout


def certify(folder, profile, *checks):
    path = folder / "certification/acme" / profile / "result.json"
    path.parent.mkdir(parents=True)
    check = {"aspect": "samples", "outcome": "wrong", "requirements": ["JP2-I.4"]}
    entry = {
        "id": "JP2-I.4",
        "standard": "ISO 15444-1",
        "role": "reader",
        "status": "fail",
        "outcomes": {"wrong": 2},
    }
    cases = [{"id": f"c{n}", "role": "reader", "checks": [check | more]} for n, more in enumerate(checks)]
    head = {"tool": {"version": "1"}, "profile": profile, "verdict": "fail", "summary": ""}
    path.write_text(json.dumps(head | {"requirements": [entry], "cases": cases}))
    return path


def test_certifications_of_this_run_fill_the_matrix(tmp_path):
    run = SuiteRun(
        "0", 1, started=1000, outcomes=[TopicOutcome("acme", "ISO 15444-1", "JP2-I.4", "told twice", 2)]
    )
    certify(tmp_path, "dgiwg", {"known": "a bug"}, {"known": "a bug"})
    certify(tmp_path, "esm", {"known": "a bug"}, {})
    os.utime(certify(tmp_path, "jp2", {}), (999, 999))
    document = run_document(run, tmp_path)
    assert [entry["profile"] for entry in document["certifications"]] == ["dgiwg", "esm"]
    assert [(o["status"], o["examples"][0]["case"]) for o in document["outcomes"]] == [
        ("known deviation", "c0"),
        ("fail", "c1"),
    ]
