"""The Zoned Geographic Grid, which Orthoimagery and Elevation share."""

from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.rules.inspire_grid.definition import CLAIMED, OUTSIDE_EUROPE

RULES = in_clause_order(CLAIMED, OUTSIDE_EUROPE)
