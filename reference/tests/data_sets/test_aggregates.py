"""A.3.6: the coverages of an aggregate share a CRS, a grid and a range type."""

import pytest

from .writing import (
    bounding_polygon,
    contribution,
    coverage,
    delivery,
    extent,
    grid,
    link,
    nest,
    rectangle,
    result,
    verdict,
)

GRID = {"column": "100 0", "row": "0 -100"}
COMMON = grid(**GRID)


def aggregate(*members, domain=COMMON, east=9):
    """The members' footprints are squares in a row."""
    squares = [rectangle(2 * index, 0, 2 * index + 2, 2) for index in range(len(members))]
    whole = coverage(
        domain,
        extent(bounding_polygon(0, 0, east, 9)),
        nest("oi:footprint", rectangle(0, 0, 2 * len(members), 2)),
        *(contribution(f"tile-{index}", square) for index, square in enumerate(squares)),
    )
    tiles = (
        coverage(member, nest("oi:footprint", square), name=f"tile-{index}")
        for index, (member, square) in enumerate(zip(members, squares, strict=True))
    )
    return delivery(whole, *tiles)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"origin": "100 -300"}, "pass"),
        ({"origin": "99.1 0.9"}, "pass"),
        ({"origin": "101.1 0"}, "fail grid-not-aligned"),
        ({"origin": "0 50"}, "fail grid-not-aligned"),
        ({"column": "100.125 0"}, "pass"),  # 8 columns move the far corner by 1 m, which is 1/100 pixel
        ({"row": "0 -100.125"}, "pass"),
        ({"column": "100.14 0"}, "fail offset-vectors-differ"),
        ({"row": "0 -100.14"}, "fail offset-vectors-differ"),
        ({"origin": "unknown"}, "not-checked grid-unreadable"),
    ],
)
def test_a_member_lies_on_the_grid_of_its_aggregate(change, expected):
    assert verdict("A.3.6", aggregate(grid(**GRID | change))) == expected


@pytest.mark.parametrize(
    ("ours", "theirs", "expected"),
    [
        ("EPSG:25832", "urn:ogc:def:crs:EPSG::25832", "pass"),
        ("urn:example:site", "urn:example:site", "pass"),
        ("urn:example:site", "urn:example:other", "fail crs-differs"),
        ("EPSG:25832", "urn:example:site", "fail crs-differs"),
    ],
)
def test_an_unknown_crs_is_compared_by_its_name(ours, theirs, expected):
    assert verdict("A.3.6", aggregate(grid(**GRID, crs=theirs), domain=grid(**GRID, crs=ours))) == expected


@pytest.mark.parametrize(
    "member", [grid(crs="EPSG:25833"), grid(origin="unknown")], ids=["crs", "unreadable"]
)
def test_vectors_are_compared_only_between_readable_grids_in_one_crs(member):
    assert "offset-vectors-differ" not in verdict("A.1.6", aggregate(member))


def test_contributions_stay_in_the_extent():
    assert verdict("A.3.6", aggregate(COMMON, COMMON, east=2)) == "fail outside-extent"


def banded(*content, kind="Quantity"):
    return COMMON + nest(f'gmlcov:rangeType / swe:DataRecord / swe:field name="red" / swe:{kind}', *content)


def allowed(values):
    return nest("swe:constraint / swe:AllowedValues / swe:value", values)


@pytest.mark.parametrize(
    ("one", "other", "differences"),
    [
        (banded(allowed("255")), banded(allowed("255.0")), 0),
        (banded(allowed("255")), banded(allowed("254")), 1),
        (banded(allowed("NaN")), banded(allowed("INF")), 1),
        (banded(), banded(kind="Count"), 1),
        (banded('<swe:uom code="m"/>'), banded('<swe:uom code="s"/>'), 1),
        (banded(link("swe:uom", "urn:example:a")), banded(link("swe:uom", "urn:example:b")), 1),
    ],
    ids=["spelling", "number", "word", "kind", "unit-code", "unit-link"],
)
def test_bands_are_compared_by_their_meaning(one, other, differences):
    findings = result("A.3.6", aggregate(one, other)).findings
    assert [finding.code for finding in findings] == ["band-differs"] * differences
