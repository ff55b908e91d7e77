"""The two ways to get a reply to a task: ask an adapter, or look into a kit."""

import secrets
import shutil
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from pathlib import Path
from time import monotonic
from typing import NamedTuple, Protocol

from gmljp2_conformance.certification.protocol.messages import Declaration, Reply, ToolError
from gmljp2_conformance.certification.protocol.outcomes import Outcome
from gmljp2_conformance.certification.tasks.selection import Task
from gmljp2_conformance.certification.tools.process import AdapterProcess


class Attempt(NamedTuple):
    """A tool's reply to one task, with the `folder` that holds its `input/` and `answer/`."""

    reply: Reply
    folder: Path
    seconds: float


class Driver(Protocol):
    """A way to get a tool's declaration, and its reply to a task."""

    def declaration(self) -> Declaration: ...

    def attempt(self, task: Task) -> AbstractContextManager[Attempt]:
        """The attempt's folder lasts as long as the context."""

    def interrupt(self) -> None: ...


class LiveDriver:
    """The driver that asks a running adapter."""

    def __init__(self, process: AdapterProcess) -> None:
        self._process = process
        self._salt = secrets.token_hex()

    def declaration(self) -> Declaration:
        return self._process.declaration()

    def interrupt(self) -> None:
        self._process.interrupt()

    @contextmanager
    def attempt(self, task: Task) -> Iterator[Attempt]:
        folder = self._process.scratch / task.name(self._salt)
        try:
            try:
                self.declaration()  # a new start is not on the task's clock
                message = task.lay_out(folder, folder)
                started = monotonic()
                reply = self._process.ask(message).with_answer_file(folder / "answer")
            except ToolError as error:
                reply, started = Reply(Outcome.ADAPTER_ERROR, str(error)), monotonic()
            yield Attempt(_without(f"{folder}/", reply), folder, monotonic() - started)
        finally:
            shutil.rmtree(folder, ignore_errors=True)


def _without(prefix: str, reply: Reply) -> Reply:
    """The scratch folder's name differs on every run, and is gone when somebody reads the result."""
    answer = {**reply.answer, "message": reply.message.replace(prefix, "")}
    answer["command"] = [word.replace(prefix, "") for word in reply.answer.get("command", ())]
    return replace(reply, message=answer["message"], log=reply.log.replace(prefix, ""), answer=answer)
