"""A raster against the GML that describes it, in the ways that INSPIRE's tables have in common."""

from collections.abc import Callable, Sequence
from functools import cache, partial

from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.gml.coverage import Coverage
from gmljp2_reference.gml.numbers import parse_numbers
from gmljp2_reference.gml.range_type import Field
from gmljp2_reference.gml.references import element_with_id
from gmljp2_reference.io.xml import Element, text_of
from gmljp2_reference.model.parts import declared_media_types
from gmljp2_reference.model.raster import Raster
from gmljp2_reference.outcomes import each
from gmljp2_reference.rules.findings import fail, not_checked, warn

OFF_BY_ONE = "the file follows the table, whose size is high - low, but GML's limits are inclusive"
_DEEPEST = 64


def media_type_is(expected: str, delivery: Delivery) -> Checks:
    for name, text, at in each(declared_media_types(delivery), "the delivery declares no media type"):
        if text.partition(";")[0].strip().lower() != expected:
            yield fail(f"{name} is {text!r}, expected {expected!r}", at)


def limits_span(raster: Raster, fields: str) -> Checks:
    """The coverage GML's limits against the image's size, which `fields` state."""
    stated, size = raster.described, raster.size
    grid = raster.coverage and raster.coverage.coverage.grid
    if stated is None or not grid or grid.counts is None or size is None:
        yield not_checked("the grid's limits or the image's size cannot be read", at=raster.coverage)
        return
    expected = size[::-1] if stated.rows_first else size
    order_is_known = raster.format == "jpeg2000" or (stated.crs and stated.affine)
    allowed = [expected] if order_is_known else [expected, expected[::-1]]
    if grid.counts in allowed:
        return
    found = (
        f"the limits {grid.low} to {grid.high} span {grid.counts[0]} by {grid.counts[1]} points, "
        f"but {fields} are {size[0]} and {size[1]}"
    )
    if (grid.counts[0] - 1, grid.counts[1] - 1) in allowed:
        yield warn(f"{found}: {OFF_BY_ONE}", at=grid.high)
    elif grid.counts == expected[::-1]:
        order = "rows" if stated.rows_first else "columns"
        why = "in JPEG 2000 the" if raster.format == "jpeg2000" else "by its offset vectors the grid's"
        yield fail(f"{found} (they are swapped: {why} {order} come first)", at=grid.high)
    else:
        yield fail(found, at=grid.high)


def field_count(coverage: Coverage, count: int, counted_by: str) -> Checks:
    found = len(coverage.fields)
    if found != count:
        at = coverage.element if coverage.range_type is None else coverage.range_type
        yield fail(f"the rangeType has {found} field{'s' * (found != 1)}, but {counted_by} is {count}", at)


def fields_describe(coverage: Coverage, bands: Sequence[Component | None], counted_by: str) -> Checks:
    """A band of None has no interval to compare: it holds floats."""
    yield from field_count(coverage, len(bands), counted_by)
    if len(coverage.fields) == len(bands):
        target = cache(partial(element_with_id, coverage.element))
        for field, band in zip(coverage.fields, bands, strict=True):
            if band and 0 < band.bits <= _DEEPEST:
                yield from _interval(field, band, target)


def _interval(field: Field, band: Component, target: Callable[[str], Element | None]) -> Checks:
    """The guidelines' own example shares one constraint between its fields, by reference."""
    intervals, href = list(field.intervals), (field.constraint_href or "").strip()
    expected = f"expected {band.lowest} {band.highest} for {'signed ' * band.signed}{band.bits}-bit samples"
    if not intervals and href:
        if not href.startswith("#"):
            yield not_checked(f"the constraint of {field.name!r} is in another document, {href!r}", at=field)
            return
        if (shared := target(href[1:])) is None:
            yield fail(f"the constraint of {field.name!r} refers to {href!r}, which does not exist", at=field)
            return
        intervals = [parse_numbers(element, text_of(element)) for element in shared.iter("{*}interval")]
    if not intervals:
        yield fail(f"the field {field.name!r} states no interval; {expected}", at=field)
    for interval in intervals:
        if interval.values != (float(band.lowest), float(band.highest)):
            yield fail(
                f"the interval of {field.name!r} is {text_of(interval.element)[:60]!r}, {expected}", interval
            )
