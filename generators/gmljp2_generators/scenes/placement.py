"""Where a picture lies on the Earth. Decimal arithmetic keeps the written coordinates exact."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache
from typing import Any, Literal, TypeAlias

from pyproj import CRS, Transformer

from gmljp2_reference.geo.transforms import transformer_for

Point: TypeAlias = tuple[Decimal, Decimal]  # east first, whatever the CRS says
GridKind: TypeAlias = Literal["rectified", "vectors", "array", "transformation", "sensor-model"]
Rotation: TypeAlias = Literal[0, 16, 37, 90, 180, 307]

# Degrees anticlockwise, rounded, of the angles whose cosine and sine are short decimals.
_COS_SIN = {
    0: ("1", "0"),
    16: (".96", ".28"),
    37: (".8", ".6"),
    90: ("0", "1"),
    180: ("-1", "0"),
    307: (".6", "-.8"),
}
_HALF = Decimal("0.5")


@cache
def _crs(epsg: int) -> CRS:
    return CRS.from_epsg(epsg)


@cache
def _to_degrees(epsg: int) -> Transformer:
    """On its own datum, unless that counts from another meridian. No grid of PROJ's may change a case's bytes."""
    base = _crs(epsg).geodetic_crs
    if base and base.prime_meridian and base.prime_meridian.longitude == 0:
        return Transformer.from_crs(_crs(epsg), base, always_xy=True)
    transformer = transformer_for(epsg, 4326)
    if transformer is None:
        raise ValueError(f"PROJ cannot compute EPSG:{epsg}")
    return transformer


@dataclass(frozen=True)
class Site:
    """A place for a grid: the first pixel's centre and the pixel size, as decimal text in the units of the CRS."""

    epsg: int
    east: str
    north: str
    step_east: str
    step_north: str

    @property
    def designator(self) -> str | None:
        """The name of the standard grid on which it claims to lie."""
        return None

    @property
    def uri(self) -> str:
        return f"http://www.opengis.net/def/crs/EPSG/0/{self.epsg}"

    def altered(self, **changes: Any) -> "Site":
        """With these fields set, and with no claim to a standard grid."""
        return replace(Site(self.epsg, self.east, self.north, self.step_east, self.step_north), **changes)

    def eastwards(self, columns: int) -> "Site":
        return replace(self, east=number(Decimal(self.east) + columns * Decimal(self.step_east)))

    def southwards(self, rows: int) -> "Site":
        return replace(self, north=number(Decimal(self.north) - rows * Decimal(self.step_north)))

    @property
    def geographic(self) -> bool:
        return _crs(self.epsg).is_geographic

    @property
    def north_first(self) -> bool:
        return _crs(self.epsg).axis_info[0].direction == "north"

    def in_axis_order(self, point: Point) -> str:
        east, north = (number(value) for value in point)
        return f"{north} {east}" if self.north_first else f"{east} {north}"


def number(value: Decimal) -> str:
    return format(value.normalize() + 0, "f")


@dataclass(frozen=True)
class Placement:
    """A grid of `width` by `height` pixels. Columns of the `vectors` and `array` kinds are unevenly spaced."""

    site: Site
    width: int
    height: int
    kind: GridKind = "rectified"
    rotation: Rotation = 0
    first_column: int = 0

    @property
    def column_step(self) -> Point:
        cos, sin = map(Decimal, _COS_SIN[self.rotation])
        return cos * Decimal(self.site.step_east), sin * Decimal(self.site.step_east)

    @property
    def row_step(self) -> Point:
        cos, sin = map(Decimal, _COS_SIN[self.rotation])
        return sin * Decimal(self.site.step_north), -cos * Decimal(self.site.step_north)

    @property
    def origin(self) -> Point:
        return self.position(0, 0)

    def coefficient(self, column: Decimal | int) -> Decimal:
        uneven = self.kind in ("vectors", "array")
        return column + (int(column) // 8) * Decimal("0.25") if uneven else Decimal(column)

    def position(self, column: Decimal | int, row: Decimal | int) -> Point:
        """Whole numbers are pixel centres."""
        along = self.first_column + self.coefficient(column)
        (ce, cn), (re, rn) = self.column_step, self.row_step
        east, north = Decimal(self.site.east), Decimal(self.site.north)
        return east + along * ce + row * re, north + along * cn + row * rn

    def corners(self, *, edges: bool = True) -> list[Point]:
        """The outer corners, or the centres of the corner pixels."""
        margin = _HALF if edges else Decimal(0)
        columns, rows = (-margin, self.width - 1 + margin), (-margin, self.height - 1 + margin)
        return [self.position(column, row) for row in rows for column in columns]

    def bounds(self, *, edges: bool = True) -> tuple[Point, Point]:
        easts, norths = zip(*self.corners(edges=edges), strict=True)
        return (min(easts), min(norths)), (max(easts), max(norths))

    def geotransform(self) -> list[float] | None:
        if self.kind != "rectified":
            return None
        east, north = self.position(-_HALF, -_HALF)
        column, row = self.column_step, self.row_step
        return [float(value + 0) for value in (east, column[0], row[0], north, column[1], row[1])]


def geographic_bounds(placements: list[Placement]) -> tuple[Decimal, Decimal, Decimal, Decimal]:
    """West, east, south and north. Rounded well above the noise between versions of PROJ, then padded."""
    transformer = _to_degrees(placements[0].site.epsg)
    points = [transformer.transform(float(e), float(n)) for p in placements for e, n in p.corners()]
    if not placements[0].site.geographic:  # a projection's inverse jumps at the antimeridian
        points = [(points[0][0] + (lon - points[0][0] + 180) % 360 - 180, lat) for lon, lat in points]
    longitudes = [Decimal(f"{lon:.5f}") for lon, _ in points]
    latitudes = [Decimal(f"{lat:.5f}") for _, lat in points]
    pad, pole = Decimal("0.00002"), Decimal(90)
    west, east = (_wrapped(value) for value in (min(longitudes) - pad, max(longitudes) + pad))
    if max(longitudes) - min(longitudes) >= 360:
        west, east = Decimal(-180), Decimal(180)
    return west, east, max(min(latitudes) - pad, -pole), min(max(latitudes) + pad, pole)


def _wrapped(longitude: Decimal) -> Decimal:
    return longitude - 360 if longitude > 180 else longitude + 360 if longitude < -180 else longitude


def utm_site(zone: int, *, south: bool = False) -> Site:
    return Site((32700 if south else 32600) + zone, "431205", "6240115" if south else "5321995", "10", "10")


ALPS = Site(4326, "10.2505", "47.7495", "0.001", "0.0005")
PACIFIC = Site(4326, "-155.5995", "19.8495", "0.001", "0.0005")
RED_SEA_UTM = Site(32637, "302465", "2115545", "10", "10")
MERCATOR = Site(3395, "1141025", "6033975", "50", "50")
NATIONAL_SITES = {
    "british-national-grid": Site(27700, "451200.125", "1203799.875", "0.25", "0.25"),
    "lambert-93": Site(2154, "652010.1", "6862019.9", "0.2", "0.2"),
    "new-zealand": Site(2193, "1748100.15", "5427899.85", "0.3", "0.3"),
    "sweref-99": Site(3006, "674030.25", "6580819.75", "0.5", "0.5"),
    "web-mercator": Site(3857, "-13627360.3", "4544760.7", "0.6", "0.6"),
    "nad-83": Site(4269, "-104.99025", "39.73925", "0.00001", "0.00001"),
}
