"""A verdict depends on the files alone: not on the EPSG register's age, nor on PROJ's settings and grids."""

import os
import shutil
import struct
import subprocess
import sys
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer
from math import radians
from pathlib import Path

import pyproj
import pytest

from gmljp2_conformance.expectations import judge_case
from gmljp2_corpus.manifest import load_cases
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_reference import validate
from gmljp2_reference.geo import crs, register

CASES = {case.id: case for case in load_cases()}
HOLD_TO_EXPECTATIONS = """
import sys, tempfile
from fnmatch import fnmatchcase
from pathlib import Path
from gmljp2_conformance.expectations import judge_case, mismatches
from gmljp2_corpus.building import all_recipes, write_named
from gmljp2_corpus.manifest import load_cases

shipped = {case.id: case.hashes for case in load_cases()}
with tempfile.TemporaryDirectory() as folder:
    for recipe in all_recipes():
        if any(fnmatchcase(recipe.id, pattern) for pattern in sys.argv[1:]):
            case = write_named(recipe, Path(folder))
            has_other_bytes = shipped.get(case.id, case.hashes) != case.hashes
            print(case.id, mismatches(case, judge_case(case)) or ("other bytes" if has_other_bytes else "same"))
"""
PLACE_IN_BRITAIN = """
from pyproj import Transformer
from gmljp2_reference.geo.crs import epsg_crs
from gmljp2_reference.geo.spelt_crs import registered
print(*epsg_crs(27700).to_degrees([(411000, 371000)]), registered(27700).to_degrees((411000, 371000)))
print(Transformer.from_crs(27700, 4326, always_xy=True).transform(411000, 371000))
"""
own_register = pytest.mark.skipif(
    not Path(pyproj.__file__).with_name("proj_dir").exists(),
    reason="this pyproj has no register of its own, and rightly obeys PROJ_DATA",
)


def python(*arguments, **variables):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, check=False)


@pytest.fixture
def grids(tmp_path):
    """A folder with grids for Britain and France, in PROJ's simplest format, that move everything by a degree."""
    header = b"CTABLE V2.0".ljust(96, b"\0") + struct.pack("<4d2i", *map(radians, (-20, 30, 20, 20)), 3, 3)
    for name in ("uk_os_OSTN15_NTv2_OSGBtoETRS.tif", "fr_ign_ntf_r93.tif"):
        (tmp_path / name).write_bytes(header.ljust(160, b"\0") + struct.pack("<f", radians(1)) * 18)
    return {"PROJ_USER_WRITABLE_DIRECTORY": str(tmp_path)}


@pytest.fixture
def network(tmp_path):
    """The variables that send PROJ to a server of ours for its grids, and the paths that it asks for."""
    asked = []

    class Empty(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Empty) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        endpoint = f"http://127.0.0.1:{server.server_port}"
        variables = {"PROJ_NETWORK": "ON", "PROJ_NETWORK_ENDPOINT": endpoint, "no_proxy": "127.0.0.1"}
        yield variables | {"PROJ_USER_WRITABLE_DIRECTORY": str(tmp_path)}, asked
        server.shutdown()


@own_register
def test_the_corpus_is_built_and_judged_alike_under_foreign_settings_of_proj(tmp_path, grids, network):
    """GMLJP2_CASES has the patterns of the cases; `tox -m versions` gives it all."""
    (tmp_path / "proj.db").write_text("another program's")
    foreign = dict.fromkeys(("PROJ_DATA", "PROJ_LIB", "GDAL_DATA"), str(tmp_path)) | network[0] | grids
    patterns = os.environ.get("GMLJP2_CASES", "dgiwg/crs/* gmljp2/crs/* esm/*corner* *dataset/crs/*").split()
    done = python("-c", HOLD_TO_EXPECTATIONS, *patterns, **foreign)
    lines = done.stdout.splitlines()
    assert (done.returncode, len(lines) > 20) == (0, True), done.stderr
    assert [line for line in lines if not line.endswith(" same")] == []
    assert network[1] == []


def test_an_installed_grid_moves_nothing(grids):
    (ours, projs), (ours_without, projs_without) = (
        python("-c", PLACE_IN_BRITAIN, **variables).stdout.splitlines() for variables in (grids, {})
    )
    assert ours == ours_without
    assert projs != projs_without  # so the grid is one that PROJ would take


def test_no_grid_is_fetched(tmp_path, network):
    site = replace(DGIWG.base.site, epsg=27700, east="411000", north="371000", step_east="1", step_north="1")
    (tmp_path / "gb.jp2").write_bytes(DGIWG.render(replace(DGIWG.base, site=site)).files().data)
    variables, asked = network
    command = [
        "validate",
        "--profile",
        "dgiwg",
        "--allow-crs",
        27700,
        "--format",
        "jsonl",
        tmp_path / "gb.jp2",
    ]
    offline, online = (python("-m", "gmljp2_conformance", *command, **some) for some in ({}, variables))
    assert (online.stdout, asked) == (offline.stdout, [])
    assert '"verdict": "pass"' in online.stdout or "schemas-unavailable" in online.stdout


@own_register
@pytest.mark.parametrize(
    ("kept", "command"),
    [(0, ["validate", CASES["dgiwg/crs/outside-the-tables"].path]), (100_000, ["generate", "{out}"])],
)
def test_a_register_that_cannot_be_read_is_an_error(tmp_path, kept, command):
    for folder in Path(pyproj.__file__).parents[1].glob("pyproj*"):
        shutil.copytree(folder, tmp_path / folder.name, copy_function=os.symlink)
    database = next(tmp_path.rglob("proj.db"))
    start = database.read_bytes()[:kept]
    database.unlink()
    database.write_bytes(start)
    path = os.pathsep.join([str(tmp_path), *sys.path])
    words = (tmp_path / "out" if word == "{out}" else word for word in command)
    done = python("-m", "gmljp2_conformance", *words, PYTHONPATH=path)
    assert done.returncode == 2
    assert "proj" in done.stdout + done.stderr
    assert "Traceback" not in done.stderr


@pytest.fixture
def older_register(monkeypatch):
    """One from before every projected, compound and national vertical CRS."""
    known = {4326, 4258, 4979, 4937, 5773, 3855, 5798, 5714, 5715, 5730}
    monkeypatch.setattr(register, "_STILL_ISSUED", register.crs_codes() - known)
    monkeypatch.setattr(register, "crs_codes", lambda: known)
    monkeypatch.setattr(register, "IN_EVERY_COPY", set())
    crs.epsg_crs.cache_clear()
    crs.same_horizontal_crs.cache_clear()
    yield
    crs.epsg_crs.cache_clear()
    crs.same_horizontal_crs.cache_clear()


@pytest.mark.parametrize(
    "name",
    [
        "dgiwg/crs/outside-the-tables",
        "gmljp2/envelope/in-another-crs",
        "esm/second-version-mapping/metadata-compound-crs",
        "inspire-el/geotiff/tie-points-only",
        "inspire-oi/envelope/in-degrees",
        "inspire-oi/geojp2/control-points",
        "inspire-oi-dataset/delivery/projected",
    ],
)
def test_a_good_file_in_a_crs_newer_than_our_register_is_incomplete(older_register, name):
    result = judge_case(CASES[name])
    assert [rule.id for rule in result.results if rule.status == "fail"] == []
    assert result.verdict == "incomplete"


@pytest.mark.parametrize(
    ("code", "status"), [(b"14999", "not-checked"), (b"16032", "fail"), (b"99999", "fail")]
)
def test_the_finding_names_the_register(tmp_path, code, status):
    data = CASES["dgiwg/crs/outside-the-tables"].path.read_bytes()
    (tmp_path / "a.jp2").write_bytes(data.replace(b"25832", code))
    finding = validate(tmp_path / "a.jp2", "dgiwg")["DGIWG-D.2.4"].findings[0]
    assert (finding.status, finding.code) == (status, "crs-not-registered")
    assert pyproj.database.get_database_metadata("EPSG.VERSION") in finding.message
