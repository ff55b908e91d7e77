"""The security classifications that a file's metadata gives."""

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.frozen import frozen
from gmljp2_reference.metadata.ipr import Marking, highest
from gmljp2_reference.model.records import file_metadata


@frozen
class StatedMarkings:
    """The highest classification of each kind in the metadata.

    `of_data` comes from the records in force. `of_file` also counts the embedded records' own, since they are items
    in the file (DGIWG 104(2) Table C.6). `overruled` is what the records that are not in force say of the data.
    """

    of_data: Marking | None
    of_file: Marking | None
    overruled: Marking | None


@model
def stated_markings(delivery: Delivery) -> StatedMarkings:
    found = file_metadata(delivery)
    of_data = highest(marking for one in found.in_force for marking in one.record.classifications)
    of_records = (marking for one in found.embedded for marking in one.record.own_classifications)
    overruled = (marking for one in found.external if one.overruled for marking in one.record.classifications)
    return StatedMarkings(of_data, highest((of_data, *of_records)), highest(overruled))
