"""Tiles that each have a GML document of their own, in one archive that is judged with `--one-data-set`."""

from copy import deepcopy
from dataclasses import replace
from decimal import Decimal
from typing import Any

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_gml import coverage_of
from gmljp2_generators.builders.inspire_delivery import render_raster
from gmljp2_generators.builders.inspire_gml import inspire_document
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.faults.data_set.editing import GML, Change
from gmljp2_generators.faults.elevation_data_set import families as elevation
from gmljp2_generators.recipes.families import INSPIRE_DATA_SET
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_generators.scenes.zoned import HARZ_TILE

_SECOND = "//*[@gml:id='tile-2']"
_TILES: dict[str, Any] = {
    "options": {"one_data_set": True},
    "count": 2,
    "aggregate": False,
    "wrapper": "gml",
    "coverage": "path",
    "container": "tiff",
    "record": "option",
    "extent": "box",
    "site": HARZ_TM32,
}
_FOLDER = INSPIRE_DATA_SET.where(**_TILES, mosaic=None)
_ALONE = _FOLDER.where(companions=())


def _apart(draft: DataSetDraft) -> None:
    second = XmlDraft(deepcopy(draft.gml.first(_SECOND)), **draft.gml.namespaces)
    draft.gml.remove(f"{_SECOND}/..")
    draft.beside["tile-2.gml"] = second.to_bytes()
    draft.is_archived = True


def _second_tile(east: str = "0", **changes: Any) -> Change:
    """It is sound in itself, but lies `east` metres further, or on a site with other traits."""

    def change(draft: DataSetDraft) -> None:
        tile = draft.scene.tiles[1]
        tile = replace(
            tile, site=replace(tile.site, east=str(Decimal(tile.site.east) + Decimal(east)), **changes)
        )
        draft.rasters[1] = render_raster(tile)
        draft.beside["tile-2.gml"] = inspire_document(tile, coverage_of(draft.scene, tile)).to_bytes()

    return change


def _without_its_gml(draft: DataSetDraft) -> None:
    del draft.beside["tile-2.gml"]


def _in_second(old: bytes, new: bytes) -> Change:
    return lambda draft: draft.beside.update({"tile-2.gml": draft.beside["tile-2.gml"].replace(old, new)})


_FOLDER.fault(
    "inspire-oi-dataset/folder/two-tiles",
    "Two tiles have a GML document each, and a text file lies beside them.",
    _apart,
    lambda draft: draft.beside.update({"readme.txt": b"Two tiles.\n"}),
    misleading=True,
)
_ALONE.fault(
    "inspire-oi-dataset/folder/two-zones",
    "The second tile is in the next TM zone.",
    _apart,
    _second_tile(epsg=3045),
    fails={"INSPIRE-OI-A.2.2"},
)
_ALONE.fault(
    "inspire-oi-dataset/folder/one-identifier",
    "Both tiles have the same localId.",
    _apart,
    _in_second(b"localId>tile-2<", b"localId>tile-1<"),
    fails={"INSPIRE-OI-A.1.2"},
)
_ALONE.fault(
    "inspire-oi-dataset/folder/document-cut-short",
    "The second tile's GML lacks its last tag.",
    _apart,
    _in_second(b"</oi:OrthoimageCoverage>", b""),
    fails={"INSPIRE-OI-A.6.1", "INSPIRE-OI-TG6"},
    site=HARZ_TILE,
)
_FOLDER.fault(
    "inspire-oi-dataset/folder/off-the-grid",
    "The second tile lies a quarter of a metre further east.",
    _apart,
    _second_tile(east="0.25"),
    lambda draft: draft.companions["previous"].remove(f"{_SECOND}/.."),
    warns={"INSPIRE-OI-A.2.3"},
    misleading=True,
)
_FOLDER.fault(
    "inspire-oi-dataset/folder/bare-raster",
    "No GML describes the second raster.",
    _apart,
    _without_its_gml,
    unchecked={"INSPIRE-OI-A.1.1", "INSPIRE-OI-A.6.1"},
    misleading=True,
    geojp2="area",
)
elevation.ALONE.where(**_TILES).fault(
    "inspire-el-dataset/folder/two-vertical-systems",
    "The heights of the second tile are in EVRF2019, and those of the first in EVRF2007.",
    _apart,
    _in_second(b"/5621", b"/9389"),
    fails={"INSPIRE-EL-A.2.3"},
)
_TO_SECOND = "//*[@xlink:href='#tile-2']"
_FOLDER.fault(
    "inspire-oi-dataset/folder/member-by-identifier",
    "An aggregate refers by INSPIRE identifier to a tile in another document.",
    GML.attribute(_TO_SECOND, "xlink:href", "https://example.org/inspire/tile-2"),
    _apart,
    misleading=True,
    aggregate=True,
)
_ALONE.fault(
    "inspire-oi-dataset/folder/member-left-out",
    "An aggregate refers to a document that the folder lacks.",
    GML.attribute(_TO_SECOND, "xlink:href", "tile-2.gml#tile-2"),
    _apart,
    _without_its_gml,
    fails={"INSPIRE-OI-A.1.2"},
    geojp2="area",
    aggregate=True,
)
_ALONE.fault(
    "inspire-oi-dataset/folder/member-misnamed",
    "An aggregate refers to a gml:id that the second tile's document lacks.",
    GML.attribute(_TO_SECOND, "xlink:href", "tile-2.gml#tile-3"),
    _apart,
    fails={"INSPIRE-OI-A.1.2"},
    aggregate=True,
)
