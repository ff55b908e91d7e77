"""How the footprints, extents and mosaic elements of a coverage lie to one another.

shapely is imported when the first area is read, so that listing the rules stays fast.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.engine.findings import Checks, fail, findings_in, not_checked, note, warn
from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.georeference import Unreadable
from gmljp2_reference.io.xml import Element, local_name
from gmljp2_reference.metadata.place import bounding_box
from gmljp2_reference.model.dataset import catalogue
from gmljp2_reference.model.dataset.domains import Domain
from gmljp2_reference.model.dataset.model import DataSet, data_set
from gmljp2_reference.model.dataset.objects import Instance
from gmljp2_reference.outcomes import NotChecked, needed

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from gmljp2_reference.model.dataset.areas import CoverageAreas
    from gmljp2_reference.model.dataset.surfaces import GeometryReader


@frozen
class Member:
    """A contribution to an aggregate. `domain` is None if the coverage is not in the data set.

    Elevation's XSD lets an aggregate refer straight to a coverage, and so without a `footprint`.
    """

    element: Element
    footprint: Element | None
    domain: Domain | None


def members(data: DataSet, aggregate: Domain, known: Mapping[Instance, Domain]) -> list[Member]:
    found = []
    for holder in aggregate.instance.contributions:
        link = data.instance_in(holder)
        if link is None or link.kind != data.theme.aggregation:
            is_direct = link is not None and link.kind == catalogue.ELEVATION_COVERAGE
            found.append(Member(holder, None, known.get(link) if link and is_direct else None))
            continue
        coverage = data.instance_in(link.first(data.theme.contributing))
        domain = known.get(coverage) if coverage else None
        found.append(Member(link.element, link.first("contributingFootprint"), domain))
    return found


def same_crs(one: Domain, other: Domain) -> bool:
    return one.crs == other.crs if one.crs or other.crs else one.srs_name == other.srs_name


def guarded(checks: Checks) -> Checks:
    """An area that cannot be read stops one comparison, not the others."""
    from shapely.errors import GEOSException

    try:
        yield from checks
    except NotChecked as reason:
        yield not_checked("area-unusable", str(reason))
    except GEOSException as error:
        yield not_checked("areas-incomparable", f"the areas cannot be compared: {error}")


@model
def survey(delivery: Delivery) -> "GeometryReader":
    from gmljp2_reference.model.dataset.surfaces import GeometryReader

    return GeometryReader(data_set(delivery))


def ground_of(delivery: Delivery, domain: Domain) -> "CoverageAreas":
    from gmljp2_reference.model.dataset.areas import CoverageAreas

    return CoverageAreas(survey(delivery), domain)


def in_extent(ground: "CoverageAreas", shape: "BaseGeometry", what: str, at: Element | None) -> Checks:
    excess = ground.beyond_extent(shape)
    found = f"{what} of {ground.domain.instance} reaches outside its domainExtent"
    if excess and excess.rounding:
        message = f"{found}, at {excess.where}: the bounding box may be rounded inwards"
        yield warn("outside-rounded-extent", message, at)
    else:
        yield not excess or fail("outside-extent", f"{found}, at {excess.where}", at)


def coverage_in_extent(ground: "CoverageAreas") -> Checks:
    """Its footprint, if it has one; and its grid, unless that would tell the same again."""
    at = ground.domain.instance.first("footprint")
    checks = [] if at is None else list(in_extent(ground, ground.footprint, "the footprint", at))
    yield from checks
    if not findings_in(checks):
        yield from _grid_in_extent(ground)


def _grid_in_extent(ground: "CoverageAreas") -> Checks:
    """The extent includes the nil values, but only a note says so. So it fails only if it misses the whole grid.

    An aggregate's extent may be that of its contributions.
    """
    domain = ground.domain
    at = domain.instance.first("domainExtent")
    try:
        excess = ground.beyond_extent(ground.grid)
    except NotChecked as reason:  # a name is a lawful extent, and other rules tell of what is broken
        if domain.affine and domain.crs and domain.geographic_elements:
            yield note("grid-not-compared", f"the grid was not compared with the domainExtent: {reason}", at)
        return
    if excess and excess.whole:
        message = f"the whole grid of {domain.instance} lies outside its domainExtent, at {excess.where}"
        yield fail("grid-outside-extent", message, at)
    else:
        yield (
            not excess
            or excess.rounding
            or domain.is_aggregate
            or warn(
                "grid-beyond-extent",
                f"the grid of {domain.instance} reaches outside its domainExtent, at {excess.where}: "
                "the extent includes the areas with nil values",
                at,
            )
        )


def bounding_boxes_are_sound(data: DataSet) -> Checks:
    found = (element for instance in data.coverages for element in Domain(instance).geographic_elements)
    for element in dict.fromkeys(one for one in found if local_name(one) == "EX_GeographicBoundingBox"):
        box = bounding_box(element)
        yield not isinstance(box, Unreadable) or fail(
            "bounding-box-malformed", f"the bounding box of a domainExtent is none: {box.why}", element
        )


def mosaic_areas(ground: "CoverageAreas", elements: Sequence[Instance | None]) -> Checks:
    domain = ground.domain
    at = domain.instance.first("mosaicElement")
    present = [element for element in elements if element]
    shapes = [ground.shape(element.first("geometry"), f"the geometry of {element}") for element in present]
    for first, second, where in ground.overlaps(shapes):
        message = f"{present[first]} and {present[second]} overlap, at {where}"
        yield fail("mosaic-elements-overlap", message, present[second])
    union = ground.survey.overlay.union(shapes)
    yield from guarded(in_extent(ground, union, "the mosaic", at))
    if len(present) < len(elements):
        raise NotChecked(f"a mosaic element of {domain.instance} is not in the data set")
    gap = ground.outside(ground.footprint, union)
    message = f"the mosaic elements of {domain.instance} leave a gap in its footprint, at {gap}"
    yield not gap or fail("mosaic-leaves-gap", message, at)


def contribution_in_footprint(grounds: Callable[[Domain], "CoverageAreas"], member: Member) -> Checks:
    absent = f"the coverage on line {member.element.sourceline} is not in the data set"
    ground = grounds(needed(member.domain, absent))
    shape = ground.shape(member.footprint, "a contributing footprint")
    yield not (where := ground.outside_footprint(shape)) or fail(
        "contribution-outside-footprint",
        f"the contributing footprint of {ground.domain.instance} reaches outside its own footprint, at {where}",
        member.footprint,
    )


def aggregate_areas(ground: "CoverageAreas", parts: Sequence[Member]) -> Checks:
    domain = ground.domain
    at = domain.instance.first("footprint")
    shapes = [ground.shape(member.footprint, "a contributing footprint") for member in parts]
    for first, second, where in ground.overlaps(shapes):
        found = f"contributing footprints {first + 1} and {second + 1} of {domain.instance}"
        yield fail("contributions-overlap", f"{found} overlap, at {where}", parts[second].footprint)
    union = ground.survey.overlay.union(shapes)
    yield from guarded(in_extent(ground, union, "a contributing footprint", at))
    gap = ground.outside(ground.footprint, union)
    message = f"no contributing footprint covers the footprint of {domain.instance} at {gap}"
    yield not gap or fail("contributions-leave-gap", message, at)
    excess = ground.outside_footprint(union)
    message = f"a contributing footprint reaches outside the footprint of {domain.instance}, at {excess}"
    yield not excess or fail("contributions-exceed-footprint", message, at)
