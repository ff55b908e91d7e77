"""Generators and validator check each other, on cases built afresh from their recipes."""

import os
import re
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from gmljp2_conformance.expectations import judge_case, mismatches
from gmljp2_corpus.building import all_recipes, write_case
from gmljp2_generators.catalogue import all_families
from gmljp2_generators.scenes.choosing import SeededChooser

SCENES = int(os.environ.get("GMLJP2_SCENES", "1"))


def disagreements(specimen):
    with TemporaryDirectory() as folder:  # pytest's own folders get slow in their thousands
        case = write_case("case", "", specimen, Path(folder))
        return mismatches(case, judge_case(case))


@pytest.mark.parametrize("recipe", all_recipes(), ids=lambda recipe: recipe.id)
def test_recipe_gets_its_expected_result(recipe):
    base = recipe.suit(recipe.family.base)
    specimen = recipe.cook(base)
    assert disagreements(specimen) == {}
    if recipe.change is not None:
        assert specimen.files != recipe.family.valid(base).files, "the fault changes nothing"
        for seed in range(SCENES):
            scene = recipe.suit(recipe.family.draw(SeededChooser(f"{recipe.id} {seed}")))
            assert disagreements(recipe.cook(scene)) == {}, scene


@pytest.mark.parametrize("family", all_families(), ids=lambda family: family.profile)
def test_any_scene_is_valid(family):
    for seed in range(30 * SCENES):
        scene = family.draw(SeededChooser(seed))
        assert disagreements(family.valid(scene)) == {}, scene


def test_case_ids_are_distinct_folders_and_hold_no_verdict():
    ids = [recipe.id for recipe in all_recipes()]
    assert sorted({case_id for case_id in ids if ids.count(case_id) > 1}) == []
    assert [case_id for case_id in ids if not re.fullmatch(r"[a-z0-9-]+(/[a-z0-9-]+){2}", case_id)] == []
    verdicts = {"valid", "invalid", "fail", "fails", "bad", "broken", "illegal", "legal", "ok", "wrong"}
    assert [case_id for case_id in ids if verdicts & set(re.split("[/-]", case_id))] == []
    assert [recipe.id for recipe in all_recipes() if not recipe.description.endswith(".")] == []
