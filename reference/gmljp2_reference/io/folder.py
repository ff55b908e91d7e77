"""Many files that are judged together, as one source. None of them stays open."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager
from functools import partial
from pathlib import Path
from posixpath import dirname
from typing import TYPE_CHECKING, TypeAlias

from gmljp2_reference.io.kinds import Kind, kind_named
from gmljp2_reference.io.namesakes import Namesakes
from gmljp2_reference.io.source import FileSource, Source, parts_below

if TYPE_CHECKING:
    from gmljp2_reference.io.archive import Directory

Opening: TypeAlias = Callable[[], AbstractContextManager[Source]]


class Folder(Source):
    """It has no bytes of its own. `files` opens each file by its path from the folder, with `/` between the names."""

    size = 0

    def __init__(self, name: str, files: Mapping[str, Opening]) -> None:
        self.name = name
        self.files = files
        self._one_in = {dirname(path): path for path in files}

    def read(self, offset: int, length: int) -> bytes:
        return b""

    def open(self, path: str) -> Source:
        """One of `files`."""
        with ExitStack() as stack:
            return _Held(stack.enter_context(self.files[path]()), stack.pop_all())

    def beside(self, relative: str) -> Source | None:
        """A file that is not among `files` is sought from one that is, and so never outside that one's folder."""
        parts = parts_below(relative)
        if "/".join(parts) in self.files:
            return self.open("/".join(parts))
        for depth in reversed(range(len(parts))):
            if neighbour := self._one_in.get("/".join(parts[:depth])):
                with ExitStack() as stack:
                    found = stack.enter_context(self.open(neighbour)).beside("/".join(parts[depth:]))
                    return found and _Held(stack.enter_context(found), stack.pop_all())
        return None


class _Held(Source):
    """A file, with all that has to stay open for it to be read, such as its archive."""

    def __init__(self, source: Source, opened: ExitStack) -> None:
        self.name, self.size = source.name, source.size
        self._source, self._opened = source, opened

    def read(self, offset: int, length: int) -> bytes:
        return self._source.read(offset, length)

    def beside(self, relative: str) -> Source | None:
        return self._source.beside(relative)

    def companion(self, name: str) -> Source | None:
        return self._source.companion(name)

    def namesakes(self, stem: str) -> Namesakes | None:
        return self._source.namesakes(stem)

    def close(self) -> None:
        self._opened.close()


def local_folder(path: str | os.PathLike[str], without: Iterable[object] = ()) -> Folder | None:
    """All the files in and below a folder or a zip archive on a disk; None if the path is neither.

    `without` may hold the paths of files to leave out.
    """
    name, top = os.fspath(path), Path(path)
    if top.is_dir():
        named = {Path(one).resolve() for one in without if isinstance(one, str | os.PathLike)}
        return Folder(name, dict(_files(top, "", named, {top.resolve()})))
    return Folder(name, dict(_members(top, ""))) if kind_named(name) == Kind.ARCHIVE else None


def _files(folder: Path, start: str, without: set[Path], entered: set[Path]) -> Iterator[tuple[str, Opening]]:
    """A link to a folder is followed, unless it leads into or above one that is entered already."""
    for path in sorted(folder.iterdir()):
        if without and Path(os.path.realpath(path)) in without:
            continue
        if path.is_dir():
            if path.is_symlink():
                real = path.resolve()
                if any(real.is_relative_to(one) or one.is_relative_to(real) for one in entered):
                    continue
                entered.add(real)
            yield from _files(path, f"{start}{path.name}/", without, entered)
        elif kind_named(path.name) == Kind.ARCHIVE and not path.name.startswith("._"):
            yield from _members(path, f"{start}{path.name}/")
        else:
            yield start + path.name, partial(FileSource, path)


def _members(archive: Path, start: str) -> Iterator[tuple[str, Opening]]:
    from gmljp2_reference.io.archive import Directory

    with FileSource(archive) as source:
        directory = Directory(source)
    for folder, inside in sorted(directory.folders.items()):
        for member in sorted(f"{folder}/{name}".lstrip("/") for name, is_folder in inside if not is_folder):
            yield start + member, partial(_member, archive, directory, member)


@contextmanager
def _member(archive: Path, directory: "Directory", name: str) -> Iterator[Source]:
    with FileSource(archive) as source:
        yield directory.open(source, name)
