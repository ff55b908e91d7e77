"""Copyright and restrictions of use, in codes and in words. Words count as certain only in a few set forms."""

import re

from gmljp2_reference.io.xml import Element, text_of
from gmljp2_reference.metadata.record import CONSTRAINTS, Record, value_of

# MD_RestrictionCode, in ISO 19115 and ISO 19115-1.
_RIGHTS = re.compile(
    "copyright|patent(Pending)?|trademark|licen[cs]e(EndUser|Distributor)?|intellectualPropertyRights|restricted",
    re.IGNORECASE,
)
_FREE = re.compile(
    "otherRestrictions|(licen[cs]e)?unrestricted|", re.IGNORECASE
)  # the first points to the words

_NOTICE = re.compile(r"©|(\(c\)|\bcopyright)\W*\d{4}|\ball rights reserved", re.IGNORECASE)
_NO_COPYRIGHT = (
    r"(no|not|free of|free from|without) ((subject to|protected by|under) )?(copyright(ed)?|©)"
    r"|copyright\W+(free|none|(is )?waived)|(in the )?public domain"
)
_NO_LIMITS = (
    r"no|none|not applicable|unrestricted|no (known |use |access )?(limit(ation)?|restriction|condition|constraint)s?"
    r"( appl(y|ies))?( (on|to|for) (public )?(access|use|access and use))?"
)
_WAIVER = re.compile(
    rf"((this|these|the) data(set)? (is|are) )?({_NO_COPYRIGHT}|{_NO_LIMITS})|", re.IGNORECASE
)
_MAY_WAIVE = re.compile(rf"\b({_NO_COPYRIGHT}|waive|expired|CC0|no rights reserved)", re.IGNORECASE)


def is_waiver(element: Element) -> bool:
    """Whether each sentence, as a whole, is a set phrase for "no conditions". Any other may be a ban."""
    return all(_WAIVER.fullmatch(" ".join(part.split())) for part in re.split("[.;,]", text_of(element)))


def may_waive(element: Element) -> bool:
    return bool(_MAY_WAIVE.search(text_of(element)))


def is_notice(element: Element) -> bool:
    """Whether it has the form of a copyright notice, and no word that may take it back."""
    return bool(_NOTICE.search(text_of(element))) and not may_waive(element)


def statements_in(record: Record) -> list[Element]:
    """The words that may restrict the use, in any kind of constraint."""
    return [e for e in _constraints(record, "useLimitation", "otherConstraints") if not is_waiver(e)]


def codes_in(record: Record) -> list[Element]:
    """The codes that may restrict the use."""
    codes = _constraints(record, "useConstraints", "accessConstraints")
    return [element for element in codes if not _FREE.fullmatch(value_of(element))]


def claims_a_right(code: Element) -> bool:
    return bool(_RIGHTS.fullmatch(value_of(code)))


def _constraints(record: Record, *names: str) -> list[Element]:
    return [element for name in names for element in record.all(f"{CONSTRAINTS}/*/{name}")]
