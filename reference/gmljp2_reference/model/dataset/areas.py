"""The areas that belong to one coverage, compared to within a hundredth of its pixel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import hypot

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.affine import TOLERANCE, show
from gmljp2_reference.geo.crs import Pair, epsg_crs
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.geo.georeference import Unreadable
from gmljp2_reference.io.links import value_in
from gmljp2_reference.io.xml import Element, children, local_name
from gmljp2_reference.metadata.place import bounding_box, is_excluded
from gmljp2_reference.model.dataset.domains import Domain
from gmljp2_reference.model.dataset.surfaces import Area, GeometryReader
from gmljp2_reference.outcomes import NotChecked, needed, remembered

_DEGREES = 4258
_CORE = -TOLERANCE / 2  # two shapes overlap if they still meet when each is shrunk by this
_ALL = 1 - 1e-6  # of an area
_STEPS_PER_EXTENT = 50
_MOST_PIXELS = 1e15  # from the CRS's origin; beyond that, a double cannot tell two pixels apart
_WITHOUT_A_GRID = {True: 1e-6, False: 0.1}  # a pixel of a decimetre, in degrees and in metres


@frozen
class Excess:
    """What lies outside an extent. With `rounding`, no more than the extent's few decimals can explain.

    With `whole`, none of the shape lies inside.
    """

    where: str
    rounding: bool
    whole: bool = False


@dataclass(frozen=True, eq=False)
class CoverageAreas:
    """The footprint and the extents of one coverage, as shapes that other areas are compared with."""

    survey: GeometryReader
    domain: Domain

    @cached_property
    def _pixel(self) -> Pair:
        """Its width and height on the ground. Those of the zoned grid differ up to sixfold in degrees."""
        affine, crs = self.domain.affine, self.domain.crs
        if affine is None or not affine.determinant:
            return (_WITHOUT_A_GRID[bool(crs and crs.geographic)],) * 2
        sizes = (hypot(affine.column[0], affine.row[0]), hypot(affine.column[1], affine.row[1]))
        return crs.east_first(sizes) if crs else sizes

    def _grown(self, shape: BaseGeometry, pixels: float) -> BaseGeometry:
        if any(abs(side) > _MOST_PIXELS * min(self._pixel) for side in shape.bounds):
            raise NotChecked(f"the pixels of {self.domain.instance} are too small to compare its areas")
        self.survey.overlay.visit(shape)
        in_pixels = shapely.transform(shape, lambda points: points / self._pixel)
        return shapely.transform(
            in_pixels.buffer(pixels, join_style="mitre"), lambda points: points * self._pixel
        )

    def shape(self, holder: Element | None, what: str) -> BaseGeometry:
        """The value of a geometry property, in the coverage's CRS."""
        geometry = needed(value_in(holder), f"{what} is void, or not in the data set")
        area = self.survey.area(geometry, self.domain.crs)
        self.survey.overlay.visit(area.shape)
        return area.within(self.domain.crs)

    @remembered
    def footprint(self) -> BaseGeometry:
        return self.shape(self.domain.instance.first("footprint"), f"the footprint of {self.domain.instance}")

    @property
    def grid(self) -> BaseGeometry:
        """The area that the grid points span; that of the cells, if the points are in one line."""
        unusable = f"the grid of {self.domain.instance} cannot be read"
        affine, crs = needed(self.domain.affine, unusable), needed(self.domain.crs, unusable)
        corners = affine.corners(0.5 * (min(affine.width, affine.height) == 1))
        shape = shapely.Polygon([crs.east_first(corners[index]) for index in (0, 1, 3, 2)])
        return needed(shape if shape.is_valid else None, unusable)

    @remembered
    def _grown_footprint(self) -> BaseGeometry:
        grown = self._grown(self.footprint, TOLERANCE)
        shapely.prepare(grown)
        return grown

    def outside_footprint(self, shape: BaseGeometry) -> str | None:
        """Where a shape reaches beyond the footprint."""
        return self._place(self._less(shape, self._grown_footprint))

    def outside(self, inner: BaseGeometry, outer: BaseGeometry) -> str | None:
        """Where the first reaches beyond the second."""
        return self._place(self._less(inner, self._grown(outer, TOLERANCE)))

    def _less(self, one: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
        """Where the second is prepared and holds the first, that costs only the positions of the first."""
        if shapely.is_prepared(other) and shapely.contains_properly(other, one):
            return shapely.Polygon()
        return self.survey.overlay.difference(one, other)

    def _shared(self, one: BaseGeometry, other: BaseGeometry) -> str | None:
        return self._place(self.survey.overlay.intersection(one, other))

    def _core(self, shape: BaseGeometry) -> BaseGeometry:
        return self._grown(shape, _CORE)

    def overlaps(self, shapes: Sequence[BaseGeometry]) -> Iterator[tuple[int, int, str]]:
        """Each shape that shares interior with an earlier one: the first such, itself, and where."""
        reported = np.zeros(len(shapes), bool)
        for first, second in self.survey.overlay.meeting([self._core(shape) for shape in shapes], reported):
            if where := self._shared(shapes[first], shapes[second]):
                reported[second] = True
                yield first, second, where

    def _in_excluded(self, shape: BaseGeometry) -> str | None:
        core = None
        for element in filter(is_excluded, self._geographic_elements):
            if core is None:
                shapely.prepare(core := self._core(shape))
            # With the larger one prepared, a test takes the time of the smaller one.
            pair = sorted((core, self._grown_extent([element], _CORE)), key=shapely.get_num_coordinates)
            if pair[1].intersects(pair[0]) and (where := self._shared(shape, self._polygons([element]))):
                return where
        return None

    def _grown_extent(self, elements: Sequence[Element], pixels: float = TOLERANCE) -> BaseGeometry:
        key = (*map(value_in, _polygon_holders(elements)), self.domain.crs, self._pixel, pixels)
        if key not in self.survey.extents:
            self.survey.extents[key] = self._grown(self._polygons(elements), pixels)
            shapely.prepare(self.survey.extents[key])
        return self.survey.extents[key]

    def beyond_extent(self, shape: BaseGeometry) -> Excess | None:
        """Polygons are compared in the coverage's CRS, and bounding boxes in degrees."""
        if where := self._in_excluded(shape):
            return Excess(where, rounding=False)
        included = [e for e in self._geographic_elements if not is_excluded(e)]
        rest = self._less(shape, self._grown_extent(included))
        boxes = [_box(element) for element in included if local_name(element) == "EX_GeographicBoundingBox"]
        if rest.is_empty:
            return None
        excess = self._beyond_boxes(rest, boxes) if boxes else Excess(self._describe(rest), rounding=False)
        if excess and (not included or any(local_name(e) == "EX_GeographicDescription" for e in included)):
            raise NotChecked(f"the domainExtent of {self.domain.instance} gives no coordinates for this area")
        if excess and rest.area >= _ALL * shape.area:
            return replace(excess, whole=excess.whole or not boxes)
        return excess and replace(excess, whole=False)

    def _beyond_boxes(self, shape: BaseGeometry, boxes: Sequence[Extent]) -> Excess | None:
        crs = needed(self.domain.crs, f"the CRS of {self.domain.instance} is unknown")
        core = self._grown(shape, -TOLERANCE)
        degrees = Area(core, crs).within(crs if crs.geographic else epsg_crs(_DEGREES))
        rest = degrees.difference(self.survey.overlay.union(_rectangles(boxes, loosely=False)))
        if rest.is_empty:
            return None
        point = rest.representative_point()
        where = f"longitude {point.x:.9g}, latitude {point.y:.9g}"
        far = rest.difference(self.survey.overlay.union(_rectangles(boxes, loosely=True)))
        return Excess(where, far.is_empty, far.area >= _ALL * degrees.area)

    @remembered
    def _geographic_elements(self) -> list[Element]:
        found = self.domain.geographic_elements
        self.survey.overlay.spend(_STEPS_PER_EXTENT * len(found))
        return found

    def _polygons(self, elements: Sequence[Element]) -> BaseGeometry:
        holders = _polygon_holders(elements)
        return self.survey.overlay.union([self.shape(holder, "a bounding polygon") for holder in holders])

    def _place(self, shape: BaseGeometry) -> str | None:
        return None if shape.is_empty else self._describe(shape)

    def _describe(self, shape: BaseGeometry) -> str:
        point, crs = shape.representative_point(), self.domain.crs
        return show(crs.east_first((point.x, point.y)) if crs else (point.x, point.y))


def _polygon_holders(elements: Sequence[Element]) -> list[Element]:
    return [holder for element in elements for holder in children(element, "polygon")]


def _box(element: Element) -> Extent:
    box = bounding_box(element)
    if isinstance(box, Unreadable):
        raise NotChecked(f"the bounding box on line {element.sourceline} cannot be used: {box.why}")
    return box


def _rectangles(boxes: Sequence[Extent], *, loosely: bool) -> list[BaseGeometry]:
    """With a copy on each side, for what is written across the antimeridian."""
    return [
        shapely.box(box.west + turn - slack, box.south - slack, box.east + turn + slack, box.north + slack)
        for box in boxes
        for slack in [box.slack * loosely]
        for turn in (-360, 0, 360)
    ]
