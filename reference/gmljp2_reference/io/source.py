"""Random access to the bytes of a file, wherever it is kept."""

# Opening a file and seeking its companions through pathlib costs a thirtieth of a header check.
# ruff: noqa: PTH112, PTH113, PTH116, PTH118, PTH119, PTH120, PTH122, PTH123

import os
import sys
from abc import ABC, abstractmethod
from io import FileIO, RawIOBase
from os import PathLike, fspath
from pathlib import Path
from posixpath import normpath
from stat import S_ISDIR, S_ISREG
from typing import Any, Self

from gmljp2_reference.io.namesakes import Listing, Namesakes, forms, on_disk
from gmljp2_reference.outcomes import NotChecked

_HEAD = 16 << 10  # the boxes before a codestream take dozens of small reads
_AHEAD = 1 << 10  # and a tile-part's header takes several


class Changed(OSError):
    """What has been read of a file may come from two versions of it."""

    @classmethod
    def of(cls, name: str, what: str = "file") -> Self:
        return cls(None, f"the {what} changed while it was read", name)


class NetworkTrouble(OSError):
    """A server, or the way to it, fails. That says nothing of the file."""


class Withheld(NotChecked):
    """A server does not say whether it has a file."""

    code = "companion-withheld"


class Source(ABC):
    """Bytes that are read by range. `name` is the path as the user would write it.

    `version` differs once the file has changed. Whoever has `listed` its folder may say what lies beside it.
    """

    name: str
    size: int
    version: object = None
    listed: Namesakes | None = None

    @abstractmethod
    def read(self, offset: int, length: int) -> bytes:
        """The bytes of that range; fewer where the file ends."""

    def beside(self, relative: str) -> "Source | None":
        """Open a file in or below this file's folder; None if it is absent or outside that folder."""
        return None

    def companion(self, name: str) -> "Source | None":
        """Like `beside`, but only a file that is absent gives None: one that cannot be used raises `OSError`."""
        return self.beside(name)

    def namesakes(self, stem: str) -> Namesakes | None:
        """The files of that stem in this file's folder; None if it cannot be listed."""
        if self.listed is not None and stem == os.path.splitext(os.path.basename(self.name))[0]:
            return self.listed
        listing = self.listing()
        return None if listing is None else listing.namesakes(stem)

    def listing(self) -> Listing | None:
        return None

    def close(self) -> None:  # noqa: B027 - most sources hold nothing
        """Release what the source holds."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class BytesSource(Source):
    """A file in memory, with the files that lie beside it."""

    def __init__(self, data: bytes, name: str = "", neighbours: dict[str, bytes] | None = None) -> None:
        self.name = name
        self.size = len(data)
        self._data = data
        self._neighbours = neighbours or {}

    def read(self, offset: int, length: int) -> bytes:
        return self._data[offset : offset + max(length, 0)]

    def beside(self, relative: str) -> Source | None:
        name = next((name for name in forms(relative) if name in self._neighbours), None)
        return None if name is None else BytesSource(self._neighbours[name], name, self._neighbours)

    def listing(self) -> Listing:
        return Listing(self._neighbours)


class FileSource(Source):
    """A regular file on a local disk. A relative path starts at `base`, by default the current folder."""

    def __init__(self, path: str | PathLike[str], base: str = "") -> None:
        self.name = fspath(path)
        self._base = base
        self._path = os.path.join(base, path)
        status = os.stat(self._path)
        if not S_ISREG(status.st_mode):  # opening a pipe would block for ever
            raise OSError("is a folder" if S_ISDIR(status.st_mode) else "is not a regular file")
        self._file = open(self._path, "rb", buffering=0)  # noqa: SIM115 - closed by `close`
        self.size, _ = self.version = self._version()
        self._head: bytes | None = None
        self._recent: tuple[tuple[int, bytes], ...] = ()

    def read(self, offset: int, length: int) -> bytes:
        length = min(length, self.size - offset)
        if length <= 0:
            return b""
        if offset + length > _HEAD:
            return self._fetch(offset, length) if length > _AHEAD else self._read_ahead(offset, length)
        if self._head is None:
            self._head = self._fetch(0, min(_HEAD, self.size))
        return self._head[offset : offset + length]

    def _read_ahead(self, offset: int, length: int) -> bytes:
        """Two ranges are kept, since a parser looks at the end of a tile-part before it reads the header."""
        for start, data in self._recent:
            if start <= offset <= start + len(data) - length:
                return data[offset - start : offset - start + length]
        data = self._fetch(offset, min(_AHEAD, self.size - offset))
        self._recent = ((offset, data), *self._recent[:1])
        return data[:length]

    def _fetch(self, offset: int, length: int) -> bytes:
        """A system may give less than was asked before the file ends, as Linux does past 2 GiB."""
        data = _read_at(self._file, offset, length)
        while len(data) < length and (more := _read_at(self._file, offset + len(data), length - len(data))):
            data += more
        if len(data) < length or self._version() != self.version:
            raise Changed.of(self.name)
        return data

    def _version(self) -> tuple[int, int]:
        status = os.fstat(self._file.fileno())
        return status.st_size, status.st_mtime_ns

    def listing(self) -> Listing | None:
        found = on_disk(os.path.dirname(self._path))
        return found[1] if found else None

    def beside(self, relative: str) -> Source | None:
        folder = os.path.dirname(self._path)
        for name in forms(relative):
            path = os.path.join(folder, name)
            is_within = os.path.isfile(path) and Path(path).resolve().is_relative_to(Path(folder).resolve())
            if is_within and _has_that_case(folder, name):
                return FileSource(Path(self.name).parent / name, self._base)
        return None

    def companion(self, name: str) -> Source | None:
        """A link may leave the folder only together with this file, for its namesake beside the real one."""
        path = os.path.join(os.path.dirname(self._path), name)
        if not os.path.lexists(path) or os.path.isdir(path):
            return None
        if found := self.beside(name):
            return found
        label = Path(self.name).parent / name
        is_file = os.path.isfile(path)
        if is_file and Path(path).resolve().with_suffix("") == Path(self._path).resolve().with_suffix(""):
            return FileSource(label, self._base)
        why = "it is a link out of its folder" if is_file else "it is not a regular file"
        raise OSError(None, f"{why}; put the file itself there", fspath(label))

    def close(self) -> None:
        self._file.close()


class SourceStream(RawIOBase):
    """A source as a file object, for a library that wants one."""

    kind = "file"

    def __init__(self, source: Source) -> None:
        self._source, self._position = source, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        position = offset + (0, self._position, self._source.size)[whence]
        if position < 0:
            raise OSError(f"the {self.kind} is cut short")
        self._position = position
        return position

    def read(self, size: int = -1) -> bytes:
        data = self._source.read(self._position, self._source.size if size < 0 else size)
        self._position += len(data)
        return data

    def readinto(self, buffer: Any) -> int:
        view = memoryview(buffer).cast("B")
        data = self.read(len(view))
        view[: len(data)] = data
        return len(data)


def _has_that_case(folder: str, relative: str) -> bool:
    """A reference in the wrong letter case names nothing, also where the file system would find the file."""
    if not os.path.lexists(os.path.join(folder, relative.swapcase())):
        return True
    for part in parts_below(relative.replace(os.sep, "/")):
        if (found := on_disk(folder)) and found[0].isdisjoint(forms(part)):
            return False
        folder = os.path.join(folder, part)
    return True


def _read_at(file: FileIO, offset: int, length: int) -> bytes:
    if sys.platform != "win32":
        return os.pread(file.fileno(), length, offset)
    file.seek(offset)
    return file.read(length)


def parts_below(relative: str) -> list[str]:
    """The names along a relative reference; none if it leaves the folder that it starts in."""
    parts = normpath(relative).split("/")
    return [] if parts[0] in ("", ".", "..") else parts
