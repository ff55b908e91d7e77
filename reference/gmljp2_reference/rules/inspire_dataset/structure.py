"""A.1.1 to A.1.5 and TG Requirement 1: the objects against the feature catalogue, without any XSD."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from urllib.parse import quote

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.editions import Edition
from gmljp2_reference.engine.editions import by_edition
from gmljp2_reference.engine.findings import Checks, fail, warn
from gmljp2_reference.gml.coverage import find_coverages
from gmljp2_reference.gml.namespaces import GML_3_2, GMLCOV
from gmljp2_reference.io.links import HREF, Dangling, relative_path, resolve, value_in
from gmljp2_reference.io.source import parts_below
from gmljp2_reference.io.xml import Element, children, local_name, namespace_of, parser_of, text_of
from gmljp2_reference.model.dataset import catalogue, times
from gmljp2_reference.model.dataset.blame import blame
from gmljp2_reference.model.dataset.catalogue import CodeList, Property, Theme
from gmljp2_reference.model.dataset.model import DataSet, data_set
from gmljp2_reference.model.dataset.objects import Instance, is_void, owner_of
from gmljp2_reference.outcomes import each
from gmljp2_reference.results import Finding
from gmljp2_reference.rules.inspire_dataset import good_practice
from gmljp2_reference.rules.inspire_dataset.areas import bounding_boxes_are_sound
from gmljp2_reference.rules.inspire_dataset.rasters import rasters_have_coverages
from gmljp2_reference.rules.inspire_dataset.standard import DELIVERY, OBJECTS, with_objects

_CODE_LIST = re.compile(r"https?://inspire\.ec\.europa\.eu/code[lL]ist/(\w+)/([^/]*)")
_OBSERVATIONS = re.compile(r"http://www\.opengis\.net/om/")


def _is_inspire(element: Element, theme: Theme) -> bool:
    return namespace_of(element) in theme.namespaces or bool(catalogue.BASE.fullmatch(namespace_of(element)))


def _unknown(code: str, element: Element, what: str, names: Iterable[str]) -> Finding:
    name = local_name(element)
    hint = "".join(f": the name is {match}" for match in get_close_matches(name, list(names), n=1))
    return fail(code, f"{name!r} is no {what}{hint}", element)


@DELIVERY.rule("INSPIRE-OI-A.1.1", clause="A.1.1")
def element_names(delivery: Delivery) -> Checks:
    """Every type and property has its name in the application schema.

    Each version of the schema is accepted: oi 3.0 and 4.0, and el-cov 3.0 to 5.0. A data set may extend the
    schema, with names in a namespace of its own. The form of the good practice on coverages fails here alone.
    """
    data = data_set(delivery)
    theme = data.theme
    yield from good_practice.departure(data)
    yield from rasters_have_coverages(delivery)
    for part in data.parts:
        for coverage in find_coverages(part.root):
            message = f"the coverage is a {coverage.kind!r}, expected {theme.prefix}:{theme.coverage}"
            yield coverage.element in data.instance_at or fail("coverage-type-differs", message, coverage)
        for element in part.root.iter(*(f"{{{namespace}}}*" for namespace in theme.namespaces)):
            parent = element.getparent()
            is_known = owner_of(element) is not element or local_name(element) in theme.types
            if not is_known and (parent is None or owner_of(parent) not in data.instance_at):
                yield _unknown("type-unknown", element, f"type of the {theme.name} schema", theme.types)
    message = f"the GML holds no {theme.coverage}"
    yield bool(data.spatial_objects) or fail("coverage-missing", message, data.parts[0].root)
    for instance in data.instances:
        if instance.extension is None:
            yield from _type_name(instance, theme)
        yield from _property_names(instance, theme)


def _type_name(instance: Instance, theme: Theme) -> Checks:
    element, namespace = instance.element, namespace_of(instance.element)
    extends = any(namespace_of(inner) in theme.namespaces for inner in element) and not _is_inspire(
        element, theme
    )
    if instance.kind == catalogue.IDENTIFIER:
        is_base = local_name(element) == instance.kind and bool(catalogue.BASE.fullmatch(namespace))
        message = f"the identifier is {str(element.tag)!r}, expected base:Identifier"
        yield is_base or fail("identifier-type-differs", message, element)
    else:
        fits = namespace in theme.namespaces or (extends and namespace not in (GML_3_2, GMLCOV))
        expected = " or ".join(theme.namespaces)
        message = f"{local_name(element)} is in the namespace {namespace!r}, expected {expected}"
        yield fits or fail("namespace-differs", message, element)


def _property_names(instance: Instance, theme: Theme) -> Checks:
    known = {element: name for name, elements in instance.properties.items() for element in elements}
    for element in instance.holders:
        namespace, is_extension = namespace_of(element), element.getparent() is instance.extension
        if element in known:
            wanted = instance.definition[known[element]].namespace
            own = is_extension or _is_inspire(element, theme) or namespace == namespace_of(instance.element)
            expected = wanted or "that of the INSPIRE schema"
            message = f"{known[element]} is in the namespace {namespace!r}, expected {expected}"
            yield (namespace == wanted if wanted else own) or fail("namespace-differs", message, element)
        elif (
            is_extension
            or _is_inspire(element, theme)
            or (namespace in (GML_3_2, GMLCOV, "") and local_name(element) not in catalogue.OF_ANY_FEATURE)
        ):
            yield _unknown("property-unknown", element, f"property of {instance.kind}", instance.definition)


def _values(data: DataSet) -> Iterator[tuple[Instance, str, Property, Element]]:
    for instance in data.instances:
        for name, definition in instance.definition.items():
            for element in instance.given(name):
                yield instance, name, definition, element


@DELIVERY.rule("INSPIRE-OI-A.1.2", clause="A.1.2")
def value_types(delivery: Delivery) -> Checks:
    """Every attribute and association role has a value of its type.

    An identifier identifies one object, and a period does not end before it begins. A code list's value is an
    xlink:href, but text in el-cov 3.0 and 4.0. An orthoimage's metadata in the model of ISO 19156 is an
    OM_Observation or a type derived from it.
    """
    data = with_objects(delivery)
    for instance, name, definition, element in _values(data):
        if definition.codes and not len(element) and element.getparent() is instance.extension:
            continue  # without the good practice's schemas, neither text nor a link is wrong
        found = _wrong_value(data, definition, element)
        yield found is None or fail("value-type-differs", f"{name} of {instance} {found}", element)
        if name == "metadata" and data.theme is catalogue.ORTHOIMAGERY:
            yield from _observation(element)
    yield from bounding_boxes_are_sound(data)
    seen = set()
    for instance in data.spatial_objects:
        begin, end = map(times.moment_of, times.period_of(instance))
        if begin and end:
            message = f"the phenomenonTime of {instance} ends before it begins"
            yield not end.is_before(begin) or fail(
                "ends-before-beginning", message, instance.first("phenomenonTime")
            )
        if instance.identifier:
            message = f"{instance} shares {instance.identifier} with another object"
            check = (instance.identifier, instance.version) not in seen or fail(
                "identifier-repeated", message, instance.first("inspireId")
            )
            rule_id = f"{data.theme.raster_profile.upper()}-A.1.2"
            yield from blame(delivery).on(instance.element, rule_id, [check])
        seen.add((instance.identifier, instance.version))


def _wrong_value(data: DataSet, definition: Property, element: Element) -> str | None:
    value = value_in(element)
    if definition.kind == "object":
        return _wrong_object(data, definition, element)
    if definition.kind != "any" and len(element) and value is not None:
        is_reference = definition.codes and namespace_of(element) not in definition.codes.as_text
        expected = "a reference" if is_reference else "text"
        return f"holds the element {local_name(value)!r}, expected {expected}"
    return _wrong_code(definition.codes, element) if definition.codes else None


def _wrong_code(codes: CodeList, element: Element) -> str | None:
    reference = element.get(HREF, "").strip()
    listed = _CODE_LIST.fullmatch(reference)
    if namespace_of(element) in codes.as_text:
        return (
            f"refers to {reference[:200]!r}, expected text in this version of the schema"
            if reference
            else None
        )
    if text_of(element):
        return f"is the text {text_of(element)[:60]!r}, expected an xlink:href into the code list"
    if listed and listed[1] not in codes.names:
        return f"is from the code list {listed[1]!r}, expected {codes.names[0]}"
    return None


def _wrong_object(data: DataSet, definition: Property, element: Element) -> str | None:
    reference, value = element.get(HREF, "").strip(), value_in(element)
    expected = " or ".join(name for name in definition.types if name != catalogue.ABSTRACT_MOSAIC)
    if value is None:
        if text_of(element):
            return f"is the text {text_of(element)[:60]!r}, expected a {expected}"
        return _missing_target(data, reference, element) if reference else None
    found = data.instance_at[value].kind if value in data.instance_at else local_name(value)
    if found not in definition.types:
        return f"is a {local_name(value)!r}, expected a {expected}"
    if found == "TimePeriod" and not all(
        children(value, e) or children(value, f"{e}Position") for e in ("begin", "end")
    ):
        return "lacks its beginning or its end"
    return None


def _missing_target(data: DataSet, reference: str, holder: Element) -> str | None:
    """A folder that is judged as one data set has all its files, so a link to another there is to nothing."""
    if isinstance(resolve(reference, holder), Dangling) or reference.startswith("#"):
        return f"refers to {reference!r}, which is not in the document"
    path = relative_path(reference.partition("#")[0], parser_of(holder).path)
    is_absent = path and parts_below(path) and data.links.document(quote(path), "") is None
    return (
        f"refers to {reference!r}, which is not in the folder" if is_absent and data.parts[0].path else None
    )


def _observation(holder: Element) -> Checks:
    """The root of a derived type is in another namespace, with the properties of OM_Observation in it."""
    first = next((e for e in holder.iter("*") if _OBSERVATIONS.match(namespace_of(e))), None)
    name = "" if first is None else local_name(first)
    if name[:1].isupper():
        message = f"the metadata is an om:{name}, expected om:OM_Observation"
        yield name == "OM_Observation" or fail("observation-type-differs", message, first)


@DELIVERY.rule("INSPIRE-OI-A.1.3", clause="A.1.3")
def code_list_values(delivery: Delivery) -> Checks:
    """The sequence rule, and each attribute whose type is a code list, takes a value of its list.

    Orthoimagery's Annex C spells nearestNeighbour, and its feature catalogue nearestneighbor. Annex C is the code
    list, so the other spelling warns. Elevation prints the URI of ElevationPropertyTypeValue without "Value";
    both forms pass.

    The current editions leave the values to INSPIRE's code list register (Article 6), which is not at hand. Our
    lists are those of the guidelines. So under 3.1 another interpolation method of ISO 19123 only warns.
    """
    data = with_objects(delivery)
    yield from by_edition(delivery, lambda edition: _code_list_values(data, edition))


def _code_list_values(data: DataSet, edition: Edition) -> Checks:
    coded = [(element, definition.codes) for _, _, definition, element in _values(data) if definition.codes]
    sequences = ((element, None) for element in data.elements("sequenceRule"))
    for element, codes in each([*coded, *sequences], "no attribute takes a code list's value"):
        if codes is None:
            expected = ", ".join(catalogue.SEQUENCE_TYPES)
            yield text_of(element) in catalogue.SEQUENCE_TYPES or fail(
                "sequence-rule-unknown",
                f"the sequence rule is {text_of(element)[:60]!r}, expected one of {expected}",
                element,
            )
        elif given := element.get(HREF, "").strip() or text_of(element):
            yield from _listed_value(given, codes, element, edition)


def _listed_value(given: str, codes: CodeList, element: Element, edition: Edition) -> Checks:
    name, listed = local_name(element), _CODE_LIST.fullmatch(given)
    value, is_text = listed[2] if listed else given, namespace_of(element) in codes.as_text
    is_interpolation = catalogue.INTERPOLATION_LIST in codes.names
    if is_interpolation and value.lower() == "nearestneighbor":
        message = f"{name} is {value!r}; Annex C spells it nearestNeighbour"
        yield warn("interpolation-misspelt", message, element)
    elif is_interpolation and edition.is_current and value.lower() in catalogue.FURTHER_INTERPOLATION_METHODS:
        message = (
            f"{name} is {value!r}, which our copy of the list lacks: check that INSPIRE's register has it"
        )
        yield warn("code-unverified", message, element)
    elif (given if is_text and not element.get(HREF) else value) not in codes.values:
        code_list = "" if is_text else f"http://inspire.ec.europa.eu/codelist/{codes.names[0]}/ and "
        message = f"{name} is {given[:200]!r}, expected {code_list}one of {', '.join(codes.values)}"
        yield fail("interpolation-unknown" if is_interpolation else "code-not-listed", message, element)
    else:
        message = f"{name} refers to {given!r}, which is the code without its list's URI"
        yield bool(listed) or not element.get(HREF) or warn("code-list-uri-missing", message, element)


@DELIVERY.rule("INSPIRE-OI-A.1.4", clause="A.1.4")
def properties_are_complete(delivery: Delivery) -> Checks:
    """Every mandatory property has a value, or is void where it may be.

    An orthoimage's footprint is voidable, but not in an aggregate or where there are mosaic elements (5.3.2.1.3).

    Under the current editions, Article 4 lets a voidable property without a value be left out. The guidelines'
    multiplicities and the XSDs still ask for it, so that passes here, and fails A.8.1 and A.8.6.
    """
    data = with_objects(delivery)
    yield from by_edition(delivery, lambda edition: _are_present(data, edition))
    for instance in data.instances:
        for name, definition in instance.definition.items():
            for element in instance.properties.get(name, []):
                if is_void(element) and not definition.voidable:
                    message = f"{name} of {instance} is void, but is not voidable"
                    yield fail("void-not-allowed", message, element)
                elif _is_empty(element) and _needs_content(instance, name):
                    message = f"{name} of {instance} is empty: it has no value, and is not void"
                    yield fail("property-empty", message, element)
    for coverage in data.coverages:
        if _needs_a_footprint(coverage) and "footprint" in coverage.properties:
            message = f"the footprint of {coverage} is void, but a mosaic or an aggregate needs one"
            yield bool(coverage.given("footprint")) or fail("footprint-void", message, coverage)


def _are_present(data: DataSet, edition: Edition) -> Checks:
    for instance in data.instances:
        for name, definition in instance.definition.items():
            voidable = definition.voidable and not (name == "footprint" and _needs_a_footprint(instance))
            if definition.least and not (voidable and edition.is_current):
                remedy = ': give a value, or xsi:nil="true"' if voidable else ""
                message = f"{instance} lacks {name}{remedy}"
                yield name in instance.properties or fail("property-missing", message, instance)


def _needs_a_footprint(coverage: Instance) -> bool:
    return bool(coverage.given("mosaicElement") or coverage.contributions)


def _needs_content(instance: Instance, name: str) -> bool:
    """An aggregate has no range values of its own."""
    if name == "rangeSet":
        return not instance.contributions
    return bool(instance.definition[name].least) or instance.definition[name].kind == "object"


def _is_empty(element: Element) -> bool:
    stated = element.get(HREF, "").strip() or element.get("indeterminatePosition")
    return not (len(element) or stated or is_void(element) or text_of(element))


@OBJECTS.rule("INSPIRE-OI-A.1.5", clause="A.1.5")
def no_abstract_types(data: DataSet) -> Checks:
    """The abstract type MosaicElement has no instance."""
    for instance in data.instances:
        message = f"{instance} is of an abstract type, expected {' or '.join(catalogue.MOSAICS)}"
        yield instance.kind != catalogue.ABSTRACT_MOSAIC or fail("type-abstract", message, instance)


@OBJECTS.rule("INSPIRE-OI-TG1", clause="5.1.1, TG Requirement 1")
def multiplicities(data: DataSet) -> Checks:
    """Every attribute and association role occurs as often as the feature catalogue allows."""
    for instance in data.instances:
        for name, definition in instance.definition.items():
            elements = instance.properties.get(name, [])
            count = sum(1 if definition.kind != "object" else max(len(element), 1) for element in elements)
            yield definition.least <= count <= (definition.most or count) or fail(
                "multiplicity-differs",
                f"{instance} has {name} {count} times, expected {definition.multiplicity}",
                elements[-1] if elements else instance,
            )
