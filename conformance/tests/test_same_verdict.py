"""A verdict rests on the files alone: not on the file system, and not on what happens to them meanwhile."""

import os
import unicodedata
import zipfile

import pytest

from gmljp2_conformance.batch.places import Opener, Place
from gmljp2_reference import validate
from gmljp2_reference.source import FileSource

COMPOSED, DECOMPOSED = (unicodedata.normalize(form, "Orléans") for form in ("NFC", "NFD"))
NEAR_MISSES = [
    ("IMAGE.JP2", "image.xml"),
    ("image.jp2", "image.Xml"),
    (f"{DECOMPOSED}.jp2", f"{COMPOSED}.xml"),
]


def lacks_metadata(file):
    return next(result["status"] for result in file["results"] if result["id"] == "DGIWG-E.1") == "fail"


@pytest.mark.parametrize("top", ["d", "d.zip"])
@pytest.mark.parametrize("names", NEAR_MISSES)
def test_a_companion_is_found_in_any_case_and_form(validate_here, lay_out, tile_and_record, top, names):
    lay_out(top, dict(zip(names, tile_and_record, strict=True)))
    walked, named = (validate_here("--profile", "dgiwg", path) for path in (top, f"{top}/{names[0]}"))
    assert walked.files == named.files
    assert not lacks_metadata(named.files[0])
    assert not walked.stderr


def test_the_companion_of_one_raster_does_not_serve_its_near_namesake(
    validate_here, lay_out, tile_and_record
):
    image, record = tile_and_record
    lay_out("d.zip", {"A.jp2": image, "a.jp2": image, "a.xml": record})
    assert list(map(lacks_metadata, validate_here("--profile", "dgiwg", "d.zip").files)) == [True, False]


def test_a_companion_that_arrives_later_is_seen(lay_out, tile_and_record):
    top = lay_out("d", {"a.jp2": tile_and_record[0]})
    os.utime(top, (1, 1))
    assert validate(top / "a.jp2", "dgiwg").verdict == "fail"
    (top / "A.xml").write_bytes(tile_and_record[1])
    assert validate(top / "a.jp2", "dgiwg").verdict != "fail"


@pytest.mark.parametrize("top", ["d", "d.zip"])
def test_a_reference_holds_in_either_form_but_in_one_case_only(lay_out, top):
    path = str(lay_out(top, {"a.gml": b"", f"{DECOMPOSED}.jp2": b"x"}))
    with Opener().open(Opener().place_named(f"{path}/a.gml")) as source:
        with source.beside(f"{COMPOSED}.jp2") as found:
            assert found.size == 1
        assert source.beside(f"{DECOMPOSED.upper()}.jp2") is None


def test_a_file_system_that_ignores_case_does_not_mend_a_reference(lay_out, monkeypatch):
    top = lay_out("d", {"a.gml": b"", "image.jp2": b"x"})
    stat = os.stat
    for name in ("stat", "lstat"):
        monkeypatch.setattr(os, name, lambda path, **more: stat(os.fspath(path).lower(), **more))
    with FileSource(top / "a.gml") as source:
        assert (top / "Image.jp2").is_file()
        assert source.beside("Image.jp2") is None
        source.beside("image.jp2").close()


def rewrite(path):
    path.write_bytes(path.read_bytes()[::-1])
    os.utime(path, (1, 1))


@pytest.mark.parametrize("change", [lambda path: os.truncate(path, 100), rewrite])
@pytest.mark.parametrize("name", ["a.jp2", "a.xml"])
def test_a_file_that_changes_once_it_is_open_is_an_error(lay_out, tile_and_record, change, name):
    top = lay_out("d", dict(zip(["a.jp2", "a.xml"], tile_and_record, strict=True)))
    with FileSource(top / "a.jp2") as image, FileSource(top / "a.xml") as record:
        change(top / name)
        result = validate(image, "dgiwg", metadata=record)
    assert result.verdict == "error"
    assert result.error.endswith("the file changed while it was read")


def test_an_archive_that_is_replaced_after_its_directory_was_read_is_an_error(lay_out, tile):
    path, opener = str(lay_out("d.zip", {"a.jp2": tile})), Opener()
    assert opener.is_folder(Place(path, ""))
    lay_out("d.zip", {"a.jp2": tile[::-1], "b.jp2": tile})
    with pytest.raises(OSError, match="the archive changed"), opener.open(Place(path, "a.jp2")):
        pass


def test_a_member_with_content_is_no_folder_whatever_its_name(validate_here, tmp_path, tile):
    with zipfile.ZipFile(tmp_path / "d.zip", "w") as archive:
        for name, data in {"a.jp2": tile, "b.jp2/": b"junk", "empty/": b""}.items():
            archive.writestr(name, data)
    assert validate_here("--profile", "jp2", "d.zip").verdicts == ["pass", "fail"]
