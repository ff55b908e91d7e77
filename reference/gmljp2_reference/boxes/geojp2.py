"""GeoJP2: a UUID box that holds a one-pixel GeoTIFF for the sake of its tags."""

from gmljp2_reference import limits
from gmljp2_reference.boxes.fields import Fields
from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.tiff.directories import TIFF_STARTS, plain_values, read_chain
from gmljp2_reference.tiff.geotiff import READ_TAGS, Georeferencing, GeoTransform, georeferencing_in

GEOJP2_UUID = bytes.fromhex("b14bf8bd083d4b43a5ae8cd7d5a6ce03")


@frozen
class GeoJp2:
    """One box. `geotransform` is GDAL's six numbers: outer corner, east first, whatever `pixel_is_point` says."""

    offset: int
    epsg: int | None
    geotransform: GeoTransform | None
    pixel_is_point: bool
    defect: str | None
    tags: Georeferencing


def geojp2_boxes(file: Jp2File) -> tuple[GeoJp2, ...]:
    """In file order, parsed once for each file."""
    size, boxes, keys = len(GEOJP2_UUID), [], set()
    for box in file.root.all("uuid"):
        is_geojp2 = box.payload_size >= size and file.source.read(box.payload_offset, size) == GEOJP2_UUID
        if is_geojp2 and (found := file.content(box, _parse)):
            boxes.append(found)
            keys.add(found.tags.keys)
            limits.GEOKEY_SETS.check(len(keys))
    return tuple(boxes)


def _parse(fields: Fields) -> GeoJp2:
    found = _georeferencing(fields.rest().removeprefix(GEOJP2_UUID))
    return GeoJp2(fields.offset, found.epsg, found.geotransform, found.pixel_is_point, found.defect, found)


def _georeferencing(data: bytes) -> Georeferencing:
    if not data.startswith(TIFF_STARTS):
        return Georeferencing(defect=f"the content starts with {data[:4]!r}, expected a TIFF header")
    source = BytesSource(data)
    chain = read_chain(source, first_only=True)
    if not chain.directories:
        return Georeferencing(defect="the TIFF's first directory cannot be read")
    (entries,) = chain.directories.values()
    tags = {entry.code: entry for entry in reversed(entries) if entry.code in READ_TAGS}
    values = {code: plain_values(source, chain, entry) for code, entry in tags.items() if entry.readable}
    # The ECW SDK writes a north-up image with a negative ScaleY, and GDAL reads it as north-up.
    return georeferencing_in(tags, values, always_north_up=True)
