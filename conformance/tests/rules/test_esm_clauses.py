"""Single rules of ESM, each on a small delivery with one edit or with given samples."""

from dataclasses import dataclass, replace

import numpy as np
import pytest

from gmljp2_generators.builders.metadata import nested
from gmljp2_generators.builders.xml_draft import NAMESPACES
from gmljp2_generators.faults.esm.editing import DOCUMENT, EPSG, FILE, GRID, RECORD
from gmljp2_generators.faults.gml.editing import COVERAGE, packed, srs_names
from gmljp2_generators.recipes.families import ESM
from gmljp2_generators.scenes.elevation import EsmScene
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.engine.runner import judge
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.model.elevation import surfaces
from gmljp2_reference.outcomes import NotApplicable
from gmljp2_reference.profiles import all_rules
from gmljp2_reference.rules.esm import values, voids

RULES = all_rules()
SMALL = replace(ESM.base, width=8, height=6, metadata="box")
PASS, NOT_APPLICABLE = {"pass"}, {"not-applicable"}
BESIDE, V1, UNDESCRIBED = {"delivery": "gml-beside"}, {"version": "1.0"}, {"metadata": None}
KEYED = {"opacity": "chroma-key"}
UNREAD = {"not-checked input-unusable"}
RECORD_ELSEWHERE = FILE.append(COVERAGE, '<gmlcov:metadata xlink:href="absent.xml"/>')
NO_NIL_VALUES = FILE.remove("//swe:nilValues")
VOID_IN_ABSTRACT = RECORD.text("//gmd:abstract/*", "The void value is -32768.")
VERTICAL_CODE = "//gmd:code/*[contains(., '5773')]"


def delivered(scene, *edits, deep=False):
    draft = ESM.render(scene)
    for edit in edits:
        edit(draft)
    files = draft.files()
    return Delivery(BytesSource(files.data, files.name, dict(files.beside)), "esm", Options(deep=deep))


def told(rule, delivery):
    result = judge(delivery, [RULES[rule]])[rule]
    if result.status == "not-applicable":
        return NOT_APPLICABLE
    return {f"{finding.status} {finding.code}" for finding in result.findings} or {result.status}


def further_system(epsg):
    path = "referenceSystemInfo/MD_ReferenceSystem/referenceSystemIdentifier/RS_Identifier/code"
    return RECORD.before("//gmd:identificationInfo", nested(path, f"{EPSG}{epsg}"))


def nil_value(text):
    return f'<swe:nilValue reason="missing">{text}</swe:nilValue>'


NIL_WITHOUT_MASK = FILE.append(
    "//swe:Quantity", f"<swe:nilValues><swe:NilValues>{nil_value(-32768)}</swe:NilValues></swe:nilValues>"
)

ROWS = {
    "version 1 without any axis names": (
        "ESM-APPENDIX-A.2", V1, [FILE.remove("//gml:axisName")], {"fail axis-label-count"}),
    "version 1 with a national datum too": ("ESM-APPENDIX-A.2", V1, [further_system(5783)], PASS),
    "nothing to compare with": ("ESM-APPENDIX-A.3", UNDESCRIBED, [], NOT_APPLICABLE),
    "document for one of two images": ("ESM-APPENDIX-A.3", BESIDE | UNDESCRIBED | {"images": 2}, [], PASS),
    "document and an absent record": ("ESM-APPENDIX-A.3", BESIDE | UNDESCRIBED, [RECORD_ELSEWHERE], UNREAD),
    "document without a grid": (
        "ESM-APPENDIX-A.3", BESIDE, [DOCUMENT.remove(GRID)], {"not-checked grid-missing"}),
    "document without labels": (
        "ESM-APPENDIX-A.3", BESIDE, [DOCUMENT.remove("//gml:axisLabels")], {"fail axis-label-count"}),
    "extent is left to DGIWG": ("ESM-APPENDIX-A.3", {}, [RECORD.text("//gco:Decimal", "1")], PASS),
    "origin that is no number": ("ESM-GMLJP2_1", {}, [FILE.text("//gml:pos", "x y")], PASS),
    "parallel vectors in the document": (
        "ESM-GMLJP2_1", BESIDE, [DOCUMENT.text("//gml:offsetVector", "0 1"), DOCUMENT.remove("//gml:origin")],
        {"fail vectors-span-no-area"}),
    "envelope with longitude first": (
        "ESM-GMLJP2_1", {},
        [FILE.attribute("//gml:Envelope", "srsName", "http://www.opengis.net/def/crs/OGC/1.3/CRS84")],
        {"not-checked envelope-in-other-crs"}),
    "two intervals, of which one bars nothing": (
        "ESM-GMLJP2_1", {}, [FILE.append("//swe:AllowedValues", "<swe:interval>0 1</swe:interval>")], PASS),
    "interval that bars one value": (
        "ESM-GMLJP2_1", {}, [FILE.text("//swe:interval", "-32767 32767")], {"pass samples-not-compared"}),
    "late start": (
        "ESM-GMLJP2_2", {}, [FILE.append("//gml:GridFunction", "<gml:startPoint>1 0</gml:startPoint>")],
        {"fail start-point-not-low"}),
    "plain grid": ("ESM-GMLJP2_4", {}, [FILE.rename(GRID, "gml:Grid")], NOT_APPLICABLE),
    "CRS of one's own": (
        "ESM-GMLJP2_4", {},
        [packed("crs.gml", f'<ProjectedCRS xmlns="{NAMESPACES["gml"]}"/>'), srs_names("gmljp2://xml/crs.gml")],
        PASS),
    "compound CRS with other heights": (
        "ESM-GMLJP2_5", {}, [srs_names(f"{EPSG}9518")], {"fail vertical-crs-differs"}),
    "unit of the height as third label": (
        "ESM-GMLJP2_6", {}, [FILE.attribute("//gml:Envelope", "uomLabels", "deg deg m")], PASS),
    "CRS in Clarke's feet": ("ESM-GMLJP2_6", {}, [srs_names(f"{EPSG}2314")], {"not-checked crs-unit-unknown"}),
    "absent record may classify": (
        "ESM-GMLJP2_8", UNDESCRIBED | {"classification": None}, [RECORD_ELSEWHERE], UNREAD),
    "absent record may claim rights": ("ESM-GMLJP2_9", UNDESCRIBED, [RECORD_ELSEWHERE], UNREAD),
    "opacity needs decoding": ("ESM-GMLJP2_10", {"opacity": "channel"}, [], {"pass opacity-not-compared"}),
    "chroma key needs no decoding": ("ESM-GMLJP2_10", KEYED, [], PASS),
    "opacity without a nil value": ("ESM-GMLJP2_10", {"opacity": "channel"}, [NO_NIL_VALUES], PASS),
    "void in field and metadata": ("ESM-GMLJP2_11", {}, [NIL_WITHOUT_MASK, VOID_IN_ABSTRACT], PASS),
    "second nil value misplaced": ("ESM-GMLJP2_11", KEYED, [FILE.append("//swe:Quantity", nil_value(5))], PASS),
    "nil values link to nothing": (
        "ESM-GMLJP2_11", KEYED, [FILE.replace("//swe:nilValues", '<swe:nilValues xlink:href="#none"/>')],
        {"fail reference-dangling"}),
    "one of two nil values in range": (
        "ESM-GMLJP2_11", KEYED, [FILE.append("//swe:NilValues", nil_value(99999))], PASS),
    "absent record may name the format": (
        "ESM-7.7.3", {"images": 2, "metadata": "coverage"},
        [FILE.remove("(//gmlcov:metadata)[1]"), RECORD_ELSEWHERE], UNREAD),
}  # fmt: skip


@pytest.mark.parametrize(("rule", "fields", "edits", "expected"), ROWS.values(), ids=ROWS)
def test_rule(rule, fields, edits, expected):
    assert told(rule, delivered(replace(SMALL, **fields), *edits)) == expected


@pytest.mark.parametrize(("rule", "fields"), [("ESM-APPENDIX-A.3", {}), ("ESM-APPENDIX-A.2", V1 | BESIDE)])
def test_list_of_vertical_systems_binds_the_record_only_where_no_field_names_one(rule, fields):
    delivery = delivered(replace(SMALL, **fields), RECORD.text(VERTICAL_CODE, f"{EPSG}5783"))
    assert told(rule, delivery) == {"fail vertical-crs-differs"}


@pytest.mark.parametrize("rule", [values.floats_are_declared, voids.voids_are_transparent])
def test_plain_integers_say_why_a_rule_does_not_apply(rule):
    with pytest.raises(NotApplicable):
        list(rule(surfaces(delivered(SMALL))))


@pytest.mark.parametrize(
    ("rule", "fields", "edits"),
    [
        (values.floats_are_declared, {"encoding": "float32"}, []),
        (voids.voids_are_transparent, {"opacity": "channel"}, [NO_NIL_VALUES]),
    ],
)
def test_rule_applies_to_floats_or_a_mask(rule, fields, edits):
    assert set(rule(surfaces(delivered(replace(SMALL, **fields), *edits)))) == {True}


@pytest.mark.parametrize(
    ("edits", "deep", "expected"),
    [([], True, NOT_APPLICABLE), ([VOID_IN_ABSTRACT], False, {"warn void-value-only-in-metadata"})],
)
def test_nothing_is_decoded_without_a_stated_void_or_without_deep(edits, deep, expected, monkeypatch):
    monkeypatch.setattr(voids, "decoded", None)
    assert told("ESM-GMLJP2_10", delivered(SMALL, *edits, deep=deep)) == expected


@dataclass(frozen=True, kw_only=True)
class Row(EsmScene):
    """One row of samples that are the bits of these floats. None is a void."""

    floats: tuple

    def samples(self, width, height, seed):
        return np.array([[value or 0 for value in self.floats]], np.float32).view(np.uint32).astype(np.int64)

    def voids(self, width, height):
        return np.array([[value is None for value in self.floats]])


def row(*floats, **fields):
    return Row(floats=floats, width=len(floats), height=1, metadata=None, **fields)


TINY = 1e-40  # its bits are a small integer


@pytest.mark.parametrize(
    ("floats", "are_floats"),
    [
        ((100, 200, TINY), True),
        ((100, TINY), False),
        ((100, 0, 0), True),
        ((2e-6,), True),
        ((1e-6,), False),
        ((19_999,), True),
        ((20_000,), False),
    ],
)
def test_samples_are_floats_if_most_are_terrain_as_floats(floats, are_floats):
    found = told("ESM-GMLJP2_13", delivered(row(*floats, encoding="uint32-cm"), deep=True))
    assert found == ({"fail floats-undeclared"} if are_floats else NOT_APPLICABLE)


def test_transparent_posts_do_not_hide_floats():
    delivery = delivered(
        row(100, None, None, encoding="uint32-cm", opacity="channel"), NO_NIL_VALUES, deep=True
    )
    assert told("ESM-GMLJP2_13", delivery) == {"fail floats-undeclared"}


def test_nan_is_sought_if_one_of_two_bands_holds_floats():
    scene = row(100, float("nan"), encoding="float32", surfaces=2)
    delivery = delivered(scene, FILE.remove("(//swe:constraint)[2]"), deep=True)
    assert told("ESM-GMLJP2_10", delivery) == {"fail voids-not-transparent"}


@pytest.mark.parametrize(
    ("interval", "expected"), [("-412 4807", PASS), ("0 1", {"fail samples-outside-interval"})]
)
def test_decoded_heights_lie_in_their_interval(interval, expected):
    delivery = delivered(SMALL, FILE.text("//swe:interval", interval), deep=True)
    assert told("ESM-GMLJP2_1", delivery) == expected
