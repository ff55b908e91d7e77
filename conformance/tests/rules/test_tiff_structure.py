"""INSPIRE's rules on a TIFF's directories, tags and strips, on both sides of their limits."""

from struct import pack

import pytest

from gmljp2_generators.faults.inspire.editing import DOCUMENT, tag, without_tags
from gmljp2_generators.recipes.families import INSPIRE_OI_TIFF
from gmljp2_reference import limits
from gmljp2_reference.tiff.tags import Code, FieldType

# Two strips of 8 rows of 24 bytes.
TIFF = INSPIRE_OI_TIFF.where(coverage=None, geojp2=None)
LZW, MASKED, ONE_STRIP = {"compression": "lzw"}, {"opacity": "codestream"}, {"rows_per_strip": 16}
HEADERS_ONLY = "pass headers-only"


def text(code, words):
    return lambda draft: draft.ifd.set_text(code, words)


def long(code, *values):
    return tag(code, *values, kind=FieldType.LONG)


def strips(data):
    return lambda draft: draft.ifd.chunk_edits.append(lambda chunks: [data] * len(chunks))


def file(**fields):
    return lambda draft: vars(draft.tiff).update(fields)


def at_the_end(code, kind, values, *, odd=False):
    """The tag's offset leads to these bytes, which end the file."""

    def edit(data):
        data += bytes((len(data) + odd) % 2)
        field = data.rindex(pack("<HH", code, kind)) + 8
        return data[:field] + pack("<I", len(data)) + data[field + 4 :] + values

    return lambda draft: draft.edits.append(edit)


def first_entry_twice(draft):
    draft.ifd.entry_edits.append(lambda entries: [entries[0], *entries])


def mask_twice(draft):
    draft.tiff.ifds.append(draft.tiff.ifds[1])


@pytest.mark.parametrize(
    ("scene", "edits", "expected"),
    [
        ({}, [], "pass"),
        ({}, [tag(Code.BitsPerSample)], "fail ifd-unusable"),
        ({}, [first_entry_twice], "fail tag-repeated"),
        # Up to four bytes stand in the entry, and have no offset of their own.
        (ONE_STRIP, [file(misaligned=True)], "warn ifd-offset-odd"),
        ({}, [text(Code.Artist, "four"), at_the_end(Code.Artist, FieldType.ASCII, b"four\0")], "pass"),
        (
            {},
            [text(Code.Artist, "four"), at_the_end(Code.Artist, FieldType.ASCII, b"four\0", odd=True)],
            "warn values-offset-odd",
        ),
        ({}, [without_tags(Code.PhotometricInterpretation)], "fail tag-missing"),
        ({}, [tag(Code.PhotometricInterpretation, 1, kind=FieldType.DOUBLE)], "fail tag-not-integer"),
        ({}, [strips(b"")], "fail chunk-absent"),
        ({}, [strips(b"\0")], "fail chunk-too-short"),
        (ONE_STRIP, [at_the_end(Code.StripOffsets, FieldType.LONG, bytes(384))], "pass"),
        (ONE_STRIP, [at_the_end(Code.StripOffsets, FieldType.LONG, bytes(383))], "fail chunk-outside-file"),
        # Without --deep nothing is decoded. One note says so, where --deep would decode.
        (LZW, [strips(b"\xff" * 9)], HEADERS_ONLY),
        (LZW | MASKED, [], HEADERS_ONLY),
        (LZW, [tag(Code.FillOrder, 2)], "pass"),
        (LZW, [tag(Code.PhotometricInterpretation, 6)], "fail photometric-not-baseline"),
    ],
)
def test_baseline(said_by, scene, edits, expected):
    assert said_by("INSPIRE-OI-TG11", TIFF, *edits, **scene) == expected


@pytest.mark.parametrize(
    ("deep", "work", "expected"),
    [
        (False, 2, HEADERS_ONLY),
        (False, 1, "not-checked over-a-limit"),
        (True, 2 + 2 * 192, "pass"),
        (True, 1 + 2 * 192, "not-checked over-a-limit"),
    ],
)
def test_each_strip_and_each_decoded_byte_counts_as_work(said_by, monkeypatch, deep, work, expected):
    monkeypatch.setattr(limits, "TIFF_WORK", limits.Allowance("work", work, per_byte=0))
    runs = strips(b"\xe9\0" * 8)  # each row is one run of 24 zeros
    assert said_by("INSPIRE-OI-TG11", TIFF, runs, deep=deep, compression="packbits") == expected


@pytest.mark.parametrize(
    ("rule", "scene", "edits", "expected"),
    [
        # Where the chain is damaged, what was read before the damage may be enough to judge.
        ("TG13", MASKED, [file(loops=True)], "not-checked"),
        ("TG13", MASKED, [mask_twice, file(loops=True)], "fail too-many-ifds"),
        ("TG14", {}, [file(loops=True)], "not-checked"),
        ("TG14", MASKED, [file(loops=True)], "pass"),
        ("TG20", {}, [long(Code.SamplesPerPixel, 65536)], "not-checked over-a-limit"),
    ],
)
def test_directories(said_by, rule, scene, edits, expected):
    assert said_by(f"INSPIRE-OI-{rule}", TIFF, *edits, **scene) == expected


@pytest.mark.parametrize(
    ("scene", "edits", "expected"),
    [
        ({}, [long(Code.Orientation, 3)], "fail tag-value-not-allowed, warn tag-type-differs"),
        ({}, [text(Code.ResolutionUnit, "a\0b")], "fail tag-type-differs"),
        (
            {},
            [
                tag(Code.SamplesPerPixel, 2),
                tag(Code.BitsPerSample, 8, 1),
                tag(Code.SampleFormat, 1, 1),
                tag(Code.ExtraSamples, 0),
            ],
            "fail one-bit-among-bands",
        ),
        ({"colour": "bilevel", "compression": "packbits"}, [], "warn packbits-not-advised"),
        # A strip of several rows may hold 64 KiB; a single row cannot be split.
        ({"rows_per_strip": 2}, [long(Code.ImageWidth, 32768)], "pass"),
        ({"rows_per_strip": 2}, [long(Code.ImageWidth, 32769)], "warn strips-too-large"),
        ({"rows_per_strip": 1}, [long(Code.ImageWidth, 70000)], "pass"),
        ({}, [text(Code.DateTime, "2016:12:31 23:59:60")], "pass"),  # a leap second
        ({}, [text(Code.DateTime, "2016:12:31 23:59:61")], "warn date-time-impossible"),
        ({}, [text(Code.DateTime, "2016-12-31 23:59:59")], "fail date-time-malformed"),
        ({}, [text(Code.DateTime, "2016:12:31 23:59:59\0")], "fail date-time-malformed"),
    ],
)
def test_table_of_tags(said_by, scene, edits, expected):
    assert said_by(
        "INSPIRE-OI-TABLE10", TIFF, *edits, **scene
    ) == f"{expected}, pass no-coverage-gml".removeprefix("pass, ")


def test_a_text_counts_its_strings(result_of):
    found = result_of("INSPIRE-OI-TABLE10", TIFF, text(Code.Artist, "one\0two\0three")).findings[0]
    assert (found.code, " 3 values" in found.message) == ("tag-count-differs", True)


def test_at_most_eight_wrong_values_of_a_tag_are_listed(said_by):
    said = said_by("INSPIRE-OI-TABLE10", TIFF, tag(Code.Orientation, *range(2, 20)))
    assert said.count("tag-value-not-allowed") == 8


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (DOCUMENT.remove("//gml:File"), "warn range-file-missing"),
        (DOCUMENT.append("//gml:GridFunction", "<gml:startPoint>0 0</gml:startPoint>"), "pass"),
        (
            DOCUMENT.append("//gml:GridFunction", "<gml:startPoint>0 1</gml:startPoint>"),
            "fail start-point-not-low",
        ),
    ],
)
def test_coverage_gml(said_by, edit, expected):
    assert said_by("INSPIRE-OI-TABLE10", INSPIRE_OI_TIFF, edit) == expected
