"""How the inner loops are compiled."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache

F = TypeVar("F", bound=Callable[..., Any])

_INNER = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}


class _Cache(FunctionCache):  # type: ignore[misc]
    """numba's own lets a full disk or a damaged entry end the call. This one then does without."""

    def load_overload(self, *which: Any) -> Any:
        try:
            return super().load_overload(*which)
        except Exception:  # a damaged pickle raises errors of every kind
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, *what: Any) -> None:
        with suppress(Exception):
            super().save_overload(*what)


def compiled(function: F) -> F:
    """An entry point, kept on disk between runs where that can be done."""
    dispatcher = numba.njit(nogil=True)(function)
    with suppress(RuntimeError, OSError):  # no folder can be written
        dispatcher._cache = _Cache(function)
    return cast(F, dispatcher)


def inner(function: F) -> F:
    """Called from compiled code only. It allocates nothing, so its arrays need no reference counts."""
    return cast(F, numba.njit(**_INNER)(function))


def inlined(function: F) -> F:
    """As `inner`, for a step that runs once per sample."""
    return cast(F, numba.njit(forceinline=True, **_INNER)(function))
