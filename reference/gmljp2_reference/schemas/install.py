"""Fills a mirror from the publishers, or from a copy. This is the only code that uses the network."""

import shutil
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from http import HTTPStatus
from http.client import HTTPException
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import mkdtemp
from threading import Thread
from typing import IO, TypeAlias
from urllib.error import HTTPError
from urllib.request import Request, urlopen
from zipfile import BadZipFile, ZipFile

from gmljp2_reference.schemas.closure import ENTRY_POINTS, Closure, collect, examine
from gmljp2_reference.schemas.mirror import LANDMARK, read_schema

Reader: TypeAlias = Callable[[str], bytes | None]

_MOST_BYTES = 8 << 20
_TIMEOUT_SECONDS = 30
_PROBLEMS_SHOWN = 3


class InstallError(Exception):
    """A failed install: nothing was installed, and the mirror is as it was."""


def install(target: Path, *, copy: Path | None = None, base_url: str | None = None) -> int:
    """Install from a folder or zip, else from `base_url`, else from the publishers. Returns the file count.

    Names come from the imports alone, never from the copy's listing, so none can lead out of the mirror.
    """
    try:
        target = target.resolve()
        if target.exists() and any(target.iterdir()) and not (target / LANDMARK).is_dir():
            raise InstallError(f"{target} holds other files and is no mirror; choose a new or empty folder")
        with _reader(copy, base_url) as read:
            closure = _whole(collect(read))
        _replace(target, closure.files)
    except OSError as error:
        raise InstallError(str(error)) from error
    return len(closure.files)


def check_reachable(base_url: str | None, seconds: float) -> None:
    """Raises unless the first schema arrives in time. A socket's own timeout does not bound the look-up of a name."""
    outcome: SimpleQueue[InstallError | None] = SimpleQueue()

    def fetch() -> None:
        try:
            with _reader(None, base_url) as read:
                read(ENTRY_POINTS[0].removeprefix("http://"))
            outcome.put(None)
        except InstallError as error:
            outcome.put(error)

    Thread(target=fetch, daemon=True).start()
    try:
        if error := outcome.get(timeout=seconds):
            raise error
    except Empty:
        raise InstallError(f"no answer came within {seconds:g} s") from None


def _whole(closure: Closure) -> Closure:
    if closure.problems:
        more = len(closure.problems) - _PROBLEMS_SHOWN
        listed = "; ".join(closure.problems[:_PROBLEMS_SHOWN]) + (f"; and {more} more" if more > 0 else "")
        raise InstallError(f"the source is incomplete or damaged: {listed}")
    return closure


@contextmanager
def _reader(copy: Path | None, base_url: str | None) -> Iterator[Reader]:
    if copy is None:
        if base_url is not None and not base_url.startswith(("http://", "https://")):
            raise InstallError(f"the base URL {base_url!r} does not start with http:// or https://")
        prefix = "https://" if base_url is None else base_url.rstrip("/") + "/"
        yield lambda path: _download(prefix + path)
    elif copy.is_dir():
        found = (copy / LANDMARK, *sorted(copy.glob(f"*/{LANDMARK}")))
        root = next((folder.parent for folder in found if folder.is_dir()), copy)
        yield lambda path: read_schema(root, path)
    else:
        try:
            with ZipFile(copy) as archive:
                yield _zip_reader(archive)
        except (BadZipFile, zlib.error, EOFError, RuntimeError) as error:
            # A RuntimeError is an encrypted member, or an unknown method.
            raise InstallError(f"{copy} is neither a folder nor a readable zip archive: {error}") from error


def _zip_reader(archive: ZipFile) -> Reader:
    """The tree may lie under any folder of the archive."""
    names = set(archive.namelist())
    prefixes = (name.partition(f"{LANDMARK}/")[0] for name in names if f"{LANDMARK}/" in name)
    prefix = min(prefixes, key=len, default="")

    def read(path: str) -> bytes | None:
        if prefix + path not in names:
            return None
        with archive.open(prefix + path) as stream:
            return _bounded(stream, path)

    return read


def _download(url: str) -> bytes | None:
    try:
        request = Request(url, headers={"User-Agent": "gmljp2-conformance"})
        with urlopen(request, timeout=_TIMEOUT_SECONDS) as response:
            return _bounded(response, url)
    except (OSError, HTTPException, ValueError) as error:
        if isinstance(error, HTTPError):
            error.close()
            if error.code == HTTPStatus.NOT_FOUND:
                return None
        raise InstallError(f"cannot fetch {url}: {error}; on a closed network, use --from") from error


def _bounded(stream: IO[bytes], name: str) -> bytes:
    data = stream.read(_MOST_BYTES + 1)
    if len(data) > _MOST_BYTES:
        raise InstallError(f"{name} has more than {_MOST_BYTES:,} bytes, which no official schema has")
    return data


def _replace(target: Path, files: dict[str, bytes]) -> None:
    """Build the new mirror beside the old, prove it, and only then exchange them."""
    target.parent.mkdir(parents=True, exist_ok=True)
    workspace = Path(mkdtemp(prefix=f".{target.name}-", dir=target.parent))
    new, old = workspace / "new", workspace / "old"
    try:
        if target.exists():
            shutil.copytree(target, new)  # keeps the schemas that the user added
        for path, data in files.items():
            (new / path).parent.mkdir(parents=True, exist_ok=True)
            (new / path).unlink(missing_ok=True)
            (new / path).write_bytes(data)
        _whole(examine(new))
        if target.exists():
            target.rename(old)
        new.rename(target)
    finally:
        if old.exists() and not target.exists():
            old.rename(target)
        shutil.rmtree(workspace, ignore_errors=True)
