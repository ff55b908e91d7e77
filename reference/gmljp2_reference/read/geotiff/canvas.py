"""A tiled TIFF whose pixels may be written in any order."""

from collections.abc import Iterator, Sequence
from itertools import repeat
from os import SEEK_END
from typing import IO, Any

import numpy as np
import tifffile
from numpy.typing import NDArray

from gmljp2_reference.codestream.decoder import moved
from gmljp2_reference.codestream.geometry import Area

_TILE = 8  # as an exponent
_SMALLEST_TILE = 4
# TIFF's offsets have 32 bits. The rest is room for a mask, which takes an eighth at most, and for the tags.
BIG_FROM = 7 << 29


class Canvas:
    """tifffile lays the file out, and the samples then go straight to their places.

    That is why they are not compressed: JPEG 2000's tiles may cut across TIFF's in any way, and no tile has to wait
    in memory for its other parts. `file` must be empty, and open for reading too. `options` are tifffile's.
    """

    def __init__(self, file: IO[bytes], area: Area, bands: int, dtype: np.dtype[Any], **options: Any) -> None:
        self._file, self._area, self._bands, self._dtype = file, area, bands, dtype
        across, down = (min(max((n - 1).bit_length(), _SMALLEST_TILE), _TILE) for n in area.shape[::-1])
        self._exponents, self._tile = (across, down), Area(0, 0, 1 << across, 1 << down)
        self._columns, self._rows = map(len, moved(area, -area.x0, -area.y0).cells(self._exponents))
        self._mask: Sequence[int] = ()
        tiles, tile_bytes = self._columns * self._rows, self._tile.samples * bands * dtype.itemsize
        # tifffile takes a tile without bytes, unless it is the only one.
        blank = bytes(tile_bytes if tiles == 1 else 0)
        with self._writer(bigtiff=tiles * tile_bytes >= BIG_FROM) as tiff:
            self._add_page(tiff, blank, (*area.shape, bands) if bands > 1 else area.shape, dtype, options)
        with self._opened() as laid_out:
            self._samples = (
                laid_out.pages.first.dataoffsets if blank else self._room(laid_out, tiles, tile_bytes)
            )

    def put(self, area: Area, pixels: NDArray[Any]) -> None:
        """`pixels` are rows by columns by bands."""
        row_bytes = self._tile.width * self._bands * self._dtype.itemsize
        for index, top, columns, share in self._shares(area):
            start, part = self._samples[index] + top * row_bytes, pixels[share]
            rows = self._read(start, len(part), row_bytes).view(self._dtype)
            rows.reshape(len(part), -1, self._bands)[:, columns] = part
            self._write(start, rows)

    def hide(self, area: Area, voids: NDArray[np.bool_]) -> None:
        """The first call gives the file a transparency mask, in which all else is shown."""
        row_bytes = self._tile.width // 8
        if not self._mask:
            with self._writer(append=True) as tiff:
                shown, options = b"\xff" * row_bytes * self._tile.height, {"photometric": "mask"}
                self._add_page(
                    tiff,
                    shown,
                    self._area.shape,
                    np.dtype(bool),
                    options | {"subfiletype": tifffile.FILETYPE.MASK},
                )
            with self._opened() as laid_out:
                self._mask = laid_out.pages[1].dataoffsets
        for index, top, columns, share in self._shares(area):
            start, part = self._mask[index] + top * row_bytes, voids[share]
            bits = np.unpackbits(self._read(start, len(part), row_bytes), axis=1)
            bits[:, columns] &= ~part
            self._write(start, np.packbits(bits, axis=1))

    def _room(self, laid_out: tifffile.TiffFile, tiles: int, tile_bytes: int) -> Sequence[int]:
        """Gives empty tiles their places at the end of the file, without writing them."""
        tags, kind = laid_out.pages.first.tags, "Q" if laid_out.is_bigtiff else "I"
        tags["TileByteCounts"].overwrite([tile_bytes] * tiles, dtype=kind)
        start = -(-self._file.seek(0, SEEK_END) // 16) * 16
        offsets = range(start, start + tiles * tile_bytes, tile_bytes)
        tags["TileOffsets"].overwrite(list(offsets), dtype=kind)
        self._file.truncate(offsets.stop)
        return offsets

    def _shares(self, area: Area) -> Iterator[tuple[int, int, slice, tuple[slice, slice]]]:
        """Each tile that an area touches, the first row and the columns there, and that part of the area."""
        area = moved(area, -self._area.x0, -self._area.y0)
        columns, rows = area.cells(self._exponents)
        for x, y in ((x, y) for y in rows for x in columns):
            cell = area.cell(x, y, self._exponents)
            down, across = cell.within(cell.whole_cells(self._exponents))
            yield y * self._columns + x, down.start, across, cell.within(area)

    def _writer(self, **options: Any) -> tifffile.TiffWriter:
        self._file.seek(0)
        return tifffile.TiffWriter(self._file, **options)

    def _add_page(
        self, tiff: tifffile.TiffWriter, tile: bytes, shape: Sequence[int], dtype: Any, options: Any
    ) -> None:
        tiles = repeat(tile, self._columns * self._rows)
        tiff.write(tiles, shape=shape, dtype=dtype, tile=self._tile.shape, metadata=None, **options)

    def _opened(self) -> tifffile.TiffFile:
        self._file.seek(0)
        return tifffile.TiffFile(self._file)

    def _read(self, start: int, rows: int, row_bytes: int) -> NDArray[np.uint8]:
        self._file.seek(start)
        return np.frombuffer(bytearray(self._file.read(rows * row_bytes)), np.uint8).reshape(rows, row_bytes)

    def _write(self, start: int, rows: NDArray[Any]) -> None:
        self._file.seek(start)
        self._file.write(rows.tobytes())
