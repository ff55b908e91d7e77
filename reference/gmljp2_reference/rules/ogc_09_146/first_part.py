"""The GML coverage in a message's first part (8.2)."""

import re
from urllib.parse import unquote

from gmljp2_reference.delivery.companions import coverage_and_raster_parts, coverage_document, only_coverage
from gmljp2_reference.engine.findings import Checks, fail, not_checked, warn
from gmljp2_reference.gml.namespaces import GML, GML_3_2, GMLCOV, XLINK
from gmljp2_reference.io.links import HREF
from gmljp2_reference.io.xml import Element, child, local_name, namespace_of, text_of
from gmljp2_reference.outcomes import needed
from gmljp2_reference.rules.ogc_09_146.subject import MESSAGE, Multipart
from gmljp2_reference.rules.shared import encodings
from gmljp2_reference.rules.shared.coverage_documents import gml_coverage_class

_ANY_CLASS = re.compile(r"https?://www\.opengis\.net/spec/\S+/conf/\S+")


@MESSAGE.rule("OGC-09-146-18", clause="requirement 18", needs_schemas=True)
def coverage_passes_gml_coverage(subject: Multipart) -> Checks:
    """The coverage passes the conformance class gml-coverage.

    It is valid against its schema, its range type is a record without values, and its domain fits its type. An
    application schema that is not at hand is not checked. Whether the values fit the domain and the range type is
    left to requirement 33.
    """
    yield from gml_coverage_class(subject.coverage, subject.delivery.options)


@MESSAGE.rule("OGC-09-146-23", clause="requirement 23")
def first_part_is_a_coverage(subject: Multipart) -> Checks:
    """The first part is a GML document whose root is a GMLCOV coverage.

    A root from an application schema counts if it has a GML 3.2 domain and a gmlcov:rangeType.
    """
    first = needed(next(iter(subject.message.parts), None), "the message cannot be divided into its parts")
    if coverage_and_raster_parts(subject.message)[0] is not first:
        message = "the first part is not XML, expected the GML coverage before the range set"
        yield fail("first-part-not-xml", message, first)
        return
    document = needed(coverage_document(subject.delivery), "the first part's transfer encoding is unknown")
    for defect in document.defects:
        yield fail("xml-not-well-formed", f"the first part is not well-formed XML: {defect}", document)
    if (root := document.root) is None:
        return
    coverage = only_coverage(document)
    if coverage is None or coverage.element is not root:
        message = f"the first part's root is {local_name(root)}, expected a coverage"
        yield fail("root-not-coverage", message, root)
    else:
        has_parts = all(
            root.find(tag) is not None for tag in (f"{{{GML_3_2}}}domainSet", f"{{{GMLCOV}}}rangeType")
        )
        is_gmlcov = namespace_of(root) == GMLCOV or (namespace_of(root) not in GML and has_parts)
        message = f"the root {root.tag!r} is not of the type gmlcov:AbstractCoverageType"
        yield is_gmlcov or fail("root-not-gmlcov", message, root)


@MESSAGE.rule("OGC-09-146-24", clause="requirement 24")
def range_set_is_a_file(subject: Multipart) -> Checks:
    """The range set holds a gml:File."""
    coverage = subject.coverage
    content = child(coverage.range_set, "*")
    found, at = ("nothing", coverage) if content is None else (f"a {local_name(content)}", content)
    message = f"the range set holds {found}, expected a gml:File"
    yield coverage.file is not None or fail("range-file-missing", message, at)


def _parameters(subject: Multipart) -> Element:
    return needed(subject.file.parameters, "gml:File has no gml:rangeParameters")


@MESSAGE.rule("OGC-09-146-25", clause="requirement 25")
def role_names_an_encoding(subject: Multipart) -> Checks:
    """The xlink:role of gml:rangeParameters is the conformance class of an OGC encoding standard.

    The classes for JPEG 2000, GMLJP2 and GeoTIFF pass, the last also as the standard's own examples spell it.
    OGC's register is not at hand, so another URL in the form of a class warns.
    """
    file = subject.file
    role = encodings.role_of(file)
    expected = f"expected a conformance class such as {encodings.JPEG_2000_CLASS!r}"
    if role is None:
        message = f"gml:File has no gml:rangeParameters with an xlink:role, {expected}"
        yield fail("role-missing", message, file)
    else:
        report = warn if _ANY_CLASS.fullmatch(role) else fail
        message = f"xlink:role is {role!r}, which names no encoding that we know; {expected}"
        yield encodings.encoding_named(role) is not None or report("role-unknown", message, file.parameters)


@MESSAGE.rule("OGC-09-146-26", clause="requirement 26")
def arcrole_is_file_reference(subject: Multipart) -> Checks:
    """The xlink:arcrole of gml:rangeParameters is "fileReference"."""
    parameters = _parameters(subject)
    arcrole = parameters.get(f"{{{XLINK}}}arcrole")
    found = "missing" if arcrole is None else repr(arcrole)
    message = f"xlink:arcrole is {found}, expected 'fileReference'"
    yield (arcrole or "").strip() == "fileReference" or fail("arcrole-differs", message, parameters)


@MESSAGE.rule("OGC-09-146-27", clause="requirement 27")
def href_repeats_the_reference(subject: Multipart) -> Checks:
    """The xlink:href of gml:rangeParameters is identical to gml:fileReference."""
    parameters, file = _parameters(subject), subject.file
    needed(file.name_element, "gml:File has no gml:fileReference")
    href = parameters.get(HREF)
    is_same = href is not None and href.strip() == file.name
    message = f"xlink:href is {'missing' if href is None else repr(href)}, expected {file.name!r}"
    yield is_same or fail("href-differs", message, parameters)


@MESSAGE.rule("OGC-09-146-28", clause="requirement 28")
def reference_names_the_second_part(subject: Multipart) -> Checks:
    """gml:fileReference is the cid URL of the second part.

    The URL is percent-decoded and the Content-ID loses its brackets (RFC 2392). The standard's first example
    leaves out `cid:`; the requirement's text and its second example prevail.
    """
    file = subject.file
    if file.name_element is None or local_name(file.name_element) != "fileReference":
        yield fail("file-reference-missing", "gml:File has no gml:fileReference", file)
        return
    part = subject.raster_part
    scheme, _, identifier = file.name.partition(":")
    if part.content_id is None:
        yield fail("content-id-missing", f"the second part has no Content-ID for {file.name!r} to name", part)
    else:
        names_it = scheme.lower() == "cid" and unquote(identifier) == part.content_id
        message = f"gml:fileReference is {file.name!r}, expected {f'cid:{part.content_id}'!r}"
        yield names_it or fail("file-reference-differs", message, file.name_element)


@MESSAGE.rule("OGC-09-146-29", clause="requirement 29")
def mime_type_fits_the_role(subject: Multipart) -> Checks:
    """gml:mimeType is a MIME type of the encoding that xlink:role names."""
    file = subject.file
    if file.mime_type is None:
        yield fail("media-type-missing", "gml:File has no gml:mimeType", file)
        return
    encoding, found = encodings.encoding_named(encodings.role_of(file) or ""), text_of(file.mime_type)
    if encoding is None:
        yield not_checked("role-unknown", "xlink:role names no encoding that we know", file)
    else:
        expected = " or ".join(map(repr, encoding.mime_types))
        message = f"gml:mimeType is {found!r}, expected {expected} for {encoding.name}"
        is_listed = encodings.media_type(found) in encoding.mime_types
        yield is_listed or fail("media-type-differs", message, file.mime_type)
