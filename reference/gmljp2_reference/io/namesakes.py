"""Which files of a folder share a name. Letter case and Unicode form are left aside, as some file systems do."""

# ruff: noqa: PTH116, PTH122, PTH208 - pathlib is slow

import os
import time
import unicodedata
from collections.abc import Collection
from functools import lru_cache
from os.path import splitext
from typing import NamedTuple

from gmljp2_reference.io.kinds import Kind, kind_named

PAM_SUFFIX = ".aux.xml"
_SECOND = 10**9


def folded(name: str) -> str:
    return name.lower() if name.isascii() else unicodedata.normalize("NFC", name).casefold()


def forms(name: str) -> list[str]:
    """macOS writes an accent as a character of its own, and other systems as a part of its letter."""
    others = () if name.isascii() else (unicodedata.normalize(form, name) for form in ("NFC", "NFD"))
    return list(dict.fromkeys((name, *others)))


class Namesakes(NamedTuple):
    """The files that a listing shows for one stem. Unless it `is_whole`, there may be more."""

    names: tuple[str, ...] = ()
    is_whole: bool = True

    def spelling(self, stem: str, suffix: str) -> str | None:
        """The name of that file here. A near miss serves, unless it bears the very name of another raster."""
        if not self.names or stem + suffix in self.names:
            return stem + suffix if self.names else None
        wanted = folded(stem + suffix)
        near = [name for name in self.names if folded(name) == wanted]
        taken = {splitext(name)[0] for name in self.names if near and _is_raster(name)} - {stem}
        free = (name for name in near if name[: -len(suffix)] not in taken)
        return min(free, key=lambda name: (not name.startswith(stem), name), default=None)


class Listing:
    """The names in a folder, by their stems. It keeps nothing of a raster that lies alone."""

    def __init__(self, names: Collection[str], *, is_whole: bool = True) -> None:
        self._none = Namesakes((), is_whole)
        found: dict[str, list[str]] = {s: [] for n in names if not _is_raster(n) for s in _stems(n)}
        for name in names if found else ():
            for stem in _stems(name):
                if stem in found:
                    found[stem].append(name)
        self._by_stem = {stem: Namesakes(tuple(some), is_whole) for stem, some in found.items()}

    def __bool__(self) -> bool:
        """Whether the folder has anything but rasters."""
        return bool(self._by_stem)

    def namesakes(self, stem: str) -> Namesakes:
        return self._by_stem.get(folded(stem), self._none)


def _is_raster(name: str) -> bool:
    return kind_named(name) in (Kind.JPEG_2000, Kind.TIFF)


def _stems(name: str) -> set[str]:
    name = folded(name)
    return {splitext(name)[0], splitext(name.removesuffix(PAM_SUFFIX))[0]}


def on_disk(folder: str) -> tuple[frozenset[str], Listing] | None:
    """A folder is listed again only if it has changed. None if it may be entered, but not listed."""
    try:
        status = os.stat(folder or os.curdir)
        # A second change within one tick of the file system's clock would go unseen.
        tick = _SECOND // 20 if status.st_mtime_ns % _SECOND else 2 * _SECOND
        is_settled = abs(time.time_ns() - status.st_mtime_ns) > tick
        list_it = _listed if is_settled else _listed.__wrapped__
        return list_it(folder or os.curdir, (status.st_dev, status.st_ino, status.st_mtime_ns))
    except OSError:
        return None


@lru_cache(maxsize=16)
def _listed(folder: str, _version: object) -> tuple[frozenset[str], Listing]:
    names = frozenset(os.listdir(folder))
    return names, Listing(names)
