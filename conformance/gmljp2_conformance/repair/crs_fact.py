"""The fact `epsg` against the CRS that a source names or defines. It fills a gap, and overrules nothing."""

import re
from dataclasses import replace

from gmljp2_conformance.repair.request import Refusal
from gmljp2_reference.geo.compare import compare
from gmljp2_reference.geo.crs import epsg_crs
from gmljp2_reference.geo.georeference import Georeference, StatedCrs
from gmljp2_reference.geo.spelt_crs import SpeltCrs
from gmljp2_reference.io.xml import child, text_of

REPROJECT = "if the CRS has no EPSG code, bring the image into one that has, with gdalwarp -t_srs"

_GDALS_WKT = re.compile(r"Dictionary for custom SRS (\w+\[.*\])", re.DOTALL)


def objection(stated: Georeference, code: int, trust: str | None) -> Refusal | None:
    """To taking the source's coordinates to be in this CRS."""
    fact = Georeference("the facts file", None, epsg_crs(code), (StatedCrs.coded(code, None),))
    for one in map(_spelt_out, stated.horizontal):
        (found,) = compare(Georeference(stated.source, None, one.crs, (one,)), fact, ["crs"])
        if found.answer == "differ":
            return Refusal(
                f"{found.message}: leave epsg out, or mend the file's CRS with the tool that wrote it",
                *[REPROJECT] * (one.epsg is None),
            )
        if found.answer == "incomparable" and is_defined(one) and trust != "facts":
            return Refusal(
                f"{stated.source} defines its own CRS, {one}, which cannot be compared with the fact EPSG:{code}",
                "if you know them to be the same, add --trust facts, or state the code with gdal_translate -a_srs",
                REPROJECT,
            )
    return None


def is_defined(stated: StatedCrs) -> bool:
    return stated.definition is not None or stated.spelt is not None


def _spelt_out(stated: StatedCrs) -> StatedCrs:
    """PROJ reads no GML, but GDAL describes its dictionary of one CRS by that CRS's WKT."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    if stated.definition is None or stated.crs:
        return stated
    dictionary = next(stated.definition.iterancestors("{*}Dictionary"), None)
    if not (found := _GDALS_WKT.fullmatch(text_of(child(dictionary, "description")))):
        return stated
    try:
        crs = CRS.from_wkt(found[1])
    except CRSError:
        return stated
    return replace(stated, spelt=SpeltCrs.of(crs)) if crs.is_projected or crs.is_geographic else stated
