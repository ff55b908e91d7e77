"""Where a rectified grid puts its pixels, and how it sits in an envelope."""

from dataclasses import replace
from math import copysign, inf

import pytest

from gmljp2_reference.geo.affine import AffineGrid, describe_shift, holds
from gmljp2_reference.geo.crs import Crs

EAST_FIRST = Crs(4326, "longitude, latitude", "geographic", north_first=False, unit="degree")
NORTH_FIRST = replace(EAST_FIRST, north_first=True)
SHEARED = AffineGrid((100, 200), (2, 1), (3, -5), 5, 3)
UPRIGHT = AffineGrid((1, 38), (2, 0), (0, -4), 10, 5)  # its edges are at 0 and 20, and at 20 and 40
FLAT = AffineGrid((0, 0), (1, 0), (0, 0), 3, 3)


def test_the_centre_is_that_of_the_middle_pixel():
    assert SHEARED.centre == (100 + 2 * 2 + 3, 200 + 2 * 1 - 5)


def test_corners_are_pixel_centres_unless_they_have_a_margin():
    assert UPRIGHT.corners() == [(1, 38), (19, 38), (1, 22), (19, 22)]
    assert UPRIGHT.corners(0.5) == [(0, 40), (20, 40), (0, 20), (20, 20)]


@pytest.mark.parametrize(
    ("crs", "numbers"),
    [
        (None, (97.5, 2, 3, 202, 1, -5)),
        (EAST_FIRST, (97.5, 2, 3, 202, 1, -5)),
        (NORTH_FIRST, (202, 1, -5, 97.5, 2, 3)),
    ],
)
def test_a_geotransform_starts_at_the_outer_corner_east_first(crs, numbers):
    assert SHEARED.geotransform(crs) == numbers
    assert AffineGrid.from_geotransform(numbers, crs, (5, 3)) == SHEARED


def test_a_geotransform_has_no_negative_zero():
    assert copysign(1, replace(UPRIGHT, row=(-0.0, -4)).geotransform(None)[2]) == 1


def test_a_shift_is_measured_along_the_offset_vectors():
    moved = replace(SHEARED, origin=(100 + 2 * 2 + 7 * 3, 200 + 2 * 1 - 7 * 5))
    assert SHEARED.pixels_from(moved) == (2, 7)


def test_a_grid_without_area_is_near_only_to_itself():
    assert FLAT.pixels_from(FLAT) == (0, 0)
    assert FLAT.pixels_from(replace(FLAT, origin=(1, 0))) == (inf, inf)


@pytest.mark.parametrize(
    ("grid", "envelope", "fit"),
    [
        (UPRIGHT, ((1, 22), (19, 38)), "centres"),
        (UPRIGHT, ((0, 20), (20, 40)), "edges"),
        (UPRIGHT, ((0, 20), (20, 38)), "edges"),
        (UPRIGHT, ((2, 20), (20, 36)), "half-pixel"),
        (UPRIGHT, ((1, 18), (21, 38)), "half-pixel"),
        (UPRIGHT, ((-9, 20), (20, 40)), "loose"),
        (UPRIGHT, ((9, 20), (20, 40)), "outside"),
        (FLAT, ((-0.5, -0.5), (2.5, 0.5)), "edges"),
    ],
)
def test_how_an_envelope_fits(grid, envelope, fit):
    assert grid.fit(envelope, None) == fit


@pytest.mark.parametrize(("west", "fits"), [(-1, True), (-1.5, False)])
def test_a_side_may_be_off_by_a_hundredth_of_a_pixel(west, fits):
    grid, envelope = AffineGrid((0, 0), (100, 0), (0, 100), 2, 2), ((west, 0), (100, 100))
    assert (grid.fit(envelope, None) == "centres") is fits
    assert grid.fits_within(envelope, None, 0) is fits


@pytest.mark.parametrize(
    ("first_centre", "west", "east", "fit"),
    [
        (171, 170, -170, "edges"),
        (-189, 170, -170, "edges"),
        (191, -170, -150, "edges"),
        (101, -180, 180, "loose"),
        (1, 0, -161.5, "loose"),  # eastwards across the antimeridian, to 198.5
        (1, 0, -160.5, "outside"),
    ],
)
def test_longitudes_may_be_written_on_either_side_of_the_antimeridian(first_centre, west, east, fit):
    grid = replace(UPRIGHT, origin=(first_centre, 38))
    assert grid.fit(((west, 20), (east, 40)), EAST_FIRST) == fit


@pytest.mark.parametrize("side", range(4))
@pytest.mark.parametrize(("moved", "fits"), [(0.25, True), (-0.25, True), (0.4, False), (-0.4, False)])
def test_slack_is_in_the_unit_of_the_crs_on_every_side(side, moved, fits):
    sides = [0, 20, 20, 40]
    sides[side] += moved
    assert UPRIGHT.fits_within((sides[:2], sides[2:]), None, 0.25) is fits


@pytest.mark.parametrize(
    ("shift", "words"),
    [
        ((0.01, -0.01), None),
        ((0.02, 0), "0.02 columns and 0 rows"),
        ((0.5, 3), "0.5 columns and 3 rows"),
        ((0.5, -0.5), "half a pixel (one of them takes the pixel's corner for its centre)"),
    ],
)
def test_a_shift_in_words(shift, words):
    assert describe_shift(shift) == words


@pytest.mark.parametrize(
    ("west", "east", "longitude", "widened", "held"),
    [
        (0, 8, 8, {}, True),
        (0, 8, 8.1, {}, False),
        (0, 8, -1, {"slack": 1}, True),
        (0, 8, 10, {"share": 0.25}, True),
        (0, 8, 10.1, {"share": 0.25}, False),
        (170, -170, -175, {}, True),
        (170, -170, 0, {}, False),
        (5, 5, 5, {}, True),
        (5, 5, 6, {}, False),
    ],
)
def test_which_points_an_envelope_holds(west, east, longitude, widened, held):
    assert holds(((west, 0), (east, 10)), (longitude, 5), EAST_FIRST, **widened) is held
