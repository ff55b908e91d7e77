"""The abstract tests of Annex A.8 that concern one raster, and the requirement that cites the multipart class."""

from gmljp2_reference.engine.rule import RuleSet, whole
from gmljp2_reference.rules.inspire_oi.standard import STANDARD

GROUPS = RuleSet(STANDARD, whole)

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


GROUPS.group(
    "INSPIRE-OI-TG7",
    clause="9.4, TG requirement 7",
    title="A multipart message complies with the multipart class of OGC 09-146r2",
    members=(f"OGC-09-146-{number}" for number in range(18, 34)),
)
for _test, (_title, _numbers) in _TESTS.items():
    _members = (f"INSPIRE-OI-TG{number}" for number in _numbers)
    GROUPS.group(f"INSPIRE-OI-{_test}", clause=_test, title=_title, members=_members)
