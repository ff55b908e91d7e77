"""Trouble of the machine or of the output is exit code 2: never 1, never a failure, and never a traceback."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from gmljp2_reference import validate
from gmljp2_reference.tiff import geotiff

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full, bash and ulimit")

# A command in the place of a real one, for trouble that cannot be timed or brought about.
TROUBLED = """
import os, signal, sys
from gmljp2_conformance.cli import main
from gmljp2_conformance.commands.info import command
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
command.callback = lambda **_: exec(os.environ["TROUBLE"])
main(["info", "a.jp2"])
"""
KERNEL = """
from gmljp2_reference.codestream.compiler import compiled

@compiled
def twice(number):
    return 2 * number

print(twice(21), sum(twice.stats.cache_hits.values()))
"""


@pytest.fixture(autouse=True)
def image(lay_out, tile, tmp_path, monkeypatch):
    lay_out(".", {"a.jp2": tile, "d/a.jp2": tile, "d/notes.txt": b"skipped"})
    monkeypatch.chdir(tmp_path)


def shell(line, **variables):
    script = f'python() {{ "$PYTHON" "$@"; }}; gmljp2() {{ python -m gmljp2_conformance "$@"; }}; {line}'
    # Under `ulimit -f`, Python would leave bytecode that is cut short, and no later run could import that module.
    environment = os.environ | {"PYTHON": sys.executable, "PYTHONDONTWRITEBYTECODE": "1"} | variables
    return subprocess.run(["bash", "-c", script], env=environment, capture_output=True, check=False)


@pytest.mark.parametrize(
    "line",
    [
        "info a.jp2 >/dev/full",
        "corpus list >/dev/full",
        "--version >/dev/full",
        "validate --profile jp2 a.jp2 >&-",
    ],
)
def test_output_that_is_lost_is_an_error(line):
    done = shell(f"gmljp2 {line}")
    assert done.returncode == 2
    assert re.fullmatch(rb"Error: cannot write the output: [\w ]+\n", done.stderr)


@pytest.mark.parametrize("where", ["2>&-", "2>/dev/full", ">&- 2>&-"])
def test_the_report_is_written_though_the_messages_are_lost(where):
    assert shell(f"gmljp2 validate --profile jp2 -v --format json -o report d {where}").returncode == 2
    assert [file["verdict"] for file in json.loads(Path("report").read_text())["files"]] == ["pass"]


def test_a_closed_stream_that_is_not_needed_is_no_trouble():
    assert shell("gmljp2 validate --profile jp2 a.jp2 2>&-").returncode == 0


def test_a_reader_that_leaves_ends_the_run_quietly():
    paths = " d/a.jp2" * 500
    done = shell(f"set -o pipefail; gmljp2 validate --profile jp2 --format jsonl {paths} | head -1")
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_redirected_report_is_utf_8_whatever_the_locale(tile):
    Path("Orléans.jp2").write_bytes(tile)
    page = shell("gmljp2 validate --format html Orl*.jp2", PYTHONIOENCODING="cp1252").stdout
    assert page.decode().lower().count('charset="utf-8"') == 1


@pytest.mark.parametrize(
    ("limit", "trouble", "said"),
    [
        ("unlimited", "os.kill(os.getpid(), signal.SIGINT); signal.pause()", "interrupted"),
        ("unlimited", "bytes(1 << 60)", "out of memory"),
        ("unlimited", "open('absent/file')", "absent/file: No such file"),
        (
            "unlimited",
            "raise ValueError('no http://u:PW@127.0.0.1/a?sig=S')",
            "no http://127.0.0.1/a(?!.*sig=S)",
        ),
        ("unlimited", "import absent_library", "absent_library"),
        ("8000000", "os.kill(os.getpid(), signal.SIGSEGV)", "signal 11"),
        ("8000000", "os._exit(1)", "limit on memory"),
        ("8000000", "os.kill(os.getppid(), signal.SIGINT); signal.pause()", "interrupted"),
    ],
)
def test_any_command_says_it_in_one_line(limit, trouble, said):
    done = shell(f'ulimit -c 0 -v {limit}; python -c "$SCRIPT"', SCRIPT=TROUBLED, TROUBLE=trouble)
    assert done.returncode == 2
    assert re.fullmatch(f"Error: .*{said}.*\n", done.stderr.decode())


def test_a_worker_that_spins_without_memory_is_ended():
    script = """
import resource, psutil
from gmljp2_conformance import cli, memory
from gmljp2_reference.engine import runner
def spin(*_):
    resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms,) * 2)
    while True: pass
runner._run, memory._LOOK_SECONDS, memory._STUCK_CPU_SECONDS = spin, 0.2, 0.1
cli.main(["validate", "a.jp2"])
"""
    done = shell('ulimit -c 0 -v 8000000; ulimit -St 30; python -c "$SCRIPT"', SCRIPT=script)
    assert done.returncode == 2
    assert b"2 workers died while judging this file; the last was ended by signal 9" in done.stdout


def test_under_a_limit_a_failure_is_still_a_failure():
    Path("b.jp2").write_bytes(b"no image")
    assert shell("ulimit -v 8000000; gmljp2 validate b.jp2").returncode == 1


def test_libxml2_out_of_memory_is_no_defect_of_the_document():
    script = """
import resource, psutil
from gmljp2_reference.io.xml import parse_xml
data = b"<a>" + b"<b c='d'/>" * 300_000 + b"</a>"
most = psutil.Process().memory_info().vms + (30 << 20)
resource.setrlimit(resource.RLIMIT_AS, (most, most))
print(parse_xml(data, "big").defects)
"""
    assert b"MemoryError: libxml2" in shell('python -c "$SCRIPT"', SCRIPT=script).stderr


def test_tifffile_out_of_memory_is_no_defect_of_the_file(monkeypatch):
    monkeypatch.setattr("tifffile.TiffFile", lambda *_, **__: bytes(1 << 60))
    with pytest.raises(MemoryError):
        geotiff.open_tiff(None)


def test_the_codec_does_without_a_cache_that_is_full_or_damaged():
    Path("kernel.py").write_text(KERNEL)

    def answer_and_hits(before=""):
        return shell(f"{before} python kernel.py", NUMBA_CACHE_DIR=str(Path("cache").absolute())).stdout

    assert answer_and_hits("ulimit -f 1;") == b"42 0\n"
    assert answer_and_hits() == b"42 0\n"
    for entry in Path("cache").rglob("*.nb[ci]"):
        entry.write_bytes(entry.read_bytes()[:200])
    assert answer_and_hits() == b"42 0\n"
    assert answer_and_hits() == b"42 1\n"


def test_a_file_on_which_memory_runs_out_has_no_failures(monkeypatch):
    monkeypatch.setattr("gmljp2_reference.engine.runner._run", lambda *_: bytes(1 << 60))
    result = validate("a.jp2", "dgiwg")
    assert (result.verdict, result.error, result.results) == ("error", "out of memory", ())
