"""The rules over a whole data set, under Orthoimagery's numbers. Elevation takes over their checks."""

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.rule import RuleSet, whole
from gmljp2_reference.model.dataset.model import DataSet, data_set
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.inspire_oi.standard import STANDARD


def with_objects(delivery: Delivery) -> DataSet:
    data = data_set(delivery)
    if not data.spatial_objects:
        raise NotChecked(f"the GML holds no object of the {data.theme.name} schema")
    return data


OBJECTS = RuleSet(STANDARD, with_objects)
DELIVERY = RuleSet(STANDARD, whole)
