"""A.3.5 and A.3.6: mosaics, and coverages that are made of others."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from functools import cache, partial
from graphlib import CycleError, TopologicalSorter
from itertools import chain

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, Grades, fail, held, not_checked, regraded
from gmljp2_reference.geo.affine import TOLERANCE
from gmljp2_reference.gml.numbers import parse_numbers
from gmljp2_reference.gml.range_type import Field, parse_fields
from gmljp2_reference.io.links import value_in
from gmljp2_reference.io.xml import Element, child, children, text_of
from gmljp2_reference.model.dataset import catalogue
from gmljp2_reference.model.dataset.blame import blame
from gmljp2_reference.model.dataset.domains import Domain, domains
from gmljp2_reference.outcomes import each
from gmljp2_reference.results import Status
from gmljp2_reference.rules.inspire_dataset import areas
from gmljp2_reference.rules.inspire_dataset.constraints import different_vectors
from gmljp2_reference.rules.inspire_dataset.standard import DELIVERY, with_objects


@DELIVERY.rule("INSPIRE-OI-A.3.5", clause="A.3.5")
def mosaics(delivery: Delivery) -> Checks:
    """A coverage's mosaic elements are of one type, do not overlap, cover its footprint and stay in its extent.

    Gaps and overlaps narrower than 1/100 pixel are taken for rounding.
    """
    data = with_objects(delivery)
    found = (domain for domain in domains(delivery).values() if domain.instance.given("mosaicElement"))
    for domain in each(found, "no coverage has mosaic elements"):
        elements = [data.instance_in(holder) for holder in domain.instance.given("mosaicElement")]
        message = f"{domain.instance} mixes {' and '.join(catalogue.MOSAICS)}"
        is_mixed = {element.kind for element in elements if element}.issuperset(catalogue.MOSAICS)
        yield not is_mixed or fail("mosaic-types-mixed", message, domain.instance)
        yield from areas.guarded(areas.mosaic_areas(areas.ground_of(delivery, domain), elements))


@DELIVERY.rule("INSPIRE-OI-A.3.6", clause="A.3.6")
def aggregation(delivery: Delivery) -> Checks:
    """The coverages of an aggregate share a range type, a CRS and a grid, and make up its footprint.

    The test says that the contributing footprints determine the domainExtent, and the regulation that they
    determine the footprint. Their union has to equal the footprint, and to lie in the extent. Range types
    are compared by the bands' names, kinds, definitions, units, allowed values and nil values, not by their prose.
    The aggregate's own fails if it has another number of bands, and warns if it contradicts theirs.
    """
    found, grounds = aggregates(delivery), cache(partial(areas.ground_of, delivery))
    yield from members_are_consistent(delivery, "INSPIRE-OI-A.3.6", found, {})
    for domain, parts in found.items():
        for member in parts:
            yield from areas.guarded(areas.contribution_in_footprint(grounds, member))
        yield from areas.guarded(areas.aggregate_areas(grounds(domain), parts))


def aggregates(delivery: Delivery) -> dict[Domain, list[areas.Member]]:
    data, known = with_objects(delivery), domains(delivery)
    found = ((domain, parts) for domain in known.values() if (parts := areas.members(data, domain, known)))
    return dict(each(found, "no coverage is an aggregate"))


def members_are_consistent(
    delivery: Delivery, rule_id: str, found: Mapping[Domain, list[areas.Member]], grades: Grades
) -> Checks:
    """What both themes ask: one range type, one CRS, one resolution, and grid points that line up."""
    range_types = _RangeTypes()
    yield from _circle(found)
    for domain, parts in found.items():
        present = [member.domain for member in parts if member.domain]
        for member in present:
            checks = chain(_same_range_type(range_types, present[0], member), _same_grid(domain, member))
            yield from blame(delivery).on(member.instance.element, rule_id, regraded(checks, grades))
        if present and all(range_types.bands(one) is range_types.bands(present[0]) for one in present):
            yield from _own_range_type(range_types, present[0], domain)


def _circle(found: Mapping[Domain, list[areas.Member]]) -> Checks:
    graph = {domain: [member.domain for member in parts if member.domain] for domain, parts in found.items()}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as circle:
        first: Domain = circle.args[1][0]
        message = f"{first.instance} contributes to itself, so it has no range values"
        yield fail("aggregate-circular", message, first.instance)


def _same_grid(aggregate: Domain, member: Domain) -> Checks:
    if aggregate.affine is None or member.affine is None or None in (aggregate.srs_name, member.srs_name):
        message = f"the grids of {aggregate.instance} and {member.instance} cannot both be read"
        yield not_checked("grid-unreadable", message)
    elif not areas.same_crs(aggregate, member):
        message = f"{member.instance} is in {member.srs_name!r}, but its aggregate in {aggregate.srs_name!r}"
        yield fail("crs-differs", message, member.coverage.grid)
    elif problem := different_vectors(aggregate, member):
        yield fail("offset-vectors-differ", problem, member.coverage.grid)
    elif aggregate.affine.determinant:
        columns, rows = aggregate.affine.shift_to(member.affine.origin)
        yield max(abs(columns), abs(rows)) <= TOLERANCE or fail(
            "grid-not-aligned",
            f"the grid points of {member.instance} lie {round(columns, 3) + 0:g} columns and "
            f"{round(rows, 3) + 0:g} rows off those of its aggregate {aggregate.instance}",
            member.coverage.grid,
        )


def _own_range_type(range_types: "_RangeTypes", member: Domain, aggregate: Domain) -> Checks:
    """It has its members' values, so it needs their bands. It may say less of them, and add a nil value for gaps."""

    def contradicts(aspect: str, mine: str, yours: str) -> bool:
        return aspect not in ("kind", "nil values") and bool(mine and yours)

    if aggregate.coverage.fields:
        checks = _same_range_type(range_types, member, aggregate, contradicts)
        yield from regraded(checks, {"band-differs": Status.WARN})


def _same_range_type(
    range_types: "_RangeTypes",
    first: Domain,
    other: Domain,
    counts: Callable[[str, str, str], bool] = lambda *_: True,
) -> Checks:
    ours, theirs = range_types.bands(first), range_types.bands(other)
    if ours is theirs:
        return
    if len(ours) != len(theirs):
        message = f"{other.instance} has {len(theirs)} bands, but {first.instance} has {len(ours)}"
        yield fail("band-count-differs", message, other.coverage.range_type)
        return
    differing: dict[tuple[str, str, str], list[str]] = defaultdict(list)
    for number, (mine, yours) in enumerate(zip(ours, theirs, strict=True), start=1):
        for aspect in mine:
            if mine[aspect] != yours[aspect] and counts(aspect, mine[aspect], yours[aspect]):
                differing[aspect, mine[aspect], yours[aspect]].append(str(number))
            else:
                yield held()
    for (aspect, expected, stated), numbers in differing.items():
        bands = f"band{'s' * (len(numbers) > 1)} {', '.join(numbers[:10])}{' ...' * (len(numbers) > 10)}"
        message = (
            f"in {bands}, {other.instance} has the {aspect} {stated!r}, but {first.instance} {expected!r}"
        )
        yield fail("band-differs", message, other.coverage.range_type)


class _RangeTypes:
    """The range types of a data set, each read once however many refer to it. Equal ones share one list."""

    def __init__(self) -> None:
        self._of_holder: dict[Element | None, list[dict[str, str]]] = {}
        self._of_content: dict[Hashable, list[dict[str, str]]] = {}
        self._listed = cache(_listed)

    def bands(self, domain: Domain) -> list[dict[str, str]]:
        record = value_in(domain.coverage.range_type)
        holder = None if record is None else record.getparent()
        if holder not in self._of_holder:
            bands = [self._band(field) for field in parse_fields(holder)]
            content = tuple(tuple(band.values()) for band in bands)
            self._of_holder[holder] = self._of_content.setdefault(content, bands)
        return self._of_holder[holder]

    def _band(self, field: Field) -> dict[str, str]:
        """Allowed and nil values are often given once, and referred to from the other bands."""
        return {
            "name": field.name,
            "kind": field.kind or "",
            "definition": "" if field.component is None else field.component.get("definition", "").strip(),
            "unit": field.unit_text,
            "allowed values": self._listed(value_in(child(field.component, "constraint"))),
            "nil values": self._listed(value_in(child(field.component, "nilValues"))),
        }


def _listed(values: Element | None) -> str:
    return ", ".join(
        str(parse_numbers(value, text_of(value))) or text_of(value) for value in children(values)
    )
