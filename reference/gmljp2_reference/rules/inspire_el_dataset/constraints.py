"""A.1.6: the constraints on an elevation coverage."""

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, fail
from gmljp2_reference.gml.inline import value_lists
from gmljp2_reference.io.xml import local_name
from gmljp2_reference.model.dataset.domains import Domain
from gmljp2_reference.rules.inspire_dataset.constraints import OF_BOTH_THEMES, Problems, constraints_hold
from gmljp2_reference.rules.inspire_dataset.rasters import judged_rasters
from gmljp2_reference.rules.inspire_el.range_type import is_float
from gmljp2_reference.rules.inspire_el_dataset.standard import DELIVERY

_FLOATS, _CODE = "rangeSetValuesAreOfTypeFloat", "range-values-not-floats"
_OF_OTHER_TYPES = ("BooleanList", "CategoryList", "CountList")


@DELIVERY.rule("INSPIRE-EL-A.1.6", clause="A.1.6")
def constraints(delivery: Delivery) -> Checks:
    """Every coverage meets its six constraints.

    Each finding starts with the constraint's name. The values are floats if the range type has a Quantity, a TIFF
    has floating-point samples, and each inline value is a number, with or without a fraction. An aggregate's members
    may differ in their offset vectors by so little that their far corners move by 1/100 pixel.
    """
    table = (*OF_BOTH_THEMES, (_FLOATS, _CODE, _float_values))
    yield from constraints_hold(delivery, table, "identicalOffsetVectorsWithinElevationCoverageAggregation")
    for name in judged_rasters(delivery).of_integers:
        yield fail(_CODE, f"{_FLOATS}: the raster {name!r} holds integer samples")


def _float_values(domain: Domain) -> Problems:
    for field in domain.coverage.fields:
        if field.kind is not None:
            problem = f"describes the field {field.name!r} as a {field.kind!r}, expected a Quantity"
            yield field.kind == "Quantity" or (problem, field.element)
    for listed in value_lists(domain.coverage.range_set):
        if (name := local_name(listed.element)) in _OF_OTHER_TYPES:
            yield f"has its range values in a gml:{name}, expected floats", listed.element
        else:
            other = next((value for value in listed.values() if value and not is_float(value)), None)
            yield other is None or (f"has the range value {other[:40]!r}, expected floats", listed.element)
