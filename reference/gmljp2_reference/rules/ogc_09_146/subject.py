"""What the multipart rules judge."""

from gmljp2_reference.delivery import Delivery, companions, model
from gmljp2_reference.delivery.companions import coverage_and_raster_parts, coverage_document, only_coverage
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.frozen import frozen
from gmljp2_reference.gml.coverage import Coverage, RangeFile
from gmljp2_reference.io.multipart.message import Message, Part
from gmljp2_reference.outcomes import NotApplicable, needed


@frozen
class Multipart:
    """A multipart message. What it lacks is one rule's failure, and leaves the others not checked."""

    delivery: Delivery
    message: Message

    @property
    def raster_part(self) -> Part:
        return needed(coverage_and_raster_parts(self.message)[1], "the message has no second part")

    @property
    def coverage(self) -> Coverage:
        return needed(only_coverage(coverage_document(self.delivery)), "the message has no readable coverage")

    @property
    def file(self) -> RangeFile:
        return needed(self.coverage.file, "the range set has no gml:File")


@model
def multipart(delivery: Delivery) -> Multipart:
    found = companions.message(delivery)
    if found is None:
        raise NotApplicable("the delivery is not a multipart message")
    return Multipart(delivery, found)


MESSAGE = RuleSet("OGC 09-146r2", multipart)
