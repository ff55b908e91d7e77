"""A coverage together with the image that it describes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.affine import AffineGrid, Corners
from gmljp2_reference.geo.crs import Crs, Pair
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.geo.georeference import Georeference, StatedCrs, Unreadable
from gmljp2_reference.geo.register import may_be_newer
from gmljp2_reference.gml.coverage import Coverage, Envelope
from gmljp2_reference.gml.dictionary import stated_crs
from gmljp2_reference.gml.grid import REFERENCEABLE, Grid
from gmljp2_reference.io.xml import Element
from gmljp2_reference.outcomes import needed

DATUM_SHIFT = 0.005  # degrees; ISO 19115 does not say which datum a bounding box is in
EAST_NAMES = frozenset({"e", "east", "easting", "lon", "long", "longitude"})
_OUTLINE_STEPS = (0.0, 0.25, 0.5, 0.75)


@frozen
class CoverageImage:
    """A coverage, from any `source`, with the size and the components of its image where those are known.

    `codestream` is the one that the coverage names; failing that, the one at its position. `rows_may_lead` in the
    grid of a TIFF, as INSPIRE's tables have it.
    """

    coverage: Coverage
    source: str = "GMLJP2"
    codestream: int | None = None
    image_size: tuple[int, int] | None = None
    components: tuple[Component, ...] = ()
    rows_may_lead: bool = False

    @property
    def element(self) -> Element:
        return self.coverage.element

    @property
    def grid(self) -> Grid:
        return needed(self.coverage.grid, "a coverage has no grid")

    @cached_property
    def systems(self) -> tuple[StatedCrs, ...]:
        return tuple(stated_crs(text, at) for at, text in self.coverage.srs_names_in_force())

    @cached_property
    def grid_systems(self) -> tuple[StatedCrs, ...]:
        """An envelope may be in any CRS, so it speaks for the grid only if the grid names none."""
        apart = set(self.coverage.envelope.element.iter()) if self.coverage.envelope else set()
        return tuple(one for one in self.systems if one.at not in apart) or self.systems

    @cached_property
    def crs(self) -> Crs | None:
        if any(may_be_newer(one.epsg) for one in self.grid_systems):  # the envelope's is no guide to it
            return None
        return next((one.crs for one in self.systems if one.crs and one.crs.kind != "other"), None)

    @cached_property
    def field_heights(self) -> tuple[StatedCrs, ...]:
        """The vertical systems that the range type names, alone or as a part of a compound CRS."""
        named = filter(None, (field.vertical_crs for field in self.coverage.fields))
        return tuple(filter(None, (one if one.gives_heights else one.vertical_part for one in named)))

    @cached_property
    def envelope(self) -> Envelope | None:
        """The coverage's own, unless it is in another CRS than the grid, so that their numbers do not compare."""
        envelope, codes = self.coverage.envelope, {one.epsg for one in self.systems}
        if len(codes) > 1 and any(map(may_be_newer, codes)):
            return None
        own = envelope and envelope.crs
        return None if own and self.crs and not own.reads_like(self.crs) else envelope

    @cached_property
    def rows_first(self) -> bool:
        return self.rows_may_lead and self._mirrored_heading() < 0

    @property
    def is_transposed(self) -> bool:
        return self._mirrored_heading() != 0

    @property
    def declares_swapped_axes(self) -> bool:
        """Whether a grid under a north-first CRS says, by the name of its first axis, that it is written east first."""
        named_east = any(label.lower() in EAST_NAMES for label in self.grid.labels[:1])
        return bool(self.crs and self.crs.north_first and named_east and self.is_transposed)

    def _mirrored_heading(self) -> float:
        """The northing of a first vector that runs mainly north or south in a way that no rotation gives; else 0."""
        affine = self.coverage.grid and self.coverage.grid.affine((1, 1))
        on_map = affine.swapped() if affine and self.crs and self.crs.north_first else affine
        is_mirrored = on_map and on_map.determinant > 0 and abs(on_map.column[1]) > abs(on_map.column[0])
        return on_map.column[1] if on_map and is_mirrored else 0

    @property
    def size_along_axes(self) -> tuple[int, int] | None:
        return self.image_size[::-1] if self.image_size and self.rows_first else self.image_size

    @cached_property
    def affine(self) -> AffineGrid | None:
        """Along the grid's axes. Where its limits and the image disagree, the image decides (OGC 08-085, 2)."""
        return self.coverage.grid.affine(self.size_along_axes) if self.coverage.grid else None

    @cached_property
    def grid_points(self) -> list[Pair]:
        """Grid points that reach every extreme of the grid; none where only a model or an operation could tell."""
        grid = self.coverage.grid
        return self.affine.corners() if self.affine else grid.extremes() if grid else []

    @cached_property
    def georeference(self) -> Georeference:
        grid, affine = self.coverage.grid, self.affine
        low = (grid and grid.low and grid.low.pair) or (0, 0)
        if affine and self.rows_first:
            affine, low = (
                AffineGrid(affine.origin, affine.row, affine.column, affine.height, affine.width),
                low[::-1],
            )
        defect = grid.why_not_affine() if grid else Unreadable("the coverage has no grid", self.element)
        heights = (*(one.vertical_part for one in self.grid_systems), *self.field_heights)
        return Georeference(
            self.source,
            grid.element if grid else self.element,
            self.crs,
            self.grid_systems,
            tuple(filter(None, heights)),
            affine or (None if grid and grid.kind in REFERENCEABLE else defect),
            low=low,
            size=self.image_size or (grid.counts if grid else None),
            extents=tuple(filter(None, [self._footprint()])),
            exact=bool(self.grid_points),
        )

    def _footprint(self) -> Extent | None:
        """In degrees, with a slack of about a pixel; None if the coverage cannot be put on the globe."""
        crs, bounds = self.crs, self.envelope and self.envelope.corners
        if crs and self.grid_points:
            outline = _outline(self.affine.corners(0.5)) if self.affine else self.grid_points
            extent = Extent.around(crs.to_degrees(outline))
        else:
            extent = footprint_of(bounds, crs) if crs and bounds else None
        if extent is None or crs is None:
            return None
        pixel = max(extent.east - extent.west, extent.north - extent.south) / max(self.image_size or (100,))
        shift = 0.0 if crs.name.startswith(("WGS 84", "ETRS89")) else DATUM_SHIFT
        return replace(extent, slack=pixel + shift, rings=extent.rings if self.affine else ())


def footprint_of(envelope: Corners, crs: Crs) -> Extent | None:
    extent = Extent.around(crs.to_degrees(_outline([(a[0], b[1]) for a in envelope for b in envelope])))
    if extent is None or not crs.geographic:
        return extent
    (west, _), (east, _) = crs.to_degrees(envelope)  # its sides may be over 180 degrees apart
    return Extent(west, east + 360 * (east < west), extent.south, extent.north)


def _outline(corners: Sequence[Pair]) -> list[Pair]:
    """Points around a quadrilateral whose corners are given row by row."""
    sides = [(corners[start], corners[end]) for start, end in ((0, 1), (1, 3), (3, 2), (2, 0))]
    return [(a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t) for a, b in sides for t in _OUTLINE_STEPS]
