"""How OGC 08-085 yields to DGIWG's profile of it."""

from gmljp2_reference.engine.findings import Place, fail, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.model.gmljp2 import Gmljp2File, version_2_file
from gmljp2_reference.results import Finding

STANDARD = "OGC 08-085r8"


def conflict(code: str, message: str, dgiwg_clause: str, at: Place) -> Finding:
    """A requirement that DGIWG 104(2) contradicts. That profile overrules the failure."""
    return fail(
        code, f"{message}; DGIWG 104(2) {dgiwg_clause} allows it, and prevails under its profiles", at
    )


def new_since_2_0(file: Gmljp2File, code: str, message: str, at: Place) -> Finding:
    """A requirement that the first edition of 2.0 lacked. DGIWG asks for the tests of 2.1 either way."""
    if file.version == "2.0":
        return warn(code, f"{message} (required since a later edition than the first of GMLJP2 2.0)", at)
    return fail(code, message, at)


GML_RULES = RuleSet(STANDARD, version_2_file)
