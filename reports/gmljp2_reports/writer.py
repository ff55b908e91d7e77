"""A writer turns validated files into a report, one file at a time."""

import json
from collections.abc import Callable, Iterable
from typing import IO, Protocol

from gmljp2_reports.classification import Classification
from gmljp2_reports.document import Json as Json


class Writer(Protocol):
    """Whatever makes a report of validated files."""

    def add(self, file: Json) -> None:
        """Take one element of the validate document's `files`."""

    def finish(self, skipped: Json | None = None) -> None:
        """Complete the report, with the validate document's `skipped`. The stream stays open."""


class Requirements(dict[str, Json]):
    """The validate document's `requirements` by ID, gathered as each profile turns up."""

    def __init__(self, of_profile: Callable[[str], Iterable[Json]]) -> None:
        super().__init__()
        self._of_profile = of_profile
        self.profiles: list[str] = []
        self.editions: list[str] = []

    def cover(self, file: Json) -> None:
        if "edition" in file and file["edition"] not in self.editions:
            self.editions.append(file["edition"])
        if file["profile"] not in self.profiles:
            self.profiles.append(file["profile"])
            self.update((entry["id"], entry) for entry in self._of_profile(file["profile"]))


class JsonWriter:
    """The writer of the validate document."""

    def __init__(
        self, out: IO[str], requirements: Requirements, format_version: int, run: Json | None = None
    ) -> None:
        self._out = out
        self._requirements = requirements
        self._separator = ""
        self._classification = Classification()
        self._has_run = run is not None
        stated = f'"run": {json.dumps(run)}, ' if run else ""
        out.write(f'{{"format_version": {format_version}, {stated}"files": [')

    def add(self, file: Json) -> None:
        self._requirements.cover(file)
        self._classification.add(file)
        self._out.write(self._separator + json.dumps(file))
        self._separator = ",\n"

    def finish(self, skipped: Json | None = None) -> None:
        self._out.write(f'], "skipped": {json.dumps(skipped)}' if skipped else "]")
        if self._has_run or self._classification.marking:
            self._out.write(f', "classification": {json.dumps(self._classification.to_json())}')
        self._out.write(f', "requirements": {json.dumps(list(self._requirements.values()))}}}\n')


class JsonLinesWriter:
    """The writer of one line of JSON for each file."""

    def __init__(self, out: IO[str]) -> None:
        self._out = out

    def add(self, file: Json) -> None:
        self._out.write(json.dumps(file) + "\n")

    def finish(self, skipped: Json | None = None) -> None:
        self._out.flush()
