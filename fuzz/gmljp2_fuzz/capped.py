"""Judges a file in a child process that may take only so much memory and processor time."""

import multiprocessing
import os
import resource
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

from gmljp2_reference import FileResult, validate
from gmljp2_reference.profiles import PROFILES

MEMORY = 1536 << 20
SECONDS = 30

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(
    ["pyproj", "gmljp2_reference.validation", *(f"gmljp2_reference.rules.{name}" for name in PROFILES["esm"])]
)


def validate_capped(path: Path, profile: str | None, **options: Any) -> FileResult:
    """Past the cap on memory the verdict is `error`; past that on time, `BrokenProcessPool` is raised."""
    with ProcessPoolExecutor(1, _CONTEXT, _cap, (dict(os.environ),)) as child:
        return child.submit(validate, path, profile, **options).result()


def _cap(environment: dict[str, str]) -> None:
    os.environ.update(environment, OPENBLAS_NUM_THREADS="1")  # each thread would reserve memory
    for kind, most in (
        (resource.RLIMIT_DATA, MEMORY),
        (resource.RLIMIT_CPU, SECONDS),
        (resource.RLIMIT_CORE, 0),
    ):
        resource.setrlimit(kind, (most, most))
