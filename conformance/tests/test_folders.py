"""Which files of a folder or an archive are judged, with which companions, and in which order."""

import os
from dataclasses import replace

import pytest

from gmljp2_generators.catalogue import all_faults
from gmljp2_generators.recipes.families import ESM, INSPIRE_DATA_SET, INSPIRE_OI

either_container = pytest.mark.parametrize("top", ["d", "d.zip"])


def ids(file, status):
    return {result["id"] for result in file["results"] if result["status"] == status}


def quotes(file, text):
    return any(text in str(result["findings"]) for result in file["results"])


def inspire(**changes):
    return INSPIRE_OI.valid(replace(INSPIRE_OI.base, **changes)).files.contents()


def with_wrong_width(gml):
    assert b">47 31<" in gml
    return gml.replace(b">47 31<", b">99 31<")


@either_container
def test_images_are_found_at_any_depth_in_the_order_of_their_names(validate_here, lay_out, tile, top):
    names = ["B.JP2", "a/b/c.jpf", "a/z.Jpx", "b.jp2", "c.j2k", "é.jp2"]
    lay_out(top, dict.fromkeys(reversed(names), tile))
    report = validate_here("--profile", "jp2", top)
    assert report.paths == [f"{top}/{name}" for name in names]
    assert (report.code, report.stderr) == (0, "")


@either_container
def test_each_image_is_judged_with_its_own_record(validate_here, lay_out, tile_and_record, top):
    image, record = tile_and_record
    lay_out(top, {"a.jp2": image, "a.xml": record, "b.jp2": image, "s/b.jp2": image, "s/b.XML": record})
    report = validate_here("--profile", "dgiwg", top)
    assert report.paths == [f"{top}/a.jp2", f"{top}/b.jp2", f"{top}/s/b.jp2"]
    assert ["DGIWG-A.3.1.7" in ids(file, "pass") for file in report.files] == [True, False, True]
    assert report.stderr == ""


@either_container
def test_skipped_files_are_counted_and_named(validate_here, lay_out, tile, top):
    fork = b"\0\x05\x16\x07" + bytes(60)
    others = {"a.txt": b"", "b.txt": b"", "orphan.xml": b"<a/>", "c.tif": b"II*\0", "__MACOSX/._a.jp2": fork}
    lay_out(top, {"a.jp2": tile, **others})
    report = validate_here("--profile", "jp2", top)
    assert (report.code, report.paths) == (0, [f"{top}/a.jp2"])
    assert "profile: 5\n" in report.stderr
    assert f"'{top}/a.txt' and 1 more" in report.stderr
    listed = validate_here("--profile", "jp2", "--verbose", top).stderr.splitlines()
    assert listed == [f"skipped '{top}/{name}'" for name in sorted(others)]


@either_container
def test_jpeg_2000_under_another_name_is_judged(validate_here, lay_out, tile, top):
    lay_out(top, {"a.dat": tile, "b": tile, "c.jp2": b"not an image"})
    report = validate_here("--profile", "dgiwg", top)
    assert report.paths == [f"{top}/a.dat", f"{top}/b", f"{top}/c.jp2"]
    assert report.verdicts == ["fail"] * 3


@either_container
def test_nothing_to_judge_is_an_error(validate_here, lay_out, top):
    lay_out(top, {"readme.txt": b""})
    report = validate_here(top)
    assert (report.code, report.paths) == (2, [top])
    assert "holds no JPEG 2000 file" in report.files[0]["error"]


def test_an_empty_folder_or_a_missing_path_does_not_hide_the_others(validate_here, lay_out, tile, tmp_path):
    (tmp_path / "empty").mkdir()
    lay_out("d", {"a.jp2": tile})
    report = validate_here("--profile", "jp2", "empty", "absent", "", "absent.zip", "d/")
    assert report.paths == ["empty", "absent", "", "absent.zip", "d/a.jp2"]
    assert (report.code, report.verdicts) == (2, ["error"] * 4 + ["pass"])


def test_links_lead_to_each_folder_once(validate_here, lay_out, tile):
    top, other = lay_out("p/d", {"s/a.jp2": tile}), lay_out("other", {"t/b.jp2": tile})
    lay_out("p", {"outside.jp2": tile})
    links = {"0": "s", "s/loop": "..", "up": "..", "self": "self", "w": other / "t", "x": other, "y": other}
    for name, target in links.items():
        (top / name).symlink_to(target)
    (other / "back").symlink_to(top)
    report = validate_here("--profile", "jp2", "p/d")
    assert (report.code, report.paths) == (0, ["p/d/s/a.jp2", "p/d/w/b.jp2"])
    assert "'p/d/0'" in report.stderr


def test_an_image_that_cannot_be_opened_is_an_error_of_its_own(validate_here, lay_out, tile):
    top = lay_out("d", {"c.jp2": tile})
    (top / "a.jp2").symlink_to("nowhere")
    os.mkfifo(top / "b.jp2")
    os.mkfifo(top / "pipe")
    assert validate_here("--profile", "jp2", "d").verdicts == ["error", "error", "pass"]


def test_folders_nested_too_deep_are_an_error(validate_here, lay_out, tile):
    lay_out("d", {"s/" * 64 + "a.jp2": tile, "s/" * 65 + "b.jp2": tile})
    report = validate_here("--profile", "jp2", "d")
    assert report.verdicts == ["pass", "error"]
    assert "64 levels" in report.files[1]["error"]


def test_an_archive_in_a_folder_is_opened_and_one_in_an_archive_is_refused(validate_here, lay_out, tile):
    inner = lay_out("inner.zip", {"b.jp2": tile}).read_bytes()
    lay_out("d/t.ZIP", {"a.jp2": tile, "inner.zip": inner})
    report = validate_here("--profile", "jp2", "d")
    assert report.paths == ["d/t.ZIP/a.jp2", "d/t.ZIP/inner.zip"]
    assert report.verdicts == ["pass", "error"]


def test_a_member_can_be_named_as_the_report_names_it(validate_here, lay_out, tile):
    lay_out("d.zip", {"a.jp2": tile, "s/b.jp2": tile})
    report = validate_here("--profile", "jp2", "d.zip/a.jp2", "d.zip/s", "d.zip/c.jp2")
    assert report.paths == ["d.zip/a.jp2", "d.zip/s/b.jp2", "d.zip/c.jp2"]
    assert report.verdicts == ["pass", "pass", "error"]


@either_container
def test_inspire_judges_tiff_and_messages_and_pairs_gml_by_name(validate_here, lay_out, top):
    files = inspire(name="a") | inspire(name="b", container="tiff") | inspire(name="c", coverage="message")
    files |= inspire(name="d", container="inline")
    lay_out(top, files | {"a.gml": with_wrong_width(files["a.gml"])})
    report = validate_here("--profile", "inspire-oi", top)
    assert report.paths == [f"{top}/{name}" for name in ("a.jp2", "b.tif", "c.mime", "d.gml")]
    assert [verdict == "fail" for verdict in report.verdicts] == [True, False, False, False]
    assert report.stderr == ""


@either_container
def test_a_coverage_goes_with_the_raster_that_it_names(validate_here, lay_out, top):
    files = inspire(name="a")
    gml = with_wrong_width(files["a.gml"]).replace(b">a.jp2<", b">images/a%20b.jp2<")
    lay_out(top, {"z.gml": gml, "images/a b.jp2": files["a.jp2"], "images/c.jp2": files["a.jp2"]})
    report = validate_here("--profile", "inspire-oi", top)
    assert report.paths == [f"{top}/images/a b.jp2", f"{top}/images/c.jp2"]
    assert [quotes(file, f"{top}/z.gml") for file in report.files] == [True, False]
    assert report.stderr == ""


@either_container
def test_a_coverage_without_a_raster_of_its_own_is_judged_itself(validate_here, lay_out, top):
    files = inspire(name="a")
    lost = files["a.gml"].replace(b">a.jp2<", b">lost.jp2<")
    lay_out(top, files | {"again.gml": files["a.gml"], "broken.gml": b"<a", "orphan.gml": lost})
    report = validate_here("--profile", "inspire-oi", top)
    assert report.paths == [f"{top}/{name}" for name in ("a.jp2", "again.gml", "broken.gml", "orphan.gml")]
    assert "pass" not in report.verdicts[2:]


@either_container
def test_a_data_set_is_judged_once_with_its_parts_and_rasters(validate_here, lay_out, top):
    (recipe,) = (r for r in all_faults() if r.id.endswith("/member-in-own-file"))
    files = recipe.build(replace(INSPIRE_DATA_SET.base, record="beside", companions=("metadata",))).files
    assert {"second.gml", "dataset.xml", "tile-1.jp2"} <= set(files.beside)
    lay_out(top, files.contents() | {"stray.jp2": files.beside["tile-1.jp2"]})
    report = validate_here("--profile", "inspire-oi-dataset", top)
    assert (report.paths, report.stderr) == ([f"{top}/dataset.gml", f"{top}/stray.jp2"], "")
    assert not ids(report.files[0], "fail")


def test_a_file_that_an_option_names_is_not_judged_itself(validate_here, lay_out):
    files = INSPIRE_DATA_SET.valid(INSPIRE_DATA_SET.base).files
    lay_out("d", files.contents())
    options = [f"--{option}=d/{name}" for option, name in files.companions.items()]
    report = validate_here("--profile", "inspire-oi-dataset", "--allow-incomplete", *options, "d")
    assert (report.code, report.paths, report.stderr) == (0, ["d/dataset.gml"], "")


@pytest.mark.parametrize("delivery", ["file", "gml-beside", "gml-path", "multipart"])
def test_each_form_of_an_elevation_delivery_is_one_file(validate_here, lay_out, delivery):
    lay_out("d", ESM.valid(replace(ESM.base, delivery=delivery)).files.contents())
    report = validate_here("--profile", "esm", "--allow-incomplete", "d")
    assert (report.code, len(report.files), report.stderr) == (0, 1, "")


@pytest.mark.parametrize(
    "output", ["d/z.jp2", "d/z.dat", "d/a.xml", "d/b.xml", "d/linked.xml", "d/t.zip", "link"]
)
def test_a_report_never_replaces_a_file_of_the_delivery(
    validate_here, lay_out, tile_and_record, tmp_path, output
):
    image, record = tile_and_record
    files = dict.fromkeys(["a.jp2", "b.jp2", "z.dat"], image) | dict.fromkeys(
        ["z.jp2", "b.xml", "t.zip"], b"?"
    )
    files |= dict.fromkeys(["a.xml", "linked.xml"], record)
    top = lay_out("d", files)
    (tmp_path / "link").symlink_to(top / "b.xml")
    report = validate_here("d", "-o", output)
    assert report.code == 2
    assert "one of the inputs" in report.stderr
    assert {path.name: path.read_bytes() for path in top.iterdir()} == files


@pytest.mark.parametrize(("form", "name"), [("junit", "report.xml"), ("json", "report.json")])
def test_a_report_inside_the_folder_replaces_an_earlier_one(validate_here, lay_out, tile, form, name):
    top = lay_out("d", {"a.jp2": tile})
    assert validate_here("--profile", "jp2", "--format", form, "-o", f"d/{name}", "d").stderr == ""
    lay_out("d", {"b.jp2": tile})
    assert validate_here("--profile", "jp2", "--format", form, "-o", f"d/{name}", "d").code == 0
    assert "d/b.jp2" in (top / name).read_text()
    assert {path.name for path in top.iterdir()} == {"a.jp2", "b.jp2", name}


@pytest.mark.parametrize(
    ("target", "words"),
    [
        ("../store/a.xml", "a link out of its folder"),
        ("nowhere", "not a regular file"),
        (None, "not a regular"),
    ],
)
def test_a_companion_that_cannot_be_used_is_not_taken_for_absent(
    validate_here, lay_out, tile_and_record, target, words
):
    lay_out("store", {"a.xml": tile_and_record[1]})
    companion = lay_out("d", {"a.jp2": tile_and_record[0]}) / "a.xml"
    companion.symlink_to(target) if target else os.mkfifo(companion)
    (file,) = validate_here("--profile", "dgiwg", "d").files
    assert file["verdict"] == "error"
    assert "'d/a.xml'" in file["error"]
    assert words in file["error"]


def test_an_image_and_its_companion_may_both_be_links(validate_here, lay_out, tile_and_record):
    lay_out("store", dict(zip(["1.jp2", "1.xml"], tile_and_record, strict=True)))
    top = lay_out("d", {"notes.txt": b""})
    for suffix in ("jp2", "xml"):
        (top / f"a.{suffix}").symlink_to(f"../store/1.{suffix}")
    assert validate_here("--profile", "dgiwg", "--allow-incomplete", "d").code == 0


@pytest.mark.parametrize("profile", ["esm", "inspire-oi", "inspire-oi-dataset"])
def test_broken_xml_is_judged_if_it_starts_like_a_coverage(validate_here, lay_out, profile):
    lay_out("d", {"a.xml": b"<?xml version='1.0'?>\n<oi:OrthoimageCoverage ", "b.xml": b"<metadata>"})
    report = validate_here("--profile", profile, "d")
    assert (report.paths, report.verdicts) == (["d/a.xml"], ["fail"])
    assert "b.xml" in report.stderr
