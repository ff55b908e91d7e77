"""What the reports make of a finding's code, and of a file on which no rule passed."""

from xml.etree import ElementTree

import pytest
from lxml import html

from gmljp2_reports.html import render
from gmljp2_reports.junit import JunitWriter
from gmljp2_reports.terminal import TextWriter


@pytest.fixture
def coded(documents):
    return lambda path, message, code: documents.file(path, ("JP2-I.4", "fail", message, {"code": code}))


@pytest.fixture
def unearned(documents):
    reasons = {"JP2-I.4": "there is no raster", "DGIWG-C.1.2": "there is no raster", "DGIWG-E.1": "no record"}
    findings = [(rule, "not-applicable", reason) for rule, reason in reasons.items()]
    group = ("DGIWG-A.1", "not-applicable", "none of its members applies", {"code": "follows-from-members"})
    return documents.file("a.gml", *findings, group, verdict="incomplete")


def test_faults_are_told_apart_by_code_and_not_by_wording(documents, coded):
    files = [coded("a", "ftyp is short", "short"), coded("b", "colr ends early", "short")]
    text = documents.written(TextWriter, [*files, coded("c", "ftyp is short", "absent")])
    assert text.count("ftyp is short") == 2
    assert "in 2 files (the details are of the first)" in text
    assert "colr" not in text


def test_a_group_that_repeats_its_members_is_known_by_its_code(documents):
    derived = documents.file("a", ("DGIWG-A.1", "fail", "reworded", {"code": "follows-from-members"}))
    own = documents.file("a", ("DGIWG-A.1", "fail", "follows from the header", {"code": "header"}))
    assert "reworded" not in documents.written(TextWriter, [derived])
    assert "follows from the header" in documents.written(TextWriter, [own])


def test_html_and_junit_give_the_code(documents, coded):
    files = [coded("a", "ftyp is short", "box-short")]
    page = html.fromstring(render(documents.validation(files)))
    assert page.xpath("string(//*[@class='what']/small)") == "JP2-I.4 · box-short"
    assert "fail: ftyp is short [box-short]</failure>" in documents.written(JunitWriter, files)


@pytest.mark.parametrize("others", [0, 1])
def test_the_terminal_and_the_page_say_that_no_rule_passed(documents, unearned, others):
    files = [unearned, *[documents.file("b.jp2")] * others]
    page = html.fromstring(render(documents.validation(files)))
    for text in (documents.written(TextWriter, files), page.xpath("string(//*[@id='findings'])")):
        assert "no rule passed" in text
        assert "does not apply: there is no raster" in text
    verdict = page.xpath("string(//*[@id='verdict'])")
    assert ("No rule passed" in verdict, "could not be judged" in verdict) == (True, False)


def test_junit_does_not_show_it_as_a_success(documents, unearned):
    root = ElementTree.fromstring(documents.written(JunitWriter, [unearned]).encode())
    assert (root.get("tests"), root.get("errors")) == ("1", "1")
    assert root.find(".//error").get("message").startswith("incomplete: no rule passed")


def test_a_file_with_a_pass_is_incomplete_for_another_reason(documents):
    files = [documents.file("a.jp2", ("DGIWG-E.1", "not-checked", "no schemas"))]
    reports = (documents.written(TextWriter, files), documents.written(JunitWriter, files))
    for text in (*reports, render(documents.validation(files))):
        assert "no rule passed" not in text.lower()
