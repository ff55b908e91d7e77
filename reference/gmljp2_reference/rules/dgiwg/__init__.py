"""DGIWG 104(2), edition 2.1.2: conformance class B."""

# ruff: noqa: F401 (importing a module declares its rules)
from gmljp2_reference.engine.findings import Grades
from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.results import Status
from gmljp2_reference.rules.dgiwg import (
    boxes,
    codestream,
    grids,
    metadata,
    reference_systems,
    security,
    standard,
    structure,
)

RULES = in_clause_order(
    *boxes.BOX_RULE_SETS, codestream.CODESTREAM, security.SECURITY, standard.GML_RULES, structure.PACKAGING
)

_JUDGED_BY_D_2 = dict.fromkeys(("axes-", "crs-not-horizontal", "crs-in-words"))

# Where this profile has its own word on a finding of OGC 08-085. None leaves it to one of this profile's rules.
OVERRULES: dict[str, Grades] = {
    "OGC-08-085-1": {"envelope-": None, "vectors-span-no-area": None},
    "OGC-08-085-3": {"record-": None},
    "OGC-08-085-4": {"metadata-property-used": Status.WARN},
    "OGC-08-085-6": dict.fromkeys(("crs-not-registered", "field-crs-not-registered", "authority-unknown")),
    "OGC-08-085-7": {**_JUDGED_BY_D_2, "grid-without-srs-name": Status.FAIL},
    "OGC-08-085-12": {"placeholder-differs": Status.FAIL},
    "OGC-08-085-14": {"metadata-property-misspelt": Status.WARN},
    "OGC-08-085-18": {"file-structure-interleaved": Status.WARN},
    "OGC-08-085-21": {"opacity-file-not-jp2": Status.WARN},
    "OGC-08-085-32": _JUDGED_BY_D_2,
}
