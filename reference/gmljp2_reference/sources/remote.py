"""Files in an object store or on a web server, read by range through fsspec (the `remote` extra)."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from gmljp2_reference.source import Source, parts_below
from gmljp2_reference.sources.blocks import BlockSource

_BLOCK = 16 << 10
_LONGEST_READ_AHEAD = 4 << 20
# A bucket that may not be listed answers 403 for a key that it lacks.
_ABSENT = (403, 404, 410)


class RemoteSource(BlockSource):
    """Headers cost a few small requests; a run of consecutive reads makes the requests grow."""

    def __init__(self, url: str) -> None:
        self._url = url
        with _as_os_error(url):
            system, path = _locate(url)
            self._file = system.open(path, "rb", cache_type="none")
            size = self._file.size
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


def name_of(url: str) -> str:
    """The URL for a report: without a password, and without the signature that may follow a file's name."""
    if not _is_http(url):
        return url
    try:
        parts = urlsplit(url)
    except ValueError:
        return url
    query = f"?{parts.query}" if parts.query and not PurePosixPath(parts.path).suffix else ""
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{unquote(parts.path)}{query}"


def is_folder(url: str) -> bool:
    """HTTP has no folders, so there a final slash asks for the links of an index page."""
    if _is_http(url):
        return url.partition("?")[0].endswith("/")
    with _as_os_error(url):
        system, path = _locate(url)
        return bool(system.isdir(path))


def listing(url: str) -> dict[tuple[str, bool], str]:
    """The URL of each thing directly in a folder, by its name and whether it is a folder."""
    found = {}
    with _as_os_error(url):
        system, path = _locate(url)
        entries = system.ls(path, detail=True)
    for entry in entries:
        # Only the name is taken, so that no link leads to another folder or host.
        below = entry["name"].removeprefix(path.rstrip("/") + "/").removeprefix("./").rstrip("/")
        name = unquote(below) if _is_http(url) else below
        if parts_below(name) == [name] and not (_is_http(url) and any(mark in below for mark in "?#:")):
            folder = entry["type"] == "directory"
            found[name, folder] = _joined(url, name + "/" * folder)
    return found


def _is_http(url: str) -> bool:
    return url.startswith(("http://", "https://"))


def _joined(url: str, relative: str, *, beside: bool = False) -> str:
    path, mark, query = url.partition("?") if _is_http(url) else (url, "", "")
    folder = path.rpartition("/")[0] if beside else path.removesuffix("/")
    return f"{folder}/{quote(relative, errors='replace') if _is_http(url) else relative}{mark}{query}"


def _locate(url: str) -> tuple[Any, str]:
    from fsspec.core import url_to_fs

    system, path = url_to_fs(url)
    return system, path


@contextmanager
def _as_os_error(url: str) -> Iterator[None]:
    """Each of fsspec's back ends raises errors of its own, and for HTTP it calls any trouble a missing file."""
    name = name_of(url)
    try:
        yield
    except ImportError as error:
        raise OSError(
            None, f"install gmljp2-conformance[remote] and the store's back end ({error})", name
        ) from None
    except IsADirectoryError:
        raise
    except Exception as error:
        cause = error.__cause__ or error
        status = getattr(cause, "status", None)
        reason = f"the server answers {status}" if status else str(cause) or type(cause).__name__
        if status in _ABSENT or (
            isinstance(error, FileNotFoundError) and not (_is_http(url) and error.__cause__)
        ):
            raise FileNotFoundError(None, reason if status else "there is no such file", name) from None
        raise OSError(None, reason, name) from None
