"""Where a delivery's images lie on the globe, as they state it: a misplaced image stays misplaced."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from math import isfinite

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.companions import takes_coverage_documents
from gmljp2_reference.geo.affine import AffineGrid, wrap
from gmljp2_reference.geo.crs import Crs, Pair
from gmljp2_reference.geo.georeference import Georeference
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import embedded_images
from gmljp2_reference.model.raster import Raster, first_codestream, first_raster
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.results import Footprint

_STRAIGHT = 1.0  # degrees, up to which a side needs no points between its corners
_STEPS = 16
_DECIMALS = 7  # about a centimetre
_PAST_A_POLE = 91  # the edge of a pixel that is centred on one


def footprints(delivery: Delivery) -> tuple[Footprint, ...]:
    """One for each image that has a place, from the first of its sources that gives one."""
    found = (next(filter(None, map(_footprint, sources)), None) for sources in _sources(delivery))
    return tuple(dict.fromkeys(filter(None, found)))


def judged_raster(delivery: Delivery) -> Raster:
    """Without a coverage document, unless the profile takes one."""
    return (first_raster if takes_coverage_documents(delivery.profile) else first_codestream)(delivery)


def _sources(delivery: Delivery) -> Iterator[list[Georeference]]:
    with suppress(NotApplicable, NotChecked):
        raster = judged_raster(delivery)
        yield [*map(_as_meant, filter(None, (raster.external, raster.embedded))), *raster.tags]
        if raster.format != "jpeg2000":
            return
    yield from ([_as_meant(image)] for image in embedded_images(delivery) if image.codestream != 0)


def _as_meant(image: CoverageImage) -> Georeference:
    """As `info` reads it."""
    is_swapped = image.affine is not None and image.declares_swapped_axes
    return replace(image.georeference, east_first=True) if is_swapped else image.georeference


def _footprint(stated: Georeference) -> Footprint | None:
    if stated.crs is None:
        return None
    if stated.affine:
        outline = _outline(stated.affine, stated.crs)
    elif stated.extents:
        box = stated.extents[0]
        corners = [(box.west, box.north), (box.east, box.north), (box.east, box.south), (box.west, box.south)]
        outline = _along(corners) if _is_large(corners) else corners
    else:
        return None
    if not all(isfinite(x) and abs(y) <= _PAST_A_POLE for x, y in outline):
        return None
    return Footprint(stated.source, stated.crs.epsg, _continuous(outline))


def _outline(grid: AffineGrid, crs: Crs) -> list[Pair]:
    first, second, third, fourth = grid.corners(0.5)
    corners = [first, second, fourth, third]
    outline = crs.to_degrees(corners)
    if not _is_large(outline):
        return outline
    outline = crs.to_degrees(_along(corners))
    if crs.geographic:
        return outline
    points = []
    for index, (longitude, latitude) in enumerate(outline):  # a pole takes its neighbours' longitudes
        beside = (outline[index - 1][0], outline[(index + 1) % len(outline)][0])
        points += [(x, latitude) for x in (beside if 90 - abs(latitude) < 1e-9 else (longitude,))]
    return points


def _is_large(corners: Sequence[Pair]) -> bool:
    return any(max(values) - min(values) > _STRAIGHT for values in zip(*corners, strict=True))


def _along(corners: Sequence[Pair]) -> list[Pair]:
    sides = zip(corners, (*corners[1:], corners[0]), strict=True)
    shares = [step / _STEPS for step in range(_STEPS)]
    return [(a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t) for a, b in sides for t in shares]


def _continuous(outline: Sequence[Pair]) -> tuple[Pair, ...]:
    points, east = [], 0.0
    for longitude, latitude in outline:
        east += wrap(longitude - east)
        points.append((round(east, _DECIMALS), round(max(-90.0, min(latitude, 90.0)), _DECIMALS)))
    return tuple(points)
