"""`--one-data-set`: the tiles of a folder, an archive or a command line are judged together."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from click.testing import CliRunner

from gmljp2_conformance.cli import main
from gmljp2_generators.builders.data_set_heights import add_vertical_key
from gmljp2_generators.builders.data_set_metadata import inspire_record
from gmljp2_generators.builders.inspire_delivery import render_raster
from gmljp2_generators.scenes.data_set import DataSetScene
from gmljp2_generators.scenes.elevation_data_set import ElevationDataSetScene
from gmljp2_generators.scenes.inspire import HARZ_TM32, RasterScene
from gmljp2_generators.scenes.zoned import HARZ_TILE
from gmljp2_reference import validate

PROFILE = "inspire-oi-dataset"
NEXT_ZONE = replace(HARZ_TM32, epsg=3045)


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def tile(path, site=HARZ_TM32, **traits):
    """Writes a raster, by default with its coverage GML."""
    traits = {"container": "tiff", "coverage": "path", "width": 8, "height": 8} | traits
    render_raster(RasterScene(name=Path(path).name, site=site, **traits)).files().write(Path(path).parent)


def bare_heights(*codes):
    Path("set").mkdir()
    for number, code in enumerate(codes):
        scene = ElevationDataSetScene(site=HARZ_TM32.eastwards(24 * number), stated_in=("frame",))
        raster = render_raster(scene.tiles[0])
        if code:
            add_vertical_key(raster, code)
        Path("set", f"{number}.tif").write_bytes(raster.raster_bytes())


def run(*paths, profile=PROFILE):
    return CliRunner().invoke(
        main, ["validate", "--profile", profile, "--one-data-set", "--format", "json", *paths]
    )


def judged(*paths, profile=PROFILE):
    (file,) = json.loads(run(*paths, profile=profile).stdout)["files"]
    return file


def told(file, rule, code):
    """Each such finding, as its message and its document."""
    (result,) = (one for one in file["results"] if one["id"] in (f"INSPIRE-OI-{rule}", f"INSPIRE-EL-{rule}"))
    return [f"{one['message']} {one.get('document')}" for one in result["findings"] if one["code"] == code]


@pytest.mark.parametrize(
    ("given", "coverage"),
    [
        *((given, "path") for given in ("folder", "archive", "files", "python")),
        *(("python archive", coverage) for coverage in ("message", None)),
    ],
)
def test_the_tile_in_another_crs_is_the_one_that_is_named(given, coverage):
    tile("set/a/odd", NEXT_ZONE, coverage=coverage)
    tile("set/b/deep/second", coverage=coverage)
    tile("set/third", HARZ_TM32.eastwards(8), coverage=coverage)
    path = shutil.make_archive("set", "zip", "set") if "archive" in given else "set"
    if "python" in given:
        file = validate(path, PROFILE, one_data_set=True).to_json()
    elif given == "files":
        file = judged(*(str(one) for one in Path("set").rglob("*.*") if one.suffix != ".gml"))
    else:
        file = judged(path)
    found = told(file, "A.2.2", "crs-differs")
    assert file["path"] == path
    assert found
    assert all("a/odd" in one for one in found)
    assert len(told(file, "A.6.1", "coverage-not-at-hand")) == (0 if coverage else 3)


def test_a_bare_raster_is_held_to_the_crs_of_the_gml_in_either_axis_order():
    tile("set/described")
    tile("set/twin", replace(HARZ_TM32, epsg=25832), coverage=None)
    tile("set/odd", NEXT_ZONE, coverage=None, container="jp2")
    (found,) = told(judged("set"), "A.2.2", "crs-differs")
    assert found.startswith("'odd.jp2'")


def test_each_folder_is_a_data_set_of_its_own():
    tile("west/one")
    tile("east/one", NEXT_ZONE)
    files = json.loads(run("west", "east").stdout)["files"]
    assert [(file["path"], told(file, "A.2.2", "crs-differs")) for file in files] == [
        ("west", []),
        ("east", []),
    ]


@pytest.mark.parametrize(
    ("first", "second", "count"),
    [
        (HARZ_TM32, HARZ_TM32.eastwards(50_000), 0),
        (HARZ_TM32, replace(HARZ_TM32, east="611000.2"), 1),
        (HARZ_TM32, replace(HARZ_TM32, step_east="0.4", step_north="0.4"), 1),
        (HARZ_TILE, HARZ_TILE.southwards(50_000), 0),  # into the next zone
    ],
)
def test_tiles_lie_on_one_grid(first, second, count):
    tile("set/first", first)
    tile("set/second", second, rows_first=True)
    assert len(told(judged("set"), "A.2.3", "tile-off-the-grid")) == count


def test_every_file_is_counted():
    tile("set/one")
    for name, text in {"notes.txt": "Notes", "other.xml": "<other/>", "empty.xml": ""}.items():
        Path("set", name).write_text(text)
    file = judged("set")
    assert "notes.txt" in run("set").stderr
    assert "'other.xml'" in told(file, "A.6.1", "files-counted")[0]
    assert "'empty.xml'" in told(file, "A.6.1", "file-unread")[0]
    in_python = validate("set", PROFILE, one_data_set=True).to_json()
    assert "'notes.txt' 'other.xml'" in told(in_python, "A.6.1", "files-counted")[0]


@pytest.mark.parametrize(
    ("seeds", "is_found"),
    [
        ({"about.xml": 1}, True),
        ({"one.xml": 1, "two.xml": 1}, True),
        ({"one.xml": 1, "two.xml": 2, "about.xml": 3}, True),
        ({"one.xml": 1, "two.xml": 2}, False),
        ({}, False),
    ],
)
def test_a_data_set_has_one_record(seeds, is_found):
    tile("set/one")
    tile("set/two")
    for name, seed in seeds.items():
        Path("set", name).write_bytes(inspire_record(DataSetScene(seed=seed, site=HARZ_TM32)).to_bytes())
    status = validate("set", PROFILE, one_data_set=True)["INSPIRE-OI-A.4.1"].status
    assert status == ("pass" if is_found else "not-checked")


def test_the_earlier_edition_may_be_a_folder_even_inside_the_data_set():
    tile("set/new")
    tile("set/2021/old")
    in_python = validate("set", PROFILE, one_data_set=True, previous="set/2021").to_json()
    for file in (in_python, judged("--previous", "set/2021", "set")):
        assert len(told(file, "A.3.1", "identifier-changed")) == 1
        assert "1 raster(s)" in told(file, "A.6.1", "files-counted")[0]


def test_the_files_are_opened_one_at_a_time():
    resource = pytest.importorskip("resource")
    for number in range(40):
        tile(f"set/tile-{number}", HARZ_TM32.eastwards(8 * number))
    archive = shutil.make_archive("set", "zip", "set")
    judged("set/tile-0.gml")  # all that is imported or opened once
    before = resource.getrlimit(resource.RLIMIT_NOFILE)
    with Path(archive).open("rb") as free:
        most = free.fileno() + 30
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, before[1]))
    try:
        files = judged(archive), judged("set")
    finally:
        resource.setrlimit(resource.RLIMIT_NOFILE, before)
    assert ["40 raster(s), 40 GML" in told(file, "A.6.1", "files-counted")[0] for file in files] == [
        True,
        True,
    ]


def test_other_profiles_refuse_the_option():
    tile("set/one")
    for done in (run("set", profile="inspire-oi"), run("--gml", "set/one.gml", "set")):
        assert (done.exit_code, done.stdout) == (2, "")
        assert "--one-data-set" in done.stderr
    with pytest.raises(ValueError, match="inspire-el-dataset"):
        validate("set", "dgiwg", one_data_set=True)


@pytest.mark.parametrize(("second", "status"), [(5621, "pass"), (5730, "fail"), (None, "not-checked")])
def test_bare_elevation_tiles_have_one_vertical_crs(second, status):
    bare_heights(5621, second, 5621)
    result = validate("set", "inspire-el-dataset", one_data_set=True)["INSPIRE-EL-A.2.3"]
    assert result.status == status
    assert ["'1.tif'" in finding.message for finding in result.findings] == [True] * (status != "pass")


def test_a_raster_is_not_bare_where_its_file_system_decomposes_the_name():
    tile("set/h\u00f6he")
    Path("set/h\u00f6he.tif").rename("set/ho\u0308he.tif")
    assert told(judged("set"), "A.6.1", "coverage-not-at-hand") == []


@pytest.mark.parametrize("in_record", [False, True])
def test_the_vertical_crs_of_bare_tiles_is_judged(in_record):
    bare_heights(None if in_record else 6360)
    if in_record:
        scene = ElevationDataSetScene(site=HARZ_TM32, stated_in=("record",), vertical_crs=6360)
        Path("set/metadata.xml").write_bytes(inspire_record(scene).to_bytes())
    result = validate("set", "inspire-el-dataset", one_data_set=True)
    assert [result[f"INSPIRE-EL-A.{test}"].status for test in ("2.2", "2.7", "8.2")] == [
        "warn",
        "fail",
        "fail",
    ]


def failing_tiles(profile):
    tiles = validate("set", profile, one_data_set=True, footprints=True).tiles
    failed = (one for one in tiles if one.verdict == "fail")
    return {one.path: [result.id for result in one.results if result.status == "fail"] for one in failed}


@pytest.mark.parametrize("coverage", ["path", None])
def test_a_tile_in_another_crs_fails_by_itself(coverage):
    for name, site in (("a", NEXT_ZONE), ("b", HARZ_TM32), ("c", HARZ_TM32.eastwards(8))):
        tile(f"set/{name}", site, coverage=coverage)
    assert failing_tiles(PROFILE) == {"a.tif": ["INSPIRE-OI-A.2.2"]}


def test_a_tile_in_another_vertical_crs_fails_by_itself():
    bare_heights(5730, 5621, 5621)
    assert failing_tiles("inspire-el-dataset") == {"0.tif": ["INSPIRE-EL-A.2.3"]}


def test_a_tile_that_repeats_an_identifier_fails_by_itself():
    tile("set/a/one")
    tile("set/b/one", HARZ_TM32.eastwards(8))
    assert failing_tiles(PROFILE) == {"b/one.tif": ["INSPIRE-OI-A.1.2"]}
