"""Checks of one CRS, for a raster's grid and for any other geometry of a data set."""

from dataclasses import replace

from gmljp2_reference.engine.findings import Checks, Place, fail, held, not_checked, warn
from gmljp2_reference.geo import etrs89
from gmljp2_reference.geo.crs import Crs, Pair

_METHODS: dict[str, etrs89.System] = {
    "Transverse Mercator": "other-tm",
    "Lambert Conic Conformal (1SP)": "other-lcc",
    "Lambert Conic Conformal (2SP)": "other-lcc",
    "Lambert Azimuthal Equal Area": "laea",
}
_REALISATION = "it conforms only if that datum is a national realisation of ETRS89"


def permitted_datum(crs: Crs, place: Pair | None, at: Place) -> Checks:
    geodesy = etrs89.geodesy_of(crs.epsg)
    found = f"EPSG:{crs.epsg} has the datum {geodesy.datum_name!r}"
    if geodesy.datum == "etrs89":
        if place is not None and not etrs89.near_scope(place):
            where = f"longitude {place[0]:.4g}, latitude {place[1]:.4g}"
            message = f"{found}, but the data lie at {where}, far outside its scope"
            yield warn("data-outside-datum-scope", message, at)
        else:
            yield held()
    elif geodesy.datum == "other":
        message = f"{found}, expected ETRS89, or beyond its scope a datum that complies with the ITRS"
        yield fail("datum-not-permitted", message, at)
    elif place is None:
        yield not_checked("place-unknown", f"{found}, and where the data lie cannot be told", at)
    elif not etrs89.in_scope(place):
        yield held()
    elif geodesy.datum == "itrs":
        yield fail("datum-not-etrs89", f"{found}, expected ETRS89: the data lie within its scope", at)
    else:
        yield warn("datum-national", f"{found}: {_REALISATION}", at)


def permitted_system(crs: Crs, place: Pair | None, at: Place, *, with_heights: bool = False) -> Checks:
    geodesy = etrs89.geodesy_of(crs.epsg)
    found = f"EPSG:{crs.epsg} ({crs.name})"
    if geodesy.dimensions != 2 and not (with_heights and crs.kind != "other"):
        message = f"{found} has {geodesy.dimensions} axes, expected two horizontal ones"
        yield fail("crs-not-two-dimensional", message, at)
    else:
        yield from _permitted(geodesy, found, place, at)


def permitted_projection(method: str, base: Crs, place: Pair | None, at: Place) -> Checks:
    """For a projection that is spelt out, and is none of the pan-European ones on ETRS89."""
    geodesy = replace(etrs89.geodesy_of(base.epsg), system=_METHODS.get(method, "other"))
    return _permitted(geodesy, f"{base.name} in a spelt-out {method} projection", place, at)


def _permitted(geodesy: etrs89.Geodesy, found: str, place: Pair | None, at: Place) -> Checks:
    expected = "expected geodetic coordinates on GRS80, ETRS89-LCC or ETRS89-TMzn"
    modern = geodesy.datum != "other"
    overseas = modern and geodesy.datum != "etrs89" and place is not None and not etrs89.in_scope(place)
    if overseas:
        message = (
            f"{found} is no pan-European CRS; outside continental Europe a Member State may have its own"
        )
        yield (geodesy.system == "geodetic" and geodesy.on_grs80) or warn("crs-own-overseas", message, at)
    elif geodesy.system == "laea":
        message = f"{found} is an equal-area projection, which this theme may not use; {expected}"
        yield fail("crs-equal-area", message, at)
    elif geodesy.system == "other" or not geodesy.on_grs80 or geodesy.datum in ("itrs", "other"):
        yield fail("crs-not-permitted", f"the CRS is {found}, {expected}", at)
    elif geodesy.system in ("other-lcc", "other-tm"):
        message = f"{found} has a permitted projection, but not the parameters of ETRS89-LCC or ETRS89-TMzn"
        yield warn("projection-parameters-differ", message, at)
    else:
        message = f"{found} has the datum {geodesy.datum_name!r}: {_REALISATION}"
        yield geodesy.datum != "geocentric" or warn("datum-national", message, at)
