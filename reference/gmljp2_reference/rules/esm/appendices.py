"""Appendices A.1 to A.3: the file, the ESM coverage document and the metadata agree. The file prevails."""

from dataclasses import replace
from pathlib import PurePath

from gmljp2_reference.delivery import companions
from gmljp2_reference.engine.findings import Checks, fail, not_checked, regraded, warn
from gmljp2_reference.geo.compare import Aspect
from gmljp2_reference.geo.crs import USER_DEFINED
from gmljp2_reference.geo.georeference import Georeference
from gmljp2_reference.geo.register import may_be_newer
from gmljp2_reference.gml.coverage import Coverage
from gmljp2_reference.gml.grid import RECTIFIED
from gmljp2_reference.gml.references import codestream_named
from gmljp2_reference.io.xml import child
from gmljp2_reference.metadata.record import Record, value_of
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.elevation import VERTICAL_SYSTEMS, Surface, holds_elevations
from gmljp2_reference.model.parts import names_file
from gmljp2_reference.model.records import Described
from gmljp2_reference.outcomes import NotApplicable, NotChecked, each
from gmljp2_reference.results import Status
from gmljp2_reference.rules.esm import reference_systems
from gmljp2_reference.rules.esm.standard import NO_COVERAGE_FOR_IT, SURFACES, Surfaces
from gmljp2_reference.rules.shared import grids, range_type
from gmljp2_reference.rules.shared.agreement import agree, record_agrees
from gmljp2_reference.rules.shared.links import missing
from gmljp2_reference.rules.shared.records import bands_fit, unread_records
from gmljp2_reference.rules.shared.register import unregistered

_AXES = ["column", "row"]


def _lacks_its_document(found: Surfaces) -> bool:
    delivery = found[0].file.delivery
    return bool(companions.message(delivery) or companions.coverage_document(delivery)) and not any(
        surface.stated for surface in found
    )


@SURFACES.rule("ESM-APPENDIX-A.1", clause="Appendix A.1")
def header_agrees_with_the_document(found: Surfaces) -> Checks:
    """The image's size, components and precision agree with the ESM coverage document.

    The table takes the height from the first limit and forgets that limits are inclusive; DGIWG's limits prevail,
    columns first. Signed samples have the signed interval, and floats have none. A field without an interval warns.
    The fields may leave out the opacity.
    """
    if _lacks_its_document(found):
        raise NotChecked(NO_COVERAGE_FOR_IT)
    with_documents = ((surface.stated, surface) for surface in found if surface.stated)
    for stated, surface in each(with_documents, "the delivery has no coverage document"):
        yield from grids.limits_fit_image(stated)
        yield from _fields_fit_components(surface, stated)


def _fields_fit_components(surface: Surface, stated: CoverageImage) -> Checks:
    fields, layer = stated.coverage.fields, surface.layer
    opacity = (c for n, c in enumerate(layer.channels or ()) if n in layer.opacity_channels)
    masks = {channel.component for channel in opacity if channel.codestream == stated.codestream}
    components = list(stated.components)
    if len(fields) != len(components):
        components = [component for index, component in enumerate(components) if index not in masks]
    described = range_type.fields_describe(stated.coverage, components, "the number of components")
    yield from regraded(described, {"interval-missing": Status.WARN, "part-elsewhere": Status.WARN})


@SURFACES.rule("ESM-APPENDIX-A.2", clause="Appendix A.2, 7.2")
def version_1_agrees(found: Surfaces) -> Checks:
    """A version 1 file, its ESM coverage document and its metadata agree in every row of the table.

    The rows are read as in Appendix A.3. The file names its axes by gml:axisName. It has no place for the vertical
    CRS, so the metadata must carry that, and a delivery without metadata fails. The metadata's extent is compared
    too, as clause 7.1 asks.
    """
    if found[0].file.version != "1.0":
        raise NotApplicable("the file is not GMLJP2 1.0")
    for surface in found:
        grid = surface.image.coverage.grid
        if grid and grid.axis_labels:
            message = "the file's grid has gml:axisLabels, expected a gml:axisName for each axis"
            yield bool(grid.axis_names) or fail("axis-names-missing", message, grid)
        if not surface.records:
            companions.require_none_withheld(surface.file.delivery)
        message = "no metadata gives the vertical CRS, for which version 1 has no place: add --metadata"
        yield bool(surface.records) or fail("vertical-crs-missing", message)
    yield from _rows(found)


@SURFACES.rule("ESM-APPENDIX-A.3", clause="Appendix A.3, 7.2")
def version_2_agrees(found: Surfaces) -> Checks:
    """A version 2 file, its ESM coverage document and its metadata agree in every row of the table.

    File and document each have the required elements. Positions agree within 1/100 of a post spacing. Axis labels
    that differ warn. The document may name the file or its codestream. The metadata must give both reference
    systems; its bands and grid are compared where given, a resolution within 1% and only in a comparable unit. A corner
    point within 1/10 of a post may only be rounded, and warns. Metadata beside a file that has its own must not
    contradict the file either.
    """
    if found[0].file.version == "1.0":
        raise NotApplicable("the file is GMLJP2 1.0")
    if not _lacks_its_document(found) and not any(surface.stated or surface.records for surface in found):
        raise NotApplicable("the delivery has neither a coverage document nor ISO metadata")
    yield from _rows(found)


def _rows(found: Surfaces) -> Checks:
    if _lacks_its_document(found):
        yield not_checked("coverage-document-unreadable", NO_COVERAGE_FOR_IT)
    yield from unread_records(found[0].file.delivery)
    for surface in found:
        yield from _required_elements(surface.image.coverage)
        if surface.image.coverage.file:
            yield from grids.names_its_codestream(surface.image)
        if stated := surface.stated:
            yield from _required_elements(stated.coverage)
            yield from _grid_rows(surface, stated)
            yield from _file_name_row(surface, stated)
            yield from _range_type_rows(surface, stated)
        yield from _metadata_rows(surface)


def _required_elements(coverage: Coverage) -> Checks:
    if coverage.grid and coverage.grid.kind == RECTIFIED:  # another domain breaks GMLJP2_1
        yield from grids.grid_parts(coverage.grid)
    if (file := coverage.file) is None:
        yield missing(
            coverage.range_set,
            "range-file-missing",
            "the coverage has no gml:rangeSet with a gml:File",
            coverage,
        )
        return
    parts = (file.parameters, file.name_element, file.structure)
    for name, part in zip(("rangeParameters", "fileName", "fileStructure"), parts, strict=True):
        yield part is not None or fail("range-file-part-missing", f"gml:File has no gml:{name}", file)


def _grid_rows(surface: Surface, stated: CoverageImage) -> Checks:
    own = surface.image
    yield reference_systems.envelope_names_its_crs(stated.coverage)
    yield from reference_systems.same_reference_systems(surface, stated)
    yield from reference_systems.unit_labels_fit(stated)
    if stated.coverage.grid is None or own.coverage.grid is None:
        yield not_checked("grid-missing", "the file or the coverage document has no grid to compare", stated)
        return
    for limit, expected in ((stated.grid.low, own.grid.low), (stated.grid.high, own.grid.high)):
        if limit and expected:
            message = f"{limit.name} is '{limit}', but the file's is '{expected}'"
            yield limit.values == expected.values or fail("limits-differ", message, limit)
    if stated.grid.labels and own.grid.labels:
        message = f"the axes are named {stated.grid.labels}, but the file's {own.grid.labels}"
        yield stated.grid.labels == own.grid.labels or warn("axis-labels-differ", message, stated.grid)
    yield from agree(own.georeference, stated.georeference, ["crs", "position"])


def _file_name_row(surface: Surface, stated: CoverageImage) -> Checks:
    file = stated.coverage.file
    if file is None or file.name_element is None or companions.message(surface.file.delivery):
        return  # OGC-09-146-28 judges a message's
    name = PurePath(surface.file.jp2.source.name).name
    is_named = names_file(stated.coverage, name) or codestream_named(file.name) == stated.codestream
    report = warn if file.name.startswith(("http://", "https://")) else fail
    message = f"the coverage document refers to {file.name!r}, expected {name!r}"
    yield is_named or report("file-name-differs", message, file.name_element)


def _range_type_rows(surface: Surface, stated: CoverageImage) -> Checks:
    fields, own = stated.coverage.fields, surface.image.coverage.fields
    if not fields:
        yield range_type.has_fields(stated.coverage)
        return
    bands = surface.bands_by(fields)
    found_count, own_count = (max(1, sum(map(holds_elevations, some))) for some in (fields, own))
    if own:
        message = f"the range type has {found_count} elevation field(s), but the file's {own_count}"
        yield found_count == own_count or fail("band-count-differs", message, stated)
    yield from range_type.same_fields(fields, own)
    for band in bands:
        yield from reference_systems.vertical_crs_is_allowed(surface, band)
        if band.field and band.field.uom is not None:
            yield from reference_systems.vertical_unit_fits(surface, band)
    for field, in_file in surface.paired_fields():
        side = "the coverage document" if field.nil_values else "the file"
        yield bool(field.nil_values) == bool(in_file.nil_values) or fail(
            "nil-value-one-sided", f"only {side} gives the field {field.name!r} a nil value", field
        )


def _metadata_rows(surface: Surface) -> Checks:
    """A record of several surfaces has no one grid to compare. One that is overruled may be silent, but not differ."""
    frames = (band.field.vertical_crs for band in surface.bands if band.field)
    own = replace(surface.image.georeference, vertical=tuple(one for one in frames if one and one.epsg))
    for described in surface.raster.records:
        if not described.overruled:
            yield from _names_both_systems(surface, own, described)
        aspects: list[Aspect] = ["crs", "vertical"]
        if surface.is_alone_in(described):
            yield from _names_both_axes(described.record)
            yield from bands_fit(described.record, surface.raster)
            aspects += ["dimensions", "corner"]
        yield from record_agrees(described, aspects, own)
        is_first = described.coverages[0].element is surface.image.element
        if is_first and (surface.file.version == "1.0" or described.overruled):  # else this is DGIWG-E.2.2
            yield from record_agrees(described, ["extent"])


def _names_both_systems(surface: Surface, own: Georeference, described: Described) -> Checks:
    stated, crs, named = described.georeference, own.crs, own.vertical
    lacks = "the metadata's referenceSystemInfo has no URI or EPSG code for the"
    if crs:
        message = f"{lacks} horizontal CRS, EPSG:{crs.epsg}"
        yield bool(stated.horizontal) or fail("record-without-crs", message, stated.at)
    if stated.vertical:
        is_allowed = any(one.epsg in VERTICAL_SYSTEMS for one in stated.vertical)
        stands_in = surface.file.version == "1.0" and not named
        message = f"the vertical CRS {stated.vertical[0]} is not among those that Appendix A.3 allows"
        yield is_allowed or not stands_in or warn("vertical-crs-not-allowed", message, stated.vertical[0].at)
    elif new := next((one for one in stated.horizontal if may_be_newer(one.epsg)), None):
        yield unregistered(new.epsg, f"the metadata's {new}, which may give the heights,", new.at)
    elif not described.stated.in_words or any(vertical.epsg != USER_DEFINED for vertical in named):
        message = f"{lacks} vertical CRS{f', {named[0]}' if named else ''}"
        yield fail("record-without-vertical-crs", message, stated.at)
    elif not named:
        message = "the metadata names its vertical CRS by no EPSG code"
        yield warn("vertical-crs-in-words", message, described.stated.in_words[0])


def _names_both_axes(record: Record) -> Checks:
    if dimensions := record.all("spatialRepresentationInfo/*/axisDimensionProperties/*"):
        names = list(dict.fromkeys(value_of(child(dimension, "dimensionName")) for dimension in dimensions))
        message = f"the metadata's grid has the dimensions {names}, expected {_AXES}"
        yield set(names) >= set(_AXES) or warn("dimension-names-differ", message, dimensions[0])
