"""What the documents of an elevation data set add to the reading of one of its TIFFs."""

from contextlib import suppress
from dataclasses import replace

from gmljp2_conformance.certification.protocol.reading import Image
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.gml.dictionary import measures_depth
from gmljp2_reference.gml.voids import nil_numbers
from gmljp2_reference.metadata.place import place_in
from gmljp2_reference.metadata.record import find_records
from gmljp2_reference.model.dataset.description import data_set_metadata
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.outcomes import NotChecked


def as_in_its_data_set(image: Image, delivery: Delivery) -> Image:
    """With the unit and the nil values of its coverage, and the first vertical CRS that anything names."""
    raster = first_raster(delivery)
    if raster.external is None or not raster.external.coverage.fields:
        return image
    field = raster.external.coverage.fields[0]
    named = (*(name for source in raster.georeferences for name in source.vertical), *_in_record(delivery))
    vertical = next(iter(named), None)
    return replace(
        image,
        unit=field.unit.symbol if field.unit else "unknown",
        nodata=nil_numbers(field)[:1] or image.nodata,
        scale=-1.0 if vertical and measures_depth(vertical) else 1.0,
        vertical_epsg=vertical.epsg if vertical else None,
    )


def _in_record(delivery: Delivery) -> list[StatedCrs]:
    with suppress(NotChecked):
        if (root := data_set_metadata(delivery).root) is not None:
            return [name for record in find_records(root) for name in place_in(record).georeference.vertical]
    return []
