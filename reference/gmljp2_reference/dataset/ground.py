"""The areas that belong to one coverage, compared to within a hundredth of its pixel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import hypot

import shapely
from shapely.geometry.base import BaseGeometry

from gmljp2_reference.crs import Pair, epsg_crs
from gmljp2_reference.dataset.domains import Domain
from gmljp2_reference.dataset.model import DataSet
from gmljp2_reference.dataset.surfaces import Area, read_area
from gmljp2_reference.gml.frame import TOLERANCE
from gmljp2_reference.gml.numbers import show
from gmljp2_reference.metadata.extent import Extent
from gmljp2_reference.metadata.record import bounding_box
from gmljp2_reference.undecided import NotChecked, needed
from gmljp2_reference.xmltext import Element, child, children, local_name, text_of

_DEGREES = 4258
_MOST_PIXELS = 1e15  # from the CRS's origin; beyond that, a double cannot tell two pixels apart
_WITHOUT_A_GRID = {True: 1e-6, False: 0.1}  # a pixel of a decimetre, in degrees and in metres


@dataclass(frozen=True, slots=True)
class Excess:
    """What lies outside an extent. With `rounding`, no more than the extent's few decimals can explain."""

    where: str
    rounding: bool


@dataclass(frozen=True, eq=False)
class Ground:
    data: DataSet
    domain: Domain

    @cached_property
    def _pixel(self) -> Pair:
        """Its width and height on the ground. Those of the zoned grid differ up to sixfold in degrees."""
        frame, crs = self.domain.frame, self.domain.crs
        if frame is None or not frame.determinant:
            return (_WITHOUT_A_GRID[bool(crs and crs.geographic)],) * 2
        sizes = (hypot(frame.column[0], frame.row[0]), hypot(frame.column[1], frame.row[1]))
        return crs.east_first(sizes) if crs else sizes

    def _grown(self, shape: BaseGeometry, pixels: float) -> BaseGeometry:
        if any(abs(side) > _MOST_PIXELS * min(self._pixel) for side in shape.bounds):
            raise NotChecked(f"the pixels of {self.domain.instance} are too small to compare its areas")
        in_pixels = shapely.transform(shape, lambda points: points / self._pixel)
        return shapely.transform(
            in_pixels.buffer(pixels, join_style="mitre"), lambda points: points * self._pixel
        )

    def shape(self, holder: Element | None, what: str) -> BaseGeometry:
        """The value of a geometry property, in the coverage's CRS."""
        geometry = needed(self.data.value(holder), f"{what} is void, or not in the data set")
        return read_area(self.data, geometry, self.domain.crs).within(self.domain.crs)

    @cached_property
    def footprint(self) -> BaseGeometry:
        return self.shape(self.domain.instance.first("footprint"), f"the footprint of {self.domain.instance}")

    def outside(self, inner: BaseGeometry, outer: BaseGeometry) -> str | None:
        """Where the first reaches beyond the second."""
        rest = self._less(inner, outer)
        return None if rest.is_empty else self._describe(rest)

    def _less(self, inner: BaseGeometry, outer: BaseGeometry) -> BaseGeometry:
        return inner.difference(self._grown(outer, TOLERANCE))

    def overlaps(self, shapes: Sequence[BaseGeometry]) -> Iterator[tuple[int, int, str]]:
        """The pairs that share interior, and where."""
        cores = [self._grown(shape, -TOLERANCE / 2) for shape in shapes]
        tree = shapely.STRtree(cores)
        for first, core in enumerate(cores):
            for second in sorted(map(int, tree.query(core, predicate="intersects"))):
                if second > first and not (shared := shapes[first].intersection(shapes[second])).is_empty:
                    yield first, second, self._describe(shared)

    def beyond_extent(self, shape: BaseGeometry) -> Excess | None:
        """Polygons are compared in the coverage's CRS, and bounding boxes in degrees."""
        included = [e for e in self._geographic_elements if not _is_excluded(e)]
        for excluded in filter(_is_excluded, self._geographic_elements):
            for _, _, where in self.overlaps([shape, self._polygons([excluded])]):
                return Excess(where, rounding=False)
        rest = self._less(shape, self._polygons(included))
        boxes = [_box(element) for element in included if local_name(element) == "EX_GeographicBoundingBox"]
        if rest.is_empty:
            return None
        excess: Excess | None = Excess(self._describe(rest), rounding=False)
        if boxes:
            excess = self._beyond_boxes(rest, boxes)
        if excess and (not included or any(local_name(e) == "EX_GeographicDescription" for e in included)):
            raise NotChecked(f"the domainExtent of {self.domain.instance} gives no coordinates for this area")
        return excess

    def _beyond_boxes(self, shape: BaseGeometry, boxes: Sequence[Extent]) -> Excess | None:
        crs = needed(self.domain.crs, f"the CRS of {self.domain.instance} is unknown")
        core = self._grown(shape, -TOLERANCE)
        degrees = Area(core, crs).within(crs if crs.geographic else epsg_crs(_DEGREES))
        rest = degrees.difference(_rectangles(boxes, loosely=False))
        if rest.is_empty:
            return None
        point = rest.representative_point()
        where = f"longitude {point.x:.9g}, latitude {point.y:.9g}"
        return Excess(where, rest.difference(_rectangles(boxes, loosely=True)).is_empty)

    @cached_property
    def _geographic_elements(self) -> list[Element]:
        return geographic_elements(self.data, self.domain)

    def _polygons(self, elements: Sequence[Element]) -> BaseGeometry:
        holders = [holder for element in elements for holder in children(element, "polygon")]
        return shapely.union_all([self.shape(holder, "a bounding polygon") for holder in holders])

    def _describe(self, shape: BaseGeometry) -> str:
        point, crs = shape.representative_point(), self.domain.crs
        return show(crs.east_first((point.x, point.y)) if crs else (point.x, point.y))


def geographic_elements(data: DataSet, domain: Domain) -> list[Element]:
    extents = (data.value(holder) for holder in domain.instance.given("domainExtent"))
    values = (data.value(holder) for extent in extents for holder in children(extent, "geographicElement"))
    return [value for value in values if value is not None]


def _is_excluded(element: Element) -> bool:
    return text_of(child(element, "extentTypeCode")) in ("false", "0")


def _box(element: Element) -> Extent:
    stated = bounding_box(element)
    return needed(
        stated.extent, f"the bounding box on line {element.sourceline} cannot be used: {stated.defect}"
    )


def _rectangles(boxes: Sequence[Extent], *, loosely: bool) -> BaseGeometry:
    """With a copy on each side, for what is written across the antimeridian."""
    return shapely.union_all(
        [
            shapely.box(
                box.west + turn - slack, box.south - slack, box.east + turn + slack, box.north + slack
            )
            for box in boxes
            for slack in [box.slack * loosely]
            for turn in (-360, 0, 360)
        ]
    )
