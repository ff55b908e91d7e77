"""The rows of Table B.2 that share a rule, and are told apart by the codes of its failures."""

from dataclasses import replace

import pytest

from gmljp2_conformance.certification.grading.writer import grade_file
from gmljp2_conformance.certification.protocol.outcomes import Graded, Role
from gmljp2_conformance.certification.results.table_b2 import TABLE, fill_in
from gmljp2_corpus.building import all_recipes, write_case
from gmljp2_corpus.manifest import load_cases
from gmljp2_reference import validate

RECIPES = {recipe.id: recipe for recipe in all_recipes()}
CODED = {row.feature: row for rows in TABLE.values() for row in rows if row.codes}
COMPATIBILITY = ("CL field", "'jp2 ' or 'jpx ' in CL")

# A case with one fault, and the rows that speak of that fault.
FAULTS = {
    "dgiwg/ftyp/brand-jp2": ("BR is 'jpx '",),
    "dgiwg/ftyp/minor-version": ("MinV is 0",),
    "dgiwg/ftyp/jp2-unlisted": COMPATIBILITY,
    "dgiwg/ftyp/jpx-unlisted": COMPATIBILITY,
    "dgiwg/ihdr/width": ("Height and width",),
    "jp2/ihdr/palette-columns-as-components": ("Number of components",),
    "jp2/ihdr/sign": ("Bits per component",),
    "dgiwg/ihdr/compression": ("Compression type is 7",),
    "dgiwg/ihdr/unkc": ("Unknown colourspace is 0 or 1",),
    "dgiwg/ihdr/ipr-box-unflagged": ("Intellectual property rights flag",),
    "dgiwg/colr/any-icc": ("METH is 1 or 2",),
    "dgiwg/colr/precedence": ("PREC is 0",),
    "dgiwg/colr/approximation": ("APPROX is 0",),
    "dgiwg/colr/second-in-romm-rgb": ("EnumCS is 16, 17 or 18",),
    "jp2/icc/printer": ("PROFILE",),
    "dgiwg/grid/one-axis-label": ("One axisLabels, or two axisName",),
    "dgiwg/grid/three-offset-vectors": ("Two offsetVectors",),
}


def as_written(name, folder):
    """The case's file, graded under `dgiwg` as if a writer had made it."""
    specimen = RECIPES[name].build()
    case = replace(write_case(name, "", specimen, folder), profile="dgiwg", truth=specimen.truth)
    checks = tuple(grade_file(case, case.path).checks)
    return Graded(case.id, Role.WRITER, case.profile, "", True, tuple(case.features), 0, checks)


def produce(graded):
    rows = fill_in({Role.WRITER: [graded]}, [Role.WRITER])
    return {row["feature"]: row["produce"]["support"] for row in rows}


def test_each_row_that_goes_by_codes_has_a_fault():
    assert {row for rows in FAULTS.values() for row in rows} == set(CODED)


@pytest.mark.parametrize(("name", "rows"), FAULTS.items())
def test_a_fault_fails_its_own_row_and_no_other_of_its_rule(name, rows, tmp_path):
    support, rule = produce(as_written(name, tmp_path)), CODED[rows[0]].rules.split()[0]
    neighbours = [
        feature for feature, row in CODED.items() if rule in row.rules.split() and feature not in rows
    ]
    assert {support[row] for row in rows} == {"N"}
    # A row for another kind of file, such as PROFILE for sRGB, stays blank.
    assert {support[row] for row in neighbours} - {None} == {"S"}


def test_a_stored_check_keeps_its_row_whatever_its_wording(tmp_path):
    stored = as_written("dgiwg/ftyp/minor-version", tmp_path).to_json()
    for check in stored["checks"]:
        check["message"] = "the brand is not compatible"
    support = produce(Graded.from_json(stored))
    assert [support[row] for row in ("MinV is 0", "BR is 'jpx '", *COMPATIBILITY)] == ["N", "S", "S", "S"]


def test_each_code_in_the_table_is_given_by_its_rule_on_some_case():
    named = {(row.rules.split()[0], code) for row in CODED.values() for code in row.codes.split()}
    rules = {rule for rule, _ in named}
    # The faults of a plain JP2 file break DGIWG's rules on the same boxes.
    suspects = [
        case for case in load_cases() if (rules | {"JP2-I.5.3.1", "JP2-I.5.3.3", "JP2-I.6"}) & set(case.fails)
    ]
    given = {
        (result.id, finding.code)
        for case in suspects
        if case.profile in ("jp2", "dgiwg")
        for result in validate(case.path, "dgiwg").results
        for finding in result.findings
        if finding.status == "fail"
    }
    assert named - given == set()
