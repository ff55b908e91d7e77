"""A coverage of a data set, seen as a grid on the Earth."""

from dataclasses import dataclass, replace
from functools import cached_property

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.geo.affine import AffineGrid
from gmljp2_reference.geo.crs import Crs
from gmljp2_reference.gml.coverage import Coverage, parse_coverage
from gmljp2_reference.io.links import value_in
from gmljp2_reference.io.xml import Element, children
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.dataset.model import data_set
from gmljp2_reference.model.dataset.objects import Instance


@dataclass(frozen=True, eq=False)
class Domain:
    """One coverage of a data set, with its grid and its CRS."""

    instance: Instance

    @cached_property
    def image(self) -> CoverageImage:
        return CoverageImage(parse_coverage(self.instance.element), "the data set")

    @property
    def coverage(self) -> Coverage:
        return self.image.coverage

    @property
    def srs_name(self) -> str | None:
        return next((stated.text for stated in self.image.systems if stated.text.strip()), None)

    @property
    def crs(self) -> Crs | None:
        return next((stated.crs for stated in self.image.systems if stated.text.strip()), None)

    @cached_property
    def affine(self) -> AffineGrid | None:
        """From its first grid point. gml:origin is the point 0 0, which the limits need not start at."""
        affine, grid = self.image.affine, self.coverage.grid
        low = grid and grid.low and grid.low.pair
        return replace(affine, origin=affine.position(*low)) if affine and low else affine

    @property
    def geographic_elements(self) -> list[Element]:
        extents = dict.fromkeys(map(value_in, self.instance.given("domainExtent")))
        values = (value_in(holder) for extent in extents for holder in children(extent, "geographicElement"))
        return [value for value in dict.fromkeys(values) if value is not None]

    @property
    def is_aggregate(self) -> bool:
        return bool(self.instance.contributions)


@model
def domains(delivery: Delivery) -> dict[Instance, Domain]:
    return {instance: Domain(instance) for instance in data_set(delivery).coverages}
