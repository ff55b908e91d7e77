"""What the Elevation guidelines add to the zoned grid."""

from gmljp2_reference.delivery.editions import ELEVATION
from gmljp2_reference.engine.rule import RuleSet, in_clause_order
from gmljp2_reference.rules.inspire_grid import cells_by_top_left_corner, on_the_grid

_CELLS = RuleSet(ELEVATION, on_the_grid)
_CELLS.rule("INSPIRE-EL-TG1", clause="D.2, TG Requirement 9")(cells_by_top_left_corner)

RULES = in_clause_order(_CELLS)
