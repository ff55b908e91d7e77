"""Judges a file in a child process that may take only so much memory and processor time."""

import multiprocessing
import os
import resource
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from gmljp2_reference import FileResult, limits, validate
from gmljp2_reference.boxes.file import codestreams
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.archive import Directory
from gmljp2_reference.io.source import FileSource

T = TypeVar("T")

MEMORY = 1536 << 20
SECONDS = 30

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(
    [
        "pyproj",
        "gmljp2_reference.validation",
        *(f"gmljp2_reference.rules.{name}" for name in ("esm", "geojp2", "ogc_05_047", "ogc_09_146")),
    ]
)


def run_capped(work: Callable[[], T], lowered: Mapping[str, int] | None = None) -> T:
    """`work` must be picklable. Past the cap on time, `BrokenProcessPool` is raised.

    `lowered` gives limits other values in the child, by their names. An allowance loses its part per byte.
    """
    with ProcessPoolExecutor(1, _CONTEXT, _cap, (dict(os.environ), lowered or {})) as child:
        return child.submit(work).result()


def validate_capped(
    path: Path, profile: str | None, lowered: Mapping[str, int] | None = None, **options: Any
) -> FileResult:
    """Past the cap on memory the verdict is `error`."""
    return run_capped(partial(validate, path, profile, **options), lowered)


def decode_first(path: Path, by_tiles: bool = False) -> None:
    from gmljp2_reference.codestream.decoder import decode, decode_tiles  # imports the compiler

    with FileSource(path) as source, Delivery(source) as delivery:
        list((decode_tiles if by_tiles else decode)(source, codestreams(delivery)[0]))


def read_member(path: Path, name: str, times: int) -> None:
    """Reads a member of a zip archive from start to end, again and again."""
    with FileSource(path) as archive:
        member = Directory(archive).open(archive, name)
        for _ in range(times):
            member.read(0, member.size)


def _cap(environment: dict[str, str], lowered: Mapping[str, int]) -> None:
    for name, value in lowered.items():
        limit = getattr(limits, name)  # changed in place, since default arguments hold it too
        fields = {"most": value} if isinstance(limit, limits.Limit) else {"base": value, "per_byte": 0}
        for field, number in fields.items():
            object.__setattr__(limit, field, number)
    os.environ.update(environment, OPENBLAS_NUM_THREADS="1")  # each thread would reserve memory
    for kind, most in (
        (resource.RLIMIT_DATA, MEMORY),
        (resource.RLIMIT_CPU, SECONDS),
        (resource.RLIMIT_CORE, 0),
    ):
        resource.setrlimit(kind, (most, most))
