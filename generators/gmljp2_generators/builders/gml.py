"""The GML of a scene, in GMLJP2 1.0, 2.0 or 2.1."""

from collections.abc import Sequence

from gmljp2_generators.builders import grids
from gmljp2_generators.builders.xml_draft import GML_3_1, XmlDraft
from gmljp2_generators.scenes.picture import SceneBand
from gmljp2_generators.scenes.placement import Site
from gmljp2_generators.scenes.scene import Scene, SceneStream

V1_SCHEMA = "http://schemas.opengis.net/gml/3.1.1/profiles/gmlJP2Profile/1.0.0/gmlJP2Profile.xsd"
NIL_MISSING = "http://www.opengis.net/def/nil/OGC/0/missing"


def root_instance(scene: Scene) -> XmlDraft:
    write, edges = member_v1 if scene.version == "1.0" else member, scene.envelope == "edges"
    members = (
        write(stream, index, scene.srs_name_of(stream.placement.site), edges=edges)
        for index, stream in enumerate(scene.streams)
    )
    return collection(str(scene.version), "".join(members))


def collection(version: str, members: str) -> XmlDraft:
    if version == "1.0":
        return XmlDraft(
            f"""<gml:FeatureCollection xsi:schemaLocation="{GML_3_1} {V1_SCHEMA}">
                  <gml:boundedBy><gml:Null>withheld</gml:Null></gml:boundedBy>{members}
                </gml:FeatureCollection>""",
            gml=GML_3_1,
        )
    namespace = f"http://www.opengis.net/gmljp2/{version}"
    return XmlDraft(
        f"""<gmljp2:GMLJP2CoverageCollection gml:id="collection"
                xsi:schemaLocation="{namespace} http://schemas.opengis.net/gmljp2/{version}/gmljp2.xsd">
              <gml:domainSet nilReason="inapplicable"/>
              <gml:rangeSet><gml:DataBlock>
                <gml:rangeParameters nilReason="inapplicable"/>
                <gml:doubleOrNilReasonTupleList>inapplicable</gml:doubleOrNilReasonTupleList>
              </gml:DataBlock></gml:rangeSet>
              <gmlcov:rangeType><swe:DataRecord><swe:field name="Collection"/></swe:DataRecord></gmlcov:rangeType>
              {members}
            </gmljp2:GMLJP2CoverageCollection>""",
        gmljp2=namespace,
    )


def range_set(index: int, structure: str) -> str:
    return f"""
        <gml:rangeSet><gml:File>
          <gml:rangeParameters/>
          <gml:fileName>gmljp2://codestream/{index}</gml:fileName>
          <gml:fileStructure>{structure}</gml:fileStructure>
        </gml:File></gml:rangeSet>"""


def member(stream: SceneStream, index: int, srs_name: str, *, edges: bool) -> str:
    kind = "Rectified" if stream.placement.kind == "rectified" else "Referenceable"
    return f"""
        <gmljp2:featureMember><gmljp2:GMLJP2{kind}GridCoverage gml:id="coverage{index}">
          {grids.envelope(stream.placement, srs_name, edges=edges)}
          <gml:domainSet>{grids.grid(stream.placement, srs_name, str(index))}</gml:domainSet>
          {range_set(index, "inapplicable")}
          {range_type(stream.bands)}
        </gmljp2:GMLJP2{kind}GridCoverage></gmljp2:featureMember>"""


def member_v1(stream: SceneStream, index: int, srs_name: str, *, edges: bool) -> str:
    grid = grids.grid(stream.placement, srs_name, str(index), axis_names=True)
    return f"""
        <gml:featureMember><gml:FeatureCollection><gml:featureMember>
          <gml:RectifiedGridCoverage gml:id="coverage{index}" dimension="2">
            {grids.envelope(stream.placement, srs_name, edges=edges, labelled=False)}
            <gml:rectifiedGridDomain>{grid}</gml:rectifiedGridDomain>
            {range_set(index, "Record Interleaved")}
          </gml:RectifiedGridCoverage>
        </gml:featureMember></gml:FeatureCollection></gml:featureMember>"""


def range_type(bands: Sequence[SceneBand]) -> str:
    return (
        f"<gmlcov:rangeType><swe:DataRecord>{''.join(map(_field, bands))}</swe:DataRecord></gmlcov:rangeType>"
    )


def nil_values(value: str, reason: str = NIL_MISSING) -> str:
    return f"""<swe:nilValues><swe:NilValues>
        <swe:nilValue reason="{reason}">{value}</swe:nilValue></swe:NilValues></swe:nilValues>"""


def _field(band: SceneBand) -> str:
    frame = f' referenceFrame="{band.reference_frame}"' if band.reference_frame else ""
    low, high = band.component.lowest, band.component.highest
    constraint = (
        f'<swe:constraint xlink:href="{band.constraint_href}"/>'
        if band.constraint_href
        else f"""<swe:constraint><swe:AllowedValues>
            <swe:interval>{low} {high}</swe:interval></swe:AllowedValues></swe:constraint>"""
    )
    return f"""
        <swe:field name="{band.name}"><swe:Quantity definition="urn:example:band:{band.name}"{frame}>
          {"" if band.nil is None else nil_values(band.nil)}<swe:uom code="{band.unit}"/>{constraint}
        </swe:Quantity></swe:field>"""


def crs_dictionary(scene: Scene) -> XmlDraft:
    """Defines each CRS of the scene from EPSG's parts, in the GML version of the root instance."""
    heading = (
        "<gml:name>Reference systems</gml:name>"
        if scene.version == "1.0"
        else '<gml:identifier codeSpace="local">Reference systems</gml:identifier>'
    )
    entries = "".join(_crs_entry(scene, site) for site in scene.sites)
    return XmlDraft(
        f'<gml:Dictionary gml:id="dictionary">{heading}{entries}</gml:Dictionary>',
        **({"gml": GML_3_1} if scene.version == "1.0" else {}),
    )


def _crs_entry(scene: Scene, site: Site) -> str:
    code, geographic = site.epsg, site.geographic
    conversion = 19883 if code == 3395 else code - 16600  # World Mercator, or the UTM zone

    def parts(*references: tuple[str, str, int]) -> str:
        return "".join(
            f'<gml:{name} xlink:href="urn:ogc:def:{kind}:EPSG::{n}"/>' for name, kind, n in references
        )

    if scene.version == "1.0":
        element = "GeographicCRS" if geographic else "ProjectedCRS"
        naming = f"""<gml:srsName>WGS 84</gml:srsName>
            <gml:srsID><gml:name codeSpace="urn:ogc:def:crs:EPSG::">{code}</gml:name></gml:srsID>"""
        names = (
            "usesEllipsoidalCS",
            "usesGeodeticDatum",
            "baseCRS",
            "definedByConversion",
            "usesCartesianCS",
        )
    else:
        element = "GeodeticCRS" if geographic else "ProjectedCRS"
        naming = f"""<gml:identifier codeSpace="IOGP">urn:ogc:def:crs:EPSG::{code}</gml:identifier>
            <gml:scope>This file</gml:scope>"""
        names = ("ellipsoidalCS", "geodeticDatum", "baseGeodeticCRS", "conversion", "cartesianCS")
    derivation = [(names[2], "crs", 4326), (names[3], "coordinateOperation", conversion)]
    body = (
        parts((names[0], "cs", 6422), (names[1], "datum", 6326))
        if geographic
        else parts(*(derivation if scene.version == "1.0" else derivation[::-1]), (names[4], "cs", 4400))
    )
    return f"""<gml:dictionaryEntry>
        <gml:{element} gml:id="crs{code}">{naming}{body}</gml:{element}></gml:dictionaryEntry>"""
