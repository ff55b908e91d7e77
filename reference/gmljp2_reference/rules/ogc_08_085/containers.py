"""Clause 8: the collection, and where metadata, features, annotations and styles stand in it."""

from gmljp2_reference.engine.findings import Checks, fail, held, warn
from gmljp2_reference.gml import namespaces
from gmljp2_reference.gml.coverage import COLLECTION, COVERAGE_TYPES, Coverage
from gmljp2_reference.io.links import value_in
from gmljp2_reference.io.xml import Element, child, children, local_name, namespace_of, text_of
from gmljp2_reference.metadata.record import find_records
from gmljp2_reference.model.gmljp2 import Gmljp2File
from gmljp2_reference.outcomes import each
from gmljp2_reference.rules.ogc_08_085.standard import GML_RULES, conflict, new_since_2_0
from gmljp2_reference.rules.shared.grids import one_coverage_per_codestream
from gmljp2_reference.rules.shared.links import links_resolve, members_resolve, missing
from gmljp2_reference.rules.shared.range_type import fields_have_components

# The encodings that clause 12 and Annex C give for annotations and for styles.
_ANNOTATIONS = (
    "{http://www.opengis.net/kml/2.2}Placemark",
    "{http://www.opengis.net/xima}*",
    "{http://www.w3.org/2000/svg}svg",
)
_STYLES = ("{*}StyledLayerDescriptor", "{*}FeatureTypeStyle", "{*}CoverageStyle")
_COVERAGES = [f"{{*}}{name}" for name in COVERAGE_TYPES]
_FEATURES = "GMLJP2Features"
# Requirement 12: a path from the collection, the attribute there or else its text, and the value.
_PLACEHOLDERS = (
    ("domainSet", "nilReason", "inapplicable"),
    ("rangeSet/DataBlock/rangeParameters", "nilReason", "inapplicable"),
    ("rangeSet/DataBlock/doubleOrNilReasonTupleList", None, "inapplicable"),
    ("rangeType/DataRecord/field", "name", "Collection"),
)


def own_elements(file: Gmljp2File, name: str) -> list[Element]:
    """The elements of that name in the GMLJP2 namespace."""
    return [own for own in file.root.iter("{*}" + name) if namespace_of(own) in namespaces.GMLJP2]


def _parent_name(element: Element) -> str:
    return next(map(local_name, element.iterancestors()), "the document")


def _holder(element: Element) -> str | None:
    """The nearest GMLJP2 property around an element."""
    own = (around for around in element.iterancestors() if namespace_of(around) in namespaces.GMLJP2)
    return next(map(local_name, own), None)


def _annotations_in(element: Element) -> list[Element]:
    """SVG inside a style is a symbol."""
    return [
        found for found in element.iter(*_ANNOTATIONS) if next(found.iterancestors(*_STYLES), None) is None
    ]


def _owners(file: Gmljp2File) -> list[Element]:
    return list(dict.fromkeys((file.root, *(image.element for image in file.images))))


def root_is_collection(file: Gmljp2File) -> Checks:
    root = file.root
    is_collection = local_name(root) == COLLECTION and namespace_of(root) in namespaces.GMLJP2
    message = f"the root element is {root.tag!r}, expected gmljp2:{COLLECTION} of version 2.0 or 2.1"
    yield is_collection or fail("root-not-collection", message, root)


@GML_RULES.rule("OGC-08-085-4", clause="requirement 4")
def no_metadata_property_on_coverages(file: Gmljp2File) -> Checks:
    """Neither the collection nor a coverage has a gml:metaDataProperty.

    DGIWG 104(2) D.3 asks for that very property, so under that profile it warns.
    """
    for owner in _owners(file):
        if not (holders := children(owner, "metaDataProperty")):
            yield held()
        for holder in holders:
            message = f"{local_name(owner)} has a gml:metaDataProperty, expected gmlcov:metadata"
            yield conflict("metadata-property-used", message, "D.3", holder)


@GML_RULES.rule("OGC-08-085-5", clause="requirement 5")
def shared_features_are_gml_3_2(file: Gmljp2File) -> Checks:
    """Features under GMLJP2Features are GML 3.2.

    Each is in an application namespace, has a GML 3.2 id and uses no older GML. OGC-08-085-XSD holds it to
    its application schema, where the file embeds that.
    """
    holders = (holder for shared in own_elements(file, _FEATURES) for holder in children(shared, "feature"))
    features = (feature for holder in holders for feature in children(holder))
    for feature in each(features, "the file has no shared features"):
        yield from _is_gml_3_2(feature)


def _is_gml_3_2(feature: Element) -> Checks:
    older = next(feature.iter(f"{{{namespaces.GML_3_1}}}*"), None)
    if older is not None or feature.get(f"{{{namespaces.GML_3_1}}}id") is not None:
        message = f"the feature {local_name(feature)} uses the namespace of GML 3.1, expected GML 3.2"
        yield fail("feature-in-gml-3-1", message, feature)
    elif not namespace_of(feature):
        message = f"the feature {local_name(feature)} is in no namespace"
        yield fail("feature-without-namespace", message, feature)
    else:
        yield feature.get(f"{{{namespaces.GML_3_2}}}id") is not None or fail(
            "feature-without-id", f"the feature {local_name(feature)} has no gml:id", feature
        )


@GML_RULES.rule("OGC-08-085-12", clause="requirement 12")
def root_is_a_collection_with_placeholders(file: Gmljp2File) -> Checks:
    """The root is a GMLJP2CoverageCollection whose own domain and range are marked inapplicable."""
    yield from root_is_collection(file)
    root = file.root
    if local_name(root) != COLLECTION:
        return
    for path, attribute, expected in _PLACEHOLDERS:
        element = child(root, *path.split("/"))
        found = element.get(attribute, "").strip() if attribute and element is not None else text_of(element)
        if found == expected:
            yield held()
            continue
        name = f"{path}/@{attribute}" if attribute else path
        message = f"the collection's {name} is {repr(found) if found else 'missing'}, expected {expected!r}"
        yield new_since_2_0(file, "placeholder-differs", message, root)


@GML_RULES.rule("OGC-08-085-13", clause="requirement 13")
def each_codestream_has_a_populated_coverage(file: Gmljp2File) -> Checks:
    """Each codestream has one featureMember with one coverage, whose domain, range and range type are populated.

    The standard does not foresee a codestream that holds only opacity; without a coverage, it warns.
    A part may stand behind a link: in the document (10.6.3), in a labelled box or in a file beside the
    image. A link to nothing, or to the wrong kind of thing, fails. One to a server is not checked.
    A field without a component is not populated. A second coverage in another box warns, or fails if it disagrees.
    """
    for coverage in (image.coverage for image in file.images if image.element is not file.root):
        siblings = coverage.element.itersiblings(*_COVERAGES)
        if coverage.kind not in COVERAGE_TYPES or local_name(coverage.around[0]) != "featureMember":
            message = f"{coverage.kind} is not a GMLJP2 coverage type in a gmljp2:featureMember"
            yield fail("coverage-misplaced", message, coverage)
        else:
            message = "a featureMember holds more than one coverage"
            yield (
                len(coverage.around[0]) < 2
                or next(siblings, None) is None
                or fail("member-with-several-coverages", message, coverage)
            )
        yield from _is_populated(coverage)
    yield from members_resolve(file.root)
    yield from one_coverage_per_codestream(file)


def _is_populated(coverage: Coverage) -> Checks:
    parts = (
        ("gml:domainSet", coverage.domain, coverage.grid, "a grid"),
        ("gml:rangeSet", coverage.range_set, value_in(coverage.range_set) is not None, "a gml:File"),
        ("gmlcov:rangeType", coverage.range_type, coverage.fields, "a swe:field for each band"),
    )
    for name, holder, content, expected in parts:
        yield bool(content) or missing(
            holder,
            "coverage-part-empty",
            f"the coverage's {name} is missing or empty, expected {expected}",
            coverage,
        )
    yield from links_resolve(coverage.domain, coverage.range_set, coverage.function, coverage.range_type)
    yield from fields_have_components(coverage.fields)


@GML_RULES.rule("OGC-08-085-14", clause="requirement 14")
def metadata_is_in_gmlcov_metadata(file: Gmljp2File) -> Checks:
    """Coverage metadata stands in gmlcov:metadata.

    Metadata in gml:metaDataProperty is left to requirement 4. The collection may have its own (clause 7.1).
    """
    holders = [holder for owner in _owners(file) for holder in children(owner, "metadata")]
    records = [record.element for record in find_records(file.root)]
    each(holders + records, "the GML holds no metadata")
    for holder in holders:
        if namespace_of(holder) != namespaces.GMLCOV:
            message = f"the metadata property is {holder.tag!r}, expected gmlcov:metadata"
            yield fail("metadata-not-gmlcov", message, holder)
        else:
            is_filled = bool(text_of(holder)) or any(part.attrib for part in holder.iter())
            yield is_filled or fail("metadata-empty", "gmlcov:metadata is empty", holder)
    for record in records:
        around = {local_name(ancestor) for ancestor in record.iterancestors()}
        message = f"a metadata record stands in {_parent_name(record)}, expected it in gmlcov:metadata"
        if around & {"metadata", "metaDataProperty", "feature", "annotation", "domainSet"}:
            yield held()
        elif "metadataProperty" in around:
            yield conflict("metadata-property-misspelt", message, "D.3", record)
        else:
            yield fail("record-misplaced", message, record)


@GML_RULES.rule("OGC-08-085-15", clause="requirement 15")
def features_are_in_their_containers(file: Gmljp2File) -> Checks:
    """Features stand in GMLJP2Features or in a coverage's gmljp2:feature, and nothing else does."""
    holders, coverages = own_elements(file, "feature"), {image.element for image in file.images}
    members = (member for holder in children(file.root, "featureMember") for member in children(holder))
    strays = [member for member in members if member not in coverages and local_name(member) != _FEATURES]
    each(holders + strays, "the file has no features")
    for stray in strays:
        message = f"{local_name(stray)} stands directly in a featureMember, expected it in {_FEATURES}"
        yield fail("feature-misplaced", message, stray)
    for holder in holders:
        shared = _parent_name(holder) == _FEATURES
        message = f"gmljp2:feature stands in {_parent_name(holder)}, not a coverage or {_FEATURES}"
        yield shared or holder.getparent() in coverages or fail("feature-misplaced", message, holder)
        for feature in children(holder):
            if local_name(feature) in COVERAGE_TYPES:
                message = "gmljp2:feature holds a coverage, expected that in a featureMember"
                yield fail("coverage-as-feature", message, feature)
            elif not shared and not _annotations_in(feature):
                yield from _is_gml_3_2(feature)


@GML_RULES.rule("OGC-08-085-16", clause="requirement 16")
def annotations_are_in_their_container(file: Gmljp2File) -> Checks:
    """Annotations stand in a coverage's gmljp2:annotation.

    The standard fixes no encoding for them. We recognise KML placemarks, XIMA and SVG.
    """
    holders, annotations = own_elements(file, "annotation"), _annotations_in(file.root)
    each(holders + annotations, "the file has no annotations")
    for holder in holders:
        parent = _parent_name(holder)
        message = f"gmljp2:annotation stands in {parent}, expected it in a coverage"
        yield parent in COVERAGE_TYPES or fail("annotation-misplaced", message, holder)
    for annotation in annotations:
        name = _holder(annotation)
        report = warn if name == "extension" else fail  # an extension may hold anything
        message = f"an annotation stands in gmljp2:{name}, expected it in gmljp2:annotation"
        yield name in ("annotation", "style") or report("annotation-misplaced", message, annotation)


@GML_RULES.rule("OGC-08-085-17", clause="requirement 17")
def styles_are_in_their_container(file: Gmljp2File) -> Checks:
    """Separate styles stand in gmljp2:style, of the collection or of a coverage.

    The schema also lets GMLJP2Features have one, so that passes. We recognise SLD and Symbology Encoding.
    """
    holders, styles = own_elements(file, "style"), list(file.root.iter(*_STYLES))
    each(holders + styles, "the file has no styles")
    for holder in holders:
        parent = _parent_name(holder)
        message = f"gmljp2:style stands in {parent}, not the collection or a coverage"
        yield parent in (COLLECTION, _FEATURES, *COVERAGE_TYPES) or fail("style-misplaced", message, holder)
    for style in styles:
        name = _holder(style)
        is_placed = name == "style" or (name in ("feature", "annotation") and _parent_name(style) != name)
        message = f"{local_name(style)} stands in gmljp2:{name}, expected it in gmljp2:style"
        yield is_placed or fail("style-misplaced", message, style)
