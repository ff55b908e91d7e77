"""The rules on JP2 and JPX boxes, where boxes override each other or damage hides what a rule needs."""

from struct import pack

import pytest

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.faults.boxes.editing import appended, branded, in_bytes, inserted, patched, removed
from gmljp2_generators.faults.codestream import editing as segments
from gmljp2_generators.faults.codestream.fields import COLOUR_TRANSFORM, CSIZ, SSIZ
from gmljp2_generators.recipes.families import JP2
from gmljp2_reference import Status
from gmljp2_reference.boxes.file import jp2_file
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Coding
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import fail
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.rules.jp2.inspection import none_of
from gmljp2_reference.rules.jpx.brand import binding_on_jpx

SMALL = JP2.where(width=16, height=16)
TWO, RGB, RGBA = {"images": 2}, {"colour": "rgb"}, {"colour": "rgb", "opacity": "channel"}
TRANSFORMED = RGB | {"coding": Coding(colour_transform=True)}
ONLY_JPX = branded("jpx ", "jpx ")
NO_SIZ = segments.removed(Marker.SIZ)
NO_CDEF = removed("cdef")
DAMAGED_END = in_bytes(lambda data: data + b"\0\0\0\3free")
FRAGMENTS = inserted(BoxDraft("ftbl"))
GREYSCALE = patched("colr", 3, "I", 17)
DIRECT, LOOKED_UP = pack(">HBB", 0, 0, 0), pack(">HBB", 0, 1, 0)


def box(kind, payload=b"", *, to):
    return appended(BoxDraft(kind, payload), to=to)


def colours(*associations):
    entries = (pack(">3H", channel, 0, colour) for channel, colour in enumerate(associations))
    return box("cdef", pack(">H", len(associations)) + b"".join(entries), to="jp2h")


def registered(*codestreams, to="jplh"):
    entries = (pack(">H4B", number, 1, 1, 0, 0) for number in codestreams)
    return box("creg", pack(">HH", 1, 1) + b"".join(entries), to=to)


def keyed(channels, key):
    return box("opct", bytes([2, channels]) + key, to="jplh")


def depth(bits):
    return segments.patched(Marker.SIZ, SSIZ, "B", bits - 1)


def components(count):
    def change(draft):
        segments.patched(Marker.SIZ, CSIZ, "H", count)(draft)
        segments.lengthened(Marker.SIZ, *[7, 1, 1] * (count - 1))(draft)

    return change


def own_header(draft):
    box("ihdr", draft.boxes.first("ihdr").data, to="jpch")(draft)


def cut_depths_at_the_end(draft):
    """A last codestream header box repeats the depths, and the file ends two bytes early."""
    depths = BoxDraft("bpcc", draft.boxes.first("bpcc").data + bytes(2))
    draft.boxes.children.append(BoxDraft("jpch", children=[depths]))
    draft.edits.append(lambda data: data[:-2])


def one_layer(draft):
    draft.boxes.remove(draft.boxes.all("jplh")[1])


def transformed_in_the_tile(draft):
    cod = draft.codestream.first(Marker.COD).copy()
    cod.patch(COLOUR_TRANSFORM, "B", 1)
    draft.codestream.parts[0].header.insert(0, cod)


@pytest.mark.parametrize(
    ("rule", "scene", "edits", "expected"),
    [
        ("I.6", {}, [patched("ihdr", 13, "B", 1), inserted(BoxDraft("jp2i")), DAMAGED_END], "pass"),
        ("I.6", {}, [patched("ihdr", 13, "B", 1), DAMAGED_END], "not-checked"),
        # A SIZ with more than 38 bits or 16384 components is no yardstick.
        ("I.5.3.1", RGB, [depth(38)], "fail ihdr-depth-differs"),
        ("I.5.3.1", RGB, [depth(39)], "not-checked siz-unusable"),
        ("I.5.3.1", {}, [components(16384)], "fail ihdr-components-differ"),
        ("I.5.3.2", RGBA | {"alpha_bits": 1}, [NO_SIZ], "not-checked siz-unusable"),
        (
            "I.5.3.2",
            RGBA | {"alpha_bits": 1},
            [cut_depths_at_the_end, branded("jpx ", "jp2 ")],
            "not-checked box-cut-short",
        ),
        ("I.5.3.2", TWO, [box("bpcc", b"\7", to="jpch")], "fail bpcc-needless"),
        ("I.5.3.2", TWO, [ONLY_JPX, own_header, box("bpcc", b"\7", to="jp2h")], "pass"),  # an unused default
        ("I.5.3.3", TWO, [removed("colr")], "fail box-missing"),
        ("I.5.3.3", TWO, [removed("colr"), ONLY_JPX], "not-applicable"),
        ("I.5.3.3", TRANSFORMED, [GREYSCALE, colours(1, 2, 3)], "warn three-grey-channels"),
        ("I.5.3.3", TRANSFORMED, [GREYSCALE, colours(1, 65535, 65535)], "pass"),
        ("I.5.3.3", TRANSFORMED, [GREYSCALE, colours(65535, 2, 3)], "pass"),
        ("I.5.3.3", TRANSFORMED, [GREYSCALE, colours(1, 65535, 3)], "pass"),
        ("I.5.3.3", RGB, [GREYSCALE, colours(1, 2, 3)], "pass"),
        ("I.5.3.3", RGB, [GREYSCALE, colours(1, 2, 3), transformed_in_the_tile], "warn three-grey-channels"),
        # Part 1 has no mapping without a palette; Part 2 has, if it looks nothing up.
        ("I.5.3.5", {}, [box("cmap", DIRECT, to="jp2h")], "fail pclr-missing"),
        ("I.5.3.5", TWO, [box("cmap", DIRECT, to="jpch")], "pass"),
        ("I.5.3.5", TWO, [box("cmap", DIRECT + LOOKED_UP, to="jpch")], "fail pclr-missing"),
        ("I.5.3.5", {"colour": "palette"}, [NO_SIZ], "not-checked siz-unusable"),
        ("I.5.3.6", RGB, [colours(0, 1, 2)], "pass"),
        ("I.5.4", TWO, [FRAGMENTS, removed("jp2c"), ONLY_JPX], "not-checked"),
        ("I.5.4", TWO, [FRAGMENTS, removed("jp2c")], "fail box-missing"),
        ("I.5.4", TWO, [FRAGMENTS, ONLY_JPX], "pass"),
    ],
)
def test_part_1(said_by, rule, scene, edits, expected):
    assert said_by(f"JP2-{rule}", SMALL, *edits, **scene) == expected


@pytest.mark.parametrize(
    ("rule", "scene", "edits", "expected"),
    [
        ("1", {}, [in_bytes(lambda data: data[: data.index(b"rreq") + 6])], "not-checked box-cut-short"),
        ("1", {}, [inserted(BoxDraft("free"), after="jP  ")], "pass"),  # JP2-I.5.2 reports that
        # The second image is smaller than the default header says.
        ("6", {}, [removed("jpch")], "warn ihdr-size-differs"),
        ("6", {}, [removed("jpch"), branded("jp2 ", "jp2 ")], "not-applicable"),
        ("6", {}, [removed("jpch"), patched("ihdr", 0, "I", 99)], "not-applicable"),
        (
            "11",
            {},
            [inserted(BoxDraft("asoc", children=[BoxDraft("lbl ", b"a")]))],
            "warn association-of-one",
        ),
        ("13", {}, [inserted(BoxDraft("lbl ", b"a#b"))], "warn label-character-banned"),
        ("7.6", {}, [box("opct", b"\0", to="jplh"), NO_SIZ], "not-checked codestream-unusable"),
        ("7.6", {"opacity": "channel"}, [NO_CDEF, removed("colr"), box("opct", b"\0", to="jplh")], "pass"),
        ("7.6", RGBA, [NO_CDEF, keyed(3, bytes(3))], "pass"),
        ("7.6", RGBA, [NO_CDEF, keyed(4, bytes(4))], "pass"),
        ("7.6", RGBA, [NO_CDEF, keyed(2, bytes(2))], "fail key-channels-differ"),
        ("7.6", {}, [box("cmap", LOOKED_UP, to="jpch"), keyed(1, b"\0")], "not-checked mapping-broken"),
        # One byte can hold two values of 4 bits, but not one of 9.
        ("7.6", {"opacity": "channel", "bits": 4}, [NO_CDEF, keyed(2, b"\0")], "warn key-length-differs"),
        ("7.6", {"bits": 9}, [keyed(1, b"\0")], "fail key-length-differs"),
        ("7.6", {"bits": 4, "signed": True}, [keyed(1, b"\xff")], "pass"),  # -1, with its sign extended
        # A fragment table counts as a codestream.
        ("7.7", {}, [one_layer, registered(2)], "fail no-such-codestream"),
        ("7.7", {}, [one_layer, registered(2), FRAGMENTS], "pass"),
        ("7.7", {}, [registered(0, to="jpch")], "fail box-misplaced"),
    ],
)
def test_part_2(said_by, rule, scene, edits, expected):
    assert said_by(f"JPX-M.11.{rule}", SMALL, *edits, **TWO, **scene) == expected


def test_the_minor_version_is_placed_after_the_signature_the_box_header_and_the_brand(result_of):
    (found,) = result_of("JP2-I.5.2", SMALL, patched("ftyp", 4, "I", 1)).findings
    assert (found.code, found.offset) == ("minor-version-not-0", 12 + 8 + 4)


def test_the_layer_without_a_registration_is_the_one_named(result_of):
    seen = []
    (found,) = result_of("JPX-M.11.7.7", SMALL, registered(0), seen.append, **TWO).findings
    assert (found.code, found.offset) == ("registration-missing", seen[0].files().data.rindex(b"jplh") - 4)


def test_the_box_before_misplaced_reader_requirements_is_named(result_of):
    (found,) = result_of("JPX-M.11.1", SMALL, inserted(BoxDraft("free"), after="ftyp"), **TWO).findings
    assert (found.code, "'free'" in found.message) == ("rreq-not-after-ftyp", True)


@pytest.mark.parametrize("count", range(3))
def test_a_search_gives_all_its_findings_or_else_holds(count):
    findings = [fail("found", str(number)) for number in range(count)]
    assert list(none_of(findings)) == (findings or [True])


@pytest.mark.parametrize(("brand", "status"), [("jpx ", Status.FAIL), ("jp2 ", Status.WARN)])
def test_annex_m_binds_only_the_brand_jpx(brand, status):
    def check(_):
        """Fails."""
        yield fail("defect", "a defect")

    draft = JP2.render(JP2.base)
    branded(brand, brand)(draft)
    file = jp2_file(Delivery(BytesSource(draft.files().data)))
    assert [found.status for found in binding_on_jpx(check)(file)] == [status]
