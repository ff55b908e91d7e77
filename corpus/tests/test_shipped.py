"""The committed corpus."""

import json
from dataclasses import replace
from importlib.resources import files

import jsonschema

from gmljp2_corpus.building import build_corpus, write_named
from gmljp2_corpus.folders import documents, stray_files
from gmljp2_corpus.manifest import MANIFEST, SHIPPED, load_cases, write_manifest
from gmljp2_generators.recipes.families import JP2


def test_it_is_what_the_recipes_build(tmp_path):
    built = {case.id: case.to_json() for case in build_corpus(tmp_path)}
    shipped = {case.id: case.to_json() for case in load_cases()}
    stale = sorted(key for key in built.keys() | shipped.keys() if built.get(key) != shipped.get(key))
    assert stale == [], "run `gmljp2 corpus build`"
    assert {name: (SHIPPED / name).read_bytes() for name in documents()} == documents()


def test_its_files_are_those_of_the_manifest():
    assert [file for case in load_cases() for file in case.damaged_files()] == []
    assert stray_files(SHIPPED) == []


def test_it_stays_under_30_megabytes():
    assert sum(path.stat().st_size for path in SHIPPED.rglob("*") if path.is_file()) < 30_000_000


def test_its_manifest_follows_the_schema():
    schema = json.loads((files("gmljp2_corpus") / "documents" / "manifest.schema.json").read_text())
    errors = jsonschema.Draft202012Validator(schema).iter_errors(json.loads((SHIPPED / MANIFEST).read_text()))
    assert [f"{error.json_path}: {error.message}" for error in errors] == []


def test_cases_that_need_an_option_which_an_adopter_may_not_know_are_listed_apart():
    manifest = json.loads((SHIPPED / MANIFEST).read_text())
    assert {option for case in manifest["cases"] for option in case["options"]} == {"deep"}
    apart = {option for case in manifest["cases_with_options"] for option in case["options"]}
    assert apart - {"deep"} == {"allow_crs", "edition", "one_data_set"}


def test_what_a_case_passes_and_leaves_unjudged_reaches_the_manifest(tmp_path):
    family = replace(JP2, recipes=[])
    family.scene("jp2/a/scene", "A scene.", passes={"A"}, not_applicable={"B"})
    family.fault("jp2/a/fault", passes={"A"}, not_applicable={"B"})(
        lambda draft: draft.edits.append(bytes.upper)
    )
    write_manifest([write_named(recipe, tmp_path) for recipe in family.recipes], tmp_path)
    entries = json.loads((tmp_path / MANIFEST).read_text())["cases"]
    assert [(entry["passes"], entry["expect"]["not_applicable"]) for entry in entries] == [(["A"], ["B"])] * 2
    assert [(case.passes, case.not_applicable) for case in load_cases(tmp_path)] == [({"A"}, {"B"})] * 2
