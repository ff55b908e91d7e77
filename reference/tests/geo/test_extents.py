"""Areas on a globe where longitude wraps, and how stated ones lie to an image's footprint."""

from dataclasses import replace
from math import inf, nan

import pytest

from gmljp2_reference.geo.extent import Extent, relation

IMAGE = Extent(0, 10, 0, 1)


def bounds(extent):
    return extent.west, extent.east, extent.south, extent.north


def polygon(west, east, south, north):
    return Extent.around([(west, south), (east, south), (east, north), (west, north)])


@pytest.mark.parametrize(
    ("outline", "expected"),
    [
        pytest.param([(170, -60), (-170, -60), (-170, -50)], (170, 190, -60, -50), id="antimeridian"),
        pytest.param([(0, 80), (120, 81), (-120, 82)], (0, 360, 80, 90), id="north pole"),
        pytest.param([(0, -80), (120, -81), (-120, -82)], (0, 360, -90, -80), id="south pole"),
        pytest.param([(0, 80), (-180, 80), (90, 80)], (-360, 0, 80, 90), id="westwards round the pole"),
        pytest.param([(0, 80), (-90, 80), (-180, 80)], (-360, 0, 80, 90), id="a side over the pole"),
        pytest.param([(0, 0.5), (120, -1), (-120, 9)], (0, 360, -1, 90), id="starts north of the equator"),
        pytest.param([(0, -90.5), (1, 90.5), (2, 0)], (0, 2, -90, 90), id="past the poles"),
    ],
)
def test_the_bounds_of_an_outline(outline, expected):
    assert bounds(Extent.around(outline)) == expected


@pytest.mark.parametrize("outline", [[], [(0, 0), (1, inf), (2, 2)], [(nan, 0), (1, 1)]])
def test_an_outline_off_the_globe_has_no_extent(outline):
    assert Extent.around(outline) is None


@pytest.mark.parametrize(
    ("one", "other", "both"),
    [
        (Extent(0, 1, 2, 3, 0.1), Extent(4, 5, 6, 7, 0.2), Extent(0, 5, 2, 7, 0.2)),
        (Extent(170, 175, 0, 1), Extent(-175, -170, 0, 1), Extent(170, 190, 0, 1)),
        (Extent(-175, -170, 0, 1), Extent(170, 175, 0, 1), Extent(-190, -170, 0, 1)),
        (Extent(0, 1, 0, 1), Extent(180.25, 181.25, 0, 1), Extent(-179.75, 1, 0, 1)),
    ],
)
def test_a_union_goes_the_shorter_way_round(one, other, both):
    assert one.union(other) == both


@pytest.mark.parametrize(("point", "held"), [((365, 1), True), ((5, 2), False), ((inf, 1), False)])
def test_which_points_an_extent_holds(point, held):
    assert IMAGE.holds(point) is held


@pytest.mark.parametrize(
    ("outer", "inner", "held"),
    [
        (IMAGE, IMAGE, True),
        (IMAGE, Extent(360, 370, 0, 1), True),
        (IMAGE, Extent(-360, -350, 0, 1), True),
        (replace(IMAGE, slack=0.5), Extent(-1, 11, -1, 2, 0.5), True),
        (replace(IMAGE, slack=0.5), Extent(-1, 11, -1, 2, 0.4), False),
        (Extent(-180, 180, 0, 1), Extent(170, 190, 0, 1), True),
        (Extent(-180, 179.5, 0, 1, 0.5), Extent(170, 190, 0, 1), True),
        (Extent(-180, 179.5, 0, 1), Extent(170, 190, 0, 1), False),
    ],
)
def test_bounds_hold_others_within_the_rounding_of_both(outer, inner, held):
    assert outer.bounds_hold(inner) is held


def test_a_belt_round_the_globe_reaches_a_whole_turn_past_any_extent():
    assert Extent(-180, 180, 2, 3).shape_near(IMAGE).bounds == (-360, 2, 370, 3)


@pytest.mark.parametrize("other_holes", [[], [[(1, 5), (1, 6)]]])
def test_a_triangle_keeps_its_hole_and_ignores_one_without_area(other_holes):
    holed = Extent.around([(0, 0), (10, 0), (0, 10)], holes=[[(1, 1), (3, 1), (1, 3)], *other_holes])
    assert holed.shape_near(IMAGE).area == 50 - 2


def test_an_extent_is_shown_to_a_millionth_of_a_degree():
    assert str(Extent(0, 1 / 3, 2, 3)) == "longitude 0 to 0.333333, latitude 2 to 3"


@pytest.mark.parametrize(
    ("stated", "how"),
    [
        pytest.param([Extent(0, 5, 0, 1), Extent(5, 10, 0, 1)], "covers", id="two halves"),
        pytest.param([Extent(0, 5, 0, 1), Extent(5, 9.9, 0, 1, 0.2)], "covers", id="one half rounded"),
        pytest.param([Extent(0, 9.995, 0, 1)], "within", id="a box has straight sides"),
        pytest.param([polygon(0, 9.995, 0, 1)], "covers", id="a polygon's sides may curve"),
        pytest.param([polygon(0, 9.98, 0, 1)], "within", id="but only by a thousandth"),
        pytest.param([Extent(5, 15, 0, 1)], "overlaps", id="shifted"),
        pytest.param([Extent(11, 15, 0, 1)], "apart", id="beside"),
    ],
)
def test_how_stated_areas_lie_to_an_image(stated, how):
    assert relation(stated, [], [IMAGE]) == how


def test_every_footprint_must_be_covered():
    assert relation([IMAGE], [], [IMAGE, Extent(20, 30, 0, 1)]) == "within"


@pytest.mark.parametrize(
    ("excluded", "how"),
    [(Extent(9.95, 20, 0, 1), "covers"), (Extent(9, 20, 0, 1), "within"), (IMAGE, "apart")],
)
def test_an_exclusion_alone_is_taken_from_the_globe(excluded, how):
    assert relation([], [excluded], [replace(IMAGE, slack=0.1)]) == how
