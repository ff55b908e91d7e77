"""A long-lived adapter in a scratch folder, under limits. After a crash or a hang, the next task starts a new one."""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from queue import Empty, Queue
from tempfile import mkdtemp
from threading import Thread
from typing import IO, Any, Self

import psutil

from gmljp2_conformance.certification.protocol.documents import DocumentError, checked, parse_json
from gmljp2_conformance.certification.protocol.messages import PROTOCOL, Declaration, Reply, ToolError
from gmljp2_conformance.certification.protocol.outcomes import Outcome
from gmljp2_conformance.certification.tools.supervisor import SETTINGS

_SUPERVISOR = Path(__file__).with_name("supervisor.py")
_MIB = 1 << 20
_LOG_TAIL = 2000
_START_SECONDS = 120.0  # a virtual machine or a compiler may have to warm up
_PARTING_SECONDS = 1.0


@dataclass(frozen=True)
class Limits:
    """What a tool may use.

    Time is for each task. Memory is resident, and output is on disk, over all of a tool's processes.
    """

    seconds: float = 30.0
    memory_mib: int = 2048
    output_mib: int = 256


class _Silence(Exception):
    """No line came."""

    def __init__(self, outcome: Outcome, message: str) -> None:
        super().__init__(message)
        self.outcome = outcome


class AdapterProcess:
    """An adapter that runs under a supervisor, and is started again when it dies.

    Tasks are laid out under `scratch`, which is also the adapter's working and temporary folder.
    """

    def __init__(
        self, command: Sequence[str], limits: Limits, settings: Mapping[str, str | None] | None = None
    ) -> None:
        self._command, self._limits, self._settings = list(command), limits, dict(settings or {})
        self._root = Path(mkdtemp(prefix="gmljp2-")).resolve()
        self.scratch = self._root / "work"
        self.scratch.mkdir()
        self._log, self._report = self.scratch / "stderr.log", self._root / "ending"
        self._supervisor: subprocess.Popen[bytes] | None = None
        self._lines: Queue[bytes] = Queue()
        self._declaration: Declaration | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop(grace=_PARTING_SECONDS)
        shutil.rmtree(self._root, ignore_errors=True)

    def declaration(self) -> Declaration:
        """Start the adapter, unless it is running."""
        if self._supervisor is not None and self._supervisor.poll() is None and self._declaration:
            return self._declaration
        self._start()
        try:
            line = self._exchange({"protocol": PROTOCOL}, max(self._limits.seconds, _START_SECONDS))
            self._declaration = Declaration.from_json(parse_json(line))
        except (_Silence, DocumentError) as error:
            self._stop()
            log = self._log_tail()
            raise ToolError(f"the handshake failed: {error}" + (f"\n{log}" if log else "")) from error
        return self._declaration

    def ask(self, task: Mapping[str, Any]) -> Reply:
        self.declaration()
        self._log.write_bytes(b"")
        try:
            answer = checked(
                parse_json(self._exchange(task, self._limits.seconds)), "adapter-protocol", "answer"
            )
            if answer.get("id") != task["id"]:
                raise DocumentError(f"its id is {answer.get('id')!r}, not that of the task")
        except _Silence as silence:
            self._stop()
            return Reply(silence.outcome, str(silence), log=self._log_tail())
        except DocumentError as error:
            self._stop()  # whatever else it has printed would be taken for the next answer
            return Reply(
                Outcome.ADAPTER_ERROR, f"the answer breaks the protocol: {error}", log=self._log_tail()
            )
        return Reply.from_answer(answer, self._log_tail())

    def interrupt(self) -> None:
        """End the task in hand. Another thread may call this."""
        if (supervisor := self._supervisor) is not None:
            supervisor.terminate()

    def _start(self) -> None:
        self._stop()
        for left in (self._log, self._report):
            left.unlink(missing_ok=True)
        temporary = self.scratch / "tmp"
        shutil.rmtree(temporary, ignore_errors=True)
        temporary.mkdir(parents=True, exist_ok=True)
        environment = {name: value for name, value in os.environ.items() if name != "GMLJP2_CORPUS"}
        environment |= dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(temporary))
        if environment.get("GMLJP2_SCHEMAS"):
            environment["GMLJP2_SCHEMAS"] = str(Path(environment["GMLJP2_SCHEMAS"]).absolute())
        environment[SETTINGS] = json.dumps(self._settings)
        limits = (os.getpid(), self._limits.memory_mib * _MIB, self._limits.output_mib * _MIB, self._report)
        with self._log.open("ab") as log:
            self._supervisor = subprocess.Popen(
                [sys.executable, "-P", str(_SUPERVISOR), *map(str, limits), *self._command],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                cwd=self.scratch,
                env=environment,
                start_new_session=True,
            )
        self._lines = Queue()
        Thread(target=self._listen, args=(self._supervisor.stdout, self._lines), daemon=True).start()

    def _listen(self, stream: IO[bytes], lines: Queue[bytes]) -> None:
        """An empty line marks the end. A flood is cut off: lines that nobody has asked for are not gathered."""
        with stream:
            while lines.qsize() < 2 and (line := stream.readline(self._limits.output_mib * _MIB)):
                if line.strip():
                    lines.put(line)
        lines.put(b"")

    def _exchange(self, message: Mapping[str, Any], seconds: float) -> bytes:
        assert self._supervisor is not None
        assert self._supervisor.stdin is not None
        with suppress(OSError):  # the adapter has died, and the supervisor will say how
            self._supervisor.stdin.write(json.dumps(message).encode() + b"\n")
            self._supervisor.stdin.flush()
        try:
            line = self._lines.get(timeout=seconds)
        except Empty:
            raise _Silence(Outcome.TIMED_OUT, f"no answer within {seconds:g} s") from None
        if len(line) >= self._limits.output_mib * _MIB:
            raise _Silence(
                Outcome.CRASHED, f"the tool exceeded the output limit of {self._limits.output_mib} MiB"
            )
        if line:
            return line
        self._stop(grace=_PARTING_SECONDS)
        ending = self._report.read_text(encoding="utf-8") if self._report.exists() else "was killed"
        raise _Silence(Outcome.CRASHED, f"the tool {ending}")

    def _stop(self, grace: float = 0) -> None:
        """End of input asks an adapter to go; the supervisor ends one that does not, and all its descendants."""
        supervisor, self._supervisor = self._supervisor, None
        if supervisor is None or supervisor.stdin is None:
            return
        with suppress(OSError):
            supervisor.stdin.close()
        with suppress(subprocess.TimeoutExpired):
            supervisor.wait(grace)
        if sys.platform == "win32" and supervisor.returncode is None:  # where the supervisor gets no notice
            for process in psutil.Process(supervisor.pid).children(recursive=True):
                with suppress(psutil.Error):
                    process.kill()
        supervisor.terminate()
        supervisor.wait()

    def _log_tail(self) -> str:
        with suppress(OSError), self._log.open("rb") as log:
            log.seek(max(0, self._log.stat().st_size - _LOG_TAIL))
            return log.read(_LOG_TAIL).decode(errors="replace").strip()
        return ""
