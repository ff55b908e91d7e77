"""A data set's GML: its tiles, their mosaic elements and their aggregate."""

from collections.abc import Sequence
from copy import deepcopy
from decimal import Decimal
from typing import TypeAlias

from gmljp2_generators.builders import inspire_gml
from gmljp2_generators.builders.data_set_heights import height_coverage
from gmljp2_generators.builders.data_set_themes import THEMES
from gmljp2_generators.builders.inspire_gml import identifier, multi_surface, time_period
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.data_set import DataSetScene
from gmljp2_generators.scenes.elevation_data_set import ElevationDataSetScene, HeightTile
from gmljp2_generators.scenes.inspire import RasterScene

Outline: TypeAlias = Sequence[tuple[float, float]]
"""Corners in pixels from a raster's top left corner: east, then south."""

WFS = "http://www.opengis.net/wfs/2.0"
RETIRED = "2025-03-03T08:00:00Z"


def positions(tile: RasterScene, outline: Outline) -> str:
    """The closed ring, in the order of the CRS's axes."""
    half = Decimal("0.5")
    corners = (
        (Decimal(str(east)) - half, Decimal(str(south)) - half) for east, south in (*outline, outline[0])
    )
    return " ".join(tile.site.in_axis_order(tile.placement.position(*corner)) for corner in corners)


def polygon(tile: RasterScene, gml_id: str, outline: Outline, *holes: Outline) -> str:
    def ring(side: str, corners: Outline) -> str:
        line = f"<gml:posList>{positions(tile, corners)}</gml:posList>"
        return f"<gml:{side}><gml:LinearRing>{line}</gml:LinearRing></gml:{side}>"

    rings = ring("exterior", outline) + "".join(ring("interior", hole) for hole in holes)
    return f'<gml:Polygon gml:id="{gml_id}" srsName="{tile.crs_uri}">{rings}</gml:Polygon>'


def rectangle(left: float, top: float, right: float, bottom: float) -> Outline:
    return [(left, top), (left, bottom), (right, bottom), (right, top)]


def halves(tile: RasterScene, gap: float = 0) -> tuple[Outline, Outline]:
    """On either side of a seamline with a bend. A `gap` moves the eastern side's bend east."""
    width, height = tile.width, tile.height
    top, bottom = (5, 0), (9, height)
    return (
        [(0, 0), (0, height), bottom, (12, 7), top],
        [top, (12 + gap, 7), bottom, (width, height), (width, 0)],
    )


def _mosaic_elements(scene: DataSetScene) -> list[str]:
    tile, elements = scene.tiles[0], []
    for number, outline in enumerate(halves(tile) if scene.mosaic else (), start=1):
        name, day = f"piece-{number}", f"2024-06-1{number}"
        source = f"<oi:imageSourceReference>frame-{number}</oi:imageSourceReference>"
        elements.append(f"""
            <oi:{scene.mosaic}MosaicElement gml:id="{name}">
              <oi:inspireId>{identifier(name)}</oi:inspireId>
              <oi:geometry><gml:MultiSurface gml:id="{name}-area" srsName="{tile.crs_uri}">
                <gml:surfaceMember>{polygon(tile, f"{name}-polygon", outline)}</gml:surfaceMember>
              </gml:MultiSurface></oi:geometry>
              <oi:phenomenonTime>
                {time_period(f"{name}-flown", f"{day}T09:15:00Z", f"{day}T11:20:00+02:00")}
              </oi:phenomenonTime>
              {source if scene.mosaic == "Single" else ""}
            </oi:{scene.mosaic}MosaicElement>""")
    return elements


def contribution(tile: RasterScene, gml_id: str) -> str:
    theme, share = THEMES[tile.theme], multi_surface(tile.placement, tile.crs_uri, gml_id)
    role, holder = f"{theme.prefix}:contributing{theme.coverage}", f"{theme.prefix}:{theme.aggregation}"
    return f"""
        <{role}><{holder}>
          <{theme.prefix}:contributingFootprint>{share}</{theme.prefix}:contributingFootprint>
          <{role} xlink:href="#{tile.name}"/>
        </{holder}></{role}>"""


def _member(tile: RasterScene) -> str:
    """The XSDs of el-cov leave the role empty, so it has a reference and no contributing footprint."""
    if tile.theme == "el":
        return f'<el-cov:contributingElevationGridCoverage xlink:href="#{tile.name}"/>'
    return contribution(tile, f"{tile.name}-share")


def coverage_of(scene: DataSetScene, tile: RasterScene, more: str = "", *, retired: bool = False) -> str:
    """`more` are its last properties."""
    if isinstance(scene, ElevationDataSetScene) and isinstance(tile, HeightTile):
        is_dated = scene.acquired_in == "coverage"
        return height_coverage(tile, more, ended=RETIRED if retired else None, dated=is_dated)
    end = f"<oi:endLifespanVersion>{RETIRED}</oi:endLifespanVersion>" * retired
    return inspire_gml.orthoimage_coverage(tile, end + more)


def _objects(scene: DataSetScene) -> list[str]:
    pieces, more = _mosaic_elements(scene), ""
    for number, piece in enumerate(pieces, start=1):
        reference = f'<oi:mosaicElement xlink:href="#piece-{number}"/>'
        more += reference if scene.mosaic_by_reference else f"<oi:mosaicElement>{piece}</oi:mosaicElement>"
    objects = [coverage_of(scene, scene.tiles[0], more, retired=scene.retired)]
    objects += [coverage_of(scene, tile) for tile in scene.tiles[1:]]
    if scene.aggregate:
        parts = "".join(map(_member, scene.tiles))
        objects.append(coverage_of(scene, scene.whole, parts))
    return objects + pieces * scene.mosaic_by_reference


def _wrapped(scene: DataSetScene, objects: list[str]) -> str:
    def members(name: str) -> str:
        return "".join(f"<{name}>{markup}</{name}>" for markup in objects)

    if (scene.wrapper is None or scene.is_message) and len(objects) == 1:
        return objects[0]
    if scene.wrapper == "wfs":
        return f"""<wfs:FeatureCollection xmlns:wfs="{WFS}" timeStamp="{inspire_gml.PUBLISHED}"
            numberMatched="{len(objects)}" numberReturned="{len(objects)}">{members("wfs:member")}
            </wfs:FeatureCollection>"""
    if scene.wrapper == "base":
        return f"""<base:SpatialDataSet gml:id="collection">
            <base:identifier>{identifier(scene.name)}</base:identifier>
            <base:metadata xsi:nil="true"/>{members("base:member")}</base:SpatialDataSet>"""
    return (
        f'<gml:FeatureCollection gml:id="collection">{members("gml:featureMember")}</gml:FeatureCollection>'
    )


def data_set_document(scene: DataSetScene, record: XmlDraft | None = None) -> XmlDraft:
    """A `record` goes inside a base:SpatialDataSet."""
    document = inspire_gml.inspire_document(scene, _wrapped(scene, _objects(scene)))
    document.namespaces["wfs"] = WFS
    if scene.aggregate:  # it has no values of its own, but the schema asks for a range set
        document.replace("//*[@gml:id='whole']/gml:rangeSet/*", '<gml:ValueArray gml:id="whole-values"/>')
    for tile in (*scene.tiles, *[scene.whole] * scene.aggregate) if scene.extent == "polygon" else ():
        outline = polygon(tile, f"{tile.name}-extent", rectangle(0, 0, tile.width, tile.height))
        document.replace(
            f"//*[@gml:id='{tile.name}']//gmd:EX_GeographicBoundingBox",
            f"<gmd:EX_BoundingPolygon><gmd:polygon>{outline}</gmd:polygon></gmd:EX_BoundingPolygon>",
        )
    if record is not None:
        document.set_attribute("base:metadata", "xsi:nil", None)
        document.first("base:metadata").append(deepcopy(record.root))
    return document
