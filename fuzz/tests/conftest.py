import shutil

import pytest

from gmljp2_fuzz.capped import validate_capped


@pytest.fixture
def judged(tmp_path):
    """Judges `Files` under the caps, and returns the verdict with all that the findings say."""
    folder = tmp_path / "delivery"

    def judge(files, profile, **options):
        named = {option: folder / name for option, name in files.companions.items()}
        result = validate_capped(files.write(folder), profile, **named, **options)
        assert result.error is None
        return result.verdict, "\n".join({f.message: None for rule in result.results for f in rule.findings})

    yield judge
    shutil.rmtree(folder, ignore_errors=True)  # some of these files are large
