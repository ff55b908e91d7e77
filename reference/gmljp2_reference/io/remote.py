"""Files in an object store or on a web server, read by range through fsspec (the `remote` extra)."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any
from urllib.parse import quote, urlsplit

from gmljp2_reference import limits
from gmljp2_reference.io.blocks import BlockSource
from gmljp2_reference.io.source import Source, parts_below
from gmljp2_reference.io.urls import is_http, name_of, split_query

_BLOCK = 16 << 10
_LONGEST_READ_AHEAD = 4 << 20
# A bucket that may not be listed answers 403 for a key that it lacks.
_ABSENT = (403, 404, 410)
_FIT_FOR_A_QUERY = "%!$&'()*+,/:;=?@[]"


class RemoteSource(BlockSource):
    """A file on an HTTP server.

    Headers cost a few small requests; a run of consecutive reads makes the requests grow.
    """

    def __init__(self, url: str) -> None:
        self._url = url
        with _as_os_error(url):
            system, path = _locate(url)
            self._file = system.open(path, "rb", cache_type="none")
            size = self._file.size
            if size is None and not self._file.read(1):  # fsspec takes a length of 0 for none
                size = 0
        if size is None:
            self._file.close()
            raise OSError(None, "the server gives no size, or serves no ranges", name_of(url))
        super().__init__(name_of(url), size, _BLOCK)
        self._ahead = b""
        self._next = self._run = 0

    def fetch(self, start: int, end: int) -> bytes:
        if start != self._next:
            self._ahead, self._run = b"", 0
        missing = start + len(self._ahead)
        if missing < end:
            length = min(end + min(self._run // 2, _LONGEST_READ_AHEAD), self.size) - missing
            with _as_os_error(self._url):
                self._file.seek(missing)
                more = self._file.read(length)
            if len(more) != length:
                raise OSError(None, f"the server sent {len(more)} bytes for a range of {length}", self.name)
            self._ahead += more
        data, self._ahead = self._ahead[: end - start], self._ahead[end - start :]
        self._next, self._run = end, self._run + end - start
        return data

    def beside(self, relative: str) -> Source | None:
        parts = parts_below(relative)
        try:
            return RemoteSource(_joined(self._url, "/".join(parts), beside=True)) if parts else None
        except (FileNotFoundError, IsADirectoryError):
            return None

    def close(self) -> None:
        self._file.close()


def is_folder(url: str) -> bool:
    """HTTP has no folders, so there a final slash asks for the links of an index page."""
    if is_http(url):
        return split_query(url)[0].endswith("/")
    with _as_os_error(url):
        system, path = _locate(url)
        return bool(system.isdir(path))


def redirects_to_folder(url: str) -> bool:
    """A web server adds the final slash that a folder's URL lacks."""
    if not is_http(url):
        return False
    with suppress(OSError), _as_os_error(url):  # opening it will tell the trouble
        system, path = _locate(url)
        return urlsplit(str(system.info(path).get("url", ""))).path == urlsplit(path).path + "/"
    return False


def listing(url: str) -> dict[tuple[str, bool], str]:
    """The URL of each thing directly in a folder, by its name and whether it is a folder."""
    with _as_os_error(url):
        entries = _linked(_joined(url, "")) if is_http(url) else _stored(url)
    # Only the name is taken, so that no link leads to another folder or host.
    return {
        (name, folder): _joined(url, name + "/" * folder)
        for name, folder in entries
        if parts_below(name) == [name]
    }


def _stored(url: str) -> list[tuple[str, bool]]:
    system, path = _locate(url)
    return [
        (entry["name"].removeprefix(path.rstrip("/") + "/").rstrip("/"), entry["type"] == "directory")
        for entry in system.ls(path, detail=True)
    ]


def _linked(url: str) -> list[tuple[str, bool]]:
    """The links of an index page. fsspec's own listing cuts a link at an apostrophe, and leaves `&amp;` in it."""
    from gmljp2_reference.io.index_page import links_in  # a run over local files needs no HTML parser

    system, path = _locate(url)
    page = bytearray()
    with system.open(path, "rb", block_size=0) as file:
        while more := file.read(_LONGEST_READ_AHEAD):
            page += more
            limits.XML_BYTES.check(len(page))
    return links_in(page.decode(errors="replace"), path)


def _joined(url: str, relative: str, *, beside: bool = False) -> str:
    path, query = split_query(url)
    folder = path.rpartition("/")[0] if beside else path.removesuffix("/")
    return f"{folder}/{quote(relative, errors='replace') if is_http(url) else relative}{query}"


def _locate(url: str) -> tuple[Any, str]:
    import fsspec

    if not is_http(url):
        system, path = fsspec.core.url_to_fs(url)
        return system, path
    from yarl import URL

    # A signature holds only if the query is sent as it was given, and aiohttp would quote it anew.
    path, query = split_query(url)
    system = fsspec.filesystem(url.partition(":")[0], encoded=True)
    return system, f"{URL(path)}{quote(query, _FIT_FOR_A_QUERY)}"


@contextmanager
def _as_os_error(url: str) -> Iterator[None]:
    """Each of fsspec's back ends raises errors of its own, and for HTTP it calls any trouble a missing file."""
    name = name_of(url)
    try:
        yield
    except ImportError as error:
        reason = f"install gmljp2-conformance[remote] and the store's back end ({error})"
        raise OSError(None, reason, name) from None
    except IsADirectoryError:
        raise
    except Exception as error:
        cause = error.__cause__ or error
        status = getattr(cause, "status", None)
        reason = f"the server answers {status}" if status else str(cause) or type(cause).__name__
        is_absent = isinstance(error, FileNotFoundError) and not (is_http(url) and error.__cause__)
        if is_absent or status in _ABSENT:
            raise FileNotFoundError(None, reason if status else "there is no such file", name) from None
        raise OSError(None, reason, name) from None
