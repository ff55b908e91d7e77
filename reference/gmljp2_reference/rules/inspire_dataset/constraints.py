"""A.1.6 and A.1.7: the constraints on a coverage, and its geometries."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, fail, not_checked
from gmljp2_reference.geo.affine import TOLERANCE, AffineGrid, show
from gmljp2_reference.gml.inline import value_lists
from gmljp2_reference.gml.numbers import Numbers
from gmljp2_reference.io.links import value_in
from gmljp2_reference.io.xml import Element, local_name, text_of
from gmljp2_reference.model.dataset import catalogue, times
from gmljp2_reference.model.dataset.domains import Domain, domains
from gmljp2_reference.model.dataset.model import DataSet
from gmljp2_reference.outcomes import NotChecked, each
from gmljp2_reference.rules.inspire_dataset import areas
from gmljp2_reference.rules.inspire_dataset.rasters import judged_rasters
from gmljp2_reference.rules.inspire_dataset.standard import DELIVERY, with_objects

_GEOGRAPHIC_EXTENTS = ("EX_BoundingPolygon", "EX_GeographicBoundingBox", "EX_GeographicDescription")
_INTEGER = re.compile(r"[+-]?\d+", re.ASCII)


@DELIVERY.rule("INSPIRE-OI-A.1.6", clause="A.1.6")
def constraints(delivery: Delivery) -> Checks:
    """Every coverage meets its seven constraints, and its footprint lies in its domainExtent.

    Each finding starts with the constraint's name. Areas are compared to within 1/100 pixel. A footprint
    that leaves a bounding box by less than the box's last decimal warns. An extent that is only a
    geographic description cannot be compared. An extent that misses the whole grid fails, and one that leaves out
    a part of it warns. A period whose positions are both empty gives no acquisition time.
    """
    yield from constraints_hold(delivery, _CONSTRAINTS, "identicalOffsetVectorsWithinOrthoimageAggregation")
    yield from _mosaics_are_dated(with_objects(delivery))
    for name in judged_rasters(delivery).of_floats:
        message = f"rangeSetValuesAreOfTypeInteger: the raster {name!r} holds floating-point samples"
        yield fail("range-values-not-integers", message)


# For each comparison: that it held, or what is wrong and where.
Problems = Iterator[Literal[True] | tuple[str, Element]]
Constraint = tuple[str, str, Callable[[Domain], Problems]]  # its name, its finding's code, and its check


def constraints_hold(delivery: Delivery, table: Sequence[Constraint], on_vectors: str) -> Checks:
    """`on_vectors` is the theme's name for the constraint on the members of an aggregate."""
    data, known = with_objects(delivery), domains(delivery)
    for domain in each(known.values(), "the data set has no coverage"):
        for name, code, constraint in table:
            for problem in constraint(domain):
                yield problem is True or fail(code, f"{name}: {domain.instance} {problem[0]}", problem[1])
        for member in areas.members(data, domain, known):
            if member.domain and (difference := different_vectors(domain, member.domain)):
                yield fail("offset-vectors-differ", f"{on_vectors}: {difference}", member.element)
        yield from areas.guarded(areas.coverage_in_extent(areas.ground_of(delivery, domain)))


def _acquisition_time(domain: Domain) -> Problems:
    is_dated = not times.is_undated(domain.instance) or bool(domain.instance.given("mosaicElement"))
    lacks = "has neither a phenomenonTime with a date nor a mosaic element"
    yield is_dated or (lacks, domain.instance.element)


def _mosaics_are_dated(data: DataSet) -> Checks:
    """A mosaic element without any phenomenonTime is incomplete, which is another test's."""
    for coverage in filter(times.is_undated, data.coverages):
        for element in filter(None, map(data.instance_in, coverage.given("mosaicElement"))):
            if (at := element.first("phenomenonTime")) is not None:
                message = f"acquisitionTimeRequired: neither {coverage} nor its {element} gives a date"
                yield not times.is_undated(element) or fail("acquisition-time-missing", message, at)


def _domain_dimension(domain: Domain) -> Problems:
    grid = domain.coverage.grid
    if grid is None:
        return
    stated = grid.element.get("dimension", "")
    yield stated.strip() == "2" or (f"has a grid of dimension {stated!r}, expected 2", grid.element)
    for limit in _readable((grid.low, grid.high)):
        count = len(limit.values)
        yield count == 2 or (f"has {count} numbers in {limit.name}, expected 2", limit.element)
    if count := len(grid.offset_vectors):
        yield count == 2 or (f"has {count} offset vectors, expected 2", grid.element)


def _geographic_element(domain: Domain) -> Problems:
    holders = domain.instance.given("domainExtent")
    elsewhere = any(value_in(holder) is None and holder.attrib for holder in holders)
    if holders and not elsewhere:
        lacks = f"has no {', '.join(_GEOGRAPHIC_EXTENTS[:2])} or {_GEOGRAPHIC_EXTENTS[2]} in its domainExtent"
        is_located = any(local_name(element) in _GEOGRAPHIC_EXTENTS for element in domain.geographic_elements)
        yield is_located or (lacks, holders[0])


def _requires_crs(domain: Domain) -> Problems:
    if (grid := domain.coverage.grid) is not None:
        yield domain.srs_name is not None or ("gives no srsName for its grid's origin", grid.element)


def _origin_dimension(domain: Domain) -> Problems:
    grid = domain.coverage.grid
    if grid is None or grid.origin is None:
        return
    origin, is_pair = grid.origin.element, not grid.origin.defect and len(grid.origin.values) == 2
    yield is_pair or (f"has the origin {text_of(origin)[:80]!r}, expected 2 coordinates", origin)
    for holder in (origin, grid.point):
        if holder is not None and (stated := holder.get("srsDimension")) is not None:
            yield stated.strip() == "2" or (f"has an origin with srsDimension {stated!r}, expected 2", holder)


def _integer_values(domain: Domain) -> Problems:
    for field in domain.coverage.fields:
        if field.kind is not None:
            problem = f"describes the band {field.name!r} as a {field.kind!r}, expected a Count or a Quantity"
            yield field.kind in ("Count", "Quantity") or (problem, field.element)
    for listed in value_lists(domain.coverage.range_set):
        other = next((value for value in listed.values() if value and not _INTEGER.fullmatch(value)), None)
        yield other is None or (f"has the range value {other[:40]!r}, expected integers", listed.element)


OF_BOTH_THEMES: tuple[Constraint, ...] = (
    ("domainDimensionIs2", "grid-not-two-dimensional", _domain_dimension),
    ("domainExtentContainsGeographicElement", "geographic-extent-missing", _geographic_element),
    ("domainRequiresCRS", "srs-name-missing", _requires_crs),
    ("originDimensionIs2", "origin-not-two-dimensional", _origin_dimension),
)
_CONSTRAINTS: tuple[Constraint, ...] = (
    ("acquisitionTimeRequired", "acquisition-time-missing", _acquisition_time),
    *OF_BOTH_THEMES,
    ("rangeSetValuesAreOfTypeInteger", "range-values-not-integers", _integer_values),
)


def _readable(lists: Iterable[Numbers | None]) -> list[Numbers]:
    return [numbers for numbers in lists if numbers and not numbers.defect]


def different_vectors(aggregate: Domain, member: Domain) -> str | None:
    """The member's vectors may differ by so little that its far corner moves by 1/100 pixel."""
    ours, theirs = aggregate.affine, member.affine
    if ours is None or theirs is None or not areas.same_crs(aggregate, member):
        return None
    with_ours = AffineGrid(theirs.origin, ours.column, ours.row, theirs.width + 1, theirs.height + 1)
    with_theirs = AffineGrid(theirs.origin, theirs.column, theirs.row, with_ours.width, with_ours.height)
    if max(map(abs, with_ours.pixels_from(with_theirs))) <= TOLERANCE:
        return None
    return (
        f"{member.instance} has the offset vectors {show(theirs.column)} and {show(theirs.row)}, but its "
        f"aggregate {aggregate.instance} has {show(ours.column)} and {show(ours.row)}"
    )


@DELIVERY.rule("INSPIRE-OI-A.1.7", clause="A.1.7")
def two_dimensional_geometry(delivery: Delivery) -> Checks:
    """All geometry is two-dimensional, and of the Simple Feature model.

    The test's purpose covers every spatial property, not only the grid. So footprints, mosaic elements and the
    polygons of an extent are held to closed rings of straight lines that do not cross. The members of a
    MultiSurface may touch, but not overlap by more than a millimetre.
    """
    from gmljp2_reference.model.dataset.surfaces import Malformed

    data = with_objects(delivery)
    for domain in domains(delivery).values():
        grid = domain.coverage.grid
        for numbers in _readable((grid.origin, *grid.offset_vectors) if grid else ()):
            message = f"{numbers.name} has {len(numbers.values)} coordinates, expected 2"
            yield len(numbers.values) == 2 or fail("coordinates-not-two", message, numbers)
    names = ("footprint", "geometry", "contributingFootprint")
    holders = [holder for instance in data.instances for name in names for holder in instance.given(name)]
    for geometry in map(value_in, [*holders, *data.elements("polygon")]):
        if geometry is not None and local_name(geometry) not in catalogue.NOT_SURFACES:
            try:
                crs = areas.survey(delivery).area(geometry, None, needs_crs=False).crs
                yield not (pair := areas.survey(delivery).overlap_in(geometry, crs)) or fail(
                    "surfaces-overlap",
                    f"in the gml:{local_name(geometry)}, this surface overlaps that on line {pair[0].sourceline}",
                    pair[1],
                )
            except Malformed as malformed:
                yield fail("geometry-malformed", malformed.reason, malformed.element)
            except NotChecked as reason:
                yield not_checked("area-unusable", str(reason), geometry)
