"""The reference systems and grids of INSPIRE Orthoimagery."""

from gmljp2_reference.engine.findings import Checks, fail, held, warn
from gmljp2_reference.engine.rule import RuleSet, in_clause_order, reading
from gmljp2_reference.geo import etrs89
from gmljp2_reference.geo.zoned_grid import show_seconds
from gmljp2_reference.model.location import Location, required_location
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.rules.inspire_crs import rasters, register
from gmljp2_reference.rules.inspire_grid import cells_by_top_left_corner, on_the_grid
from gmljp2_reference.rules.inspire_oi.standard import STANDARD

SYSTEMS = RuleSet(STANDARD, required_location)
CELLS = RuleSet(STANDARD, on_the_grid)

CELLS.rule("INSPIRE-OI-TG10", clause="D.2, TG Requirement 10")(cells_by_top_left_corner)
SYSTEMS.rule("INSPIRE-OI-A.2.1", clause="A.2.1")(rasters.datum)
SYSTEMS.group("INSPIRE-OI-A.8.2", clause="A.8.2", title="CRS http URI test", members=["INSPIRE-OI-TG2"])


@SYSTEMS.rule("INSPIRE-OI-TG2", clause="6.1.1.4, TG Requirement 2")
@reading(register.READING)
def identifiers_are_listed(found: Location) -> Checks:
    """Each CRS is named by its identifier in Table 2, or since edition 3.1 in INSPIRE's CRS register.

    EPSG:25832 and its neighbours are ETRS89 Transverse Mercator, yet not in the table, which lists 3038 to
    3051: under 3.0 they fail here and pass A.2.2. For 3035 it is the other way round. GeoTIFF keys can hold
    only a code, and GMLJP2 1.0 asks for a URN, so in those the code alone counts.
    """
    return rasters.identifiers(found)


@SYSTEMS.rule("INSPIRE-OI-A.2.2", clause="A.2.2")
def coordinate_reference_system(found: Location) -> Checks:
    """The CRS is two-dimensional: geodetic on GRS80, ETRS89-LCC or ETRS89-TMzn, with coordinates in its order.

    The order is EPSG's: latitude or northing first in 4258, 3034 and 3038 to 3051, but easting first in 25832
    and its neighbours. Coordinates that reach Europe
    only when exchanged fail, as do those that are no place on Earth; those far outside the CRS's area of use
    warn. The parts of the grid name one CRS. A national projection of a permitted kind warns.
    """
    yield from rasters.system_and_coordinates(found)
    named = found.raster.described.systems if found.raster.described else ()
    heights = (vertical for tags in found.raster.tags for vertical in tags.vertical)
    for name in (*(one for one in named if one.vertical_part), *heights):
        message = f"with {name.text!r} the CRS is compound; orthoimagery allows only two axes"
        yield fail("crs-compound", message, name.at)


@SYSTEMS.rule("INSPIRE-OI-A.2.3", clause="A.2.3")
def grid(found: Location) -> Checks:
    """The grid is a rectified one in a permitted CRS, and not the equal-area grid."""
    yield from rasters.rectified_grid(found)


@SYSTEMS.rule("INSPIRE-OI-REC10", clause="6.2.2.2, Recommendation 10", level="should")
def zoned_grid_is_used(found: Location) -> Checks:
    """Within the scope of ETRS89, the raster is on the Zoned Geographic Grid.

    The recommendation is met if the same imagery is also offered on that grid, which one file cannot show.
    """
    if found.is_on_zoned_grid:
        yield held()
        return
    crs, layout = found.crs, found.layout
    in_etrs89 = etrs89.geodesy_of(crs.epsg).datum == "etrs89"
    if found.place is None and (crs.geographic or not in_etrs89):
        raise NotChecked("where the raster lies cannot be told")
    if found.place is not None and not (etrs89.near_scope if in_etrs89 else etrs89.in_scope)(found.place):
        raise NotApplicable("the raster lies outside the scope of ETRS89")
    if crs.epsg != 4258 or layout is None:
        why = f"its CRS is EPSG:{crs.epsg}, not EPSG:4258"
    elif not layout.is_upright:
        why = "it is rotated"
    elif layout.spacings_fit:
        why = "its grid points are not the centres of the cells"
    else:
        latitude, longitude = show_seconds(layout.latitude.step), show_seconds(layout.longitude.step)
        spacings = f"{latitude} in latitude and {longitude}"
        why = f"its spacings, {spacings} in longitude, are not those of one level and zone"
    yield warn("not-on-zoned-grid", f"the raster is not on the zoned grid: {why}", found.stated.at)


RULES = in_clause_order(SYSTEMS, CELLS)
