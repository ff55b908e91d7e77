"""The valid codestream cases cover Part 1, and hold the samples that their scenes say."""

from itertools import combinations, product

import numpy as np
import pytest

from gmljp2_corpus.building import all_recipes
from gmljp2_corpus.cases.coding_pairs import ROWS
from gmljp2_generators.recipes.families import CODESTREAM
from gmljp2_generators.scenes.choosing import SeededChooser
from gmljp2_generators.scenes.coding_options import OPTIONS
from gmljp2_reference.boxes.file import codestreams
from gmljp2_reference.codestream.decoder import decode
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import BytesSource

CASES = [recipe for recipe in all_recipes() if recipe.family is CODESTREAM]


def first_codestream(specimen):
    return codestreams(Delivery(BytesSource(specimen.files.data)))[0]


def peak_error(scene):
    codestream = first_codestream(CODESTREAM.valid(scene))
    planes = zip(decode(codestream.source, codestream), scene.streams[0].bands, strict=True)
    return max(np.abs(plane - band.samples).max(initial=0) for plane, band in planes)


def test_every_pair_of_coding_options_has_a_case():
    rows = [
        [next((word for word in row.split("-") if word in option), None) for option in OPTIONS]
        for row in ROWS
    ]
    missing = [
        (one or f"no {'/'.join(first)}", other or f"no {'/'.join(second)}")
        for (i, first), (j, second) in combinations(enumerate(OPTIONS), 2)
        for one, other in product((None, *first), (None, *second))
        if not any((row[i], row[j]) == (one, other) for row in rows)
    ]
    assert missing == []


def test_every_marker_is_in_a_valid_case_in_each_header_that_allows_it():
    found = [first_codestream(recipe.build()) for recipe in CASES if recipe.id.startswith("jp2/coding/")]
    main = {segment.name for codestream in found for segment in codestream.main.segments}
    parts = [part for codestream in found for part in codestream.tile_parts]
    first = {segment.name for part in parts if not part.index for segment in part.header.segments}
    either = {"COD", "COC", "QCD", "QCC", "RGN", "POC", "COM"}
    assert main == either | {"SOC", "SIZ", "TLM", "PLM", "PPM", "CRG"}
    assert first == either | {"SOT", "SOD", "PLT", "PPT"}
    assert any(segment.name == "POC" for part in parts if part.index for segment in part.header.segments)


@pytest.mark.parametrize("recipe", CASES, ids=lambda recipe: recipe.id)
def test_case_decodes_to_its_scene(recipe):
    scene = recipe.suit(CODESTREAM.base)
    assert peak_error(scene) <= scene.tolerance


def test_any_coded_scene_decodes_within_its_tolerance():
    for seed in range(25):
        scene = CODESTREAM.draw(SeededChooser(seed))
        assert peak_error(scene) <= scene.tolerance, scene
