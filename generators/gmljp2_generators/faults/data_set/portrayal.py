"""The view service's capabilities and styles."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.view_service import parameters
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.faults.data_set.editing import CAPABILITIES, SLD, Change, withheld
from gmljp2_generators.recipes.families import INSPIRE_DATA_SET

_COVERAGES = "//wms:Layer[wms:Name='OI.OrthoimageCoverage']"
_MOSAICS = "//wms:Layer[wms:Name='OI.MosaicElement']"
_GEODETIC = "//wms:CRS[.='EPSG:4258']"

_WITH_CAPABILITIES = INSPIRE_DATA_SET.where(companions=("capabilities",))
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/view-service/none",
    "Neither capabilities nor styles are given.",
    withheld("capabilities"),
    withheld("sld"),
    unchecked={"INSPIRE-OI-A.2.4", "INSPIRE-OI-A.7.1", "INSPIRE-OI-TG9"},
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/view-service/capabilities-only",
    "The capabilities are given without an SLD.",
    withheld("sld"),
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/view-service/styles-only",
    "An SLD is given without capabilities.",
    withheld("capabilities"),
    unchecked={"INSPIRE-OI-A.2.4", "INSPIRE-OI-A.7.1"},
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/view-service/cut-short",
    "The capabilities end half way.",
    CAPABILITIES.cut_short(),
    unchecked={"INSPIRE-OI-A.2.4", "INSPIRE-OI-A.7.1", "INSPIRE-OI-TG9"},
)
_WITH_CAPABILITIES.fault(
    "inspire-oi-dataset/view-service/own-layer-name",
    "The coverages' layer is called orthophotos.",
    CAPABILITIES.text(f"{_COVERAGES}/wms:Name", "orthophotos"),
    fails={"INSPIRE-OI-A.7.1"},
)
_WITH_CAPABILITIES.fault(
    "inspire-oi-dataset/view-service/no-mosaic-layer",
    "The data set has mosaic elements, but the service has no layer for them.",
    CAPABILITIES.remove(_MOSAICS),
    fails={"INSPIRE-OI-A.7.1"},
    mosaic="Single",
)
_WITH_CAPABILITIES.fault(
    "inspire-oi-dataset/view-service/untitled-layer",
    "A layer's title is empty.",
    CAPABILITIES.text(f"{_COVERAGES}/wms:Title", ""),
    fails={"INSPIRE-OI-A.7.1"},
)
_WITH_CAPABILITIES.fault(
    "inspire-oi-dataset/view-service/projected-only",
    "The layers are offered in ETRS89-LAEA only.",
    CAPABILITIES.remove(_GEODETIC),
    fails={"INSPIRE-OI-A.2.4"},
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/view-service/wgs84-only",
    "The only geodetic CRS is CRS:84.",
    CAPABILITIES.text(_GEODETIC, "CRS:84"),
    warns={"INSPIRE-OI-A.2.4"},
)
_WITH_CAPABILITIES.fault(
    "inspire-oi-dataset/view-service/geodetic-for-one-layer",
    "Only the coverages' layer is offered in EPSG:4258.",
    CAPABILITIES.remove(_GEODETIC),
    CAPABILITIES.before(f"{_COVERAGES}/wms:Style", "<wms:CRS>EPSG:4258</wms:CRS>"),
    fails={"INSPIRE-OI-A.2.4"},
    mosaic="Single",
)
_WITH_CAPABILITIES.fault(
    "inspire-oi-dataset/view-service/own-style-name",
    "The coverages' layer offers only a style called default.",
    CAPABILITIES.text(f"{_COVERAGES}/wms:Style/wms:Name", "default"),
    fails={"INSPIRE-OI-TG9"},
)

_MOSAIC = INSPIRE_DATA_SET.where(mosaic="Single")
for _what, _description, _change in (
    ("no-mosaic-layer", "The SLD has no layer for the mosaic elements.", SLD.remove("sld:NamedLayer[2]")),
    ("own-name", "The SLD's styles are called plain.", SLD.text("//sld:UserStyle/se:Name", "plain")),
    (
        "no-raster",
        "The coverages' style draws no raster.",
        SLD.replace("//se:RasterSymbolizer", "<se:PointSymbolizer/>"),
    ),
    ("translucent", "The coverages are drawn half transparent.", SLD.text("//se:Opacity", "0.5")),
    (
        "earliest-on-top",
        "The earliest coverage is drawn on top.",
        SLD.text("//se:OverlapBehavior", "EARLIEST_ON_TOP"),
    ),
    ("no-outline", "The mosaic elements have no outline.", SLD.remove("//se:Stroke")),
    ("red-outline", "The mosaic elements are outlined in red.", SLD.text("//*[@name='stroke']", "#ff0000")),
    ("wide-outline", "The outline is 3 pixels wide.", SLD.text("//*[@name='stroke-width']", "3")),
    (
        "filled",
        "The mosaic elements are filled.",
        SLD.before("//se:Stroke", parameters("Fill", {"fill": "#ff00ff"})),
    ),
    ("no-label", "The mosaic elements have no label.", SLD.remove("//se:Rule[se:TextSymbolizer]")),
    ("other-font", "The labels are in Courier.", SLD.text("//*[@name='font-family']", "Courier")),
    (
        "black-label",
        "The labels have no colour, and so are black.",
        SLD.remove("//se:TextSymbolizer/se:Fill"),
    ),
):
    _MOSAIC.fault(
        f"inspire-oi-dataset/styles/{_what}",
        _description,
        _change,
        fails={"INSPIRE-OI-TG9"},
        companions=("sld",),
    )
_MOSAIC.fault(
    "inspire-oi-dataset/styles/not-default",
    "The styles are not marked as the default.",
    SLD.remove("//sld:IsDefault"),
    warns={"INSPIRE-OI-TG9"},
)
_MOSAIC.fault(
    "inspire-oi-dataset/styles/open-overlap",
    "The coverages' style has no OverlapBehavior.",
    SLD.remove("//se:OverlapBehavior"),
    warns={"INSPIRE-OI-TG9"},
)
_MOSAIC.fault(
    "inspire-oi-dataset/styles/other-spellings",
    "The outline is #FF00FF, and 1.0 wide.",
    SLD.text("//*[@name='stroke']", "#FF00FF"),
    SLD.text("//*[@name='stroke-width']", "1.0"),
)
_RULE = "//se:Rule[se:RasterSymbolizer]"
_UP_TO_5000 = SLD.before("//se:RasterSymbolizer", "<se:MaxScaleDenominator>5000</se:MaxScaleDenominator>")
_MOSAIC.fault(
    "inspire-oi-dataset/styles/scale-limit",
    "The coverages are drawn only at scales larger than 1:5,000.",
    _UP_TO_5000,
    fails={"INSPIRE-OI-TG9"},
    companions=("sld",),
)
_MOSAIC.fault(
    "inspire-oi-dataset/styles/rule-for-each-scale",
    "One rule draws the coverages down to 1:5,000, and another from there on.",
    _UP_TO_5000,
    SLD.before(
        _RULE,
        """<se:Rule><se:MinScaleDenominator>5000</se:MinScaleDenominator><se:RasterSymbolizer>
        <se:OverlapBehavior>LATEST_ON_TOP</se:OverlapBehavior></se:RasterSymbolizer></se:Rule>""",
    ),
)
_MOSAIC.fault(
    "inspire-oi-dataset/styles/literal-label",
    "Each mosaic element is labelled with the word phenomenonTime.",
    SLD.replace("//se:Label", "<se:Label>phenomenonTime</se:Label>"),
    fails={"INSPIRE-OI-TG9"},
    companions=("sld",),
)
_MOSAIC.fault(
    "inspire-oi-dataset/styles/other-geometry",
    "The outline is that of a property called centre.",
    SLD.before("//se:Stroke", "<se:Geometry><ogc:PropertyName>centre</ogc:PropertyName></se:Geometry>"),
    warns={"INSPIRE-OI-TG9"},
)
_MOSAIC.fault(
    "inspire-oi-dataset/styles/layer-in-two-blocks",
    "A further NamedLayer gives the coverages another style, and the label's property has a prefix.",
    SLD.append(
        ".",
        """<sld:NamedLayer><se:Name>OI.OrthoimageCoverage</se:Name>
        <sld:NamedStyle><se:Name>faded</se:Name></sld:NamedStyle></sld:NamedLayer>""",
    ),
    SLD.text("//ogc:PropertyName", "oi:phenomenonTime"),
)


def _tiled(epsg: int) -> Change:
    """The same layers in WMTS, linked to a tile matrix set in this CRS. Another, in EPSG:4258, is not linked."""

    def change(draft: DataSetDraft) -> None:
        names = [name.text for name in draft.companions["capabilities"].all("//wms:Layer/wms:Name")]
        layers = "".join(
            f"""<wmts:Layer><ows:Title>{name}</ows:Title><ows:Identifier>{name}</ows:Identifier>
            <wmts:Style isDefault="true"><ows:Identifier>{name}.Default</ows:Identifier></wmts:Style>
            <wmts:Format>image/png</wmts:Format>
            <wmts:TileMatrixSetLink><wmts:TileMatrixSet>linked</wmts:TileMatrixSet></wmts:TileMatrixSetLink>
            </wmts:Layer>"""
            for name in names
        )
        sets = "".join(
            f"""<wmts:TileMatrixSet><ows:Identifier>{name}</ows:Identifier>
            <ows:SupportedCRS>urn:ogc:def:crs:EPSG::{code}</ows:SupportedCRS></wmts:TileMatrixSet>"""
            for name, code in (("linked", epsg), ("spare", 4258))
        )
        draft.companions["capabilities"] = XmlDraft(
            f'<wmts:Capabilities version="1.0.0"><wmts:Contents>{layers}{sets}</wmts:Contents></wmts:Capabilities>',
            wmts="http://www.opengis.net/wmts/1.0",
            ows="http://www.opengis.net/ows/1.1",
        )

    return change


INSPIRE_DATA_SET.fault("inspire-oi-dataset/view-service/wmts", "The view service is a WMTS.", _tiled(4258))
_WITH_CAPABILITIES.fault(
    "inspire-oi-dataset/view-service/wmts-projected-only",
    "The layers of a WMTS link only to tiles in EPSG:3857.",
    _tiled(3857),
    fails={"INSPIRE-OI-A.2.4"},
)
_XLINK = b'"http://www.w3.org/1999/xlink"'
_DOCTYPE = (
    b"<!DOCTYPE wms:WMS_Capabilities [<!ATTLIST wms:OnlineResource xmlns:xlink CDATA #FIXED %s>]>" % _XLINK
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/view-service/namespace-from-dtd",
    "Only the internal DTD subset of the capabilities declares the prefix xlink.",
    CAPABILITIES.in_bytes(
        lambda data: data.replace(b" xmlns:xlink=" + _XLINK, b"").replace(b"?>", b"?>" + _DOCTYPE, 1)
    ),
)
