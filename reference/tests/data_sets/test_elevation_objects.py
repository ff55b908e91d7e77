"""Elevation coverages against their feature catalogue, in each version of the schema and each edition."""

import pytest

from gmljp2_reference import validate
from gmljp2_reference.profiles import classes_of, rules_of

from .elevation_writing import (
    CRS,
    LISTS,
    codes,
    judged,
    outline,
    record,
    referring,
    said,
    source,
    surveyed,
    tile,
)
from .writing import nest

VERSIONS = ("3.0", "4.0", "5.0")


@pytest.mark.parametrize("version", VERSIONS)
def test_a_wfs_response_of_each_version_breaks_nothing(version, schemas):
    stated = codes(version, surface="DSM")
    whole = tile("all", 0, 4, codes=stated, members=referring("#a", "urn:x-survey:dem/b"))
    result = judged(tile(codes=stated), tile("b", 2, codes=stated), whole, version=version)
    assert [one.id for one in result.results if one.status.value == "fail"] == []
    passed = "A.1.1 A.1.2 A.1.3 A.1.4 A.1.6 A.1.7 A.2.3 A.2.6 A.2.7 A.3.5 A.5.2 A.6.1 A.8.1 A.8.2 A.8.6"
    assert {said(result, test) for test in passed.split()} == {"pass"}


@pytest.mark.parametrize(
    ("version", "stated", "value_type", "value"),
    [
        ("5.0", codes("4.0"), "fail value-type-differs", "pass"),
        ("4.0", codes("5.0"), "fail value-type-differs", "pass"),
        ("3.0", codes("3.0", surface="dtm"), "pass", "fail code-not-listed"),
        ("4.0", codes("4.0", of=f"{LISTS}ElevationPropertyTypeValue/height"), "pass", "fail code-not-listed"),
        ("5.0", codes(of="altitude"), "pass", "fail code-not-listed"),
        ("5.0", codes().replace("PropertyTypeValue", "PropertyType"), "pass", "pass"),
        ("5.0", codes().replace("http:", "https:"), "pass", "pass"),
        ("5.0", codes().replace("SurfaceTypeValue", "VoidReasonValue"), "fail value-type-differs", "pass"),
        ("5.0", codes().replace(f"{LISTS}SurfaceTypeValue/", ""), "pass", "warn code-list-uri-missing"),
    ],
)
def test_a_code_is_text_until_4_0_and_a_reference_in_5_0(version, stated, value_type, value):
    result = judged(tile(codes=stated), version=version)
    assert (said(result, "A.1.2"), said(result, "A.1.3")) == (value_type, value)


@pytest.mark.parametrize(
    ("left_out", "edition", "complete", "multiplicity"),
    [
        ("end", "3.3", "pass", "pass"),
        ("end", "3.0", "pass", "fail multiplicity-differs"),
        ("begin", "3.3", "pass", "fail multiplicity-differs"),
        ("begin", "3.0", "fail property-missing", "fail multiplicity-differs"),
        ("codes", "3.3", "fail property-missing", "fail multiplicity-differs"),
    ],
)
def test_what_may_be_left_out_depends_on_the_edition(left_out, edition, complete, multiplicity):
    result = judged(tile(**{left_out: ""}), edition=edition)
    assert (said(result, "A.1.4"), said(result, "A.8.1")) == (complete, multiplicity)


def test_a_finding_of_the_old_edition_alone_says_so():
    (finding,) = judged(tile(begin=""), edition="3.0")["INSPIRE-EL-A.1.4"].findings
    assert finding.not_in_edition == "3.3"


def test_only_a_voidable_property_may_be_void():
    assert said(judged(tile(begin='<beginLifespanVersion i:nil="true"/>')), "A.1.4") == "pass"
    void = nest("propertyType", "height") + '<surfaceType i:nil="true"/>'
    assert said(judged(tile(codes=void), version="4.0"), "A.1.4") == "fail void-not-allowed"


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        (nest('g:QuantityList uom="m"', "1 2.5 -3E2 NaN"), "pass"),
        (nest('g:DataBlock / g:tupleList decimal="," cs=";"', "1,5 2,5 3 4"), "pass"),
        (nest("g:DataBlock / g:doubleOrNilReasonTupleList", "1 missing 3 4"), "pass"),
        (nest("g:DataBlock / g:tupleList", "1 2 3 4m"), "fail range-values-not-floats"),
        (nest("g:CountList", "1 2 3 4"), "fail range-values-not-floats"),
    ],
)
def test_inline_values_are_floats(values, expected):
    assert said(judged(tile(values=values)), "A.1.6") == expected


@pytest.mark.parametrize(
    ("start", "expected"),
    [
        (b"\x89HDF\r\n\x1a\n", "warn range-format-alternative"),
        (b"ncols 2\n", "fail range-format-not-allowed"),
    ],
)
def test_of_other_formats_than_tiff_only_bag_is_tolerated(start, expected):
    values = nest("g:File", "<g:rangeParameters/>", nest("g:fileReference", "a.dat"), "<g:fileStructure/>")
    assert said(judged(tile(values=values), beside={"a.dat": start + bytes(64)}), "A.6.1") == expected


def test_each_theme_refuses_the_other_s_objects():
    as_imagery = validate(source(tile()), "inspire-oi-dataset")
    assert "coverage-missing" in {one.code for one in as_imagery["INSPIRE-OI-A.1.1"].findings}
    imagery = '<OrthoimageCoverage xmlns="http://inspire.ec.europa.eu/schemas/oi/4.0"/>'
    assert "coverage-missing" in said(judged(imagery), "A.1.1")


def test_the_classes_hold_the_40_tests_under_the_uris_of_annex_a():
    *classes, overall = classes_of("inspire-el-dataset")
    tests = sorted(rule.id for rule in rules_of("inspire-el-dataset") if rule.id.startswith("INSPIRE-EL-A."))
    assert (len(tests), sorted(test for one in classes for test in one.rules)) == (40, tests)
    assert sorted(overall.rules) == [test for test in tests if "A.8." not in test]
    failed = [
        one.uri for one in judged(tile(), tile("b", frame=f"{CRS}5730")).classes if one.status.value == "fail"
    ]
    paths = ["conformanceClass/ir/el/rs", "conformance-class/ir/el/"]
    assert [uri for uri in failed if "/ir/" in uri] == [
        f"http://inspire.ec.europa.eu/{path}" for path in paths
    ]


@pytest.mark.parametrize(
    ("of_tiles", "of_record", "expected"),
    [
        (["", ""], surveyed(), "pass"),
        ([surveyed(), surveyed()], "", "pass"),
        ([surveyed(), ""], "", "fail acquisition-time-missing"),
        (["", ""], surveyed("", ""), "fail acquisition-time-missing"),
        (["", ""], surveyed("spring", "summer"), "fail acquisition-time-missing"),
        ([surveyed(), nest("flown", "2023-04-02")], "", "warn acquisition-date-unclear"),
        ([surveyed(), nest("md:dateStamp / co:Date", "2024-01-01")], "", "fail acquisition-time-missing"),
    ],
)
def test_the_record_or_every_coverage_dates_the_acquisition(of_tiles, of_record, expected):
    tiles = [tile(f"t{number}", metadata=own) for number, own in enumerate(of_tiles)]
    assert said(judged(*tiles, metadata=record(extent=of_record)), "A.4.2") == expected


def test_dates_behind_a_url_are_not_checked_and_a_lineage_is_needed():
    linked = tile(begin='<cov:metadata l:href="https://example.org/a.xml"/>')
    assert said(judged(linked, metadata=record()), "A.4.2") == "not-checked metadata-not-at-hand"
    without = record(extent=surveyed(), lineage=" ")
    assert said(judged(tile(), metadata=without), "A.4.2") == "fail lineage-missing"


_LATER = nest("beginLifespanVersion", "2026-02-01T00:00:00Z")
_AGAIN = surveyed("2025-04-01", "2025-05-01")


@pytest.mark.parametrize(
    ("earlier", "now", "of_record", "expected"),
    [
        ({}, {"begin": _LATER}, "", "pass"),
        ({}, {"local_id": "new"}, "", "fail identifier-changed"),
        ({}, {"local_id": "new", "begin": _LATER}, "", "warn identifier-replaced"),
        ({}, {"local_id": "new", "begin": _LATER}, surveyed(), "fail identifier-changed"),
        ({}, {"local_id": "new", "begin": _LATER}, _AGAIN, "warn identifier-replaced"),
        ({}, {"local_id": "new", "codes": codes(surface="DSM")}, "", "not-applicable"),
        (
            {"metadata": surveyed()},
            {"local_id": "new", "metadata": surveyed()},
            "",
            "fail identifier-changed",
        ),
        ({"metadata": surveyed()}, {"local_id": "new", "metadata": _AGAIN}, "", "not-applicable"),
        ({"metadata": surveyed()}, {"metadata": _AGAIN}, "", "warn identifier-reused"),
        (
            {"metadata": surveyed()},
            {"local_id": "new", "metadata": surveyed(), "codes": codes(surface="DSM")},
            "",
            "not-applicable",
        ),
    ],
)
def test_a_new_identifier_needs_new_source_data(earlier, now, of_record, expected):
    result = judged(tile(**now), previous=source(tile(**earlier)), metadata=record(extent=of_record))
    assert said(result, "A.3.1") == expected


def test_a_coverage_does_not_take_the_identifier_of_another_type():
    identifier = nest("b:localId", "a"), nest("b:namespace", "urn:x-survey:dem")
    tin = nest('t:ElevationTIN xmlns:t="urn:x-tin" / t:inspireId / b:Identifier', *identifier)
    assert said(judged(tile(), previous=source(tin)), "A.3.2") == "fail object-type-changed"
    assert said(judged(tile("b"), tin, previous=source(tile())), "A.3.2") == "fail object-type-changed"
    assert said(judged(tile(), previous=source(tile())), "A.3.2") == "pass"


@pytest.mark.parametrize(("origin_column", "expected"), [(-50, "pass"), (0, "fail")])
def test_a_grid_lies_as_far_from_its_origin_as_its_limits_say(origin_column, expected):
    text = tile(column=origin_column, extent=outline("a.e", 0, 2))
    text = text.replace("<g:low>0 0<", "<g:low>50 0<").replace("<g:high>1 1<", "<g:high>51 1<")
    assert said(judged(text), "A.1.6").split()[0] == expected
