"""What the named cases do not show: wording, models, huge files, and damage anywhere."""

import random
from dataclasses import replace
from struct import pack

import pytest

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.catalogue import all_faults
from gmljp2_generators.recipes.families import DGIWG, JP2
from gmljp2_reference.boxes.file import jp2_file
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.engine.runner import judge
from gmljp2_reference.io.source import BytesSource, FileSource
from gmljp2_reference.profiles import rules_of
from gmljp2_reference.rules import jp2, jpx
from gmljp2_reference.rules.dgiwg.boxes import BOX_RULE_SETS
from gmljp2_reference.tiff.geotiff import KEY_DIRECTORY, PIXEL_SCALE, TIE_POINTS, georeferencing_of

ISO_RULES = jp2.RULES + jpx.RULES
RULES = ISO_RULES + in_clause_order(*BOX_RULE_SETS)
FAULTS = {fault.id: fault for fault in all_faults()}


def judged(data, name="image.jp2", profile="jp2", rules=ISO_RULES):
    return judge(Delivery(BytesSource(data, name), profile), rules)


def parsed(scene):
    return jp2_file(Delivery(BytesSource(JP2.valid(scene).files.data)))


@pytest.mark.parametrize(
    ("case", "cause"),
    [
        ("other-format/empty", "is empty"),
        ("other-format/tiff", "TIFF"),
        ("other-format/png", "PNG"),
        ("other-format/jpeg", "JPEG image"),
        ("other-format/xml", "XML"),
        ("other-format/zip", "zip"),
        ("other-format/text", "not JPEG 2000"),
        ("signature/transferred-to-unix", "text mode"),
        ("signature/transferred-to-windows", "text mode"),
    ],
)
def test_a_file_without_boxes_fails_once_and_names_the_cause(case, cause):
    result = judged(FAULTS[f"jp2/{case}"].build().files.data)
    assert cause in result["JP2-I.5.1"].findings[0].message
    assert result.ids("not-checked") == {rule.id for rule in ISO_RULES} - {"JP2-I.5.1"}


@pytest.mark.parametrize(
    ("case", "rule", "cause"),
    [
        ("jp2/truncated/in-codestream", "JP2-I.4", "truncated"),
        ("jp2/ihdr/size-swapped", "JP2-I.5.3.1", "swapped"),
        ("jp2/ihdr/size-includes-offset", "JP2-I.5.3.1", "offset"),
        ("jp2/ihdr/depth-one-too-high", "JP2-I.5.3.1", "minus one"),
        ("jp2/geojp2/tags-outside", "JP2-I.7.2", "GeoKeyDirectoryTag"),
    ],
)
def test_a_known_cause_is_named(case, rule, cause):
    assert cause in judged(FAULTS[case].build().files.data)[rule].findings[0].message


def test_the_brand_is_reported_at_its_own_offset():
    (finding,) = judged(FAULTS["dgiwg/ftyp/brand-jp2"].build().files.data, rules=RULES)[
        "DGIWG-C.1.2"
    ].findings
    assert (finding.message, finding.offset) == ("brand is 'jp2 ', expected 'jpx '", 20)


@pytest.mark.parametrize(
    ("name", "profile", "failed"),
    [("a.j2k", "jp2", False), ("a.JP2", "jp2", True), ("a.jpf", "jp2", True), ("a.j2k", "gmljp2", True)],
)
def test_a_bare_codestream_needs_boxes_only_if_its_name_or_the_profile_says_so(name, profile, failed):
    rules = [rule for rule in rules_of(profile) if rule.id in {own.id for own in ISO_RULES}]
    result = judged(JP2.render(JP2.base).boxes.first("jp2c").data, name, profile, rules)
    assert result.ids("fail") == ({"JP2-I.5.1"} if failed else set())
    assert len(result.ids("not-applicable")) == len(ISO_RULES) - failed


def test_a_box_over_4_gib_is_skipped_and_not_read(tmp_path):
    *headers, codestream = JP2.render(JP2.base).boxes.children
    length = 5 << 30
    with (tmp_path / "huge.jp2").open("wb") as sparse:
        sparse.write(b"".join(box.to_bytes() for box in headers) + pack(">I4sQ", 1, b"uuid", length))
        start = sparse.seek(length - 16, 1)
        sparse.write(codestream.to_bytes())
    with FileSource(tmp_path / "huge.jp2") as source:
        result = judge(delivery := Delivery(source), ISO_RULES)
        assert jp2_file(delivery).root.first("jp2c").offset == start > 1 << 32
    assert result.verdict == "pass"
    assert result["JP2-I.5.3.1"].status == result["JP2-I.7.2"].status == "pass"


def test_boxes_hidden_by_a_length_of_zero_are_recovered():
    data = FAULTS["dgiwg/codestream-box/first-to-the-end"].build().files.data
    assert [c.complete for c in jp2_file(Delivery(BytesSource(data))).codestreams] == [True, True]


@pytest.mark.parametrize(
    ("opacity", "part2", "own_codestreams", "channels"),
    [
        ("none", False, set(), [3, 3]),
        ("channel", False, set(), [4, 4]),
        ("chroma-key", True, set(), [3, 3]),
        ("codestream", True, {1, 3}, [3, 1, 3, 1]),
    ],
)
def test_opacity_is_found_wherever_it_is_kept(opacity, part2, own_codestreams, channels):
    file = parsed(replace(JP2.base, colour="palette", opacity=opacity, images=2))
    assert (file.uses_part2_opacity, file.opacity_codestreams) == (part2, own_codestreams)
    assert [file.channel_count(index) for index in range(len(file.codestreams))] == channels


@pytest.mark.parametrize("rotation", [0, 90])
@pytest.mark.parametrize("raster_type", ["area", "point"])
def test_geojp2_gives_the_outer_corner(raster_type, rotation):
    scene = replace(JP2.base, geojp2=raster_type, rotation=rotation)
    (box,), truth = geojp2_boxes(parsed(scene)), scene.truth()["images"][0]
    assert box.geotransform == pytest.approx(truth["geotransform"], rel=1e-12)
    assert (box.epsg, box.pixel_is_point, box.defect) == (truth["epsg"], raster_type == "point", None)


def test_a_tie_point_may_be_any_pixel_and_a_user_defined_projection_has_no_code():
    keys = (1, 1, 0, 3, 1024, 0, 1, 1, 2048, 0, 1, 4326, 3072, 0, 1, 32767)
    found = georeferencing_of(
        {PIXEL_SCALE: (2, 3, 0), TIE_POINTS: (10, 20, 0, 500, 900, 0), KEY_DIRECTORY: keys}
    )
    assert (found.epsg, found.geotransform) == (None, (480, 2, 0, 960, 0, -3))


@pytest.fixture(scope="module")
def rich_file():
    scene = replace(DGIWG.base, colour="palette", opacity="codestream", geojp2="area", width=20, height=16)
    return JP2.valid(replace(scene, version=None, metadata=None)).files.data


def test_truncation_anywhere_fails_the_lengths_and_nothing_else(rich_file):
    boundaries = {box.end for box in jp2_file(Delivery(BytesSource(rich_file))).root.children}
    for length in sorted(set(range(8, len(rich_file))) - boundaries):
        result = judged(rich_file[:length], rules=rules_of("jp2"))
        assert (result.error, result.ids("fail")) == (None, {"JP2-I.4"}), length


def test_no_damage_to_the_boxes_crashes_a_rule():
    chance = random.Random(1)
    cases = ("jpx/comp/side-by-side", "jpx/creg/fine-grid", "jpx/opct/key-wide", "jp2/cdef/blue-first")
    cases += ("jp2/icc/display", "jp2/geojp2/twice", "jp2/uinf/list-and-url", "jp2/bpcc/after-colour")
    for case in cases:
        data = FAULTS[case].build().files.data
        for _ in range(200):
            damaged = bytearray(data)
            for _ in range(chance.choice((1, 1, 4))):
                damaged[chance.randrange(data.index(b"jp2c") + 60)] = chance.choice(
                    (0, 1, 255, chance.randrange(256))
                )
            assert judged(bytes(damaged), rules=RULES).error is None, damaged.hex()


def test_a_header_box_shared_by_many_codestreams_is_refused_at_the_limit():
    draft = JP2.render(replace(JP2.base, colour="palette", images=2))
    draft.boxes.first("cmap").payload = pack(">HBB", 0, 1, 0) * 60_000
    draft.boxes.children += [BoxDraft("jpch", children=[BoxDraft("free")]), BoxDraft("jp2c")] * 500
    assert "over the limit" in judged(draft.files().data)["JP2-I.5.3.5"].findings[0].message


def test_the_search_for_findings_ends_once_a_rule_has_failed_often_enough():
    draft = JP2.render(JP2.base)
    definitions = b"".join(pack(">3H", channel, 7, 65535) for channel in range(30_000))
    draft.boxes.first("jp2h").children.append(BoxDraft("cdef", pack(">H", 30_000) + definitions))
    assert "the search ended" in judged(draft.files().data)["JP2-I.5.3.6"].findings[0].message


@pytest.mark.parametrize(
    ("case", "rule", "words"),
    [
        ("jp2/length/text-after-last-box", "JP2-I.4", "18 bytes follow the last box"),
        ("jp2/eoc/padded-after-psot-zero", "J2K-A.4.4", "6 bytes follow EOC"),
    ],
)
def test_surplus_bytes_are_not_called_a_truncation(case, rule, words):
    (finding,) = judged(FAULTS[case].build().files.data, rules=rules_of("jp2"))[rule].findings
    assert finding.message.startswith(words)


def test_a_malformed_xml_box_is_named():
    draft = JP2.render(JP2.base)
    draft.boxes.children += [BoxDraft("xml ", b"<a/>"), BoxDraft("xml ", b"<b>")]
    data = draft.files().data
    (finding,) = judged(data)["JP2-I.7.1"].findings
    assert f"the XML box at byte {data.rindex(b'xml ') - 4} " in finding.message
