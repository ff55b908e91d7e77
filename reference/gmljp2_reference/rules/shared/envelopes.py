"""A coverage's envelope against its grid."""

from dataclasses import replace

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.geo.affine import AffineGrid, Corners
from gmljp2_reference.gml.coverage import Envelope
from gmljp2_reference.gml.numbers import Numbers, show
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.results import Finding
from gmljp2_reference.rules.findings import fail, not_checked, warn

# A short number is not taken to be rounded more coarsely than this: it is more likely to be exact.
_COARSEST_IN_DEGREES, _COARSEST_IN_METRES = 1e-5, 1.0
_DIGITS_OF_A_ROUNDED_STEP = 4
_ROUNDING_WITHOUT_PIXELS = 1e-3  # of the envelope's own size


def grid_fits_envelope(image: CoverageImage) -> Checks:
    """An envelope may run around the outer edges or through the outer pixels' centres."""
    envelope = image.coverage.envelope
    if envelope is None:
        return
    if (corners := envelope.corners) is None:
        yield unreadable(envelope)
    elif image.envelope is None:
        yield not_checked(
            "the envelope is in another CRS than the grid, so the two are not compared", at=envelope
        )
    elif _is_upside_down(image, corners):
        yield fail(
            f"the envelope is {envelope}, expected the least of each coordinate in lowerCorner", at=envelope
        )
    elif image.affine is None:
        yield from _points_lie_inside(image, envelope, corners)
    else:
        yield from _frame_fits(image, image.affine, envelope, corners)


def unreadable(envelope: Envelope) -> Finding:
    return fail(f"the envelope cannot be read: {envelope.shortfall()}", at=envelope)


def _wraps(image: CoverageImage, axis: int) -> bool:
    return image.crs is not None and image.crs.is_longitude(axis)


def _is_upside_down(image: CoverageImage, corners: Corners) -> bool:
    lower, upper = corners
    may_wrap = (image.crs is None or _wraps(image, axis) for axis in (0, 1))
    return any(lower[axis] > upper[axis] for axis, wraps in enumerate(may_wrap) if not wraps)


def _points_lie_inside(image: CoverageImage, envelope: Envelope, corners: Corners) -> Checks:
    for axis, (lower, upper) in enumerate(zip(*corners, strict=True)):
        wraps = _wraps(image, axis)
        span = upper - lower + (360 if wraps and upper < lower else 0)
        slack = abs(span) * _ROUNDING_WITHOUT_PIXELS
        for point in image.grid_points:
            offset = point[axis] - lower + slack
            if not 0 <= (offset % 360 if wraps else offset) <= span + 2 * slack:
                yield fail(f"the grid point {show(point)} lies outside the envelope {envelope}", at=envelope)
                return


def _frame_fits(image: CoverageImage, affine: AffineGrid, envelope: Envelope, corners: Corners) -> Checks:
    fit, origin = affine.fit(corners, image.crs), image.grid.origin
    if fit == "half-pixel":
        yield fail(
            f"the origin {origin} is half a pixel off the envelope: it is the first pixel's corner, "
            f"expected its centre, {show(affine.position(0.5, 0.5))}",
            at=origin,
        )
    elif fit in ("loose", "outside"):
        axes = list(zip(*affine.corners(0.5), strict=True))
        spanned = f"{show(tuple(map(min, axes)))} to {show(tuple(map(max, axes)))}"
        found = f"the envelope is {envelope}, but the grid spans {spanned}"
        if affine.fits_within(corners, image.crs, _rounding(image, affine, envelope)):
            yield warn(f"{found} (the numbers are written with too few digits)", at=envelope)
        else:
            report = warn if fit == "loose" else fail
            yield report(found + _misfit_hint(image, affine, corners), at=envelope)


def _rounding(image: CoverageImage, affine: AffineGrid, envelope: Envelope) -> float:
    """How far apart the grid and the envelope can come, if each number is off by half of its last digit."""
    coarsest = _COARSEST_IN_METRES if image.crs and not image.crs.geographic else _COARSEST_IN_DEGREES
    slack = min(_last_digit(envelope.lower, envelope.upper), coarsest)
    slack += min(_last_digit(image.grid.origin), coarsest)
    for vector, count in zip(image.grid.offset_vectors, (affine.width, affine.height), strict=False):
        if any(
            len(number.normalize().as_tuple().digits) >= _DIGITS_OF_A_ROUNDED_STEP
            for number in vector.written()
        ):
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
