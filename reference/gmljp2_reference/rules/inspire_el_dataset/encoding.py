"""A.8.7: multipart messages."""

from contextlib import suppress

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.outcomes import NotApplicable
from gmljp2_reference.rules.inspire_dataset.rasters import judged_rasters
from gmljp2_reference.rules.inspire_el_dataset.standard import DELIVERY

_MULTIPART_CLASS = [f"OGC-09-146-{number}" for number in range(18, 34)]


@DELIVERY.rule("INSPIRE-EL-A.8.7", clause="A.8.7", needs_schemas=True)
def multipart_representation(delivery: Delivery) -> Checks:
    """A multipart message complies with the multipart class of OGC 09-146r2.

    It has the findings of that standard's requirements 18 to 33.
    """
    rasters, applies = judged_rasters(delivery), False
    for rule_id in _MULTIPART_CLASS:
        with suppress(NotApplicable):
            yield from rasters.outcome(rule_id)
            applies = True
    if not applies:
        raise NotApplicable("the data set is no multipart message")
