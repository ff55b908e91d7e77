"""What Metadata 2.2.1 asks of each element, beyond its presence and its value.

Only the current editions of the themes refer to that guideline, and none of their requirements takes it in, so these
warn. Each check takes the record and the element's occurrences.
"""

import re
from collections import Counter
from collections.abc import Callable
from typing import TypeAlias

from gmljp2_reference.engine.findings import Check, Checks, warn
from gmljp2_reference.geo.crs import epsg_codes_in
from gmljp2_reference.geo.etrs89 import TABLE_2
from gmljp2_reference.io.xml import Element, child, children, local_name, text_of
from gmljp2_reference.metadata import inspire
from gmljp2_reference.metadata.inspire import listed_value, part_of, texts_at, wordings
from gmljp2_reference.metadata.record import Record, value_of
from gmljp2_reference.model.dataset.themes import theme_named
from gmljp2_reference.rules.inspire_dataset.metadata_values import DATE_TYPES

FormCheck: TypeAlias = Callable[[Record, list[Element]], Checks]

_THEMES = "GEMET - INSPIRE themes, version 1.0"
_LIMITATIONS = ("noLimitations", *(f"INSPIRE_Directive_Article13_1{point}" for point in "abcdefgh"))
_CONDITIONS = (None, "noConditionsApply", "conditionsUnknown")
_ANNEX_D_4 = {*TABLE_2, 5715, 5861}
_REGULATION = re.compile(r"1089 ?/ ?2010|2010/1089|32010R1089")
_NIL_REASON = "{http://www.isotc211.org/2005/gco}nilReason"


def _asks(holds: object, requirement: str, wish: str, at: Element | Record) -> Check:
    return bool(holds) or warn("metadata-form-differs", f"Metadata 2.2.1 ({requirement}) asks for {wish}", at)


def language(_: Record, found: list[Element]) -> Checks:
    for holder in found:
        is_coded = any(code.get("codeListValue") for code in children(holder, "LanguageCode"))
        yield _asks(is_coded, "C.5, 1.6", "a language as the codeListValue of a LanguageCode", holder)


def resource_language(record: Record, found: list[Element]) -> Checks:
    yield _asks(found, "1.6", "the language of the resource, which is zxx if it has no text", record)
    yield from language(record, found)


def party(_: Record, found: list[Element]) -> Checks:
    for holder in found:
        addresses = texts_at(holder, "*/contactInfo/*/address/*/electronicMailAddress")
        is_reachable = any(re.search(r"[^\s@]@[^\s@]+\.\w", address) for address in addresses)
        yield _asks(is_reachable, "C.6, C.10", f"an e-mail address in each {local_name(holder)}", holder)


def metadata_contact(record: Record, found: list[Element]) -> Checks:
    yield from party(record, found)
    for role in (role for holder in found for role in part_of(holder, "*/role")):
        wish = f"the role pointOfContact in the metadata's contact, not {value_of(role)!r}"
        yield _asks(value_of(role) == "pointOfContact", "C.6", wish, role)


def dates(record: Record, found: list[Element]) -> Checks:
    kinds = Counter(value_of(kind) for holder in found for kind in part_of(holder, "*/dateType"))
    wish = "a date of creation, publication or revision in the citation"
    yield _asks(kinds.keys() & DATE_TYPES, "C.11", wish, record)
    for kind, requirement in (("creation", "C.12"), ("revision", "C.13")):
        yield _asks(kinds[kind] <= 1, requirement, f"one date of {kind} at most, not {kinds[kind]}", record)


def identifier(record: Record, found: list[Element]) -> Checks:
    """A code space that is a URI makes one with the code. Further identifiers may be of any kind."""
    texts = (
        text for holder in found for part in ("code", "codeSpace") for text in texts_at(holder, f"*/{part}")
    )
    is_uri = any(re.fullmatch(r"[a-z][a-z\d+.-]*:\S+", text, re.I) for text in texts)
    yield _asks(is_uri, "1.3", "an identifier that is a URI", found[0] if found else record)


def keywords(record: Record, found: list[Element]) -> Checks:
    groups = dict.fromkeys(keyword.getparent() for keyword in found)
    yield _asks(any(map(_is_of_themes, groups)), "1.4", f"a keyword from the thesaurus {_THEMES!r}", record)
    for thesaurus in (one for group in groups for one in children(group, "thesaurusName") if text_of(one)):
        is_cited = texts_at(thesaurus, "*/title") and texts_at(thesaurus, "*/date/*/date")
        yield _asks(is_cited, "C.15", "the title and a date of each thesaurus", thesaurus)


def _is_of_themes(group: Element | None) -> bool:
    return any(" ".join(title.split()) == _THEMES for title in texts_at(group, "thesaurusName/*/title"))


def own_theme(found: list[Element], theme: str) -> Checks:
    """A title in another language, without an anchor, may be that of any theme."""
    groups = set(filter(_is_of_themes, {keyword.getparent() for keyword in found}))
    named = {keyword: theme_named(keyword) for keyword in found if keyword.getparent() in groups}
    if titles := [title for title in named.values() if title]:
        wish = f"the keyword of the data set's theme, {theme}, not only {', '.join(dict.fromkeys(titles))}"
        yield _asks(theme in titles or len(titles) < len(named), "1.4", wish, next(iter(named)))


def box(_: Record, found: list[Element]) -> Checks:
    """A writer may drop the zeros at the end of a number, so one side with two decimals will do."""
    for element in found:
        yield _asks(
            re.search(r"\.\d\d", text_of(element)), "C.19", "bounds with two decimals or more", element
        )


def resolution(record: Record, found: list[Element]) -> Checks:
    ways = [way for way in ("distance", "equivalentScale") if any(texts_at(one, f"*/{way}") for one in found)]
    yield _asks(len(ways) <= 1, "1.5", "the resolution as a scale or as a distance, not as both", record)


def lineage(record: Record, _: list[Element]) -> Checks:
    wholes = inspire.quality_of_the_whole(record)
    is_one = len(wholes) == 1 and any(map(value_of, part_of(wholes[0], "*/scope/*/level")))
    yield _asks(is_one, "1.9", "exactly one DQ_DataQuality whose scope is the data set or the series", record)


def conformity(record: Record, found: list[Element]) -> Checks:
    """The regulation is known by its number, since its title differs with the language."""
    results = [one for one in found if next(one.iterancestors("{*}DQ_DomainConsistency"), None) is not None]
    cited = (text for result in results for text in texts_at(result, "specification"))
    wish = "a DQ_DomainConsistency that states the conformity with Regulation 1089/2010"
    yield _asks(any(map(_REGULATION.search, cited)), "C.20, 1.10", wish, record)
    for result in results:
        if part_of(result, "specification/*"):
            kinds = map(value_of, part_of(result, "specification/*/date/*/dateType"))
            yield _asks("publication" in kinds, "C.21", "the specification's date of publication", result)
        if (degree := child(result, "pass")) is not None:
            is_stated = text_of(degree) or degree.get(_NIL_REASON) == "unknown"
            yield _asks(is_stated, "C.22", 'a pass that is true, false or has nilReason="unknown"', degree)


def limitations(record: Record, found: list[Element]) -> Checks:
    listed = [one for one in found if listed_value(one, inspire.LIMITATIONS) in _LIMITATIONS]
    wish = f"the limitations in one MD_LegalConstraints, as accessConstraints with an anchor into {inspire.LIMITATIONS}"
    yield _asks(len(_legal(listed, "accessConstraints")) == 1, "C.17", wish, found[0] if found else record)


def conditions(record: Record, found: list[Element]) -> Checks:
    """Catalogues add a useLimitation for older clients, which does no harm."""
    stated = [one for one in found if listed_value(one, inspire.CONDITIONS) in _CONDITIONS]
    taken = (
        one.getparent()
        for one in inspire.constraints_of(record).limitations
        if child(one, "Anchor") is not None
    )
    own = _legal(stated, "accessConstraints", "useConstraints") - set(taken)
    wish = (
        "the conditions in one MD_LegalConstraints of their own, as otherRestrictions with otherConstraints"
    )
    yield _asks(len(own) == 1, "C.18", wish, found[0] if found else record)


def _legal(found: list[Element], *kinds: str) -> set[Element | None]:
    """The MD_LegalConstraints that have one of these as otherConstraints, under a restriction of such a kind."""
    parents = (one.getparent() for one in found if local_name(one) == "otherConstraints")
    return {
        legal
        for legal in parents
        if any(value_of(one) == "otherRestrictions" for kind in kinds for one in children(legal, kind))
    }


def reference_systems(record: Record, found: list[Element]) -> Checks:
    """Other registers than EPSG's are known by a URI or a code space. A grid's designator may stand beside a CRS."""
    names = {holder: inspire.system_name(holder) for holder in found}
    spaces = {holder: texts_at(holder, "*/referenceSystemIdentifier/*/codeSpace") for holder in found}
    is_registered = any(
        epsg_codes_in(name) or ":" in name or spaces[holder] for holder, name in names.items()
    )
    yield _asks(is_registered, "2.1", "a CRS by its identifier in a well-known register", record)
    for holder, name in names.items():
        if len(codes := epsg_codes_in(name)) == 1 and codes[0] in _ANNEX_D_4:
            uri = f"http://www.opengis.net/def/crs/EPSG/0/{codes[0]}"
            is_plain = uri in texts_at(holder, "*/referenceSystemIdentifier/*/code") and not spaces[holder]
            yield _asks(is_plain, "2.2", f"this CRS as {uri}, without a codeSpace", holder)


def formats(_: Record, found: list[Element]) -> Checks:
    for holder in found:
        versions = part_of(holder, "*/version")
        is_stated = any(
            wordings(one) or one.get(_NIL_REASON) in ("unknown", "inapplicable") for one in versions
        )
        yield _asks(
            is_stated, "2.6", "the format's version, or the nilReason unknown or inapplicable", holder
        )


def representation(_: Record, found: list[Element]) -> Checks:
    for holder in found:
        yield _asks(
            value_of(holder) not in ("stereoModel", "video"), "2.4", "vector, grid, tin or textTable", holder
        )
