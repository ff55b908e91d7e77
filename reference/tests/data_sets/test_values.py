"""Inline values in their several spellings, and the namespaces that a DTD supplies."""

import pytest

from gmljp2_reference.gml.inline import value_lists
from gmljp2_reference.io.xml import parse_xml

from .writing import coverage, delivery, element, grid, nest, verdict


@pytest.mark.parametrize(
    "values",
    [
        nest("gml:DataBlock / gml:tupleList", " 1.5,2\n3 , 4 "),
        nest('gml:DataBlock / gml:tupleList cs=" " ts=","', "1.5 2,\n3 4"),
        nest('gml:DataBlock / gml:tupleList cs=" " ts="&#10;"', "1.5 2\n3 4"),
        nest('gml:DataBlock / gml:tupleList decimal="," cs=";" ts="|"', "1,5;2|3;4|"),
        nest(
            "gml:ValueArray / gml:valueComponents",
            nest(
                "gml:CompositeValue / gml:valueComponents",
                nest("gml:Quantity", "1.5"),
                nest("gml:Count", "2"),
            ),
            nest("gml:CompositeValue / gml:valueComponent / gml:CountList", "3 4"),
        ),
    ],
)
def test_each_spelling_gives_the_same_tuples(values):
    (found,) = value_lists(element(nest("gml:rangeSet", values)))
    assert found.has_tuples
    assert list(found.tuples()) == [["1.5", "2"], ["3", "4"]]


@pytest.mark.parametrize(
    ("allowed", "value", "expected"),
    [
        (nest("swe:interval", "0 100"), "100", "pass"),
        (nest("swe:interval", "0 100"), "100.5", "fail value-not-allowed"),
        (nest("swe:interval", "0 100"), "-3.40282e38", "pass"),
        (nest("swe:interval", "0 100"), "withheld", "pass"),
        (nest("swe:interval", "0 100"), "NaN", "warn nan-not-nil"),
        (nest("swe:value", "1"), "2", "fail value-not-allowed"),
        ("", "high", "fail value-not-allowed"),
    ],
)
def test_a_value_is_one_that_its_field_allows(allowed, value, expected):
    field = nest(
        'gmlcov:rangeType / swe:DataRecord / swe:field name="height" / swe:Quantity',
        nest("swe:nilValues / swe:NilValues / swe:nilValue", "-3.4028234663852886e38"),
        nest("swe:constraint / swe:AllowedValues", allowed),
    )
    values = nest("gml:rangeSet / gml:DataBlock / gml:doubleOrNilReasonTupleList", f"1 {value}")
    assert verdict("OGC-09-146-5", delivery(coverage(grid(size=(2, 1)), values, field))) == expected


@pytest.mark.parametrize(
    ("subset", "attribute", "tag"),
    [
        ('<!ATTLIST p:b id CDATA #IMPLIED xmlns:p CDATA "urn:dtd">', "", "{urn:dtd}b"),
        ('<!ATTLIST a xmlns:p CDATA "urn:dtd">', ' xmlns:p="urn:own"', "{urn:own}b"),
        ('<!-- <!ATTLIST p:b xmlns:p CDATA "urn:dtd"> -->', "", None),
        ('<!ENTITY e "urn:dtd"><!ATTLIST p:b xmlns:p CDATA "&e;">', "", None),
    ],
)
def test_a_dtd_supplies_only_the_namespaces_that_it_spells_out(subset, attribute, tag):
    root = parse_xml(f"<!DOCTYPE a [{subset}]><a{attribute}><p:b/></a>".encode(), "test.xml").root
    assert (None if root is None else root[0].tag) == tag
