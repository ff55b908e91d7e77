"""Shares the codec's work among the cores. Each piece of work stands alone, so no result depends on how."""

import os
import threading
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")

_WORTH_A_THREAD = 1 << 15  # samples
_RUNS_PER_THREAD = 8


def usable_cores() -> int:
    """Those that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def cores() -> int:
    """For the codec: all that are usable, or as many as GMLJP2_THREADS says."""
    wanted = os.environ.get("GMLJP2_THREADS", "")
    if wanted.isdecimal() and int(wanted):
        return int(wanted)
    return usable_cores()


# A process that works beside others puts its own share here.
share: Callable[[], int] = cores


def spread(function: Callable[[T], R], items: Sequence[T], samples: int) -> list[R]:
    """`map` on as many threads as `samples` are worth. A caller that is one of several threads gets no more."""
    count = min(len(items), samples // _WORTH_A_THREAD)
    if count > 1:
        count = min(count, share()) if threading.current_thread() is threading.main_thread() else 1
    if count <= 1:
        return list(map(function, items))

    from concurrent.futures import ThreadPoolExecutor

    step = -(-len(items) // (count * _RUNS_PER_THREAD))
    with ThreadPoolExecutor(count) as pool:
        runs = pool.map(lambda at: list(map(function, items[at : at + step])), range(0, len(items), step))
        return [result for run in runs for result in run]
