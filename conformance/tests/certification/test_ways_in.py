import shutil
import sys
from pathlib import Path

import pytest

from gmljp2_conformance.certification.tools.finding import BUILT_IN

EXAMPLES = Path(__file__).parents[3] / "examples"
GREY = "dgiwg/colour/grey"


@pytest.mark.parametrize("profile", ["dgiwg", "esm", "inspire-oi", "inspire-el"])
def test_the_reference_is_correct_in_every_role(certified, profile):
    _, result = certified("reference", profile=profile)
    assert {role["role"]: list(role["outcomes"]) for role in result["roles"]} == {
        role: ["correct"] for role in ("reader", "writer", "validator")
    }
    if profile == "dgiwg":
        assert {row[column]["support"] for row in result["table_b2"] for column in ("produce", "use")} == {
            "S"
        }


def test_a_writer_is_not_shown_to_conform_without_the_schemas(certified, monkeypatch, tmp_path):
    monkeypatch.delenv("GMLJP2_SCHEMAS", raising=False)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    code, result = certified("reference", "--role", "writer", profile="gmljp2")
    assert code == 3
    assert "OGC-05-047-XSD" in result["summary"]


def templates(tmp_path, role, script, more=""):
    (tmp_path / "tool.py").write_text(f"import os, shutil, sys\n{script}")
    output = ', "{output}"' if role == "writer" else ""
    (tmp_path / "tool.toml").write_text(
        f'name = "t"\nversion = "1"\n[{role}]\ncommand = ["{{python}}", "./tool.py", "{{input}}"{output}]\n{more}'
    )
    return tmp_path / "tool.toml"


@pytest.mark.parametrize(
    ("script", "outcome"),
    [
        ("pass", "refused"),
        ("sys.exit(1)", "refused"),
        ("sys.exit(7)", "unsupported"),
        ("os.abort()", "crashed"),
        ("sys.exit(139)", "crashed"),
        ("1 / 0", "crashed"),
        ("open('image.pgm', 'wb').write(b'P5 48 32 255 ' + bytes(48 * 32))", "wrong"),
        ("open('image.pgm', 'wb').write(b'P5 48 32 255 ')", "adapter-error"),
        (
            "open('answer.json', 'w').write('{\"images\": [{\"samples\": [\"../input/image.jp2\"]}]}')",
            "adapter-error",
        ),
    ],
)
def test_how_a_command_ends_decides_the_outcome(certified, tmp_path, script, outcome):
    tool = templates(tmp_path, "reader", script, 'abilities = ["samples"]\nunsupported_exit_codes = [7]')
    assert certified(tool, "--case", GREY)[1]["cases"][0]["outcome"] == outcome


def test_a_writer_is_held_to_the_rules_and_to_the_scene(certified, deviations, tmp_path, small_corpus):
    other = next(small_corpus.glob("dgiwg/utm/**/*.jp2")).read_bytes().replace(b"ftypjpx ", b"ftypjp2 ")
    (tmp_path / "other.jp2").write_bytes(other)
    tool = templates(tmp_path, "writer", f"shutil.copy({str(tmp_path / 'other.jp2')!r}, sys.argv[2])")
    code, result = certified(tool, "--case", GREY)
    assert (code, {aspect for _, aspect in deviations(result)}) == (
        1,
        {"DGIWG-C.1.2", "samples", "crs", "position", "record"},
    )
    produce = {row["feature"]: row["produce"]["support"] for row in result["table_b2"]}
    assert (produce["BR is 'jpx '"], produce["MinV is 0"], produce["CL field"]) == ("N", "S", "S")


def test_an_unclaimed_required_feature_is_n_and_does_not_conform(certified):
    pytest.importorskip("glymur")
    code, result = certified("openjpeg")
    use = {row["feature"]: row["use"]["support"] for row in result["table_b2"]}
    assert (code, use["WGS84 LL (EPSG::4326)"], use["Colour specification box"]) == (1, "N", "S")
    assert "wrong" not in result["roles"][0]["outcomes"]
    assert "lacks a required feature" in result["summary"]


@pytest.mark.parametrize("tool", [name for name in BUILT_IN if name != "reference"])
def test_each_built_in_adapter_works(gmljp2, tool):
    ended = gmljp2("smoke", tool, "--profile", "jp2")
    if ended.exit_code == 3:
        pytest.skip(ended.output)
    assert ended.exit_code == 0, ended.output
    assert "jp2/colour/rgb: correct" in ended.output


def test_an_absent_tool_is_skipped_with_its_install_command(gmljp2, monkeypatch):
    monkeypatch.setenv("PATH", "")
    ended = gmljp2("certify", "grok", "--profile", "jp2", "--out", "out")
    assert ended.exit_code == 3
    assert "apt-get install grokj2k-tools" in ended.output


@pytest.mark.skipif(not shutil.which("node"), reason="needs node")
def test_the_example_in_javascript_is_right_within_its_two_requirements(certified):
    code, result = certified(EXAMPLES / "node-validator/tool.toml")
    assert (code, list(result["roles"][0]["outcomes"])) == (3, ["correct"])
    assert result["scope"].startswith("2 of ")


@pytest.mark.skipif(not shutil.which("gdal_translate"), reason="needs gdal_translate")
def test_a_geotiff_is_a_whole_answer(certified):
    _, result = certified(
        EXAMPLES / "gdal-templates/tool.toml", "--role", "reader", "--case", "dgiwg/grid/rotated"
    )
    correct = {check["aspect"] for check in result["cases"][0]["checks"] if check["outcome"] == "correct"}
    assert correct == {"samples", "crs", "position"}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("name = ", "is not TOML"),
        ('name = "t"\nversion = 1.0', "put it in quotes"),
        ('name = "t"\nversion = "1"\n[reder]', "unknown key 'reder'; expected reader"),
        ('name = "t"\nversion = "1"\n[writer]\ncommand = "x {inptu}"', "unknown placeholder {inptu}"),
        ('name = "t"\nversion = "1"\n[writer]\ncommand = "x {input} > y"', "needs a shell"),
        ('adapter = "no-such-program"', "there is no program 'no-such-program'"),
        (f"adapter = ['{sys.executable}', '-c', 'exit(\"no licence\")']", "no licence"),
    ],
)
def test_a_bad_definition_gets_a_clear_error(gmljp2, tmp_path, text, said):
    (tmp_path / "tool.toml").write_text(text, encoding="utf-8-sig")
    ended = gmljp2("certify", "tool.toml", "--profile", "dgiwg", "--out", "out")
    assert ended.exit_code == 2
    assert said in ended.output


@pytest.mark.parametrize(
    ("line", "cause"),
    [('name\u00a0= "acme"', "no-break space"), ("name = \u201cacme\u201d", "left double quotation mark")],
)
def test_a_character_that_only_looks_plain_is_named(gmljp2, tmp_path, line, cause):
    (tmp_path / "tool.toml").write_text(f'version = "1"\n{line}\n', encoding="utf-8")
    ended = gmljp2("smoke", "tool.toml")
    assert (ended.exit_code, f"the line has a {cause}" in ended.output) == (2, True)
