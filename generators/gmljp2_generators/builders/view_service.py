"""The WMS 1.3.0 capabilities and the SLD 1.1 of a data set's view service. No such service exists."""

from gmljp2_generators.builders.data_set_themes import THEMES
from gmljp2_generators.builders.metadata import geographic_sides
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.data_set import DataSetScene

_ADDRESS = '<wms:OnlineResource xlink:href="https://example.org/wms"/>'
_MAGENTA = "#ff00ff"


def _layers(scene: DataSetScene) -> list[str]:
    return list(THEMES[scene.theme].layers)[: 2 if scene.mosaic else 1]


def _operation(name: str, media_type: str) -> str:
    return f"""<wms:{name}><wms:Format>{media_type}</wms:Format>
        <wms:DCPType><wms:HTTP><wms:Get>{_ADDRESS}</wms:Get></wms:HTTP></wms:DCPType></wms:{name}>"""


def capabilities(scene: DataSetScene) -> XmlDraft:
    """The layers inherit their CRSs from the root layer."""
    theme, box = THEMES[scene.theme], geographic_sides("wms", "{}", scene.whole.placement)
    layers = "".join(
        f"""<wms:Layer><wms:Name>{name}</wms:Name><wms:Title>{theme.layers[name]}</wms:Title>
            <wms:Style><wms:Name>{name}.Default</wms:Name><wms:Title>Default style</wms:Title></wms:Style>
            </wms:Layer>"""
        for name in _layers(scene)
    )
    return XmlDraft(
        f"""<wms:WMS_Capabilities version="1.3.0">
          <wms:Service><wms:Name>WMS</wms:Name>
            <wms:Title>Generated {theme.name.lower()}</wms:Title>{_ADDRESS}</wms:Service>
          <wms:Capability>
            <wms:Request>{_operation("GetCapabilities", "text/xml")}{_operation("GetMap", "image/png")}</wms:Request>
            <wms:Exception><wms:Format>XML</wms:Format></wms:Exception>
            <wms:Layer><wms:Title>{theme.name}</wms:Title>
              <wms:CRS>EPSG:4258</wms:CRS><wms:CRS>EPSG:3035</wms:CRS>
              <wms:EX_GeographicBoundingBox>{box}</wms:EX_GeographicBoundingBox>{layers}
            </wms:Layer>
          </wms:Capability>
        </wms:WMS_Capabilities>""",
        wms="http://www.opengis.net/wms",
    )


def parameters(part: str, values: dict[str, str]) -> str:
    listed = "".join(
        f'<se:SvgParameter name="{name}">{value}</se:SvgParameter>' for name, value in values.items()
    )
    return f"<se:{part}>{listed}</se:{part}>"


# The colours of Elevation's default style, with the heights in metres at which they change.
_RAMP = """
    #005CE6 -100 #28EDD6 0 #54F76D 50 #9AFA66 100 #7BF23A 150 #5DE813 200 #70E02B 250 #A4D453 300 #D4C574 400
    #BFA15C 500 #A17C3D 600 #8A622B 700 #94765C 800 #968992 900 #9B96B5 1000 #A696B5 1500 #B196B5 2000
    #C7AFC7 3000 #E3D5E3 5000 #FFFFFF
"""
_CATEGORIES = "".join(
    f"<se:Value>{word}</se:Value>" if word.startswith("#") else f"<se:Threshold>{word}</se:Threshold>"
    for word in _RAMP.split()
)
_STYLES = {
    "EL.GridCoverage": f"""<se:CoverageStyle version="1.1.0"><se:Rule><se:RasterSymbolizer>
        <se:Opacity>1.0</se:Opacity><se:OverlapBehavior>AVERAGE</se:OverlapBehavior>
        <se:ColorMap><se:Categorize fallbackValue="#78c818">
          <se:LookupValue>Rasterdata</se:LookupValue>{_CATEGORIES}
        </se:Categorize></se:ColorMap></se:RasterSymbolizer></se:Rule></se:CoverageStyle>""",
    "OI.OrthoimageCoverage": """<se:CoverageStyle version="1.1.0"><se:Rule><se:RasterSymbolizer>
        <se:Opacity>1.0</se:Opacity><se:OverlapBehavior>LATEST_ON_TOP</se:OverlapBehavior>
        </se:RasterSymbolizer></se:Rule></se:CoverageStyle>""",
    "OI.MosaicElement": f"""<se:FeatureTypeStyle version="1.1.0">
        <se:Rule><se:PolygonSymbolizer>
          {parameters("Stroke", {"stroke": _MAGENTA, "stroke-width": "1"})}
        </se:PolygonSymbolizer></se:Rule>
        <se:Rule><se:TextSymbolizer>
          <se:Label><ogc:PropertyName>phenomenonTime</ogc:PropertyName></se:Label>
          {parameters("Font", {"font-family": "Arial", "font-size": "10"})}{parameters("Fill", {"fill": _MAGENTA})}
        </se:TextSymbolizer></se:Rule></se:FeatureTypeStyle>""",
}


def styles(scene: DataSetScene) -> XmlDraft:
    layers = "".join(
        f"""<sld:NamedLayer><se:Name>{name}</se:Name><sld:UserStyle>
            <se:Name>{name}.Default</se:Name><sld:IsDefault>1</sld:IsDefault>{_STYLES[name]}
            </sld:UserStyle></sld:NamedLayer>"""
        for name in _layers(scene)
    )
    return XmlDraft(
        f'<sld:StyledLayerDescriptor version="1.1.0">{layers}</sld:StyledLayerDescriptor>',
        **{prefix: f"http://www.opengis.net/{prefix}" for prefix in ("sld", "se", "ogc")},
    )
