"""What Elevation asks of a grid coverage's range type (5.5.1.2.3 and 5.5.1.2.4)."""

import re

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.editions import by_edition
from gmljp2_reference.engine.findings import Checks, fail, held, warn
from gmljp2_reference.geo.units import SI_LENGTHS
from gmljp2_reference.gml.coverage import Coverage, theme_property
from gmljp2_reference.gml.range_type import Field
from gmljp2_reference.io.links import link_of
from gmljp2_reference.io.xml import Element, text_of
from gmljp2_reference.model.dataset.units import is_si

_PROPERTIES = {"height", "depth"}
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+")
_FLOAT = re.compile(r"[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|nan|inf)", re.IGNORECASE | re.ASCII)


def describes_one_elevation(delivery: Delivery, coverage: Coverage) -> Checks:
    """Under the current edition only, since this clause of 3.0 is not at hand. Other rules miss absent fields."""
    return by_edition(delivery, lambda edition: _range_type(coverage) if edition.is_current else ())


def property_type(coverage: Element) -> str | None:
    """`height` or `depth`, as text up to el-cov 4.0 and as a reference from 5.0."""
    holder = theme_property(coverage, "propertyType")
    stated = (link_of(holder) or text_of(holder)).rpartition("/")[2]
    return stated if stated in _PROPERTIES else None


def is_float(text: str) -> bool:
    return _FLOAT.fullmatch(text) is not None


def _range_type(coverage: Coverage) -> Checks:
    if count := len(coverage.fields):
        message = f"the range type has {count} fields, expected only one, for the elevation"
        yield count == 1 or fail("several-fields", message, coverage.range_type)
    for field in coverage.fields:
        if field.component is not None:
            message = f"the field {field.name!r} is a swe:{field.kind}, expected a swe:Quantity"
            yield field.kind == "Quantity" or warn("field-not-quantity", message, field)
            yield from _unit(field)
            yield from _nil_values(field)
            yield from _definition(field, field.component, property_type(coverage.element))


def _unit(field: Field) -> Checks:
    found = f"the unit of {field.name!r} is {field.unit_text!r}"
    if not field.unit_text:
        yield fail(
            "unit-missing", f"the field {field.name!r} has no unit, expected a swe:uom such as 'm'", field
        )
    elif field.unit in SI_LENGTHS:
        yield held()
    elif field.unit or is_si(field.unit_text) is False:
        yield fail("unit-not-si", f"{found}, expected an SI unit of length such as 'm'", field.uom)
    else:
        yield warn("unit-unknown", f"{found}, which is not known as an SI unit of length", field.uom)


def _nil_values(field: Field) -> Checks:
    for nil in field.nil_values:
        found = f"the nil value {nil.text[:40]!r} of {field.name!r}"
        yield is_float(nil.text) or fail(
            "nil-value-not-float", f"{found} is not a floating-point number", nil
        )
        yield bool((nil.reason or "").strip()) or fail("nil-reason-missing", f"{found} gives no reason", nil)


def _definition(field: Field, quantity: Element, stated: str | None) -> Checks:
    definition = quantity.get("definition", "").strip()
    if not (definition and stated):
        return
    term = re.split("[/:#]", definition.rstrip("/"))[-1]
    named = _PROPERTIES.intersection(word.lower() for word in _WORD.findall(term))
    found = f"the definition of {field.name!r} is {definition!r}"
    if named:
        yield stated in named or fail(
            "definition-differs", f"{found}, but propertyType is {stated}", quantity
        )
    else:
        yield warn("definition-without-term", f"{found}, expected a name with the term {stated!r}", quantity)
