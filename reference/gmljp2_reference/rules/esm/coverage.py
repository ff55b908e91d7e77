"""Clauses 2 and 6: the coverage instance, inside the file and in a document of its own."""

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.companions import coverage_and_raster_parts, coverage_document, message
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.geo.units import unit_text
from gmljp2_reference.gml.coverage import find_coverages
from gmljp2_reference.gml.grid import RECTIFIED
from gmljp2_reference.io.xml import text_of
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.elevation import Surface, surfaces
from gmljp2_reference.outcomes import NotApplicable, each
from gmljp2_reference.rules.esm.reference_systems import same_defined_vertical_crs
from gmljp2_reference.rules.esm.standard import STANDARD
from gmljp2_reference.rules.findings import Place, fail, not_checked, warn
from gmljp2_reference.rules.shared import coverage_documents, encodings
from gmljp2_reference.rules.shared.axis_order import axis_order
from gmljp2_reference.rules.shared.envelopes import grid_fits_envelope

COVERAGE = RuleSet[Delivery](STANDARD, lambda delivery: delivery)

_OTHER_TYPES = ("GridCoverage", "ReferenceableGridCoverage", "MultiPointCoverage")
_AXIS_ORDER = ["+2", "+1"]


@COVERAGE.rule("ESM-2", clause="2", needs_schemas=True)
def document_is_a_gmlcov_coverage(delivery: Delivery) -> Checks:
    """A coverage document that is a file of its own passes GMLCOV's class gml-coverage.

    ESM's own application schema is not at hand, so a document in it is not checked against a schema. Inside a
    message, this is OGC-09-146-18.
    """
    document = None if message(delivery) else coverage_document(delivery)
    if document is None:
        raise NotApplicable("no coverage document comes as a file of its own")
    yield from (fail(f"the coverage document is not well formed: {d}", at=document) for d in document.defects)
    if document.root is not None:
        found = find_coverages(document.root)
        if not found:
            yield fail("the coverage document holds no coverage", at=document.root)
        for coverage in found:
            yield from coverage_documents.gml_coverage_class(coverage, delivery.options)


@COVERAGE.rule("ESM-GMLJP2_1", clause="requirement GMLJP2_1")
def is_a_jpeg_2000_coverage(delivery: Delivery) -> Checks:
    """The coverage follows the rules for JPEG 2000 coverages, in each of ten topics.

    The text of OGC 12-108 is not at hand, so we check the topics as ESM lists them, in the file's GML and in the
    coverage document: ISO 15444; a rectified grid coverage (ESM mentions point coverages, but gives them no
    encoding); the class URI in xlink:role and the MIME type, where they are given; two dimensions; the envelope's
    CRS; axis order; the envelope; the order of the fields; and the range type with its units. An envelope through
    the outer posts passes, and one around the outer cells' edges warns.
    """
    yield from encodings.follows_iso_15444(delivery)
    found = surfaces(delivery)
    for surface in found:
        yield from _instance(surface, surface.image)
        if surface.stated:
            yield from _instance(surface, surface.stated)
            yield from _against_the_file(surface, surface.stated)
    part = coverage_and_raster_parts(sent)[1] if (sent := message(delivery)) else None
    if part and part.content_type:
        yield from _mime_type(found[0], part.content_type.value, part.content_type)
    document = coverage_document(delivery)
    if document is not None and not any(surface.stated for surface in found):
        yield not_checked("the coverage document has no readable coverage for this file", at=document)


def _instance(surface: Surface, image: CoverageImage) -> Checks:
    coverage, grid = image.coverage, image.coverage.grid
    is_gmlcov = image is surface.stated or surface.file.version != "1.0"
    if file := coverage.file:
        role = encodings.role_of(file)
        if role is not None and encodings.encoding_named(role) is not encodings.JPEG_2000:
            yield fail(f"xlink:role is {role!r}, expected {encodings.JPEG_2000_CLASS!r}", at=file.parameters)
        if file.mime_type is not None:
            yield from _mime_type(surface, encodings.media_type(text_of(file.mime_type)), file.mime_type)
    if is_gmlcov:
        yield from _range_type(surface, image)
        if coverage.envelope is None or coverage.envelope.srs_name is None:
            yield fail("the coverage has no gml:boundedBy/gml:Envelope with an srsName", at=coverage)
    if grid is None or grid.kind != RECTIFIED or coverage.kind.removeprefix("GMLJP2") in _OTHER_TYPES:
        domain = f"a {grid.kind}" if grid else "nothing"
        yield fail(
            f"the coverage is a {coverage.kind} over {domain}, expected a RectifiedGridCoverage", at=coverage
        )
        return
    yield from _two_dimensions(image)
    yield from axis_order(image)
    yield from _envelope(image)


def _mime_type(surface: Surface, found: str, at: Place) -> Checks:
    jp2 = surface.file.jp2
    if found not in encodings.JPEG_2000.mime_types:
        yield fail(f"the MIME type is {found!r}, expected 'image/jpx' or 'image/jp2'", at=at)
    elif found == "image/jp2" and (jp2.uses_part2_opacity or len(jp2.codestreams) > 1):
        used = "Part 2 opacity" if jp2.uses_part2_opacity else "several codestreams"
        yield fail(f"the MIME type is 'image/jp2', expected 'image/jpx', since the file has {used}", at=at)


def _two_dimensions(image: CoverageImage) -> Checks:
    grid, envelope = image.grid, image.coverage.envelope
    if (dimension := grid.element.get("dimension", "2")).strip().lstrip("+0") != "2":
        yield fail(f"the grid's dimension is {dimension!r}, expected 2", at=grid)
    if len(grid.offset_vectors) != 2:
        yield fail(f"the grid has {len(grid.offset_vectors)} gml:offsetVector, expected 2", at=grid)
    for numbers in (*grid.coordinate_lists(), *((envelope.lower, envelope.upper) if envelope else ())):
        if numbers and not numbers.defect and len(numbers.values) != 2:
            yield fail(f"{numbers.name} has {len(numbers.values)} coordinates, expected 2", at=numbers)


def _envelope(image: CoverageImage) -> Checks:
    envelope, affine = image.coverage.envelope, image.affine
    if envelope is None or affine is None:
        return
    yield from coverage_documents.same_reference_system(image, image.crs)
    yield from grid_fits_envelope(image)
    if envelope.corners and affine.fit(envelope.corners, image.crs) == "edges":
        yield warn(
            "the envelope runs around the outer cells' edges, expected through the outer posts", at=envelope
        )


def _range_type(surface: Surface, image: CoverageImage) -> Checks:
    fields = image.coverage.fields
    if not fields:
        yield fail("the coverage has no rangeType with a swe:DataRecord of fields", at=image)
        return
    channels = [n for n, c in enumerate(surface.layer.channels or ()) if c.codestream == image.codestream]
    without_opacity = len(set(channels) - surface.layer.opacity_channels)
    if channels and len(fields) not in (len(channels), without_opacity):
        found = f"the range type has {len(fields)} field(s)"
        yield fail(
            f"{found}, but the codestream has {len(channels)} component(s)", at=image.coverage.range_type
        )
    for band in surface.bands_by(fields):
        if band.field and not unit_text(band.field.uom):
            yield fail(f"{band} has no unit of measure", at=band.field)


def _against_the_file(surface: Surface, stated: CoverageImage) -> Checks:
    yield from coverage_documents.same_reference_system(stated, surface.image.crs)
    yield from coverage_documents.same_order(stated.coverage.fields, surface.image.coverage.fields)
    yield from coverage_documents.same_fields(stated.coverage.fields, surface.image.coverage.fields)
    yield from same_defined_vertical_crs(surface)


@COVERAGE.rule("ESM-GMLJP2_2", clause="requirement GMLJP2_2")
def sequence_is_linear_by_rows(delivery: Delivery) -> Checks:
    """The grid function's sequence rule is Linear, with the axis order +2 +1.

    That order runs along the rows only if the first grid axis counts rows, but in DGIWG's profile it counts columns.
    We require the words as written, and never transpose samples by them. The coverage document must have the rule;
    without that document, a version 2 file must. One that is present is always judged.
    """
    instances = [
        image
        for surface in surfaces(delivery)
        for image in (surface.image, surface.stated)
        if image is not None
        and (
            image.coverage.sequence_rule is not None
            or image is surface.stated
            or (surface.file.version != "1.0" and coverage_document(delivery) is None)
        )
    ]
    for image in each(instances, "neither a GMLCOV coverage nor a grid function is at hand"):
        rule = image.coverage.sequence_rule
        if rule is None:
            missing = "the coverage has no gml:coverageFunction/gml:GridFunction/gml:sequenceRule"
            yield fail(f"{missing}, expected 'Linear' with the axisOrder '+2 +1'", at=image)
            continue
        if text_of(rule) != "Linear":
            yield fail(f"the sequence rule is {text_of(rule)!r}, expected 'Linear'", at=rule)
        order = rule.get("axisOrder")
        if order is None and rule.get("order") == "+y+x":  # all that GML 3.1 can say
            continue
        if (order or "").split() != _AXIS_ORDER:
            yield fail(
                f"axisOrder is {'missing' if order is None else repr(order)}, expected '+2 +1'", at=rule
            )
