"""`gmljp2 decode`: GDAL must find the corpus's truth in the GeoTIFF, and what it finds in other writers' files."""

import errno
import io
import shutil
import signal
import subprocess
import sys
import tracemalloc
from itertools import count

import numpy as np
import pytest
import tifffile
from pyproj import CRS

from gmljp2_corpus.manifest import load_cases
from gmljp2_generators.scenes.truth import digest
from gmljp2_reference.codestream import decoder
from gmljp2_reference.codestream.encoder import encode
from gmljp2_reference.codestream.geometry import Area
from gmljp2_reference.codestream.parameters import Coding, Component
from gmljp2_reference.codestream.parser import parse_codestream
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.read.geotiff import canvas
from gmljp2_reports.progress import PixelProgress

rasterio = pytest.importorskip("rasterio")
pytestmark = pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")

CASES = {case.id: case for case in load_cases()}
NOISE = list(np.random.default_rng(0).integers(0, 256, (3, 70, 90)))
BYTES = [Component(8)] * 3


def spread():
    """For each feature of each profile, the first valid JPEG 2000 case that has it."""
    found = {}
    for case in CASES.values():
        is_sound = case.valid and case.truth_holds and "layers" in case.truth
        if is_sound and case.profile != "jp2" and case.path.suffix in (".jp2", ".jpf"):
            for feature in case.features:
                found.setdefault((case.profile, feature), case.id)
    return sorted(set(found.values()))


@pytest.fixture
def decode(run, tmp_path):
    """GDAL's view of the GeoTIFF, and what the command said. The input is a path, or bytes."""
    numbers, opened = count(), []

    def convert(file, *options):
        if isinstance(file, bytes):
            (path := tmp_path / "in.jp2").write_bytes(file)
            file = path
        result = run("decode", *options, file, output := tmp_path / f"{next(numbers)}.TIF")
        assert result.exit_code == 0, result.stderr
        opened.append(rasterio.open(output))
        return opened[-1], result.stderr

    yield convert
    for tiff in opened:
        tiff.close()


def shown(tiff):
    bands = tiff.read()
    if tiff.colorinterp[0].name == "palette":
        return np.moveaxis(np.array(list(tiff.colormap(1).values()))[bands[0], :3], -1, 0)
    return bands.view(np.uint32) if bands.dtype == np.float32 else bands


def placed(case, column, row, scale):
    """The matrix of a part that starts at this pixel of a case."""
    x, a, b, y, d, e = case.truth["images"][0]["geotransform"]
    part = [[scale, 0, column], [0, scale, row], [0, 0, 1]]
    return pytest.approx(np.array([[a, b, x], [d, e, y], [0, 0, 1]]) @ part, rel=1e-12)


def codes(tiff):
    crs = CRS(tiff.crs.to_wkt(version="WKT2_2019"))
    vertical = crs.sub_crs_list[1].to_epsg() if crs.is_compound else 4979 if len(crs.axis_info) > 2 else None
    return crs.to_2d().to_epsg(), vertical


@pytest.mark.parametrize("case_id", spread())
def test_gdal_finds_the_truth(decode, case_id, monkeypatch):
    monkeypatch.setenv("OSR_USE_NON_DEPRECATED", "NO")  # or GDAL gives the successor of a code
    truth = CASES[case_id].truth
    for layer in truth["layers"]:
        image = truth["images"][layer["codestreams"][0]]
        tiff, said = decode(CASES[case_id].path, "--codestream", layer["codestreams"][0])
        assert (tiff.width, tiff.height) == (image["width"], image["height"])
        if layer["colour"] != "sycc" and not truth.get("tolerance"):
            assert list(map(digest, shown(tiff)[: len(layer["channel_digests"])])) == layer["channel_digests"]
        if layer["transparent_digest"]:
            assert digest(tiff.read_masks(1) == 0) == layer["transparent_digest"]
        if image["geotransform"]:
            assert tiff.transform.to_gdal() == pytest.approx(image["geotransform"], rel=1e-12)
            assert codes(tiff)[0] == image["epsg"]
        else:
            assert (tiff.transform.is_identity, "position" in said) == (True, True)
        for heights in image.get("elevation", ()):
            band = heights["component"]
            values, voids = tiff.read(band + 1), tiff.read_masks(band + 1) == 0
            assert (tiff.dtypes[band] == "float32") == (heights["encoding"] == "float32")
            for probe in heights["probes"]:
                at = probe["row"], probe["column"]
                metres = float(values[at]) * tiff.scales[band] * (-1 if heights["is_depth"] else 1)
                assert (None if voids[at] else pytest.approx(metres)) == probe["height"]
        if vertical := next((heights["vertical_crs"] for heights in image.get("elevation", ())), None):
            assert codes(tiff)[1] == vertical or (vertical == 32767 and "vertical CRS" in said)


def test_gdal_finds_what_it_finds_in_other_writers_files(decode, samples):
    paths = [*samples.glob("wild/*/*.jp2"), *samples.glob("iso-15444-4/file[34589].jp2")]
    # GDAL takes a sign or an alpha's depth otherwise, prefers GeoJP2, or reads on past damage.
    apart = ("3_13bit", "float32_ieee754", "inconsitant", "rgb16_ecwsdk")
    assert paths
    for path in (path for path in paths if not path.name.startswith(apart)):
        tiff, _ = decode(path)
        with rasterio.open(path) as original:
            assert np.abs(tiff.read().astype(int) - original.read()).max() <= 1, path.name
            assert tiff.transform.almost_equals(original.transform, 1e-7), path.name
            assert (tiff.crs, tiff.dtypes) == (original.crs, original.dtypes), path.name


def test_control_points_and_a_crs_of_the_files_own_are_carried_over(decode, samples):
    path = samples / "wild/gdal/byte_2gcps.jp2"
    with rasterio.open(path) as original:
        expected = [((p.col - 4) / 2, (p.row - 2) / 2, p.x, p.y) for p in original.gcps[0]]
    points, _ = decode(path, "--reduce", 1, "--window", 4, 2, 10, 10)[0].gcps
    assert [(p.col, p.row, p.x, p.y) for p in points] == expected != []
    with rasterio.open(path := samples / "wild/gdal/3_13bit_and_1bit.jp2") as original:
        assert decode(path)[0].crs.to_wkt() == original.crs.to_wkt()


def test_sycc_becomes_rgb(decode, run, tmp_path):
    tiff, said = decode(path := CASES["dgiwg/colour/sycc"].path)
    run("decode", path, tmp_path / "out.npz")
    with np.load(tmp_path / "out.npz") as stored:
        luma = np.tensordot([0.299, 0.587, 0.114], tiff.read(), 1)
        assert np.median(np.abs(luma - stored["c0"])) < 1
    assert ([band.name for band in tiff.colorinterp], "sYCC" in said) == (["red", "green", "blue"], True)


def test_subsampled_components_are_repeated_and_mixed_depths_widen(decode):
    planes = [NOISE[0], NOISE[1][::2, ::3] - 300]
    data = encode(planes, [Component(8), Component(10, True, 3, 2)], Coding(tile_size=(25, 17)))
    tiff, _ = decode(data, "--window", 1, 1, 80, 60)
    assert tiff.dtypes == ("int16", "int16")
    assert np.array_equal(
        tiff.read(), [p[1:61, 1:81] for p in (planes[0], planes[1].repeat(2, 0).repeat(3, 1))]
    )


@pytest.mark.parametrize("feature", ["rotated", "opacity:codestream", "opacity:chroma-key", "epsg:4326"])
@pytest.mark.parametrize("reduce", [0, 1])
def test_a_window_is_that_part_of_the_whole_in_its_place(decode, feature, reduce):
    case = next(CASES[one] for one in spread() if feature in CASES[one].features)
    whole, _ = decode(case.path, "--reduce", reduce)
    part, _ = decode(case.path, "--reduce", reduce, "--window", 4, 2, 12, 10)
    rows, columns = slice(2 >> reduce, 12 >> reduce), slice(4 >> reduce, 16 >> reduce)
    assert np.array_equal(part.read(), whole.read()[:, rows, columns])
    assert np.array_equal(part.read_masks(), whole.read_masks()[:, rows, columns])
    assert np.reshape(part.transform, (3, 3)) == placed(case, 4, 2, 1 << reduce)


def test_a_reduced_image_with_an_offset_starts_at_its_first_sample(decode):
    tile = CASES["dgiwg/colour/grey"]
    boxes = tile.path.read_bytes().partition(b"jp2c")[0][:-4]
    stream = encode([NOISE[0][:32, :48]], BYTES[:1], Coding(image_offset=(5, 3), levels=2))
    tiff, _ = decode(boxes + b"\0\0\0\0jp2c" + stream, "--reduce", 2)
    assert np.reshape(tiff.transform, (3, 3)) == placed(tile, 3, 1, 4)


def test_a_window_of_arrays_enters_only_its_tiles(run, tmp_path, monkeypatch):
    (path := tmp_path / "in.j2k").write_bytes(encode(NOISE, BYTES, Coding(tile_size=(32, 32))))
    entered, walk = [], decoder.TileWalk
    monkeypatch.setattr(decoder, "TileWalk", lambda *given: entered.append(given[2].index) or walk(*given))
    assert run("decode", "--window", 40, 30, 9, 5, path, tmp_path / "out").exit_code == 0
    with np.load(tmp_path / "out") as arrays:
        assert (list(arrays), arrays["c2"].dtype, entered) == (["c0", "c1", "c2"], np.int64, [1, 4])
        assert np.array_equal(arrays["c2"], NOISE[2][30:35, 40:49])


@pytest.mark.parametrize("output", ["out.tif", "out.npz"])
def test_a_window_outside_the_image_is_a_clear_error(run, tmp_path, output):
    path = CASES["dgiwg/colour/grey"].path
    result = run("decode", "--window", 40, 0, 9, 1, path, tmp_path / output)
    assert (result.exit_code, "48 by 32" in result.stderr) == (2, True)
    result = run("decode", "--window", 1, 1, 1, 1, "--reduce", 1, path, tmp_path / output)
    assert (result.exit_code, "no pixel" in result.stderr, list(tmp_path.iterdir())) == (2, True, [])


@pytest.mark.parametrize("tile", [None, (300, 200)])
def test_memory_does_not_grow_with_the_width(run, tmp_path, monkeypatch, tile):
    monkeypatch.setattr(decoder, "_STRIP_SAMPLES", 19)
    peaks = []
    for width in (600, 600, 4800):
        plane = np.add.outer(np.arange(400), np.arange(width)) // 64
        (path := tmp_path / "in.j2k").write_bytes(encode([plane], BYTES[:1], Coding(tile_size=tile)))
        tracemalloc.start()
        run("decode", path, tmp_path / "out.tif")
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
        assert np.array_equal(tifffile.imread(tmp_path / "out.tif"), plane)
    assert peaks[2] - peaks[1] < plane.size * 3 // 4


@pytest.mark.parametrize("big_from", [1, canvas.BIG_FROM])
@pytest.mark.parametrize("bands", [1, 3])
@pytest.mark.parametrize(
    "shape",
    [(1, 1), (3, 1), (1, 3), (16, 16), (256, 256), (512, 256), (300, 256), (16, 512), (300, 1), (257, 700)],
)
def test_any_shape_is_written_with_its_mask(tmp_path, monkeypatch, shape, bands, big_from):
    monkeypatch.setattr(canvas, "BIG_FROM", big_from)
    pixels = np.random.default_rng(0).integers(0, 1 << 16, (*shape, bands), np.uint16)
    area, options = (
        Area(5, 7, 5 + shape[1], 7 + shape[0]),
        {"photometric": "rgb" if bands > 1 else "minisblack"},
    )
    with (tmp_path / "out.tif").open("w+b") as file:
        tiff = canvas.Canvas(file, area, bands, pixels.dtype, **options)
        tiff.put(area, pixels)
        tiff.hide(area, pixels[..., 0] % 2 == 0)
    with rasterio.open(tmp_path / "out.tif") as found:
        assert np.array_equal(found.read(), np.moveaxis(pixels, -1, 0))
        assert np.array_equal(found.read_masks(1) == 0, pixels[..., 0] % 2 == 0)


def test_a_large_image_is_a_bigtiff_with_its_mask(decode, monkeypatch):
    plain, _ = decode(path := CASES["esm/voids/opacity-codestream"].path)
    monkeypatch.setattr(canvas, "BIG_FROM", 1)
    big, _ = decode(path)
    with tifffile.TiffFile(plain.name) as first, tifffile.TiffFile(big.name) as second:
        assert (first.is_bigtiff, second.is_bigtiff, second.pages.first.is_tiled) == (False, True, True)
    assert np.array_equal(big.read_masks(), plain.read_masks())
    assert not big.read_masks().all()


def test_a_marking_is_kept_and_told(decode, run, tmp_path):
    tiff, said = decode(path := CASES["dgiwg/classification/secret"].path)
    assert (tiff.tags()["SECURITY_CLASSIFICATION"], tiff.tags()["RELEASABLE_TO"]) == (
        "secret",
        "SWE, FRA, NTT",
    )
    assert "'secret'" in said
    assert "'secret'" in run("decode", path, tmp_path / "out.npz").stderr


def test_lenient_marks_lost_tiles_as_void_and_says_where(decode, run, tmp_path):
    data = encode(NOISE, BYTES, Coding(tile_size=(32, 32)))
    cut = data[: parse_codestream(BytesSource(data), 0, len(data)).tiles[5].offset + 1500]
    tiff, said = decode(cut, "--lenient")
    assert np.array_equal(tiff.read()[:, :64, :64], np.array(NOISE)[:, :64, :64])
    assert np.array_equal(tiff.read_masks(1) == 0, np.arange(70)[:, None] + np.zeros(90) >= 64)
    assert "lost: 3 of 9 tiles, at columns 0 to 89 of rows 64 to 69" in said
    assert "1 of 9 tiles, at columns 64 to 89 of rows 32 to 63" in said
    strict = run("decode", tmp_path / "in.jp2", tmp_path / "strict.tif")
    assert (strict.exit_code, "--lenient" in strict.stderr) == (2, True)
    assert (
        "--lenient" not in run("decode", "--reduce", 9, CASES["jp2/colour/grey"].path, tmp_path / "a").stderr
    )


@pytest.mark.parametrize("case_id", ["dgiwg/colour/grey", "esm/vertical-crs/user-defined-code"])
def test_a_truncated_file_keeps_its_place(decode, case_id):
    data = CASES[case_id].path.read_bytes()
    tiff, _ = decode(data[: data.rindex(b"\xff\x90\x00\x0a") + 14], "--lenient")
    assert tiff.transform.to_gdal() == pytest.approx(CASES[case_id].truth["images"][0]["geotransform"])
    assert not tiff.read_masks().any()


def test_lenient_keeps_the_colours_of_a_file_that_has_lost_its_opacity(decode):
    case = next(CASES[one] for one in spread() if {"opacity:codestream", "colour:rgb"} <= CASES[one].features)
    data = case.path.read_bytes()
    second = data.index(b"jp2c", data.index(b"jp2c") + 1)
    tiff, said = decode(data[: second + 20], "--lenient")
    assert (list(map(digest, tiff.read())), "codestream 1" in said) == (
        case.truth["images"][0]["digests"],
        True,
    )


def test_premultiplied_colours_stay_so(decode):
    with tifffile.TiffFile(decode(CASES["dgiwg/cdef/premultiplied"].path)[0].name) as tiff:
        assert tiff.pages.first.extrasamples == (tifffile.EXTRASAMPLE.ASSOCALPHA,)


@pytest.mark.skipif(not shutil.which("opj_decompress"), reason="needs OpenJPEG's opj_decompress")
def test_lenient_recovers_as_much_as_openjpeg(decode, tmp_path):
    plane = np.add.outer(np.arange(70), np.arange(90)) + NOISE[0] // 8
    data = encode([plane], BYTES[:1], Coding(tile_size=(48, 48), layers=3, code_block=(16, 16)))
    compared = 0
    for end in range(150, len(data), len(data) // 20):
        (path := tmp_path / "cut.j2k").write_bytes(data[:end])
        ours = decode(path, "--lenient")[0].read(1)
        command = ["opj_decompress", "-allow-partial", "-i", path, "-o", tmp_path / "theirs.raw"]
        if subprocess.run(command, capture_output=True, check=False).returncode == 0:
            theirs = np.fromfile(tmp_path / "theirs.raw", np.uint8).reshape(plane.shape)
            assert np.mean((ours - plane) ** 2) <= 1.02 * np.mean((theirs - plane) ** 2), end
            compared += 1
    if not compared:
        pytest.skip("this OpenJPEG has no -allow-partial")


@pytest.mark.parametrize(
    ("owner", "method", "trouble", "words"),
    [
        (decoder.Decoder, "read", OSError(errno.EIO, "Input/output error"), "cannot read"),
        (canvas.Canvas, "put", OSError(errno.ENOSPC, "No space left on device"), "cannot write"),
        (decoder.Decoder, "read", KeyboardInterrupt(), "nterrupted"),
    ],
)
def test_trouble_is_named_and_leaves_the_old_output(
    run, tmp_path, monkeypatch, owner, method, trouble, words
):
    def fail(*_):
        raise trouble

    monkeypatch.setattr(owner, method, fail)
    (output := tmp_path / "out.tif").write_bytes(b"old")
    result = run("decode", CASES["dgiwg/colour/grey"].path, output)
    assert (result.exit_code, words in result.stderr) == (2, True)
    assert (list(tmp_path.iterdir()), output.read_bytes()) == ([output], b"old")


@pytest.mark.skipif(sys.platform == "win32", reason="there a request to terminate cannot be caught")
def test_a_request_to_terminate_leaves_no_file(run, tmp_path, monkeypatch):
    monkeypatch.setattr(canvas.Canvas, "put", lambda *_: signal.raise_signal(signal.SIGTERM))
    assert run("decode", CASES["dgiwg/colour/grey"].path, tmp_path / "out.tif").exit_code == 2
    assert not list(tmp_path.iterdir())


def test_long_work_shows_its_progress_on_a_terminal(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    with PixelProgress(terminal, clock=count(step=30).__next__) as progress:
        progress.reach(250, 1000)
    assert terminal.getvalue() == "\r\x1b[K25% of 1,000 pixels, 1:30 left\r\x1b[K"
