"""Clauses 7.6 to 7.8: units and nil values."""

import re

from gmljp2_reference.engine.findings import Checks, Place, fail, held, warn
from gmljp2_reference.gml.numbers import parse_numbers
from gmljp2_reference.gml.range_type import Field, NilValue
from gmljp2_reference.io.links import HREF
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File
from gmljp2_reference.outcomes import each
from gmljp2_reference.rules.ogc_08_085.standard import GML_RULES
from gmljp2_reference.rules.shared.links import missing

_BY_AUTHORITY = re.compile(
    r"https?://(www\.)?opengis\.net/def/|(?!https?:|gmljp2:)[A-Za-z][\w-]*:", re.IGNORECASE
)
_OGC_NIL = "http://www.opengis.net/def/nil/OGC/0/"
_OGC_NIL_REASONS = (
    "AboveDetectionRange",
    "BelowDetectionRange",
    "inapplicable",
    "missing",
    "template",
    "unknown",
    "withheld",
)
_SPECIAL_NUMBERS = ("NaN", "INF", "-INF")


def _fields(file: Gmljp2File) -> list[Field]:
    return [field for image in file.coverages() for field in image.coverage.fields]


def _ogc_definition(text: str, kind: str, what: str, at: Place) -> Checks:
    """Any other URL locates a definition of the producer's own."""
    expected = f"http://www.opengis.net/def/{kind}/AUTHORITY/VERSION/CODE"
    pattern = rf"http://www\.opengis\.net/def/{kind}/[^/]+/[^/]+/.+"
    if text.startswith(f"urn:ogc:def:{kind}:"):
        yield warn("definition-is-urn", f"{what} {text!r} is a URN, expected the form {expected}", at)
    elif _BY_AUTHORITY.match(text) and not re.fullmatch(pattern, text):
        message = f"{what} {text!r} is no OGC URI, expected the form {expected}"
        yield fail("definition-not-ogc-uri", message, at)
    else:
        yield held()


@GML_RULES.rule("OGC-08-085-8", clause="requirement 8")
def quantities_declare_a_unit(file: Gmljp2File) -> Checks:
    """Values with a unit declare it in swe:uom.

    The requirement's path leaves out swe:field and swe:Quantity; we look where the schema puts the unit.
    """
    quantities = (field for field in _fields(file) if field.kind in ("Quantity", "QuantityRange"))
    for field in each(quantities, "no field is a swe:Quantity"):
        if field.uom is None or not (field.uom.get("code") or field.uom.get(HREF)):
            message = f"the field {field.name!r} has no swe:uom with a code or an xlink:href"
            yield fail("unit-missing", message, field)
        else:
            message = f"the unit of {field.name!r} is 'unknown'; 'unity' is advised where there is none"
            yield field.uom.get("code") != "unknown" or warn("unit-unknown", message, field.uom)


@GML_RULES.rule("OGC-08-085-9", clause="requirement 9")
def unit_references_are_ogc_uris(file: Gmljp2File) -> Checks:
    """A unit that is given by authority and code is an OGC URI.

    A UCUM symbol in `code` passes: the schema forbids a URI there, and the standard itself advises `unity`.
    A URN warns in version 2.1, and passes in 2.0, whose first edition asked for URNs.
    """
    holders = (field.uom for field in _fields(file) if field.uom is not None)
    units = [(uom, text) for uom in holders for text in (uom.get("code"), uom.get(HREF)) if text]
    units += [(found.element, found.uri) for found in file.references if found.holder == "uom"]
    for element, text in each(units, "the GML names no unit"):
        if file.version == "2.0" and text.strip().startswith("urn:ogc:def:uom:"):
            yield held()
        else:
            yield from _ogc_definition(text.strip(), "uom", "the unit", element)


@GML_RULES.rule("OGC-08-085-10", clause="requirement 10")
def nil_values_are_declared_with_a_reason(file: Gmljp2File) -> Checks:
    """Nil values stand in swe:nilValues, each with a reason.

    Only the producer knows whether an image has nil values, so a file that declares none is not judged.
    """
    holders = [
        (image, index, field)
        for image in file.coverages()
        for index, field in enumerate(image.coverage.fields)
        if field.nil_values or field.nil_holder is not None
    ]
    for image, index, field in each(holders, "no field declares a nil value"):
        message = f"swe:nilValues of {field.name!r} holds no swe:nilValue"
        yield bool(field.nil_values) or missing(field.nil_holder, "nil-values-empty", message, field)
        for nil in field.nil_values:
            message = "swe:nilValue is not in swe:nilValues/swe:NilValues of its component"
            yield nil.nested_rightly or fail("nil-value-misplaced", message, nil)
            message = f"the nil value {nil.text!r} has no reason"
            yield bool((nil.reason or "").strip()) or fail("nil-reason-missing", message, nil)
            yield from _nil_is_a_sample(image, index, field, nil)


def _nil_is_a_sample(image: CoverageImage, index: int, field: Field, nil: NilValue) -> Checks:
    if field.kind not in ("Quantity", "Count") or (field.holds_floats and nil.text in _SPECIAL_NUMBERS):
        return
    numbers = parse_numbers(nil.element, nil.text)
    if len(numbers.values) != 1:
        message = f"the nil value {numbers.defect or f'is {nil.text!r}, expected one number'}"
        yield fail("nil-value-not-number", message, nil)
    elif not field.holds_floats and len(image.coverage.fields) <= len(image.components):
        component, value = image.components[index], numbers.values[0]
        is_sample = component.lowest <= value <= component.highest and value.is_integer()
        samples = f"whole numbers from {component.lowest} to {component.highest}"
        message = f"the nil value {nil.text} can mark no sample of {field.name!r}: they are {samples}"
        yield is_sample or fail("nil-value-out-of-range", message, nil)


@GML_RULES.rule("OGC-08-085-11", clause="requirement 11")
def nil_reasons_are_ogc_uris(file: Gmljp2File) -> Checks:
    """A nil reason that is given by authority and code is an OGC URI.

    A bare word names no authority, and clause 7.8 admits GML's own words, so it passes.
    """
    reasons = ((nil, nil.reason.strip()) for field in _fields(file) for nil in field.nil_values if nil.reason)
    for nil, reason in each(reasons, "no nil value has a reason"):
        if reason.startswith("other:"):  # gml:NilReasonType's form for free text
            yield held()
        else:
            yield from _ogc_definition(reason, "nil", "the nil reason", nil)
        if reason.startswith(_OGC_NIL):
            message = f"the nil reason {reason!r} is none of {', '.join(_OGC_NIL_REASONS)}"
            yield reason.removeprefix(_OGC_NIL) in _OGC_NIL_REASONS or warn(
                "nil-reason-unknown", message, nil
            )
