"""DGIWG's rules on boxes, metadata and reference systems, on files that are unusual or damaged."""

from struct import pack

import pytest

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.geojp2 import geojp2_box_of
from gmljp2_generators.builders.metadata import text
from gmljp2_generators.faults.boxes.editing import appended, branded, in_bytes, inserted
from gmljp2_generators.faults.codestream.editing import claiming
from gmljp2_generators.faults.gml.editing import GML, IPR, RECORD, packed
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_generators.scenes.inspire import HARZ_TM32

SMALL = DGIWG.where(width=16, height=16)
ONLY_JPX = branded("jpx ", "jpx ")
CORE_ONLY = "pass dmf-core-only"
NATIONAL = RECORD.text("//gmd:metadataStandardName/*", "A national profile")
PUBLISHED = RECORD.attribute("//gmd:CI_DateTypeCode", "codeListValue", "publication")
GRID_CRS = GML.before("//gmlcovrgrid:sensorModel", '<gmlcovrgrid:gridCRS xlink:href="urn:example:crs"/>')


def registered(*codestreams):
    entries = b"".join(pack(">H4B", number, 1, 1, 0, 0) for number in codestreams)
    return appended(BoxDraft("creg", pack(">HH", 1, 1) + entries), to="jplh")


def open_ended(number):
    def change(draft):
        draft.boxes.all("jp2c")[number].length = "to-the-end"

    return change


def scope(name):
    return RECORD.attribute("//gmd:hierarchyLevel/*", "codeListValue", name)


def dangling_frame(path):
    return GML.attribute(f"({path}//swe:Quantity)[1]", "referenceFrame", "#nothing")


@pytest.mark.parametrize(
    ("rule", "scene", "edits", "expected"),
    [
        # Only Part 2 opacity excuses a file from listing `jp2 `, and only a second codestream can hide it.
        ("C.1.2", {"images": 2}, [ONLY_JPX, registered(0, 5)], "not-checked"),
        ("C.1.2", {"images": 2}, [ONLY_JPX, registered(0, 1)], "fail brand-not-listed"),
        ("C.1.2", {"images": 2}, [ONLY_JPX, registered(5)], "fail brand-not-listed"),
        ("C.1.6", {"images": 3}, [open_ended(1)], "fail length-0-not-last"),
        ("C.1.6", {"images": 3}, [open_ended(2)], "pass"),
        ("7.2.1", {"opacity": "codestream"}, [branded("jpx ", "jpxb")], "warn brand-not-listed"),
        ("7.2.2", {}, [branded("jpx ", "J2P1"), claiming(0)], "warn rsiz-not-as-listed"),
        ("7.2.2", {}, [branded("jpx ", "J2P1"), claiming(0x8000)], "fail rsiz-not-as-listed, not-checked"),
        ("A.2", {"version": "1.0"}, [], "fail gml-version-1"),
        ("A.3.1.5", {"site": HARZ_TM32}, [], "not-applicable"),  # north first, but not in degrees
        ("D.2.5", {}, [packed("CRSDictionary.gml", "<Dictionary>")], "fail xml-not-well-formed"),
        (
            "D.2.3.1.2",
            {"grid": "sensor-model"},
            [GRID_CRS, dangling_frame("//sml:parameter")],
            "fail reference-dangling",
        ),
        ("D.2.3.1.2", {"grid": "sensor-model"}, [GRID_CRS, dangling_frame("//gmlcov:rangeType")], "pass"),
        ("D.3", {"metadata": "box"}, [RECORD.cut_short()], "not-checked box-unreadable"),
        ("E.1", {"metadata": "external"}, [RECORD.cut_short()], "fail metadata-file-unusable"),
        ("A.3.1.8", {"classification": None}, [], "not-applicable"),
        ("A.3.1.8", {"classification": None}, [in_bytes(lambda data: data + b"\0\0\0\3free")], "not-checked"),
        (
            "E.3",
            {"classification": "restricted"},
            [IPR.text("//jp:IPR_USE_RESTRICTION", "secret")],
            "fail classification-not-in-box",
        ),
    ],
)
def test_files(said_by, rule, scene, edits, expected):
    assert said_by(f"DGIWG-{rule}", SMALL, *edits, **scene) == expected


@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        ([PUBLISHED], f"warn creation-date-missing, {CORE_ONLY}"),
        ([PUBLISHED, scope("tile")], f"warn level-name-missing, {CORE_ONLY}"),
        ([scope("series")], f"warn level-name-missing, {CORE_ONLY}"),
        ([NATIONAL], f"warn mapping-to-dmf-unknown, {CORE_ONLY}"),
        (
            [NATIONAL, RECORD.remove("//gmd:abstract")],
            f"warn mapping-to-dmf-unknown, warn dmf-element-missing, {CORE_ONLY}",
        ),
        (
            [NATIONAL, RECORD.before("//gmd:metadataStandardName", text("metadataStandardName", "DMF"))],
            f"fail dmf-element-repeated, {CORE_ONLY}",
        ),
        ([GML.replace("//gmd:MD_Metadata", '<own xmlns="urn:example">text</own>')], "fail metadata-not-iso"),
    ],
)
def test_dmf_core(said_by, edits, expected):
    assert said_by("DGIWG-E.2.1", SMALL, *edits) == expected


@pytest.mark.parametrize(
    "tags", [{}, {34735: ("H", [1, 1, 0, 1, 4096, 0, 1, 5730])}], ids=["blank", "heights"]
)
def test_a_geojp2_box_that_places_nothing_is_not_compared(result_of, tags):
    (found,) = result_of("GEOJP2-AGREES", SMALL, inserted(geojp2_box_of(tags))).findings
    assert (str(found.status), "places" in found.message) == ("not-applicable", True)
