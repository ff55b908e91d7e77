"""The rules over a whole data set of elevation grids."""

from gmljp2_reference.delivery.editions import ELEVATION
from gmljp2_reference.engine.rule import RuleSet, whole
from gmljp2_reference.rules.inspire_dataset.standard import with_objects

OBJECTS = RuleSet(ELEVATION, with_objects)
DELIVERY = RuleSet(ELEVATION, whole)
