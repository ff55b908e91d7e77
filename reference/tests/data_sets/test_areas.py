"""A coverage's areas are compared to within a hundredth of its pixel."""

import pytest
from shapely import box
from shapely.errors import GEOSException

from gmljp2_reference import limits
from gmljp2_reference.engine.findings import findings_in
from gmljp2_reference.model.dataset.domains import domains
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.inspire_dataset.areas import ground_of, guarded
from gmljp2_reference.rules.inspire_dataset.reference_systems import BEYOND_THE_GRIDS

from .writing import bounding_box, bounding_polygon, coverage, delivery, extent, grid, nest, rectangle

IN_DEGREES = grid(column="0 0.001", row="-0.001 0", crs="EPSG:4258")


def ground(*content):
    judged = delivery(coverage(*content))
    (domain,) = domains(judged).values()
    return ground_of(judged, domain)


@pytest.mark.parametrize(
    ("domain", "width", "height"),
    [
        (grid(column="2 0", row="0 -5"), 2, 5),
        (grid(column="3 12", row="4 -5"), 5, 13),
        (grid(column="0 0.2", row="-0.1 0", crs="EPSG:4258"), 0.2, 0.1),
        (grid(column="1 0", row="2 0"), 0.1, 0.1),
        (grid(column="1 0", row="2 0", crs="EPSG:4258"), 1e-6, 1e-6),
        ("", 0.1, 0.1),
    ],
    ids=["oblong", "rotated", "north-first", "flat", "flat-in-degrees", "no-grid"],
)
def test_the_tolerance_follows_the_pixel(domain, width, height):
    areas, outer = ground(domain), box(0, 0, 10, 10)
    assert areas.outside(box(0, 0, 10 + 0.0099 * width, 10 + 0.0099 * height), outer) is None
    assert areas.outside(box(0, 0, 10 + 0.0101 * width, 10), outer)
    assert areas.outside(box(0, 0, 10, 10 + 0.0101 * height), outer)


def test_areas_too_many_pixels_from_the_origin_are_not_compared():
    areas, inner = ground(grid(column="2 0", row="0 -1000")), box(1, 1, 2, 2)
    assert areas.outside(inner, box(0, 0, 2e15, 2e15)) is None
    with pytest.raises(NotChecked):
        areas.outside(inner, box(0, 0, 3e15, 10))


def test_a_shape_that_overlaps_several_is_reported_once():
    found = ground(grid()).overlaps([box(0, 0, 2, 2)] * 3)
    assert [(first, second) for first, second, _ in found] == [(0, 1), (0, 2)]


@pytest.mark.parametrize(("east", "is_beyond"), [(5.005, False), (5.02, True)])
def test_an_excluded_area_has_the_same_tolerance(east, is_beyond):
    areas = ground(grid(), extent(bounding_polygon(0, 0, 9, 9), bounding_polygon(5, 0, 9, 9, included=False)))
    assert bool(areas.beyond_extent(box(1, 1, east, 2))) is is_beyond


@pytest.mark.parametrize(
    ("bounds", "west", "east", "rounding"),
    [
        ((10, 11), 10, 11.000005, None),
        ((10, 11), 9.995, 11, True),
        ((10, 11), 10, 11.005, True),
        ((10, 11), 9.98, 11, False),
        ((179, -179), -180, -179, None),
        ((179, -179), -180, -178.5, False),
        ((-180, -179), 180, 181, None),
        ((-180, -179), 180, 181.5, False),
    ],
)
def test_a_bounding_box_may_be_rounded_or_cross_the_antimeridian(bounds, west, east, rounding):
    areas = ground(IN_DEGREES, extent(bounding_box(bounds[0], 50, bounds[1], 51)))
    excess = areas.beyond_extent(box(west, 50, east, 51))
    assert (excess and excess.rounding) is rounding


def test_a_place_name_may_hold_what_the_box_does_not():
    areas = ground(IN_DEGREES, extent(bounding_box(10, 50, 11, 51), "<gmd:EX_GeographicDescription/>"))
    with pytest.raises(NotChecked):
        areas.beyond_extent(box(12, 50, 13, 51))


def test_many_extents_use_up_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "AREA_STEPS", limits.Allowance("steps", 500, per_byte=0))
    shape, bounds = box(10, 50, 11, 51), bounding_box(10, 50, 11, 51)
    assert ground(IN_DEGREES, extent(bounds)).beyond_extent(shape) is None
    with pytest.raises(limits.LimitExceeded):
        ground(IN_DEGREES, extent(*[bounds] * 20)).beyond_extent(shape)


def test_a_comparison_that_geos_refuses_is_not_checked():
    def comparisons():
        yield True
        raise GEOSException("side location conflict")

    (finding,) = findings_in(guarded(comparisons()))
    assert (finding.status, finding.code) == ("not-checked", "areas-incomparable")


@pytest.mark.parametrize(
    ("domain", "code"), [(grid(origin="500000 5600000"), "datum-not-etrs89"), ("", "place-unknown")]
)
def test_the_grid_tells_whether_a_footprint_may_be_in_wgs_84(domain, code):
    footprint = nest('oi:footprint / gml:MultiSurface srsName="EPSG:4326"', rectangle(50, 9, 51, 10))
    (rule,) = (rule for rule in BEYOND_THE_GRIDS.rules if rule.id == "INSPIRE-OI-A.2.1")
    assert [finding.code for finding in rule.check(delivery(coverage(domain, footprint)))] == [code]
