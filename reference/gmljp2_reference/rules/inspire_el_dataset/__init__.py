"""The abstract tests of INSPIRE Elevation for grid coverages, over a data set, with their conformance classes."""

# ruff: noqa: F401 (importing a module declares its rules)
from typing import Any

from gmljp2_reference.engine.rule import ConformanceClass, Rule, RuleSet, in_clause_order
from gmljp2_reference.rules import inspire_dataset
from gmljp2_reference.rules.inspire_dataset import inspections
from gmljp2_reference.rules.inspire_dataset.reference_systems import with_another_crs
from gmljp2_reference.rules.inspire_el_dataset import (
    aggregation,
    constraints,
    encoding,
    life_cycle,
    metadata,
    portrayal,
    reference_systems,
    structure,
)
from gmljp2_reference.rules.inspire_el_dataset.standard import DELIVERY

# The tests that ask what one of Orthoimagery does, and so have its check.
_AS_FOR_ORTHOIMAGERY = {
    "A.1.1": "A.1.1",
    "A.1.3": "A.1.3",
    "A.1.4": "A.1.4",
    "A.1.7": "A.1.7",
    "A.2.5": "A.2.4",
    "A.2.6": "A.2.5",
    "A.3.3": "A.3.3",
    "A.6.1": "A.6.1",
    "A.7.1": "A.7.1",
    "A.8.3": "TG3",
    "A.8.4": "TG4",
    "A.8.5": "TG5",
    "A.8.6": "A.8.6",
}
# Each class's URI as Annex A spells it, its title, and its tests: the section, and their numbers there.
_PART_1 = (
    ("conformance-class/ir/el/as/el-cov", "Application schema", 1, (1, 2, 3, 4, 6, 7)),
    ("conformanceClass/ir/el/rs", "Reference systems", 2, range(1, 8)),
    ("conformance-class/ir/el/dc/el-cov", "Data consistency", 3, range(1, 6)),
    ("conformance-class/ir/el/md", "Metadata", 4, (1, 2)),
    ("conformance-class/ir/el/ia", "Information accessibility", 5, (2, 3, 4)),
    ("conformance-class/ir/el/de", "Data delivery", 6, (1, 2)),
    ("conformance-class/ir/el/po", "Portrayal", 7, (1,)),
)
_PART_2 = ("conformanceClass/tg/el/el-cov", "Technical guideline", 8, range(1, 15))
_INSPIRE = "http://inspire.ec.europa.eu"

DELIVERY.manual("INSPIRE-EL-A.3.4", clause="A.3.4", **inspections.UPDATES)
_OTHER_SYSTEMS = RuleSet(DELIVERY.standard, with_another_crs)
_OTHER_SYSTEMS.manual("INSPIRE-EL-A.5.3", clause="A.5.3", **inspections.OTHER_CRS)
DELIVERY.manual("INSPIRE-EL-A.5.4", clause="A.5.4", **inspections.OTHER_GRID)
DELIVERY.manual(
    "INSPIRE-EL-A.6.2",
    clause="A.6.2",
    title="Land elevation comes at least as a grid",
    inspect="List the provider's vector and TIN data sets of land elevation, and check that each is also offered "
    "as an ElevationGridCoverage. Bathymetry may come as a grid or as vector elements.",
)


def _taken_over(test: str, rule: Rule) -> RuleSet[Any]:
    taken = RuleSet(DELIVERY.standard, rule.subject)
    taken.rule(f"INSPIRE-EL-{test}", clause=test, needs_schemas=rule.needs_schemas)(rule.check)
    return taken


_OF_ORTHOIMAGERY = {rule.id.removeprefix("INSPIRE-OI-"): rule for rule in inspire_dataset.RULES}
_SHARED = (_taken_over(test, _OF_ORTHOIMAGERY[theirs]) for test, theirs in _AS_FOR_ORTHOIMAGERY.items())
RULES = in_clause_order(DELIVERY, _OTHER_SYSTEMS, *_SHARED)

*_REGULATION, _GUIDELINE = (
    ConformanceClass(f"{_INSPIRE}/{path}", title, tuple(f"INSPIRE-EL-A.{section}.{n}" for n in numbers))
    for path, title, section, numbers in (*_PART_1, _PART_2)
)
_ALL_TESTS = tuple(test for one in _REGULATION for test in one.rules)
CLASSES = (
    *_REGULATION,
    _GUIDELINE,
    ConformanceClass(f"{_INSPIRE}/conformance-class/ir/el/", "The regulation as a whole", _ALL_TESTS),
)
