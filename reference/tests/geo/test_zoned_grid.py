"""How a raster lies on INSPIRE's Zoned Geographic Grid (Orthoimagery, Tables 19 and 20)."""

from fractions import Fraction

import pytest

from gmljp2_reference.geo.affine import TOLERANCE, AffineGrid
from gmljp2_reference.geo.crs import Crs
from gmljp2_reference.geo.zoned_grid import Layout, Run, zone_at

LONGITUDE_FIRST = Crs(4258, "longitude, latitude", "geographic", north_first=False, unit="degree")
DEGREE = Fraction(3600)


def layout(column, row, width=3, height=5):
    return Layout.of(AffineGrid((10, 40), column, row, width, height), LONGITUDE_FIRST)


@pytest.mark.parametrize(
    ("latitude", "zone"), [(49, 1), (50, 2), (-51, 2), (72, 3), (79, 4), (81, 5), (90, 5)]
)
def test_the_zone_of_a_latitude(latitude, zone):
    assert zone_at(latitude * DEGREE).number == zone


def test_the_ends_of_a_run():
    run = Run(Fraction(100), Fraction(-6), 5)
    assert (run.outer_edge, run.last) == (103, 76)


@pytest.mark.parametrize(
    ("column", "row", "east", "north", "skew"),
    [
        pytest.param((1, 0), (0, -2), (1, 3), (-2, 5), 0, id="upright"),
        pytest.param((0, -2), (1, 0), (1, 5), (-2, 3), 0, id="transposed"),
        pytest.param((0.5, 0.25), (0.125, -0.25), (0.5, 3), (-0.25, 5), 3, id="rows stray most"),
        pytest.param((0.5, 0.25), (0.25, -0.5), (0.5, 3), (-0.5, 5), 2.5, id="columns stray most"),
        pytest.param((0.25, -1), (1, 2), (1, 5), (-1, 3), 10, id="transposed and sheared"),
        pytest.param((1, 1), (1, -1), (1, 3), (-1, 5), 5, id="diagonal"),
    ],
)
def test_which_grid_axis_runs_east(column, row, east, north, skew):
    """`east` and `north` are a step in degrees and a count."""
    found = layout(column, row)
    assert [(run.step / DEGREE, run.count) for run in (found.longitude, found.latitude)] == [east, north]
    assert found.skew == skew


@pytest.mark.parametrize(
    ("column", "width", "has_area"), [((1, 0), 1, True), ((1, 0), 0, False), ((0, 0), 3, False)]
)
def test_a_layout_needs_an_area(column, width, has_area):
    assert (layout(column, (0, -1), width) is not None) is has_area


@pytest.mark.parametrize(
    ("first", "last", "zones"), [(72, 60, [2, 3]), (-55, -60, [2]), (60, -55, [1, 2]), (-72, 60, [1, 2, 3])]
)
def test_a_raster_across_the_equator_passes_through_zone_1(first, last, zones):
    along = Run(first * DEGREE, (last - first) * DEGREE, 2)
    assert [zone.number for zone in Layout(along, along, 0).zones] == zones


@pytest.mark.parametrize("fault", ["offset", "drift", "skew"])
@pytest.mark.parametrize(("cells", "fits"), [(Fraction(TOLERANCE), True), (Fraction(11, 1000), False)])
def test_a_raster_may_stray_by_a_hundredth_of_a_cell(fault, cells, fits):
    off = {"offset": 0, "drift": 0, "skew": 0, fault: cells}
    run = Run(Fraction(1, 2) + off["offset"], Fraction(1) + off["drift"], 1)
    assert Layout(run, run, float(off["skew"])).fits is fits
