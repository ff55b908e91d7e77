"""Where `-o` writes."""

import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def image(lay_out, tile):
    lay_out(".", {"a.jp2": tile})


@pytest.mark.parametrize("output", ["x" * 300, "loop", "a.jp2/report", "absent/report"])
def test_a_path_that_cannot_be_written_is_a_clear_error(validate_here, output):
    Path("loop").symlink_to("loop")
    report = validate_here("--profile", "jp2", "-o", output, "a.jp2")
    assert report.code == 2
    assert f"cannot write {output!r}" in report.stderr


def test_the_longest_name_will_do(validate_here):
    assert validate_here("--profile", "jp2", "-o", "x" * 255, "a.jp2").code == 0
    assert '"verdict": "pass"' in Path("x" * 255).read_text()


def test_a_private_report_stays_private(validate_here):
    Path("report").touch(0o600)
    assert validate_here("--profile", "jp2", "-o", "report", "a.jp2").code == 0
    assert Path("report").stat().st_mode & 0o777 == 0o600


@pytest.mark.skipif(not Path("/dev/stdout").exists(), reason="needs /dev/stdout")
def test_a_log_behind_dev_stdout_keeps_its_past(tmp_path):
    command = [sys.executable, "-m", "gmljp2_conformance", "validate", "-o", "/dev/stdout", "-v", "a.jp2"]
    (tmp_path / "log").write_text("earlier\n")
    with (tmp_path / "log").open("a") as log:
        subprocess.run(command, cwd=tmp_path, stdout=log, check=False)
    earlier, _, report = (tmp_path / "log").read_text().partition("\n")
    assert earlier == "earlier"
    assert "a.jp2" in report


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_xml_is_never_replaced_however_it_starts(validate_here, encoding):
    Path("set.gml").write_text("\r\n <set/>", encoding=encoding)
    assert "one of the inputs" in validate_here("-o", "set.gml", ".").stderr
