"""Checks of one CRS, for a raster's grid and for any other geometry of a data set."""

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.geo import etrs89
from gmljp2_reference.geo.crs import Crs, Pair, parse_srs_name
from gmljp2_reference.rules.findings import Place, fail, not_checked, warn

_URI = "http://www.opengis.net/def/crs/EPSG/0/{}"
_EASTING_FIRST_TWINS = {25800 + zone: 3012 + zone for zone in range(28, 39)}
_REALISATION = "it conforms only if that datum is a national realisation of ETRS89"


def listed_code(epsg: int, what: str, at: Place) -> Checks:
    if epsg not in etrs89.TABLE_2:
        twin = _EASTING_FIRST_TWINS.get(epsg)
        hint = f": it has this projection as EPSG:{twin}, with the northing first" if twin else ""
        yield fail(f"{what} names EPSG:{epsg}, which is not in Table 2{hint}", at=at)


def listed_identifier(srs_name: str, at: Place, *, urn_will_do: bool = False) -> Checks:
    name = parse_srs_name(srs_name)
    if name.epsg is None or is_compound(srs_name):
        yield fail(f"srsName is {srs_name!r}, expected one of Table 2, such as {_URI.format(4258)}", at=at)
    elif name.epsg not in etrs89.TABLE_2:
        yield from listed_code(name.epsg, f"srsName {srs_name!r}", at)
    elif srs_name.strip() != _URI.format(name.epsg) and not (urn_will_do and name.form == "urn"):
        yield fail(f"srsName is {srs_name!r}; Table 2 writes this CRS as {_URI.format(name.epsg)}", at=at)


def is_compound(srs_name: str) -> bool:
    return "crs-compound" in srs_name or srs_name.strip().startswith("urn:ogc:def:crs,")


def permitted_datum(crs: Crs, place: Pair | None, at: Place) -> Checks:
    geodesy = etrs89.geodesy_of(crs.epsg)
    found = f"EPSG:{crs.epsg} has the datum {geodesy.datum_name!r}"
    if geodesy.datum == "etrs89":
        if place is not None and not etrs89.near_scope(place):
            where = f"longitude {place[0]:.4g}, latitude {place[1]:.4g}"
            yield warn(f"{found}, but the data lie at {where}, far outside its scope", at=at)
    elif geodesy.datum == "other":
        yield fail(
            f"{found}, expected ETRS89, or beyond its scope a datum that complies with the ITRS", at=at
        )
    elif place is None:
        yield not_checked(f"{found}, and where the data lie cannot be told", at=at)
    elif etrs89.in_scope(place):
        if geodesy.datum == "itrs":
            yield fail(f"{found}, expected ETRS89: the data lie within its scope", at=at)
        else:
            yield warn(f"{found}: {_REALISATION}", at=at)


def permitted_system(crs: Crs, place: Pair | None, at: Place) -> Checks:
    geodesy = etrs89.geodesy_of(crs.epsg)
    found = f"EPSG:{crs.epsg} ({crs.name})"
    expected = "expected geodetic coordinates on GRS80, ETRS89-LCC or ETRS89-TMzn"
    modern = geodesy.datum != "other"
    overseas = modern and geodesy.datum != "etrs89" and place is not None and not etrs89.in_scope(place)
    if geodesy.dimensions != 2:
        yield fail(f"{found} has {geodesy.dimensions} axes; orthoimagery allows only two", at=at)
    elif overseas:
        if not (geodesy.system == "geodetic" and geodesy.on_grs80):
            yield warn(
                f"{found} is not listed; outside continental Europe a Member State may define its own", at=at
            )
    elif geodesy.system == "laea":
        yield fail(f"{found} is an equal-area projection, which orthoimagery may not use; {expected}", at=at)
    elif geodesy.system == "other" or not geodesy.on_grs80 or geodesy.datum in ("itrs", "other"):
        yield fail(f"the CRS is {found}, {expected}", at=at)
    elif geodesy.system in ("other-lcc", "other-tm"):
        yield warn(
            f"{found} has a permitted projection, but not the parameters of ETRS89-LCC or ETRS89-TMzn", at=at
        )
    elif geodesy.datum == "geocentric":
        yield warn(f"{found} has the datum {geodesy.datum_name!r}: {_REALISATION}", at=at)
