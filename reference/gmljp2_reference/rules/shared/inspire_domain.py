"""Whether a raster's own georeferencing agrees with the GML that describes it."""

from dataclasses import replace

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.geo.affine import TOLERANCE, AffineGrid, describe_shift
from gmljp2_reference.geo.crs import parse_srs_name, same_horizontal_crs
from gmljp2_reference.gml.grid import RECTIFIED
from gmljp2_reference.gml.numbers import read_numbers, show
from gmljp2_reference.io.xml import local_name
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.georeference import Georeference
from gmljp2_reference.model.parts import UnusableCoverage, own_coverage_document, raster_coverage
from gmljp2_reference.model.raster import Raster
from gmljp2_reference.results import Finding, Status
from gmljp2_reference.rules.findings import fail, not_checked, warn
from gmljp2_reference.rules.shared import envelopes, grids

_COORDINATES = ("{*}pos", "{*}posList", "{*}coordinates", "{*}Decimal")


def unusable_coverage(delivery: Delivery) -> Finding | None:
    try:
        raster_coverage(delivery)
    except UnusableCoverage as reason:
        return fail(str(reason), at=reason.document)
    return None


def coverage_is_readable(raster: Raster, delivery: Delivery) -> Checks:
    """The defects that the parser read past, the domain, and the envelope. Other coordinates only warn."""
    if document := own_coverage_document(delivery):
        yield from (fail(f"the coverage GML is not well formed: {d}", at=document) for d in document.defects)
    if raster.coverage is None:
        return
    yield from domain_is_readable(raster.coverage)
    coverage = raster.coverage.coverage
    if coverage.envelope and coverage.envelope.corners is None:
        yield envelopes.unreadable(coverage.envelope)
    holders = coverage.element.iterchildren("{*}domainExtent", "{*}footprint") if document else ()
    for holder in holders:
        for numbers in filter(None, map(read_numbers, holder.iter(*_COORDINATES))):
            if numbers.defect:
                yield warn(f"the {local_name(holder)} {numbers.defect}", at=numbers)


def domain_is_readable(image: CoverageImage) -> Checks:
    grid = image.coverage.grid
    if grid is None or grid.kind != RECTIFIED:
        yield fail(
            f"the coverage's domain is {grid.kind if grid else 'missing'}, expected a {RECTIFIED}", image
        )
        return
    if grid.low is None or grid.high is None:
        yield fail("the grid has no gml:limits with a gml:low and a gml:high", at=grid)
    yield from grids.rectified_parts(grid)
    yield from grids.coordinate_lists(grid)


def georeferences_agree(raster: Raster, *sources: str) -> Checks:
    """The georeferences from these sources, against the one that describes the raster."""
    stated = raster.described
    for own in raster.georeferences:
        if stated is None or own is stated or own.source not in sources:
            continue
        if own.tags and own.tags.defect:
            yield not_checked(f"{own.source} cannot be compared with the GML: {own.tags.defect}", own.at)
            continue
        findings = list(_reference_system(stated, own))
        yield from findings
        if all(finding.status != Status.FAIL for finding in findings):
            yield from _position(stated, own)


def _reference_system(stated: Georeference, own: Georeference) -> Checks:
    """Every srsName of the grid is compared, since a reader may go by any of them."""
    if own.tags and own.tags.defines_crs:
        yield not_checked(f"{own.source} defines a CRS of its own, which is not compared", own.at)
    if own.epsg is None:
        return
    codes = {stated.epsg, *(parse_srs_name(name).epsg for name in _names_of_the_grid(stated))}
    for code in sorted(filter(None, codes)):
        if not same_horizontal_crs(own.epsg, code):
            yield fail(f"{own.source} has EPSG:{own.epsg}, but {stated.source} has EPSG:{code}", own.at)
    if stated.srs_names and not any(codes):
        yield not_checked(f"{stated.source} names no EPSG code to compare with EPSG:{own.epsg}", stated.at)


def _names_of_the_grid(stated: Georeference) -> list[str]:
    """An envelope may be in any CRS, so it speaks for the grid only if the grid names none."""
    envelope = stated.image and stated.image.coverage.envelope
    apart = set(envelope.element.iter()) if envelope else set()
    own = [name for element, name in stated.srs_names if element not in apart]
    return own or [name for _, name in stated.srs_names]


def _position(stated: Georeference, own: Georeference) -> Checks:
    """A CRS that only one of the two names gives the axis order of both."""
    affine = (stated if stated.crs else replace(stated, crs=own.crs)).east_first
    theirs = (own if own.crs or own.tags else replace(own, crs=stated.crs)).east_first
    if affine is None or (theirs is None and own.image):
        yield not_checked(
            f"{own.source} cannot be compared with {stated.source}: a grid is incomplete", own.at
        )
    elif theirs is not None:
        theirs = replace(theirs, width=affine.width, height=affine.height)
        shifts = [describe_shift(reading.pixels_from(theirs)) for reading in _readings(affine, stated)]
        if all(shifts):
            found = f"{own.source} and {stated.source} differ in position by {shifts[0]}"
            yield fail(found + _cause(affine, theirs, own), own.at)
    elif own.tags:
        yield from _tie_points(affine, stated, own)


def _readings(affine: AffineGrid, stated: Georeference) -> list[AffineGrid]:
    """GML puts the origin at grid point 0 0; producers whose limits start elsewhere mostly mean the first pixel."""
    grid = stated.image and stated.image.coverage.grid
    low = (grid and grid.low and grid.low.pair) or (0, 0)
    return [affine, replace(affine, origin=affine.position(*(low[::-1] if stated.rows_first else low)))]


def _cause(affine: AffineGrid, theirs: AffineGrid, own: Georeference) -> str:
    others = {
        "the coordinates are not in the order of the CRS's axes": affine.swapped(),
        "the two offset vectors are exchanged": replace(affine, column=affine.row, row=affine.column),
        "the rows run in opposite directions": replace(affine, row=(-affine.row[0], -affine.row[1])),
    }
    for cause, other in others.items():
        if describe_shift(other.pixels_from(theirs)) is None:
            return f" ({cause})"
    kind = "" if own.tags is None else f" as PixelIs{'Point' if own.tags.pixel_is_point else 'Area'}"
    return (
        f"; read{kind}, its first centre is {show(theirs.origin)}, against {show(affine.origin)} (east first)"
    )


def _tie_points(affine: AffineGrid, stated: Georeference, own: Georeference) -> Checks:
    for column, row, east, north in own.tags.tie_points if own.tags else ():
        here = AffineGrid(affine.position(column, row), affine.column, affine.row, 1, 1)
        shift = here.pixels_from(replace(here, origin=(east, north)))
        if max(map(abs, shift)) > TOLERANCE:
            yield fail(
                f"a tie point of {own.source} is off {stated.source} by {describe_shift(shift)}", own.at
            )
            return
