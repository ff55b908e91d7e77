"""What a report says of the run, and of each file beside its verdict."""

import io
import json
import zipfile
from base64 import b64decode
from dataclasses import replace
from datetime import UTC, datetime
from hashlib import sha256
from importlib.metadata import version
from xml.etree import ElementTree

import imagecodecs
import numpy as np
import pytest
import tifffile
from lxml import html
from pyproj import Transformer
from pyproj.database import get_database_metadata

from gmljp2_conformance.commands import validate as validate_command
from gmljp2_generators.recipes.families import DGIWG, ESM, INSPIRE_DATA_SET
from gmljp2_generators.scenes.placement import Site
from gmljp2_reference import validate
from gmljp2_reference.codestream.parameters import Coding
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.schemas.mirror import mirror_digest


def made(**changes):
    return DGIWG.valid(replace(DGIWG.base, **changes)).files.data


def told(path, data):
    return {"path": path, "size": len(data), "sha256": sha256(data).hexdigest()}


def picture_of(data, profile):
    looks = validate(BytesSource(data, "a"), profile, thumbnails=True).looks
    assert looks.no_thumbnail is None
    return imagecodecs.jpeg8_decode(b64decode(looks.thumbnail)).astype(float)


@pytest.fixture
def report(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda form, *words: run("validate", "-j", "1", "--format", form, *words).stdout


def test_every_format_names_the_run_and_the_bytes(report, lay_out, tile, strictly):
    lay_out("d", {"a.jp2": tile, "b.jp2": tile})
    words = ["--profile", "dgiwg", "--allow-crs", "2154", "--checksum", "d"]
    before = datetime.now(UTC).replace(microsecond=0)
    run = strictly(json.loads(report("json", *words)), "validate")["run"]
    assert before <= datetime.fromisoformat(run.pop("started")) <= datetime.now(UTC)
    assert run == {
        "suite": version("gmljp2-conformance"),
        "epsg": get_database_metadata("EPSG.VERSION"),
        "schemas": mirror_digest(),
        "options": {"profile": "dgiwg", "allow_crs": [2154], "checksum": True},
    }
    for form in ("text", "html", "junit", "geojson"):
        text = report(form, *words)
        assert [fact for fact in (run["suite"], run["epsg"], "2154") if fact not in text] == [], form
        assert text.count(sha256(tile).hexdigest()) == 2, form
        assert text.isascii()


@pytest.mark.parametrize("name", ["d", "d.zip"])
def test_a_checksum_covers_the_companions(validate_here, lay_out, tile_and_record, name):
    image, record = tile_and_record
    lay_out(name, {"a.jp2": image, "a.xml": record}, zipfile.ZIP_DEFLATED)
    plain, summed = (
        validate_here("--profile", "dgiwg", *more, name).files[0] for more in ([], ["--checksum"])
    )
    assert (plain["size"], "sha256" in plain) == (len(image), False)
    assert summed == plain | told(f"{name}/a.jp2", image) | {"companions": [told(f"{name}/a.xml", record)]}


def test_a_checksum_changes_nothing_of_what_is_found(validate_here, lay_out, tile_and_record):
    image, record = tile_and_record
    lay_out("d", {"a.jp2": image, "A.Xml": record, "a.j2w": b"1\n0\n0\n-1\n0\n0\n"})
    plain, summed = (
        validate_here("--profile", "dgiwg", *more, "d").files[0] for more in ([], ["--checksum"])
    )
    assert summed["results"] == plain["results"]
    assert [one["path"] for one in summed["companions"]] == ["d/A.Xml", "d/a.j2w"]


def test_a_checksum_covers_a_file_that_an_option_names(validate_here, lay_out, tile_and_record):
    image, record = tile_and_record
    lay_out(".", {"a.jp2": image, "other.xml": record})
    (file,) = validate_here("--profile", "dgiwg", "--checksum", "--metadata", "other.xml", "a.jp2").files
    assert file["companions"] == [told("other.xml", record)]


@pytest.mark.parametrize("as_folder", [False, True])
def test_a_data_set_has_its_rasters_checksums_and_places(validate_here, tmp_path, strictly, as_folder):
    (folder := tmp_path / "d").mkdir()
    files = INSPIRE_DATA_SET.valid(INSPIRE_DATA_SET.base).files
    path = files.write(folder)
    given = ["--one-data-set", folder] if as_folder else [path]
    words = ["--profile", "inspire-oi-dataset", *given]
    words += [word for option, name in files.companions.items() for word in (f"--{option}", folder / name)]
    (file,) = validate_here("--checksum", "--thumbnails", *words).files
    strictly(file, "validate", "file")
    sums = {one["sha256"] for one in (file, *file["companions"]) if "sha256" in one}
    assert sums == {sha256(one.read_bytes()).hexdigest() for one in folder.rglob("*") if one.is_file()}
    assert file["results"] == validate_here(*words).files[0]["results"]
    assert file["tiles"]
    for tile in file["tiles"]:
        assert told(tile["path"], (folder / tile["path"]).read_bytes()).items() <= tile.items()
    assert all(tile["footprints"] and tile["thumbnail"] for tile in file["tiles"])
    assert "unread" not in file.get("classification", {})


def test_the_report_has_the_highest_classification(report, lay_out, tile, tile_and_record):
    secret = made(classification="secret")
    lay_out("d", {"a.jp2": tile, "b.jp2": secret, "c.jp2": made(classification="restricted")})
    assert json.loads(report("json", "d"))["classification"]["text"] == "secret"

    overruled = tile_and_record[1].replace(
        b'codeListValue="unclassified"', b'codeListValue="&lt;b&gt;cosmic"'
    )
    lay_out("d", {"a.xml": overruled, "e.jp2": secret[:200]})
    text = "<b>cosmic / secret (not every word can be ranked; the marking of 1 file could not be read)"
    for form in ("json", "geojson"):
        assert json.loads(report(form, "d"))["classification"]["text"] == text
    assert f"Classification: {text}\n" in report("text", "d")
    stated = ElementTree.fromstring(report("junit", "d")).find(".//*[@name='run.classification']")
    assert stated.get("value") == text
    body = html.fromstring(report("html", "d")).body
    assert [one.text_content() for one in body.xpath("div[1] | main/following-sibling::div")] == [text] * 2


@pytest.mark.parametrize("changes", [{"metadata": None}, {"version": None, "metadata": None}])
def test_the_ipr_box_alone_marks_a_file_under_any_profile(changes):
    data = made(classification="topSecret", **changes)
    assert validate(BytesSource(data), "jp2").classification.level == "topSecret"


@pytest.mark.parametrize("changes", [{}, {"version": None, "metadata": None, "geojp2": "point"}])
def test_a_footprint_has_the_outer_corners(changes):
    data = made(site=Site(32637, "302465", "2115545", "10", "10"), **changes)
    (footprint,) = validate(BytesSource(data), footprints=True).looks.footprints
    to_degrees = Transformer.from_crs(32637, 4326, always_xy=True).transform
    corners = [(302460, 2115550), (302940, 2115550), (302940, 2115230), (302460, 2115230)]
    np.testing.assert_allclose(footprint.outline, [to_degrees(*one) for one in corners], rtol=0, atol=1e-6)
    assert validate(BytesSource(data)).looks.footprints == ()


@pytest.mark.parametrize(
    ("site", "parts", "bounds"),
    [
        (Site(4326, "179.9905", "-16.0005", "0.001", "0.001"), 2, (-180, -16.032, 180, -16)),
        (Site(3413, "-23500", "15500", "1000", "1000"), 1, (-180, 89.73, 180, 90)),
        (Site(3413, "500", "-500", "1000", "1000"), 1, (-45, 89.47, 45, 90)),
    ],
)
def test_a_footprint_may_cross_the_antimeridian_or_reach_a_pole(report, lay_out, site, parts, bounds):
    lay_out(".", {"a.jp2": made(site=site, metadata=None)})
    polygons = json.loads(report("geojson", "a.jp2"))["features"][0]["geometry"]["coordinates"]
    points = np.concatenate([rings[0] for rings in polygons])
    assert len(polygons) == parts
    np.testing.assert_allclose([*points.min(0), *points.max(0)], bounds, atol=0.01)


def test_a_thumbnail_is_shown_only_on_request(report, lay_out, tile):
    lay_out(".", {"a.jp2": tile})
    assert html.fromstring(report("html", "a.jp2")).xpath("//img") == []
    assert len(html.fromstring(report("html", "--thumbnails", "a.jp2")).xpath("//img")) == 1


def test_a_thumbnail_is_the_image_at_a_reduced_resolution():
    scene = replace(DGIWG.base, width=256, height=64, colour="rgb")
    truth = np.dstack([band.samples for band in scene.pictures[0].bands])
    picture = picture_of(DGIWG.valid(scene).files.data, "dgiwg")
    coarse = [one.reshape(4, len(one) // 4, 16, -1, 3).mean(axis=(1, 3)) for one in (picture, truth)]
    assert picture.shape == (32, 128, 3)
    assert abs(coarse[0] - coarse[1]).mean() < 4


def test_heights_are_stretched():
    picture = picture_of(ESM.valid(ESM.base).files.data, "esm")
    assert (picture.min() < 20, picture.max() > 235) == (True, True)


@pytest.mark.parametrize(
    "layout", [{}, {"byteorder": ">", "rowsperstrip": 7}, {"compression": "lzw"}, {"tile": (64, 48)}]
)
def test_a_tiff_of_heights_has_a_thumbnail_without_its_voids(layout):
    heights = np.add.outer(np.arange(256), np.arange(512)).astype(np.float32)
    heights[:64, :64] = -9999
    tifffile.imwrite(out := io.BytesIO(), heights, extratags=[(42113, "s", 0, "-9999")], **layout)
    picture = picture_of(out.getvalue(), "inspire-el")
    assert picture.shape == (64, 128, 3)
    assert np.corrcoef(picture[16:, :, 0].flat, heights[64::4, ::4].flat)[0, 1] > 0.99
    assert picture[4, 4, 2] - picture[4, 4, 0] > 25


def test_a_thumbnail_that_would_cost_too_much_changes_no_verdict():
    data = made(version=None, metadata=None, coding=Coding(levels=0))
    siz = data.index(b"\xff\x4f\xff\x51") + 8
    huge = (20_000).to_bytes(4) * 2 + bytes(8)
    source = BytesSource(data[:siz] + huge * 2 + data[siz + 32 :])
    result = validate(source, "jp2", thumbnails=True)
    assert "over the limit" in result.looks.no_thumbnail
    assert (result.results, result.error) == (validate(source, "jp2").results, None)


def test_junit_can_omit_the_passes_and_says_when_it_should(report, run, lay_out, tile, monkeypatch):
    lay_out("d", {"a.jp2": tile, "b.jp2": tile.replace(b"ftypjpx ", b"ftypjp2 ")})
    whole, short = (
        ElementTree.fromstring(report("junit", "--profile", "dgiwg", *more, "d"))
        for more in ([], ["--omit-passes"])
    )
    assert short.get("failures") == whole.get("failures") != "0"
    assert int(short.get("tests")) == len(short.findall(".//testcase")) < int(whole.get("tests")) / 4
    assert [case.get("name") for case in short[0].iter("testcase") if not len(case)] == [
        "the rules that pass"
    ]
    monkeypatch.setattr(validate_command, "_LARGE_JUNIT", 1000)
    assert "--omit-passes" in run("validate", "-j", "1", "--format", "junit", "d").stderr


@pytest.mark.parametrize("output_format", ["text", "json", "junit", "html", "geojson"])
def test_a_report_counts_and_names_what_was_skipped(run, lay_out, tmp_path, tile, output_format):
    lay_out("d", {"a.jp2": tile, "z.tab": b"x"} | {f"{n:02}.txt": b"x" for n in range(60)})
    run("validate", "--format", output_format, "-o", str(tmp_path / "report"), str(tmp_path / "d"))
    report = (tmp_path / "report").read_text()
    assert '"count": 61' in report or "61 files" in report
    assert [name in report for name in ("z.tab", "49.txt", "50.txt")] == [True, True, False]
    assert report.count("neither image nor companion") == 51
