"""The message as a MIME document (8.1), and the header fields of its second part."""

import re

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.io.multipart.headers import Field
from gmljp2_reference.io.multipart.message import TRANSFER_ENCODINGS, Message, Part, without_brackets
from gmljp2_reference.io.multipart.windows import Base64Window
from gmljp2_reference.outcomes import NotChecked, needed
from gmljp2_reference.rules.findings import fail, warn
from gmljp2_reference.rules.ogc_09_146.subject import STANDARD, Multipart, multipart

PACKAGING = RuleSet(STANDARD, multipart)

_GML_TYPE = "application/gml+xml"
_BOUNDARY = re.compile(r"[0-9A-Za-z'()+_,./:=? -]{0,69}[0-9A-Za-z'()+_,./:=?-]")
_NO_HEADERS = "the message was saved without its header fields: save the whole response, as curl -i does"


@PACKAGING.rule("OGC-09-146-19", clause="requirement 19")
def is_a_mime_document(subject: Multipart) -> Checks:
    """The message is a multipart MIME document as RFC 2387 specifies.

    The declared boundary is legal, divides the body and closes it; each part's header fields end in an empty line
    and name a known transfer encoding; Content-IDs are distinct; `start` names the first part, and `type` is that
    part's type. Slips that every reader forgives only warn: lines that end in LF alone, and parameters without their
    semicolon or quotes, which the standard's own examples lack. Like those examples, a Content-ID needs no brackets.
    """
    message = subject.message
    yield from _boundary(message)
    for number, part in enumerate(message.parts, 1):
        yield from _part(number, part)
    identifiers = [part.content_id for part in message.parts if part.content_id]
    for repeated in sorted({name for name in identifiers if identifiers.count(name) > 1}):
        yield fail(f"several parts have the Content-ID {repeated!r}, expected one")
    if message.bare_line_feed is not None:
        yield warn("the lines around a boundary end in LF, expected CR LF", at=message.bare_line_feed)
    if content_type := message.content_type:
        yield from (warn(f"in Content-Type, {slip}", at=content_type) for slip in content_type.slips())
        if message.parts:
            yield from _root(content_type, message.parts[0])


def _boundary(message: Message) -> Checks:
    field = message.content_type
    declared = field.parameter("boundary") if field else None
    if field and not declared:
        yield fail("Content-Type has no boundary parameter", at=field)
    elif declared and declared != message.boundary:
        used = f", which uses {message.boundary!r}" if message.boundary else ""
        yield fail(f"the boundary {declared!r} does not occur in the body{used}", at=field)
    elif message.boundary and not _BOUNDARY.fullmatch(message.boundary):
        yield fail(
            f"the boundary {message.boundary!r} is not 1 to 70 of the characters that RFC 2046 allows",
            at=field,
        )
    if message.headers and not message.headers.closed:
        yield fail("no empty line follows the message's header fields", at=message.headers.end)
    if message.boundary and not message.closed:
        yield fail(
            f"the closing delimiter {f'--{message.boundary}--'!r} is missing: the message may be cut short"
        )


def _part(number: int, part: Part) -> Checks:
    if not part.headers.closed:
        yield fail(f"no empty line follows the header fields of part {number}", at=part.headers.end)
    if part.transfer_encoding not in TRANSFER_ENCODINGS:
        known = ", ".join(TRANSFER_ENCODINGS)
        yield fail(
            f"part {number} has the transfer encoding {part.transfer_encoding!r}, expected one of {known}",
            at=part,
        )
    elif isinstance(part.body, Base64Window) and part.body.stray:
        yield fail(f"part {number} is declared as base64, but holds the byte {part.body.stray!r}", at=part)


def _root(content_type: Field, first: Part) -> Checks:
    start = content_type.parameter("start")
    if start is not None and without_brackets(start) != first.content_id:
        yield fail(
            f"start is {start!r}, expected the first part's Content-ID, {first.content_id!r}", at=content_type
        )
    declared = (content_type.parameter("type") or "").lower()
    found = first.content_type.value if first.content_type else "text/plain"
    if declared == _GML_TYPE != found:  # any other declared type breaks requirement 22
        yield fail(
            f"the first part's type is {found!r}, expected {declared!r} as the type parameter says", at=first
        )


@PACKAGING.rule("OGC-09-146-20", clause="requirement 20")
def is_multipart_related(subject: Multipart) -> Checks:
    """The message's Content-Type is Multipart/Related.

    MIME types are compared without regard to case. A body saved without its HTTP header fields is not checked.
    """
    field = needed(subject.message.headers, _NO_HEADERS).get("content-type")
    if field is None:
        yield fail("the message has no Content-Type, expected 'Multipart/Related'", at=0)
    elif field.value != "multipart/related":
        yield fail(f"Content-Type is {field.value!r}, expected 'Multipart/Related'", at=field)


@PACKAGING.rule("OGC-09-146-21", clause="requirement 21")
def has_two_parts(subject: Multipart) -> Checks:
    """The message has exactly two parts."""
    message = subject.message
    count = len(message.parts)
    if count < 2 and not message.closed:
        raise NotChecked("the message cannot be divided into its parts")
    if count != 2:
        yield fail(
            f"the message has {count} part{'s' * (count != 1)}, expected 2: the GML, then the range set"
        )


@PACKAGING.rule("OGC-09-146-22", clause="requirement 22")
def type_is_gml(subject: Multipart) -> Checks:
    """The type parameter is application/gml+xml.

    The requirement is named `start` but speaks of `type`. Its text prevails over the example that has text/xml.
    """
    needed(subject.message.headers, _NO_HEADERS)
    field = needed(subject.message.content_type, "the message has no Content-Type")
    found = field.parameter("type")
    if found is None:
        yield fail(f"Content-Type has no type parameter, expected {_GML_TYPE!r}", at=field)
    elif found.lower() != _GML_TYPE:
        yield fail(f"the type parameter is {found!r}, expected {_GML_TYPE!r}", at=field)


@PACKAGING.rule("OGC-09-146-30", clause="requirement 30")
def is_inline(subject: Multipart) -> Checks:
    """Content-Disposition is present and says inline, in any letter case.

    The requirement stands under the heading of the second part, and the examples put the field there. But its words
    ask it of the whole document, and its test of the first part, so a field in only one of those places warns.
    """
    message, part = subject.message, subject.raster_part
    field = part.headers.get("content-disposition")
    others = (
        headers.get("content-disposition")
        for headers in (message.headers, message.parts[0].headers)
        if headers
    )
    if field is None and (inline := [other for other in others if other and other.value == "inline"]):
        yield warn("Content-Disposition says 'inline', but not on the second part", at=inline[0])
    elif field is None:
        yield fail("the second part has no Content-Disposition, expected 'inline'", at=part)
    elif field.value != "inline":
        yield fail(f"the second part's Content-Disposition is {field.value!r}, expected 'inline'", at=field)
