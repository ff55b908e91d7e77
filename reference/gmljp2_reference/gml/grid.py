"""A coverage's domain: a plain, rectified or referenceable grid, in GML 3.1 or 3.2."""

from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.affine import AffineGrid
from gmljp2_reference.geo.crs import Pair, parse_srs_name
from gmljp2_reference.geo.georeference import Unreadable
from gmljp2_reference.gml.numbers import Numbers, read_numbers
from gmljp2_reference.io.links import content_of
from gmljp2_reference.io.xml import Element, child, children, local_name, text_of

RECTIFIED = "RectifiedGrid"
BY_SENSOR_MODEL = "ReferenceableGridBySensorModel"
BY_TRANSFORMATION = "ReferenceableGridByTransformation"
BY_VECTORS = "ReferenceableGridByVectors"
BY_ARRAY = "ReferenceableGridByArray"
REFERENCEABLE = (BY_SENSOR_MODEL, BY_TRANSFORMATION, BY_VECTORS, BY_ARRAY)


@frozen
class GeneralAxis:
    """One axis of a grid by vectors."""

    element: Element
    offset_vector: Numbers | None
    coefficients: Numbers | None
    spans: tuple[str, ...]
    sequence_rule: Element | None


@frozen
class Grid:
    """A grid of the `kind` that its element names. `positions` are an array's posList, or its single positions."""

    element: Element
    kind: str
    low: Numbers | None
    high: Numbers | None
    axis_labels: tuple[str, ...]
    axis_names: tuple[str, ...]
    point: Element | None
    origin: Numbers | None
    offset_vectors: tuple[Numbers, ...]
    general_axes: tuple[GeneralAxis, ...]
    positions: tuple[Numbers, ...]

    @property
    def srs_name(self) -> str | None:
        return self.element.get("srsName")

    @property
    def labels(self) -> tuple[str, ...]:
        return self.axis_labels or self.axis_names

    @property
    def counts(self) -> tuple[int, int] | None:
        """The number of grid points along the first two axes. Limits are inclusive."""
        low, high = self.low and self.low.pair, self.high and self.high.pair
        if not low or not high:
            return None
        return int(high[0] - low[0]) + 1, int(high[1] - low[1]) + 1

    @property
    def dimensions(self) -> int:
        """How many coordinates a position in the posList has."""
        holders = (*(numbers.element for numbers in self.positions[:1]), self.element)
        if stated := next(filter(None, (holder.get("srsDimension") for holder in holders)), None):
            return 3 if stated.strip() == "3" else 2
        return 3 if parse_srs_name(self.srs_name or "").has_height else 2

    @property
    def vectors(self) -> tuple[Numbers, ...]:
        """The offset vectors of a rectified grid, or of a grid by vectors."""
        return (*self.offset_vectors, *filter(None, (axis.offset_vector for axis in self.general_axes)))

    def coordinate_lists(self) -> list[Numbers]:
        """Those that need at least two numbers each."""
        lists = (self.low, self.high, self.origin, *self.vectors, *self.positions)
        return [numbers for numbers in lists if numbers is not None]

    def affine(self, size: tuple[int, int] | None = None) -> AffineGrid | None:
        """Over an image of that size, else over its own limits. None unless it is rectified and whole."""
        vectors = [vector.pair for vector in self.offset_vectors[:2] if vector.pair]
        origin, size = self.origin and self.origin.pair, size or self.counts
        if self.kind != RECTIFIED or not origin or len(vectors) < 2 or size is None:
            return None
        return AffineGrid(origin, vectors[0], vectors[1], *size)

    def why_not_affine(self) -> Unreadable:
        defects = (numbers.shortfall() for numbers in self.coordinate_lists())
        return Unreadable(next(filter(None, defects), "a grid is incomplete"), self.element)

    def extremes(self) -> list[Pair]:
        """Of a grid by vectors or by an array: points that reach as far as it does."""
        return self._extremes_by_vectors() if self.kind == BY_VECTORS else self._extremes_of_array()

    def _extremes_by_vectors(self) -> list[Pair]:
        points = (
            [self.origin.pair] if self.origin and self.origin.pair and 0 < len(self.general_axes) <= 4 else []
        )
        for axis in self.general_axes:
            vector = axis.offset_vector and axis.offset_vector.pair
            if not vector or not (coefficients := self._coefficients(axis)):
                return []
            ends = (min(coefficients), max(coefficients))
            points = [(a + end * vector[0], b + end * vector[1]) for a, b in points for end in ends]
        return points

    def _coefficients(self, axis: GeneralAxis) -> tuple[float, ...]:
        """An empty list stands for a regular axis, of which this gives the ends."""
        if axis.coefficients is None or axis.coefficients.defect:
            return ()
        counts = (
            n for label, n in zip(self.labels, self.counts or (), strict=False) if (label,) == axis.spans
        )
        return axis.coefficients.values or tuple(end for count in counts for end in (0, count - 1))

    def _extremes_of_array(self) -> list[Pair]:
        if len(self.positions) == 1:
            values, step = self.positions[0].values, self.dimensions
            points = [] if len(values) % step else list(zip(values[::step], values[1::step], strict=True))
        else:
            points = [position.pair for position in self.positions if position.pair]
        ends = (extreme(points, key=lambda point: point[axis]) for axis in (0, 1) for extreme in (min, max))
        return [points[0], *ends] if points else []


def parse_grid(element: Element) -> Grid:
    limits = child(element, "limits", "GridEnvelope")
    point = content_of(child(element, "origin"), "Point")
    kind = local_name(element)
    axes = (content_of(holder, "GeneralGridAxis") for holder in children(element, "generalGridAxis"))
    return Grid(
        element,
        kind,
        read_numbers(child(limits, "low")),
        read_numbers(child(limits, "high")),
        tuple(text_of(child(element, "axisLabels")).split()),
        tuple(text_of(name) for name in children(element, "axisName")),
        point,
        position_of(point),
        _all_numbers(children(element, "offsetVector")),
        tuple(_general_axis(axis) for axis in axes if axis is not None),
        _array_positions(element) if kind == BY_ARRAY else (),
    )


def position_of(point: Element | None) -> Numbers | None:
    return read_numbers(child(point, "pos")) or read_numbers(child(point, "coordinates"))


def _all_numbers(elements: list[Element]) -> tuple[Numbers, ...]:
    return tuple(numbers for element in elements if (numbers := read_numbers(element)))


def _array_positions(grid: Element) -> tuple[Numbers, ...]:
    found = (
        position_of(content_of(element, "Point"))
        if local_name(element) == "pointProperty"
        else read_numbers(element)
        for element in grid.iterchildren("{*}posList", "{*}pos", "{*}pointProperty")
    )
    return tuple(numbers for numbers in found if numbers)


def _general_axis(element: Element) -> GeneralAxis:
    return GeneralAxis(
        element,
        read_numbers(child(element, "offsetVector")),
        read_numbers(child(element, "coefficients")),
        tuple(text_of(child(element, "gridAxesSpanned")).split()),
        child(element, "sequenceRule"),
    )
