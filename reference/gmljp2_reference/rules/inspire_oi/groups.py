"""The abstract tests of Annex A.8 that concern one raster, and the requirement that cites the multipart class."""

from collections.abc import Iterable

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Check
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.rules.inspire_oi.standard import STANDARD

GROUPS: RuleSet[Delivery] = RuleSet(STANDARD, lambda delivery: delivery)

# Each test's title, and the TG requirements that it refers to.
_TESTS = {
    "A.8.7": ("Coverage multipart representation test", (7,)),
    "A.8.8": ("Coverage domain consistency test", (6,)),
    "A.8.9": ("Coverage range coding test", (16, 17, 18, 24, 25)),
    "A.8.10": ("TIFF conformity test", (11, 12)),
    "A.8.11": ("TIFF data structure test", (13, 14)),
    "A.8.12": ("TIFF range compression test", (19,)),
    "A.8.13": ("TIFF grid coordinate system test", (15,)),
    "A.8.14": ("JPEG 2000 conformity test", (21, 22)),
    "A.8.15": ("JPEG 2000 data structure test", (23,)),
    "A.8.16": ("JPEG 2000 range compression test", (26,)),
}


def _declare(rule_id: str, clause: str, title: str, members: Iterable[str]) -> None:
    def of_its_members(_: Delivery) -> Iterable[Check]:
        return ()

    of_its_members.__doc__ = title
    GROUPS.group(rule_id, clause=clause, members=members)(of_its_members)


_declare(
    "INSPIRE-OI-TG7",
    "9.4, TG requirement 7",
    "A multipart message complies with the multipart class of OGC 09-146r2",
    (f"OGC-09-146-{number}" for number in range(18, 34)),
)
for _clause, (_title, _numbers) in _TESTS.items():
    _declare(f"INSPIRE-OI-{_clause}", _clause, _title, [f"INSPIRE-OI-TG{number}" for number in _numbers])
