"""Rebuilds any part of a tile from the code-blocks that reach it (Annexes E, F and G)."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import numpy as np

from gmljp2_reference.codestream.block_data import CodedBlock, read_block
from gmljp2_reference.codestream.block_decoder import decode_sound_passes
from gmljp2_reference.codestream.colour import correlate, level_shift
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.geometry import HH, HL, LH, LL, Area, TileComponent, TilePlan
from gmljp2_reference.codestream.packet_header import Block
from gmljp2_reference.codestream.quantisation import step_size
from gmljp2_reference.codestream.threads import spread
from gmljp2_reference.codestream.wavelet import Samples, coefficient_type, margin, synthesise
from gmljp2_reference.io.source import Source
from gmljp2_reference.limits import Budget

_PIECE = (9, 9)  # exponents of the pieces in which the wavelet is undone: each fits a processor's cache


class Patch(NamedTuple):
    """The values of one area of a sub-band or a component."""

    area: Area
    values: Samples

    def cut(self, area: Area) -> Samples:
        return self.values[area.within(self.area)]


class TileDecoder:
    """One tile, without its `reduce` highest resolutions. `on_fault` is told of each damaged code-block.

    It keeps the coefficients of the last window, so that the window below decodes no code-block again.
    """

    def __init__(
        self,
        source: Source,
        plan: TilePlan,
        blocks: Iterable[Block],
        reduce: int,
        budget: Budget,
        on_fault: Callable[[DecodeError], None],
    ) -> None:
        self._source, self._plan, self._budget, self._on_fault = source, plan, budget, on_fault
        for style in (part.style for part in plan.components):
            if reduce > style.levels:
                message = f"cannot reduce by {reduce} levels: {style.name} has only {style.levels}"
                raise DecodeError(message, style.offset)
        self._resolutions = [part.resolutions[: len(part.resolutions) - reduce] for part in plan.components]
        self._bands: dict[tuple[int, int], Patch] = {}  # by component and sub-band
        self._rows: dict[tuple[int, int, int], list[Block]] = {}  # and by row of code-blocks
        self._bits = max(part.component.bits for part in plan.components)
        for block in blocks:
            resolution = plan.components[block.component].resolutions[block.resolution]
            row = block.area.y0 >> resolution.block_exponents[1]
            self._rows.setdefault((block.component, block.band.number, row), []).append(block)
            self._bits = max(self._bits, block.bit_planes)

    def fill(self, window: Area, outputs: list[Patch]) -> None:
        """Write the samples of a window of the reduced reference grid to each component's patch."""
        self._decode_blocks(window)
        columns, rows = window.cells(_PIECE)
        count = len(outputs)
        joined = 3 if self._plan.cod.colour_transform else 0
        groups = [range(joined)] * bool(joined) + [range(n, n + 1) for n in range(joined, count)]
        pieces = [(window.cell(x, y, _PIECE), group) for y in rows for x in columns for group in groups]
        spread(lambda piece: self._fill_piece(*piece, outputs), pieces, window.samples * count)

    def _reaches(self, component: int, window: Area) -> list[Area]:
        """What each resolution, from the lowest, has to rebuild for the window to come out exact."""
        part = self._plan.components[component]
        area, reaches = _share(window, part), []
        for resolution in self._resolutions[component][:0:-1]:
            reaches.append(area.grown(margin(part.style.reversible)) & resolution.area)
            area = reaches[-1].sub_band(LL)
        return [area, *reversed(reaches)]

    def _decode_blocks(self, window: Area) -> None:
        """Brings `_bands` to hold all the code-blocks that reach the window."""
        due: list[Block] = []
        for component, part in enumerate(self._plan.components):
            kind = np.min_scalar_type(-1 << min(self._bits, 63)) if part.style.reversible else np.dtype(float)
            reaches = self._reaches(component, window)
            for resolution, reach in zip(self._resolutions[component], reaches, strict=True):
                exponents = resolution.block_exponents
                for band in resolution.bands:
                    needed = reach.sub_band(band.orientation) if resolution.level else reach
                    area = needed.whole_cells(exponents) & band.area
                    kept = self._move((component, band.number), Patch(area, np.zeros(area.shape, kind)))
                    for row in area.cells(exponents)[1]:
                        blocks = self._rows.get((component, band.number, row), ())
                        due += (b for b in blocks if area.holds(b.area) and not kept.holds(b.area))
        due.sort(key=lambda block: block.offset)
        parts = self._plan.components
        coded = [read_block(self._source, parts[block.component], block, self._budget) for block in due]
        for fault in filter(None, spread(self._dequantise, coded, sum(block.area.samples for block in due))):
            self._on_fault(fault)

    def _move(self, key: tuple[int, int], new: Patch) -> Area:
        """Returns what the new patch has taken over from the one before."""
        old, self._bands[key] = self._bands.get(key), new
        kept = new.area & old.area if old else Area(0, 0, 0, 0)
        if old and kept.samples:
            new.cut(kept)[:] = old.cut(kept)
        return kept

    def _dequantise(self, coded: CodedBlock) -> DecodeError | None:
        """E.1."""
        part, block = coded.part, coded.block
        doubled, fault = decode_sound_passes(coded)
        step = 1 if part.style.reversible else step_size(part.quantisation, part.component.bits, block.band)
        place = self._bands[block.component, block.band.number].cut(block.area)
        np.multiply(doubled, step / 2, out=place, casting="unsafe")  # integers round towards zero
        return fault

    def _fill_piece(self, piece: Area, components: range, outputs: list[Patch]) -> None:
        parts = [self._plan.components[component] for component in components]
        if not _share(piece, parts[0]).samples:
            return
        planes = list(map(partial(self._synthesised, piece), components))
        if len(planes) > 1:
            planes = correlate(planes, parts[0].style.reversible)
        for plane, part, component in zip(planes, parts, components, strict=True):
            if not part.style.reversible:
                np.rint(plane, out=plane)
            plane += level_shift(part.component)
            np.clip(plane, part.component.lowest, part.component.highest, out=plane)
            outputs[component].cut(_share(piece, part))[:] = plane

    def _synthesised(self, piece: Area, component: int) -> Samples:
        part = self._plan.components[component]
        reversible = part.style.reversible
        kind = coefficient_type(self._bits, reversible)
        lowest, *reaches = self._reaches(component, piece)
        low = Patch(lowest, self._bands[component, 0].cut(lowest).astype(kind))
        for level, reach in enumerate(reaches):
            details = (
                self._bands[component, 3 * level + side].cut(reach.sub_band(side)) for side in (HL, LH, HH)
            )
            bands = [low.cut(reach.sub_band(LL)), *(band.astype(kind) for band in details)]
            low = Patch(reach, synthesise(bands, reach, reversible))
        return low.cut(_share(piece, part))


def _share(window: Area, part: TileComponent) -> Area:
    return window.divided(part.component.dx, part.component.dy)
