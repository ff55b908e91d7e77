"""Finds the code that only words a finding. The corpus expects statuses, so such code is not mutated."""

import ast
from collections.abc import Iterable, Iterator

_TAKE_A_MESSAGE = {
    "fail",
    "warn",
    "not_checked",
    "manual",
    "note",
    "NotApplicable",
    "NotChecked",
    "report",
    "verdict",
    "say",
    "Dangling",
    "Unreadable",
    "UnusableCoverage",
}
_TAKE_A_MESSAGE_SECOND = {"each", "needed", "Comparison"}


def called(node: ast.AST) -> str | None:
    if not isinstance(node, ast.Call):
        return None
    return node.func.id if isinstance(node.func, ast.Name) else getattr(node.func, "attr", None)


def _is_text(node: ast.AST) -> bool:
    if isinstance(node, ast.IfExp):
        return _is_text(node.body) and _is_text(node.orelse)
    return isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


def makes_a_finding(call: ast.AST) -> bool:
    """Also `(warn if doubtful else fail)(...)`, and the same through a variable named `report` or `verdict`."""
    if not isinstance(call, ast.Call):
        return False
    choices = (call.func.body, call.func.orelse) if isinstance(call.func, ast.IfExp) else (call.func,)
    return all(getattr(choice, "id", None) in _TAKE_A_MESSAGE for choice in choices)


def _messages(node: ast.AST) -> Iterator[ast.AST]:
    if isinstance(node, ast.Call) and makes_a_finding(node):
        yield from (*node.args, *node.keywords)
    elif isinstance(node, ast.Call) and called(node) in _TAKE_A_MESSAGE_SECOND:
        yield from node.args[2 if called(node) == "Comparison" else 1 :]
    elif _is_text(node) or (isinstance(node, ast.keyword) and node.arg == "at"):
        yield node


def _name_read(node: ast.AST) -> str | None:
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
        return node.id
    return node.attr if isinstance(node, ast.Attribute) else None


def _read_outside(nodes: Iterable[ast.AST], wording: set[ast.AST]) -> set[str | None]:
    return {_name_read(node) for node in nodes if node not in wording}


def wording_nodes(modules: list[ast.Module]) -> set[ast.AST]:
    """Messages and places, and the variables and undecorated functions that feed nothing else."""
    everything = [node for module in modules for node in ast.walk(module)]
    wording = {inner for node in everything for message in _messages(node) for inner in ast.walk(message)}
    functions = [
        (module, node) for module in modules for node in ast.walk(module) if isinstance(node, ast.FunctionDef)
    ]
    size = 0
    while size != (size := len(wording)):
        needed_anywhere, for_wording = (
            _read_outside(everything, wording),
            {_name_read(node) for node in wording},
        )
        needed_in = {module: _read_outside(ast.walk(module), wording) for module in modules}
        for module, function in functions:
            needed = needed_in[module] if function.name.startswith("_") else needed_anywhere
            if not function.decorator_list and function.name in for_wording - needed:
                wording.update(ast.walk(function))
            nodes = list(ast.walk(function))
            read = _read_outside(nodes, wording)
            for assignment in (node for node in nodes if isinstance(node, ast.Assign | ast.AugAssign)):
                assigned = assignment.targets if isinstance(assignment, ast.Assign) else [assignment.target]
                targets = [node for target in assigned for node in ast.walk(target)]
                if any(isinstance(node, ast.Attribute | ast.Subscript) for node in targets):
                    continue
                if not any(isinstance(node, ast.Name) and node.id in read for node in targets):
                    wording.update(ast.walk(assignment))
    return wording
