"""Reference systems beyond the grids, units, and how the data set is encoded."""

from dataclasses import replace

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.metadata import code
from gmljp2_generators.faults.data_set.declaring import GML, PIECE, PLAIN, RECORD, TILE, WHOLE, Change, Topic
from gmljp2_generators.faults.inspire.declaring import UNLOCATED
from gmljp2_generators.scenes.zoned import HARZ_TILE

_EPSG = "http://www.opengis.net/def/crs/EPSG/0/"
_FOOTPRINT = f"{TILE}/oi:footprint/*"

SYSTEMS = Topic("crs", place=HARZ_TILE, **PLAIN)
SYSTEMS.add(
    "footprint-by-urn",
    "The footprint names its CRS by a URN.",
    GML.attribute(_FOOTPRINT, "srsName", "urn:ogc:def:crs:EPSG::4258"),
    fails="TG2",
)
SYSTEMS.add(
    "mosaic-element-in-wgs84",
    "A mosaic element is in WGS 84, and the coverage in ETRS89.",
    GML.attribute(f"{PIECE}//*[@srsName]", "srsName", f"{_EPSG}4326"),
    fails="TG2 A.2.1 A.2.2",
    mosaic="Single",
    mosaic_by_reference=True,
)
SYSTEMS.add(
    "unregistered-code",
    "The footprint names a code that the EPSG register lacks.",
    GML.attribute(_FOOTPRINT, "srsName", f"{_EPSG}999999"),
    fails="TG2 A.5.1",
)
SYSTEMS.add(
    "local-definition",
    "The footprint refers to a CRS in a file of its own.",
    GML.attribute(_FOOTPRINT, "srsName", "systems.xml#local"),
    fails="TG2 A.5.1",
)


def _unit(attribute: str) -> Change:
    def change(draft: DataSetDraft) -> None:
        draft.gml.insert_before(f"({WHOLE}//swe:Count)[1]/swe:constraint", f"<swe:uom {attribute}/>")
        draft.gml.rename(f"({WHOLE}//swe:Count)[1]", "swe:Quantity")

    return change


UNITS = Topic("units", aggregate=True)
UNITS.add("radiance", "A band is measured in W.m-2.sr-1.", _unit('code="W.m-2.sr-1"'))
UNITS.add(
    "per-square-foot",
    "A band is measured in watts per square foot.",
    _unit('code="W/[sft_i]"'),
    fails="A.2.6",
)
UNITS.add(
    "foot-by-identifier",
    "A band's unit is EPSG's foot.",
    _unit('xlink:href="http://www.opengis.net/def/uom/EPSG/0/9002"'),
    fails="A.2.6",
)
UNITS.add(
    "defined-elsewhere",
    "A band's unit is defined at a URL.",
    _unit('xlink:href="https://example.org/units/scaled-radiance"'),
    warns="A.2.6",
)


def _in_latin_1(draft: DataSetDraft) -> None:
    draft.gml.insert_before(f"{TILE}/oi:phenomenonTime", "<oi:name>Königskrug</oi:name>")
    draft.gml.encoding = "ISO-8859-1"


ENCODINGS = Topic("encoding", metadata="option")
ENCODINGS.add(
    "latin-1",
    "The GML is in Latin-1, which the metadata does not say.",
    _in_latin_1,
    fails="A.4.1 TG4",
    needs="metadata",
    warns="A.6.1",
)
ENCODINGS.add(
    "latin-1-declared",
    "The GML is in Latin-1, as the metadata says.",
    _in_latin_1,
    RECORD.before("//gmd:topicCategory", code("characterSet", "MD_CharacterSetCode", "8859part1")),
    warns="A.6.1",
)
ENCODINGS.add("cut-short", "The GML ends half way.", GML.cut_short, fails="A.6.1 TG6", mends=UNLOCATED)
ENCODINGS.add(
    "other-edition",
    "The objects are in the namespace of an Orthoimagery schema 2.0.",
    lambda draft: draft.gml.edits.append(lambda data: data.replace(b"/oi/4.0", b"/oi/2.0")),
    fails="A.1.1 A.6.1",
    edition="4.0",
    wrapper="gml",
)
ENCODINGS.add(
    "repeated-id",
    "Two members of a WFS response use one gml:id.",
    GML.attribute("//*[@gml:id='tile-2-flown']", "gml:id", "tile-1-flown"),
    fails="A.8.6",
    wrapper="wfs",
    count=2,
)


@ENCODINGS("properties-out-of-order", "A.8.6")
def out_of_order(draft: DataSetDraft) -> None:
    """inspireId is the coverage's last property."""
    draft.gml.first(TILE).append(draft.gml.first(f"{TILE}/oi:inspireId"))


RASTERS = Topic("rasters", count=2, container="jp2")


@RASTERS("second-in-png", "A.6.1 JP2-I.5.1 TG21")
def second_in_png(draft: DataSetDraft) -> None:
    """The second tile's file is a PNG."""
    draft.rasters[1].edits.append(lambda _: b"\x89PNG\r\n\x1a\n" + bytes(64))


@RASTERS("second-elsewhere", "TG6 TABLE13", geotiff="area", gmljp2=False)
def second_elsewhere(draft: DataSetDraft) -> None:
    """The second tile's file is a copy of the first's, so its GeoJP2 box disagrees with its coverage."""
    draft.rasters[1].raster = draft.rasters[0].raster


RASTERS.add(
    "second-in-wgs84",
    "The second tile's grid is in WGS 84.",
    lambda draft: draft.retile(1, place=replace(draft.scene.tiles[1].site, epsg=4326)),
    fails="TG2 A.2.1 A.2.2 A.2.3",
    warns="REC10",
    place=HARZ_TILE,
    aggregate=False,
)
RASTERS.add(
    "second-in-floats",
    "The second tile is a TIFF of 32-bit floats.",
    lambda draft: draft.rasters[1].rebuild(theme="el"),
    fails="A.1.6 TG16 TG20 TABLE10",
    container="tiff",
    colour="grey",
    transparent=None,
)


SYSTEMS.add(
    "other-register",
    "The footprint names its CRS in a national register, which is never consulted.",
    GML.attribute(_FOOTPRINT, "srsName", "https://example.org/crs/ETRS89G"),
    fails="TG2",
    unchecked="A.5.1",
)
UNITS.add(
    "envelope-in-grads",
    "An envelope gives its axes' units as grads.",
    GML.attribute(f"{WHOLE}//gml:Envelope", "uomLabels", "gon gon"),
    fails="A.2.6",
)
RASTERS.add(
    "second-unnamed",
    "The second tile's gml:File names no file.",
    GML.text("//*[@gml:id='tile-2']//gml:fileReference", ""),
    fails="A.6.1",
)

Topic("encoding", **PLAIN).add(
    "gml-3-1-inside",
    "The coverage has a gml:name of GML 3.1.",
    GML.before(f"{TILE}/gml:boundedBy", '<name xmlns="http://www.opengis.net/gml">Tile</name>'),
    fails="A.6.1 A.8.6",
)
