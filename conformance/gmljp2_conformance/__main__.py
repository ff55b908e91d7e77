"""The `gmljp2` program: the command line in a process of its own, where it may save time at the start and the end."""

import atexit
import gc
import os
import sys
import threading
from importlib import import_module
from types import ModuleType
from typing import Any

# pyproj imports these for one function each, which we never call. They bring in HTTP, TLS and e-mail.
_PUT_OFF = {"pyproj.sync": "_download_resource_file", "pyproj._show_versions": "show_versions"}
_ALLOCATIONS_AT_START = 100_000
_ALLOCATIONS_PER_SWEEP = 20_000


def program() -> None:
    # Python's default would sweep for cycles some 100 times during start-up, and again at exit.
    gc.set_threshold(_ALLOCATIONS_AT_START)
    gc.callbacks.append(lambda *_: gc.set_threshold(_ALLOCATIONS_PER_SWEEP))
    for module, function in _PUT_OFF.items():
        sys.modules.setdefault(module, _stand_in(module, function))
    from gmljp2_conformance.cli import main

    try:
        main(prog_name="gmljp2")
    except SystemExit as end:
        if isinstance(end.code, int) and threading.active_count() == 1:
            _leave(end.code)
        gc.freeze()
        raise


def _stand_in(module: str, function: str) -> ModuleType:
    """It gives way to the real module once the function is called, or anything else is asked of it."""
    stand_in = ModuleType(module)

    def real(name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(module) is stand_in:
            del sys.modules[module]
        return getattr(import_module(module), name)

    vars(stand_in).update(
        {"__getattr__": real, function: lambda *args, **named: real(function)(*args, **named)}
    )
    return stand_in


def _leave(status: int) -> None:
    """As Python would, but without freeing each object first."""
    atexit._run_exitfuncs()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    os._exit(status)


if __name__ == "__main__":
    program()
