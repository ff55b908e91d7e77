"""Coordinates that are no place in their CRS, or a place far from where it is used."""

from gmljp2_generators.faults.editing import Change, swapped
from gmljp2_generators.faults.gml.editing import COVERAGE, GML, srs_names
from gmljp2_generators.faults.gml.families import NORTH_UP, OGC_NORTH_UP, OGC_ONE, ONE
from gmljp2_generators.recipes.families import GMLJP2_V1
from gmljp2_generators.recipes.recipe import together
from gmljp2_generators.scenes.placement import ALPS, RED_SEA_UTM, Site

_RECTIFIED, _REFERENCEABLE = "OGC-08-085-7", "OGC-08-085-32"
_ALONE = OGC_NORTH_UP.where(metadata=None, width=24, height=16)
_VERSION_1 = GMLJP2_V1.where(**_ALONE.given).where(version="1.0")
_IN_GRADS = Site(4807, "0.0005", "54.0005", "0.001", "0.001")


def _origin(position: str) -> Change:
    return together(GML.remove(f"{COVERAGE}/gml:boundedBy"), GML.text("//gml:pos", position))


def _envelope(lower: str, upper: str) -> Change:
    return together(GML.text("//gml:lowerCorner", lower), GML.text("//gml:upperCorner", upper))


def _utm(epsg: int) -> Site:
    return Site(epsg, "500005", "5300005", "10", "10")


for _name, _description, _site, _position, _status in (
    ("metres-as-degrees", "The origin is in metres, under EPSG:4326.", ALPS, "5740995 611005", "fail"),
    ("longitude-beyond-360", "The longitude is 361 degrees.", ALPS, "47 361", "fail"),
    (
        "centre-beyond-360",
        "The first column is at longitude 359.999, and the centre beyond 360.",
        ALPS,
        "47 359.999",
        "fail",
    ),
    (
        "last-row-beyond-the-pole",
        "The first row is on the globe, and the last is not.",
        ALPS,
        "-89.999 10",
        "fail",
    ),
    (
        "easting-in-millimetres",
        "Only the easting is in millimetres.",
        _utm(3395),
        "1141025000 6033975",
        "fail",
    ),
    ("small-easting", "A stretched UTM zone has an easting of 105 m.", _utm(25833), "105 6730005", ""),
    ("antimeridian-as-metres", "The origin is 180 and 10 degrees, under UTM.", _utm(32660), "180 10", "warn"),
    (
        "too-great-for-degrees",
        "The origin is 180.5 m and 10 m, just west of its zone.",
        _utm(32660),
        "180.5 10",
        "",
    ),
    ("longitude-up-to-360", "The longitude is counted east from 0 to 360.", ALPS, "47 359", ""),
    ("edge-row-on-the-pole", "The first row's cells reach the North Pole.", ALPS, "90.0002 10", ""),
    (
        "grads-beyond-90",
        "A latitude of 95 grads is on the globe, but far from France.",
        _IN_GRADS,
        "95 0",
        "warn",
    ),
    ("grads-beyond-100", "The latitude is 101 grads.", _IN_GRADS, "101 101", "fail"),
    (
        "zone-before-easting",
        "The easting starts with its zone's number.",
        _utm(25832),
        "32500005 5300005",
        "fail",
    ),
    ("millimetres", "The origin is in millimetres.", _utm(3395), "1141025000 6033975000", "fail"),
    ("northing-as-easting", "A UTM origin has its northing first.", _utm(32632), "5300005 500005", "warn"),
    ("degrees-as-metres", "The origin is in degrees, under UTM.", _utm(32632), "9.5 47.5", "warn"),
    ("near-a-false-origin", "The image lies where its CRS counts from.", _utm(3763), "15 25", ""),
    (
        "other-hemisphere",
        "A northern UTM zone has a northing of -5,300 km.",
        _utm(32632),
        "500005 -5300005",
        "warn",
    ),
    ("zone-stretched", "UTM zone 33 serves for the west of Norway.", _utm(25833), "-35005 6730005", ""),
    (
        "zone-across-antimeridian",
        "UTM zone 60 reaches over longitude 180.",
        _utm(32660),
        "900005 5300005",
        "",
    ),
    (
        "datum-across-antimeridian",
        "NAD83, whose area spans longitude 180, in Maine.",
        ALPS.altered(epsg=4269),
        "45 -69",
        "",
    ),
    ("datum-at-its-far-end", "NAD83, in Newfoundland.", ALPS.altered(epsg=4269), "47.5 -52.7", ""),
    ("datum-of-other-continent", "NAD83, in Siberia.", ALPS.altered(epsg=4269), "55 90", "warn"),
    ("datum-on-its-islands", "ETRS89, on the Azores.", ALPS.altered(epsg=4258), "39.4 -31.2", ""),
):
    _ALONE.fault(
        f"gmljp2/coordinates/{_name}",
        _description,
        _origin(_position),
        fails={_RECTIFIED} if _status == "fail" else (),
        warns={_RECTIFIED} if _status == "warn" else (),
        misleading=True,
        site=_site,
    )
_ALONE.fault(
    "gmljp2/coordinates/world-map-with-empty-corners",
    "An azimuthal map shows the whole world, so its corners are off the globe.",
    _origin("-11500000 11250000"),
    GML.text("(//gml:offsetVector)[1]", "1000000 0"),
    GML.text("(//gml:offsetVector)[2]", "0 -1500000"),
    misleading=True,
    site=Site(6931, "500005", "1300005", "10", "10"),
)
_VERSION_1.fault(
    "gmljp2/v1-coordinates/metres-as-degrees",
    "The origin is in metres, under EPSG:4326.",
    _origin("5740995 611005"),
    fails={"OGC-05-047-7.2"},
)
NORTH_UP.fault(
    "dgiwg/coordinates/northing-as-easting",
    "The origin and the envelope give a northing of 5,300 km first.",
    GML.text("//gml:pos | //gml:offsetVector | //gml:lowerCorner | //gml:upperCorner", swapped),
    fails={"DGIWG-D.2.2.1.4", "DGIWG-E.2.2", "OGC-08-085-3"},
    site=_utm(32632),
)

_SENSOR = ONE.where(grid="sensor-model", site=ALPS)
_OGC_SENSOR = OGC_ONE.where(grid="sensor-model", site=ALPS, metadata=None)
_SENSOR.fault(
    "dgiwg/coordinates/sensor-envelope-off-the-globe",
    "Only the envelope places a sensor's image, and it is in pixels.",
    _envelope("0 0", "2999 3999"),
    fails={"DGIWG-A.3.1.5", "DGIWG-D.2.2.1.4"},
)
_OGC_SENSOR.fault(
    "gmljp2/coordinates/sensor-envelope-off-the-globe",
    "Only the envelope places a sensor's image, and it is in pixels.",
    _envelope("0 0", "2999 3999"),
    fails={_REFERENCEABLE},
)
_OGC_SENSOR.fault(
    "gmljp2/coordinates/sensor-envelope-of-the-world",
    "The envelope of a sensor's image is the whole globe, rounded outwards.",
    _envelope("-90.5 -180.5", "90.5 180.5"),
    misleading=True,
)
_OGC_SENSOR.fault(
    "gmljp2/coordinates/sensor-envelope-beyond-the-pole",
    "The envelope of a sensor's image reaches latitude 91.5, which no rounding explains.",
    _envelope("80 10", "91.5 20"),
    fails={_REFERENCEABLE},
)
_OGC_SENSOR.fault(
    "gmljp2/coordinates/sensor-envelope-without-srs-name",
    "The envelope of a sensor's image is in pixels, and has no CRS but the grid's.",
    _envelope("0 0", "2999 3999"),
    GML.attribute("//gml:Envelope", "srsName", None),
    fails={_REFERENCEABLE},
)
_OGC_SENSOR.fault(
    "gmljp2/coordinates/sensor-envelope-in-another-crs",
    "A sensor's grid is in EPSG:4326, and its envelope in metres of UTM zone 32.",
    _envelope("500000 5150000", "700000 5350000"),
    GML.attribute("//gml:Envelope", "srsName", "http://www.opengis.net/def/crs/EPSG/0/32632"),
    GML.attribute("//gml:Envelope", "axisLabels", "E N"),
    GML.attribute("//gml:Envelope", "uomLabels", "m m"),
    misleading=True,
)
_OGC_SENSOR.fault(
    "gmljp2/coordinates/sensor-envelope-northing-first",
    "The envelope of a sensor's image gives a UTM northing first.",
    _envelope("5300000 500000", "5301000 501000"),
    warns={_REFERENCEABLE},
    misleading=True,
    site=RED_SEA_UTM,
)

for _id, _family, _name, _rule in (
    ("gmljp2/srs-name/vertical-alone", _ALONE, "http://www.opengis.net/def/crs/EPSG/0/5773", _RECTIFIED),
    (
        "gmljp2/srs-name/vertical-alone-for-a-sensor",
        _OGC_SENSOR,
        "http://www.opengis.net/def/crs/EPSG/0/5773",
        _REFERENCEABLE,
    ),
    ("gmljp2/v1-crs/vertical-alone", _VERSION_1, "urn:ogc:def:crs:EPSG::5773", "OGC-05-047-7.7"),
):
    _family.fault(_id, "The grid is in EGM96 heights.", srs_names(_name), fails={_rule})
