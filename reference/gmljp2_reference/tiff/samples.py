"""The samples of a TIFF of floats, a bounded piece at a time."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference import limits
from gmljp2_reference.io.source import SourceStream
from gmljp2_reference.outcomes import NotChecked, needed
from gmljp2_reference.tiff.chunks import Chunk, Layout, length_when_decoded
from gmljp2_reference.tiff.file import Tiff
from gmljp2_reference.tiff.geotiff import open_tiff
from gmljp2_reference.tiff.tags import LZW, PACKBITS, UNCOMPRESSED, Code

_PIECE = 1 << 22  # bytes
_UNREADABLE = "the TIFF's samples cannot be decoded"


def pieces_of(tiff: Tiff) -> Iterator[tuple[int, NDArray[Any]]]:
    """Those of the first image, each with the number of its band, and without the padding of tiles."""
    layout = needed(Layout.of(tiff.first), _UNREADABLE)
    page: Any = needed(open_tiff(SourceStream(tiff.source)), _UNREADABLE).pages.first
    budget = limits.Budget(limits.TIFF_WORK, tiff.source.size)
    is_plain = tiff.first.integer(Code.Compression) == UNCOMPRESSED and not tiff.first.tiled
    for chunk in layout.chunks():
        budget.spend(1 + max(chunk.length, chunk.decoded_length))
        if not is_plain:
            limits.TIFF_CHUNK_BYTES.check(max(chunk.length, chunk.decoded_length))
        try:
            for pixels in (_as_stored if is_plain else _decoded)(tiff, page, chunk):
                yield from enumerate(pixels.T, chunk.number // layout.per_plane)
        except MemoryError:
            raise
        except Exception as error:  # tifffile and its codecs raise many kinds of error on bad bytes
            raise NotChecked(_UNREADABLE) from error


def _as_stored(tiff: Tiff, page: Any, chunk: Chunk) -> Iterator[NDArray[Any]]:
    """One strip may be the whole image."""
    bands = page.shaped[-1]
    kind = page.dtype.newbyteorder(">" if tiff.big_endian else "<")
    step, end = _PIECE // kind.itemsize // bands * bands * kind.itemsize, chunk.offset + chunk.decoded_length
    if chunk.length < chunk.decoded_length or end > tiff.source.size:
        raise ValueError("the strip is cut short")
    for start in range(chunk.offset, end, step):
        yield np.frombuffer(tiff.source.read(start, min(step, end - start)), kind).reshape(-1, bands)


def _decoded(tiff: Tiff, page: Any, chunk: Chunk) -> Iterator[NDArray[Any]]:
    """Some releases of tifffile fill a short strip with zeros, which are not the file's samples."""
    data = tiff.source.read(chunk.offset, chunk.length)
    is_short = page.compression in (LZW, PACKBITS) and (
        (length_when_decoded(tiff.source, chunk, page.compression) or 0) < chunk.decoded_length
    )
    if is_short or len(data) < chunk.length:
        raise ValueError("the strip is cut short")
    block, (_, _, top, left, _), _ = page.decode(data, chunk.number)
    yield block[0, : page.imagelength - top, : page.imagewidth - left].reshape(-1, block.shape[-1])
