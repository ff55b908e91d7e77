"""A file past a limit is refused by name, within the caps on memory and time."""

import re
import zipfile
from dataclasses import replace
from functools import partial
from io import BytesIO
from math import isqrt
from struct import pack

import pytest

from gmljp2_fuzz.capped import decode_first, read_member, run_capped
from gmljp2_generators.builders.box_draft import BoxDraft, labelled_xml
from gmljp2_generators.builders.codestream_draft import CodestreamDraft, SegmentDraft, TilePartDraft
from gmljp2_generators.builders.geojp2 import geojp2_box_of
from gmljp2_generators.faults.codestream import fields as at
from gmljp2_generators.recipes.families import DGIWG, ESM, INSPIRE_DATA_SET, INSPIRE_OI_TIFF, JP2
from gmljp2_generators.specimen import Files
from gmljp2_reference import limits
from gmljp2_reference.boxes.file import codestreams
from gmljp2_reference.codestream.decoder import decode
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import BlockStyle, Coding
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.tiff.geotiff import KEY_DIRECTORY
from gmljp2_reference.tiff.tags import Code, FieldType

DATA_SET = INSPIRE_DATA_SET.profile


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


def geojp2_in_ever_new_zones(count):
    directories = ([1, 1, 0, 1, 3072, 0, 1, 32601 + zone] for zone in range(count))
    return with_boxes(*(geojp2_box_of({KEY_DIRECTORY: ("H", keys)}) for keys in directories))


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


def quoted_printable(count):
    def edit(data):
        head, encoding, rest = data.rpartition(b"Content-Transfer-Encoding: binary")
        assert encoding
        padded = rest.replace(b"\r\n\r\n", b"\r\n\r\n" + b"a" * count, 1)
        return head + encoding.replace(b"binary", b"quoted-printable") + padded

    return with_message(edit)


def shared_channels(count):
    draft = JP2.render(replace(JP2.base, colour="palette", images=2))
    draft.boxes.first("cmap").payload = pack(">HBB", 0, 1, 0) * 1000
    draft.boxes.children += [BoxDraft("jp2c")] * (count // 1000)
    return draft.files()


def records_for_every_coverage(count):
    draft, side = DGIWG.render(DGIWG.base), isqrt(count) + 1
    more = b"<gmljp2:GMLJP2GridCoverage/>" * side
    draft.gml.edits.append(
        lambda text: text.replace(b"</gmljp2:featureMember>", more + b"</gmljp2:featureMember>")
    )
    record = b'<MD_Metadata xmlns="http://www.isotc211.org/2005/gmd"/>'
    draft.boxes.children += [labelled_xml(f"record{number}", record) for number in range(2 * side)]
    return draft.files()


def long_comments(count):
    comment = SegmentDraft(Marker.COM, bytearray(65_000))
    return with_codestream(lambda stream: stream.main.extend([comment] * (count // 65_000 + 1)))


def claiming(side, *, tiles=1, components=1, data=b"\0", edit=None, **coding):
    """A row of square tiles, each with the same packets: by default one, which is empty."""
    draft = JP2.render(replace(JP2.base, coding=Coding(**{"levels": 0, **coding})))
    stream = CodestreamDraft.from_bytes(draft.boxes.first("jp2c").data)
    siz = stream.first(Marker.SIZ)
    siz.patch(at.XSIZ, "8IH", side * tiles, side, 0, 0, side, side, 0, 0, components)
    siz.data[at.SSIZ :] = siz.data[at.SSIZ : at.SSIZ + 3] * components
    stream.parts = [TilePartDraft(n, 0, 1, [SegmentDraft(Marker.SOD)], bytearray(data)) for n in range(tiles)]
    if edit:
        edit(stream)
    draft.boxes.first("jp2c").payload = stream.to_bytes()
    return draft.files()


def tiles_with_their_own_style(count):
    def edit(stream):
        for part in stream.parts:
            part.header.insert(0, stream.first(Marker.COD))

    return claiming(1, tiles=count // 1000 + 1, components=1000, edit=edit)


def padded_flat_image(count):
    """Its comment buys it the allowance for so many samples."""
    comment = SegmentDraft(Marker.COM, bytearray(60_000))
    return claiming(isqrt(count) + 1, edit=lambda stream: stream.main.extend([comment] * 3))


def packet_of_empty_blocks(across, passes_and_length):
    """A header that includes each code-block of a square, with no zero bit-plane (B.10)."""
    top = 1 << (across - 1).bit_length()
    nodes = (((n := x | y | top) & -n).bit_length() for y in range(across) for x in range(across))
    bits = "1" + "".join("11" * new + passes_and_length for new in nodes)
    header, position = bytearray(), 0
    while position < len(bits):
        width = 7 if header[-1:] == b"\xff" else 8
        header.append(int(bits[position : position + width].ljust(width, "0"), 2))
        position += width
    return header


def small_code_blocks(count):
    across = isqrt(count) + 1
    return claiming(4 * across, data=packet_of_empty_blocks(across, "00000"), code_block=(4, 4))


def terminated_passes(count):
    """Each of a block's 64 passes is a contribution of its own, in three bits."""
    across = isqrt(count // 64) + 1
    packet = packet_of_empty_blocks(across, f"111111111{64 - 37:07b}0" + "000" * 64)
    return claiming(4 * across, data=packet, code_block=(4, 4), block_style=BlockStyle.TERMINATE)


def deep_code_blocks(count):
    """Each has 64 passes over 64 by 64 samples, in four bytes."""
    across = isqrt(3 * count // 64**3) + 1
    packet = packet_of_empty_blocks(across, f"111111111{64 - 37:07b}0{0:09b}")
    return claiming(
        64 * across, data=packet, edit=lambda stream: stream.first(Marker.QCD).patch(1, "B", 24 << 3)
    )


def boasting_tiff(values, padding=0):
    """One strip of LZW, whose directory states these values."""

    def boast(tiff):
        tiff.first.set(Code.Compression, 5)
        tiff.first.set(Code.RowsPerStrip, 65_535)
        stated = {code: (code, FieldType.LONG, 1, pack(f"{tiff.order}I", n)) for code, n in values.items()}
        tiff.first.entry_edits.append(lambda entries: [stated.get(entry[0], entry) for entry in entries])

    files = with_tiff(boast)
    return replace(files, data=files.data + bytes(padding))


def one_strip(count, padding=0):
    sides = (Code.ImageWidth, Code.ImageLength, Code.RowsPerStrip)
    return boasting_tiff(dict.fromkeys(sides, isqrt(2 * count)), padding)


def long_tag(count):
    return with_tiff(lambda tiff: tiff.first.tags.update({40_000: (FieldType.BYTE, bytes(count))}))


def in_data_set(markup, before=b"</oi:OrthoimageCoverage>", **beside):
    draft = INSPIRE_DATA_SET.render(INSPIRE_DATA_SET.base)
    draft.gml.edits.append(lambda text: text.replace(before, markup + before, 1))
    draft.beside |= beside
    return draft.files()


def linked_documents(count, content=None):
    names = [f"d{number}" for number in range(count)]
    links = "".join(f'<oi:mosaicElement xlink:href="{name}"/>' for name in names)
    return in_data_set(links.encode(), **dict.fromkeys(names if content else (), content))


def polygon(corners, name="p"):
    ring = " ".join(f"{52 + north / 1e6} {10 + east / 1e6}" for east, north in (*corners, corners[0]))
    return (
        f'<gml:surfaceMember><gml:Polygon gml:id="{name}"><gml:exterior><gml:LinearRing><gml:posList>{ring}'
        "</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>"
    ).encode()


def comb(teeth):
    return [(2 * teeth, 0), (0, 0), *((n, 1 + 2 * teeth * (n % 2)) for n in range(2 * teeth + 1))]


def crossing_combs(count):
    corners = comb(isqrt(count))
    markup = polygon(corners) + polygon([corner[::-1] for corner in corners], "q")
    return in_data_set(markup, before=b"</gml:MultiSurface>")


def references_to_one_outline(count):
    shared = b'<gml:MultiSurface gml:id="shared">%s</gml:MultiSurface>' % polygon(comb(count // 1000))
    own = b'<gml:MultiSurface><gml:surfaceMember xlink:href="#shared"/></gml:MultiSurface>'
    return in_data_set(b"".join(b"<oi:footprint>%s</oi:footprint>" % one for one in (shared, *[own] * 1000)))


def wrong_sequence_rules(count):
    rules = b"".join(b"<gml:sequenceRule>%d</gml:sequenceRule>" % number for number in range(count))
    return in_data_set(b"<a>%s</a>" % rules)


def doubling(definition, innermost, use, count=40):
    """A schema of definitions, each of which uses the one before it twice."""
    parts = "".join(definition.format(n + 1, n) for n in range(count))
    spaces = 'xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:trap" targetNamespace="urn:trap"'
    draft = DGIWG.render(DGIWG.base)
    schema = f"<xs:schema {spaces}>{innermost}{parts}{use.format(count)}</xs:schema>"
    draft.boxes.labelled("gml.data").children.append(labelled_xml("a.xsd", schema.encode()))
    return draft.files()


def zipped(name, content=b""):
    with zipfile.ZipFile(packed := BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return Files("a.zip", packed.getvalue())


def with_directory(edit):
    """An archive of one member, whose entry in the central directory gives way to others."""
    data = zipped("a").data
    start, end = data.index(b"PK\1\2"), data.index(b"PK\5\6")
    entries = edit(data[start:end])
    return Files(
        "a.zip", data[:start] + entries + pack("<4s4H2IH", b"PK\5\6", 0, 0, 1, 1, len(entries), start, 0)
    )


def huge_members(count):
    return with_directory(lambda entry: (entry[:24] + pack("<I", 1 << 31) + entry[28:]) * (1 + (count >> 31)))


IN_JPEG_2000 = {
    "BOX_DEPTH": nested_boxes,
    "BOXES": lambda count: with_boxes(*[BoxDraft("free")] * count),
    "BOX_BYTES": lambda count: with_gml(b" " * count),
    "BOX_ENTRIES": long_brand_list,
    "OPEN_BOXES": open_ended_boxes,
    "CODESTREAMS": lambda count: with_boxes(*[BoxDraft("jp2c")] * count),
    "GEOKEY_SETS": geojp2_in_ever_new_zones,
    "XML_DEPTH": lambda count: with_gml(b"<a>" * count + b"</a>" * count),
    "XML_NODES": lambda count: with_gml(b"<a/>" * count),
    "XML_NAMESPACES": lambda count: with_gml(
        b"<a %s/>" % b" ".join(b'xmlns:a%d="urn:a"' % n for n in range(count))
    ),
    "NUMBERS": lambda count: with_gml(b"10 " * count, before=b"</gml:pos>"),
    "COVERAGES": lambda count: with_gml(b"<gmljp2:GMLJP2GridCoverage/>" * count),
    "TILE_PARTS": empty_tile_parts,
    "MARKER_SEGMENTS": comments,
    "MARKER_BYTES": long_comments,
    "CHANNELS": shared_channels,
    "TILE_COMPONENTS": tiles_with_their_own_style,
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
    "QUOTED_PRINTABLE_BYTES": ("esm", quoted_printable),
    "METADATA_PROPERTIES": ("dgiwg", lambda count: with_gml(b"<gmlcov:metadata/>" * count)),
    "DESCRIPTIONS": ("dgiwg", records_for_every_coverage),
    "TIFF_BANDS": ("inspire-oi", lambda count: boasting_tiff({Code.SamplesPerPixel: count})),
    "TIFF_VALUE_BYTES": ("inspire-oi", long_tag),
    "DATA_SET_DOCUMENTS": (DATA_SET, linked_documents),
    "DATA_SET_BYTES": (DATA_SET, lambda count: linked_documents(32, b"<a>%s</a>" % (b" " * (count // 32)))),
    "DATA_SET_NODES": (
        DATA_SET,
        lambda count: linked_documents(32, b"<a>%s</a>" % (b"<a/>" * (count // 32))),
    ),
    "AREA_STEPS": (DATA_SET, references_to_one_outline),
    "CROSSINGS": (DATA_SET, crossing_combs),
}
IN_A_DEEP_RUN = {
    "TILE_RESOLUTIONS": ("jp2", lambda count: claiming(64, components=count // 7 + 1, levels=6)),
    "WALK_STEPS": ("jp2", lambda count: claiming(1, tiles=count // 100, components=1000)),
    "TILE_BLOCKS": ("jp2", small_code_blocks),
    "CONTRIBUTIONS": ("jp2", terminated_passes),
    "PASS_SAMPLES": ("jp2", deep_code_blocks),
    "TIFF_CHUNK_BYTES": ("inspire-oi", lambda count: one_strip(count, padding=1 << 20)),
    "TIFF_WORK": ("inspire-oi", one_strip),
}
IN_DECODING = {
    "DECODED_SAMPLES": lambda count: claiming(isqrt(2 * count)),
    "TILE_SAMPLES": padded_flat_image,
    "IMAGE_SAMPLES": padded_flat_image,
}
IN_AN_ARCHIVE = {
    "ARCHIVE_MEMBERS": lambda count: with_directory(lambda entry: entry * count),
    "ARCHIVE_DIRECTORY_BYTES": lambda count: with_directory(lambda entry: entry.ljust(count, b"\0")),
    "ARCHIVE_BYTES": huge_members,
    "MEMBER_NAME": lambda count: zipped("a" * count),
    "FOLDER_DEPTH": lambda count: zipped("a/" * count + "a"),
    "INFLATED_BYTES": lambda _: zipped("a", bytes(32 << 20)),  # twice what is kept of a member
}
SCHEMA_BOMBS = {
    "groups": (
        '<xs:group name="g{0}"><xs:sequence><xs:group ref="t:g{1}"/><xs:group ref="t:g{1}"/></xs:sequence></xs:group>',
        '<xs:group name="g0"><xs:sequence><xs:element name="a"/></xs:sequence></xs:group>',
        '<xs:complexType name="c"><xs:group ref="t:g{0}"/></xs:complexType>',
    ),
    "unions": (
        '<xs:simpleType name="g{0}"><xs:union memberTypes="t:g{1} t:g{1}"/></xs:simpleType>',
        '<xs:simpleType name="g0"><xs:restriction base="xs:int"/></xs:simpleType>',
        '<xs:element name="a" type="t:g{0}" default="x"/>',
    ),
}
IN_SCHEMAS = ("SCHEMA_SECONDS", "SCHEMA_MEMORY")
ON_FINDINGS = {
    "FINDINGS": "and 1 more findings",
    "FINDINGS_SOUGHT": f"the search ended after {limits.FINDINGS_SOUGHT.most:,} findings",
}
# A file past the real value would take more than a few seconds.
LOWERED = {
    "DATA_SET_BYTES": 1 << 20,
    "DATA_SET_NODES": 100_000,
    "INFLATED_BYTES": 1 << 26,
}


def most_of(name):
    """Of an allowance, the fixed part."""
    limit = getattr(limits, name)
    return LOWERED.get(name) or (limit.most if isinstance(limit, limits.Limit) else limit.base)


def naming(name):
    """What the refusal says, as a pattern."""
    limit = getattr(limits, name)
    most = f"{most_of(name):,}" if isinstance(limit, limits.Limit) else r"[\d,]+"
    return f"over the limit of {most} {re.escape(limit.what)}"


def lowering(name):
    return {name: LOWERED[name]} if name in LOWERED else {}


def assert_refused(outcome, name):
    verdict, said = outcome
    assert verdict != "pass"
    assert re.search(naming(name), said)


def test_every_limit_has_a_trial():
    stated = [
        name for name, value in vars(limits).items() if isinstance(value, limits.Limit | limits.Allowance)
    ]
    tables = (IN_JPEG_2000, ELSEWHERE, IN_A_DEEP_RUN, IN_DECODING, IN_AN_ARCHIVE, IN_SCHEMAS, ON_FINDINGS)
    assert sorted(name for table in tables for name in table) == sorted(stated)


@pytest.mark.parametrize("name", IN_JPEG_2000)
def test_a_jpeg_2000_file_is_refused_by_name_without_a_profile(judged, name):
    assert_refused(judged(IN_JPEG_2000[name](most_of(name) + 1), None, lowered=lowering(name)), name)


@pytest.mark.parametrize("name", [*ELSEWHERE, *IN_A_DEEP_RUN])
def test_a_delivery_is_refused_by_name_under_its_profile(judged, name):
    profile, build = (ELSEWHERE | IN_A_DEEP_RUN)[name]
    outcome = judged(build(most_of(name) + 1), profile, lowered=lowering(name), deep=name in IN_A_DEEP_RUN)
    assert_refused(outcome, name)


@pytest.mark.parametrize("name", IN_DECODING)
def test_decoding_is_refused_by_name(tmp_path, name):
    path = IN_DECODING[name](most_of(name) + 1).write(tmp_path)
    with pytest.raises(limits.LimitExceeded, match=naming(name)):
        run_capped(partial(decode_first, path, by_tiles=name == "TILE_SAMPLES"), lowering(name))


@pytest.mark.parametrize("name", IN_AN_ARCHIVE)
def test_an_archive_is_refused_by_name(tmp_path, name):
    path = IN_AN_ARCHIVE[name](most_of(name) + 1).write(tmp_path)
    with pytest.raises((OSError, limits.LimitExceeded), match=naming(name)):
        run_capped(partial(read_member, path, "a", times=1000), lowering(name))
    path.unlink()  # one of them is large


@pytest.mark.parametrize("bomb", SCHEMA_BOMBS)
def test_a_schema_that_would_take_for_ever_to_compile_is_refused_by_name(judged, schemas, bomb):
    assert_refused(judged(doubling(*SCHEMA_BOMBS[bomb]), "dgiwg"), "SCHEMA_SECONDS")


def test_a_schema_that_needs_more_memory_than_the_limit_is_refused_by_name(judged, schemas):
    """At the real values, the bombs run out of time first."""
    files = doubling(*SCHEMA_BOMBS["groups"], count=2)
    assert "over the limit" not in judged(files, "dgiwg")[1]
    verdict, said = judged(files, "dgiwg", lowered={"SCHEMA_MEMORY": 1 << 20})
    assert verdict != "pass"
    assert re.search(f"over the limit of .* 1,[0-9]{{3}},[0-9]{{3}} {limits.SCHEMA_MEMORY.what}", said)


def test_each_document_of_a_data_set_keeps_to_the_limit_for_a_file(judged):
    document = b"<a>%s</a>" % (b"<a/>" * limits.XML_NODES.most)
    assert_refused(judged(linked_documents(1, document), DATA_SET), "XML_NODES")


@pytest.mark.parametrize("name", ON_FINDINGS)
def test_a_flood_of_findings_is_cut_short_and_says_so(judged, name):
    verdict, said = judged(wrong_sequence_rules(most_of(name) + 1), DATA_SET)
    assert verdict == "fail"
    assert ON_FINDINGS[name] in said
    assert said.count("the sequence rule is") <= limits.FINDINGS.most


def test_documents_that_are_each_within_the_limit_count_together(judged):
    document = b"<a>" + b"<a/>" * (limits.XML_NODES.most // 2) + b"</a>"
    files = with_boxes(*(labelled_xml(f"extra{number}", document) for number in range(3)))
    assert_refused(judged(files, "dgiwg"), "XML_NODES")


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

    def decode_one_of(copies):
        source = BytesSource(draft.files().data + draft.boxes.first("jp2c").to_bytes() * copies)
        return decode(source, codestreams(Delivery(source))[0])

    assert decode_one_of(15)[0].shape == (4096, 4096)
    with pytest.raises(limits.LimitExceeded, match="decoded samples"):
        decode_one_of(100)


def test_a_tiny_tiff_that_claims_a_huge_image_is_not_believed(judged):
    huge = dict.fromkeys((Code.ImageWidth, Code.ImageLength, Code.RowsPerStrip), (1 << 32) - 1)
    verdict, said = judged(boasting_tiff(huge), "inspire-oi", deep=True)
    assert verdict == "fail"
    assert "a strip holds 18,446,744,065" in said
