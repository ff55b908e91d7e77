"""A small picture of a delivery's first image. The work is bounded by what the headers announce."""

from base64 import b64encode
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import imagecodecs
import numpy as np
from numpy.typing import NDArray

from gmljp2_reference.boxes.file import codestreams, jp2_file
from gmljp2_reference.codestream.decoder import decode
from gmljp2_reference.codestream.model import Codestream
from gmljp2_reference.codestream.planning import usable_size
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.companions import raster_source
from gmljp2_reference.gml.range_type import Field
from gmljp2_reference.gml.voids import void_values
from gmljp2_reference.io.source import SourceStream
from gmljp2_reference.limits import Limit
from gmljp2_reference.model.parts import raster_format, tiff_file
from gmljp2_reference.outcomes import NotApplicable, NotChecked, needed
from gmljp2_reference.read.footprints import judged_raster
from gmljp2_reference.read.rendering import render_layer
from gmljp2_reference.read.samples import as_floats
from gmljp2_reference.tiff.chunks import Layout
from gmljp2_reference.tiff.geotiff import open_tiff
from gmljp2_reference.tiff.tags import GDAL_NODATA, UNCOMPRESSED, Code

Picture = NDArray[np.float64]  # bands by rows by columns, with NaN for a void

SIDE = 128
_WALKED = Limit("samples whose packets are walked for a thumbnail", 1 << 31)
_DECODED = Limit("samples that are decoded for a thumbnail", 1 << 22)
_CHUNK = Limit("bytes in a strip or tile that is decoded for a thumbnail", 1 << 27)
_CHUNKS = Limit("bytes of strips or tiles that are decoded for a thumbnail", 1 << 30)
_VOID = (205, 225, 245)
_STRETCH = (2, 98)  # percentiles, so that a spike does not flatten the rest


def thumbnail(delivery: Delivery) -> str:
    """A JPEG in Base64. Raises, with the reason, where none can be made."""
    kind = raster_format(delivery)
    if kind == "inline":
        raise NotChecked("the values are inline in the GML")
    with np.errstate(all="ignore"):
        picture, is_bytes = _of_tiff(delivery) if kind == "tiff" else _of_jpeg_2000(delivery)
        pixels = _shown(picture, is_bytes)
    return b64encode(imagecodecs.jpeg8_encode(pixels, level=80)).decode()


def _picked(height: int, width: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The rows and the columns that are shown."""
    step = max(height / SIDE, width / SIDE, 1)
    rows, columns = ((np.arange(max(int(n / step), 1)) * step).astype(np.int64) for n in (height, width))
    return rows, columns


def _shown(picture: Picture, is_bytes: bool) -> NDArray[np.uint8]:
    """Three bands are colours. Anything but bytes is stretched, so that heights show too."""
    picture = picture[:3] if len(picture) >= 3 else picture[[0, 0, 0]]
    known = np.isfinite(picture).all(axis=0)
    low, high = (0, 255) if is_bytes or not known.any() else np.percentile(picture[:, known], _STRETCH)
    pixels = np.moveaxis(np.clip((picture - low) * 255 / (high - low or 1), 0, 255), 0, -1)
    pixels[~known] = _VOID
    return np.ascontiguousarray(pixels, np.uint8)


def _first_field(delivery: Delivery) -> Field | None:
    with suppress(NotApplicable, NotChecked):
        raster = judged_raster(delivery)
        images = filter(None, (raster.embedded, raster.external))
        return next((field for image in images for field in image.coverage.fields), None)
    return None


def _reduction(streams: list[Codestream]) -> int:
    sizes = [usable_size(stream) for stream in streams]
    levels = min((style.levels for stream in streams for style in stream.styles), default=0)
    reduce = min(levels, max((max(sizes[0].width, sizes[0].height) // SIDE).bit_length() - 1, 0))
    _WALKED.check(sum(size.width * size.height * len(size.components) for size in sizes))
    _DECODED.check(sum(-(-s.width >> reduce) * -(-s.height >> reduce) * len(s.components) for s in sizes))
    return reduce


def _of_jpeg_2000(delivery: Delivery) -> tuple[Picture, bool]:
    try:
        file = jp2_file(delivery)
    except NotApplicable:  # a bare codestream
        stream = codestreams(delivery)[0]
        planes, hidden = decode(raster_source(delivery), stream, _reduction([stream])), None
        bits = usable_size(stream).components[0].bits
    else:
        layer = needed(next(iter(file.layers), None), "the file has no image")
        reduce = _reduction([file.codestreams[number] for number in layer.codestreams])
        size = usable_size(file.codestreams[layer.codestreams[0]])
        _DECODED.check((size.width >> reduce) * (size.height >> reduce) * len(layer.channels or ()))
        rendered = render_layer(file, layer, reduce)
        shown = rendered.shown()
        planes, hidden, bits = [plane.samples for plane in shown], rendered.transparent, shown[0].depth.bits
    picked = np.ix_(*_picked(*planes[0].shape))
    samples = np.stack([plane[picked] for plane in planes[:3] if plane.shape == planes[0].shape])
    field = _first_field(delivery)
    picture = (as_floats(samples) if field and field.holds_floats else samples).astype(np.float64)
    picture[:, np.isin(samples, list(void_values(field).samples)).all(axis=0)] = np.nan
    if hidden is not None:
        picture[:, hidden[picked]] = np.nan
    return picture, bits == 8 and len(picture) == 3 and samples.min() >= 0


def _of_tiff(delivery: Delivery) -> tuple[Picture, bool]:
    tiff = tiff_file(delivery)
    overviews = [i for i in tiff.ifds if i.is_overview and not i.is_mask and i.size and max(i.size) >= SIDE]
    ifd = min((tiff.first, *overviews), key=lambda one: max(one.size or (0,)))
    layout = needed(Layout.of(ifd), "the TIFF's layout cannot be read")
    page: Any = needed(open_tiff(SourceStream(tiff.source)), "the TIFF cannot be read").pages[ifd.number - 1]
    rows, columns = _picked(page.imagelength, page.imagewidth)
    picture = np.full((min(page.samplesperpixel, 3), len(rows), len(columns)), np.nan)
    for band, top, left, block in _blocks(delivery, layout, page, rows):
        down = np.flatnonzero((rows >= top) & (rows < top + block.shape[0]))
        across = np.flatnonzero((columns >= left) & (columns < left + block.shape[1]))
        values = np.moveaxis(block[np.ix_(rows[down] - top, columns[across] - left)], -1, 0)[: 3 - band]
        picture[np.ix_(band + np.arange(len(values)), down, across)] = values
    voids = list(map(float, void_values(_first_field(delivery)).samples)) if page.dtype.kind != "f" else []
    with suppress(ValueError):
        voids.append(float(page.dtype.type(float(tiff.first.text(GDAL_NODATA) or ""))))
    is_void = np.isin(picture, voids).all(axis=0)
    if Code.ColorMap in ifd.tags:
        picture = page.colormap.take(np.nan_to_num(picture[0]).astype(np.int64), axis=1, mode="clip") / 257
    picture[:, is_void] = np.nan
    is_bytes = Code.ColorMap in ifd.tags or (page.dtype == np.uint8 and len(picture) == 3)
    return -picture if ifd.integer(Code.PhotometricInterpretation) == 0 else picture, is_bytes


def _blocks(
    delivery: Delivery, layout: Layout, page: Any, rows: NDArray[np.int64]
) -> Iterator[tuple[int, int, int, NDArray[Any]]]:
    """The first band, row and column of each piece that holds one of the rows, and its pixels."""
    source, ifd = raster_source(delivery), layout.ifd
    across = -(-page.imagewidth // layout.width)
    wanted = set((rows // layout.rows).tolist())
    chunks = [
        (band, index // across * layout.rows, index % across * layout.width, chunk)
        for chunk in layout.chunks()
        for band, index in [divmod(chunk.number, layout.per_plane)]
        if band < 3 and index // across in wanted and chunk.length
    ]
    is_plain = ifd.integer(Code.Compression) == UNCOMPRESSED and page.bitspersample in (8, 16, 32, 64)
    if is_plain and not ifd.tiled:  # one strip may be the whole image
        kind, length = page.dtype.newbyteorder(page.parent.byteorder), layout.width * layout.planes[0] // 8
        _CHUNKS.check(length * SIDE * len(layout.planes))
        for band, top, _, chunk in chunks:
            for row in rows[(rows >= top) & (rows < top + layout.rows)].tolist():
                data = source.read(chunk.offset + (row - top) * length, length)
                yield band, row, 0, np.frombuffer(data, kind).reshape(1, layout.width, -1)
        return
    costs = [max(chunk.length, chunk.decoded_length, 1 << 14) for *_, chunk in chunks]
    _CHUNK.check(max(costs, default=0))
    _CHUNKS.check(sum(costs))
    for band, top, left, chunk in chunks:
        data = source.read(chunk.offset, chunk.length)
        yield band, top, left, page.decode(data, chunk.number, jpegtables=page.jpegtables)[0][0]
