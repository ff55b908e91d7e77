"""A fault that belongs to no one profile draws a finding in every family, or has a written exemption there."""

from fnmatch import fnmatch
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from gmljp2_conformance.expectations import judge_case
from gmljp2_corpus.building import write_case
from gmljp2_generators.builders.metadata import dmf_record
from gmljp2_generators.catalogue import all_families
from gmljp2_generators.faults.editing import XmlEditor, swapped
from gmljp2_generators.recipes import families as family
from gmljp2_generators.recipes.recipe import Recipe
from gmljp2_generators.scenes.inspire import HARZ_TM32


def inside(draft):
    return draft.gml


def beside(draft):
    return draft.coverage


def record(draft):
    return draft.records[0]


_PROJECTED = {"site": HARZ_TM32, "coverage": "option"}
# Each family in each of its forms: the fields of its scene, the coverage to edit, and its record. Where the
# scene has no record, one is put beside the raster.
FORMS = {
    "gmljp2-1": (family.GMLJP2_V1, {"metadata": "property"}, inside, record),
    "gmljp2-2": (family.GMLJP2, {"metadata": "coverage"}, inside, record),
    "dgiwg": (family.DGIWG, {}, inside, record),
    "dgiwg-record-in-box": (family.DGIWG, {"metadata": "box"}, inside, record),
    "dgiwg-record-beside": (family.DGIWG, {"metadata": "external"}, inside, record),
    "dgiwg-by-vectors": (family.DGIWG, {"grid": "vectors"}, inside, record),
    "esm": (family.ESM, {}, inside, record),
    "esm-1": (family.ESM, {"version": "1.0"}, inside, record),
    "esm-document": (family.ESM, {"delivery": "gml-beside"}, beside, record),
    "esm-message": (family.ESM, {"delivery": "multipart"}, beside, record),
    "oi-jp2": (family.INSPIRE_OI, _PROJECTED, beside, None),
    "oi-gmljp2": (family.INSPIRE_OI, _PROJECTED | {"version": "1.0"}, lambda draft: draft.jp2.gml, None),
    "oi-tiff": (family.INSPIRE_OI_TIFF, _PROJECTED, beside, None),
    "oi-plain-tiff": (family.INSPIRE_OI_TIFF, _PROJECTED | {"geojp2": None}, beside, None),
    "el-tiff": (family.INSPIRE_EL, _PROJECTED, beside, None),
    "el-plain-tiff": (family.INSPIRE_EL, _PROJECTED | {"geojp2": None}, beside, None),
    "data-set": (
        family.INSPIRE_DATA_SET,
        {"mosaic": None, "aggregate": False},
        inside,
        lambda draft: draft.companions["metadata"],
    ),
    "el-data-set": (
        family.INSPIRE_EL_DATA_SET,
        {"aggregate": False},
        inside,
        lambda draft: draft.companions["metadata"],
    ),
}

COVERAGE = XmlEditor(lambda documents: documents[:1])
RECORD = XmlEditor(lambda documents: documents[1:])
GRID = "//*[gml:limits]"
ORIGIN = f"{GRID}/*[local-name() = 'origin']"
VECTORS = f"{GRID}//*[local-name() = 'offsetVector']"
ENVELOPE = "//*[gml:rangeSet/gml:File]/gml:boundedBy/gml:Envelope"
FIELD = "//*[gml:rangeSet/gml:File]//swe:field"
RECORD_CRS = ".//gmd:RS_Identifier/gmd:code/*"


def moved(share):
    return lambda text: " ".join(str(float(number) * share) for number in text.split())


def crs(path, code):
    """In the spelling that the document uses."""

    def edit(document):
        for element in document.all(path):
            element.set("srsName", element.get("srsName").rstrip("0123456789") + str(code))

    return COVERAGE.each(edit)


def link_to_nothing(editor, path):
    def edit(document):
        holder = document.first(path)
        holder[:] = []
        holder.set(document.qualified("xlink:href"), "#nothing")

    return editor.each(edit)


def first_vector_twice(document):
    first, second = document.all(VECTORS)[:2]
    second.text = first.text


def corners_exchanged(document):
    lower, upper = document.first(ENVELOPE)
    lower.text, upper.text = upper.text, lower.text


def without_srs_names(document):
    document.set_attribute("//gml:*[@srsName] | //gmlcovrgrid:*[@srsName]", "srsName", None)


FAULTS = {
    "place/origin-elsewhere": COVERAGE.text(f"{ORIGIN}//gml:pos", moved(0.9)),
    "place/origin-swapped": COVERAGE.text(f"{ORIGIN}//gml:pos", swapped),
    "place/off-the-globe": COVERAGE.text(
        f"{ORIGIN}//gml:pos | //gml:lowerCorner | //gml:upperCorner", moved(40)
    ),
    "place/decimal-comma": COVERAGE.text(f"{ORIGIN}//gml:pos", "47,5 10,5"),
    "place/one-coordinate": COVERAGE.text(f"{ORIGIN}//gml:pos", lambda text: text.split()[0]),
    "crs/none": COVERAGE.each(without_srs_names),
    "crs/unknown-code": crs("//*[@srsName]", 99999),
    "crs/vertical-only": crs("//*[@srsName]", 5773),
    "crs/point-in-another": crs(f"{ORIGIN}/gml:Point", 3034),
    "grid/limits-too-small": COVERAGE.text("//gml:high", "4 2"),
    "grid/limits-swapped": COVERAGE.text("//gml:high", swapped),
    "grid/limits-not-whole": COVERAGE.text("//gml:high", lambda text: f"{text}.5"),
    "grid/no-limits": COVERAGE.remove("//gml:limits"),
    "grid/three-limits": COVERAGE.text("//gml:low | //gml:high", lambda text: f"{text} 0"),
    "grid/three-dimensions": COVERAGE.attribute(GRID, "dimension", "3"),
    "grid/no-origin": COVERAGE.remove(ORIGIN),
    "grid/no-axis-labels": COVERAGE.remove("//gml:axisLabels | //gml:axisName"),
    "grid/one-vector": COVERAGE.remove(f"({VECTORS})[2]"),
    "grid/vectors-parallel": COVERAGE.each(first_vector_twice),
    "grid/vectors-zero": COVERAGE.text(VECTORS, "0 0"),
    "grid/vectors-of-four": COVERAGE.text(VECTORS, lambda text: f"{text} 0 0"),
    "grid/other-codestream-or-file": COVERAGE.text("//gml:fileName | //gml:fileReference", "neighbour.jp2"),
    "envelope/elsewhere": COVERAGE.text(f"{ENVELOPE}/*", moved(0.9)),
    "envelope/swapped": COVERAGE.text(f"{ENVELOPE}/*", swapped),
    "envelope/unreadable": COVERAGE.text(f"{ENVELOPE}/gml:lowerCorner", "south west"),
    "envelope/upside-down": COVERAGE.each(corners_exchanged),
    "range-type/holds-a-value": COVERAGE.append(f"{FIELD}/*", "<swe:value>1</swe:value>"),
    "range-type/field-is-empty": COVERAGE.remove(f"{FIELD}/*"),
    "range-type/no-fields": COVERAGE.remove(FIELD),
    "range-type/five-more-fields": COVERAGE.before(
        FIELD, "".join(f'<swe:field name="band{n}"><swe:Count/></swe:field>' for n in range(5))
    ),
    "range-type/interval-beyond-the-samples": COVERAGE.text(f"{FIELD}//swe:interval", "0 9999999999"),
    "link/domain-to-nothing": link_to_nothing(COVERAGE, f"{GRID}/.."),
    "link/origin-to-nothing": link_to_nothing(COVERAGE, ORIGIN),
    "link/range-type-to-nothing": link_to_nothing(COVERAGE, f"{FIELD}/../.."),
    "link/constraint-to-nothing": link_to_nothing(COVERAGE, f"{FIELD}//swe:constraint"),
    "record/other-crs": RECORD.text(RECORD_CRS, "EPSG:32633"),
    "record/other-crs-after-a-space": RECORD.text(RECORD_CRS, "EPSG 32633"),
    "record/other-crs-by-web-page": RECORD.text(RECORD_CRS, "https://epsg.io/32633"),
    "record/other-crs-with-a-height": RECORD.text(RECORD_CRS, "EPSG:32633+5773"),
    "record/box-elsewhere": RECORD.text(".//gmd:EX_GeographicBoundingBox//gco:Decimal", moved(-1 / 3)),
    "record/box-in-metres": RECORD.text(".//gmd:EX_GeographicBoundingBox//gco:Decimal", moved(10_000)),
    "record/contact-to-nothing": link_to_nothing(RECORD, ".//gmd:contact"),
}

# By patterns of the form and of the fault. An exemption that is no longer needed fails too.
EXEMPTIONS = {
    ("gmljp2-1 esm-1 oi-gmljp2", "range-type/* link/range-type-* link/constraint-*"): (
        "A coverage of GML 3.1.1 has no range type."
    ),
    (
        "el-*",
        "range-type/interval-beyond-the-samples",
    ): "The samples are floats, which can hold that interval.",
    ("*data-set", "grid/other-codestream-or-file"): (
        "A data set's rasters may be delivered apart from it, so one that is not at hand is not-checked."
    ),
}


def findings(form, edit=None):
    """The failures and warnings, as pairs of a rule and a code. Those of the XSDs do not count: they may be absent."""
    kind, fields, coverage_in, record_in = FORMS[form]

    def change(draft):
        its_record = record_in(draft) if record_in else dmf_record(draft.scene, draft.scene.streams[:1])
        if edit:
            edit([coverage_in(draft), its_record])
        if record_in is None:
            draft.beside[f"{draft.scene.name}.xml"] = its_record.to_bytes()

    with TemporaryDirectory() as folder:
        specimen = Recipe("", "", kind, fields, change).build()
        result = judge_case(write_case("sibling", "", specimen, Path(folder)))
    assert result.error is None
    return {
        (rule.id, finding.code)
        for rule in result.results
        for finding in rule.findings
        if finding.is_a_check and finding.code not in ("follows-from-members", "schema-invalid")
    }


unedited = cache(findings)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("fault", FAULTS)
def test_the_fault_draws_a_finding_or_is_exempt(fault, form):
    exempt = [
        why for (forms, faults), why in EXEMPTIONS.items() if matches(form, forms) and matches(fault, faults)
    ]
    try:
        drawn = findings(form, FAULTS[fault]) - unedited(form)
    except LookupError:
        assert exempt, "the form lacks the part: say so"
        return
    assert bool(drawn) != bool(exempt), drawn


def matches(name, patterns):
    return any(fnmatch(name, pattern) for pattern in patterns.split())


def test_every_family_with_a_coverage_has_a_form():
    without_coverage = {family.JP2, family.CODESTREAM}
    assert set(all_families()) - without_coverage == {kind for kind, *_ in FORMS.values()}
