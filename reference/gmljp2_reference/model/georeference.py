"""One statement of where a raster lies, whichever part of the delivery makes it."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from gmljp2_reference.geo.affine import AffineGrid
from gmljp2_reference.geo.crs import Crs, Pair, epsg_crs, parse_srs_name
from gmljp2_reference.gml.coverage import Coverage, envelope_of
from gmljp2_reference.io.xml import Element
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.tiff.geotiff import Georeferencing

Origin: TypeAlias = Literal["the coverage GML", "GMLJP2", "GeoJP2", "GeoTIFF"]


@dataclass(frozen=True, slots=True)
class Georeference:
    """`frame` is in the order of the CRS's axes, and gives the columns first even where the grid is `rows_first`.

    `epsg` is the stated code, known or not. `placed` and `srs_names` are those of GML, `tags` those of GeoTIFF.
    """

    source: Origin
    at: Element | int
    epsg: int | None
    crs: Crs | None
    affine: AffineGrid | None
    image: CoverageImage | None = None
    srs_names: tuple[tuple[Element, str], ...] = ()
    rows_first: bool = False
    tags: Georeferencing | None = None

    @property
    def east_first(self) -> AffineGrid | None:
        """An unknown CRS is taken to be east first."""
        return self.affine.swapped() if self.affine and self.crs and self.crs.north_first else self.affine

    @property
    def has_directions(self) -> bool:
        """GeoTIFF is east first in any CRS."""
        return self.affine is not None and (self.crs is not None or self.tags is not None)

    def turned(self) -> str | None:
        """How the grid runs on a map, unless that is mainly east along a row and south down a column."""
        if not self.has_directions or (affine := self.east_first) is None:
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


def srs_names_of(coverage: Coverage) -> list[tuple[Element, str]]:
    """A coverage without any takes that of the nearest envelope around it (GML 3.2.1, 9.10)."""
    envelopes = (envelope_of(ancestor) for ancestor in coverage.element.iterancestors())
    return coverage.srs_names() or [(e.element, e.srs_name) for e in envelopes if e and e.srs_name][:1]


def from_gml(source: Origin, image: CoverageImage, *, rows_may_lead: bool = False) -> Georeference:
    names, grid = srs_names_of(image.coverage), image.coverage.grid
    codes = (parse_srs_name(name).epsg for _, name in names)
    epsg = image.crs.epsg if image.crs else next(filter(None, codes), None)
    at = image.element if grid is None else grid.element
    found = Georeference(source, at, epsg, image.crs, image.affine, image, tuple(names))
    if not (rows_may_lead and found.affine and found.east_first and _rows_lead(found.east_first)):
        return found
    affine = found.affine
    width, height = image.image_size or (affine.height, affine.width)
    columns_first = AffineGrid(affine.origin, affine.row, affine.column, width, height)
    along_its_axes = replace(image, image_size=image.image_size and (height, width))
    return replace(found, affine=columns_first, image=along_its_axes, rows_first=True)


def _rows_lead(east_first: AffineGrid) -> bool:
    """The first vector runs south and the second east, which no rotation of a columns-first grid gives."""
    east, north = east_first.column
    return east_first.determinant > 0 and -north > abs(east)


def from_tags(
    source: Origin, offset: int, tags: Georeferencing, size: tuple[int, int] | None
) -> Georeference:
    crs = None if tags.epsg is None else epsg_crs(tags.epsg)
    affine = (
        AffineGrid.from_geotransform(tags.geotransform, crs, size) if tags.geotransform and size else None
    )
    return Georeference(source, offset, tags.epsg, crs, affine, tags=tags)
