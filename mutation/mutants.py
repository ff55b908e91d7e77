"""Small changes to the functions of the rules, swapped in while the process runs.

mutmut passes over decorated functions, which every rule is, and a process for each mutant would take a day.
"""

import ast
import gc
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass
from pathlib import Path
from types import CodeType, FunctionType

from mutation.wording import called, wording_nodes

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
_NO_STATUS_OF_ITS_OWN = ("note", "manual")


def _variants(node: ast.expr) -> Iterator[ast.expr]:
    match node:
        case ast.Compare(left, operators, rights):
            for index, operator in enumerate(operators):
                for other in _COMPARISONS[type(operator)]:
                    yield ast.Compare(left, [*operators[:index], other(), *operators[index + 1 :]], rights)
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
    function: FunctionType
    node: ast.expr
    variant: ast.expr

    @property
    def lines(self) -> range:
        return range(self.node.lineno, (self.node.end_lineno or self.node.lineno) + 1)

    def __str__(self) -> str:
        return f"{self.definition.name}: {ast.unparse(self.node)[:90]}  ->  {ast.unparse(self.variant)[:90]}"

    @contextmanager
    def applied(self) -> Iterator[None]:
        original = self.function.__code__
        self.function.__code__ = self._compiled()
        try:
            yield
        finally:
            self.function.__code__ = original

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


def mutants_in(folder: Path) -> list[Mutant]:
    """Of the functions and methods under a folder, whose modules must be imported. Tables are left alone."""
    live = {
        (item.__code__.co_filename, item.__code__.co_firstlineno): item
        for item in gc.get_objects()
        if isinstance(item, FunctionType) and item.__code__.co_name != "<lambda>"
    }
    modules = {path: ast.parse(path.read_bytes()) for path in sorted(folder.rglob("*.py"))}
    wording = wording_nodes(list(modules.values()))
    found = []
    for path, module in modules.items():
        for definition in _definitions(module):
            first_line = min(node.lineno for node in (definition, *definition.decorator_list))
            function = live.get((str(path), first_line))
            if function is None or function.__closure__:
                continue
            unevaluated = {
                n
                for a in ast.walk(definition)
                if isinstance(a, ast.AnnAssign)
                for n in ast.walk(a.annotation)
            }
            nodes = (node for statement in definition.body for node in ast.walk(statement))
            for node in (
                n for n in nodes if isinstance(n, ast.expr) and n not in wording and n not in unevaluated
            ):
                found += [Mutant(path, definition, function, node, variant) for variant in _variants(node)]
    return found


def _definitions(parent: ast.Module | ast.ClassDef) -> Iterator[ast.FunctionDef]:
    for node in parent.body:
        if isinstance(node, ast.FunctionDef):
            yield node
        elif isinstance(node, ast.ClassDef):
            yield from _definitions(node)
