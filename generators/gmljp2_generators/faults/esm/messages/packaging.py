"""The message as a MIME document: requirements 19 to 22, and 30."""

import re
from typing import Any

from gmljp2_generators.builders.esm_delivery import EsmDraft
from gmljp2_generators.builders.message import MimePartDraft
from gmljp2_generators.faults.esm.editing import DOCUMENT, Change
from gmljp2_generators.faults.esm.families import LONE, SENT
from gmljp2_generators.faults.esm.messages.editing import in_message, rules, with_header, with_parameter
from gmljp2_generators.recipes.recipe import together


def _set(**fields: Any) -> Change:
    return lambda draft: vars(draft.message).update(fields)


def _once(old: bytes, new: bytes) -> Change:
    return in_message(lambda data: data.replace(old, new, 1))


def _bounded_by(boundary: str) -> Change:
    return together(_set(boundary=boundary), with_parameter("boundary", boundary))


def _without_raster(draft: EsmDraft) -> None:
    del draft.message.parts[1]


def _third_part(draft: EsmDraft) -> None:
    draft.message.parts.append(MimePartDraft({"Content-Type": "text/plain"}, b"Notes."))


_UNCLOSED = in_message(lambda data: data[: data.rindex(b"\r\n--")])

SENT.fault(
    "esm/message/http-response",
    "The message is saved with its HTTP status line and header fields.",
    in_message(lambda data: b"HTTP/1.1 200 OK\r\nServer: example\r\n" + data),
)
SENT.fault(
    "esm/message/preamble-and-epilogue",
    "Text stands before the first part and after the last.",
    _once(b"\r\n\r\n--", b"\r\n\r\nThis is a MIME message.\r\n--"),
    in_message(lambda data: data + b"The end.\r\n"),
)
SENT.fault(
    "esm/message/other-letter-case",
    "Field names and values are in other letter case.",
    _set(content_type="multipart/related"),
    with_header(2, "Content-Disposition", 'INLINE; filename="a.jp2"'),
    _once(b"Content-Type", b"CONTENT-type"),
)
SENT.fault(
    "esm/message/identifiers-without-brackets",
    "Content-IDs have no brackets, as in the standard's examples.",
    with_header(1, "Content-ID", "GML-Part"),
    with_parameter("start", "GML-Part"),
    with_header(2, "Content-ID", "raster@example.org"),
)
SENT.fault(
    "esm/message/quoted-printable-gml",
    "The first part is quoted-printable.",
    with_header(1, "Content-Transfer-Encoding", "quoted-printable"),
)
SENT.fault(
    "esm/message/boundary-as-prefix",
    "A line in the first part starts with the boundary, and goes on.",
    DOCUMENT.in_bytes(lambda data: data + b"<?note\r\n--coverage-boundary-not\r\n?>"),
)
SENT.fault(
    "esm/message/body-only",
    "The HTTP body is saved without its header fields.",
    _set(content_type=None),
    unchecked=rules(20, 22),
)
for _name, _description, _change in (
    ("line-feeds", "The lines of the message end in LF alone.", _set(newline=b"\n")),
    (
        "parameters-without-semicolons",
        "The parameters lack a semicolon, as in the standard's examples.",
        _once(b";\r\n type=", b"\r\n type="),
    ),
    (
        "type-unquoted",
        "The type parameter has no quotes.",
        _once(b'"application/gml+xml"', b"application/gml+xml"),
    ),
):
    SENT.fault(f"esm/message/{_name}", _description, _change, warns=rules(19))
for _name, _description, _change in (
    ("boundary-undeclared", "Content-Type has no boundary parameter.", with_parameter("boundary", None)),
    (
        "boundary-differs",
        "The body uses another boundary than the declared one.",
        with_parameter("boundary", "wcs"),
    ),
    ("boundary-too-long", "The boundary has 71 characters.", _bounded_by("b" * 71)),
    ("unclosed", "The closing delimiter is missing.", _UNCLOSED),
    (
        "no-empty-line",
        "The GML follows its header fields without an empty line.",
        _once(b"\r\n\r\n<?xml", b"\r\n<?xml"),
    ),
    (
        "start-names-second-part",
        "The start parameter names the second part.",
        with_parameter("start", "<raster@example.org>"),
    ),
    (
        "first-part-text-xml",
        "The first part is text/xml, unlike the type parameter.",
        with_header(1, "Content-Type", "text/xml"),
    ),
    (
        "transfer-encoding-unknown",
        "The second part's transfer encoding is gzip.",
        with_header(2, "Content-Transfer-Encoding", "gzip"),
    ),
    (
        "no-empty-line-before-body",
        "The first boundary follows the message's header fields without an empty line.",
        _once(b"\r\n\r\n--", b"\r\n--"),
    ),
):
    SENT.fault(f"esm/message/{_name}", _description, _change, fails=rules(19))
SENT.fault(
    "esm/message/identifier-repeated",
    "Both parts have one Content-ID.",
    with_header(1, "Content-ID", "<raster@example.org>"),
    with_parameter("start", None),
    fails=rules(19),
)
LONE.fault(
    "esm/message/base64-with-stray-character",
    "The base64 text holds a character outside its alphabet.",
    in_message(lambda data: re.sub(rb"(?=AAAADGpQ)", b"*", data, count=1)),
    fails=rules(19),
    delivery="multipart-base64",
)
SENT.fault(
    "esm/message/mixed",
    "The message is multipart/mixed.",
    _set(content_type="multipart/mixed"),
    fails=rules(20),
)
SENT.fault(
    "esm/message/content-type-absent",
    "The message has header fields, but no Content-Type.",
    _once(b"Content-Type", b"Content-Kind"),
    fails=rules(20),
)
SENT.fault("esm/message/three-parts", "A third part follows the raster.", _third_part, fails=rules(21))
SENT.fault("esm/message/one-part", "The message has only the GML.", _without_raster, fails=rules(21))
SENT.fault(
    "esm/message/type-text-xml",
    "The type parameter is text/xml, as in the standard's first example.",
    with_parameter("type", "text/xml"),
    with_header(1, "Content-Type", "text/xml"),
    fails=rules(22),
)
SENT.fault(
    "esm/message/type-absent",
    "Content-Type has no type parameter.",
    with_parameter("type", None),
    fails=rules(22),
)
SENT.fault(
    "esm/message/raster-first",
    "The raster comes before the GML.",
    lambda draft: draft.message.parts.reverse(),
    with_parameter("start", None),
    fails=rules(19, 23),
)
SENT.fault(
    "esm/message/disposition-absent",
    "The second part has no Content-Disposition.",
    with_header(2, "Content-Disposition", None),
    fails=rules(30),
)
SENT.fault(
    "esm/message/disposition-attachment",
    "The second part is an attachment.",
    with_header(2, "Content-Disposition", "attachment"),
    fails=rules(30),
)
SENT.fault(
    "esm/message/disposition-on-first-part",
    "Only the first part says inline, where the standard's abstract test looks.",
    with_header(2, "Content-Disposition", None),
    with_header(1, "Content-Disposition", "inline"),
    warns=rules(30),
)
SENT.fault(
    "esm/message/interim-response",
    "The saved response starts with the 100 Continue that answered a POST.",
    in_message(lambda data: b"HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\n" + data),
)
SENT.fault(
    "esm/message/cut-before-second-part",
    "The message ends after the GML, so nothing tells how many parts it had.",
    _without_raster,
    _UNCLOSED,
    fails=rules(19),
    unchecked=rules(21, 30, 31, 32, 33),
)
