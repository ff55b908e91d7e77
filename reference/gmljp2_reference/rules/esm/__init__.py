"""DGIWG's Elevation Surface Model encoding rules for GMLJP2."""

# ruff: noqa: F401 (importing a module declares its rules)
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, Grades, manual
from gmljp2_reference.engine.rule import in_clause_order
from gmljp2_reference.results import Status
from gmljp2_reference.rules import dgiwg
from gmljp2_reference.rules.esm import appendices, coverage, markings, reference_systems, values, voids
from gmljp2_reference.rules.esm.standard import DELIVERY, SURFACES, is_version_1

# The tests of Annex A: the title of each, and its requirements.
_TESTS = {
    "A.1": ("The coverage instance follows the rules for JPEG 2000 coverages", (1, 2)),
    "A.2": ("The elevation data follows DGIWG's GMLJP2 profile", (3,)),
    "A.3": ("Reference systems and units are encoded correctly", (4, 5, 6, 7)),
    "A.4": ("Security classification and rights are encoded correctly", (8, 9)),
    "A.5": ("Void areas are encoded correctly", (10, 11)),
    "A.6": ("The submetric unit of 32-bit integers is encoded correctly", (12,)),
    "A.7": ("The use of floating-point values is declared", (13,)),
}


@DELIVERY.group("ESM-GMLJP2_3", clause="requirement GMLJP2_3", members=(rule.id for rule in dgiwg.RULES))
def follows_the_dgiwg_profile(delivery: Delivery) -> Checks:
    """The file passes the baseline class of DGIWG's GMLJP2 profile.

    Edition 1 of that profile, which governs a GMLJP2 1.0 file, is not at hand. Such a file is judged by OGC's
    GMLJP2 1.0 instead, and this rule is left to a person.
    """
    if is_version_1(delivery):
        yield manual(
            "inspect-edition-1",
            "hold the file to Annex A of DGIWG 104 edition 1, which is not at hand; OGC 05-047 was checked",
        )


for _test, (_title, _numbers) in _TESTS.items():
    DELIVERY.group(f"ESM-{_test}", clause=_test, title=_title, members=(f"ESM-GMLJP2_{n}" for n in _numbers))


RULES = in_clause_order(markings.MARKINGS, DELIVERY, SURFACES)

_LEFT_TO_THE_SEQUENCE_RULE: Grades = dict.fromkeys(
    ("axis-order-impossible", "sequence-not-linear", "start-point-not-low")
)
# Where ESM has its own word on a finding of a standard that it cites.
OVERRULES: dict[str, Grades] = {
    "DGIWG-D.2.4": {"field-": None},
    "DGIWG-E.2.2": {"record-": None},
    "OGC-08-085-1": _LEFT_TO_THE_SEQUENCE_RULE,
    "OGC-05-047-7.2": _LEFT_TO_THE_SEQUENCE_RULE,
    "OGC-05-047-7.1": {"collection-level-missing": Status.WARN},
    "OGC-08-085-6": {"field-": None},
    "OGC-08-085-7": {"field-": None},
    "OGC-05-047-7.3": {"record-misplaced": Status.FAIL, "record-": None},
    "OGC-08-085-3": {"resolution-": None, "bit-depth-differs": None},
    "OGC-09-146-33": {"limits-one-too-high": Status.FAIL},
}
