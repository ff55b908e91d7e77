"""OGC 05-047r3, GMLJP2 1.0. It numbers no requirements, so the IDs are its clauses."""

import re

from gmljp2_reference.boxes.part2 import GML_FEATURE
from gmljp2_reference.engine.findings import Checks, as_warnings, fail, warn
from gmljp2_reference.engine.rule import RuleSet, in_clause_order
from gmljp2_reference.geo.crs import crs_named, parse_srs_name
from gmljp2_reference.gml.grid import RECTIFIED
from gmljp2_reference.gml.references import Reference
from gmljp2_reference.io.links import HREF
from gmljp2_reference.io.xml import Element, local_name, text_of
from gmljp2_reference.metadata.record import find_records
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File, gmljp2_file, version_1_file, version_1_packaging
from gmljp2_reference.model.packaging import Packaging
from gmljp2_reference.model.records import file_metadata
from gmljp2_reference.outcomes import each
from gmljp2_reference.rules.shared import grids, uris
from gmljp2_reference.rules.shared import packaging as checks
from gmljp2_reference.rules.shared.agreement import names_agree
from gmljp2_reference.rules.shared.axis_order import axis_order
from gmljp2_reference.rules.shared.crs_names import crs_can_place_a_grid, definitions_fit_their_codes
from gmljp2_reference.rules.shared.envelopes import collections_hold, grid_fits_envelope
from gmljp2_reference.rules.shared.links import links_resolve, members_resolve, missing
from gmljp2_reference.rules.shared.records import (
    contradictions,
    file_records,
    links_lead_somewhere,
    properties_lead_somewhere,
)
from gmljp2_reference.rules.shared.register import unregistered
from gmljp2_reference.rules.shared.schema_validity import root_instance_validity

ENCODING = RuleSet("OGC 05-047r3", version_1_file)
PACKAGING = RuleSet("OGC 05-047r3", version_1_packaging)

_MEMBERS = ("featureMember", "featureMembers")
_NO_URN = {"misspelt": (fail, "srs-name-misspelt"), "http": (warn, "srs-name-not-urn")}
_UNIT_URN = re.compile(r"urn:ogc:def:uom:[^:]+:[^:]*:.+")
_UNIT_BY_AUTHORITY = re.compile(r"https?://(www\.)?opengis\.net/def/|(?!https?:|gmljp2:)[A-Za-z][\w-]*:")


@ENCODING.rule("OGC-05-047-7.1", clause="7.1, 7.5")
def collections_are_nested(file: Gmljp2File) -> Checks:
    """The root collection holds one collection for each codestream, which holds one coverage.

    An application schema may give the collections other names, so only the nesting is judged. ESM's path for
    version 1 lacks one level; under that profile such a file warns.
    """
    collections: set[Element] = set()
    for image in file.coverages():
        around = image.coverage.around
        holders = [local_name(element) for element in around[::2]]
        if len(around) == 2 and holders[0] in _MEMBERS:
            message = "the coverage is a member of the root collection, expected a collection of its own between them"
            yield fail("collection-level-missing", f"{message}; only ESM GMLJP2_4 allows it", image)
        elif len(around) != 4 or any(holder not in _MEMBERS for holder in holders):
            message = "the coverage is not a member of a collection that is a member of the root"
            yield fail("coverage-misplaced", message, image)
        else:
            message = "a codestream's collection holds a second coverage"
            yield around[1] not in collections or fail("collection-with-several-coverages", message, image)
        collections.update(around[1:2])


@ENCODING.rule("OGC-05-047-7.2", clause="7.2")
def one_rectified_coverage_per_codestream(file: Gmljp2File) -> Checks:
    """Each codestream has one coverage, on a rectified grid that agrees with it.

    Limits that do not start at 0 warn: GML puts the origin at grid point 0 0, while producers mean the first
    pixel, and we read it as they do. Version 1.0 does not tie the coverage's envelope or a collection's to the grid,
    nor ask that the coverage of a lone codestream name it, so these warn too. Coordinates that contradict the CRS's
    axis order fail, and so does a link to nothing. A second coverage in another box warns, or fails if it disagrees.
    A coverage that the root instance only links to warns too.
    """
    for image in file.images:
        coverage, grid = image.coverage, image.coverage.grid
        yield from links_resolve(coverage.domain, coverage.range_set, coverage.function)
        if coverage.element.getroottree().getroot() is not file.root:
            message = "the root instance only links to the coverage, which 8.3 wants it to contain"
            yield warn("coverage-outside-root-instance", message, image)
        if grid is None or grid.kind != RECTIFIED:
            message = f"the domain is {grid.kind if grid else 'missing'}, expected gml:{RECTIFIED}"
            yield missing(coverage.domain, "grid-not-rectified", message, image)
            continue
        yield from _grid_findings(image)
        naming = grids.names_its_codestream(image)
        yield from naming if len(file.jp2.codestreams) > 1 else as_warnings(naming)
    yield from members_resolve(file.root)
    yield from grids.one_coverage_per_codestream(file)


def _grid_findings(image: CoverageImage) -> Checks:
    grid = image.grid
    yield from grids.grid_parts(grid)
    yield from grids.coordinate_lists(grid)
    yield from grids.spans_an_area(grid)
    yield from grids.grid_function(image.coverage)
    yield from grids.limits_fit_image(image)
    if grid.low and grid.low.pair:
        message = f"gml:low is {grid.low}: a reader that puts the origin at grid point 0 0 shifts the image"
        yield grid.low.pair == (0, 0) or warn("low-not-zero", message, grid.low)
    if image.crs:
        yield from axis_order(image)
    yield from as_warnings(grid_fits_envelope(image))
    yield from collections_hold(image)


@ENCODING.rule("OGC-05-047-7.3", clause="7.3")
def metadata_is_in_metadata_property(file: Gmljp2File) -> Checks:
    """Metadata stands in gml:metaDataProperty, inline or by reference.

    No clause ties an ISO record to the coverage. So one that contradicts its CRS, extent, grid or bands warns, whether
    it is in the GML, in a box or beside the file. So does a link to nothing inside a record.
    """
    yield from properties_lead_somewhere(file_metadata(file.delivery))
    for described in file_records(file.delivery):
        yield from links_lead_somewhere(described.record)
        yield from contradictions(file.delivery, described)
    holders = list(file.root.iter("{*}metaDataProperty"))
    records = [record.element for record in find_records(file.root)]
    each(holders + records, "the GML holds no metadata")
    for holder in holders:
        is_filled = bool(len(holder) or text_of(holder) or holder.get(HREF))
        message = "gml:metaDataProperty has neither content nor an xlink:href"
        yield is_filled or fail("metadata-empty", message, holder)
    for record in records:
        yield next(record.iterancestors("{*}metaDataProperty"), None) is not None or fail(
            "record-misplaced", "a metadata record stands outside gml:metaDataProperty", record
        )


@ENCODING.rule("OGC-05-047-7.4", clause="7.4, 8.4", level="should")
def schemas_have_locations(file: Gmljp2File) -> Checks:
    """xsi:schemaLocation is present, and names the schemas inside the file by gmljp2 URIs.

    Clause 7.4 reads as if every schema had to be embedded, and 8.4 as if only some. Writers refer to OGC's
    published schema by http, which passes; everything else here only warns.
    """
    locations = [reference for reference in file.references if reference.holder == "schemaLocation"]
    yield bool(locations) or warn("schema-location-missing", "the GML has no xsi:schemaLocation", file.root)
    for location in locations:
        if location.relative_path is not None and file.target(location.uri) is None:
            message = f"{location} is relative, and so names a box, but none has that label"
            yield warn("reference-names-no-box", message, location)
        elif location.scheme not in (None, "gmljp2", "http", "https"):
            yield warn("reference-not-http", f"{location} cannot be retrieved by a reader", location)
    if locations:
        is_used = any(location.namespace in file.root.nsmap.values() for location in locations)
        message = f"xsi:schemaLocation is for {locations[0].namespace!r}, which the GML does not use"
        yield is_used or warn("schema-namespace-unused", message, file.root)


@ENCODING.rule("OGC-05-047-7.7", clause="7.7")
def crs_references_are_urns(file: Gmljp2File) -> Checks:
    """A coverage names one CRS, by an OGC URN or by reference to a definition.

    OGC's http form came later than this standard, and INSPIRE asks for it, so it warns. So does a definition that
    contradicts the EPSG code that it claims. A vertical CRS alone fails. A geocentric CRS with two coordinates
    warns, as do a name in words and a compound one that is not a horizontal CRS followed by a vertical one.
    """
    for image in file.coverages():
        message = "the coverage has no srsName"
        yield bool(image.systems) or missing(image.coverage.domain, "srs-name-missing", message, image)
        yield from names_agree(image.systems)
        yield from crs_can_place_a_grid(image)
    yield from definitions_fit_their_codes(file.images)
    for reference in (reference for reference in file.references if reference.holder == "srsName"):
        name = parse_srs_name(reference.uri)
        if name.form in _NO_URN:
            report, code = _NO_URN[name.form]
            yield report(code, f"{reference} is no OGC URN, expected {name.accepted('urn')!r}", reference)
        for part in (part for part in (name, name.vertical) if part and part.epsg is not None):
            yield crs_named(part) is not None or unregistered(part.epsg, str(reference), reference)


@ENCODING.rule("OGC-05-047-7.8", clause="7.8")
def unit_references_are_urns(file: Gmljp2File) -> Checks:
    """A unit that is given by authority and code is an OGC URN.

    The standard's own examples give a CRS's URN and private URNs as units, so any other URN or OGC name only
    warns.
    """
    for reference in file.references_where(lambda r: r.holder == "uom", "the GML names no unit"):
        is_in_form = not _UNIT_BY_AUTHORITY.match(reference.uri) or bool(_UNIT_URN.fullmatch(reference.uri))
        report = warn if reference.uri.startswith(("urn:", "http://www.opengis.net/def/")) else fail
        message = f"{reference} is not of the form urn:ogc:def:uom:AUTHORITY:VERSION:CODE"
        yield is_in_form or report("definition-not-ogc-urn", message, reference)


@ENCODING.rule("OGC-05-047-XSD", clause="XML schema", needs_schemas=True)
def gml_is_schema_valid(file: Gmljp2File) -> Checks:
    """The root instance and the dictionaries are valid against GML 3.1.1.

    The whole of GML 3.1.1 is used, since the standard does not confine a file to its profile schema.
    Embedded schemas take part. Content of an application schema that is not at hand is not checked.
    """
    yield from root_instance_validity(file)


@PACKAGING.rule("OGC-05-047-8.1", clause="8.1")
def xml_boxes_are_labelled(gml: Packaging) -> Checks:
    """Each XML box has a label; 'jp2 ' compatibility and feature 67 are advised."""
    yield from checks.xml_boxes_are_labelled(gml)
    file = gml.file
    if file.file_type:
        yield "jp2 " in file.file_type.compatibility or warn(
            "compatibility-lacks-jp2", "the compatibility list should have 'jp2 '", file.root.first("ftyp")
        )
    features = file.reader_requirements.standard_features if file.reader_requirements else ()
    message = f"a reader requirements box should signal the GML with feature {GML_FEATURE}"
    yield GML_FEATURE in features or warn("gml-not-signalled", message, file.root.first("rreq"))


@PACKAGING.rule("OGC-05-047-8.2", clause="8.2, 8.3")
def outer_box_holds_the_root_instance(gml: Packaging) -> Checks:
    """gml.data holds gml.root-instance, and other boxes with labels of their own."""
    yield from checks.box_structure(gml)
    yield from checks.only_instance_data(gml)
    if gml.outer_boxes:
        yield from checks.inner_labels(gml, checks.inner_boxes(gml))
    yield from checks.unique_labels(gml)


@PACKAGING.rule("OGC-05-047-8.6", clause="8.5, 8.6")
def gmljp2_uris_resolve(gml: Packaging) -> Checks:
    """References inside the file are gmljp2 URIs that resolve.

    A relative xlink:href or srsName names another box. Schema locations are left to clause 7.4.
    """
    file = gmljp2_file(gml.file.delivery)

    def is_inside(reference: Reference) -> bool:
        is_link = reference.holder == "xlink:href" or (reference.holder == "srsName" and "#" in reference.uri)
        return reference.is_internal or (is_link and reference.relative_path is not None)

    references = file.references_where(is_inside, "the GML refers to nothing inside the file")
    yield from uris.uri_syntax(reference for reference in references if reference.is_internal)
    yield from uris.xml_references_resolve(file, references)
    yield from uris.codestream_references_resolve(file, references)


RULES = in_clause_order(ENCODING, PACKAGING)
