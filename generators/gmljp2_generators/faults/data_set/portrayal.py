"""The view service's capabilities and styles."""

from gmljp2_generators.builders.view_service import parameters
from gmljp2_generators.faults.data_set.editing import CAPABILITIES, SLD, withheld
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
