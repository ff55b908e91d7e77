"""What a file holds, without judging it: its images, and its boxes and markers or TIFF directories."""

from typing import Any

from gmljp2_reference.boxes.file import Jp2File, codestreams, jp2_file
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.codestream.markers import profile_name
from gmljp2_reference.codestream.model import Codestream
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.options import StrPath
from gmljp2_reference.io.source import FileSource, Source
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import gmljp2_file
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.results import FORMAT_VERSION
from gmljp2_reference.tiff.file import Ifd, Tiff, is_tiff, read_tiff
from gmljp2_reference.tiff.geotiff import GEO_TAGS, Georeferencing
from gmljp2_reference.tiff.tags import FLOATING_POINT, SIGNED_INTEGER, Code, explained, tag_name


class UnreadableFile(ValueError):
    """The file holds no image that could be described."""


def describe(path: StrPath | Source) -> dict[str, Any]:
    """The document that `gmljp2 info --format json` prints. Raises `OSError` or `UnreadableFile`."""
    if not isinstance(path, Source):
        with FileSource(path) as source:
            return describe(source)
    with Delivery(path) as delivery:
        try:
            content = _tiff(read_tiff(path)) if is_tiff(path) else _jpeg_2000(delivery)
            return {"format_version": FORMAT_VERSION, "path": path.name, **content}
        except NotChecked as reason:
            raise UnreadableFile("the file is empty" if path.size == 0 else str(reason)) from None


def _tiff(tiff: Tiff) -> dict[str, Any]:
    """Masks and overviews are listed among the IFDs, but are no images of their own."""
    images = [tiff.first, *(ifd for ifd in tiff.ifds[1:] if _role(ifd) == "image")]
    layout = {
        "byte_order": "big-endian" if tiff.big_endian else "little-endian",
        "bigtiff": tiff.big,
        "damage": tiff.damage and tiff.damage[0],
        "ifds": [_directory(ifd) for ifd in tiff.ifds],
    }
    return {"images": [_tiff_image(ifd) for ifd in images], "boxes": [], "gmljp2": None, "tiff": layout}


def _role(ifd: Ifd) -> str:
    return "mask" if ifd.is_mask else "overview" if ifd.is_overview else "image"


def _directory(ifd: Ifd) -> dict[str, Any]:
    compression = ifd.integer(Code.Compression)
    return {
        "offset": ifd.offset,
        "role": _role(ifd),
        "compression": None if compression is None else explained(Code.Compression, compression),
        "tags": [GEO_TAGS.get(entry.code) or tag_name(entry.code) for entry in ifd.entries],
    }


def _tiff_image(ifd: Ifd) -> dict[str, Any]:
    tags = ifd.georeferencing or Georeferencing()
    return {
        "width": ifd.integer(Code.ImageWidth),
        "height": ifd.integer(Code.ImageLength),
        "components": [
            {"bits": sample.bits, "signed": sample.format in (SIGNED_INTEGER, FLOATING_POINT)}
            | ({"float": True} if sample.format == FLOATING_POINT else {})
            for sample in ifd.samples or ()
        ],
        **_place_by_tags("GeoTIFF", tags),
        "note": tags.defect,
        "profile": None,
        "tiles": None,
        "markers": [],
    }


def _place_by_tags(source: str, tags: Georeferencing) -> dict[str, Any]:
    return {
        "epsg": tags.epsg,
        "geotransform": tags.geotransform and list(tags.geotransform),
        "georeferenced_by": source if tags.epsg or tags.geotransform else None,
        "grid": None,
        "note": None,
    }


def _jpeg_2000(delivery: Delivery) -> dict[str, Any]:
    try:
        file = jp2_file(delivery)
    except NotApplicable:
        image = _image(codestreams(delivery)[0], _place_by_tags("GeoJP2", Georeferencing()))
        return {"images": [image], "boxes": [], "gmljp2": None}
    try:
        gml = gmljp2_file(delivery)
    except NotChecked:
        gml = None
    covered = {p.codestream: p for p in reversed(gml.images)} if gml else {}
    images = [
        _image(codestream, place_of(file, index, covered.get(index)))
        for index, codestream in enumerate(file.codestreams)
    ]
    boxes = [_box(file, box) for box in file.root.children]
    return {"images": images, "boxes": boxes, "gmljp2": gml.version if gml else None}


def place_of(file: Jp2File, index: int, image: CoverageImage | None) -> dict[str, Any]:
    """Of a codestream: by its coverage, or without one by GeoJP2."""
    if image is None or image.coverage.grid is None:
        boxes = (box.tags for box in geojp2_boxes(file) if index == 0 and (box.epsg or box.geotransform))
        return _place_by_tags("GeoJP2", next(boxes, Georeferencing()))
    affine, note = image.affine, None
    if affine and image.declares_swapped_axes:
        affine = affine.swapped()
        note = "read east first, as the grid's axis names say, against the order of its CRS"
    elif affine and image.crs is None:
        note = "read east first, since the CRS is unknown"
    return {
        "epsg": image.georeference.epsg,
        "geotransform": affine and list(affine.geotransform(image.crs)),
        "georeferenced_by": "GML",
        "grid": image.grid.kind,
        "note": note,
    }


def _image(codestream: Codestream, place: dict[str, Any]) -> dict[str, Any]:
    size = codestream.size
    return {
        "width": size.width if size else None,
        "height": size.height if size else None,
        "components": [{"bits": c.bits, "signed": c.signed} for c in (size.components if size else ())],
        **place,
        "profile": profile_name(size.rsiz) if size else None,
        "tiles": size.tile_count if size else None,
        "markers": [{"name": s.name, "offset": s.offset, "length": s.length} for s in codestream.segments],
    }


def _box(file: Jp2File, box: Box) -> dict[str, Any]:
    found: dict[str, Any] = {"type": box.type, "offset": box.offset, "length": box.length}
    if box.type == "asoc" and box.offset in file.labels:
        found["label"] = file.labels[box.offset]
    if box.children:
        found["boxes"] = [_box(file, child) for child in box.children]
    return found
