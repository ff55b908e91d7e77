"""One task as a flawed tool sees it. What the reference makes of it is worked out once, and only if asked for."""

import json
import shutil
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeAlias

from gmljp2_conformance.certification.adapters import reference
from gmljp2_conformance.certification.adapters.serving import Declined, Json
from gmljp2_conformance.certification.protocol.messages import Reply
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.protocol.reading import Reading, write_answer
from gmljp2_conformance.certification.reference.reader import REFUSALS
from gmljp2_conformance.certification.tasks.selection import Task
from gmljp2_reference.boxes.file import codestreams
from gmljp2_reference.boxes.tree import Box, parse_boxes
from gmljp2_reference.codestream.model import Codestream
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import FileSource
from gmljp2_reference.results import FileResult

ANY_MISS = "a miss"  # the cause of a validator that may miss whichever requirement a file breaks

# A tool's answer to a job; or None where its defect does not show, so that it answers as the reference does.
Behaviour: TypeAlias = Callable[["Job"], Json | Reading | None]


@dataclass(frozen=True)
class Defect:
    """The reference with one flaw. `cause` is the aspect or the requirement for which it must be refused."""

    name: str
    role: Role
    profile: str
    cause: str
    behaviour: Behaviour


@dataclass(frozen=True)
class Job:
    """`memory` is what the tools have kept from earlier jobs."""

    task: Task
    folder: Path
    memory: Json
    _open: ExitStack

    @cached_property
    def message(self) -> Json:
        return self.task.lay_out(self.folder, self.folder)

    @property
    def answer_folder(self) -> Path:
        return self.folder / "answer"

    @property
    def path(self) -> Path:
        return self.task.case.path

    @cached_property
    def _source(self) -> FileSource:
        return self._open.enter_context(FileSource(self.path))

    @cached_property
    def start(self) -> bytes:
        with self.path.open("rb") as file:
            return file.read(12)

    @cached_property
    def boxes(self) -> list[Box]:
        return list(parse_boxes(self._source).root.walk()) if self.start[4:8] == b"jP  " else []

    @cached_property
    def codestreams(self) -> list[Codestream]:
        is_tiff = self.start[:2] in (b"II", b"MM")
        return [] if is_tiff else list(codestreams(self._open.enter_context(Delivery(self._source))))

    @cached_property
    def xml(self) -> list[bytes]:
        return [box.payload() for box in self.boxes if box.type in ("xml ", "jp2i")]

    @cached_property
    def reading(self) -> Reading:
        return reference.reading_for(self.message)

    @cached_property
    def result(self) -> FileResult:
        return reference.result_for(self.message)

    def reply(self, behaviour: Behaviour) -> Reply | None:
        """The answer folder then holds the files of this reply alone."""
        if self.answer_folder.is_dir():
            shutil.rmtree(self.answer_folder)
            self.answer_folder.mkdir()
        try:
            answer = behaviour(self)
        except Declined as declined:
            answer = declined.answer
        except REFUSALS as error:
            answer = Declined("refused", str(error)).answer
        if isinstance(answer, Reading):
            answer = write_answer(answer, Path(self.message["answer"]))
        return None if answer is None else Reply.from_answer(json.loads(json.dumps(answer)))


@contextmanager
def job_of(task: Task, memory: Json) -> Iterator[Job]:
    with TemporaryDirectory(prefix="gmljp2-flawed-") as folder, ExitStack() as stack:
        yield Job(task, Path(folder), memory, stack)


def unflawed(job: Job) -> Json | Reading:
    if job.task.role == Role.READER:
        return job.reading
    return reference.write(job.message) if job.task.role == Role.WRITER else reference.verdict_of(job.result)


def declines(applies: Callable[[Job], object], status: str = "refused") -> Behaviour:
    return lambda job: Declined(status, "not supported").answer if applies(job) else None


def defects(role: Role, profile: str, cause: str, behaviours: dict[str, Behaviour]) -> list[Defect]:
    return [Defect(name, role, profile, cause, behaviour) for name, behaviour in behaviours.items()]
