import subprocess
import sys


def pytest_on(folder, source):
    (folder / "test_mine.py").write_text(source)
    command = [sys.executable, "-m", "pytest", "-v", "--strict-markers", "-p", "no:cacheprovider"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def test_a_test_runs_once_for_each_chosen_case(tmp_path):
    run = pytest_on(
        tmp_path,
        "import pytest\n"
        "@pytest.mark.gmljp2_cases(case='dgiwg/opacity/*-channel', valid=True)\n"
        "def test_size(gmljp2_case):\n"
        "    assert gmljp2_case.path.is_file() and gmljp2_case.truth['images'][0]['width'] == 48\n",
    )
    assert "test_size[dgiwg/opacity/rgb-channel] PASSED" in run.stdout
    assert "2 passed" in run.stdout


def test_a_filter_that_matches_nothing_is_an_error(tmp_path):
    run = pytest_on(
        tmp_path, "import pytest\n@pytest.mark.gmljp2_cases(profile='dgwig')\ndef test_a(gmljp2_case): 1/0\n"
    )
    assert run.returncode == 2
    assert "no case is left with the profile 'dgwig'" in run.stdout


def test_it_imports_nothing_for_those_who_do_not_use_it(tmp_path):
    run = pytest_on(
        tmp_path,
        "import sys\n"
        "def test_modules():\n"
        "    ours = {name for name in sys.modules if name.startswith('gmljp2')}\n"
        "    assert ours == {'gmljp2_corpus', 'gmljp2_corpus.pytest_plugin'}\n",
    )
    assert "1 passed" in run.stdout, run.stdout
