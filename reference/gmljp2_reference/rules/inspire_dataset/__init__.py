"""The abstract test suite of INSPIRE Orthoimagery, over a data set, with the conformance classes of Annex A."""

# ruff: noqa: F401 (importing a module declares its rules)
from gmljp2_reference.engine.rule import ConformanceClass, in_clause_order
from gmljp2_reference.rules.inspire_dataset import (
    composition,
    constraints,
    encoding,
    life_cycle,
    reference_systems,
    structure,
    view_service,
)
from gmljp2_reference.rules.inspire_dataset.metadata import RECORD
from gmljp2_reference.rules.inspire_dataset.rasters import over_all_rasters
from gmljp2_reference.rules.inspire_dataset.standard import DELIVERY, OBJECTS

# The tests of A.8 that restate a TG requirement.
_RESTATED = {
    "A.8.1": ("Multiplicity test", "TG1"),
    "A.8.3": ("Metadata encoding schema validation test", "TG3"),
    "A.8.4": ("Metadata occurrence test", "TG4"),
    "A.8.5": ("Metadata consistency test", "TG5"),
    "A.8.17": ("Style test", "TG9"),
}
# The last step of each URI, the title, and how many tests the class has.
_PART_1 = (
    ("as", "Application schema", 7),
    ("rs", "Reference systems", 6),
    ("dc", "Data consistency", 6),
    ("md", "Metadata", 2),
    ("ia", "Information accessibility", 3),
    ("de", "Data delivery", 1),
    ("po", "Portrayal", 1),
)
_URI = "http://inspire.ec.europa.eu/conformance-class"


for _test, (_title, _requirement) in _RESTATED.items():
    DELIVERY.group(f"INSPIRE-OI-{_test}", clause=_test, title=_title, members=[f"INSPIRE-OI-{_requirement}"])


def _tests(section: int, count: int) -> tuple[str, ...]:
    return tuple(f"INSPIRE-OI-A.{section}.{number}" for number in range(1, count + 1))


_REGULATION = tuple(
    ConformanceClass(f"{_URI}/ir/oi/{step}", title, _tests(section, count))
    for section, (step, title, count) in enumerate(_PART_1, start=1)
)
_ALL_TESTS = tuple(test for one in _REGULATION for test in one.rules)
CLASSES = (
    *_REGULATION,
    ConformanceClass(f"{_URI}/tg/oi/3.0", "Technical guideline", _tests(8, 17)),
    ConformanceClass(f"{_URI}/ir/oi/", "The regulation as a whole", _ALL_TESTS),
)


__all__ = ["CLASSES", "RULES", "over_all_rasters"]

RULES = in_clause_order(reference_systems.OTHER_SYSTEMS, OBJECTS, DELIVERY, RECORD)
