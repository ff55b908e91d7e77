"""Recognising the objects of the feature catalogue, and holding them to it."""

import pytest

from gmljp2_reference.model.dataset.catalogue import COVERAGE, multiplicity_of
from gmljp2_reference.model.dataset.objects import Instance, is_void, kind_of
from gmljp2_reference.rules.inspire_dataset import _tests

from .writing import (
    bounding_box,
    contribution,
    coverage,
    delivery,
    element,
    extent,
    flown,
    grid,
    inspire_id,
    link,
    nest,
    result,
    verdict,
)

DATED = flown("2024-06-11")


def test_the_tests_of_a_class_are_numbered_from_one():
    assert _tests(4, 2) == ("INSPIRE-OI-A.4.1", "INSPIRE-OI-A.4.2")


@pytest.mark.parametrize(("least", "most", "written"), [(1, 1, "1"), (0, 1, "0..1"), (1, None, "1..*")])
def test_multiplicities_are_written_as_in_uml(least, most, written):
    assert multiplicity_of(least, most) == written


@pytest.mark.parametrize(
    ("local_id", "namespace", "expected"), [("a", "b", ("b", "a")), ("", "b", None), ("a", "", None)]
)
def test_an_identifier_needs_both_parts(local_id, namespace, expected):
    assert Instance(element(coverage(inspire_id(local_id, namespace))), COVERAGE).identifier == expected


@pytest.mark.parametrize(
    ("text", "void"),
    [
        ('<oi:name xsi:nil="true"/>', True),
        ('<oi:name nilReason="unknown"/>', True),
        ('<oi:name nilReason="unknown">Harz</oi:name>', False),
        ('<oi:footprint nilReason="unknown" xlink:href="#area"/>', False),
        ('<oi:footprint nilReason="unknown"><gml:MultiSurface/></oi:footprint>', False),
        ("<oi:name/>", False),
    ],
)
def test_a_void_property_has_no_value(text, void):
    assert is_void(element(text)) is void


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("<oi:MosaicElement/>", "MosaicElement"),
        ('<oi:MosaicElement xsi:type="oi:AggregatedMosaicElementType"/>', "AggregatedMosaicElement"),
        (nest("own:Piece", "<oi:geometry/><oi:phenomenonTime/>"), "SingleMosaicElement"),
        (nest("own:Piece", "<oi:geometry/>"), None),
        (nest("own:Piece", "<own:geometry/><own:phenomenonTime/>"), None),
    ],
)
def test_an_object_is_known_by_its_name_or_its_properties(text, kind):
    assert kind_of(element(text)) == kind


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", "fail coverage-missing"),
        (nest("own:Photo", "<oi:domainExtent/><own:camera/>"), "pass"),
        (nest("gmlcov:RectifiedGridCoverage", "<oi:domainExtent/>"), "fail namespace-differs"),
        (nest("base:Photo", "<oi:domainExtent/>"), "fail namespace-differs"),
        (coverage("<own:domainExtent/>"), "fail namespace-differs"),
        (nest("own:Photo", "<oi:domainExtent/><own:footprint/>"), "pass"),
    ],
)
def test_an_extension_has_a_namespace_of_its_own(text, expected):
    assert verdict("A.1.1", delivery(text)) == expected


@pytest.mark.parametrize(
    ("content", "needs_content"),
    [
        ("<gml:rangeSet/>", True),
        ("<gml:rangeSet/>" + contribution("other"), False),
        ("<oi:phenomenonTime/>", True),
        ("<oi:name/>", False),
    ],
)
def test_which_properties_may_be_empty(content, needs_content):
    assert ("property-empty" in verdict("A.1.4", delivery(coverage(content)))) is needs_content


def block(values, separators=""):
    return nest(f"gml:rangeSet / gml:DataBlock / gml:tupleList {separators}", values)


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (extent(bounding_box(9, 50, 10, 51)), None),
        (extent(), "geographic-extent-missing"),
        ("<oi:domainExtent/>", "geographic-extent-missing"),
        (extent() + link("oi:domainExtent", "elsewhere.xml"), None),
        (grid().replace("gml:origin", "gml:description"), None),
        (block("1,2 3,4"), None),
        (block("1;2|3;4", 'cs=";" ts="|"'), None),
        (block("1,2 3,4.5"), "range-values-not-integers"),
        (link("oi:contributingOrthoimageCoverage", "elsewhere.gml"), None),
    ],
)
def test_constraints_on_a_coverage(content, code):
    found = result("A.1.6", delivery(coverage(DATED, content)))
    assert [finding.code for finding in found.findings] == ([code] if code else [])


def test_numbers_that_cannot_be_read_are_not_counted():
    assert verdict("A.1.7", delivery(coverage(grid(origin="1,5 2,5")))) == "pass"
