"""The boxes of the JPX file format that GMLJP2 and DGIWG use: ISO 15444-2 Annex M."""

from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.rules.jpx import description, layers

RULES = in_clause_order(description.BOXES, layers.BOXES)
