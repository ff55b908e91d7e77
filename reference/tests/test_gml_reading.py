"""How numbers, grids, envelopes, CRS definitions, void values and links are read from GML."""

import pytest

from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_reference import limits
from gmljp2_reference.geo.crs import epsg_crs
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.gml.coverage import envelope_of, find_coverages
from gmljp2_reference.gml.dictionary import contradictions, measures_depth
from gmljp2_reference.gml.grid import parse_grid
from gmljp2_reference.gml.numbers import read_numbers
from gmljp2_reference.gml.range_type import parse_fields
from gmljp2_reference.gml.references import InternalUri
from gmljp2_reference.gml.voids import float_of, void_values
from gmljp2_reference.io.links import Elsewhere, Links, resolve
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.io.xml import XmlTally, parse_xml
from gmljp2_reference.limits import Limit, LimitExceeded


def document(markup):
    return parse_xml(XmlDraft(markup).to_bytes(), "test.gml")


def xml(markup):
    return document(markup).root


def each(tag, *texts):
    return "".join(f"<{tag}>{text}</{tag}>" for text in texts)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1 1e100", "holds '1e100'"),
        ("1 north", "holds 'north'"),
        ("1,2,3", "separate the numbers with spaces"),
        ("1 \u22122", "a typographic minus"),
    ],
)
def test_defect_names_the_unusable_token(text, words):
    numbers = read_numbers(xml(f"<pos>{text}</pos>"))
    assert numbers.values == ()
    assert words in numbers.defect


THREE = "<coordinates>1,2,3</coordinates>"


@pytest.mark.parametrize(
    ("markup", "values"),
    [
        ('<Point><coordinates cs=";" decimal=",">1,5;2,5</coordinates></Point>', (1.5, 2.5)),
        (f"<Point>{THREE}</Point>", ()),
        ("<Point><coordinates>1,2,3.5</coordinates></Point>", ()),
        ("<Point><coordinates>1,2,0</coordinates></Point>", (1, 2, 0)),
        ("<Point><coordinates>1.5,2.5,3.5</coordinates></Point>", (1.5, 2.5, 3.5)),
        ("<Envelope><coordinates>1,2,3 4.5,6.5,0</coordinates></Envelope>", ()),
        ("<Envelope><coordinates>1,2,3,4 5,6</coordinates></Envelope>", ()),
        (f'<Point srsDimension="3">{THREE}</Point>', (1, 2, 3)),
        (f'<Point srsName="EPSG:4979">{THREE}</Point>', (1, 2, 3)),
        (f'<Point srsName="#own">{THREE}</Point>', (1, 2, 3)),
        (f'<Point srsName="EPSG:4326">{THREE}</Point>', ()),
        (f'<F><boundedBy><Envelope srsName="EPSG:4979"/></boundedBy><Point>{THREE}</Point></F>', (1, 2, 3)),
    ],
)
def test_commas_are_read_only_where_none_can_be_a_decimal_comma(markup, values):
    assert read_numbers(next(xml(markup).iter("coordinates"))).values == values


@pytest.mark.parametrize("attribute", ["cs", "ts"])
def test_separators_count_towards_the_limit_on_numbers(attribute, monkeypatch):
    monkeypatch.setattr(limits, "NUMBERS", Limit("numbers", 3))
    with pytest.raises(LimitExceeded):
        read_numbers(xml(f'<coordinates {attribute}=";">1;;;;2</coordinates>'))


@pytest.mark.parametrize(
    ("content", "corners", "shortfall"),
    [
        (each("pos", "1 2", "3 4"), ((1, 2), (3, 4)), None),
        (each("pos", "1 2"), None, "a corner is missing"),
        (each("lowerCorner", "1 2"), None, "a corner is missing"),
        (each("upperCorner", "1 2"), None, "a corner is missing"),
        (each("lowerCorner", "1 2") + each("upperCorner", "3"), None, "upperCorner has 1 coordinate"),
    ],
)
def test_envelope_has_corners_or_says_why_not(content, corners, shortfall):
    envelope = envelope_of(xml(f"<F><boundedBy><Envelope>{content}</Envelope></boundedBy></F>"))
    assert envelope.corners == corners
    assert shortfall in envelope.shortfall() if shortfall else envelope.shortfall() is None


def test_coverage_without_a_crs_takes_that_of_the_nearest_envelope():
    markup = "<RectifiedGridCoverage/>"
    for name in ("inner", "outer"):
        markup = f'<C><boundedBy><Envelope srsName="{name}"/></boundedBy>{each("featureMember", markup)}</C>'
    (coverage,) = find_coverages(xml(markup))
    assert [name for _, name in coverage.srs_names_in_force()] == ["inner"]


@pytest.mark.parametrize(
    ("attributes", "content", "dimensions"),
    [
        ("", "<posList/>", 2),
        ('srsName="EPSG:4979"', "<posList/>", 3),
        ('srsDimension="3"', "<posList/>", 3),
        ('srsDimension="3"', '<posList srsDimension="2"/>', 2),
        ("", '<pos/><pos srsDimension="3"/>', 2),
    ],
)
def test_dimensions_of_an_array(attributes, content, dimensions):
    grid = parse_grid(xml(f"<ReferenceableGridByArray {attributes}>{content}</ReferenceableGridByArray>"))
    assert grid.dimensions == dimensions


ORIGIN = "<origin><Point><pos>100 200</pos></Point></origin>"


def test_third_offset_vector_does_not_stand_in_for_a_broken_one():
    grid = parse_grid(xml(each("RectifiedGrid", ORIGIN + each("offsetVector", "1", "1 0", "0 1"))))
    assert grid.affine((2, 2)) is None


def axis(coefficients):
    listed = "" if coefficients is None else each("coefficients", coefficients)
    parts = f"<offsetVector>10 0</offsetVector>{listed}<gridAxesSpanned>x</gridAxesSpanned>"
    return each("generalGridAxis", each("GeneralGridAxis", parts))


@pytest.mark.parametrize(
    ("axes", "eastings"),
    [
        ("", set()),
        (axis("2 -1 5"), {90, 150}),
        (axis(""), {100, 130}),
        (axis(None), set()),
        (axis("one"), set()),
        (axis("0 1") * 4, {100, 110, 120, 130, 140}),
        (axis("0 1") * 5, set()),
    ],
)
def test_extremes_of_a_grid_by_vectors(axes, eastings):
    head = "<limits><GridEnvelope><low>0 0</low><high>3 1</high></GridEnvelope></limits><axisLabels>x y z</axisLabels>"
    grid = parse_grid(xml(each("ReferenceableGridByVectors", head + ORIGIN + axes)))
    assert set(grid.extremes()) == {(easting, 200) for easting in eastings}


def test_extremes_of_an_array_reach_each_side():
    grid = parse_grid(xml(each("ReferenceableGridByArray", each("posList", "5 5 0 4 9 6 4 0 6 9 5 6"))))
    assert set(grid.extremes()) == {(5, 5), (0, 4), (9, 6), (4, 0), (6, 9)}


def definition(*axes):
    parts = (
        f"<CoordinateSystemAxis {unit}>{each('axisDirection', way)}</CoordinateSystemAxis>"
        for way, unit in axes
    )
    return xml(each("GeodeticCRS", each("ellipsoidalCS", each("EllipsoidalCS", each("axis", *parts)))))


@pytest.mark.parametrize(
    ("axes", "differences"),
    [
        ([("north", 'uom="m"'), ("east", "")], {"unit"}),
        ([("north", ""), ("east", ""), ("up", 'uom="m"')], set()),
        ([("north", ""), ("east", 'uom="m"')], set()),
        ([("north", ""), ("", "")], set()),
        ([("east", ""), ("north", "")], {"axes"}),
    ],
)
def test_definition_is_compared_by_its_first_unit_and_complete_directions(axes, differences):
    assert contradictions(definition(*axes), epsg_crs(4326)).keys() == differences


@pytest.mark.parametrize(
    ("ways", "is_depth"), [(["Down"], True), (["up"], False), (["north", "east", "down"], True), ([], None)]
)
def test_last_axis_of_a_definition_tells_depths_from_heights(ways, is_depth):
    stated = StatedCrs("#own", None, definition=definition(*((way, "") for way in ways)))
    assert measures_depth(stated) is is_depth


@pytest.mark.parametrize(("epsg", "is_depth"), [(5715, True), (5714, False)])
def test_register_tells_depths_from_heights(epsg, is_depth):
    assert measures_depth(StatedCrs.coded(epsg, None)) is is_depth


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("gmljp2://codestream/12", InternalUri("codestream", "12", None)),
        ("gmljp2://codestream/first", None),
        ("gmljp2://xml/codestream#id", InternalUri("xml", "codestream", "id")),
    ],
)
def test_internal_uri(text, parts):
    assert InternalUri.parse(text) == parts


@pytest.mark.parametrize(("sample", "value"), [(0x3F800000, 1), (0xC0000000, -2), (-0x40000000, -2)])
def test_bits_as_a_float(sample, value):
    assert float_of(sample) == value


FLOATS = '<constraint xlink:href="#FLOAT_VALUE_SPACE"/>'


@pytest.mark.parametrize(
    ("constraint", "nils", "samples", "any_nan"),
    [
        ("", ["1.5", "-7", "NaN"], {-7}, False),
        ("", [2**61, 2**62], {2**61}, False),
        (FLOATS, ["1", "NaN"], {0x3F800000}, True),
        (FLOATS, [2**31], {0x4F000000, 2**31}, False),
    ],
)
def test_samples_that_nil_values_stand_for(constraint, nils, samples, any_nan):
    quantity = each("Quantity", constraint + each("nilValue", *nils))
    (field,) = parse_fields(xml(each("rangeType", each("DataRecord", each("field", quantity)))))
    assert (void_values(field).samples, void_values(field).any_nan) == (samples, any_nan)


def links(**options):
    files = {"b.gml": b"<top/>", "sub/b.gml": b"<below/>", "c.gml": b"<RectifiedGridCoverage/>"}
    return Links(BytesSource(b"", "home.jp2", files), **options)


@pytest.mark.parametrize(("start", "tag"), [(None, "top"), ("a.gml", "top"), ("sub/a.gml", "below")])
def test_link_starts_in_the_folder_of_its_document(start, tag):
    assert resolve("b.gml", links().add(document("<a/>"), start).root).tag == tag


def test_link_back_finds_the_document_that_is_open():
    root = links().add(document("<a/>"), "b.gml").root
    assert resolve("b.gml", root) is root


@pytest.mark.parametrize(("bare_labels", "tag"), [(True, "boxed"), (False, "top")])
def test_relative_link_names_a_box_only_with_bare_labels(bare_labels, tag):
    found = links(box=lambda _: document("<boxed/>"), bare_labels=bare_labels)
    assert resolve("b.gml", found.add(document("<a/>")).root).tag == tag


def test_absent_file_is_elsewhere():
    assert resolve("absent.gml", links().add(document("<a/>")).root) == Elsewhere()


def test_linked_files_count_towards_the_given_tally():
    with pytest.raises(LimitExceeded):
        links(tally=XmlTally(size=Limit("bytes", 3))).document("b.gml", "")


def test_member_behind_a_link_is_a_coverage():
    root = links().add(document('<C><featureMember xlink:href="c.gml"/></C>')).root
    (coverage,) = find_coverages(root)
    assert [element.tag for element in coverage.around] == ["featureMember", "C"]
