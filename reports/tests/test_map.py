"""The map, used in a browser, and the same footprints as GeoJSON."""

import json
import shutil
import subprocess

import pytest
import shapely

from gmljp2_reports.geojson import GeoJsonWriter
from gmljp2_reports.terminal import TextWriter

ROUND_THE_POLE = [[longitude, 88] for longitude in range(0, 360, 10)]


def box(west, north, side=0.01):
    return [[west, north], [west + side, north], [west + side, north - side], [west, north - side]]


def placed(file, *outlines):
    return file | {"footprints": [{"source": "GMLJP2", "epsg": 4326, "outline": one} for one in outlines]}


def mosaic(documents, across, west=10, north=48):
    good = documents.file("")
    return {
        (row, column): placed(
            good | {"path": f"{row}-{column}.jp2"}, box(west + column / 100, north - row / 100)
        )
        for row in range(across)
        for column in range(across)
    }


def notes(page):
    return page.locator(".map-notes li").evaluate_all("all => all.map(one => one.firstChild.data)")


def drawn(page):
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return page.locator(".map-frame canvas").first.evaluate("canvas => canvas.toDataURL()")


def colour_in_the_middle(page):
    drawn(page)
    read = "c => [...c.getContext('2d').getImageData(c.width / 2 + 11, c.height / 2 + 11, 1, 1).data]"
    return page.locator(".map-frame canvas").first.evaluate(read)[:3]


def test_a_gap_and_a_misplaced_tile_are_found_among_10_000(documents, show, tmp_path):
    tiles = mosaic(documents, 100)
    tiles[30, 60] = placed(documents.wrong_brand("stray.jp2"), box(-80, 40))
    page = show(documents.validation([*tiles.values(), documents.unreadable("lost.jp2")]))
    assert (tmp_path / "report.html").stat().st_size < 1_200_000
    assert page.inner_text("#unplaced") == "1 without a place"
    apart, gap = notes(page)
    assert apart.startswith("stray.jp2 lies apart, at 39.995°N 79.995°W, 6,8")
    assert gap.startswith("There is a gap at 47.69")
    assert " 10.60" in gap

    page.click(".map-notes .gap button")
    assert min(colour_in_the_middle(page)) > 190
    page.click(".map-notes .apart button")
    canvas, status = page.locator(".map-frame canvas").first, page.locator(".map-status output")
    canvas.hover()
    assert status.inner_text().startswith("stray.jp2: fail: byte 20: brand is")
    canvas.click()
    assert "stray.jp2" in page.inner_text("#file-list [open]")

    page.click(".map-legend [name=fail]")
    assert page.inner_text(".pager output") == "Files 1 to 1 of 1 that match"
    assert status.inner_text() == "The filter picks 1 of 10,000 footprints."


@pytest.mark.parametrize(("west", "north"), [(179.975, -17), (30, 89.5), (30, -80)])
def test_neither_the_antimeridian_nor_a_pole_parts_a_mosaic(documents, show, west, north):
    tiles = mosaic(documents, 5, west, north)
    if north < 80:
        del tiles[2, 2]
    for tile in tiles.values():  # as each file would give it, from within ±180
        outline = tile["footprints"][0]["outline"]
        tile |= placed(tile, [[x - 360 * (outline[0][0] > 180), y] for x, y in outline])
    page = show(documents.validation(tiles.values()))
    assert [note[:14] for note in notes(page)] == ["There is a gap"] * (north < 80)


def test_a_tile_on_top_of_another_is_named(documents, show):
    tiles = [*mosaic(documents, 4).values(), placed(documents.file(documents.hostile), box(10.01, 47.99))]
    page = show(documents.validation(tiles))
    assert {note.partition(" overlaps")[0] for note in notes(page)} == {"1-1.jp2", documents.spelt_out}
    assert page.evaluate("window.pwned") is None


def test_the_map_works_by_keyboard_on_a_narrow_screen(documents, show):
    tiles = mosaic(documents, 6)
    tiles[5, 5] = placed(documents.wrong_brand("bad.jp2"), box(10.05, 47.95))
    page = show(documents.validation(tiles.values()), width=360)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.focus(".map-frame canvas")
    views = [drawn(page)]
    for key in ("+", "ArrowLeft", "0"):
        page.keyboard.press(key)
        views.append(drawn(page))
    assert [views.index(view) for view in views] == [0, 1, 2, 0]
    page.keyboard.press("n")
    page.keyboard.press("Enter")
    assert "bad.jp2" in page.inner_text("#file-list [open] summary:focus")


def test_a_data_set_shows_its_tiles(documents, show):
    failed = documents.wrong_brand("b.tif")
    tiles = [placed(documents.file("a.tif"), box(10, 48)), placed(failed, box(10.01, 48))]
    page = show(documents.validation([documents.wrong_brand("set.gml") | {"tiles": tiles}]))
    assert page.locator(".map-legend button").all_inner_texts() == ["✕ 1 fail", "1 pass"]
    assert page.locator("#file-list .path").all_inner_texts() == [
        "set.gml",
        "set.gml: b.tif",
        "set.gml: a.tif",
    ]


@pytest.fixture
def collection(documents):
    outlines = {"plain": [box(10, 48, 1)], "across": [box(179.5, 0, 1)], "pole": [ROUND_THE_POLE]}
    outlines["two"] = [box(0, 1, 1), box(0.5, 1, 1)]
    files = [placed(documents.wrong_brand(name), *found) for name, found in outlines.items()]
    return documents.written(GeoJsonWriter, [*files, documents.unreadable("lost")])


def test_geojson_is_cut_at_the_antimeridian_and_runs_anticlockwise(collection):
    *features, lost = json.loads(collection)["features"]
    shapes = [shapely.geometry.shape(feature["geometry"]) for feature in features]
    assert [(len(shape.geoms), shape.area) for shape in shapes] == [(1, 1), (2, 1), (1, 720), (1, 1.5)]
    assert all(shape.is_valid and shapely.box(-180, -90, 180, 90).covers(shape) for shape in shapes)
    assert all(part.exterior.is_ccw for shape in shapes for part in shape.geoms)
    assert features[0]["properties"]["failed"] == "DGIWG-C.1.2"
    assert (lost["geometry"], lost["properties"]["verdict"]) == (None, "error")


@pytest.mark.skipif(not shutil.which("ogrinfo"), reason="needs ogrinfo on PATH")
def test_a_gis_opens_the_geojson(collection, tmp_path):
    (tmp_path / "r.geojson").write_text(collection)
    told = subprocess.run(["ogrinfo", "-al", "-so", tmp_path / "r.geojson"], capture_output=True, check=True)
    assert b"Geometry: Multi Polygon\nFeature Count: 5" in told.stdout


def test_a_tile_that_passes_with_a_warning_stands_out(documents, show):
    tiles = mosaic(documents, 3)
    for at, off in (((1, 1), "2000 m"), ((2, 2), "0.5 m")):
        tiles[at] |= documents.file(tiles[at]["path"], ("DGIWG-E.1", "warn", f"it is {off} off"))
    page = show(documents.validation(tiles.values()))
    red, green, _ = colour_in_the_middle(page)
    assert red > green
    assert page.inner_text("#warned") == "2 with warnings"
    assert "1-1.jp2" in page.inner_text("#fault-0 summary .varies")
    page.click(".map-legend [name='pass, warned']")
    assert page.locator("#file-list .path").all_inner_texts() == ["1-1.jp2", "2-2.jp2"]


def test_the_files_that_decide_the_classification_can_be_found(documents, show):
    levels = {"a": ("unclassified", 0), "b": ("secret", 7), "c": ("restricted", 5)}
    files = [documents.file(n, classification={"level": w, "rank": r}) for n, (w, r) in levels.items()]
    files.append(documents.unreadable("d"))
    run = {"suite": "1", "started": "now", "epsg": "1", "schemas": None, "options": {}}
    assert "\n  secret: b\n  marking not read: d\n" in documents.written(TextWriter, files, run=run)
    page = show(documents.validation(files) | {"run": run})
    assert page.locator("#file-list .flag").all_inner_texts() == ["marking not read", "secret", "restricted"]
    page.fill("#files [name=text]", "SECRET")
    assert page.locator("#file-list .path").all_inner_texts() == ["b"]
    page.click("[data-flag='marking not read']")
    assert page.locator("#file-list .path").all_inner_texts() == ["d"]
