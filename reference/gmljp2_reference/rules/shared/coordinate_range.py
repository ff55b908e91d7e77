"""Whether coordinates can be those of their CRS: what is no place on Earth fails, and a far-off place warns."""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import cos, hypot, inf, isfinite, radians

from gmljp2_reference.engine.findings import Check, Checks, Place, fail, held, made_once, warn
from gmljp2_reference.geo.affine import show, wrap
from gmljp2_reference.geo.crs import Crs, Pair
from gmljp2_reference.geo.georeference import Georeference
from gmljp2_reference.geo.units import unit_named
from gmljp2_reference.gml.coverage import Envelope
from gmljp2_reference.model.coverage_image import CoverageImage

_BEYOND_ANY_MAP = 1e8  # the greatest false easting in the register is 64,500,000
_KM_PER_DEGREE = 111.2
# Countries stretch one UTM zone over all their land, and use a continent's datum on its islands.
_FAR_KM = {"projected": 1000, "geographic": 2000}


def tags_in_range(tags: Georeference) -> Checks:
    """What GeoTIFF or GeoJP2 says: an affine grid, or tie points."""
    if (crs := tags.crs) is None or crs.kind == "other":
        return
    if affine := tags.affine:
        yield _placed(affine.corners(), crs, _row_height(tags) / 2, tags.at)
    elif isinstance(tags.grid, tuple):
        yield _placed([crs.east_first(point.position) for point in tags.grid], crs, 0, tags.at)


@made_once
def coverage_in_range(image: CoverageImage) -> Checks:
    """The grid, of any type, and each envelope in its own CRS. Only the first finding is given."""
    return islice(_of_coverage(image), 1)


def _of_coverage(image: CoverageImage) -> Iterator[Check]:
    """The impossible envelopes, and then one check of where the coverage lies."""
    grid, row = image.coverage.grid, _row_height(image.georeference)
    origin = grid and grid.origin and grid.origin.pair
    points = image.grid_points or ([origin] if origin else [])
    placed = [_placed(points, image.crs, row / 2, grid)] if points and image.crs else []
    for envelope in image.coverage.envelopes_around():
        if (crs := _crs_of(envelope, image)) and crs.kind != "other" and (corners := envelope.corners):
            slack = max(row, 1)  # it may run around the outer edges, and be rounded outwards
            yield from filter(None, [_impossible(corners, crs, slack, envelope)])
            placed = placed or [_placed(corners, crs, slack, envelope)]
    yield from placed


def _crs_of(envelope: Envelope, image: CoverageImage) -> Crs | None:
    return image.crs if envelope is image.coverage.envelope and not envelope.srs_name else envelope.crs


def _row_height(stated: Georeference) -> float:
    affine = stated.on_map()
    return abs(affine.column[1]) + abs(affine.row[1]) if affine else 0.0


def _placed(points: Sequence[Pair], crs: Crs, slack: float, at: Place) -> Check:
    places = _on_the_globe(points, crs)
    if impossible := _impossible(points, crs, slack, at, places):
        return impossible
    if crs.area is None or not crs.is_computable:
        return held()
    if not (distance := min(_km_from(crs.area, place) for place in places)):
        return held()
    found = f"the position {show(points[0])} lies {distance:.0f} km outside the area of use of {_named(crs)}"
    if distance > _FAR_KM[crs.kind]:
        message = f"{found}: the code may be wrong, or the order, which is {crs.axis_order}"
        return warn("axes-outside-area", message, at)
    in_degrees = not crs.geographic and all(abs(value) <= 180 for value in points[0])
    return not in_degrees or warn("axes-outside-area", f"{found}: it may be in degrees", at)


def _on_the_globe(points: Sequence[Pair], crs: Crs) -> list[Pair]:
    return crs.to_degrees([*points, _middle(points)])


def _impossible(
    points: Sequence[Pair], crs: Crs, slack: float, at: Place, places: Sequence[Pair] = ()
) -> Check | None:
    """`places` are the points `_on_the_globe`, if the caller has them."""
    if (why := _why_nowhere(points, crs, slack, places)) is None:
        return None
    if _why_nowhere([point[::-1] for point in points], crs, slack) is None and crs.geographic:
        return fail("axes-swapped", f"{why}; EPSG:{crs.epsg} has the order {crs.axis_order}", at)
    return fail("axes-out-of-range", f"{why}, which is no place in {_named(crs)}", at)


def _why_nowhere(points: Sequence[Pair], crs: Crs, slack: float, places: Sequence[Pair] = ()) -> str | None:
    """Longitudes may count to 360, and run on across the antimeridian. A map's corners may be empty."""
    middle = _middle(points)
    if not crs.geographic:
        is_on_map = max(map(abs, middle)) <= _BEYOND_ANY_MAP and (
            not crs.is_computable or any(isfinite(sum(p)) for p in places or _on_the_globe(points, crs))
        )
        return None if is_on_map else f"the centre is {show(middle)}"
    degrees = float(unit.size) if (unit := unit_named(crs.unit)) else 1.0
    for point in points:
        if (abs(crs.east_first(point)[1]) - slack) * degrees > 90:
            return f"the position {show(point)} has a latitude beyond 90 degrees"
    is_beyond = abs(crs.east_first(middle)[0]) * degrees > 360
    return f"the centre {show(middle)} has a longitude beyond 360 degrees" if is_beyond else None


def _middle(points: Sequence[Pair]) -> Pair:
    first, second = (sum(value / len(points) for value in axis) for axis in zip(*points, strict=True))
    return first, second


def _km_from(area: tuple[float, float, float, float], place: Pair) -> float:
    """Roughly. The area's east is below its west if it crosses the antimeridian."""
    (west, south, east, north), (longitude, latitude) = area, place
    if not isfinite(longitude + latitude):
        return inf
    half = (east - west + 360 * (east < west)) / 2
    across = max(abs(wrap(longitude - west - half)) - half, 0) * cos(radians(latitude))
    return hypot(across, max(south - latitude, latitude - north, 0)) * _KM_PER_DEGREE


def _named(crs: Crs) -> str:
    return f"EPSG:{crs.epsg} ({crs.name})"
