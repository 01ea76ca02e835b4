"""Refuse a function in which it would show that Coq's values are neither mutable nor lazy.

The model turns a change in place into a new value, and an iterator into a list. So:

1. What is changed in place is made in the same function, and never gets a second name.
2. An iterator is used once, and at once. A parameter of type `Iterable` may be an iterator.
3. A loop does not change what it runs over, or what a running generator reads.

Both kinds of value may be the argument of a call, because no function can keep them: Coq accepts
them only for an `Iterable` parameter, which rule 2 covers in its turn.
"""

import ast
from collections.abc import Iterator

from .annotations import iterable_member
from .package import Module

CHANGING_METHODS = {"add": "set_add", "remove": "set_remove", "append": "list_append"}
LAZY_FUNCTIONS = {"combinations_with_replacement", "enumerate", "pairwise"}


def assigned(code: ast.AST) -> set[str]:
    names = (node for node in ast.walk(code) if isinstance(node, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, ast.Store)}


def changed_in_place(code: ast.AST) -> Iterator[ast.Name]:
    """Each x of a statement `x.add(…)`, `x.remove(…)`, `x.append(…)` or `x[…] = …`."""
    for node in ast.walk(code):
        match node:
            case ast.Expr(ast.Call(ast.Attribute(ast.Name() as name, method))):
                if method in CHANGING_METHODS:
                    yield name
            case ast.Subscript(ast.Name() as name, ctx=ast.Store()):
                yield name


def check_ownership(code: ast.FunctionDef | ast.Assign, module: Module) -> None:
    nodes = list(ast.walk(code))
    parents = {child: node for node in nodes for child in ast.iter_child_nodes(node)}
    parameters = [node for node in nodes if isinstance(node, ast.arg)]
    receivers = list(changed_in_place(code))
    changed = {name.id for name in receivers}
    iterables = {p.arg for p in parameters if iterable_member(p.annotation, module)}
    spent: set[str] = set()

    for node in nodes:
        match node:
            case ast.arg(name) if name in changed:
                module.refuse(node, "a parameter may not be changed in place")
            case ast.Name(name, ast.Store()) if name in changed:
                if not _binds_a_new_object(parents[node], module):
                    module.refuse(node, "what is changed in place must be made here")
            case ast.Name(name) if name in changed and node not in receivers:
                if not _is_consumed(node, parents) and not _is_looked_into(node, parents):
                    module.refuse(node, "what is changed in place may not get a second name")
            case ast.Name(name) if name in iterables:
                if name in spent or not _is_consumed(node, parents) or _may_repeat(node, parents):
                    module.refuse(node, "an Iterable may be used only once, and may not be kept")
                spent.add(name)
            case ast.expr() if _is_iterator(node, module) and not _is_consumed(node, parents):
                module.refuse(node, "an iterator must be used at once")
            case ast.For():
                _check_loop(node, module)


def _check_loop(loop: ast.For, module: Module) -> None:
    changed = {name.id for name in changed_in_place(loop)}
    for node in ast.walk(loop.iter):
        if isinstance(node, ast.GeneratorExp):
            module.refuse(node, "a for statement may not run over a generator expression")
        if isinstance(node, ast.Name) and node.id in changed:
            module.refuse(node, "a loop may not change what it runs over")


def _binds_a_new_object(statement: ast.AST, module: Module) -> bool:
    if not isinstance(statement, ast.Assign | ast.AnnAssign):
        return False
    match statement.value:
        case ast.List() | ast.DictComp():
            return True
        case ast.Call(function):
            return module.resolve(function) == "set"
    return False


def _is_iterator(node: ast.expr, module: Module) -> bool:
    match node:
        case ast.GeneratorExp() | ast.Call(ast.Attribute(_, "values")):
            return True
        case ast.Call(function):
            return module.resolve(function) in LAZY_FUNCTIONS
    return False


def _is_consumed(node: ast.expr, parents: dict[ast.AST, ast.AST]) -> bool:
    """Whether a loop runs over the node, or it is the argument of a call that cannot keep it."""
    match parents[node]:
        case ast.For(iter=source) | ast.comprehension(iter=source):
            return node is source
        case ast.Call(ast.Attribute(_, method)) as call if method in CHANGING_METHODS:
            return not isinstance(parents[call], ast.Expr)
        case ast.Call(args=arguments):
            return node in arguments
    return False


def _is_looked_into(node: ast.expr, parents: dict[ast.AST, ast.AST]) -> bool:
    """Whether the node is the d of `d[k]` or of `d.values()`."""
    match parents[node]:
        case ast.Subscript(owner) | ast.Attribute(owner, "values"):
            return node is owner
    return False


def _may_repeat(node: ast.AST, parents: dict[ast.AST, ast.AST]) -> bool:
    """Whether the node is in a loop, anywhere but in what that loop runs over."""
    inside = {node}
    while node in parents:
        node = parents[node]
        match node:
            case ast.While():
                return True
            case ast.For(iter=source) if source not in inside:
                return True
            case ast.GeneratorExp(generators=clauses) | ast.DictComp(generators=clauses):
                if clauses[0].iter not in inside:
                    return True
        inside.add(node)
    return False
