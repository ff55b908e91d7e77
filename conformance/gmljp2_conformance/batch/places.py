"""Where a file is: on a disk, behind a URL, or in a zip archive at either."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from gmljp2_conformance.batch.kinds import kind_named
from gmljp2_reference.io import remote
from gmljp2_reference.io.namesakes import Namesakes
from gmljp2_reference.io.source import FileSource, Source
from gmljp2_reference.io.urls import is_url as is_url
from gmljp2_reference.io.urls import lacks_scheme, name_of, split_query

if TYPE_CHECKING:
    from gmljp2_reference.io.archive import Directory

_INTO_ARCHIVE = re.compile(r"\.zip(?=[/\\])", re.IGNORECASE)


class Place(NamedTuple):
    """Where a file or a folder is: a path, a URL, or a member of an archive.

    With a `member`, `location` is an archive; the member "" is its top folder. `listed` is what the listing of
    its folder has shown beside it, which then need not be sought.
    """

    location: str
    member: str | None = None
    listed: Namesakes | None = None

    @property
    def name(self) -> str:
        location = name_of(self.location)
        return f"{location}/{self.member}" if self.member else location

    @property
    def is_local(self) -> bool:
        return self.member is None and not is_url(self.location)


class FolderEntry(NamedTuple):
    """A file or a folder, as its parent lists it. One that `is_elsewhere` is only linked to, and is never opened."""

    name: str
    is_folder: bool
    place: Place
    is_elsewhere: bool = False


class _OnDisk:
    """The listing of a local folder. It keeps the names alone, since a folder may hold a whole country's tiles."""

    def __init__(self, folder: Path, location: str) -> None:
        self._start = location if location.endswith(("/", os.sep)) else location + os.sep
        self._names: list[str] = []
        self._folders: set[str] = set()
        with os.scandir(folder) as found:
            for entry in found:
                self._names.append(entry.name)
                if _leads_to_folder(entry):
                    self._folders.add(entry.name)
        self._names.sort()

    def __iter__(self) -> Iterator[FolderEntry]:
        return (FolderEntry(name, name in self._folders, Place(self._start + name)) for name in self._names)


class Opener:
    """The reader of places, whose relative paths start at `base`. It reads the latest archive's directory only once."""

    def __init__(self, base: str = "") -> None:
        self._base = base
        self._latest: tuple[str, Directory] | None = None

    def place_named(self, path: str) -> Place:
        """A member may be given as a report names it: ARCHIVE.zip/MEMBER. Or with backslashes, as Explorer does."""
        if not self._base and lacks_scheme(path):
            raise FileNotFoundError(None, "there is no such file; a URL needs its scheme, such as https://")
        before, query = split_query(path)
        for end in (match.end() for match in _INTO_ARCHIVE.finditer(before)):
            archive = before[:end] + query
            if not self.is_folder(Place(archive)) and (is_url(path) or Path(self._base, archive).exists()):
                return Place(archive, before[end:].replace(before[end], "/").strip("/"))
        if kind_named(before) is None and not before.endswith("/") and remote.redirects_to_folder(path):
            return Place(f"{before}/{query}")
        return Place(path)

    @contextmanager
    def open(self, place: Place) -> Iterator[Source]:
        with self._whole(place.location) as whole:
            source = (
                whole if place.member is None else self._directory(place.location).open(whole, place.member)
            )
            source.listed = place.listed
            yield source

    def is_folder(self, place: Place) -> bool:
        if place.member is not None:
            return place.member in self._directory(place.location).folders
        if is_url(place.location):
            return remote.is_folder(place.location)
        return bool(place.location) and Path(self._base, place.location).is_dir()

    def entries(self, folder: Place) -> Iterable[FolderEntry]:
        """In the order of their names' code points, which no locale or file system changes, on every pass."""
        location, member = folder.location, folder.member
        if member is not None:
            inside = self._directory(location).folders[member]
            return sorted(
                FolderEntry(n, deeper, Place(location, f"{member}/{n}".lstrip("/"))) for n, deeper in inside
            )
        if is_url(location):
            return sorted(
                FolderEntry(n, deeper, Place(url), away) for n, deeper, url, away in remote.listing(location)
            )
        return _OnDisk(Path(self._base, location), location)

    def _whole(self, location: str) -> Source:
        return remote.RemoteSource(location) if is_url(location) else FileSource(location, self._base)

    def _directory(self, location: str) -> "Directory":
        from gmljp2_reference.io.archive import Directory

        if self._latest is None or self._latest[0] != location:
            with self._whole(location) as archive:
                self._latest = location, Directory(archive)
        return self._latest[1]


def _leads_to_folder(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_dir()
    except OSError:  # a link to itself
        return False


Entry = FolderEntry  # its name in release 0.1.0
