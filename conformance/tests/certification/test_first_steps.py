"""What a vendor meets before the first report."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from gmljp2_corpus.manifest import SHIPPED

EXAMPLE = Path(__file__).parents[3] / "examples/gdal-templates/tool.toml"
GREY = "dgiwg/colour/grey"
BLACK = "open('image.pgm', 'wb').write(b'P5 48 32 255 ' + bytes(48 * 32))"
HANDSHAKE = {"protocol": 1, "version": "1", "roles": {"validator": {"requirements": ["*"]}}}
# Both tell of their environment in the one place that `smoke` prints before any task.
NAME = "' '.join(os.environ.get(name, 'unset') for name in ('DATA', 'GONE', 'LONGER'))"
ENV = '[env]\nDATA = "./data"\nGONE = false\nLONGER = "new:{inherited}"\n'


def reader(tmp_path, script, more=""):
    (tmp_path / "tool.py").write_text(f"import os, sys\n{script}")
    table = '[reader]\ncommand = ["{python}", "./tool.py", "{input}"]\nabilities = ["samples"]\n'
    (tmp_path / "tool.toml").write_text(f'name = "t"\nversion = "1"\n{table}{more}')
    return "tool.toml"


def test_smoke_shows_stderr_and_does_not_blame_a_tool_that_is_always_wrong(gmljp2, tmp_path):
    ended = gmljp2(
        "smoke", reader(tmp_path, f"print('cannot find \\x1b[2Jproj.db', file=sys.stderr)\n{BLACK}")
    )
    assert ended.exit_code == 0
    assert r"stderr: cannot find \x1b[2Jproj.db" in ended.output
    assert "more often the set-up than the tool" in ended.output
    assert "The adapter works" not in ended.output


def test_smoke_warns_of_a_stack_trace_on_a_broken_file(gmljp2, tmp_path):
    ended = gmljp2(
        "smoke", reader(tmp_path, f"assert open(sys.argv[1], 'rb').read()[4:8] == b'jP  '\n{BLACK}")
    )
    assert "(a broken file): crashed" in ended.output
    assert "A stack trace counts as a crash" in ended.output


def test_smoke_does_not_take_a_refused_broken_file_for_an_answer(gmljp2, tmp_path):
    ended = gmljp2("smoke", reader(tmp_path, "sys.exit('no licence')"))
    assert (ended.exit_code, "(a broken file): correct" in ended.output) == (2, True)


@pytest.mark.parametrize("way", ["templates", "adapter"])
def test_env_sets_extends_and_removes_variables(gmljp2, tmp_path, monkeypatch, way):
    monkeypatch.setenv("GONE", "here")
    monkeypatch.setenv("LONGER", "old")
    if way == "templates":
        reader(tmp_path, f"sys.exit({NAME})", ENV)
    else:
        (tmp_path / "tool.py").write_text(
            f"import json, os\nprint(json.dumps({HANDSHAKE} | {{'name': {NAME}}}))"
        )
        (tmp_path / "tool.toml").write_text(f'adapter = ["{{python}}", "./tool.py"]\n{ENV}')
    assert f"{tmp_path / 'data'} unset new:old" in gmljp2("smoke", "tool.toml").output


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ("A = 1", "put it in quotes"),
        ('A = "{input}"', "unknown placeholder"),
        ('"A=B" = ""', "cannot be set"),
    ],
)
def test_a_bad_variable_gets_a_clear_error(gmljp2, tmp_path, entry, said):
    ended = gmljp2("smoke", reader(tmp_path, "", f"[env]\n{entry}"))
    assert (ended.exit_code, said in ended.output) == (2, True)


@pytest.mark.parametrize("tool", ["gdal", "gdal-cli"])
def test_another_programs_proj_data_does_not_condemn_gdal(gmljp2, tmp_path, monkeypatch, tool):
    (tmp_path / "proj.db").write_text("of another version")
    for name in ("PROJ_DATA", "PROJ_LIB"):
        monkeypatch.setenv(name, str(tmp_path))
    ended = gmljp2("smoke", tool, "--role", "reader")
    if ended.exit_code == 3:
        pytest.skip(ended.output)
    assert f"reader {GREY}: correct" in ended.output


def test_a_kit_of_some_cases_is_incomplete(gmljp2, certified, tmp_path):
    assert "matches 'typo'" in gmljp2("kit", "kit", "--profile", "dgiwg", "--case", "typo").output
    gmljp2("kit", "kit", "--profile", "dgiwg", "--role", "validator", "--case", GREY)
    (answer,) = (tmp_path / "kit").glob("*/*/answer")
    (answer / "answer.json").write_text('{"verdict": "pass"}')
    code, result = certified("kit")
    assert (code, [(case["id"], case["outcome"]) for case in result["cases"]]) == (3, [(GREY, "correct")])


def test_the_reference_adapter_can_be_started_by_hand(tmp_path):
    task = {"id": "a", "role": "reader", "profile": "dgiwg", "input": str(SHIPPED / f"{GREY}.jp2")}
    lines = [{"protocol": 1}, task | {"answer": str(tmp_path), "companions": {}, "options": {}}]
    command = [sys.executable, "-m", "gmljp2_conformance", "adapter", "reference"]
    said = subprocess.run(
        command, input="\n".join(map(json.dumps, lines)), capture_output=True, text=True, check=True
    )
    declaration, answer = map(json.loads, said.stdout.splitlines())
    assert (declaration["name"], answer["status"], answer["images"][0]["epsg"]) == ("reference", "ok", 4326)


@pytest.mark.skipif(not shutil.which("gdal_translate"), reason="needs gdal_translate")
def test_the_example_writer_writes_conforming_files(certified):
    _, result = certified(
        EXAMPLE, "--role", "writer", "--case", GREY, "--case", "dgiwg/classification/secret"
    )
    assert result["roles"][0]["outcomes"] == {"correct": 2}


@pytest.mark.parametrize(("jobs", "threads"), [(1, "8"), (2, "1")])
def test_copies_that_work_side_by_side_get_one_thread_each(certified, tmp_path, monkeypatch, jobs, threads):
    monkeypatch.setenv("GMLJP2_THREADS", "8")
    told = tmp_path / "told"
    tool = reader(tmp_path, f"open({str(told)!r}, 'w').write(os.environ['GMLJP2_THREADS'])")
    certified(tool, "--case", GREY, "--jobs", jobs)
    assert told.read_text() == threads
