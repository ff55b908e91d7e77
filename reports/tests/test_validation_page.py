import pytest


def rows(page):
    return page.locator("#requirements .rule:visible summary .id").all_inner_texts()


def listed(page):
    return page.locator("#file-list .path").all_inner_texts()


@pytest.mark.parametrize(
    ("kinds", "verdict", "headline"),
    [
        ("p", "pass", "Conforms"),
        ("f", "fail", "Does not conform"),
        ("ppp", "pass", "All 3 files conform"),
        ("pi", "incomplete", "Not fully checked"),
        ("pif", "fail", "1 of 3 files does not conform"),
        ("pe", "error", "1 of 2 files could not be judged"),
        ("ffe", "error", "2 of 3 files do not conform"),
        ("", "incomplete", "No file was judged"),
    ],
)
def test_the_page_opens_on_the_verdict(show, documents, kinds, verdict, headline):
    files = {
        "p": documents.file("p.jp2"),
        "f": documents.wrong_brand("f.jp2"),
        "i": documents.file("i.jp2", ("JP2-I.4", "not-checked", "no schemas")),
        "e": documents.unreadable("e.jp2"),
    }
    page = show(documents.validation(files[kind] for kind in kinds))
    assert page.inner_text("h1") == headline
    assert page.get_attribute("#verdict", "data-verdict") == verdict
    assert "no official DGIWG, OGC or INSPIRE certificate" in page.inner_text("header")


def test_the_matrix_filters_and_opens_down_to_the_finding(show, documents):
    page = show(documents.validation([documents.wrong_brand("a.jp2")]))
    page.select_option("#requirements [name=standard]", "ISO 15444-1")
    assert rows(page) == ["JP2-I.4"]
    page.select_option("#requirements [name=standard]", "")
    page.select_option("#requirements [name=status]", "fail")
    assert rows(page) == ["DGIWG-C.1.2", "DGIWG-A.1"]
    page.fill("#requirements [name=text]", "Minor version")
    assert rows(page) == ["DGIWG-C.1.2"]
    assert page.inner_text(".rule:visible code").strip() == "jpx"
    assert page.locator(".more:visible").count() == 0
    page.click(".rule:visible summary")
    more = page.inner_text(".more:visible")
    assert all(part in more for part in ("DGIWG 104(2) C.1.2", "minor version is held", "byte 20: brand is"))


def test_a_link_reveals_a_row_that_the_filter_hides(show, documents):
    page = show(documents.validation([documents.wrong_brand("a.jp2")]))
    page.select_option("#requirements [name=status]", "pass")
    page.click("#findings a.id")
    assert "DGIWG 104(2) C.1.2" in page.inner_text(".more:visible")


def test_the_offending_box_bytes_and_line_are_marked(show, documents):
    box = {"kind": "box", "depth": 0, "length": 12}
    in_xml = {"offset": 40, "line": 2, "document": "gml.root-instance"}
    evidence = [
        {
            "offset": 20,
            "structure": [
                box | {"name": "jP  ", "offset": 0},
                box | {"name": "ftyp", "offset": 12, "marked": True},
            ],
            "bytes": {"start": 16, "hex": b"ftypjp2 \0\0".hex(), "marked": 4},
        },
        in_xml | {"lines": [{"number": 1, "text": "  <a>"}, {"number": 2, "text": "    <b/>"}]},
    ]
    findings = ("DGIWG-C.1.2", "fail", "brand", {"offset": 20}), ("DGIWG-E.1", "fail", "b is empty", in_xml)
    page = show(documents.validation([documents.file("a.jp2", *findings, evidence=evidence)]))
    assert page.inner_text(".structure .marked b") == "ftyp"
    assert "".join(page.locator("mark").all_inner_texts()) == "6a 70 32 20 jp2 "
    assert page.inner_text(".xml .marked span") == "  <b/>"


def test_conformance_classes_are_shown(show, documents):
    entry = {"uri": "http://example.org/class", "title": "Portrayal", "status": "manual", "rules": []}
    page = show(documents.validation([documents.file("set.gml", conformance_classes=[entry])]))
    assert page.inner_text("#classes tbody").split() == ["Portrayal", "http://example.org/class", "manual"]


def test_text_from_a_file_stays_text(show, documents):
    bad = documents.hostile
    place = {"offset": 0, "line": 1, "document": bad}
    row = {"kind": "box", "name": bad, "label": bad, "depth": 0, "offset": 0, "length": 8}
    evidence = [place | {"structure": [row], "lines": [{"number": 1, "text": bad}]}]
    hostile = documents.file(bad, ("JP2-I.4", "fail", bad, place), evidence=evidence)
    page = show(documents.validation([hostile, documents.unreadable(bad, bad)]))
    for selector in (
        "#findings .what",
        ".structure",
        ".xml",
        "#file-list .path",
        "#file-list li",
        ".more li",
    ):
        assert documents.spelt_out in page.locator(selector).last.text_content(), selector
    assert page.evaluate("[window.pwned, document.images.length, document.scripts.length]") == [None, 0, 2]
    assert documents.spelt_out in show(documents.validation([hostile])).title()


def test_ten_thousand_files_stay_usable(show, documents):
    files = [documents.wrong_brand(f"tiles/{n:05}.jp2", brand=str(n)) for n in range(9_990)]
    files += [documents.file(f"rare/{n}.jp2", ("DGIWG-E.1", "fail", "no metadata")) for n in range(7)]
    files += [documents.file(f"good/{n}.jp2") for n in range(3)]
    page = show(documents.validation(files))
    assert page.inner_text("h1") == "9,997 of 10,000 files do not conform"
    assert page.locator("#findings .count").all_inner_texts() == ["9,990 files", "7 files"]
    assert page.locator("*").count() < 1000
    page.click("button[name=next]")
    assert listed(page)[0] == "tiles/00025.jp2"
    page.fill("#files [name=text]", "09876")
    assert listed(page) == ["tiles/09876.jp2"]
    page.click("#file-list summary")
    assert "brand is '9876'" in page.inner_text("#file-list")
    page.click("#fault-1 [data-fault]")
    assert listed(page) == [f"rare/{n}.jp2" for n in range(7)]
    with page.expect_download() as download:
        page.click("button[name=save]")
    assert download.value.path().read_text().splitlines() == listed(page)
    page.select_option("#files [name=fault]", "")
    page.select_option("#files [name=verdict]", "pass")
    assert listed(page) == [f"good/{n}.jp2" for n in range(3)]


def test_a_phone_needs_no_sideways_scrolling(show, documents):
    files = [documents.wrong_brand("x" * 300, brand="y" * 300), documents.file("b.jp2")]
    assert (
        show(documents.validation(files), width=360).evaluate("document.documentElement.scrollWidth") == 360
    )
