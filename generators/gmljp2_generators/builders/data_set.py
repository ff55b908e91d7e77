"""Assembles a data set's files."""

from dataclasses import dataclass, field, replace
from io import BytesIO
from typing import Any
from zipfile import ZipFile, ZipInfo

from gmljp2_generators.builders import view_service
from gmljp2_generators.builders.data_set_gml import Outline, coverage_of, data_set_document, positions
from gmljp2_generators.builders.data_set_heights import add_vertical_key
from gmljp2_generators.builders.data_set_metadata import inspire_record
from gmljp2_generators.builders.data_set_themes import THEMES
from gmljp2_generators.builders.inspire_delivery import RasterDraft, render_raster
from gmljp2_generators.builders.message import MessageDraft, pack
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.data_set import DataSetScene
from gmljp2_generators.scenes.elevation_data_set import HeightTile
from gmljp2_generators.scenes.inspire import RasterScene
from gmljp2_generators.specimen import Files


@dataclass
class DataSetDraft:
    """A data set's files before they become bytes. `companions` are by the `validate` option that names them."""

    scene: DataSetScene
    gml: XmlDraft
    rasters: list[RasterDraft]
    companions: dict[str, XmlDraft]
    beside: dict[str, bytes] = field(default_factory=dict)
    message: MessageDraft | None = None
    is_archived: bool = False

    def outline(self, gml_id: str, corners: Outline) -> None:
        """Redraw a geometry. Corners count from those of the first tile."""
        self.gml.set_text(f"//*[@gml:id='{gml_id}']//gml:posList", positions(self.scene.tiles[0], corners))

    def retile(self, index: int, **changes: Any) -> None:
        """Give one tile other traits, in its raster and its coverage alike, but keep its footprint and extent."""
        tile = replace(self.scene.tiles[index], **changes)
        self.rasters[index] = _raster_of(tile)
        new = XmlDraft(coverage_of(self.scene, tile), **self.gml.namespaces)
        for name in ("gml:boundedBy", "gml:domainSet", "gml:rangeSet", "gmlcov:rangeType"):
            old = self.gml.first(f"//*[@gml:id='{tile.name}']/{name}")
            old[:] = list(new.first(name))

    def files(self) -> Files:
        if self.message is None:
            gml = f"{self.scene.name}.gml"
            contents = {gml: self.gml.to_bytes(), **self.beside}
            contents |= {
                one.raster_name: one.raster_bytes() for one in self.rasters if one.raster is not None
            }
        else:
            gml = f"{self.scene.name}.mime"
            contents = {gml: self.message.to_bytes(self.rasters[0].raster_bytes()), **self.beside}
        if self.is_archived:
            gml = f"{self.scene.name}.zip"
            contents = {gml: _archive(contents)}
        names = {
            "metadata": f"{self.scene.name}.xml" if self.scene.record == "beside" else "record.xml",
            "previous": "previous.gml",
            "capabilities": "capabilities.xml",
            "sld": "styles.sld",
        }
        contents |= {names[option]: document.to_bytes() for option, document in self.companions.items()}
        options = {option: names[option] for option in self.companions}
        if self.scene.record == "beside":
            options.pop("metadata", None)
        judged = gml
        if self.scene.coverage == "option" and self.scene.format != "inline":
            judged, options["gml"] = self.rasters[0].raster_name, gml
        return Files(judged, contents.pop(judged), contents, options)


def _archive(contents: dict[str, bytes]) -> bytes:
    """Stored, without a date or a system, so that the bytes are the same everywhere."""
    with ZipFile(written := BytesIO(), "w") as archive:
        for name, data in contents.items():
            member = ZipInfo(name)
            member.create_system = 0
            archive.writestr(member, data)
    return written.getvalue()


def _raster_of(tile: RasterScene) -> RasterDraft:
    raster = render_raster(tile)
    if isinstance(tile, HeightTile) and "keys" in tile.vertical_sources:
        add_vertical_key(raster, tile.vertical_crs)
    return raster


def render_data_set(scene: DataSetScene) -> DataSetDraft:
    """The earlier edition has the same objects, in versions that began earlier."""
    previous = data_set_document(replace(scene, retired=False))
    previous.set_text(f"//{THEMES[scene.theme].prefix}:beginLifespanVersion", "2024-07-01T08:00:00Z")
    companions = {
        "metadata": inspire_record(scene),
        "previous": previous,
        "capabilities": view_service.capabilities(scene),
        "sld": view_service.styles(scene),
    }
    given = {option: document for option, document in companions.items() if option in scene.companions}
    is_inside = (scene.record, scene.wrapper) == ("inside", "base") and not scene.is_message
    gml = data_set_document(scene, given.pop("metadata", None) if is_inside else None)
    message = pack(gml, scene.media_type) if scene.is_message else None
    if message is not None:
        gml.set_text("//gml:fileStructure", "Record Interleaved")
    return DataSetDraft(scene, gml, [_raster_of(tile) for tile in scene.tiles], given, message=message)
