"""XML as people save and type it: the result is that of the clean file, or names the cause."""

import re

import pytest

from gmljp2_generators.builders.inspire_delivery import render_raster
from gmljp2_generators.scenes.inspire import HARZ_TM32, RasterScene
from gmljp2_reference import validate
from gmljp2_reference.gml.numbers import read_numbers
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.io.xml import parse_xml

RULES = {"inspire-oi": "INSPIRE-OI-TG6", "inspire-el": "INSPIRE-EL-TABLE15"}
both_profiles = pytest.mark.parametrize("profile", RULES)


@pytest.fixture(scope="module")
def delivered():
    files = render_raster(RasterScene(container="tiff", coverage="option", site=HARZ_TM32)).files()
    (gml,) = dict(files.beside).values()
    return files, gml.decode()


@pytest.fixture
def judged(delivered):
    def judge(profile, gml, suffix=".gml"):
        files = delivered[0]
        beside = {files.name.replace(".tif", suffix): gml}
        found = validate(BytesSource(files.data, files.name, beside), profile)[RULES[profile]]
        return found.status, " | ".join(finding.message for finding in found.findings)

    return judge


@both_profiles
@pytest.mark.parametrize("suffix", [".gml", ".xml"])
def test_a_coverage_that_is_cut_short_fails_under_either_name(delivered, judged, profile, suffix):
    assert judged(profile, delivered[1].encode(), suffix)[0] == "pass"
    status, said = judged(profile, delivered[1].encode()[:-200], suffix)
    assert status == "fail"
    assert "not well formed" in said


@both_profiles
def test_an_xml_file_that_may_have_been_the_coverage_is_not_overlooked(judged, profile):
    status, said = judged(profile, b"", ".xml")
    assert status == "not-checked"
    assert "may be the coverage GML, but the document is empty" in said


@both_profiles
@pytest.mark.parametrize("start", [b"<!-- x --><gmd:MD_Metadata>", b"<gmd:DS_DataSet>"])
def test_other_broken_xml_is_not_taken_for_the_coverage(judged, profile, start):
    assert judged(profile, start, ".xml")[0] in ("pass", "not-applicable")


@both_profiles
@pytest.mark.parametrize(
    ("declared", "real", "status", "words"),
    [
        ("windows-1252", "cp1252", "pass", ""),
        ("UTF-16", "utf-16", "pass", ""),
        ("UTF-8", "cp1252", "fail", "byte 0xF6 on line 1 is not UTF-8"),
        ("ANSI", "cp1252", "fail", "'ANSI' is unknown"),
    ],
)
def test_a_coverage_is_read_in_the_encoding_that_it_declares(
    delivered, judged, profile, declared, real, status, words
):
    text = delivered[1].replace('"UTF-8"?>', f'"{declared}"?><!-- Köln -->')
    found, said = judged(profile, text.encode(real))
    assert found == status
    assert words in said


@pytest.mark.parametrize("encoding", ["utf-16", "utf-32"])
def test_wide_text_may_start_with_a_line_break(delivered, encoding):
    files, gml = delivered
    sources = (
        BytesSource(data, "coverage.gml", {files.name: files.data})
        for data in (gml.encode(), ("\r" + gml.partition("?>")[2]).encode(encoding))
    )
    assert [validate(source, "inspire-oi").verdict for source in sources] == ["pass", "pass"]


@both_profiles
@pytest.mark.parametrize(
    ("name", "status"),
    [
        ("gml:lowerCorner", "fail"),
        ("gml:upperCorner", "fail"),
        ("gml:pos", "fail"),
        ("gml:offsetVector", "fail"),
        ("gco:Decimal", "warn"),
        ("gml:posList", "warn"),
    ],
)
def test_a_decimal_comma_in_a_coverage_is_named(delivered, judged, profile, name, status):
    text, count = re.subn(rf"(<{name}>-?\d+)(?:\.\d+)?", r"\1,5", delivered[1], count=1)
    found, said = judged(profile, text.encode())
    assert (count, found) == (1, status)
    assert "decimal comma" in said


@pytest.mark.parametrize(
    ("attribute", "text", "values"),
    [
        ('srsName="EPSG:4326"', "47,7495,10", ()),
        ('srsName="EPSG:4326"', "47,7495,10.2505", ()),
        ("", "47.5,10,2505", ()),
        ("", "47,10", (47, 10)),
        ('srsName="EPSG:4326"', "47,10,0", (47, 10, 0)),
        ('srsName="EPSG:4326"', "47,10,0.0", (47, 10, 0)),
        ('srsName="#defined-here"', "47,10,120", (47, 10, 120)),
        ('srsName="EPSG:4326"', "47.5,10.5,120", (47.5, 10.5, 120)),
        ('srsName="EPSG:4979"', "47,10,120", (47, 10, 120)),
        ('srsDimension="3"', "47,10,120", (47, 10, 120)),
    ],
)
def test_a_third_coordinate_is_never_half_of_a_number(attribute, text, values):
    point = parse_xml(f"<Point {attribute}><coordinates>{text}</coordinates></Point>".encode(), "").root
    numbers = read_numbers(point[0])
    assert numbers.values == values
    assert ("decimal comma" in (numbers.defect or "")) == (not values)


@pytest.mark.parametrize(("code", "values"), [(4979, (47, 10, 120)), (4326, ())])
def test_the_envelope_around_a_point_says_whether_it_has_a_height(code, values):
    envelope = f'<boundedBy><Envelope srsName="EPSG:{code}"/></boundedBy>'
    root = parse_xml(
        f"<a>{envelope}<Point><coordinates>47,10,120</coordinates></Point></a>".encode(), ""
    ).root
    assert read_numbers(root[1][0]).values == values
