"""Sites on INSPIRE's Zoned Geographic Grid. The table is written apart from the validator's, to check it."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.scenes.placement import Site, number

# Table 20 of the Orthoimagery guidelines names each level's cell size; the size follows from the name.
CELL_SIZES = (
    *("1D", "50M", "30M", "20M", "10M", "5M", "2M", "1M", "30S", "15S", "5S", "3S", "1500MS", "1000MS"),
    *("750MS", "500MS", "300MS", "150MS", "100MS", "75MS", "30MS", "15MS", "10MS", "7500MMS", "3000MMS"),
)
_PER_DEGREE = {"D": 1, "M": 60, "S": 3600, "MS": 3_600_000, "MMS": 3_600_000_000}
ZONE_TOPS = {1: 50, 2: 70, 3: 75, 4: 80, 5: 90}
_FACTORS = {1: 1, 2: 2, 3: 3, 4: 4, 5: 6}
_PLACES = Decimal("1e-18")


@dataclass(frozen=True)
class ZonedTile(Site):
    """A site on the zoned grid, `column` cells east of Greenwich and `row` cells below the zone's top."""

    level: int
    zone: int
    column: int = 0
    row: int = 0
    epsg: int = field(init=False, repr=False)
    east: str = field(init=False, repr=False)
    north: str = field(init=False, repr=False)
    step_east: str = field(init=False, repr=False)
    step_north: str = field(init=False, repr=False)

    def __post_init__(self) -> None:
        name, half = CELL_SIZES[self.level], Decimal("0.5")
        unit = name.lstrip("0123456789")
        down = Decimal(name.removesuffix(unit)) / _PER_DEGREE[unit]
        across = down * _FACTORS[self.zone]
        centre = ((self.column + half) * across, ZONE_TOPS[self.zone] - (self.row + half) * down)
        super().__init__(4258, *(number(value.quantize(_PLACES)) for value in (*centre, across, down)))

    @property
    def designator(self) -> str:
        return f"Grid_ETRS89-GRS80z{self.zone}_{CELL_SIZES[self.level]}"

    def eastwards(self, columns: int) -> Site:
        return replace(self, column=self.column + columns)

    def southwards(self, rows: int) -> Site:
        return replace(self, row=self.row + rows)


# 10 degrees east, 52 north, with cells of 0.6 by 0.3 arc seconds.
HARZ_TILE = ZonedTile(level=16, zone=2, column=60_000, row=216_000)
HARZ = HARZ_TILE.altered()


def draw_zoned_tile(choose: Chooser) -> ZonedTile:
    """A tile of up to 400 by 400 cells from here stays inside its zone, and inside Europe."""
    level, zone = choose.integer(10, len(CELL_SIZES) - 1), choose.integer(1, 4)
    return ZonedTile(level, zone, choose.integer(-1000, 1000), choose.integer(0, 1000))
