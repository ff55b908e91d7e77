"""The places where an elevation data set names its vertical CRS."""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from gmljp2_reference.delivery.companions import metadata_document
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.io.xml import Element
from gmljp2_reference.metadata.place import place_in
from gmljp2_reference.metadata.record import Record, find_records
from gmljp2_reference.model.dataset.domains import Domain
from gmljp2_reference.model.raster import Raster
from gmljp2_reference.model.records import metadata_on
from gmljp2_reference.outcomes import NotChecked

IN_A_RECORD = "the metadata"


class Naming(NamedTuple):
    """A vertical CRS, and in words the place that names it."""

    crs: StatedCrs
    source: str

    @property
    def key(self) -> Hashable:
        """Equal for two that certainly name one CRS."""
        return self.crs.crs.epsg if self.crs.crs else self.crs.text.strip()

    @property
    def element(self) -> Element | None:
        """An offset would count in a raster, which is not the file that a data set's rules judge."""
        return self.crs.at if isinstance(self.crs.at, Element) else None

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


def of_raster(raster: Raster) -> list[Naming]:
    """The vertical CRSs that a raster's heights are in. Unless its GML or its keys give a code, a record does.

    The coverage's own record comes before the data set's. One that lists several does not say which it is.
    """
    named = [Naming(one, stated.source) for stated in raster.georeferences for one in stated.vertical]
    if not any(one.crs.crs for one in named):
        listed = _in_records(raster)
        named += listed if len(listed) == 1 else []
    return list({one.key: one for one in named}.values())


def _in_records(raster: Raster) -> list[Naming]:
    for own in metadata_on(raster.external.element).in_force if raster.external else ():
        if listed := named_in_record(own.record, IN_A_RECORD):
            return listed
    with suppress(NotChecked):
        if (document := metadata_document(raster.delivery)) and document.root is not None:
            return _in_document(document.root)
    return []


@lru_cache(maxsize=1)
def _in_document(root: Element) -> list[Naming]:
    """All the tiles of a data set ask for its one record."""
    return [one for record in find_records(root)[:1] for one in named_in_record(record, IN_A_RECORD)]
