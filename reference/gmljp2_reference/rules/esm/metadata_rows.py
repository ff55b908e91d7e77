"""The last column of Appendices A.2 and A.3: a metadata record against the file."""

from dataclasses import replace

from gmljp2_reference.engine.findings import Checks, fail, held, warn
from gmljp2_reference.geo.compare import Aspect
from gmljp2_reference.geo.crs import USER_DEFINED
from gmljp2_reference.geo.georeference import Georeference
from gmljp2_reference.io.xml import child
from gmljp2_reference.metadata.record import Record, value_of
from gmljp2_reference.model.elevation import VERTICAL_SYSTEMS, Surface
from gmljp2_reference.model.records import Described
from gmljp2_reference.rules.shared.agreement import record_agrees

_AXES = ["column", "row"]


def records_agree(surface: Surface) -> Checks:
    """A record of several surfaces has no one grid to compare. One that is overruled may be silent, but not differ."""
    frames = (band.field.vertical_crs for band in surface.bands if band.field)
    own = replace(surface.image.georeference, vertical=tuple(one for one in frames if one and one.epsg))
    for described in surface.raster.records:
        if not described.overruled:
            yield from _names_both_systems(surface, own, described)
        aspects: list[Aspect] = ["crs", "vertical"]
        if surface.is_alone_in(described):
            yield from _names_both_axes(described.record)
            aspects += ["dimensions", "corner"]
            if surface.file.version == "1.0":  # for version 2 this is DGIWG-E.2.2
                aspects.append("extent")
        yield from record_agrees(described, aspects, own)


def _names_both_systems(surface: Surface, own: Georeference, described: Described) -> Checks:
    stated, crs, named = described.georeference, own.crs, own.vertical
    lacks = "the metadata's referenceSystemInfo has no URI or EPSG code for the"
    if crs:
        message = f"{lacks} horizontal CRS, EPSG:{crs.epsg}"
        yield bool(stated.horizontal) or fail("record-without-crs", message, stated.at)
    if stated.vertical:
        is_allowed = any(one.epsg in VERTICAL_SYSTEMS for one in stated.vertical)
        if surface.file.version == "1.0" and not named and not is_allowed:
            message = f"the vertical CRS {stated.vertical[0]} is not among those that Appendix A.3 allows"
            yield warn("vertical-crs-not-allowed", message, stated.vertical[0].at)
        else:
            yield held()
    elif not described.stated.in_words or any(vertical.epsg != USER_DEFINED for vertical in named):
        yield fail(
            "record-without-vertical-crs",
            f"{lacks} vertical CRS{f', {named[0]}' if named else ''}",
            stated.at,
        )
    elif not named:
        message = "the metadata names its vertical CRS by no EPSG code"
        yield warn("vertical-crs-in-words", message, described.stated.in_words[0])


def _names_both_axes(record: Record) -> Checks:
    if dimensions := record.all("spatialRepresentationInfo/*/axisDimensionProperties/*"):
        names = list(dict.fromkeys(value_of(child(dimension, "dimensionName")) for dimension in dimensions))
        message = f"the metadata's grid has the dimensions {names}, expected {_AXES}"
        yield set(names) >= set(_AXES) or warn("dimension-names-differ", message, dimensions[0])
