"""What joining and comparing shapes costs, counted in steps."""

import numpy as np
import pytest
from shapely import MultiPolygon, Point, box

from gmljp2_reference import limits
from gmljp2_reference.geo import overlay
from gmljp2_reference.limits import Limit, LimitExceeded


class Metered(overlay.Overlay):
    def __init__(self):
        self.steps = 0

    def spend(self, steps):
        self.steps += steps


def fence(n):
    """So many rails, and as many posts that stand on the lower side of the first rail and cross all other sides."""
    rails = MultiPolygon([box(-1, 2 * i, 2 * n, 2 * i + 1) for i in range(n)])
    posts = MultiPolygon([box(2 * i, 0, 2 * i + 1, 2 * n) for i in range(n)])
    return [rails, posts]


def squares(n):
    return [box(2 * i, 0, 2 * i + 1, 1) for i in range(n)]


# Of a fence of 21. Each side is near itself and its two neighbours, and each near pair is found from both sides.
POSITIONS, SIDES, CROSSINGS, TOUCHES = 42 * 5, 42 * 4, 42 * 41, 21 * 3
NEAR_PAIRS = 3 * SIDES + 2 * (CROSSINGS + TOUCHES)


@pytest.mark.parametrize(
    ("shapes", "steps"),
    [
        pytest.param(fence(20), 200, id="few positions"),
        pytest.param([MultiPolygon(squares(48))], 48 * 5, id="one shape"),
        pytest.param(squares(48), 48 * 5 + 48 * 4 * 3 // 16, id="no crossings"),
        pytest.param(fence(21), POSITIONS + NEAR_PAIRS // 16 + 32 * (CROSSINGS - SIDES), id="crossings"),
    ],
)
def test_a_union_pays_for_positions_near_sides_and_crossings(shapes, steps):
    metered = Metered()
    metered.union(shapes)
    assert metered.steps == steps


@pytest.mark.parametrize("pairs_at_once", [1, 1000, 1 << 21])
def test_crossings_are_counted_alike_in_batches_of_any_size(monkeypatch, pairs_at_once):
    monkeypatch.setattr(overlay, "_PAIRS_AT_ONCE", pairs_at_once)
    monkeypatch.setattr(limits, "CROSSINGS", Limit("crossings", CROSSINGS - SIDES))
    assert Metered().intersection(*fence(21)).area == 21 * 21
    monkeypatch.setattr(limits, "CROSSINGS", Limit("crossings", CROSSINGS - SIDES - 1))
    with pytest.raises(LimitExceeded):
        Metered().intersection(*fence(21))


def test_too_many_crossings_are_refused_before_all_are_found(monkeypatch):
    monkeypatch.setattr(overlay, "_PAIRS_AT_ONCE", 1000)
    monkeypatch.setattr(limits, "CROSSINGS", Limit("crossings", 0))
    metered = Metered()
    with pytest.raises(LimitExceeded):
        metered.union(fence(21))
    assert metered.steps - POSITIONS < NEAR_PAIRS // 16 / 2


def test_pairs_that_meet_come_in_order_without_the_settled_ones():
    shapes = [box(9, 9, 10, 10), box(0, 0, 2, 2), Point(1, 1).buffer(1), box(2, 0, 3, 2), box(0, 0, 3, 3)]
    settled = np.array([False, False, False, False, True])
    assert list(Metered().meeting(shapes, settled)) == [(1, 2), (1, 3), (2, 3)]


def test_shapes_meet_by_their_outlines_not_their_bounds():
    shapes = [box(9, 9, 10, 10), Point(0, 0).buffer(1), box(0, 0, 0.5, 0.5), box(0.9, 0.9, 2, 2)]
    assert list(Metered().meeting(shapes, np.zeros(4, bool))) == [(1, 2)]


def test_a_test_for_meeting_costs_the_positions_of_the_smaller_shape():
    shapes, metered = [Point(0, 0).buffer(100), *squares(32)], Metered()
    assert len(list(metered.meeting(shapes, np.zeros(33, bool)))) == 32
    assert metered.steps == (33 + 32 * 5) // 16
