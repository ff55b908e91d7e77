"""The reference system of one elevation raster (section 6, and A.2)."""

import re

from gmljp2_reference.delivery.editions import ELEVATION
from gmljp2_reference.engine.findings import Checks, fail, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.geo import etrs89
from gmljp2_reference.geo.units import METRE, SI_LENGTHS, unit_named
from gmljp2_reference.gml.coverage import theme_property
from gmljp2_reference.gml.dictionary import measures_depth
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.dataset.heights import Naming, of_raster
from gmljp2_reference.model.elevation import holds_elevations
from gmljp2_reference.model.location import Location, required_location
from gmljp2_reference.model.raster import Raster
from gmljp2_reference.rules.inspire_crs import rasters
from gmljp2_reference.rules.inspire_el.range_type import property_type
from gmljp2_reference.rules.shared.agreement import heights_agree
from gmljp2_reference.rules.shared.crs_names import is_registered, names_in_a_document, spelling_advice
from gmljp2_reference.rules.shared.height_units import units_in_keys

STANDARD = ELEVATION
SYSTEMS = RuleSet(STANDARD, required_location)

_EUROPEAN_HEIGHTS = re.compile(r"EVRF|ETRS89|MSL|LAT\b")  # how EPSG's names of the permitted systems start

SYSTEMS.rule("INSPIRE-EL-A.2.1", clause="A.2.1")(rasters.datum)


@SYSTEMS.rule("INSPIRE-EL-A.2.2", clause="A.2.2")
def coordinate_reference_system(found: Location) -> Checks:
    """The CRS is geodetic on GRS80, ETRS89-LCC or ETRS89-TMzn, with or without heights, and the coordinates fit it.

    Coverage GML that names no CRS fails, by the constraint domainRequiresCRS, and so does a code that EPSG lacks.
    Projections and coordinates are judged as for Orthoimagery. Within the scope of ETRS89, a vertical CRS warns
    unless it is EVRS, LAT, MSL or the ellipsoid: it may be a national realisation of EVRS, or a level close to MSL.
    The vertical part of a compound srsName is the one that the range type names. A name that is no OGC URI warns,
    as does a referenceFrame that gives no heights, and a unit of heights that is not SI or not that of their CRS.
    So does a propertyType of height with a vertical CRS whose axis points down, or of depth with one that points up.
    The vertical CRS is judged alike whether the GML, GeoTIFF keys or only a metadata record names it.
    """
    described = found.raster.described
    if described and described.coverage.grid and not any(one.text.strip() for one in described.systems):
        yield fail("srs-name-missing", f"{described.source} has no srsName to give its CRS", described.grid)
    if external := found.raster.external:
        yield from names_in_a_document(external)
        yield from _frames(external)
    for tags in found.raster.tags:
        for name in (*tags.horizontal, *tags.vertical):
            yield from is_registered(tags.source, name)
    yield from rasters.system_and_coordinates(found, with_heights=True)
    heights = of_raster(found.raster)
    yield from _units(found.raster, heights)
    if described:
        yield from heights_agree(described)
        yield from _direction(described, heights)
    for used in heights if found.place and etrs89.in_scope(found.place) else ():
        if used.crs.crs:
            yield bool(_EUROPEAN_HEIGHTS.match(used.crs.crs.name)) or warn(
                "heights-not-evrs",
                f"{used.source} gives the vertical CRS {used}, expected EVRS on land, and LAT or MSL at sea: "
                "it conforms only if it is a national realisation of EVRS, or a level close to MSL",
                used.crs.at,
            )


def _frames(image: CoverageImage) -> Checks:
    for frame in filter(None, (field.vertical_crs for field in image.coverage.fields)):
        yield from spelling_advice("the referenceFrame", frame)
        yield from is_registered("the referenceFrame", frame.vertical_part or frame)
        if frame.crs and not (frame.gives_heights or frame.vertical_part):
            message = f"the referenceFrame names {frame} ({frame.crs.name}), which gives no heights"
            yield warn("frame-not-vertical", message, frame.at)


def _direction(image: CoverageImage, heights: list[Naming]) -> Checks:
    """Heights count upwards and depths downwards, by their definitions. No requirement ties them to the CRS."""
    holder, stated = theme_property(image.element, "propertyType"), property_type(image.element)
    if stated is None:
        return
    for name in (one.crs for one in heights):
        if (is_down := measures_depth(name)) is not None:
            message = f"propertyType is {stated}, but the axis of {name} points {'down' if is_down else 'up'}"
            yield is_down == (stated == "depth") or warn("property-type-differs", message, holder)


def _units(raster: Raster, heights: list[Naming]) -> Checks:
    """As in ESM, a part of the metre may stand for it. A.8.8 holds the unit in GeoTIFF keys to the range type's."""
    code, wish = "vertical-unit-differs", "expected an SI unit of length such as 'm'"
    systems = (crs for one in heights if (crs := one.crs.crs) and crs.kind == "other")
    not_metric = [crs for crs in systems if unit_named(crs.unit) != METRE]
    fields = raster.external.coverage.fields if raster.external else ()
    measured = [field for field in fields if field.unit_text and holds_elevations(field)]
    for field in measured:
        found = f"the unit of {field.name!r} is {field.unit_text!r}"
        if field.unit not in SI_LENGTHS:
            yield warn(code, f"{found}, {wish}", field.uom)
        else:
            for crs in not_metric:
                yield warn(code, f"{found}, but that of EPSG:{crs.epsg} is the {crs.unit}", field.uom)
    if not measured:
        for crs in not_metric:
            yield warn(code, f"the unit of EPSG:{crs.epsg} is the {crs.unit}, {wish}")
        for keyed in (one for one in units_in_keys(raster) if one.unit not in SI_LENGTHS):
            yield warn(code, f"{keyed}, {wish}", keyed.offset)


@SYSTEMS.rule("INSPIRE-EL-A.2.4", clause="A.2.4")
def grid(found: Location) -> Checks:
    """The grid is a rectified one in a permitted CRS, and not the equal-area grid."""
    yield from rasters.rectified_grid(found, with_heights=True)
