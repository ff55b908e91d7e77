"""Splits a message into its parts. Only the search for the boundaries reads every byte."""

import binascii
import re
from collections.abc import Iterator
from functools import cached_property

from gmljp2_reference import limits
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.multipart.headers import Field, Headers, read_headers
from gmljp2_reference.io.multipart.windows import Base64Window, Window
from gmljp2_reference.io.source import BytesSource, Source

UNENCODED = ("7bit", "8bit", "binary")
TRANSFER_ENCODINGS = (*UNENCODED, "base64", "quoted-printable")

_SNIFFED = 4096
_CHUNK = 1 << 20
_PADDING = 256  # of white space after a boundary
_STATUS = rb"HTTP/[\d.]+ \d{3}[^\n]*\n"
# curl -i also saves the heads that come before the final one: 100 Continue, redirects, a proxy's answer.
_STATUS_LINE = re.compile(rb"(?:%b(?:[^\r\n][^\n]*\n)*\r?\n)*%b" % (_STATUS, _STATUS))
_STARTS_WITH_FIELD = re.compile(rb"[A-Za-z][A-Za-z0-9-]*:")
_FIRST_DELIMITER = re.compile(rb"(?:^|\n)--([ -~]{0,199}[!-~])[ \t]*\r?\n(?=[A-Za-z][A-Za-z0-9-]*:)")
_DELIMITER_END = re.compile(rb"(--)[ \t]*(?:\r?\n|\Z)|[ \t]*\r?\n")


@frozen
class Part:
    """`encoded` is the body as it stands in the message."""

    headers: Headers
    encoded: Source

    @property
    def offset(self) -> int:
        return self.headers.offset

    @property
    def content_type(self) -> Field | None:
        return self.headers.get("content-type")

    @property
    def content_id(self) -> str | None:
        field = self.headers.get("content-id")
        return None if field is None else without_brackets(field.text)

    @property
    def transfer_encoding(self) -> str:
        field = self.headers.get("content-transfer-encoding")
        return "7bit" if field is None else field.value

    @cached_property
    def body(self) -> Source | None:
        """None under a transfer encoding that MIME does not define."""
        if self.transfer_encoding == "base64":
            return Base64Window(self.encoded)
        if self.transfer_encoding == "quoted-printable":
            limits.QUOTED_PRINTABLE_BYTES.check(self.encoded.size)
            return BytesSource(binascii.a2b_qp(self.encoded.read(0, self.encoded.size)), self.encoded.name)
        return self.encoded if self.transfer_encoding in UNENCODED else None


@frozen
class Message:
    """`headers` is None for a body that was saved without them. `boundary` is the one that the body uses.

    `closed` is whether the last delimiter is there, and `bare_line_feed` where a delimiter first lacks its CR.
    """

    headers: Headers | None
    boundary: str | None
    parts: tuple[Part, ...]
    closed: bool
    bare_line_feed: int | None

    @property
    def content_type(self) -> Field | None:
        return None if self.headers is None else self.headers.get("content-type")


@frozen
class _Delimiter:
    start: int
    end: int
    is_last: bool
    has_cr: bool


def without_brackets(identifier: str) -> str:
    return identifier.strip().removeprefix("<").removesuffix(">")


def parse_message(source: Source) -> Message | None:
    """None if the file is no message. A saved HTTP response, with or without its headers, is one."""
    start = source.read(0, _SNIFFED)
    status = _STATUS_LINE.match(start)
    headers = None
    if status or _STARTS_WITH_FIELD.match(start):
        headers = read_headers(source, status.end() if status else 0, source.size)
    elif not start.lstrip(b"\r\n").startswith(b"--"):
        return None
    body = headers.end if headers else 0
    content_type = headers.get("content-type") if headers else None
    boundary = content_type.parameter("boundary") if content_type else None
    delimiters = list(_delimiters(source, body, boundary)) if boundary else []
    if not delimiters and (first := _FIRST_DELIMITER.search(source.read(body, _SNIFFED))):
        boundary = first[1].decode()
        delimiters = list(_delimiters(source, body, boundary))
    if not delimiters and not (content_type and content_type.value.startswith("multipart/")):
        return None
    ends = [*(delimiter.start for delimiter in delimiters[1:]), source.size]
    spans = ((d.end, max(end, d.end)) for d, end in zip(delimiters, ends, strict=False) if not d.is_last)
    parts = tuple(_part(source, *span) for span in spans)
    closed = bool(delimiters) and delimiters[-1].is_last
    bare_line_feed = next((delimiter.start for delimiter in delimiters if not delimiter.has_cr), None)
    return Message(headers, boundary if delimiters else None, parts, closed, bare_line_feed)


def _part(source: Source, start: int, end: int) -> Part:
    headers = read_headers(source, start, end)
    return Part(headers, Window(source, headers.end, end))


def _delimiters(source: Source, body: int, boundary: str) -> Iterator[_Delimiter]:
    """The line break before a delimiter belongs to it. Where lines end in LF alone, a CR there is data."""
    dashed = b"--" + boundary.encode()
    uses_cr, count = True, 0
    for tried, at in enumerate(_line_starts(source, body, dashed)):
        limits.MIME_BOUNDARIES.check(tried)
        rest = _DELIMITER_END.match(source.read(at + len(dashed), _PADDING))
        if rest is None:
            continue
        count += 1
        limits.MIME_PARTS.check(count - 1)
        uses_cr = b"\r" in rest[0] if b"\n" in rest[0] else uses_cr
        has_cr = uses_cr and (at - body < 2 or source.read(at - 2, 1) == b"\r")
        yield _Delimiter(max(at - 1 - has_cr, body), at + len(dashed) + rest.end(), bool(rest[1]), has_cr)
        if rest[1]:
            return


def _line_starts(source: Source, start: int, text: bytes) -> Iterator[int]:
    """Where a line starts with this text."""
    if source.read(start, len(text)) == text:
        yield start
    wanted = b"\n" + text
    for offset in range(start, source.size, _CHUNK):
        chunk, found = source.read(offset, _CHUNK + len(text)), -1
        while (found := chunk.find(wanted, found + 1)) >= 0:
            yield offset + found + 1
