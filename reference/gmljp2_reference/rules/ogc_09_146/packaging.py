"""The message as a MIME document (8.1), and the header fields of its second part."""

import re

from gmljp2_reference.engine.findings import Checks, fail, warn
from gmljp2_reference.io.multipart.headers import Field
from gmljp2_reference.io.multipart.message import TRANSFER_ENCODINGS, Message, Part, without_brackets
from gmljp2_reference.io.multipart.windows import Base64Window
from gmljp2_reference.outcomes import NotChecked, needed
from gmljp2_reference.rules.ogc_09_146.subject import MESSAGE, Multipart

_GML_TYPE = "application/gml+xml"
_BOUNDARY = re.compile(r"[0-9A-Za-z'()+_,./:=? -]{0,69}[0-9A-Za-z'()+_,./:=?-]")
_NO_HEADERS = "the message was saved without its header fields: save the whole response, as curl -i does"


@MESSAGE.rule("OGC-09-146-19", clause="requirement 19")
def is_a_mime_document(subject: Multipart) -> Checks:
    """The message is a multipart MIME document as RFC 2387 specifies.

    The declared boundary is legal, divides the body and closes it; each part's header fields end in an empty line
    and name a known transfer encoding; Content-IDs are distinct; `start` names the first part, and `type` is that
    part's type. Slips that every reader forgives only warn: lines that end in LF alone, and parameters without their
    semicolon or quotes, which the standard's own examples lack. Like those examples, a Content-ID needs no brackets.
    """
    mime = subject.message
    yield from _boundary(mime)
    for number, part in enumerate(mime.parts, 1):
        yield from _part(number, part)
    identifiers = [part.content_id for part in mime.parts if part.content_id]
    for repeated in sorted({name for name in identifiers if identifiers.count(name) > 1}):
        yield fail("content-id-repeated", f"several parts have the Content-ID {repeated!r}, expected one")
    if mime.bare_line_feed is not None:
        message = "the lines around a boundary end in LF, expected CR LF"
        yield warn("bare-line-feed", message, mime.bare_line_feed)
    if content_type := mime.content_type:
        for slip in content_type.slips():
            yield warn("content-type-sloppy", f"in Content-Type, {slip}", content_type)
        if mime.parts:
            yield from _root(content_type, mime.parts[0])


def _boundary(mime: Message) -> Checks:
    field = mime.content_type
    declared = field.parameter("boundary") if field else None
    if field and not declared:
        yield fail("boundary-missing", "Content-Type has no boundary parameter", field)
    elif declared and declared != mime.boundary:
        used = f", which uses {mime.boundary!r}" if mime.boundary else ""
        yield fail("boundary-not-used", f"the boundary {declared!r} does not occur in the body{used}", field)
    elif mime.boundary:
        message = f"the boundary {mime.boundary!r} is not 1 to 70 of the characters that RFC 2046 allows"
        yield bool(_BOUNDARY.fullmatch(mime.boundary)) or fail("boundary-malformed", message, field)
    if mime.headers:
        message = "no empty line follows the message's header fields"
        yield mime.headers.closed or fail("headers-not-closed", message, mime.headers.end)
    if mime.boundary:
        message = f"the closing delimiter {f'--{mime.boundary}--'!r} is missing: the message may be cut short"
        yield mime.closed or fail("closing-delimiter-missing", message)


def _part(number: int, part: Part) -> Checks:
    message = f"no empty line follows the header fields of part {number}"
    yield part.headers.closed or fail("headers-not-closed", message, part.headers.end)
    if part.transfer_encoding not in TRANSFER_ENCODINGS:
        found = f"part {number} has the transfer encoding {part.transfer_encoding!r}"
        message = f"{found}, expected one of {', '.join(TRANSFER_ENCODINGS)}"
        yield fail("transfer-encoding-unknown", message, part)
    elif isinstance(part.body, Base64Window):
        message = f"part {number} is declared as base64, but holds the byte {part.body.stray!r}"
        yield not part.body.stray or fail("base64-malformed", message, part)


def _root(content_type: Field, first: Part) -> Checks:
    start = content_type.parameter("start")
    if start is not None:
        message = f"start is {start!r}, expected the first part's Content-ID, {first.content_id!r}"
        yield without_brackets(start) == first.content_id or fail(
            "start-not-first-part", message, content_type
        )
    declared = (content_type.parameter("type") or "").lower()
    found = first.content_type.value if first.content_type else "text/plain"
    # Any other declared type breaks requirement 22.
    if declared == _GML_TYPE:
        message = f"the first part's type is {found!r}, expected {declared!r} as the type parameter says"
        yield found == _GML_TYPE or fail("first-part-type-differs", message, first)


@MESSAGE.rule("OGC-09-146-20", clause="requirement 20")
def is_multipart_related(subject: Multipart) -> Checks:
    """The message's Content-Type is Multipart/Related.

    MIME types are compared without regard to case. A body saved without its HTTP header fields is not checked.
    """
    field = needed(subject.message.headers, _NO_HEADERS).get("content-type")
    if field is None:
        yield fail("content-type-missing", "the message has no Content-Type, expected 'Multipart/Related'", 0)
    else:
        message = f"Content-Type is {field.value!r}, expected 'Multipart/Related'"
        yield field.value == "multipart/related" or fail("content-type-not-related", message, field)


@MESSAGE.rule("OGC-09-146-21", clause="requirement 21")
def has_two_parts(subject: Multipart) -> Checks:
    """The message has exactly two parts."""
    mime = subject.message
    count = len(mime.parts)
    if count < 2 and not mime.closed:
        raise NotChecked("the message cannot be divided into its parts")
    message = f"the message has {count} part{'s' * (count != 1)}, expected 2: the GML, then the range set"
    yield count == 2 or fail("part-count-differs", message)


@MESSAGE.rule("OGC-09-146-22", clause="requirement 22")
def type_is_gml(subject: Multipart) -> Checks:
    """The type parameter is application/gml+xml.

    The requirement is named `start` but speaks of `type`. Its text prevails over the example that has text/xml.
    """
    needed(subject.message.headers, _NO_HEADERS)
    field = needed(subject.message.content_type, "the message has no Content-Type")
    found = field.parameter("type")
    if found is None:
        message = f"Content-Type has no type parameter, expected {_GML_TYPE!r}"
        yield fail("type-parameter-missing", message, field)
    else:
        message = f"the type parameter is {found!r}, expected {_GML_TYPE!r}"
        yield found.lower() == _GML_TYPE or fail("type-parameter-differs", message, field)


@MESSAGE.rule("OGC-09-146-30", clause="requirement 30")
def is_inline(subject: Multipart) -> Checks:
    """Content-Disposition is present and says inline, in any letter case.

    The requirement stands under the heading of the second part, and the examples put the field there. But its words
    ask it of the whole document, and its test of the first part, so a field in only one of those places warns.
    """
    mime, part = subject.message, subject.raster_part
    field = part.headers.get("content-disposition")
    others = (other.get("content-disposition") for other in (mime.headers, mime.parts[0].headers) if other)
    if field is None and (inline := [other for other in others if other and other.value == "inline"]):
        message = "Content-Disposition says 'inline', but not on the second part"
        yield warn("disposition-misplaced", message, inline[0])
    elif field is None:
        message = "the second part has no Content-Disposition, expected 'inline'"
        yield fail("disposition-missing", message, part)
    else:
        message = f"the second part's Content-Disposition is {field.value!r}, expected 'inline'"
        yield field.value == "inline" or fail("disposition-not-inline", message, field)
