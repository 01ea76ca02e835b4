"""Loading the toolkit so that lines can be traced, and putting one changed line into it."""

import __future__

import ast
import gc
import sys
from dataclasses import dataclass
from functools import cache
from importlib.abc import MetaPathFinder
from importlib.machinery import PathFinder, SourceFileLoader
from inspect import CO_OPTIMIZED
from pathlib import Path
from types import FunctionType


@dataclass(frozen=True)
class Change:
    """The `line` is to stand at `row` of `lines_of(path)`, which counts from 1."""

    name: str
    path: Path
    row: int
    line: str


@cache
def lines_of(path):
    """The module as the mutants have it, with a statement to a line."""
    return ast.unparse(ast.parse(path.read_text(encoding="utf-8"))).split("\n")


@dataclass(frozen=True)
class _Definition:
    """A function or a method. Its decorators start at `first`."""

    owner: str | None
    name: str
    first: int
    rows: range


@cache
def _definitions(path):
    module = ast.parse("\n".join(lines_of(path)))
    classes = [node for node in module.body if isinstance(node, ast.ClassDef)]
    return [
        _Definition(
            getattr(scope, "name", None),
            node.name,
            min(part.lineno for part in [node, *node.decorator_list]),
            range(node.lineno, node.end_lineno + 1),
        )
        for scope in [module, *classes]
        for node in scope.body
        if isinstance(node, ast.FunctionDef)
    ]


def definition_of(change):
    """None for code that runs on import."""
    return next((d for d in _definitions(change.path) if change.row in d.rows), None)


def rows_that_show(change):
    """A command that runs none of these rows cannot notice the change. None stands for any."""
    if (definition := definition_of(change)) is None:
        return None
    return definition.rows if change.row == definition.rows[0] else [change.row]


class Toolkit(MetaPathFinder):
    """Once it is made, the modules at the `paths` are imported from their `lines_of`."""

    def __init__(self, paths):
        self._code = {str(p): compile("\n".join(lines_of(p)), p, "exec") for p in paths}
        self._functions = {}
        sys.meta_path.insert(0, self)

    def find_spec(self, name, path, target=None):
        spec = PathFinder.find_spec(name, path) if name.startswith("deltadnf.") else None
        if spec is None or spec.origin not in self._code:
            return None
        spec.loader = SourceFileLoader(name, spec.origin)
        spec.loader.get_code = lambda _: self._code[spec.origin]
        return spec

    def rows_run_by(self, work):
        """Those of functions, each as a file's name and a row."""
        rows = set()

        def trace(frame, event, _):
            code = frame.f_code
            if code.co_filename not in self._code or not code.co_flags & CO_OPTIMIZED:
                return None
            rows.add((code.co_filename, frame.f_lineno))
            return trace

        sys.settrace(trace)
        try:
            work()
        finally:
            sys.settrace(None)
        return rows

    def find_functions(self):
        """To be called when all is imported. It finds them under any decorator."""
        for function in gc.get_objects():
            if isinstance(function, FunctionType):
                code = function.__code__
                self._functions[code.co_filename, code.co_firstlineno, code.co_name] = function

    def swap_in(self, change):
        """There is no way back, so this is for a forked process."""
        lines = list(lines_of(change.path))
        lines[change.row - 1] = change.line
        if (definition := definition_of(change)) is None:
            self._code[str(change.path)] = compile("\n".join(lines), change.path, "exec")
            for name in [name for name in sys.modules if name.partition(".")[0] == "deltadnf"]:
                del sys.modules[name]
            return
        old = self._functions[str(change.path), definition.first, definition.name]
        owner, made = definition.owner, {}
        source = [f"class {owner}:"] * bool(owner) + [lines[row - 1] for row in definition.rows]
        code = compile("\n".join(source), change.path, "exec", __future__.annotations.compiler_flag)
        exec(code, old.__globals__, made)
        new = (vars(made[owner]) if owner else made)[definition.name]
        for part in ("__code__", "__defaults__", "__kwdefaults__"):
            setattr(old, part, getattr(new, part))
