"""A rectified grid, and how it sits in an envelope."""

from collections.abc import Sequence
from dataclasses import replace
from math import hypot
from typing import Literal, Self, TypeAlias

from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.crs import Crs, Pair

TOLERANCE = 0.01  # pixels, within which two positions agree

Corners: TypeAlias = tuple[Pair, Pair]
Fit: TypeAlias = Literal["edges", "centres", "half-pixel", "loose", "outside"]


@frozen
class AffineGrid:
    """A grid of pixels that an origin and two vectors place, in the order in which their coordinates are written.

    `origin` is the first pixel's centre, also where the grid's limits do not start at 0.
    """

    origin: Pair
    column: Pair
    row: Pair
    width: int
    height: int

    @classmethod
    def from_geotransform(cls, numbers: Sequence[float], crs: Crs | None, size: tuple[int, int]) -> Self:
        east, column_east, row_east, north, column_north, row_north = numbers
        corner = cls((east, north), (column_east, column_north), (row_east, row_north), *size)
        centred = replace(corner, origin=corner.position(0.5, 0.5))
        return centred.swapped() if crs and crs.north_first else centred

    @property
    def centre(self) -> Pair:
        return self.position((self.width - 1) / 2, (self.height - 1) / 2)

    def position(self, column: float, row: float) -> Pair:
        return (
            self.origin[0] + column * self.column[0] + row * self.row[0],
            self.origin[1] + column * self.column[1] + row * self.row[1],
        )

    def corners(self, margin: float = 0.0) -> list[Pair]:
        """The centres of the corner pixels; with a margin of 0.5, the outer corners."""
        columns, rows = (-margin, self.width - 1 + margin), (-margin, self.height - 1 + margin)
        return [self.position(column, row) for row in rows for column in columns]

    @property
    def determinant(self) -> float:
        return self.column[0] * self.row[1] - self.column[1] * self.row[0]

    def swapped(self) -> Self:
        """With the two coordinates of the origin and of each vector the other way round."""
        return replace(self, origin=self.origin[::-1], column=self.column[::-1], row=self.row[::-1])

    def geotransform(self, crs: Crs | None) -> tuple[float, ...]:
        """GDAL's six numbers: the outer corner, east first. An unknown CRS is taken to be east first."""
        affine = self.swapped() if crs and crs.north_first else self
        east, north = affine.position(-0.5, -0.5)
        numbers = (east, affine.column[0], affine.row[0], north, affine.column[1], affine.row[1])
        return tuple(number + 0.0 for number in numbers)

    def pixels_from(self, other: "AffineGrid") -> Pair:
        """How far the other grid's corners lie from this one's at worst, in columns and rows."""
        if not self.determinant:
            return (0.0, 0.0) if self == other else (float("inf"), float("inf"))
        pairs = zip(self.corners(), other.corners(), strict=True)
        shifts = [self.in_pixels((theirs[0] - mine[0], theirs[1] - mine[1])) for mine, theirs in pairs]
        return max(shifts, key=lambda shift: hypot(*shift))

    def in_pixels(self, vector: Pair) -> Pair:
        """The columns and rows that a vector spans, on a grid that spans an area."""
        columns = (vector[0] * self.row[1] - vector[1] * self.row[0]) / self.determinant
        return columns, (vector[1] * self.column[0] - vector[0] * self.column[1]) / self.determinant

    def shift_to(self, point: Pair) -> Pair:
        """From the nearest point of the endless grid to this one, in columns and rows."""
        columns, rows = self.in_pixels((point[0] - self.origin[0], point[1] - self.origin[1]))
        return (columns + 0.5) % 1 - 0.5, (rows + 0.5) % 1 - 0.5

    def fit(self, envelope: Corners, crs: Crs | None) -> Fit:
        """`half-pixel` is an envelope that would fit if the origin were the first pixel's corner."""
        margins = self._margins(envelope, crs)
        if all(_near(margin, 0) for margin in margins):
            return "centres"
        if all(_near(margin, 0) or _near(margin, 0.5) for margin in margins):  # an edge may stop at a pole
            return "edges"
        shifted = replace(self, origin=self.position(0.5, 0.5))._margins(envelope, crs)
        if any(all(_near(margin, wanted) for margin in shifted) for wanted in (0, 0.5)):
            return "half-pixel"
        return "loose" if min(margins) >= -TOLERANCE else "outside"

    def fits_within(self, envelope: Corners, crs: Crs | None, slack: float) -> bool:
        """Whether the envelope would fit if each side were moved by at most `slack`, in the CRS's unit."""
        margins = self._margins(envelope, crs)
        slacks = [slack / self._pixel(axis) + TOLERANCE for axis in (0, 0, 1, 1)]
        return any(
            all(abs(margin - wanted) <= most for margin, most in zip(margins, slacks, strict=True))
            for wanted in (0, 0.5)
        )

    def _pixel(self, axis: int) -> float:
        """How far one pixel reaches along an axis of the CRS."""
        return abs(self.column[axis]) + abs(self.row[axis]) or 1.0

    def _margins(self, envelope: Corners, crs: Crs | None) -> list[float]:
        """From the outermost pixel centres out to each side of the envelope, in pixels."""
        margins = []
        for axis, values in enumerate(zip(*self.corners(), strict=True)):
            lower, upper = envelope[0][axis], envelope[1][axis]
            gaps = [min(values) - lower, upper - max(values)]
            if crs and crs.is_longitude(axis) and min(gaps) < -180:
                gaps = [wrap(gap) for gap in gaps]  # the two are written on either side of the antimeridian
            margins += [gap / self._pixel(axis) for gap in gaps]
        return margins


def describe_shift(shift: Pair) -> str | None:
    """None if a shift in columns and rows is within the tolerance."""
    if max(map(abs, shift)) <= TOLERANCE:
        return None
    if all(_near(abs(part), 0.5) for part in shift):
        return "half a pixel (one of them takes the pixel's corner for its centre)"
    columns, rows = (f"{part + 0.0:.3g}" if abs(part) < 100 else show((round(part, 0),)) for part in shift)
    return f"{columns} columns and {rows} rows"


def holds(envelope: Corners, point: Pair, crs: Crs | None, slack: float = 0.0, share: float = 0.0) -> bool:
    """Whether a point lies in an envelope that is widened by `slack`, and by a `share` of its own size."""
    for axis, (lower, upper) in enumerate(zip(*envelope, strict=True)):
        wraps = crs is not None and crs.is_longitude(axis)
        half = abs(upper - lower + 360 * (wraps and upper < lower)) / 2
        offset = point[axis] - (lower if wraps else min(lower, upper)) - half
        if not abs(wrap(offset) if wraps else offset) <= half * (1 + 2 * share) + slack:
            return False
    return True


def show(values: tuple[float, ...]) -> str:
    return " ".join(f"{value + 0.0:.12g}" for value in values)


def wrap(degrees: float) -> float:
    return (degrees + 180) % 360 - 180


def _near(pixels: float, wanted: float) -> bool:
    return abs(pixels - wanted) <= TOLERANCE
