"""What can be simulated of Windows on any system."""

import shutil
import sys
from pathlib import Path

import pytest

from gmljp2_conformance.batch.pool import Pool
from gmljp2_conformance.batch.work import Work
from gmljp2_conformance.certification.protocol.templates import (
    command_line,
    command_of,
    settings_of,
    startable,
)


@pytest.fixture
def on_windows(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")


def test_a_path_with_backslashes_starts_at_the_tool_file(tmp_path):
    command = command_of([r"bin\acme.exe", r".\conf.ini", r"a\d", r"C:\data"], tmp_path, {})
    assert command == [str(tmp_path / "bin/acme.exe"), str(tmp_path / "conf.ini"), r"a\d", r"C:\data"]
    assert command_of(r"C:\tools\new.exe", tmp_path, {}) == [r"C:\tools\new.exe"]
    assert settings_of({"env": {"HOME": r"..\home"}}, tmp_path) == {"HOME": str(tmp_path / "../home")}


def test_a_batch_file_is_started_by_its_whole_name(on_windows, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name, path: str(Path(path, f"{name}.cmd")))
    assert startable(["npx", "acme"], {"PATH": str(Path.cwd())}) == [str(Path.cwd() / "npx.cmd"), "acme"]


def test_a_command_to_paste_has_the_quotes_of_cmd(on_windows):
    words = ["gmljp2", r"C:\My tools\a.toml", r"C:\R&D", "--seed=1"]
    assert command_line(words) == r'gmljp2 "C:\My tools\a.toml" "C:\R&D" --seed=1'


def test_there_are_no_more_workers_than_can_be_waited_on(on_windows):
    assert Pool(Work(), 128).capacity <= 63


def test_a_member_may_be_named_as_explorer_shows_it(validate_here, lay_out, tile):
    lay_out("delivery.zip", {"tiles/a.jp2": tile})
    report = validate_here("--profile", "jp2", r"delivery.zip\tiles\a.jp2")
    assert (report.paths, report.verdicts) == (["delivery.zip/tiles/a.jp2"], ["pass"])


def test_workers_may_be_spawned_instead_of_forked(validate_here, lay_out, tile, monkeypatch):
    monkeypatch.setattr("threading.active_count", lambda: 2)
    monkeypatch.delattr("os.fork", raising=False)
    lay_out("d", {"a.jp2": tile, "b.jp2": b"no image"})
    assert validate_here("--profile", "jp2", "--jobs", "2", "d").verdicts == ["pass", "fail"]
