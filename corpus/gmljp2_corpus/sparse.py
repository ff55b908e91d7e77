"""Hashes and copies files, of which one may be gigabytes of zeros that take no room."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

_ZEROS = bytes(1 << 20)


def _chunks(path: Path) -> Iterator[bytes]:
    """Where the system can tell a hole, it is not read."""
    with path.open("rb", buffering=0) as file:
        while True:
            at = data = file.tell()
            if sys.platform == "linux":
                with suppress(OSError):  # no data follows
                    data = file.seek(at, os.SEEK_DATA)
            skipped = (data - at) // len(_ZEROS)
            yield from [_ZEROS] * skipped
            file.seek(at + skipped * len(_ZEROS))
            if not (chunk := file.read(len(_ZEROS))):
                return
            yield chunk


def file_hash(path: Path) -> str:
    found = sha256()
    for chunk in _chunks(path):
        found.update(chunk)
    return found.hexdigest()


def copy_file(source: Path, target: Path) -> None:
    """A sparse file stays sparse."""
    with target.open("wb") as copy:
        for chunk in _chunks(source):
            if chunk == _ZEROS:
                copy.seek(len(chunk), os.SEEK_CUR)
            else:
                copy.write(chunk)
        copy.truncate()
