"""DGIWG's Elevation Surface Model encoding rules for GMLJP2."""

from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.rules.esm import (
    appendices,
    coverage,
    groups,
    markings,
    reference_systems,
    values,
    voids,
)
from gmljp2_reference.rules.esm.standard import unless_version_1

RULES = in_clause_order(
    appendices.APPENDICES,
    coverage.COVERAGE,
    groups.GROUPS,
    markings.MARKINGS,
    reference_systems.REFERENCE_SYSTEMS,
    values.CODESTREAMS,
    values.VALUES,
    voids.VOIDS,
)
GATES = {"dgiwg": unless_version_1}
