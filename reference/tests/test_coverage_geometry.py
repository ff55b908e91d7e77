"""The checks of a coverage's place that profiles share, on coverages written by hand."""

from dataclasses import replace
from math import cos, radians

import pytest

from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_reference.geo.crs import epsg_crs
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.geo.georeference import ControlPoint, Georeference, StatedCrs
from gmljp2_reference.gml.coverage import find_coverages
from gmljp2_reference.io.xml import parse_xml
from gmljp2_reference.model.coverage_image import CoverageImage, _outline, footprint_of
from gmljp2_reference.rules.shared import envelopes, grids
from gmljp2_reference.rules.shared.agreement import names_agree
from gmljp2_reference.rules.shared.axis_order import axis_order
from gmljp2_reference.rules.shared.coordinate_range import _km_from, coverage_in_range, tags_in_range
from gmljp2_reference.rules.shared.crs_names import crs_can_place_a_grid
from gmljp2_reference.rules.shared.links import links_resolve
from gmljp2_reference.rules.shared.referenceable import referenceable_content

UTM, WGS_84 = 32632, 4326
HELD = ["held"]
LAT_LONG_VECTORS, EAST_NORTH_VECTORS = ("0 1", "-1 0"), ("1 0", "0 -1")


def bounds(lower, upper, epsg=None):
    name = f'srsName="EPSG:{epsg}"' if epsg else ""
    corners = f"<lowerCorner>{lower}</lowerCorner><upperCorner>{upper}</upperCorner>"
    return f"<boundedBy><Envelope {name}>{corners}</Envelope></boundedBy>"


def image(
    origin=None, vectors=(), *, epsg=WGS_84, limits=("0 0", "2 2"), labels="x y", kind="RectifiedGrid",
    in_grid="", own="", around="", **fields,
):  # fmt: skip
    """`own` stands in the coverage, and `around` in its collection."""
    parts = [
        "<limits><GridEnvelope><low>{}</low><high>{}</high></GridEnvelope></limits>".format(*limits)
        if limits
        else "",
        f"<axisLabels>{labels}</axisLabels>",
        f'<origin><Point srsName="EPSG:{epsg}"><pos>{origin}</pos></Point></origin>' if origin else "",
        *(f"<offsetVector>{vector}</offsetVector>" for vector in vectors),
    ]
    grid = f'<{kind} srsName="EPSG:{epsg}">{"".join(parts)}{in_grid}</{kind}>'
    markup = f"<C>{around}<featureMember><Coverage>{own}<domainSet>{grid}</domainSet></Coverage></featureMember></C>"
    (coverage,) = find_coverages(parse_xml(XmlDraft(markup).to_bytes(), "test.gml").root)
    return CoverageImage(coverage, **fields)


def array(positions, **more):
    return image(kind="ReferenceableGridByArray", in_grid=f"<posList>{positions}</posList>", **more)


def told(checks):
    return ["held" if check is True else f"{check.status} {check.code}" for check in checks]


@pytest.mark.parametrize(
    ("vectors", "expected"),
    [
        (EAST_NORTH_VECTORS, False),
        (("0 -1", "1 0"), True),
        (("0 1", "1 0"), False),  # a quarter turn
        (("0 1", "0 2"), False),  # no area
        (("1 1", "-1 1"), False),  # as much east as north
    ],
)
def test_transposed_grid(vectors, expected):
    assert image("0 0", vectors, epsg=UTM).is_transposed is expected


@pytest.mark.parametrize(("labels", "expected"), [("Long Lat", True), ("Lat Long", False), ("", False)])
def test_only_the_first_label_declares_swapped_axes(labels, expected):
    assert image("10 50", EAST_NORTH_VECTORS, labels=labels).declares_swapped_axes is expected


def test_grid_without_limits_starts_at_zero_and_has_the_size_of_the_image():
    stated = image("50 10", LAT_LONG_VECTORS, limits=None, image_size=(4, 3)).georeference
    assert (stated.low, stated.size) == ((0, 0), (4, 3))


def test_limits_with_rows_first_are_turned():
    found = image("0 0", ("0 -1", "1 0"), epsg=UTM, limits=("5 7", "6 9"), rows_may_lead=True)
    assert found.georeference.low == (7, 5)


@pytest.mark.parametrize(("size", "slack"), [((20, 5), 0.5), (None, 0.1)])
def test_slack_of_a_footprint_is_a_pixel_or_a_hundredth(size, slack):
    (extent,) = image(own=bounds("40 0", "42 10"), image_size=size).georeference.extents
    assert extent.slack == pytest.approx(slack)


@pytest.mark.parametrize(("west", "east", "unwrapped"), [(-170, 170, 170), (170, -170, 190), (10, 10, 10)])
def test_geographic_envelope_runs_east_from_its_lower_corner(west, east, unwrapped):
    assert footprint_of(((0, west), (5, east)), epsg_crs(WGS_84)) == Extent(west, unwrapped, 0, 5)


def test_projected_envelope_is_widest_towards_the_pole():
    crs = epsg_crs(UTM)
    (west, _), (_, north) = crs.to_degrees([(3e5, 6e6), (5e5, 6e6)])
    extent = footprint_of(((3e5, 5e6), (7e5, 6e6)), crs)
    assert (extent.west, extent.north) == pytest.approx((west, north))


def test_envelope_off_the_globe_has_no_footprint():
    assert footprint_of(((1e9, 0), (2e9, 1)), epsg_crs(UTM)) is None


def test_outline_goes_round_the_four_sides():
    top, right = [(n, 0) for n in range(4)], [(4, n) for n in range(4)]
    bottom, left = [(4 - n, 4) for n in range(4)], [(0, 4 - n) for n in range(4)]
    assert _outline([(0, 0), (4, 0), (0, 4), (4, 4)]) == top + right + bottom + left


SQUARE = ("0 10", "10 20")


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"origin": "5 15", "vectors": LAT_LONG_VECTORS}, HELD),
        ({"own": bounds(*SQUARE)}, HELD),
        ({"own": bounds("0", "10")}, []),
        ({}, []),
        ({"origin": "15 5", "own": bounds(*SQUARE)}, ["fail axes-swapped"]),
        ({"origin": "25 5", "own": bounds(*SQUARE)}, HELD),
        ({"origin": "15 5", "around": bounds(*SQUARE, WGS_84)}, ["fail axes-swapped"]),
        ({"origin": "15 5", "around": bounds(*SQUARE, 4258)}, HELD),
    ],
)
def test_axis_order_against_an_envelope(given, expected):
    assert told(axis_order(image(**given))) == expected


def test_axis_order_of_a_lone_envelope_goes_by_its_lower_corner():
    record = Georeference("the metadata", None, extents=(Extent(9, 11, 49, 51),))
    assert told(axis_order(image(own=bounds("10 50", "60 70")), [record])) == ["fail axes-swapped"]


OUT_OF_RANGE = ["fail axes-out-of-range"]


@pytest.mark.parametrize(
    ("crs", "east_north", "expected"),
    [
        (None, (0, 0), []),
        (epsg_crs(5773), (0, 0), []),
        (epsg_crs(WGS_84), (360, 90), HELD),
        (epsg_crs(WGS_84), (360.5, 0), OUT_OF_RANGE),
        (epsg_crs(WGS_84), (100, 90.5), OUT_OF_RANGE),
        (epsg_crs(WGS_84), (10, 90.5), ["fail axes-swapped"]),
        (replace(epsg_crs(WGS_84), unit="sexagesimal"), (100, 60), HELD),
        (epsg_crs(3857), (1e8, 0), HELD),
        (epsg_crs(3857), (1.1e8, 0), OUT_OF_RANGE),
        (epsg_crs(UTM), (5e7, 5e5), OUT_OF_RANGE),
    ],
)
def test_range_of_a_tie_point(crs, east_north, expected):
    tags = Georeference("GeoTIFF", None, crs, grid=(ControlPoint(0, 0, east_north),), east_first=True)
    assert told(tags_in_range(tags)) == expected


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"origin": "90 100"}, HELD),
        ({"origin": "90.3 100"}, OUT_OF_RANGE),
        ({"own": bounds("80 100", "91 110")}, HELD),
        ({"own": bounds("80 100", "91.5 110")}, OUT_OF_RANGE),
        ({"origin": "95 100", "own": bounds("80 100", "95 110")}, OUT_OF_RANGE),
        ({"origin": "85 100", "own": bounds("80 100", "95 110")}, OUT_OF_RANGE),
    ],
)
def test_range_of_a_coverage_gives_one_check(given, expected):
    assert told(coverage_in_range(image(**given))) == expected


@pytest.mark.parametrize(
    ("area", "place", "degrees"),
    [
        ((0, -10, 30, 10), (15, 0), 0),
        ((0, -10, 30, 10), (32, 0), 2),
        ((0, -10, 30, 10), (15, 13), 3),
        ((0, 50, 30, 70), (-4, 60), 4 * cos(radians(60))),
        ((170, -10, -170, 10), (-165, 0), 5),
        ((10, -10, 10, 10), (17, 0), 7),
    ],
)
def test_distance_from_an_area_of_use(area, place, degrees):
    assert _km_from(area, place) == pytest.approx(degrees * 111.2)


def test_vertical_crs_on_grid_and_origin_fails_once():
    assert told(crs_can_place_a_grid(image("0 0", epsg=5773))) == ["fail crs-not-horizontal"]


@pytest.mark.parametrize(
    ("other", "expected"),
    [("urn:ogc:def:crs:EPSG::1", HELD), ("EPSG:2", ["fail srs-names-differ"])],
)
def test_unknown_systems_agree_by_authority_and_code(other, expected):
    assert told(names_agree([StatedCrs("EPSG:1", None), StatedCrs(other, None)])) == expected


@pytest.mark.parametrize(
    ("own", "expected"),
    [("", []), (bounds("5 5", "5 5"), HELD), (bounds("6 5", "5 5"), ["warn envelope-upside-down"])],
)
def test_soundness_of_an_envelope(own, expected):
    found = image(own=own)
    assert told(envelopes.is_sound(found, found.coverage.envelope)) == expected


def centre_checks(found):
    return list(envelopes.holds_the_centre(found, found.coverage.envelope))


@pytest.mark.parametrize(
    ("envelope", "expected"),
    [
        (bounds("9.9 19.9", "10.1 20.1"), HELD),
        (bounds("10.5 19", "11 21"), ["fail envelope-misses-grid"]),
        (bounds("9 19", "11 21", 1), ["not-checked envelope-in-other-crs"]),
    ],
)
def test_envelope_around_the_centre_of_an_array(envelope, expected):
    assert told(centre_checks(array("10 20 9 20 11 20 10 19 10 21", own=envelope))) == expected


@pytest.mark.parametrize(("south", "expected"), [(50, HELD), (50.1, ["fail envelope-misses-grid"])])
def test_centre_may_lie_a_pixel_outside(south, expected):
    assert (
        told(centre_checks(image("50 10", LAT_LONG_VECTORS, own=bounds(f"{south} 0", "60 20")))) == expected
    )


@pytest.mark.parametrize(("corners", "is_swapped"), [(("10 48", "12 50"), True), (("0 0", "1 1"), False)])
def test_missed_centre_says_whether_it_is_swapped(corners, is_swapped):
    (finding,) = centre_checks(image("50 10", LAT_LONG_VECTORS, own=bounds(*corners)))
    assert ("not in the order" in finding.message) is is_swapped


@pytest.mark.parametrize(
    ("epsg", "origin", "vectors", "last_digits"),
    [
        (UTM, "5 5", EAST_NORTH_VECTORS, 1 + 1),
        (UTM, "5.25 5", EAST_NORTH_VECTORS, 1 + 0.01),
        (WGS_84, "5 5", LAT_LONG_VECTORS, 1e-5 + 1e-5),
        (1, "5 5", LAT_LONG_VECTORS, 1e-5 + 1e-5),
        (UTM, "5 5", ("1.23 0", "0 -1"), 1 + 1),
        (UTM, "5 5", ("1.234 0", "0 -1", "0 0"), 1 + 1 + 3 * 0.001),
    ],
)
def test_rounding_is_half_of_each_last_digit(epsg, origin, vectors, last_digits):
    found = image(origin, vectors, epsg=epsg, own=bounds("0 0", "9 9"))
    assert envelopes._rounding(found, found.affine, found.envelope) == pytest.approx(last_digits / 2)


@pytest.mark.parametrize(
    ("limits", "code", "cause"),
    [
        (("0 0", "4 3"), "limits-one-too-high", "last pixel's index"),
        (("1 1", "4 3"), "limits-differ", "count from 1"),
        (("0 0", "2 3"), "limits-swapped", "swapped"),
        (("5 5", "0 0"), "limits-differ", "below gml:low"),
        (("1 1", "x"), "limits-differ", "count from 1"),
    ],
)
def test_cause_of_limits_that_miss_four_by_three(limits, code, cause):
    found, words = grids.limits_fault(image(limits=limits).grid, (4, 3))
    assert found == code
    assert cause in words


def test_either_order_of_limits_fits_where_no_vectors_tell():
    found = image(limits=("0 0", "2 3"), image_size=(4, 3), rows_may_lead=True)
    assert told(grids.limits_fit_image(found)) == HELD


@pytest.mark.parametrize(
    ("high", "rows_may_lead", "by_vectors"),
    [("2 3", True, True), ("2 3", False, False), ("9 9", True, False)],
)
def test_swapped_limits_cite_the_vectors_only_where_rows_may_lead(high, rows_may_lead, by_vectors):
    found = image(
        "50 10", LAT_LONG_VECTORS, limits=("0 0", high), image_size=(4, 3), rows_may_lead=rows_may_lead
    )
    (finding,) = grids.limits_fit_image(found)
    assert ("columns come first" in finding.message) is by_vectors


@pytest.mark.parametrize(("start", "expected"), [("0 0", HELD), ("0 1", ["fail start-point-not-low"])])
def test_start_point(start, expected):
    function = (
        f"<coverageFunction><GridFunction><startPoint>{start}</startPoint></GridFunction></coverageFunction>"
    )
    assert told(grids.starts_at_the_first_pixel(image(own=function).coverage)) == expected


def test_range_set_in_an_absent_document_is_not_checked():
    coverage = image(own='<rangeSet xlink:href="absent.gml#file"/>').coverage
    assert told(links_resolve(coverage.range_set)) == ["not-checked part-elsewhere"]


def test_axis_that_spans_both_has_a_coefficient_for_each_point():
    parts = "<offsetVector>1 0</offsetVector><coefficients>0 1</coefficients><gridAxesSpanned>x y</gridAxesSpanned>"
    axis = f"<generalGridAxis><GeneralGridAxis>{parts}<sequenceRule/></GeneralGridAxis></generalGridAxis>"
    grid = image("0 0", kind="ReferenceableGridByVectors", in_grid=axis).grid
    (finding,) = (check for check in referenceable_content(grid) if check is not True)
    assert finding.code == "coefficient-count-differs"
    assert finding.message.endswith("expected 9")


@pytest.mark.parametrize(
    ("content", "codes"),
    [
        ("", ["positions-missing"]),
        ('<pointProperty xlink:href="absent.gml#p"/>' * 9, []),
        ('<pointProperty xlink:href="absent.gml#p"/>' * 8, ["position-count-differs"]),
        ("<pos>0 0</pos><pos>x</pos>", []),
    ],
)
def test_positions_of_an_array_are_counted_if_they_can_be_read(content, codes):
    grid = image(kind="ReferenceableGridByArray", in_grid=f"{content}<sequenceRule/>").grid
    assert [check.code for check in referenceable_content(grid) if check is not True] == codes
