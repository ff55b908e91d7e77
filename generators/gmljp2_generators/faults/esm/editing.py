"""The edits that faults in ESM deliveries come down to."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from typing import Any, TypeAlias

from gmljp2_generators.builders.esm_delivery import EsmDraft, render_esm
from gmljp2_generators.faults.editing import XmlEditor
from gmljp2_generators.scenes.placement import number

Change: TypeAlias = Callable[[EsmDraft], None]

EPSG = "http://www.opengis.net/def/crs/EPSG/0/"
QUANTITY = "//swe:Quantity[@referenceFrame]"
GRID = "//gml:RectifiedGrid"

FILE = XmlEditor[EsmDraft](lambda draft: [draft.gml])
DOCUMENT = XmlEditor[EsmDraft](lambda draft: [draft.coverage])
RECORD = XmlEditor[EsmDraft](lambda draft: draft.records)
IPR = XmlEditor[EsmDraft](lambda draft: [draft.ipr])

ORIGIN = "//gml:origin//gml:pos"
ORIGIN_AND_ENVELOPE = f"{ORIGIN} | //gml:lowerCorner | //gml:upperCorner"


def shifted(editor: XmlEditor[EsmDraft], path: str, columns: str, rows: str) -> Change:
    """Move the positions by that many posts."""

    def change(draft: EsmDraft) -> None:
        placement = draft.placement
        moved, origin = placement.position(Decimal(columns), Decimal(rows)), placement.origin
        steps = placement.site.in_axis_order((moved[0] - origin[0], moved[1] - origin[1])).split()

        def add(text: str) -> str:
            return " ".join(number(Decimal(a) + Decimal(b)) for a, b in zip(text.split(), steps, strict=True))

        editor.text(path, add)(draft)

    return change


def one_more(text: str) -> str:
    return " ".join(str(int(value) + 1) for value in text.split())


def document_of(**other: Any) -> Change:
    """The coverage document is that of a scene with these fields set."""

    def change(draft: EsmDraft) -> None:
        written = render_esm(replace(draft.scene, **other)).coverage
        draft.coverage.root = written.root

    return change
