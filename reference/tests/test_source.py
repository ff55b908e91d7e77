"""Range reads of a local file."""

import os
from random import Random

import pytest

from gmljp2_reference.io.source import FileSource

DATA = Random(0).randbytes(40_000)
RANGES = [
    (0, 0),
    (0, 8),
    (16_380, 4),
    (16_380, 5),
    (16_384, 9),
    (20_000, 2),
    (30_000, 2),
    (20_004, 1020),
    (20_004, 1021),
    (19_999, 2),
    (5, 30_000),
    (39_998, 9),
    (40_001, 2),
    (7, -1),
]


@pytest.mark.parametrize("size", [0, 100, len(DATA)])
def test_a_range_is_that_of_the_bytes(tmp_path, size):
    (tmp_path / "a").write_bytes(DATA[:size])
    with FileSource(tmp_path / "a") as source:
        assert [source.read(*span) for span in RANGES] == [DATA[:size][at:][: max(n, 0)] for at, n in RANGES]


@pytest.mark.skipif(not hasattr(os, "pread"), reason="needs pread")
def test_a_read_that_the_system_cuts_short_is_continued(tmp_path, monkeypatch):
    (tmp_path / "a").write_bytes(DATA)
    pread = os.pread
    monkeypatch.setattr(os, "pread", lambda file, length, offset: pread(file, min(length, 10), offset))
    with FileSource(tmp_path / "a") as source:
        assert source.read(3, 39_000) == DATA[3:39_003]


def test_a_file_that_shrinks_is_an_error(tmp_path):
    (tmp_path / "a").write_bytes(DATA)
    with FileSource(tmp_path / "a") as source:
        os.truncate(tmp_path / "a", 20_000)
        with pytest.raises(OSError, match="changed while it was read"):
            source.read(19_990, 100)
