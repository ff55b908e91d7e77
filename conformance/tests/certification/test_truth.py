from dataclasses import replace

import pytest

from gmljp2_conformance.certification.grading.reader import ALL_ABILITIES, grade_reading
from gmljp2_conformance.certification.protocol.reading import Reading
from gmljp2_conformance.certification.reference.reader import read_file
from gmljp2_conformance.certification.tasks.selection import has_truth
from gmljp2_corpus.building import all_recipes, write_case
from gmljp2_generators.recipes.families import INSPIRE_EL
from gmljp2_reference.profiles import PROFILES


@pytest.mark.parametrize("profile", [name for name in PROFILES if name != "inspire-oi-dataset"])
def test_the_truth_that_readers_are_held_to_is_in_the_file(profile, tmp_path):
    """An oddity that changes what a file says must declare `truth=` or `misleading=`."""
    recipes = [r for r in all_recipes() if r.family.profile == profile and not r.expect.fails]
    cases = [write_case(r.id, "", r.build(), tmp_path, r.id) for r in recipes if "/utm/" not in r.id]
    checks = [
        (case.id, check)
        for case in filter(has_truth, cases)
        for check in grade_reading(case, read_file(case.path, profile), ALL_ABILITIES)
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
