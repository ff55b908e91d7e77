"""When the data of an elevation coverage were acquired, as the metadata says (Annex III, 1.7.2(8))."""

import re

from gmljp2_reference.io.links import value_in
from gmljp2_reference.io.xml import Element, child, children, local_name, text_of
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model.dataset.objects import Instance

_DATE = re.compile(r"^(?:19|20)\d\d$|\b(?:19|20)\d\d-[01]\d\b")
_POSITIONS = ("{*}beginPosition", "{*}endPosition", "{*}timePosition")
_EXTENTS = ("{*}EX_TemporalExtent", "{*}EX_SpatialTemporalExtent", "{*}phenomenonTime")


def dates_in_extents(root: Element) -> list[Element]:
    """The time positions of the temporal extents and the phenomenon times in or below an element."""
    holders = (
        child(one, "extent") if local_name(one).startswith("EX_") else one for one in root.iter(*_EXTENTS)
    )
    periods = (period for holder in holders if (period := value_in(holder)) is not None)
    return [position for period in periods for position in period.iter(*_POSITIONS) if text_of(position)]


def dates_in_record(record: Record) -> list[Element]:
    """Those of the resource's own temporal extents, not of its sources'."""
    extents = record.all("identificationInfo/*/extent/*/temporalElement/*")
    return [date for extent in extents for date in dates_in_extents(extent)]


def own_metadata(instance: Instance) -> list[Element]:
    """What its `metadata` properties hold or refer to, where that is at hand, but for the theme's own attributes."""
    held = (one for holder in instance.given("metadata") for one in (*children(holder), value_in(holder)))
    parts = (children(one) if local_name(one) == "Extension" else [one] for one in held if one is not None)
    return list(dict.fromkeys(one for found in parts for one in found if one is not instance.extension))


def acquisition_dates(instance: Instance) -> list[Element]:
    return [date for root in own_metadata(instance) for date in dates_in_extents(root)]


def may_be_a_date(element: Element) -> bool:
    """A record's dateStamp is the date of the record, not of the data."""
    return bool(_DATE.search(text_of(element))) and next(element.iterancestors("{*}dateStamp"), None) is None
