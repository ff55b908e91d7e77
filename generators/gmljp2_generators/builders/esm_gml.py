"""What ESM adds to a scene's GML and metadata, and the coverage document that may come with the file."""

from gmljp2_generators.builders import grids
from gmljp2_generators.builders.gml import range_type
from gmljp2_generators.builders.message import file_range_set
from gmljp2_generators.builders.metadata import code, nested, reference_system, text
from gmljp2_generators.builders.xml_draft import NAMESPACES, XmlDraft
from gmljp2_generators.scenes.elevation import DEFINED_CRS, EsmScene
from gmljp2_generators.scenes.placement import Placement

GRID_FUNCTION = """
    <gml:coverageFunction><gml:GridFunction>
      <gml:sequenceRule axisOrder="+2 +1">Linear</gml:sequenceRule>
    </gml:GridFunction></gml:coverageFunction>"""

CHART_DATUM = """
    <gml:dictionaryEntry><gml:VerticalCRS gml:id="chartDatum">
      <gml:identifier codeSpace="local">Depth below chart datum</gml:identifier><gml:scope>This file</gml:scope>
      <gml:verticalCS><gml:VerticalCS gml:id="depthCs">
        <gml:identifier codeSpace="local">depth</gml:identifier>
        <gml:axis><gml:CoordinateSystemAxis gml:id="depthAxis" uom="m">
          <gml:identifier codeSpace="local">depth</gml:identifier>
          <gml:axisAbbrev>D</gml:axisAbbrev><gml:axisDirection codeSpace="ISO 19111">down</gml:axisDirection>
        </gml:CoordinateSystemAxis></gml:axis>
      </gml:VerticalCS></gml:verticalCS>
      <gml:verticalDatum><gml:VerticalDatum gml:id="soundingDatum">
        <gml:identifier codeSpace="local">Chart datum</gml:identifier><gml:scope>This file</gml:scope>
      </gml:VerticalDatum></gml:verticalDatum>
    </gml:VerticalCRS></gml:dictionaryEntry>"""

_GMI = "http://www.isotc211.org/2005/gmi"


def coverage_document(scene: EsmScene, reference: str) -> XmlDraft:
    """Describes the first image. From outside the file, a CRS in its dictionary is the code 32767."""
    stream, srs_name = scene.streams[0], scene.crs_uri
    return XmlDraft(
        f"""<gmlcov:RectifiedGridCoverage gml:id="{scene.name}"
                xsi:schemaLocation="{NAMESPACES["gmlcov"]} http://schemas.opengis.net/gmlcov/1.0/gmlcovAll.xsd">
              {grids.envelope(stream.placement, srs_name, edges=scene.envelope == "edges")}
              <gml:domainSet>{grids.grid(stream.placement, srs_name, "")}</gml:domainSet>
              {file_range_set(reference, "image/jpx")}
              {GRID_FUNCTION}
              {range_type(stream.bands).replace(DEFINED_CRS, scene.vertical_uri)}
            </gmlcov:RectifiedGridCoverage>"""
    )


def complete_record(record: XmlDraft, scene: EsmScene, placement: Placement | None, key: int) -> None:
    """`placement` is None for a record of several images. `key` makes the gml:id unique."""
    identification = "gmd:identificationInfo/*"
    record.set_text(f"{identification}/gmd:topicCategory/*", "elevation")
    record.insert_before("gmd:identificationInfo", reference_system(scene.vertical_uri))
    record.insert_before(
        f"{identification}/gmd:abstract/following-sibling::*", resource_format(str(scene.version))
    )
    if placement is not None:
        record.insert_before("gmd:referenceSystemInfo", _spatial_representation(scene, placement, key))
    if scene.nil_text is not None:
        record.insert_before("gmd:distributionInfo", void_description(scene.nil_text))


def resource_format(version: str) -> str:
    technique = text("fileDecompressionTechnique", "JPEG2000")
    return nested("resourceFormat/MD_Format", text("name", "GMLJP2"), text("version", version), technique)


def _boolean(name: str, value: str) -> str:
    return nested(name, f"<gco:Boolean>{value}</gco:Boolean>")


def _spatial_representation(scene: EsmScene, placement: Placement, key: int) -> str:
    site = placement.site
    unit = "deg" if site.geographic else "m"
    axes = (("column", placement.width, site.step_east), ("row", placement.height, site.step_north))
    dimensions = (
        nested(
            "axisDimensionProperties/MD_Dimension",
            code("dimensionName", "MD_DimensionNameTypeCode", name),
            nested("dimensionSize", f"<gco:Integer>{size}</gco:Integer>"),
            nested("resolution", f'<gco:Measure uom="{unit}">{step}</gco:Measure>'),
        )
        for name, size, step in axes
    )
    srs_name = f"urn:ogc:def:crs:EPSG::{site.epsg}" if scene.version == "1.0" else scene.crs_uri
    corners = (
        nested(
            "cornerPoints",
            f"""<gml:Point gml:id="corner{key}-{index}" srsName="{srs_name}">
                  <gml:pos>{site.in_axis_order(corner)}</gml:pos></gml:Point>""",
        )
        for index, corner in enumerate(placement.corners(edges=False)[::3])
    )
    return nested(
        "spatialRepresentationInfo/MD_Georectified",
        nested("numberOfDimensions", "<gco:Integer>2</gco:Integer>"),
        *dimensions,
        code("cellGeometry", "MD_CellGeometryCode", "point"),
        _boolean("transformationParameterAvailability", "false"),
        _boolean("checkPointAvailability", "false"),
        *corners,
        nested("pointInPixel/MD_PixelOrientationCode", "center"),
    )


def void_description(nil: str) -> str:
    return f"""
        <gmd:contentInfo><gmi:MI_CoverageDescription xmlns:gmi="{_GMI}">
          {nested("attributeDescription", "<gco:RecordType>elevation</gco:RecordType>")}
          {code("contentType", "MD_CoverageContentTypeCode", "physicalMeasurement")}
          <gmi:rangeElementDescription><gmi:MI_RangeElementDescription>
            <gmi:name><gco:CharacterString>void</gco:CharacterString></gmi:name>
            <gmi:definition><gco:CharacterString>No elevation is known.</gco:CharacterString></gmi:definition>
            <gmi:rangeElement><gco:Record>{nil}</gco:Record></gmi:rangeElement>
          </gmi:MI_RangeElementDescription></gmi:rangeElementDescription>
        </gmi:MI_CoverageDescription></gmd:contentInfo>"""
