"""Edits to a draft's XML, and the scenes that they start from."""

from collections.abc import Callable
from dataclasses import dataclass

from gmljp2_generators.builders.box_draft import labelled_xml
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.faults.declaring import Change, Given
from gmljp2_generators.scenes.placement import ALPS

# One coverage, with nothing beside it that repeats its georeferencing but the metadata on it.
ONE: Given = {"images": 1, "version": "2.1", "spelling": "http", "geojp2": None, "metadata": "coverage"}
RECTIFIED: Given = {**ONE, "grid": "rectified"}
NORTH_UP: Given = {**RECTIFIED, "site": ALPS, "rotation": 0, "envelope": "edges"}

COVERAGE = "//*[gml:rangeSet/gml:File]"
GRID = "//*[gml:limits]"
EXAMPLE = "https://example.org/survey"


@dataclass(frozen=True)
class Editor:
    """Makes changes to one of a draft's documents. The methods are those of `XmlDraft`."""

    of: Callable[[Draft], XmlDraft]

    def removed(self, path: str) -> Change:
        return lambda draft: self.of(draft).remove(path)

    def text(self, path: str, text: str | Callable[[str], str]) -> Change:
        return lambda draft: self.of(draft).set_text(path, text)

    def attribute(self, path: str, name: str, value: str | None) -> Change:
        return lambda draft: self.of(draft).set_attribute(path, name, value)

    def renamed(self, path: str, name: str) -> Change:
        return lambda draft: self.of(draft).rename(path, name)

    def appended(self, path: str, markup: str) -> Change:
        return lambda draft: self.of(draft).append(path, markup)

    def before(self, path: str, markup: str) -> Change:
        return lambda draft: self.of(draft).insert_before(path, markup)

    def replaced(self, path: str, markup: str) -> Change:
        return lambda draft: self.of(draft).replace(path, markup)

    def moved(self, path: str, *, into: str) -> Change:
        return lambda draft: self.of(draft).first(into).append(self.of(draft).first(path))

    def in_bytes(self, edit: Callable[[bytes], bytes]) -> Change:
        return lambda draft: self.of(draft).edits.append(edit)


gml = Editor(lambda draft: draft.gml)
record = Editor(lambda draft: draft.records[0])
ipr = Editor(lambda draft: draft.ipr)
dictionary = Editor(lambda draft: draft.xml("CRSDictionary.gml"))


def swapped(text: str) -> str:
    return " ".join(reversed(text.split()))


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


def varied(given: Given, **changes: object) -> Given:
    return given | changes
