"""A range type against its bands, against another range type, and against a record's bit depths."""

import pytest

from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.gml.coverage import parse_coverage
from gmljp2_reference.io.xml import parse_xml
from gmljp2_reference.rules.shared.range_type import allowed_spans, field_count, fields_describe, same_fields
from gmljp2_reference.rules.shared.records import _bits_agree


def xml(markup):
    return parse_xml(XmlDraft(markup).to_bytes(), "test.gml").root


def field(name="a", content="", attributes=""):
    return f'<field name="{name}"><Quantity {attributes}>{content}</Quantity></field>'


def interval(text):
    return f"<constraint><AllowedValues><interval>{text}</interval></AllowedValues></constraint>"


def coverage(*fields):
    values = '<swe:AllowedValues id="values"/>'
    return parse_coverage(
        xml(f"<C>{values}<rangeType><DataRecord>{''.join(fields)}</DataRecord></rangeType></C>")
    )


def told(checks):
    return [f"{check.status} {check.code}" for check in checks if check is not True]


def test_fields_in_an_absent_document_are_not_counted():
    found = coverage('<field xlink:href="absent.gml#record"/>')
    assert told(field_count(found, 3, "Csiz")) == ["not-checked part-elsewhere"]


@pytest.mark.parametrize(("bits", "is_compared"), [(0, False), (1, True), (64, True), (65, False)])
def test_interval_is_compared_for_depths_that_samples_can_have(bits, is_compared):
    checks = fields_describe(coverage(field(content=interval("5 6"))), [Component(bits)], "Csiz")
    assert told(checks) == ["fail interval-differs"] * is_compared


@pytest.mark.parametrize(("link", "code"), [("#values", "interval-missing"), ("#none", "reference-dangling")])
def test_linked_constraint_without_an_interval(link, code):
    found = coverage(field(content=f'<constraint xlink:href="{link}"/>'))
    assert told(fields_describe(found, [Component(8)], "Csiz")) == [f"fail {code}"]


def test_fields_in_another_order_are_compared_by_name():
    fields = coverage(field("height", '<uom code="m"/>'), field("slope", '<uom code="deg"/>')).fields
    assert told(same_fields(fields[::-1], fields)) == ["fail field-order-differs"]


@pytest.mark.parametrize(("epsg", "failures"), [(5773, 0), (3855, 1)])
def test_fields_have_the_same_vertical_crs(epsg, failures):
    stated, own = (
        coverage(field(attributes=f'referenceFrame="EPSG:{code}"')).fields for code in (epsg, 5773)
    )
    assert [check.status for check in same_fields(stated, own) if check is not True] == ["fail"] * failures


@pytest.mark.parametrize(
    ("bits", "intervals", "depths", "agrees"),
    [
        (4, ["0 15", "0 255"], [8, 8], True),
        (3, ["0 15", "0 255"], [8, 8], False),
        (5, [], [8, 16], True),
        (4, [], [8, 16], False),
        (12, [], [8, 16], True),
    ],
)
def test_bits_of_an_unidentified_band_may_be_those_of_any(bits, intervals, depths, agrees):
    fields = coverage(*(field(content=interval(text)) for text in intervals)).fields
    checks = _bits_agree(xml(f"<bitsPerValue>{bits}</bitsPerValue>"), 1, fields, depths)
    assert told(checks) == ([] if agrees else ["warn bit-depth-differs"])


@pytest.mark.parametrize(("second", "spans"), [("9 5", [(0, 1), (5, 9)]), ("many", [])])
def test_one_unreadable_interval_leaves_no_spans(second, spans):
    (found,) = coverage(field(content=interval(f"0 1</interval><interval>{second}"))).fields
    assert allowed_spans(found) == spans
