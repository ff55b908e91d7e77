"""The docs' commands and examples run, and their links lead somewhere."""

import os
import re
import shlex
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import click
import pytest

from gmljp2_conformance.cli import main
from gmljp2_corpus.building import all_recipes

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
RECIPES = {recipe.id: recipe for recipe in all_recipes()}
# What the examples take to be at hand, by the case that stands in for it.
AT_HAND = {
    "image": "dgiwg/colour/rgb",
    "heights": "esm/voids/chroma-key",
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
    return tmp_path


@pages_with("sh")
def test_commands_run(page, folder):
    for line in (line for block in blocks(page, "sh") for line in block.splitlines() if line.strip()):
        assert "schemas install" not in line, "it would use the network: put it in a plain block"
        done = run(["bash", "-c", line], folder)
        gives_a_verdict = re.match("gmljp2 (validate|certify|diff|schemas status)", line)
        assert done.returncode in ((0, 1, 3) if gives_a_verdict else (0,)), (
            f"{line}\n{done.stdout}\n{done.stderr}"
        )


@pytest.mark.parametrize("page", sorted((ROOT / "docs" / "guides").glob("*.md")), ids=lambda page: page.name)
def test_python_in_the_guides_runs(page, folder):
    for index, block in enumerate(blocks(page, "python")):
        (script := folder / f"test_example_{index}.py").write_text(block)
        done = run([sys.executable, *["-m", "pytest"] * ("def test_" in block), script], folder)
        assert done.returncode == 0, done.stdout + done.stderr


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
