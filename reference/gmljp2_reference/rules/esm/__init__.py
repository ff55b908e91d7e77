"""DGIWG's Elevation Surface Model encoding rules for GMLJP2."""

# ruff: noqa: F401 (importing a module declares its rules)
from gmljp2_reference.engine.findings import Grades
from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.results import Status
from gmljp2_reference.rules.esm import (
    appendices,
    coverage,
    groups,
    markings,
    reference_systems,
    standard,
    values,
    voids,
)

RULES = in_clause_order(markings.MARKINGS, standard.DELIVERY, standard.SURFACES)

# Where ESM has its own word on a finding of a standard that it cites.
OVERRULES: dict[str, Grades] = {
    "DGIWG-D.2.4": {"field-": None},
    "DGIWG-E.2.2": {"record-": None},
    "OGC-05-047-7.1": {"collection-level-missing": Status.WARN},
    "OGC-09-146-33": {"limits-one-too-high": Status.FAIL},
}
