"""Clauses 7.4 and 7.5: security classification and intellectual property rights."""

import re

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.engine.findings import Checks, as_warnings, fail, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.io.xml import Element, text_of
from gmljp2_reference.metadata import rights
from gmljp2_reference.metadata.ipr import LEVELS, Ipr, ipr_boxes
from gmljp2_reference.metadata.record import value_of
from gmljp2_reference.model.markings import stated_markings
from gmljp2_reference.model.records import file_metadata
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.rules.dgiwg import security
from gmljp2_reference.rules.esm.standard import STANDARD
from gmljp2_reference.rules.shared.records import unread_constraints, unread_records

MARKINGS = RuleSet(STANDARD, jp2_file)


@MARKINGS.rule("ESM-GMLJP2_8", clause="requirement GMLJP2_8")
def classification_is_in_box_and_metadata(file: Jp2File) -> Checks:
    """Classified data has its marking in the IPR box, as DGIWG's profile specifies, and in the metadata.

    Data is classified if either place says so. The two are compared as in DGIWG 104(2) E.3, and the box has the form
    of C.1.5 in both versions. An embedded record prevails, but clause 7.1 asks that the parts be consistent, so one
    beside the file that gives another classification warns.
    """
    in_box, stated = security.box_marking(file), stated_markings(file.delivery)
    inside = [marking[1] for marking in (stated.of_data, stated.of_file) if marking] or [LEVELS[0]]
    if (beside := stated.overruled) and beside[1] not in inside:
        message = (
            f"the metadata beside the file says {beside[1]!r}, but by the embedded one it is {inside[0]!r}"
        )
        yield warn("overruled-classification-differs", message, beside[0])
    if not security.is_classified(in_box) and not security.is_classified(stated.of_file):
        yield from security.unread_markings(file)
        raise NotApplicable("nothing marks the data as classified")
    yield from security.box_and_metadata_agree(file)
    if in_box is not None:
        yield from security.ipr_box_holds_an_ipr_element(file)
        yield from security.classification_is_a_keyword(file)
        yield from security.countries_are_trigrams(file)


@MARKINGS.rule("ESM-GMLJP2_9", clause="requirement GMLJP2_9")
def copyright_is_in_box_and_metadata(file: Jp2File) -> Checks:
    """A copyright or a restriction of use is stated in the IPR box, and again in the metadata's legal constraints.

    A right is claimed by a restriction code, by jp:COPYRIGHT, or by a notice in its set form, such as "© Agency" or
    "Copyright 2024". Other words may or may not restrict the use, so they only warn, as does a record that is
    overruled. A statement that is no more than "no restrictions" or "not subject to copyright" needs no box. The two
    notices must share their words; punctuation and case aside, one that only shortens the other warns.
    """
    boxes = ipr_boxes(file.delivery)
    if any(box.document.root is None for box in boxes):
        raise NotChecked("the IPR box is not well-formed XML")
    found = file_metadata(file.delivery)
    records = [described.record for described in found.in_force]
    statements = [element for record in records for element in rights.statements_in(record)]
    codes = [element for record in records for element in rights.codes_in(record)]
    beside = [described.record for described in found.external if described.overruled]
    overruled = [e for record in beside for e in (*rights.statements_in(record), *rights.codes_in(record))]
    notices = [notice for box in boxes for notice in _notices(box, statements)]
    gaps = unread_records(file.delivery) + [gap for record in records for gap in unread_constraints(record)]
    if notices:
        for notice in notices:
            checks = list(_is_duplicated(notice, statements))
            is_sure = rights.is_notice(notice) or (_is_named(notice) and not rights.may_waive(notice))
            if gaps and checks != [True]:
                yield from gaps
            else:
                yield from checks if is_sure else as_warnings(checks)
        for claim in filter(rights.is_notice, (*statements, *overruled)):
            message = f"the metadata says {text_of(claim)!r}, which the IPR box does not say in full"
            yield _words(claim) <= _words(*notices) or warn("notice-not-in-box", message, claim)
    elif stated := (*statements, *codes, *overruled):
        file.require_complete("an IPR box")
        claims = (*filter(rights.is_notice, statements), *filter(rights.claims_a_right, codes))
        first = (*claims, *stated)[0]
        message = f"the metadata says {value_of(first)!r}, but no IPR box has a notice"
        yield (fail if claims else warn)("notice-not-in-box", message, first)
    else:
        yield from unread_records(file.delivery)
        raise NotApplicable("nothing claims a copyright or restricts the use")


def _is_named(element: Element) -> bool:
    return str(element.tag).endswith("COPYRIGHT")


def _notices(box: Ipr, statements: list[Element]) -> list[Element]:
    """The COPYRIGHT elements of ISO 15444-2 Annex N, else any text that speaks of one or repeats the metadata's."""
    root, stated = box.document.root, [_words(statement) for statement in statements]
    elements = [] if root is None else [e for e in root.iter("{*}*") if not rights.is_waiver(e)]
    return list(filter(_is_named, elements)) or [
        e
        for e in elements
        if not len(e) and (rights.is_notice(e) or "copyright" in text_of(e).lower() or _words(e) in stated)
    ]


def _words(*elements: Element) -> set[str]:
    text = " ".join(map(text_of, elements)).casefold()
    return set(re.findall(r"\w+", text)) - {"copyright", "c"}


def _is_duplicated(notice: Element, statements: list[Element]) -> Checks:
    own, found = _words(notice), f"the IPR box says {text_of(notice)!r}"
    longer = [statement for statement in statements if own < _words(statement)]
    if not statements:
        message = f"{found}, but the metadata's MD_LegalConstraints state nothing"
        yield fail("notice-not-in-metadata", message, notice)
    elif same := [statement for statement in statements if _words(statement) == own]:
        is_legal = any(next(e.iterancestors("{*}MD_LegalConstraints"), None) is not None for e in same)
        message = f"{found}, which the metadata repeats only outside MD_LegalConstraints"
        yield is_legal or warn("notice-misplaced", message, same[0])
    elif longer:
        message = f"{found}, expected the complete statement {text_of(longer[0])!r}"
        yield warn("notice-shortened", message, notice)
    else:
        report = warn if any(set() < _words(statement) < own for statement in statements) else fail
        message = f"{found}, but the metadata {text_of(statements[0])!r}"
        yield own <= _words(*statements) or report("notices-differ", message, statements[0])
