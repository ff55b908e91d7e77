"""How a metadata record's extent lies to the coverages that it describes."""

from collections.abc import Sequence
from functools import reduce
from typing import get_args

from gmljp2_reference.gml.placed import Placed
from gmljp2_reference.metadata.extent import Extent, Relation
from gmljp2_reference.metadata.record import Record

_DATUM_SHIFT = 0.005  # degrees; ISO 19115 does not say which datum a bounding box is in


def footprint(coverages: Sequence[Placed]) -> Extent | None:
    """None unless every coverage can be put on the globe. The slack is about a pixel."""
    extents = [_footprint(placed) for placed in coverages]
    known = [extent for extent in extents if extent]
    return reduce(Extent.union, known) if known and len(known) == len(extents) else None


def _footprint(placed: Placed) -> Extent | None:
    if placed.crs is None or not placed.outline:
        return None
    degrees = placed.crs.to_degrees(placed.outline)
    extent = Extent.around(degrees)
    if extent is None:
        return None
    west, east = extent.west, extent.east
    if placed.crs.geographic and placed.frame is None and not placed.grid_points:
        # An envelope's own sides, which may be over 180 degrees apart.
        west, east = degrees[0][0], degrees[-1][0]
        east += 360 * (east < west)
    pixel = max(east - west, extent.north - extent.south) / max(placed.image_size or (100,))
    shift = 0.0 if placed.crs.name.startswith(("WGS 84", "ETRS89")) else _DATUM_SHIFT
    return Extent(west, east, extent.south, extent.north, pixel + shift)


def stated_extent(record: Record) -> Extent | None:
    extents = [stated.extent for stated in record.extents if stated.extent]
    return reduce(Extent.union, extents) if extents else None


def extent_relation(record: Record, coverages: Sequence[Placed]) -> Relation | None:
    """The kindest reading: of each of the record's extents, and of all together. None if either side has none."""
    whole, covered = stated_extent(record), footprint(coverages)
    if whole is None or covered is None:
        return None
    candidates = (whole, *(stated.extent for stated in record.extents if stated.extent))
    return min((extent.relation(covered) for extent in candidates), key=get_args(Relation).index)
