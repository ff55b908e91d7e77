from dataclasses import replace

import pytest

from gmljp2_conformance.certification.adapters.reference import reading_for
from gmljp2_conformance.certification.grading.reader import ALL_ABILITIES, grade_reading
from gmljp2_conformance.certification.protocol.reading import Reading
from gmljp2_conformance.certification.reference.reader import read_file
from gmljp2_conformance.certification.tasks.selection import has_truth
from gmljp2_corpus.building import all_recipes, write_case
from gmljp2_generators.recipes.families import INSPIRE_EL, INSPIRE_EL_DATA_SET
from gmljp2_reference.profiles import PROFILES


def reading_of(case):
    companions = {option: case.root / file for option, file in case.companions.items()}
    return reading_for({"input": case.path, "profile": case.profile, "companions": companions})


@pytest.mark.parametrize("profile", [name for name in PROFILES if name != "inspire-oi-dataset"])
def test_the_truth_that_readers_are_held_to_is_in_the_file(profile, tmp_path):
    """An oddity that changes what a file says must declare `truth=` or `misleading=`."""
    recipes = [r for r in all_recipes() if r.family.profile == profile and not r.expect.fails]
    cases = [write_case(r.id, "", r.build(), tmp_path, r.id) for r in recipes if "/utm/" not in r.id]
    checks = [
        (case.id, check)
        for case in filter(has_truth, cases)
        for check in grade_reading(case, reading_of(case), ALL_ABILITIES)
    ]
    assert checks
    assert [f"{name}: {c.message}: {c.expected}, {c.actual}" for name, c in checks if c.deviates] == []


def test_an_inspire_reader_is_held_to_heights_in_metres_if_it_claims_them(tmp_path):
    case = write_case("heights", "", INSPIRE_EL.valid(INSPIRE_EL.base), tmp_path)
    (image,) = read_file(case.path, "inspire-el").images

    def heights(abilities=ALL_ABILITIES, **said):
        checks = grade_reading(case, Reading([replace(image, **said)]), abilities)
        return [(check.outcome, check.requirements) for check in checks if check.aspect == "heights"]

    assert heights() == [("correct", ("INSPIRE-EL-TG7",))]
    assert heights(unit="ft") == heights(scale=0.1) == [("wrong", ("INSPIRE-EL-TG7",))]
    assert heights(["samples"], unit="ft") == []


@pytest.mark.parametrize(
    ("scene", "said", "aspect"),
    [
        ({"unit": "cm"}, {"unit": "m"}, "heights"),
        ({"vertical_crs": 5861}, {"scale": 1, "vertical_epsg": None}, "heights"),
        ({"opacity": "chroma-key"}, {"nodata": None}, "voids"),
        ({"stated_in": ("record",)}, {"vertical_epsg": 5730}, "vertical-crs"),
    ],
)
def test_a_reader_of_a_data_set_is_held_to_what_only_its_documents_say(scene, said, aspect, tmp_path):
    scene = replace(INSPIRE_EL_DATA_SET.base, coverage="option", **scene)
    case = write_case("heights", "", INSPIRE_EL_DATA_SET.valid(scene), tmp_path)
    (image,) = reading_of(case).images

    def outcome(image):
        checks = grade_reading(case, Reading([image]), ALL_ABILITIES)
        return next(check.outcome for check in checks if check.aspect == aspect)

    assert outcome(image) == "correct"
    assert outcome(replace(image, **said)) != "correct"
