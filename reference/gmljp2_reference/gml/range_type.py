"""The fields of a coverage's rangeType (SWE Common 2.0)."""

from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.geo.units import Unit, unit_named
from gmljp2_reference.gml.dictionary import stated_crs
from gmljp2_reference.gml.numbers import Numbers, parse_numbers
from gmljp2_reference.io.links import HREF, content_of, link_of
from gmljp2_reference.io.xml import Element, child, children, local_name, text_of
from gmljp2_reference.limits import XML_DEPTH

FLOAT_VALUE_SPACE = "#FLOAT_VALUE_SPACE"


@frozen
class NilValue:
    """A swe:nilValue. It is `nested_rightly` in nilValues/NilValues, directly under the field's component."""

    element: Element
    text: str
    reason: str | None
    nested_rightly: bool


@frozen
class Field:
    """One band. `component` is its swe:Quantity, swe:Count or the like; `kind` is that local name."""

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

    @property
    def nil_holder(self) -> Element | None:
        """Its swe:nilValues."""
        return next((self.element if self.component is None else self.component).iter("{*}nilValues"), None)

    @property
    def unit_text(self) -> str:
        """What its swe:uom says; empty if it says nothing."""
        return "" if self.uom is None else (self.uom.get("code") or self.uom.get(HREF) or "").strip()

    @property
    def unit(self) -> Unit | None:
        return unit_named(self.unit_text)

    @property
    def vertical_crs(self) -> StatedCrs | None:
        """What its referenceFrame names, which may turn out to be no vertical CRS."""
        text = (self.reference_frame or "").strip()
        return stated_crs(text, self.component) if text and self.component is not None else None


def parse_fields(range_type: Element | None) -> tuple[Field, ...]:
    return tuple(_fields(content_of(range_type, "DataRecord")))


def _fields(record: Element | None, *outer: Element | None) -> list[Field]:
    XML_DEPTH.check(len(outer))
    fields = []
    for element in children(record, "field"):
        component = content_of(element)
        if component is None or local_name(component) != "DataRecord":
            fields.append(_field(element, component))
        elif component in (record, *outer):  # it holds itself
            fields.append(_field(element, None))
        else:
            fields += _fields(component, record, *outer)
    return fields


def _field(element: Element, component: Element | None) -> Field:
    constraint = child(component, "constraint")
    allowed = None if link_of(constraint) == FLOAT_VALUE_SPACE else content_of(constraint)
    intervals = () if allowed is None else allowed.iter("{*}interval")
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
