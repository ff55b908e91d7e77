"""Edits to a data set's documents."""

from collections.abc import Callable
from typing import TypeAlias

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.faults.editing import XmlEditor

Change: TypeAlias = Callable[[DataSetDraft], None]

TILE = "//oi:OrthoimageCoverage[@gml:id='tile-1']"
SECOND_TILE = "//oi:OrthoimageCoverage[@gml:id='tile-2']"
WHOLE = "//oi:OrthoimageCoverage[@gml:id='whole']"
PIECE = "//*[@gml:id='piece-1']"

GML = XmlEditor[DataSetDraft](lambda draft: [draft.gml])
RECORD = XmlEditor[DataSetDraft](lambda draft: [draft.companions["metadata"]])
PREVIOUS = XmlEditor[DataSetDraft](lambda draft: [draft.companions["previous"]])
CAPABILITIES = XmlEditor[DataSetDraft](lambda draft: [draft.companions["capabilities"]])
SLD = XmlEditor[DataSetDraft](lambda draft: [draft.companions["sld"]])


def withheld(option: str) -> Change:
    """Leave out the companion that a `validate` option names."""

    def change(draft: DataSetDraft) -> None:
        del draft.companions[option]

    return change
