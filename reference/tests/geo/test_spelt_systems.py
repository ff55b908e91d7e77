"""Whether a CRS that is given by its parameters puts places where a registered one does."""

import pytest
from pyproj import CRS

from gmljp2_reference.geo.spelt_crs import SpeltCrs, means, registered


def watched(code, change):
    """The registered CRS, with `change` between the places it is asked about and its answer."""

    class Watched(SpeltCrs):
        def in_metres(self, points):
            return change(points, super().in_metres(points))

    return Watched.of(CRS.from_epsg(code))


def test_a_compound_crs_means_its_horizontal_part():
    assert means(SpeltCrs.of(CRS.from_epsg(7405)), 27700)


def test_angles_count_from_the_prime_meridian_at_about_111_km_a_degree():
    paris = 2.33722917
    assert registered(4807).in_metres([(paris + 1, 2)]) == [pytest.approx((111_000, 222_000), rel=0.01)]


@pytest.mark.parametrize(
    ("code", "west", "width"),
    [
        pytest.param(32632, 6, 6, id="a UTM zone"),
        pytest.param(3832, 98.69, 193.31, id="across the antimeridian"),
        pytest.param(4326, -180, 360, id="the globe"),
    ],
)
def test_the_places_tried_are_spread_over_the_area_of_use(code, west, width):
    shares = []

    def note(places, coordinates):
        shares.extend((longitude - west) / width for longitude, _ in places)
        return coordinates

    assert means(watched(code, note), code)
    assert sorted(shares) == pytest.approx([0.2, 0.6, 0.7])


@pytest.mark.parametrize(("metres", "is_same"), [(0.009, True), (0.011, False)])
def test_every_place_must_agree_to_a_centimetre(metres, is_same):
    def move_one(_, coordinates):
        (east, north), *others = coordinates
        return [(east + metres, north), *others]

    assert means(watched(32632, move_one), 32632) is is_same
