"""The unit of heights that GeoTIFF keys give, whether or not they name a vertical CRS."""

from typing import NamedTuple

from gmljp2_reference.boxes.file import jp2_file
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.engine.findings import Checks, fail
from gmljp2_reference.geo.units import METRE, SI_LENGTHS, Unit, unit_named
from gmljp2_reference.model.elevation import holds_elevations
from gmljp2_reference.model.parts import tiff_file
from gmljp2_reference.model.raster import Raster
from gmljp2_reference.tiff.geokeys import Key
from gmljp2_reference.tiff.geotiff import KEY_DIRECTORY


class KeyedUnit(NamedTuple):
    """A VerticalUnitsGeoKey, with the offset of its directory or its box."""

    unit: Unit
    offset: int

    def __str__(self) -> str:
        return f"VerticalUnitsGeoKey gives the heights in {self.unit.symbol!r}"


def units_in_keys(raster: Raster) -> list[KeyedUnit]:
    if not raster.tags:
        return []
    if raster.format == "tiff":
        ifd = tiff_file(raster.delivery).first
        found = [(ifd.georeferencing, ifd.place(KEY_DIRECTORY))]
    else:
        found = [(box.tags, box.offset) for box in geojp2_boxes(jp2_file(raster.delivery))]
    units = ((unit_named(str(tags.keys.code(Key.VerticalUnits))), at) for tags, at in found if tags)
    return [KeyedUnit(unit, at) for unit, at in units if unit and unit.kind == "length"]


def keys_keep_the_unit(raster: Raster) -> Checks:
    """The key is the unit of the CRS's axis, so under the metre the values may be in a part of it."""
    fields = raster.described.coverage.fields if raster.described else ()
    for keyed in units_in_keys(raster):
        for field in (one for one in fields if one.unit and holds_elevations(one)):
            message = f"{keyed}, but the unit of {field.name!r} is {field.unit_text!r}"
            fits = field.unit == keyed.unit or (keyed.unit == METRE and field.unit in SI_LENGTHS)
            yield fits or fail("vertical-unit-differs", message, keyed.offset)
