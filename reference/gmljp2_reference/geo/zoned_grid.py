"""INSPIRE's Zoned Geographic Grid, in exact arc seconds (Orthoimagery, Tables 19 and 20)."""

import re
from fractions import Fraction
from functools import cached_property
from typing import Self

from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.affine import TOLERANCE, AffineGrid
from gmljp2_reference.geo.crs import Crs

EPSG = 4258
GENERIC = "Grid_ETRS89-GRS80zn"
ANY_DESIGNATOR = re.compile(
    r"Grid[_ -]ETRS89[_-]GRS80_?z[a-z\d]*(?:_(?:res|\d[a-z\d]*))?", re.IGNORECASE | re.ASCII
)

_DEGREE = 3600


@frozen
class Level:
    """`spacing` is that in latitude; `name` is the cell size as a designator writes it."""

    number: int
    name: str
    spacing: Fraction


@frozen
class Zone:
    """Between these degrees of latitude, on either side of the equator."""

    number: int
    low: int
    high: int
    factor: int


ZONES = (Zone(1, 0, 50, 1), Zone(2, 50, 70, 2), Zone(3, 70, 75, 3), Zone(4, 75, 80, 4), Zone(5, 80, 90, 6))
_SPACINGS = {
    "1D": "3600",
    "50M": "3000",
    "30M": "1800",
    "20M": "1200",
    "10M": "600",
    "5M": "300",
    "2M": "120",
    "1M": "60",
    "30S": "30",
    "15S": "15",
    "5S": "5",
    "3S": "3",
    "1500MS": "1.5",
    "1000MS": "1",
    "750MS": "0.75",
    "500MS": "0.5",
    "300MS": "0.3",
    "150MS": "0.15",
    "100MS": "0.1",
    "75MS": "0.075",
    "30MS": "0.03",
    "15MS": "0.015",
    "10MS": "0.01",
    "7500MMS": "0.0075",
    "3000MMS": "0.003",
}
LEVELS = tuple(Level(n, name, Fraction(spacing)) for n, (name, spacing) in enumerate(_SPACINGS.items()))


def designator(zone: Zone, level: Level) -> str:
    return f"Grid_ETRS89-GRS80z{zone.number}_{level.name}"


DESIGNATORS = frozenset(designator(zone, level) for zone in ZONES for level in LEVELS)


def zone_at(latitude: Fraction) -> Zone:
    """Of a cell's centre, which never lies on a border."""
    return next((zone for zone in ZONES if abs(latitude) < zone.high * _DEGREE), ZONES[-1])


@frozen
class Run:
    """The grid points along a meridian or a parallel: `count` of them, `step` apart from `first`."""

    first: Fraction
    step: Fraction
    count: int

    @property
    def last(self) -> Fraction:
        return self.first + (self.count - 1) * self.step

    @property
    def outer_edge(self) -> Fraction:
        """That of the first cell."""
        return self.first - self.step / 2

    def drift(self, spacing: Fraction) -> Fraction:
        """By how many cells of that spacing the run is too long or too short."""
        return abs(abs(self.step) - spacing) * self.count / spacing

    def has_spacing(self, spacing: Fraction) -> bool:
        return self.drift(spacing) <= TOLERANCE

    def offset(self, spacing: Fraction) -> Fraction:
        """From the centre of the nearest cell to the first point, in cells: half a cell at most."""
        return (self.first / spacing) % 1 - Fraction(1, 2)


@frozen
class Layout:
    """A raster in geodetic coordinates. `skew` is how many cells its sides stray from meridians and parallels."""

    longitude: Run
    latitude: Run
    skew: float

    @classmethod
    def of(cls, affine: AffineGrid, crs: Crs) -> Self | None:
        """Either grid axis may be the one that runs east. None if the frame spans no area."""
        affine = affine.swapped() if crs.north_first else affine
        axes = [(affine.column, affine.width), (affine.row, affine.height)]
        if abs(affine.column[0] * affine.row[1]) < abs(affine.column[1] * affine.row[0]):
            axes.reverse()
        (across, columns), (down, rows) = axes
        if not (across[0] and down[1]) or min(columns, rows) < 1:
            return None
        return cls(
            Run(Fraction(affine.origin[0]) * _DEGREE, Fraction(across[0]) * _DEGREE, columns),
            Run(Fraction(affine.origin[1]) * _DEGREE, Fraction(down[1]) * _DEGREE, rows),
            max(abs(across[1] / down[1]) * columns, abs(down[0] / across[0]) * rows),
        )

    @cached_property
    def is_upright(self) -> bool:
        return self.skew <= TOLERANCE

    @cached_property
    def nearest_level(self) -> Level:
        step = abs(float(self.latitude.step))
        return min(LEVELS, key=lambda level: abs(step / float(level.spacing) - 1))

    @cached_property
    def level(self) -> Level | None:
        nearest = self.nearest_level
        return nearest if self.latitude.has_spacing(nearest.spacing) else None

    @cached_property
    def zones(self) -> tuple[Zone, ...]:
        """All those in which it has grid points."""
        ends = (self.latitude.first, self.latitude.last)
        numbers = [zone_at(end).number for end in ends] + [1] * (ends[0] * ends[1] < 0)
        return ZONES[min(numbers) - 1 : max(numbers)]

    def offsets(self, level: Level, zone: Zone) -> tuple[Fraction, Fraction]:
        """East and north of a cell's centre, in cells."""
        return self.longitude.offset(level.spacing * zone.factor), self.latitude.offset(level.spacing)

    @cached_property
    def spacings_fit(self) -> bool:
        level, (zone, *others) = self.level, self.zones
        return level is not None and not others and self.longitude.has_spacing(level.spacing * zone.factor)

    @cached_property
    def fits(self) -> bool:
        """Whether every grid point is the centre of a cell of one level and zone."""
        offsets = self.offsets(self.nearest_level, self.zones[0])
        return self.is_upright and self.spacings_fit and max(map(abs, offsets)) <= TOLERANCE


def show_seconds(seconds: Fraction) -> str:
    return f"{float(abs(seconds)):.10g} arc seconds"


def show_degrees(seconds: Fraction) -> str:
    return f"{float(seconds / _DEGREE):.12g}"
