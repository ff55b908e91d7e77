"""GeoTIFF's keys and tags against the GML, in a TIFF and in a GeoJP2 box."""

from math import nan, pi
from typing import Any

from gmljp2_generators.faults.esm.families import LONE
from gmljp2_generators.faults.gml.families import OGC_NORTH_UP
from gmljp2_generators.faults.inspire.editing import DOCUMENT
from gmljp2_generators.faults.inspire.families import EL, EL_TIFF, OI, OI_JP2, OI_TIFF, PROJECTED
from gmljp2_generators.faults.inspire.geotiff_editing import (
    DIRECTORY,
    OWN,
    SCALE,
    Edit,
    Keys,
    control_points,
    esri,
    holding,
    last_double_lost,
    listed,
    matrix_too,
    mercator,
    negative_scale,
    points_at_centres,
    rational,
    scale_for_matrix,
    tagged,
    tied_at,
    tied_twice,
    untied,
    with_keys,
)
from gmljp2_generators.scenes.placement import ALPS, MERCATOR, RED_SEA_UTM, Site

_FOOT = 0.3048
_GRS_80: Keys = {2048: OWN, 2050: OWN, 2056: OWN, 2057: 6378137.0, 2059: 298.257222101}
_AGREEING: dict[str, tuple[str, Edit]] = {
    "unit-key-repeats-the-code": (
        "The unit keys say metre and degree.",
        with_keys({2054: 9102, 3072: 3044, 3076: 9001}),
    ),
    "user-defined-model": (
        "The model type is user-defined, beside the code.",
        with_keys({1024: OWN, 2048: 4258, 3072: 3044}),
    ),
    "model-type-omitted": (
        "The model type is 0, beside the code.",
        with_keys({1024: 0, 2048: 4258, 3072: 3044}),
    ),
    "projection-by-code": (
        "The keys name ETRS89 and the zone's projection.",
        with_keys({2048: 4258, 3072: OWN, 3074: 16032}),
    ),
    "projection-spelt-out": ("The keys spell out the GML's projection.", with_keys(mercator(9.0))),
    "projection-in-grads": (
        "The keys name the datum, and give the central meridian in grads.",
        with_keys(mercator(10.0, {2048: OWN, 2050: 6258, 2054: 9105})),
    ),
    "esri-string": ("A citation spells out the GML's CRS in Esri's way.", with_keys(esri(9))),
    "esri-string-alone": ("Esri's string stands without any other key.", with_keys({**esri(9), 2048: 0})),
    "no-keys": ("The key directory has only its header.", listed()),
    "tied-at-an-inner-pixel": ("The tie point is not the first pixel's.", tied_at),
    "datum-and-projection-by-code": (
        "The keys name the datum and the zone's projection.",
        with_keys({2048: OWN, 2050: 6258, 3072: OWN, 3074: 16032}),
    ),
    "pixels-are-points": ("The tie point is the first pixel's centre.", points_at_centres),
    "tied-twice": ("A second tie point agrees with the first and the scale.", tied_twice(0)),
    "control-points": ("Three tie points lie on the GML's grid.", control_points(0)),
}
_DIFFERING: dict[str, tuple[str, Edit]] = {
    "unit-key-in-feet": (
        "The code is the GML's, but the unit key says feet.",
        with_keys({3072: 3044, 3076: 9002}),
    ),
    "own-unit-of-a-foot": (
        "The code is the GML's, but with a unit of its own.",
        with_keys({3072: 3044, 3076: OWN, 3077: _FOOT}),
    ),
    "next-projection-by-code": (
        "The keys name the next zone's projection.",
        with_keys({2048: 4258, 3072: OWN, 3074: 16033}),
    ),
    "next-projection-spelt-out": ("The keys spell out the next zone.", with_keys(mercator(15.0))),
    "false-easting-of-a-metre": (
        "The keys spell out the zone, a metre east.",
        with_keys(mercator(9.0, {3082: 500001.0})),
    ),
    "false-northing-of-a-metre": (
        "The keys spell out the zone, a metre off.",
        with_keys(mercator(9.0, {3083: 1.0})),
    ),
    "spelt-out-on-wgs-84": (
        "The keys spell out the zone on another datum.",
        with_keys(mercator(9.0, {2048: 4326})),
    ),
    "spelt-out-on-another-ellipsoid": (
        "The keys spell out the zone on the International ellipsoid.",
        with_keys(mercator(9.0, {2048: OWN, 2050: OWN, 2056: 7022})),
    ),
    "esri-string-of-next-zone": ("A citation spells out the next zone in Esri's way.", with_keys(esri(15))),
    "control-point-astray": ("The second of three tie points is a pixel off.", control_points(1)),
}
_UNREADABLE: dict[str, tuple[str, Edit]] = {
    "unit-key-unknown": ("The unit key holds no unit's code.", with_keys({3072: 3044, 3076: 4326})),
    "datum-without-a-code": (
        "The zone is spelt out on a datum that has no name.",
        with_keys(mercator(9.0, _GRS_80)),
    ),
    "esri-datum-unknown": (
        "Esri's string has a datum that nobody knows.",
        with_keys(esri(9, "D_Works_1974")),
    ),
    "method-user-defined": (
        "The projection's method is user-defined.",
        with_keys(mercator(9.0, {3075: OWN})),
    ),
    "geocentric-model": (
        "The model is geocentric, on a datum's code.",
        with_keys({1024: 3, 2048: OWN, 2050: 6258}),
    ),
    "base-is-not-geographic": (
        "The projection's base is a projected CRS.",
        with_keys(mercator(9.0, {2048: 3044})),
    ),
    "base-is-unknown": ("The projection's base has no CRS's code.", with_keys(mercator(9.0, {2048: 1111}))),
    "parameter-beyond-its-tag": ("The scale factor's key points beyond the doubles.", last_double_lost),
    "raster-type-user-defined": ("The raster type is user-defined.", with_keys({1025: OWN, 3072: 3044})),
}
_AMBIGUOUS: dict[str, tuple[str, Edit]] = {
    "second-tie-point-astray": ("A second tie point is a pixel off the first and the scale.", tied_twice(1)),
    "scale-and-matrix": ("A matrix repeats the scale and the tie point.", matrix_too),
    "scale-without-tie-point": ("There is a scale, but no tie point.", untied),
    "keys-out-of-order": ("The model type is the last key.", listed((1025, 1), (3072, 3044), (1024, 1))),
    "key-twice": ("The CRS's key is repeated.", listed((1024, 1), (1025, 1), (3072, 3044), (3072, 3044))),
}

_UNTAGGED: dict[str, Any] = {"geojp2": None, "misleading": True, **PROJECTED}
for _stem, _family, _rules, _types in (
    ("inspire-oi/geojp2", OI_JP2.where(version=None), {*OI.domain, "INSPIRE-OI-TABLE13"}, "JP2-I.7.2"),
    ("inspire-oi/geotiff", OI_TIFF, OI.domain, OI.baseline),
):
    for _table, _fails, _unchecked in (
        (_AGREEING, (), ()),
        (_DIFFERING, _rules, ()),
        (_UNREADABLE, (), _rules),
    ):
        for _name, (_description, _edit) in _table.items():
            _family.fault(
                f"{_stem}/{_name}",
                _description,
                tagged(_edit),
                fails=_fails,
                unchecked=_unchecked,
                **_UNTAGGED,
            )
    for _name, (_description, _edit) in _AMBIGUOUS.items():
        _family.fault(f"{_stem}/{_name}", _description, tagged(_edit), warns={_types}, **_UNTAGGED)
    for _name, _description, _error in (
        ("rational-scale", "The pixel scale is right, but of type RATIONAL.", 0),
        ("rational-scale-too-wide", "The pixel scale is 5% too wide, and of type RATIONAL.", 10),
    ):
        _change, _fails = tagged(rational(_error)), _rules if _error else ()
        _family.fault(f"{_stem}/{_name}", _description, _change, fails=_fails, warns={_types}, **_UNTAGGED)

for _name, _description, _edit in (
    ("key-header-cut-short", "The key directory has three values.", holding(DIRECTORY, 1, 1, 0)),
    (
        "one-key-too-few",
        "The key directory announces two keys, and has one.",
        holding(DIRECTORY, 1, 1, 0, 2, 1024, 0, 1, 1),
    ),
    ("one-scale", "The pixel scale has one value.", holding(SCALE, 10)),
    ("scale-not-a-number", "The pixel scale is not a number.", holding(SCALE, nan, nan, 0)),
    ("scale-beyond-use", "The pixel scale is 1e100.", holding(SCALE, 1e100, 1, 0)),
):
    OI_TIFF.fault(
        f"inspire-oi/geotiff/{_name}",
        _description,
        tagged(_edit),
        warns={OI.baseline},
        unchecked=OI.domain,
        **_UNTAGGED,
    )
OGC_NORTH_UP.fault(
    "gmljp2/geojp2/matrix-of-points",
    "A turned grid has a matrix, and its pixels are points.",
    tagged(points_at_centres),
    passes={"GEOJP2-AGREES"},
    misleading=True,
    site=RED_SEA_UTM,
    rotation=37,
)
_TURNED: dict[str, Any] = {**_UNTAGGED, "rotation": 37}
OI_TIFF.fault(
    "inspire-oi/geotiff/matrix-of-points",
    "A turned grid has a matrix, and its pixels are points.",
    tagged(points_at_centres),
    **_TURNED,
)

_NEGATIVE = "ScaleY is negative, though the GML's rows run south."
OI_TIFF.fault(
    "inspire-oi/geotiff/negative-scale", _NEGATIVE, tagged(negative_scale), fails=OI.domain, **_UNTAGGED
)
OI_JP2.fault(
    "inspire-oi/geojp2/negative-scale",
    _NEGATIVE,
    tagged(negative_scale),
    warns={*OI.domain, "INSPIRE-OI-TABLE13"},
    version=None,
    **_UNTAGGED,
)
OGC_NORTH_UP.fault(
    "gmljp2/geojp2/negative-scale-for-rows-north",
    "Both scales are negative, since the image stands on its head.",
    tagged(scale_for_matrix),
    passes={"GEOJP2-AGREES"},
    misleading=True,
    site=RED_SEA_UTM,
    rotation=180,
)

_PARIS = {2048: OWN, 2050: OWN, 2051: 8903, 2056: 7030}
_POLAR = Site(3413, "100005", "-2000005", "10", "10")
_POLAR_KEYS = {2048: 4326, 3072: OWN, 3075: 15, 3081: 70.0, 3095: -45.0}
_LONG_ISLAND = Site(2263, "1100005", "200005", "10", "10")
_IN_FEET = {
    2048: 4269,
    3075: 8,
    3076: 9003,
    3078: 41 + 2 / 60,
    3079: 40 + 40 / 60,
    3084: -74.0,
    3085: 40 + 10 / 60,
    3086: 984250.0,
}
_LAMBERT_II = Site(27572, "600005", "2200005", "10", "10")
_IN_GRADS = {2048: 4807, 2054: 9105, 3075: 9, 3080: 0.0, 3081: 52.0, 3082: 6e5, 3083: 22e5, 3092: 0.99987742}
_BERN = Site(2056, "2600005", "1200005", "10", "10")
_OBLIQUE = {
    2048: 4150,
    3075: 9815,
    3088: 7.439583333333333,
    3089: 46.95240555555556,
    3090: 26e5,
    3091: 12e5,
    3094: 90.0,
}
_CLARKE = {2048: OWN, 2050: OWN, 2054: 9105, 2057: 6378249.2, 2058: 6356515.0}
_OTHER_SITES: list[tuple[str, str, Site, Keys, bool]] = [
    ("degrees-repeated", "The unit key says degree.", ALPS, {1024: 2, 2048: 4326, 2054: 9102}, True),
    ("grads", "The unit key says grad.", ALPS, {1024: 2, 2048: 4326, 2054: 9105}, False),
    (
        "own-degree",
        "The unit is a degree, given in radians.",
        ALPS,
        {1024: 2, 2048: 4326, 2054: OWN, 2055: pi / 180},
        True,
    ),
    ("datum-by-code", "The keys name only the datum.", ALPS, {1024: 2, 2048: OWN, 2050: 6326}, True),
    ("another-datum", "The keys name only a datum, ED50.", ALPS, {1024: 2, 2048: OWN, 2050: 6230}, False),
    ("from-paris", "The keys count longitudes from Paris.", ALPS, {1024: 2, **_PARIS}, False),
    (
        "projected-for-geographic",
        "The keys spell out a projection.",
        ALPS,
        mercator(9.0, {2048: 4326}),
        False,
    ),
    (
        "mercator-spelt-out",
        "The keys spell out World Mercator.",
        MERCATOR,
        {2048: 4326, 3075: 7, 3080: 0.0},
        True,
    ),
    (
        "cone-in-feet",
        "The keys spell out a conic projection in US survey feet.",
        _LONG_ISLAND,
        _IN_FEET,
        True,
    ),
    (
        "cone-in-other-feet",
        "The keys have international feet, for US survey feet.",
        _LONG_ISLAND,
        _IN_FEET | {3076: 9002},
        False,
    ),
    ("cone-in-grads", "The keys spell out a projection in grads from Paris.", _LAMBERT_II, _IN_GRADS, True),
    (
        "cone-from-greenwich",
        "The keys leave out the meridian of Paris.",
        _LAMBERT_II,
        _IN_GRADS | _CLARKE,
        False,
    ),
    ("oblique-spelt-out", "The keys spell out the Swiss projection.", _BERN, _OBLIQUE, True),
    ("oblique-askew", "The keys turn the Swiss grid by a degree.", _BERN, _OBLIQUE | {3096: 89.0}, False),
    (
        "degrees-in-words",
        "The unit key says degree, minute and second.",
        ALPS,
        {1024: 2, 2048: 4326, 2054: 9107},
        True,
    ),
    ("polar-spelt-out", "The keys spell out a polar projection.", _POLAR, _POLAR_KEYS, True),
]
for _name, _description, _site, _stated, _agrees in _OTHER_SITES:
    _result: dict[str, Any] = {"passes" if _agrees else "warns": {"GEOJP2-AGREES"}}
    OGC_NORTH_UP.fault(
        f"gmljp2/geojp2/{_name}",
        _description,
        tagged(with_keys(_stated)),
        misleading=True,
        site=_site,
        **_result,
    )

for _name, _description, _stated in (
    ("meridian-by-code", "A datum without a code has the meridian of Paris.", {2051: 8903}),
    ("meridian-by-longitude", "A datum without a code has the longitude of Paris.", {2061: 2.5969213}),
):
    OGC_NORTH_UP.fault(
        f"gmljp2/geojp2/{_name}",
        _description,
        tagged(with_keys(_IN_GRADS | _CLARKE | _stated)),
        unchecked={"GEOJP2-AGREES"},
        misleading=True,
        site=_LAMBERT_II,
    )

_EPSG = "http://www.opengis.net/def/crs/EPSG/0/"
_IN_EVRF_2007 = DOCUMENT.attribute("//swe:Quantity", "referenceFrame", f"{_EPSG}5621")
_HEIGHTS: list[tuple[str, str, Keys, dict[str, Any]]] = [
    ("vertical-key", "The vertical key names the GML's EVRF2007.", {4096: 5621, 4099: 9001}, {}),
    (
        "vertical-datum",
        "The vertical keys give EVRF2007's datum and metres.",
        {4096: OWN, 4098: 5215, 4099: 9001},
        {},
    ),
    ("vertical-key-differs", "The vertical key names EVRF2000.", {4096: 5730}, {"fails": EL.domain}),
    (
        "vertical-datum-differs",
        "The vertical keys give EVRF2000's datum.",
        {4096: OWN, 4098: 5129},
        {"fails": EL.domain},
    ),
    (
        "vertical-key-user-defined",
        "The vertical key is user-defined.",
        {4096: OWN},
        {"unchecked": EL.domain},
    ),
    (
        "vertical-key-in-feet",
        "The vertical unit key says feet.",
        {4096: 5621, 4099: 9002},
        {"fails": EL.domain},
    ),
    ("unit-key-alone", "The only vertical key says metres, as the GML does.", {4099: 9001}, {}),
    ("unit-key-alone-in-feet", "The only vertical key says feet.", {4099: 9002}, {"fails": EL.domain}),
]
for _name, _description, _stated, _result in _HEIGHTS:
    _change = tagged(with_keys({3072: 3044, **_stated}))
    EL_TIFF.fault(f"inspire-el/geotiff/{_name}", _description, _IN_EVRF_2007, _change, **_result, **_UNTAGGED)

_COMPOUND = DOCUMENT.attribute(
    "//*[@srsName]", "srsName", f"http://www.opengis.net/def/crs-compound?1={_EPSG}3044&2={_EPSG}5621"
)
for _name, _description, _stated, _fails in (
    ("compound-crs", "The keys name both parts of the GML's compound CRS.", {3072: 3044, 4096: 5621}, ()),
    ("compound-crs-in-part", "The keys name only the horizontal part of the GML's CRS.", {3072: 3044}, ()),
    (
        "compound-crs-other-heights",
        "The keys have other heights than the GML's compound CRS.",
        {3072: 3044, 4096: 5730},
        EL.domain,
    ),
    (
        "compound-crs-other-zone",
        "The keys have another zone than the GML's compound CRS.",
        {3072: 3045, 4096: 5621},
        EL.domain,
    ),
):
    _change = tagged(with_keys(_stated))
    EL_TIFF.fault(f"inspire-el/geotiff/{_name}", _description, _COMPOUND, _change, fails=_fails, **_UNTAGGED)

for _stem, _family in (("inspire-oi/geojp2", OI_JP2.where(version=None)), ("inspire-oi/geotiff", OI_TIFF)):
    _family.fault(
        f"{_stem}/compound-crs",
        "A vertical key makes an orthoimage's CRS compound.",
        tagged(with_keys({3072: 3044, 4096: 5621})),
        fails={"INSPIRE-OI-A.2.2"},
        **_UNTAGGED,
    )
    _family.fault(
        f"{_stem}/vertical-key-omitted",
        "The vertical key is 0, which means that it is left out.",
        tagged(with_keys({3072: 3044, 4096: 0, 4099: 9001})),
        **_UNTAGGED,
    )

_EGM96 = LONE.where(site=ALPS, rotation=0, vertical_crs=5773, encoding="int16-m", geojp2=None)
for _name, _description, _stated, _agrees in (
    ("vertical-key", "GeoJP2's vertical key names the GML's EGM96.", {2048: 4326, 4096: 5773}, True),
    ("unit-key-alone", "GeoJP2's only vertical key says metres.", {2048: 4326, 4099: 9001}, True),
    ("unit-key-alone-in-feet", "GeoJP2's only vertical key says feet.", {2048: 4326, 4099: 9002}, False),
    (
        "vertical-key-differs",
        "GeoJP2's vertical key names EGM2008, for EGM96.",
        {2048: 4326, 4096: 3855},
        False,
    ),
    (
        "vertical-key-of-a-datum",
        "The vertical key names EGM96's datum, as in GeoTIFF 1.0.",
        {2048: 4326, 4096: 5171},
        True,
    ),
    (
        "vertical-key-of-the-ellipsoid",
        "The vertical key has GeoTIFF 1.0's code of WGS 84, for EGM96.",
        {2048: 4326, 4096: 5030},
        False,
    ),
    (
        "compound-code-differs",
        "GeoJP2 names WGS 84 with EGM2008 by one code, for EGM96.",
        {2048: 9518},
        False,
    ),
):
    _result = {"passes" if _agrees else "warns": {"GEOJP2-AGREES"}}
    _EGM96.fault(
        f"esm/geojp2/{_name}",
        _description,
        tagged(with_keys({1024: 2, **_stated})),
        misleading=True,
        **_result,
    )
