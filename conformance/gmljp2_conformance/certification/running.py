"""Takes tasks through a tool, several at a time, and keeps the files of each failure."""

import shlex
import shutil
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from queue import SimpleQueue

from gmljp2_conformance.certification.grading.answers import declined, grade
from gmljp2_conformance.certification.protocol.messages import Declaration
from gmljp2_conformance.certification.protocol.outcomes import Graded
from gmljp2_conformance.certification.tasks.selection import Task
from gmljp2_conformance.certification.tools.drivers import Attempt, Driver

FAILURES = "failures"
_LARGEST_KEPT = 1 << 20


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
            return self._with_evidence(graded, task, attempt) if graded.deviations else graded

    def _with_evidence(self, graded: Graded, task: Task, attempt: Attempt) -> Graded:
        kept = self.out / FAILURES / task.role / task.case.id
        shutil.rmtree(kept, ignore_errors=True)
        task.lay_out(kept, kept)  # afresh, since the tool may have changed its copy
        for path in (attempt.folder / "answer").glob("*"):
            if path.is_file() and not path.is_symlink() and path.stat().st_size <= _LARGEST_KEPT:
                shutil.copyfile(path, kept / "answer" / path.name)
        said = {"tool_command": shlex.join(attempt.reply.answer.get("command", ())), "log": attempt.reply.log}
        evidence = {
            "file": (kept / "input" / task.input_name).relative_to(self.out).as_posix(),
            "reproduce": shlex.join(self.reproduce(task)),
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
