"""An srsName that is well spelt, but names something in which no image can lie."""

from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import COVERAGE, GML, srs_names
from gmljp2_generators.faults.gml.families import OGC_NORTH_UP
from gmljp2_generators.recipes.families import GMLJP2_V1
from gmljp2_generators.recipes.recipe import together
from gmljp2_generators.scenes.placement import ALPS

_EPSG = "http://www.opengis.net/def/crs/EPSG/0/"
_COMPOUND = "http://www.opengis.net/def/crs-compound?1="
_ALONE = OGC_NORTH_UP.where(metadata=None, width=24, height=16, site=ALPS)
_VERSION_1 = GMLJP2_V1.where(**_ALONE.given).where(version="1.0")

for _name, _spelling in {
    "geocentric-with-two-coordinates": f"{_EPSG}4978",
    "heights-first": f"{_COMPOUND}{_EPSG}5773&2={_EPSG}4326",
    "two-horizontal-parts": f"{_COMPOUND}{_EPSG}4326&2={_EPSG}32632",
    "second-part-in-words": f"{_COMPOUND}{_EPSG}4326&2=height",
    "in-words": "WGS84",
}.items():
    _ALONE.fault(
        f"gmljp2/crs-kind/{_name}",
        f"The CRS is {_spelling}.",
        srs_names(_spelling),
        warns={"OGC-08-085-7"},
        misleading=True,
    )
_ALONE.fault(
    "gmljp2/crs-kind/geocentric-with-three-coordinates",
    "The grid is a plane in WGS 84's geocentric CRS.",
    srs_names(f"{_EPSG}4978"),
    GML.remove(f"{COVERAGE}/gml:boundedBy"),
    GML.text("//gml:pos", "4246000 787000 4679000"),
    GML.text("(//gml:offsetVector)[1]", "-2 10 0"),
    GML.text("(//gml:offsetVector)[2]", "7 1 -7"),
    misleading=True,
)
_ALONE.fault(
    "gmljp2/crs-kind/second-part-is-time",
    "The second part of a compound CRS is OGC's count of days.",
    srs_names(f"{_COMPOUND}{_EPSG}4326&2=http://www.opengis.net/def/crs/OGC/0/AnsiDate"),
    misleading=True,  # the grid has no coordinate for the time
)
for _name, _spelling in {
    "geocentric-with-two-coordinates": "urn:ogc:def:crs:EPSG::4978",
    "two-horizontal-parts": "urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::32632",
    "in-words": "WGS 84 / UTM zone 32N",
}.items():
    _VERSION_1.fault(
        f"gmljp2/v1-crs/{_name}",
        f"The CRS is {_spelling}.",
        srs_names(_spelling),
        warns={"OGC-05-047-7.7"},
        misleading=True,
    )


def _envelope_in_utm(zone: int) -> Change:
    return together(
        GML.attribute("//gml:Envelope", "srsName", f"{_EPSG}{32600 + zone}"),
        GML.attribute("//gml:Envelope", "axisLabels", "E N"),
        GML.attribute("//gml:Envelope", "uomLabels", "m m"),
        GML.text("//gml:lowerCorner", "500000 5150000"),
        GML.text("//gml:upperCorner", "700000 5350000"),
    )


_ALONE.fault(
    "gmljp2/crs-kind/envelope-in-its-utm-zone",
    "The grid is in EPSG:4326, and an envelope in UTM zone 32 holds it.",
    _envelope_in_utm(32),
)
_ALONE.fault(
    "gmljp2/crs-kind/envelope-in-the-next-utm-zone",
    "The grid is in EPSG:4326, and its envelope has the numbers of UTM zone 32 under the code of zone 33.",
    _envelope_in_utm(33),
    warns={"OGC-08-085-1"},
)
