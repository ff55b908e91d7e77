"""Tries work for libxml2 in a child process first, where it can be stopped.

A few lines of XSD can take hours to compile or to match, and libxml2 cannot be interrupted.
"""

import sys
from collections.abc import Callable
from contextlib import suppress

from gmljp2_reference import limits
from gmljp2_reference.outcomes import NotChecked

_CHILD = "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); from {} import _serve; _serve()"
_WAIT_FACTOR = 60  # a busy machine may give the child a small share of a processor


def try_first(work: Callable[[], object], size: int) -> None:
    """Raise `LimitExceeded` unless `work`, on `size` bytes, ends within the limits. It must be picklable."""
    import pickle
    import subprocess

    seconds = limits.SCHEMA_SECONDS.most + (size >> 20)
    memory = limits.SCHEMA_MEMORY.most + 64 * size
    order = pickle.dumps(sys.path) + pickle.dumps((seconds, memory)) + pickle.dumps(work)
    command = [sys.executable, "-P", "-c", _CHILD.format(__name__)]
    with suppress(subprocess.TimeoutExpired):
        child = subprocess.run(command, input=order, capture_output=True, timeout=_WAIT_FACTOR * seconds)
        if child.returncode == 0:
            return
    raise limits.LimitExceeded(
        f"over the limit of {seconds:,} {limits.SCHEMA_SECONDS.what}, or of {memory:,} {limits.SCHEMA_MEMORY.what}"
    )


def _serve() -> None:
    import pickle

    seconds, memory = pickle.load(sys.stdin.buffer)
    if sys.platform != "win32":
        import resource

        caps = {resource.RLIMIT_CPU: seconds, resource.RLIMIT_DATA: memory, resource.RLIMIT_CORE: 0}
        for kind, most in caps.items():
            with suppress(ValueError):  # the cap is lower already
                resource.setrlimit(kind, (most, most))
    with suppress(NotChecked):  # the parent will come to the same refusal
        pickle.load(sys.stdin.buffer)()
