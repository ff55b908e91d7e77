"""The samples that fuzzing starts from: the corpus cases, built afresh."""

from collections.abc import Iterable
from typing import Any

from gmljp2_fuzz.sample import Sample
from gmljp2_generators.recipes.recipe import Recipe

LARGEST = 1 << 17


def seeds_from(recipes: Iterable[Recipe[Any, Any]]) -> list[Sample]:
    samples = (Sample(recipe.family.profile, recipe.build().files) for recipe in recipes)
    return [sample for sample in samples if len(sample.to_bytes()) < LARGEST]
