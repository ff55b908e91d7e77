"""The rules over a whole data set of elevation grids."""

from gmljp2_reference.delivery.editions import ELEVATION
from gmljp2_reference.engine.rule import RuleSet, whole

DELIVERY = RuleSet(ELEVATION, whole)
