"""The extent in a metadata record against the coverages that it describes."""

from collections.abc import Sequence

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.geo.affine import AffineGrid, describe_shift
from gmljp2_reference.gml.grid import Grid
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model.agreement import extent_relation, footprint, stated_extent
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.rules.findings import fail, not_checked, warn


def extent_agrees(record: Record, coverages: Sequence[CoverageImage]) -> Checks:
    """A wider extent contradicts nothing. A narrower one may leave out voids, so it only warns."""
    for stated in record.extents:
        if stated.defect:
            yield fail(f"the metadata's extent cannot be read: {stated.defect}", at=stated)
    for grid in record.extent_grids:
        yield from _grid_agrees(grid, coverages)
    whole = stated_extent(record)
    if whole is None:
        return
    relation, at = extent_relation(record, coverages), record.extents[0]
    if relation is None:
        yield not_checked("the coverage cannot be put on the globe, to compare it with the metadata", at=at)
        return
    # Where only an envelope places a coverage, that may be wider than its footprint.
    is_exact = all(image.grid_points for image in coverages)
    if relation == "covers" or (relation == "within" and not is_exact):
        return
    found = f"the metadata's extent is {whole}, but the coverage spans {footprint(coverages)}"
    if relation == "within":
        yield warn(f"{found}, which is more", at=at)
    else:
        yield fail(found, at=at) if is_exact or relation == "apart" else warn(found, at=at)


def _grid_agrees(grid: Grid, coverages: Sequence[CoverageImage]) -> Checks:
    copy = AffineGrid.of(grid)
    frames = [image.affine for image in coverages if image.affine]
    if copy is None or not frames:
        cause = next((f": {n.shortfall()}" for n in grid.coordinate_lists() if n.defect), "")
        yield not_checked(
            f"the grid in the metadata's extent cannot be compared with the coverage's{cause}", at=grid
        )
        return
    shifts = [describe_shift(affine.pixels_from(copy)) for affine in frames]
    if all(shifts):
        yield fail(f"the grid in the metadata's extent differs from the coverage's by {shifts[0]}", at=grid)
