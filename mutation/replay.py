"""Tells cheaply whether a mutant of the model could matter to a case, by repeating the calls that the case made.

Judging a case anew takes a thousand times as long as one call. A wrong answer here can only spare a mutant.
"""

from collections.abc import Iterator
from inspect import CO_GENERATOR, CO_VARARGS, CO_VARKEYWORDS
from types import FrameType, FunctionType
from typing import Any

Arguments = dict[str, Any] | None  # None for a call that cannot be repeated


def arguments_of(frame: FrameType) -> Arguments:
    """At the start of a call."""
    code = frame.f_code
    names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    found = {name: frame.f_locals[name] for name in names}
    is_spent = any(isinstance(value, Iterator) for value in found.values())
    return None if is_spent or code.co_flags & (CO_VARARGS | CO_VARKEYWORDS) else found


def is_start(frame: FrameType) -> bool:
    """A generator's frame is entered again for each item."""
    return not frame.f_code.co_flags & CO_GENERATOR or frame.f_lineno == frame.f_code.co_firstlineno


def copy_of(function: FunctionType) -> FunctionType:
    return FunctionType(function.__code__, function.__globals__, closure=function.__closure__)


def answers_differ(original: FunctionType, mutated: FunctionType, calls: list[Arguments]) -> bool:
    """A function that returns nothing works by its effects, which cannot be compared."""
    if mutated.__annotations__.get("return", ...) is None or not calls:
        return True
    return any(one is None or _answer(original, one) != _answer(mutated, one) for one in calls)


def _answer(function: FunctionType, arguments: dict[str, Any]) -> object:
    try:
        answer = function(**arguments)
        return list(answer) if isinstance(answer, Iterator) else answer
    except Exception as error:
        return type(error)
