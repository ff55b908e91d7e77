"""The content of the four referenceable grids (OGC 16-083, requirements 2 to 5)."""

from collections.abc import Callable
from math import prod

from gmljp2_reference.engine.findings import Checks, fail, warn
from gmljp2_reference.gml import grid as kinds
from gmljp2_reference.gml.grid import GeneralAxis, Grid
from gmljp2_reference.io.links import HREF, link_of, value_in
from gmljp2_reference.io.xml import Element, child, children, local_name
from gmljp2_reference.rules.shared.grids import grid_parts, has_origin, names_each_axis_once, spans_an_area
from gmljp2_reference.rules.shared.links import links_resolve
from gmljp2_reference.rules.shared.operations import model_fits_the_grid, operation_reaches_the_crs

_COUNTLESS = 10**18  # a product of thousands of sizes has more digits than Python prints


def referenceable_content(grid: Grid) -> Checks:
    yield from grid_parts(grid)
    yield from _CONTENT[grid.kind](grid)


def grid_crs_advice(grid: Grid) -> Checks:
    """The first CRS of gridCRS, and only the first, should be the image's own."""
    for index, definition in enumerate(children(child(grid.element, "gridCRS"))):
        expected = "an ImageCRS first" if index == 0 else "no ImageCRS after the first CRS"
        message = f"gridCRS has a gml:{local_name(definition)} here, expected {expected}"
        is_placed = (local_name(definition) == "ImageCRS") == (index == 0)
        yield is_placed or warn("image-crs-not-first", message, definition)


def _empty_properties(elements: list[Element]) -> Checks:
    for element in elements:
        message = f"{local_name(element)} has neither content nor an xlink:href"
        yield bool(len(element) or element.get(HREF)) or fail("property-empty", message, element)
        if link_of(element):
            yield from links_resolve(element)


def _by_sensor_model(grid: Grid) -> Checks:
    models = children(grid.element, "sensorModel")
    yield bool(models) or fail("sensor-model-missing", "the grid has no sensorModel", grid)
    yield from _empty_properties(models + children(grid.element, "sensorInstance"))
    yield from model_fits_the_grid(grid)


def _by_transformation(grid: Grid) -> Checks:
    operations = children(grid.element, "transformation") + children(grid.element, "concatenatedOperation")
    message = f"the grid has {len(operations)} of transformation and concatenatedOperation, expected 1"
    yield len(operations) == 1 or fail("operation-count-differs", message, grid)
    yield from _empty_properties(operations)
    for operation in (inner for inner in map(value_in, operations) if inner is not None):
        steps = children(operation, "coordOperation")
        if local_name(operation) == "ConcatenatedOperation":
            message = f"the concatenated operation has {len(steps)} step(s), expected at least 2"
            yield len(steps) >= 2 or fail("too-few-steps", message, operation)
        yield from operation_reaches_the_crs(grid, operation)


def _by_vectors(grid: Grid) -> Checks:
    yield from has_origin(grid)
    yield from spans_an_area(grid)
    for axis in grid.general_axes:
        yield from _general_axis(grid, axis)
    holders = children(grid.element, "generalGridAxis")
    yield from _empty_properties(holders)
    spanned = {label for axis in grid.general_axes for label in axis.spans}
    if len(holders) == len(grid.general_axes):  # else some are elsewhere, by reference
        for label in grid.labels:
            message = f"no generalGridAxis spans the axis {label!r}"
            yield label in spanned or fail("axis-not-spanned", message, grid)


def _general_axis(grid: Grid, axis: GeneralAxis) -> Checks:
    parts = {
        "offsetVector": axis.offset_vector,
        "coefficients": axis.coefficients,
        "gridAxesSpanned": axis.spans or None,
        "sequenceRule": axis.sequence_rule,
    }
    for name, part in parts.items():
        yield part is not None or fail("axis-part-missing", f"GeneralGridAxis has no {name}", axis)
    yield from names_each_axis_once(axis.sequence_rule, len(set(axis.spans) & set(grid.labels)))
    for label in axis.spans:
        message = f"gridAxesSpanned names {label!r}, which is not among the axis labels"
        yield label in grid.labels or fail("axis-label-unknown", message, axis)
    sizes, coefficients = dict(zip(grid.labels, grid.counts or (), strict=False)), axis.coefficients
    if coefficients and coefficients.defect:
        yield fail("coefficients-unreadable", f"coefficients {coefficients.defect}", coefficients)
    elif coefficients and coefficients.values and axis.spans and set(axis.spans) <= sizes.keys():
        expected = 1  # an empty list stands for a regular axis
        for label in axis.spans:
            expected = max(min(expected * sizes[label], _COUNTLESS), -_COUNTLESS)
        count, shown = len(coefficients.values), f"{expected} or more" if expected == _COUNTLESS else expected
        message = f"the axis has {count} coefficients, expected {shown}"
        yield count == expected or fail("coefficient-count-differs", message, coefficients)


def _by_array(grid: Grid) -> Checks:
    message = "the grid has no sequenceRule"
    yield child(grid.element, "sequenceRule") is not None or fail("sequence-rule-missing", message, grid)
    yield from names_each_axis_once(child(grid.element, "sequenceRule"))
    by_reference = [holder for holder in children(grid.element, "pointProperty") if value_in(holder) is None]
    if not grid.positions and not by_reference:
        message = "the grid lists no positions in gml:posList, gml:pos or gml:pointProperty"
        yield fail("positions-missing", message, grid)
    elif grid.counts and not any(position.defect for position in grid.positions):
        found: float = len(grid.positions) + len(by_reference)
        if grid.positions and local_name(grid.positions[0].element) == "posList":
            found = len(grid.positions[0].values) / grid.dimensions
        message = f"the grid lists {found:g} positions, expected {prod(grid.counts)}"
        yield found == prod(grid.counts) or fail("position-count-differs", message, grid)


_CONTENT: dict[str, Callable[[Grid], Checks]] = {
    kinds.BY_SENSOR_MODEL: _by_sensor_model,
    kinds.BY_TRANSFORMATION: _by_transformation,
    kinds.BY_VECTORS: _by_vectors,
    kinds.BY_ARRAY: _by_array,
}
