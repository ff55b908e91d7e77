"""Reading GML surfaces, and moving them to another CRS."""

import pytest
import shapely
from pyproj import Transformer

from gmljp2_reference import limits
from gmljp2_reference.geo.crs import epsg_crs
from gmljp2_reference.model.dataset.model import data_set
from gmljp2_reference.model.dataset.surfaces import Area, GeometryReader, Malformed
from gmljp2_reference.outcomes import NotChecked

from .writing import coverage, delivery, link, nest, rectangle, ring, verdict

SQUARE = rectangle(0, 0, 2, 2)
TRIANGLE = shapely.Polygon([(0, 0), (2, 0), (2, 2)])


def read(geometry, *others):
    data = data_set(delivery(geometry, *others))
    return GeometryReader(data).area(data.parts[0].root[0], None).shape


def named(name, text):
    return text.replace(">", f' gml:id="{name}">', 1)


def line(positions):
    return nest("gml:Curve / gml:segments / gml:LineStringSegment / gml:posList", positions)


def oriented(sign, curve):
    return nest(f'gml:OrientableCurve orientation="{sign}" / gml:baseCurve', curve)


def joined(name, *curves):
    members = (link("gml:curveMember", c) if c[0] == "#" else nest("gml:curveMember", c) for c in curves)
    return nest(name, *members)


def bounded_by(*curves):
    return nest("gml:Polygon / gml:exterior", joined("gml:Ring", *curves))


@pytest.mark.parametrize(
    "rest",
    [
        line("2 0 2 2 0 0"),
        oriented("+", line("2 0 2 2 0 0")),
        oriented("-", line("0 0 2 2 2 0")),
        oriented("-", oriented("-", line("2 0 2 2 0 0"))),
        oriented("+", joined("gml:CompositeCurve", line("2 0 2 2"), line("2 2 0 0"))),
        oriented("-", joined("gml:CompositeCurve", oriented("-", line("2 2 0 0")), line("2 2 2 0"))),
    ],
)
def test_a_ring_of_curves_follows_their_orientation(rest):
    assert read(bounded_by(line("0 0 2 0"), rest)).equals(TRIANGLE)


def test_a_curve_that_is_its_own_base_has_no_positions():
    curve = nest('gml:OrientableCurve gml:id="loop"', link("gml:baseCurve", "#loop"))
    with pytest.raises(Malformed):
        read(bounded_by(curve))


def test_two_rings_may_share_a_curve():
    halves = (bounded_by("#diagonal", line(f"2 2 {corner} 0 0")) for corner in ("2 0", "0 2"))
    both = nest("gml:MultiSurface / gml:surfaceMembers", *halves)
    assert read(both, named("diagonal", line("0 0 2 2"))).equals(shapely.box(0, 0, 2, 2))


@pytest.mark.parametrize("linked", [True, False])
def test_a_corner_of_a_ring_may_be_a_point(linked):
    point = named("corner", nest("gml:Point / gml:pos", "2 2"))
    corner = link("gml:pointProperty", "#corner") if linked else nest("gml:pointProperty", point)
    first, second = (nest("gml:pos", one) for one in ("0 0", "2 0"))
    polygon = nest("gml:Polygon / gml:exterior / gml:LinearRing", first, second, corner, first)
    assert read(polygon, *[point] * linked).equals(TRIANGLE)


def test_a_ring_may_be_written_position_by_position():
    positions = (nest("gml:pos", one) for one in ("0 0", "2 0", "2 2", "0 0"))
    assert read(nest("gml:Polygon / gml:exterior / gml:LinearRing", *positions)).equals(TRIANGLE)


@pytest.mark.parametrize(
    "boundary",
    [nest("gml:LinearRing / gml:pos", "0 0 2 0 2 2 0 0"), ring("0 0 2 0 2 2 0"), ring("0 0 2 east")],
)
def test_positions_are_pairs_of_numbers(boundary):
    with pytest.raises(Malformed) as refusal:
        read(nest("gml:Polygon / gml:exterior", boundary))
    assert "gml:pos" in refusal.value.reason


@pytest.fixture
def few_steps(monkeypatch):
    monkeypatch.setattr(limits, "AREA_STEPS", limits.Allowance("steps", 500, per_byte=0))


@pytest.mark.parametrize("target", ["#square", "#all"])
def test_a_surface_that_is_named_again_is_read_once(target, few_steps):
    members = nest("gml:surfaceMember", named("square", SQUARE)) + link("gml:surfaceMember", target) * 100
    assert read(nest('gml:MultiSurface gml:id="all"', members)).area == 4


@pytest.mark.parametrize(
    "geometry",
    [
        nest("gml:MultiSurface", link("gml:surfaceMember", "#square") * 500),
        nest("gml:Polygon / gml:exterior", ring(f"0 0 2.{'0' * 5000} 0 2 2 0 0")),
    ],
    ids=["members", "characters"],
)
def test_reading_stops_at_the_limit(geometry, few_steps):
    with pytest.raises(limits.LimitExceeded):
        read(geometry, named("square", SQUARE))


def test_a_short_list_of_positions_is_within_the_limit(few_steps):
    assert read(nest("gml:Polygon / gml:exterior", ring(f"0 0 2.{'0' * 500} 0 2 2 0 0"))).equals(TRIANGLE)


@pytest.mark.parametrize(
    ("surface", "expected"),
    [
        (nest('gml:MultiSurface srsName="urn:example:site" / gml:surfaceMember', SQUARE), "pass"),
        (nest("gml:MultiSurface", link("gml:surfaceMember", "absent.gml#a")), "not-checked area-unusable"),
    ],
)
def test_a_geometry_is_judged_without_its_crs_but_not_without_its_parts(surface, expected):
    assert verdict("A.1.7", delivery(coverage(nest("oi:footprint", surface)))) == expected


def moved(target, *sides):
    return Area(shapely.box(*sides), epsg_crs(4326)).within(epsg_crs(target))


@pytest.mark.parametrize("sides", [(8, 50, 12, 51), (8, 50, 9, 54)])
def test_the_longer_side_is_cut_into_256_pieces_before_it_is_projected(sides):
    assert shapely.get_num_coordinates(moved(32632, *sides)) == 2 * (256 + 64) + 1


def test_a_shape_that_reaches_beyond_the_pole_has_no_place():
    with pytest.raises(NotChecked):
        moved(32632, 8, 80, 9, 95)


def test_a_polar_cap_becomes_a_disc():
    _, south = Transformer.from_crs(4326, 3995, always_xy=True).transform(0, 80)
    disc = moved(3995, -180, 80, 180, 90)
    assert disc.is_valid
    assert disc.bounds == pytest.approx((south, south, -south, -south), abs=0.01)
