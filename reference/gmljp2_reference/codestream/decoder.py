"""Decodes a Part 1 codestream to samples.

Bad bytes raise `DecodeError`, and a claim that would cost too much raises `LimitExceeded`.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference import limits
from gmljp2_reference.codestream.damage import Damage, Damaged, damage_to_headers, readable_part
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.geometry import Area, image_area, tile_area
from gmljp2_reference.codestream.legality import MOST_LEVELS
from gmljp2_reference.codestream.model import Codestream
from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.codestream.planning import Planner
from gmljp2_reference.codestream.reconstruction import Patch, TileDecoder
from gmljp2_reference.codestream.tile_walk import TileWalk
from gmljp2_reference.io.source import Source

__all__ = ["DecodeError", "DecodedTile", "Decoder", "decode", "decode_tiles", "sample_type"]

_STRIP_ROWS = 9  # as an exponent
_STRIP_SAMPLES = 24  # likewise, of all components


class DecodedTile(NamedTuple):
    """The samples of one tile.

    `windows` are the rows and columns that each plane takes in its whole component.
    """

    tile: int
    planes: list[NDArray[np.int64]]
    windows: list[tuple[slice, slice]]


def sample_type(component: Component) -> np.dtype[Any]:
    """The narrowest integer that holds every sample."""
    return np.min_scalar_type(component.lowest if component.signed else component.highest)


class Decoder:
    """Reads windows of one codestream, without its `reduce` highest resolutions.

    A window lies on the reduced reference grid, within `area`. Only the tiles that it touches are entered,
    and only the code-blocks that reach it are decoded. A `lenient` decoder reads on past damage, and lists in
    `damage` what it has met so far.
    """

    def __init__(
        self, source: Source, codestream: Codestream, reduce: int = 0, *, lenient: bool = False
    ) -> None:
        readable = readable_part(codestream) if lenient else codestream
        self._planner = _planner_of(readable)
        if not 0 <= reduce <= MOST_LEVELS:
            raise DecodeError(
                f"cannot reduce by {reduce} levels, expected 0 to {MOST_LEVELS}", codestream.offset
            )
        self._source, self._reduce, self._lenient = source, reduce, lenient
        self._tiles = {tile.index: tile for tile in readable.tiles}
        self._samples = codestream.budget(limits.DECODED_SAMPLES)
        self._passes = codestream.budget(limits.PASS_SAMPLES)
        self._entered: dict[int, TileDecoder | None] = {}
        self.size = self._planner.size
        self.components = self.size.components
        self.area = image_area(self.size).divided(1 << reduce, 1 << reduce)
        self.damage: dict[Damage, None] = {}
        for found in damage_to_headers(codestream, self.size.tile_count):
            self._meet(found)

    def window(self, pixels: Area) -> Area:
        """Where these pixels of the image at its full size lie on the reduced grid."""
        return moved(pixels, self.size.xosiz, self.size.yosiz).divided(1 << self._reduce, 1 << self._reduce)

    def shares(self, window: Area) -> list[Area]:
        """Each component's samples in a window."""
        return [window.divided(component.dx, component.dy) for component in self.components]

    def tile_area(self, index: int) -> Area:
        return tile_area(self.size, index).divided(1 << self._reduce, 1 << self._reduce)

    def strips(self, window: Area) -> Iterator[tuple[int, Area]]:
        """The window in parts of bounded size, each with its tile, in the order that is cheapest to read."""
        size, scale = self.size, 1 << self._reduce
        wide = max(_STRIP_SAMPLES - _STRIP_ROWS - len(self.components).bit_length(), _STRIP_ROWS - 2)
        for row in _tiles_along(window.y0, window.y1, scale, size.ytosiz, size.ytsiz):
            for column in _tiles_along(window.x0, window.x1, scale, size.xtosiz, size.xtsiz):
                index = row * size.tiles_across + column
                area = window & self.tile_area(index)
                across, down = area.cells((wide, _STRIP_ROWS))
                yield from ((index, area.cell(x, y, (wide, _STRIP_ROWS))) for x in across for y in down)

    def read(self, window: Area, dtype: type[np.integer[Any]] | None = None) -> list[NDArray[Any]]:
        """One array of rows by columns per component, by default of its `sample_type`. A lost tile is zeros."""
        if not self.area.holds(window):
            raise ValueError(f"{window} is not within the image, {self.area}")
        shares = self.shares(window)
        limits.IMAGE_SAMPLES.check(samples := sum(share.samples for share in shares))
        self._samples.spend(samples)
        outputs = [
            Patch(share, np.zeros(share.shape, dtype or sample_type(component)))
            for share, component in zip(shares, self.components, strict=True)
        ]
        for index, strip in self.strips(window):
            if index not in self._entered:
                self._entered = {index: self._enter(index)}
            if tile := self._entered[index]:
                try:
                    tile.fill(strip, outputs)
                except BaseException:
                    self._entered = {}  # its coefficients are half made
                    raise
        return [output.values for output in outputs]

    def _enter(self, index: int) -> TileDecoder | None:
        if index not in self._tiles:
            return None
        try:
            walked = TileWalk(self._source, self._planner, self._tiles[index])
        except DecodeError as error:
            self._meet(Damage(error.message, error.offset, error.code, index, loses_tile=True))
            return None
        blocks, damage = walked.blocks, None
        if walked.derailed:
            damage = Damage(walked.derailed.message, walked.derailed.offset, tile=index)
        elif self._lenient and walked.missing_packets:
            message = f"tile {index} ends after {walked.packets} of its {walked.plan.packet_count} packets"
            damage = Damage(message, walked.tile.offset, tile=index)
        if damage:
            self._meet(damage._replace(loses_tile=not (blocks or walked.packets)))
            if not (blocks or walked.packets):
                return None
        on_fault = partial(self._meet_in_block, index)
        return TileDecoder(self._source, walked.plan, blocks, self._reduce, self._passes, on_fault)

    def _meet_in_block(self, tile: int, fault: DecodeError) -> None:
        self._meet(Damage(fault.message, fault.offset, fault.code, tile))

    def _meet(self, damage: Damage) -> None:
        if not self._lenient:
            raise Damaged(damage.message, damage.offset, damage.code)
        self.damage[damage] = None


def _planner_of(codestream: Codestream) -> Planner:
    try:
        return Planner(codestream)
    except DecodeError as error:
        try:
            Planner(readable_part(codestream))
        except DecodeError:
            raise error from None
        raise Damaged(error.message, error.offset, error.code) from None


def moved(area: Area, across: int, down: int) -> Area:
    return Area(area.x0 + across, area.y0 + down, area.x1 + across, area.y1 + down)


def _tiles_along(start: int, end: int, scale: int, origin: int, step: int) -> range:
    """The rows or columns of tiles that hold these of the reduced grid."""
    return range((start * scale - origin) // step, ((end - 1) * scale - origin) // step + 1)


def decode(source: Source, codestream: Codestream, reduce: int = 0) -> list[NDArray[np.int64]]:
    """One array of rows by columns per component, without the `reduce` highest resolutions."""
    decoder = Decoder(source, codestream, reduce)
    return decoder.read(decoder.area, np.int64)


def decode_tiles(source: Source, codestream: Codestream, reduce: int = 0) -> Iterator[DecodedTile]:
    """As `decode`, in the memory of one tile."""
    decoder = Decoder(source, codestream, reduce)
    wholes = decoder.shares(decoder.area)
    for tile in codestream.tiles:
        shares = decoder.shares(area := decoder.tile_area(tile.index))
        limits.TILE_SAMPLES.check(sum(share.samples for share in shares))
        windows = [share.within(whole) for share, whole in zip(shares, wholes, strict=True)]
        yield DecodedTile(tile.index, decoder.read(area, np.int64), windows)
