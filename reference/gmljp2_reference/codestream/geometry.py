"""How a tile divides into components, resolutions, sub-bands, precincts and code-blocks (B.2 to B.7)."""

from typing import NamedTuple

from gmljp2_reference.codestream.parameters import Component, Volume
from gmljp2_reference.codestream.segments import Cod, Quantisation, Size, Style, ceil_div
from gmljp2_reference.frozen import frozen

# A sub-band's orientation has bit 0 set if it is high-pass across, and bit 1 if it is high-pass down.
LL, HL, LH, HH = range(4)


class Area(NamedTuple):
    """A rectangle on a grid. The upper bounds are exclusive."""

    x0: int
    y0: int
    x1: int
    y1: int

    @property
    def width(self) -> int:
        return max(self.x1 - self.x0, 0)

    @property
    def height(self) -> int:
        return max(self.y1 - self.y0, 0)

    @property
    def shape(self) -> tuple[int, int]:
        return self.height, self.width

    @property
    def samples(self) -> int:
        return self.width * self.height

    def __and__(self, other: "Area") -> "Area":
        x0, y0 = max(self.x0, other.x0), max(self.y0, other.y0)
        return Area(x0, y0, max(x0, min(self.x1, other.x1)), max(y0, min(self.y1, other.y1)))

    def holds(self, other: "Area") -> bool:
        return self.x0 <= other.x0 and self.y0 <= other.y0 and other.x1 <= self.x1 and other.y1 <= self.y1

    def grown(self, margin: int) -> "Area":
        return Area(self.x0 - margin, self.y0 - margin, self.x1 + margin, self.y1 + margin)

    def divided(self, dx: int, dy: int) -> "Area":
        x0, y0, x1, y1 = self
        return Area(ceil_div(x0, dx), ceil_div(y0, dy), ceil_div(x1, dx), ceil_div(y1, dy))

    def cells(self, exponents: tuple[int, int]) -> tuple[range, range]:
        """The columns and rows that it touches, of a partition anchored at the origin."""
        x0, y0, x1, y1 = self
        if x1 <= x0 or y1 <= y0:
            return range(0), range(0)
        ex, ey = exponents
        return range(x0 >> ex, ((x1 - 1) >> ex) + 1), range(y0 >> ey, ((y1 - 1) >> ey) + 1)

    def cell(self, column: int, row: int, exponents: tuple[int, int]) -> "Area":
        """Its share of one cell of that partition."""
        x0, y0, x1, y1 = self
        ex, ey = exponents
        return Area(
            max(x0, column << ex), max(y0, row << ey), min(x1, column + 1 << ex), min(y1, row + 1 << ey)
        )

    def whole_cells(self, exponents: tuple[int, int]) -> "Area":
        """Widened to the cells of that partition that it touches."""
        (x0, y0, x1, y1), (ex, ey) = self, exponents
        return Area(x0 >> ex << ex, y0 >> ey << ey, -(-x1 >> ex) << ex, -(-y1 >> ey) << ey)

    def within(self, outer: "Area") -> tuple[slice, slice]:
        """Its rows and columns in an array that holds `outer`."""
        return slice(self.y0 - outer.y0, self.y1 - outer.y0), slice(self.x0 - outer.x0, self.x1 - outer.x0)

    def sub_band(self, orientation: int) -> "Area":
        """Equation B-15, for one level."""
        across, down = orientation & 1, orientation >> 1
        return Area(self.x0 - across, self.y0 - down, self.x1 - across, self.y1 - down).divided(2, 2)


def image_area(size: Size) -> Area:
    return Area(size.xosiz, size.yosiz, size.xsiz, size.ysiz)


def tile_area(size: Size, index: int) -> Area:
    row, column = divmod(index, size.tiles_across)
    x, y = size.xtosiz + column * size.xtsiz, size.ytosiz + row * size.ytsiz
    x1, y1 = min(x + size.xtsiz, size.xsiz), min(y + size.ytsiz, size.ysiz)
    return Area(max(x, size.xosiz), max(y, size.yosiz), x1, y1)


class Band(NamedTuple):
    """A sub-band. `number` counts a tile-component's sub-bands in the order of QCD."""

    number: int
    orientation: int
    area: Area


class BlockGrid(NamedTuple):
    """The code-blocks that one precinct has in one sub-band."""

    band: Band
    area: Area
    exponents: tuple[int, int]
    columns: range
    rows: range

    def block(self, x: int, y: int) -> Area:
        return self.area.cell(self.columns[x], self.rows[y], self.exponents)


class Resolution:
    """One resolution of a tile-component, whose samples cover `full`. `columns` and `rows` are precincts."""

    __slots__ = ("area", "columns", "exponents", "level", "rows", "style")

    def __init__(self, full: Area, style: Style, level: int) -> None:
        scale = 1 << (style.levels - level)
        self.style = style
        self.level = level
        self.area = full.divided(scale, scale)
        self.exponents = style.precinct_exponents(level)
        self.columns, self.rows = self.area.cells(self.exponents)

    @property
    def precincts(self) -> int:
        return len(self.columns) * len(self.rows)

    @property
    def bands(self) -> list[Band]:
        if self.level == 0:
            return [Band(0, LL, self.area)]
        return [Band(3 * self.level - 3 + side, side, self.area.sub_band(side)) for side in (HL, LH, HH)]

    @property
    def _span(self) -> tuple[int, int]:
        """The exponents of a precinct in a sub-band."""
        halved = self.level > 0
        return self.exponents[0] - halved, self.exponents[1] - halved

    @property
    def block_exponents(self) -> tuple[int, int]:
        (across, down), span = self.style.block_exponents, self._span
        return min(across, span[0]), min(down, span[1])

    @property
    def block_count(self) -> int:
        cells = (band.area.cells(self.block_exponents) for band in self.bands)
        return sum(len(columns) * len(rows) for columns, rows in cells)

    def grids(self, precinct: int) -> list[BlockGrid]:
        """Only those that hold a code-block."""
        row, column = divmod(precinct, len(self.columns))
        span, block = self._span, self.block_exponents
        areas = ((band, band.area.cell(self.columns[column], self.rows[row], span)) for band in self.bands)
        return [BlockGrid(band, area, block, *area.cells(block)) for band, area in areas if area.samples]


def resolutions_of(full: Area, style: Style) -> list[Resolution]:
    return [Resolution(full, style, level) for level in range(style.levels + 1)]


@frozen
class TileComponent:
    """One component of one tile. `shift` is that of its region of interest."""

    component: Component
    style: Style
    quantisation: Quantisation
    shift: int
    resolutions: list[Resolution]

    def bit_planes(self, band: Band) -> int:
        """Equation E-2, with the planes that a region of interest adds."""
        return self.quantisation.guard_bits + self.quantisation.step(band.number)[0] - 1 + self.shift


@frozen
class TilePlan:
    """All that decides how one tile is coded. `volumes` are those of POC, if there is one."""

    area: Area
    cod: Cod
    volumes: tuple[Volume, ...]
    components: list[TileComponent]

    @property
    def packet_count(self) -> int:
        return self.cod.layers * sum(r.precincts for part in self.components for r in part.resolutions)

    @property
    def block_count(self) -> int:
        return sum(resolution.block_count for part in self.components for resolution in part.resolutions)
