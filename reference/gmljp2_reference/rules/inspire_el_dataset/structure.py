"""A.1.2 and A.8.1: the feature catalogue, and what 5.5.1.2.4 adds to it on the range type."""

from collections.abc import Collection

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.editions import by_edition
from gmljp2_reference.engine.findings import Checks, fail, findings_in
from gmljp2_reference.model.dataset.domains import domains
from gmljp2_reference.rules.inspire_dataset import structure
from gmljp2_reference.rules.inspire_dataset.standard import with_objects
from gmljp2_reference.rules.inspire_el.range_type import describes_one_elevation
from gmljp2_reference.rules.inspire_el_dataset.standard import DELIVERY


@DELIVERY.rule("INSPIRE-EL-A.1.2", clause="A.1.2")
def value_types(delivery: Delivery) -> Checks:
    """Every attribute and association role has a value of its type.

    An identifier identifies one object. A code list's value is text in el-cov 3.0 and 4.0, and an xlink:href in
    5.0. Under edition 3.3 the range type's quantity has a unit, nil values that are floats with a reason each, and
    no definition at odds with propertyType (5.5.1.2.4).
    """
    yield from structure.value_types(delivery)
    yield from _range_types(
        delivery, ("unit-missing", "nil-value-not-float", "nil-reason-missing", "definition-differs")
    )


@DELIVERY.rule("INSPIRE-EL-A.8.1", clause="A.8.1")
def multiplicities(delivery: Delivery) -> Checks:
    """Every attribute and association role occurs as often as section 5 allows.

    Edition 3.0 asks for one endLifespanVersion, which may be void; 3.3 lets it be left out. Under 3.3 the range
    type has one field (5.5.1.2.4).
    """
    yield from structure.multiplicities(with_objects(delivery))
    yield from _range_types(delivery, ("several-fields",))
    yield from by_edition(delivery, lambda edition: () if edition.is_current else _ends_are_given(delivery))


def _ends_are_given(delivery: Delivery) -> Checks:
    for instance in with_objects(delivery).coverages:
        message = f"{instance} has endLifespanVersion 0 times, expected 1"
        yield "endLifespanVersion" in instance.properties or fail("multiplicity-differs", message, instance)


def _range_types(delivery: Delivery, codes: Collection[str]) -> Checks:
    """Annex A has no test of its own for the range type, so its faults count in the tests that they concern."""
    for domain in domains(delivery).values():
        findings = findings_in(describes_one_elevation(delivery, domain.coverage))
        yield from (finding for finding in findings if finding.code in codes)
