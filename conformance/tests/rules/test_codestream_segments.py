"""The rules on a codestream's segments, at their limits and where damage hides what they need."""

from dataclasses import replace

import pytest

from gmljp2_generators.builders.codestream_draft import SegmentDraft
from gmljp2_generators.faults.codestream import fields as at
from gmljp2_generators.faults.codestream.editing import (
    appended,
    claiming,
    in_byte,
    lengthened,
    patched,
)
from gmljp2_generators.recipes.families import JP2
from gmljp2_reference import limits
from gmljp2_reference.boxes.file import codestreams
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Coding
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import fail
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.rules.j2k.subject import Stream, per_codestream

SMALL = JP2.where(width=16, height=16)
HEADERS_ONLY = "pass headers-only"
PART_2_SEGMENT = appended(SegmentDraft.of(0xFF70, 0, 0))  # DCO


def coded(colour="grey", **choices):
    return {"colour": colour, "coding": Coding(**choices)}


def transformed(**choices):
    return coded("multispectral", colour_transform=True, **choices)


def coc(component, levels=2, wavelet=1):
    return appended(SegmentDraft.of(Marker.COC, component, 0, levels, 4, 4, 0, wavelet))


def depth(component, bits):
    return patched(Marker.SIZ, at.SSIZ + 3 * component, "B", bits - 1)


def levels(count):
    return patched(Marker.COD, at.LEVELS, "B", count)


def more_steps(count):
    return lengthened(Marker.QCD, *[0x40] * count)


def in_part(number, **fields):
    return lambda draft: vars(draft.codestream.parts[number]).update(fields)


def holding(data):
    return in_part(0, data=bytearray(data))


def sized(width, height, tile=None):
    return patched(Marker.SIZ, at.XSIZ, "6I", width, height, 0, 0, *(tile or (width, height)))


def five_components(draft):
    patched(Marker.SIZ, at.CSIZ, "H", 5)(draft)
    lengthened(Marker.SIZ, *[7, 1, 1] * 4)(draft)


def cod_in_first_part(draft):
    draft.codestream.parts[0].header.insert(0, draft.codestream.first(Marker.COD).copy())


def last_part_without_sod(draft):
    draft.codestream.parts[-1].header.clear()
    draft.codestream.parts[-1].data.clear()


def ends_inside_sot(draft):
    draft.codestream.end = Marker.SOT.code + b"\0\n"


def second_tile(draft):
    parts = draft.codestream.parts
    parts.append(replace(parts[0], tile=1))


def progression_in_each_part(draft):
    for resolution, part in enumerate(draft.codestream.parts):
        part.header.insert(0, SegmentDraft.of(Marker.POC, resolution, 0, 0, 1, resolution + 1, 1, 0))


def lengths_in_first_part(draft):
    first, second = draft.codestream.all(Marker.PLT)
    first.data.extend(draft.codestream.remove(second).data[1:])


def listing(*lengths):
    """Three empty packets of one byte each, whose PLT lists these lengths."""

    def change(draft):
        holding(bytes(3))(draft)
        draft.codestream.first(Marker.PLT).data[1:] = lengths

    return change


@pytest.mark.parametrize(
    ("rule", "scene", "edits", "expected"),
    [
        # The colour transformation concerns the first three components.
        ("A.6.1", transformed(), [depth(2, 7)], "warn mct-mixes-depths"),
        ("A.6.1", transformed(), [depth(3, 7)], "pass"),
        ("A.6.1", transformed(), [coc(2, wavelet=0)], "fail mct-mixes-wavelets"),
        ("A.6.1", transformed(), [coc(3, wavelet=0)], "pass"),
        ("A.6.1", transformed(), [coc(2, wavelet=2)], "pass"),  # A.6.2 reports the illegal wavelet
        # There is one step for the lowest resolution, and three for each of up to 32 levels.
        ("A.6.4", {}, [levels(32), more_steps(90)], "pass"),
        ("A.6.4", {}, [levels(32)], "fail too-few-steps"),
        ("A.6.4", {}, [more_steps(93)], "fail step-count-illegal"),
        ("A.6.4", coded(reversible=False), [more_steps(2)], "fail step-count-illegal"),
        ("A.6.4", coded(levels=3), [more_steps(3)], "warn spare-steps"),
        ("A.6.4", coded("rgb"), [coc(1, levels=1)], "pass"),
        ("A.3", {}, [PART_2_SEGMENT, claiming(0x8000)], "pass"),
        ("A.3", {}, [cod_in_first_part, in_part(0, index=1)], "pass"),  # A.4.2 reports the index
        ("A.4.2", {}, [second_tile], "fail no-such-tile"),
        ("A.4.3", coded(tile_parts=2), [ends_inside_sot], "not-checked"),
        ("A.4.3", coded(tile_parts=2), [last_part_without_sod], "fail sod-missing, not-checked"),
        ("A.7.1", coded(tile_parts=2, tlm=True), [ends_inside_sot], "not-checked"),
        ("A.7.2", coded(plm=True), [], HEADERS_ONLY),
        ("A.7.2", coded(sop=True), [holding(b""), appended(SegmentDraft.of(Marker.PLM, 0, 0))], HEADERS_ONLY),
        ("A.7.3", coded(plt=True), [], HEADERS_ONLY),
        ("A.7.3", coded(plt=True, tile_parts=2), [lengths_in_first_part], HEADERS_ONLY),
        (
            "A.7.3",
            coded(plt=True, tile_parts=2),
            [in_part(1, psot=9999)],
            f"not-checked tile-damaged, {HEADERS_ONLY}",
        ),
        ("A.10", {}, [appended(SegmentDraft.of(Marker.RGN, 0, 0, 37))], "pass"),
        ("A.10", {}, [appended(SegmentDraft.of(Marker.RGN, 0, 0, 38))], "warn roi-shift-too-large"),
        # Table A.45 limits the lowest resolution of the first four components.
        ("A.10", {}, [sized(256, 256), five_components, coc(3, levels=0)], "fail too-few-levels"),
        ("A.10", {}, [sized(256, 256), five_components, coc(4, levels=0)], "pass"),
        # A tile that does not exist, and a style that is illegal, are left to their own rules.
        ("A.10", {}, [sized(1000, 1000)], "fail too-few-levels"),
        ("A.10", {}, [sized(1000, 1000), in_part(0, tile=1)], "pass"),
        ("A.10", {}, [sized(1000, 1000), patched(Marker.COD, at.WAVELET, "B", 5)], "pass"),
        ("A.10", coded(rsiz=1, tile_parts=3), [progression_in_each_part], "pass"),
    ],
)
def test_headers(said_by, rule, scene, edits, expected):
    assert said_by(f"J2K-{rule}", SMALL, *edits, **scene) == expected


@pytest.mark.parametrize(
    ("rule", "scene", "edit", "expected"),
    [
        ("D", {}, holding(bytes(3)), "not-applicable"),
        ("D", {}, holding(b"\xff"), "not-checked"),
        ("A.8.1", {}, holding(b"\xff"), "not-checked packets-not-followed"),
        ("A.7.3", coded(plt=True), listing(1, 1, 1), "pass"),
        ("A.7.3", coded(plt=True), listing(1, 2), "fail packet-length-differs"),
        ("A.7.3", coded(plt=True), listing(1, 1, 2), "fail packet-lengths-sum-differs"),
    ],
)
def test_packets(said_by, rule, scene, edit, expected):
    assert said_by(f"J2K-{rule}", SMALL, edit, deep=True, **scene) == expected


def test_the_first_wrong_length_is_the_one_named(result_of):
    (found,) = result_of("J2K-A.7.3", SMALL, listing(1, 2), deep=True, **coded(plt=True)).findings
    assert "packet 1 2 bytes" in found.message


def test_empty_packets_are_the_reason_for_decoding_nothing(result_of):
    (found,) = result_of("J2K-D", SMALL, holding(bytes(3)), deep=True).findings
    assert "code-block" in found.message


@pytest.mark.parametrize(("rule", "bit"), [("J2K-A.8.1", 2), ("J2K-A.8.2", 4)])
def test_one_cod_of_two_is_enough_to_signal_a_marker(result_of, rule, bit):
    signalled = in_byte(Marker.COD, at.SCOD, lambda style: style | bit, segment=1)
    (without,) = result_of(rule, SMALL, cod_in_first_part).findings
    (found,) = result_of(rule, SMALL, cod_in_first_part, signalled).findings
    assert ("no COD" in without.message, "no COD" in found.message) == (True, False)


def test_a_repeated_eoc_is_placed_at_the_second(result_of):
    ends = []

    def repeat(draft):
        draft.codestream.end *= 2
        ends.append(len(draft.files().data))
        draft.edits.append(lambda data: data + b"\0\0\0\x08free")

    (found,) = result_of("J2K-A.4.4", SMALL, repeat).findings
    assert (found.code, found.offset) == ("eoc-repeated", ends[0] - 2)


@pytest.mark.parametrize(
    ("steps", "scene", "edits", "expected"),
    [
        # Where the main header shows that no tile can break the profile, no tile is visited.
        (0, coded(levels=0), [sized(1000, 1000, tile=(128, 128))], "pass"),
        (0, coded(levels=2), [sized(512, 512, tile=(4096, 4096))], "pass"),
        (0, coded(rsiz=1, precincts=((7, 7),)), [], "pass"),
        # Otherwise each resolution is a step.
        (3, coded(rsiz=1, precincts=((6, 6),)), [], "pass"),
        (2, coded(rsiz=1, precincts=((6, 6),)), [], "not-checked over-a-limit"),
    ],
)
def test_the_work_on_a_profile_is_bounded(said_by, monkeypatch, steps, scene, edits, expected):
    monkeypatch.setattr(limits, "WALK_STEPS", limits.Allowance("steps", steps, per_byte=0))
    assert said_by("J2K-A.10", SMALL, *edits, **scene) == expected


def test_each_codestream_is_judged_in_turn():
    delivery = Delivery(BytesSource(JP2.render(replace(JP2.base, images=2)).files().data))
    streams = tuple(Stream(delivery, codestream) for codestream in codestreams(delivery))
    check = per_codestream(lambda stream: [fail("width", str(stream.size.width))])
    assert [found.message for found in check(streams)] == ["48", "45"]


def test_a_latin_comment_may_end_in_nul(said_by):
    assert said_by("J2K-A.9.2", SMALL, appended(SegmentDraft.of(Marker.COM, *b"\0\1closed\0"))) == "pass"
