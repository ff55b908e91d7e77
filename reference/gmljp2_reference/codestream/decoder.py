"""Decodes a Part 1 codestream to samples.

Bad bytes raise `DecodeError`, and a claim that would cost too much raises `LimitExceeded`.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference import limits
from gmljp2_reference.codestream.block_decoder import decode_block
from gmljp2_reference.codestream.colour import correlate, level_shift
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.geometry import Area, TileComponent, TilePlan, image_area
from gmljp2_reference.codestream.legality import MOST_LEVELS
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.model import Codestream
from gmljp2_reference.codestream.packet_header import Block
from gmljp2_reference.codestream.planning import Planner, usable_size
from gmljp2_reference.codestream.quantisation import step_size
from gmljp2_reference.codestream.tile_walk import TileWalk
from gmljp2_reference.codestream.wavelet import Samples, synthesise
from gmljp2_reference.io.source import Source

__all__ = ["DecodeError", "DecodedTile", "decode", "decode_tiles"]


class DecodedTile(NamedTuple):
    """The samples of one tile.

    `windows` are the rows and columns that each plane takes in its whole component.
    """

    tile: int
    planes: list[NDArray[np.int64]]
    windows: list[tuple[slice, slice]]


def decode(source: Source, codestream: Codestream, reduce: int = 0) -> list[NDArray[np.int64]]:
    """One array of rows by columns per component, without the `reduce` highest resolutions."""
    areas = _component_areas(codestream, reduce)
    limits.IMAGE_SAMPLES.check(sum(area.samples for area in areas))
    planes: list[NDArray[np.int64]] = []
    for tile in decode_tiles(source, codestream, reduce):
        if len(codestream.tiles) == 1:
            return tile.planes
        planes = planes or [np.empty(area.shape, np.int64) for area in areas]
        for plane, samples, window in zip(planes, tile.planes, tile.windows, strict=True):
            plane[window] = samples
    return planes


def decode_tiles(source: Source, codestream: Codestream, reduce: int = 0) -> Iterator[DecodedTile]:
    """As `decode`, in the memory of one tile."""
    areas = _component_areas(codestream, reduce)
    planner = Planner(codestream)
    _require_whole(codestream, planner.size.tile_count)
    codestream.budget(limits.DECODED_SAMPLES).spend(sum(area.samples for area in areas))
    budget = codestream.budget(limits.PASS_SAMPLES)
    for tile in codestream.tiles:
        walked = TileWalk(source, planner, tile)
        if walked.derailed:
            raise DecodeError(walked.derailed.message, walked.derailed.offset)
        shares = [_reduced_area(part, reduce) for part in walked.plan.components]
        limits.TILE_SAMPLES.check(sum(share.samples for share in shares))
        blocks: list[list[Block]] = [[] for _ in shares]
        for block in walked.blocks:
            blocks[block.component].append(block)
        planes = [
            _reconstruct(source, part, own, reduce, budget)
            for part, own in zip(walked.plan.components, blocks, strict=True)
        ]
        windows = [share.within(area) for share, area in zip(shares, areas, strict=True)]
        yield DecodedTile(tile.index, _samples(planes, walked.plan), windows)


def _component_areas(codestream: Codestream, reduce: int) -> list[Area]:
    size = usable_size(codestream)
    if not 0 <= reduce <= MOST_LEVELS:
        raise DecodeError(f"cannot reduce by {reduce} levels, expected 0 to {MOST_LEVELS}", codestream.offset)
    return [image_area(size).divided(c.dx << reduce, c.dy << reduce) for c in size.components]


def _require_whole(codestream: Codestream, tile_count: int) -> None:
    for defect in codestream.defects:
        if defect.marker != Marker.EOC or codestream.eoc is None:  # bytes after EOC do no harm
            raise DecodeError(defect.message, defect.offset)
    end = codestream.offset + codestream.length
    if missing := codestream.missing_tiles:
        raise DecodeError(f"tile {min(missing)} of {tile_count} is missing", end)
    for tile in codestream.tiles:
        if (promised := max(part.count for part in tile.parts)) > len(tile.parts):
            raise DecodeError(f"tile {tile.index} has {len(tile.parts)} of its {promised} parts", tile.offset)
    if (surplus := codestream.tiles[-1]).index >= tile_count:
        raise DecodeError(f"tile {surplus.index} lies beyond the {tile_count} of SIZ", surplus.offset)


def _reduced_area(part: TileComponent, reduce: int) -> Area:
    if reduce > part.style.levels:
        message = f"cannot reduce by {reduce} levels: {part.style.name} has only {part.style.levels}"
        raise DecodeError(message, part.style.offset)
    return part.resolutions[-1 - reduce].area


def _reconstruct(
    source: Source, part: TileComponent, blocks: list[Block], reduce: int, budget: limits.Budget
) -> Samples:
    """Dequantise the code-blocks (E.1) into their sub-bands, and undo the wavelet."""
    reversible = part.style.reversible
    resolutions = part.resolutions[: len(part.resolutions) - reduce]
    kind = np.int64 if reversible else np.float64
    bands: list[Samples] = [np.zeros(band.area.shape, kind) for r in resolutions for band in r.bands]
    for block in blocks:
        if block.resolution < len(resolutions):
            doubled = decode_block(source, part, block, budget)
            bands[block.band.number][block.area.within(block.band.area)] = (
                (doubled + (doubled < 0)) >> 1
                if reversible
                else doubled * (step_size(part.quantisation, part.component.bits, block.band) / 2)
            )
    for resolution in resolutions[1:]:
        bands[:4] = [synthesise(bands[:4], resolution.area, reversible)]
    return bands[0]


def _samples(planes: list[Samples], plan: TilePlan) -> list[NDArray[np.int64]]:
    if plan.cod.colour_transform:
        planes[:3] = correlate(planes[:3], plan.components[0].style.reversible)
    for plane, part in zip(planes, plan.components, strict=True):
        if not part.style.reversible:
            np.rint(plane, out=plane)
        plane += level_shift(part.component)
        np.clip(plane, part.component.lowest, part.component.highest, out=plane)
    return [np.ascontiguousarray(plane, np.int64) for plane in planes]
