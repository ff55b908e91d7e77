"""What release 0.1.0 (commit fb501f4) offered and stored keeps working. That release wrote the folder beside this."""

import io
import json
import shutil
from hashlib import sha256
from importlib import import_module
from pathlib import Path

import click
import pytest
from gmljp2_conformance.certification.documents import load

from gmljp2_conformance.cli import main
from gmljp2_corpus.manifest import load_cases
from gmljp2_reference.profiles import rules_of
from gmljp2_reports.html import render
from gmljp2_reports.junit import JunitWriter
from gmljp2_reports.terminal import TextWriter
from gmljp2_reports.writer import Requirements

RELEASE = Path(__file__).with_name("release-0.1.0")
BROKEN, VALID = "corpus/dgiwg/limits/swapped.jp2", "corpus/dgiwg/colour/grey.jp2"

WITHDRAWN = {"gmljp2_reference.turns", "gmljp2_reference.utm"}  # machinery for speed, never documented
DOCUMENTED = {
    "gmljp2_reference": "Elevation ElevationError FileResult Finding Options RuleResult Status Verdict "
    "describe read_elevation validate",
    "gmljp2_reference.source": "FileSource",
    "gmljp2_reference.delivery": "Delivery",
    "gmljp2_reference.boxes.file": "jp2_file",
    "gmljp2_reference.rendering": "render",
    "gmljp2_reference.codestream.parser": "parse_codestream",
    "gmljp2_reference.codestream.decoder": "decode decode_tiles",
    "gmljp2_reference.codestream.encoder": "encode",
    "gmljp2_reference.codestream.errors": "DecodeError",
    "gmljp2_reference.codestream.parameters": "Coding Component Override",
    "gmljp2_generators.strategies": "valid_files broken_files",
    "gmljp2_reports.html": "render",
}


def stored(name):
    return json.loads((RELEASE / name).read_bytes())


def keys_of(document, path=""):
    if isinstance(document, dict):
        return {path}.union(*(keys_of(value, f"{path}/{key}") for key, value in document.items()))
    return {path}.union(*(keys_of(item, path) for item in document)) if isinstance(document, list) else {path}


@pytest.fixture
def gmljp2(run, tmp_path, monkeypatch):
    """The command, in a copy of the stored folder and on its corpus."""
    monkeypatch.chdir(shutil.copytree(RELEASE, tmp_path / "stored"))
    monkeypatch.setenv("GMLJP2_CORPUS", "corpus")
    return run


def test_every_module_imports():
    names = set((RELEASE / "modules.txt").read_text().split()) - WITHDRAWN
    assert [name for name in names if not import_module(name).__doc__] == []


@pytest.mark.parametrize("module", DOCUMENTED)
def test_the_documented_names_are_there(module):
    assert [name for name in DOCUMENTED[module].split() if not hasattr(import_module(module), name)] == []


@pytest.mark.parametrize(("words", "flags"), stored("flags.json").items())
def test_every_flag_is_there(words, flags):
    command = main
    for word in words.split():
        command = command.get_command(None, word)
    options = (one for one in command.params if isinstance(one, click.Option))
    assert set(flags) <= {flag for option in options for flag in (*option.opts, *option.secondary_opts)}


@pytest.mark.parametrize(("profile", "ids"), stored("rules.json").items())
def test_every_profile_has_its_rules(profile, ids):
    assert set(ids) <= {rule.id for rule in rules_of(profile)}


def test_every_case_has_the_same_files():
    now = {
        f"{case.id} {sha256(json.dumps(sorted(case.hashes.items())).encode()).hexdigest()[:16]}"
        for case in load_cases()
    }
    assert set((RELEASE / "cases.txt").read_text().splitlines()) - now == set()


@pytest.mark.parametrize(
    ("name", "words"),
    [("validate.json", ["validate", "--profile", "dgiwg", BROKEN]), ("info.json", ["info", VALID])],
)
def test_every_json_key_is_written(gmljp2, name, words):
    written = json.loads(gmljp2(*words, "--format", "json").stdout)
    assert keys_of(stored(name)) - keys_of(written) == set()


@pytest.mark.parametrize(
    ("name", "schema"), [("validate.json", "validate"), ("result.json", "certification")]
)
def test_a_stored_result_meets_its_schema_and_makes_a_page(name, schema):
    assert "DGIWG-A.3.1.6" in render(load(RELEASE / name, schema))


@pytest.mark.parametrize("writer_class", [TextWriter, JunitWriter])
def test_a_stored_result_without_codes_is_told_without_its_groups(writer_class):
    document, out = stored("validate.json"), io.StringIO()
    writer = writer_class(out, Requirements(lambda _: document["requirements"]))
    writer.add(document["files"][0])
    writer.finish()
    assert "follows from" in json.dumps(document["files"])
    assert ("DGIWG-A.3.1.6" in out.getvalue(), "follows from" in out.getvalue()) == (True, False)


def test_a_stored_manifest_opens():
    valid, broken = load_cases(RELEASE / "corpus")
    assert (valid.valid, valid.truth["images"][0]["epsg"], valid.damaged_files()) == (True, 4326, [])
    assert broken.fails == {"DGIWG-A.3.1.6", "DGIWG-D.2.2.1.2", "OGC-08-085-2"}


def test_a_stored_tool_file_gives_the_stored_result_and_keeps_to_its_baseline(gmljp2):
    assert gmljp2("certify", "tool.toml", "--profile", "dgiwg", "--out", "now", "--jobs", 1).exit_code == 1
    assert keys_of(stored("result.json")) - keys_of(load(Path("now/result.json"), "certification")) == set()
    assert gmljp2("diff", "result.json", "now/result.json").exit_code == 0
    for result in ("result.json", "now/result.json"):
        assert gmljp2("baseline", "check", result, "--baseline", "baseline.json").exit_code == 0


def test_stored_waivers_waive(gmljp2):
    ended = gmljp2("certify", "tool.toml", "--profile", "dgiwg", "--out", "now", "--waivers", "waivers.toml")
    assert ended.exit_code == 3


@pytest.mark.parametrize("tool", ["kit", "adapter.toml"])
def test_an_answered_kit_and_our_own_adapter_are_graded(gmljp2, schemas, tool):
    gmljp2("certify", tool, "--profile", "dgiwg", "--out", "now", "--jobs", 1)
    cases = load(Path("now/result.json"), "certification")["cases"]
    assert [case["outcome"] for case in cases] == ["correct"] * 5


def test_a_kit_of_the_shipped_corpus_is_graded_against_todays(gmljp2, schemas, monkeypatch):
    """The kit is pruned to two tasks in each role, so the rest of the corpus stands for cases added since."""
    words = ("certify", "kit-of-shipped-corpus", "--profile", "dgiwg", "--out", "now", "--jobs", 1)
    assert "made from another corpus" in gmljp2(*words).output
    monkeypatch.delenv("GMLJP2_CORPUS")
    assert gmljp2(*words).exit_code == 3
    result = load(Path("now/result.json"), "certification")
    assert [(role["verdict"], role["outcomes"]) for role in result["roles"]] == [
        ("incomplete", {"correct": 2})
    ] * 3
    assert result["corpus"]["not_in_kit"] >= 2026 - 6  # the whole kit had 2,026 tasks
