"""What a web server and an object store have in common: a request is tried again, but only for a stated time."""

import asyncio
import os
import re
import zlib
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from email.utils import mktime_tz, parsedate_tz
from random import SystemRandom
from time import monotonic, sleep, time
from typing import Any, NamedTuple, TypeAlias

from gmljp2_reference import limits
from gmljp2_reference.io.source import NetworkTrouble
from gmljp2_reference.io.xml import decoded_xml, parse_xml, starts_like_xml

TRIES = 5
_DEFAULT_SECONDS = 60.0
_TRANSIENT = (408, 429, 500, 502, 503, 504)
_NO_SUCH_RANGE = 416
_FIRST_WAIT = 1 / 240  # of the patience; it doubles with each try
_STALL = 1 / 3  # of the patience, which leaves time to try a new connection
_RANGE = re.compile(r"bytes[ =](\d+)-[^/]*(?:/(\d+))?")
_HTML = re.compile(
    rb"(?:\xef\xbb\xbf)?(?>\s|<\?xml.*?>|<!--.*?-->)*+<(?:!doctype\s+html|html|head|body|meta|script|title|form|div|h1|p)[\s>]",
    re.IGNORECASE | re.DOTALL,
)
NO_RANGES = "the server serves no ranges: fetch the file, and judge the copy"


class Transient(Exception):
    """Trouble that another try may not meet."""


class Answer(NamedTuple):
    """A server's answer. The names of its `headers` are in lower case, and `body` may have been cut off."""

    status: int
    headers: Mapping[str, str]
    body: bytes = b""
    remark: str = ""

    @property
    def said(self) -> str:
        return f"the server answers {self.status}{self.remark and f' ({self.remark})'}"

    @property
    def is_packed(self) -> bool:
        """Stores hand back whatever the uploader put in this field, such as `UTF-8`, so only codings count."""
        return bool(
            re.search("gzip|deflate|br|zstd|compress", self.headers.get("content-encoding", "").lower())
        )

    @property
    def shows_its_end(self) -> bool:
        """Else the body ends when the connection does, and so may have broken off unnoticed (RFC 9112 6.3)."""
        is_chunked = "chunked" in self.headers.get("transfer-encoding", "").lower()
        return is_chunked or self.is_packed or "content-length" in self.headers

    def checked(self) -> "Answer":
        if self.status in (200, 203, 206):
            return self
        kind = {403: PermissionError, 404: FileNotFoundError, 410: FileNotFoundError}.get(self.status)
        raise (kind or NetworkTrouble)(None, self.said)

    def unpacked(self) -> bytes:
        """The body of an answer that was asked for whole."""
        data = self.body
        if self.is_packed and len(data) <= limits.XML_BYTES.most:
            inflater = zlib.decompressobj(zlib.MAX_WBITS + 32)
            with suppress(zlib.error):
                data = inflater.decompress(data, limits.XML_BYTES.most + 1)
            if len(data) <= limits.XML_BYTES.most and (not inflater.eof or inflater.unused_data):
                coding = self.headers["content-encoding"]
                raise NetworkTrouble(None, f"the server sends it as {coding!r}, which cannot be unpacked")
        if len(data) > limits.XML_BYTES.most:
            raise NetworkTrouble(None, f"it is too large to be read whole, and {NO_RANGES}")
        return data


class Part(NamedTuple):
    """Bytes of a file, with its `size` and a `version` that changes with it, as far as the server tells them."""

    data: bytes
    size: int | None
    version: str = ""
    is_page: bool = False


Get: TypeAlias = Callable[[dict[str, str], int], Answer]
"""Sends a request with these headers, and stops reading its answer once it has more than so many bytes."""


def part_from(get: Get, start: int, end: int, *, is_document: bool) -> Part:
    """That range. In place of its start, all of a document is given, and all of a file that comes packed."""
    is_whole = is_document and not start
    most = limits.XML_BYTES.most if is_whole else end - start
    answer = get({} if is_whole else {"Range": f"bytes={start}-{end - 1}"}, most)
    if answer.status == _NO_SUCH_RANGE:
        return Part(b"", 0)
    answer = in_full(get, answer.checked()) if is_whole else answer.checked()
    part = _part_in(answer, get, start, end, is_whole=is_whole)
    # The type alone does not tell: a script that serves files may give it to all of them.
    is_html = "html" in answer.headers.get("content-type", "").lower()
    return part._replace(is_page=is_html and bool(_HTML.match(part.data)))


def in_full(get: Get, answer: Answer) -> Answer:
    """That answer for a document, or a later one if it may have broken off.

    XML shows by itself whether it is complete. Other text counts as complete once it has come twice at one length.
    """
    longest = 0
    for tries in range(1, TRIES + 1):
        body = answer.body
        if answer.shows_its_end or len(body) > limits.XML_BYTES.most:
            return answer
        is_xml = starts_like_xml(body) and not _HTML.match(body)
        if not _ends_early(body) if is_xml else 0 < len(body) == longest:
            return answer
        longest = max(longest, len(body))
        if tries < TRIES:
            answer = get({}, limits.XML_BYTES.most).checked()
    raise NetworkTrouble(
        None, f"the server gives no length, and the document ends early, after {TRIES} tries"
    )


def _ends_early(xml: bytes) -> bool:
    document = parse_xml(xml, "")
    if document.root is not None:
        return False
    last_tag = decoded_xml(xml).rpartition("</")[2].rstrip("\0 \t\r\n")
    return not re.fullmatch(rf"(?:[^:]*:)?{re.escape(document.first_tag)}\s*>", last_tag)


def _part_in(answer: Answer, get: Get, start: int, end: int, *, is_whole: bool) -> Part:
    headers, most = answer.headers, limits.XML_BYTES.most if is_whole else end - start
    version = headers.get("etag", "").removeprefix("W/") or headers.get("last-modified", "")
    stated = _RANGE.match(headers.get("content-range", ""))
    is_range = answer.status == 206 or stated is not None
    if start and (answer.is_packed or not is_range):
        raise NetworkTrouble(None, NO_RANGES)
    if answer.is_packed:
        data = (answer if is_whole else get({}, limits.XML_BYTES.most).checked()).unpacked()
        return Part(data, len(data), version)
    if not is_range:
        length = headers.get("content-length", "")
        is_all = len(answer.body) <= most and (is_whole or answer.shows_its_end)
        size = len(answer.body) if is_all else int(length) if length.isdecimal() else None
        return Part(answer.body, size, version)
    if stated and int(stated[1]) != start:
        raise NetworkTrouble(None, f"the server sent the bytes from {stated[1]} on for those from {start} on")
    return Part(answer.body[: end - start], int(stated[2]) if stated and stated[2] else None, version)


def patience() -> float:
    """The seconds after which a request is given up, with all its tries."""
    given = os.environ.get("GMLJP2_TIMEOUT") or _DEFAULT_SECONDS
    with suppress(ValueError):
        if 0 < float(given) < 1e9:
            return float(given)
    raise NetworkTrouble(None, f"GMLJP2_TIMEOUT is {given!r}, expected a number of seconds above 0")


def stall() -> float:
    """The seconds of silence that end one try."""
    return patience() * _STALL


def persistently(loop: Any, ask: Callable[[], Awaitable[Answer]]) -> Answer:
    """The first answer that is not transient. `loop` is the event loop of fsspec."""
    from fsspec.asyn import sync

    seconds = patience()
    deadline = monotonic() + seconds
    for tries in range(1, TRIES + 1):
        wait = seconds * _FIRST_WAIT * 2 ** (tries - 1) * SystemRandom().uniform(1, 1.5)
        try:
            answer: Answer = sync(loop, asyncio.wait_for, ask(), deadline - monotonic())
            if answer.status not in _TRANSIENT:
                return answer
            why = answer.said
            if (asked := retry_after(answer.headers)) > wait:
                why, wait = f"{why}, and asks for a wait of {asked:.0f} s", asked
        except TimeoutError:
            why = "the server does not answer in time"
        except Transient as trouble:
            why = str(trouble)
        if monotonic() + wait >= deadline:
            raise NetworkTrouble(None, f"{why}; GMLJP2_TIMEOUT allows {seconds:g} s for a request")
        if tries < TRIES:
            sleep(wait)
    raise NetworkTrouble(None, f"{why}, after {TRIES} tries")


def retry_after(headers: Mapping[str, str]) -> float:
    """In seconds (RFC 9110 10.2.3). A date is counted from the server's own, since the two clocks may differ."""
    value = headers.get("retry-after", "").strip()
    if value.isdecimal():
        return float(value)
    with suppress(ValueError, OverflowError):
        if then := parsedate_tz(value):
            now = parsedate_tz(headers.get("date", ""))
            return mktime_tz(then) - (mktime_tz(now) if now else time())
    return 0.0


async def read_past(stream: Any, most: int) -> bytes:
    """The rest of a body, or enough of it to show that it has more than `most` bytes."""
    body = bytearray()
    while len(body) <= most and (more := await stream.read(most + 1 - len(body))):
        body += more
    return bytes(body)
