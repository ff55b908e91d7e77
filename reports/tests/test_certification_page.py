import shutil
import struct
import subprocess
import zlib
from base64 import b64encode

import pytest

from gmljp2_reports.html.figures import footprint_drawing

FOOTNOTE = {"number": 5, "text": "Needed when classified."}
SQUARE = [[10, 48], [11, 48], [11, 47], [10, 47]]


def png(*greys):
    """One row of pixels."""

    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", len(greys), 1, 8, 0, 0, 0, 0))
    data = chunk(b"IDAT", zlib.compress(bytes([0, *greys])))
    return b64encode(b"\x89PNG\r\n\x1a\n" + header + data + chunk(b"IEND", b"")).decode()


def footprints(expected, actual):
    pair = {"expected": expected, "actual": actual}
    return {name: corners and {"epsg": 4326, "corners": corners} for name, corners in pair.items()}


def case(name, text, evidence=None, **more):
    check = {"aspect": "samples", "outcome": "wrong", "requirements": ["JP2-I.4"], "message": text}
    return {
        "id": name,
        "role": "reader",
        "description": "A file.",
        "checks": [check | {"expected": text, "actual": text} | more],
        "evidence": {"file": text, "reproduce": text, "log": text} | (evidence or {}),
    }


def certification(documents, cases, text="acme"):
    def cell(support, failing=()):
        return {"obligation": "R", "support": support, "note": "", "passing": ["a"], "failing": list(failing)}

    def entry(rule, status, **outcomes):
        return rule | {"role": "reader", "status": status, "outcomes": outcomes}

    return {
        "kind": "certification",
        "tool": {"name": text, "version": text, "interface": "adapter", "notes": [text]},
        "suite_version": "1.0",
        "profile": "dgiwg",
        "started": "2030-01-02T03:04:05+00:00",
        "seconds": 2.5,
        "corpus": {"sha256": "ab" * 32, "cases": 9},
        "limits": {"seconds": 30, "memory_mib": 2048},
        "selection": [text],
        "verdict": "fail",
        "summary": text,
        "roles": [
            {"role": "reader", "verdict": "fail", "claims": [text], "outcomes": {"correct": 7, "wrong": 2}}
        ],
        "requirements": [
            entry(documents.rules[0], "fail", correct=7, wrong=2),
            entry(documents.rules[2], "pass", correct=9),
        ],
        "table_b2": [
            {"section": "Boxes", "feature": "Signature box", "produce": cell(None), "use": cell("P", "b")},
            {
                "section": "Boxes",
                "feature": "IPR box",
                "produce": cell("S") | {"footnote": FOOTNOTE},
                "use": cell("S"),
            },
        ],
        "waivers": [{"reason": text, "cases": [text]}],
        "cases": cases,
    }


def test_the_matrix_opens_on_what_fails_and_leads_to_the_case(show, documents):
    cases = [
        case("a/one", "3 samples differ"),
        case("a/two", "40 samples differ"),
        case("a/three", "all is black"),
    ]
    cases.append(case("a/undeclared", "not asked", claimed=False))
    page = show(certification(documents, cases))
    assert page.inner_text("h1") == "Does not conform"
    assert page.locator("h2").first.inner_text() == "Causes"
    assert page.locator(".rule:visible td:visible").all_inner_texts() == ["2 of 9 fail"]
    assert page.locator("#causes .count").all_inner_texts() == ["2 cases", "1 case"]
    page.click(".rule:visible summary")
    page.click(".more a:text('a/three')")
    assert "all is black" in page.inner_text("#cause-1 .body")


def test_the_difference_shows_the_pixel_that_is_off_by_one(show, documents):
    thumbnails = {"expected": png(10, 20, 30, 40), "actual": png(10, 20, 31, 40)}
    other_size = thumbnails | {"actual": png(10)}
    cases = [
        case(name, name, {"thumbnails": pair}) for name, pair in {"a": thumbnails, "b": other_size}.items()
    ]
    page = show(certification(documents, cases))
    pixels = page.evaluate(
        "[...document.querySelector('canvas').getContext('2d').getImageData(0, 0, 4, 1).data]"
    )
    assert pixels[3::4] == [0, 0, 255, 0]
    captions = page.locator(".difference figcaption").all_text_contents()
    assert captions == ["Difference, 25% of pixels", "The sizes differ"]


def test_footprints_share_one_scale_with_north_up():
    drawing = footprint_drawing(footprints(SQUARE, [[x + 1, y] for x, y in SQUARE]))
    assert drawing.outlines == {
        "expected": [(14, 57), (100, 57), (100, 143), (14, 143)],
        "actual": [(100, 57), (186, 57), (186, 143), (100, 143)],
    }
    assert (drawing.apart, drawing.enlarged) == (1, False)


def test_footprints_far_apart_are_still_outlines():
    drawing = footprint_drawing(footprints(SQUARE, [[y, x] for x, y in SQUARE]))
    (left, _), (right, _), *_ = drawing.outlines["expected"]
    assert drawing.enlarged
    assert right - left > 30


def test_odd_footprints_are_drawn_or_left_out():
    assert footprint_drawing(footprints([[1, 1]] * 4, None)).outlines == {"expected": [(100, 100)] * 4}
    assert footprint_drawing(footprints(None, None)) is None
    assert footprint_drawing(footprints(SQUARE, [[1.7e308, 0], [-1.7e308, 0]] * 2)) is None


def test_text_from_a_tool_stays_text(show, documents):
    bad = documents.hostile
    cases = [
        case(bad, bad, {"footprints": footprints(SQUARE, SQUARE), "file": f"javascript:{bad}"}),
        case("b", bad, known=bad),
        case("c", bad, waiver=bad),
    ]
    page = show(certification(documents, cases, bad))
    for selector in (".subject", "#waivers", "#cause-1 .what", ".pairs dd", ".more li"):
        assert documents.spelt_out in page.locator(selector).first.text_content(), selector
    assert page.evaluate("[window.pwned, document.images.length, document.scripts.length]") == [None, 0, 1]
    assert set(page.evaluate("[...document.links].map(link => link.protocol)")) == {"file:"}
    assert page.locator(".footprints polygon").count() == 2


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
def test_the_print_has_the_verdict_every_row_and_table_b2(show, documents):
    pdf = show(certification(documents, [case("a", "differs")])).pdf()
    text = subprocess.run(
        ["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True, check=True
    ).stdout
    first, *_, last = (" ".join(sheet.split()) for sheet in text.decode().split("\f")[:-1])
    assert "Does not conform" in first
    assert "There is metadata" in text.decode()
    assert "needs attention" not in text.decode()
    assert "Table B.2" in last
    assert "Signature box R R P Use: 1 of 2 fail" in last
    assert "S R S B" in last
    assert "Needed when classified." in last
    assert "No official DGIWG, OGC or INSPIRE certificate" in last
