"""Aggregates of elevation coverages, with their footprints in each place where a producer may put them."""

import pytest

from .elevation_writing import CRS, box, judged, outline, referring, said, share, source, tile
from .writing import nest

BOTH = referring("#a", "#b")


def aggregated(second=2, *more, width=4, **changes):
    return said(judged(tile(), tile("b", second), tile("all", 0, width, **changes), *more), "A.3.5")


@pytest.mark.parametrize(
    ("second", "extent", "expected"),
    [
        (2, outline("e", 0, 4), "pass"),
        (2, outline("e", 0.5, 3.5, 0.5, 1.5), "pass"),
        (1, outline("e", 0, 3), "pass"),  # they share a column of posts
        (0, outline("e", 0, 2), "warn contributions-overlap"),
        (2, outline("e", 0, 3), "warn outside-extent"),
        (2, outline("e", -0.5, 4.5), "warn extent-has-margin"),
        (2, outline("e", 0, 6), "fail contributions-leave-gap"),
        (3, outline("e", 0, 5), "fail contributions-leave-gap"),
        (2.5, outline("e", 0, 4.5), "fail contributions-leave-gap grid-not-aligned"),
        (2, box("8.99", "9.01", "51.44", "51.46"), "pass"),
        (2, box("8.99", "9.50", "51.44", "51.46"), "fail contributions-leave-gap"),
        (2, nest("md:EX_GeographicDescription"), "not-checked area-unusable"),
    ],
)
def test_without_footprints_the_grids_stand_in(second, extent, expected):
    assert aggregated(second, members=BOTH, extent=extent) == expected


@pytest.mark.parametrize("place", ["inline", "linked", "metadata", "collection"])
@pytest.mark.parametrize(
    ("border", "expected"),
    [(2, "pass"), (1.5, "fail contributions-overlap"), (2.5, "fail contributions-leave-gap")],
)
def test_footprints_are_found_wherever_they_stand(place, border, expected):
    shares = [share("a", 0, 2, attributes='g:id="sa"'), share("b", border, 3, attributes='g:id="sb"')]
    changes = {
        "inline": {"members": "".join(nest("contributingElevationGridCoverage", one) for one in shares)},
        "linked": {"members": referring("#sa", "#sb")},
        "metadata": {"members": BOTH, "metadata": "".join(shares)},
        "collection": {"members": BOTH},
    }[place]
    assert aggregated(1, *shares * (place in ("linked", "collection")), width=3, **changes) == expected


def test_a_loose_footprint_of_a_tile_in_two_aggregates_is_given_to_neither():
    other = tile("other", members=referring("#a"))
    assert aggregated(2, other, share("a", 0, 1), share("b", 2, 4), members=BOTH) == "pass"


def test_a_footprint_far_outside_its_grid_warns():
    shares = share("a", 0, 1), share("b", 1, 5)
    assert aggregated(3, *shares, width=5, members=BOTH) == "warn contribution-outside-grid"


def test_members_in_files_of_their_own_are_followed():
    def judge(**changes):
        other = source(tile("b", 2, **changes))
        whole = tile("all", 0, 4, members=referring("#a", "east/b.gml#b"))
        return said(judged(tile(), whole, beside={"east/b.gml": other.read(0, other.size)}), "A.3.5")

    assert judge() == "pass"
    assert judge(frame=f"{CRS}5730") == "fail vertical-crs-differs"
    assert judge(crs=f"{CRS}25833") == "fail crs-differs"


def test_a_member_behind_a_url_is_not_checked():
    members = referring("#a", "https://example.org/wcs?coverageId=b")
    assert aggregated(members=members) == "not-checked area-unusable"
