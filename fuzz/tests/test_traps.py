"""Entities, loops and other small files that are made to do harm. Each is judged under the caps."""

from dataclasses import replace

import pytest

from gmljp2_generators.builders.box_draft import labelled_xml
from gmljp2_generators.recipes.families import DGIWG, ESM, INSPIRE_DATA_SET, INSPIRE_OI_TIFF
from gmljp2_generators.specimen import Files

SECRET = "the-content-of-another-file"
COVERAGE = "//gmljp2:GMLJP2RectifiedGridCoverage"
XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:trap" targetNamespace="urn:trap"'
LAUGHS = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
DOCTYPES = {
    "expansion": f'<!DOCTYPE a [{LAUGHS}<!ENTITY x "&e12;">]>',
    "one large entity": f'<!DOCTYPE a [<!ENTITY y "{"y" * 100_000}"><!ENTITY x "{"&y;" * 100_000}">]>',
    "recursion": '<!DOCTYPE a [<!ENTITY x "&y;"><!ENTITY y "&x;">]>',
    "external entity": '<!DOCTYPE a [<!ENTITY x SYSTEM "FOLDER/secret.txt">]>',
    "external subset": '<!DOCTYPE a SYSTEM "FOLDER/secret.dtd">',
    "parameter entity": '<!DOCTYPE a [<!ENTITY % p SYSTEM "FOLDER/secret.dtd">%p;]>',
    "behind another": '<!DOCTYPE a><!DOCTYPE a [<!ENTITY x SYSTEM "FOLDER/secret.txt">]>',
    "behind a byte-order mark": '<!DOCTYPE a>\ufeff<!DOCTYPE a [<!ENTITY x SYSTEM "FOLDER/secret.txt">]>',
}


@pytest.fixture
def outside(tmp_path):
    """The URL of a folder beside the delivery's."""
    (tmp_path / "secret.txt").write_text(SECRET)
    (tmp_path / "secret.dtd").write_text(f'<!ENTITY x "{SECRET}">')
    (tmp_path / "secret.xsd").write_text(
        f'<xs:schema {XS}><xs:element name="a" type="{SECRET}"/></xs:schema>'
    )
    return tmp_path.as_uri()


def with_documents(**documents):
    draft = DGIWG.render(DGIWG.base)
    draft.boxes.labelled("gml.data").children += [
        labelled_xml(label.replace("_", "."), text.encode()) for label, text in documents.items()
    ]
    return draft


@pytest.mark.parametrize("trap", DOCTYPES)
@pytest.mark.parametrize(("delivery", "encoding"), [("file", "utf-8"), ("gml-beside", "utf-16")])
def test_no_entity_is_expanded_or_fetched(judged, outside, trap, delivery, encoding):
    """The entity stands for a number, so a finding would quote whatever it became."""
    doctype = DOCTYPES[trap].replace("FOLDER", outside)

    def trapped(data):
        body = data.decode().partition("?>")[2]
        return (doctype + body.replace("<gml:pos>", "<gml:pos>&x;")).encode(encoding)

    draft = ESM.render(replace(ESM.base, delivery=delivery))
    files = draft.files()
    if delivery == "file":
        draft.gml.edits.append(trapped)
        files = draft.files()
    else:
        files = replace(files, beside={name: trapped(data) for name, data in files.beside.items()})
    verdict, said = judged(files, "esm")
    assert verdict != "pass"
    assert "a DTD is never read" in said
    assert SECRET not in said


def test_an_embedded_schema_reads_no_file(judged, outside, schemas):
    schema = f'<xs:schema {XS}><xs:include schemaLocation="{outside}/secret.xsd"/></xs:schema>'
    _, said = judged(with_documents(a_xsd=schema).files(), "dgiwg")
    assert "neither in the file nor in the XSD mirror" in said
    assert SECRET not in said


@pytest.mark.parametrize("verb", ["include", "redefine"])
def test_schemas_that_include_each_other_end(judged, schemas, verb):
    a, b = (f'<xs:schema {XS}><xs:{verb} schemaLocation="{other}.xsd"/></xs:schema>' for other in "ba")
    assert judged(with_documents(a_xsd=a, b_xsd=b).files(), "dgiwg")[0] in ("pass", "fail")


def test_references_that_loop_between_boxes_end(judged):
    link = '<a xmlns:xlink="http://www.w3.org/1999/xlink" id="x" srsName="{0}" xlink:href="{0}"/>'
    draft = with_documents(a=link.format("gmljp2://xml/b#x"), b=link.format("gmljp2://xml/a#x"))
    draft.gml.set_attribute("//*[@srsName]", "srsName", "gmljp2://xml/a#x")
    draft.gml.append(
        COVERAGE, '<gmlcov:metadata xlink:href="gmljp2://xml/a"/><gmlcov:metadata xlink:href="#collection"/>'
    )
    assert judged(draft.files(), "esm")[0] == "fail"


@pytest.mark.parametrize("profile", ["esm", "inspire-oi", "inspire-oi-dataset"])
def test_a_coverage_that_is_its_own_raster_fails(judged, profile):
    draft = INSPIRE_OI_TIFF.render(replace(INSPIRE_OI_TIFF.base, coverage="path"))
    name = draft.files().name
    assert (
        judged(Files(name, draft.files().data.replace(draft.raster_name.encode(), name.encode())), profile)[0]
        == "fail"
    )


def test_coverages_that_contribute_to_each_other_fail(judged):
    files = INSPIRE_OI_TIFF.valid(replace(INSPIRE_OI_TIFF.base, coverage="path")).files
    start, end, rest = files.data.decode().rpartition("</oi:OrthoimageCoverage>")
    link = """<oi:contributingOrthoimageCoverage><oi:OrthoimageAggregation>
        <oi:contributingOrthoimageCoverage xmlns:l="http://www.w3.org/1999/xlink" l:href="{}"/>
        </oi:OrthoimageAggregation></oi:contributingOrthoimageCoverage>"""
    a, b = (f"{start}{link.format(other)}{end}{rest}".encode() for other in ("b.gml", "./a.gml"))
    verdict, said = judged(Files("a.gml", a, {**files.beside, "b.gml": b}), INSPIRE_DATA_SET.profile)
    assert verdict == "fail"
    assert "itself" in said


@pytest.mark.parametrize("profile", ["inspire-oi", "inspire-el"])
def test_a_chain_of_ifds_that_loops_fails(judged, profile):
    draft = INSPIRE_OI_TIFF.render(INSPIRE_OI_TIFF.base)
    draft.tiff.ifds *= 2
    draft.tiff.loops = True
    verdict, said = judged(draft.files(), profile, deep=True)
    assert verdict == "fail"
    assert "the chain loops" in said
