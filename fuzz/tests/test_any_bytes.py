"""The fuzz targets, for a few seconds and from a fixed seed."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gmljp2_corpus.building import all_recipes
from gmljp2_fuzz import targets
from gmljp2_fuzz.mutation import Mutator
from gmljp2_fuzz.sample import Sample
from gmljp2_fuzz.seeds import seeds_from
from gmljp2_fuzz.targets import TARGETS
from gmljp2_reference import validate
from gmljp2_reference.boxes import file
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.profiles import PROFILES

STARTS = (
    b"",
    b"\0\0\0\x0cjP  \r\n\x87\n",
    b"\xff\x4f\xff\x51",
    b"II*\0",
    b"MM\0+",
    b"<",
    b"Content-Type: multipart/",
)


@pytest.fixture(scope="module")
def seeds():
    return seeds_from(all_recipes()[::10])


@pytest.mark.parametrize("name", TARGETS)
def test_mutated_cases_end_in_a_verdict(seeds, name):
    target, random = TARGETS[name], Random(name)
    own = list(filter(target.takes, seeds))
    mutator = Mutator(target.weights, own, random)
    changed = 0
    for seed in random.choices(own, k=200):
        sample = mutator.mutate(seed)
        changed += sample != seed
        target.run(sample)
    assert changed > 170


@settings(max_examples=100)
@given(st.sampled_from(STARTS), st.binary(max_size=200))
def test_any_bytes_end_in_a_verdict_under_every_profile(start, rest):
    for profile in (None, *PROFILES):
        result = validate(BytesSource(start + rest, "any"), profile, deep=True)
        assert (result.error, result.verdict != "pass") == (None, True), profile


def test_a_target_raises_what_crashed_a_rule(seeds, monkeypatch):
    monkeypatch.setattr(file, "parse_codestream", lambda *_: 1 // 0)
    monkeypatch.setattr(targets, "describe", lambda _: {})
    with pytest.raises(ZeroDivisionError):
        TARGETS["containers"].run(next(seed for seed in seeds if seed.profile == "dgiwg"))


def test_a_sample_survives_its_archive(seeds):
    assert [Sample.from_bytes(seed.to_bytes()) for seed in seeds] == seeds
