"""A.3.5: elevation coverages that are made of others.

shapely is imported when the first area is read, so that listing the rules stays fast.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, Grades, as_warnings, fail, held, note, warn
from gmljp2_reference.io.xml import Element
from gmljp2_reference.model.dataset.blame import blame
from gmljp2_reference.model.dataset.domains import Domain
from gmljp2_reference.model.dataset.model import DataSet
from gmljp2_reference.outcomes import needed
from gmljp2_reference.rules.inspire_dataset import areas
from gmljp2_reference.rules.inspire_dataset.composition import aggregates, members_are_consistent
from gmljp2_reference.rules.inspire_dataset.constraints import different_vectors
from gmljp2_reference.rules.inspire_dataset.standard import with_objects
from gmljp2_reference.rules.inspire_el_dataset.reference_systems import named_by, one_property
from gmljp2_reference.rules.inspire_el_dataset.standard import DELIVERY

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from gmljp2_reference.model.dataset.areas import CoverageAreas

Aggregates = Mapping[Domain, Sequence[areas.Member]]

_ID = "INSPIRE-EL-A.3.5"


@DELIVERY.rule(_ID, clause="A.3.5")
def aggregation(delivery: Delivery) -> Checks:
    """The coverages of an aggregate share a range type, a CRS and a grid, and their footprints make up its extent.

    The contributing footprints do not overlap, and lie in the domainExtent. That extent reaches no further than
    they do: a bounding box may be 0.01 degrees wider, and a polygon warns if it has a margin of up to a cell. Range
    types are compared by what they define, not by their prose. Members that share another resolution than their
    aggregate's break a constraint (A.1.6), and not this test. The aggregate and its members hold all heights or all
    depths (Annex III, 1.7.2(4) and 1.7.5(4)).

    The XSD has an aggregate refer straight to its coverages, and leaves the footprints no place there. An
    ElevationGridCoverageAggregation counts if the aggregate refers to it or holds it, or if it stands elsewhere in
    the data set and can belong to no other. Without footprints the members' grids stand in for them. Since a member
    may contribute less than its grid, an overlap of grids, or a grid beyond the extent, then only warns.
    """
    found = aggregates(delivery)
    are_alike = all(map(_share_their_vectors, found.values()))
    grades: Grades = {"offset-vectors-differ": None} if are_alike else {}
    yield from members_are_consistent(delivery, _ID, found, grades)
    for domain, parts in _with_footprints(with_objects(delivery), found):
        coverages = [domain, *(member.domain for member in parts if member.domain)]
        yield from _one_vertical_crs(delivery, coverages)
        yield from one_property(delivery, _ID, coverages, fail)
        ground = areas.ground_of(delivery, domain)
        has_footprints = all(member.footprint is not None for member in parts)
        yield from areas.guarded((_footprints if has_footprints else _grids)(ground, parts))


def _share_their_vectors(parts: Sequence[areas.Member]) -> bool:
    present = [member.domain for member in parts if member.domain]
    return not any(different_vectors(present[0], other) for other in present[1:])


def _with_footprints(data: DataSet, found: Aggregates) -> Iterator[tuple[Domain, list[areas.Member]]]:
    """Gives a member that is referred to directly the footprint of the aggregation that is certainly its own."""
    linked = {member.element for parts in found.values() for member in parts}
    uses = Counter(member.domain for parts in found.values() for member in parts)
    owners = {domain.instance.element for domain in found}
    loose: dict[tuple[Element | None, Element], list[Element | None]] = defaultdict(list)
    for link in data.of_kind(data.theme.aggregation):
        if link.element not in linked and (coverage := data.instance_in(link.first(data.theme.contributing))):
            owner = next((outer for outer in link.element.iterancestors() if outer in owners), None)
            loose[owner, coverage.element].append(link.first("contributingFootprint"))

    def completed(aggregate: Domain, member: areas.Member) -> areas.Member:
        if member.footprint is not None or member.domain is None:
            return member
        coverage = member.domain.instance.element
        elsewhere = loose[None, coverage] if uses[member.domain] == 1 else []
        footprints = loose[aggregate.instance.element, coverage] or elsewhere
        return replace(member, footprint=footprints[0]) if len(footprints) == 1 else member

    return ((domain, [completed(domain, member) for member in parts]) for domain, parts in found.items())


def _one_vertical_crs(delivery: Delivery, coverages: Sequence[Domain]) -> Checks:
    """As far as the GML or the GeoTIFF keys name it (6.2.1.4.1). A.2.3 compares all that names one."""
    firsts = (next((one for one in named_by(delivery, domain) if one.crs.crs), None) for domain in coverages)
    named = [(domain, one) for domain, one in zip(coverages, firsts, strict=True) if one]
    for domain, one in named[1:]:
        first = named[0][1]
        message = f"{one.source} gives {one}, but {first.source} {first}"
        check = one.key == first.key or fail("vertical-crs-differs", message, one.element)
        yield from blame(delivery).on(domain.instance.element, _ID, [check])


def _footprints(ground: "CoverageAreas", parts: Sequence[areas.Member]) -> Checks:
    from gmljp2_reference.model.dataset.contributions import grid_area

    shapes = [ground.shape(member.footprint, "a contributing footprint") for member in parts]
    for member, shape in zip(parts, shapes, strict=True):
        if (own := member.domain) and own.affine and areas.same_crs(ground.domain, own):
            yield not (where := ground.outside(shape, grid_area(own, 1))) or warn(
                "contribution-outside-grid",
                f"the contributing footprint of {own.instance} reaches outside its grid, at {where}",
                member.footprint,
            )
    yield from _apart(ground, shapes, parts, "contributing footprints")
    union = ground.survey.overlay.union(shapes)
    yield from areas.guarded(areas.in_extent(ground, union, "a contributing footprint", _extent(ground)))
    yield from _no_surplus(ground, union, "contributing footprints")


def _grids(ground: "CoverageAreas", parts: Sequence[areas.Member]) -> Checks:
    """Grid points bound what a member certainly has, and cells what it may have."""
    from gmljp2_reference.model.dataset.contributions import grid_area

    aggregate, overlay = ground.domain, ground.survey.overlay
    absent = "the coverage on line {} is not in the data set"
    members = [needed(one.domain, absent.format(one.element.sourceline)) for one in parts]
    if not all(areas.same_crs(aggregate, member) for member in members):
        return  # that has failed already
    message = (
        f"{aggregate.instance} does not give every contributing footprint, so its members' grids are compared"
    )
    yield note("footprints-not-given", message, aggregate.instance)
    hulls = [grid_area(member, 0) for member in members]
    yield from as_warnings(_apart(ground, hulls, parts, "grids"))
    inside = areas.in_extent(ground, overlay.union(hulls), "a member's grid", _extent(ground))
    yield from areas.guarded(as_warnings(inside))
    yield from _no_surplus(
        ground, overlay.union([grid_area(member, 0.5) for member in members]), "members' grids"
    )


def _extent(ground: "CoverageAreas") -> Element | None:
    return ground.domain.instance.first("domainExtent")


def _apart(
    ground: "CoverageAreas", shapes: Sequence["BaseGeometry"], parts: Sequence[areas.Member], what: str
) -> Checks:
    for first, second, where in ground.overlaps(shapes):
        found = f"the {what} of members {first + 1} and {second + 1} of {ground.domain.instance}"
        yield fail("contributions-overlap", f"{found} overlap, at {where}", parts[second].element)


def _no_surplus(ground: "CoverageAreas", union: "BaseGeometry", what: str) -> Checks:
    from gmljp2_reference.model.dataset.contributions import Contributed

    found = f"the domainExtent of {ground.domain.instance}"
    for surplus in Contributed(ground, union).surpluses():
        if surplus is None:
            yield held()
        elif surplus.is_margin:
            message = f"{found} is up to a cell wider than its {what}, at {surplus.where}"
            yield warn("extent-has-margin", message, surplus.element)
        else:
            message = f"{found} has an area that none of its {what} covers, at {surplus.where}"
            yield fail("contributions-leave-gap", message, surplus.element)
