"""A coverage's envelope against its grid."""

from dataclasses import replace

from gmljp2_reference.engine.findings import (
    Check,
    Checks,
    as_warnings,
    fail,
    held,
    made_once,
    not_checked,
    recoded,
    regraded,
    warn,
)
from gmljp2_reference.geo.affine import AffineGrid, Corners, holds, show
from gmljp2_reference.geo.crs import Crs
from gmljp2_reference.gml.coverage import Envelope
from gmljp2_reference.gml.numbers import Numbers
from gmljp2_reference.model.coverage_image import DATUM_SHIFT, CoverageImage, footprint_of
from gmljp2_reference.results import Finding

# A short number is not taken to be rounded more coarsely than this: it is more likely to be exact.
_COARSEST_IN_DEGREES, _COARSEST_IN_METRES = 1e-5, 1.0
_DIGITS_OF_A_ROUNDED_STEP = 4
_ROUNDING_WITHOUT_PIXELS = 1e-3  # of the envelope's own size


@made_once
def grid_fits_envelope(image: CoverageImage) -> Checks:
    """Its own envelope may run around the outer edges or through the outer pixels' centres."""
    envelope = image.coverage.envelope
    if envelope is None:
        return
    if (corners := envelope.corners) is None:
        yield unreadable(envelope)
    elif image.envelope is None:
        message = "the envelope is in another CRS than the grid, so its fit is not checked"
        yield not_checked("envelope-in-other-crs", message, envelope)
    elif _is_upside_down(image.crs, corners):
        yield _upside_down(envelope)
    elif image.affine:
        yield _affine_fits(image, image.affine, envelope, corners)
    elif image.grid_points:
        outside = [
            p for p in image.grid_points if not holds(corners, p, image.crs, share=_ROUNDING_WITHOUT_PIXELS)
        ]
        is_swapped = all(holds(corners, p[::-1], image.crs, share=_ROUNDING_WITHOUT_PIXELS) for p in outside)
        hint = " (it lies within when its coordinates are swapped)" * is_swapped
        yield not outside or fail(
            "envelope-misses-grid",
            f"the grid point {show(outside[0])} lies outside the envelope {envelope}{hint}",
            envelope,
        )


def unreadable(envelope: Envelope) -> Finding:
    return fail("envelope-unreadable", f"the envelope cannot be read: {envelope.shortfall()}", envelope)


def _upside_down(envelope: Envelope) -> Finding:
    message = f"the envelope is {envelope}, expected the least of each coordinate in lowerCorner"
    return fail("envelope-upside-down", message, envelope)


def is_sound(image: CoverageImage, envelope: Envelope | None) -> Checks:
    """For one that need not fit the grid. Corners in the wrong order still tell where it is, so they warn."""
    if envelope and envelope.corners is None:
        yield unreadable(envelope)
    elif envelope and envelope.corners:
        crs = envelope.crs if envelope.srs_name else image.crs
        yield from as_warnings([not _is_upside_down(crs, envelope.corners) or _upside_down(envelope)])


def holds_the_centre(image: CoverageImage, envelope: Envelope | None) -> Checks:
    """All that can be asked of an envelope that need not be tight, in whatever CRS it is."""
    affine, points = image.affine, image.grid_points
    if not (envelope and (corners := envelope.corners) and points) or (affine and not affine.determinant):
        return
    centre = (
        affine.centre
        if affine
        else (sum(p[0] for p in points) / len(points), sum(p[1] for p in points) / len(points))
    )
    crs, hint = envelope.crs, ""
    if image.crs and envelope.srs_name and crs is None:
        yield not_checked(
            "envelope-in-other-crs", f"the envelope's CRS, {envelope.srs_name!r}, is not known", envelope
        )
        return
    if image.crs and crs and not crs.reads_like(image.crs):
        area = footprint_of(corners, crs)
        in_degrees = image.crs.to_degrees([centre])
        is_inside = area is not None and replace(area, slack=DATUM_SHIFT).holds(*in_degrees)
        hint = f" in EPSG:{image.crs.epsg}"
    else:
        pixel = max(map(abs, (*affine.column, *affine.row))) if affine else 0
        is_inside = holds(corners, centre, image.crs, pixel)
        if not is_inside and holds(corners, (centre[1], centre[0]), None, pixel):
            hint = " (its coordinates are not in the order of the CRS's axes)"
    whose = "the" if envelope is image.coverage.envelope else "the collection's"
    found = f"{whose} envelope {envelope} does not hold the raster, whose centre is {show(centre)}"
    yield is_inside or fail("envelope-misses-grid", found + hint, envelope)


def collections_hold(image: CoverageImage) -> Checks:
    """GML has a collection's envelope enclose its members. No profile repeats that, so it warns."""
    for envelope in image.coverage.envelopes_around():
        if envelope is not image.coverage.envelope:
            checks = [*is_sound(image, envelope), *holds_the_centre(image, envelope)]
            yield from recoded("collection-", regraded(as_warnings(checks), {"envelope-in-other-crs": None}))


def _is_upside_down(crs: Crs | None, corners: Corners) -> bool:
    return any(corners[0][axis] > corners[1][axis] for axis in (0, 1) if crs and not crs.is_longitude(axis))


def _affine_fits(image: CoverageImage, affine: AffineGrid, envelope: Envelope, corners: Corners) -> Check:
    fit, origin = affine.fit(corners, image.crs), image.grid.origin
    if fit in ("edges", "centres"):
        return held()
    if fit == "half-pixel":
        found = f"the origin {origin} is half a pixel off the envelope: it is the first pixel's corner"
        message = f"{found}, expected its centre, {show(affine.position(0.5, 0.5))}"
        return fail("envelope-half-pixel-off", message, origin)
    axes = list(zip(*affine.corners(0.5), strict=True))
    lower, upper = (show(tuple(map(extreme, axes))) for extreme in (min, max))
    found = f"the envelope is {envelope}, but the grid spans {lower} to {upper}"
    if affine.fits_within(corners, image.crs, _rounding(image, affine, envelope)):
        return warn("envelope-rounded", f"{found} (the numbers are written with too few digits)", envelope)
    found += _misfit_hint(image, affine, corners)
    if fit == "loose":
        return warn("envelope-loose", found, envelope)
    return fail("envelope-misses-grid", found, envelope)


def _rounding(image: CoverageImage, affine: AffineGrid, envelope: Envelope) -> float:
    """How far apart the grid and the envelope can come, if each number is off by half of its last digit."""
    coarsest = _COARSEST_IN_METRES if image.crs and not image.crs.geographic else _COARSEST_IN_DEGREES
    slack = min(_last_digit(envelope.lower, envelope.upper), coarsest)
    slack += min(_last_digit(image.grid.origin), coarsest)
    for vector, count in zip(image.grid.offset_vectors, (affine.width, affine.height), strict=False):
        digits = (len(number.normalize().as_tuple().digits) for number in vector.written())
        if max(digits, default=0) >= _DIGITS_OF_A_ROUNDED_STEP:
            slack += count * _last_digit(vector)
    return slack / 2


def _last_digit(*lists: Numbers | None) -> float:
    """The finest of them all, since writers drop trailing zeros."""
    exponents = (
        int(number.as_tuple().exponent) for numbers in lists if numbers for number in numbers.written()
    )
    return 10.0 ** min(exponents, default=0)


def _misfit_hint(image: CoverageImage, affine: AffineGrid, corners: Corners) -> str:
    in_pixels = ((affine.width - 1, affine.height - 1), (affine.width, affine.height))
    if corners[0] == (0, 0) and corners[1] in in_pixels:
        return " (the envelope is in pixels)"
    swapped = affine.swapped()
    others = {
        "the two offset vectors are exchanged": replace(affine, column=affine.row, row=affine.column),
        "the offset vectors give their coordinates in the other order": replace(
            swapped, origin=affine.origin
        ),
        "the origin and the envelope give their coordinates in different orders": swapped,
        "the origin gives its coordinates in the other order": replace(affine, origin=swapped.origin),
        "the second offset vector has the wrong sign": replace(affine, row=(-affine.row[0], -affine.row[1])),
    }
    for cause, other in others.items():
        if other.fit(corners, image.crs) in ("edges", "centres"):
            return f" ({cause})"
    return ""
