"""Whole groups of numbers at the ends of their range, which random edits seldom bring together."""

import re
from dataclasses import replace
from math import inf, nan

import pytest

from gmljp2_fuzz.mutators.boxes import box_tree
from gmljp2_fuzz.sample import Sample
from gmljp2_fuzz.targets import TARGETS
from gmljp2_generators.recipes.families import DGIWG, ESM, INSPIRE_DATA_SET, INSPIRE_EL
from gmljp2_generators.scenes.placement import RED_SEA_UTM
from gmljp2_reference.tiff.tags import FieldType

SCENES = {
    "projected": (DGIWG, {"site": RED_SEA_UTM}),
    "esm": (ESM, {}),
    "inspire-el": (INSPIRE_EL, {}),
    "data set": (INSPIRE_DATA_SET, {}),
}
GROUPS = ("offsetVector", "pos|posList", "high", r"\w+Corner", "Decimal|Distance|Integer|interval|nilValue")
NUMBERS = (b"0", b"-9e99", b"5e-324", b"1e-160", b"1e9", b"0e999", b"0." + b"0" * 400 + b"1")
MODEL_PIXEL_SCALE, MODEL_TIEPOINT = 33550, 33922


def with_numbers(data, group, number):
    """Zeros stay, so that a grid keeps its axes."""
    if data.startswith(b"\0\0\0\x0cjP"):
        root = box_tree(data)
        for box in root.all("xml "):
            box.payload = with_numbers(box.data, group, number)
        return root.content()

    def replaced(match):
        return match[1] + b" ".join(word if word == b"0" else number for word in match[2].split())

    return re.sub(rb"(<\w+:(?:%s)(?: [^>]*)?>)([^<]+)" % group.encode(), replaced, data)


@pytest.mark.parametrize("group", GROUPS)
@pytest.mark.parametrize("scene", SCENES)
def test_numbers_in_xml_end_in_a_verdict(scene, group):
    family, given = SCENES[scene]
    valid = Sample(family.profile, family.valid(replace(family.base, **given)).files)
    for number in NUMBERS:
        sample = valid
        for name, data in valid.files.contents().items():
            sample = sample.with_file(name, with_numbers(data, group, number))
        TARGETS["xml"].run(sample)


@pytest.mark.parametrize("coverage", ["option", None])
@pytest.mark.parametrize("tag", [MODEL_PIXEL_SCALE, MODEL_TIEPOINT])
def test_numbers_in_geotiff_end_in_a_verdict(tag, coverage):
    for number in (0.0, 5e-324, 1e-160, 1e160, -1.7e308, 1.7e308, inf, nan):
        draft = INSPIRE_EL.render(replace(INSPIRE_EL.base, coverage=coverage))
        draft.ifd.tags[tag] = (FieldType.DOUBLE, [number] * len(draft.ifd.tags[tag][1]))
        TARGETS["xml"].run(Sample(INSPIRE_EL.profile, draft.files()))
