"""GeoTIFF's keys, and the reference systems that they name or spell out (OGC 19-008r4, 7.2 to 7.5)."""

import re
from contextlib import suppress
from dataclasses import replace
from enum import IntEnum
from functools import cache, lru_cache
from math import degrees, isclose, isnan, radians
from typing import Literal, NamedTuple

from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.crs import USER_DEFINED, epsg_crs
from gmljp2_reference.geo.spelt_crs import SpeltCrs, registered


class Key(IntEnum):
    """The number of a GeoKey, by its name less `GeoKey`."""

    GTModelType = 1024
    GTRasterType = 1025
    GeodeticCRS = 2048
    GeodeticDatum = 2050
    PrimeMeridian = 2051
    GeogLinearUnits = 2052
    GeogAngularUnits = 2054
    Ellipsoid = 2056
    EllipsoidSemiMajorAxis = 2057
    EllipsoidSemiMinorAxis = 2058
    EllipsoidInvFlattening = 2059
    GeogAzimuthUnits = 2060
    PrimeMeridianLongitude = 2061
    ProjectedCRS = 3072
    Projection = 3074
    ProjMethod = 3075
    ProjLinearUnits = 3076
    ProjStdParallel1 = 3078
    ProjStdParallel2 = 3079
    ProjAzimuthAngle = 3094
    ProjRectifiedGridAngle = 3096  # libgeotiff's
    Vertical = 4096
    VerticalDatum = 4098
    VerticalUnits = 4099


_GEOGRAPHIC, _GEOCENTRIC = 2, 3
_PROJECTION_KEYS = (Key.ProjectedCRS, Key.Projection, Key.ProjMethod)
_GEODETIC_KEYS = (Key.GeodeticCRS, Key.GeodeticDatum, Key.Ellipsoid, Key.EllipsoidSemiMajorAxis)
# The standard does not say which keys go with which method, so a natural origin, a false one and a centre are alike.
_LONGITUDES, _LATITUDES = (3080, 3084, 3088, 3095), (3081, 3085, 3089)
_EASTINGS, _NORTHINGS, _SCALES = (3082, 3086, 3090), (3083, 3087, 3091), (3092, 3093)
_OBLIQUE = "omerc +lonc={lon} +alpha={azimuth} +gamma={skew}"
# Annex C, as PROJ names the methods. 28 and 9815 are libgeotiff's.
_METHODS = {
    1: "tmerc",
    3: f"{_OBLIQUE} +no_uoff",
    4: "labrd +azi={azimuth}",
    7: "merc +lat_ts={first}",
    8: "lcc +lat_1={first} +lat_2={second}",
    9: "lcc +lat_1={lat}",
    10: "laea",
    11: "aea +lat_1={first} +lat_2={second}",
    12: "aeqd",
    13: "eqdc +lat_1={first} +lat_2={second}",
    14: "stere",
    15: "stere +lat_ts={lat}",
    16: "sterea",
    17: "eqc +lat_ts={first}",
    18: "cass",
    19: "gnom",
    20: "mill +R_A",
    21: "ortho",
    22: "poly",
    23: "robin",
    24: "sinu",
    25: "vandg +R_A",
    26: "nzmg",
    27: "tmerc +axis=wsu",
    28: "cea +lat_ts={first}",
    9815: _OBLIQUE,
}
_MERCATOR, _POLAR_STEREOGRAPHIC = 7, 15
_DEGREE = radians(1)
_DEGREES_IN_WORDS = (9107, 9108)  # ways to print degrees, which older writers copy from the register
_WGS_84_ELLIPSOID_IN_1_0, _WGS_84_HEIGHT = 5030, 4979  # Table D.1
# Without `=`, the text cannot hand PROJ a parameter, such as a file to open.
_ESRI_WKT = re.compile(r"ESRI PE String = ((?:PROJCS|GEOGCS)\[[^|=]{1,4000}\])(?:\||$)")


class _Unreadable(Exception):
    """A key that a definition needs is absent, or holds what we do not know."""


@frozen
class GeoKeys:
    """The keys that hold a number, less those that are 0 for omitted, and the text of all the citations."""

    numbers: tuple[tuple[int, float], ...] = ()
    citations: str = ""

    def get(self, *keys: int) -> float | None:
        """The first of these that is present. Of a repeated key, GDAL takes the last."""
        return next((value for key in keys for found, value in reversed(self.numbers) if found == key), None)

    def code(self, key: Key) -> int | None:
        """None unless it is in the range of EPSG's codes."""
        value = self.get(key)
        return int(value) if value and 0 < value < USER_DEFINED else None

    def need(self, *keys: int) -> float:
        if (value := self.get(*keys)) is None:
            raise _Unreadable
        return value

    def unit(self, key: Key, default: float) -> float:
        """In metres or radians. The size of a user-defined unit is in the next key."""
        code, is_angle = self.get(key), key in (Key.GeogAngularUnits, Key.GeogAzimuthUnits)
        if code is None:
            return default
        if code == USER_DEFINED and key != Key.VerticalUnits:
            size = self.need((Key.GeogAngularUnits if is_angle else key) + 1)
        else:
            size = _unit_sizes("angular" if is_angle else "linear").get(code, 0)
        if not size > 0:
            raise _Unreadable
        return size


class Horizontal(NamedTuple):
    """The CRS of the model space. With neither `epsg` nor `spelt`, it is stated but cannot be read."""

    text: str
    epsg: int | None = None
    spelt: SpeltCrs | None = None


@lru_cache(maxsize=64)
def horizontal_crs(keys: GeoKeys) -> Horizontal | None:
    """The model type says which key names the CRS. Under a projection, the geodetic CRS is only its base."""
    model, esri = keys.get(Key.GTModelType), _ESRI_WKT.search(keys.citations)
    if keys.get(*_PROJECTION_KEYS, *_GEODETIC_KEYS) is None and not esri:
        return None
    is_projected = model not in (_GEOGRAPHIC, _GEOCENTRIC) and (
        model is not None or keys.get(*_PROJECTION_KEYS) is not None
    )
    if code := keys.code(Key.ProjectedCRS if is_projected else Key.GeodeticCRS):
        return _in_stated_unit(keys, code)
    from pyproj.exceptions import ProjError

    if esri:
        with suppress(ProjError):
            return Horizontal("a CRS in Esri's words", spelt=_from_esri(esri[1]))
    with suppress(_Unreadable, ProjError):
        if model != _GEOCENTRIC and not any(isnan(value) for _, value in keys.numbers):
            base = _geodetic(keys)
            return Horizontal("a CRS of its own", spelt=_projected(keys, base) if is_projected else base)
    return Horizontal("a CRS of its own")


def _in_stated_unit(keys: GeoKeys, code: int) -> Horizontal:
    """A code fixes the unit. But GDAL goes by a unit key that says otherwise, so the code alone is then not the CRS."""
    crs = epsg_crs(code)
    key = Key.GeogAngularUnits if crs and crs.geographic else Key.ProjLinearUnits
    if crs is None or crs.kind == "other" or (unit := keys.get(key)) is None:
        return Horizontal(f"EPSG:{code}", code)
    named, text = registered(code), f"EPSG:{code} with {key.name}GeoKey {unit:g} for its {crs.unit}"
    try:
        size = keys.unit(key, named.unit)
    except _Unreadable:
        return Horizontal(text)
    if named.has_unit(size):
        return Horizontal(f"EPSG:{code}", code)
    return Horizontal(text, spelt=replace(named, unit=size))


def _from_esri(wkt: str) -> SpeltCrs:
    """PROJ gives a datum the register's name if it knows Esri's."""
    from pyproj import CRS
    from pyproj.crs import Datum
    from pyproj.exceptions import ProjError

    spelt = SpeltCrs.of(CRS.from_wkt(wkt))
    with suppress(ProjError):
        if Datum.from_name(str(spelt.datum), "EPSG").name.removesuffix(" ensemble") == spelt.datum:
            return spelt
    return replace(spelt, datum=None)


def _geodetic(keys: GeoKeys) -> SpeltCrs:
    from pyproj import CRS
    from pyproj.crs import Datum, GeographicCRS

    if code := keys.code(Key.GeodeticCRS):
        if not (crs := epsg_crs(code)) or not crs.geographic:
            raise _Unreadable
        return replace(registered(code), unit=keys.unit(Key.GeogAngularUnits, registered(code).unit))
    unit = keys.unit(Key.GeogAngularUnits, _DEGREE)
    if datum := keys.code(Key.GeodeticDatum):
        return replace(SpeltCrs.of(CRS(GeographicCRS(datum=Datum.from_epsg(datum)).to_wkt())), unit=unit)
    return SpeltCrs(CRS(f"+proj=longlat {_own_figure(keys, unit)}"), unit, None)


def _own_figure(keys: GeoKeys, unit: float) -> str:
    """The ellipsoid and the prime meridian of a user-defined datum, as PROJ's parameters."""
    from pyproj.crs import Ellipsoid, PrimeMeridian

    if code := keys.code(Key.Ellipsoid):
        ellipsoid = Ellipsoid.from_epsg(code)
        major, minor = ellipsoid.semi_major_metre, ellipsoid.semi_minor_metre
    else:
        metres, inverse = keys.unit(Key.GeogLinearUnits, 1), keys.get(Key.EllipsoidInvFlattening)
        major = keys.need(Key.EllipsoidSemiMajorAxis) * metres
        minor = major - major / inverse if inverse else keys.need(Key.EllipsoidSemiMinorAxis) * metres
    start = (keys.get(Key.PrimeMeridianLongitude) or 0) * unit
    if code := keys.code(Key.PrimeMeridian):
        meridian = PrimeMeridian.from_epsg(code)
        start = meridian.longitude * float(meridian.unit_conversion_factor)
    return f"+a={major} +b={minor} +pm={degrees(start)}"


def _projected(keys: GeoKeys, base: SpeltCrs) -> SpeltCrs:
    from pyproj import CRS
    from pyproj.crs import CoordinateOperation, ProjectedCRS

    metres = keys.unit(Key.ProjLinearUnits, 1)
    if code := keys.code(Key.Projection):
        conversion = CoordinateOperation.from_epsg(code)
        return SpeltCrs(ProjectedCRS(conversion, geodetic_crs=base.crs.to_2d()), metres, base.datum)
    ellipsoid, meridian = base.crs.ellipsoid, base.crs.prime_meridian
    if ellipsoid is None or meridian is None:
        raise _Unreadable
    start = degrees(meridian.longitude * float(meridian.unit_conversion_factor))
    figure = f"+a={ellipsoid.semi_major_metre} +b={ellipsoid.semi_minor_metre} +pm={start}"
    return SpeltCrs(CRS(f"{_projection(keys, base.unit, metres)} {figure}"), metres, base.datum)


def _projection(keys: GeoKeys, angle: float, metres: float) -> str:
    """As PROJ's parameters. Like other readers, we take a parameter that is left out to change nothing."""
    method = keys.code(Key.ProjMethod) or 0
    if method not in _METHODS:
        raise _Unreadable
    lon, lat = degrees(keys.need(*_LONGITUDES) * angle), degrees((keys.get(*_LATITUDES) or 0) * angle)
    turn, parallel = keys.unit(Key.GeogAzimuthUnits, angle), keys.get(Key.ProjStdParallel1)
    first = lat * (method == _MERCATOR) if parallel is None else degrees(parallel * angle)
    own = _METHODS[method].format(
        lon=lon,
        lat=lat,
        first=first,
        second=degrees((keys.get(Key.ProjStdParallel2, Key.ProjStdParallel1) or 0) * angle),
        azimuth=degrees((keys.get(Key.ProjAzimuthAngle) or 0) * turn),
        skew=degrees((keys.get(Key.ProjRectifiedGridAngle, Key.ProjAzimuthAngle) or 0) * turn),
    )
    if method == _POLAR_STEREOGRAPHIC:  # its latitude is that of true scale
        own, lat = "stere" if isclose(abs(lat), 90) else own, 90 if lat > 0 else -90
    elif method == _MERCATOR:
        own, lat = own if first else "merc", 0
    east, north = ((keys.get(*some) or 0) * metres for some in (_EASTINGS, _NORTHINGS))
    return f"+proj={own} +lon_0={lon} +lat_0={lat} +k_0={keys.get(*_SCALES) or 1} +x_0={east} +y_0={north}"


@lru_cache(maxsize=64)
def vertical_code(keys: GeoKeys) -> int | None:
    """The EPSG code of the CRS that the vertical keys name, or that has the datum and the unit which they give.

    GeoTIFF 1.0 put the codes of datums where those of CRSs belong.
    """
    from pyproj.crs import Datum
    from pyproj.exceptions import ProjError

    code = keys.code(Key.Vertical)
    if code == _WGS_84_ELLIPSOID_IN_1_0:
        code = _WGS_84_HEIGHT
    crs = epsg_crs(code) if code else None
    with suppress(_Unreadable, ProjError):
        if code and crs and crs.gives_heights:
            axis = registered(code).crs.axis_info[-1]
            unit = keys.unit(Key.VerticalUnits, axis.unit_conversion_factor)
            if isclose(unit, axis.unit_conversion_factor):
                return code
            datum = registered(code).crs.datum
            return _vertical_with(datum.name, unit, axis.direction) if datum else None
        if datum_code := keys.code(Key.VerticalDatum) or code:
            return _vertical_with(Datum.from_epsg(datum_code).name, keys.unit(Key.VerticalUnits, 1))
    return None


def _vertical_with(datum: str, metres: float, direction: str = "up") -> int | None:
    alike = (
        code
        for code, *rest, size in _vertical_systems()
        if rest == [datum, direction] and isclose(size, metres)
    )
    return min(alike, default=None)


@cache
def _vertical_systems() -> list[tuple[int, str, str, float]]:
    """Code, datum, direction and unit. PROJ does not identify a vertical CRS by its parts."""
    from pyproj import CRS
    from pyproj.database import get_codes

    systems = {int(code): CRS.from_epsg(code) for code in get_codes("EPSG", "VERTICAL_CRS")}
    return [
        (code, crs.datum.name, crs.axis_info[0].direction, crs.axis_info[0].unit_conversion_factor)
        for code, crs in systems.items()
        if crs.datum
    ]


@cache
def _unit_sizes(category: Literal["linear", "angular"]) -> dict[float, float]:
    from pyproj.database import get_units_map

    units = get_units_map("EPSG", category, allow_deprecated=True).values()
    sizes: dict[float, float] = {int(unit.code): unit.conv_factor for unit in units}
    return sizes | dict.fromkeys(_DEGREES_IN_WORDS if category == "angular" else (), _DEGREE)
