"""Names of reference systems and units, and what the EPSG register says of them."""

from math import inf

import pytest

from gmljp2_reference.geo import register
from gmljp2_reference.geo.crs import epsg_codes_in, epsg_crs, parse_srs_name
from gmljp2_reference.geo.etrs89 import degrees_of, in_scope, near_scope
from gmljp2_reference.geo.units import unit_named

HTTP = "http://www.opengis.net/def/crs"


@pytest.mark.parametrize(
    ("name", "http", "urn"),
    [
        ("EPSG:4326", f"{HTTP}/EPSG/0/4326", "urn:ogc:def:crs:EPSG::4326"),
        ("urn:x-ogc:def:crs:EPSG:6.6:4258", f"{HTTP}/EPSG/0/4258", "urn:ogc:def:crs:EPSG::4258"),
        ("urn:EPSG:geographicCRS:4258", f"{HTTP}/EPSG/0/4258", "urn:ogc:def:crs:EPSG::4258"),
        ("CRS:84", f"{HTTP}/OGC/1.3/CRS84", "urn:ogc:def:crs:OGC:1.3:CRS84"),
        ("local", f"{HTTP}/EPSG/0/CODE", "urn:ogc:def:crs:EPSG::CODE"),
    ],
)
def test_the_accepted_spellings_of_a_name(name, http, urn):
    assert [parse_srs_name(name).accepted(form) for form in ("http", "urn")] == [http, urn]


@pytest.mark.parametrize(
    ("name", "has_height"), [("EPSG:4326", False), ("EPSG:4979", True), ("EPSG:4326+5773", True)]
)
def test_which_names_have_a_height(name, has_height):
    assert parse_srs_name(name).has_height is has_height


def test_a_code_in_running_text_has_at_least_four_digits():
    assert epsg_codes_in("see EPSG 373, for EPSG:3035 or CRS84") == [3035, 4326]


@pytest.mark.parametrize(
    ("code", "gives_heights", "points_down"),
    [
        pytest.param(4326, False, False, id="geographic"),
        pytest.param(4979, True, False, id="geographic with a height"),
        pytest.param(4978, False, False, id="geocentric"),
        pytest.param(5773, True, False, id="height"),
        pytest.param(5715, True, True, id="depth"),
        pytest.param(9289, False, True, id="compound with a depth"),
    ],
)
def test_the_vertical_axis_of_a_registered_crs(code, gives_heights, points_down):
    crs = epsg_crs(code)
    assert (crs.gives_heights, crs.points_down) == (gives_heights, points_down)


def test_a_deprecated_code_is_still_known():
    assert epsg_crs(4291).deprecated


def test_all_utm_zones_together_cannot_be_put_on_the_globe():
    all_zones = epsg_crs(32600)
    assert not all_zones.is_computable
    assert all_zones.to_degrees([(0, 0), (1, 1)]) == [(inf, inf), (inf, inf)]
    assert epsg_crs(32631).is_computable


def test_degrees_are_taken_as_they_stand_and_grads_from_paris_are_converted():
    assert degrees_of((50, 10), epsg_crs(4230)) == (10, 50)
    assert degrees_of((50, 0), epsg_crs(4807)) == pytest.approx((2.337, 45), abs=0.01)


@pytest.mark.parametrize(
    ("holds", "on_the_border", "beyond"),
    [
        (in_scope, (-16.1, 50), (-16.2, 50)),
        (in_scope, (38.01, 50), (38.1, 50)),
        (in_scope, (10, 33.26), (10, 33.2)),
        (in_scope, (10, 84.73), (10, 84.8)),
        (in_scope, (-13, 65), (-13.1, 65)),
        (in_scope, (-15, 62), (-15, 62.1)),
        (near_scope, (-32, 50), (-32.1, 50)),
        (near_scope, (54, 50), (54.1, 50)),
        (near_scope, (10, 27), (10, 26.9)),
        (near_scope, (10, 90), (10, 90.1)),
    ],
)
def test_the_borders_of_etrs89(holds, on_the_border, beyond):
    assert holds(on_the_border)
    assert not holds(beyond)


@pytest.mark.parametrize(
    ("text", "symbol"),
    [
        ("mm", "mm"),
        ("Mm", None),
        ("DEG", "deg"),
        ("Metres", "m"),
        ("rads", "rad"),
        ("cms", None),
        ("1/m", None),
        ("units.xml#metre", "m"),
        ("urn:ogc:def:uom:EPSG::9002", "[ft_i]"),
    ],
)
def test_the_names_of_units(text, symbol):
    unit = unit_named(text)
    assert (unit and unit.symbol) == symbol


def test_the_codes_that_are_not_looked_up_are_in_the_register():
    assert register.crs_codes() >= register.IN_EVERY_COPY
