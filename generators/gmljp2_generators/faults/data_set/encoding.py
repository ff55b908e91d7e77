"""Reference systems beyond the grids, units, and how the data set is encoded."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.metadata import code
from gmljp2_generators.faults.data_set.editing import GML, PIECE, RECORD, TILE, WHOLE, Change
from gmljp2_generators.faults.data_set.families import ALONE, PLAIN_ALONE
from gmljp2_generators.faults.inspire.families import UNLOCATED
from gmljp2_generators.recipes.families import INSPIRE_DATA_SET
from gmljp2_generators.scenes.zoned import HARZ_TILE

_EPSG = "http://www.opengis.net/def/crs/EPSG/0/"
_FOOTPRINT = f"{TILE}/oi:footprint/*"

_ZONED_ALONE = PLAIN_ALONE.where(site=HARZ_TILE)
_ZONED_ALONE.fault(
    "inspire-oi-dataset/crs/footprint-by-urn",
    "The footprint names its CRS by a URN.",
    GML.attribute(_FOOTPRINT, "srsName", "urn:ogc:def:crs:EPSG::4258"),
    fails={"INSPIRE-OI-TG2"},
)
_ZONED_ALONE.fault(
    "inspire-oi-dataset/crs/mosaic-element-in-wgs84",
    "A mosaic element is in WGS 84, and the coverage in ETRS89.",
    GML.attribute(f"{PIECE}//*[@srsName]", "srsName", f"{_EPSG}4326"),
    fails={"INSPIRE-OI-TG2", "INSPIRE-OI-A.2.1", "INSPIRE-OI-A.2.2"},
    mosaic="Single",
    mosaic_by_reference=True,
)
_ZONED_ALONE.fault(
    "inspire-oi-dataset/crs/unregistered-code",
    "The footprint names a code that the EPSG register lacks.",
    GML.attribute(_FOOTPRINT, "srsName", f"{_EPSG}999999"),
    fails={"INSPIRE-OI-TG2", "INSPIRE-OI-A.5.1"},
)
_ZONED_ALONE.fault(
    "inspire-oi-dataset/crs/local-definition",
    "The footprint refers to a CRS in a file of its own.",
    GML.attribute(_FOOTPRINT, "srsName", "systems.xml#local"),
    fails={"INSPIRE-OI-TG2", "INSPIRE-OI-A.5.1"},
)


def _unit(attribute: str) -> Change:
    def change(draft: DataSetDraft) -> None:
        draft.gml.insert_before(f"({WHOLE}//swe:Count)[1]/swe:constraint", f"<swe:uom {attribute}/>")
        draft.gml.rename(f"({WHOLE}//swe:Count)[1]", "swe:Quantity")

    return change


_AGGREGATE = INSPIRE_DATA_SET.where(aggregate=True)
_AGGREGATE_ALONE = ALONE.where(aggregate=True)
_AGGREGATE.fault(
    "inspire-oi-dataset/units/radiance", "A band is measured in W.m-2.sr-1.", _unit('code="W.m-2.sr-1"')
)
for _name, _description, _change in (
    ("per-square-foot", "A band is measured in watts per square foot.", _unit('code="W/[sft_i]"')),
    (
        "foot-by-identifier",
        "A band's unit is EPSG's foot.",
        _unit('xlink:href="http://www.opengis.net/def/uom/EPSG/0/9002"'),
    ),
    (
        "envelope-in-grads",
        "An envelope gives its axes' units as grads.",
        GML.attribute(f"{WHOLE}//gml:Envelope", "uomLabels", "gon gon"),
    ),
):
    _AGGREGATE_ALONE.fault(
        f"inspire-oi-dataset/units/{_name}", _description, _change, fails={"INSPIRE-OI-A.2.6"}
    )
_AGGREGATE.fault(
    "inspire-oi-dataset/units/defined-elsewhere",
    "A band's unit is defined at a URL.",
    _unit('xlink:href="https://example.org/units/scaled-radiance"'),
    warns={"INSPIRE-OI-A.2.6"},
)


def _in_latin_1(draft: DataSetDraft) -> None:
    draft.gml.insert_before(f"{TILE}/oi:phenomenonTime", "<oi:name>Königskrug</oi:name>")
    draft.gml.encoding = "ISO-8859-1"


_RECORD_WITHHELD = ALONE.where(record="option")
_RECORD_WITHHELD.fault(
    "inspire-oi-dataset/encoding/latin-1",
    "The GML is in Latin-1, which the metadata does not say.",
    _in_latin_1,
    fails={"INSPIRE-OI-A.4.1", "INSPIRE-OI-TG4"},
    warns={"INSPIRE-OI-A.6.1"},
    companions=("metadata",),
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/encoding/latin-1-declared",
    "The GML is in Latin-1, as the metadata says.",
    _in_latin_1,
    RECORD.before("//gmd:topicCategory", code("characterSet", "MD_CharacterSetCode", "8859part1")),
    warns={"INSPIRE-OI-A.6.1"},
    record="option",
)
_RECORD_WITHHELD.fault(
    "inspire-oi-dataset/encoding/cut-short",
    "The GML ends half way.",
    GML.cut_short(),
    fails={"INSPIRE-OI-A.6.1", "INSPIRE-OI-TG6"},
    silences=UNLOCATED,
)
_RECORD_WITHHELD.fault(
    "inspire-oi-dataset/encoding/other-edition",
    "The objects are in the namespace of an Orthoimagery schema 2.0.",
    lambda draft: draft.gml.edits.append(lambda data: data.replace(b"/oi/4.0", b"/oi/2.0")),
    fails={"INSPIRE-OI-A.1.1", "INSPIRE-OI-A.6.1"},
    edition="4.0",
    wrapper="gml",
)
_RECORD_WITHHELD.fault(
    "inspire-oi-dataset/encoding/repeated-id",
    "Two members of a WFS response use one gml:id.",
    GML.attribute("//*[@gml:id='tile-2-flown']", "gml:id", "tile-1-flown"),
    fails={"INSPIRE-OI-A.8.6"},
    wrapper="wfs",
    count=2,
)


@_RECORD_WITHHELD.fault("inspire-oi-dataset/encoding/properties-out-of-order", fails={"INSPIRE-OI-A.8.6"})
def out_of_order(draft: DataSetDraft) -> None:
    """inspireId is the coverage's last property."""
    draft.gml.first(TILE).append(draft.gml.first(f"{TILE}/oi:inspireId"))


_TWO_ALONE = ALONE.where(count=2, container="jp2")


@_TWO_ALONE.fault(
    "inspire-oi-dataset/rasters/second-in-png", fails={"INSPIRE-OI-A.6.1", "JP2-I.5.1", "INSPIRE-OI-TG21"}
)
def second_in_png(draft: DataSetDraft) -> None:
    """The second tile's file is a PNG."""
    draft.rasters[1].edits.append(lambda _: b"\x89PNG\r\n\x1a\n" + bytes(64))


@_TWO_ALONE.fault(
    "inspire-oi-dataset/rasters/second-elsewhere",
    fails={"INSPIRE-OI-TG6", "INSPIRE-OI-TABLE13"},
    geojp2="area",
    version=None,
)
def second_elsewhere(draft: DataSetDraft) -> None:
    """The second tile's file is a copy of the first's, so its GeoJP2 box disagrees with its coverage."""
    draft.rasters[1].raster = draft.rasters[0].raster


_TWO_ALONE.fault(
    "inspire-oi-dataset/rasters/second-in-wgs84",
    "The second tile's grid is in WGS 84.",
    lambda draft: draft.retile(1, site=draft.scene.tiles[1].site.altered(epsg=4326)),
    fails={"INSPIRE-OI-TG2", "INSPIRE-OI-A.2.1", "INSPIRE-OI-A.2.2", "INSPIRE-OI-A.2.3"},
    warns={"INSPIRE-OI-REC10"},
    site=HARZ_TILE,
    aggregate=False,
)
_TWO_ALONE.fault(
    "inspire-oi-dataset/rasters/second-in-floats",
    "The second tile is a TIFF of 32-bit floats.",
    lambda draft: draft.rasters[1].rebuild(theme="el"),
    fails={"INSPIRE-OI-A.1.6", "INSPIRE-OI-TG16", "INSPIRE-OI-TG20", "INSPIRE-OI-TABLE10"},
    container="tiff",
    colour="grey",
    opacity="none",
)

_ZONED_ALONE.fault(
    "inspire-oi-dataset/crs/other-register",
    "The footprint names its CRS in a national register, which is never consulted.",
    GML.attribute(_FOOTPRINT, "srsName", "https://example.org/crs/ETRS89G"),
    fails={"INSPIRE-OI-TG2"},
    unchecked={"INSPIRE-OI-A.5.1"},
)

_TWO_ALONE.fault(
    "inspire-oi-dataset/rasters/second-unnamed",
    "The second tile's gml:File names no file.",
    GML.text("//*[@gml:id='tile-2']//gml:fileReference", ""),
    fails={"INSPIRE-OI-A.6.1"},
)

PLAIN_ALONE.fault(
    "inspire-oi-dataset/encoding/gml-3-1-inside",
    "The coverage has a gml:name of GML 3.1.",
    GML.before(f"{TILE}/gml:boundedBy", '<name xmlns="http://www.opengis.net/gml">Tile</name>'),
    fails={"INSPIRE-OI-A.6.1", "INSPIRE-OI-A.8.6"},
)


def _in_base_4(draft: DataSetDraft) -> None:
    draft.gml.namespaces["base4"] = "http://inspire.ec.europa.eu/schemas/base/4.0"
    for path in ("base:identifier//*", "base:*", "."):
        for element in draft.gml.all(path):
            element.tag = draft.gml.qualified(f"base4:{str(element.tag).partition('}')[2]}")


INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/base-4/data-set",
    "The objects are members of a SpatialDataSet of the base types 4.0.",
    _in_base_4,
    wrapper="base",
    record="option",
)
ALONE.fault(
    "inspire-oi-dataset/base-4/no-identifier",
    "A SpatialDataSet of the base types 4.0 lacks its identifier.",
    _in_base_4,
    GML.remove("base4:identifier"),
    fails={"INSPIRE-OI-A.8.6"},
    wrapper="base",
)
