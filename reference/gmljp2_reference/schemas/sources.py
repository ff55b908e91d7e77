"""Where an install reads its XSDs: a server, a folder or a zip archive."""

import time
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from http import HTTPStatus
from http.client import HTTPException, IncompleteRead
from pathlib import Path
from ssl import SSLCertVerificationError
from typing import IO, TypeAlias
from urllib.error import HTTPError
from urllib.parse import urlsplit
from urllib.request import Request, urlopen
from zipfile import BadZipFile, ZipFile

from gmljp2_reference.io.answers import retry_after
from gmljp2_reference.schemas.mirror import LANDMARK, read_schema

Reader: TypeAlias = Callable[[str], bytes | None]  # takes a place in a mirror; None is absent

PAUSES = (0.5, 1.0, 2.0)  # seconds before each further attempt
_LONGEST_PAUSE = 30
_FAILURES_OF_A_HOST = 3
_TIMEOUT_SECONDS = 30
_MOST_BYTES = 8 << 20
_TRANSIENT = {408, 425, 429, 500, 502, 503, 504}


class InstallError(Exception):
    """An install that failed, or one file of it. Whatever worked in the mirror still works."""


def server(base_url: str | None) -> Reader:
    """The publishers, or one server that stands for them all. A host that keeps failing is given up."""
    if base_url is not None and not _is_plain(base_url):
        raise InstallError("the base URL must start with http:// or https://, and have no password or query")
    prefix = "https://" if base_url is None else base_url.rstrip("/") + "/"
    failures: Counter[str] = Counter()

    def read(path: str) -> bytes | None:
        host = path.partition("/")[0]
        if failures[host] >= _FAILURES_OF_A_HOST:
            raise InstallError("its host keeps failing")
        try:
            return download(prefix + path)
        except _Unanswered:
            failures[host] += 1
            raise

    return read


def _is_plain(url: str) -> bool:
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    return parts.scheme in ("http", "https") and "@" not in parts.netloc and not parts.query


class _Unanswered(InstallError):
    """Every attempt met with trouble that might have passed."""


def download(url: str) -> bytes | None:
    pauses = iter(PAUSES)
    while True:
        try:
            return _fetch(url)
        except (OSError, HTTPException, ValueError) as error:
            asked = 0.0
            if isinstance(error, HTTPError):
                error.close()
                if error.code in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE):
                    return None
                asked = retry_after({name.lower(): value for name, value in error.headers.items()})
            if not _may_pass(error):
                raise InstallError(str(error)) from error
            if (pause := next(pauses, None)) is None:
                raise _Unanswered(f"{error}, after {len(PAUSES) + 1} attempts") from error
            time.sleep(min(max(pause, asked), _LONGEST_PAUSE))


def _may_pass(error: Exception) -> bool:
    if isinstance(error, HTTPError):
        return error.code in _TRANSIENT
    return not isinstance(getattr(error, "reason", error), ValueError | SSLCertVerificationError)


def _fetch(url: str) -> bytes:
    request = Request(url, headers={"User-Agent": "gmljp2-conformance"})
    with urlopen(request, timeout=_TIMEOUT_SECONDS) as response:
        data = _bounded(response)
        if response.length:  # a bounded read is silent about a body that was cut short
            raise IncompleteRead(data, response.length)
        return data


@contextmanager
def copy_at(path: Path) -> Iterator[Reader]:
    if path.is_dir():
        found = (path / LANDMARK, *sorted(path.glob(f"*/{LANDMARK}")))
        root = next((folder.parent for folder in found if folder.is_dir()), path)
        yield lambda place: read_schema(root, place)
        return
    try:
        archive = ZipFile(path)
    except BadZipFile as error:
        raise InstallError(f"{path} is neither a folder nor a readable zip archive: {error}") from error
    with archive:
        yield _zip_reader(archive)


def _zip_reader(archive: ZipFile) -> Reader:
    """The tree may lie under any folder of the archive."""
    names = set(archive.namelist())
    prefixes = (name.partition(f"{LANDMARK}/")[0] for name in names if f"{LANDMARK}/" in name)
    prefix = min(prefixes, key=len, default="")

    def read(path: str) -> bytes | None:
        if prefix + path not in names:
            return None
        try:
            with archive.open(prefix + path) as stream:
                return _bounded(stream)
        except (BadZipFile, zlib.error, EOFError, RuntimeError) as error:
            # A RuntimeError is an encrypted member, or an unknown method.
            raise InstallError(str(error)) from error

    return read


def _bounded(stream: IO[bytes]) -> bytes:
    data = stream.read(_MOST_BYTES + 1)
    if len(data) > _MOST_BYTES:
        raise InstallError(f"it has more than {_MOST_BYTES:,} bytes, which no official schema has")
    return data
