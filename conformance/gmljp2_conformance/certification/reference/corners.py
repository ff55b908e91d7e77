"""Where a referenceable grid puts its corner pixels."""

from gmljp2_reference.geo.crs import Pair
from gmljp2_reference.gml.grid import BY_ARRAY, BY_TRANSFORMATION, BY_VECTORS, Grid
from gmljp2_reference.gml.numbers import read_numbers
from gmljp2_reference.io.links import HREF
from gmljp2_reference.io.xml import child
from gmljp2_reference.model.coverage_image import CoverageImage

_AFFINE_PARAMETERS = (("8623", "8624", "8625"), ("8639", "8640", "8641"))  # EPSG method 9624, by ground axis


def corners_of(image: CoverageImage) -> list[Pair] | None:
    """East first, clockwise from the top left. None where the grid does not say."""
    grid = image.coverage.grid
    if grid is None or image.image_size is None or grid.kind not in _POSITIONS:
        return None
    width, height = image.image_size
    pixels = ((0, 0), (width - 1, 0), (width - 1, height - 1), (0, height - 1))
    try:
        points = [_POSITIONS[grid.kind](grid, pixel, (width, height)) for pixel in pixels]
    except (LookupError, ValueError):  # the grid lacks a part, which the rules report
        return None
    return [(b, a) if image.crs and image.crs.north_first else (a, b) for a, b in points]


def _by_vectors(grid: Grid, pixel: tuple[int, int], _size: tuple[int, int]) -> Pair:
    a, b = (grid.origin.values if grid.origin else ())[:2]
    for axis in grid.general_axes:
        along = pixel[grid.labels.index(axis.spans[0])]
        coefficient = (
            axis.coefficients.values[along] if axis.coefficients and axis.coefficients.values else along
        )
        step_a, step_b = (axis.offset_vector.values if axis.offset_vector else ())[:2]
        a, b = a + coefficient * step_a, b + coefficient * step_b
    return a, b


def _by_array(grid: Grid, pixel: tuple[int, int], size: tuple[int, int]) -> Pair:
    rule = child(grid.element, "sequenceRule")
    order = [int(axis) for axis in ("+1 +2" if rule is None else rule.get("axisOrder", "+1 +2")).split()]
    fast, slow = (pixel[abs(n) - 1] if n > 0 else size[abs(n) - 1] - 1 - pixel[abs(n) - 1] for n in order)
    index = slow * size[abs(order[0]) - 1] + fast
    if len(grid.positions) > 1:
        return grid.positions[index].values[0], grid.positions[index].values[1]
    values = grid.positions[0].values
    return values[index * grid.dimensions], values[index * grid.dimensions + 1]


def _by_transformation(grid: Grid, pixel: tuple[int, int], _size: tuple[int, int]) -> Pair:
    terms = {}
    for value in grid.element.iter("{*}ParameterValue"):
        parameter, number = child(value, "operationParameter"), read_numbers(child(value, "value"))
        if parameter is not None and number:
            terms[parameter.get(HREF, "")[-4:]] = number.values[0]
    a, b = (
        terms[o] + terms[column] * pixel[0] + terms[row] * pixel[1] for o, column, row in _AFFINE_PARAMETERS
    )
    return a, b


_POSITIONS = {BY_VECTORS: _by_vectors, BY_ARRAY: _by_array, BY_TRANSFORMATION: _by_transformation}
