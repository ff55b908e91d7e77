"""The coverage GML of an INSPIRE raster: oi 3.0 and 4.0, and el-cov 3.0 to 5.0."""

import numpy as np

from gmljp2_generators.builders import grids
from gmljp2_generators.builders.gml import nil_values
from gmljp2_generators.builders.metadata import geographic_extent
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.inspire import RasterScene
from gmljp2_generators.scenes.picture import SceneBand
from gmljp2_generators.scenes.placement import Placement
from gmljp2_reference.codestream.parameters import Component

SCHEMAS = "http://inspire.ec.europa.eu/schemas"
CODE_LISTS = "http://inspire.ec.europa.eu/codelist"
PUBLISHED = "2024-09-02T08:00:00Z"
_THEMES = {"oi": ("oi", "Orthoimagery.xsd"), "el": ("el-cov", "ElevationGridCoverage.xsd")}


def inspire_document(scene: RasterScene, markup: str) -> XmlDraft:
    """A document with the prefixes `base`, and `oi` or `el-cov`, in the scene's edition."""
    prefix, schema = _THEMES[scene.theme]
    namespace = f"{SCHEMAS}/{prefix}/{scene.edition}"
    base = f"{SCHEMAS}/base/{'4.0' if scene.edition == '5.0' else '3.3'}"
    document = XmlDraft(markup, **{prefix: namespace, "base": base})
    location = f"{namespace} {namespace.replace('http:', 'https:')}/{schema}"
    document.root.set(document.qualified("xsi:schemaLocation"), location)
    return document


def coverage_document(scene: RasterScene) -> XmlDraft:
    """A message's first part is the coverage itself, never a collection."""
    markup = orthoimage_coverage(scene) if scene.theme == "oi" else elevation_coverage(scene)
    if scene.collection and scene.coverage != "message":
        markup = f"""<gml:FeatureCollection gml:id="collection">
            <gml:featureMember>{markup}</gml:featureMember></gml:FeatureCollection>"""
    return inspire_document(scene, markup)


def orthoimage_coverage(scene: RasterScene, more: str = "") -> str:
    """Every gml:id holds the scene's name. `more` follows beginLifespanVersion."""
    return f"""
        <oi:OrthoimageCoverage gml:id="{scene.name}">
          {_coverage_parts(scene)}
          <oi:inspireId>{identifier(scene.name)}</oi:inspireId>
          <oi:domainExtent>{geographic_extent(scene.placement)}</oi:domainExtent>
          <oi:footprint>{multi_surface(scene.placement, scene.crs_uri, f"{scene.name}-footprint")}</oi:footprint>
          <oi:interpolationType xlink:href="{CODE_LISTS}/InterpolationMethodValue/nearestNeighbour"/>
          <oi:phenomenonTime>{time_period(f"{scene.name}-flown")}</oi:phenomenonTime>
          <oi:beginLifespanVersion>{PUBLISHED}</oi:beginLifespanVersion>{more}
        </oi:OrthoimageCoverage>"""


def elevation_coverage(scene: RasterScene) -> str:
    def coded(name: str, code_list: str, value: str) -> str:
        if scene.edition == "5.0":
            return f'<el-cov:{name} xlink:href="{CODE_LISTS}/{code_list}/{value}"/>'
        return f"<el-cov:{name}>{value}</el-cov:{name}>"

    return f"""
        <el-cov:ElevationGridCoverage gml:id="{scene.name}">
          {_coverage_parts(scene)}
          <el-cov:beginLifespanVersion>{PUBLISHED}</el-cov:beginLifespanVersion>
          <el-cov:domainExtent>{geographic_extent(scene.placement)}</el-cov:domainExtent>
          <el-cov:endLifespanVersion xsi:nil="true" nilReason="inapplicable"/>
          <el-cov:inspireId>{identifier(scene.name)}</el-cov:inspireId>
          {coded("propertyType", "ElevationPropertyTypeValue", "height")}
          {coded("surfaceType", "SurfaceTypeValue", "DTM")}
        </el-cov:ElevationGridCoverage>"""


def identifier(local_id: str) -> str:
    return f"""<base:Identifier><base:localId>{local_id}</base:localId>
        <base:namespace>https://example.org/inspire</base:namespace></base:Identifier>"""


def time_period(gml_id: str, begin: str = "2024-06-11", end: str = "2024-06-12") -> str:
    return f"""<gml:TimePeriod gml:id="{gml_id}"><gml:beginPosition>{begin}</gml:beginPosition>
        <gml:endPosition>{end}</gml:endPosition></gml:TimePeriod>"""


def multi_surface(placement: Placement, srs_name: str, gml_id: str) -> str:
    """The placement's outer edge, anticlockwise."""
    corners = placement.corners()
    ring = " ".join(placement.site.in_axis_order(corners[index]) for index in (0, 2, 3, 1, 0))
    return f"""
        <gml:MultiSurface gml:id="{gml_id}" srsName="{srs_name}" srsDimension="2"><gml:surfaceMember>
          <gml:Polygon gml:id="{gml_id}-polygon">
            <gml:exterior><gml:LinearRing><gml:posList>{ring}</gml:posList></gml:LinearRing></gml:exterior>
          </gml:Polygon>
        </gml:surfaceMember></gml:MultiSurface>"""


def _coverage_parts(scene: RasterScene) -> str:
    scan = "+2 +1" if scene.format == "tiff" else "+1 +2"
    fields = "".join(_field(band, scene) for band in _described_bands(scene))
    return f"""
        {grids.envelope(scene.placement, scene.crs_uri, edges=scene.envelope == "edges")}
        <gml:domainSet>{_grid(scene)}</gml:domainSet>
        <gml:rangeSet>{_data_block(scene) if scene.format == "inline" else _file(scene)}</gml:rangeSet>
        <gml:coverageFunction><gml:GridFunction>
          <gml:sequenceRule axisOrder="{scan}">Linear</gml:sequenceRule>
        </gml:GridFunction></gml:coverageFunction>
        <gmlcov:rangeType><swe:DataRecord>{fields}</swe:DataRecord></gmlcov:rangeType>"""


def _grid(scene: RasterScene) -> str:
    rows_first = scene.rows_first and scene.format == "tiff"
    markup = grids.grid(scene.placement, scene.crs_uri, f"-{scene.name}", rows_first=rows_first)
    name = f"<gml:name>{scene.site.designator}</gml:name>" if scene.site.designator else ""
    return markup.replace("<gml:limits>", f"{name}<gml:limits>")


def _file(scene: RasterScene) -> str:
    return f"""<gml:File><gml:rangeParameters/><gml:fileReference>{scene.raster_name}</gml:fileReference>
        <gml:fileStructure>Record Interleaved</gml:fileStructure>
        <gml:mimeType>{scene.media_type}</gml:mimeType></gml:File>"""


def _data_block(scene: RasterScene) -> str:
    samples = np.stack([band.samples for band in scene.bands], axis=-1)
    values = samples.astype("<u4").view("<f4") if scene.floats else samples
    rows = (" ".join(",".join(map(str, pixel)) for pixel in row) for row in values.tolist())
    tuples = "\n".join(rows)
    return f"<gml:DataBlock><gml:rangeParameters/><gml:tupleList>{tuples}</gml:tupleList></gml:DataBlock>"


def _described_bands(scene: RasterScene) -> list[SceneBand]:
    """Table 13 describes what a palette gives; Table 10, the index that a TIFF holds."""
    if scene.format == "jp2" and scene.picture.palette is not None:
        colours = zip(("red", "green", "blue"), scene.picture.channels(), strict=True)
        return [SceneBand(name, Component(8), samples) for name, samples in colours]
    return list(scene.bands)


def _field(band: SceneBand, scene: RasterScene) -> str:
    kind, unit = ("Count", "") if scene.theme == "oi" else ("Quantity", f'<swe:uom code="{band.unit}"/>')
    low, high = (-11000, 9000) if scene.floats else (band.component.lowest, band.component.highest)
    return f"""
        <swe:field name="{band.name}"><swe:{kind} definition="urn:example:band:{band.name}">
          {"" if band.nil is None else nil_values(band.nil)}{unit}
          <swe:constraint><swe:AllowedValues>
            <swe:interval>{low} {high}</swe:interval>
          </swe:AllowedValues></swe:constraint>
        </swe:{kind}></swe:field>"""
