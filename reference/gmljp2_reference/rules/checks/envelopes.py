"""A coverage's envelope against its grid."""

from collections.abc import Iterator
from dataclasses import replace

from gmljp2_reference.gml.coverage import Envelope
from gmljp2_reference.gml.frame import Corners, Frame
from gmljp2_reference.gml.numbers import Numbers, show
from gmljp2_reference.gml.placed import Placed
from gmljp2_reference.results import Finding
from gmljp2_reference.rules.findings import fail, not_checked, warn

# A short number is not taken to be rounded more coarsely than this: it is more likely to be exact.
_COARSEST_IN_DEGREES, _COARSEST_IN_METRES = 1e-5, 1.0
_DIGITS_OF_A_ROUNDED_STEP = 4
_ROUNDING_WITHOUT_PIXELS = 1e-3  # of the envelope's own size


def grid_fits_envelope(placed: Placed) -> Iterator[Finding]:
    """An envelope may run around the outer edges or through the outer pixels' centres."""
    envelope = placed.coverage.envelope
    if envelope is None:
        return
    if (corners := envelope.corners) is None:
        yield unreadable(envelope)
    elif placed.envelope is None:
        yield not_checked(
            "the envelope is in another CRS than the grid, so the two are not compared", at=envelope
        )
    elif _is_upside_down(placed, corners):
        yield fail(
            f"the envelope is {envelope}, expected the least of each coordinate in lowerCorner", at=envelope
        )
    elif placed.frame is None:
        yield from _points_lie_inside(placed, envelope, corners)
    else:
        yield from _frame_fits(placed, placed.frame, envelope, corners)


def unreadable(envelope: Envelope) -> Finding:
    return fail(f"the envelope cannot be read: {envelope.shortfall()}", at=envelope)


def _wraps(placed: Placed, axis: int) -> bool:
    return placed.crs is not None and placed.crs.is_longitude(axis)


def _is_upside_down(placed: Placed, corners: Corners) -> bool:
    lower, upper = corners
    may_wrap = (placed.crs is None or _wraps(placed, axis) for axis in (0, 1))
    return any(lower[axis] > upper[axis] for axis, wraps in enumerate(may_wrap) if not wraps)


def _points_lie_inside(placed: Placed, envelope: Envelope, corners: Corners) -> Iterator[Finding]:
    for axis, (lower, upper) in enumerate(zip(*corners, strict=True)):
        wraps = _wraps(placed, axis)
        span = upper - lower + (360 if wraps and upper < lower else 0)
        slack = abs(span) * _ROUNDING_WITHOUT_PIXELS
        for point in placed.grid_points:
            offset = point[axis] - lower + slack
            if not 0 <= (offset % 360 if wraps else offset) <= span + 2 * slack:
                yield fail(f"the grid point {show(point)} lies outside the envelope {envelope}", at=envelope)
                return


def _frame_fits(placed: Placed, frame: Frame, envelope: Envelope, corners: Corners) -> Iterator[Finding]:
    fit, origin = frame.fit(corners, placed.crs), placed.grid.origin
    if fit == "half-pixel":
        yield fail(
            f"the origin {origin} is half a pixel off the envelope: it is the first pixel's corner, "
            f"expected its centre, {show(frame.position(0.5, 0.5))}",
            at=origin,
        )
    elif fit in ("loose", "outside"):
        axes = list(zip(*frame.corners(0.5), strict=True))
        spanned = f"{show(tuple(map(min, axes)))} to {show(tuple(map(max, axes)))}"
        found = f"the envelope is {envelope}, but the grid spans {spanned}"
        if frame.fits_within(corners, placed.crs, _rounding(placed, frame, envelope)):
            yield warn(f"{found} (the numbers are written with too few digits)", at=envelope)
        else:
            report = warn if fit == "loose" else fail
            yield report(found + _misfit_hint(placed, frame, corners), at=envelope)


def _rounding(placed: Placed, frame: Frame, envelope: Envelope) -> float:
    """How far apart the grid and the envelope can come, if each number is off by half of its last digit."""
    coarsest = _COARSEST_IN_METRES if placed.crs and not placed.crs.geographic else _COARSEST_IN_DEGREES
    slack = min(_last_digit(envelope.lower, envelope.upper), coarsest)
    slack += min(_last_digit(placed.grid.origin), coarsest)
    for vector, count in zip(placed.grid.offset_vectors, (frame.width, frame.height), strict=False):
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


def _misfit_hint(placed: Placed, frame: Frame, corners: Corners) -> str:
    in_pixels = ((frame.width - 1, frame.height - 1), (frame.width, frame.height))
    if corners[0] == (0, 0) and corners[1] in in_pixels:
        return " (the envelope is in pixels)"
    swapped = frame.swapped()
    others = {
        "the two offset vectors are exchanged": replace(frame, column=frame.row, row=frame.column),
        "the offset vectors give their coordinates in the other order": replace(swapped, origin=frame.origin),
        "the origin and the envelope give their coordinates in different orders": swapped,
        "the origin gives its coordinates in the other order": replace(frame, origin=swapped.origin),
        "the second offset vector has the wrong sign": replace(frame, row=(-frame.row[0], -frame.row[1])),
    }
    for cause, other in others.items():
        if other.fit(corners, placed.crs) in ("edges", "centres"):
            return f" ({cause})"
    return ""
