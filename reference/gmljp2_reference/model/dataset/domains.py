"""An OrthoimageCoverage seen as a grid on the Earth."""

from dataclasses import dataclass
from functools import cached_property

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.geo.affine import AffineGrid
from gmljp2_reference.geo.crs import Crs, crs_named, parse_srs_name
from gmljp2_reference.gml.coverage import Coverage, parse_coverage
from gmljp2_reference.model.dataset.model import data_set
from gmljp2_reference.model.dataset.objects import Instance
from gmljp2_reference.model.georeference import srs_names_of


@dataclass(frozen=True, eq=False)
class Domain:
    instance: Instance

    @cached_property
    def coverage(self) -> Coverage:
        return parse_coverage(self.instance.element)

    @cached_property
    def srs_name(self) -> str | None:
        return next((name for _, name in srs_names_of(self.coverage) if name.strip()), None)

    @cached_property
    def crs(self) -> Crs | None:
        return None if self.srs_name is None else crs_named(parse_srs_name(self.srs_name))

    @cached_property
    def affine(self) -> AffineGrid | None:
        return AffineGrid.of(self.coverage.grid) if self.coverage.grid else None

    @property
    def is_aggregate(self) -> bool:
        return bool(self.instance.given("contributingOrthoimageCoverage"))


@model
def domains(delivery: Delivery) -> dict[Instance, Domain]:
    return {instance: Domain(instance) for instance in data_set(delivery).coverages}
