"""The docs' commands and examples run, and their links lead somewhere."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from functools import cache
from pathlib import Path

import click
import pytest

from gmljp2_conformance.certification.results.baseline import Baseline
from gmljp2_conformance.cli import main
from gmljp2_corpus.building import all_recipes
from gmljp2_corpus.manifest import load_cases
from gmljp2_reference.schemas.mirror import find_mirror

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
RECIPES = {recipe.id: recipe for recipe in all_recipes()}
# What the examples take to be at hand, by the case that stands in for it.
AT_HAND = {
    "image": "dgiwg/colour/rgb",
    "dem": "esm/encoding/int16-m",
    "ortho": "inspire-oi/tiff-delivery/gml-beside",
    "delivery/north": "dgiwg/colour/grey",
    "delivery/south": "dgiwg/limits/swapped",
}


def blocks(page, language):
    found = re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)
    return [body.replace("\\\n", " ") for tag, body in found if tag == language]


def pages_with(*languages):
    pages = [page for page in PAGES if any(blocks(page, language) for language in languages)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def run(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        command, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True, check=False
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


@pytest.fixture
def folder(tmp_path):
    for name, case_id in AT_HAND.items():
        recipe, path = RECIPES[case_id], tmp_path / name
        recipe.build(replace(recipe.family.base, name=path.name)).files.write(path.parent)
    data = (tmp_path / "image.jp2").read_bytes()
    start = data.index(b"jp2c\xff\x4f")
    (tmp_path / "image.j2k").write_bytes(
        data[start + 4 : start - 4 + int.from_bytes(data[start - 4 : start])]
    )
    (tmp_path / "image.jpf").write_bytes(RECIPES["dgiwg/opacity/chroma-key"].build().files.data)
    return tmp_path


def name_of(block):
    """A block whose first line is a file's name, as a comment, is one that the reader is to save."""
    return (found := re.match(r"# (\w+\.(?:py|toml))\n", block)) and found[1]


@pages_with("sh")
def test_commands_end_as_they_say(page, folder):
    for block in filter(name_of, blocks(page, "python") + blocks(page, "toml")):
        (folder / name_of(block)).write_text(block)
    for line in (line for block in blocks(page, "sh") for line in block.splitlines() if line.strip()):
        assert "schemas install" not in line, "it would use the network: put it in a plain block"
        stated = re.search(r"# exits (\d)", line)
        if not stated and find_mirror(None) is None:  # a file that conforms is then incomplete
            line = re.sub("gmljp2 (validate|repair)", r"\g<0> --allow-incomplete", line)
        if line.startswith("gdal_translate") and not shutil.which("gdal_translate"):
            pytest.skip("needs gdal_translate (Debian: gdal-bin)")
        done = run(["bash", "-c", line], folder)
        assert done.returncode == (int(stated[1]) if stated else 0), f"{line}\n{done.stdout}\n{done.stderr}"


@cache
def source():
    """Without white space, so that a quotation may be indented or wrapped otherwise."""
    return "".join(
        "".join(path.read_text(encoding="utf-8").split()) for path in ROOT.glob("*/gmljp2_*/**/*.py")
    )


@pages_with("python")
def test_python_runs_or_quotes_the_source(page, folder):
    for index, block in enumerate(blocks(page, "python")):
        if name_of(block):  # the page's commands run it
            continue
        if not re.search("^(from|import) ", block, re.MULTILINE):
            is_quotation = "".join(block.split()) in source()
            assert is_quotation, f"this imports nothing, and is not in the source:\n{block}"
            continue
        (script := folder / f"test_example_{index}.py").write_text(block)
        done = run([sys.executable, *["-m", "pytest"] * ("def test_" in block), script], folder)
        assert done.returncode == 0, done.stdout + done.stderr


def test_the_readmes_figures_are_the_measured_ones():
    readme, measured = (
        (ROOT / name).read_text(encoding="utf-8") for name in ("README.md", "docs/performance.md")
    )
    figures = re.findall(r"[\d.]+ s, CPU [\d.]+ s|\d+ MiB", readme)
    assert figures
    assert [figure for figure in figures if figure not in measured] == []


def test_the_matrix_of_open_tools_is_that_of_their_baselines():
    profile_of = {case.id: case.profile for case in load_cases()}
    page = (ROOT / "docs/open-tools.md").read_text(encoding="utf-8")
    heading, _, *rows = (
        re.findall(r"\| `?([^|]*?)`? (?=\|)", line) for line in page.split("\n\n")[3].splitlines()
    )
    assert rows
    for tool, version, role, *cells in rows:
        entries = map(str.split, Baseline.shipped(tool, version).reasons)
        failing = {entry[1] for entry in entries if entry[0] == role and entry[-1] != "unsupported"}
        stated = Counter(
            {name: int(cell) for name, cell in zip(heading[3:], cells, strict=True) if cell != "-"}
        )
        assert stated == Counter(map(profile_of.get, failing & profile_of.keys())), f"{tool} as a {role}"


@pages_with("")
def test_commands_that_cannot_run_here_have_real_options(page):
    lines = (line for block in blocks(page, "") for line in block.splitlines() if line.startswith("gmljp2 "))
    for words in (shlex.split(line, comments=True)[1:] for line in lines):
        command = main
        while isinstance(command, click.Group):
            command = command.get_command(click.Context(command), words.pop(0))
        assert command is not None
        known = {name for option in command.params for name in (*option.opts, *option.secondary_opts)}
        used = {word.strip("[]").partition("=")[0] for word in words if word.lstrip("[").startswith("--")}
        assert command.name == "conformance" or used <= known | {"--help"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(ROOT).as_posix()})" not in readme] == []


def test_ci_runs_the_readmes_line_for_the_tests():
    main_job, tests = blocks(PAGES[0], "")[0].splitlines()
    assert main_job.endswith("tox -e conformance")
    assert f"\n{tests} || exit\n" in (ROOT / ".ci/run").read_text(encoding="utf-8")
