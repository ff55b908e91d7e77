"""The places where an elevation data set names its vertical CRS."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.metadata.place import place_in
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model.dataset.domains import Domain


class Naming(NamedTuple):
    """A vertical CRS, and in words the place that names it."""

    crs: StatedCrs
    source: str

    @property
    def key(self) -> Hashable:
        """Equal for two that certainly name one CRS."""
        return self.crs.crs.epsg if self.crs.crs else self.crs.text.strip()

    def __str__(self) -> str:
        return f"{self.crs} ({self.crs.crs.name})" if self.crs.crs else str(self.crs)


def heights_among(named: Iterable[StatedCrs], source: str) -> list[Naming]:
    """Vertical CRSs, those with an ellipsoidal height, and the vertical parts of compound ones."""
    found = (one.vertical_part or (one if one.gives_heights or one.height_unit else None) for one in named)
    return [Naming(one, source) for one in found if one]


def frames_of(domain: Domain) -> list[StatedCrs]:
    return [frame for field in domain.coverage.fields if (frame := field.vertical_crs)]


def named_in_gml(domain: Domain) -> list[Naming]:
    """A referenceFrame in another register than EPSG's is taken for a vertical CRS, since nothing else fits there."""
    frames, source = frames_of(domain), f"the referenceFrame of {domain.instance}"
    return [
        *heights_among(domain.image.systems, f"the srsName of {domain.instance}"),
        *heights_among(frames, source),
        *(Naming(one, source) for one in frames if one.epsg is None),
    ]


def named_in_record(record: Record, source: str) -> list[Naming]:
    """Beside a vertical CRS, a geographic one with three axes stands for the horizontal position."""
    named = place_in(record).georeference.vertical
    vertical = [one for one in named if not (one.crs and one.crs.geographic)] or named
    return list({one.key: one for one in (Naming(crs, source) for crs in vertical)}.values())
