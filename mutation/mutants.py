"""Small changes to the functions of the rules and the model, swapped in while the process runs.

mutmut passes over decorated functions, which every rule is, and a process for each mutant would take a day.
"""

import ast
import gc
from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

from mutation.wording import called, makes_a_finding, wording_nodes

_COMPARISONS: dict[type[ast.cmpop], tuple[type[ast.cmpop], ...]] = {
    ast.Eq: (ast.NotEq,),
    ast.NotEq: (ast.Eq,),
    ast.Is: (ast.IsNot,),
    ast.IsNot: (ast.Is,),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
    ast.Lt: (ast.LtE, ast.GtE),
    ast.LtE: (ast.Lt, ast.Gt),
    ast.Gt: (ast.GtE, ast.LtE),
    ast.GtE: (ast.Gt, ast.Lt),
}
_ARITHMETIC: dict[type[ast.operator], type[ast.operator]] = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Add,
    ast.Div: ast.Mult,
    ast.FloorDiv: ast.Mult,
    ast.Mod: ast.FloorDiv,
    ast.LShift: ast.RShift,
    ast.RShift: ast.LShift,
    ast.BitAnd: ast.BitOr,
    ast.BitOr: ast.BitAnd,
}
_OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any", "fail": "warn", "warn": "fail"}
_NO_STATUS_OF_ITS_OWN = ("note", "manual", "held")


def _variants(node: ast.expr) -> Iterator[ast.expr]:
    match node:
        case ast.Compare(left, operators, rights):
            for index, operator in enumerate(operators):
                for other in _COMPARISONS[type(operator)]:
                    yield ast.Compare(left, [*operators[:index], other(), *operators[index + 1 :]], rights)
        case ast.BoolOp(ast.Or(), [*conditions, last]) if makes_a_finding(last):
            # `and` would only crash. Each condition that excuses the finding is dropped in turn instead.
            for index in range(len(conditions) if len(conditions) > 1 else 0):
                yield ast.BoolOp(ast.Or(), [*conditions[:index], *conditions[index + 1 :], last])
        case ast.BoolOp(operator, values):
            yield ast.BoolOp(ast.Or() if isinstance(operator, ast.And) else ast.And(), values)
        case ast.UnaryOp(ast.Not() | ast.USub(), operand):
            yield operand
        case ast.BinOp(left, operator, right) if type(operator) in _ARITHMETIC:
            yield ast.BinOp(left, _ARITHMETIC[type(operator)](), right)
        case ast.Constant(bool() as value):
            yield ast.Constant(not value)
        case ast.Constant(int() | float() as value):
            yield ast.Constant(value + 1)
        case ast.Name(name, ast.Load()) if name in _OPPOSITES:
            yield ast.Name(_OPPOSITES[name], ast.Load())
        case ast.Yield(value) | ast.YieldFrom(value) if value and called(value) not in _NO_STATUS_OF_ITS_OWN:
            yield ast.YieldFrom(ast.Tuple([], ast.Load()))


@dataclass(frozen=True)
class Mutant:
    path: Path
    definition: ast.FunctionDef
    functions: tuple[FunctionType, ...]
    node: ast.expr
    variant: ast.expr

    @property
    def lines(self) -> range:
        return range(self.node.lineno, (self.node.end_lineno or self.node.lineno) + 1)

    def __str__(self) -> str:
        return f"{self.definition.name}: {ast.unparse(self.node)[:90]}  ->  {ast.unparse(self.variant)[:90]}"

    @contextmanager
    def applied(self) -> Iterator[None]:
        """The closures that a decorator has already made from the definition change with it."""
        mutated = {code.co_name: code for code in _with_nested(self._compiled())}
        originals = {function: function.__code__ for function in self.functions}
        for function, code in originals.items():
            if mutated[code.co_name].co_freevars == code.co_freevars:
                function.__code__ = mutated[code.co_name]
        forget({str(self.path)})
        try:
            yield
        finally:
            forget({str(self.path)})
            for function, code in originals.items():
                function.__code__ = code

    def _compiled(self) -> CodeType:
        definition = self._copied(self.definition)
        assert isinstance(definition, ast.FunctionDef)
        definition.decorator_list = []
        module = compile(ast.fix_missing_locations(ast.Module([definition], [])), self.path, "exec")
        return next(c for c in module.co_consts if isinstance(c, CodeType) and c.co_name == definition.name)

    def _copied(self, value: object) -> object:
        if value is self.node:
            return ast.copy_location(self.variant, self.node)
        if isinstance(value, list):
            return [self._copied(item) for item in value]
        if not isinstance(value, ast.AST):
            return value
        duplicate = copy(value)
        for name, child in ast.iter_fields(value):
            setattr(duplicate, name, self._copied(child))
        return duplicate


def forget(files: Collection[str]) -> None:
    """What the functions in these files have cached, and those that may have cached their answers in turn."""
    in_geo = any(Path(file).parent.name == "geo" for file in files)
    for file, function in _cached():
        has_arguments = function.__wrapped__.__code__.co_argcount > 0
        is_downstream = in_geo and Path(file).parent.name in ("geo", "tiff")
        if (file in files and len(files) == 1) or (has_arguments and (file in files or is_downstream)):
            function.cache_clear()


@cache
def _cached() -> list[tuple[str, Any]]:
    functions = (item for item in gc.get_objects() if type(item) is type(_cached))
    return [
        (one.__wrapped__.__code__.co_filename, one)
        for one in functions
        if isinstance(one.__wrapped__, FunctionType)
    ]


def _with_nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _with_nested(constant)


def mutants_in(paths: list[Path]) -> list[Mutant]:
    """Of the functions and methods in these files, whose modules must be imported. Tables are left alone."""
    live = defaultdict(list)
    for item in gc.get_objects():
        if isinstance(item, FunctionType) and item.__code__.co_name != "<lambda>":
            live[item.__code__.co_filename, item.__code__.co_qualname.partition(".<locals>")[0]].append(item)
    modules = {path: ast.parse(path.read_bytes()) for path in paths}
    wording = wording_nodes(list(modules.values()))
    return [
        Mutant(path, definition, tuple(live[str(path), name]), node, variant)
        for path, module in modules.items()
        for name, definition in _definitions(module)
        for node in _evaluated(definition)
        if node not in wording
        for variant in _variants(node)
    ]


def _evaluated(definition: ast.FunctionDef) -> list[ast.expr]:
    nodes = [node for statement in definition.body for node in ast.walk(statement)]
    annotations = (getattr(node, "annotation", None) or getattr(node, "returns", None) for node in nodes)
    unevaluated = {inner for annotation in annotations if annotation for inner in ast.walk(annotation)}
    return [node for node in nodes if isinstance(node, ast.expr) and node not in unevaluated]


def _definitions(
    parent: ast.Module | ast.ClassDef, prefix: str = ""
) -> Iterator[tuple[str, ast.FunctionDef]]:
    for node in parent.body:
        if isinstance(node, ast.FunctionDef):
            yield prefix + node.name, node
        elif isinstance(node, ast.ClassDef):
            yield from _definitions(node, f"{prefix}{node.name}.")
