"""Clauses 2 and 6: the coverage instance, inside the file and in a document of its own."""

from gmljp2_reference.delivery import Delivery, companions
from gmljp2_reference.delivery.companions import coverage_and_raster_parts, coverage_document
from gmljp2_reference.engine.findings import Check, Checks, Grades, Place, fail, not_checked, regraded, warn
from gmljp2_reference.gml.coverage import find_coverages
from gmljp2_reference.gml.grid import RECTIFIED
from gmljp2_reference.io.xml import text_of
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.elevation import Surface, surfaces
from gmljp2_reference.outcomes import NotApplicable, each
from gmljp2_reference.rules.esm.reference_systems import envelope_names_its_crs, same_reference_systems
from gmljp2_reference.rules.esm.standard import DELIVERY, NO_COVERAGE_FOR_IT
from gmljp2_reference.rules.esm.values import samples_are_allowed
from gmljp2_reference.rules.shared import coverage_documents, encodings, grids, range_type
from gmljp2_reference.rules.shared.agreement import names_agree
from gmljp2_reference.rules.shared.axis_order import axis_order
from gmljp2_reference.rules.shared.crs_names import definitions_fit_their_codes, names_in_a_document
from gmljp2_reference.rules.shared.envelopes import collections_hold, grid_fits_envelope
from gmljp2_reference.rules.shared.links import missing
from gmljp2_reference.rules.shared.schema_validity import well_formed

_OTHER_TYPES = ("GridCoverage", "ReferenceableGridCoverage", "MultiPointCoverage")
_AXIS_ORDER = ["+2", "+1"]
_LEFT_TO_THE_APPENDICES: Grades = dict.fromkeys(
    ("limits-missing", "axis-label-count", "origin-missing", "part-elsewhere")
)


@DELIVERY.rule("ESM-2", clause="2", needs_schemas=True)
def document_is_a_gmlcov_coverage(delivery: Delivery) -> Checks:
    """A coverage document that is a file of its own passes GMLCOV's class gml-coverage.

    ESM's own application schema is not at hand, so a document in it is not checked against a schema. Inside a
    message, this is OGC-09-146-18.
    """
    document = None if companions.message(delivery) else coverage_document(delivery)
    if document is None:
        raise NotApplicable("no coverage document comes as a file of its own")
    yield from well_formed(document, "the coverage document")
    if document.root is not None:
        found = find_coverages(document.root)
        yield bool(found) or fail(
            "coverage-missing", "the coverage document holds no coverage", document.root
        )
        for coverage in found:
            yield from coverage_documents.gml_coverage_class(coverage, delivery.options)


@DELIVERY.rule("ESM-GMLJP2_1", clause="requirement GMLJP2_1")
def is_a_jpeg_2000_coverage(delivery: Delivery) -> Checks:
    """The coverage follows the rules for JPEG 2000 coverages, in each of ten topics.

    The text of OGC 12-108 is not at hand, so we check the topics as ESM lists them, in the file's GML and in the
    coverage document: ISO 15444; a rectified grid coverage (ESM mentions point coverages, but gives them no
    encoding); the class URI in xlink:role and the MIME type, where they are given; two dimensions; the envelope's
    CRS; axis order; the envelope; the order of the fields; and the range type with its units. An envelope through
    the outer posts passes, and one around the outer cells' edges warns. With `--deep`, each height lies in its
    field's interval.
    In the coverage document, a code that EPSG lacks fails, and an srsName that is no OGC URI warns.
    """
    yield from encodings.follows_iso_15444(delivery)
    found = surfaces(delivery)
    for surface in found:
        yield from _instance(surface, surface.image)
        if surface.stated:
            yield from _instance(surface, surface.stated)
            yield from same_reference_systems(surface, surface.stated)
            yield from names_in_a_document(surface.stated)
            yield from definitions_fit_their_codes([surface.stated])
            yield from range_type.same_fields(surface.stated.coverage.fields, surface.image.coverage.fields)
    part = coverage_and_raster_parts(sent)[1] if (sent := companions.message(delivery)) else None
    if part and part.content_type:
        yield _mime_type(found[0], part.content_type.value, part.content_type)
    document = coverage_document(delivery)
    if document is not None and not any(surface.stated for surface in found):
        yield not_checked("coverage-document-unreadable", NO_COVERAGE_FOR_IT, document)
    for surface in found:
        yield from samples_are_allowed(surface)


def _instance(surface: Surface, image: CoverageImage) -> Checks:
    coverage, grid, envelope = image.coverage, image.coverage.grid, image.coverage.envelope
    if file := coverage.file:
        if (role := encodings.role_of(file)) is not None:
            yield encodings.encoding_named(role) is encodings.JPEG_2000 or fail(
                "role-differs",
                f"xlink:role is {role!r}, expected {encodings.JPEG_2000_CLASS!r}",
                file.parameters,
            )
        if file.mime_type is not None:
            yield _mime_type(surface, encodings.media_type(text_of(file.mime_type)), file.mime_type)
    if image is surface.stated or surface.file.version != "1.0":  # it is a GMLCOV coverage
        yield from _range_type(surface, image)
        yield envelope_names_its_crs(coverage)
    if grid is None or grid.kind != RECTIFIED or coverage.kind.removeprefix("GMLJP2") in _OTHER_TYPES:
        found = f"the coverage is a {coverage.kind} over {f'a {grid.kind}' if grid else 'nothing'}"
        yield missing(
            coverage.domain, "grid-not-rectified", f"{found}, expected a RectifiedGridCoverage", coverage
        )
        return
    yield from regraded(grids.grid_parts(grid), _LEFT_TO_THE_APPENDICES)
    for numbers in (*grid.coordinate_lists(), *((envelope.lower, envelope.upper) if envelope else ())):
        if numbers and not numbers.defect:
            yield (count := len(numbers.values)) == 2 or fail(
                "coordinates-not-two", f"{numbers.name} has {count} coordinates, expected 2", numbers
            )
    if image is surface.stated:  # OGC's rules ask the same of the file
        yield from grids.spans_an_area(grid)
        yield from collections_hold(image)
    yield from axis_order(image)
    if envelope and image.affine:
        yield from names_agree((one for one in image.systems if one.epsg), in_any_order=True)
        yield from grid_fits_envelope(image)
        if envelope.corners and image.affine.fit(envelope.corners, image.crs) == "edges":
            advice = "the envelope runs around the outer cells' edges, expected through the outer posts"
            yield warn("envelope-around-edges", advice, envelope)


def _mime_type(surface: Surface, found: str, at: Place) -> Check:
    jp2, stated = surface.file.jp2, f"the MIME type is {found!r}, expected 'image/jpx'"
    if found == "image/jp2" and (jp2.uses_part2_opacity or len(jp2.codestreams) > 1):
        used = "Part 2 opacity" if jp2.uses_part2_opacity else "several codestreams"
        return fail("media-type-not-jpx", f"{stated}, since the file has {used}", at)
    is_listed = found in encodings.JPEG_2000.mime_types
    return is_listed or fail("media-type-differs", f"{stated} or 'image/jp2'", at)


def _range_type(surface: Surface, image: CoverageImage) -> Checks:
    if not (fields := image.coverage.fields):
        yield range_type.has_fields(image.coverage)
        return
    channels = {n for n, c in enumerate(surface.layer.channels or ()) if c.codestream == image.codestream}
    if channels:
        allowed = [len(channels - surface.layer.opacity_channels)]
        yield from range_type.field_count(image.coverage, len(channels), "the number of components", allowed)
    for band in surface.bands_by(fields):
        if band.field:
            message = f"{band} has no swe:uom with a code or an xlink:href"
            yield bool(band.field.unit_text) or missing(
                band.field.element, "unit-missing", message, band.field
            )


@DELIVERY.rule("ESM-GMLJP2_2", clause="requirement GMLJP2_2")
def sequence_is_linear_by_rows(delivery: Delivery) -> Checks:
    """The grid function's sequence rule is Linear, with the axis order +2 +1.

    That order runs along the rows only if the first grid axis counts rows, but in DGIWG's profile it counts columns.
    We require the words as written, and never transpose samples by them. The coverage document must have the rule;
    without that document, a version 2 file must. One that is present is always judged, and starts at the
    first post.
    """
    instances = []
    for surface in surfaces(delivery):
        stands_alone = surface.file.version != "1.0" and coverage_document(delivery) is None
        if stands_alone or surface.image.coverage.sequence_rule is not None:
            instances.append(surface.image)
        if surface.stated is not None:
            instances.append(surface.stated)
    for image in each(instances, "neither a GMLCOV coverage nor a grid function is at hand"):
        rule = image.coverage.sequence_rule
        if rule is None:
            lacks = "the coverage has no gml:coverageFunction/gml:GridFunction/gml:sequenceRule"
            yield missing(
                image.coverage.function,
                "grid-function-missing",
                f"{lacks}, expected 'Linear' with the axisOrder '+2 +1'",
                image,
            )
            continue
        yield text_of(rule) == "Linear" or fail(
            "sequence-not-linear", f"the sequence rule is {text_of(rule)!r}, expected 'Linear'", rule
        )
        in_gml_3_1 = "+2 +1" if rule.get("order") == "+y+x" else None  # all that it can say
        order = rule.get("axisOrder", in_gml_3_1)
        message = f"axisOrder is {'missing' if order is None else repr(order)}, expected '+2 +1'"
        yield (order or "").split() == _AXIS_ORDER or fail("axis-order-differs", message, rule)
        yield from grids.starts_at_the_first_pixel(image.coverage)
