"""GeoJP2: a UUID box that holds a one-pixel GeoTIFF for the sake of its tags."""

from dataclasses import dataclass
from io import BytesIO

from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.geotiff import (
    GEO_TAGS,
    Georeferencing,
    GeoTransform,
    georeferencing_of,
    open_tiff,
    unreadable_geo_tags,
)
from gmljp2_reference.tiff.directories import TIFF_STARTS

GEOJP2_UUID = bytes.fromhex("b14bf8bd083d4b43a5ae8cd7d5a6ce03")


@dataclass(frozen=True, slots=True)
class GeoJp2:
    """`geotransform` is GDAL's six numbers: outer corner, east first, whatever `pixel_is_point` says."""

    offset: int
    epsg: int | None
    geotransform: GeoTransform | None
    pixel_is_point: bool
    defect: str | None
    tags: Georeferencing


def geojp2_boxes(file: Jp2File) -> tuple[GeoJp2, ...]:
    """In file order, parsed once for each file."""
    size = len(GEOJP2_UUID)
    return tuple(
        file.parsed(box, _parse)
        for box in file.root.all("uuid")
        if box.payload_size >= size and file.source.read(box.payload_offset, size) == GEOJP2_UUID
    )


def _parse(box: Box) -> GeoJp2:
    found = _georeferencing(box.payload()[len(GEOJP2_UUID) :])
    return GeoJp2(box.offset, found.epsg, found.geotransform, found.pixel_is_point, found.defect, found)


def _georeferencing(data: bytes) -> Georeferencing:
    if not data.startswith(TIFF_STARTS):
        return Georeferencing(defect=f"the content starts with {data[:4]!r}, expected a TIFF header")
    unreadable = Georeferencing(defect="the TIFF's first directory cannot be read")
    if (tiff := open_tiff(BytesIO(data))) is None:
        return unreadable
    try:
        tags = {tag.code: tag.value for tag in tiff.pages.first.tags if tag.code in GEO_TAGS}
        dropped = unreadable_geo_tags(tiff)
    except Exception:  # tifffile raises many kinds of error on bad bytes
        return unreadable
    if dropped:
        return Georeferencing(
            defect=f"the values of {' and '.join(dropped)} lie outside the TIFF, or have no type"
        )
    return georeferencing_of(tags)
