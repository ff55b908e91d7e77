"""The strips or tiles of an IFD: how many there must be, and how long each is once it is decoded."""

from collections.abc import Iterator
from typing import NamedTuple, Self

from gmljp2_reference import limits
from gmljp2_reference.codestream.segments import ceil_div
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.source import Source
from gmljp2_reference.tiff.file import Ifd
from gmljp2_reference.tiff.tags import LZW, Code


class Chunk(NamedTuple):
    """One strip or tile."""

    number: int
    offset: int
    length: int
    decoded_length: int


@frozen
class Layout:
    """How an image is cut into strips or tiles.

    Each chunk is `width` by `rows` pixels, but for the last strip. `planes` has the bits of a pixel in each.
    """

    ifd: Ifd
    width: int
    rows: int
    height: int
    per_plane: int
    planes: tuple[int, ...]

    @classmethod
    def of(cls, ifd: Ifd) -> Self | None:
        """None if a tag that it rests on is missing or 0."""
        if ifd.size is None or ifd.samples is None:
            return None
        width = ifd.integer(Code.TileWidth) if ifd.tiled else ifd.size[0]
        rows = ifd.integer(Code.TileLength if ifd.tiled else Code.RowsPerStrip)
        if not width or not rows:
            return None
        bits = tuple(sample.bits for sample in ifd.samples)
        planes = bits if ifd.integer(Code.PlanarConfiguration) == 2 else (sum(bits),)
        count = ceil_div(ifd.size[0], width) * ceil_div(ifd.size[1], rows)
        return cls(ifd, width, rows, ifd.size[1], count, planes)

    @property
    def count(self) -> int:
        return self.per_plane * len(self.planes)

    def decoded_length(self, number: int) -> int:
        plane, index = divmod(number, self.per_plane)
        rows = self.rows if self.ifd.tiled else min(self.rows, self.height - index * self.rows)
        return rows * ceil_div(self.width * self.planes[plane], 8)

    def chunks(self) -> Iterator[Chunk]:
        offsets, lengths = (self.ifd.integers(code) or () for code in locating_tags(self.ifd))
        for number, offset, length in zip(range(self.count), offsets, lengths, strict=False):
            yield Chunk(number, offset, length, self.decoded_length(number))


def locating_tags(ifd: Ifd) -> tuple[Code, Code]:
    return (Code.TileOffsets, Code.TileByteCounts) if ifd.tiled else (Code.StripOffsets, Code.StripByteCounts)


def length_when_decoded(source: Source, chunk: Chunk, compression: int) -> int | None:
    """Of an LZW or PackBits chunk; None if it cannot be decoded."""
    import imagecodecs

    limits.TIFF_CHUNK_BYTES.check(max(chunk.length, chunk.decoded_length))
    data = source.read(chunk.offset, chunk.length)
    try:
        if compression == LZW:
            return len(imagecodecs.lzw_decode(data, out=chunk.decoded_length))
        return len(imagecodecs.packbits_decode(data, out=2 * chunk.decoded_length))
    except RuntimeError:  # the base of imagecodecs' errors
        return None
