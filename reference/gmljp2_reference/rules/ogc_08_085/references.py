"""Clauses 7.5 and 10: references to reference systems, schemas, boxes and codestreams."""

import re
from collections.abc import Iterator

from gmljp2_reference.engine.findings import Checks, fail, held, not_checked, recoded, warn
from gmljp2_reference.geo.crs import USER_DEFINED, WGS_84_ELLIPSOID, SrsName, crs_named, parse_srs_name
from gmljp2_reference.gml import namespaces
from gmljp2_reference.gml.references import Reference, codestream_named
from gmljp2_reference.io.links import relative_path, target_of
from gmljp2_reference.io.xml import Element, children
from gmljp2_reference.model.gmljp2 import Gmljp2File
from gmljp2_reference.outcomes import each
from gmljp2_reference.rules.ogc_08_085.standard import GML_RULES
from gmljp2_reference.rules.shared import uris
from gmljp2_reference.rules.shared.crs_names import definitions_fit_their_codes
from gmljp2_reference.rules.shared.register import unregistered

_NOT_IN_A_URI = re.compile(r'[\s\\<>"{}|^`\x00-\x1f\x7f]|%(?![0-9A-Fa-f]{2})|#.*#')
_NO_SCHEMAS = "the file embeds no schema"
_LOCATORS = ("xlink:href", "schemaLocation")


@GML_RULES.rule("OGC-08-085-6", clause="requirement 6")
def crs_references_are_ogc_uris(file: Gmljp2File) -> Checks:
    """A CRS that is given by authority and code is an OGC URI.

    The requirement means the http form. A URN warns in version 2.1, since OGC's own test and DGIWG 104(2)
    Table D.9 accept it, and passes in 2.0, whose first edition asked for URNs. Any other URL is taken
    for the location of a definition, and is never fetched. A code that EPSG lacks fails and an unknown
    authority warns, unless DGIWG's own rule for the CRS is in force. Both parts of a compound CRS count. So does a
    code in a referenceFrame, but its spelling only warns, since the clause speaks of the coverage's CRS. A
    definition in the file warns if it claims an EPSG code but has other axes, another unit or another kind.
    """
    for reference in file.references_where(lambda r: r.holder == "srsName", "the GML has no srsName"):
        name = parse_srs_name(reference.uri)
        if name.form == "misspelt":
            message = f"{reference} is no OGC URI, expected {name.accepted('http')!r}"
            yield fail("srs-name-misspelt", message, reference)
        elif name.form == "urn" and file.version != "2.0":
            message = f"{reference} is a URN, but this requirement asks for {name.accepted('http')!r}"
            yield warn("srs-name-is-urn", message, reference)
        else:
            yield held()
        for part in filter(None, (name, name.vertical)):
            yield from _is_registered(part, reference)
    for reference in (r for r in file.references if r.holder == "referenceFrame"):
        yield from recoded("field-", _frame_is_an_ogc_uri(reference))
    yield from definitions_fit_their_codes(file.images)


def _frame_is_an_ogc_uri(reference: Reference) -> Checks:
    name = parse_srs_name(reference.uri)
    if name.code is not None:
        message = f"{reference} is no OGC URI, expected {name.accepted('http')!r}"
        yield name.form in ("http", "urn") or warn("srs-name-misspelt", message, reference)
    if name.epsg not in (None, USER_DEFINED, WGS_84_ELLIPSOID):
        yield from _is_registered(name, reference)


def _is_ellipsoid(name: SrsName) -> bool:
    return name.epsg == WGS_84_ELLIPSOID and "ellipsoid" in name.text


def _is_registered(name: SrsName, reference: Reference) -> Checks:
    if name.authority == "EPSG" and crs_named(name) is None and not _is_ellipsoid(name):
        yield unregistered(name.epsg, str(reference), reference)
    else:
        yield name.authority in (None, "EPSG", "OGC") or warn(
            "authority-unknown",
            f"{reference} names the authority {name.authority!r}, which is not EPSG or OGC",
            reference,
        )


@GML_RULES.rule("OGC-08-085-24", clause="requirement 24")
def references_are_uris(file: Gmljp2File) -> Checks:
    """References are URIs.

    This rule judges their syntax; letters of any script pass, as XML Schema's anyURI allows them. Whether a
    CRS, a unit or a nil reason is named in OGC's namespace is judged by requirements 6, 9 and 11.
    """
    for reference in file.references_where(lambda r: r.holder != "uom", "the GML refers to nothing"):
        flaw = _NOT_IN_A_URI.search(reference.uri)
        yield flaw is None or fail(
            "uri-malformed", f"{reference} is no URI: {flaw[0][-1]!r} must be percent-encoded", reference
        )
    words = file.root.get(namespaces.SCHEMA_LOCATION, "").split()
    message = "xsi:schemaLocation has an odd number of URIs, expected namespace and location pairs"
    yield len(words) % 2 == 0 or fail("schema-location-unpaired", message, file.root)


@GML_RULES.rule("OGC-08-085-25", clause="requirement 25")
def embedded_schemas_have_a_location(file: Gmljp2File) -> Checks:
    """A file that embeds schemas has an xsi:schemaLocation."""
    labels = each(file.packaging.embedded_schemas(), _NO_SCHEMAS)
    has_location = any(reference.holder == "schemaLocation" for reference in file.references)
    message = f"the file embeds the schema {labels[0]!r}, but the GML has no xsi:schemaLocation"
    yield has_location or fail("schema-location-missing", message, file.root)


@GML_RULES.rule("OGC-08-085-26", clause="requirement 26")
def embedded_schemas_resolve(file: Gmljp2File) -> Checks:
    """A processor can locate the embedded schemas.

    The requirement binds readers. Of a file we ask what they need: an embedded schema is one, has the
    namespace that it is listed under, and finds what it imports from other boxes. A relative location that names
    neither a box nor a file beside the image warns.
    """
    schemas = file.packaging.embedded_schemas()
    for label, box in each(schemas.items(), _NO_SCHEMAS):
        root = file.jp2.xml(box).root
        if root is None:
            yield not_checked("box-unreadable", f"the schema {label!r} is not well formed", box)
        else:
            message = f"the box {label!r} holds no XML schema"
            yield root.tag == f"{{{namespaces.XSD}}}schema" or fail("box-not-schema", message, root)
    for label, location, link in _schema_links(file):
        message = f"the schema {label!r} needs {location!r}, which is not in the file"
        if location.startswith("gmljp2:"):
            yield file.target(location) is not None or fail("schema-import-missing", message, link)
        elif (path := relative_path(location)) and path not in file.packaging.labelled:
            is_beside = target_of(location, link) is not None
            yield is_beside or warn("schema-import-missing", f"{message} or beside it", link)
    for reference in (r for r in file.references if r.holder == "schemaLocation" and r.is_internal):
        schema = file.target(reference.uri)
        target = None if schema is None else schema.get("targetNamespace")
        if target is not None:
            message = f"{reference} is listed for {reference.namespace!r}, but defines {target!r}"
            yield target == reference.namespace or fail("schema-namespace-differs", message, reference)


def _schema_links(file: Gmljp2File) -> Iterator[tuple[str, str, Element]]:
    """The label of an embedded schema, a location from which it takes another, and the element that says so."""
    for label, box in file.packaging.embedded_schemas().items():
        for name in ("import", "include", "redefine"):
            for link in children(file.jp2.xml(box).root, name):
                if location := link.get("schemaLocation", "").strip():
                    yield label, location, link


@GML_RULES.rule("OGC-08-085-27", clause="requirement 27")
def external_references_are_http_or_relative(file: Gmljp2File) -> Checks:
    """An external schema or resource is referred to by http, or relative to the file.

    https passes. So does a URN in xlink:href, which names a definition and locates nothing.
    """

    def is_external(reference: Reference) -> bool:
        return reference.holder in _LOCATORS and not (reference.is_internal or reference.uri.startswith("#"))

    for reference in file.references_where(is_external, "the GML refers to nothing outside the file"):
        is_name = reference.scheme == "urn" and reference.holder == "xlink:href"
        is_relative = reference.scheme is None and not reference.uri.startswith(("/", "\\"))
        is_allowed = is_name or is_relative or reference.scheme in ("http", "https")
        yield is_allowed or fail(
            "reference-not-http", f"{reference} is neither an http URL nor relative to the file", reference
        )


@GML_RULES.rule("OGC-08-085-28", clause="requirement 28")
def internal_references_are_well_formed(file: Gmljp2File) -> Checks:
    """An internal reference is gmljp2://TYPE/ID, with the type xml or codestream."""
    yield from uris.uri_syntax(file.references_where(lambda r: r.is_internal, "the GML has no gmljp2 URI"))


@GML_RULES.rule("OGC-08-085-29", clause="requirement 29")
def references_to_boxes_resolve(file: Gmljp2File) -> Checks:
    """Another XML box is referred to in full, by a label and an id that exist.

    A relative location in an embedded schema warns: requirement 27 takes it for a file beside the image, but XML
    Schema resolves it against the schema's own URI, and so finds the box.
    """
    for label, location, link in _schema_links(file):
        if relative_path(location) in file.packaging.labelled:
            message = f"the schema {label!r} names a box as {location!r}, expected 'gmljp2://xml/{location}'"
            yield warn("relative-reference-to-box", message, link)

    def names_a_box(reference: Reference) -> bool:
        return reference.uri.startswith("gmljp2://xml/") or reference.relative_path in file.packaging.labelled

    references = file.references_where(names_a_box, "the GML refers to no other box")
    yield from uris.xml_references_resolve(file, references)
    for reference in references:
        if not reference.is_internal:
            expected = f"gmljp2://xml/{reference.uri}"
            message = f"{reference} means a file beside the image, expected {expected!r} for the box"
            yield fail("relative-reference-to-box", message, reference)


@GML_RULES.rule("OGC-08-085-30", clause="requirement 30")
def references_to_codestreams_resolve(file: Gmljp2File) -> Checks:
    """A codestream is referred to in full, by a number that the file has."""
    references = file.references_where(
        lambda reference: reference.uri.startswith("gmljp2://codestream"), "the GML refers to no codestream"
    )
    for reference in references:
        yield codestream_named(reference.uri) is not None or fail(
            "uri-malformed",
            f"{reference} has no codestream number, expected gmljp2://codestream/NUMBER",
            reference,
        )
    yield from uris.codestream_references_resolve(file, references)
