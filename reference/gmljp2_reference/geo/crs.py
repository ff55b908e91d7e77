"""Reference systems: what an srsName names, and what PROJ's local copy of the EPSG register says of it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from math import inf
from typing import Literal, TypeAlias
from urllib.parse import unquote

from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo import register
from gmljp2_reference.geo.transforms import can_transform, transformer_for

USER_DEFINED = 32767
WGS_84_ELLIPSOID = 7030  # no CRS, but DGIWG names ellipsoidal heights by it

Pair: TypeAlias = tuple[float, float]
Form: TypeAlias = Literal["http", "urn", "misspelt", "definition"]

_OBJECT_TYPE = rf"(?:crs|ellipsoid(?=.*[:/]{WGS_84_ELLIPSOID}$))"
_HTTP = re.compile(
    rf"http://www\.opengis\.net/def/{_OBJECT_TYPE}/([A-Z][\w-]*)/([\w.]+)/([\w.:-]+)", re.ASCII
)
_URN = re.compile(rf"urn:ogc:def:{_OBJECT_TYPE}:([A-Z][\w-]*):([\w.]*):([\w.-]+)", re.ASCII)
_COMPOUND_HTTP = re.compile(
    r"(https?://(?:www\.)?opengis\.net/def/crs-compound)/?\?1=([^&]+)&(?:amp;)?2=([^&]+).*", re.I | re.DOTALL
)
_COMPOUND_URN = re.compile(r"(urn:(?:x-)?ogc:def:crs),([^,]+),([^,]+).*", re.I | re.DOTALL)
_COMPOUND_STARTS = ("http://www.opengis.net/def/crs-compound", "urn:ogc:def:crs")
_ODD_URN = re.compile(r"urn:(?:[\w-]+:){0,2}epsg:(?:[\w.]*:){1,3}(\d{1,9})", re.IGNORECASE | re.ASCII)
_EPSG_CODE = re.compile(
    r"\bepsg(?:\.xml#|(?P<site>\.io/|\.org/crs_)|[-_:/ ]*(?:[\d.]+[:/](?=\d))?)(?P<code>\d{1,9})"
    r"(?: ?\+ ?(?:epsg:+)?(?P<vertical>\d{4,9}))?\b",
    re.IGNORECASE | re.ASCII,
)
_CRS84 = re.compile(r"\bCRS:?84\b", re.IGNORECASE)
_ODD_CRS84 = re.compile(
    r"(?:(?:urn:|ogc:|https?://(?:www\.)?opengis\.net/)(?:.*[:/])?)?CRS:?84", re.IGNORECASE
)
_OGC_CRS_84 = ("OGC", "CRS84")
_AUTHORITY_AND_CODE = re.compile(
    r"urn:|https?://(www\.)?opengis\.net/def/|[A-Za-z][\w-]+:[\w:.]+$|\d+$", re.I
)


@frozen
class SrsName:
    """The name of a CRS, taken apart.

    `http` and `urn` are OGC's two forms; `misspelt` is any other way to give an authority and a code.
    """

    text: str
    form: Form
    authority: str | None = None
    code: str | None = None
    vertical: "SrsName | None" = None

    @property
    def has_height(self) -> bool:
        return self.vertical is not None or ((crs := crs_named(self)) is not None and crs.axes > 2)

    @property
    def epsg(self) -> int | None:
        is_epsg = self.authority == "EPSG" and self.code is not None and self.code.isdigit()
        return int(self.code[:10]) if is_epsg and self.code else None

    def accepted(self, form: Literal["http", "urn"]) -> str:
        is_crs_84 = (self.authority, self.code) == _OGC_CRS_84
        owner, version, code = ("OGC", "1.3", self.code) if is_crs_84 else ("EPSG", "", self.epsg or "CODE")
        kind = "ellipsoid" if code == WGS_84_ELLIPSOID else "crs"
        if form == "urn":
            return f"urn:ogc:def:{kind}:{owner}:{version}:{code}"
        own = f"http://www.opengis.net/def/{kind}/{owner}/{version or 0}/{code}"
        return f"{_COMPOUND_STARTS[0]}?1={own}&2={self.vertical.accepted(form)}" if self.vertical else own


@lru_cache(maxsize=1024)
def parse_srs_name(text: str) -> SrsName:
    """A compound CRS has the authority and code of its first, horizontal part, and is misspelt if any part is."""
    if compound := _COMPOUND_HTTP.fullmatch(text.strip()):
        parts = [unquote(part) for part in compound.groups()[1:]]
    elif compound := _COMPOUND_URN.fullmatch(text.strip()):
        parts = [f"urn:ogc:def:{part}" for part in compound.groups()[1:]]
    else:
        return _single_name(text)
    horizontal, vertical = map(_single_name, parts)
    is_misspelt = compound[1] not in _COMPOUND_STARTS or vertical.form == "misspelt"
    return replace(
        horizontal, text=text, form="misspelt" if is_misspelt else horizontal.form, vertical=vertical
    )


def _single_name(text: str) -> SrsName:
    name = text.strip()
    if match := _HTTP.fullmatch(name):
        return SrsName(text, "http", match[1], match[3])
    if match := _URN.fullmatch(name):
        return SrsName(text, "urn", match[1], match[3])
    if match := _ODD_URN.fullmatch(name):
        return SrsName(text, "misspelt", "EPSG", match[1])
    if _ODD_CRS84.fullmatch(name):
        return SrsName(text, "misspelt", *_OGC_CRS_84)
    found = None if name.startswith(("#", "gmljp2:")) else _EPSG_CODE.search(name)
    if found and found["site"]:  # a web page that defines it
        return SrsName(text, "definition", "EPSG", found["code"])
    if found and name[found.end() :] in ("", "/") and name[: found.start()][-1:] in ("", ":", "/"):
        vertical = _single_name(f"EPSG:{found['vertical']}") if found["vertical"] else None
        return SrsName(text, "misspelt", "EPSG", found["code"], vertical)
    return SrsName(text, "misspelt" if not name or _AUTHORITY_AND_CODE.match(name) else "definition")


def epsg_codes_in(words: str) -> list[int]:
    """The codes anywhere in a text, in any spelling. Words have no axis order, so CRS84 counts as EPSG:4326."""
    found = (match.group("code", "vertical") for match in _EPSG_CODE.finditer(unquote(words)))
    codes = [int(code) for pair in found for code in pair if code and len(code) > 3]
    return list(dict.fromkeys([*codes, _WGS_84] if _CRS84.search(words) else codes))


@frozen
class Crs:
    """A CRS of the EPSG register. `unit` is that of the first axis, and `replacements` supersede a deprecated code.

    A compound CRS has the `kind` of its first part, and a `vertical_part`. One that `gives_heights` is vertical, or
    geographic with three axes. Its `area` of use is west, south, east and north, in degrees: that of its
    projection if it has one, so a whole UTM zone.
    """

    epsg: int
    name: str
    kind: Literal["geographic", "projected", "other"]
    north_first: bool
    unit: str
    deprecated: bool = False
    replacements: tuple[int, ...] = ()
    axes: int = 2
    vertical_part: int | None = None
    gives_heights: bool = False
    points_down: bool = False
    directions: tuple[str, ...] = ()
    area: tuple[float, float, float, float] | None = None

    @property
    def is_computable(self) -> bool:
        """Whether PROJ can put its coordinates on the globe."""
        return self.epsg == _WGS_84 or can_transform(self.epsg, _WGS_84)

    @property
    def geographic(self) -> bool:
        return self.kind == "geographic"

    @property
    def axis_order(self) -> str:
        east, north = ("longitude", "latitude") if self.geographic else ("easting", "northing")
        return f"{north}, {east}" if self.north_first else f"{east}, {north}"

    def is_longitude(self, axis: int) -> bool:
        return self.geographic and axis == self.north_first

    def reads_like(self, other: "Crs") -> bool:
        """Whether two coordinates mean the same place in both, as in a CRS and its variant with a height."""
        return self.north_first == other.north_first and same_horizontal_crs(self.epsg, other.epsg)

    def east_first(self, pair: Sequence[float]) -> Pair:
        return (pair[1], pair[0]) if self.north_first else (pair[0], pair[1])

    def to_degrees(self, points: Sequence[Pair]) -> list[Pair]:
        """WGS 84 longitudes and latitudes of points in this CRS's axis order; infinite where there are none."""
        east_first = [self.east_first(point) for point in points]
        if self.epsg == _WGS_84:
            return east_first
        transformer = transformer_for(self.epsg, _WGS_84, east_first[0])
        if transformer is None:
            return [(inf, inf)] * len(points)
        easts, norths = zip(*east_first, strict=True)
        return list(zip(*transformer.transform(easts, norths), strict=True))


_WGS_84 = 4326
_CRS_84 = Crs(_WGS_84, "WGS 84 (CRS84)", "geographic", north_first=False, unit="degree")


def crs_named(name: SrsName) -> Crs | None:
    if (name.authority, name.code) == _OGC_CRS_84:
        return _CRS_84
    return None if name.epsg is None else epsg_crs(name.epsg)


@lru_cache(maxsize=1024)
def epsg_crs(code: int) -> Crs | None:
    """None if our copy of the register has no such CRS."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError, DataDirError

    if not register.has_crs(code):
        return None
    try:
        crs = CRS.from_authority("EPSG", code)
    except (CRSError, DataDirError) as error:
        raise register.unreadable() from error
    axes = crs.axis_info
    directions = [axis.direction for axis in axes[:2]]
    # Both axes of a polar projection point south, or north: only their names tell them apart.
    is_polar = directions in (["north", "north"], ["south", "south"])
    north_first = axes[0].name.lower().startswith("north") if is_polar else directions == ["north", "east"]
    area = (crs.coordinate_operation and crs.coordinate_operation.area_of_use) or crs.area_of_use
    successors = (other.to_epsg() for other in crs.get_non_deprecated()) if crs.is_deprecated else ()
    return Crs(
        code,
        crs.name,
        "geographic" if crs.is_geographic else "projected" if crs.is_projected else "other",
        north_first,
        axes[0].unit_name if axes else "",
        crs.is_deprecated,
        tuple(successor for successor in successors if successor),
        len(axes),
        crs.sub_crs_list[-1].to_epsg() if crs.is_compound else None,
        not crs.is_compound and (crs.is_vertical or (crs.is_geographic and len(axes) == 3)),
        any(axis.direction == "down" for axis in axes),
        tuple(axis.direction.lower() for axis in axes),
        area.bounds if area else None,
    )


@lru_cache(maxsize=256)
def same_horizontal_crs(first: int, second: int) -> bool:
    """Whether two codes differ at most in the order of their axes, in a height, or in the realisation of ETRS89."""
    if first == second or not (epsg_crs(first) and epsg_crs(second)):
        return first == second
    from pyproj import CRS

    def essence(code: int) -> object:
        crs = CRS.from_epsg(code)
        crs = crs.sub_crs_list[0] if crs.is_compound else crs
        axes = sorted((axis.direction, axis.unit_conversion_factor) for axis in crs.axis_info[:2])
        return crs.datum and register.datum_family(crs.datum.name), crs.coordinate_operation, axes

    return essence(first) == essence(second)
