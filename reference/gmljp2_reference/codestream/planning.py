"""Turns parsed headers into the plan of a tile, refusing those that leave its coding in doubt."""

from collections.abc import Iterable
from typing import TypeVar

from gmljp2_reference import limits
from gmljp2_reference.codestream import legality
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.geometry import TileComponent, TilePlan, resolutions_of, tile_area
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.model import Codestream, Tile
from gmljp2_reference.codestream.pointers import joined, per_tile_part
from gmljp2_reference.codestream.segments import Cod, Quantisation, Size, Style

T = TypeVar("T")

# Damage to these leaves the other segments as they were meant.
_HARMLESS = (Marker.SOC, Marker.SOT, Marker.SOD, Marker.EOC)


def _refuse(problems: Iterable[legality.Problem], name: str, offset: int) -> None:
    for problem in problems:
        raise DecodeError(f"{name}: {problem.message}", offset)


def _present(value: T | None, name: str, offset: int) -> T:
    if value is None:
        raise DecodeError(f"there is no readable {name}", offset)
    return value


def usable_size(codestream: Codestream) -> Size:
    """SIZ, provided that the headers as a whole can be trusted."""
    if codestream.extension:
        message = f"this is a {codestream.extension} codestream, and only Part 1 is decoded"
        raise DecodeError(message, codestream.offset)
    for defect in codestream.defects:
        if defect.marker not in _HARMLESS or codestream.size is None:
            raise DecodeError(defect.message, defect.offset)
    size = _present(codestream.size, "SIZ", codestream.offset)
    _refuse(legality.size_problems(size), "SIZ", size.offset)
    return size


class Planner:
    """The planner of one codestream's tiles, within one budget."""

    def __init__(self, codestream: Codestream) -> None:
        self.size = usable_size(codestream)
        self.budget = codestream.budget(limits.WALK_STEPS)
        self._sound: set[tuple[int, int]] = set()
        self._ppm: dict[int, bytes] = {}
        if ppm := codestream.main.all(Marker.PPM):
            if ppt := codestream.all(Marker.PPT):
                raise DecodeError("packet headers are packed in both PPM and PPT", ppt[0].offset)
            runs = per_tile_part(ppm, 4, len(codestream.tile_parts))
            self._ppm = {part.offset: run for part, run in zip(codestream.tile_parts, runs, strict=True)}

    def packed_headers(self, tile: Tile) -> tuple[Marker | None, list[bytes]]:
        """Where a tile's packet headers are, and those of each tile-part; None if they are in the packets."""
        if self._ppm:
            return Marker.PPM, [self._ppm[part.offset] for part in tile.parts]
        ppt = [part.header.all(Marker.PPT) for part in tile.parts]
        return (Marker.PPT, [joined(segments) for segments in ppt]) if any(ppt) else (None, [])

    def plan(self, tile: Tile) -> TilePlan:
        if tile.index >= self.size.tile_count:
            raise DecodeError(f"tile {tile.index} lies beyond the {self.size.tile_count} of SIZ", tile.offset)
        for number, part in enumerate(tile.parts):
            if not part.whole or part.index != number:
                raise DecodeError(f"part {number} of tile {tile.index} is damaged or misplaced", part.offset)
        cod: Cod = _present(tile.cod, "COD", tile.offset)
        _refuse(legality.cod_problems(cod, self.size), "COD", cod.offset)
        volumes = tile.volumes
        self.budget.spend(len(volumes))
        for change in tile.changes:
            _refuse(legality.order_problems(change, self.size), "POC", change.offset)
        area = tile_area(self.size, tile.index)
        parts = []
        resolution_count = 0
        for index, component in enumerate(self.size.components):
            style = _present(tile.style(index), "COD", tile.offset)
            quantisation = _present(tile.quantisation(index), "QCD", tile.offset)
            self._check(style, quantisation)
            if region := tile.region(index):
                _refuse(legality.region_problems(region), "RGN", region.offset)
            resolution_count += style.levels + 1
            limits.TILE_RESOLUTIONS.check(resolution_count)
            self.budget.spend((style.levels + 1) * (1 + len(volumes) // 8))
            resolutions = resolutions_of(area.divided(component.dx, component.dy), style)
            shift = region.shift if region else 0
            parts.append(TileComponent(component, style, quantisation, shift, resolutions))
        if cod.colour_transform:
            _refuse(legality.wavelet_problems(part.style for part in parts[:3]), "COD", cod.offset)
        return TilePlan(area, cod, volumes, parts)

    def _check(self, style: Style, quantisation: Quantisation) -> None:
        if (style.offset, quantisation.offset) not in self._sound:
            _refuse(legality.style_problems(style), style.name, style.offset)
            _refuse(legality.quantisation_problems(quantisation), quantisation.name, quantisation.offset)
            _refuse(legality.fit_problems(quantisation, style), quantisation.name, quantisation.offset)
            self._sound.add((style.offset, quantisation.offset))
