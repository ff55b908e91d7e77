"""The SHA-256 of a file, and of each file that is opened on its behalf."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from gmljp2_reference.io.folder import Folder, Opening
from gmljp2_reference.io.namesakes import Namesakes
from gmljp2_reference.io.source import Source
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.results import Companion

_PIECE = 4 << 20


def checksum(source: Source) -> str:
    """Raises `OSError` unless all of it can be read."""
    from hashlib import sha256

    digest = sha256()
    try:
        for offset in range(0, source.size, _PIECE):
            piece = source.read(offset, wanted := min(_PIECE, source.size - offset))
            if len(piece) != wanted:
                raise OSError(None, "it ends before its stated size", source.name)
            digest.update(piece)
    except NotChecked as limit:
        raise OSError(None, str(limit), source.name) from limit
    return digest.hexdigest()


class Checksums:
    """Those of the files that are entered, and of all that are reached from them by any number of steps."""

    def __init__(self) -> None:
        self.seen: dict[str, Companion] = {}

    def enter(self, source: Source) -> Source:
        """What to read in the place of the source."""
        if isinstance(source, Folder):
            files = {path: partial(self._opened, opening) for path, opening in source.files.items()}
            return Folder(source.name, files)
        if source.name not in self.seen:
            self.seen[source.name] = Companion(source.name, source.size, checksum(source))
        return _Witnessed(source, self)

    @contextmanager
    def _opened(self, opening: Opening) -> Iterator[Source]:
        with opening() as source:
            yield self.enter(source)


class _Witnessed(Source):
    def __init__(self, source: Source, checksums: Checksums) -> None:
        self.name, self.size, self.version = source.name, source.size, source.version
        self._source, self._checksums = source, checksums

    def read(self, offset: int, length: int) -> bytes:
        return self._source.read(offset, length)

    def beside(self, relative: str) -> Source | None:
        return self._entered(self._source.beside(relative))

    def companion(self, name: str) -> Source | None:
        return self._entered(self._source.companion(name))

    def namesakes(self, stem: str) -> Namesakes | None:
        return self._source.namesakes(stem)

    def close(self) -> None:
        self._source.close()

    def _entered(self, found: Source | None) -> Source | None:
        if found is None:
            return None
        try:
            return self._checksums.enter(found)
        except OSError:
            found.close()
            raise
