"""Reads the name of a CRS in GML: a code, or a link to a definition."""

from dataclasses import replace

from gmljp2_reference.geo.crs import USER_DEFINED, Crs, crs_named, epsg_crs, parse_srs_name
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.geo.units import Unit, unit_named
from gmljp2_reference.gml import namespaces
from gmljp2_reference.io.links import target_of
from gmljp2_reference.io.xml import Element, child, children, local_name, namespace_of, text_of


def stated_crs(text: str, at: Element) -> StatedCrs:
    """What an srsName or a referenceFrame at this element names. A vertical CRS of the producer's own is 32767."""
    name = parse_srs_name(text)
    target = target_of(text, at) if name.form == "definition" else None
    if target is None or not is_crs_definition(target):
        crs = crs_named(name)
        return StatedCrs(text, at, crs.epsg if crs else name.epsg, crs)
    crs = defined_crs(target)
    own_code = USER_DEFINED if local_name(target) == "VerticalCRS" else None
    return StatedCrs(text, at, crs.epsg if crs else own_code, crs, target)


def is_crs_definition(element: Element) -> bool:
    name = local_name(element)
    return namespace_of(element) in namespaces.GML and name.endswith("CRS") and name[0].isupper()


def defined_crs(definition: Element) -> Crs | None:
    """The EPSG system that the definition says it is. Axes that it spells out prevail over the register's."""
    names = [*children(definition, "identifier"), *children(child(definition, "srsID"), "name")]
    spellings = (
        spelt for name in names for spelt in (text_of(name), f"{name.get('codeSpace', '')}:{text_of(name)}")
    )
    code = next((code for spelt in spellings if (code := parse_srs_name(spelt).epsg)), None)
    crs = None if code is None else epsg_crs(code)
    own_system = next((part for part in children(definition) if local_name(part).endswith("CS")), None)
    first_axis = None if own_system is None else next(own_system.iter("{*}axisDirection"), None)
    if crs is None or first_axis is None:
        return crs
    return replace(crs, north_first=text_of(first_axis).lower() in ("north", "south"))


def measures_depth(vertical: StatedCrs) -> bool | None:
    """None where neither its definition nor the register tells."""
    if vertical.definition is not None and (directions := list(vertical.definition.iter("{*}axisDirection"))):
        return text_of(directions[-1]).lower() == "down"
    return vertical.crs.points_down if vertical.crs else None


def defined_unit(vertical: StatedCrs) -> Unit | None:
    """That of a definition's own axis."""
    axes = () if vertical.definition is None else vertical.definition.iter("{*}CoordinateSystemAxis")
    return next((unit_named(text) for axis in axes for k, text in axis.items() if k.endswith("uom")), None)
