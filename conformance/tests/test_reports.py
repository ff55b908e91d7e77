"""Real output against its JSON Schema, and real files' evidence in the HTML report."""

import json
import zipfile

import pytest
from click.testing import CliRunner
from jsonschema import ValidationError
from lxml import html

from gmljp2_conformance.batch.places import Opener
from gmljp2_conformance.cli import main
from gmljp2_conformance.reporting import with_evidence
from gmljp2_corpus.building import all_recipes, write_case
from gmljp2_generators.builders.box_draft import labelled_xml
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_reference import validate
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.documents import results_document
from gmljp2_reference.read.description import UnreadableFile, describe
from gmljp2_reports.findings import Place
from gmljp2_reports.html import render

EVERY_NTH_CASE = 12


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False).stdout


def written(case_id, folder):
    return next(recipe for recipe in all_recipes() if recipe.id == case_id).build().files.write(folder)


def page_of(path):
    return html.fromstring(run("validate", "--profile", "dgiwg", "--format", "html", "-j", "1", path))


def marked(page, kind):
    return " ".join(page.xpath(f"//*[contains(@class, '{kind}')]//*[@class='marked']/span")[0].itertext())


@pytest.fixture(scope="module")
def some_cases(tmp_path_factory):
    root = tmp_path_factory.mktemp("cases")
    return [write_case(r.id, "", r.build(), root, r.id) for r in all_recipes()[::EVERY_NTH_CASE]]


def test_validate_and_its_evidence_fit_the_schema(some_cases, strictly):
    document = results_document(validate(c.path, c.profile, **c.validate_options()) for c in some_cases)
    for index, (case, file) in enumerate(zip(some_cases, document["files"], strict=True)):
        places = {Place.of(finding) for result in file["results"] for finding in result["findings"]}
        options = Options(**case.validate_options())
        document["files"][index] = with_evidence(
            file, map(Place.to_json, places), options=options, opener=Opener()
        )
    kinds = {key for file in document["files"] for excerpt in file["evidence"] for key in excerpt}
    assert {"structure", "bytes", "lines"} <= kinds
    strictly(document, "validate")
    assert html.fromstring(render(document)).xpath("//mark")


def test_info_fits_the_schema(some_cases, strictly):
    described = 0
    for case in some_cases:
        try:
            document = describe(case.path)
        except UnreadableFile:
            continue
        strictly(json.loads(json.dumps(document, allow_nan=False)), "info")
        described += 1
    assert described > len(some_cases) / 2


def test_the_commands_output_fits_the_schemas(tmp_path, strictly):
    path = written("dgiwg/ftyp/brand-jp2", tmp_path)
    strictly(json.loads(run("requirements", "--format", "json")), "requirements")
    strictly(json.loads(run("info", "--format", "json", path)), "info")
    document = json.loads(run("validate", "--format", "json", "-j", "1", path, tmp_path / "absent.jp2"))
    strictly(document, "validate")
    document["files"][0]["results"][0]["status"] = "fine"
    with pytest.raises(ValidationError):
        strictly(document, "validate")


def test_the_page_marks_the_box_and_the_byte(tmp_path):
    path = written("dgiwg/ftyp/minor-version", tmp_path)
    page = page_of(path)
    assert marked(page, "structure").split() == ["ftyp"]
    assert page.xpath("//figcaption[starts-with(., 'Bytes')]/text()") == ["Bytes at offset 24"]
    assert page.xpath("//mark/text()")[0] == f"{path.read_bytes()[24]:02x} "


def test_the_page_marks_a_whole_marker_segment(tmp_path):
    page = page_of(written("jp2/cod/no-layers", tmp_path))
    finding = page.xpath("//details[.//*[@class='marked']//b='COD']")[0]
    assert "".join(finding.xpath(".//mark/text()")).startswith("ff 52 00 0c ")


def test_the_page_marks_the_xml_line_also_in_a_zip(tmp_path):
    path = written("dgiwg/limits/swapped", tmp_path)
    with zipfile.ZipFile(tmp_path / "delivery.zip", "w") as archive:
        archive.write(path, "tiles/a.jp2")
    for given in (path, tmp_path / "delivery.zip"):
        assert "<gml:high>31 47</gml:high>" in marked(page_of(given), "xml")


def test_the_page_marks_the_line_of_a_file_beside_the_image(tmp_path):
    path = written("dgiwg/extent/elsewhere-beside-the-file", tmp_path)
    assert "EX_GeographicBoundingBox" in marked(page_of(path), "xml")


def test_markup_in_a_label_stays_text(tmp_path):
    label = "</script><img src=x onerror=alert(1)>\x1b[2J"
    draft = DGIWG.render(DGIWG.base)
    draft.boxes.labelled("gml.data").children += [labelled_xml(label, b"<b>\x07</i>") for _ in range(2)]
    path = draft.files().write(tmp_path)
    page = page_of(path)
    assert label.replace("\x1b", r"\x1b") in page.text_content()
    assert r"<b>\x07</i>" in marked(page, "xml")
    assert not page.xpath("//img")
    assert "\x1b" not in run("validate", "--profile", "dgiwg", path)


def test_evidence_opens_no_document_outside_the_delivery(tmp_path):
    path = written("dgiwg/ftyp/brand-jp2", tmp_path / "delivery")
    (tmp_path / "private.xml").write_text("<private/>")
    names = (tmp_path / "private.xml", path.parent / ".." / "private.xml")
    file = {"path": str(path), "profile": "dgiwg"}
    places = [{"document": str(name), "line": 1} for name in names] + [{"line": 1}]
    assert with_evidence(file, places, options=Options(), opener=Opener())["evidence"] == []
    path.unlink()
    assert with_evidence(file, places, options=Options(), opener=Opener()) == file
