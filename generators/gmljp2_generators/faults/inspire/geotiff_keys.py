"""GeoTIFF's keys and tags against the GML, in a TIFF and in a GeoJP2 box."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from math import pi
from typing import Any, TypeAlias

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.geojp2 import TIFF_TYPES, Tags, geojp2_box_of, geotiff_tags
from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.esm.families import LONE
from gmljp2_generators.faults.gml.families import OGC_NORTH_UP
from gmljp2_generators.faults.inspire.editing import DOCUMENT
from gmljp2_generators.faults.inspire.families import EL, EL_TIFF, OI, OI_JP2, OI_TIFF, PROJECTED
from gmljp2_generators.scenes.placement import ALPS, MERCATOR, RED_SEA_UTM, Placement, Site
from gmljp2_reference.tiff.tags import FieldType

Keys: TypeAlias = Mapping[int, int | float | str]  # a short, a double or a citation
Edit: TypeAlias = Callable[[Tags, Placement], None]

_SCALE, _TIES, _MATRIX, _DIRECTORY, _DOUBLES, _TEXT = 33550, 33922, 34264, 34735, 34736, 34737
_OWN, _FOOT, _HALF = 32767, 0.3048, Decimal("0.5")


def _keys(keys: Keys) -> Edit:
    """In place of the scene's. The model is projected and a pixel an area, unless they say otherwise."""

    def edit(tags: Tags, _: Placement) -> None:
        entries: list[int] = []
        doubles: list[float] = []
        text = b""
        for key, value in sorted({1024: 1, 1025: 1, **keys}.items()):
            if isinstance(value, str):
                entries += [key, _TEXT, len(value) + 1, len(text)]
                text += f"{value}|".encode()
            elif isinstance(value, float):
                entries += [key, _DOUBLES, 1, len(doubles)]
                doubles.append(value)
            else:
                entries += [key, 0, 1, value]
        tags[_DIRECTORY] = ("H", [1, 1, 0, len(entries) // 4, *entries])
        tags |= {_DOUBLES: ("d", doubles)} if doubles else {}
        tags |= {_TEXT: ("B", [*text, 0])} if text else {}

    return edit


def _tagged(edit: Edit) -> Callable[[Any], None]:
    """For a scene without georeferencing tags."""

    def change(draft: Draft | RasterDraft) -> None:
        tags = geotiff_tags(draft.scene.placement, pixel_is_point=False)
        edit(tags, draft.scene.placement)
        if isinstance(draft, RasterDraft) and draft.scene.format == "tiff":
            draft.ifd.tags |= {code: (FieldType(TIFF_TYPES[kind]), v) for code, (kind, v) in tags.items()}
            if _TEXT in tags:
                draft.ifd.tags[_TEXT] = (FieldType.ASCII, bytes(map(int, tags[_TEXT][1])))
        else:
            draft.boxes.children.append(geojp2_box_of(tags))

    return change


def _mercator(meridian: float, more: Keys | None = None) -> Keys:
    """Transverse, as in a UTM zone, on ETRS89."""
    parameters = {3075: 1, 3076: 9001, 3080: meridian, 3081: 0.0, 3082: 500000.0, 3083: 0.0, 3092: 0.9996}
    return {2048: 4258, 3072: _OWN, 3074: _OWN, **parameters, **(more or {})}


def _esri(meridian: int, datum: str = "D_ETRS_1989") -> Keys:
    base = (
        f'GEOGCS["GCS",DATUM["{datum}",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0]'
    )
    values = {
        "False_Easting": 500000,
        "False_Northing": 0,
        "Central_Meridian": meridian,
        "Scale_Factor": 0.9996,
    }
    parameters = ",".join(f'PARAMETER["{name}",{value}]' for name, value in values.items())
    projection = f'PROJECTION["Transverse_Mercator"],{parameters},PARAMETER["Latitude_Of_Origin",0]'
    wkt = f'PROJCS["UTM",{base},UNIT["Degree",0.0174532925199433]],{projection},UNIT["Meter",1.0]]'
    return {1024: _OWN, 2048: 4258, 3073: f"ESRI PE String = {wkt}"}


def _tied_at(tags: Tags, placement: Placement) -> None:
    east, north = map(float, placement.position(7 - _HALF, 5 - _HALF))
    tags[_TIES] = ("d", [7, 5, 0, east, north, 0])


def _control_points(astray: int) -> Edit:
    def edit(tags: Tags, placement: Placement) -> None:
        points: list[float] = []
        for column, row in ((2, 1), (placement.width, 3), (5, placement.height)):
            east, north = map(float, placement.position(column - _HALF + astray * (row == 3), row - _HALF))
            points += [column, row, 0, east, north, 0]
        del tags[_SCALE]
        tags[_TIES] = ("d", points)

    return edit


def _rational(error: int) -> Edit:
    def edit(tags: Tags, _: Placement) -> None:
        across, down = (round(step * 1000) for step in tags[_SCALE][1][:2])
        tags[_SCALE] = ("2I", [across + error, 1000, down, 1000, 0, 1])

    return edit


def _negative_scale(tags: Tags, _: Placement) -> None:
    across, down, _z = tags[_SCALE][1]
    tags[_SCALE] = ("d", [across, -down, 0])


def _scale_for_matrix(tags: Tags, _: Placement) -> None:
    matrix = tags.pop(_MATRIX)[1]
    tags[_SCALE], tags[_TIES] = ("d", [matrix[0], -matrix[5], 0]), ("d", [0, 0, 0, matrix[3], matrix[7], 0])


def _tied_twice(astray: int) -> Edit:
    def edit(tags: Tags, placement: Placement) -> None:
        east, north = map(float, placement.position(7 - _HALF + astray, 5 - _HALF))
        tags[_TIES] = ("d", [*tags[_TIES][1], 7, 5, 0, east, north, 0])

    return edit


def _matrix_too(tags: Tags, _: Placement) -> None:
    (across, down, _z), (east, north) = tags[_SCALE][1], tags[_TIES][1][3:5]
    tags[_MATRIX] = ("d", [across, 0, 0, east, 0, -down, 0, north, *[0] * 7, 1])


def _untied(tags: Tags, _: Placement) -> None:
    del tags[_TIES]


def _listed(*keys: tuple[int, int]) -> Edit:
    def edit(tags: Tags, _: Placement) -> None:
        tags[_DIRECTORY] = (
            "H",
            [1, 1, 0, len(keys), *(n for key, value in keys for n in (key, 0, 1, value))],
        )

    return edit


_GRS_80: Keys = {2048: _OWN, 2050: _OWN, 2056: _OWN, 2057: 6378137.0, 2059: 298.257222101}
_AGREEING: dict[str, tuple[str, Edit]] = {
    "unit-key-repeats-the-code": (
        "The unit keys say metre and degree.",
        _keys({2054: 9102, 3072: 3044, 3076: 9001}),
    ),
    "user-defined-model": (
        "The model type is user-defined, beside the code.",
        _keys({1024: _OWN, 2048: 4258, 3072: 3044}),
    ),
    "model-type-omitted": ("The model type is 0, beside the code.", _keys({1024: 0, 2048: 4258, 3072: 3044})),
    "projection-by-code": (
        "The keys name ETRS89 and the zone's projection.",
        _keys({2048: 4258, 3072: _OWN, 3074: 16032}),
    ),
    "projection-spelt-out": ("The keys spell out the GML's projection.", _keys(_mercator(9.0))),
    "projection-in-grads": (
        "The keys name the datum, and give the central meridian in grads.",
        _keys(_mercator(10.0, {2048: _OWN, 2050: 6258, 2054: 9105})),
    ),
    "esri-string": ("A citation spells out the GML's CRS in Esri's way.", _keys(_esri(9))),
    "tied-at-an-inner-pixel": ("The tie point is not the first pixel's.", _tied_at),
    "datum-and-projection-by-code": (
        "The keys name the datum and the zone's projection.",
        _keys({2048: _OWN, 2050: 6258, 3072: _OWN, 3074: 16032}),
    ),
    "tied-twice": ("A second tie point agrees with the first and the scale.", _tied_twice(0)),
    "control-points": ("Three tie points lie on the GML's grid.", _control_points(0)),
}
_DIFFERING: dict[str, tuple[str, Edit]] = {
    "unit-key-in-feet": (
        "The code is the GML's, but the unit key says feet.",
        _keys({3072: 3044, 3076: 9002}),
    ),
    "own-unit-of-a-foot": (
        "The code is the GML's, but with a unit of its own.",
        _keys({3072: 3044, 3076: _OWN, 3077: _FOOT}),
    ),
    "next-projection-by-code": (
        "The keys name the next zone's projection.",
        _keys({2048: 4258, 3072: _OWN, 3074: 16033}),
    ),
    "next-projection-spelt-out": ("The keys spell out the next zone.", _keys(_mercator(15.0))),
    "false-northing-of-a-metre": (
        "The keys spell out the zone, a metre off.",
        _keys(_mercator(9.0, {3083: 1.0})),
    ),
    "spelt-out-on-wgs-84": (
        "The keys spell out the zone on another datum.",
        _keys(_mercator(9.0, {2048: 4326})),
    ),
    "spelt-out-on-another-ellipsoid": (
        "The keys spell out the zone on the International ellipsoid.",
        _keys(_mercator(9.0, {2048: _OWN, 2050: _OWN, 2056: 7022})),
    ),
    "esri-string-of-next-zone": ("A citation spells out the next zone in Esri's way.", _keys(_esri(15))),
    "control-point-astray": ("The second of three tie points is a pixel off.", _control_points(1)),
}
_UNREADABLE: dict[str, tuple[str, Edit]] = {
    "unit-key-unknown": ("The unit key holds no unit's code.", _keys({3072: 3044, 3076: 4326})),
    "datum-without-a-code": (
        "The zone is spelt out on a datum that has no name.",
        _keys(_mercator(9.0, _GRS_80)),
    ),
    "esri-datum-unknown": ("Esri's string has a datum that nobody knows.", _keys(_esri(9, "D_Works_1974"))),
    "method-user-defined": ("The projection's method is user-defined.", _keys(_mercator(9.0, {3075: _OWN}))),
    "raster-type-user-defined": ("The raster type is user-defined.", _keys({1025: _OWN, 3072: 3044})),
}
_AMBIGUOUS: dict[str, tuple[str, Edit]] = {
    "second-tie-point-astray": ("A second tie point is a pixel off the first and the scale.", _tied_twice(1)),
    "scale-and-matrix": ("A matrix repeats the scale and the tie point.", _matrix_too),
    "scale-without-tie-point": ("There is a scale, but no tie point.", _untied),
    "keys-out-of-order": ("The model type is the last key.", _listed((1025, 1), (3072, 3044), (1024, 1))),
    "key-twice": ("The CRS's key is repeated.", _listed((1024, 1), (1025, 1), (3072, 3044), (3072, 3044))),
}

_UNTAGGED: dict[str, Any] = {"geojp2": None, "misleading": True, **PROJECTED}
for _stem, _family, _rules, _types in (
    ("inspire-oi/geojp2", OI_JP2.where(version=None), {OI.domain, "INSPIRE-OI-TABLE13"}, "JP2-I.7.2"),
    ("inspire-oi/geotiff", OI_TIFF, {OI.domain}, OI.baseline),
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
                _tagged(_edit),
                fails=_fails,
                unchecked=_unchecked,
                **_UNTAGGED,
            )
    for _name, (_description, _edit) in _AMBIGUOUS.items():
        _family.fault(f"{_stem}/{_name}", _description, _tagged(_edit), warns={_types}, **_UNTAGGED)
    for _name, _description, _error in (
        ("rational-scale", "The pixel scale is right, but of type RATIONAL.", 0),
        ("rational-scale-too-wide", "The pixel scale is 5% too wide, and of type RATIONAL.", 10),
    ):
        _change, _fails = _tagged(_rational(_error)), _rules if _error else ()
        _family.fault(f"{_stem}/{_name}", _description, _change, fails=_fails, warns={_types}, **_UNTAGGED)

_NEGATIVE = "ScaleY is negative, though the GML's rows run south."
OI_TIFF.fault(
    "inspire-oi/geotiff/negative-scale", _NEGATIVE, _tagged(_negative_scale), fails={OI.domain}, **_UNTAGGED
)
OI_JP2.fault(
    "inspire-oi/geojp2/negative-scale",
    _NEGATIVE,
    _tagged(_negative_scale),
    warns={OI.domain, "INSPIRE-OI-TABLE13"},
    version=None,
    **_UNTAGGED,
)
OGC_NORTH_UP.fault(
    "gmljp2/geojp2/negative-scale-for-rows-north",
    "Both scales are negative, since the image stands on its head.",
    _tagged(_scale_for_matrix),
    passes={"GEOJP2-AGREES"},
    misleading=True,
    site=RED_SEA_UTM,
    rotation=180,
)

_PARIS = {2048: _OWN, 2050: _OWN, 2051: 8903, 2056: 7030}
_POLAR = Site(3413, "100005", "-2000005", "10", "10")
_POLAR_KEYS = {2048: 4326, 3072: _OWN, 3075: 15, 3081: 70.0, 3095: -45.0}
_OTHER_SITES: list[tuple[str, str, Site, Keys, bool]] = [
    ("degrees-repeated", "The unit key says degree.", ALPS, {1024: 2, 2048: 4326, 2054: 9102}, True),
    ("grads", "The unit key says grad.", ALPS, {1024: 2, 2048: 4326, 2054: 9105}, False),
    (
        "own-degree",
        "The unit is a degree, given in radians.",
        ALPS,
        {1024: 2, 2048: 4326, 2054: _OWN, 2055: pi / 180},
        True,
    ),
    ("datum-by-code", "The keys name only the datum.", ALPS, {1024: 2, 2048: _OWN, 2050: 6326}, True),
    ("another-datum", "The keys name only a datum, ED50.", ALPS, {1024: 2, 2048: _OWN, 2050: 6230}, False),
    ("from-paris", "The keys count longitudes from Paris.", ALPS, {1024: 2, **_PARIS}, False),
    (
        "projected-for-geographic",
        "The keys spell out a projection.",
        ALPS,
        _mercator(9.0, {2048: 4326}),
        False,
    ),
    (
        "mercator-spelt-out",
        "The keys spell out World Mercator.",
        MERCATOR,
        {2048: 4326, 3075: 7, 3080: 0.0},
        True,
    ),
    ("polar-spelt-out", "The keys spell out a polar projection.", _POLAR, _POLAR_KEYS, True),
]
for _name, _description, _site, _stated, _agrees in _OTHER_SITES:
    _result: dict[str, Any] = {"passes" if _agrees else "warns": {"GEOJP2-AGREES"}}
    OGC_NORTH_UP.fault(
        f"gmljp2/geojp2/{_name}",
        _description,
        _tagged(_keys(_stated)),
        misleading=True,
        site=_site,
        **_result,
    )

_EPSG = "http://www.opengis.net/def/crs/EPSG/0/"
_IN_EVRF_2007 = DOCUMENT.attribute("//swe:Quantity", "referenceFrame", f"{_EPSG}5621")
_HEIGHTS: list[tuple[str, str, Keys, dict[str, Any]]] = [
    ("vertical-key", "The vertical key names the GML's EVRF2007.", {4096: 5621, 4099: 9001}, {}),
    (
        "vertical-datum",
        "The vertical keys give EVRF2007's datum and metres.",
        {4096: _OWN, 4098: 5215, 4099: 9001},
        {},
    ),
    ("vertical-key-differs", "The vertical key names EVRF2000.", {4096: 5730}, {"fails": {EL.domain}}),
    (
        "vertical-datum-differs",
        "The vertical keys give EVRF2000's datum.",
        {4096: _OWN, 4098: 5129},
        {"fails": {EL.domain}},
    ),
    (
        "vertical-key-user-defined",
        "The vertical key is user-defined.",
        {4096: _OWN},
        {"unchecked": {EL.domain}},
    ),
    (
        "vertical-key-in-feet",
        "The vertical unit key says feet.",
        {4096: 5621, 4099: 9002},
        {"unchecked": {EL.domain}},
    ),
]
for _name, _description, _stated, _result in _HEIGHTS:
    _change = _tagged(_keys({3072: 3044, **_stated}))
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
        {EL.domain},
    ),
    (
        "compound-crs-other-zone",
        "The keys have another zone than the GML's compound CRS.",
        {3072: 3045, 4096: 5621},
        {EL.domain},
    ),
):
    _change = _tagged(_keys(_stated))
    EL_TIFF.fault(f"inspire-el/geotiff/{_name}", _description, _COMPOUND, _change, fails=_fails, **_UNTAGGED)

for _stem, _family in (("inspire-oi/geojp2", OI_JP2.where(version=None)), ("inspire-oi/geotiff", OI_TIFF)):
    _family.fault(
        f"{_stem}/compound-crs",
        "A vertical key makes an orthoimage's CRS compound.",
        _tagged(_keys({3072: 3044, 4096: 5621})),
        fails={"INSPIRE-OI-A.2.2"},
        **_UNTAGGED,
    )
    _family.fault(
        f"{_stem}/vertical-key-omitted",
        "The vertical key is 0, which means that it is left out.",
        _tagged(_keys({3072: 3044, 4096: 0, 4099: 9001})),
        **_UNTAGGED,
    )

_EGM96 = LONE.where(site=ALPS, rotation=0, vertical_crs=5773, encoding="int16-m", geojp2=None)
for _name, _description, _stated, _agrees in (
    ("vertical-key", "GeoJP2's vertical key names the GML's EGM96.", {2048: 4326, 4096: 5773}, True),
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
    ("compound-code", "GeoJP2 names WGS 84 with the GML's EGM96 by one code.", {2048: 9707}, True),
    (
        "compound-code-differs",
        "GeoJP2 names WGS 84 with EGM2008 by one code, for EGM96.",
        {2048: 9518},
        False,
    ),
):
    _result = {"passes" if _agrees else "warns": {"GEOJP2-AGREES"}}
    _EGM96.fault(
        f"esm/geojp2/{_name}", _description, _tagged(_keys({1024: 2, **_stated})), misleading=True, **_result
    )
