"""The Zoned Geographic Grid, which Orthoimagery and Elevation share."""

from fractions import Fraction

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, fail, held, note, warn
from gmljp2_reference.engine.rule import RuleSet, in_clause_order
from gmljp2_reference.geo import etrs89, zoned_grid
from gmljp2_reference.geo.affine import TOLERANCE
from gmljp2_reference.geo.zoned_grid import Layout, Level, Zone, show_degrees, show_seconds
from gmljp2_reference.model.location import Claim, Location, location
from gmljp2_reference.outcomes import NotApplicable, NotChecked, each, needed

_REGULATION = "Regulation (EU) 1089/2010"
_GENERIC = (zoned_grid.GENERIC, f"{zoned_grid.GENERIC}_res")


def on_the_grid(delivery: Delivery) -> Location:
    """A raster that fits the grid without claiming it is shown to pass, and is never held to it."""
    found = location(delivery)
    if not found.claims and not _keeps_the_grid(found):
        raise NotApplicable("the raster does not claim the zoned grid, by a designator or by --grid")
    return found


def _keeps_the_grid(found: Location) -> bool:
    return found.is_on_zoned_grid and not found.axes_swapped and found.stated.turned() is None


def _outside_europe(delivery: Delivery) -> Location:
    found = location(delivery)
    if found.place is None or etrs89.in_scope(found.place) or found.is_on_zoned_grid:
        raise NotApplicable("the raster is not on a grid of its own outside continental Europe")
    return found


CLAIMED = RuleSet(_REGULATION, on_the_grid)
ANYWHERE = RuleSet(_REGULATION, location)
OUTSIDE_EUROPE = RuleSet(_REGULATION, _outside_europe)

OUTSIDE_EUROPE.manual(
    "INSPIRE-GRID-6",
    clause="Annex II, 2.2.2 (6)",
    title="A grid of one's own outside continental Europe is identified",
    inspect="Check that the grid rests on a geodetic CRS that complies with the ITRS, that it follows the "
    "principles of the zoned grid, and that the CRS and the grid each have an identifier.",
)


def _layout(found: Location) -> Layout:
    return needed(found.layout, "the raster has no usable grid in degrees")


def _upright(found: Location) -> Layout:
    if not _layout(found).is_upright:
        raise NotChecked("the raster is rotated against the meridians")
    return _layout(found)


def _level(found: Location) -> Level:
    return needed(_upright(found).level, "the latitude spacing is that of no level")


def _zone(found: Location) -> Zone:
    if not _upright(found).spacings_fit:
        raise NotChecked("the spacings are not those of one level and zone")
    return _layout(found).zones[0]


def _rounding(drift: Fraction) -> str:
    return f" (too few digits: the far edge drifts by {float(drift):.2g} cells)" if drift < 1 else ""


@CLAIMED.rule("INSPIRE-GRID-2", clause="Annex II, 2.2.2 (2)")
def resolution_level(found: Location) -> Checks:
    """The latitude spacing is one of the 25 resolution levels.

    The grid "may" be used, so only a raster that claims it is held to it: by a designator that stands alone
    in its GML or in its metadata's reference systems, or by `--grid`. Few spacings are finite decimals in
    degrees: one is taken as exact if its error adds up to at most 1/100 cell across the raster.
    """
    layout = _upright(found)
    nearest = layout.nearest_level
    yield layout.level is not None or fail(
        "spacing-of-no-level",
        f"the latitude spacing is {show_seconds(layout.latitude.step)}; the nearest level, {nearest.number}, "
        f"has {show_seconds(nearest.spacing)}{_rounding(layout.latitude.drift(nearest.spacing))}",
        found.stated.at,
    )


@CLAIMED.rule("INSPIRE-GRID-3", clause="Annex II, 2.2.2 (3)")
def based_on_etrs89_grs80(found: Location) -> Checks:
    """The grid is based on ETRS89-GRS80.

    Its forms with a height, EPSG:4937 and EPSG:7409, have the same latitudes and longitudes.
    """
    crs = found.crs
    geodesy = etrs89.geodesy_of(crs.epsg)
    if (geodesy.datum, geodesy.system) != ("etrs89", "geodetic"):
        message = f"the CRS is EPSG:{crs.epsg} ({crs.name}), expected EPSG:4258"
        yield fail("crs-not-etrs89-grs80", message, found.stated.at)
    else:
        message = "the coordinates give the longitude first; ETRS89-GRS80 has the latitude first"
        yield not found.axes_swapped or fail("axes-swapped", message, found.stated.at)


@CLAIMED.rule("INSPIRE-GRID-4", clause="Annex II, 2.2.2 (4)")
def aligned_to_the_origin(found: Location) -> Checks:
    """The cells are counted from where the equator meets the Greenwich meridian.

    The grid points of a coverage lie at the centres of the cells (Orthoimagery 6.2.2.1).
    """
    east, north = (float(offset) for offset in _upright(found).offsets(_level(found), _zone(found)))
    where = f"{round(east, 3) + 0:g} cells east and {round(north, 3) + 0:g} north of a cell's centre"
    if min(abs(east), abs(north)) >= 0.5 - TOLERANCE:
        where = "on a cell's corner, half a cell from its centre (the corner was taken for the grid point)"
    is_aligned = max(abs(east), abs(north)) <= TOLERANCE
    yield is_aligned or fail("grid-not-aligned", f"the first grid point lies {where}", found.stated.at)


@CLAIMED.rule("INSPIRE-GRID-5", clause="Annex II, 2.2.2 (5)")
def follows_meridians_and_parallels(found: Location) -> Checks:
    """The grid runs south-north and west-east.

    This is about the lines of the grid. The order in which a raster stores its rows is free here.
    """
    layout = _layout(found)
    message = f"the raster's sides stray {layout.skew:.3g} cells from the meridians and parallels, expected 0"
    yield layout.is_upright or fail("grid-rotated", message, found.stated.at)


@CLAIMED.rule("INSPIRE-GRID-7", clause="Annex II, 2.2.2 (7)")
def longitude_spacing(found: Location) -> Checks:
    """The longitude spacing is the latitude spacing times the factor of the zone.

    A raster has one spacing, so it may end at a zone's border but not cross it. The centres of its cells
    decide in which zone it lies.
    """
    layout = _upright(found)
    zone, *others = layout.zones
    spacing = layout.level.spacing if layout.level else abs(layout.latitude.step)
    if others:
        yield fail(
            "zone-border-crossed",
            f"the raster crosses latitude {zone.high}, the border of zones {zone.number} and {others[0].number}, "
            "which have different longitude spacings: cut it there",
            found.stated.at,
        )
    else:
        yield layout.longitude.has_spacing(wanted := spacing * zone.factor) or fail(
            "longitude-spacing-differs",
            f"the longitude spacing is {show_seconds(layout.longitude.step)}, expected {show_seconds(wanted)}: "
            f"zone {zone.number} has the factor {zone.factor}{_rounding(layout.longitude.drift(wanted))}",
            found.stated.at,
        )


@ANYWHERE.rule("INSPIRE-GRID-8", clause="Annex II, 2.2.2 (8)")
def designated(found: Location) -> Checks:
    """The designator is Grid_ETRS89-GRS80zn_res, with the raster's own zone and cell size.

    The generic Grid_ETRS89-GRS80zn claims the grid without naming a level. A designator inside a longer name,
    such as a tile's, is no claim: it warns unless the raster is on that grid. One in a description is ignored.
    """
    each([*found.claims, *found.mentions], "nothing designates the zoned grid")
    for mention in found.mentions:
        message = f"{mention.source} has the name {mention.words!r}, but the raster is not on that grid"
        is_true = not _own_designators(found).isdisjoint(mention.designators)
        yield is_true or warn("designator-in-name", message, mention.at)
    claims = [
        Claim(claim.source, names, claim.at)
        for claim in found.claims
        if (names := tuple(name for name in claim.designators if name not in _GENERIC))
    ]
    for claim in claims:
        for name in claim.designators:
            yield name in zoned_grid.DESIGNATORS or fail(
                "designator-unknown",
                f"{claim.source} gives {name!r}, expected Grid_ETRS89-GRS80z, a zone from 1 to 5, an "
                "underscore and a cell size of Table 20, as in Grid_ETRS89-GRS80z2_300MS",
                claim.at,
            )
    for claim in (claim for claim in claims if zoned_grid.DESIGNATORS.issuperset(claim.designators)):
        own = [zoned_grid.designator(zone, _level(found)) for zone in _layout(found).zones]
        message = f"{claim.source} gives {claim.designators[0]!r}, but the raster is on {own[0]}"
        yield not set(own).isdisjoint(claim.designators) or fail("designator-differs", message, claim.at)


def _own_designators(found: Location) -> set[str]:
    layout = found.layout
    if layout is None or not found.is_on_zoned_grid:
        return set()
    return {*_GENERIC, zoned_grid.designator(layout.zones[0], layout.nearest_level)}


def cells_by_top_left_corner(found: Location) -> Checks:
    """Cells of the zoned grid are identified by their top left corner.

    No format lists cell identifiers. A raster identifies its cells by the outer corner at which it starts,
    so that has to be the north-west corner of a cell of the grid.
    """
    layout, level, zone = _upright(found), _level(found), _zone(found)
    east, north = layout.longitude, layout.latitude
    corner = f"latitude {show_degrees(north.outer_edge)}, longitude {show_degrees(east.outer_edge)}"
    if north.step > 0 or east.step < 0:
        side = f"{'bottom' if north.step > 0 else 'top'} {'right' if east.step < 0 else 'left'}"
        message = f"the raster starts at its {side} corner, {corner}; expected the top left"
        yield fail("start-not-top-left", message, found.stated.at)
    elif not layout.fits:
        yield fail(
            "corner-not-on-grid",
            f"the top left corner, {corner}, is no cell's: expected multiples of {show_seconds(level.spacing)} "
            f"and {show_seconds(level.spacing * zone.factor)}",
            found.stated.at,
        )
    else:
        yield held()
        message = f"the first cell is that of {zoned_grid.designator(zone, level)} at {corner}"
        yield note("first-cell", message)


RULES = in_clause_order(CLAIMED, ANYWHERE, OUTSIDE_EUROPE)
