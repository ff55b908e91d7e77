"""Under a limit on memory, a library in C may crash, or exit with 1, where Python would raise `MemoryError`."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from mmap import mmap

from gmljp2_conformance.failure import Failure

_PR_SET_PDEATHSIG = 1
_LOOK_SECONDS = 3.0
_STUCK_CPU_SECONDS = 10.0
_NO_ROOM = 256 << 10  # malloc asks the system for 128 KiB more than it needs


def is_limited() -> bool:
    """As by `ulimit -v` or `ulimit -d`, which batch systems set. Only Linux holds a process to them."""
    if sys.platform != "linux":
        return False
    import resource

    limits = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return any(limit != resource.RLIM_INFINITY for limit in limits)


@contextmanager
def watched() -> Iterator[None]:
    """Under a limit, the body runs in a child process. The parent stays to tell of its death."""
    if sys.platform != "linux" or not is_limited():
        yield
        return
    import ctypes

    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy reserves memory for each core, and we use none
    reached_its_end = mmap(-1, 1)
    if child := os.fork():
        status = _wait_for(child)
        if reached_its_end[0] and status >= 0:
            sys.exit(status)
        how = f"by signal {-status} ({signal.strsignal(-status)})" if status < 0 else "by a library"
        raise Failure(f"the command was ended {how}; the limit on memory may be too low")
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL, 0, 0, 0)
    try:
        yield
    finally:
        reached_its_end[0] = 1


def _wait_for(child: int) -> int:
    def pass_on(number: int, _: object) -> None:
        with suppress(ProcessLookupError):
            os.kill(child, number)

    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, pass_on)
    full_since: dict[int, float] = {}
    signal.signal(signal.SIGALRM, lambda *_: _end_the_stuck(full_since))
    signal.setitimer(signal.ITIMER_REAL, _LOOK_SECONDS, _LOOK_SECONDS)
    status = os.waitpid(child, 0)[1]
    signal.setitimer(signal.ITIMER_REAL, 0)
    return os.waitstatus_to_exitcode(status)


def _end_the_stuck(full_since: dict[int, float]) -> None:
    """CPython needs memory to pass a `MemoryError` through a `with`, and tries for ever, deaf to signals.

    So a fork of this process that computes on and on without any room is killed. `full_since` has the CPU time
    at which each was first seen so.
    """
    with suppress(ImportError, MemoryError, OSError):
        import psutil

        own = psutil.Process()
        for process in own.children(recursive=True):
            with suppress(psutil.Error):
                used, spent = process.memory_info(), sum(process.cpu_times()[:2])
                sizes = ((psutil.RLIMIT_AS, used.vms), (psutil.RLIMIT_DATA, used.data))
                is_full = any(0 <= process.rlimit(kind)[0] < size + _NO_ROOM for kind, size in sizes)
                if not is_full or process.cmdline() != own.cmdline():
                    full_since.pop(process.pid, None)
                elif spent - full_since.setdefault(process.pid, spent) > _STUCK_CPU_SECONDS:
                    process.kill()
