"""The last column of Appendices A.2 and A.3: a metadata record against the file."""

from dataclasses import replace
from math import hypot, isclose, isfinite

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.geo.affine import AffineGrid, describe_shift, wrap
from gmljp2_reference.geo.crs import Crs, Pair, same_horizontal_crs
from gmljp2_reference.geo.units import unit_named
from gmljp2_reference.gml.grid import position_of
from gmljp2_reference.gml.numbers import parse_numbers, show
from gmljp2_reference.io.xml import Element, child, text_of
from gmljp2_reference.metadata.record import Record, value_of
from gmljp2_reference.model.elevation import Surface
from gmljp2_reference.model.vertical import (
    ALLOWED,
    USER_DEFINED,
    StatedSystems,
    VerticalCrs,
    stated_systems,
    vertical_crs,
)
from gmljp2_reference.rules.findings import fail, not_checked, warn
from gmljp2_reference.rules.shared.extents import extent_agrees

_AXES = ("column", "row")
_ROUNDING = 0.01  # of a resolution, which is commonly given to three digits
_ROUNDED_POSITION = 0.1  # posts


def records_agree(surface: Surface) -> Checks:
    """A record of several surfaces has no one grid to compare. One that is overruled may be silent, but not differ."""
    for record, _ in surface.records:
        yield from _names_both_systems(surface, record)
    for record, alone in (*surface.records, *surface.overruled_records):
        yield from _systems_agree(surface, stated_systems(record))
        if not alone:
            continue
        yield from _dimensions(surface, record)
        for point in record.all("spatialRepresentationInfo/*/cornerPoints/Point")[:1]:
            yield from _first_corner(surface, point)
        if surface.file.version == "1.0":  # for version 2 this is DGIWG-E.2.2
            yield from extent_agrees(record, [surface.image])


def _vertical_systems(surface: Surface) -> list[VerticalCrs]:
    frames = (band.field.reference_frame for band in surface.bands if band.field)
    return [crs for text in frames if text and (crs := vertical_crs(text, surface.file.target)).epsg]


def _names_both_systems(surface: Surface, record: Record) -> Checks:
    systems, crs, named = stated_systems(record), surface.image.crs, _vertical_systems(surface)
    lacks = "the metadata's referenceSystemInfo has no URI or EPSG code for the"
    if crs and not systems.horizontal and not _in_three_dimensions(crs, systems):
        yield fail(f"{lacks} horizontal CRS, EPSG:{crs.epsg}", at=record)
    if systems.vertical:
        if surface.file.version == "1.0" and not named and ALLOWED.keys().isdisjoint(systems.vertical):
            code, element = next(iter(systems.vertical.items()))
            yield warn(
                f"the vertical CRS EPSG:{code} is not among those that Appendix A.3 allows", at=element
            )
    elif not systems.others or any(vertical.epsg != USER_DEFINED for vertical in named):
        yield fail(f"{lacks} vertical CRS{f', {named[0]}' if named else ''}", at=record)
    elif not named:
        yield warn("the metadata names its vertical CRS by no EPSG code", at=systems.others[0])


def _in_three_dimensions(crs: Crs, systems: StatedSystems) -> bool:
    """EPSG:4979 is EPSG:4326 with a height, and so gives both systems."""
    return crs.epsg in (4326, 4979) and 4979 in systems.vertical


def _systems_agree(surface: Surface, systems: StatedSystems) -> Checks:
    crs = surface.image.crs
    if crs and not any(same_horizontal_crs(code, crs.epsg) for code in systems.horizontal):
        for code, element in systems.horizontal.items():
            yield fail(
                f"the metadata's horizontal CRS is EPSG:{code}, but the file's is EPSG:{crs.epsg}", at=element
            )
    for code, element in list(systems.vertical.items())[:1]:
        for named in (named for named in _vertical_systems(surface) if named.epsg not in systems.vertical):
            yield fail(
                f"the metadata's vertical CRS is EPSG:{code}, but the range type has {named}", at=element
            )


def _dimensions(surface: Surface, record: Record) -> Checks:
    dimensions = record.all("spatialRepresentationInfo/*/axisDimensionProperties/*")
    by_name = {value_of(child(dimension, "dimensionName")): dimension for dimension in dimensions}
    if dimensions and not by_name.keys() >= set(_AXES):
        yield warn(
            f"the metadata's grid has the dimensions {list(by_name)}, expected {list(_AXES)}",
            at=dimensions[0],
        )
        return
    size, affine = surface.image.image_size, surface.image.affine
    for axis, name in enumerate(_AXES if dimensions else ()):
        stated = value_of(child(by_name[name], "dimensionSize"))
        if size and stated and stated.lstrip("+0") != str(size[axis]):
            yield fail(
                f"the metadata gives {stated!r} {name}s, but the file has {size[axis]}", at=by_name[name]
            )
        if affine and (measure := child(by_name[name], "resolution", "*")) is not None:
            yield from _resolution(surface, name, measure, hypot(*(affine.column, affine.row)[axis]))


def _resolution(surface: Surface, name: str, measure: Element, spacing: float) -> Checks:
    """A length for a grid in degrees is nominal, and is not compared."""
    own = surface.image.crs and unit_named(surface.image.crs.unit)
    unit, values = unit_named(measure.get("uom", "")), parse_numbers(measure, text_of(measure)).values
    if own is None or unit is None or unit.kind != own.kind:
        return
    if len(values) != 1 or not isclose(abs(values[0]) * (unit.size / own.size), spacing, rel_tol=_ROUNDING):
        found = f"the metadata's {name} resolution is {text_of(measure)!r} {unit.symbol}"
        yield fail(f"{found}, but the file's offset vector is {spacing:.9g} {own.symbol} long", at=measure)


def _first_corner(surface: Surface, point: Element) -> Checks:
    affine, own, numbers = surface.image.affine, surface.image.crs, position_of(point)
    if affine is None:
        return
    if numbers is None or numbers.pair is None:
        cause = f": {numbers.shortfall()}" if numbers else ""
        yield fail(f"the metadata's first corner point has no readable position{cause}", at=point)
        return
    name = point.get("srsName") or numbers.element.get("srsName")
    crs = own if name is None else surface.file.crs_of(name)
    candidates = [numbers.pair] if name else [numbers.pair, numbers.pair[::-1]]  # no CRS, so no axis order
    if name and (crs is None or own is None):
        yield not_checked(f"the first corner point's CRS {name!r} cannot be related to the file's", at=point)
        return
    if crs and own and crs != own:
        affine = _in_degrees(
            affine, own.to_degrees([affine.origin, affine.position(1, 0), affine.position(0, 1)])
        )
        candidates = crs.to_degrees(candidates)
    if not all(map(isfinite, candidates[0])):
        yield fail(f"the metadata's first corner point {show(numbers.pair)} is not on the globe", at=point)
        return
    shifts = (affine.pixels_from(replace(affine, origin=pair)) for pair in candidates)
    shift = min(shifts, key=lambda shift: hypot(*shift))
    if difference := describe_shift(shift):
        found = f"the metadata's first corner point is {show(numbers.pair)}"
        yield (warn if hypot(*shift) < _ROUNDED_POSITION else fail)(
            f"{found}, but the file's origin is {surface.image.grid.origin}: they differ by {difference}",
            at=point,
        )


def _in_degrees(affine: AffineGrid, points: list[Pair]) -> AffineGrid:
    origin, *neighbours = points
    column, row = ((wrap(east - origin[0]), north - origin[1]) for east, north in neighbours)
    return replace(affine, origin=origin, column=column, row=row)
