"""The coverage of the corpus, and the pages of the docs that commands write."""

from pathlib import Path

import pytest

from gmljp2_conformance.corpus_coverage import coverage_page, coverage_table
from gmljp2_conformance.expectations import expected_status
from gmljp2_corpus.manifest import load_cases
from gmljp2_reference import Status
from gmljp2_reference.profiles import all_rules

DOCS = Path(__file__).parents[2] / "docs"


def page(lines):
    return "\n".join(lines) + "\n"


def test_no_cell_of_the_coverage_table_is_empty():
    rows = coverage_table(load_cases())
    assert [row for row in rows if not row.valid or not row.broken or row.lacking] == []
    assert (DOCS / "coverage.md").read_text() == page(coverage_page(rows)), "run `tox -e regenerate`"


def test_the_table_comes_from_the_files():
    cases = [case for case in load_cases() if case.id == "dgiwg/opacity/chroma-key"]
    filled = {row.name for row in coverage_table(cases) if row.valid}
    assert {"opct", "jplh", "4326", "SIZ", "RectifiedGrid"} <= filled
    assert not {"creg", "3395", "RGN", "1.0"} & filled


def test_the_catalogue_is_that_of_the_rules(run):
    expected = run("requirements", "--format", "markdown").stdout
    assert (DOCS / "requirements.md").read_text(encoding="utf-8") == expected, "run `tox -e regenerate`"


@pytest.mark.parametrize("method", ["auto", "group"])
def test_every_rule_has_a_broken_case(method):
    cases = load_cases()
    rules = [rule for rule in all_rules().values() if rule.method == method]
    broken = (Status.FAIL, Status.WARN)
    assert [
        rule.id for rule in rules if not any(expected_status(case, rule) in broken for case in cases)
    ] == []
