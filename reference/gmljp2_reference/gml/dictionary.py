"""A CRS that a GML dictionary defines."""

from dataclasses import replace

from gmljp2_reference.geo.crs import Crs, epsg_crs, parse_srs_name
from gmljp2_reference.gml import namespaces
from gmljp2_reference.io.xml import Element, child, children, local_name, namespace_of, text_of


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
