"""A.1.6 and A.1.7: the constraints on a coverage, and its geometries."""

import re
from collections.abc import Callable, Iterable, Iterator

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.geo.affine import TOLERANCE, AffineGrid
from gmljp2_reference.gml.numbers import Numbers, show
from gmljp2_reference.io.xml import Element, child, children, local_name, text_of
from gmljp2_reference.model.dataset import catalogue
from gmljp2_reference.model.dataset.domains import Domain, domains
from gmljp2_reference.model.dataset.model import DataSet
from gmljp2_reference.outcomes import NotChecked, each
from gmljp2_reference.rules.findings import fail, not_checked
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
    geographic description cannot be compared.
    """
    data, known = with_objects(delivery), domains(delivery)
    for domain in each(known.values(), "the data set has no coverage"):
        for name, constraint in _CONSTRAINTS.items():
            for problem, at in constraint(data, domain):
                yield fail(f"{name}: {domain.instance} {problem}", at=at)
        for member in areas.members(data, domain, known):
            if member.domain and (difference := different_vectors(domain, member.domain)):
                yield fail(
                    f"identicalOffsetVectorsWithinOrthoimageAggregation: {difference}", at=member.element
                )
        if domain.instance.given("footprint"):
            yield from areas.guarded(areas.footprint_in_extent(areas.ground_of(delivery, domain)))
    for name in judged_rasters(delivery).of_floats:
        yield fail(f"rangeSetValuesAreOfTypeInteger: the raster {name!r} holds floating-point samples")


Problems = Iterator[tuple[str, Element]]


def _acquisition_time(_: DataSet, domain: Domain) -> Problems:
    if not (domain.instance.given("phenomenonTime") or domain.instance.given("mosaicElement")):
        yield "has neither a phenomenonTime nor a mosaic element", domain.instance.element


def _domain_dimension(_: DataSet, domain: Domain) -> Problems:
    grid = domain.coverage.grid
    if grid is None:
        return
    if (stated := grid.element.get("dimension", "")).strip() != "2":
        yield f"has a grid of dimension {stated!r}, expected 2", grid.element
    for limit in _not_pairs((grid.low, grid.high)):
        yield f"has {len(limit.values)} numbers in {limit.name}, expected 2", limit.element
    if grid.offset_vectors and len(grid.offset_vectors) != 2:
        yield f"has {len(grid.offset_vectors)} offset vectors, expected 2", grid.element


def _geographic_element(data: DataSet, domain: Domain) -> Problems:
    holders = domain.instance.given("domainExtent")
    extents = [data.value(holder) for holder in holders]
    elsewhere = any(extent is None and holder.attrib for holder, extent in zip(holders, extents, strict=True))
    found = (
        data.value(holder)
        for extent in dict.fromkeys(extents)
        for holder in children(extent, "geographicElement")
    )
    if (
        holders
        and not elsewhere
        and not any(e is not None and local_name(e) in _GEOGRAPHIC_EXTENTS for e in found)
    ):
        yield (
            f"has no {', '.join(_GEOGRAPHIC_EXTENTS[:2])} or {_GEOGRAPHIC_EXTENTS[2]} in its domainExtent",
            holders[0],
        )


def _requires_crs(_: DataSet, domain: Domain) -> Problems:
    if domain.coverage.grid is not None and domain.srs_name is None:
        yield "gives no srsName for its grid's origin", domain.coverage.grid.element


def _origin_dimension(_: DataSet, domain: Domain) -> Problems:
    grid = domain.coverage.grid
    if grid is None or grid.origin is None:
        return
    if grid.origin.defect or len(grid.origin.values) != 2:
        yield (
            f"has the origin {text_of(grid.origin.element)[:80]!r}, expected 2 coordinates",
            grid.origin.element,
        )
    for holder in (grid.origin.element, grid.point):
        if holder is not None and (stated := holder.get("srsDimension", "2")).strip() != "2":
            yield f"has an origin with srsDimension {stated!r}, expected 2", holder


def _integer_values(_: DataSet, domain: Domain) -> Problems:
    for field in domain.coverage.fields:
        if field.kind not in (None, "Count", "Quantity"):
            yield (
                f"describes the band {field.name!r} as a {field.kind!r}, expected a Count or a Quantity",
                field.element,
            )
    tuples = child(domain.coverage.range_set, "DataBlock", "tupleList")
    for values in children(child(domain.coverage.range_set, "DataBlock")) + children(
        domain.coverage.range_set
    ):
        if local_name(values).endswith("List"):
            text = text_of(values)
            for separator in () if tuples is None else (tuples.get("cs", ","), tuples.get("ts", " ")):
                text = text.replace(separator or " ", " ")
            if other := next((value for value in text.split() if not _INTEGER.fullmatch(value)), None):
                yield f"has the range value {other[:40]!r}, expected integers", values


_CONSTRAINTS: dict[str, Callable[[DataSet, Domain], Problems]] = {
    "acquisitionTimeRequired": _acquisition_time,
    "domainDimensionIs2": _domain_dimension,
    "domainExtentContainsGeographicElement": _geographic_element,
    "domainRequiresCRS": _requires_crs,
    "originDimensionIs2": _origin_dimension,
    "rangeSetValuesAreOfTypeInteger": _integer_values,
}


def _not_pairs(lists: Iterable[Numbers | None]) -> list[Numbers]:
    return [numbers for numbers in lists if numbers and not numbers.defect and len(numbers.values) != 2]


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

    The test method speaks of grid points only. Its purpose covers every spatial property, so footprints and
    mosaic elements are held to closed rings of straight lines that do not cross.
    """
    from gmljp2_reference.model.dataset.surfaces import Malformed

    data = with_objects(delivery)
    for domain in domains(delivery).values():
        grid = domain.coverage.grid
        for numbers in _not_pairs((grid.origin, *grid.offset_vectors) if grid else ()):
            yield fail(f"{numbers.name} has {len(numbers.values)} coordinates, expected 2", at=numbers)
    names = ("footprint", "geometry", "contributingFootprint")
    holders = [holder for instance in data.instances for name in names for holder in instance.given(name)]
    for geometry in map(data.value, [*holders, *data.elements("polygon")]):
        if geometry is not None and local_name(geometry) not in catalogue.NOT_SURFACES:
            try:
                areas.survey(delivery).area(geometry, None, needs_crs=False)
            except Malformed as malformed:
                yield fail(malformed.reason, at=malformed.element)
            except NotChecked as reason:
                yield not_checked(str(reason), at=geometry)
