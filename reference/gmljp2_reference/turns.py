"""Takes several files through the rules in step.

A header check runs a thousand functions about once each, which is more code than a processor's caches hold.
Running one rule on a dozen files before the next rule saves a third of the time. The files share nothing.
"""

from collections.abc import Generator, Iterator, Mapping
from time import perf_counter
from typing import TypeAlias, TypeVar

K = TypeVar("K")
T = TypeVar("T")

Steps: TypeAlias = Generator[None, None, T]
"""Work that pauses wherever other work may take a turn, and returns its result."""

_PATIENCE_SECONDS = 0.02


def finish(steps: Steps[T]) -> T:
    try:
        while True:
            next(steps)
    except StopIteration as end:
        result: T = end.value
        return result


def in_turns(tasks: Mapping[K, Steps[T]]) -> Iterator[dict[K, T]]:
    """The results as they come, several at a time.

    A task that has had its share of time is finished at once and alone. So those that wait are small, and
    the memory is that of one large file at most.
    """
    spent = dict.fromkeys(tasks, 0.0)
    try:
        while spent:
            done: dict[K, T] = {}
            for key in list(spent):
                start = perf_counter()
                try:
                    next(tasks[key])
                except StopIteration as end:
                    done[key] = end.value
                    del spent[key]
                    continue
                spent[key] += perf_counter() - start
                if spent[key] >= _PATIENCE_SECONDS:
                    del spent[key]
                    if done:
                        yield done
                        done = {}
                    yield {key: finish(tasks[key])}
            if done:
                yield done
    finally:
        for steps in tasks.values():
            steps.close()
