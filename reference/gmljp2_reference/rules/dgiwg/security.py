"""Security markings, in the IPR box (C.1.5) and in the metadata (E.3)."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.engine.findings import Checks, fail, held, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.io.xml import Element, local_name, namespace_of, text_of
from gmljp2_reference.metadata.ipr import (
    CAVEATS,
    LEVELS,
    NAMESPACE,
    Ipr,
    Marking,
    highest,
    ipr_boxes,
    keyword_for,
)
from gmljp2_reference.model.markings import stated_markings
from gmljp2_reference.model.records import file_metadata
from gmljp2_reference.outcomes import NotApplicable, NotChecked, each
from gmljp2_reference.results import Finding, Status
from gmljp2_reference.rules.dgiwg.standard import STANDARD, iso_records
from gmljp2_reference.rules.shared.records import unread_constraints, unread_records

SECURITY = RuleSet(STANDARD, jp2_file)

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
    return highest(marking for box in _readable_boxes(file) for marking in box.classifications)


def unread_markings(file: Jp2File) -> list[Finding]:
    """The places where a classification may stand unseen."""
    unmarked = (one.record for one in file_metadata(file.delivery).in_force if not one.record.classifications)
    return unread_records(file.delivery) + [gap for record in unmarked for gap in unread_constraints(record)]


def is_classified(marking: Marking | None) -> bool:
    return _level(marking) != _UNCLASSIFIED


def _level(marking: Marking | None) -> str:
    return marking[1] if marking else _UNCLASSIFIED


def _box_has_the_highest(file: Jp2File, in_box: Marking | None) -> Iterator[Finding]:
    """Table C.6 only advises that the box count the file's other items, such as its records."""
    stated = stated_markings(file.delivery)
    has = "the file has no IPR_USE_RESTRICTION" if in_box is None else f"the IPR box says {in_box[1]!r}"
    data, level = stated.of_data, _level(in_box)
    is_highest = level == _level(highest((in_box, stated.of_file)))
    if level == _level(stated.of_file) or (is_highest and unread_markings(file)):
        return  # the box may have the level of a record that is not at hand
    if data and is_classified(data) and level != data[1]:
        report = warn if data[1] in CAVEATS and in_box is None else fail
        yield report("classification-not-in-box", f"the metadata says {data[1]!r}, but {has}", data[0])
    elif stated.of_file and is_classified(stated.of_file):
        message = f"the embedded metadata is itself marked {stated.of_file[1]!r}, but {has}"
        yield warn("record-classification-not-in-box", message, stated.of_file[0])


def _metadata_has_that_of(file: Jp2File, in_box: Marking | None) -> Iterator[Finding]:
    stated = stated_markings(file.delivery)
    levels = (_UNCLASSIFIED, _level(stated.of_data), _level(stated.of_file))
    if in_box and in_box[1] not in levels and not unread_markings(file):
        has = "has no classification" if stated.of_data is None else f"says {stated.of_data[1]!r}"
        message = f"the IPR box says {in_box[1]!r}, but the metadata {has}"
        yield fail("classification-not-in-metadata", message, (stated.of_data or in_box)[0])


@SECURITY.rule("DGIWG-A.3.1.7", clause="A.3.1.7")
def metadata_has_the_classification(file: Jp2File) -> Checks:
    """The metadata records the security classification.

    The test makes no exception for unclassified data, but ESM 7.4 does. So a missing classification fails
    only where the IPR box is classified, and else warns.
    """
    yield from unread_markings(file)
    records = iso_records(file.delivery)
    if differences := list(_metadata_has_that_of(file, box_marking(file))):
        yield from differences
        return
    for record in (described.record for described in records):
        if record.classifications:
            yield held()
        elif not unread_constraints(record):
            message = "the metadata has no MD_SecurityConstraints with a classification"
            yield warn("classification-missing", message, record)


@SECURITY.rule("DGIWG-A.3.1.8", clause="A.3.1.8")
def classified_file_has_an_ipr_box(file: Jp2File) -> Checks:
    """A classified file records its classification in the IPR box.

    Table B.2 requires the box only from "restricted" up, C.1.5.1 for every code but "unclassified". Without
    the box, the four keywords between the two warn. So does an embedded record that is classified itself.
    """
    if is_classified(in_box := box_marking(file)):
        yield held()
    else:
        checks = (*_box_has_the_highest(file, in_box), *unread_markings(file))
        yield from each(checks, "nothing marks the file as classified")


@SECURITY.rule("DGIWG-E.3", clause="E.3")
def box_and_metadata_agree(file: Jp2File) -> Checks:
    """The IPR box and the metadata give the same classification.

    With several records, the box has the highest. It should also count an embedded record's own classification, in
    metadataConstraints (Table C.6). Releasability is an extension of DMF, and is not compared.
    """
    in_box, stated = box_marking(file), stated_markings(file.delivery)
    yield from unread_markings(file)
    if not (in_box or stated.of_file):
        raise NotApplicable("neither the IPR box nor the metadata has a classification")
    iso_records(file.delivery)
    differences = list(_box_has_the_highest(file, in_box)) + list(_metadata_has_that_of(file, in_box))
    yield min(differences, key=lambda one: one.status != Status.FAIL, default=held())


@SECURITY.rule("DGIWG-C.1.5", clause="C.1.5")
def ipr_box_holds_an_ipr_element(file: Jp2File) -> Checks:
    """The IPR box holds a jp:IPR element, with each field at its path in Table C.6.

    Only the profile's example gives the namespace, so another one warns; but a path is in one namespace throughout.
    Boxes that differ in their classification or releasability warn, since a reader may go by any of them.
    """
    boxes = each(ipr_boxes(file.delivery), "the file has no IPR box")
    yield from _boxes_agree(boxes)
    for box in boxes:
        document, root = box.document, box.document.root
        for defect in document.defects:
            yield fail("xml-not-well-formed", f"the IPR box is not well-formed XML: {defect}", document)
        if document.ends_in_nul:
            yield warn("xml-ends-in-nul", "the XML in the IPR box ends in a NUL character", document)
        if root is not None:
            yield from _ipr_structure(box, root)


def _boxes_agree(boxes: list[Ipr]) -> Checks:
    levels = [(box, marking[1]) for box in boxes if (marking := highest(box.classifications))]
    lists = [(box, ";".join(sorted(set(box.releasable_to)))) for box in boxes if box.releasable_to]
    for stated in (levels, lists):
        for (_, earlier), (box, later) in pairwise(stated):
            message = f"one IPR box says {earlier!r}, and the next {later!r}"
            yield earlier == later or warn("ipr-boxes-differ", message, box.document)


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
        if strays := [e for e in (field, *field.iterancestors()) if namespace_of(e) != namespace_of(root)]:
            found = f"{local_name(strays[-1])} is in the namespace {namespace_of(strays[-1])!r}"
            message = f"{found}, expected that of the root, {namespace_of(root)!r}"
            yield fail("ipr-field-namespace-differs", message, strays[-1])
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
