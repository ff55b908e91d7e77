"""What a height tile adds to a single raster's files: its property, its vertical CRS and the dates of its survey."""

from lxml import etree

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.builders.inspire_gml import (
    CODE_LISTS,
    elevation_coverage,
    inspire_document,
    time_period,
)
from gmljp2_generators.builders.metadata import nested
from gmljp2_generators.scenes.elevation_data_set import HeightTile

EPSG = "http://www.opengis.net/def/crs/EPSG/0/"
PROPERTY_TYPES = f"{CODE_LISTS}/ElevationPropertyTypeValue"
_GEO_KEYS, _VERTICAL_KEY = 34735, 4096


def survey_dates(gml_id: str) -> str:
    return nested("temporalElement/EX_TemporalExtent/extent", time_period(gml_id))


def height_coverage(
    tile: HeightTile, more: str = "", *, ended: str | None = None, dated: bool = False
) -> str:
    """`more` follows the last property. A coverage that is `dated` has its survey's dates in its own metadata."""
    document = inspire_document(tile, elevation_coverage(tile))
    document.set_attribute("//swe:Quantity", "definition", f"{PROPERTY_TYPES}/{tile.property_type}")
    for name, code_list, value in (
        ("el-cov:propertyType", PROPERTY_TYPES, tile.property_type),
        ("el-cov:surfaceType", f"{CODE_LISTS}/SurfaceTypeValue", tile.surface_type),
    ):
        if tile.edition == "5.0":
            document.set_attribute(name, "xlink:href", f"{code_list}/{value}")
        else:
            document.set_text(name, value)
    if "frame" in tile.vertical_sources:
        document.set_attribute("//swe:Quantity", "referenceFrame", f"{EPSG}{tile.vertical_crs}")
    if "compound" in tile.vertical_sources:
        document.set_attribute("//*[@srsName]", "srsName", f"{EPSG}{tile.compound_crs}")
    if ended:
        name = "el-cov:endLifespanVersion"
        document.replace(name, f"<{name}>{ended}</{name}>")
    if dated:
        dates = nested("EX_Extent", survey_dates(f"{tile.name}-surveyed"))
        markup = f"<gmlcov:metadata><gmlcov:Extension>{dates}</gmlcov:Extension></gmlcov:metadata>"
        document.insert_before("el-cov:beginLifespanVersion", markup)
    document.root.attrib.pop(document.qualified("xsi:schemaLocation"))
    document.append(".", more)
    return etree.tostring(document.root, encoding="unicode")


def add_vertical_key(raster: RasterDraft, epsg: int) -> None:
    kind, (version, major, minor, count, *keys) = raster.ifd.tags[_GEO_KEYS]
    raster.ifd.tags[_GEO_KEYS] = (kind, [version, major, minor, count + 1, *keys, _VERTICAL_KEY, 0, 1, epsg])
