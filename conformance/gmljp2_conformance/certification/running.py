"""Takes tasks through a tool, several at a time, and keeps the files of each failure."""

import json
import shutil
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import Path
from queue import SimpleQueue

from gmljp2_conformance.certification.grading.answers import declined, grade
from gmljp2_conformance.certification.protocol.messages import Declaration
from gmljp2_conformance.certification.protocol.outcomes import Graded
from gmljp2_conformance.certification.protocol.templates import command_line
from gmljp2_conformance.certification.tasks.selection import Task
from gmljp2_conformance.certification.tools.drivers import Attempt, Driver
from gmljp2_corpus.large import LARGE
from gmljp2_corpus.sparse import file_hash

FAILURES = "failures"
_LARGEST_KEPT = 1 << 20


def _answer_hash(attempt: Attempt) -> str:
    """Of what the tool said, but for the task's random name, and of each file that it left."""
    reply, folder = attempt.reply, attempt.folder / "answer"
    files = {}
    for path in sorted(folder.rglob("*")):
        with suppress(OSError):
            if path.is_file() and not path.is_symlink():
                files[path.relative_to(folder).as_posix()] = file_hash(path)
    said = {key: value for key, value in reply.answer.items() if key != "id"}
    return sha256(
        json.dumps([reply.failure, reply.message, said, files], sort_keys=True).encode()
    ).hexdigest()


def _note_in_place_of(task: Task, kept: Path) -> Path:
    for name in ("input", "answer"):
        (kept / name).mkdir(parents=True)
    note = kept / "input" / "README.txt"
    command = command_line(["gmljp2", "corpus", "export", "--large", "--case", task.case.id, "large-case"])
    note.write_text(f"The file is too large to keep here. This writes it:\n\n{command}\n", encoding="utf-8")
    return note


@dataclass(frozen=True)
class Examiner:
    """The step that takes a task to a tool and grades the reply.

    Failures are kept under `out`. `reproduce` gives the command that runs one task again.
    """

    declaration: Declaration
    out: Path
    reproduce: Callable[[Task], Sequence[str]]

    def examine(self, task: Task, driver: Driver) -> Graded:
        claims = self.declaration.roles[task.role]
        if graded := declined(task, claims):
            return graded
        with driver.attempt(task) as attempt:
            graded = grade(task, claims, attempt.reply, attempt.folder / "answer", attempt.seconds)
            graded = replace(graded, answer_sha256=_answer_hash(attempt))
            return self._with_evidence(graded, task, attempt) if graded.deviations else graded

    def _with_evidence(self, graded: Graded, task: Task, attempt: Attempt) -> Graded:
        kept = self.out / FAILURES / task.role / task.case.id
        shutil.rmtree(kept, ignore_errors=True)
        if LARGE in task.case.features:
            file = _note_in_place_of(task, kept)
        else:
            task.lay_out(kept, kept)  # afresh, since the tool may have changed its copy
            file = kept / "input" / task.input_name
        for path in (attempt.folder / "answer").glob("*"):
            if path.is_file() and not path.is_symlink() and path.stat().st_size <= _LARGEST_KEPT:
                shutil.copyfile(path, kept / "answer" / path.name)
        said = {
            "tool_command": command_line(attempt.reply.answer.get("command", ())),
            "log": attempt.reply.log,
        }
        evidence = {
            "file": file.relative_to(self.out).as_posix(),
            "reproduce": command_line(self.reproduce(task)),
            **{key: text for key, text in said.items() if text},
            **graded.evidence,
        }
        return replace(graded, evidence=evidence)

    def examine_all(self, tasks: Sequence[Task], drivers: Sequence[Driver]) -> Generator[Graded, None, None]:
        """In the order in which they end. When the caller stops early, so do the tools."""
        idle: SimpleQueue[Driver] = SimpleQueue()
        for driver in drivers:
            idle.put(driver)

        def examined(task: Task) -> Graded:
            driver = idle.get()
            try:
                return self.examine(task, driver)
            finally:
                idle.put(driver)

        with ThreadPoolExecutor(len(drivers)) as pool, ExitStack() as stopping:
            for driver in drivers:
                stopping.callback(driver.interrupt)
            stopping.callback(pool.shutdown, wait=False, cancel_futures=True)
            for future in as_completed([pool.submit(examined, task) for task in tasks]):
                yield future.result()
            stopping.pop_all()
