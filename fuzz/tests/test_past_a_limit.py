"""A file past a limit is refused by name, within the caps on memory and time."""

from dataclasses import replace
from struct import pack

import pytest

from gmljp2_generators.builders.box_draft import BoxDraft, labelled_xml
from gmljp2_generators.builders.codestream_draft import CodestreamDraft, SegmentDraft
from gmljp2_generators.families import DGIWG, ESM, INSPIRE_OI_TIFF, JP2
from gmljp2_generators.faults.codestream import declaring as at
from gmljp2_generators.specimen import Files
from gmljp2_reference import limits
from gmljp2_reference.boxes.file import codestreams
from gmljp2_reference.codestream.decoder import decode
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Coding
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.source import BytesSource
from gmljp2_reference.tiff.tags import Code, FieldType


def with_boxes(*boxes):
    draft = DGIWG.render(DGIWG.base)
    draft.boxes.children += boxes
    return draft.files()


def with_gml(markup, before=b"<gml:rangeSet>"):
    draft = DGIWG.render(DGIWG.base)
    draft.gml.edits.append(lambda text: text.replace(before, markup + before, 1))
    return draft.files()


def with_codestream(edit):
    draft = DGIWG.render(DGIWG.base)
    stream = CodestreamDraft.from_bytes(draft.boxes.first("jp2c").data)
    edit(stream)
    draft.boxes.first("jp2c").payload = stream.to_bytes()
    return draft.files()


def nested_boxes(count):
    box = BoxDraft("free")
    for _ in range(count):
        box = BoxDraft("asoc", children=[box])
    return with_boxes(box)


def long_brand_list(count):
    draft = DGIWG.render(DGIWG.base)
    draft.boxes.first("ftyp").payload += b"jp2 " * count
    return draft.files()


def open_ended_boxes(count):
    codestream = DGIWG.render(DGIWG.base).boxes.first("jp2c").data
    return with_boxes(*[BoxDraft("jp2c", codestream, length="to-the-end")] * (count + 1))


def empty_tile_parts(count):
    def edit(stream):
        stream.end = (pack(">HHHIBB", Marker.SOT, 10, 0, 14, 1, 0) + Marker.SOD.code) * count + stream.end

    return with_codestream(edit)


def comments(count):
    return with_codestream(lambda stream: stream.main.extend([SegmentDraft.of(Marker.COM, 0, 0, 0)] * count))


def with_tiff(edit):
    draft = INSPIRE_OI_TIFF.render(INSPIRE_OI_TIFF.base)
    edit(draft.tiff)
    return draft.files()


def many_tags(count):
    return with_tiff(
        lambda tiff: tiff.first.tags.update({40_000 + n: (FieldType.SHORT, [0]) for n in range(count)})
    )


def many_values(count):
    return with_tiff(lambda tiff: tiff.first.set(Code.ColorMap, *[0] * count))


def with_message(edit):
    files = ESM.valid(replace(ESM.base, delivery="multipart")).files
    return Files(files.name, edit(files.data))


def before_the_last_boundary(text):
    return with_message(lambda data: data.replace(b"--coverage-boundary--", text + b"--coverage-boundary--"))


IN_JPEG_2000 = {
    "BOX_DEPTH": nested_boxes,
    "BOXES": lambda count: with_boxes(*[BoxDraft("free")] * count),
    "BOX_BYTES": lambda count: with_gml(b" " * count),
    "BOX_ENTRIES": long_brand_list,
    "OPEN_BOXES": open_ended_boxes,
    "CODESTREAMS": lambda count: with_boxes(*[BoxDraft("jp2c")] * count),
    "XML_DEPTH": lambda count: with_gml(b"<a>" * count + b"</a>" * count),
    "XML_NODES": lambda count: with_gml(b"<a/>" * count),
    "XML_NAMESPACES": lambda count: with_gml(
        b"<a %s/>" % b" ".join(b'xmlns:a%d="urn:a"' % n for n in range(count))
    ),
    "NUMBERS": lambda count: with_gml(b"10 " * count, before=b"</gml:pos>"),
    "COVERAGES": lambda count: with_gml(b"<gmljp2:GMLJP2GridCoverage/>" * count),
    "TILE_PARTS": empty_tile_parts,
    "MARKER_SEGMENTS": comments,
}
ELSEWHERE = {
    "XML_BYTES": ("esm", lambda count: Files("coverage.gml", b"<a>" + b" " * count + b"</a>")),
    "TIFF_DIRECTORIES": (
        "inspire-oi",
        lambda count: with_tiff(lambda tiff: tiff.ifds.extend(tiff.ifds * count)),
    ),
    "TIFF_ENTRIES": ("inspire-oi", many_tags),
    "TIFF_VALUES": ("inspire-oi", many_values),
    "MIME_HEADER_BYTES": ("esm", lambda count: with_message(lambda data: b"X: y\r\n" * (count // 6) + data)),
    "MIME_PARTS": ("esm", lambda count: before_the_last_boundary(b"--coverage-boundary\r\n\r\n\r\n" * count)),
    "MIME_BOUNDARIES": ("esm", lambda count: before_the_last_boundary(b"--coverage-boundary-x\r\n" * count)),
}


def assert_refused(outcome, limit):
    verdict, said = outcome
    assert verdict != "pass"
    assert f"over the limit of {limit.most:,} {limit.what}" in said


@pytest.mark.parametrize("name", IN_JPEG_2000)
def test_a_jpeg_2000_file_is_refused_by_name_without_a_profile(judged, name):
    limit = getattr(limits, name)
    assert_refused(judged(IN_JPEG_2000[name](limit.most + 1), None), limit)


@pytest.mark.parametrize("name", ELSEWHERE)
def test_a_tiff_a_message_or_a_document_is_refused_by_name(judged, name):
    limit, (profile, build) = getattr(limits, name), ELSEWHERE[name]
    assert_refused(judged(build(limit.most + 1), profile), limit)


def test_documents_that_are_each_within_the_limit_count_together(judged):
    document = b"<a>" + b"<a/>" * (limits.XML_NODES.most // 2) + b"</a>"
    files = with_boxes(*(labelled_xml(f"extra{number}", document) for number in range(3)))
    assert_refused(judged(files, "dgiwg"), limits.XML_NODES)


@pytest.mark.parametrize(("profile", "tile"), [(None, 64), ("esm", 60_000), ("inspire-oi", (1 << 32) - 1)])
def test_a_tiny_file_that_claims_a_huge_image_is_not_believed(judged, profile, tile):
    side = max(tile, 255 * 64)

    def boast(stream):
        stream.first(Marker.SIZ).patch(at.XSIZ, "6I", side, side, 0, 0, tile, tile)
        stream.first(Marker.COD).patch(at.LAYERS, "H", 65535)

    assert judged(with_codestream(boast), profile, deep=True)[0] == "fail"


def test_many_tiny_codestreams_share_one_allowance():
    """Each is a flat image of 4,096 by 4,096 in about 100 bytes, which one alone may be."""
    draft = JP2.render(replace(JP2.base, coding=Coding(levels=0)))
    stream = CodestreamDraft.from_bytes(draft.boxes.first("jp2c").data)
    stream.first(Marker.SIZ).patch(at.XSIZ, "6I", 4096, 4096, 0, 0, 4096, 4096)
    stream.parts[0].data[:] = b"\0"
    draft.boxes.first("jp2c").payload = stream.to_bytes()

    def decode_first(copies):
        source = BytesSource(draft.files().data + draft.boxes.first("jp2c").to_bytes() * copies)
        return decode(source, codestreams(Delivery(source))[0])

    assert decode_first(15)[0].shape == (4096, 4096)
    with pytest.raises(limits.LimitExceeded, match="decoded samples"):
        decode_first(100)


def test_a_tiny_tiff_that_claims_a_huge_image_is_not_believed(judged):
    def boast(tiff):
        huge = {Code.ImageWidth, Code.ImageLength, Code.RowsPerStrip}
        tiff.first.set(Code.Compression, 5)
        tiff.first.entry_edits.append(
            lambda entries: [(e[0], FieldType.LONG, 1, b"\xff" * 4) if e[0] in huge else e for e in entries]
        )

    verdict, said = judged(with_tiff(boast), "inspire-oi", deep=True)
    assert verdict == "fail"
    assert "a strip holds 18,446,744,065" in said
