"""Files in an object store or on a web server, read by range (the `remote` extra)."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple
from urllib.parse import quote

from gmljp2_reference.io.blocks import BlockSource
from gmljp2_reference.io.namesakes import forms
from gmljp2_reference.io.source import Changed, NetworkTrouble, Source, Withheld, parts_below
from gmljp2_reference.io.urls import (
    file_name,
    is_http,
    name_of,
    split_query,
    split_version,
    without_secrets,
    without_version,
)

if TYPE_CHECKING:
    from gmljp2_reference.io.answers import Part

_BLOCK = 16 << 10
_LONGEST_RANGE = 4 << 20
_COMPARED = 256
_DOCUMENT = re.compile(r"\.(?:[xg]ml|prj|wld|[jt]\w{1,3}w)$", re.IGNORECASE)


class WebPage(OSError):
    """A server gives a page in place of a file. A link of an index page may well lead to one."""


class RemoteSource(BlockSource):
    """A file behind a URL.

    Headers cost a few small requests; a run of consecutive reads makes the requests grow.
    """

    def __init__(self, url: str) -> None:
        self._url, self.name = url, name_of(url)
        self._file: Any = None
        first = self._part(0, _BLOCK)
        if first.is_page:
            raise WebPage(None, "the server gives a web page in its place, perhaps to log in", self.name)
        super().__init__(self.name, first.size or 0, _BLOCK)
        self.version = (self.size, first.version or first.data[:_BLOCK])
        self._first = first
        self._ahead = b""
        self._next = self._run = 0

    def fetch(self, start: int, end: int) -> bytes:
        if start != self._next:
            self._ahead, self._run = b"", 0
        missing = start + len(self._ahead)
        pieces = [self._ahead, self._first.data[missing:end]]
        missing += len(pieces[1])
        last = min(end + min(self._run // 2, _LONGEST_RANGE), self.size)
        while missing < end:
            pieces.append(self._later(missing, min(missing + _LONGEST_RANGE, last)))
            missing += len(pieces[-1])
        if len(pieces) > 2 and not self._first.version:
            self._compare_with_the_first()
        data = b"".join(pieces)
        self._ahead, self._next, self._run = data[end - start :], end, self._run + end - start
        return data[: end - start]

    def _later(self, start: int, end: int) -> bytes:
        try:
            part = self._part(start, end)
        except FileNotFoundError:
            raise Changed.of(self.name) from None
        is_other = part.version and self._first.version and part.version != self._first.version
        if is_other or part.size not in (None, self.size) or not part.data:
            raise Changed.of(self.name)
        return part.data

    def _compare_with_the_first(self) -> None:
        """All that can be done where a server names no version. Two files differ least at their very start."""
        known = self._first.data
        start = max(len(known) - _COMPARED, 0)
        if known and self._later(start, len(known)) != known[start:]:
            raise Changed.of(self.name)

    def _part(self, start: int, end: int) -> "Part":
        with _as_os_error(self._url):
            from gmljp2_reference.io.answers import Part

            is_document = bool(_DOCUMENT.search(file_name(self.name)))
            if is_http(self._url):
                from gmljp2_reference.io import web

                return web.part(self._url, start, end, is_document=is_document)
            if _is_s3(self._url):
                from gmljp2_reference.io import bucket

                return bucket.part(self._url, start, end, is_document=is_document)
            if self._file is None:
                system, path = _locate(self._url)
                self._file = system.open(path, "rb", cache_type="none")
            size = self._file.seek(0, 2)
            self._file.seek(start)
            return Part(self._file.read(end - start), size)

    def beside(self, relative: str) -> Source | None:
        """A 403 leaves it open: a signature holds for one key, and a bucket may hide what it lacks."""
        parts = parts_below(relative)
        for name in forms("/".join(parts)) if parts else ():
            try:
                return RemoteSource(_joined(self._url, name, beside=True))
            except (FileNotFoundError, IsADirectoryError):
                continue
            except WebPage as page:
                raise NetworkTrouble(None, page.strerror, page.filename) from None
            except PermissionError as error:
                if self.listed and name in self.listed.names:
                    raise
                raise Withheld(f"{name!r} may lie beside the file, but {error.strerror}") from None
        return None

    def companion(self, name: str) -> Source | None:
        if self.name != name_of(split_query(self._url)[0]) or split_version(self._url)[1]:
            raise Withheld("a query names the file, so the files beside it cannot be found")
        found = self.beside(name)
        if found is None and self.listed and self.listed.is_whole and name in self.listed.names:
            raise Changed.of(name_of(_joined(self._url, name, beside=True)))
        return found

    def close(self) -> None:
        if self._file is not None:
            self._file.close()


class Listed(NamedTuple):
    """A thing that a folder's listing names. One that `is_elsewhere` is only linked to, and is never opened."""

    name: str
    is_folder: bool
    url: str
    is_elsewhere: bool = False


def is_folder(url: str) -> bool:
    """HTTP has no folders, so there a final slash asks for the links of an index page."""
    if is_http(url):
        return split_query(url)[0].endswith("/")
    with _as_os_error(url):
        if _is_s3(url):
            from gmljp2_reference.io import bucket

            return bucket.is_folder(url)
        system, path = _locate(url)
        return bool(system.isdir(path))


def redirects_to_folder(url: str) -> bool:
    """A web server adds the final slash that a folder's URL lacks."""
    if not is_http(url):
        return False
    with _as_os_error(url):
        from gmljp2_reference.io import web

        return web.gains_a_slash(url)


def listing(url: str) -> list[Listed]:
    """All that a folder's listing names, each thing once."""
    with _as_os_error(url):
        if is_http(url):
            return _linked(_joined(url, ""))
        if _is_s3(url):
            from gmljp2_reference.io import bucket

            return [
                Listed(n, deeper, _joined(url, n + "/" * deeper)) for n, deeper in set(bucket.entries(url))
            ]
        system, path = _locate(url)
        found = {
            (entry["name"].removeprefix(path.rstrip("/") + "/").rstrip("/"), entry["type"] == "directory")
            for entry in system.ls(path, detail=True)
            if entry["name"].rstrip("/") != path.rstrip("/") or entry.get("size")  # the folder's own marker
        }
    return [Listed(n, deeper, _joined(url, n + "/" * deeper), parts_below(n) != [n]) for n, deeper in found]


def _linked(url: str) -> list[Listed]:
    """Only a link's name and query are taken, so that none leads to another folder or host."""
    from gmljp2_reference.io import web
    from gmljp2_reference.io.index_page import links_in

    found: dict[str, Listed] = {}
    for link in links_in(*web.page(url)):
        target = link.url
        if link.below:
            target = _joined(url, link.below + "/" * link.is_folder)
            target = f"{split_query(target)[0]}?{link.query}" if link.query and not link.is_folder else target
        found.setdefault(
            name_of(target), Listed(link.below or link.url, link.is_folder, target, not link.below)
        )
    return list(found.values())


def _is_s3(url: str) -> bool:
    return url.startswith(("s3://", "s3a://"))


def _joined(url: str, relative: str, *, beside: bool = False) -> str:
    path, query = split_query(url)
    folder = path.rpartition("/")[0] if beside else path.removesuffix("/")
    if is_http(url):
        return f"{folder}/{quote(relative, errors='replace')}{query}"
    is_key = _is_s3(url) and not relative.endswith("/")
    return without_version(f"{folder}/{relative}") if is_key else f"{folder}/{relative}"


def _locate(url: str) -> tuple[Any, str]:
    import fsspec

    system, path = fsspec.core.url_to_fs(url)
    return system, path


@contextmanager
def _as_os_error(url: str) -> Iterator[None]:
    """Each back end raises errors of its own, whose texts may quote the URL."""
    try:
        yield
    except ImportError as error:
        needs = "[s3]" if _is_s3(url) else "[remote]" if is_http(url) else "[remote] and the store's back end"
        raise NetworkTrouble(None, f"install gmljp2-conformance{needs} ({error})", name_of(url)) from None
    except Exception as error:
        kinds = (FileNotFoundError, IsADirectoryError, PermissionError)
        kind = next((kind for kind in kinds if isinstance(error, kind)), NetworkTrouble)
        plain = "there is no such file" if kind is FileNotFoundError else str(error) or type(error).__name__
        is_ours = isinstance(error, OSError) and error.errno is None and error.strerror
        reason = str(getattr(error, "strerror", "")) if is_ours else plain
        raise kind(None, without_secrets(reason, url), name_of(url)) from None
