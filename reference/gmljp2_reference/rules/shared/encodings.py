"""The encodings that a coverage's range set may name, and whether a raster is in one."""

import re

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, fail
from gmljp2_reference.engine.runner import outcome
from gmljp2_reference.frozen import frozen
from gmljp2_reference.gml.coverage import RangeFile
from gmljp2_reference.gml.namespaces import XLINK
from gmljp2_reference.results import Status
from gmljp2_reference.rules import j2k, jp2, jpx


@frozen
class Encoding:
    """A format for range values. `role` matches its conformance class in each spelling that OGC uses."""

    name: str
    role: re.Pattern[str]
    mime_types: tuple[str, ...]
    signature: re.Pattern[bytes]


def _class(path: str) -> re.Pattern[str]:
    return re.compile(rf"https?://www\.opengis\.net/spec/(?:{path})/?", re.IGNORECASE)


JPEG_2000_CLASS = "http://www.opengis.net/spec/gmlcov_jpeg2000-coverages/1.0/conf/jpeg2000-coverage"
_JP2_TYPES, _JP2_SIGNATURE = ("image/jpx", "image/jp2"), re.compile(rb"\0\0\0\x0cjP  ")
JPEG_2000 = Encoding(
    "JPEG 2000",
    _class(r"gmlcov_jpeg2000[-/]coverages/1\.0/conf/jpeg2000-coverage"),
    _JP2_TYPES,
    _JP2_SIGNATURE,
)
GMLJP2 = Encoding("GMLJP2", _class(r"gmljp2/2\.[01]/conf/[\w-]+"), _JP2_TYPES, _JP2_SIGNATURE)
GEOTIFF = Encoding(
    "GeoTIFF",
    _class(r"gmlcov_geotiff-coverages/1\.0/conf/geotiff-coverage|WCS_coverage-encoding_geotiff/1\.0"),
    ("image/tiff",),
    re.compile(rb"II[*+]\0|MM\0[*+]"),
)
ENCODINGS = (JPEG_2000, GMLJP2, GEOTIFF)


def role_of(file: RangeFile) -> str | None:
    role = None if file.parameters is None else file.parameters.get(f"{{{XLINK}}}role")
    return None if role is None else role.strip()


def encoding_named(role: str) -> Encoding | None:
    return next((encoding for encoding in ENCODINGS if encoding.role.fullmatch(role)), None)


def media_type(text: str) -> str:
    """Without parameters, in small letters."""
    return text.partition(";")[0].strip().lower()


def follows_iso_15444(delivery: Delivery) -> Checks:
    results = [outcome(rule, delivery) for rule in (*jp2.RULES, *jpx.RULES, *j2k.RULES)]
    broken = [result.id for result in results if result.status == Status.FAIL]
    if any(result.checks for result in results):
        message = f"the raster does not follow ISO 15444: see {', '.join(broken)}"
        yield not broken or fail("raster-not-iso-15444", message)
