"""A CRS that is spelt out instead of named, and whether it means the same as one of the EPSG register."""

from dataclasses import dataclass
from functools import lru_cache
from math import dist, isclose, radians
from typing import TYPE_CHECKING, Self

from gmljp2_reference.geo.crs import Pair
from gmljp2_reference.geo.register import datum_family
from gmljp2_reference.geo.transforms import roughly_to_degrees

if TYPE_CHECKING:
    from pyproj import CRS

_SAME_PLACE = 0.01  # metres
_SAME_SIZE = 1e-7  # the foot and the US survey foot differ by 2e-6
_METRES_PER_RADIAN = 6.4e6
_GLOBE = (-180, -80, 180, 80)
_TRIED_AT = ((0.2, 0.3), (0.7, 0.2), (0.6, 0.8))  # shares of the area of use


@dataclass(frozen=True, eq=False)
class SpeltCrs:
    """A geographic or projected CRS, whatever the order of its axes.

    `unit` is that of its coordinates, in radians or metres, and prevails over that of `crs`. `datum` is its name
    in the register, or None for a datum that is known only by its ellipsoid.
    """

    crs: "CRS"
    unit: float
    datum: str | None

    @classmethod
    def of(cls, crs: "CRS") -> Self:
        crs = crs.sub_crs_list[0] if crs.is_compound else crs
        datum = crs.geodetic_crs and crs.geodetic_crs.datum
        name = datum.name.removesuffix(" ensemble") if datum else None
        return cls(crs, crs.axis_info[0].unit_conversion_factor, name)

    @property
    def method(self) -> str:
        """The name of its kind of projection; empty if it is geographic."""
        return self.crs.coordinate_operation.method_name if self.crs.coordinate_operation else ""

    def to_degrees(self, east_first: Pair) -> Pair | None:
        """The longitude and latitude of a point, closely enough to tell one part of the world from another."""
        from pyproj.exceptions import ProjError

        if (transformer := roughly_to_degrees(self.crs)) is None:
            return None
        scale = self.unit / self.crs.axis_info[0].unit_conversion_factor
        try:
            east, north = transformer.transform(east_first[0] * scale, east_first[1] * scale, errcheck=True)
        except ProjError:
            return None
        return east, north

    def has_unit(self, size: float) -> bool:
        return isclose(self.unit, size, rel_tol=_SAME_SIZE)

    def in_metres(self, points: list[Pair]) -> list[Pair]:
        """The coordinates of longitudes from Greenwich and latitudes, in degrees, on its own datum."""
        from pyproj import Transformer

        base, meridian = self.crs.geodetic_crs, self.crs.prime_meridian
        if base is None or meridian is None:
            return []
        start = meridian.longitude * float(meridian.unit_conversion_factor)
        angles = [(radians(east) - start, radians(north)) for east, north in points]
        if self.crs.is_geographic:
            return [(east * _METRES_PER_RADIAN, north * _METRES_PER_RADIAN) for east, north in angles]
        angle, length = (crs.axis_info[0].unit_conversion_factor for crs in (base, self.crs))
        project = Transformer.from_crs(base, self.crs, always_xy=True).transform
        return [(x * length, y * length) for x, y in (project(e / angle, n / angle) for e, n in angles)]


@lru_cache(maxsize=256)
def registered(code: int) -> SpeltCrs:
    """The code is that of a CRS in the register."""
    from pyproj import CRS

    return SpeltCrs.of(CRS.from_epsg(code))


@lru_cache(maxsize=256)
def means(spelt: SpeltCrs, code: int) -> bool | None:
    """Whether each place has the same coordinates in both. None if PROJ, or an unnamed datum, leaves that open.

    Projections are compared by what they do, since one projection can be written with several methods.
    """
    from pyproj.exceptions import ProjError

    named = registered(code)
    if spelt.crs.is_geographic != named.crs.is_geographic or not spelt.has_unit(named.unit):
        return False
    if spelt.datum and datum_family(spelt.datum) != datum_family(named.datum or ""):
        return False
    west, south, east, north = named.crs.area_of_use.bounds if named.crs.area_of_use else _GLOBE
    points = [(west + x * ((east - west) % 360 or 360), south + y * (north - south)) for x, y in _TRIED_AT]
    try:
        gap = max(map(dist, spelt.in_metres(points), named.in_metres(points)), default=None)
    except ProjError:
        return None
    return None if gap is None else gap <= _SAME_PLACE and (True if spelt.datum else None)


@lru_cache(maxsize=64)
def geographic_code(datum: str) -> int | None:
    """That of a geographic CRS of two dimensions on the datum of this name."""
    from pyproj.database import get_codes

    codes = sorted(map(int, get_codes("EPSG", "GEOGRAPHIC_2D_CRS")))
    return next((code for code in codes if registered(code).datum == datum), None)
