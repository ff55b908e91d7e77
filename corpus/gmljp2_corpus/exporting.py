"""Copies chosen cases to a folder or a zip archive."""

import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from gmljp2_corpus.folders import documents, new_corpus_folder
from gmljp2_corpus.manifest import MANIFEST, Case, manifest_lines, write_manifest
from gmljp2_corpus.sparse import copy_file

_READABLE_FILE = 0o100644 << 16


def export_folder(cases: Sequence[Case], root: Path) -> None:
    with new_corpus_folder(root) as scratch:
        for case in cases:
            for file in case.hashes:
                (scratch / file).parent.mkdir(parents=True, exist_ok=True)
                copy_file(case.root / file, scratch / file)
        write_manifest(cases, scratch)


def export_zip(cases: Sequence[Case], output: IO[bytes]) -> None:
    """Members carry no time or owner, so the same cases give the same archive."""
    with ZipFile(output, "w") as archive:
        for name, data in {MANIFEST: "".join(manifest_lines(cases)).encode(), **documents()}.items():
            archive.writestr(_member(name, len(data)), data)
        for case in cases:
            for file in case.hashes:
                path = case.root / file
                with path.open("rb") as source, archive.open(_member(file, path.stat().st_size), "w") as copy:
                    shutil.copyfileobj(source, copy)


def _member(name: str, size: int) -> ZipInfo:
    member = ZipInfo(name)
    member.external_attr, member.compress_type, member.file_size = _READABLE_FILE, ZIP_DEFLATED, size
    return member
