"""A coverage's range type: its own soundness, and its agreement with the raster and with another range type."""

from collections.abc import Collection, Sequence

from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.engine.findings import Check, Checks, fail, not_checked
from gmljp2_reference.geo.georeference import Georeference
from gmljp2_reference.gml.coverage import Coverage
from gmljp2_reference.gml.numbers import parse_numbers
from gmljp2_reference.gml.range_type import Field
from gmljp2_reference.gml.voids import void_values
from gmljp2_reference.io.links import link_of, value_in
from gmljp2_reference.io.xml import child, children, text_of
from gmljp2_reference.rules.shared.agreement import agree
from gmljp2_reference.rules.shared.links import links_resolve, missing

_DEEPEST = 64


def holds_no_values(fields: Sequence[Field]) -> Checks:
    """OGC 09-146r2, requirement 3."""
    for field in fields:
        yield (value := child(field.component, "value")) is None or fail(
            "range-type-has-value",
            f"the field {field.name!r} has a swe:value, but a range type holds no values",
            value,
        )


def fields_have_components(fields: Sequence[Field]) -> Checks:
    """A link that cannot be followed is judged as a link. One to a record around the field gives it no component."""
    for field in fields:
        message = f"the field {field.name!r} is empty, expected a swe:Quantity or another component in it"
        if not link_of(field.element) or value_in(field.element) is not None:
            yield field.component is not None or fail("field-empty", message, field)


def has_fields(coverage: Coverage) -> Check:
    message = "the coverage has no gmlcov:rangeType with a swe:DataRecord of fields"
    return bool(coverage.fields) or missing(coverage.range_type, "range-type-missing", message, coverage)


def is_sound(coverage: Coverage) -> Checks:
    """What GMLCOV asks of a range type, whatever raster it describes."""
    yield has_fields(coverage)
    yield from links_resolve(coverage.range_type)
    yield from fields_have_components(coverage.fields)
    yield from holds_no_values(coverage.fields)


def field_count(coverage: Coverage, count: int, counted_by: str, also: Collection[int] = ()) -> Checks:
    """The number of fields is the `count` that `counted_by` gives, or another that is `also` allowed."""
    found = len(coverage.fields)
    if found not in (count, *also) and (link := coverage.fields_elsewhere):
        yield not_checked("part-elsewhere", f"the fields at {link!r} are not at hand to be counted", coverage)
        return
    yield found in (count, *also) or fail(
        "one-field-for-all-bands" if found == 1 else "band-count-differs",
        f"the range type has {found} field{'s' * (found != 1)}, but {counted_by} is {count}",
        coverage.element if coverage.range_type is None else coverage.range_type,
    )


def fields_describe(coverage: Coverage, bands: Sequence[Component | None], counted_by: str) -> Checks:
    """One field for each band, whose interval is the band's whole range. A band of None holds floats, and has none."""
    yield from field_count(coverage, len(bands), counted_by)
    if len(coverage.fields) == len(bands):
        for field, band in zip(coverage.fields, bands, strict=True):
            if band and 0 < band.bits <= _DEEPEST and (field.intervals or not field.holds_floats):
                yield from _interval(field, band)


def _interval(field: Field, band: Component) -> Checks:
    expected = f"expected {band.lowest} {band.highest} for {'signed ' * band.signed}{band.bits}-bit samples"
    if not field.intervals:
        holder = field.element if field.component is None else child(field.component, "constraint")
        message = f"the field {field.name!r} states no interval; {expected}"
        broken = [check for check in links_resolve(holder) if check is not True]
        yield broken[0] if broken else missing(holder, "interval-missing", message, field)
    for interval in field.intervals:
        yield interval.values == (float(band.lowest), float(band.highest)) or fail(
            "interval-differs",
            f"the interval of {field.name!r} is {text_of(interval.element)[:60]!r}, {expected}",
            interval,
        )


def allowed_spans(field: Field) -> list[tuple[float, float]]:
    """Its intervals and the single values beside them. Empty if it has no interval, or one that cannot be read."""
    spans = [(min(one.pair), max(one.pair)) for one in field.intervals if one.pair]
    if not spans or len(spans) < len(field.intervals):
        return []
    singles = (
        parse_numbers(e, text_of(e)) for e in children(field.intervals[0].element.getparent(), "value")
    )
    return spans + [(value, value) for single in singles for value in single.values]


def no_strays(field: Field, strays: int, proviso: str = "") -> Check:
    """OGC 09-146r2, requirement 6. `strays` counts the samples that are neither allowed nor void."""
    allowed = " and ".join(map(str, field.intervals))
    message = f"the field {field.name!r} allows {allowed}, but {strays} post(s) lie outside that{proviso}"
    return not strays or fail("samples-outside-interval", message, field.intervals[0])


def same_fields(stated: Sequence[Field], actual: Sequence[Field]) -> Checks:
    """What both range types say of each field. Fields of one name belong together, else those at one position."""
    names, by_name = [field.name for field in stated], {field.name: field for field in actual}
    if shared := [name for name in names if name in by_name]:
        own = [field.name for field in actual]
        yield shared == [name for name in own if name in names] or fail(
            "field-order-differs",
            f"the fields come in the order {names}, but the raster's components as {own}",
            stated[0],
        )
    is_named = len(by_name) == len(actual) and len(shared) == len(names)
    partners = [by_name[name] for name in names] if is_named else actual
    for field, partner in zip(stated, partners, strict=False):
        yield from _same_field(field, partner)


def _same_field(field: Field, own: Field) -> Checks:
    nils, own_nils = (" ".join(nil.text for nil in one.nil_values) for one in (field, own))
    if (unit := field.unit_text) and (own_unit := own.unit_text):
        message = f"the unit of {field.name!r} is {unit!r}, but the raster's is {own_unit!r}"
        yield (field.unit or unit) == (own.unit or own_unit) or fail("unit-differs", message, field)
    if nils and own_nils:
        message = f"the nil value of {field.name!r} is {nils!r}, but the raster's is {own_nils!r}"
        yield void_values(field) == void_values(own) or fail("nil-value-differs", message, field)
    if (frame := field.vertical_crs) and frame.epsg and (own_frame := own.vertical_crs) and own_frame.epsg:
        # Named as the whole coverages are, so that a difference which both comparisons see is one finding.
        in_file = Georeference("GMLJP2", own.element, vertical=(own_frame,))
        in_document = Georeference("the coverage GML", field.element, vertical=(frame,))
        yield from agree(in_file, in_document, ["vertical"])
    side = "the coverage document" if field.holds_floats else "the raster"
    message = f"only {side} declares that {field.name!r} holds floats"
    yield field.holds_floats == own.holds_floats or fail("floats-one-sided", message, field)
