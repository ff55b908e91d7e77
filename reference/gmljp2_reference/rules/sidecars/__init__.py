"""The files beside a raster from which a GIS takes its place. No standard that we judge by knows them."""

from contextlib import suppress
from dataclasses import replace
from math import isclose

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.companions import message, raster_source, takes_coverage_documents
from gmljp2_reference.engine.findings import Checks, held, note, warn
from gmljp2_reference.engine.rule import RuleSet, in_clause_order
from gmljp2_reference.geo.affine import AffineGrid
from gmljp2_reference.geo.compare import compare
from gmljp2_reference.geo.georeference import Georeference, Unreadable
from gmljp2_reference.io.xml import is_xml
from gmljp2_reference.model.raster import Raster, embedded_rasters, first_raster
from gmljp2_reference.model.sidecars import each_sidecar
from gmljp2_reference.outcomes import NotApplicable, NotChecked, each

_TEN_DECIMALS = 0.51e-10


def _sidecars(delivery: Delivery) -> tuple[Delivery, list[Georeference]]:
    found: list[Georeference] = []
    with suppress(NotChecked):  # the raster is not at hand
        source = raster_source(delivery)
        found = [] if message(delivery) or is_xml(source) else list(each_sidecar(source))
    return delivery, each(found, "no world file, .prj or .aux.xml lies beside the raster")


SIDECARS = RuleSet("Sidecars", _sidecars)


@SIDECARS.rule("SIDECAR-AGREES", clause="beside the raster", level="should")
def sidecars_agree_with_the_raster(subject: tuple[Delivery, list[Georeference]]) -> Checks:
    """A world file, a .prj and an .aux.xml give the raster's own CRS and position.

    A GIS may prefer them, as GDAL does the .aux.xml, and then shows the image elsewhere. Positions agree within
    1/100 pixel, or to the ten decimals that GDAL writes in a world file. A CRS is compared by what it means,
    whatever its names and axis order. A sidecar that cannot be read warns too. None stands in for the
    georeferencing that a profile demands, and none changes a verdict.
    """
    delivery, sidecars = subject
    raster = _raster(delivery)
    own = raster and raster.georeference
    for sidecar in sidecars:
        if isinstance(sidecar.grid, Unreadable):
            yield warn(
                "sidecar-unreadable", f"the sidecar {sidecar.source!r} cannot be used: {sidecar.grid.why}"
            )
        elif own:
            yield from sidecar_agrees(own, replace(sidecar, source=f"the sidecar {sidecar.source!r}"))


def _raster(delivery: Delivery) -> Raster | None:
    """The first image, which is the one that a GIS shows. Other rules say why it cannot be had."""
    with suppress(NotChecked, NotApplicable):
        if takes_coverage_documents(delivery.profile):
            return first_raster(delivery)
        return next(
            (r for r in embedded_rasters(delivery) if r.embedded and r.embedded.codestream == 0), None
        )
    return None


def sidecar_agrees(own: Georeference, sidecar: Georeference) -> Checks:
    mine = own.on_map(sidecar.crs)
    if mine and isinstance(sidecar.grid, AffineGrid) and _is_rounded(mine, sidecar.grid):
        sidecar = replace(sidecar, grid=mine)
    for answer, code, text, _ in compare(own, sidecar, ("crs", "position")):
        yield held() if answer == "agree" else (warn if answer == "differ" else note)(code, text)


def _is_rounded(exact: AffineGrid, written: AffineGrid) -> bool:
    """Ten decimals of a degree, times the width of a large image, are more than 1/100 pixel."""
    numbers = ((*grid.origin, *grid.column, *grid.row) for grid in (exact, written))
    return all(isclose(a, b, rel_tol=1e-15, abs_tol=_TEN_DECIMALS) for a, b in zip(*numbers, strict=True))


RULES = in_clause_order(SIDECARS)
