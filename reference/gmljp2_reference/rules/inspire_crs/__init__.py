"""The reference systems and grids of INSPIRE Orthoimagery."""

from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.rules.inspire_crs.raster import CELLS, SYSTEMS

RULES = in_clause_order(SYSTEMS, CELLS)
