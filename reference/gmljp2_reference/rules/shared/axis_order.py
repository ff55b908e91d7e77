"""Evidence that coordinates are not in the order of their CRS's axes, or not in their range.

No single number shows the order, so a file fails only where it contradicts itself or the globe.
"""

from collections.abc import Iterable, Iterator
from functools import reduce

from gmljp2_reference.engine.findings import Checks, fail, findings_in, held, not_checked, warn
from gmljp2_reference.geo.affine import holds, show
from gmljp2_reference.geo.crs import Crs, Pair
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.geo.georeference import Georeference
from gmljp2_reference.model.coverage_image import EAST_NAMES, CoverageImage
from gmljp2_reference.results import Status
from gmljp2_reference.rules.shared.coordinate_range import coverage_in_range

_NORTH_NAMES = frozenset({"n", "north", "northing", "lat", "latitude"})


def axis_order(image: CoverageImage, records: Iterable[Georeference] = ()) -> Checks:
    crs = image.crs
    if crs is None:
        yield not_checked(
            "axes-unknown", "the axis order is unknown, since the srsName names no known CRS", image
        )
        return
    expected, at = f"EPSG:{crs.epsg} has the order {crs.axis_order}", image.grid.origin or image.grid
    proofs = [*_against_envelope(image, crs), *_against(records, image, crs)]
    ranges = findings_in(coverage_in_range(image))
    if ranges and ranges[0].status == Status.FAIL:
        yield from ranges
    elif proofs:
        yield fail("axes-swapped", f"{proofs[0]}; {expected}", at)
    elif image.declares_swapped_axes:
        found = f"the grid's first axis is named {image.grid.labels[0]!r}, but its offset vector runs north"
        yield fail("axes-swapped", f"{found}; {expected}", at)
    elif image.affine and image.is_transposed and not image.rows_first:
        found = f"the offset vectors {show(image.affine.column)} and {show(image.affine.row)}"
        found += " mirror the image: they may be exchanged, or their coordinates swapped"
        yield warn("axes-mirrored", f"{found}; {expected}", image.grid.offset_vectors[0])
    elif labels := _swapped_labels(image, crs):
        yield warn(
            "axes-mislabelled", f"the envelope's axisLabels are {labels!r}; {expected}", image.envelope
        )
    elif ranges:
        yield from ranges
    elif _first_point(image) or (image.envelope and image.envelope.corners):
        yield held()


def _swapped_labels(image: CoverageImage, crs: Crs) -> str | None:
    """An envelope's labels are those of the CRS's axes, unlike a grid's own."""
    labels = image.envelope.element.get("axisLabels", "") if image.envelope else ""
    wrong_first = EAST_NAMES if crs.north_first else _NORTH_NAMES
    return labels if wrong_first.intersection(labels.lower().split()[:1]) else None


def _first_point(image: CoverageImage) -> Pair | None:
    return (image.grid.origin and image.grid.origin.pair) or next(iter(image.grid_points), None)


# Each of these two yields its proofs that the coordinates are swapped.
def _against_envelope(image: CoverageImage, crs: Crs) -> Iterator[str]:
    """A collection's envelope counts if it is in the same CRS. An origin that is a little off is another fault."""
    point = _first_point(image)
    around = (one for one in image.coverage.envelopes_around() if (own := one.crs) and own.epsg == crs.epsg)
    if point and (envelope := image.envelope or next(around, None)) and (corners := envelope.corners):
        is_swapped = not holds(corners, point, crs, share=0.1) and holds(corners, point[::-1], crs, share=0.1)
        if is_swapped:
            yield f"the grid starts at {show(point)}, which lies in the envelope {envelope} only when swapped"


def _against(records: Iterable[Georeference], image: CoverageImage, crs: Crs) -> Iterator[str]:
    corners = image.envelope and image.envelope.corners
    point = _first_point(image) or (corners and corners[0])
    if not point:
        return
    for extent in (reduce(Extent.union, one.extents) for one in records if one.extents and not one.partial):
        if not extent.holds(*crs.to_degrees([point])) and extent.holds(*crs.to_degrees([point[::-1]])):
            yield f"the position {show(point)} lies in the metadata's extent ({extent}) only when swapped"
