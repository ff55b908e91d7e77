"""The files from which a GIS takes a raster's place: a world file, a .prj, and GDAL's .aux.xml (PAM).

Each reader raises `ValueError` for what it cannot use.
"""

import re
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import TYPE_CHECKING

from gmljp2_reference.geo.affine import AffineGrid
from gmljp2_reference.geo.crs import Pair, epsg_crs, parse_srs_name
from gmljp2_reference.geo.georeference import ControlPoint, Georeference, StatedCrs
from gmljp2_reference.geo.spelt_crs import SpeltCrs
from gmljp2_reference.io.xml import Element

if TYPE_CHECKING:
    from pyproj import CRS

_NUMBER = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eEdD][-+]?\d+)?", re.ASCII)
_LARGEST = 1e100


def world_file(name: str, data: bytes, size: tuple[int, int]) -> Georeference:
    """Its position is that of the first pixel's centre. As in GDAL, a comment may follow a number."""
    lines = [words[0] for line in _text(data).splitlines() if (words := line.split())]
    if len(lines) < 6:
        raise ValueError(f"it has {len(lines)} line(s), expected six with a number each")
    a, d, b, e, east, north = map(_number, lines[:6])
    grid = _spanning(AffineGrid((east, north), (a, d), (b, e), *size))
    return Georeference(name, None, grid=grid, east_first=True, read_as="a world file")


def prj(name: str, data: bytes) -> Georeference:
    stated = _stated(_text(data).strip())
    return Georeference(name, None, stated.crs, (stated,), east_first=True)


def pam(name: str, root: Element, size: tuple[int, int]) -> Georeference:
    """Its geotransform and its control points count from the first pixel's corner. The geotransform prevails."""
    if root.tag != "PAMDataset":
        raise ValueError("its root is not PAMDataset")
    transform, points, srs = root.findtext("GeoTransform"), root.find("GCPList"), root.find("SRS")
    if transform is None and points is not None:
        srs, text = points, points.get("Projection", "").strip()
    else:
        text = "" if srs is None else (srs.text or "").strip()
    stated = _stated(text) if text else None
    to_map = _to_map(stated, "" if srs is None else srs.get("dataAxisToSRSAxisMapping", ""))
    grid: AffineGrid | tuple[ControlPoint, ...] | None = None
    if transform is not None:
        numbers = [_number(word.strip()) for word in transform.split(",")]
        if len(numbers) != 6:
            raise ValueError(f"its GeoTransform has {len(numbers)} number(s), expected six")
        given = AffineGrid.from_geotransform(numbers, None, size)
        grid = _spanning(AffineGrid(to_map(given.origin), to_map(given.column), to_map(given.row), *size))
    elif points is not None:
        rows = (
            [_number(gcp.get(key, "").strip()) for key in ("Pixel", "Line", "X", "Y")]
            for gcp in points.findall("GCP")
        )
        grid = tuple(ControlPoint(c - 0.5, r - 0.5, to_map((x, y))) for c, r, x, y in rows) or None
    systems = (stated,) if stated else ()
    return Georeference(name, None, stated.crs if stated else None, systems, grid=grid, east_first=True)


def _text(data: bytes) -> str:
    return data.decode("utf-16" if data.startswith((BOM_UTF16_LE, BOM_UTF16_BE)) else "utf-8-sig", "replace")


def _number(word: str) -> float:
    """GDAL reads a decimal comma, and Fortran's exponent."""
    if (
        _NUMBER.fullmatch(word)
        and abs(value := float(word.lower().replace(",", ".").replace("d", "e"))) < _LARGEST
    ):
        return value
    raise ValueError(f"{word[:40]!r} is not a usable number")


def _spanning(grid: AffineGrid) -> AffineGrid:
    if not grid.determinant:
        raise ValueError("its pixels have no area")
    return grid


def _to_map(stated: StatedCrs | None, mapping: str) -> Callable[[Sequence[float]], Pair]:
    """`mapping` gives the CRS's axis for x and for y. Without it GDAL takes x to be east."""
    if stated is None or stated.spelt is None or not mapping:
        return lambda pair: (pair[0], pair[1])
    axes = mapping.replace(" ", "").split(",")[:2]
    if sorted(axis.removeprefix("-") for axis in axes) != ["1", "2"]:
        raise ValueError(f"its dataAxisToSRSAxisMapping is {mapping[:40]!r}, expected '1,2' or '2,1'")
    first, second = stated.spelt.crs.axis_info[:2]
    is_polar = first.direction == second.direction
    north_first = (
        first.name.lower().startswith("north")
        if is_polar
        else (first.direction, second.direction) == ("north", "east")
    )
    east, north = (0, 1) if axes[0].endswith("2") == north_first else (1, 0)
    signs = [-1 if axis.startswith("-") else 1 for axis in axes]
    return lambda pair: (signs[east] * pair[east], signs[north] * pair[north])


@lru_cache(maxsize=32)
def _stated(text: str) -> StatedCrs:
    """The definition counts, and not a code that it claims. ESRI's has none, and has names of its own."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        code = None if "[" in text else parse_srs_name(text).epsg
        crs = CRS.from_epsg(code) if code else CRS.from_wkt(text)
        crs = crs.sub_crs_list[0] if crs.is_compound else crs
        crs = (crs.source_crs or crs) if crs.is_bound else crs
        if not (crs.is_geographic or crs.is_projected):
            return StatedCrs(crs.name, None)
        spelt = SpeltCrs.of(crs)
        if not _has_a_registered_datum(crs):
            return StatedCrs(crs.name, None, spelt=SpeltCrs(crs, spelt.unit, None))
        code = code or crs.to_epsg()
    except CRSError:
        raise ValueError(f"{text[:40]!r} is no CRS in well-known text") from None
    return StatedCrs(crs.name, None, code, epsg_crs(code) if code else None, spelt=spelt)


def _has_a_registered_datum(crs: "CRS") -> bool:
    from pyproj.crs import Datum
    from pyproj.exceptions import CRSError

    with suppress(CRSError):
        if datum := crs.geodetic_crs and crs.geodetic_crs.datum:
            found = Datum.from_name(datum.name, auth_name="EPSG")
            return found.name.removesuffix(" ensemble") == datum.name.removesuffix(" ensemble")
    return False
