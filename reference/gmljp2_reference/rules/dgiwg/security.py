"""Security markings, in the IPR box (C.1.5) and in the metadata (E.3)."""

import re
from functools import cache

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.engine.findings import Checks, fail, held, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.io.xml import Element, local_name, namespace_of, text_of
from gmljp2_reference.metadata.ipr import CAVEATS, LEVELS, NAMESPACE, Ipr, highest, ipr_boxes, keyword_for
from gmljp2_reference.model.records import file_metadata
from gmljp2_reference.outcomes import NotApplicable, NotChecked, each
from gmljp2_reference.results import Finding
from gmljp2_reference.rules.dgiwg.standard import STANDARD, iso_records

SECURITY = RuleSet(STANDARD, jp2_file)

Marking = tuple[Element, str]

_UNCLASSIFIED = LEVELS[0]
_NATO = "NTT"  # the one STANAG 1059 code that the profile itself shows
_PATHS = {
    "IPR_USE_RESTRICTION": "/IPR/IPR_EXPLOITATION",
    "IPR_MGMT_TYPE": "/IPR/IPR_EXPLOITATION/IPR_MGMT_SYS",
    "IPR_PROTECTION": "/IPR/IPR_EXPLOITATION",
}


def _readable_boxes(file: Jp2File) -> tuple[Ipr, ...]:
    boxes = ipr_boxes(file.delivery)
    if any(box.document.root is None for box in boxes):
        raise NotChecked("the IPR box is not well-formed XML")
    if not boxes:
        file.require_complete("an IPR box")
    return boxes


def box_marking(file: Jp2File) -> Marking | None:
    return highest([marking for box in _readable_boxes(file) for marking in box.classifications])


def metadata_marking(file: Jp2File) -> Marking | None:
    """The highest of all records: the box speaks for the whole file (Table C.6)."""
    found = file_metadata(file.delivery)
    if found.may_be_elsewhere:
        raise NotChecked("the metadata is not at hand, or cannot be read")
    markings = (marking for described in found.in_force for marking in described.record.classifications)
    return highest([(element, keyword_for(text)) for element, text in markings])


def is_classified(marking: Marking | None) -> bool:
    return marking is not None and marking[1] != _UNCLASSIFIED


def _missing_from_box(stated: Marking, in_box: Marking | None) -> Finding:
    element, keyword = stated
    has = "the file has no IPR_USE_RESTRICTION" if in_box is None else f"the IPR box says {in_box[1]!r}"
    report = warn if keyword in CAVEATS and in_box is None else fail
    return report("classification-not-in-box", f"the metadata says {keyword!r}, but {has}", element)


def _missing_from_metadata(in_box: Marking, stated: Marking | None) -> Finding:
    has = "has no classification" if stated is None else f"says {stated[1]!r}"
    message = f"the IPR box says {in_box[1]!r}, but the metadata {has}"
    return fail("classification-not-in-metadata", message, (stated or in_box)[0])


@SECURITY.rule("DGIWG-A.3.1.7", clause="A.3.1.7")
def metadata_has_the_classification(file: Jp2File) -> Checks:
    """The metadata records the security classification.

    The test makes no exception for unclassified data, but ESM 7.4 does. So a missing classification fails
    only where the IPR box is classified, and else warns.
    """
    records = iso_records(file.delivery)
    in_box, stated = box_marking(file), metadata_marking(file)
    if in_box is not None and is_classified(in_box) and (stated is None or stated[1] != in_box[1]):
        yield _missing_from_metadata(in_box, stated)
        return
    for record in (described.record for described in records):
        message = "the metadata has no MD_SecurityConstraints with a classification"
        yield bool(record.classifications) or warn("classification-missing", message, record)


@SECURITY.rule("DGIWG-A.3.1.8", clause="A.3.1.8")
def classified_file_has_an_ipr_box(file: Jp2File) -> Checks:
    """A classified file records its classification in the IPR box.

    Table B.2 requires the box only from "restricted" up, C.1.5.1 for every code but "unclassified". Without
    the box, the four keywords between the two warn.
    """
    if is_classified(in_box := box_marking(file)):
        yield held()
    elif (stated := metadata_marking(file)) and is_classified(stated):
        yield _missing_from_box(stated, in_box)
    else:
        raise NotApplicable("nothing marks the file as classified")


@SECURITY.rule("DGIWG-E.3", clause="E.3")
def box_and_metadata_agree(file: Jp2File) -> Checks:
    """The IPR box and the metadata give the same classification.

    With several records, the box has the highest. Releasability is an extension of DMF, and is not compared.
    """
    in_box, stated = box_marking(file), metadata_marking(file)
    if in_box is None and stated is None:
        raise NotApplicable("neither the IPR box nor the metadata has a classification")
    iso_records(file.delivery)
    if stated is not None and is_classified(stated) and (in_box is None or in_box[1] != stated[1]):
        yield _missing_from_box(stated, in_box)
    elif in_box is not None and is_classified(in_box) and not is_classified(stated):
        yield _missing_from_metadata(in_box, stated)
    else:
        yield held()


@SECURITY.rule("DGIWG-C.1.5", clause="C.1.5")
def ipr_box_holds_an_ipr_element(file: Jp2File) -> Checks:
    """The IPR box holds a jp:IPR element, with each field at its path in Table C.6.

    Only the profile's example gives the namespace, so another one warns.
    """
    for box in each(ipr_boxes(file.delivery), "the file has no IPR box"):
        document, root = box.document, box.document.root
        for defect in document.defects:
            yield fail("xml-not-well-formed", f"the IPR box is not well-formed XML: {defect}", document)
        if document.ends_in_nul:
            yield warn("xml-ends-in-nul", "the XML in the IPR box ends in a NUL character", document)
        if root is not None:
            yield from _ipr_structure(box, root)


def _ipr_structure(box: Ipr, root: Element) -> Checks:
    if local_name(root) != "IPR":
        yield fail("ipr-root-differs", f"the root element is {local_name(root)}, expected jp:IPR", root)
    else:
        message = f"jp:IPR is in the namespace {namespace_of(root)!r}, expected {NAMESPACE!r}"
        yield namespace_of(root) == NAMESPACE or warn("ipr-namespace-differs", message, root)
    for field in (*box.restrictions, *box.authorities, *box.releasability):
        name = local_name(field)
        path = "".join(f"/{local_name(ancestor)}" for ancestor in reversed([*field.iterancestors()]))
        yield path == _PATHS[name] or fail(
            "ipr-field-misplaced", f"{name} stands in {path or '/'}, expected {_PATHS[name]}", field
        )
    if len({keyword for _, keyword in box.classifications}) > 1:
        message = "the box gives several classifications, expected the highest alone"
        yield fail("several-classifications", message, box.restrictions[1])


@SECURITY.rule("DGIWG-C.1.5.1", clause="C.1.5.1, Table B.2")
def classification_is_a_keyword(file: Jp2File) -> Checks:
    """IPR_USE_RESTRICTION is a classification keyword.

    Table C.7 has five, Table B.2 has nine, and a note admits any code list. The nine pass; another fails
    unless `--allow-classification` lists it.
    """
    allowed = (*LEVELS, *CAVEATS, *file.delivery.options.allow_classification)
    fields = (field for box in _readable_boxes(file) for field in box.restrictions)
    for field in each(fields, "no IPR box has an IPR_USE_RESTRICTION"):
        meant = keyword_for(keyword := text_of(field))
        expected = repr(meant) if meant in allowed else f"one of {', '.join(allowed)}"
        message = f"IPR_USE_RESTRICTION is {keyword!r}, expected {expected}"
        yield keyword in allowed or fail("classification-unknown", message, field)


@SECURITY.rule("DGIWG-C.1.5.4", clause="C.1.5.2 to C.1.5.4")
def countries_are_trigrams(file: Jp2File) -> Checks:
    """IPR_MGMT_TYPE is a country's trigram, and IPR_PROTECTION a list of them between semicolons.

    STANAG 1059 is not public. ISO 3166-1 alpha-3 codes and NTT pass, other trigrams warn, and the rest fails.
    """
    fields = (field for box in _readable_boxes(file) for field in (*box.authorities, *box.releasability))
    for field in each(fields, "no IPR box names a country"):
        name, text = local_name(field), text_of(field)
        is_list = name == "IPR_PROTECTION"
        expected = "trigrams between semicolons, such as 'SWE;FRA'" if is_list else "a trigram such as 'SWE'"
        for code in map(str.strip, text.removesuffix(";").split(";") if is_list else [text]):
            if not re.fullmatch("[A-Z]{3}", code):
                yield fail("trigram-malformed", f"{name} has {code!r}, expected {expected}", field)
            else:
                message = f"{name} has {code!r}, which is not in ISO 3166-1; it may be in STANAG 1059"
                yield code in _known_trigrams() or warn("trigram-unknown", message, field)


@cache
def _known_trigrams() -> frozenset[str]:
    from pycountry import countries

    return frozenset({_NATO, *(country.alpha_3 for country in countries)})
