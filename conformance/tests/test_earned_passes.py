"""A pass rests on a comparison, every finding has a code, and the suite tells `pass` from `not-applicable`."""

import os
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from lxml import etree

from gmljp2_conformance.expectations import judge_case, mismatches
from gmljp2_corpus.manifest import load_cases
from gmljp2_corpus.purposes import PURPOSES
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_reference import FileResult, RuleResult, Status, Verdict, validate
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine import runner
from gmljp2_reference.engine.findings import held, note, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.profiles import all_rules
from gmljp2_reference.results import UNCODED
from gmljp2_reference.schemas.mirror import has_mirror
from gmljp2_reference.source import BytesSource

CASES = {case.id: case for case in load_cases()}
LENIENT = """
from gmljp2_reference import RuleResult, Status
from gmljp2_reference.engine import runner

def lenient(rule, delivery, run=runner._run):
    result = run(rule, delivery)
    is_unjudged = result.status == Status.NOT_APPLICABLE and not rule.members
    return RuleResult(rule.id, Status.PASS, checks=1) if is_unjudged else result

runner._run = lenient
"""


def test_over_the_corpus_every_pass_has_a_check_and_every_finding_a_code():
    results = {result for case in CASES.values() for result in judge_case(case).results}
    assert {result.id for result in results if result.status == Status.PASS and result.checks < 1} == set()
    assert {r.id for r in results if r.status == Status.NOT_APPLICABLE and not r.findings} == set()
    codes = {finding.code for result in results for finding in result.findings}
    assert UNCODED not in codes
    if (
        has_mirror()
    ):  # A code is permanent, so it is a break to take a line out of this list. Add each new one.
        assert codes == set(Path(__file__).with_name("finding-codes.txt").read_text().split())
    assert [code for code in codes if not re.fullmatch("[a-z0-9]+(-[a-z0-9]+)*", code)] == []


def test_each_automatic_rule_is_in_the_passes_of_a_case():
    automatic = {rule.id for rule in all_rules().values() if rule.method == "auto"}
    assert automatic - {rule for case in CASES.values() for rule in case.passes} == set()


def test_every_purpose_names_cases_of_the_corpus():
    assert {name for one in PURPOSES for name in (one.case, one.lacking) if name} - CASES.keys() == set()


@pytest.mark.parametrize(
    ("old", "new"), [(Status.NOT_APPLICABLE, Status.PASS), (Status.PASS, Status.NOT_APPLICABLE)]
)
def test_exchanging_pass_and_not_applicable_is_noticed_even_with_a_forged_count(old, new):
    case = CASES["dgiwg/colour/rgb"]
    result = judge_case(case)
    forged = tuple(RuleResult(r.id, new, checks=1) if r.status == old else r for r in result.results)
    assert mismatches(case, result) == {}
    noticed = mismatches(case, replace(result, results=forged))
    assert ("DGIWG-A.3.1.8" if old == Status.NOT_APPLICABLE else "DGIWG-A.3.1.6") in noticed


@pytest.mark.parametrize(("plugin", "exit_code"), [("", 0), (LENIENT, 1)], ids=["as it is", "lenient"])
def test_the_suite_fails_once_not_applicable_is_turned_into_pass(run, tmp_path, plugin, exit_code):
    chosen = ("--case", "dgiwg/colour/rgb", "--case", "dgiwg/classification/*")
    assert run("corpus", "export", tmp_path / "corpus", *chosen).exit_code == 0
    (tmp_path / "changed.py").write_text(plugin)
    words = [
        "conformance",
        "-q",
        "-p",
        "changed",
        "-k",
        "test_requirement and DGIWG-A.3.1.8",
        "--examples",
        "1",
        "--no-fetch",
    ]
    done = subprocess.run(
        [sys.executable, "-m", "gmljp2_conformance", *words],
        cwd=tmp_path,
        env=os.environ | {"GMLJP2_CORPUS": "corpus"},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == exit_code, done.stdout
    assert ("is pass, expected not-applicable" in done.stdout) == bool(exit_code)


@pytest.mark.parametrize(
    ("checks", "status", "count"),
    [
        ([], Status.NOT_APPLICABLE, 0),
        ([note("headers-only", "only the headers were read")], Status.NOT_APPLICABLE, 0),
        ([held(), held()], Status.PASS, 2),
        ([held(), warn("odd", "it is odd")], Status.WARN, 2),
    ],
)
def test_a_rule_passes_only_by_what_it_compared(checks, status, count):
    rules = RuleSet("Standard", lambda delivery: delivery)
    rules.rule("R-1", clause="1")(lambda _: checks)
    result = runner.judge(Delivery(BytesSource(b"")), rules.rules)["R-1"]
    assert (result.status, result.checks) == (status, count)


def test_a_file_on_which_no_rule_passed_is_incomplete():
    unjudged = RuleResult("R-1", Status.NOT_APPLICABLE)
    assert FileResult("a", "jp2", (unjudged,)).verdict == Verdict.INCOMPLETE
    assert (
        FileResult("a", "jp2", (unjudged, RuleResult("R-2", Status.PASS, checks=1))).verdict == Verdict.PASS
    )


def test_a_record_that_repeats_nothing_does_not_pass_for_agreeing():
    def judged(draft):
        return validate(BytesSource(draft.files().data, "image.jp2"), "dgiwg")["OGC-08-085-3"]

    draft = DGIWG.render(DGIWG.base)
    assert (judged(draft).status, judged(draft).checks) == (Status.PASS, 2)
    repeated = ("extent", "referenceSystemInfo", "spatialRepresentationInfo", "contentInfo")
    etree.strip_elements(draft.records[0].root, *(f"{{*}}{name}" for name in repeated))
    assert (judged(draft).status, judged(draft).checks) == (Status.NOT_APPLICABLE, 0)
