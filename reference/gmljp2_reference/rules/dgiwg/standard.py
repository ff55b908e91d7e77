"""The GML that DGIWG's rules are about."""

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.model.gmljp2 import Gmljp2File, gmljp2_file
from gmljp2_reference.outcomes import NotChecked

STANDARD = "DGIWG 104(2)"


@model
def dgiwg_gml(delivery: Delivery) -> Gmljp2File:
    file = gmljp2_file(delivery)
    if file.version == "1.0":
        raise NotChecked("the GML is GMLJP2 1.0, and this clause is about 2.x")
    return file
