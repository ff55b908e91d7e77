"""Clauses 7.4 and 7.5: security classification and intellectual property rights."""

import re

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.engine.findings import Checks, fail, held, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.io.xml import Element, text_of
from gmljp2_reference.metadata.ipr import Ipr, ipr_boxes
from gmljp2_reference.metadata.record import Record, value_of
from gmljp2_reference.model.records import file_metadata
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.rules.dgiwg import security
from gmljp2_reference.rules.esm.standard import STANDARD

MARKINGS = RuleSet(STANDARD, jp2_file)

_LEGAL = "identificationInfo/*/resourceConstraints/MD_LegalConstraints"
_CLAIMS = (
    "copyright",
    "patent",
    "patentPending",
    "trademark",
    "license",
    "intellectualPropertyRights",
    "restricted",
)
_COPYRIGHT = re.compile(r"©|\(c\) *\d|\bcopyright", re.IGNORECASE)
_NO_COPYRIGHT = re.compile(
    r"\b(no|not|free of|free from|without) ((subject to|protected by|under) )?copyright|copyright[- ]free",
    re.IGNORECASE,
)
_NO_LIMITS = re.compile(
    r"no\W*$|no (\w+ ){0,2}(limit|restriction|condition|constraint)|(none|not applicable|unrestricted|public domain)\b",
    re.IGNORECASE,
)


@MARKINGS.rule("ESM-GMLJP2_8", clause="requirement GMLJP2_8")
def classification_is_in_box_and_metadata(file: Jp2File) -> Checks:
    """Classified data has its marking in the IPR box, as DGIWG's profile specifies, and in the metadata.

    Data is classified if either place says so. The box has the form of DGIWG 104(2) C.1.5 in both versions.
    """
    in_box, stated = security.box_marking(file), security.metadata_marking(file)
    if not security.is_classified(in_box) and not security.is_classified(stated):
        raise NotApplicable("nothing marks the data as classified")
    yield from security.box_and_metadata_agree(file)
    if in_box is not None:
        yield from security.ipr_box_holds_an_ipr_element(file)
        yield from security.classification_is_a_keyword(file)


@MARKINGS.rule("ESM-GMLJP2_9", clause="requirement GMLJP2_9")
def copyright_is_in_box_and_metadata(file: Jp2File) -> Checks:
    """A copyright or a restriction of use is stated in the IPR box, and again in the metadata's legal constraints.

    There is one if either place says so. The two statements must share their words; punctuation and case aside, one
    that only shortens the other warns. So does a limitation in free text that claims no right, without a box.
    Words such as "no restrictions" or "not subject to copyright" are no claim.
    """
    boxes = ipr_boxes(file.delivery)
    if any(box.document.root is None for box in boxes):
        raise NotChecked("the IPR box is not well-formed XML")
    records = [described.record for described in file_metadata(file.delivery).in_force]
    claims = [claim for record in records for claim in _claims(record)]
    statements = [element for record in records for element in _statements(record)]
    notices = [notice for box in boxes for notice in _notices(box, statements)]
    if not notices and not claims and not statements:
        raise NotApplicable("nothing claims a copyright or restricts the use")
    if not notices:
        file.require_complete("an IPR box")
        first = (*claims, *statements)[0]
        message = f"the metadata says {value_of(first)!r}, but no IPR box has a notice"
        yield (fail if claims else warn)("notice-not-in-box", message, first)
    for notice in notices:
        yield from _is_duplicated(notice, statements)


def _claims_copyright(element: Element) -> bool:
    return bool(_COPYRIGHT.search(_NO_COPYRIGHT.sub("", text_of(element))))


def _restricts(element: Element) -> bool:
    text = text_of(element)
    is_waiver = _NO_LIMITS.match(text) or _NO_COPYRIGHT.search(text)
    return _claims_copyright(element) or bool(text and not is_waiver)


def _notices(box: Ipr, statements: list[Element]) -> list[Element]:
    """The COPYRIGHT elements of ISO 15444-2 Annex N, else any text that claims one or repeats the metadata's."""
    elements = [] if box.document.root is None else list(box.document.root.iter("{*}*"))
    named = [e for e in elements if str(e.tag).endswith("COPYRIGHT") and _restricts(e)]
    stated = [_words(statement) for statement in statements]
    leaves = (e for e in elements if not len(e) and text_of(e))
    return named or [e for e in leaves if _claims_copyright(e) or _words(e) in stated]


def _statements(record: Record) -> list[Element]:
    found = (e for name in ("useLimitation", "otherConstraints") for e in record.all(f"{_LEGAL}/{name}"))
    return list(filter(_restricts, found))


def _claims(record: Record) -> list[Element]:
    codes = (e for name in ("useConstraints", "accessConstraints") for e in record.all(f"{_LEGAL}/{name}"))
    in_words = list(filter(_claims_copyright, _statements(record)))
    return in_words + [element for element in codes if value_of(element) in _CLAIMS]


def _words(*elements: Element) -> set[str]:
    text = " ".join(map(text_of, elements)).casefold()
    return set(re.findall(r"\w+", text)) - {"copyright", "c"}


def _is_duplicated(notice: Element, statements: list[Element]) -> Checks:
    own, found = _words(notice), f"the IPR box says {text_of(notice)!r}"
    longer = [statement for statement in statements if own < _words(statement)]
    if not statements:
        message = f"{found}, but the metadata's MD_LegalConstraints state nothing"
        yield fail("notice-not-in-metadata", message, notice)
    elif own in map(_words, statements):
        yield held()
    elif longer:
        message = f"{found}, expected the complete statement {text_of(longer[0])!r}"
        yield warn("notice-shortened", message, notice)
    else:
        report = warn if any(set() < _words(statement) < own for statement in statements) else fail
        message = f"{found}, but the metadata {text_of(statements[0])!r}"
        yield own <= _words(*statements) or report("notices-differ", message, statements[0])
