"""The GeoJP2 box: a GeoTIFF of one pixel, written by hand so that its bytes never change."""

from decimal import Decimal
from struct import calcsize, pack
from typing import TypeAlias

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.scenes.placement import Placement

GEOJP2_UUID = bytes.fromhex("b14bf8bd083d4b43a5ae8cd7d5a6ce03")
Tags: TypeAlias = dict[int, tuple[str, list[float] | list[int]]]  # tag -> `struct` code and values

TIFF_TYPES = {"H": 3, "I": 4, "d": 12, "B": 2, "2I": 5}
_PIXEL_AT, _IFD_AT = 8, 10


def geotiff_tags(placement: Placement, *, pixel_is_point: bool) -> Tags:
    site = placement.site
    corner = Decimal(0) if pixel_is_point else Decimal("-0.5")
    east, north = map(float, placement.position(corner, corner))
    (column_east, column_north), (row_east, row_north) = (
        map(float, step) for step in (placement.column_step, placement.row_step)
    )
    keys = [1, 1, 0, 3]
    keys += [1024, 0, 1, 2 if site.geographic else 1]  # GTModelTypeGeoKey
    keys += [1025, 0, 1, 2 if pixel_is_point else 1]  # GTRasterTypeGeoKey
    keys += [2048 if site.geographic else 3072, 0, 1, site.epsg]
    if column_north == row_east == 0 and column_east > 0 > row_north:
        return {
            33550: ("d", [column_east, -row_north, 0]),
            33922: ("d", [0, 0, 0, east, north, 0]),
            34735: ("H", keys),
        }
    matrix = [column_east, row_east, 0, east, column_north, row_north, 0, north, 0, 0, 0, 0, 0, 0, 0, 1]
    return {34264: ("d", matrix), 34735: ("H", keys)}


def geojp2_box(placement: Placement, *, pixel_is_point: bool = False) -> BoxDraft:
    return geojp2_box_of(geotiff_tags(placement, pixel_is_point=pixel_is_point))


def geojp2_box_of(georeferencing: Tags) -> BoxDraft:
    tags: Tags = {tag: ("H", [1]) for tag in (256, 257, 259, 262, 277, 278)}
    tags |= {258: ("H", [8]), 273: ("I", [_PIXEL_AT]), 279: ("I", [1])}
    tags |= georeferencing
    entries, overflow = b"", b""
    overflow_at = _IFD_AT + 2 + 12 * len(tags) + 4
    for tag, (code, values) in sorted(tags.items()):
        data = pack(f"<{len(values)}{code[-1]}", *values)
        count = len(data) // calcsize(f"<{code}")
        if len(data) > calcsize("<I"):
            data, overflow = pack("<I", overflow_at + len(overflow)), overflow + data
        entries += pack("<HHI4s", tag, TIFF_TYPES[code], count, data)
    tiff = pack("<2sHI2xH", b"II", 42, _IFD_AT, len(tags)) + entries + bytes(4) + overflow
    return BoxDraft("uuid", GEOJP2_UUID + tiff)
