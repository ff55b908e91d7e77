"""The adapter's side of the protocol, and a way to run a program for one task."""

import json
import os
import re
import signal
import subprocess
import sys
import traceback
from collections.abc import Callable, Mapping, Sequence
from tempfile import TemporaryFile
from typing import Any, NamedTuple, TypeAlias

Json: TypeAlias = dict[str, Any]

# How interpreters and run-time systems report that a program died, where its exit status is an ordinary one.
_DEATH = re.compile(
    r"^(Traceback \(most recent call last\)|Exception in thread |Unhandled exception|panic: |thread .* panicked at)",
    re.MULTILINE,
)
_FATAL_SIGNALS = (
    signal.SIGILL,
    signal.SIGABRT,
    signal.SIGFPE,
    signal.SIGSEGV,
    7,
    9,
)  # with SIGBUS and SIGKILL
_WINDOWS_EXCEPTION = 0xC0000000


class Declined(Exception):
    """A task's end with a status other than `ok`."""

    def __init__(self, status: str, message: str, command: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.answer = {"status": status, "message": message.strip()[-500:], "command": list(command)}


def serve(declaration: Json, handlers: Mapping[str, Callable[[Json], Json]]) -> None:
    """Whatever a library prints goes to standard error, and cannot break the protocol."""
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding="ascii")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    for line in sys.stdin:
        task = json.loads(line)
        print(
            json.dumps(_answer(task, handlers) if "id" in task else {"protocol": 1, **declaration}),
            file=channel,
        )
        channel.flush()


def _answer(task: Json, handlers: Mapping[str, Callable[[Json], Json]]) -> Json:
    try:
        answer = {"status": "ok", **handlers[task["role"]](task)}
    except Declined as declined:
        answer = declined.answer
    except Exception as error:
        traceback.print_exc()
        answer = {"status": "adapter-error", "message": f"{type(error).__name__}: {error}"}
    return {"id": task["id"], **answer}


class Ran(NamedTuple):
    """A program's exit status and output."""

    status: int
    stdout: bytes
    stderr: str

    @property
    def output(self) -> str:
        return self.stdout.decode(errors="replace") + self.stderr


def run(command: Sequence[str], *, cwd: str | None = None, check: bool = True) -> Ran:
    """A death is a crash. With `check`, any other failure is a refusal. Output goes to files, which have a limit."""
    with TemporaryFile() as stdout, TemporaryFile() as stderr:
        status = subprocess.call(command, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr, cwd=cwd)
        stdout.seek(0)
        stderr.seek(0)
        ran = Ran(status, stdout.read(), stderr.read().decode(errors="replace"))
    print(ran.stderr[-4000:], file=sys.stderr, end="", flush=True)
    if status < 0:
        raise Declined("crashed", f"killed by signal {-status} ({signal.strsignal(-status)})", command)
    if (
        status - 128 in _FATAL_SIGNALS
        or status >= _WINDOWS_EXCEPTION
        or (status and _DEATH.search(ran.stderr))
    ):
        last = ran.stderr.strip().rpartition("\n")[2]
        raise Declined("crashed", f"died with exit status {status}: {last}", command)
    if status and check:
        raise refusal(ran, command)
    return ran


def refusal(ran: Ran, command: Sequence[str]) -> Declined:
    return Declined(
        "refused", f"exit status {ran.status}: {(ran.stderr or ran.output).strip()[-400:]}", command
    )
