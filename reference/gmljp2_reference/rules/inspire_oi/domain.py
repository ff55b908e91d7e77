"""The coverage's domain: its grid (5.3.1.4.2), and the raster's own georeferencing (9.3.1.1)."""

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.model.georeference import Georeference
from gmljp2_reference.model.raster import Raster, inspire_raster
from gmljp2_reference.outcomes import NotApplicable, NotChecked, needed
from gmljp2_reference.results import Status
from gmljp2_reference.rules.findings import note, warn
from gmljp2_reference.rules.inspire_oi.standard import STANDARD
from gmljp2_reference.rules.shared import inspire_domain
from gmljp2_reference.rules.shared.inspire_envelope import domain_agrees
from gmljp2_reference.rules.shared.inspire_mapping import limits_span

DELIVERY: RuleSet[Delivery] = RuleSet(STANDARD, lambda delivery: delivery)
RASTER = RuleSet(STANDARD, inspire_raster)


@DELIVERY.rule("INSPIRE-OI-TG6", clause="9.3.1.1, TG requirement 6")
def raster_agrees_with_the_gml(delivery: Delivery) -> Checks:
    """What the raster says of the domain agrees with the GML: its size, CRS and position.

    GeoTIFF tags, each GeoJP2 box and embedded GMLJP2 are compared with the coverage GML; in a standalone file,
    GeoJP2 is compared with the GML inside it. Positions agree within 1/100 pixel at all four corners. GML's
    origin is the first pixel's centre, as is a PixelIsPoint tie point. A PixelIsArea tie point lies half a pixel
    north and west of it, though the example in 9.3.1.1.4 prints a latitude to the south. Two codes for one
    horizontal system agree, such as 25832 and 3044. Coverage GML fails here if it is not well formed, or if its
    domain or envelope cannot be read. The envelope may be in another CRS than the grid, and has to hold the
    centre of a georeferenced raster. A footprint or domainExtent that cannot be read warns.
    """
    if unusable := inspire_domain.unusable_coverage(delivery):
        yield unusable
        return
    raster = inspire_raster(delivery)
    if raster.format == "inline":
        raise NotApplicable("the range is inline in the GML")
    yield from inspire_domain.coverage_is_readable(raster, delivery)
    if raster.pixels.gap:
        raise NotChecked(raster.pixels.gap)
    if raster.coverage:
        # The tables warn of the off-by-one that they cause themselves.
        yield from (f for f in limits_span(raster, "the image's width and height") if f.status != Status.WARN)
        if not raster.pixels.georeferences:
            yield note("the raster is not georeferenced, so only its size was compared")
    elif raster.described is None or len(raster.georeferences) == 1:
        raise NotApplicable("there is no coverage GML to compare the raster with")
    yield from domain_agrees(raster, "GMLJP2", "GeoJP2", "GeoTIFF")


@RASTER.rule("INSPIRE-OI-REC6", clause="5.3.1.4.2, recommendation 6", level="should")
def origin_is_upper_left(raster: Raster) -> Checks:
    """The grid's origin, at grid point 0 0, is the orthoimage's upper left point.

    The limits start at 0 0, and on a map the grid runs mainly east and south from there.
    """
    if raster.georeference is None and raster.pixels.gap:
        raise NotChecked(raster.pixels.gap)
    stated = raster.georeference
    if stated is None:
        raise NotApplicable("the raster is not georeferenced")
    low = stated.image and stated.image.grid.low
    if low and low.pair not in (None, (0, 0)):
        yield warn(f"gml:low is {low}, so grid point 0 0 is not the first pixel", at=low)
    yield from _direction(stated)


@RASTER.rule("INSPIRE-OI-REC7", clause="5.3.1.4.2, recommendation 7", level="should")
def axes_are_x_and_y(raster: Raster) -> Checks:
    """The grid's axes are called x and y; x runs to the right and y downward.

    Either letter case passes. A grid that gives its rows first, as the TIFF table does, calls them y and x.
    """
    stated = raster.described
    if stated is None or stated.image is None:
        raise NotApplicable("no GML describes the grid")
    grid = stated.image.grid
    found, expected = " ".join(grid.labels), "y x" if stated.rows_first else "x y"
    if found.lower() not in ((expected,) if stated.has_directions else ("x y", "y x")):
        yield warn(f"the grid's axes are called {found[:80]!r}, expected {expected!r}", at=grid)
    else:
        yield from _direction(stated)


def _direction(stated: Georeference) -> Checks:
    if stated.image:
        needed(stated.affine, "the grid has no origin or offset vectors that can be read")
    if turned := stated.turned():
        yield warn(
            f"by {stated.source}, {turned}, expected columns to the east and rows to the south", stated.at
        )
    elif not stated.has_directions:
        yield note("the directions were not checked: there is no grid in a known CRS")
