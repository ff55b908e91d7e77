"""Geographic extents, on a globe where longitude wraps."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isfinite
from typing import Literal, Self, TypeAlias

from gmljp2_reference.geo.affine import wrap
from gmljp2_reference.geo.crs import Pair
from gmljp2_reference.gml.numbers import show

Relation: TypeAlias = Literal["covers", "within", "overlaps", "apart"]


@dataclass(frozen=True, slots=True)
class Extent:
    """`east` is never below `west`: it passes 180 where the extent crosses the antimeridian.

    `slack` is the rounding of the numbers, in degrees.
    """

    west: float
    east: float
    south: float
    north: float
    slack: float = 0.0

    @classmethod
    def around(cls, outline: Sequence[Pair], slack: float = 0.0) -> Self | None:
        """Of the longitudes and latitudes along an outline; None if one of them is no place on Earth."""
        if not outline or not all(isfinite(value) for point in outline for value in point):
            return None
        longitudes = [outline[0][0]]
        for longitude, _ in (*outline[1:], outline[0]):
            longitudes.append(longitudes[-1] + wrap(longitude - longitudes[-1]))
        latitudes = [latitude for _, latitude in outline]
        if abs(longitudes[-1] - longitudes[0]) > 180:  # the outline goes round a pole
            latitudes.append(90 if latitudes[0] > 0 else -90)
        return cls(min(longitudes), max(longitudes), max(min(latitudes), -90), min(max(latitudes), 90), slack)

    def union(self, other: "Extent") -> "Extent":
        near = self._nearest_copy(other)
        return Extent(
            min(self.west, near.west),
            max(self.east, near.east),
            min(self.south, near.south),
            max(self.north, near.north),
            max(self.slack, near.slack),
        )

    def relation(self, other: "Extent") -> Relation:
        """How this extent lies to the other."""
        near, slack = self._nearest_copy(other), self.slack + other.slack
        if self._covers(near, slack):
            return "covers"
        if near._covers(self, slack):
            return "within"
        gap = max(
            self.west - near.east, near.west - self.east, self.south - near.north, near.south - self.north
        )
        return "apart" if gap > slack else "overlaps"

    def holds(self, point: Pair) -> bool:
        return all(map(isfinite, point)) and self.relation(Extent(*point[:1] * 2, *point[1:] * 2)) == "covers"

    def _covers(self, other: "Extent", slack: float) -> bool:
        all_round = self.east - self.west >= 360 - slack
        across = all_round or (self.west - slack <= other.west and other.east <= self.east + slack)
        return across and self.south - slack <= other.south and other.north <= self.north + slack

    def _nearest_copy(self, other: "Extent") -> "Extent":
        turns = 360 * round((self.west + self.east - other.west - other.east) / 720)
        return Extent(other.west + turns, other.east + turns, other.south, other.north, other.slack)

    def __str__(self) -> str:
        west, east, south, north = (
            show((round(v, 6),)) for v in (self.west, self.east, self.south, self.north)
        )
        return f"longitude {west} to {east}, latitude {south} to {north}"
