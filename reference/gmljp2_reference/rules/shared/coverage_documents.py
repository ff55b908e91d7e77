"""A coverage document outside the raster: its own soundness, and its agreement with the raster."""

from dataclasses import replace

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.companions import path_is_gml
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.engine.findings import Checks, fail, findings_in, note, regraded, warn
from gmljp2_reference.gml.coverage import Coverage
from gmljp2_reference.gml.namespaces import GMLJP2
from gmljp2_reference.gml.numbers import read_numbers
from gmljp2_reference.gml.references import codestream_named
from gmljp2_reference.io.xml import Element, local_name, namespace_of, text_of
from gmljp2_reference.model import parts
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import embedded_images
from gmljp2_reference.model.raster import Raster
from gmljp2_reference.outcomes import NotApplicable, NotChecked, each
from gmljp2_reference.results import Finding
from gmljp2_reference.rules.shared import envelopes, grids, range_type
from gmljp2_reference.rules.shared.agreement import agree, sources_agree
from gmljp2_reference.rules.shared.encodings import media_type
from gmljp2_reference.rules.shared.links import links_resolve
from gmljp2_reference.rules.shared.schema_validity import gmljp2_entry_points, validity, well_formed
from gmljp2_reference.schemas.validation import schema_for

_INSPIRE = "http://inspire.ec.europa.eu/schemas/"
_INSPIRE_SCHEMAS = {"oi": "Orthoimagery.xsd", "el-cov": "ElevationGridCoverage.xsd"}
_NOT_RECORDS = ("{*}DataChoice", "{*}Vector", "{*}Matrix")
_COORDINATES = ("{*}pos", "{*}posList", "{*}coordinates", "{*}Decimal")


def gml_coverage_class(coverage: Coverage, options: Options) -> Checks:
    """Requirements 1 to 4 and 8 to 14 of OGC 09-146r2. The schema comes last, since it may not be at hand."""
    yield from range_type.is_sound(coverage)
    yield from links_resolve(coverage.domain, coverage.range_set, coverage.function)
    for part in () if coverage.range_type is None else coverage.range_type.iter(*_NOT_RECORDS):
        message = f"the range type has a swe:{local_name(part)}, expected only records and arrays"
        yield fail("range-type-not-record", message, part)
    if grid := coverage.grid:
        yield from grids.domain_suits(coverage.kind, grid)
        yield from grids.coordinate_lists(grid)
    yield from _schema_validity(coverage.element, options)


def _schema_validity(root: Element, options: Options) -> Checks:
    namespace = namespace_of(root)
    name = _INSPIRE_SCHEMAS.get(namespace.removeprefix(_INSPIRE).partition("/")[0])
    if name is None or not namespace.startswith(_INSPIRE):
        yield from validity(schema_for(options, *gmljp2_entry_points(GMLJP2.get(namespace, "2.1"))), root)
    else:
        yield from validity(schema_for(options, f"{namespace}/{name}"), root, {namespace})


def unusable_coverage(delivery: Delivery) -> Finding | None:
    try:
        parts.external_coverages(delivery)
    except parts.UnusableCoverage as reason:
        return fail("coverage-unusable", str(reason), reason.document)
    return None


def coverage_is_readable(raster: Raster) -> Checks:
    """The defects that the parser read past, the domain, and the envelope. Other coordinates only warn."""
    if document := parts.own_coverage_document(raster.delivery):
        yield from well_formed(document, "the coverage GML")
    if raster.external is None:
        return
    coverage = raster.external.coverage
    yield from domain_is_sound(raster.external)
    if document and not path_is_gml(raster.delivery):
        yield from _names_the_raster(coverage, raster.delivery.source.name)
    for holder in coverage.element.iterchildren("{*}domainExtent", "{*}footprint") if document else ():
        for numbers in filter(None, map(read_numbers, holder.iter(*_COORDINATES))):
            yield not numbers.defect or warn(
                "numbers-unreadable", f"the {local_name(holder)} {numbers.defect}", numbers
            )


def domain_is_sound(image: CoverageImage) -> Checks:
    coverage = image.coverage
    yield from links_resolve(coverage.domain, coverage.range_set, coverage.function)
    yield from grids.sound_rectified_grid(coverage)
    yield from envelopes.is_sound(image, coverage.envelope)
    yield from envelopes.collections_hold(image)


def _names_the_raster(coverage: Coverage, name: str) -> Checks:
    """The raster may have been renamed since, so another name warns. A request to a service names no file."""
    if (file := coverage.file) and file.name and "?" not in file.name and codestream_named(file.name) is None:
        message = f"the coverage GML refers to {file.name!r}, which is not the name of this raster"
        yield parts.names_file(coverage, name) or warn("file-name-differs", message, file.name_element)


def raster_keeps_the_domain(raster: Raster) -> Checks:
    """INSPIRE's requirement that a raster's own statement of the domain is consistent with the GML."""
    if raster.format == "inline":
        raise NotApplicable("the range is inline in the GML")
    yield from coverage_is_readable(raster)
    if raster.gap:
        raise NotChecked(raster.gap)
    if raster.external:
        limits = grids.limits_fit_image(raster.external, "the image's width and height")
        yield from regraded(limits, {"limits-one-too-high": None})  # the tables cause that, and warn of it
        if len(raster.georeferences) == 1:
            yield note(
                "raster-not-georeferenced",
                "the raster is not georeferenced, so its position was not compared",
            )
    elif raster.described is None or len(raster.georeferences) == 1:
        raise NotApplicable("there is no coverage GML to compare the raster with")
    yield from domain_agrees(raster)


def domain_agrees(raster: Raster) -> Checks:
    """The raster's own georeferencing against the grid. Where that is not in doubt, gml:boundedBy against it too."""
    checks = list(sources_agree(raster, "GMLJP2", "GeoJP2", "GeoTIFF"))
    if first := raster.external:
        for other in parts.external_coverages(raster.delivery)[1:]:
            if other.file and first.coverage.file and other.file.name == first.coverage.file.name:
                second = replace(first, coverage=other, source="another coverage of the same file")
                checks += agree(first.georeference, second.georeference)
    yield from checks
    if raster.external and not findings_in(checks):
        yield from envelopes.holds_the_centre(raster.external, raster.external.coverage.envelope)


def media_type_is(expected: str, delivery: Delivery) -> Checks:
    files = (image.coverage.file for image in embedded_images(delivery))
    inside = (file.mime_type for file in files if file and file.mime_type is not None)
    declared = [*parts.declared_media_types(delivery), *(("gml:mimeType", text_of(at), at) for at in inside)]
    for name, text, at in each(declared, "the delivery declares no media type"):
        yield media_type(text) == expected or fail(
            "media-type-differs", f"{name} is {text!r}, expected {expected!r}", at
        )
