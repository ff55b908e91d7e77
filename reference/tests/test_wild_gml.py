"""The GML of real files. The expected findings follow each sample's description in index.tsv."""

import csv

import pytest

from gmljp2_reference import Status, Verdict, describe, validate


@pytest.fixture(scope="module")
def wild(samples):
    return samples / "wild"


@pytest.fixture(scope="module")
def index(wild):
    with (wild / "index.tsv").open(newline="") as file:
        return [row for row in csv.DictReader(file, delimiter="\t") if row["path"].endswith(".jp2")]


def messages(path, rule, status, profile="gmljp2"):
    return [f.message for f in validate(path, profile)[rule].findings if f.status == status]


@pytest.mark.parametrize("profile", [None, "jp2", "gmljp2", "dgiwg"])
def test_every_sample_gets_a_verdict(wild, index, profile):
    errors = {row["path"]: validate(wild / row["path"], profile).error for row in index}
    assert len(errors) > 25
    assert {path: error for path, error in errors.items() if error} == {}


def test_default_profile_follows_the_gml(wild, index):
    for row in index:
        assert validate(wild / row["path"]).profile == (
            "jp2" if row["GMLJP2 version"] == "none" else "gmljp2"
        )


def test_info_agrees_with_the_index(wild, index):
    for row in index:
        (image,) = describe(wild / row["path"])["images"]
        assert (image["width"], image["height"]) == (int(row["width"]), int(row["height"])), row["path"]
        depths = [f"{'s' if c['signed'] else 'u'}{c['bits']}" for c in image["components"]]
        assert ",".join(depths if len(set(depths)) > 1 else depths[:1]) == row["bits"], row["path"]
        if "inconsitant" in row["path"]:  # the index has GeoJP2's values, as GDAL shows them
            continue
        assert image["epsg"] == (int(row["EPSG"]) if row["EPSG"].isdigit() else None), row["path"]
        if row["GDAL geotransform"] == "-":
            assert image["geotransform"] is None, row["path"]
        else:
            expected = [float(n) for n in row["GDAL geotransform"].split(",")]
            assert image["geotransform"] == pytest.approx(expected, rel=1e-12, abs=1e-9), row["path"]


def test_gml_prevails_over_geojp2_and_the_two_are_compared(wild):
    path = wild / "gdal/inconsitant_geojp2_gmljp2.jp2"
    assert describe(path)["images"][0]["epsg"] == 26712
    assert messages(path, "GEOJP2-AGREES", Status.WARN) == [
        "GeoJP2 has EPSG:26711, but GMLJP2 has EPSG:26712"
    ]


def test_geojp2_agrees_in_every_other_sample(wild, index):
    both = [row["path"] for row in index if row["GMLJP2 version"] == "1" and "has GeoJP2" in row["notable"]]
    disagreeing = [path for path in both if validate(wild / path)["GEOJP2-AGREES"].status != Status.PASS]
    assert disagreeing == ["gdal/inconsitant_geojp2_gmljp2.jp2"]


def test_sentinel_2_preview_has_high_below_low(wild):
    (found,) = messages(wild / "s2reader/T32TNM_20170226T102021_PVI.jp2", "OGC-05-047-7.2", Status.FAIL)
    assert "1 1 to 0 1098" in found
    assert "343 by 343 (gml:high is below gml:low)" in found


def test_sentinel_2_mask_counts_from_one(wild):
    result = validate(wild / "mapchete-eo/MSK_CLASSI_B00.jp2")["OGC-05-047-7.2"]
    assert result.status == Status.WARN
    start, low = (finding.message for finding in result.findings)
    assert "gml:startPoint is '1 1830'" in start
    assert "gml:low is 1 1" in low


@pytest.mark.parametrize(
    ("name", "status", "words"),
    [
        ("gmljp2_epsg3035_easting_northing", Status.FAIL, "first axis is named 'Easting'"),
        ("ll", Status.FAIL, "only when swapped"),
        ("gmljp2_dtedsm_epsg_4326_axes_alt_offsetVector", Status.WARN, "may be exchanged"),
    ],
)
def test_axis_order_is_named(wild, name, status, words):
    assert any(words in message for message in messages(wild / f"gdal/{name}.jp2", "OGC-05-047-7.2", status))


@pytest.mark.parametrize(
    "path",
    [
        "gdal/gmljp2_dtedsm_epsg_4326_axes.jp2",
        "gdal/gtsmall_10_uint16.jp2",
        "eoxserver/WCS20GetCoverageJPEG2000TestCase.jp2",
    ],
)
def test_latitude_first_draws_no_finding(wild, path):
    assert validate(wild / path)["OGC-05-047-7.2"].status == Status.PASS


def test_experimental_urn_is_recognised_and_its_accepted_form_shown(wild):
    (found,) = messages(wild / "gdal/ll.jp2", "OGC-05-047-7.7", Status.FAIL)
    assert found.endswith("expected 'urn:ogc:def:crs:EPSG::4326'")


def test_gml_with_nul_inside_is_still_judged(wild):
    result = validate(wild / "gdal/byte_gmljp2_with_nul_car.jp2")
    assert (result["JP2-I.7.1"].status, result["OGC-05-047-7.2"].status) == (Status.FAIL, Status.PASS)


def test_version_1_is_not_dgiwg(wild):
    result = validate(wild / "gdal/513x513.jp2", "dgiwg")
    assert result.verdict == Verdict.FAIL
    assert "GMLJP2 1.0" in result["DGIWG-D.2.1"].findings[0].message
