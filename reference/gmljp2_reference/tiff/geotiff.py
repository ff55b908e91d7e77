"""Georeferencing from GeoTIFF's tags and keys, for GeoJP2 boxes and TIFF files alike."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import field, replace
from functools import cache
from itertools import pairwise
from math import inf, isfinite, nan
from types import ModuleType
from typing import TYPE_CHECKING, Any, TypeAlias

from gmljp2_reference import limits
from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.affine import AffineGrid, describe_shift
from gmljp2_reference.geo.crs import Pair
from gmljp2_reference.geo.georeference import ControlPoint, Georeference, StatedCrs, Unreadable
from gmljp2_reference.geo.units import unit_named
from gmljp2_reference.tiff.directories import IfdEntry
from gmljp2_reference.tiff.geokeys import GeoKeys, Key, horizontal_crs, vertical_code
from gmljp2_reference.tiff.tags import FieldType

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

DOUBLE_PARAMETERS, ASCII_PARAMETERS = 34736, 34737
READ_TAGS = GEO_TAGS | {DOUBLE_PARAMETERS: "GeoDoubleParamsTag", ASCII_PARAMETERS: "GeoAsciiParamsTag"}

_PIXEL_IS_AREA, _PIXEL_IS_POINT = 1, 2
_TIE_POINTS_TRIED = 1000
_NUMBER = (int, float)


@frozen
class Georeferencing:
    """What GeoTIFF's tags say. `geotransform` is GDAL's six numbers: outer corner, east first.

    Tie points alone give none. They are then in `tie_points`, as column, row, x and y, with whole numbers at pixel
    centres. `epsg` is None where `defines_crs`: the keys spell out a CRS, or alter the one that they name.
    `literal` is set where `geotransform` goes by custom, and has the standard's reading. `remarks` has the code and
    the message of each thing that breaks the standard without stopping a reader. `stored` has the tags' values.
    """

    epsg: int | None = None
    geotransform: GeoTransform | None = None
    pixel_is_point: bool = False
    defect: str | None = None
    tie_points: tuple[tuple[float, float, float, float], ...] = ()
    defines_crs: bool = False
    keys: GeoKeys = field(default_factory=GeoKeys)
    literal: GeoTransform | None = None
    remarks: tuple[tuple[str, str], ...] = ()
    stored: Mapping[int, Any] = field(default_factory=dict, compare=False, repr=False)

    @property
    def is_blank(self) -> bool:
        has_crs = self.epsg or self.defines_crs or self._vertical(0)
        return not (has_crs or self.geotransform or self.tie_points or self.defect)

    def stated_by(self, source: str, offset: int, size: tuple[int, int] | None) -> Georeference:
        horizontal = None
        if crs := horizontal_crs(self.keys):
            own = StatedCrs(crs.text, offset, spelt=crs.spelt)
            horizontal = StatedCrs.coded(crs.epsg, offset) if crs.epsg else own
        points = tuple(ControlPoint(column, row, (x, y)) for column, row, x, y in self.tie_points)
        affine, literal = (
            AffineGrid.from_geotransform(numbers, None, size) if numbers and size else None
            for numbers in (self.geotransform, self.literal)
        )
        obstacle, raster_type = self.defect, self.keys.get(Key.GTRasterType)
        if raster_type not in (None, _PIXEL_IS_AREA, _PIXEL_IS_POINT):
            obstacle = (
                obstacle or f"GTRasterTypeGeoKey is {raster_type:g}, neither PixelIsArea nor PixelIsPoint"
            )
        return Georeference(
            source,
            offset,
            horizontal.crs if horizontal else None,
            (horizontal,) if horizontal else (),
            tuple(filter(None, [self._vertical(offset) or (horizontal and horizontal.vertical_part)])),
            Unreadable(obstacle, offset) if obstacle else affine or points or None,
            east_first=True,
            size=size,
            read_as="PixelIsPoint" if self.pixel_is_point else "PixelIsArea",
            literal=literal,
        )

    def _vertical(self, offset: int) -> StatedCrs | None:
        if self.keys.get(Key.Vertical, Key.VerticalDatum) is None:
            return None
        if code := vertical_code(self.keys):
            return StatedCrs.coded(code, offset)
        stated = ((key, self.keys.get(key)) for key in (Key.Vertical, Key.VerticalDatum, Key.VerticalUnits))
        text = ", ".join(f"{key.name}GeoKey {value:g}" for key, value in stated if value)
        return StatedCrs(text, offset, height_unit=unit_named(str(self.keys.code(Key.VerticalUnits))))


class _Defect(Exception):
    """A tag that cannot be read as GeoTIFF defines it."""


def georeferencing_in(
    entries: Mapping[int, IfdEntry], values: Mapping[int, Any], *, always_north_up: bool = False
) -> Georeferencing:
    """Read a directory's `READ_TAGS`, whose `values` are as they are stored."""
    if lost := [name for code, name in GEO_TAGS.items() if code in entries and code not in values]:
        return Georeferencing(
            defect=f"the values of {' and '.join(lost)} lie outside the TIFF, or have no type"
        )
    tags = {code: _meant(entries[code].type, values[code]) for code in READ_TAGS if code in values}
    found = georeferencing_of(tags, always_north_up=always_north_up)
    mistyped = (
        ("geotiff-tag-type", f"{GEO_TAGS[code]} has the type {kind.name}, expected DOUBLE")
        for code in (PIXEL_SCALE, TIE_POINTS, TRANSFORMATION)
        if code in tags and (kind := FieldType(entries[code].type)) != FieldType.DOUBLE
    )
    return replace(found, remarks=(*mistyped, *found.remarks), stored=tags)


def _meant(kind: int, stored: Any) -> Any:
    if kind in (FieldType.RATIONAL, FieldType.SRATIONAL):
        return [
            above / below if below else nan for above, below in zip(stored[::2], stored[1::2], strict=True)
        ]
    return b"" if kind in (FieldType.UNDEFINED, FieldType.IFD, FieldType.IFD8) else stored


def georeferencing_of(tags: Mapping[int, Any], *, always_north_up: bool = False) -> Georeferencing:
    """Read the values of tags, by code. A defect in the keys leaves the position, and the reverse.

    A negative ScaleY makes the rows run north (7.3.2), unless the writer is `always_north_up`.
    """
    keys, geotransform, literal, defect = GeoKeys(), None, None, None
    try:
        keys = _keys(tags)
    except _Defect as error:
        defect = str(error)
    pixel_is_point = keys.get(Key.GTRasterType) == _PIXEL_IS_POINT
    shift = 0.5 if pixel_is_point else 0  # from the raster's space to one that starts at the outer corner
    try:
        geotransform, literal = (
            _geotransform(tags, shift, north_up) for north_up in (always_north_up, False)
        )
    except _Defect as error:
        defect = defect or str(error)
    ties, half = () if defect else _numbers(tags, TIE_POINTS), 0.5 - shift
    points = tuple(
        (ties[n] - half, ties[n + 1] - half, ties[n + 3], ties[n + 4]) for n in range(0, len(ties), 6)
    )
    crs = horizontal_crs(keys)
    return Georeferencing(
        crs.epsg if crs else None,
        geotransform,
        pixel_is_point,
        defect,
        () if geotransform else points,
        crs is not None and crs.epsg is None,
        keys,
        None if literal == geotransform else literal,
        () if defect else (*_ambiguities(tags, keys), *_stray_tie_point(points, geotransform, literal)),
    )


def _ambiguities(tags: Mapping[int, Any], keys: GeoKeys) -> Iterator[tuple[str, str]]:
    """What readers settle in different ways (requirements 1.2 and 1.6)."""
    if PIXEL_SCALE in tags and TRANSFORMATION in tags:
        message = "ModelPixelScaleTag stands beside ModelTransformationTag, and a reader may go by either"
        yield "geotiff-scale-and-matrix", message
    elif PIXEL_SCALE in tags and TIE_POINTS not in tags:
        yield "geotiff-scale-not-tied", "ModelPixelScaleTag has no ModelTiepointTag, and so gives no position"
    for (before, _), (key, _) in pairwise(keys.numbers):
        if key <= before:
            yield (
                "geotiff-key-order",
                f"GeoKey {key} follows GeoKey {before}, expected each once, in ascending order",
            )
            return


def _stray_tie_point(
    points: Sequence[tuple[float, float, float, float]], *readings: GeoTransform | None
) -> Iterator[tuple[str, str]]:
    """Readers go by the scale and the first tie point, or by the matrix, and ignore the other tie points."""
    grids = [
        AffineGrid.from_geotransform(numbers, None, (1, 1)) for numbers in dict.fromkeys(readings) if numbers
    ]
    for number, (column, row, x, y) in enumerate(points[:_TIE_POINTS_TRIED] if grids else (), 1):
        shifts = [describe_shift(_shift(grid, grid.position(column, row), (x, y))) for grid in grids]
        if all(shifts):
            yield (
                "geotiff-tie-point-astray",
                f"tie point {number} is off the grid of the other tags by {shifts[0]}",
            )
            return


def _shift(grid: AffineGrid, start: Pair, end: Pair) -> Pair:
    """In columns and rows."""
    if not grid.determinant:
        return (0.0, 0.0) if start == end else (inf, inf)
    return grid.in_pixels((end[0] - start[0], end[1] - start[1]))


def open_tiff(stream: Any) -> "TiffFile | None":
    """None if tifffile cannot read the first directory. The stream stays the caller's to close."""
    tifffile = _tifffile()  # a library that cannot be loaded is no defect of the file
    try:
        # These microscopy dialects would make tifffile read every page.
        opened: TiffFile = tifffile.TiffFile(stream, is_lsm=False, is_ndpi=False, is_scanimage=False)
    except MemoryError:
        raise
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
        raise _Defect(f"{READ_TAGS[code]} holds something other than finite numbers")
    if any(abs(number) >= limits.LARGEST_NUMBER for number in values):
        raise _Defect(f"{READ_TAGS[code]} holds {max(values, key=abs):g}, which is not a usable number")
    return values


def _keys(tags: Mapping[int, Any]) -> GeoKeys:
    """A key whose value is not where it points is NaN, which spoils only a definition that needs it."""
    directory = [int(number) for number in _numbers(tags, KEY_DIRECTORY)]
    if not directory:
        return GeoKeys()
    if len(directory) < 4 or not 0 <= directory[3] < len(directory) // 4:
        raise _Defect(
            f"GeoKeyDirectoryTag has {len(directory)} values, too few for the keys that it announces"
        )
    places: dict[int, Sequence[float]] = {KEY_DIRECTORY: directory}
    with suppress(_Defect):
        places[DOUBLE_PARAMETERS] = _numbers(tags, DOUBLE_PARAMETERS)
    numbers = []
    for start in range(4, 4 * directory[3] + 4, 4):
        key, location, _, value = directory[start : start + 4]
        stored = places.get(location, ())
        number = value if location == 0 else stored[value] if 0 <= value < len(stored) else nan
        if location != ASCII_PARAMETERS and (number or location == DOUBLE_PARAMETERS):
            numbers.append((key, number))
    text = tags.get(ASCII_PARAMETERS)
    return GeoKeys(tuple(numbers), text.rstrip(b"\0").decode("latin-1") if isinstance(text, bytes) else "")


def _geotransform(tags: Mapping[int, Any], shift: float, north_up: bool) -> GeoTransform | None:
    scale, ties, matrix = (_numbers(tags, code) for code in (PIXEL_SCALE, TIE_POINTS, TRANSFORMATION))
    if len(ties) % 6:
        raise _Defect(f"ModelTiepointTag has {len(ties)} values, expected six for each point")
    if len(scale) == 1:
        raise _Defect("ModelPixelScaleTag has 1 value, expected 3")
    if ties and scale and scale[0] and scale[1]:
        column, row, _, x, y, _ = ties[:6]
        width, height = float(scale[0]), float(abs(scale[1]) if north_up else scale[1])
        return (x - (column + shift) * width, width, 0.0, y + (row + shift) * height, 0.0, -height)
    if not matrix:
        return None
    if len(matrix) != 16:
        raise _Defect(f"ModelTransformationTag has {len(matrix)} values, expected 16")
    a, b, _, x, d, e, _, y = matrix[:8]
    return (x - (a + b) * shift, a, b, y - (d + e) * shift, d, e)
