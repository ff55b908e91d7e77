"""Windows, threads and damage: however a codestream is read, the samples are those of the whole."""

import threading
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gmljp2_reference.codestream import reconstruction, threads
from gmljp2_reference.codestream.decoder import DecodeError, Decoder
from gmljp2_reference.codestream.encoder import encode, plane_shapes
from gmljp2_reference.codestream.geometry import Area
from gmljp2_reference.codestream.parameters import BlockStyle, Coding, Component
from gmljp2_reference.codestream.parser import parse_codestream
from gmljp2_reference.io.source import BytesSource


def opened(data, reduce=0, **options):
    source = BytesSource(data)
    return Decoder(source, parse_codestream(source, 0, len(data)), reduce, **options)


def whole(decoder):
    return decoder.read(decoder.area)


def terrain(height, width, seed=0):
    y, x = np.ogrid[:height, :width]
    grain = np.random.default_rng(seed).integers(0, 16, (height, width))
    return (120 + 100 * np.sin(x / 23) * np.cos(y / 31)).astype(np.int64) + grain


@st.composite
def windows_in(draw, area):
    x0, x1 = sorted(draw(st.tuples(*[st.integers(area.x0, area.x1)] * 2)))
    y0, y1 = sorted(draw(st.tuples(*[st.integers(area.y0, area.y1)] * 2)))
    return Area(x0, y0, x1, y1)


@settings(max_examples=60)
@given(
    st.builds(
        Coding,
        rsiz=st.just(0),
        reversible=st.booleans(),
        levels=st.integers(2, 4),
        code_block=st.sampled_from([(4, 4), (16, 8)]),
        image_offset=st.tuples(st.integers(3, 6), st.integers(3, 6)),
        tile_offset=st.tuples(st.integers(0, 3), st.integers(0, 3)),
        tile_size=st.sampled_from([None, (37, 29)]),
        precincts=st.sampled_from([None, ((3, 3),)]),
    ),
    st.integers(0, 2),
    st.data(),
)
def test_any_windows_in_any_order_are_those_of_the_whole(coding, reduce, data):
    components = [Component(8), Component(9, True, 2, 3)]
    planes = [terrain(*shape) for shape in plane_shapes(61, 50, components, coding)]
    stream = encode(planes, components, coding, (61, 50))
    decoder, expected = opened(stream, reduce), whole(opened(stream, reduce))
    for _ in range(4):
        window = data.draw(windows_in(decoder.area))
        shares = zip(decoder.shares(window), decoder.shares(decoder.area), strict=True)
        for found, plane, (share, all_of_it) in zip(decoder.read(window), expected, shares, strict=True):
            assert np.array_equal(found, plane[share.within(all_of_it)])


@pytest.fixture
def decoded_blocks(monkeypatch):
    blocks, decode = [], reconstruction.decode_sound_passes
    monkeypatch.setattr(reconstruction, "decode_sound_passes", lambda c: blocks.append(c.block) or decode(c))
    return blocks


def test_a_window_costs_few_blocks_and_strips_cost_each_block_once(decoded_blocks):
    plane = terrain(1100, 600)
    data = encode([plane], [Component(8)], Coding(levels=3, code_block=(32, 32)))
    assert np.array_equal(whole(opened(data))[0], plane)
    count = len(decoded_blocks)
    assert len(set(decoded_blocks)) == count
    decoded_blocks.clear()
    assert np.array_equal(opened(data).read(Area(300, 700, 310, 710))[0], plane[700:710, 300:310])
    assert 0 < len(decoded_blocks) < count / 20


@pytest.mark.parametrize("reversible", [True, False])
def test_neither_bytes_nor_samples_depend_on_the_threads(monkeypatch, reversible):
    planes = [terrain(530, 1100, seed) for seed in range(3)]
    coding = Coding(levels=3, colour_transform=True, reversible=reversible)
    results = set()
    for count in ("1", "5"):
        monkeypatch.setenv("GMLJP2_THREADS", count)
        data = encode(planes, [Component(8)] * 3, coding)
        results.add((data, np.stack(whole(opened(data))).tobytes()))
    assert len(results) == 1


def test_work_is_spread_over_no_more_threads_than_the_share(monkeypatch):
    together = threading.Barrier(3, timeout=60)
    monkeypatch.setattr(threads, "share", lambda: 3)
    seen = threads.spread(lambda n: (together.wait(), n, threading.get_ident())[1:], range(6), 1 << 30)
    assert [n for n, _ in seen] == list(range(6))
    assert len({ident for _, ident in seen}) == 3


@pytest.mark.parametrize(
    ("component", "name"),
    [
        (Component(1), "uint8"),
        (Component(8, True), "int8"),
        (Component(9), "uint16"),
        (Component(16, True), "int16"),
        (Component(21), "uint32"),
        (Component(22, True), "int32"),
        (Component(32), "uint32"),
    ],
)
def test_samples_come_in_the_narrowest_type_that_holds_them(component, name):
    plane = np.where(np.indices((33, 35)).sum(axis=0) % 2, component.lowest, component.highest)
    planes = [plane, component.lowest + component.highest - plane, plane]
    found = whole(opened(encode(planes, [component] * 3, Coding(levels=5, colour_transform=True))))
    assert found[0].dtype == name
    assert np.array_equal(found, planes)


PLANE = terrain(64, 96)
TILED = Coding(levels=2, tile_size=(32, 32), code_block=(16, 16))


def tile_parts(data):
    return parse_codestream(BytesSource(data), 0, len(data)).tile_parts


def test_a_sound_stream_has_no_damage():
    decoder = opened(encode([PLANE], [Component(8)], TILED), lenient=True)
    assert np.array_equal(whole(decoder)[0], PLANE)
    assert not decoder.damage


def test_a_cut_costs_the_later_tiles_and_the_finer_detail_of_one():
    data = encode([PLANE], [Component(8)], TILED)
    cut = data[: tile_parts(data)[4].end - 40]
    with pytest.raises(DecodeError, match="cut short"):
        opened(cut)
    decoder = opened(cut, lenient=True)
    (found,) = whole(decoder)
    error = abs(found - PLANE)
    assert not error[:32].any()
    assert not error[32:, :32].any()
    assert 0 < error[32:, 32:64].max() < 16
    assert not found[32:, 64:].any()
    assert {(d.tile, d.loses_tile) for d in decoder.damage if d.tile is not None} == {(4, False), (5, True)}


def test_a_wrong_segmentation_symbol_costs_the_planes_from_there_on():
    coding = replace(TILED, block_style=BlockStyle.SEGMENTATION)
    data = bytearray(encode([PLANE], [Component(8)], coding))
    at = tile_parts(bytes(data))[1].end - 30
    data[at : at + 4] = b"\x01\x02\x03\x04"
    with pytest.raises(DecodeError, match="segmentation symbol"):
        whole(opened(bytes(data)))
    decoder = opened(bytes(data), lenient=True)
    error = abs(whole(decoder)[0] - PLANE)
    assert [(d.code, d.tile) for d in decoder.damage] == [("segmentation-symbol-wrong", 1)]
    assert 0 < error[:32, 32:64].max() < 8
    error[:32, 32:64] = 0
    assert not error.any()


def test_a_window_away_from_a_damaged_tile_is_read_strictly():
    data = bytearray(encode([PLANE], [Component(8)], TILED))
    at = tile_parts(bytes(data))[5].end - 30
    data[at : at + 2] = b"\xff\xa0"
    decoder = opened(bytes(data))
    assert np.array_equal(decoder.read(Area(0, 0, 64, 64))[0], PLANE[:, :64])
    with pytest.raises(DecodeError, match="no coder can produce"):
        whole(decoder)
