"""The vertical CRS of an elevation data set, from each of the places that may name it."""

import pytest

from .elevation_writing import CRS, codes, judged, record, referring, said, tile

EVRF2007, EVRF2000, LAT = (f"{CRS}{code}" for code in (5621, 5730, 5861))
COMPOUND = f"http://www.opengis.net/def/crs-compound?1={CRS}25832&amp;2={EVRF2007}"
NATIONAL = "urn:adv:crs:DE_DHHN2016_NH"
BARE = {"frame": ""}


@pytest.mark.parametrize(
    ("tiles", "in_record", "expected"),
    [
        ([{}, {}], [], "pass"),
        ([{"crs": COMPOUND, **BARE}, {"frame": "urn:ogc:def:crs:EPSG::5621"}], [EVRF2007], "pass"),
        ([{"crs": "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5621"}], [], "pass"),
        ([{"frame": f"{CRS}7423"}, {}], [], "pass"),
        ([BARE, BARE], ["EPSG:7423"], "pass"),
        ([BARE], [f"{CRS}4937", EVRF2007], "pass"),
        ([{"frame": LAT, "codes": codes(of="depth")}], [LAT], "pass"),
        ([{"frame": NATIONAL}, {"frame": NATIONAL}], [], "pass"),
        ([{}, {"frame": EVRF2000}], [], "fail vertical-crs-differs"),
        (
            [{"frame": NATIONAL}, {}, {"frame": LAT}],
            [],
            "fail vertical-crs-differs vertical-crs-incomparable",
        ),
        ([{"crs": COMPOUND, "frame": EVRF2000}], [], "fail vertical-crs-differs"),
        ([{}], [EVRF2000], "fail vertical-crs-differs"),
        ([BARE], [EVRF2007, EVRF2000], "fail vertical-crs-differs"),
        ([{}], [EVRF2000, EVRF2007], "warn vertical-crs-several"),
        ([{}, BARE], [], "fail vertical-crs-missing"),
        ([{"frame": f"{CRS}25832"}], [], "fail vertical-crs-missing"),
        ([BARE], ["Heights above mean sea level"], "warn vertical-crs-in-words"),
        ([BARE], None, "not-checked vertical-crs-not-at-hand"),
        ([{"frame": NATIONAL}], [EVRF2007], "not-checked vertical-crs-incomparable"),
        ([{}, {**BARE, "members": referring("#t0")}], [], "pass"),
    ],
)
def test_all_that_name_a_vertical_crs_agree_and_one_does(tiles, in_record, expected):
    members = [tile(f"t{number}", **changes) for number, changes in enumerate(tiles)]
    assert (
        said(judged(*members, metadata=None if in_record is None else record(*in_record)), "A.2.3")
        == expected
    )


@pytest.mark.parametrize(("own", "expected"), [(EVRF2007, "pass"), (EVRF2000, "fail vertical-crs-differs")])
def test_a_coverage_s_own_record_counts(own, expected):
    described = record(own)
    embedded = described.read(0, described.size).decode()
    assert said(judged(tile(), tile("b", metadata=embedded, **BARE), metadata=record()), "A.2.3") == expected


@pytest.mark.parametrize(
    ("changes", "options", "registered", "listed"),
    [
        ({"crs": COMPOUND}, {}, "pass", "pass"),
        ({}, {"edition": "3.0"}, "pass", "fail crs-not-listed"),
        ({"frame": "EPSG:5621"}, {}, "pass", "fail srs-name-misspelt"),
        ({"frame": f"{CRS}7837"}, {}, "pass", "warn crs-unverified"),
        ({"frame": f"{CRS}7837"}, {"allow_crs": (7837,)}, "pass", "pass"),
        ({"frame": f"{CRS}99999"}, {}, "fail crs-not-registered", "fail crs-not-listed"),
        ({"crs": COMPOUND.replace("5621", "99999")}, {}, "fail crs-not-registered", "fail crs-not-listed"),
        ({"frame": NATIONAL}, {}, "not-checked register-not-at-hand", "fail srs-name-not-listed"),
    ],
)
def test_the_vertical_crs_is_registered_and_listed(changes, options, registered, listed):
    result = judged(tile(**changes), **options)
    assert (said(result, "A.5.2"), said(result, "A.8.2")) == (registered, listed)


@pytest.mark.parametrize("source", ["frame", "record", "own record"])
@pytest.mark.parametrize(
    ("code", "system", "unit", "listed"),
    [
        (5621, "pass", "pass", "pass"),
        (4937, "pass", "pass", "pass"),
        (4979, "warn heights-not-evrs", "pass", "fail crs-not-listed"),
        (5782, "warn heights-not-evrs", "pass", "warn crs-unverified"),
        (5715, "warn property-type-differs", "pass", "pass"),
        (6360, "warn heights-not-evrs vertical-unit-differs", "fail unit-not-si", "fail crs-not-listed"),
    ],
)
def test_a_vertical_crs_is_judged_alike_whatever_names_it(source, code, system, unit, listed):
    named = record(f"{CRS}{code}")
    result = judged(
        tile(
            frame=f"{CRS}{code}" if source == "frame" else "",
            metadata=named.read(0, named.size).decode() if source == "own record" else "",
        ),
        metadata=named if source == "record" else record(),
    )
    assert [said(result, test) for test in ("A.2.2", "A.2.7", "A.8.2")] == [system, unit, listed]


def test_a_further_crs_in_the_record_is_not_judged_as_the_data_s():
    result = judged(tile(), metadata=record(EVRF2007, f"{CRS}6360"))
    assert [said(result, test) for test in ("A.2.2", "A.2.7", "A.8.2")] == ["pass"] * 3
