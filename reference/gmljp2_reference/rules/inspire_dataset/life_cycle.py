"""A.2.5, A.3.1 to A.3.4 and Recommendation 9: times, versions and identifiers."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from functools import cache
from typing import TypeAlias

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, fail, not_checked, warn
from gmljp2_reference.geo.crs import Pair
from gmljp2_reference.gml.numbers import read_numbers
from gmljp2_reference.io.links import value_in
from gmljp2_reference.io.xml import Element, local_name, text_of
from gmljp2_reference.model.dataset import catalogue, times
from gmljp2_reference.model.dataset.acquisition import acquisition_dates
from gmljp2_reference.model.dataset.domains import Domain
from gmljp2_reference.model.dataset.model import DataSet, previous_edition
from gmljp2_reference.model.dataset.objects import Identifier, Instance
from gmljp2_reference.outcomes import NotApplicable, each
from gmljp2_reference.rules.inspire_dataset import inspections
from gmljp2_reference.rules.inspire_dataset.standard import DELIVERY, OBJECTS, with_objects

DELIVERY.manual("INSPIRE-OI-A.3.4", clause="A.3.4", **inspections.UPDATES)


@OBJECTS.rule("INSPIRE-OI-A.2.5", clause="A.2.5")
def temporal_reference_system(data: DataSet) -> Checks:
    """Dates are Gregorian, in ISO 8601, and a time of day is in UTC or gives its offset from UTC."""
    for position in each(times.time_positions(data), "the data set gives no date"):
        found, moment = f"{local_name(position)} is {text_of(position)[:60]!r}", times.moment_of(position)
        if frame := times.other_frame(position):
            message = f"{found} in {frame!r}, expected the Gregorian calendar and UTC"
            yield fail("calendar-not-gregorian", message, position)
        elif moment is None:
            message = f"{found}, expected a Gregorian date such as 2011-06-07 or 2011-06-07T14:31:02Z"
            yield fail("date-malformed", message, position)
        else:
            message = f"{found}, without a time zone: add Z or the offset from UTC"
            yield moment.precision != "time" or moment.zoned or fail("time-zone-missing", message, position)


@OBJECTS.rule("INSPIRE-OI-REC9", clause="5.3.1.9, Recommendation 9", level="should")
def acquisition_to_the_day(data: DataSet) -> Checks:
    """A phenomenonTime gives at least the year, the month and the day."""
    found = ((one, p) for one in data.spatial_objects for p in times.period_of(one) if p is not None)
    for instance, position in each(found, "no object has a phenomenonTime"):
        moment = times.moment_of(position)
        lacks_day = not text_of(position) or (moment is not None and moment.precision in ("year", "month"))
        message = f"the phenomenonTime of {instance} gives {text_of(position)!r}, without a day"
        yield not lacks_day or warn("day-missing", message, position)


@OBJECTS.rule("INSPIRE-OI-A.3.3", clause="A.3.3")
def life_cycle_order(data: DataSet) -> Checks:
    """A version begins before it ends.

    Article 10 forbids only an end before the beginning, while the test wants it later. Equal values warn.
    """
    spans = ((c, c.first("beginLifespanVersion"), c.first("endLifespanVersion")) for c in data.coverages)
    given = (span for span in spans if text_of(span[1]) and text_of(span[2]))
    for instance, first, last in each(given, "no object has both ends of its lifespan"):
        begin, end = times.moment_of(first), times.moment_of(last)
        if begin is None or end is None:
            yield not_checked("date-malformed", f"the lifespan of {instance} is not in ISO 8601", last)
        elif end.is_before(begin):
            message = f"{instance} ends at {text_of(last)!r}, before it begins at {text_of(first)!r}"
            yield fail("ends-before-beginning", message, last)
        else:
            message = f"{instance} begins and ends at {text_of(last)!r}, expected a later end"
            yield (begin.start, begin.end) != (end.start, end.end) or warn("lifespan-empty", message, last)


def _identified(data: DataSet) -> dict[Identifier, Instance]:
    return {instance.identifier: instance for instance in data.spatial_objects if instance.identifier}


def _acquired(data: DataSet, instance: Instance) -> frozenset[Hashable]:
    """The periods in which its source data were taken."""
    if instance.kind == catalogue.ELEVATION_COVERAGE:
        return frozenset(m.start for m in map(times.moment_of, acquisition_dates(instance)) if m)
    elements = (data.instance_in(holder) for holder in instance.given("mosaicElement"))
    sources = [instance] if instance.given("phenomenonTime") else [element for element in elements if element]
    moments = (map(times.moment_of, times.period_of(source)) for source in sources)
    return frozenset(tuple(moment and moment.start for moment in period) for period in moments)


Bounds: TypeAlias = tuple[str, ...]


def _bounds(points: Iterable[Pair]) -> Bounds:
    return tuple(f"{end(axis):.8g}" for axis in zip(*points, strict=True) for end in (min, max))


def _bounds_of(geometry: Element | None) -> Bounds:
    lists = () if geometry is None else map(read_numbers, geometry.iter("{*}posList", "{*}pos"))
    values = [value for numbers in lists if numbers for value in numbers.values]
    return _bounds(zip(values[::2], values[1::2], strict=False))


def _observation(
    data: DataSet, instance: Instance, bounds_of: Callable[[Element | None], Bounds]
) -> Hashable | None:
    """What stays when an object is reprocessed: where it lies, and when it was taken (5.3.1.9)."""
    if instance.kind == data.theme.coverage:
        frame = Domain(instance).affine
        bounds = _bounds(frame.corners(0.5) if frame else [])
    else:
        bounds = bounds_of(value_in(instance.first("geometry")))
    acquired = _acquired(data, instance)
    # A terrain model and a surface model of one survey are two objects.
    kind = (
        instance.codes
        if instance.kind == catalogue.ELEVATION_COVERAGE
        else instance.kind == catalogue.COVERAGE
    )
    return (kind, bounds, acquired) if bounds and acquired else None


@DELIVERY.rule("INSPIRE-OI-A.3.1", clause="A.3.1")
def identifiers_persist(delivery: Delivery) -> Checks:
    """An object keeps its namespace and localId from one edition to the next.

    Two objects are versions of one if they cover the same area and were acquired at the same time. So an
    identifier fails when it takes the place of one that has gone, or moved, from such an object. An identifier that
    stays while the acquisition time changes warns, since new source data need a new one.
    """
    data, earlier = with_objects(delivery), previous_edition(delivery)
    now, before = _identified(data), _identified(earlier)
    bounds_of = cache(_bounds_of)  # many objects may refer to one geometry
    then_named = defaultdict[Hashable, dict[Identifier, None]](dict)
    for name, one in before.items():
        then_named[_observation(earlier, one, bounds_of)][name] = None
    seen = {name: _observation(data, instance, bounds_of) for name, instance in now.items()}
    gone = {
        key: name
        for key, names in then_named.items()
        for name in names
        if name not in now or seen[name] != key
    }
    compared = False
    for name, instance in now.items():
        at, key = instance.first("inspireId"), seen[name]
        if key is not None and key in gone and name not in then_named[key]:
            compared = True
            found = f"{instance} has {name}, but the earlier edition gives {gone[key]}"
            yield fail("identifier-changed", f"{found} for the same area and time", at)
        elif name in before:
            compared = True
            acquired, then = _acquired(data, instance), _acquired(earlier, before[name])
            is_same = not (acquired and then) or acquired == then
            found = f"{instance} keeps {name}, but its acquisition time has changed"
            yield is_same or warn("identifier-reused", f"{found}: new source data need a new one", at)
    if not compared:
        raise NotApplicable("the two editions have no object in common")


@DELIVERY.rule("INSPIRE-OI-A.3.2", clause="A.3.2")
def versions_keep_their_type(delivery: Delivery) -> Checks:
    """All versions of an object are of one type, within the data set and against the earlier edition."""
    data = with_objects(delivery)
    now = _identified(data)
    yield from _same_types(data, now, "another version in the data set")
    before = _identified(previous_edition(delivery))
    each(now.keys() & before.keys(), "the two editions have no identifier in common")
    yield from _same_types(data, before, "its version in the earlier edition")


def _same_types(data: DataSet, others: dict[Identifier, Instance], what: str) -> Checks:
    for instance in data.spatial_objects:
        other = others.get(instance.identifier) if instance.identifier else None
        if other is not None and other is not instance:
            message = f"{instance} has {instance.identifier}, but {what} is of the type {other.kind}"
            yield other.kind == instance.kind or fail("object-type-changed", message, instance)
