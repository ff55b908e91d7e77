"""What the comparison answers when two parts of a delivery say where one raster lies."""

from dataclasses import replace
from math import inf

import pytest

from gmljp2_reference.geo.affine import AffineGrid
from gmljp2_reference.geo.compare import compare
from gmljp2_reference.geo.crs import Crs, epsg_crs
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.geo.georeference import ControlPoint, Corner, Dimension, Georeference, StatedCrs
from gmljp2_reference.geo.spelt_crs import registered
from gmljp2_reference.geo.units import unit_named

LONGITUDE_FIRST = Crs(4326, "longitude, latitude", "geographic", north_first=False, unit="degree")
GRID = AffineGrid((10, 50), (1, 0), (0, -1), 10, 10)


def source(**stated):
    return Georeference("a source", None, **stated)


def answers(aspect, own, other):
    return [one.code or one.answer for one in compare(own, other, [aspect])]


def named(*names):
    return tuple(StatedCrs.coded(n, None) if isinstance(n, int) else StatedCrs(n, None) for n in names)


def test_each_crs_is_compared_once_however_it_is_spelt():
    one = source(horizontal=named(32631))
    several = source(horizontal=(*named(32631, "local", "other"), StatedCrs("epsg/32631", None, 32631)))
    expected = ["agree", "crs-incomparable", "crs-incomparable"]
    assert sorted(answers("crs", one, several)) == sorted(answers("crs", several, one)) == expected


@pytest.mark.parametrize(
    ("listed", "answer"),
    [
        ((32631, 32632), "agree"),
        ((32632, 32631), "agree"),
        (("local", 32632), "crs-differs"),
        (("local",), "crs-incomparable"),
    ],
)
def test_a_record_must_list_the_crs_among_its_alternatives(listed, answer):
    record = source(horizontal=named(*listed), lists_alternatives=True)
    assert answers("crs", source(crs=epsg_crs(32631)), record) == [answer]


def test_two_references_to_one_definition_agree():
    first, second = (source(horizontal=(StatedCrs("#crs", None, definition=object()),)) for _ in range(2))
    assert answers("crs", first, first) == ["agree"]
    assert answers("crs", first, second) == ["crs-incomparable"]


@pytest.mark.parametrize(
    ("mine", "theirs", "is_record", "answer"),
    [
        ((5773,), (5773,), False, "agree"),
        ((5773,), (5773, 3855), True, "agree"),
        ((5773, 3855), (5773,), False, "agree"),
        ((5773, 3855), (5773,), True, "vertical-crs-differs"),
        ((5773,), (3855,), False, "vertical-crs-differs"),
        ((7030,), (4979,), False, "agree"),
        ((5773,), ("sea level",), False, "vertical-crs-incomparable"),
    ],
)
def test_vertical_systems(mine, theirs, is_record, answer):
    other = source(vertical=named(*theirs), lists_alternatives=is_record)
    assert answers("vertical", source(vertical=named(*mine)), other) == [answer]


@pytest.mark.parametrize(("position", "answer"), [((12, 47), "agree"), ((13, 47), "tie-point-differs")])
def test_tie_points_must_lie_on_the_grid(position, answer):
    points = (ControlPoint(0, 0, (10, 50)), ControlPoint(2, 3, position))
    assert answers("position", source(grid=GRID), source(grid=points)) == [answer]


@pytest.mark.parametrize(
    ("grid", "expected"),
    [
        (GRID, ["agree"]),
        (replace(GRID, origin=(40, 50)), ["position-differs"]),
        ((ControlPoint(0, 0, (15, 45)),), ["agree"]),
        ((ControlPoint(0, 0, (45, 15)),), ["position-differs"]),
    ],
)
def test_without_a_grid_of_its_own_a_source_must_hold_the_other_in_a_footprint(grid, expected):
    own = source(crs=LONGITUDE_FIRST, extents=(Extent(-9, -8, 0, 1), Extent(10, 20, 40, 50)))
    other = source(grid=grid)
    assert answers("position", own, other) == expected
    assert answers("position", replace(own, extents=()), other) == []
    assert answers("position", replace(own, crs=None), other) == []


@pytest.mark.parametrize(
    ("vector", "answer"),
    [
        ({"column": (1.008, 0)}, "agree"),
        ({"row": (0, -1.008)}, "agree"),
        ({"column": (1.012, 0)}, "position-differs"),
        ({"row": (0, -1.012)}, "position-differs"),
    ],
)
def test_the_vectors_of_a_single_pixel_are_compared_over_one_step(vector, answer):
    pixel = replace(GRID, width=1, height=1)
    assert answers("position", source(grid=pixel), source(grid=replace(pixel, **vector))) == [answer]


@pytest.mark.parametrize(
    ("own", "answer"),
    [
        (replace(GRID, row=(0, 1)), "agree"),
        (GRID, "scale-y-negative"),
        (replace(GRID, origin=(0, 0)), "position-differs"),
    ],
)
def test_a_negative_scale_y_is_read_as_geotiff_defines_it(own, answer):
    geotiff = source(grid=GRID, literal=replace(GRID, row=(0, 1)))
    assert answers("position", source(grid=own), geotiff) == [answer]


@pytest.mark.parametrize(
    ("size", "count", "expected"),
    [((7, 9), "+09", ["agree"]), ((7, 9), "7", ["size-differs"]), ((7, 9), "", []), (None, "9", [])],
)
def test_the_number_of_rows(size, count, expected):
    assert (
        answers("dimensions", source(size=size), source(dimensions=(Dimension(1, count, None),))) == expected
    )


def resolution(crs, grid, spacing, unit):
    record = source(dimensions=(Dimension(0, "", None, spacing, unit_named(unit)),))
    return answers("dimensions", source(crs=crs, grid=grid), record)


@pytest.mark.parametrize(
    ("spacing", "unit", "expected"),
    [
        ("2", "deg", ["agree"]),
        ("-2.01", "deg", ["agree"]),
        ("7200", "arcsec", ["agree"]),
        ("2.1", "deg", ["resolution-differs"]),
        ("1", "deg", ["resolution-differs"]),
        ("0.9", "deg", ["resolution-far-off"]),
        ("12", "deg", ["resolution-differs"]),
        ("12.1", "deg", ["resolution-far-off"]),
        ("0", "deg", ["resolution-differs"]),
        ("fine", "deg", ["resolution-differs"]),
        ("2", "m", []),
    ],
)
def test_a_resolution_is_far_off_beyond_half_or_twice_either_step(spacing, unit, expected):
    assert resolution(LONGITUDE_FIRST, replace(GRID, column=(2, 0), row=(0, -6)), spacing, unit) == expected


@pytest.mark.parametrize("vectors", [((100, 0), (0, -400)), ((0, -100), (400, 0)), ((400, 0), (0, -100))])
@pytest.mark.parametrize(("spacing", "answer"), [("26", "resolution-differs"), ("24", "resolution-far-off")])
def test_a_resolution_may_be_that_on_the_ground(vectors, spacing, answer):
    """At 60 degrees north, 100 m of Web Mercator are 50 m on the ground."""
    grid = AffineGrid((1_000_000, 8_399_738), *vectors, 10, 10)
    assert resolution(epsg_crs(3857), grid, spacing, "m") == [answer]


def test_a_grid_in_feet_has_its_steps_in_feet():
    grid = AffineGrid((1_000_000, 200_000), (100, 0), (0, -100), 10, 10)
    assert resolution(epsg_crs(2263), grid, "30.48", "m") == ["agree"]
    assert resolution(epsg_crs(2263), grid, "14", "m") == ["resolution-far-off"]


@pytest.mark.parametrize(
    ("position", "answer"),
    [
        ((10, 50), "agree"),
        ((50, 10), "agree"),
        ((10.05, 50), "corner-rounded"),
        ((9, 50), "corner-not-origin"),
        ((10, 51), "corner-not-origin"),
        ((19, 41), "corner-not-origin"),
        ((15, 45), "corner-differs"),
    ],
)
def test_the_first_corner_point(position, answer):
    assert answers("corner", source(grid=GRID), source(corner=Corner(position, None, None))) == [answer]


@pytest.mark.parametrize(
    ("latitude_longitude", "answer"),
    [
        ((0, 0), "agree"),
        ((0, 0.00004), "corner-rounded"),
        ((-0.00004, 0), "corner-rounded"),
        ((0, 0.0089), "corner-not-origin"),
        ((-0.0089, 0), "corner-not-origin"),
        ((-0.004, 0.004), "corner-differs"),
    ],
)
def test_a_corner_point_in_another_crs_is_measured_in_the_pixels_of_the_grid(latitude_longitude, answer):
    """On the equator, 100 m are 0.0009 degrees."""
    own = source(crs=epsg_crs(3857), grid=AffineGrid((0, 0), (100, 0), (0, -100), 11, 11))
    record = source(corner=Corner(latitude_longitude, *named(4326), None))
    assert answers("corner", own, record) == [answer]


def test_a_corner_point_with_one_infinite_coordinate_differs():
    assert answers("corner", source(grid=GRID), source(corner=Corner((inf, 50), None, None))) == [
        "corner-differs"
    ]


@pytest.mark.parametrize(
    ("stated", "shown"),
    [
        (StatedCrs("urn:ogc:def:crs:EPSG::4326", None, 4326), "EPSG:4326"),
        (StatedCrs("#crs", None, 4326, definition=object()), "'#crs'"),
        (StatedCrs("local", None), "'local'"),
    ],
)
def test_a_crs_is_shown_by_its_code_unless_the_file_defines_it(stated, shown):
    assert str(stated) == shown


@pytest.mark.parametrize(
    ("column", "row", "turned"),
    [
        ((2, 1), (1, -2), None),
        ((-1, 0), (0, 1), "the columns count west and the rows north"),
        ((1, 1), (1, -1), "the columns count north and the rows south"),
    ],
)
def test_which_way_a_grid_runs(column, row, turned):
    assert source(grid=replace(GRID, column=column, row=row), east_first=True).turned() == turned


@pytest.mark.parametrize(("other", "answer"), [(32631, "agree"), (32632, "crs-differs")])
def test_a_crs_that_is_both_spelt_out_and_coded_is_compared_with_the_other(other, answer):
    both = source(horizontal=(replace(StatedCrs.coded(32631, None), spelt=registered(32631)),))
    coded = source(horizontal=named(other))
    assert answers("crs", both, coded) == answers("crs", coded, both) == [answer]
