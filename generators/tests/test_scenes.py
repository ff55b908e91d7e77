import numpy as np
import pytest
from hypothesis import find, given, settings

from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_generators.scenes.choosing import SeededChooser
from gmljp2_generators.scenes.scene import Scene
from gmljp2_generators.strategies import broken_files, scenes, valid_files


@settings(max_examples=40)
@given(scenes(DGIWG))
def test_a_flip_swap_or_shift_shows(scene):
    picture = scene.pictures[0]
    channels = picture.channels()
    assert picture.width != picture.height
    for moved in (
        channels[0][::-1],
        channels[0][:, ::-1],
        np.roll(channels[0], 1, 0),
        np.roll(channels[0], 1, 1),
    ):
        assert (moved != channels[0]).mean() > 0.03
    assert len({channel.tobytes() for channel in channels}) == len(channels)


def test_truth_of_the_base_scene():
    (image,) = Scene().truth()["images"]
    assert image["geotransform"] == [10.25, 0.001, 0, 47.74975, 0, -0.0005]
    assert (image["probes"][3]["x"], image["probes"][3]["y"]) == (10.2975, 47.734)


def test_seeded_choices_cover_their_range():
    choose = SeededChooser(3)
    assert {choose.integer(-1, 2) for _ in range(60)} == {-1, 0, 1, 2}


def test_strategies_shrink_to_a_plain_scene():
    example = find(valid_files("dgiwg"), lambda example: example.scene.opacity == "chroma-key")
    assert (example.scene.colour, example.scene.images, example.specimen.expect.fails) == ("grey", 1, set())


@settings(max_examples=10)
@given(broken_files("dgiwg", "DGIWG-A.3.1.6"))
def test_broken_files_break_the_requirement_asked_for(example):
    assert "DGIWG-A.3.1.6" in example.specimen.expect.fails
    assert not example.specimen.truth_holds


def test_strategy_for_an_unknown_requirement_is_an_error():
    with pytest.raises(ValueError, match=r"no fault for DGIWG-Z\.9"):
        broken_files("dgiwg", "DGIWG-Z.9")


def test_an_edit_that_matches_nothing_is_an_error():
    with pytest.raises(LookupError, match="gml:high"):
        XmlDraft("<gml:low/>").set_text("//gml:high", "1 1")
