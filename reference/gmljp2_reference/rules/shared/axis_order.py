"""Evidence that coordinates are not in the order of their CRS's axes.

No single number shows the order, so a file fails only where it contradicts itself or the globe.
"""

from collections.abc import Iterable, Sequence

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.geo.affine import TOLERANCE, AffineGrid, wrap
from gmljp2_reference.geo.crs import Crs, Pair, parse_srs_name
from gmljp2_reference.gml.numbers import show
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model.agreement import stated_extent
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.rules.findings import fail, not_checked, warn

_EAST_NAMES = frozenset({"e", "east", "easting", "lon", "long", "longitude"})
_NORTH_NAMES = frozenset({"n", "north", "northing", "lat", "latitude"})


def axis_order(image: CoverageImage, records: Iterable[Record] = ()) -> Checks:
    crs = image.crs
    if crs is None:
        yield not_checked("the axis order is unknown, since the srsName names no known CRS", at=image)
        return
    expected = f"EPSG:{crs.epsg} has the order {crs.axis_order}"
    at = image.grid.origin or image.grid
    proof = _beyond_the_pole(image, crs) or _against_envelope(image, crs) or _against(records, image, crs)
    if proof:
        yield fail(f"{proof}; {expected}", at=at)
    elif declares_swapped_axes(image):
        name = image.grid.labels[0]
        yield fail(
            f"the grid's first axis is named {name!r}, but its offset vector runs north; {expected}", at=at
        )
    elif image.affine and _is_transposed(image.affine, crs):
        yield warn(
            f"the offset vectors {show(image.affine.column)} and {show(image.affine.row)} mirror the image: "
            f"they may be exchanged, or their coordinates swapped; {expected}",
            at=image.grid.offset_vectors[0],
        )
    elif labels := _swapped_labels(image, crs):
        yield warn(f"the envelope's axisLabels are {labels!r}; {expected}", at=image.envelope)


def _swapped_labels(image: CoverageImage, crs: Crs) -> str | None:
    """An envelope's labels are those of the CRS's axes, unlike a grid's own."""
    labels = image.envelope.element.get("axisLabels", "") if image.envelope else ""
    wrong_first = _EAST_NAMES if crs.north_first else _NORTH_NAMES
    return labels if wrong_first.intersection(labels.lower().split()[:1]) else None


def declares_swapped_axes(image: CoverageImage) -> bool:
    """Whether a grid under a north-first CRS says, by the name of its first axis, that it is written east first."""
    crs, affine = image.crs, image.affine
    named_east = any(label.lower() in _EAST_NAMES for label in image.grid.labels[:1])
    return bool(crs and affine and crs.north_first and named_east and _is_transposed(affine, crs))


def _is_transposed(affine: AffineGrid, crs: Crs) -> bool:
    """A rotation keeps the image's handedness, and a south-up image keeps its rows running east."""
    east_first = affine.swapped() if crs.north_first else affine
    return east_first.determinant > 0 and abs(east_first.column[1]) > abs(east_first.column[0])


def _first_point(image: CoverageImage) -> Pair | None:
    return (image.grid.origin and image.grid.origin.pair) or next(iter(image.grid_points), None)


def _beyond_the_pole(image: CoverageImage, crs: Crs) -> str | None:
    if not crs.geographic or crs.unit != "degree":
        return None
    affine, first = image.affine, _first_point(image)
    pixel = max(map(abs, affine.column + affine.row)) if affine else 0.0
    points = [*([first] if first else []), *image.grid_points]
    if envelope := image.envelope:
        corners = envelope.corners or ()
        if all(abs(crs.east_first(corner)[0]) <= 90 for corner in corners):  # else swapping would not mend it
            points += [corner for corner in corners if abs(crs.east_first(corner)[1]) > 90 + max(pixel, 1)]
    beyond = (point for point in points if abs(crs.east_first(point)[1]) > 90 + TOLERANCE * pixel)
    return next((f"the position {show(point)} has a latitude beyond 90 degrees" for point in beyond), None)


def _against_envelope(image: CoverageImage, crs: Crs) -> str | None:
    point, envelope = _first_point(image), image.envelope
    if envelope is None:  # a collection's envelope counts if it is in the same CRS
        around = image.coverage.envelopes_around()
        envelope = next((e for e in around if parse_srs_name(e.srs_name or "").epsg == crs.epsg), None)
    corners = envelope and envelope.corners
    if not point or not corners:
        return None
    if not _in_envelope(point, corners, crs) and _in_envelope(point[::-1], corners, crs):
        return f"the grid starts at {show(point)}, which lies in the envelope {envelope} only when swapped"
    return None


def _in_envelope(point: Pair, corners: Sequence[Pair], crs: Crs) -> bool:
    for axis in (0, 1):
        span, offset = corners[1][axis] - corners[0][axis], point[axis] - corners[0][axis]
        if crs.is_longitude(axis):
            span = span + 360 if span < 0 else span
            offset = wrap(offset - span / 2) + span / 2
        if not -span / 10 <= offset <= span * 1.1:  # an origin that is a little off is another fault
            return False
    return True


def _against(records: Iterable[Record], image: CoverageImage, crs: Crs) -> str | None:
    corners = image.envelope and image.envelope.corners
    point = _first_point(image) or (corners and corners[0])
    if not point:
        return None
    for extent in filter(None, map(stated_extent, records)):
        if not extent.holds(*crs.to_degrees([point])) and extent.holds(*crs.to_degrees([point[::-1]])):
            return f"the position {show(point)} lies in the metadata's extent ({extent}) only when swapped"
    return None
