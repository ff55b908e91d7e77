"""The abstract test suite of INSPIRE Orthoimagery, over a data set."""

# ruff: noqa: F401 (importing a module declares its rules)
from gmljp2_reference.engine.rule import in_clause_order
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
from gmljp2_reference.rules.inspire_dataset.suite import CLASSES

__all__ = ["CLASSES", "RULES", "over_all_rasters"]

RULES = in_clause_order(OBJECTS, DELIVERY, RECORD)
