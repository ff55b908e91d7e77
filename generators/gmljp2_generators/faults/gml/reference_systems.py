"""srsName, and CRS dictionaries."""

from gmljp2_generators.faults.editing import swapped
from gmljp2_generators.faults.gml.editing import DICTIONARY, EXAMPLE, GML, GRID, RECORD, srs_names
from gmljp2_generators.faults.gml.families import NORTH_UP, OGC_NORTH_UP, OGC_RECTIFIED, RECTIFIED
from gmljp2_generators.recipes.recipe import together
from gmljp2_generators.scenes.placement import RED_SEA_UTM, Site

_ALLOWED, _URI = "DGIWG-D.2.4", "OGC-08-085-6"
_HTTP = "http://www.opengis.net/def/crs/EPSG/0/{}"
_WEB_MERCATOR = _HTTP.format(3857)


def _compound(vertical: int) -> str:
    return f"http://www.opengis.net/def/crs-compound?1={_HTTP}&2={_HTTP.format(vertical)}"


for _name, _spelling in {
    "x-ogc": "urn:x-ogc:def:crs:EPSG:6.12:{}",
    "authority-and-code": "epsg:{}",
    "https": "https://www.opengis.net/def/crs/EPSG/0/{}",
    "lower-case-authority": "http://www.opengis.net/def/crs/epsg/0/{}",
    "urn-without-version-field": "urn:ogc:def:crs:EPSG:{}",
    "gml-2-url": "http://www.opengis.net/gml/srs/epsg.xml#{}",
}.items():
    RECTIFIED.fault(
        f"dgiwg/srs-name/{_name}",
        f"The CRS is spelt {_spelling.format('CODE')}.",
        srs_names(_spelling),
        fails={_ALLOWED, _URI},
    )
for _name, _description, _change in (
    (
        "authority-misspelt",
        "The authority is EPSSG, as in the profile's examples.",
        srs_names("http://www.opengis.net/def/crs/EPSSG/0/{}"),
    ),
    (
        "foreign-url",
        "The CRS is a URL on another server, which is never fetched.",
        srs_names(f"{EXAMPLE}/crs.gml"),
    ),
    ("unknown-code", "EPSG has no such code.", srs_names(_HTTP.format(99999))),
    ("vertical-alone", "The grid is in EGM96 heights.", srs_names(_HTTP.format(5773))),
    ("geocentric", "The grid is in geocentric coordinates.", srs_names(_HTTP.format(4978))),
    (
        "ellipsoid-alone",
        "The grid names the WGS 84 ellipsoid.",
        srs_names("http://www.opengis.net/def/ellipsoid/EPSG/0/7030"),
    ),
    (
        "compound-with-unknown-heights",
        "EPSG does not have the second part of a compound CRS.",
        srs_names(_compound(99999)),
    ),
    ("envelope-without", "The envelope names no CRS.", GML.attribute("//gml:Envelope", "srsName", None)),
):
    RECTIFIED.fault(f"dgiwg/srs-name/{_name}", _description, _change, fails={_ALLOWED})
RECTIFIED.fault(
    "dgiwg/srs-name/compound",
    "The CRS is a compound of a horizontal system and EGM96 heights.",
    srs_names(_compound(5773)),
)
RECTIFIED.fault(
    "dgiwg/srs-name/compound-with-other-heights",
    "The second part of a compound CRS is not in Table D.9.",
    srs_names(_compound(5703)),
    warns={_ALLOWED},
)

for _name, _description, _code, _fails, _warns in (
    ("egm-2008", "above EGM2008", 3855, (), ()),
    ("outside-the-tables", "above a datum that Table D.9 lacks", 5703, (), (_ALLOWED,)),
    ("unknown-code", "above a datum that EPSG lacks", 99999, (_ALLOWED,), ()),
):
    RECTIFIED.fault(
        f"dgiwg/heights/{_name}",
        f"A field's values are {_description}.",
        GML.attribute("(//swe:Quantity)[1]", "referenceFrame", _HTTP.format(_code)),
        fails=_fails,
        warns=_warns,
    )

_WITHOUT_RECORD = OGC_RECTIFIED.where(metadata=None)
_WITHOUT_RECORD.fault(
    "gmljp2/srs-name/unknown-code", "EPSG has no such code.", srs_names(_HTTP.format(99999)), fails={_URI}
)
_WITHOUT_RECORD.fault(
    "gmljp2/srs-name/compound-with-unknown-heights",
    "EPSG does not have the second part of a compound CRS.",
    srs_names(_compound(99999)),
    fails={_URI},
)
_WITHOUT_RECORD.fault(
    "gmljp2/srs-name/authority-misspelt",
    "The authority is EPSSG.",
    srs_names("http://www.opengis.net/def/crs/EPSSG/0/{}"),
    warns={_URI},
    misleading=True,
)
RECTIFIED.fault(
    "dgiwg/srs-name/envelope-differs",
    "The envelope names another CRS than the grid.",
    GML.attribute("//gml:Envelope", "srsName", _WEB_MERCATOR),
    fails={_ALLOWED},
    unchecked={"DGIWG-D.2.2.1.2"},
)
RECTIFIED.fault(
    "dgiwg/srs-name/point-differs",
    "The origin names another CRS than the grid.",
    GML.attribute("//gml:Point", "srsName", _WEB_MERCATOR),
    fails={_ALLOWED, "OGC-08-085-7"},
)
RECTIFIED.fault(
    "dgiwg/srs-name/vector-differs",
    "An offset vector names another CRS than the grid.",
    GML.attribute("//gml:offsetVector[2]", "srsName", _WEB_MERCATOR),
    fails={_ALLOWED, "OGC-08-085-7"},
)
RECTIFIED.fault(
    "dgiwg/srs-name/collection-differs",
    "The collection's envelope names another CRS than its coverage.",
    GML.before(
        "/*/gml:domainSet",
        f'<gml:boundedBy><gml:Envelope srsName="{_WEB_MERCATOR}"><gml:lowerCorner>0 0</gml:lowerCorner>'
        "<gml:upperCorner>1 1</gml:upperCorner></gml:Envelope></gml:boundedBy>",
    ),
    fails={_ALLOWED},
    warns={"OGC-08-085-1"},
)
NORTH_UP.fault(
    "dgiwg/srs-name/two-spellings",
    "The point has a version in its URI, and the grid has none.",
    GML.attribute("//gml:Point", "srsName", "http://www.opengis.net/def/crs/EPSG/9.9/4326"),
)
NORTH_UP.fault(
    "dgiwg/srs-name/grid-with-heights",
    "The grid is in EPSG:4979, which Table D.9 lacks, and its flat envelope in EPSG:4326.",
    GML.attribute(f"{GRID} | //gml:Point", "srsName", _HTTP.format(4979)),
    warns={_ALLOWED},
    misleading=True,
)

_crs_84 = together(
    srs_names("http://www.opengis.net/def/crs/OGC/1.3/CRS84"),
    GML.text("//gml:pos | //gml:offsetVector | //gml:lowerCorner | //gml:upperCorner", swapped),
    GML.attribute("//gml:Envelope", "axisLabels", "Long Lat"),
)
NORTH_UP.fault(
    "dgiwg/srs-name/crs84", "OGC's CRS84, longitude first, which is no EPSG code.", _crs_84, fails={_ALLOWED}
)
OGC_NORTH_UP.fault("gmljp2/srs-name/crs84", "OGC's CRS84, longitude first.", _crs_84)
OGC_RECTIFIED.fault(
    "gmljp2/srs-name/on-the-point-only-in-2-0",
    "Version 2.0 did not say which element names the CRS.",
    GML.attribute(GRID, "srsName", None),
    warns={"OGC-08-085-7"},
    version="2.0",
)
_WITHOUT_RECORD.fault(
    "gmljp2/srs-name/nowhere-in-2-0",
    "Nothing names a CRS.",
    GML.attribute("//*[@srsName]", "srsName", None),
    fails={"OGC-08-085-7"},
    version="2.0",
)

NORTH_UP.fault(
    "dgiwg/crs/polar-stereographic",
    "UPS North, with the pole inside the image.",
    RECORD.text(".//gmd:westBoundLongitude/*", "-180"),
    RECORD.text(".//gmd:eastBoundLongitude/*", "180"),
    RECORD.text(".//gmd:northBoundLatitude/*", "90"),
    site=Site(5041, "1999900", "2000050", "10", "10"),
)

_RESOLVES = {"DGIWG-D.2.5", "DGIWG-D.1.3", "OGC-08-085-29"}
_DEFINED = RECTIFIED.where(spelling="dictionary", site=RED_SEA_UTM)
_DEFINED.fault(
    "dgiwg/dictionary/no-such-box",
    "The srsName names a box that is not there.",
    srs_names("gmljp2://xml/crs.gml#crs{}"),
    fails=_RESOLVES,
)
_DEFINED.fault(
    "dgiwg/dictionary/no-such-id",
    "The srsName names an id that the dictionary lacks.",
    srs_names("gmljp2://xml/CRSDictionary.gml#other"),
    fails=_RESOLVES,
)
_DEFINED.fault(
    "dgiwg/dictionary/not-a-crs",
    "The srsName names the dictionary itself.",
    srs_names("gmljp2://xml/CRSDictionary.gml#dictionary"),
    fails={"DGIWG-D.2.5"},
    warns={_ALLOWED},
)
_DEFINED.fault(
    "dgiwg/dictionary/cut-short",
    "The dictionary stops halfway.",
    DICTIONARY.in_bytes(lambda data: data[: len(data) // 2]),
    fails={"DGIWG-D.2.5", "JP2-I.7.1"},
    unchecked={"OGC-08-085-29", "DGIWG-D.1.3", _ALLOWED},
)
_DEFINED.fault(
    "dgiwg/dictionary/dangling-reference",
    "The definition refers to a conversion that is not there.",
    DICTIONARY.attribute("//gml:conversion", "xlink:href", "#conversion"),
    fails={"DGIWG-D.2.5"},
)
_DEFINED.fault(
    "dgiwg/dictionary/without-epsg-code",
    "The definition does not say which EPSG system it is, so nothing can be compared with it.",
    DICTIONARY.text("//gml:ProjectedCRS/gml:identifier", "our own"),
    warns={_ALLOWED},
    unchecked={"DGIWG-A.3.1.5", "DGIWG-D.2.2.1.4", "DGIWG-E.2.2", "OGC-08-085-3"},
    misleading=True,
)
_DEFINED.fault(
    "dgiwg/dictionary/no-definitions",
    "CRSDictionary.gml has no entries.",
    DICTIONARY.remove("//gml:dictionaryEntry"),
    srs_names(_HTTP),
    fails={"DGIWG-D.2.5"},
)
_DEFINED.fault(
    "dgiwg/dictionary/relative-reference",
    "The srsName leaves out gmljp2://xml/, as version 1.0 allowed.",
    srs_names("CRSDictionary.gml#crs{}"),
    fails={_ALLOWED, "OGC-08-085-29"},
)
