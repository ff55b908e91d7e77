"""DGIWG 104(2), edition 2.1.2: conformance class B."""

from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.rules.dgiwg import (
    boxes,
    codestream,
    grids,
    metadata,
    reference_systems,
    security,
    structure,
)

RULES = in_clause_order(
    *boxes.BOX_RULE_SETS,
    codestream.CODESTREAM,
    grids.GRIDS,
    metadata.METADATA,
    reference_systems.REFERENCE_SYSTEMS,
    security.SECURITY,
    structure.PACKAGING,
    structure.STRUCTURE,
)
