"""How elements, reference systems and areas are read from an ISO metadata record."""

import pytest

from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_reference.geo.crs import epsg_crs
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.geo.georeference import Unreadable
from gmljp2_reference.geo.zoned_grid import GENERIC
from gmljp2_reference.io.xml import parse_xml
from gmljp2_reference.metadata.elements import RecordElement
from gmljp2_reference.metadata.place import bounding_box, place_in, polygons_in
from gmljp2_reference.metadata.record import Record, find_records
from gmljp2_reference.model.location import _claim
from gmljp2_reference.model.other_places import other_place_in

SIDES = ("westBoundLongitude", "eastBoundLongitude", "southBoundLatitude", "northBoundLatitude")


def xml(markup):
    return parse_xml(XmlDraft(markup).to_bytes(), "test.xml").root


def at(path, content):
    for name in reversed(path.split("/")):
        content = f"<{name}>{content}</{name}>"
    return content


def record(content):
    return Record(xml(at("MD_Metadata", content)))


@pytest.mark.parametrize(
    ("content", "count"),
    [
        (at("contact/Party", "x"), 1),
        ('<contact xlink:href="#p"/><other><Party id="p"/></other>', 1),
        ('<contact xlink:href="#p"/><other><Thing id="p"/></other>', 0),
        ('<contact xlink:href="#nothing"/>', 0),
        ('<contact xlink:href="#nothing"><Party/><Party/></contact>', 2),
    ],
)
def test_path_follows_the_link_of_an_empty_property(content, count):
    assert [element.tag for element in record(content).all("contact/Party")] == ["Party"] * count


def test_only_the_outermost_record_counts():
    outer = record(at("series/MD_Metadata", "")).element
    assert [found.element for found in find_records(outer)] == [outer]
    assert [found.element for found in find_records(outer[0])] == [outer[0][0]]


@pytest.mark.parametrize(("link", "count"), [("#p", 1), ("parties.xml#p", 1), ("#nothing", 0)])
def test_link_is_a_value_unless_it_names_nothing(link, count):
    found = record(f'<contact xlink:href="{link}"/><Party id="p"/>')
    assert len(RecordElement("contact", "contact").at_path(found)) == count


@pytest.mark.parametrize(
    ("path", "place", "count"),
    [("extent", "other", 1), ("extent", "lineage/source", 0), ("lineage/extent", "lineage/source", 1)],
)
def test_element_of_a_source_counts_only_for_the_lineage(path, place, count):
    found = record(at(f"{place}/Box", "x"))
    assert len(RecordElement("box", path, holds="Box").anywhere(found)) == count


@pytest.mark.parametrize(
    ("identifier", "horizontal", "vertical"),
    [
        (at("code", "EPSG:5773"), [], [5773]),
        (at("code", "EPSG:4979"), [4979], [4979]),
        ('<code><Anchor xlink:href="EPSG:4326"/></code><authority xlink:href="EPSG:5773"/>', [4326], []),
    ],
)
def test_reference_systems(identifier, horizontal, vertical):
    stated = place_in(
        record(at("referenceSystemInfo/S/referenceSystemIdentifier/I", identifier))
    ).georeference
    assert [one.epsg for one in stated.horizontal] == horizontal
    assert [one.epsg for one in stated.vertical] == vertical


def test_box_with_only_its_west_side_is_broken():
    found = record(at(f"identificationInfo/I/extent/E/geographicElement/Box/{SIDES[0]}", "10"))
    assert len(place_in(found).broken_extents) == 1


def box(bounds):
    return bounding_box(xml(at("Box", "".join(map(at, SIDES, bounds.split())))))


@pytest.mark.parametrize(("north", "kind"), [("90.01", Extent), ("90.02", Unreadable)])
def test_box_may_be_rounded_past_the_pole(north, kind):
    assert isinstance(box(f"0 1 0 {north}"), kind)


@pytest.mark.parametrize(("east", "kind"), [("360", Extent), ("360.5", Unreadable)])
def test_longitudes_of_a_box_may_count_to_360(east, kind):
    assert isinstance(box(f"0 {east} 0 1"), kind)


@pytest.mark.parametrize(("bounds", "slack"), [("0 1 2 3", 0.01), ("0.001 1.0001 2.0001 3.0001", 0.001)])
def test_slack_of_a_box_is_its_coarsest_digit(bounds, slack):
    assert box(bounds).slack == pytest.approx(slack)


def polygon(attributes, positions):
    return xml(f"<Polygon {attributes}>{at('exterior/LinearRing/posList', positions)}</Polygon>")


@pytest.mark.parametrize(
    ("attributes", "positions"),
    [("", "0 0 1 1 0 1"), ('srsName="EPSG:5773"', "0 0 1 1 0 1"), ('srsName="EPSG:4326"', "")],
)
def test_polygon_without_a_crs_or_points_is_not_placed(attributes, positions):
    shape = polygon(attributes, positions)
    assert list(polygons_in(shape)) == [shape]


def test_odd_number_at_the_end_of_a_ring_is_left_out():
    (extent,) = polygons_in(polygon('srsName="EPSG:4326"', "40 10 40 12 41 12 80"))
    assert extent.rings == (((10, 40), (12, 40), (12, 41), (10, 40)),)


def outline_in_utm(points):
    (extent,) = polygons_in(polygon('srsName="EPSG:32632"', " ".join(f"{e} {n}" for e, n in points)))
    return extent.rings[0][:-1]


def test_sides_of_a_short_projected_ring_are_followed():
    outline = outline_in_utm([(4e5, 50e5), (6e5, 52e5), (5e5, 56e5), (3e5, 54e5)])
    middles = epsg_crs(32632).to_degrees([(5e5, 51e5), (5.5e5, 54e5), (4e5, 55e5), (3.5e5, 52e5)])
    assert len(outline) == 64
    assert list(outline[8::16]) == [pytest.approx(middle) for middle in middles]


def test_long_projected_ring_keeps_its_points():
    assert len(outline_in_utm([(4e5 + n, 50e5 + n * n) for n in range(70)])) == 70


@pytest.mark.parametrize(("path", "count"), [("code", 1), ("code/String", 1), ("code/Party/remark", 0)])
def test_grid_is_mentioned_only_in_the_value_of_a_name(path, count):
    assert len(_claim("the metadata", [xml(at(path, f"Tile of {GENERIC} no. 4"))])) == count


def test_both_corners_of_an_ows_box_can_be_read_swapped():
    corners = at("LowerCorner", "40 10") + at("UpperCorner", "41 12")
    box = xml(f'<WGS84BoundingBox xmlns="http://www.opengis.net/ows/2.0">{corners}</WGS84BoundingBox>')
    (extent,) = other_place_in(box, swapped=True).georeference.extents
    assert (extent.west, extent.east, extent.south, extent.north) == (10, 12, 40, 41)
