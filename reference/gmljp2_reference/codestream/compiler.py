"""How the inner loops are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])

_INNER = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}


def compiled(function: F) -> F:
    """An entry point, kept on disk between runs where a folder can be written."""
    try:
        return cast(F, numba.njit(cache=True, nogil=True)(function))
    except RuntimeError:
        return cast(F, numba.njit(nogil=True)(function))


def inner(function: F) -> F:
    """Called from compiled code only. It allocates nothing, so its arrays need no reference counts."""
    return cast(F, numba.njit(**_INNER)(function))


def inlined(function: F) -> F:
    """As `inner`, for a step that runs once per sample."""
    return cast(F, numba.njit(forceinline=True, **_INNER)(function))
