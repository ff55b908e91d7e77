"""The finding for a code that our copy of the EPSG register does not have."""

from gmljp2_reference.engine.findings import Place, fail, not_checked
from gmljp2_reference.geo import register
from gmljp2_reference.results import Finding


def unregistered(epsg: int | None, what: str, at: Place, code: str = "crs-not-registered") -> Finding:
    """`what` names the code. It fails, unless a later register may have it."""
    found = f"{what} names no CRS in our copy of the EPSG register, {register.version()}"
    if register.may_be_newer(epsg):
        message = f"{found}; EPSG:{epsg} may be newer than the copy, which comes with pyproj"
        return not_checked(code, message, at)
    return fail(code, found, at)
