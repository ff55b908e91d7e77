"""How a metadata record's extent lies to the coverages that it describes."""

from collections.abc import Sequence
from functools import reduce
from typing import get_args

from gmljp2_reference.geo.extent import Extent, Relation
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model.coverage_image import CoverageImage


def footprint(coverages: Sequence[CoverageImage]) -> Extent | None:
    """None unless every coverage can be put on the globe. The slack is about a pixel."""
    extents = [image.footprint for image in coverages]
    known = [extent for extent in extents if extent]
    return reduce(Extent.union, known) if known and len(known) == len(extents) else None


def stated_extent(record: Record) -> Extent | None:
    extents = [stated.extent for stated in record.extents if stated.extent]
    return reduce(Extent.union, extents) if extents else None


def extent_relation(record: Record, coverages: Sequence[CoverageImage]) -> Relation | None:
    """The kindest reading: of each of the record's extents, and of all together. None if either side has none."""
    whole, covered = stated_extent(record), footprint(coverages)
    if whole is None or covered is None:
        return None
    candidates = (whole, *(stated.extent for stated in record.extents if stated.extent))
    return min((extent.relation(covered) for extent in candidates), key=get_args(Relation).index)
