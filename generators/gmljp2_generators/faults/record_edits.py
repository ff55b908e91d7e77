"""Edits to an ISO record that serve under every profile."""

from collections.abc import Callable
from typing import TypeAlias

from gmljp2_generators.builders.metadata import code, nested
from gmljp2_generators.builders.xml_draft import XmlDraft

RecordEdit: TypeAlias = Callable[[XmlDraft], None]


def with_bands(count: int, *bits: int) -> RecordEdit:
    """Add a content description. `bits` has the bitsPerValue of the first bands."""
    depths = [nested("bitsPerValue", f"<gco:Integer>{one}</gco:Integer>") for one in bits]
    description = nested(
        "contentInfo/MD_CoverageDescription",
        nested("attributeDescription", "<gco:RecordType>Value</gco:RecordType>"),
        code("contentType", "MD_CoverageContentTypeCode", "image"),
        *(nested("dimension/MD_Band", *depths[number : number + 1]) for number in range(count)),
    )
    return lambda record: record.insert_before("gmd:distributionInfo", description)


def in_web_mercator(record: XmlDraft) -> None:
    record.set_text("(.//gmd:RS_Identifier)[1]/gmd:code/*", "EPSG:3857")


def at_the_south_pole(record: XmlDraft) -> None:
    record.set_text(".//gmd:southBoundLatitude/*", "-89.95")
    record.set_text(".//gmd:northBoundLatitude/*", "-89.85")


def contact_at(link: str) -> RecordEdit:
    """Add a second contact by reference. The first has the id `office`."""

    def edit(record: XmlDraft) -> None:
        record.set_attribute("gmd:contact/*", "id", "office")
        record.insert_before("gmd:dateStamp", f'<gmd:contact xlink:href="{link}"/>')

    return edit


def marked_itself(classification: str) -> RecordEdit:
    """Classify the record, as opposed to the data."""
    marking = code("classification", "MD_ClassificationCode", classification)
    return lambda record: record.append(".", nested("metadataConstraints/MD_SecurityConstraints", marking))


# A name, what the record then says, and the edit.
CONTRADICTIONS: tuple[tuple[str, str, RecordEdit], ...] = (
    ("other-crs", "names another reference system", in_web_mercator),
    ("extent-elsewhere", "has its bounding box at the South Pole", at_the_south_pole),
    ("too-many-bands", "describes nine bands", with_bands(9)),
    ("too-many-bits", "gives a band 64 bits", with_bands(1, 64)),
    ("contact-links-to-nothing", "links to a contact that it lacks", contact_at("#nobody")),
)
