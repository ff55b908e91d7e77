"""The contract of the commands that judge and describe one file."""

import csv
import json

import numpy as np
import pytest

from gmljp2_corpus.building import all_recipes
from gmljp2_generators.scenes.truth import digest
from gmljp2_reference.profiles import all_rules

RECIPES = {recipe.id: recipe for recipe in all_recipes()}


@pytest.fixture
def case(tmp_path):
    return lambda case_id: RECIPES[case_id].build().files.write(tmp_path / case_id)


def test_exit_codes(run, case, tmp_path):
    no_schemas = ("--schemas", tmp_path)
    assert run("validate", case("jp2/colour/grey")).exit_code == 0
    assert run("validate", "--profile", "dgiwg", case("dgiwg/ftyp/brand-jp2")).exit_code == 1
    assert run("validate", "--profile", "nato", case("jp2/colour/grey")).exit_code == 2
    assert run("validate", *no_schemas, case("dgiwg/colour/grey")).exit_code == 3
    assert run("validate", *no_schemas, "--allow-incomplete", case("dgiwg/colour/grey")).exit_code == 0


def test_missing_file_is_an_error_and_the_others_are_judged(run, case, tmp_path):
    result = run("validate", "--format", "json", tmp_path / "absent.jp2", case("jp2/colour/grey"))
    missing, present = json.loads(result.stdout)["files"]
    assert (result.exit_code, missing["verdict"], present["verdict"]) == (2, "error", "pass")
    assert "No such file" in missing["error"]


@pytest.mark.parametrize("content", [b"", b"GIF89a, and more", b"\0\0\0\x0cjP  \r\n\x87\n\0\0\0\x14ftyp"])
def test_bad_input_fails_a_rule(run, tmp_path, content):
    (path := tmp_path / "a.jp2").write_bytes(content)
    result = run("validate", "--profile", "dgiwg", "--format", "jsonl", path)
    assert (result.exit_code, json.loads(result.stdout)["verdict"]) == (1, "fail")
    assert run("decode", path, tmp_path / "out.npz").exit_code == 2
    assert not (tmp_path / "out.npz").exists()


def test_info_on_bad_input_is_a_clear_error(run, tmp_path):
    (path := tmp_path / "a.jp2").write_bytes(b"GIF89a, and more")
    result = run("info", path)
    assert (result.exit_code, "is a GIF image" in result.stderr) == (2, True)
    assert "No such file" in run("info", tmp_path / "absent.jp2").stderr


def test_info_shows_georeferencing_boxes_and_markers(run, case):
    path = case("dgiwg/colour/grey")
    (image,) = json.loads(run("info", "--format", "json", path).stdout)["images"]
    assert image["geotransform"] == pytest.approx([10.25, 0.001, 0, 47.74975, 0, -0.0005])
    text = run("info", path).stdout
    assert all(words in text for words in ("48 x 32", "EPSG:4326", "'gml.root-instance'", "SOC SIZ"))


def test_decode_gives_the_scenes_samples(run, case, tmp_path):
    case_id, output = "dgiwg/codestreams/two-images-with-opacity", tmp_path / "out.npz"
    assert run("decode", "--codestream", 2, case(case_id), output).exit_code == 0
    with np.load(output) as arrays:
        found = [digest(arrays[name]) for name in ("c0", "c1", "c2")]
    assert found == RECIPES[case_id].build().truth["images"][2]["digests"]
    run("decode", "--reduce", 1, case(case_id), output)
    with np.load(output) as arrays:
        assert arrays["c0"].shape == (16, 24)


def test_decode_refuses_what_the_file_lacks_and_keeps_its_input(run, case, tmp_path):
    path = case("jp2/colour/grey")
    before = path.read_bytes()
    assert "has 1 codestream" in run("decode", "--codestream", 1, path, tmp_path / "out.npz").stderr
    assert run("decode", "--reduce", 9, path, tmp_path / "out.npz").exit_code == 2
    assert (run("decode", path, path).exit_code, path.read_bytes()) == (2, before)


def test_requirement_shows_its_clause_and_reading(run):
    text = run("requirements", "DGIWG-A.3.1.5").stdout
    assert all(
        words in " ".join(text.split()) for words in ("DGIWG 104(2) A.3.1.5", "A rotated grid is legal")
    )
    assert "did you mean DGIWG-C.1.2?" in run("requirements", "dgiwg-c.1.2").stderr


def test_requirements_of_a_profile(run):
    listed = json.loads(run("requirements", "--profile", "jp2", "--format", "json").stdout)["requirements"]
    assert {entry["id"].split("-")[0] for entry in listed} == {"J2K", "JP2", "JPX"}


def test_every_listed_requirement_is_declared(run, samples):
    listing = samples.parent / "requirements.tsv"
    if not listing.is_file():
        pytest.skip("no requirements.tsv lies beside the samples")
    listed = json.loads(run("requirements", "--format", "json").stdout)["requirements"]
    declared = {entry["id"]: entry for entry in listed}
    assert declared.keys() == all_rules().keys()
    with listing.open(newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            entry = declared[row["id"]]
            assert (entry["level"], entry["method"]) == (row["level"], row["method"]), row["id"]
            assert set(row["profile"].split(",")) <= set(entry["profiles"]), row["id"]
