"""GeoTIFF's tags for the place of an image, or of a part of it."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.geo.affine import AffineGrid, describe_shift
from gmljp2_reference.geo.crs import USER_DEFINED, WGS_84_ELLIPSOID, Crs, epsg_crs, same_horizontal_crs
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.read.description import place_of
from gmljp2_reference.read.windows import Part
from gmljp2_reference.tiff.geokeys import Key
from gmljp2_reference.tiff.geotiff import (
    ASCII_PARAMETERS,
    DOUBLE_PARAMETERS,
    KEY_DIRECTORY,
    PIXEL_SCALE,
    TIE_POINTS,
    TRANSFORMATION,
    Georeferencing,
)

Tag: TypeAlias = tuple[int, str, int, Any, bool]  # as tifffile takes it

_PROJECTED, _GEOGRAPHIC, _PIXEL_IS_AREA = 1, 2, 1
_WGS_84_HEIGHT = 4979


def tag(code: int, kind: str, values: Sequence[float] | bytes) -> Tag:
    return code, kind, len(values), values, True


class Place:
    """The place that `describe` gives. Where the GML has none that GeoTIFF can hold, that of a GeoJP2 box.

    `vertical` is the CRS of the heights, if the tags name it.
    """

    def __init__(
        self, file: Jp2File, index: int, image: CoverageImage | None, heights: StatedCrs | None, part: Part
    ) -> None:
        self.tags: list[Tag] = []
        self.notes: list[str] = []
        self.vertical: Crs | None = None
        self._part = part
        boxes = (box.tags for box in geojp2_boxes(file) if index == 0)
        box = next((tags for tags in boxes if tags.geotransform or tags.tie_points or tags.epsg), None)
        stated = place_of(file, index, image)
        if image and stated["georeferenced_by"] == "GML":
            position, crs = stated["geotransform"], _planar(image.crs)
            if (position and crs) or not (box and (box.geotransform or box.tie_points)):
                self._by_gml(image, stated, crs, heights)
                if box and position and crs and _differs(box, position, crs, image.image_size):
                    self.notes.append(
                        "the GeoJP2 box gives another place than the GML, and GDAL prefers that box"
                    )
                return
            self.notes.append(
                "the place is the GeoJP2 box's, since the GML gives none that a GeoTIFF can hold"
            )
        if box:
            self._by_geojp2(box)
        else:
            self.notes.append("the file gives no position that can be read, so the GeoTIFF has none")

    def _by_gml(
        self, image: CoverageImage, stated: dict[str, Any], crs: Crs | None, heights: StatedCrs | None
    ) -> None:
        position = stated["geotransform"]
        if position is None:
            self.notes.append(
                "the position is not carried over: the GML has no rectified grid that can be read"
            )
        elif image.crs is None and image.is_transposed:
            self.notes.append("the position is not carried over: the order of its coordinates is not known")
        else:
            self.tags += self._position(position)
            self.notes += [f"the position is {stated['note']}"] if stated["note"] else []
        if crs is None:
            named = next((f" {one}" for one in image.grid_systems), "")
            self.notes.append(
                f"the CRS{named} is not carried over: it has no known EPSG code that a GeoTIFF can hold"
            )
            return
        model, key = (_GEOGRAPHIC, Key.GeodeticCRS) if crs.geographic else (_PROJECTED, Key.ProjectedCRS)
        keys = {Key.GTModelType: model, Key.GTRasterType: _PIXEL_IS_AREA, key: crs.epsg}
        code = heights.epsg if heights else image.crs.epsg if image.crs and image.crs.gives_heights else None
        vertical = epsg_crs(_WGS_84_HEIGHT if code == WGS_84_ELLIPSOID else code) if code else None
        if vertical and vertical.gives_heights and vertical.epsg < USER_DEFINED:
            self.vertical, keys[Key.Vertical] = vertical, vertical.epsg
        elif heights:
            self.notes.append(
                f"the vertical CRS {heights} is not carried over: it is none of the EPSG register"
            )
        # GDAL heeds a vertical CRS only from GeoTIFF 1.1 on.
        header = [1, 1, int(self.vertical is not None), len(keys)]
        self.tags.append(tag(KEY_DIRECTORY, "H", header + [n for k, v in keys.items() for n in (k, 0, 1, v)]))

    def _by_geojp2(self, box: Georeferencing) -> None:
        """The keys go over as they are, so that a CRS of the file's own needs no understanding."""
        shift = 0.5 * box.pixel_is_point
        left, top, wide, high = self._part
        if box.geotransform:
            self.tags += self._position(box.geotransform, shift)
        elif box.tie_points:
            points = (
                ((column + 0.5 - left) / wide - shift, (row + 0.5 - top) / high - shift, 0, x, y, 0)
                for column, row, x, y in box.tie_points
            )
            self.tags.append(tag(TIE_POINTS, "d", [number for point in points for number in point]))
        else:
            self.notes.append("the GeoJP2 box gives no position, so the GeoTIFF has none")
        if box.defect:
            self.notes.append(f"the GeoJP2 box is not carried over whole: {box.defect}")
        directory, numbers, text = map(box.stored.get, (KEY_DIRECTORY, DOUBLE_PARAMETERS, ASCII_PARAMETERS))
        if directory and box.keys.numbers:
            self.tags.append(tag(KEY_DIRECTORY, "H", [int(number) & 0xFFFF for number in directory]))
            self.tags += (
                [tag(DOUBLE_PARAMETERS, "d", numbers)] if numbers and not isinstance(numbers, bytes) else []
            )
            self.tags += [tag(ASCII_PARAMETERS, "s", text)] if text and isinstance(text, bytes) else []

    def _position(self, whole: Sequence[float], shift: float = 0.0) -> list[Tag]:
        x, a, b, y, d, e = self._part.geotransform(whole)
        x, y = x + shift * (a + b), y + shift * (d + e)
        if b == d == 0 and a > 0 > e:
            return [tag(PIXEL_SCALE, "d", (a, -e, 0)), tag(TIE_POINTS, "d", (0, 0, 0, x, y, 0))]
        return [tag(TRANSFORMATION, "d", (a, b, 0, x, d, e, 0, y, 0, 0, 0, 0, 0, 0, 0, 1))]


def _planar(crs: Crs | None) -> Crs | None:
    """Without its heights, and provided that its code fits a key."""
    if crs and crs.axes > 2:
        from pyproj import CRS

        code = CRS.from_epsg(crs.epsg).to_2d().to_epsg(min_confidence=90)
        crs = epsg_crs(code) if code else None
    return crs if crs and crs.epsg < USER_DEFINED else None


def _differs(box: Georeferencing, position: Sequence[float], crs: Crs, size: tuple[int, int] | None) -> bool:
    if box.epsg and not same_horizontal_crs(box.epsg, crs.epsg):
        return True
    if not (box.geotransform and size):
        return False
    ours, theirs = (AffineGrid.from_geotransform(each, None, size) for each in (position, box.geotransform))
    return describe_shift(ours.pixels_from(theirs)) is not None
