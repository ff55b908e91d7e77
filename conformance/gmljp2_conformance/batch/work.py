"""What a worker is given, and what it gives back."""

import os
from dataclasses import dataclass, field, fields, replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple

from gmljp2_conformance.batch.places import Opener, Place
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.io.folder import Folder
from gmljp2_reference.results import FileResult
from gmljp2_reference.validation import unreadable, validate


class Job(NamedTuple):
    """One file to judge.

    `gml` is a coverage document that names the file. A `problem` is reported in place of a judgement.
    With `files`, each by its path from `place`, it is a folder that is judged as one data set.
    """

    place: Place
    gml: Place | None = None
    problem: str | None = None
    files: tuple[tuple[str, Place], ...] = ()


class FileOutcome(NamedTuple):
    """What a worker gives back for one file.

    `file` is one element of the result document's `files`, or its JSON text.
    """

    verdict: str
    file: dict[str, Any] | str


@dataclass(frozen=True)
class Work:
    """The judge of any job of one run, in any process. Relative paths start at `base`.

    With `as_text` the workers write the JSON, which leaves the parent almost nothing to do for each file.
    With `footprints` they say where each image lies.
    """

    profile: str | None = None
    options: Options = field(default_factory=Options)
    as_text: bool = False
    base: str = ""
    run: bytes = field(default_factory=lambda: os.urandom(16))
    footprints: bool = False

    @property
    def opener(self) -> Opener:
        return _opener(self.run, self.base)

    @property
    def option_paths(self) -> dict[str, Path]:
        values = ((option.name, getattr(self.options, option.name)) for option in fields(self.options))
        return {name: value for name, value in values if isinstance(value, Path)}

    def __call__(self, job: Job) -> FileOutcome:
        if job.problem is not None:
            return self.failure(job.place, job.problem)
        try:
            return self._outcome(self._judged(job))
        except OSError as error:
            return self.failure(job.place, unreadable(error, job.place.name))
        except Exception as crash:  # out of memory, say: the other files are still worth judging
            return self.failure(job.place, f"the validator crashed: {type(crash).__name__}: {crash}")

    def failure(self, place: Place, why: str) -> FileOutcome:
        deep, edition = self.options.deep, self.options.edition
        return self._outcome(
            FileResult(place.name, self.profile or "jp2", error=why, deep=deep, edition=edition)
        )

    def _judged(self, job: Job) -> FileResult:
        if job.files:
            files = {path: partial(self.opener.open, place) for path, place in job.files}
            return validate(
                Folder(job.place.name, files), self.profile, self.options, footprints=self.footprints
            )
        with self.opener.open(job.place) as source:
            if job.gml is None:
                return validate(source, self.profile, self.options, footprints=self.footprints)
            with self.opener.open(job.gml) as gml:
                return validate(
                    source, self.profile, replace(self.options, gml=gml), footprints=self.footprints
                )

    def _outcome(self, result: FileResult) -> FileOutcome:
        return FileOutcome(result.verdict.value, result.json_text() if self.as_text else result.to_json())


@lru_cache(maxsize=2)
def _opener(run: bytes, base: str) -> Opener:
    """One for each run, since a cluster's workers outlive a run and an archive may change between two."""
    return Opener(base)


Outcome = FileOutcome  # its name in release 0.1.0
