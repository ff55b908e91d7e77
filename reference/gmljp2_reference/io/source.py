"""Random access to the bytes of a file, wherever it is kept."""

# Opening a file and seeking its companions through pathlib costs a thirtieth of a header check.
# ruff: noqa: PTH112, PTH113, PTH116, PTH118, PTH120, PTH123

import os
import sys
from abc import ABC, abstractmethod
from io import FileIO, RawIOBase
from os import PathLike, fspath
from pathlib import Path
from posixpath import normpath
from stat import S_ISDIR, S_ISREG
from typing import Any, Self

_HEAD = 16 << 10  # the boxes before a codestream take dozens of small reads


class Source(ABC):
    """Bytes that are read by range. `name` is the path as the user would write it."""

    name: str
    size: int

    @abstractmethod
    def read(self, offset: int, length: int) -> bytes:
        """The bytes of that range; fewer where the file ends."""

    def beside(self, relative: str) -> "Source | None":
        """Open a file in or below this file's folder; None if it is absent or outside that folder."""
        return None

    def companion(self, name: str) -> "Source | None":
        """Like `beside`, but only a file that is absent gives None: one that cannot be used raises `OSError`."""
        return self.beside(name)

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
        data = self._neighbours.get(relative)
        return None if data is None else BytesSource(data, relative, self._neighbours)


class FileSource(Source):
    """A regular file on a local disk. A relative path starts at `base`, by default the current folder."""

    def __init__(self, path: str | PathLike[str], base: str = "") -> None:
        self.name = fspath(path)
        self._base = base
        self._path = os.path.join(base, path)
        status = os.stat(self._path)
        if not S_ISREG(status.st_mode):  # opening a pipe would block for ever
            raise OSError("is a folder" if S_ISDIR(status.st_mode) else "is not a regular file")
        self.size = status.st_size
        self._file = open(self._path, "rb", buffering=0)  # noqa: SIM115 - closed by `close`
        self._head: bytes | None = None

    def read(self, offset: int, length: int) -> bytes:
        length = min(length, self.size - offset)
        if length <= 0:
            return b""
        if offset + length > _HEAD:
            return self._fetch(offset, length)
        if self._head is None:
            self._head = self._fetch(0, min(_HEAD, self.size))
        return self._head[offset : offset + length]

    def _fetch(self, offset: int, length: int) -> bytes:
        """A system may give less than was asked before the file ends, as Linux does past 2 GiB."""
        data = b""
        while len(data) < length and (more := _read_at(self._file, offset + len(data), length - len(data))):
            data += more
        return data

    def beside(self, relative: str) -> Source | None:
        folder = os.path.dirname(self._path)
        path = os.path.join(folder, relative)
        if not os.path.isfile(path) or not Path(path).resolve().is_relative_to(Path(folder).resolve()):
            return None
        return FileSource(Path(self.name).parent / relative, self._base)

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
        raise OSError(None, f"{why}; put the file itself there, or name it with an option", fspath(label))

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


def _read_at(file: FileIO, offset: int, length: int) -> bytes:
    if sys.platform != "win32":
        return os.pread(file.fileno(), length, offset)
    file.seek(offset)
    return file.read(length)


def parts_below(relative: str) -> list[str]:
    """The names along a relative reference; none if it leaves the folder that it starts in."""
    parts = normpath(relative).split("/")
    return [] if parts[0] in ("", ".", "..") else parts
