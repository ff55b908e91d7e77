"""Reads the name of a CRS in GML: a code, or a link to a definition."""

from collections.abc import Iterable
from dataclasses import replace

from gmljp2_reference.geo.crs import USER_DEFINED, Crs, crs_named, epsg_crs, parse_srs_name
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.geo.units import Unit, unit_named
from gmljp2_reference.gml import namespaces
from gmljp2_reference.io.links import HREF, link_of, target_of
from gmljp2_reference.io.xml import Element, child, children, local_name, namespace_of, text_of

_AXIS_PROPERTIES = ("axis", "usesAxis")
_KINDS = {
    "ProjectedCRS": ("projected",),
    "GeographicCRS": ("geographic",),
    "GeodeticCRS": ("geographic", "other"),
    "GeocentricCRS": ("other",),
    "VerticalCRS": ("other",),
}


def stated_crs(text: str, at: Element) -> StatedCrs:
    """What an srsName or a referenceFrame at this element names. A vertical CRS of the producer's own is 32767."""
    name = parse_srs_name(text)
    target = target_of(text, at) if name.form == "definition" else None
    if target is None or not is_crs_definition(target):
        crs = crs_named(name)
        return StatedCrs(text, at, crs.epsg if crs else name.epsg, crs)
    return _defined(text, at, target)


def crs_in(holder: Element | None) -> StatedCrs | None:
    """The CRS to which a property such as gml:targetCRS links, or the first that it defines in place."""
    if holder is not None and (link := link_of(holder)):
        return stated_crs(link, holder)
    inner = child(holder, "*")
    return None if inner is None else _defined(text_of(child(inner, "identifier")), inner, inner)


def _defined(text: str, at: Element, target: Element) -> StatedCrs:
    crs = defined_crs(target)
    own_code = USER_DEFINED if local_name(target) == "VerticalCRS" else None
    return StatedCrs(text, at, crs.epsg if crs else own_code, crs, target)


def is_crs_definition(element: Element) -> bool:
    name = local_name(element)
    return namespace_of(element) in namespaces.GML and name.endswith("CRS") and name[0].isupper()


def claimed_crs(definition: Element) -> Crs | None:
    """The EPSG system that the definition says it is."""
    names = [*children(definition, "identifier"), *children(child(definition, "srsID"), "name")]
    spellings = (
        spelt for name in names for spelt in (text_of(name), f"{name.get('codeSpace', '')}:{text_of(name)}")
    )
    code = next((code for spelt in spellings if (code := parse_srs_name(spelt).epsg)), None)
    return None if code is None else epsg_crs(code)


def defined_crs(definition: Element) -> Crs | None:
    """The claimed system, with the axes that the definition spells out. Another kind or unit makes it none."""
    crs = claimed_crs(definition)
    if crs is None or not (differences := contradictions(definition, crs)):
        return crs
    if differences.keys() != {"axes"}:
        return None
    return replace(crs, north_first=_directions(definition)[0] in ("north", "south"))


def contradictions(definition: Element, crs: Crs) -> dict[str, str]:
    """How a definition differs from the register's CRS in its `kind`, `unit` and `axes`, as far as it states them."""
    found, name = {}, local_name(definition)
    if crs.kind not in _KINDS.get(name, (crs.kind,)):
        found["kind"] = f"it is a gml:{name}"
    unit, expected = _unit(_axes(definition)[:1]), unit_named(crs.unit)
    if unit and expected and unit != expected:
        found["unit"] = f"its unit is {unit.symbol!r}, expected {expected.symbol!r}"
    directions = _directions(definition)[: crs.axes]
    # Both axes of a polar projection point one way in the register, and east and north in many a definition.
    is_polar = len(set(crs.directions)) < crs.axes
    if not is_polar and all(directions) and directions != crs.directions[: len(directions)]:
        found["axes"] = f"its axes point {', '.join(directions)}, expected {', '.join(crs.directions)}"
    return found


def _axes(definition: Element) -> list[Element]:
    """Those of its own coordinate system, in place or behind links."""
    systems = (_content(part) for part in children(definition) if local_name(part).endswith("CS"))
    axes = [
        _content(part)
        for system in systems
        for part in children(system)
        if local_name(part) in _AXIS_PROPERTIES
    ]
    found = [axis for axis in axes if axis is not None]
    return found if len(found) == len(axes) else []


def _content(holder: Element) -> Element | None:
    link = holder.get(HREF)
    return next(iter(children(holder)), None) if link is None else target_of(link, holder)


def _directions(definition: Element) -> tuple[str, ...]:
    return tuple(text_of(child(axis, "axisDirection")).lower() for axis in _axes(definition))


def _unit(axes: Iterable[Element]) -> Unit | None:
    return next((unit_named(text) for axis in axes for k, text in axis.items() if k.endswith("uom")), None)


def measures_depth(vertical: StatedCrs) -> bool | None:
    """None where neither its definition nor the register tells."""
    if vertical.definition is not None and (directions := list(vertical.definition.iter("{*}axisDirection"))):
        return text_of(directions[-1]).lower() == "down"
    return vertical.crs.points_down if vertical.crs else None


def defined_unit(vertical: StatedCrs) -> Unit | None:
    """That of a definition's own axis."""
    return None if vertical.definition is None else _unit(vertical.definition.iter("{*}CoordinateSystemAxis"))
