"""The large cases. Only cheap ones are built here."""

import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from hashlib import sha256

import pytest

from gmljp2_corpus import large
from gmljp2_corpus.exporting import export_folder
from gmljp2_corpus.generating import fresh_case
from gmljp2_corpus.selection import select
from gmljp2_generators.scenes.large import patchwork
from gmljp2_reference import Status, validate

RECIPES = {recipe.id: recipe for recipe in large.LARGE_RECIPES}
BANDS = RECIPES["jp2/large/many-bands"]


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(large, "cache_folder", lambda: tmp_path / "cache")
    return tmp_path / "cache"


def test_a_case_is_built_once_and_again_if_damaged_or_changed(cache, monkeypatch):
    with ThreadPoolExecutor(2) as pool:
        one, other = pool.map(lambda recipe: recipe.case(), [BANDS] * 2)
    assert (one, list(cache.iterdir())) == (other, [one.root])
    written = one.path.stat().st_mtime_ns
    assert BANDS.case().path.stat().st_mtime_ns == written
    one.path.write_bytes(b"damaged")
    assert (BANDS.case(), one.damaged_files()) == (one, [])
    monkeypatch.setattr(large, "_sources_hash", lambda: "edited")
    assert BANDS.case().root != one.root


def test_a_selection_builds_only_what_it_names(cache):
    (case,) = select(case=BANDS.id, large=True)
    assert (len(case.truth["images"][0]["components"]), len(list(cache.iterdir()))) == (36, 1)


@pytest.mark.skipif(sys.platform != "linux", reason="counts on a file system with sparse files")
def test_a_gap_is_legal_and_takes_no_room_in_a_copy(tmp_path):
    case = replace(RECIPES["jp2/large/beyond-4-gib"], gap=1 << 25).case()
    export_folder([case], tmp_path / "copy")
    copy = replace(case, root=tmp_path / "copy")
    assert (copy.damaged_files(), validate(copy.path, "jp2", deep=True).ids(Status.FAIL)) == ([], set())
    assert sha256(copy.path.read_bytes()).hexdigest() == case.hashes[case.file]
    assert copy.path.stat().st_blocks * 512 < copy.path.stat().st_size // 8


def test_no_two_fields_of_a_patchwork_are_alike():
    samples = patchwork(2048, 1024, -412, 4807, seed=1)
    fields = {samples[top:, left:][:512, :512].tobytes() for top in (0, 512) for left in range(0, 2048, 512)}
    assert (len(fields), samples.min() >= -412, samples.max() <= 4807) == (8, True, True)


def test_a_fresh_case_follows_from_its_seed_and_number(tmp_path):
    def hashes(folder, seed):
        return [list(fresh_case(tmp_path / folder, "esm", seed, n).hashes.values()) for n in range(2)]

    assert hashes("a", 1) == hashes("b", 1) != hashes("c", 2)
