"""ESM's rules on files that others wrote."""

import numpy as np
import pytest

from gmljp2_reference import read_elevation, validate

DTED, GTOPO = "gmljp2_dtedsm_epsg_4326_axes.jp2", "gtsmall_10_uint16.jp2"


@pytest.fixture
def rough_terrain():
    return np.random.default_rng(7).integers(-400, 4800, (96, 128), dtype=np.int16)


def written_by_gdal(path, terrain, **options):
    rasterio = pytest.importorskip("rasterio")
    place = {"crs": "EPSG:4326", "transform": rasterio.Affine(0.001, 0, 10, 0, -0.001, 48)}
    shape = {"height": terrain.shape[0], "width": terrain.shape[1], "count": 1, "dtype": terrain.dtype}
    with rasterio.open(
        path, "w", driver="JP2OpenJPEG", REVERSIBLE="YES", **place, **shape, **options
    ) as file:
        file.write(terrain, 1)
    return path


@pytest.mark.parametrize("quality", [25, 75, 90, 100])
def test_packet_walk_tells_whether_gdal_lost_anything(quality, rough_terrain, tmp_path):
    path = written_by_gdal(tmp_path / "dem.jp2", rough_terrain, QUALITY=quality)
    is_exact = np.array_equal(read_elevation(path).heights, rough_terrain)
    assert validate(path, "esm")["ESM-7.7-LOSSLESS"].status == ("pass" if is_exact else "fail")
    assert is_exact == {25: False, 90: True, 100: True}.get(quality, is_exact)


def test_gdal_default_version_2_lacks_the_range_type(rough_terrain, tmp_path):
    result = validate(
        written_by_gdal(tmp_path / "dem.jp2", rough_terrain, QUALITY=100, GMLJP2V2_DEF="YES"), "esm"
    )
    assert {f"ESM-GMLJP2_{n}" for n in (1, 2, 5, 7)} <= result.ids("fail")
    assert result["ESM-GMLJP2_4"].status == "pass"


@pytest.mark.parametrize("name", ["int16_lossless.jp2", "byte.jp2", "rgbwcmyk01_YeGeo_kakadu.jp2"])
def test_kakadu_lossless_files_pass(name, samples):
    assert validate(samples / "wild/gdal" / name, "esm")["ESM-7.7-LOSSLESS"].status == "pass"


@pytest.mark.parametrize(
    ("name", "fails", "warns"),
    [
        (DTED, set(), set()),
        (DTED.replace(".jp2", "_alt_offsetVector.jp2"), set(), {"ESM-GMLJP2_1"}),
        (GTOPO, {"ESM-7.7-PRECISION"}, set()),
    ],
)
def test_findings_on_real_elevation_models(name, fails, warns, samples):
    """All three are lossy GMLJP2 1.0 without metadata, with the srsName on the origin alone."""
    result = validate(samples / "wild/gdal" / name, "esm")

    def ids(status):
        return {
            rule
            for rule in result.ids(status)
            if rule.startswith(("ESM-", "DGIWG-")) and "ESM-A." not in rule
        }

    assert ids("fail") == {"ESM-7.7-LOSSLESS", "ESM-APPENDIX-A.2", *fails}
    assert ids("warn") == {"ESM-GMLJP2_4", *warns}
    assert (ids("manual"), ids("not-checked")) == ({"ESM-GMLJP2_3"}, {"ESM-7.7.3"})
    assert "9/7" in result["ESM-7.7-LOSSLESS"].findings[0].message
    assert "vertical CRS" in result["ESM-APPENDIX-A.2"].findings[0].message


@pytest.mark.parametrize("name", [DTED, GTOPO])
def test_real_elevation_models_read_as_in_gdal(name, samples):
    rasterio = pytest.importorskip("rasterio")
    read = read_elevation(samples / "wild/gdal" / name)
    with rasterio.open(samples / "wild/gdal" / name) as file:
        assert (
            np.abs(read.heights - file.read(1)).max() <= 1
        )  # decoders may round the 9/7 wavelet differently
        assert read.geotransform == pytest.approx(file.transform.to_gdal())
    assert (read.epsg, read.vertical_crs, read.unit, read.voids.any()) == (4326, None, "m", False)
