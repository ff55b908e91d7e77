"""Geographic extents, on a globe where longitude wraps."""

from collections.abc import Sequence
from dataclasses import field, replace
from functools import reduce
from math import isfinite
from typing import TYPE_CHECKING, Literal, Self, TypeAlias

from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.affine import show, wrap
from gmljp2_reference.geo.crs import Pair
from gmljp2_reference.io.xml import Element

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

Relation: TypeAlias = Literal["covers", "within", "overlaps", "apart"]
Ring: TypeAlias = tuple[Pair, ...]

_CURVATURE = 1e-3  # of an outline's size: its straight sides are curves in degrees


@frozen
class Extent:
    """An area in degrees: a box, or within those bounds the polygon of `rings`, of which the later ones are holes.

    `east` is never below `west`: it passes 180 where the extent crosses the antimeridian. `slack` is the rounding
    of the numbers, and `element` where they stand.
    """

    west: float
    east: float
    south: float
    north: float
    slack: float = 0.0
    rings: tuple[Ring, ...] = ()
    element: Element | None = field(default=None, compare=False)

    @classmethod
    def around(
        cls, outline: Sequence[Pair], slack: float = 0.0, holes: Sequence[Sequence[Pair]] = ()
    ) -> Self | None:
        """Of the longitudes and latitudes along an outline; None if one of them is no place on Earth."""
        if not outline or not all(
            isfinite(value) for ring in (outline, *holes) for point in ring for value in point
        ):
            return None
        rings = tuple(_unwrapped(ring, outline[0][0]) for ring in (outline, *holes) if ring)
        longitudes, latitudes = zip(*rings[0], strict=True)
        if abs(longitudes[-1] - longitudes[0]) > 180:  # the outline goes round a pole
            latitudes, rings = (*latitudes, 90 if latitudes[0] > 0 else -90), ()
        south, north = max(min(latitudes), -90), min(max(latitudes), 90)
        return cls(min(longitudes), max(longitudes), south, north, slack, rings)

    def union(self, other: "Extent") -> "Extent":
        """The box around both."""
        turns = self._turns_to(other)
        west, east = min(self.west, other.west + turns), max(self.east, other.east + turns)
        south, north = min(self.south, other.south), max(self.north, other.north)
        return Extent(west, east, south, north, max(self.slack, other.slack))

    def holds(self, point: Pair) -> bool:
        """By the bounds alone."""
        return all(map(isfinite, point)) and self.bounds_hold(Extent(*point[:1] * 2, *point[1:] * 2))

    def bounds_hold(self, other: "Extent") -> bool:
        turns, slack = self._turns_to(other), self.slack + other.slack
        all_round = self.east - self.west >= 360 - slack
        across = all_round or (
            self.west - slack <= other.west + turns and other.east + turns <= self.east + slack
        )
        return across and self.south - slack <= other.south and other.north <= self.north + slack

    def _turns_to(self, other: "Extent") -> int:
        """What brings the other's longitudes nearest to these."""
        return 360 * round((self.west + self.east - other.west - other.east) / 720)

    def shape_near(self, other: "Extent") -> "BaseGeometry":
        """An outline that crosses itself, or has no area, stands for its hull."""
        import shapely

        if self.east - self.west >= 360 - self.slack and not self.rings:
            return shapely.box(other.west - 360, self.south, other.east + 360, self.north)
        turns = other._turns_to(self)
        corners = [(x, y) for x in (self.west, self.east) for y in (self.south, self.north)]
        outline, *holes = ([(x + turns, y) for x, y in ring] for ring in self.rings or (corners,))
        polygon = (
            shapely.Polygon(outline, [hole for hole in holes if len(hole) > 3]) if len(outline) > 3 else None
        )
        return polygon if polygon and polygon.is_valid else shapely.MultiPoint(outline).convex_hull

    def __str__(self) -> str:
        west, east, south, north = (
            show((round(v, 6),)) for v in (self.west, self.east, self.south, self.north)
        )
        return f"longitude {west} to {east}, latitude {south} to {north}"


def _unwrapped(ring: Sequence[Pair], start: float) -> Ring:
    """Closed, and with each longitude within 180 degrees of the one before."""
    points = []
    for longitude, latitude in (*ring, ring[0]):
        start += wrap(longitude - start)
        points.append((start, latitude))
    return tuple(points)


def relation(stated: Sequence[Extent], excluded: Sequence[Extent], footprints: Sequence[Extent]) -> Relation:
    """How the stated areas together lie to the footprints. What is excluded from an image makes them `within` it."""
    boxes = [extent for extent in stated if not extent.rings]
    if not excluded and all(any(box.bounds_hold(one) for box in boxes) for one in footprints):
        return "covers"
    from gmljp2_reference.geo.overlay import Overlay

    whole, overlay = reduce(Extent.union, footprints), Overlay(0)
    stated = stated or [Extent(-180, 180, -90, 90)]
    slack = whole.slack + max(extent.slack for extent in stated) + 1e-12
    if len(boxes) < len(stated):
        slack += _CURVATURE * max(whole.east - whole.west, whole.north - whole.south)

    def joined(extents: Sequence[Extent]) -> "BaseGeometry":
        return overlay.union([extent.shape_near(whole) for extent in extents])

    image, area = joined(footprints), joined(stated)
    core = image.buffer(-slack) or image.representative_point()
    left = overlay.difference(core, joined(excluded)) if excluded else core
    if left.is_empty or area.distance(left if excluded else image) > slack:
        return "apart"
    shells = joined([replace(extent, rings=extent.rings[:1]) for extent in stated])
    if shells.buffer(slack).covers(image):
        return "covers" if left.equals(core) and area.buffer(slack).covers(image) else "within"
    return "within" if any(map(whole.bounds_hold, stated)) else "overlaps"
