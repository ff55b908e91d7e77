"""The dataclass that parsers and models are made of."""

from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: type[T]) -> type[T]:
    """As `dataclass(frozen=True)`, except that mypy forbids a change, and not Python.

    Python would compile six methods for each class, which is a fifth of the time for one file. This compiles one.
    """
    cls.__doc__ = cls.__doc__ or cls.__name__  # or Python would make one from the signature
    made: Any = dataclass(cls, repr=False, eq=False)
    compared = attrgetter(*(one.name for one in fields(made) if one.compare))

    def equals(self: T, other: object) -> Any:
        return (compared(self),) == (compared(other),) if type(other) is type(self) else NotImplemented

    methods = {"__eq__": equals, "__hash__": lambda self: hash(compared(self)), "__repr__": _shown}
    for name in methods.keys() - vars(cls).keys():
        setattr(cls, name, methods[name])
    return cls


def _shown(value: Any) -> str:
    parts = (f"{one.name}={getattr(value, one.name)!r}" for one in fields(value) if one.repr)
    return f"{type(value).__qualname__}({', '.join(parts)})"
