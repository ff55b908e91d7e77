"""The edits that faults in ESM deliveries come down to, and the scenes that they start from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, TypeAlias

from gmljp2_generators.builders.esm_delivery import EsmDraft, render_esm
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.faults.declaring import Given, declarer
from gmljp2_generators.recipes.families import ESM
from gmljp2_generators.scenes.placement import number

Change: TypeAlias = Callable[[EsmDraft], None]

COVERAGE, SEQUENCE, HORIZONTAL_CRS, VERTICAL_CRS, HORIZONTAL_UNIT, VERTICAL_UNIT = (
    f"ESM-GMLJP2_{n}" for n in (1, 2, 4, 5, 6, 7)
)
CLASSIFICATION, RIGHTS, MASK, NIL, SUBMETRIC, FLOATS = (f"ESM-GMLJP2_{n}" for n in range(8, 14))
HEADER_ROWS, VERSION_1_ROWS, VERSION_2_ROWS = (f"ESM-APPENDIX-A.{n}" for n in (1, 2, 3))

EPSG = "http://www.opengis.net/def/crs/EPSG/0/"
QUANTITY = "//swe:Quantity[@referenceFrame]"
GRID = "//gml:RectifiedGrid"

LONE: Given = {
    "version": "2.1",
    "images": 1,
    "surfaces": 1,
    "opacity": "none",
    "delivery": "file",
    "metadata": "box",
}
WITH_DOCUMENT: Given = {**LONE, "delivery": "gml-beside"}
VERSION_1: Given = {**LONE, "version": "1.0"}


def cases(scene: Given, **shared: Any) -> Callable[..., None]:
    """Declares cases on this scene. A case's own keywords prevail."""
    return declarer(ESM, **scene | shared)


@dataclass(frozen=True)
class Edits:
    """Changes to one kind of document in a draft."""

    documents: Callable[[EsmDraft], Sequence[XmlDraft]]

    def each(self, edit: Callable[[XmlDraft], None]) -> Change:
        def change(draft: EsmDraft) -> None:
            for document in self.documents(draft):
                edit(document)

        return change

    def text(self, path: str, text: str | Callable[[str], str]) -> Change:
        return self.each(lambda document: document.set_text(path, text))

    def attribute(self, path: str, name: str, value: str | None) -> Change:
        return self.each(lambda document: document.set_attribute(path, name, value))

    def remove(self, path: str) -> Change:
        return self.each(lambda document: document.remove(path))

    def rename(self, path: str, name: str) -> Change:
        return self.each(lambda document: document.rename(path, name))

    def replace(self, path: str, markup: str) -> Change:
        return self.each(lambda document: document.replace(path, markup))

    def append(self, path: str, markup: str) -> Change:
        return self.each(lambda document: document.append(path, markup))

    def in_bytes(self, edit: Callable[[bytes], bytes]) -> Change:
        return self.each(lambda document: document.edits.append(edit))

    def exchange(self, path: str) -> Change:
        """The first two matches change places."""
        return self.each(lambda document: document.first(path).addprevious(document.all(path)[1]))

    def shift(self, path: str, columns: str, rows: str) -> Change:
        """Move the positions by that many posts."""

        def change(draft: EsmDraft) -> None:
            placement = draft.placement
            moved, origin = placement.position(Decimal(columns), Decimal(rows)), placement.origin
            steps = placement.site.in_axis_order((moved[0] - origin[0], moved[1] - origin[1])).split()

            def add(text: str) -> str:
                return " ".join(
                    number(Decimal(a) + Decimal(b)) for a, b in zip(text.split(), steps, strict=True)
                )

            self.text(path, add)(draft)

        return change


FILE = Edits(lambda draft: [draft.gml])
DOCUMENT = Edits(lambda draft: [draft.coverage])
RECORD = Edits(lambda draft: draft.records)
IPR = Edits(lambda draft: [draft.ipr])

ORIGIN = "//gml:origin//gml:pos"
ORIGIN_AND_ENVELOPE = f"{ORIGIN} | //gml:lowerCorner | //gml:upperCorner"


def swapped(text: str) -> str:
    return " ".join(text.split()[::-1])


def one_more(text: str) -> str:
    return " ".join(str(int(value) + 1) for value in text.split())


def document_of(**other: Any) -> Change:
    """The coverage document is that of a scene with these fields set."""

    def change(draft: EsmDraft) -> None:
        written = render_esm(replace(draft.scene, **other)).coverage
        draft.coverage.root = written.root

    return change
