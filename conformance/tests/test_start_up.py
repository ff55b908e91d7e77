"""What the program loads for one tile, and how it ends."""

import json
import subprocess
import sys

import pytest

PROGRAM = """
import atexit, json, sys
from gmljp2_conformance.__main__ import program

@atexit.register
def last():
    {last}

program()
"""
LOADED = "print(json.dumps(list(sys.modules)))"
NEVER_NEEDED = {
    *("numpy", "numba", "shapely", "tifffile", "PIL", "pycountry", "jinja2", "jsonschema", "fsspec", "pytest"),
    *("multiprocessing", "concurrent.futures", "subprocess", "urllib.request", "ssl"),
    *("gmljp2_generators", "gmljp2_corpus", "gmljp2_conformance.certification"),
    *("gmljp2_reference.codestream.walk", "gmljp2_reference.io.multipart", "gmljp2_reference.rules.esm"),
}  # fmt: skip


@pytest.fixture
def ended_with(lay_out, tile):
    """The exit code of `validate` on one tile, and what a statement prints when the program ends."""

    def run(last, *arguments):
        path = lay_out("d", {"a.jp2": tile}) / "a.jp2"
        command = [
            sys.executable,
            "-c",
            PROGRAM.format(last=last),
            "validate",
            "--allow-incomplete",
            *arguments,
            path,
        ]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        assert done.stderr == ""
        return done.returncode, done.stdout.splitlines()[-1]

    return run


@pytest.mark.parametrize(
    ("arguments", "unneeded"),
    [
        (["--profile", "dgiwg"], set()),
        (["--profile", "dgiwg", "--format", "jsonl"], {"importlib.metadata", "email", "sqlite3", "hashlib"}),
        (["--profile", "jp2"], {"gmljp2_reference.rules.dgiwg"}),
    ],
)
def test_one_tile_loads_nothing_heavy_that_it_does_not_need(ended_with, arguments, unneeded):
    code, last = ended_with(LOADED, *arguments)
    loaded = set(json.loads(last))
    assert (code, "gmljp2_reference.rules.jp2" in loaded) == (0, True)
    assert loaded & (NEVER_NEEDED | unneeded) == set()


def test_what_is_put_off_of_pyproj_still_works(ended_with):
    last = (
        "import pyproj; from pyproj.sync import BBox; pyproj.show_versions(); print(BBox is pyproj.aoi.BBox)"
    )
    assert ended_with(last, "--profile", "dgiwg") == (0, "True")
