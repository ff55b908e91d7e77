"""The coverage's domain: its grid (5.3.1.4.2), and the raster's own georeferencing (9.3.1.1)."""

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, held, note, warn
from gmljp2_reference.engine.rule import RuleSet, whole
from gmljp2_reference.geo.georeference import Georeference
from gmljp2_reference.model.raster import Raster, first_raster
from gmljp2_reference.outcomes import NotApplicable, NotChecked, needed
from gmljp2_reference.rules.inspire_oi.standard import STANDARD
from gmljp2_reference.rules.shared import coverage_documents
from gmljp2_reference.rules.shared.records import records_fit

DELIVERY = RuleSet(STANDARD, whole)
RASTER = RuleSet(STANDARD, first_raster)


@DELIVERY.rule("INSPIRE-OI-TG6", clause="9.3.1.1, TG requirement 6")
def raster_agrees_with_the_gml(delivery: Delivery) -> Checks:
    """What the raster says of the domain agrees with the GML: its size, CRS and position.

    GeoTIFF tags, each GeoJP2 box and embedded GMLJP2 are compared with the coverage GML; in a standalone file,
    GeoJP2 is compared with the GML inside it. Positions agree within 1/100 pixel at all four corners. GML's
    origin is the first pixel's centre, as is a PixelIsPoint tie point. A PixelIsArea tie point lies half a pixel
    north and west of it, though the example in 9.3.1.1.4 prints a latitude to the south. Two codes for one
    horizontal system agree, such as 25832 and 3044. Coverage GML fails here if it is not well formed, or if its
    domain or envelope cannot be read. The envelope may be in another CRS than the grid, and has to hold the
    raster's centre. A footprint or domainExtent that cannot be read warns. So does an ISO record, on the
    coverage or beside the raster, that contradicts its CRS, extent, grid or bands, or has a link to nothing.
    A coverage warns too if it names another file, has its envelope's corners exchanged, or lies outside its
    collection's envelope. Two coverages that name the same file must agree.
    """
    if unusable := coverage_documents.unusable_coverage(delivery):
        yield unusable
        return
    raster = first_raster(delivery)
    yield from records_fit(raster)
    yield from coverage_documents.raster_keeps_the_domain(raster)


@RASTER.rule("INSPIRE-OI-REC6", clause="5.3.1.4.2, recommendation 6", level="should")
def origin_is_upper_left(raster: Raster) -> Checks:
    """The grid's origin, at grid point 0 0, is the orthoimage's upper left point.

    The limits start at 0 0, and on a map the grid runs mainly east and south from there.
    """
    if raster.georeference is None:
        raise NotChecked(raster.gap) if raster.gap else NotApplicable("the raster is not georeferenced")
    if (low := raster.described and raster.described.grid.low) and low.pair:
        yield low.pair == (0, 0) or warn(
            "low-not-zero", f"gml:low is {low}, so grid point 0 0 is not the first pixel", low
        )
    yield from _direction(raster, raster.georeference)


@RASTER.rule("INSPIRE-OI-REC7", clause="5.3.1.4.2, recommendation 7", level="should")
def axes_are_x_and_y(raster: Raster) -> Checks:
    """The grid's axes are called x and y; x runs to the right and y downward.

    Either letter case passes. A grid that gives its rows first, as the TIFF table does, calls them y and x.
    """
    image = raster.described
    if image is None:
        raise NotApplicable("no GML describes the grid")
    found, expected = " ".join(image.grid.labels), "y x" if image.rows_first else "x y"
    if found.lower() in ((expected,) if image.georeference.has_directions else ("x y", "y x")):
        yield held()
        yield from _direction(raster, image.georeference)
    else:
        message = f"the grid's axes are called {found[:80]!r}, expected {expected!r}"
        yield warn("axis-labels-differ", message, image.grid)


def _direction(raster: Raster, stated: Georeference) -> Checks:
    if raster.described:
        needed(stated.affine, "the grid has no origin or offset vectors that can be read")
    if stated.has_directions:
        expected = "expected columns to the east and rows to the south"
        yield not (turned := stated.turned()) or warn(
            "grid-turned", f"by {stated.source}, {turned}, {expected}", stated.at
        )
    else:
        yield note("directions-unknown", "the directions were not checked: there is no grid in a known CRS")
