"""Tool files and waivers as people type and save them."""

from pathlib import Path

import pytest

VALIDATOR = """
name = "acme"
version = "1"
[validator]
command = ["{python}", "-c", ""]
requirements = """
WAIVER = '[[deviation]]\nreason = "Agreed."\ncases = ["dgiwg/color/*"]\n'


@pytest.fixture
def certify(gmljp2):
    def run(text, *options, name="tool.toml"):
        Path(name).write_text(text)
        return gmljp2("certify", name, "--profile", "jp2", "--out", "out", "--jobs", 1, *options)

    return run


def test_a_requirement_that_does_not_exist_is_named(certify):
    said = certify(VALIDATOR + '["JP2-I.5.1", "JP2-I.5.3,2"]').stderr
    assert "'JP2-I.5.3,2' of 'requirements' matches no requirement ID; is it 'JP2-I.5.3.2'?" in said
    assert "'JP2-I.5.1'" not in said


def test_also_where_it_is_the_only_one(certify):
    ended = certify(VALIDATOR + '["jp2-*"]')
    assert ended.exit_code == 2
    assert "is it 'JP2-*'?" in ended.stderr


def test_notepads_names_will_do_and_an_idle_waiver_is_named(certify):
    Path("waivers.toml.txt").write_text(WAIVER)
    ended = certify(VALIDATOR + '["JP2-*"]', "--waivers", "waivers.toml.txt", name="tool.toml.txt")
    assert "waiver 1 ('Agreed.') applies to no deviation" in ended.stderr


@pytest.mark.parametrize(
    ("saved", "given", "hint"),
    [("w.toml.txt", "w.toml", "there is a w.toml.txt"), ("w.txt", "w.txt", "must end in .toml")],
)
def test_a_misnamed_file_gets_a_hint(certify, saved, given, hint):
    Path(saved).write_text(WAIVER)
    assert hint in certify(VALIDATOR + '["JP2-*"]', "--waivers", given).stderr


@pytest.mark.parametrize(
    "line",
    [
        r'adapter = "C:\tools\bin\new.exe"',
        r'adapter = "bin\new.exe"',
        r'adapter = ["{python}", "C:\temp\run.py"]',
        'adapter = "{python}"\n' + r'env.HOME = "D:\files"',
    ],
)
def test_a_windows_path_in_double_quotes_gets_a_hint(certify, line):
    ended = certify(line)
    assert ended.exit_code == 2
    assert "single quotes" in ended.stderr


def test_a_program_that_only_the_current_folder_has_is_refused_at_once(certify, monkeypatch):
    Path("acme").touch(0o755)
    monkeypatch.setenv("PATH", ".")
    assert "write ./acme" in certify('adapter = "acme"').stderr


def test_a_fence_that_was_copied_with_an_example_is_named(certify):
    assert "take out the ``` lines" in certify('```toml\nadapter = "acme"\n```').stderr
