"""Exporting, verifying and generating, as an adopter does."""

import json
import zipfile

import jsonschema
import pytest

from gmljp2_conformance.expectations import judge_case, mismatches
from gmljp2_corpus.manifest import load_cases
from gmljp2_reference.profiles import PROFILES


def tree(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_export_is_usable_on_its_own(run, tmp_path):
    assert run("corpus", "export", tmp_path, "--case", "dgiwg/metadata/*", "--valid").exit_code == 0
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    jsonschema.validate(manifest, json.loads((tmp_path / "manifest.schema.json").read_text()))
    assert "CC0" in (tmp_path / "README.md").read_text()
    (external,) = (case for case in manifest["cases"] if case["id"] == "dgiwg/metadata/beside-the-file")
    assert (tmp_path / external["companions"]["metadata"]).is_file()
    assert all(not case["expect"]["fail"] for case in manifest["cases"])


@pytest.mark.parametrize(
    ("filters", "holds"),
    [
        (("--profile", "jp2", "--broken"), lambda case: case["profile"] == "jp2" and case["expect"]["fail"]),
        (("--requirement", "DGIWG-A.3.1.6"), lambda case: "DGIWG-A.3.1.6" in case["expect"]["fail"]),
        (("--requirement", "DGIWG-A.2", "--broken"), lambda case: "OGC-08-085" in str(case["expect"])),
        (
            ("--feature", "opacity:*", "--feature", "colour:rgb"),
            lambda case: "colour:rgb" in case["features"] and "opacity:" in str(case["features"]),
        ),
    ],
)
def test_filters(run, filters, holds):
    cases = json.loads(run("corpus", "list", "--format", "json", *filters).stdout)["cases"]
    assert len(cases) > 2
    assert all(holds(case) for case in cases)


def test_filter_that_matches_nothing_is_an_error(run, tmp_path):
    result = run("corpus", "export", tmp_path / "out", "--requirement", "DGIWG-Z.9")
    assert (result.exit_code, "DGIWG-Z.9" in result.stderr, (tmp_path / "out").exists()) == (2, True, False)


def test_zip_is_reproducible_and_verifies(run, tmp_path):
    for name in ("a.zip", "b.zip"):
        run("corpus", "export", tmp_path / name, "--case", "dgiwg/limits/*")
    assert (tmp_path / "a.zip").read_bytes() == (tmp_path / "b.zip").read_bytes()
    assert {"manifest.json", "README.md"} < set(zipfile.ZipFile(tmp_path / "a.zip").namelist())
    assert run("corpus", "verify", tmp_path / "a.zip").exit_code == 0


def test_verify_names_changed_and_missing_files(run, tmp_path):
    run("corpus", "export", tmp_path, "--case", "dgiwg/limits/*")
    first, second, *_ = load_cases(tmp_path)
    first.path.write_bytes(b"other")
    second.path.unlink()
    result = run("corpus", "verify", tmp_path)
    assert result.exit_code == 1
    assert result.stdout.splitlines()[:2] == [f"changed  {first.file}", f"missing  {second.file}"]


@pytest.mark.parametrize(
    "content", ["", "[]", '{"format_version": 2, "cases": []}', '{"format_version": 1, "cases": [{}]}']
)
def test_unusable_manifest_is_a_clear_error(run, tmp_path, content):
    (tmp_path / "manifest.json").write_text(content)
    result = run("corpus", "verify", tmp_path)
    assert (result.exit_code, "not a corpus manifest" in result.stderr) == (2, True)


def test_export_replaces_an_earlier_export_and_nothing_else(run, tmp_path):
    run("corpus", "export", tmp_path, "--case", "dgiwg/limits/*")
    assert run("corpus", "export", tmp_path, "--case", "jp2/colour/grey").exit_code == 0
    assert not (tmp_path / "dgiwg").exists()
    (tmp_path / "notes.txt").write_text("mine")
    before = tree(tmp_path)
    assert run("corpus", "export", tmp_path, "--case", "dgiwg/limits/*").exit_code == 2
    assert tree(tmp_path) == before


def test_generate_is_the_same_for_the_same_seed(run, tmp_path):
    for folder, seed in (("a", 7), ("b", 7), ("c", 8)):
        run("generate", "--profile", "dgiwg", "--count", 6, "--seed", seed, tmp_path / folder)
    assert tree(tmp_path / "a") == tree(tmp_path / "b")
    cases = load_cases(tmp_path / "a") + load_cases(tmp_path / "c")
    assert len({case.path.name for case in cases}) == len({case.path.read_bytes() for case in cases}) == 12


@pytest.mark.parametrize("broken", [False, True])
@pytest.mark.parametrize("profile", PROFILES)
def test_generated_files_get_their_expected_results(run, tmp_path, profile, broken):
    run("generate", "--profile", profile, "--count", 12, "--seed", 1, *["--broken"] * broken, tmp_path)
    cases = load_cases(tmp_path)
    assert [case.valid for case in cases] == [not broken] * 12
    assert len({case.file.partition("/")[0] for case in cases}) == 12  # a data set has a folder of its own
    assert {case.id: found for case in cases if (found := mismatches(case, judge_case(case)))} == {}
