"""`--one-data-set`: what holds between the tiles of a folder, and the account of its files."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import TypeAlias, TypeVar

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Check, Checks, fail, not_checked, note, warn
from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.affine import TOLERANCE, AffineGrid, show
from gmljp2_reference.geo.crs import Crs, same_horizontal_crs
from gmljp2_reference.geo.zoned_grid import Level
from gmljp2_reference.model.dataset.catalogue import ELEVATION, ORTHOIMAGERY, Theme
from gmljp2_reference.model.dataset.contents import folder_contents
from gmljp2_reference.model.location import Location
from gmljp2_reference.outcomes import each
from gmljp2_reference.rules.shared.schema_validity import well_formed

T = TypeVar("T")

_NAMED = 5


@frozen
class Tile:
    """Where one raster lies. `grid` is east first, with its first vector the one that runs mainly east or west.

    It is `described` if coverage GML places it, and has a `level` if it is on the zoned grid.
    """

    name: str
    crs: Crs
    grid: AffineGrid | None
    level: Level | None
    described: bool


TileChecks: TypeAlias = Iterator[tuple[Tile, Check]]  # each with the tile that it is about


def tile_at(name: str, found: Location) -> Tile:
    grid = found.stated.on_map()
    if grid and abs(grid.column[0]) < abs(grid.row[0]):
        grid = AffineGrid(grid.origin, grid.row, grid.column, grid.height, grid.width)
    level = found.layout.level if found.layout and found.is_on_zoned_grid else None
    return Tile(
        name, found.crs, grid if grid and grid.determinant else None, level, bool(found.raster.external)
    )


def commonest(items: Sequence[T], key: Callable[[T], Hashable]) -> T:
    """The first of the largest group, so that the findings name the odd ones."""
    keys = [key(item) for item in items]
    return items[keys.index(Counter(keys).most_common(1)[0][0])]


def _in_one_crs(tiles: Sequence[Tile], usual: Tile, why: str, *, is_demanded: bool) -> TileChecks:
    report = fail if is_demanded else warn
    for tile in (tile for tile in tiles if tile is not usual):
        found = f"{tile.name!r} is in EPSG:{tile.crs.epsg}, but {usual.name!r} in EPSG:{usual.crs.epsg}"
        is_same = same_horizontal_crs(tile.crs.epsg, usual.crs.epsg)
        yield tile, is_same or report("crs-differs", f"{found}: {why}")


def _orthoimages_in_one_crs(tiles: Sequence[Tile]) -> TileChecks:
    """Coverage GML is compared with the data set's other geometry, so only the bare rasters are left."""
    bare = each((tile for tile in tiles if not tile.described), "each tile has its coverage GML")
    usual = commonest([tile for tile in tiles if tile.described] or tiles, lambda tile: tile.crs.epsg)
    yield from _in_one_crs(bare, usual, "a data set has to be in one CRS (6.2.1)", is_demanded=True)


def _heights_in_one_crs(tiles: Sequence[Tile]) -> TileChecks:
    """Elevation demands one horizontal CRS only of an aggregate."""
    usual = commonest(each(tiles, "no tile is placed"), lambda tile: tile.crs.epsg)
    why = "they cannot make up one coverage (Annex III, 1.7.2(4))"
    yield from _in_one_crs(tiles, usual, why, is_demanded=False)


def _on_one_grid(tiles: Sequence[Tile]) -> TileChecks:
    """Both themes demand that only of an aggregate. The zones of one level of the zoned grid are one grid."""
    usual = commonest(each(tiles, "no tile is placed"), lambda tile: tile.crs.epsg)
    grids = ((t, t.grid) for t in tiles if t.grid and same_horizontal_crs(t.crs.epsg, usual.crs.epsg))
    placed = each(grids, "no tile has a grid")
    first, grid = commonest(placed, lambda one: one[0].level or _lattice(one[1]))
    for tile, own in placed:
        if tile is not first:
            problem = None if tile.level and tile.level == first.level else _off_the_grid(own, grid)
            message = f"{tile.name!r} is not on the grid of {first.name!r}: {problem}"
            yield tile, problem is None or warn("tile-off-the-grid", message)


def _lattice(grid: AffineGrid) -> Hashable:
    """About the same for the grids that share their points."""
    shift = grid.shift_to((0, 0))
    return *(f"{abs(part):.6g}" for part in (*grid.column, *grid.row)), *(
        round(part, 1) % 1 for part in shift
    )


def _off_the_grid(own: AffineGrid, usual: AffineGrid) -> str | None:
    """The vectors may differ by so little that the tile's far corner moves by 1/100 pixel."""
    for vector, count, unit in ((own.column, own.width, (1, 0)), (own.row, own.height, (0, 1))):
        steps = usual.in_pixels(vector)
        if max(abs(abs(step) - one) for step, one in zip(steps, unit, strict=True)) * count > TOLERANCE:
            vectors = (f"{show(grid.column)} and {show(grid.row)}" for grid in (own, usual))
            return "its offset vectors, east first, are {}, against {}".format(*vectors)
    columns, rows = usual.shift_to(own.origin)
    if max(abs(columns), abs(rows)) <= TOLERANCE:
        return None
    return f"its grid points lie {round(columns, 3) + 0:g} columns and {round(rows, 3) + 0:g} rows off"


# Further checks for rules of the raster profiles.
BETWEEN_TILES: dict[Theme, dict[str, Callable[[Sequence[Tile]], TileChecks]]] = {
    ORTHOIMAGERY: {"INSPIRE-OI-A.2.2": _orthoimages_in_one_crs, "INSPIRE-OI-A.2.3": _on_one_grid},
    ELEVATION: {"INSPIRE-EL-A.2.2": _heights_in_one_crs, "INSPIRE-EL-A.2.4": _on_one_grid},
}


def files_are_accounted_for(delivery: Delivery) -> Checks:
    contents = folder_contents(delivery)
    if contents is None:
        return
    for document in contents.documents.values():
        if document.root is None:
            yield from well_formed(document, "the GML")
    for path, why in contents.unread.items():
        yield not_checked("file-unread", f"{path!r} may be a part of the data set, but cannot be read: {why}")
    counts = f"{len(contents.images):,} raster(s), {len(contents.documents):,} GML document(s)"
    names = "".join(f" {path!r}" for path in contents.others[:_NAMED]) + " ..." * (
        len(contents.others) > _NAMED
    )
    left = f"; {len(contents.others):,} other file(s) are left out:{names}" if names else ""
    yield note("files-counted", f"the folder has {counts} and {len(contents.records):,} record(s){left}")
