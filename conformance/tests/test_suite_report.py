"""The report that ends a run of the suites, and the Allure results, from a small suite of known outcomes."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from lxml import html

from gmljp2_conformance.certification.protocol.documents import load
from gmljp2_reports.html import render

STORED = "release-0.1.0/conformance.json"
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
    told = ("fail", 1, "<img src=y>\x1b", "writer", (), "Writes it")
    record(request, TopicOutcome("acme", "DGIWG 104(2)", "DGIWG-C.1.2", *told))
    record(request, TopicOutcome("acme", "Elevation encodings", "float32", "wrong", 1, "<img src=w>", "reader"))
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
    assert document["tests"] == {"failed": 1, "passed": 1, "skipped": 1, "xfailed": 0}
    assert document["skipped"] == ["no tool"]
    assert [failure["test"] for failure in document["failures"]] == ["test_bad"]
    assert [outcome["topic"] for outcome in document["outcomes"]] == ["float32", "DGIWG-C.1.2", "DGIWG-C.1.2"]
    assert ["reference", "DGIWG", "104(2)", "1", "pass"] in map(str.split, done.stdout.splitlines())


def test_the_page_has_requirements_by_tool(whole):
    page = html.fromstring((whole[0] / "reports/out/conformance.html").read_bytes())
    assert page.findtext(".//h1") == "The suites fail"
    assert page.xpath("//*[@id='requirements']//thead//span/text()") == ["acme", "reference"]
    cells = [[td.text_content() for td in row] for row in page.xpath("//*[@class='rule']/tr[1]")]
    assert cells[0] == ["DGIWG-C.1.2 Writes it", "fail"]
    assert cells[1][1:] == ["pass"]
    assert all(f"<img src={name}>" in page.text_content() for name in "wxyz")
    assert not page.xpath("//img")


def test_allure_files_a_test_under_its_requirement_with_its_file(whole):
    folder = whole[0] / "allure"
    results = (json.loads(path.read_bytes()) for path in folder.glob("*-result.json"))
    result = next(result for result in results if result["name"] == "DGIWG-C.1.2 on reference")
    labels = {entry["name"]: entry["value"] for entry in result["labels"]}
    assert result["titlePath"] == [labels["parentSuite"], labels["suite"], "reference"]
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


def test_a_document_of_release_0_1_0_is_told_in_the_same_five_words():
    page = html.fromstring(render(load(Path(__file__).with_name("compatibility") / STORED, "conformance")))
    explained = page.xpath("//*[contains(@class, 'meanings')]/dt//text()")
    used = set(page.xpath("//*[@id='requirements']//*[@class='rule']//*[contains(@class, 'status')]/text()"))
    assert len(explained) == 5
    assert {"pass", "known deviation", "not claimed", "not checked"} <= used <= set(explained)
