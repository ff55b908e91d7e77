"""Flaws that show only where the truth varies, or where a part of an image is asked for."""

import json
import shlex
import shutil
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from gmljp2_conformance.certification.adapters import reference
from gmljp2_conformance.certification.tasks.selection import parts_in
from gmljp2_corpus.building import all_recipes, write_case, write_named
from gmljp2_corpus.manifest import load_cases, write_manifest
from gmljp2_generators.recipes.families import GMLJP2

FRENCH, ESCAPED, NO_AUTHORITY = (f"dgiwg/described/{name}" for name in ("french", "escaped", "other-scripts"))
PARTIAL, TILED, GREY = "dgiwg/opacity/partial", "dgiwg/pyramid/tiled", "dgiwg/colour/grey"
TURNED, SECRET_OGC = "dgiwg/pyramid/rotated-with-opacity", "gmljp2/secret"
NAMED = f"""
    {FRENCH} {ESCAPED} {NO_AUTHORITY} {PARTIAL} {PARTIAL}-16-bits {PARTIAL}-in-own-codestream {TILED} {TURNED} {GREY}
    gmljp2/codestreams/neighbouring-zones dgiwg/codestreams/unlike-pixel-size dgiwg/fine-pixels/utm jp2/colour/grey
    esm/components/unlike-units esm/components/unlike-vertical-crs dgiwg/classification/unstated
    inspire-oi/jp2-image/grey-with-partial-opacity
""".split()


@pytest.fixture(scope="module")
def small_corpus(tmp_path_factory):
    root = tmp_path_factory.mktemp("corpus")
    cases = [write_named(recipe, root) for recipe in all_recipes() if recipe.id in NAMED]
    secret = GMLJP2.valid(replace(GMLJP2.base, classification="secret"))
    write_manifest([*cases, write_case(SECRET_OGC, "", secret, root, SECRET_OGC)], root)
    return root


@pytest.fixture
def careless(tmp_path):
    def define(*words):
        command = [sys.executable, str(Path(__file__).with_name("careless_tool.py")), *words]
        (tmp_path / "tool.toml").write_text(f"adapter = {json.dumps(command)}")
        return tmp_path / "tool.toml"

    return define


@pytest.fixture
def found(certified, careless, deviations, schemas):
    """The verdict on one case, and the outcome of each aspect that is not correct."""

    def run(flaw, role, case, *parts):
        _, result = certified(
            careless(flaw, *parts), "--role", role, "--case", case, profile=case.split("/")[0]
        )
        assert len(result["cases"]) == 1
        return result["verdict"], {aspect: c["outcome"] for (_, aspect), c in deviations(result).items()}

    return run


@pytest.mark.parametrize(
    ("flaw", "case", "aspect"),
    [
        ("first-crs", "gmljp2/codestreams/neighbouring-zones", "crs"),
        ("first-pixel-size", "dgiwg/codestreams/unlike-pixel-size", "position"),
        ("first-unit", "esm/components/unlike-units", "heights"),
        ("first-vertical-crs", "esm/components/unlike-vertical-crs", "vertical-crs"),
        ("float32", "dgiwg/fine-pixels/utm", "position"),
        ("opacity-squared", PARTIAL, "opacity"),
        ("opacity-squared", f"{PARTIAL}-in-own-codestream", "opacity"),
        ("constant-title", FRENCH, "metadata"),
        ("constant-authority", FRENCH, "authority"),
        ("constant-authority", GREY, "no-marking"),
        ("invents-releasability", ESCAPED, "no-marking"),
        ("invents-top-secret", "dgiwg/classification/unstated", "no-marking"),
        ("invents-top-secret", "jp2/colour/grey", "no-marking"),
    ],
)
def test_a_careless_reader_is_wrong_in_one_aspect(found, flaw, case, aspect):
    assert found(flaw, "reader", case) == ("fail", {aspect: "wrong"})


def test_a_mask_that_is_on_or_off_lacks_a_feature_that_only_inspire_does_without(found):
    assert found("mask-on-or-off", "reader", PARTIAL) == ("fail", {"opacity": "unsupported"})
    assert found("mask-on-or-off", "reader", "inspire-oi/jp2-image/grey-with-partial-opacity")[1] == {}


@pytest.mark.parametrize(
    ("flaw", "role", "case"),
    [
        ("opacity-as-fraction", "reader", PARTIAL),
        ("opacity-in-8-bits", "reader", f"{PARTIAL}-16-bits"),
        ("assumes-unclassified", "reader", "dgiwg/classification/unstated"),
        ("adds-a-purpose", "writer", FRENCH),
        ("other-prefix", "writer", ESCAPED),
    ],
)
def test_a_liberty_is_no_flaw(found, flaw, role, case):
    assert found(flaw, role, case) == ("incomplete", {})


@pytest.mark.parametrize(
    ("flaw", "case", "aspect"),
    [
        *(
            (f"own-{name}", FRENCH, "record")
            for name in ("abstract", "contact", "dates", "lineage", "identifier")
        ),
        ("drops-copyright", ESCAPED, "copyright"),
        ("drops-releasability", NO_AUTHORITY, "restrictions"),
        ("drops-classification", SECRET_OGC, "restrictions"),
        ("adds-authority", NO_AUTHORITY, "no-marking"),
    ],
)
def test_a_writer_that_loses_or_adds_words_is_wrong(found, flaw, case, aspect):
    verdict, outcomes = found(flaw, "writer", case)
    assert (verdict, [name for name, outcome in outcomes.items() if outcome == "wrong"]) == ("fail", [aspect])


@pytest.mark.parametrize(
    ("flaw", "case", "expected"),
    [
        ("refuses-scenes", FRENCH, ("incomplete", {"writing": "unsupported"})),
        ("refuses-scenes", SECRET_OGC, ("incomplete", {"writing": "unsupported"})),
        ("refuses-scenes", ESCAPED, ("fail", {"writing": "refused"})),
        ("drops-authority", FRENCH, ("incomplete", {"authority": "unsupported"})),
    ],
)
def test_a_writer_may_refuse_only_an_optional_restriction_and_drop_only_the_authority(
    found, flaw, case, expected
):
    assert found(flaw, "writer", case) == expected


@pytest.mark.parametrize(
    ("flaw", "part", "expected"),
    [
        ("window-one-column-off", "window", {"window": "wrong"}),
        ("part-placed-as-whole", "window", {"window-position": "wrong"}),
        ("gives-the-whole", "window", {"window": "wrong", "window-position": "wrong"}),
        ("refuses-parts", "window", {"window": "refused"}),
        ("skips-pixels", "reduced", {"reduced": "wrong"}),
        ("part-placed-as-whole", "reduced", {"reduced-position": "wrong"}),
        ("keeps-the-corner", "reduced", {}),
        ("keeps-the-centre", "reduced", {}),
    ],
)
def test_a_part_is_held_to_its_samples_and_its_place(found, flaw, part, expected):
    verdict, outcomes = found(flaw, "reader", f"{TILED}@{part}", part)
    assert (verdict == "fail", outcomes) == (bool(expected), expected)


def test_a_wrong_part_can_be_repeated_and_leaves_table_b2_alone(certified, careless, gmljp2):
    _, result = certified(careless("gives-the-whole", "window"), "--role", "reader", "--case", f"{TILED}*")
    assert [(c["id"], c["outcome"]) for c in result["cases"]] == [
        (TILED, "correct"),
        (f"{TILED}@window", "wrong"),
    ]
    assert [r["id"] for r in result["requirements"] if r["status"] == "fail"] == ["SUITE-READS-A-WINDOW"]
    assert not [row for row in result["table_b2"] if row["use"]["failing"]]
    evidence = result["cases"][1]["evidence"]
    assert Path(evidence["file"]).name == "image.jp2"
    assert gmljp2(*shlex.split(evidence["reproduce"])[1:]).exit_code == 1


def test_a_reader_that_claims_no_part_is_sent_no_new_key_and_is_not_faulted(certified, careless):
    _, result = certified(careless("refuses-parts"), "--role", "reader", "--case", "dgiwg/pyramid/*")
    assert {case["id"]: case["outcome"] for case in result["cases"]} == {TILED: "correct", TURNED: "correct"}
    assert result["verdict"] != "fail"
    assert "does not claim to read windows or reduced resolutions" in result["summary"]


def test_a_window_lies_inside_its_image_and_off_its_first_row_and_column():
    windows = [(part.window, part.truth["images"][0]) for part in parts_in(load_cases()) if part.window]
    ends = {(x + w - image["width"], y + h - image["height"]) for (x, y, w, h), image in windows}
    assert all(min(window) > 0 for window, _ in windows)
    assert max(map(max, ends)) == 0 > min(map(max, ends))


@pytest.mark.parametrize("tool", ["reference", "gdal", "openjpeg"])
def test_the_built_in_readers_give_parts(certified, tool):
    _, result = certified(tool, "--role", "reader", "--case", f"{TILED}@*")
    assert [case["outcome"] for case in result["cases"]] == ["correct"] * 2


@pytest.mark.skipif(not shutil.which("gdal_translate"), reason="needs gdal_translate")
def test_command_templates_give_parts(certified, gmljp2, tmp_path):
    definition = """name = "gdal"\nversion = "1"\n[reader]
        abilities = ["samples", "georeferencing", "window", "reduced"]
        command = "gdal_translate {input} image.tif"
        window_command = "gdal_translate -srcwin {column} {row} {width} {height} {input} image.tif"
        """
    (tmp_path / "tool.toml").write_text(definition)
    assert "'reduced_command'" in gmljp2("certify", "tool.toml", "--profile", "dgiwg", "--out", "out").output
    reduced = 'reduced_command = "gdal_translate -oo OVERVIEW_LEVEL={overview} {input} image.tif"'
    (tmp_path / "tool.toml").write_text(definition + reduced)
    _, result = certified("tool.toml", "--case", f"{TILED}@*")
    checks = {check["aspect"]: check["outcome"] for case in result["cases"] for check in case["checks"]}
    assert checks == dict.fromkeys(("window", "window-position", "reduced", "reduced-position"), "correct")


@pytest.mark.parametrize(("options", "parts"), [([], 0), (["--with", "window", "--with", "reduced"], 2)])
def test_a_kit_has_parts_only_if_asked(certified, gmljp2, tmp_path, monkeypatch, options, parts):
    gmljp2("kit", "kit", "--profile", "dgiwg", "--role", "reader", "--case", f"{TILED}*", *options)
    for path in tmp_path.glob("kit/reader/*/task.json"):
        with monkeypatch.context() as inside:
            inside.chdir(path.parent)
            Path("answer/answer.json").write_text(json.dumps(reference.read(json.loads(path.read_bytes()))))
    _, result = certified("kit")
    assert [case["outcome"] for case in result["cases"]] == ["correct"] * (1 + parts)
