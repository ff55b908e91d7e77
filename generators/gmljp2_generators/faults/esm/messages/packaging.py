"""Multipart messages (OGC 09-146r2 clause 8)."""

import re
from collections.abc import Callable
from typing import Any

from gmljp2_generators.builders.esm_delivery import EsmDraft
from gmljp2_generators.builders.message import GEOTIFF_ROLE, PartDraft
from gmljp2_generators.faults.boxes.editing import patched, together
from gmljp2_generators.faults.esm.editing import (
    COVERAGE,
    DOCUMENT,
    EPSG,
    HEADER_ROWS,
    LONE,
    ORIGIN_AND_ENVELOPE,
    QUANTITY,
    VERSION_2_ROWS,
    Change,
    cases,
    document_of,
    swapped,
)
from gmljp2_generators.placement import RED_SEA_UTM

sent = cases(LONE, delivery="multipart")
_PARAMETERS, _REFERENCE = "//gml:rangeParameters", "//gml:fileReference"


def _rules(*numbers: int) -> set[str]:
    return {f"OGC-09-146-{number}" for number in numbers}


def _set(**fields: Any) -> Change:
    return lambda draft: vars(draft.message).update(fields)


def _put(table: dict[str, str], name: str, value: str | None) -> None:
    if value is None:
        del table[name]
    else:
        table[name] = value


def _parameter(name: str, value: str | None) -> Change:
    return lambda draft: _put(draft.message.parameters, name, value)


def _header(part: int, name: str, value: str | None) -> Change:
    return lambda draft: _put(draft.message.parts[part - 1].headers, name, value)


def _in_bytes(edit: Callable[[bytes], bytes]) -> Change:
    return lambda draft: draft.message.edits.append(edit)


def _once(old: bytes, new: bytes) -> Change:
    return _in_bytes(lambda data: data.replace(old, new, 1))


def _reference(text: str) -> Change:
    return together(DOCUMENT.text(_REFERENCE, text), DOCUMENT.attribute(_PARAMETERS, "xlink:href", text))


def _bounded_by(boundary: str) -> Change:
    return together(_set(boundary=boundary), _parameter("boundary", boundary))


def _first_part(body: bytes) -> Change:
    return DOCUMENT.in_bytes(lambda _: body)


def _third_part(draft: EsmDraft) -> None:
    draft.message.parts.append(PartDraft({"Content-Type": "text/plain"}, b"Notes."))


def _second_part(body: bytes) -> Change:
    return lambda draft: vars(draft.message.parts[1]).update(body=body)


sent(
    "esm/message/http-response",
    "The message is saved with its HTTP status line and header fields.",
    _in_bytes(lambda data: b"HTTP/1.1 200 OK\r\nServer: example\r\n" + data),
)
sent(
    "esm/message/preamble-and-epilogue",
    "Text stands before the first part and after the last.",
    together(
        _once(b"\r\n\r\n--", b"\r\n\r\nThis is a MIME message.\r\n--"),
        _in_bytes(lambda data: data + b"The end.\r\n"),
    ),
)
sent(
    "esm/message/other-letter-case",
    "Field names and values are in other letter case.",
    together(
        _set(content_type="multipart/related"),
        _header(2, "Content-Disposition", 'INLINE; filename="a.jp2"'),
        _once(b"Content-Type", b"CONTENT-type"),
    ),
)
sent(
    "esm/message/identifiers-without-brackets",
    "Content-IDs have no brackets, as in the standard's examples.",
    together(
        _header(1, "Content-ID", "GML-Part"),
        _parameter("start", "GML-Part"),
        _header(2, "Content-ID", "raster@example.org"),
    ),
)
sent(
    "esm/message/percent-encoded-reference",
    "The cid URL is percent-encoded.",
    _reference("cid:raster%40example.org"),
)
sent(
    "esm/message/quoted-printable-gml",
    "The first part is quoted-printable.",
    _header(1, "Content-Transfer-Encoding", "quoted-printable"),
)
sent(
    "esm/message/boundary-as-prefix",
    "A line in the first part starts with the boundary, and goes on.",
    DOCUMENT.in_bytes(lambda data: data + b"<?note\r\n--coverage-boundary-not\r\n?>"),
)
sent(
    "esm/message/body-only",
    "The HTTP body is saved without its header fields.",
    _set(content_type=None),
    unchecked=_rules(20, 22),
)

sent(
    "esm/message/unknown-element",
    "The coverage has an element that its schema does not know.",
    DOCUMENT.append("/*", "<gml:remarks/>"),
    fails=_rules(18),
)
sent(
    "esm/message/value-in-range-type",
    "The range type holds a swe:value.",
    DOCUMENT.append(QUANTITY, "<swe:value>0</swe:value>"),
    fails=_rules(18),
)
sent(
    "esm/message/domain-unlike-type",
    "A MultiPointCoverage has a rectified grid as its domain.",
    DOCUMENT.rename("/*", "gmlcov:MultiPointCoverage"),
    fails={*_rules(18), COVERAGE},
)

sent(
    "esm/message/line-feeds",
    "The lines of the message end in LF alone.",
    _set(newline=b"\n"),
    warns=_rules(19),
)
sent(
    "esm/message/parameters-without-semicolons",
    "The parameters lack a semicolon, as in the standard's examples.",
    _once(b";\r\n type=", b"\r\n type="),
    warns=_rules(19),
)
sent(
    "esm/message/type-unquoted",
    "The type parameter has no quotes.",
    _once(b'"application/gml+xml"', b"application/gml+xml"),
    warns=_rules(19),
)
sent(
    "esm/message/boundary-undeclared",
    "Content-Type has no boundary parameter.",
    _parameter("boundary", None),
    fails=_rules(19),
)
sent(
    "esm/message/boundary-differs",
    "The body uses another boundary than the declared one.",
    _parameter("boundary", "wcs"),
    fails=_rules(19),
)
sent(
    "esm/message/boundary-too-long",
    "The boundary has 71 characters.",
    _bounded_by("b" * 71),
    fails=_rules(19),
)
sent(
    "esm/message/unclosed",
    "The closing delimiter is missing.",
    _in_bytes(lambda data: data[: data.rindex(b"\r\n--")]),
    fails=_rules(19),
)
sent(
    "esm/message/no-empty-line",
    "The GML follows its header fields without an empty line.",
    _once(b"\r\n\r\n<?xml", b"\r\n<?xml"),
    fails=_rules(19),
)
sent(
    "esm/message/start-names-second-part",
    "The start parameter names the second part.",
    _parameter("start", "<raster@example.org>"),
    fails=_rules(19),
)
sent(
    "esm/message/identifier-repeated",
    "Both parts have one Content-ID.",
    together(_header(1, "Content-ID", "<raster@example.org>"), _parameter("start", None)),
    fails=_rules(19),
)
sent(
    "esm/message/first-part-text-xml",
    "The first part is text/xml, unlike the type parameter.",
    _header(1, "Content-Type", "text/xml"),
    fails=_rules(19),
)
sent(
    "esm/message/transfer-encoding-unknown",
    "The second part's transfer encoding is gzip.",
    _header(2, "Content-Transfer-Encoding", "gzip"),
    fails=_rules(19),
)
sent(
    "esm/message/base64-with-stray-character",
    "The base64 text holds a character outside its alphabet.",
    _in_bytes(lambda data: re.sub(rb"(?=AAAADGpQ)", b"*", data, count=1)),
    fails=_rules(19),
    delivery="multipart-base64",
)
sent(
    "esm/message/mixed",
    "The message is multipart/mixed.",
    _set(content_type="multipart/mixed"),
    fails=_rules(20),
)
sent(
    "esm/message/content-type-absent",
    "The message has header fields, but no Content-Type.",
    _once(b"Content-Type", b"Content-Kind"),
    fails=_rules(20),
)
sent("esm/message/three-parts", "A third part follows the raster.", _third_part, fails=_rules(21))
sent(
    "esm/message/one-part",
    "The message has only the GML.",
    lambda draft: draft.message.parts.pop(),
    fails=_rules(21),
)
sent(
    "esm/message/type-text-xml",
    "The type parameter is text/xml, as in the standard's first example.",
    together(_parameter("type", "text/xml"), _header(1, "Content-Type", "text/xml")),
    fails=_rules(22),
)
sent(
    "esm/message/type-absent",
    "Content-Type has no type parameter.",
    _parameter("type", None),
    fails=_rules(22),
)
sent(
    "esm/message/raster-first",
    "The raster comes before the GML.",
    together(lambda draft: draft.message.parts.reverse(), _parameter("start", None)),
    fails=_rules(19, 23),
)
sent(
    "esm/message/gml-cut-short",
    "The first part is not well formed.",
    DOCUMENT.in_bytes(lambda data: data[:-40]),
    fails=_rules(23),
)
sent(
    "esm/message/exception-report",
    "The first part is XML, but no coverage.",
    _first_part(b"<ExceptionReport/>"),
    fails=_rules(23),
)
sent(
    "esm/message/gml-coverage-root",
    "The root is GML's own RectifiedGridCoverage, which has no range type.",
    DOCUMENT.rename("/*", "gml:RectifiedGridCoverage"),
    fails=_rules(18, 23),
)
sent(
    "esm/message/data-block",
    "The range set is a gml:DataBlock.",
    DOCUMENT.replace(
        "//gml:File", "<gml:DataBlock><gml:rangeParameters/><gml:tupleList>0</gml:tupleList></gml:DataBlock>"
    ),
    fails={*_rules(24), VERSION_2_ROWS},
)
sent(
    "esm/message/role-absent",
    "gml:rangeParameters has no xlink:role.",
    DOCUMENT.attribute(_PARAMETERS, "xlink:role", None),
    fails=_rules(25),
)
sent(
    "esm/message/role-no-class",
    "xlink:role is no conformance class.",
    DOCUMENT.attribute(_PARAMETERS, "xlink:role", "http://example.org/jpeg2000"),
    fails={*_rules(25), COVERAGE},
)
sent(
    "esm/message/role-other-class",
    "xlink:role is a class of an encoding that we do not know.",
    DOCUMENT.attribute(_PARAMETERS, "xlink:role", "http://www.opengis.net/spec/netcdf/1.0/conf/core"),
    fails={COVERAGE},
    warns=_rules(25),
)
sent(
    "esm/message/arcrole-absent",
    "gml:rangeParameters has no xlink:arcrole.",
    DOCUMENT.attribute(_PARAMETERS, "xlink:arcrole", None),
    fails=_rules(26),
)
sent(
    "esm/message/arcrole-other",
    "xlink:arcrole is fileName.",
    DOCUMENT.attribute(_PARAMETERS, "xlink:arcrole", "fileName"),
    fails=_rules(26),
)
sent(
    "esm/message/href-absent",
    "gml:rangeParameters has no xlink:href.",
    DOCUMENT.attribute(_PARAMETERS, "xlink:href", None),
    fails=_rules(27),
)
sent(
    "esm/message/href-differs",
    "xlink:href is not the file reference.",
    DOCUMENT.attribute(_PARAMETERS, "xlink:href", "cid:other"),
    fails=_rules(27),
)
sent(
    "esm/message/reference-without-scheme",
    "The reference lacks cid:, as in the standard's first example.",
    _reference("raster@example.org"),
    fails=_rules(28),
)
sent(
    "esm/message/reference-to-first-part",
    "The reference names the first part.",
    _reference("cid:coverage@example.org"),
    fails=_rules(28),
)
sent(
    "esm/message/file-name-for-reference",
    "gml:fileName stands in for gml:fileReference.",
    DOCUMENT.rename(_REFERENCE, "gml:fileName"),
    fails=_rules(28),
)
sent(
    "esm/message/identifier-absent",
    "The second part has no Content-ID.",
    _header(2, "Content-ID", None),
    fails=_rules(28),
)
sent(
    "esm/message/mime-type-absent",
    "gml:File has no gml:mimeType.",
    DOCUMENT.remove("//gml:mimeType"),
    fails=_rules(29),
)
_AS_TIFF = together(DOCUMENT.text("//gml:mimeType", "image/tiff"), _header(2, "Content-Type", "image/tiff"))
sent(
    "esm/message/mime-type-unlike-role",
    "The MIME type is image/tiff, but the role names JPEG 2000.",
    _AS_TIFF,
    fails={*_rules(29), COVERAGE},
)
sent(
    "esm/message/disposition-absent",
    "The second part has no Content-Disposition.",
    _header(2, "Content-Disposition", None),
    fails=_rules(30),
)
sent(
    "esm/message/disposition-attachment",
    "The second part is an attachment.",
    _header(2, "Content-Disposition", "attachment"),
    fails=_rules(30),
)
sent(
    "esm/message/part-type-differs",
    "The second part is image/jp2, but gml:mimeType is image/jpx.",
    _header(2, "Content-Type", "image/jp2"),
    fails=_rules(31),
)
sent(
    "esm/message/part-type-absent",
    "The second part has no Content-Type.",
    _header(2, "Content-Type", None),
    fails=_rules(31),
)
sent(
    "esm/message/declared-as-geotiff",
    "Role and MIME types all say GeoTIFF, but the part is JPEG 2000.",
    together(_AS_TIFF, DOCUMENT.attribute(_PARAMETERS, "xlink:role", GEOTIFF_ROLE)),
    fails={*_rules(32), COVERAGE},
)
sent(
    "esm/message/part-is-text",
    "The second part is an error message.",
    _second_part(b"Internal server error"),
    fails={*_rules(32), COVERAGE, "JP2-I.5.1", "DGIWG-C.1.1"},
)
sent(
    "esm/message/part-breaks-its-standard",
    "The second part's image header has an unknown compression type.",
    patched("ihdr", 11, "B", 6),
    fails={*_rules(32), COVERAGE, "JP2-I.5.3.1", "DGIWG-C.1.4.1"},
)

_DISAGREE = {*_rules(33), VERSION_2_ROWS}
sent(
    "esm/message/other-size",
    "The first part's limits give the rows first.",
    DOCUMENT.text("//gml:high", swapped),
    fails={*_DISAGREE, HEADER_ROWS},
)
sent(
    "esm/message/other-origin",
    "The first part's grid lies one post further down.",
    DOCUMENT.shift(ORIGIN_AND_ENVELOPE, "0", "1"),
    fails=_DISAGREE,
)
sent(
    "esm/message/other-crs",
    "The first part is in the next UTM zone.",
    DOCUMENT.attribute("//*[@srsName]", "srsName", f"{EPSG}32638"),
    fails={*_DISAGREE, COVERAGE},
    site=RED_SEA_UTM,
)
sent(
    "esm/message/other-band-count",
    "The first part has two fields for one component.",
    document_of(surfaces=2),
    fails={*_DISAGREE, COVERAGE, HEADER_ROWS},
)
sent(
    "esm/message/other-unit",
    "The first part says millimetres, and the second centimetres.",
    DOCUMENT.attribute(f"{QUANTITY}/swe:uom", "code", "mm"),
    fails={*_DISAGREE, COVERAGE},
    encoding="int32-cm",
)
