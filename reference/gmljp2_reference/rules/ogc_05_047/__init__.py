"""OGC 05-047r3, GMLJP2 1.0. It numbers no requirements, so the IDs are its clauses."""

from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.rules.ogc_05_047 import encoding, packaging

RULES = in_clause_order(encoding.ENCODING, packaging.PACKAGING)
