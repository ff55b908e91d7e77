"""A coverage together with what places it: its reference system and its image."""

from dataclasses import dataclass
from functools import cached_property

from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.geo.affine import AffineGrid
from gmljp2_reference.geo.crs import Crs, Pair, crs_named, parse_srs_name
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.gml.coverage import Coverage, Envelope
from gmljp2_reference.gml.grid import BY_ARRAY, BY_VECTORS, Grid
from gmljp2_reference.io.xml import Element
from gmljp2_reference.outcomes import needed

_DATUM_SHIFT = 0.005  # degrees; ISO 19115 does not say which datum a bounding box is in
_OUTLINE_STEPS = (0.0, 0.25, 0.5, 0.75, 1.0)


@dataclass(frozen=True)
class CoverageImage:
    """`codestream` is the one that the coverage names; failing that, the one at its position."""

    coverage: Coverage
    crs: Crs | None
    codestream: int | None = None
    image_size: tuple[int, int] | None = None
    components: tuple[Component, ...] = ()

    @property
    def element(self) -> Element:
        return self.coverage.element

    @property
    def grid(self) -> Grid:
        return needed(self.coverage.grid, "a coverage has no grid")

    @cached_property
    def envelope(self) -> Envelope | None:
        """The coverage's own, unless it is in another CRS than the grid, so that their numbers do not compare."""
        envelope = self.coverage.envelope
        own = envelope and crs_named(parse_srs_name(envelope.srs_name or ""))
        return None if own and self.crs and not own.reads_like(self.crs) else envelope

    @cached_property
    def affine(self) -> AffineGrid | None:
        """Where the grid's limits and the image disagree, the image decides (OGC 08-085 requirement 2)."""
        return None if self.coverage.grid is None else AffineGrid.of(self.coverage.grid, self.image_size)

    @cached_property
    def grid_points(self) -> list[Pair]:
        """Grid points that reach every extreme of the grid; none where only a model or an operation could tell."""
        grid = self.coverage.grid
        if self.affine is not None:
            return self.affine.corners()
        if grid is not None and grid.kind == BY_VECTORS:
            return _extremes_by_vectors(grid)
        if grid is not None and grid.kind == BY_ARRAY:
            return _extremes_of_array(grid)
        return []

    @cached_property
    def outline(self) -> list[Pair]:
        """Points around the coverage's footprint, in the order of its CRS's axes."""
        corners = self.affine.corners(0.5) if self.affine else None
        if corners is None and self.envelope and (bounds := self.envelope.corners):
            if self.grid_points:
                return self.grid_points
            corners = [(a[0], b[1]) for a in bounds for b in bounds]
        if corners is None or (self.crs and self.crs.geographic and self.affine is None):
            return corners or self.grid_points
        sides = [(corners[start], corners[end]) for start, end in ((0, 1), (1, 3), (3, 2), (2, 0))]
        return [
            (a[0] + (b[0] - a[0]) * step, a[1] + (b[1] - a[1]) * step)
            for a, b in sides
            for step in _OUTLINE_STEPS[:-1]
        ]

    @cached_property
    def footprint(self) -> Extent | None:
        """In degrees, with a slack of about a pixel; None if the coverage cannot be put on the globe."""
        if self.crs is None or not self.outline:
            return None
        degrees = self.crs.to_degrees(self.outline)
        extent = Extent.around(degrees)
        if extent is None:
            return None
        west, east = extent.west, extent.east
        if self.crs.geographic and self.affine is None and not self.grid_points:
            # An envelope's own sides, which may be over 180 degrees apart.
            west, east = degrees[0][0], degrees[-1][0]
            east += 360 * (east < west)
        pixel = max(east - west, extent.north - extent.south) / max(self.image_size or (100,))
        shift = 0.0 if self.crs.name.startswith(("WGS 84", "ETRS89")) else _DATUM_SHIFT
        return Extent(west, east, extent.south, extent.north, pixel + shift)


def _extremes_by_vectors(grid: Grid) -> list[Pair]:
    points = (
        [grid.origin.pair] if grid.origin and grid.origin.pair and 0 < len(grid.general_axes) <= 4 else []
    )
    for axis in grid.general_axes:
        vector = axis.offset_vector and axis.offset_vector.pair
        if not vector or not axis.coefficients or not axis.coefficients.values:
            return []
        ends = (min(axis.coefficients.values), max(axis.coefficients.values))
        points = [(a + end * vector[0], b + end * vector[1]) for a, b in points for end in ends]
    return points


def _extremes_of_array(grid: Grid) -> list[Pair]:
    if len(grid.positions) == 1:
        values, step = grid.positions[0].values, grid.dimensions
        points = [] if len(values) % step else list(zip(values[::step], values[1::step], strict=True))
    else:
        points = [position.pair for position in grid.positions if position.pair]
    if not points:
        return []
    return [points[0], *(extreme(points, key=lambda p: p[axis]) for axis in (0, 1) for extreme in (min, max))]
