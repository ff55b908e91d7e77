"""The headers of one codestream. Every offset counts from the start of the file."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

from gmljp2_reference import limits
from gmljp2_reference.codestream.geometry import tile_area
from gmljp2_reference.codestream.markers import Marker, extension_name
from gmljp2_reference.codestream.parameters import Volume
from gmljp2_reference.codestream.segments import (
    Cod,
    OrderChange,
    Parameters,
    Quantisation,
    Region,
    Segment,
    Size,
    Style,
)
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.source import Source

__all__ = ["Codestream", "Defect", "Header", "Segment", "Size", "Tile", "TilePart"]

P = TypeVar("P", bound=Parameters)


@frozen
class Defect:
    """Bytes that could not be read as `marker` requires; None stands for the chain of segments itself."""

    marker: Marker | None
    code: str
    message: str
    offset: int


@frozen
class Header:
    """The main header or a tile-part's. It is not `complete` if damage hid its end."""

    segments: tuple[Segment, ...] = ()
    parameters: tuple[Parameters, ...] = ()
    complete: bool = True

    def all(self, marker: Marker) -> list[Segment]:
        return [segment for segment in self.segments if segment.code == marker]

    def of(self, kind: type[P]) -> list[P]:
        return [found for found in self.parameters if isinstance(found, kind)]


@frozen
class TilePart:
    """SOT's fields, the header from SOT to SOD, and where the data really lies.

    It is `whole` if it has its SOD and ends where Psot says.
    """

    offset: int
    tile: int
    psot: int
    index: int
    count: int
    header: Header
    data_offset: int
    end: int
    whole: bool


class Defaults:
    """The parameters that some headers set, by component; None is the key of COD's and QCD's."""

    def __init__(self, *headers: Header) -> None:
        self.cod: Cod | None = None
        self.styles: dict[int | None, Style] = {}
        self.quantisations: dict[int | None, Quantisation] = {}
        self.regions: dict[int | None, Region] = {}
        self.changes: list[OrderChange] = []
        for found in (found for header in headers for found in header.parameters):
            if isinstance(found, Cod):
                self.cod = self.cod or found
                self.styles.setdefault(None, found.style)
            elif isinstance(found, Style):
                self.styles.setdefault(found.component, found)
            elif isinstance(found, Quantisation):
                self.quantisations.setdefault(found.component, found)
            elif isinstance(found, Region):
                self.regions.setdefault(found.component, found)
            else:
                self.changes.append(found)


_NOTHING = Defaults()


@frozen
class Tile:
    """A tile's parts, and the parameters in force there (A.6): its own first, then the main header's."""

    index: int
    parts: tuple[TilePart, ...]
    own: Defaults
    main: Defaults

    @property
    def offset(self) -> int:
        return self.parts[0].offset

    @property
    def inherits(self) -> bool:
        """Whether the main header alone says how it is coded."""
        return self.own is _NOTHING

    @property
    def cod(self) -> Cod | None:
        return self.own.cod or self.main.cod

    @property
    def changes(self) -> list[OrderChange]:
        return self.own.changes or self.main.changes

    @property
    def volumes(self) -> tuple[Volume, ...]:
        return tuple(volume for change in self.changes for volume in change.volumes)

    def style(self, component: int) -> Style | None:
        return _in_force(component, self.own.styles, self.main.styles)

    def quantisation(self, component: int) -> Quantisation | None:
        return _in_force(component, self.own.quantisations, self.main.quantisations)

    def region(self, component: int) -> Region | None:
        return _in_force(component, self.own.regions, self.main.regions)


def _in_force(component: int, own: Mapping[int | None, P], main: Mapping[int | None, P]) -> P | None:
    return own.get(component) or own.get(None) or main.get(component) or main.get(None)


@dataclass(frozen=True, eq=False)
class Codestream:
    """The parsed headers of a codestream.

    `size` is None if SIZ is unreadable. `complete` says that no damage hid a tile-part.
    `one_of` is the number of codestreams in its file.
    """

    source: Source = field(repr=False)
    offset: int
    length: int
    size: Size | None
    main: Header
    tile_parts: tuple[TilePart, ...]
    eoc: Segment | None
    defects: tuple[Defect, ...]
    complete: bool
    one_of: int = 1

    def budget(self, allowance: limits.Allowance) -> limits.Budget:
        return limits.Budget(allowance, self.length, self.one_of)

    @property
    def extension(self) -> str | None:
        """Names Part 2 or HTJ2K if the codestream needs either."""
        return extension_name(self.size.rsiz) if self.size else None

    @cached_property
    def headers(self) -> tuple[Header, ...]:
        return (self.main, *(part.header for part in self.tile_parts))

    @cached_property
    def shows_all_headers(self) -> bool:
        return self.complete and all(header.complete for header in self.headers)

    @property
    def segments(self) -> Iterator[Segment]:
        """Every marker outside the packets, in file order."""
        for header in self.headers:
            yield from header.segments
        if self.eoc:
            yield self.eoc

    @cached_property
    def _by_code(self) -> dict[int, list[Segment]]:
        found: dict[int, list[Segment]] = {}
        for segment in self.segments:
            found.setdefault(segment.code, []).append(segment)
        return found

    def all(self, marker: Marker) -> list[Segment]:
        """The segments of one kind, from every header."""
        return self._by_code.get(marker, [])

    @cached_property
    def _parameters(self) -> list[Parameters]:
        return [found for header in self.headers for found in header.parameters]

    def of(self, kind: type[P]) -> list[P]:
        """The parameters of one kind, from every header."""
        return [found for found in self._parameters if isinstance(found, kind)]

    @cached_property
    def defaults(self) -> Defaults:
        """What the main header sets."""
        return Defaults(self.main)

    @cached_property
    def styles(self) -> tuple[Style, ...]:
        """Those of every COD and COC, in force or not."""
        return (*(cod.style for cod in self.of(Cod)), *self.of(Style))

    @cached_property
    def tiles(self) -> tuple[Tile, ...]:
        """Those that have a tile-part, by index."""
        parts: dict[int, list[TilePart]] = {}
        for part in self.tile_parts:
            parts.setdefault(part.tile, []).append(part)
        return tuple(self._tile(index, parts[index]) for index in sorted(parts))

    @cached_property
    def missing_tiles(self) -> list[int]:
        """Those that have samples, but no tile-part. Subsampling can leave a tile without any. SIZ must be legal."""
        if (size := self.size) is None:
            return []
        absent = sorted(set(range(size.tile_count)).difference(tile.index for tile in self.tiles))
        spacings = {(component.dx, component.dy) for component in size.components}
        if (
            not self.tiles
            or not spacings
            or any(min(spacing) < 1 or max(spacing) == 1 for spacing in spacings)
        ):
            return absent
        limits.TILE_COMPONENTS.check(len(absent) * len(spacings))
        return [
            n for n in absent if any(tile_area(size, n).divided(*spacing).samples for spacing in spacings)
        ]

    def _tile(self, index: int, parts: list[TilePart]) -> Tile:
        headers = [part.header for part in parts if part.header.parameters]
        return Tile(index, tuple(parts), Defaults(*headers) if headers else _NOTHING, self.defaults)

    @cached_property
    def distinct_tiles(self) -> list[Tile]:
        """Those with parameters of their own, and one to stand for all the others."""
        inheriting = next((tile for tile in self.tiles if tile.inherits), None)
        return [tile for tile in self.tiles if tile is inheriting or not tile.inherits]

    @cached_property
    def pairings(self) -> tuple[tuple[Style, Quantisation | None], ...]:
        """Each style that is in force in some tile-component, with each quantisation that it meets there."""
        count = len(self.size.components) if self.size else 0
        tiles = self.distinct_tiles
        limits.TILE_COMPONENTS.check(len(tiles) * count)
        found = {}
        for tile in tiles or [Tile(0, (), _NOTHING, self.defaults)]:
            for component in range(count):
                style, quantisation = tile.style(component), tile.quantisation(component)
                if style:
                    found[style.offset, quantisation and quantisation.offset] = style, quantisation
        return tuple(found.values())
