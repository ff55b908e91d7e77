"""WGS 84 / UTM without PROJ, whose start-up takes longer than judging thirty files.

The inverse projection is Krüger's series in the third flattening, to the fourth order.
"""

import cmath
from math import asin, atan2, cos, cosh, degrees, sin, sinh
from typing import NamedTuple, Self, TypeVar

Number = TypeVar("Number", float, complex)

_SEMI_MAJOR_AXIS, _FLATTENING = 6_378_137.0, 1 / 298.257223563
_SCALE, _FALSE_EASTING, _SOUTHERN_FALSE_NORTHING = 0.9996, 500_000.0, 10_000_000.0
_N = _FLATTENING / (2 - _FLATTENING)
_RADIUS = _SCALE * _SEMI_MAJOR_AXIS / (1 + _N) * (1 + _N**2 / 4 + _N**4 / 64)
_TO_SPHERE = (
    _N / 2 - 2 * _N**2 / 3 + 37 * _N**3 / 96 - _N**4 / 360,
    _N**2 / 48 + _N**3 / 15 - 437 * _N**4 / 1440,
    17 * _N**3 / 480 - 37 * _N**4 / 840,
    4397 * _N**4 / 161280,
)
_TO_GEODETIC = (
    2 * _N - 2 * _N**2 / 3 - 2 * _N**3 + 116 * _N**4 / 45,
    7 * _N**2 / 3 - 8 * _N**3 / 5 - 227 * _N**4 / 45,
    56 * _N**3 / 15 - 136 * _N**4 / 35,
    4279 * _N**4 / 630,
)
# Metres from the central meridian and from the equator within which the series is held to PROJ by a test.
_REACH_EAST, _REACH_NORTH = 1_500_000.0, 9_500_000.0


def _series(terms: tuple[float, float, float, float], sine: Number, cosine: Number) -> Number:
    """The sum of each term times the sine of 1, 2, 3 and 4 times an angle, from that angle's sine and cosine."""
    a, b, c, d = terms
    twice = 2 * cosine
    return sine * (a - c + twice * (b - 2 * d + twice * (c + twice * d)))


class Zone(NamedTuple):
    number: int
    is_south: bool

    @classmethod
    def with_code(cls, epsg: int) -> Self | None:
        series, number = divmod(epsg, 100)
        return cls(number, series == 327) if series in (326, 327) and 1 <= number <= 60 else None

    @property
    def name(self) -> str:
        return f"WGS 84 / UTM zone {self.number}{'S' if self.is_south else 'N'}"

    def to_degrees(self, easting: float, northing: float) -> tuple[float, float] | None:
        """Longitude and latitude; None for a point so far out that PROJ has to say."""
        east, north = easting - _FALSE_EASTING, northing - _SOUTHERN_FALSE_NORTHING * self.is_south
        if not (abs(east) <= _REACH_EAST and abs(north) <= _REACH_NORTH):
            return None
        z = complex(north, east) / _RADIUS
        z -= _series(_TO_SPHERE, cmath.sin(2 * z), cmath.cos(2 * z))
        chi = asin(sin(z.real) / cosh(z.imag))
        latitude = chi + _series(_TO_GEODETIC, sin(2 * chi), cos(2 * chi))
        longitude = 6 * self.number - 183 + degrees(atan2(sinh(z.imag), cos(z.real)))
        return longitude - 360 * round(longitude / 360), degrees(latitude)
