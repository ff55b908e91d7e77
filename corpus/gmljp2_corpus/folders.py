"""Fills a folder with a corpus, all at once or not at all."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path
from tempfile import mkdtemp

from gmljp2_corpus.manifest import MANIFEST, ManifestError, load_cases

_DOCUMENTS = ("README.md", "manifest.schema.json")


class FolderInUse(FileExistsError):
    """Writing there would lose something."""


def documents() -> dict[str, bytes]:
    """What lets a corpus be used without this package."""
    return {name: (files("gmljp2_corpus") / "documents" / name).read_bytes() for name in _DOCUMENTS}


def stray_files(root: Path) -> list[str]:
    """The files in a corpus folder that its manifest does not account for."""
    known = {MANIFEST, *_DOCUMENTS, *(file for case in load_cases(root) for file in case.hashes)}
    found = (path.relative_to(root).as_posix() for path in root.rglob("*") if not path.is_dir())
    return sorted(name for name in found if name not in known)


def _holds_only_a_corpus(root: Path) -> bool:
    try:
        return not stray_files(root) and not any(case.damaged_files() for case in load_cases(root))
    except ManifestError:
        return False


@contextmanager
def new_corpus_folder(root: Path) -> Iterator[Path]:
    """A scratch folder whose content moves to `root` once complete. Only an untouched corpus is replaced."""
    if root.exists() and (not root.is_dir() or (any(root.iterdir()) and not _holds_only_a_corpus(root))):
        raise FolderInUse(f"{str(root)!r} is in use: name a new or empty folder")
    root.mkdir(parents=True, exist_ok=True)
    earlier = list(root.iterdir())
    scratch = Path(mkdtemp(prefix=".incomplete-", dir=root))
    try:
        yield scratch
        for name, data in documents().items():
            (scratch / name).write_bytes(data)
        for path in earlier:
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()
        for path in list(scratch.iterdir()):
            path.rename(root / path.name)
    finally:
        shutil.rmtree(scratch)
