"""A.3.1 to A.3.3: lifespans, and identifiers from one edition to the next."""

import pytest

from .writing import coverage, delivery, file, flown, grid, inspire_id, nest, rectangle, ring, verdict

JUNE, JULY = flown("2024-06-11"), flown("2024-07-11")
CHANGED, UNRELATED = "fail identifier-changed", "not-applicable subject-absent"


@pytest.mark.parametrize(
    ("begin", "end", "expected"),
    [
        ("2023", "2024", "pass"),
        ("", "2024", "not-applicable subject-absent"),
        ("2023", "", "not-applicable subject-absent"),
        ("spring", "2024", "not-checked date-malformed"),
        ("2023", "autumn", "not-checked date-malformed"),
    ],
)
def test_a_lifespan_needs_two_dates(begin, end, expected):
    lifespan = nest("oi:beginLifespanVersion", begin), nest("oi:endLifespanVersion", end)
    assert verdict("A.3.3", delivery(coverage(*lifespan))) == expected


def editions(before, now):
    return delivery(now, previous=file(before))


@pytest.mark.parametrize(
    ("before", "now", "expected"),
    [
        (JUNE, JUNE, "pass"),
        (JUNE, flown("2024-06-11T00:00:00Z"), "pass"),
        (JUNE, "", "pass"),
        ("", JUNE, "pass"),
        (JUNE, JULY, "warn identifier-reused"),
    ],
)
def test_an_identifier_stays_with_its_acquisition(before, now, expected):
    assert (
        verdict("A.3.1", editions(*(coverage(inspire_id("a"), time) for time in (before, now)))) == expected
    )


@pytest.mark.parametrize(
    ("before", "now", "expected"),
    [
        (grid() + JUNE, grid("0.5 -0.5", "2 0", "0 -2", (4, 4)) + JUNE, CHANGED),
        (grid() + JUNE, grid() + JULY, UNRELATED),
        (grid() + JUNE, grid(size=(9, 8)) + JUNE, UNRELATED),
        (grid(), grid(), UNRELATED),
        (JUNE, JUNE, UNRELATED),
    ],
    ids=["resampled", "flown-again", "wider", "undated", "unplaced"],
)
def test_a_coverage_is_recognised_by_its_area_and_time(before, now, expected):
    judged = editions(coverage(inspire_id("a"), before), coverage(inspire_id("b"), now))
    assert verdict("A.3.1", judged) == expected


def piece(name, geometry):
    return nest("oi:SingleMosaicElement", inspire_id(name), nest("oi:geometry", geometry), JUNE)


@pytest.mark.parametrize(
    ("geometry", "expected"),
    [
        (ring("3 40 1 40 1 20 3 20 3 40"), CHANGED),
        (ring("1 20 2 20 3 20 3 30 3 40 1 40 1 20"), CHANGED),
        (ring("1 20 3 20 3 40 1 40 1"), CHANGED),
        (rectangle(0, 20, 3, 40), UNRELATED),
        (rectangle(1, 10, 3, 40), UNRELATED),
        (rectangle(1, 20, 4, 40), UNRELATED),
        (rectangle(1, 20, 3, 50), UNRELATED),
    ],
)
def test_a_mosaic_element_is_recognised_by_its_bounds(geometry, expected):
    assert verdict("A.3.1", editions(piece("a", rectangle(1, 20, 3, 40)), piece("b", geometry))) == expected


def test_types_are_compared_only_under_a_common_identifier():
    before = coverage(inspire_id("a"))
    assert verdict("A.3.2", editions(before, piece("a", ""))) == "fail object-type-changed"
    assert verdict("A.3.2", editions(before, piece("b", ""))) == UNRELATED
