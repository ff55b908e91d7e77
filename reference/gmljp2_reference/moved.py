"""Keeps the import paths of earlier releases working after their modules have moved."""

import sys
from collections.abc import Mapping, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType


class MovedModules:
    """An import hook. It answers an old path with a module that looks each name up in the new ones.

    `moves` gives, for each old module or package, the new ones, with spaces between them. `renames` gives the
    new name of a class or function.
    """

    def __init__(
        self, package: str, moves: Mapping[str, str], renames: Mapping[str, str] | None = None
    ) -> None:
        self._package, self._moves, self._renames = package, moves, renames or {}
        sys.meta_path.append(self)

    def _homes(self, name: str) -> list[str]:
        package, _, path = name.partition(".")
        old = max((old for old in self._moves if f"{path}.".startswith(f"{old}.")), key=len, default=None)
        if package != self._package or old is None:
            return []
        return [f"{package}.{new}{path[len(old) :]}" for new in self._moves[old].split()]

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if self._homes(name) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        homes = [import_module(home) for home in self._homes(module.__name__)]
        module.__doc__ = homes[0].__doc__
        for home in reversed(homes):
            names = {name: value for name, value in vars(home).items() if not name.startswith("__")}
            vars(module).update(
                names, **{old: names[new] for old, new in self._renames.items() if new in names}
            )
