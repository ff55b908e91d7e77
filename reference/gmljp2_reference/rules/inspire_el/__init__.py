"""INSPIRE Elevation: the encoding of one grid coverage in TIFF (Annex E)."""

from gmljp2_reference.inspire.parts import GATES
from gmljp2_reference.rules.declaration import in_clause_order

__all__ = ["GATES", "RULES"]

RULES = in_clause_order()
