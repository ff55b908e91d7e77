"""XSD validation that keeps "invalid" apart from "its schema is not at hand"."""

import re
from collections.abc import Collection, Container
from copy import deepcopy
from dataclasses import replace

from lxml import etree

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.engine.findings import Checks, fail, held, not_checked
from gmljp2_reference.gml import namespaces
from gmljp2_reference.gml.dictionary import is_crs_definition
from gmljp2_reference.gml.numbers import decimal_comma_hint
from gmljp2_reference.io.xml import Element, XmlDocument, local_name, namespace_of
from gmljp2_reference.metadata.record import Record, find_records
from gmljp2_reference.model.gmljp2 import Gmljp2File, gmljp2_file
from gmljp2_reference.schemas.mirror import EXTENSIONS, SUPPLEMENT
from gmljp2_reference.schemas.validation import Schema, SchemasUnavailable, schema_for

ISO_19139 = ("http://schemas.opengis.net/iso/19139/20070417/gmx/gmx.xsd", *EXTENSIONS)
_GML_3_1 = "http://schemas.opengis.net/gml/3.1.1/base/gml.xsd"  # holds the GMLJP2 1.0 profile, and more

_MIRRORED = re.compile(
    r"http://www\.opengis\.net/(gml/3\.2|gmljp2/|gmlcov/|swe/2|sensorml/2)|http://www\.isotc211\.org/2005/g(md|co|mx|mi)$"
    r"|http://standards\.iso\.org/iso/19115/-2/gmi/"
)
_UNEXPECTED = re.compile(r"Element '(\{[^}']*\}[^']+)': (?:This element is not expected|No matching global)")
_UNKNOWN_TYPE = re.compile(r"The QName value '\{([^}']*)\}[^']*' of the xsi:type attribute does not resolve")
_NO_NUMBER = re.compile(
    r"'([^']*)' is not a valid value of the \w+ type '[^']*(?:double|decimal|float)", re.I
)
_NAMESPACE = re.compile(r"\{(?:https?|urn):[^}]*\}")
_IN_GML_3_1 = f"{{{namespaces.GML_3_1}}}*"
_RECORD, _TYPE = f"{{{namespaces.GMD}}}MD_Metadata", f"{{{namespaces.XSI}}}type"
_SKIP_NOTHING = {*namespaces.GMLJP2, namespaces.GMLCOV}
_OPEN_PROPERTIES = {"feature", "featureMember", "featureMembers", "metaDataProperty", "rangeParameters"}


def gmljp2_entry_points(version: str) -> tuple[str, ...]:
    if version == "1.0":
        return (_GML_3_1,)
    return (f"http://schemas.opengis.net/gmljp2/{version}/gmljp2.xsd", *ISO_19139)


def well_formed(document: XmlDocument, what: str) -> Checks:
    return (
        fail("xml-not-well-formed", f"{what} is not well formed: {d}", document) for d in document.defects
    )


@model
def _official_schema(delivery: Delivery) -> Schema:
    """That of the file's version of GMLJP2, without any that the file embeds."""
    return schema_for(delivery.options, *gmljp2_entry_points(gmljp2_file(delivery).version))


@model
def _valid_roots(_: Delivery) -> set[Element]:
    """Those that have been found valid by the official schemas alone."""
    return set()


def root_instance_validity(file: Gmljp2File) -> Checks:
    boxes = file.packaging.embedded_schemas()
    embedded = {label: box.payload() for label, box in boxes.items()}
    options, entry_points = file.delivery.options, gmljp2_entry_points(file.version)
    schema = (
        schema_for(options, *entry_points, embedded=embedded) if embedded else _official_schema(file.delivery)
    )
    roots = (file.jp2.xml(box).root for box in boxes.values())
    known = {root.get("targetNamespace", "") for root in roots if root is not None}
    gml = namespaces.GML_3_1 if file.version == "1.0" else namespaces.GML_3_2
    for root in (document.root for document in file.packaging.documents()):
        if root is not None and (root is file.root or (namespace_of(root) == gml and _defines(root))):
            is_valid = not embedded
            for check in validity(schema, root, known | {gml}):
                is_valid &= check is True
                yield check
            if is_valid:
                _valid_roots(file.delivery).add(root)


def record_validity(file: Gmljp2File, record: Element) -> Checks:
    """A record in a valid document was validated with it, since the schemas of GMLJP2 and GMLCOV skip no content."""
    around = list(record.iterancestors())
    is_reached = all(namespace_of(one) in _SKIP_NOTHING and one.get(_TYPE) is None for one in around)
    if record.tag == _RECORD and is_reached and not _valid_roots(file.delivery).isdisjoint(around):
        yield held()
    else:
        yield from validity(_official_schema(file.delivery), record)


def _defines(root: Element) -> bool:
    return local_name(root) == "Dictionary" or is_crs_definition(root)


def validity(schema: Schema, root: Element, also_known: Collection[str] = ()) -> Checks:
    """`also_known` are the namespaces that `schema` holds beyond those of GML 3.2 coverages and ISO 19139.

    A record in GML 3.2.0 is valid by other schemas of the same namespaces, so it is validated apart.
    """
    records = [] if next(root.iter(_IN_GML_3_1), None) is None else find_records(root)
    older = [record.element for record in records if _is_in_gml_3_2_0(record)]
    for record in older:
        try:
            own = schema_for(Options(schemas=schema.mirror), SUPPLEMENT, *EXTENSIONS)
            yield from _validity(own, record, record, {namespaces.GML_3_1})
        except SchemasUnavailable as reason:
            message = f"the record uses GML 3.2.0, and so the ISO 19139 schemas of 2006-05-04, but {reason}"
            yield not_checked("schema-not-at-hand", message, record)
    if root not in older:
        yield from _validity(schema, _without_older_records(root) if older else root, root, also_known)


def _is_in_gml_3_2_0(record: Record) -> bool:
    """GML 3.2.0 kept the namespace of 3.1. What stands in a gco:Record is free, and says nothing of the schemas."""
    found = record.element.iter(_IN_GML_3_1)
    return not record.is_19115_3 and any(next(e.iterancestors("{*}Record"), None) is None for e in found)


def _without_older_records(root: Element) -> Element:
    """A copy in which each is the least that is valid, so that its place is still judged."""
    copy = deepcopy(root)
    for record in filter(_is_in_gml_3_2_0, find_records(copy)):
        del record.element[:]
        for name in ("contact", "dateStamp", "identificationInfo"):
            etree.SubElement(record.element, f"{{{namespaces.GMD}}}{name}")
    return copy


def _validity(schema: Schema, root: Element, place: Element, also_known: Collection[str]) -> Checks:
    if schema.accepts(root):
        yield held()
        return
    errors, excused_lines = list(schema.error_log), set()
    if root.getparent() is not None and schema.validate(deepcopy(root)):
        yield held()  # only its ids clash with those of the document around it
        return
    foreign = {element.tag for element in root.iter("*") if _may_be_foreign(element)}
    for error in errors:
        namespace = _schema_lacking(error.message, foreign, also_known)
        if namespace is not None:
            excused_lines.add(error.line)
            finding = not_checked(
                "schema-not-at-hand", f"no schema for the namespace {namespace!r} is at hand", place
            )
        elif error.line in excused_lines and "type definition is absent" in error.message:
            continue
        else:
            finding = fail("schema-invalid", _plain(error.message), place)
        yield replace(finding, line=error.line or finding.line)


def _schema_lacking(message: str, foreign: Container[object], also_known: Collection[str]) -> str | None:
    """The foreign namespace behind an error, in a place where an application schema may add elements."""
    if unknown_type := _UNKNOWN_TYPE.search(message):
        namespace, may_be_foreign = unknown_type[1], True
    elif unexpected := _UNEXPECTED.match(message):
        namespace = unexpected[1][1:].partition("}")[0]
        may_be_foreign = unexpected[1] in foreign
    else:
        return None
    is_known = namespace in also_known or _MIRRORED.match(namespace)
    return namespace if may_be_foreign and not is_known else None


def _may_be_foreign(element: Element) -> bool:
    parent = element.getparent()
    if parent is None:
        return not local_name(element).startswith("GMLJP2")
    in_record = namespace_of(parent).startswith(namespaces.ISO)
    return in_record or local_name(parent) in _OPEN_PROPERTIES or local_name(parent) == "isoMetadata"


def _plain(message: str) -> str:
    """libxml2 spells out every namespace, which buries the point unless a namespace is the point."""
    unexpected = _UNEXPECTED.match(message)
    name = unexpected[1].partition("}")[2] if unexpected else None
    if name and len(re.findall(rf"\}}{re.escape(name)}\b", message)) > 1:
        return message[:400]
    hint = " (an id is a name without spaces, and is used once)" if message.endswith("'xs:ID'.") else ""
    if number := _NO_NUMBER.search(message):
        hint = decimal_comma_hint(number[1])
    return _NAMESPACE.sub("", message)[:400] + hint
