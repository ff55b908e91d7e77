"""The one comparison of two georeferences. For each thing that both state, they agree, differ or are incomparable."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import cos, hypot, isclose, isfinite, radians
from typing import Literal, NamedTuple, TypeAlias

from gmljp2_reference.geo.affine import AffineGrid, describe_shift, show, wrap
from gmljp2_reference.geo.crs import WGS_84_ELLIPSOID, Crs, Pair, same_horizontal_crs
from gmljp2_reference.geo.extent import relation
from gmljp2_reference.geo.georeference import Corner, Georeference, Spot, StatedCrs, Unreadable
from gmljp2_reference.geo.register import may_be_newer
from gmljp2_reference.geo.spelt_crs import means
from gmljp2_reference.geo.units import Unit, unit_named

Aspect: TypeAlias = Literal["crs", "vertical", "position", "dimensions", "corner", "extent"]
ASPECTS: tuple[Aspect, ...] = ("crs", "vertical", "position", "dimensions", "corner", "extent")

_ROUNDED_SPACING = 0.01  # of a resolution, which is commonly given to three digits
_NOMINAL_SPACING = 2  # times more or less, which is as far as rounding to one digit can go
_METRES_IN_A_DEGREE = 111_200
_ROUNDED_CORNER = 0.1  # pixels
_WGS_84_HEIGHT = 4979


class Comparison(NamedTuple):
    """One answer. Unless the two agree, it has the code and the message of a finding."""

    answer: Literal["agree", "differ", "incomparable"]
    code: str = ""
    message: str = ""
    at: Spot = None


Comparisons: TypeAlias = Iterator[Comparison]
_AGREE = Comparison("agree")


def compare(own: Georeference, other: Georeference, aspects: Sequence[Aspect] = ASPECTS) -> Comparisons:
    """How `other` stands to `own`, which is taken to be right. Numbers in different CRSs are not compared."""
    systems = list(_horizontal(own, other)) if "crs" in aspects else []
    yield from systems
    if "vertical" in aspects:
        yield from _vertical(own, other)
    if "position" in aspects and all(one.answer != "differ" for one in systems):
        yield from _position(own, other)
    if "dimensions" in aspects:
        yield from _dimensions(own, other)
    if "corner" in aspects and other.corner and own.affine:
        yield _corner(own, own.affine, other.corner)
    if "extent" in aspects and other.lists_alternatives and (other.extents or other.excluded):
        yield _extent(own, other)


def _horizontal(own: Georeference, other: Georeference) -> Comparisons:
    """Each name in GML is compared, since a reader may go by any of them. Axis order and height are left aside."""
    theirs = {one.epsg or one.text: one for one in reversed(other.horizontal)}.values()
    if not other.lists_alternatives:
        mine = {one.epsg or one.text: one for one in own.horizontal}.values()
        yield from (_same_crs(own, one, other, stated) for one in mine for stated in theirs)
    elif own.crs and (known := [stated for stated in theirs if stated.crs] or list(theirs)):
        same = (stated for stated in known if stated.epsg and same_horizontal_crs(stated.epsg, own.crs.epsg))
        newer = (stated for stated in theirs if may_be_newer(stated.epsg))
        best = next(same, None) or next(newer, known[-1])
        yield _same_crs(own, StatedCrs.coded(own.crs.epsg, own.at), other, best)


def _same_crs(own: Georeference, mine: StatedCrs, other: Georeference, theirs: StatedCrs) -> Comparison:
    if mine.epsg and theirs.epsg and same_horizontal_crs(mine.epsg, theirs.epsg):
        return _AGREE
    if mine.definition is not None and mine.definition is theirs.definition:
        return _AGREE
    found = f"{other.source} has {theirs}, but {own.source} has {mine}"
    spelt, named = (mine.spelt, theirs.crs) if mine.spelt and theirs.crs else (theirs.spelt, mine.crs)
    if is_same := (means(spelt, named.epsg) if spelt and named else None):
        return _AGREE
    are_codes = mine.epsg and theirs.epsg and not (may_be_newer(mine.epsg) or may_be_newer(theirs.epsg))
    if is_same is False or (are_codes and (theirs.crs or not other.lists_alternatives)):
        return Comparison("differ", "crs-differs", found, theirs.at)
    return Comparison(
        "incomparable", "crs-incomparable", f"{found}, and the two cannot be compared", theirs.at
    )


def _vertical(own: Georeference, other: Georeference) -> Comparisons:
    """Bands may differ in their vertical CRS, so one source may name more of them than the other."""
    if not own.vertical or not other.vertical:
        return
    mine, theirs = (
        {_WGS_84_HEIGHT if one.epsg == WGS_84_ELLIPSOID else one.epsg: one for one in source.vertical}
        for source in (own, other)
    )
    stated = next((one for code, one in theirs.items() if code not in mine), other.vertical[0])
    expected = next((one for code, one in mine.items() if code not in theirs), own.vertical[0])
    found = f"the vertical CRS of {other.source} is {stated}, but {own.source} has {expected}"
    if all(one.has_another_unit_than(two) for one in own.vertical for two in other.vertical):
        yield Comparison("differ", "vertical-crs-differs", found, stated.at)
    elif None in mine or None in theirs:
        message = f"{found}, and the two cannot be compared"
        yield Comparison("incomparable", "vertical-crs-incomparable", message, stated.at)
    elif mine.keys() <= theirs.keys() or (theirs.keys() <= mine.keys() and not other.lists_alternatives):
        yield _AGREE
    else:
        yield Comparison("differ", "vertical-crs-differs", found, stated.at)


def _position(own: Georeference, other: Georeference) -> Comparisons:
    """A CRS that only one of the two names gives the axis order of both."""
    mine, theirs = own.on_map(other.crs), other.on_map(own.crs)
    if other.grid is None:
        return
    if broken := next((one.grid for one in (other, own) if isinstance(one.grid, Unreadable)), None):
        message = f"{other.source} cannot be compared with {own.source}: {broken.why}"
        yield Comparison("incomparable", "position-incomparable", message, broken.at)
    elif new := next((one for one in (other, own) if _has_unknown_axes(one)), None):
        message = (
            f"{other.source} cannot be compared with {own.source}: the axes of EPSG:{new.epsg} are unknown"
        )
        yield Comparison("incomparable", "position-incomparable", message, new.at)
    elif mine is None:
        yield from _within_footprint(own, other)
    elif theirs is not None:
        answer = _grids(own, mine, other, theirs)
        if other.literal and answer == _AGREE:
            found = f"{other.source} has a negative ScaleY, so by GeoTIFF its rows run against those of {own.source}"
            answer = Comparison("differ", "scale-y-negative", f"{found}; GDAL ignores the sign", other.at)
        yield _AGREE if other.literal and _grids(own, mine, other, other.literal) == _AGREE else answer
    elif isinstance(other.grid, tuple):
        for column, row, position in other.grid:
            here = replace(mine, origin=mine.position(column, row), width=1, height=1)
            if shift := describe_shift(here.pixels_from(replace(here, origin=position))):
                found = f"a tie point of {other.source} is off {own.source} by {shift}"
                yield Comparison("differ", "tie-point-differs", found, other.at)
                return
        yield _AGREE


def _has_unknown_axes(source: Georeference) -> bool:
    return source.grid is not None and not source.east_first and may_be_newer(source.epsg)


def _within_footprint(own: Georeference, other: Georeference) -> Comparisons:
    """All that can be asked where `own` has no affine grid."""
    theirs, crs = other.on_map(own.crs), other.crs or own.crs
    point = theirs.centre if theirs else other.grid[0].position if isinstance(other.grid, tuple) else None
    if point and crs and own.extents:
        if any(extent.holds(*crs.to_degrees([crs.east_first(point)])) for extent in own.extents):
            yield _AGREE
        else:
            found = (
                f"{other.source} puts the image at {show(point)}, outside the area that {own.source} gives it"
            )
            yield Comparison("differ", "position-differs", found, other.at)


def _grids(own: Georeference, mine: AffineGrid, other: Georeference, theirs: AffineGrid) -> Comparison:
    """GML puts the origin at grid point 0 0; producers whose limits start elsewhere mostly mean the first pixel."""
    mine, theirs = (replace(g, width=max(mine.width, 2), height=max(mine.height, 2)) for g in (mine, theirs))
    shifts = [
        describe_shift(one.pixels_from(two))
        for one in dict.fromkeys((mine, replace(mine, origin=mine.position(*own.low))))
        for two in dict.fromkeys((theirs, replace(theirs, origin=theirs.position(*other.low))))
    ]
    if not all(shifts):
        return _AGREE
    found = f"{other.source} and {own.source} differ in position by {shifts[0]}"
    return Comparison("differ", "position-differs", found + _cause(mine, theirs, other.read_as), other.at)


def _cause(mine: AffineGrid, theirs: AffineGrid, read_as: str) -> str:
    others = {
        "the coordinates are not in the order of the CRS's axes": mine.swapped(),
        "the two offset vectors are exchanged": replace(mine, column=mine.row, row=mine.column),
        "the rows run in opposite directions": replace(mine, row=(-mine.row[0], -mine.row[1])),
    }
    for cause, other in others.items():
        if describe_shift(other.pixels_from(theirs)) is None:
            return f" ({cause})"
    if describe_shift(replace(mine, origin=theirs.origin).pixels_from(theirs)):
        found, expected = (f"{show(grid.column)} and {show(grid.row)}" for grid in (theirs, mine))
        return f"; its offset vectors are {found}, against {expected} (east first)"
    centre = f"{read_as and f'read as {read_as}, '}its first pixel's centre is {show(theirs.origin)}"
    return f"; {centre}, against {show(mine.origin)} (east first)"


def _dimensions(own: Georeference, other: Georeference) -> Comparisons:
    """A length for a grid in degrees is nominal, and is not compared."""
    own_unit = unit_named(own.crs.unit) if own.crs and other.dimensions else None
    for axis, count, at, spacing, unit in other.dimensions:
        name = ("column", "row")[axis]
        if own.size and count:
            found = f"{other.source} gives {count!r} {name}s, but {own.source} has {own.size[axis]}"
            is_same = count.lstrip("+0") == str(own.size[axis])
            yield _AGREE if is_same else Comparison("differ", "size-differs", found, at)
        if own.affine and own.crs and own_unit and unit and unit.kind == own_unit.kind:
            step = hypot(*(own.affine.column, own.affine.row)[axis])
            found = f"the {name} resolution in {other.source} is {spacing!r} {unit.symbol}"
            found += f", but the offset vector of {own.source} is {step:.9g} {own_unit.symbol} long"
            stated = _magnitude(spacing) * (unit.size / own_unit.size)
            if isclose(stated, step, rel_tol=_ROUNDED_SPACING):
                yield _AGREE
            else:
                steps = _steps(own.affine, own.crs, own_unit)
                is_far = 0 < stated < min(steps) / _NOMINAL_SPACING or stated > max(steps) * _NOMINAL_SPACING
                yield Comparison(
                    "differ", "resolution-far-off" if is_far else "resolution-differs", found, at
                )


def _steps(grid: AffineGrid, crs: Crs, unit: Unit) -> list[float]:
    """All that a resolution may mean, in the unit of the CRS: the step along either axis, on the map or the ground."""
    steps = [hypot(*grid.column), hypot(*grid.row)]
    if crs.geographic:
        return steps
    (longitude, latitude), *others = crs.to_degrees([grid.origin, grid.position(1, 0), grid.position(0, 1)])
    if not all(isfinite(value) for point in ((longitude, latitude), *others) for value in point):
        return steps
    arcs = (hypot(wrap(x - longitude) * cos(radians(latitude)), y - latitude) for x, y in others)
    return [*steps, *(arc * _METRES_IN_A_DEGREE / unit.size for arc in arcs)]


def _magnitude(text: str) -> float:
    try:
        return abs(float(text))
    except ValueError:
        return float("nan")


def _corner(own: Georeference, grid: AffineGrid, corner: Corner | Unreadable) -> Comparison:
    """Against the first pixel's centre. The code tells a rounded number and another corner from a wrong place."""
    if isinstance(corner, Unreadable):
        found = f"the metadata's first corner point has no readable position{corner.why}"
        return Comparison("differ", "corner-unreadable", found, corner.at)
    found, origin = f"the metadata's first corner point is {show(corner.position)}", grid.origin
    points = [corner.position] if corner.crs else [corner.position, corner.position[::-1]]
    if corner.crs:
        if not corner.crs.crs or not own.crs:
            message = f"{found} in {corner.crs}, which cannot be related to the CRS of {own.source}"
            return Comparison("incomparable", "corner-incomparable", message, corner.at)
        if corner.crs.crs != own.crs:
            points = corner.crs.crs.to_degrees(points)
            grid = _in_degrees(grid, own.crs.to_degrees([origin, grid.position(1, 0), grid.position(0, 1)]))
    if not all(map(isfinite, points[0])):
        return Comparison("differ", "corner-differs", f"{found}, which is not on the globe", corner.at)
    shifts = sorted(
        (grid.pixels_from(replace(grid, origin=point)) for point in points), key=lambda s: hypot(*s)
    )
    if not (difference := describe_shift(shifts[0])):
        return _AGREE
    slack = 1 + max(grid.width, grid.height) / 100  # the grid is only nearly affine in another CRS
    ends = [(column, row) for column in (0, grid.width - 1) for row in (0, grid.height - 1)]
    is_another = any(hypot(s[0] - end[0], s[1] - end[1]) <= slack for s in shifts for end in ends)
    code = "rounded" if hypot(*shifts[0]) < _ROUNDED_CORNER else "not-origin" if is_another else "differs"
    found += f", but the origin of {own.source} is {show(origin)}: they differ by {difference}"
    return Comparison("differ", f"corner-{code}", found, corner.at)


def _in_degrees(grid: AffineGrid, points: list[Pair]) -> AffineGrid:
    origin, *neighbours = points
    column, row = ((wrap(east - origin[0]), north - origin[1]) for east, north in neighbours)
    return replace(grid, origin=origin, column=column, row=row)


def _extent(own: Georeference, other: Georeference) -> Comparison:
    """A wider extent contradicts nothing. A narrower one may leave out voids, and has a code of its own."""
    at = (*other.extents, *other.excluded)[0].element
    if not own.extents:
        message = f"{own.source} cannot be put on the globe, to compare it with {other.source}"
        return Comparison("incomparable", "extent-incomparable", message, at)
    how = relation(other.extents, other.excluded, own.extents)
    if how == "covers" or (how == "within" and not own.exact):
        return _AGREE
    stated, less, spanned = (
        "; ".join(map(str, some[:3])) for some in (other.extents, other.excluded, own.extents)
    )
    found = f"the extent in {other.source} is {stated or 'the globe'}{less and f', without {less}'}"
    found += f", but the coverage spans {spanned}"
    if other.partial:
        return Comparison("differ", "extent-partial", f"{found}; another part of the extent may hold it", at)
    if how == "within":
        return Comparison("differ", "extent-narrower", f"{found}, which is more", at)
    return Comparison(
        "differ", "extent-differs" if own.exact or how == "apart" else "extent-overlaps", found, at
    )
