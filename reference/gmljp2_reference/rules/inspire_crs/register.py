"""The identifiers by which a CRS may be named: those of Table 2 in 2013, and of INSPIRE's CRS register today."""

import re
from collections.abc import Collection
from urllib.parse import unquote

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.editions import ELEVATION, Edition
from gmljp2_reference.engine.editions import by_edition
from gmljp2_reference.engine.findings import Check, Checks, Place, fail, warn
from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo import etrs89
from gmljp2_reference.geo.crs import SrsName, epsg_crs, parse_srs_name

READING = """
Edition 3.0 has a fixed table of 21 identifiers. The current one refers to INSPIRE's CRS register, of which our
copy is the list of January 2024: the table, and 19 more such as EPSG:25832. The register may have grown, so
another CRS warns if it rests on ETRS89 or a national datum on GRS80, or gives European heights. `--allow-crs`
adds a code to the copy. Any other fails. An identifier is spelt as it is listed: with `http`, and `EPSG` in
capitals. The five that the copy prints with `https` pass in either form.
"""

_URI = "http://www.opengis.net/def/crs/EPSG/0/{}"
_PRINTED_WITH_HTTPS = frozenset({3006, 3812, 7423, 25832, 25833})
_STANDARD_ATMOSPHERE = "http://codes.wmo.int/grib2/codeflag/4.2/_0-3-3"
REGISTER = frozenset(
    {
        *etrs89.TABLE_2,
        *_PRINTED_WITH_HTTPS,
        *(3765, 4080, 4081, 4082, 4083, 5013, 5014, 5015),  # Croatia, the Canaries, the Azores and Madeira
        *(5621, 9389, 9390, 5861, 5715),  # EVRF2007, EVRF2019, LAT and MSL
    }
)
_EASTING_FIRST_TWINS = {25800 + zone: 3012 + zone for zone in range(28, 39)}
_ADVISED_HEIGHTS = re.compile(r"MSL|LAT\b|EGM2008")  # Elevation names these, though they are worldwide


def identifier_is_listed(
    delivery: Delivery, srs_name: str, at: Place, *, urn_will_do: bool = False
) -> Checks:
    """For a CRS that is named by text, as in an srsName or a referenceFrame."""

    def check(edition: Edition) -> Checks:
        return _Listing(edition, delivery.options.allow_crs).identifier(srs_name, at, urn_will_do)

    return by_edition(delivery, check)


def code_is_listed(delivery: Delivery, epsg: int, what: str, at: Place) -> Checks:
    """For a place that can hold only a code, such as a GeoTIFF key."""
    return by_edition(
        delivery, lambda edition: [_Listing(edition, delivery.options.allow_crs).code(epsg, what, at)]
    )


@frozen
class _Listing:
    edition: Edition
    allowed: Collection[int]

    @property
    def title(self) -> str:
        return "INSPIRE's CRS register" if self.edition.is_current else "Table 2"

    def code(self, epsg: int, what: str, at: Place) -> Check:
        twin = _EASTING_FIRST_TWINS.get(epsg)
        hint = f": it has this projection as EPSG:{twin}, with the northing first" if twin else ""
        if not self.edition.is_current:
            message = f"{what} names EPSG:{epsg}, which is not in Table 2{hint}"
            return epsg in etrs89.TABLE_2 or fail("crs-not-listed", message, at)
        if epsg in REGISTER or epsg in self.allowed:
            return True
        message = (
            f"{what} names EPSG:{epsg}, which is not in our copy of {self.title}{hint}. "
            f"The copy is of January 2024 and may be old; if the register has the code, add --allow-crs {epsg}"
        )
        return (
            warn("crs-unverified", message, at)
            if _may_be_added(epsg)
            else fail("crs-not-listed", message, at)
        )

    def identifier(self, srs_name: str, at: Place, urn_will_do: bool) -> Checks:
        name = parse_srs_name(srs_name)
        if self.edition.is_current and srs_name.strip() == _STANDARD_ATMOSPHERE:
            yield True
        elif name.epsg is None or (name.vertical and not (name.vertical.epsg and self.edition in ELEVATION)):
            message = (
                f"the CRS is named {srs_name!r}, expected one of {self.title}, such as {_URI.format(4258)}"
            )
            yield fail("srs-name-not-listed", message, at)
        else:
            codes = filter(None, (name.epsg, name.vertical.epsg if name.vertical else None))
            checks = [self.code(code, f"the name {srs_name!r}", at) for code in codes]
            yield from (check for check in checks if check is not True)
            if all(check is True or check.code == "crs-unverified" for check in checks):
                message = (
                    f"the CRS is named {srs_name!r}; {self.title} writes this CRS as {name.accepted('http')}"
                )
                is_right = self._is_as_listed(name) or (urn_will_do and name.form == "urn")
                yield is_right or fail("srs-name-misspelt", message, at)

    def _is_as_listed(self, name: SrsName) -> bool:
        """Elevation recommends compound CRSs that have no identifier, so OGC's URI of two parts will do."""
        text = unquote(name.text.strip())
        for code in _PRINTED_WITH_HTTPS if self.edition.is_current else ():
            text = text.replace(_URI.format(code).replace("http:", "https:"), _URI.format(code))
        return text == name.accepted("http")


def _may_be_added(epsg: int) -> bool:
    """Whether the regulation could allow this CRS."""
    crs = epsg_crs(epsg)
    if crs is None:
        return False
    if crs.gives_heights and not crs.geographic:
        west, south, east, north = crs.area or (0, 0, 0, 0)
        is_european = west < east and etrs89.near_scope(((west + east) / 2, (south + north) / 2))
        return is_european or bool(_ADVISED_HEIGHTS.match(crs.name))
    geodesy = etrs89.geodesy_of(epsg)
    is_modern = geodesy.datum in ("etrs89", "geocentric") and geodesy.on_grs80
    return is_modern and (crs.vertical_part is None or _may_be_added(crs.vertical_part))
