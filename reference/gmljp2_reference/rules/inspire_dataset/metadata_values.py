"""The value domains of the metadata elements. They are those of Regulation 1205/2008, and hold in every edition.

Each check takes one occurrence of an element.
"""

import math
import re
from collections.abc import Callable, Collection
from typing import TypeAlias

from gmljp2_reference.engine.findings import Check, Checks, as_warnings, fail, held, warn
from gmljp2_reference.geo.georeference import Unreadable
from gmljp2_reference.gml.numbers import parse_numbers
from gmljp2_reference.io.links import link_of
from gmljp2_reference.io.xml import Element, child, local_name, text_of
from gmljp2_reference.metadata.inspire import part_of, texts_at
from gmljp2_reference.metadata.place import bounding_box
from gmljp2_reference.metadata.record import value_of
from gmljp2_reference.model.dataset.times import moment_of, other_frame

ValueCheck: TypeAlias = Callable[[Element], Checks]


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


RESOURCE_TYPES = ("dataset", "series")
DATE_TYPES = ("creation", "publication", "revision")
ROLES = _words(
    "resourceProvider custodian owner user distributor originator pointOfContact principalInvestigator processor "
    "publisher author"
)
TOPICS = _words(
    "farming biota boundaries climatologyMeteorologyAtmosphere economy elevation environment health inlandWaters "
    "geoscientificInformation imageryBaseMapsEarthCover intelligenceMilitary location oceans planningCadastre society "
    "structure transportation utilitiesCommunication"
)
REPRESENTATIONS = ("vector", "grid", "tin", "textTable", "stereoModel", "video")
CHARACTER_SETS = (
    *_words("ucs2 ucs4 utf7 utf8 utf16 jis shiftJIS eucJP usAscii ebcdic eucKR big5 GB2312"),
    *(f"8859part{part}" for part in range(1, 17) if part != 12),
)
# The Union's, with Norwegian and Icelandic (Metadata 2.2.1, C.5).
_OFFICIAL_LANGUAGES = _words(
    "bul cze dan dut eng est fin fre ger gle gre hrv hun ita lav lit mlt pol por rum slo slv spa swe nor nob nno ice"
)


def _invalid(at: Element, what: str, found: str, expected: str) -> Check:
    return fail("metadata-value-invalid", f"the metadata's {what} is {found!r}, expected {expected}", at)


def _unusual(at: Element, what: str, found: str, expected: str) -> Check:
    return warn("metadata-value-unusual", f"the metadata's {what} is {found!r}, expected {expected}", at)


def _has(holder: Element, path: str, what: str) -> Check:
    """A part that is given by a link counts as given."""
    steps = path.split("/")
    above = (one for count in range(1, len(steps)) for one in part_of(holder, "/".join(steps[:count])))
    is_given = any(map(value_of, part_of(holder, path))) or texts_at(holder, path) or any(map(link_of, above))
    return bool(is_given) or fail(
        "metadata-part-missing", f"the metadata's {local_name(holder)} has no {what}", holder
    )


def one_of(codes: Collection[str]) -> ValueCheck:
    """A code in other capitals, or at the end of a URI, is understood and warns."""

    def check(holder: Element) -> Checks:
        value, what = value_of(holder), local_name(holder)
        last = re.split("[/#]", value)[-1].lower()
        if meant := next((code for code in codes if code.lower() == last), None):
            yield value == meant or _unusual(holder, what, value, repr(meant))
        else:
            yield _invalid(holder, what, value, f"one of {', '.join(codes)}")

    return check


def character_set(holder: Element) -> Checks:
    """ISO's list has no name for some encodings in use, such as Windows-1252, so another code only warns."""
    return as_warnings(one_of(CHARACTER_SETS)(holder))


def language(holder: Element) -> Checks:
    """ISO 639-2 is not at hand as a list, so any code of ISO 639-3 or 639-5 counts."""
    value = value_of(holder)
    meant: str | None = value.lower()
    if meant not in _OFFICIAL_LANGUAGES:
        from pycountry import language_families, languages

        found = languages.get(bibliographic=value) or languages.get(alpha_3=value)
        is_known = found or language_families.get(alpha_3=value) or re.fullmatch("q[a-t][a-z]", value)
        meant = getattr(found, "bibliographic", meant) if is_known else None
    if meant is None:
        yield _invalid(holder, "language", value, "a three-letter code of ISO 639-2/B")
    else:
        yield value == meant or _unusual(holder, "language", value, f"{meant!r}, as in ISO 639-2/B")


def metadata_language(holder: Element) -> Checks:
    (check,) = language(holder)
    value = value_of(holder)
    is_foreign = check is True and value not in _OFFICIAL_LANGUAGES
    yield (
        _unusual(holder, "language", value, "an official one of the Union or the EEA")
        if is_foreign
        else check
    )


def party(holder: Element) -> Checks:
    yield _has(holder, "*/organisationName", "organisation name")
    yield _has(holder, "*/role", "role")
    for role in filter(value_of, part_of(holder, "*/role")):
        yield from one_of(ROLES)(role)


def date(holder: Element) -> Checks:
    yield moment_of(holder) is not None or _invalid(
        holder, local_name(holder), text_of(holder), "a date of ISO 8601"
    )


def temporal_reference(holder: Element) -> Checks:
    """A date of the citation, or a temporal extent. A period may be open at one end."""
    if local_name(holder) == "date":
        yield _has(holder, "*/date", "date")
        yield _has(holder, "*/dateType", "date type")
        for day in filter(text_of, part_of(holder, "*/date")):
            yield from date(day)
        for kind in filter(value_of, part_of(holder, "*/dateType")):
            yield from one_of(DATE_TYPES)(kind)
        return
    extents = part_of(holder, "*/extent/*")
    names = ("{*}beginPosition", "{*}endPosition", "{*}timePosition")
    positions = [one for extent in extents for one in extent.iter(*names) if text_of(one)]
    yield bool(positions) or fail(
        "metadata-part-missing", "the metadata's temporal extent has no date", holder
    )
    for position in positions:
        if not (other_frame(position) or position.get("indeterminatePosition")):
            yield from date(position)
    if len(positions) == 2 and (begin := moment_of(positions[0])) and (end := moment_of(positions[1])):
        found = " to ".join(map(text_of, positions))
        yield not end.is_before(begin) or _invalid(holder, "temporal extent", found, "the earlier date first")


def identifier(holder: Element) -> Checks:
    yield _has(holder, "*/code", "code")


def box(element: Element) -> Checks:
    extent = bounding_box(element)
    if isinstance(extent, Unreadable):
        yield fail(
            "metadata-value-invalid", f"the metadata's bounding box cannot be read: {extent.why}", element
        )
    else:
        yield held()


def resolution(holder: Element) -> Checks:
    for size in (*part_of(holder, "*/distance"), *part_of(holder, "*/equivalentScale/*/denominator")):
        if text := text_of(size):
            values = parse_numbers(size, text).values
            is_positive = len(values) == 1 and 0 < values[0] < math.inf
            yield is_positive or _invalid(size, f"resolution's {local_name(size)}", text, "a number above 0")


def locator(holder: Element) -> Checks:
    """Only the producer knows whether one is due, so a bad one warns."""
    url = text_of(holder)
    yield bool(re.match(r"[a-z][\w+.-]*:\S", url, re.I)) or _unusual(holder, "resource locator", url, "a URL")


def conformity(result: Element) -> Checks:
    """An empty `pass` is the degree "not evaluated"."""
    yield _has(result, "specification/*/title", "specification")
    degree = child(result, "pass")
    if degree is None:
        yield _has(result, "pass", "degree of conformity")
    elif value := text_of(degree):
        yield value in ("true", "false", "1", "0") or _invalid(degree, "pass", value, "true or false")
