"""OGC 08-085r8, GMLJP2 2.1. A 2.0 file is judged by the same rules, which say where 2.0 asked for less."""

# ruff: noqa: F401 (importing a module declares its rules)
from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.rules.ogc_08_085 import (
    containers,
    coverages,
    packaging,
    range_types,
    references,
    standard,
)

RULES = in_clause_order(packaging.PACKAGING, standard.GML_RULES)
