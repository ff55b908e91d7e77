"""The fields of a coverage's rangeType (SWE Common 2.0)."""

from dataclasses import dataclass

from gmljp2_reference.gml.namespaces import HREF
from gmljp2_reference.gml.numbers import Numbers, parse_numbers
from gmljp2_reference.gml.references import content_of
from gmljp2_reference.io.xml import Element, child, children, local_name, text_of

FLOAT_VALUE_SPACE = "#FLOAT_VALUE_SPACE"


@dataclass(frozen=True, slots=True)
class NilValue:
    """`nested_rightly` is whether it stands in nilValues/NilValues, directly under the field's component."""

    element: Element
    text: str
    reason: str | None
    nested_rightly: bool


@dataclass(frozen=True, slots=True)
class Field:
    """`component` is the field's swe:Quantity, swe:Count or the like; `kind` is that local name."""

    element: Element
    name: str
    component: Element | None
    kind: str | None
    uom: Element | None
    reference_frame: str | None
    nil_values: tuple[NilValue, ...]
    intervals: tuple[Numbers, ...]
    constraint_href: str | None

    @property
    def holds_floats(self) -> bool:
        """ESM's way to say that the bits of the samples are those of IEEE floats."""
        return (self.constraint_href or "").strip() == FLOAT_VALUE_SPACE


def parse_fields(range_type: Element | None) -> tuple[Field, ...]:
    return tuple(_fields(content_of(range_type, "DataRecord")))


def _fields(record: Element | None) -> list[Field]:
    fields = []
    for element in children(record, "field"):
        if (inner := child(element, "DataRecord")) is not None:
            fields += _fields(inner)
        else:
            fields.append(_field(element, content_of(element)))
    return fields


def _field(element: Element, component: Element | None) -> Field:
    constraint = child(component, "constraint")
    intervals = children(child(constraint, "AllowedValues"), "interval")
    lists = (content_of(holder, "NilValues") for holder in children(component, "nilValues"))
    nested = dict.fromkeys(nil for listed in lists for nil in children(listed, "nilValue"))
    nil_values = nested | dict.fromkeys(element.iter("{*}nilValue"))
    return Field(
        element,
        element.get("name", ""),
        component,
        None if component is None else local_name(component),
        child(component, "uom"),
        None if component is None else component.get("referenceFrame"),
        tuple(NilValue(nil, text_of(nil), nil.get("reason"), nil in nested) for nil in nil_values),
        tuple(parse_numbers(interval, text_of(interval)) for interval in intervals),
        None if constraint is None else constraint.get(HREF),
    )
