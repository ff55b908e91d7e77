"""Each mark of Table B.2 rests only on the cases that bear on its row."""

import re
from dataclasses import replace

import pytest

from gmljp2_conformance.certification.grading.reader import ALL_ABILITIES, aspects_of, unclaimed
from gmljp2_conformance.certification.grading.writer import grade_file
from gmljp2_conformance.certification.protocol.outcomes import Check, Graded, Outcome, Role
from gmljp2_conformance.certification.results.table_b2 import TABLE, fill_in
from gmljp2_conformance.certification.tasks.aspects import ASPECTS, traits
from gmljp2_conformance.certification.tasks.selection import Task
from gmljp2_corpus.building import all_recipes, write_case
from gmljp2_corpus.manifest import load_cases
from gmljp2_reference import validate

RECIPES = {recipe.id: recipe for recipe in all_recipes()}
CASES = {case.id: case for case in load_cases()}
GREY, TWO = "dgiwg/colour/grey", "dgiwg/codestreams/two-images"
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
    "dgiwg/limits/swapped": ("The limits are valid",),
    "dgiwg/grid/one-axis-label": ("One axisLabels, or two axisName",),
    "dgiwg/grid/three-offset-vectors": ("Two offsetVectors",),
}


def as_written(name, folder):
    """The case's file, graded under `dgiwg` as if a writer had made it."""
    specimen = RECIPES[name].build()
    case = replace(write_case(name, "", specimen, folder), profile="dgiwg", truth=specimen.truth)
    return graded_file(case, case.path)


def graded_file(case, path):
    written = grade_file(case, path)
    features, checks = tuple(Task(Role.WRITER, case).features), tuple(written.checks)
    return Graded(case.id, Role.WRITER, case.profile, "", True, features, 0, checks, passed=written.passed)


def produce(*graded):
    rows = fill_in({Role.WRITER: graded}, [Role.WRITER])
    return {row["feature"]: row["produce"]["support"] for row in rows}


def use(*graded):
    return {row["feature"]: row["use"]["support"] for row in fill_in({Role.READER: graded}, [Role.READER])}


def read(name, *wrong, abilities=ALL_ABILITIES):
    """A reading with these abilities, right but for the checks given."""
    case = CASES[name]
    claimed = (aspect for aspect in aspects_of(case) if ASPECTS[aspect].ability in abilities)
    checks = {check.aspect: check for check in (*map(Check, claimed), *unclaimed(case, abilities), *wrong)}
    return Graded(name, Role.READER, case.profile, "", True, tuple(traits(case)), 0, tuple(checks.values()))


def refused(name, role=Role.READER, outcome=Outcome.REFUSED):
    check = Check("reading" if role == Role.READER else "writing", outcome)
    return Graded(
        name, role, CASES[name].profile, "", True, tuple(Task(role, CASES[name]).features), 0, (check,)
    )


def rightly_written(name):
    return graded_file(CASES[name], CASES[name].path)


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
    assert {support[row] for row in neighbours} - {None} == ({"S"} if neighbours else set())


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


def test_a_reader_of_the_first_codestream_does_not_use_several():
    several = [
        c.id
        for c in CASES.values()
        if c.profile == "jp2" and c.truth_holds and "several-images" in c.features
    ]
    assert several
    assert (
        use(*(read(name, abilities=["samples"]) for name in (TWO, *several)))["Multiple codestreams"] == "N"
    )
    assert use(read(TWO))["Multiple codestreams"] == "S"


def test_a_file_without_metadata_says_nothing_on_its_extent():
    row, abilities = "The metadata's extent agrees with the grid", ["samples", "georeferencing"]
    bare = read("gmljp2/v1/geographic", abilities=abilities)
    assert [use(bare)[row], use(bare, read(GREY, abilities=abilities))[row], use(read(GREY))[row]] == [
        None,
        "N",
        "S",
    ]


def test_a_declined_scene_counts_only_against_the_rows_that_it_is_there_for():
    support = produce(rightly_written(GREY), refused(TWO, Role.WRITER, Outcome.UNSUPPORTED))
    assert {row for row, mark in support.items() if mark in ("P", "N")} == {
        "Multiple codestreams",
        "Compositing layers",
    }
    assert (support["METH is 1 or 2"], support["EnumCS is 16, 17 or 18"]) == ("S", "S")


def test_two_offset_vectors_with_wrong_values_are_still_two(tmp_path):
    case = CASES["dgiwg/grid/rotated"]
    data = case.path.read_bytes()
    (a, b), (c, d) = (found.split() for found in re.findall(rb"<gml:offsetVector[^>]*>([^<]*)", data))
    assert a != d
    exchanged = data.replace(b">%s %s<" % (a, b), b">%s %s<" % (d, b)).replace(
        b">%s %s<" % (c, d), b">%s %s<" % (c, a)
    )
    (tmp_path / "image.jp2").write_bytes(exchanged)
    support = produce(rightly_written(GREY), graded_file(case, tmp_path / "image.jp2"))
    assert support["The offsetVectors' coordinate order"] == "P"
    form = (
        "Two offsetVectors",
        "Each offsetVector has two coordinates",
        "The limits are valid",
        "The origin's coordinate order",
    )
    assert {support[row] for row in form} == {"S"}


def test_a_file_without_boxes_fails_the_boxes_and_passes_none_of_their_fields(tmp_path):
    data = CASES[GREY].path.read_bytes()
    (tmp_path / "image.jpf").write_bytes(data[data.index(b"jp2c\xff\x4f") + 4 :])
    bare = replace(graded_file(CASES[GREY], tmp_path / "image.jpf"), id="bare")
    support = produce(rightly_written(GREY), bare)
    assert {support[row] for row in ("File type box", "Reader requirements box", "JPEG 2000 header box")} == {
        "P"
    }
    assert "S" not in produce(bare).values()


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("dgiwg/opacity/chroma-key", {"Chroma-key opacity"}),
        ("dgiwg/utm/zone-10-north", {"UTM/WGS84 (EPSG::32hzz)", "Codestream box"}),
        ("esm/encoding/int32-cm", {"Codestream box"}),
    ],
)
def test_a_refusal_counts_against_the_feature_that_is_read_in_no_case(name, rows):
    support = use(read(GREY), read("esm/encoding/int16-m"), refused(name))
    assert {row for row, mark in support.items() if mark in ("P", "N")} == rows


def test_a_reader_that_is_half_a_pixel_off_has_the_coordinate_order_right():
    support = use(
        read(GREY), read("dgiwg/colour/rgb", Check("position", Outcome.WRONG, codes=("half-a-pixel-off",)))
    )
    assert support["One RectifiedGridCoverage for each codestream"] == "P"
    assert support["The origin's coordinate order"] == "S"


@pytest.mark.parametrize(("name", "mark"), [("dgiwg/xml/utf-16", "S"), ("dgiwg/grid/axis-names", "P")])
def test_a_file_that_is_not_placed_counts_against_the_form_that_it_varies(name, mark):
    unplaced = read(name, Check("position", Outcome.UNSUPPORTED))
    assert use(read(GREY), unplaced)["One axisLabels, or two axisName"] == mark
    assert use(unplaced)["Two offsetVectors"] == "N"


def test_rows_have_their_class_and_the_footnotes_stand_on_their_cells():
    rows = fill_in({}, [])
    cells = ((row["feature"], column, row[column]) for row in rows for column in ("produce", "use"))
    numbers = {
        (feature, column): cell["footnote"]["number"] for feature, column, cell in cells if "footnote" in cell
    }
    assert {row["class"] for row in rows} == {"B"}
    assert numbers == {
        **{(field, "use"): 4 for field in ("Height and width", "Number of components", "Bits per component")},
        ("Intellectual property rights box", "produce"): 5,
        ("IPR_USE_RESTRICTION", "produce"): 6,
        ("WGS84 LL (EPSG::4326)", "produce"): 7,
    }


def test_a_limit_on_the_number_of_codestreams_is_partial_support():
    many = refused(TWO)
    many = replace(many, id="many", features=(*many.features, "large", "large:many-codestreams"))
    support = use(read(TWO), many)
    assert (support["Multiple codestreams"], support["METH is 1 or 2"]) == ("P", "S")
