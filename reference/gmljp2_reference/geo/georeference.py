"""One statement of where a raster lies, whichever part of the delivery makes it."""

from dataclasses import field
from typing import NamedTuple, Self, TypeAlias

from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.affine import AffineGrid
from gmljp2_reference.geo.crs import USER_DEFINED, WGS_84_ELLIPSOID, Crs, Pair, epsg_crs, parse_srs_name
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.geo.spelt_crs import SpeltCrs
from gmljp2_reference.geo.units import Unit, unit_named
from gmljp2_reference.io.xml import Element

Spot: TypeAlias = Element | int | None  # an element, or an offset in the file


@frozen
class StatedCrs:
    """A CRS as one place names it.

    `epsg` is the stated code, and `crs` what the register says of it. With neither, the name cannot be read.
    `definition` is the GML to which the name refers, and `spelt` a CRS that is given by its parameters.
    """

    text: str
    at: Spot
    epsg: int | None = None
    crs: Crs | None = None
    definition: Element | None = field(default=None, repr=False)
    spelt: SpeltCrs | None = field(default=None, repr=False)
    height_unit: Unit | None = None  # of a vertical CRS that has no code

    @classmethod
    def coded(cls, epsg: int, at: Spot) -> Self:
        return cls(f"EPSG:{epsg}", at, epsg, epsg_crs(epsg))

    @property
    def gives_heights(self) -> bool:
        """As a vertical CRS does, and a geographic one of three dimensions."""
        return self.epsg in (USER_DEFINED, WGS_84_ELLIPSOID) or bool(self.crs and self.crs.gives_heights)

    def has_another_unit_than(self, other: "StatedCrs") -> bool:
        """Two vertical CRSs then differ, even if one of them is in no register."""
        units = {one.height_unit or (one.crs and unit_named(one.crs.unit)) for one in (self, other)}
        return len(units) == 2 and all(unit and unit.kind == "length" for unit in units)

    @property
    def vertical_part(self) -> "StatedCrs | None":
        """Of a compound CRS, whether it has one code or two."""
        part = parse_srs_name(self.text).vertical
        code = part.epsg if part else self.crs and self.crs.vertical_part
        return StatedCrs.coded(code, self.at) if code else StatedCrs(part.text, self.at) if part else None

    def __str__(self) -> str:
        return f"EPSG:{self.epsg}" if self.epsg and self.definition is None else repr(self.text)


@frozen
class Unreadable:
    """Something that is stated, but cannot be used."""

    why: str
    at: Spot


class ControlPoint(NamedTuple):
    """A pixel and its position. Whole columns and rows are pixel centres."""

    column: float
    row: float
    position: Pair


class Corner(NamedTuple):
    """A record's first corner point. Without a CRS of its own it has no axis order either."""

    position: Pair
    crs: StatedCrs | None
    at: Spot


class Dimension(NamedTuple):
    """What a record says of the columns (`axis` 0) or of the rows (1): their number and their spacing, as written."""

    axis: int
    count_text: str
    at: Spot
    spacing_text: str = ""
    unit: Unit | None = None


@frozen
class Georeference:
    """What one `source` says of a raster's place: GMLJP2, coverage GML, GeoJP2, GeoTIFF or a metadata record.

    What the source does not state is None or empty. `crs` is the one that its coordinates are read in. They follow
    that CRS's axes, unless the source is `east_first` in any CRS, as GeoTIFF is. `low` is the grid index of the
    first pixel. `extents` are the areas that the raster covers, less the `excluded` ones; unless they are `exact`,
    it may cover less, and if they are `partial`, the source states others that cannot be put on the globe.
    A record `lists_alternatives`: it may name further CRSs, in which the data is offered too.
    """

    source: str
    at: Spot
    crs: Crs | None = None
    horizontal: tuple[StatedCrs, ...] = ()
    vertical: tuple[StatedCrs, ...] = ()
    grid: AffineGrid | tuple[ControlPoint, ...] | Unreadable | None = None
    east_first: bool = False
    low: Pair = (0, 0)
    size: tuple[int, int] | None = None
    dimensions: tuple[Dimension, ...] = ()
    corner: Corner | Unreadable | None = None
    extents: tuple[Extent, ...] = ()
    excluded: tuple[Extent, ...] = ()
    exact: bool = True
    partial: bool = False
    read_as: str = ""  # for messages: how the source ties a position to a pixel
    lists_alternatives: bool = False
    literal: AffineGrid | None = None  # by GeoTIFF's sign of ScaleY, where `grid` goes by custom instead

    @property
    def epsg(self) -> int | None:
        """The stated code, known or not."""
        return self.crs.epsg if self.crs else next((one.epsg for one in self.horizontal if one.epsg), None)

    @property
    def affine(self) -> AffineGrid | None:
        """In the order of the CRS's axes."""
        if not isinstance(self.grid, AffineGrid):
            return None
        return self.grid.swapped() if self.east_first and self.crs and self.crs.north_first else self.grid

    def on_map(self, otherwise: Crs | None = None) -> AffineGrid | None:
        """East first. Where the source names no known CRS, the other one gives the axis order."""
        if not isinstance(self.grid, AffineGrid):
            return None
        crs = self.crs or otherwise
        return self.grid.swapped() if crs and crs.north_first and not self.east_first else self.grid

    @property
    def has_directions(self) -> bool:
        return isinstance(self.grid, AffineGrid) and (self.crs is not None or self.east_first)

    def turned(self) -> str | None:
        """How the grid runs on a map, unless that is mainly east along a row and south down a column."""
        if not self.has_directions or (affine := self.on_map()) is None:
            return None
        across, down = _heading(affine.column), _heading(affine.row)
        return (
            None if (across, down) == ("east", "south") else f"the columns count {across} and the rows {down}"
        )


def _heading(east_first: Pair) -> str:
    east, north = east_first
    if abs(east) > abs(north):
        return "east" if east > 0 else "west"
    return "north" if north > 0 else "south"
