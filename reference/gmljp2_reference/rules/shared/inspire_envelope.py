"""Whether a raster lies where the envelope of its coverage GML says."""

from itertools import product
from math import isfinite

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.geo.affine import Corners
from gmljp2_reference.geo.crs import Crs, Pair, crs_named, parse_srs_name
from gmljp2_reference.gml.numbers import show
from gmljp2_reference.model.raster import Raster
from gmljp2_reference.rules.findings import fail, not_checked
from gmljp2_reference.rules.shared.inspire_domain import georeferences_agree

_DATUM_SHIFT = 0.005  # degrees
_STEPS = tuple(step / 8 for step in range(9))


def domain_agrees(raster: Raster, *sources: str) -> Checks:
    """The raster's own georeferencing against the grid, and then against gml:boundedBy."""
    findings = list(georeferences_agree(raster, *sources))
    yield from findings
    if not findings and any(own.affine for own in raster.pixels.georeferences):
        yield from _envelope_holds_the_raster(raster)


def _envelope_holds_the_raster(raster: Raster) -> Checks:
    """INSPIRE does not say how tight an envelope is, so it need only hold the raster's centre."""
    image, stated = raster.coverage, raster.described
    envelope = image and image.coverage.envelope
    if not (image and envelope and envelope.corners and stated and (affine := stated.affine)):
        return
    centre = affine.position((affine.width - 1) / 2, (affine.height - 1) / 2)
    crs = crs_named(parse_srs_name(envelope.srs_name or ""))
    hint = ""
    if image.envelope or crs is None or stated.crs is None:
        if envelope.srs_name and crs is None and stated.crs:
            yield not_checked(f"the envelope's CRS, {envelope.srs_name!r}, is not known", at=envelope)
            return
        slack = max(map(abs, (*affine.column, *affine.row)))
        inside = _holds(envelope.corners, centre, stated.crs, slack)
        if _holds(envelope.corners, (centre[1], centre[0]), None, slack):
            hint = " (its coordinates are not in the order of the CRS's axes)"
    else:
        inside = _holds_degrees(envelope.corners, crs, stated.crs.to_degrees([centre])[0])
        hint = f" in EPSG:{stated.epsg}"
    if not inside:
        found = f"the envelope {envelope} does not hold the raster, whose centre is {show(centre)}"
        yield fail(found + hint, at=envelope)


def _holds(corners: Corners, point: Pair, crs: Crs | None, slack: float) -> bool:
    """Corners in the wrong order are not this check's concern, unless they mean the antimeridian."""
    for axis, (lower, upper) in enumerate(zip(*corners, strict=True)):
        if lower > upper and crs and crs.is_longitude(axis):
            continue
        if not min(lower, upper) - slack <= point[axis] <= max(lower, upper) + slack:
            return False
    return True


def _holds_degrees(corners: Corners, crs: Crs, degrees: Pair) -> bool:
    if crs.geographic and crs.unit == "degree":
        return _holds(corners, crs.east_first(degrees), crs, _DATUM_SHIFT)
    axes = ([low + (high - low) * step for step in _STEPS] for low, high in zip(*corners, strict=True))
    points = [p for p in crs.to_degrees([(a, b) for a, b in product(*axes)]) if all(map(isfinite, p))]
    if not points:
        return False
    easts, norths = zip(*points, strict=True)
    return _holds(((min(easts), min(norths)), (max(easts), max(norths))), degrees, None, _DATUM_SHIFT)
