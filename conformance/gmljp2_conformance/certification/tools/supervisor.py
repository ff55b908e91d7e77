"""Runs one adapter, holds it to its memory and disk limits, and leaves no process of it behind.

It is a process of its own so that it can adopt the adapter's orphans, and outlive a suite that is killed.
Usage: supervisor.py PARENT_PID MEMORY_BYTES OUTPUT_BYTES REPORT_FILE PROGRAM [ARGUMENT...]
"""

import ctypes
import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil

# Holds the variables to set for the adapter, in JSON. They need not suit this Python, and may be too private for argv.
SETTINGS = "GMLJP2_ADAPTER_SETTINGS"
_PR_SET_CHILD_SUBREAPER = 36
_PATROL_SECONDS = 0.25
_MIB = 1 << 20


def _prepare(output: int) -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError):  # a lower limit is in force already
            resource.setrlimit(resource.RLIMIT_FSIZE, (output + 1, output + 1))


def _resident_bytes() -> int:
    total = 0
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total


def _written_bytes() -> int:
    total = 0
    for folder, _, names in os.walk(Path.cwd()):
        for name in names:
            with suppress(OSError):
                total += Path(folder, name).lstat().st_size
    return total


def _ending(status: int) -> str:
    if status >= 0:
        return f"exited with status {status}"
    return f"was killed by signal {-status} ({signal.strsignal(-status)})"


def _watch(adapter: "subprocess.Popen[bytes]", parent: int, memory: int, output: int, stop: list[int]) -> str:
    while not stop and os.getppid() == parent:
        with suppress(subprocess.TimeoutExpired):
            adapter.wait(_PATROL_SECONDS)
        if _written_bytes() > output:
            return f"exceeded the output limit of {output // _MIB} MiB"
        if adapter.returncode is not None:
            return _ending(adapter.returncode)
        if _resident_bytes() > memory:
            return f"exceeded the memory limit of {memory // _MIB} MiB"
    return "was stopped"


def _end_descendants() -> None:
    """Again and again, since one may fork as it is killed."""
    for _ in range(100):
        descendants = psutil.Process().children(recursive=True)
        if not descendants:
            return
        for process in descendants:
            with suppress(psutil.Error):
                process.kill()
        psutil.wait_procs(descendants, timeout=0.1)


def main() -> None:
    parent, memory, output = map(int, sys.argv[1:4])
    report, command = Path(sys.argv[4]), sys.argv[5:]
    stop: list[int] = []
    signal.signal(signal.SIGTERM, lambda number, _: stop.append(number))
    _prepare(output)
    settings = json.loads(os.environ.pop(SETTINGS, "{}"))
    environment = {name: value for name, value in {**os.environ, **settings}.items() if value is not None}
    try:
        adapter = subprocess.Popen(command, env=environment, start_new_session=True)
        ending = _watch(adapter, os.getppid() if sys.platform == "win32" else parent, memory, output, stop)
    except OSError as error:
        ending = f"could not be started: {command[0]!r}: {error.strerror}"
    finally:
        _end_descendants()
    with suppress(OSError):
        report.write_text(ending, encoding="utf-8")


if __name__ == "__main__":
    main()
