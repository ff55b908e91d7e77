"""Georeferencing from GeoTIFF's tags and keys, for GeoJP2 boxes and TIFF files alike."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from math import isfinite
from types import ModuleType
from typing import TYPE_CHECKING, Any, TypeAlias

from gmljp2_reference import limits
from gmljp2_reference.geo.affine import AffineGrid
from gmljp2_reference.geo.crs import USER_DEFINED
from gmljp2_reference.geo.georeference import ControlPoint, Georeference, StatedCrs, Unreadable

if TYPE_CHECKING:
    from tifffile import TiffFile

GeoTransform: TypeAlias = tuple[float, float, float, float, float, float]

PIXEL_SCALE, TIE_POINTS, TRANSFORMATION, KEY_DIRECTORY = 33550, 33922, 34264, 34735
GEO_TAGS = {
    PIXEL_SCALE: "ModelPixelScaleTag",
    TIE_POINTS: "ModelTiepointTag",
    TRANSFORMATION: "ModelTransformationTag",
    KEY_DIRECTORY: "GeoKeyDirectoryTag",
}

_MODEL_TYPE, _RASTER_TYPE, _GEOGRAPHIC_CRS, _PROJECTED_CRS, _VERTICAL_CRS = 1024, 1025, 2048, 3072, 4096
_PROJECTION_KEYS = (_PROJECTED_CRS, 3074, 3075)
_PROJECTED_MODEL = 1
_PIXEL_IS_POINT = 2
_NUMBER = (int, float)


@dataclass(frozen=True, slots=True)
class Georeferencing:
    """What GeoTIFF's tags say. `geotransform` is GDAL's six numbers: outer corner, east first.

    Tie points alone give none. They are then in `tie_points`, as column, row, x and y, with whole numbers at pixel
    centres. `defines_crs` is whether the keys spell out a CRS instead of naming its code.
    """

    epsg: int | None = None
    geotransform: GeoTransform | None = None
    pixel_is_point: bool = False
    defect: str | None = None
    tie_points: tuple[tuple[float, float, float, float], ...] = ()
    defines_crs: bool = False
    vertical_code: int | None = None

    def stated_by(self, source: str, offset: int, size: tuple[int, int] | None) -> Georeference:
        own = StatedCrs("a CRS of its own", offset) if self.defines_crs else None
        horizontal = StatedCrs.coded(self.epsg, offset) if self.epsg else own
        vertical = StatedCrs.coded(self.vertical_code, offset) if self.vertical_code else None
        if vertical and not (
            vertical.crs and vertical.gives_heights
        ):  # user-defined, or a code of GeoTIFF 1.0
            vertical = StatedCrs(f"VerticalGeoKey {self.vertical_code}", offset)
        points = tuple(ControlPoint(column, row, (x, y)) for column, row, x, y in self.tie_points)
        affine = (
            AffineGrid.from_geotransform(self.geotransform, None, size)
            if self.geotransform and size
            else None
        )
        return Georeference(
            source,
            offset,
            horizontal.crs if horizontal else None,
            (horizontal,) if horizontal else (),
            tuple(filter(None, [vertical or (horizontal and horizontal.vertical_part)])),
            Unreadable(self.defect, offset) if self.defect else affine or points or None,
            east_first=True,
            size=size,
            read_as="PixelIsPoint" if self.pixel_is_point else "PixelIsArea",
        )


class _Defect(Exception):
    """A tag that cannot be read as GeoTIFF defines it."""


def georeferencing_of(tags: Mapping[int, Any]) -> Georeferencing:
    """Read the values of the tags in `GEO_TAGS`, by code. A defect in one half leaves the other."""
    keys: dict[int, int] = {}
    geotransform = defect = None
    try:
        keys = _short_keys(_numbers(tags, KEY_DIRECTORY))
    except _Defect as error:
        defect = str(error)
    pixel_is_point = keys.get(_RASTER_TYPE) == _PIXEL_IS_POINT
    try:
        geotransform = _geotransform(tags)
    except _Defect as error:
        defect = defect or str(error)
    if geotransform and pixel_is_point:
        x, a, b, y, d, e = geotransform
        geotransform = (x - (a + b) / 2, a, b, y - (d + e) / 2, d, e)
    ties = () if geotransform or defect else _numbers(tags, TIE_POINTS)
    half = 0 if pixel_is_point else 0.5
    points = tuple(
        (ties[n] - half, ties[n + 1] - half, ties[n + 3], ties[n + 4]) for n in range(0, len(ties), 6)
    )
    epsg = _epsg(keys)
    defines_crs = epsg is None and any(key in keys for key in (_GEOGRAPHIC_CRS, *_PROJECTION_KEYS))
    return Georeferencing(
        epsg, geotransform, pixel_is_point, defect, points, defines_crs, keys.get(_VERTICAL_CRS) or None
    )


def open_tiff(stream: Any) -> "TiffFile | None":
    """None if tifffile cannot read the first directory. The stream stays the caller's to close."""
    try:
        # These microscopy dialects would make tifffile read every page.
        opened: TiffFile = _tifffile().TiffFile(stream, is_lsm=False, is_ndpi=False, is_scanimage=False)
    except Exception:  # tifffile raises many kinds of error on bad bytes
        return None
    return opened if opened.pages else None


@cache
def _tifffile() -> ModuleType:
    import logging

    import tifffile

    # Without a handler, its remarks on a damaged TIFF would land in the user's terminal.
    logging.getLogger("tifffile").addHandler(logging.NullHandler())
    return tifffile


def _numbers(tags: Mapping[int, Any], code: int) -> tuple[float, ...]:
    value = tags.get(code, ())
    if hasattr(value, "tolist"):
        value = value.tolist()
    values = tuple(value) if isinstance(value, tuple | list) else (value,)
    if not all(isinstance(number, _NUMBER) and isfinite(number) for number in values):
        raise _Defect(f"{GEO_TAGS[code]} holds something other than finite numbers")
    if any(abs(number) >= limits.LARGEST_NUMBER for number in values):
        raise _Defect(f"{GEO_TAGS[code]} holds {max(values, key=abs):g}, which is not a usable number")
    return values


def _short_keys(directory: tuple[float, ...]) -> dict[int, int]:
    """The keys whose value stands in the directory itself, as every code does."""
    if not directory:
        return {}
    numbers = [int(number) for number in directory]
    if len(numbers) < 4 or not 0 <= numbers[3] < len(numbers) // 4:
        raise _Defect(f"GeoKeyDirectoryTag has {len(numbers)} values, too few for the keys that it announces")
    entries = (numbers[start : start + 4] for start in range(4, 4 * numbers[3] + 4, 4))
    return {key: value for key, location, _, value in entries if location == 0}


def _epsg(keys: Mapping[int, int]) -> int | None:
    """The geographic CRS under a user-defined projection is not the image's."""
    model = keys.get(_MODEL_TYPE)
    projected = model == _PROJECTED_MODEL if model else any(key in keys for key in _PROJECTION_KEYS)
    code = keys.get(_PROJECTED_CRS if projected else _GEOGRAPHIC_CRS, 0)
    return code if 0 < code < USER_DEFINED else None


def _geotransform(tags: Mapping[int, Any]) -> GeoTransform | None:
    scale, ties, matrix = (_numbers(tags, code) for code in (PIXEL_SCALE, TIE_POINTS, TRANSFORMATION))
    if len(ties) % 6:
        raise _Defect(f"ModelTiepointTag has {len(ties)} values, expected six for each point")
    if len(scale) == 1:
        raise _Defect("ModelPixelScaleTag has 1 value, expected 3")
    if ties and scale and scale[0] and scale[1]:
        column, row, _, x, y, _ = ties[:6]
        # The ECW SDK writes a north-up image with a negative Y scale, and GDAL reads it as north-up.
        width, height = float(scale[0]), float(abs(scale[1]))
        return (x - column * width, width, 0.0, y + row * height, 0.0, -height)
    if not matrix:
        return None
    if len(matrix) != 16:
        raise _Defect(f"ModelTransformationTag has {len(matrix)} values, expected 16")
    return (matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5])
