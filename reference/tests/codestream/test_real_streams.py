"""Codestreams that nobody here wrote."""

import csv

import numpy as np
import pytest

from gmljp2_reference.boxes.file import codestreams
from gmljp2_reference.codestream.decoder import DecodeError
from gmljp2_reference.codestream.walk import loss_in
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import BytesSource


def loss(data):
    delivery = Delivery(BytesSource(data))
    return loss_in(delivery, codestreams(delivery)[0])


def bare(data):
    codestream = codestreams(Delivery(BytesSource(data)))[0]
    return data[codestream.offset : codestream.offset + codestream.length]


@pytest.mark.parametrize("threads", ["1", "3"])
def test_iso_codestreams_decode_within_their_tolerances(samples, decoded, read_pgx, monkeypatch, threads):
    monkeypatch.setenv("GMLJP2_THREADS", threads)
    monkeypatch.setattr("gmljp2_reference.codestream.threads._WORTH_A_THREAD", 1)
    folder = samples / "iso-15444-4"
    rows = list(csv.DictReader((folder / "tolerances.tsv").read_text().splitlines(), delimiter="\t"))
    assert {row["codestream"] for row in rows} == {path.name for path in folder.glob("*.j2k")}
    for row in rows:
        path = folder / row["codestream"]
        planes = decoded(path.read_bytes(), int(row["reduce"]))
        limits = zip(row["peak_error"].split(":"), row["mean_squared_error"].split(":"), strict=True)
        for index, (peak, mean_squared) in enumerate(limits):
            error = planes[index] - read_pgx(folder / f"c1{path.stem}_{index}.pgx")
            assert np.abs(error).max() <= int(peak), (path.name, index)
            assert np.mean(error**2) <= float(mean_squared), (path.name, index)


def test_iso_files_draw_no_finding(samples, judged):
    paths = sorted((samples / "iso-15444-4").glob("*.j[p2][2k]"))
    assert paths
    for path in paths:
        result = judged(path.read_bytes())
        assert result.ids("fail") | result.ids("warn") | result.ids("not-checked") == set(), path.name
        assert {"J2K-B.10", "J2K-D"} <= result.ids("pass")


def test_wild_files_fail_only_for_the_defects_that_jpylyzer_also_finds(samples, judged):
    failures = {
        path.name: failed
        for path in (samples / "wild").rglob("*.jp2")
        if (failed := judged(path.read_bytes()).ids("fail"))
    }
    assert failures == {"byte_lossless_openjp2_golden.jp2": {"J2K-A.9.2"}, "rgb16_ecwsdk.jp2": {"J2K-A.4.4"}}


def test_a_wild_file_that_is_cut_short_is_refused(samples, decoded):
    with pytest.raises(DecodeError, match="cut short"):
        decoded((samples / "wild/gdal/rgb16_ecwsdk.jp2").read_bytes())


@pytest.mark.parametrize(
    ("name", "reduce", "tolerance"),
    [
        ("iso-15444-4/p0_03.j2k", 1, 0),
        ("iso-15444-4/p0_04.j2k", 3, 1),
        ("iso-15444-4/p0_10.j2k", 2, 0),
        ("iso-15444-4/p1_01.j2k", 1, 0),
        ("wild/gdal/3_13bit_and_1bit.jp2", 0, 0),
        ("wild/gdal/gtsmall_10_uint16.jp2", 2, 1),
        ("wild/gdal/byte_image_origin_not_zero.jp2", 1, 0),
        ("wild/gdal/byte_tile_2048.jp2", 0, 0),
    ],
)
def test_samples_agree_with_openjpeg(samples, decoded, decoded_by, peak_error, name, reduce, tolerance):
    data = (samples / name).read_bytes()
    assert (
        peak_error(decoded(data, reduce), decoded_by("opj_decompress", bare(data), "-r", reduce)) <= tolerance
    )


@pytest.mark.parametrize("name", ["int16_lossless", "byte", "rgbwcmyk01_YeGeo_kakadu", "3_13bit_and_1bit"])
def test_lossless_files_of_other_writers_are_lossless(samples, name):
    assert loss((samples / f"wild/gdal/{name}.jp2").read_bytes()) is None


def test_the_irreversible_wavelet_is_lossy(samples):
    assert "9/7" in loss((samples / "wild/gdal/int16.jp2").read_bytes()).message


@pytest.mark.parametrize("quality", [100, 25])
@pytest.mark.filterwarnings("ignore:Dataset has no geotransform")
def test_gdal_is_lossless_only_at_full_quality(tmp_path, decoded, quality):
    rasterio = pytest.importorskip("rasterio")
    terrain = np.random.default_rng(0).integers(-3000, 3000, (200, 300), np.int16)
    terrain[:130, :130] = 0  # so that some code-blocks are never included
    path = tmp_path / "terrain.jp2"
    options = {
        "width": 300,
        "height": 200,
        "count": 1,
        "dtype": "int16",
        "reversible": "YES",
        "quality": quality,
    }
    with rasterio.open(path, "w", driver="JP2OpenJPEG", **options) as file:
        file.write(terrain, 1)
    exact = np.array_equal(decoded(path.read_bytes())[0], terrain)
    assert exact == (loss(path.read_bytes()) is None) == (quality == 100)
