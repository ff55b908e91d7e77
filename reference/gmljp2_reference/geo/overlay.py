"""Joins and compares shapes within one budget.

References let many objects share a large geometry, and any two sides may cross. So the size of the GML alone
does not bound this work.
"""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from gmljp2_reference import limits

_FEW_POSITIONS = 200  # their crossings are not worth counting
_PAIRS_AT_ONCE = 1 << 21
_TESTS_PER_STEP = 16
_STEPS_PER_CROSSING = 32


class Overlay:
    """The budget for the shapes in GML of this `size`. A step is about the work for one position."""

    def __init__(self, size: int) -> None:
        self.spend = limits.Budget(limits.AREA_STEPS, size).spend

    def visit(self, *shapes: BaseGeometry) -> int:
        """Pay for an operation on every position of these, and return their number."""
        positions = sum(int(shapely.get_num_coordinates(shape)) for shape in shapes)
        self.spend(positions)
        return positions

    def union(self, shapes: Sequence[BaseGeometry]) -> BaseGeometry:
        distinct = list(dict.fromkeys(shapes))
        self._afford(*distinct)
        return shapely.union_all(distinct)

    def difference(self, one: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
        self._afford(one, other)
        return one.difference(other)

    def intersection(self, one: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
        self._afford(one, other)
        return one.intersection(other)

    def meeting(
        self, shapes: Sequence[BaseGeometry], settled: NDArray[np.bool_]
    ) -> Iterator[tuple[int, int]]:
        """The pairs with a point in common, in order, but for second ones that the caller marks as `settled`."""
        tree = shapely.STRtree(shapes)
        held, sizes = tree.geometries, shapely.get_num_coordinates(tree.geometries)
        shapely.prepare(held)
        for first, shape in enumerate(shapes):
            near = tree.query(shape)
            later = np.sort(near[(near > first) & ~settled[near]])
            # With the larger one prepared, a test takes the time of the smaller one.
            larger = np.where(sizes[later] > sizes[first], later, first)
            smaller = later + first - larger
            self.spend((len(near) + int(sizes[smaller].sum())) // _TESTS_PER_STEP)
            for second in later[shapely.intersects(held[larger], held[smaller])]:
                yield first, int(second)

    def _afford(self, *shapes: BaseGeometry) -> None:
        """Each crossing may become a corner of the result, so they are counted before it is built."""
        if self.visit(*shapes) <= _FEW_POSITIONS or len(shapes) < 2:
            return
        sides = _sides(shapes)
        tree = shapely.STRtree(np.asarray(shapely.linestrings(sides)))
        crossings, at_once = 0, _PAIRS_AT_ONCE // (len(sides) + 1) + 1
        for start in range(0, len(sides), at_once):
            first, second = tree.query(tree.geometries[start : start + at_once])
            self.spend(len(first) // _TESTS_PER_STEP)
            once = second > first + start
            one, other = sides[first[once] + start], sides[second[once]]
            crossings += int(np.count_nonzero(_separates(one, other) & _separates(other, one)))
            limits.CROSSINGS.check(crossings - len(sides))
        self.spend(_STEPS_PER_CROSSING * max(crossings - len(sides), 0))


def _sides(shapes: Sequence[BaseGeometry]) -> NDArray[np.float64]:
    """By side, end and axis."""
    points, ring = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(shapes)), return_index=True)
    sides: NDArray[np.float64] = np.stack((points[:-1], points[1:]), axis=1)[ring[:-1] == ring[1:]]
    return sides


def _separates(sides: NDArray[np.float64], others: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Whether the line through each side passes between the ends of the other."""
    along, ends = sides[:, 1:] - sides[:, :1], others - sides[:, :1]
    turns = np.sign(along[..., 0] * ends[..., 1] - along[..., 1] * ends[..., 0])
    between: NDArray[np.bool_] = turns[:, 0] * turns[:, 1] < 0
    return between
