"""The parts of a coverage that stand behind an xlink:href."""

import re

from gmljp2_reference.engine.findings import Checks, Place, fail, held, not_checked
from gmljp2_reference.gml.coverage import linked_members
from gmljp2_reference.gml.namespaces import SENSOR_ML
from gmljp2_reference.gml.range_type import FLOAT_VALUE_SPACE
from gmljp2_reference.io.links import Dangling, link_of, link_to_elsewhere, resolve
from gmljp2_reference.io.xml import Element, local_name
from gmljp2_reference.results import Finding

_COMPONENTS = "(Quantity|Count|Category|Time)(Range)?|Boolean|Text|Data(Record|Array|Choice)|Vector|Matrix"
_GRID = r"}(\w*Grid|ReferenceableGridBy\w+|Multi\w+)$"
_NO_PART_OF_A_COVERAGE = r"^(?!{http://www\.(opengis\.net/(gml|swe)|isotc211\.org))"
# The tag of each property's value.
_VALUES = {
    "domainSet": _GRID,
    "rectifiedGridDomain": _GRID,
    "gridDomain": _GRID,
    "origin": "}Point$",
    "pointProperty": "}Point$",
    "generalGridAxis": "}GeneralGridAxis$",
    "gridCRS": "CRS$",
    "sensorModel": _NO_PART_OF_A_COVERAGE,
    "sensorInstance": _NO_PART_OF_A_COVERAGE,
    "transformation": "}Transformation$",
    "concatenatedOperation": "}ConcatenatedOperation$",
    "rangeSet": r"}(File|DataBlock|ValueArray|\w+List)$",
    "coverageFunction": "}(GridFunction|IndexMap|(Coverage)?MappingRule)$",
    "rangeType": "}DataRecord$",
    "field": f"}}({_COMPONENTS})$",
    "nilValues": "}NilValues$",
    "constraint": "}Allowed(Values|Tokens|Times)$",
}
_PROPERTIES = tuple(f"{{*}}{name}" for name in _VALUES)
# Without these, nothing goes unjudged: they are never evaluated, or the check that needs them says so itself.
# The same holds for all that is inside a sensor model.
_DISPENSABLE = (
    "gridCRS",
    "sensorModel",
    "sensorInstance",
    "transformation",
    "concatenatedOperation",
    "origin",
    "pointProperty",
    "nilValues",
    "constraint",
)


def links_resolve(*parts: Element | None) -> Checks:
    """Each link in these parts, and in what they link to, names a value of the kind that its property takes."""
    pending = [part for part in parts if part is not None]
    seen = set(pending)
    for holder in (holder for part in pending for holder in part.iter(*_PROPERTIES)):
        if (link := link_of(holder)) in ("", FLOAT_VALUE_SPACE):
            continue
        name, target = local_name(holder), resolve(link, holder)
        if isinstance(target, Dangling):
            yield _dangling(holder, target)
        elif not isinstance(target, Element):
            if name not in _DISPENSABLE and next(holder.iterancestors(f"{{{SENSOR_ML}}}*"), None) is None:
                yield _elsewhere(holder)
        elif re.search(_VALUES[name], str(target.tag)):
            yield held()
            if target not in seen:
                seen.add(target)
                pending.append(target)
        else:
            message = f"{name} links to {link!r}, but a {local_name(target)} cannot be its value"
            yield fail("reference-to-other-kind", message, holder)


def members_resolve(collection: Element) -> Checks:
    """A member may be any feature, so its kind is left free."""
    for holder in linked_members(collection):
        if isinstance(target := resolve(link_of(holder), holder), Dangling):
            yield _dangling(holder, target)


def _dangling(holder: Element, target: Dangling) -> Finding:
    message = f"{local_name(holder)} links to {link_of(holder)!r}, but {target.why}"
    return fail("reference-dangling", message, holder)


def missing(holder: Element | None, code: str, message: str, at: Place) -> Finding:
    """A property lacks its value. That is no failure if it links to a document that is not at hand."""
    return _elsewhere(holder) if holder is not None and link_to_elsewhere(holder) else fail(code, message, at)


def _elsewhere(holder: Element) -> Finding:
    message = f"{local_name(holder)} links to {link_of(holder)!r}, which is not at hand or cannot be read"
    return not_checked("part-elsewhere", message, holder)
