"""Assembles a data set's files."""

from dataclasses import dataclass, field, replace
from typing import Any

from gmljp2_generators.builders import view_service
from gmljp2_generators.builders.data_set_gml import Outline, data_set_document, positions
from gmljp2_generators.builders.data_set_metadata import inspire_record
from gmljp2_generators.builders.inspire_delivery import RasterDraft, render_raster
from gmljp2_generators.builders.inspire_gml import orthoimage_coverage
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.data_set import DataSetScene
from gmljp2_generators.specimen import Files


@dataclass
class DataSetDraft:
    """A data set's files before they become bytes. `companions` are by the `validate` option that names them."""

    scene: DataSetScene
    gml: XmlDraft
    rasters: list[RasterDraft]
    companions: dict[str, XmlDraft]
    beside: dict[str, bytes] = field(default_factory=dict)

    def outline(self, gml_id: str, corners: Outline) -> None:
        """Redraw a geometry. Corners count from those of the first tile."""
        self.gml.set_text(f"//*[@gml:id='{gml_id}']//gml:posList", positions(self.scene.tiles[0], corners))

    def retile(self, index: int, **changes: Any) -> None:
        """Give one tile other traits, in its raster and its coverage alike, but keep its footprint and extent."""
        tile = replace(self.scene.tiles[index], **changes)
        self.rasters[index] = render_raster(tile)
        new = XmlDraft(orthoimage_coverage(tile), **self.gml.namespaces)
        for name in ("gml:boundedBy", "gml:domainSet", "gml:rangeSet", "gmlcov:rangeType"):
            old = self.gml.first(f"//*[@gml:id='{tile.name}']/{name}")
            old[:] = list(new.first(name))

    def files(self) -> Files:
        gml = f"{self.scene.name}.gml"
        contents = {gml: self.gml.to_bytes(), **self.beside}
        contents |= {one.raster_name: one.raster_bytes() for one in self.rasters if one.raster is not None}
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


def render_data_set(scene: DataSetScene) -> DataSetDraft:
    """The earlier edition has the same objects, in versions that began earlier."""
    previous = data_set_document(replace(scene, retired=False))
    previous.set_text("//oi:beginLifespanVersion", "2024-07-01T08:00:00Z")
    companions = {
        "metadata": inspire_record(scene),
        "previous": previous,
        "capabilities": view_service.capabilities(scene),
        "sld": view_service.styles(scene),
    }
    given = {option: document for option, document in companions.items() if option in scene.companions}
    inside = given.pop("metadata", None) if (scene.record, scene.wrapper) == ("inside", "base") else None
    rasters = [render_raster(tile) for tile in scene.tiles]
    return DataSetDraft(scene, data_set_document(scene, inside), rasters, given)
