"""A coverage that holds its own values, so that no raster can be compared with it (6.5, 6.6)."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import cycle
from math import isclose, prod

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.engine.findings import Checks, fail, held, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.geo.affine import show
from gmljp2_reference.geo.units import unit_named
from gmljp2_reference.gml.coverage import is_aggregate
from gmljp2_reference.gml.inline import ValueList, value_lists
from gmljp2_reference.gml.numbers import parse_numbers
from gmljp2_reference.gml.range_type import Field
from gmljp2_reference.gml.voids import NUMBER, nil_numbers
from gmljp2_reference.io.links import link_to_elsewhere, value_in
from gmljp2_reference.io.xml import child, children, text_of
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.outcomes import NotApplicable, NotChecked, needed
from gmljp2_reference.rules.shared import coverage_documents, envelopes, grids, range_type
from gmljp2_reference.rules.shared.axis_order import axis_order

_EXACT = 1 << 32  # a larger nil value is a float, which writers round to a few digits


@model
def inline_coverage(delivery: Delivery) -> CoverageImage:
    try:
        raster = first_raster(delivery)
    except NotChecked:  # the rules on the coverage document say why
        raster = None
    if raster is None or raster.format != "inline" or raster.external is None:
        raise NotApplicable("the range is not inline in the GML")
    return raster.external


INLINE = RuleSet("OGC 09-146r2", inline_coverage)


@INLINE.rule("OGC-09-146-5", clause="requirements 5 and 6")
def one_value_for_each_position(image: CoverageImage) -> Checks:
    """An inline range has one value for each grid point and each field, and the field allows it.

    That holds for tuple lists, lists of scalars and value arrays. A nil value or a nil reason is always allowed.
    Values that name another unit than their field warn.
    An aggregate takes its values from the coverages that contribute to it, so its own are not counted.
    """
    coverage = image.coverage
    yield from range_type.is_sound(coverage)
    if is_aggregate(coverage.element):
        return
    lists = needed(value_lists(coverage.range_set) or None, "the range's values are in no list")
    points = prod(needed(image.grid.counts, "the grid's limits cannot be read"))
    fields = needed(coverage.count_of_fields, "the range type's fields cannot be counted")
    sizes = [Counter(map(len, one.tuples())) for one in lists]
    counts = [sum(size * times for size, times in one.items()) for one in sizes]
    if sum(counts) != points * fields:
        expected = f"expected {points * fields}: {fields} for each of {points} grid points"
        yield fail("value-count-differs", f"the range has {sum(counts)} values, {expected}", lists[0])
    elif len(lists) == fields > 1:
        for one, count, field in zip(lists, counts, coverage.fields, strict=True):
            message = (
                f"the list for {field.name!r} has {count} values, expected {points}: one for each grid point"
            )
            yield count == points or fail("value-count-differs", message, one)
            yield from _allowed(one.values(), [field], one)
    elif lists[0].has_tuples and (odd := sizes[0].keys() - {fields}):
        message = f"a tuple has {min(odd)} value(s), expected {fields}: one for each field"
        yield fail("tuple-size-differs", message, lists[0])
    else:
        yield held()
        yield from _allowed((value for one in lists for value in one.values()), coverage.fields, lists[0])


def _allowed(values: Iterable[str], fields: Sequence[Field], at: ValueList) -> Checks:
    """The values belong to the fields in turn. Only the first that a field refuses is told."""
    tests = [lru_cache(maxsize=1 << 12)(_test_of(field)) for field in fields]
    yield from _units_fit(fields, at)
    refused: dict[int, tuple[str, str]] = {}
    for number, value in zip(cycle(range(len(fields))), values, strict=False):
        if value and number not in refused and (expected := tests[number](value)):
            refused[number] = value, expected
    for number, (value, expected) in refused.items():
        message = f"the range has the value {value[:40]!r} for {fields[number].name!r}, expected {expected}"
        yield warn("nan-not-nil", message, at) if value == "NaN" else fail("value-not-allowed", message, at)


def _units_fit(fields: Sequence[Field], values: ValueList) -> Checks:
    stated = {field.unit for field in fields}
    for text in dict.fromkeys(element.get("uom", "") for element in values.element.iter("{*}*")):
        if (unit := unit_named(text)) and None not in stated:
            message = f"the range gives its values in {text!r}, which is not the unit of the range type"
            yield unit in stated or warn("unit-differs", message, values)


def _test_of(field: Field) -> Callable[[str], str | None]:
    """It tells what is expected in place of a value; None if the value is allowed."""
    nils, nil_texts = nil_numbers(field), {nil.text for nil in field.nil_values}
    spans = [] if link_to_elsewhere(field.nil_holder) else range_type.allowed_spans(field) or _listed(field)

    def test(text: str) -> str | None:
        if field.kind not in ("Count", "Quantity") or text in nil_texts:
            return None
        if not NUMBER.fullmatch(text) or text == "NaN":
            return "a number or a nil value"
        value = float(text)
        if any(value == nil or (abs(nil) > _EXACT and isclose(value, nil, rel_tol=2e-6)) for nil in nils):
            return None
        if spans and not any(low <= value <= high for low, high in spans):
            return " or ".join(show(span) for span in spans[:10]) + ", or a nil value"
        return "an integer" if field.kind == "Count" and not value.is_integer() else None

    return test


def _listed(field: Field) -> list[tuple[float, float]]:
    """The values of a constraint that has no interval."""
    singles = () if field.intervals else children(value_in(child(field.component, "constraint")), "value")
    return [(value, value) for single in singles for value in parse_numbers(single, text_of(single)).values]


@INLINE.rule("OGC-09-146-13", clause="requirement 13")
def domain_is_a_rectified_grid(image: CoverageImage) -> Checks:
    """An inline coverage's domain is a rectified grid.

    It is held to what a raster's coverage GML is: it can be read, follows the axis order of its CRS, and has its
    centre in the envelope.
    """
    yield from coverage_documents.domain_is_sound(image)
    if image.affine:
        yield from axis_order(image)
    yield from envelopes.holds_the_centre(image, image.coverage.envelope)
    yield from grids.names_each_axis_once(image.coverage.sequence_rule)
