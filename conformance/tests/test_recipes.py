"""Generators and validator check each other, on cases built afresh from their recipes."""

import os
import re

import pytest

from gmljp2_conformance.expectations import judge_case, mismatches
from gmljp2_corpus.building import all_recipes, write_case
from gmljp2_generators.catalogue import all_families, all_faults
from gmljp2_generators.choosing import SeededChooser

SCENES = int(os.environ.get("GMLJP2_SCENES", "2"))


def disagreements(specimen, folder):
    case = write_case("case", "", specimen, folder)
    return mismatches(case, judge_case(case))


@pytest.mark.parametrize("recipe", all_recipes(), ids=lambda recipe: recipe.id)
def test_case_gets_its_expected_result(recipe, tmp_path):
    assert disagreements(recipe.build(), tmp_path) == {}


@pytest.mark.parametrize("fault", all_faults(), ids=lambda fault: fault.id)
def test_fault_holds_on_other_scenes(fault, tmp_path):
    for seed in range(SCENES):
        scene = fault.suit(fault.family.draw(SeededChooser(f"{fault.id} {seed}")))
        assert disagreements(fault.cook(scene), tmp_path / str(seed)) == {}, scene


@pytest.mark.parametrize("family", all_families(), ids=lambda family: family.profile)
def test_any_scene_is_valid(family, tmp_path):
    for seed in range(20 * SCENES):
        scene = family.draw(SeededChooser(seed))
        assert disagreements(family.valid(scene), tmp_path / str(seed)) == {}, scene


@pytest.mark.parametrize("fault", all_faults(), ids=lambda fault: fault.id)
def test_fault_changes_the_files(fault):
    scene = fault.suit(fault.family.base)
    assert fault.cook(scene).files != fault.family.valid(scene).files


def test_case_ids_are_distinct_folders_and_hold_no_verdict():
    ids = [recipe.id for recipe in all_recipes()]
    assert sorted({case_id for case_id in ids if ids.count(case_id) > 1}) == []
    assert [case_id for case_id in ids if not re.fullmatch(r"[a-z0-9-]+(/[a-z0-9-]+){2}", case_id)] == []
    verdicts = {
        "valid",
        "invalid",
        "fail",
        "fails",
        "bad",
        "broken",
        "illegal",
        "legal",
        "ok",
        "wrong",
        "warns",
    }
    assert [case_id for case_id in ids if verdicts & set(re.split("[/-]", case_id))] == []
    assert [recipe.id for recipe in all_recipes() if not recipe.description.endswith(".")] == []
