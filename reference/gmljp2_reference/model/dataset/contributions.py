"""The areas of an elevation aggregate: what its members may contribute, and how far its extent exceeds that."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import hypot
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from gmljp2_reference.geo.affine import TOLERANCE
from gmljp2_reference.geo.crs import epsg_crs
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.io.xml import Element, children, local_name
from gmljp2_reference.metadata.place import COARSEST_ROUNDING, bounding_box, is_excluded
from gmljp2_reference.model.dataset.areas import CoverageAreas
from gmljp2_reference.model.dataset.domains import Domain
from gmljp2_reference.model.dataset.surfaces import Area
from gmljp2_reference.outcomes import NotChecked, needed

_DEGREES = 4258


class Surplus(NamedTuple):
    """A part of an extent to which nothing contributes. A margin lies round them all, and is at most a cell wide."""

    where: str
    element: Element
    is_margin: bool = False


def grid_area(domain: Domain, margin: float) -> BaseGeometry:
    """Through the outer grid points, or so many cells beyond them."""
    affine = needed(domain.affine, f"the grid of {domain.instance} cannot be read")
    corners = [domain.crs.east_first(one) if domain.crs else one for one in affine.corners(margin)]
    hull = shapely.MultiPoint(corners).convex_hull
    if not hull.is_valid:
        raise NotChecked(f"the grid of {domain.instance} has no finite area")
    return hull


@dataclass(frozen=True, eq=False)
class Contributed:
    """The `union` of the contributions to the aggregate of this `ground`."""

    ground: CoverageAreas
    union: BaseGeometry

    def surpluses(self) -> Iterator[Surplus | None]:
        """One answer for each bounding box, and one for all the polygons."""
        elements = self.ground.domain.geographic_elements
        included = [one for one in elements if not is_excluded(one)]
        boxes = [one for one in included if local_name(one) == "EX_GeographicBoundingBox"]
        polygons = self._polygons(included)
        if self.union.is_empty or (polygons.is_empty and not boxes):
            raise NotChecked(f"the domainExtent of {self.ground.domain.instance} cannot be compared")
        if boxes:
            bounds = self._bounds_in_degrees()
            yield from (_of_box(box, bounds) for box in boxes)
        if not polygons.is_empty:
            excluded = self._polygons([one for one in elements if is_excluded(one)])
            at = next(one for one in included if children(one, "polygon"))
            yield self._of_polygons(self.ground.survey.overlay.difference(polygons, excluded), at)

    def _polygons(self, elements: Sequence[Element]) -> BaseGeometry:
        holders = (holder for element in elements for holder in children(element, "polygon"))
        shapes = [self.ground.shape(holder, "a bounding polygon") for holder in holders]
        return self.ground.survey.overlay.union(shapes)

    def _with_margin(self, shape: BaseGeometry, cells: float = 1 + TOLERANCE) -> BaseGeometry:
        domain = self.ground.domain
        affine = needed(domain.affine, f"the grid of {domain.instance} cannot be read")
        cell = max(hypot(*affine.column), hypot(*affine.row))
        self.ground.survey.overlay.visit(shape)
        return shape.buffer(cell * cells, join_style="mitre")

    def _of_polygons(self, extent: BaseGeometry, at: Element) -> Surplus | None:
        near = self.ground.outside(extent, self.union)
        if near is None:
            return None
        grown = self._with_margin(self.union)
        without_gaps = self._with_margin(grown, -1 - TOLERANCE)
        inner = self.ground.survey.overlay.intersection(extent, without_gaps)
        where = self.ground.outside(extent, grown) or self.ground.outside(inner, self.union)
        return Surplus(where or near, at, is_margin=where is None)

    def _bounds_in_degrees(self) -> Extent:
        domain = self.ground.domain
        crs = needed(domain.crs, f"the CRS of {domain.instance} is unknown")
        rectangle = Area(self._with_margin(self.union.envelope), crs)
        west, south, east, north = rectangle.within(crs if crs.geographic else epsg_crs(_DEGREES)).bounds
        return Extent(west, east, south, north)


def _of_box(element: Element, bounds: Extent) -> Surplus | None:
    """ISO 19115 has a box for an approximate reference, so it may be rounded outwards."""
    box = bounding_box(element)
    if not isinstance(box, Extent):
        raise NotChecked(f"the bounding box on line {element.sourceline} cannot be used: {box.why}")
    sides = {
        "west": bounds.west - box.west,
        "east": box.east - bounds.east,
        "south": bounds.south - box.south,
        "north": box.north - bounds.north,
    }
    side = max(sides, key=lambda name: sides[name])
    where = f"its {side} side, by {sides[side]:.3g} degrees"
    return Surplus(where, element) if sides[side] > COARSEST_ROUNDING else None
