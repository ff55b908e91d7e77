"""PROJ's copy of the EPSG register. Its age differs between installations, which must not turn a pass into a failure.

pyproj is slow to import, so only a rule that needs it does.
"""

import errno
import re
from functools import cache
from itertools import chain

# EPSG numbers in sequence, but not only: these hold every CRS that was added from v10.076 of 2022 to v13.102.
_STILL_ISSUED = range(9000, 28000)
_ENGINEERING = (*range(5800, 5818), 6715)  # older than that, but left out of older copies
# WGS 84 and ETRS89 with their UTM zones. A file in one of these is spared the listing of all codes.
IN_EVERY_COPY = frozenset((4326, *range(32601, 32661), *range(32701, 32761), 4258, *range(25828, 25838)))

ETRS89 = "European Terrestrial Reference System 1989"
_NAMED_AS_ETRS89 = re.compile(r"European Terrestrial Reference|ETRS89|ETRF")
# The national members of the ETRS89 ensemble in v13.102. Older copies have many of them, but not as members.
_NATIONAL_REALISATIONS = frozenset((
    1032, 1034, 1132, 1167, 1214, 1251, 1305, 1312, 1313, 1353, 1356, 1358, 1391, 1403, 1407, 1412, 1425, 1427,
    *range(1429, 1443), *range(1444, 1448), 1453, 1463, 6126, 6151, 6171, 6173, 6180, 6619, 6661, 6670, 6761, 6765,
))  # fmt: skip
_RENAMED = {"Greenland Reference 1996": "Greenland 1996"}  # its CRSs moved to an ensemble in v12


def _codes(*kinds: str) -> frozenset[int]:
    """A register that cannot be read is trouble of the machine. PROJ would only say that it has no such code."""
    from pyproj.database import get_codes
    from pyproj.exceptions import DataDirError

    try:
        found = [get_codes("EPSG", kind, allow_deprecated=True) for kind in kinds]
    except DataDirError:
        found = []
    if not any(found):
        raise unreadable()
    return frozenset(map(int, filter(str.isdigit, chain(*found))))


def unreadable() -> OSError:
    remedy = "reinstall pyproj, or unset PROJ_DATA, PROJ_LIB and PROJ_AUX_DB"
    return OSError(
        errno.EIO,
        f"PROJ's copy of the EPSG register is missing or damaged, or memory is short; {remedy}",
        "proj.db",
    )


@cache
def crs_codes() -> frozenset[int]:
    """PROJ takes 10 ms to find that a code is unknown, and answers for some of Esri's under EPSG's name."""
    return _codes("CRS")


def has_crs(code: int) -> bool:
    return code in IN_EVERY_COPY or code in crs_codes()


@cache
def _operation_codes() -> frozenset[int]:
    return _codes("CONVERSION", "TRANSFORMATION", "CONCATENATED_OPERATION")


def may_be_newer(code: int | None) -> bool:
    """Whether our copy lacks a CRS of this code that a later one may have. No CRS shares a code with an operation."""
    if code is None or not (code in _STILL_ISSUED or code in _ENGINEERING):
        return False
    return not has_crs(code) and code not in _operation_codes()


@cache
def version() -> str:
    from pyproj.database import get_database_metadata

    crs_codes()
    return str(get_database_metadata("EPSG.VERSION"))


def datum_family(name: str) -> str:
    """One name for the datums between which EPSG moves its CRSs: above all, ETRS89 and its realisations."""
    plain = name.removesuffix(" ensemble")
    return ETRS89 if _NAMED_AS_ETRS89.match(plain) or plain in _realisations() else _RENAMED.get(plain, plain)


@cache
def _realisations() -> frozenset[str]:
    """By the names that they have in our copy."""
    from pyproj.crs import Datum

    known = _NATIONAL_REALISATIONS & _codes("GEODETIC_REFERENCE_FRAME")
    return frozenset(Datum.from_epsg(code).name for code in known)
