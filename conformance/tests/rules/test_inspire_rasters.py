"""The INSPIRE raster profiles on real files, on other writers' TIFFs, and on bad bytes."""

import io
import json
import random
from dataclasses import replace
from struct import pack

import numpy as np
import pytest
import tifffile
from click.testing import CliRunner

from gmljp2_conformance.cli import main
from gmljp2_generators.builders.inspire_delivery import render_raster
from gmljp2_generators.recipes.families import INSPIRE_EL, INSPIRE_OI_TIFF
from gmljp2_generators.scenes.choosing import SeededChooser
from gmljp2_generators.scenes.inspire import RasterScene
from gmljp2_reference import Status, validate
from gmljp2_reference.geo.crs import same_horizontal_crs
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.profiles import all_rules
from gmljp2_reference.read.description import UnreadableFile, describe

TIFF = RasterScene(container="tiff")
# Where a raster lies is judged, and tested, with the reference systems.
OF_THE_PLACE = (
    "INSPIRE-GRID-",
    "INSPIRE-OI-A.2.",
    "INSPIRE-EL-A.2.",
    "INSPIRE-OI-TG2.",
    "INSPIRE-OI-TG10.",
    "INSPIRE-OI-REC10.",
    "INSPIRE-EL-TG1.",
)


def with_status(result, status):
    assert result.error is None
    return {
        outcome.id.removeprefix("INSPIRE-")
        for outcome in result.results
        if outcome.status == status
        and all_rules()[outcome.id].method != "group"
        and not f"{outcome.id}.".startswith(OF_THE_PLACE)
    }


def said(result, rule):
    return " | ".join(f.message for outcome in result.results if outcome.id == rule for f in outcome.findings)


def judged(draft, profile="inspire-oi", **options):
    files = draft.files()
    return validate(BytesSource(files.data, files.name, dict(files.beside)), profile, **options)


NUL_ENDINGS = {"JP2-I.7.1", "JPX-M.11.13"}


@pytest.mark.parametrize(
    ("path", "gml", "profile", "fails", "warns"),
    [
        # This GML calls its raster test.jp2.
        ("gdal-inspire/byte.jp2", "gdal-inspire/byte_oi.xml", "oi", set(), {*NUL_ENDINGS, "OI-TG6"}),
        ("gdal-inspire/byte.jp2", None, "oi", set(), NUL_ENDINGS),
        # This GML describes an image of 512 by 512 pixels.
        (
            "gdal-inspire/byte.jp2",
            "gdal/utm_inspire_tg_oi.xml",
            "oi",
            {"OI-TG6", "OI-TABLE12", "OI-TABLE13"},
            NUL_ENDINGS,
        ),
        ("gdal-inspire/stefan_full_rgba.jp2", None, "oi", set(), set()),
        # Its gml:domainSet is empty.
        (
            "gdal-inspire/stefan_full_rgba.jp2",
            "gdal-inspire/stefan_full_rgba_oi.xml",
            "oi",
            {"OI-TG6"},
            set(),
        ),
        # None of the TIFFs has Orientation or a resolution.
        ("geotiff-ign/test_data_rgb.tif", None, "oi", {"OI-TABLE10"}, {"OI-TG11"}),
        ("geotiff-ign/DSM.tif", None, "el", {"EL-TABLE15"}, {"EL-TG2"}),
        ("geotiff-ign/DSM.tif", None, "oi", {"OI-TABLE10", "OI-TG16", "OI-TG20"}, {"OI-TG11"}),
        ("geotiff-linz/input_aerial.tif", None, "oi", {"OI-TABLE10"}, {"OI-TG11"}),
        ("geotiff-linz/input_aerial.tif", None, "el", {"EL-TABLE15", "EL-TG7"}, {"EL-TG2"}),
        ("geotiff-linz/input_dem_01.tif", None, "el", {"EL-TABLE15"}, {"EL-TG2"}),
        # WebP in tiles, with unassociated alpha.
        ("geotiff-linz/BG35_1000_4829.tiff", None, "oi", {"OI-TABLE10", "OI-TG11", "OI-TG19"}, {"OI-REC36"}),
    ],
)
def test_real_files(samples, path, gml, profile, fails, warns):
    wild = samples / "wild"
    result = validate(wild / path, f"inspire-{profile}", gml=gml and wild / gml, deep=True)
    assert (with_status(result, Status.FAIL), with_status(result, Status.WARN)) == (fails, warns)


def test_real_coverage_without_its_raster_is_not_checked(samples):
    result = validate(samples / "wild/gdal/utm_inspire_tg_oi.xml", "inspire-oi")
    assert with_status(result, Status.FAIL) == set()
    assert "'test.jp2' is not in or below" in said(result, "INSPIRE-OI-TG6")


def test_info_agrees_with_the_index_of_real_tiffs(samples):
    rows = [line.split("\t") for line in (samples / "wild/index.tsv").read_text().splitlines()]
    tiffs = [row for row in rows if row[0].endswith((".tif", ".tiff"))]
    assert len(tiffs) >= 5
    for path, *_, width, height, bands, kind, epsg, geotransform, _, _ in tiffs:
        (image,) = describe(samples / "wild" / path)["images"]
        component = (
            {"bits": 8, "signed": False} if kind == "Byte" else {"bits": 32, "signed": True, "float": True}
        )
        assert (image["width"], image["height"]) == (int(width), int(height))
        assert image["components"] == [component] * int(bands)
        assert image["epsg"] == (int(epsg) if epsg.isdigit() else None)
        assert image["geotransform"] == pytest.approx([float(n) for n in geotransform.split(",")], rel=1e-12)


@pytest.mark.parametrize("family", [INSPIRE_OI_TIFF, INSPIRE_EL])
def test_info_gives_the_truth_of_a_tiff(family):
    for seed in range(20):
        scene = family.draw(SeededChooser(seed))
        (image,) = describe(BytesSource(render_raster(scene).raster_bytes()))["images"]
        (truth,) = scene.truth()["images"]
        for key in ("width", "height", "components", "epsg"):
            assert image[key] == truth[key]
        assert image["geotransform"] == (
            truth["geotransform"] and pytest.approx(truth["geotransform"], rel=1e-12)
        )


def test_info_command_lists_a_tiffs_directories(tmp_path):
    scene = replace(INSPIRE_EL.base, coverage=None, opacity="codestream", byte_order=">", compression="lzw")
    path = str(INSPIRE_EL.valid(scene).files.write(tmp_path))
    text = CliRunner().invoke(main, ["info", path]).output
    for expected in (
        "24 x 16, 1 x 32-bit float",
        "EPSG:4258",
        "TIFF, big-endian",
        "mask, compression 5 (LZW)",
    ):
        assert expected in text
    document = json.loads(CliRunner().invoke(main, ["info", "--format", "json", path]).output)
    assert [ifd["role"] for ifd in document["tiff"]["ifds"]] == ["image", "mask"]


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("compression", [None, "lzw", "packbits"])
def test_tiff_from_another_writer_lacks_one_tag_only(order, compression):
    stream = io.BytesIO()
    tifffile.imwrite(
        stream,
        np.random.default_rng(0).normal(size=(300, 211)).astype("f4"),
        byteorder=order,
        compression=compression,
        rowsperstrip=9,
        resolution=(72, 72),
        resolutionunit=2,
        extratags=[(274, "H", 1, 1)],
    )
    result = validate(BytesSource(stream.getvalue(), "heights.tif"), "inspire-el", deep=True)
    # tifffile leaves this tag out of an image of one band, and cannot be made to write it.
    assert (with_status(result, Status.FAIL), with_status(result, Status.WARN)) == ({"EL-TABLE15"}, set())
    assert said(result, "INSPIRE-EL-TABLE15").split(" | ")[:-1] == [
        "the tag PlanarConfiguration (284) is missing; it is mandatory"
    ]


@pytest.mark.parametrize(
    ("options", "fails"),
    [
        ({}, set()),
        ({"compress": "lzw", "predictor": 2, "tiled": True, "blockxsize": 16, "blockysize": 16}, set()),
        ({"compress": "packbits", "endianness": "big"}, set()),
        ({"compress": "lzw", "interleave": "band"}, {"OI-TG18"}),
        ({"compress": "deflate"}, {"OI-TG11", "OI-TG19"}),
        ({"compress": "jpeg", "photometric": "ycbcr"}, {"OI-TG11", "OI-TG19"}),
        ({"bigtiff": "yes"}, {"OI-TG11"}),
    ],
)
@pytest.mark.parametrize("raster_type", ["Area", "Point"])
def test_gdal_geotiff_agrees_with_our_gml(tmp_path, options, fails, raster_type):
    rasterio = pytest.importorskip("rasterio")
    scene = replace(TIFF, colour="rgb")
    path = INSPIRE_OI_TIFF.valid(scene).files.write(tmp_path)
    transform = rasterio.Affine.from_gdal(*scene.placement.geotransform())
    shape = {"width": scene.width, "height": scene.height, "count": 3, "dtype": "uint8"}
    with rasterio.open(path, "w", crs="EPSG:4258", transform=transform, **shape, **options) as dataset:
        dataset.update_tags(AREA_OR_POINT=raster_type)
        dataset.write(np.stack([band.samples for band in scene.bands]).astype("u1"))
    result = validate(path, "inspire-oi", deep=True)
    assert with_status(result, Status.FAIL) == {"OI-TABLE10", *fails}  # GDAL writes no Orientation
    assert "OI-TG6" in with_status(result, Status.PASS)


def test_rules_of_the_other_format_do_not_apply():
    def applied(scene):
        result = judged(render_raster(scene))
        return {outcome.id for outcome in result.results if outcome.status != Status.NOT_APPLICABLE}

    def standards(scene):
        return {rule.rpartition("-")[0] for rule in applied(scene) if not rule.startswith("INSPIRE")}

    assert standards(TIFF) == set()
    assert standards(RasterScene(container="inline")) == {"OGC-09-146"}
    assert standards(RasterScene()) == {"JP2", "J2K"}
    assert standards(RasterScene(version="1.0")) >= {"JP2", "J2K", "OGC-05-047", "GEOJP2"}
    assert "INSPIRE-OI-TG21" not in applied(TIFF)
    assert "INSPIRE-OI-TG11" not in applied(RasterScene())


@pytest.mark.parametrize(
    "reference", ["../image.tif", "%2e%2e/image.tif", "link.tif", "{}/image.tif", "file://{}/image.tif"]
)
def test_file_reference_never_leaves_the_folder(tmp_path, reference):
    draft, folder = render_raster(TIFF), tmp_path / "delivery"
    (tmp_path / "image.tif").write_bytes(draft.raster_bytes())
    folder.mkdir()
    (folder / "link.tif").symlink_to(tmp_path / "image.tif")
    draft.coverage.set_text("//gml:fileReference", reference.format(tmp_path))
    (folder / "image.gml").write_bytes(draft.coverage.to_bytes())
    result = validate(folder / "image.gml", "inspire-oi")
    assert with_status(result, Status.NOT_CHECKED) >= {"OI-TG6", "OI-TG11", "OI-TABLE10"}
    assert "is not in or below" in said(result, "INSPIRE-OI-TG6")


def test_collection_of_several_rasters_is_not_judged_by_its_first():
    draft = render_raster(replace(TIFF, coverage="path", collection=True))
    draft.coverage.root.append(render_raster(replace(draft.scene, name="other")).coverage.root[0])
    result = judged(draft)
    assert result.verdict == "incomplete"
    assert "holds 2 coverages" in said(result, "INSPIRE-OI-TG6")


@pytest.mark.parametrize(
    ("path", "rules"),
    [
        ("//gml:high", {"OI-TABLE12", "OI-TABLE13"}),
        ("//gml:offsetVector[2]", {"OI-TABLE13", "OI-REC6", "OI-REC7"}),
        ("//gml:RectifiedGrid", {"OI-TABLE12", "OI-TABLE13", "OI-REC6", "OI-REC7"}),
    ],
)
def test_incomplete_grid_fails_once_and_passes_nothing(path, rules):
    draft = render_raster(RasterScene())
    draft.coverage.remove(path)
    result = judged(draft)
    assert (with_status(result, Status.FAIL), with_status(result, Status.NOT_CHECKED)) == ({"OI-TG6"}, rules)


def test_crs_without_a_code_is_not_compared():
    draft = render_raster(TIFF)
    draft.coverage.set_attribute("//*[@srsName]", "srsName", "https://example.org/crs.xml#local")
    assert "the two cannot be compared" in said(judged(draft), "INSPIRE-OI-TG6")
    assert "OI-TG6" not in with_status(judged(draft), Status.PASS)


def test_half_a_pixel_is_named():
    draft = render_raster(TIFF)
    draft.ifd.tags[34735] = render_raster(replace(TIFF, geojp2="point")).ifd.tags[34735]
    message = said(judged(draft), "INSPIRE-OI-TG6")
    assert "half a pixel" in message
    assert "PixelIsPoint" in message


def test_longitude_first_is_named():
    draft = render_raster(TIFF)
    draft.coverage.set_text(
        "//gml:origin//gml:pos | //gml:offsetVector", lambda text: " ".join(text.split()[::-1])
    )
    assert "not in the order of the CRS's axes" in said(judged(draft), "INSPIRE-OI-TG6")


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        (25832, 3044, True),
        (4258, 4937, True),
        (4258, 7409, True),
        (4258, 4326, False),
        (25832, 32632, False),
        (3044, 3045, False),
        (4258, 4936, False),
        (3044, 99999, False),
    ],
)
def test_same_horizontal_crs(first, second, same):
    assert same_horizontal_crs(first, second) is same


@pytest.mark.parametrize(
    ("data", "limit"),
    [
        (
            b"II*\0\x08\0\0\0" + b"".join(pack("<HHHIII", 1, 256, 3, 1, 1, 26 + 18 * n) for n in range(300)),
            "IFDs",
        ),
        (b"II*\0\x08\0\0\0" + pack("<H", 2000) + bytes(24_004), "entries"),
        (
            b"II*\0\x08\0\0\0" + pack("<H", 1000) + pack("<HHII", 273, 1, 100_000, 8) * 1000 + bytes(100_000),
            "tag values",
        ),
    ],
    ids=["directories", "entries", "values"],
)
def test_tiff_over_a_limit_is_refused(data, limit):
    result = validate(BytesSource(data, "large.tif"), "inspire-oi")
    assert result.verdict == "incomplete"
    assert limit in said(result, "INSPIRE-OI-TG11")


@pytest.mark.parametrize("family", [INSPIRE_OI_TIFF, INSPIRE_EL])
def test_damaged_tiff_never_crashes_a_rule(family):
    chance, verdicts = random.Random(0), set()
    for seed in range(12):
        draft = render_raster(replace(family.draw(SeededChooser(seed)), coverage="option"))
        data, beside = draft.raster_bytes(), dict(draft.files().beside)
        for _ in range(25):
            damaged = bytearray(data)
            for _ in range(chance.choice((1, 2, 8))):  # the directory and its values come last
                damaged[-chance.randint(1, min(450, len(data)))] = chance.choice(
                    (0, 1, 2, 5, 12, 255, chance.randrange(256))
                )
            source = BytesSource(bytes(damaged), "image.tif", beside)
            result = validate(source, family.profile, deep=True)
            assert result.error is None, (seed, result.error)
            verdicts.add(result.verdict)
            try:
                json.dumps(describe(source), allow_nan=False)
            except UnreadableFile:
                assert result.verdict != "pass"
    assert verdicts >= {"pass", "fail"}


def test_no_part_of_a_tiff_passes():
    data = render_raster(replace(TIFF, width=8, height=6, opacity="codestream")).raster_bytes()
    for length in range(len(data)):
        result = validate(BytesSource(data[:length], "image.tif"), "inspire-oi")
        assert "OI-TG11" in with_status(result, Status.FAIL), length
