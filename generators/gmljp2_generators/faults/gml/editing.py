"""Edits to a draft's XML."""

from gmljp2_generators.builders.box_draft import labelled_xml
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.editing import Change, XmlEditor

COVERAGE = "//*[gml:rangeSet/gml:File]"
GRID = "//*[gml:limits]"
EXAMPLE = "https://example.org/survey"

GML = XmlEditor[Draft](lambda draft: [draft.gml])
RECORD = XmlEditor[Draft](lambda draft: [draft.records[0]])
IPR = XmlEditor[Draft](lambda draft: [draft.ipr])
DICTIONARY = XmlEditor[Draft](lambda draft: [draft.xml("CRSDictionary.gml")])


def first_only(text: str) -> str:
    return text.split()[0]


def srs_names(template: str) -> Change:
    """Respell every srsName; `{}` stands for the scene's EPSG code."""
    return lambda draft: draft.gml.set_attribute(
        "//*[@srsName]", "srsName", template.format(draft.scene.site.epsg)
    )


def packed(label: str, document: str) -> Change:
    """Add a labelled XML box to gml.data."""
    return lambda draft: draft.boxes.labelled("gml.data").children.append(
        labelled_xml(label, document.encode())
    )


def schema_location(namespace: str, location: str) -> Change:
    def change(draft: Draft) -> None:
        name = draft.gml.qualified("xsi:schemaLocation")
        draft.gml.root.set(name, f"{draft.gml.root.get(name)} {namespace} {location}")

    return change


def vectors_exchanged(draft: Draft) -> None:
    first, second = draft.gml.all("//gml:offsetVector")
    first.text, second.text = second.text, first.text
