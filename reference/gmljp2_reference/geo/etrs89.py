"""ETRS89: where it holds, INSPIRE's systems that rest on it, and how another CRS relates to them."""

import re
from functools import lru_cache
from typing import Literal, TypeAlias

from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.crs import Crs, Pair
from gmljp2_reference.geo.register import ETRS89, datum_family

Datum: TypeAlias = Literal["etrs89", "itrs", "geocentric", "other"]
System: TypeAlias = Literal["geodetic", "lcc", "tm", "other-lcc", "other-tm", "laea", "other"]

# Orthoimagery, Table 2.
TABLE_2 = {
    4936: "ETRS89-XYZ",
    4937: "ETRS89-GRS80h",
    4258: "ETRS89-GRS80",
    3035: "ETRS89-LAEA",
    3034: "ETRS89-LCC",
    **{3012 + zone: f"ETRS89-TM{zone}N" for zone in range(26, 40)},
    5730: "EVRS",
    7409: "ETRS89-GRS80-EVRS",
}
_ITRS = re.compile(r"World Geodetic System 1984|International Terrestrial Reference|IGS|IGb")
_GEOCENTRIC_AXIS = 6378137.0  # metres, of GRS 1980 and WGS 84 alike
_METHODS: dict[str, System] = {"9802": "other-lcc", "9801": "other-lcc", "9807": "other-tm", "9820": "laea"}
_CONVERSIONS: dict[str, System] = {
    "Europe Conformal 2001": "lcc",
    **{f"UTM zone {zone}N": "tm" for zone in range(26, 40)},
    "TM35FIN": "tm",
}


@frozen
class Geodesy:
    """`etrs89` takes in the realisations that EPSG lists. A `geocentric` datum is any other on GRS 1980 or WGS 84.

    `other-lcc` and `other-tm` are those projections with parameters that are not the pan-European ones.
    """

    datum: Datum
    datum_name: str
    on_grs80: bool
    system: System
    dimensions: int


@lru_cache(maxsize=256)
def geodesy_of(epsg: int) -> Geodesy:
    """Of a CRS that is in the register."""
    from pyproj import CRS

    crs = CRS.from_authority("EPSG", epsg)
    horizontal = crs.sub_crs_list[0] if crs.is_compound else crs
    name = horizontal.datum.name if horizontal.datum else crs.name
    ellipsoid, conversion = horizontal.ellipsoid, horizontal.coordinate_operation
    datum: Datum = "geocentric" if ellipsoid and ellipsoid.semi_major_metre == _GEOCENTRIC_AXIS else "other"
    datum = "etrs89" if datum_family(name) == ETRS89 else "itrs" if _ITRS.match(name) else datum
    system: System = "geodetic" if horizontal.is_geographic else "other"
    if conversion is not None and horizontal.is_projected:
        system = _CONVERSIONS.get(conversion.name) or _METHODS.get(conversion.method_code, "other")
    return Geodesy(datum, name, bool(ellipsoid and ellipsoid.name == "GRS 1980"), system, len(crs.axis_info))


def degrees_of(point: Pair, crs: Crs) -> Pair:
    """Longitude and latitude, closely enough to tell one part of the world from another."""
    return crs.east_first(point) if crs.geographic and crs.unit == "degree" else crs.to_degrees([point])[0]


def in_scope(place: Pair) -> bool:
    """EPSG's area of use for ETRS89, without the corner that Iceland reaches into."""
    longitude, latitude = place
    return (
        -16.1 <= longitude <= 38.01 and 33.26 <= latitude <= 84.73 and not (longitude < -13 and latitude > 62)
    )


def near_scope(place: Pair) -> bool:
    """As far as the zones of Table 2 reach: the Azores, the Canaries, Iceland and the east."""
    longitude, latitude = place
    return -32 <= longitude <= 54 and 27 <= latitude <= 90
