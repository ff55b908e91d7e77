"""Security markings and copyright. The output says at least what any part of the input says."""

import re
from contextlib import suppress
from dataclasses import dataclass

from lxml import etree

from gmljp2_conformance.repair.attempt import Attempt
from gmljp2_conformance.repair.bands import gdal_sidecar
from gmljp2_conformance.repair.markup import content_key, put, take_out
from gmljp2_conformance.repair.pieces import Assembled, Span
from gmljp2_conformance.repair.request import Refusal
from gmljp2_conformance.repair.security_fields import (
    MOST_SEARCHED,
    XMP_UUID,
    FieldGroup,
    groups_in,
    groups_inside,
)
from gmljp2_reference.boxes.part1 import UUID_SIZE
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.companions import metadata_document
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.io.xml import Element, child, local_name, namespace_of, text_of
from gmljp2_reference.metadata.ipr import CAVEATS, LEVELS, NAMESPACE, RANKS, ipr_boxes, keyword_for
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.read.classification import Markings

UNCLASSIFIED = LEVELS[0]

_COUNTRIES = re.compile(r"[A-Z]{3}(\s*;\s*[A-Z]{3})*;?")
_IN_PROSE = re.compile(rb"\b(?:TOP SECRET|SECRET|CONFIDENTIAL|RESTRICTED)\b")
# ISO 15444-2 Annex N, as far as needed.
_ORDER = (
    *("IPR_NAMES", "IPR_DESCRIPTION", "IPR_DATES", "IPR_EXPLOITATION"),
    *("IPR_TITLE", "IPR_LEGEND", "IPR_CAPTION", "COPYRIGHT"),
    *("IPR_USE_RESTRICTION", "IPR_MGMT_SYS", "IPR_PROTECTION", "IPR_MGMT_TYPE"),
)
_PATHS = {
    "classification": ("IPR_EXPLOITATION", "IPR_USE_RESTRICTION"),
    "authority": ("IPR_EXPLOITATION", "IPR_MGMT_SYS", "IPR_MGMT_TYPE"),
    "releasable_to": ("IPR_EXPLOITATION", "IPR_PROTECTION"),
    "copyright": ("IPR_DESCRIPTION", "COPYRIGHT"),
}


@dataclass
class Marks:
    """What the output is to say, in the words of the IPR box. `classification` is the highest that is stated."""

    classification: str
    authority: str
    releasable_to: str
    copyright: str


def security_fields(attempt: Attempt) -> list[FieldGroup]:
    """Of the file, its .aux.xml, NAME.xml and --metadata. Call it before any of them is edited."""
    found = [*groups_inside(attempt.file), *groups_in(gdal_sidecar(attempt))]
    with Delivery(attempt.file.source, attempt.request.profile) as unaided:
        for delivery in (attempt.delivery, unaided):
            with suppress(NotApplicable, NotChecked):  # the search for records reports it
                document = metadata_document(delivery)
                found += groups_in(document.root if document else None)
    return list(dict.fromkeys(found))


def settle_marks(attempt: Attempt, groups: list[FieldGroup]) -> Marks:
    boxes, facts = ipr_boxes(attempt.delivery), attempt.request.facts
    if unread := next((box.document for box in boxes if box.document.root is None), None):
        raise Refusal(f"the IPR box may hold a marking, but cannot be read: {unread.defects[-1]}")
    roots = [box.document.root for box in boxes if box.document.root is not None]

    def settled(key: str, given: str) -> str:
        found = (text_of(one) for root in roots for one in root.iter(f"{{*}}{_PATHS[key][-1]}"))
        stated = list(filter(None, found))
        for one in (*stated, *(text for group in groups for text in group.stated(key))):
            if given and _words(key, one) != _words(key, given):
                raise Refusal(f"the facts give {key} as {given!r}, but the file says {one!r}, which stays")
        return stated[0] if stated else given or _common_countries(groups, key)

    if controlled := "; ".join(str(group) for group in groups if group.controls):
        if facts.releasable_to:
            raise Refusal(
                "the facts give releasable_to, but the file has caveats that may forbid it: leave it out",
                controlled,
            )
        attempt.notes.append(
            f"the output keeps these caveats, which the IPR box cannot say in full: {controlled}"
        )
    return Marks(
        _classification(attempt, groups),
        settled("authority", facts.authority),
        settled("releasable_to", ";".join(facts.releasable_to)),
        settled("copyright", facts.copyright),
    )


def _common_countries(groups: list[FieldGroup], key: str) -> str:
    """Empty unless they hold for all that is marked: the IPR box must not release more than the fields do."""
    from pycountry import countries

    stated = [text for group in groups for text in group.stated(key)]
    if key == "copyright" or not stated or any(_words(key, one) != _words(key, stated[0]) for one in stated):
        return ""
    if key == "releasable_to" and any(
        group.controls or (group.is_classified and not group.stated(key)) for group in groups
    ):
        return ""
    codes = re.split(r"[\s,;]+", stated[0])
    is_one_if_need_be = key != "authority" or len(codes) == 1
    return ";".join(codes) if is_one_if_need_be and all(countries.get(alpha_3=one) for one in codes) else ""


def _words(key: str, text: str) -> object:
    return (
        text.split() if key == "copyright" else set(text.upper().replace(";", " ").replace(",", " ").split())
    )


def _classification(attempt: Attempt, groups: list[FieldGroup]) -> str:
    request, found = attempt.request, Markings()
    found.read(attempt.delivery)
    if (
        request.options.metadata is not None
    ):  # NAME.xml is then not the metadata, but its marking still counts
        with Delivery(attempt.file.source, request.profile) as unaided:
            found.read(unaided)
    for box in attempt.file.everywhere("uuid"):
        if box.source.read(box.payload_offset, UUID_SIZE) == XMP_UUID:
            with Delivery(BytesSource(box.payload()[UUID_SIZE:]), "esm") as packet:
                found.read(packet)
    summary, given = found.summary(), request.facts.classification
    level, unranked = (summary.level or "", list(summary.unranked)) if summary else ("", [])
    level = max(
        filter(None, (level, *(word for group in groups for word in group.levels))),
        key=RANKS.__getitem__,
        default="",
    )
    _note_words_in_prose(attempt, given or level)
    if summary and summary.unread and attempt.file.tree.complete:  # else it is the output that tells
        attempt.notes.append(f"the file may have a further marking: {summary.unread}")
    for word in (*unranked, given) if request.is_dgiwg else (given,):
        if word and word not in RANKS and word not in request.options.allow_classification:
            raise Refusal(
                f"the marking {word!r} is none of {', '.join((*LEVELS, *CAVEATS))}",
                "if it is in a code list of yours, name it with --allow-classification",
            )
    own = {*unranked, *([given] if given and given not in RANKS else [])}
    classified = {word for word in (level, given) if word in RANKS and word != UNCLASSIFIED}
    if own and (len(own) > 1 or classified or given == UNCLASSIFIED) and (request.is_dgiwg or given):
        words = ", ".join(map(repr, sorted({*own, *classified, given} - {""})))
        raise Refusal(
            f"of the markings {words}, in the file and the facts, we cannot tell the highest",
            "a marking that the file has needs no classification among the facts",
        )
    if given and not own and RANKS[given] < RANKS.get(level, 0):
        raise Refusal(
            f"the facts say {given!r}, but the file is marked {level!r}, and a marking is never lowered"
        )
    return own.pop() if own and (request.is_dgiwg or given) else given or level


def _note_words_in_prose(attempt: Attempt, level: str) -> None:
    """They are no claim."""
    file = attempt.file
    boxes = (box for box in file.root.walk() if box.type in ("xml ", "uuid", "lbl "))
    texts = [box.payload() for box in boxes if box.payload_size <= MOST_SEARCHED]
    if (beside := gdal_sidecar(attempt)) is not None:
        texts.append(etree.tostring(beside))
    for word in {found.decode() for text in texts for found in _IN_PROSE.findall(text)}:
        if is_below(level or UNCLASSIFIED, keyword_for(word)):
            attempt.notes.append(
                f"the word {word} stands in the file or its .aux.xml: see whether it is a marking"
            )


def is_below(word: str, level: str) -> bool:
    """A word that has no rank is above all that have one."""
    return RANKS.get(keyword_for(word), len(RANKS)) < RANKS.get(level, len(RANKS))


def mend_ipr_boxes(attempt: Attempt, marks: Marks) -> Element | None:
    """Edits those that the file has. Returns the content of a new one, if it has none and needs one."""
    roots = [box.document.root for box in ipr_boxes(attempt.delivery) if box.document.root is not None]
    wanted = {key: value for key, value in vars(marks).items() if value}
    if not attempt.request.is_dgiwg and not _is_news(attempt, marks):  # no other profile asks for the box
        wanted = {key: value for key, value in wanted.items() if getattr(attempt.request.facts, key)}
    for root in roots:
        before = content_key(root)
        if attempt.request.is_dgiwg:
            _tidy(root)
        _fill(root, wanted)
        if content_key(root) != before:
            attempt.changes.append(f"mended the IPR box, which now has {_told(root)}")
    if roots or wanted in ({}, {"classification": UNCLASSIFIED}):
        return None
    new = etree.Element(f"{{{NAMESPACE}}}IPR", nsmap={"jp": NAMESPACE})
    _fill(new, wanted)
    attempt.changes.append(f"added an IPR box with {_told(new)}")
    return new


def _is_news(attempt: Attempt, marks: Marks) -> bool:
    """Whether a reader of the input alone, without its neighbours or NITF's fields, would find a lower marking."""
    source, found = attempt.file.source, Markings()
    with Delivery(Assembled(source.name, [Span(source, 0, source.size)]), "jp2") as alone:
        found.read(alone)
    summary = found.summary()
    return RANKS.get(marks.classification, 0) > ((summary and summary.rank) or 0)


def _told(root: Element) -> str:
    found = ((key, text_of(child(root, *path))) for key, path in _PATHS.items())
    return ", ".join(f"{key} {value!r}" for key, value in found if value)


def _tidy(root: Element) -> None:
    """Each field goes to its path in DGIWG's Table C.6, in the form that the table gives it."""
    if local_name(root) != "IPR":
        return
    for key in ("classification", "authority", "releasable_to"):
        for field in list(root.iter(f"{{*}}{_PATHS[key][-1]}")):
            holder, text = _holder(root, _PATHS[key][:-1]), text_of(field)
            field.tag = f"{{{namespace_of(root)}}}{local_name(field)}"
            if field.getparent() is not holder:
                put(holder, take_out(field), _ORDER)
            if key == "classification" and text != keyword_for(text):
                field.text = keyword_for(text)
            elif key != "classification" and not _COUNTRIES.fullmatch(text):
                tidy = ";".join(re.split(r"[\s,;]+", text.upper()))
                field.text = tidy if _COUNTRIES.fullmatch(tidy) else field.text


def _fill(root: Element, wanted: dict[str, str]) -> None:
    for key, value in wanted.items():
        fields = list(root.iter(f"{{*}}{_PATHS[key][-1]}"))
        if key == "classification" and any(
            text_of(one) in CAVEATS and text_of(one) != value for one in fields
        ):
            raise Refusal(f"the IPR box has room for one marking, so {value!r} would drop the caveat in it")
        if (not fields and (key, value) != ("classification", UNCLASSIFIED)) or not len(root):
            fields = [_holder(root, _PATHS[key])]
        for field in fields:
            if not text_of(field) or (key == "classification" and is_below(text_of(field), value)):
                field.text = value


def _holder(root: Element, path: tuple[str, ...]) -> Element:
    """Made if need be."""
    element = root
    for name in path:
        tag = f"{{{namespace_of(root)}}}{name}"
        if (found := child(element, name)) is None:
            put(element, found := etree.Element(tag), _ORDER)
        found.tag, element = tag, found
    return element
