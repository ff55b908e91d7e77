"""The results of a run so far, so that an interrupted run resumes."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from gmljp2_conformance.certification.protocol.outcomes import Graded

JOURNAL = "journal.jsonl"


def interrupted_run(folder: Path) -> object:
    """The identity of the run whose journal is there, if any."""
    with suppress(OSError, ValueError), (folder / JOURNAL).open("rb") as file:
        return json.loads(file.readline())
    return None


class Journal:
    """The file of the cases that a run has graded so far.

    Its first line is `identity`: whatever could change a result. The journal of another run is begun again.
    """

    def __init__(self, folder: Path, identity: Mapping[str, Any], *, fresh: bool) -> None:
        self._path, heading = folder / JOURNAL, json.dumps(identity).encode()
        self.earlier: list[Graded] = []
        lines = self._path.read_bytes().splitlines() if self._path.is_file() and not fresh else []
        if lines[:1] == [heading]:
            with suppress(ValueError, KeyError, TypeError):  # the last line may be cut short
                for line in lines[1:]:
                    self.earlier.append(Graded.from_json(json.loads(line)))
        self._path.write_bytes(
            b"".join(line + b"\n" for line in (heading, *lines[1 : 1 + len(self.earlier)]))
        )

    def add(self, graded: Graded) -> None:
        with self._path.open("ab") as file:
            file.write(json.dumps(graded.to_json()).encode() + b"\n")
