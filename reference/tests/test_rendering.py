import shutil
import subprocess
from dataclasses import replace
from struct import pack
from typing import get_args

import numpy as np
import pytest

from gmljp2_generators.catalogue import all_faults
from gmljp2_generators.recipes.families import DGIWG, JP2
from gmljp2_generators.scenes.choosing import SeededChooser
from gmljp2_generators.scenes.picture import Colour, Opacity
from gmljp2_generators.scenes.truth import digest
from gmljp2_reference.boxes.file import jp2_file
from gmljp2_reference.codestream.encoder import encode
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.read.rendering import render

FAULTS = {fault.id: fault for fault in all_faults()}
ODDITIES = [
    fault
    for fault in FAULTS.values()
    if fault.family in (JP2, DGIWG) and not fault.expect.fails and not fault.misleading and not fault.options
]


def rendered(data, reduce=0):
    return list(render(jp2_file(Delivery(BytesSource(data))), reduce))


def assert_shows_the_truth(specimen):
    for layer, truth in zip(rendered(specimen.files.data), specimen.truth["layers"], strict=True):
        assert list(layer.codestreams) == truth["codestreams"]
        assert [digest(plane.samples) for plane in layer.channels] == truth["channel_digests"]
        assert (layer.opacity and digest(layer.transparent)) == truth["transparent_digest"]


@pytest.mark.parametrize("opacity", get_args(Opacity))
@pytest.mark.parametrize("colour", get_args(Colour))
def test_a_scene_shows_its_truth(colour, opacity):
    for seed in range(2):
        scene = JP2.draw(SeededChooser(f"{colour} {opacity} {seed}"))
        assert_shows_the_truth(JP2.valid(replace(scene, colour=colour, opacity=opacity)))


@pytest.mark.parametrize("oddity", ODDITIES, ids=lambda fault: fault.id)
def test_a_legal_oddity_changes_nothing_that_is_shown(oddity):
    assert_shows_the_truth(oddity.build())


def test_opacity_at_half_the_resolution_is_spread_over_the_colours():
    draft = JP2.render(replace(JP2.base, opacity="codestream"))
    alpha = draft.scene.pictures[0].alpha
    coarse = alpha.samples[::2, ::2]
    draft.boxes.all("jp2c")[1].payload = encode([coarse], [alpha.component], draft.scene.coding)
    draft.boxes.first("creg").payload = pack(">HH H4B H4B", 1, 1, 0, 1, 1, 0, 0, 1, 2, 2, 0, 0)
    (layer,) = rendered(draft.files().data)
    assert np.array_equal(layer.opacity.samples, coarse.repeat(2, 0).repeat(2, 1))


def test_a_reduced_layer_has_one_size_for_all_its_planes():
    scene = replace(
        JP2.base, colour="sycc", opacity="codestream", subsampling=((1, 1), (2, 2), (2, 2)), width=47
    )
    (layer,) = rendered(JP2.valid(scene).files.data, reduce=1)
    assert [plane.samples.shape for plane in (*layer.channels, layer.opacity)] == [(16, 24)] * 4


@pytest.mark.parametrize(
    "case",
    [
        "jp2/cmap/component",
        "jp2/cmap/column",
        "jp2/cdef/channel",
        "jp2/pclr/no-entries",
        "jpx/opct/key-narrow",
        "jpx/creg/zero-step",
        "jpx/creg/unknown-codestream",
    ],
)
def test_boxes_that_leave_the_picture_open_are_a_clear_error(case):
    with pytest.raises(DecodeError):
        rendered(FAULTS[case].build().files.data)


@pytest.mark.skipif(not shutil.which("opj_decompress"), reason="needs OpenJPEG's opj_decompress")
@pytest.mark.parametrize(("name", "tolerance"), [("file2", 2), ("file3", 2), ("file4", 0), ("file9", 0)])
def test_iso_files_look_as_openjpeg_shows_them(samples, tmp_path, name, tolerance):
    """sYCC with its channels reversed, subsampled sYCC, grey and a palette. OpenJPEG truncates sYCC."""
    path = samples / "iso-15444-4" / f"{name}.jp2"
    subprocess.run(
        ["opj_decompress", "-i", path, "-o", tmp_path / "out.raw"], check=True, capture_output=True
    )
    (layer,) = rendered(path.read_bytes())
    ours = np.stack([plane.samples for plane in layer.shown()])
    theirs = np.fromfile(tmp_path / "out.raw", np.uint8).reshape(ours.shape)
    assert np.abs(ours - theirs).max() <= tolerance
