"""The GML and the metadata that DGIWG's rules are about."""

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.model.gmljp2 import Gmljp2File, gmljp2_file
from gmljp2_reference.model.records import Described, file_metadata
from gmljp2_reference.outcomes import NotChecked, needed

STANDARD = "DGIWG 104(2)"


@model
def dgiwg_gml(delivery: Delivery) -> Gmljp2File:
    file = gmljp2_file(delivery)
    if file.version == "1.0":
        raise NotChecked("the GML is GMLJP2 1.0, and this clause is about 2.x")
    return file


def iso_records(delivery: Delivery) -> list[Described]:
    return needed(file_metadata(delivery).in_force or None, "the file has no ISO metadata")


GML_RULES = RuleSet(STANDARD, dgiwg_gml)
