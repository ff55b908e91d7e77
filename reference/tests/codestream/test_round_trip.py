"""What the encoder writes, the decoder reads back and the rules accept."""

import hashlib
import os
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from gmljp2_reference.codestream.decoder import DecodeError, decode_tiles
from gmljp2_reference.codestream.encoder import encode, plane_shapes
from gmljp2_reference.codestream.parameters import PROGRESSIONS, Coding, Component, Override, Volume
from gmljp2_reference.codestream.parser import parse_codestream
from gmljp2_reference.codestream.walk import loss_in
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import BytesSource


def pairs(low, high):
    return st.tuples(st.integers(low, high), st.integers(low, high))


def maybe(strategy):
    return st.none() | strategy


LEVELS = st.integers(0, 5)
BLOCKS = st.sampled_from([(64, 64), (4, 4), (8, 32), (16, 4), (1024, 4)])
STYLES = st.integers(0, 63)
PRECINCTS = maybe(st.tuples(pairs(0, 5), pairs(2, 5), pairs(1, 6)))
ORDERS = st.sampled_from(PROGRESSIONS)
FACTORS = st.sampled_from([1, 1, 2, 3])
COMPONENTS = st.builds(Component, st.just(32) | st.integers(1, 32), st.booleans(), FACTORS, FACTORS)
_SOME = st.builds(Volume, *(st.integers(*span) for span in ((0, 1), (0, 1), (1, 3), (2, 4), (2, 3), (0, 4))))
_REST = st.builds(Volume, *map(st.just, (0, 0, 9, 33, 256)), st.integers(0, 4))
VOLUMES = st.just(()) | st.tuples(_SOME, _SOME, _REST)
OVERRIDES = st.builds(
    Override,
    tile=maybe(st.integers(0, 2)),
    component=maybe(st.integers(0, 2)),
    levels=maybe(LEVELS),
    code_block=maybe(BLOCKS),
    block_style=maybe(STYLES),
    precincts=PRECINCTS,
    guard_bits=maybe(st.integers(0, 7)),
    roi=maybe(st.booleans()),
    layers=maybe(st.integers(1, 4)),
    progression=maybe(ORDERS),
    volumes=maybe(VOLUMES.filter(bool)),
)
FLAGS = (
    "colour_transform",
    "roi",
    "sop",
    "eph",
    "interleave",
    "count_tile_parts",
    "open_ended",
    "tlm",
    "plm",
    "plt",
)
CODINGS = st.builds(
    Coding,
    rsiz=st.just(0),
    tile_size=maybe(pairs(7, 30)),
    image_offset=pairs(3, 6),
    tile_offset=pairs(0, 3),
    levels=LEVELS,
    code_block=BLOCKS,
    block_style=STYLES,
    precincts=PRECINCTS,
    guard_bits=st.integers(0, 7),
    layers=st.integers(1, 4),
    progression=ORDERS,
    volumes=VOLUMES,
    overrides=st.lists(OVERRIDES, max_size=3).map(tuple),
    tile_parts=st.integers(1, 4),
    packed_headers=st.sampled_from([None, "PPM", "PPT"]),
    segment_bytes=st.sampled_from([65_000, 200]),
    **dict.fromkeys(FLAGS, st.booleans()),
)


@st.composite
def images(draw, components=COMPONENTS):
    """Planes of noise, of the two extreme values, or of little but one value; with their coding and size."""
    coding, size = draw(CODINGS), draw(pairs(1, 28))
    parts = [draw(components)] * 3 * coding.colour_transform + draw(
        st.lists(components, min_size=1, max_size=2)
    )
    random = np.random.default_rng(draw(st.integers(0, 1 << 32)))
    kind = draw(st.sampled_from(["noise", "extremes", "sparse"]))
    planes = []
    for part, shape in zip(parts, plane_shapes(*size, parts, coding), strict=True):
        plane = random.integers(part.lowest, part.highest, shape, endpoint=True)
        if kind == "extremes":
            plane = random.choice([part.lowest, part.highest], shape)
        elif kind == "sparse":
            plane[random.random(shape) < 0.97] = (part.lowest + part.highest + 1) // 2
        planes.append(plane)
    return planes, parts, coding, size


def encoded(planes, components, coding, size):
    try:
        return encode(planes, components, coding, size)
    except ValueError as error:
        if not any(limit in str(error) for limit in ("PLM holds at most", "use more layers")):
            raise
        reject()


@settings(max_examples=int(os.environ.get("GMLJP2_ROUND_TRIPS", "150")))
@given(images())
def test_any_options_and_samples_round_trip_exactly(decoded, judged, peak_error, image):
    data = encoded(*image)
    assert peak_error(decoded(data), image[0]) == 0
    result = judged(data)
    assert result.ids("fail") | result.ids("warn") | result.ids("not-checked") == set()
    delivery = Delivery(BytesSource(data))
    assert loss_in(delivery, parse_codestream(delivery.source, 0, len(data))) is None


@settings(max_examples=40)
@given(
    images(st.builds(Component, st.integers(1, 20), st.booleans(), FACTORS, FACTORS)),
    st.sampled_from(["derived", "expounded"]),
)
def test_the_irreversible_path_is_within_one_at_fine_steps(decoded, judged, peak_error, image, quantisation):
    planes, components, coding, size = image
    coding = replace(coding, reversible=False, quantisation=quantisation, step=1 / 16)
    data = encoded(planes, components, coding, size)
    assert peak_error(decoded(data), planes) <= 1
    assert judged(data).ids("fail") == set()


@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize("roi", [False, True])
def test_full_range_32_bit_chequers_survive_the_colour_transform(decoded, peak_error, signed, roi):
    component = Component(32, signed)
    odd = np.indices((33, 35)).sum(axis=0) % 2
    planes = [np.where(odd == phase, component.lowest, component.highest) for phase in (0, 1, 0)]
    data = encode(planes, [component] * 3, Coding(levels=5, colour_transform=True, roi=roi, layers=2))
    assert peak_error(decoded(data), planes) == 0


def test_more_than_256_components_take_two_byte_indices(decoded, judged, peak_error):
    planes = [np.full((2, 3), index) for index in range(300)]
    volumes = (Volume(0, 0, 1, 2, 258, 4), Volume(0, 258, 1, 2, 300, 1))
    last = Override(component=299, levels=0, roi=True)
    data = encode(planes, [Component(9)] * 300, Coding(levels=1, volumes=volumes, overrides=(last,)))
    assert peak_error(decoded(data), planes) == 0
    assert {"J2K-A.6.2", "J2K-A.6.3", "J2K-A.6.5", "J2K-A.6.6"} <= judged(data).ids("pass")


def test_one_cut_pass_is_seen_as_loss():
    data = encode([np.arange(600).reshape(20, 30) % 251], [Component(8)], Coding(cut_passes=1))
    delivery = Delivery(BytesSource(data))
    assert "cut short" in loss_in(delivery, parse_codestream(delivery.source, 0, len(data))).message


def test_tiles_come_one_at_a_time_with_their_windows():
    plane = np.arange(600).reshape(20, 30)
    data = encode([plane], [Component(10)], Coding(tile_size=(16, 16), image_offset=(3, 1)))
    source = BytesSource(data)
    tiles = list(decode_tiles(source, parse_codestream(source, 0, len(data))))
    assert [tile.planes[0].shape for tile in tiles] == [(15, 13), (15, 16), (15, 1), (5, 13), (5, 16), (5, 1)]
    assert all(np.array_equal(tile.planes[0], plane[tile.windows[0]]) for tile in tiles)


@pytest.mark.parametrize("reduce", [-1, 3, 99])
def test_reducing_beyond_the_levels_is_refused(decoded, reduce):
    with pytest.raises(DecodeError, match="cannot reduce"):
        decoded(encode([np.zeros((8, 8), np.int64)], [Component(8)], Coding(levels=2)), reduce)


@pytest.mark.parametrize(
    ("sample", "coding", "reason"),
    [
        (256, Coding(), "beyond 0 to 255"),
        (0, Coding(code_block=(48, 48)), "powers of two"),
        (0, Coding(code_block=(128, 64)), "at most 4096"),
        (0, Coding(colour_transform=True), "needs 3 components"),
        (0, Coding(tile_offset=(1, 0)), "XTOsiz"),
    ],
)
def test_the_encoder_refuses_what_part_1_cannot_express(sample, coding, reason):
    with pytest.raises(ValueError, match=reason):
        encode([np.full((4, 4), sample)], [Component(8)], coding)


IRREVERSIBLE = """
import sys
import numpy as np
from gmljp2_reference.codestream.encoder import encode
from gmljp2_reference.codestream.parameters import Coding, Component

planes = [np.arange(61 * 47).reshape(61, 47) ** 3 * factor % (1 << 24) for factor in (3, 5, 7)]
coding = Coding(reversible=False, colour_transform=True, levels=4, image_offset=(1, 2))
sys.stdout.buffer.write(encode(planes, [Component(24)] * 3, coding))
"""


@pytest.mark.parametrize("vector_units", ["all", "baseline"])
def test_irreversible_bytes_do_not_depend_on_the_processor(vector_units):
    """The digest pins the bytes across machines and library versions; the corpus relies on that."""
    optional = np.show_config("dicts")["SIMD Extensions"].get("found", [])
    disabled = {"NPY_DISABLE_CPU_FEATURES": " ".join(optional)} if vector_units == "baseline" else {}
    run = subprocess.run(
        [sys.executable, "-c", IRREVERSIBLE], env=os.environ | disabled, capture_output=True, check=True
    )
    assert hashlib.sha256(run.stdout).hexdigest()[:32] == "da09a10893909daaf1b0a7664db891f2"
