"""Copies chosen cases to a folder or a zip archive."""

import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from gmljp2_corpus.folders import documents, new_corpus_folder
from gmljp2_corpus.manifest import MANIFEST, Case, manifest_lines, write_manifest

_READABLE_FILE = 0o100644 << 16


def export_folder(cases: Sequence[Case], root: Path) -> None:
    with new_corpus_folder(root) as scratch:
        for case in cases:
            for file in case.hashes:
                (scratch / file).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(case.root / file, scratch / file)
        write_manifest(cases, scratch)


def export_zip(cases: Sequence[Case], output: IO[bytes]) -> None:
    """Members carry no time or owner, so the same cases give the same archive."""
    with ZipFile(output, "w") as archive:

        def add(name: str, data: bytes) -> None:
            member = ZipInfo(name)
            member.external_attr = _READABLE_FILE
            archive.writestr(member, data, ZIP_DEFLATED)

        for name, data in {MANIFEST: "".join(manifest_lines(cases)).encode(), **documents()}.items():
            add(name, data)
        for case in cases:
            for file in case.hashes:
                add(file, (case.root / file).read_bytes())
