"""mutmut's operators, applied to every part of a module but its annotations.

`mutmut run` passes over properties, decorators, code outside functions and the arguments of `len`
and `isinstance`, so only its table of operators is used.
"""

import ast
import re
from collections import Counter
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

import libcst as cst
from libcst.metadata import MetadataWrapper, WhitespaceInclusivePositionProvider
from mutmut.mutation.mutators import mutation_operators

CONTEXT = 8  # tokens that a name shows on each side of the change


@dataclass(frozen=True)
class Mutant:
    name: str  # "package.module.function: text «old → new» text"
    path: Path
    function: str | None  # None for code that runs on import
    source: str


class _Changes(cst.CSTVisitor):
    """Lists (scope, whether it is a function, position, new node) for each mutation."""

    METADATA_DEPENDENCIES = (WhitespaceInclusivePositionProvider,)

    def __init__(self):
        self.found, self._scope, self._decorators = [], [], 0

    def on_visit(self, node):
        if isinstance(node, cst.ClassDef | cst.FunctionDef):
            self._scope.append(node)
        self._decorators += isinstance(node, cst.Decorator)
        scope = [definition.name.value for definition in self._scope]
        in_function = not self._decorators and cst.FunctionDef in map(type, self._scope)
        position = self.get_metadata(WhitespaceInclusivePositionProvider, node, None)
        for node_type, _, operator in mutation_operators:
            if isinstance(node, node_type):
                self.found += [(scope, in_function, position, new) for new in operator(node)]
        return not isinstance(node, cst.Annotation)

    def on_leave(self, node):
        if isinstance(node, cst.ClassDef | cst.FunctionDef):
            self._scope.pop()
        self._decorators -= isinstance(node, cst.Decorator)


def _shared(old, new):
    """The length of the common prefix."""
    return sum(takewhile(bool, (a == b for a, b in zip(old, new, strict=False))))


def _difference(old, new):
    old, new = (re.findall(r"\s*(?:\w+|[-+*/%<>=!&|^]+|\S)", line.strip()) for line in (old, new))
    start = _shared(old, new)
    end = _shared(old[start:][::-1], new[start:][::-1])
    before, after = "".join(old[:start][-CONTEXT:]), "".join(old[len(old) - end :][:CONTEXT])
    was, becomes = ("".join(tokens[start : len(tokens) - end]) for tokens in (old, new))
    gap = " " if (was or becomes).startswith(" ") else ""
    return f"{before}{gap}«{was.strip()} → {becomes.strip()}»{after}".strip()


def module_name(path):
    """The dotted name, from the outermost package on, without its prefix `deltadnf_`."""
    packages = takewhile(lambda folder: (folder / "__init__.py").exists(), path.parents)
    names = [path.stem, *(package.name for package in packages)]
    return ".".join(reversed(names)).removeprefix("deltadnf_")


def mutants_of(path):
    """The distinct mutants of a module, in the order of its text."""
    # With a statement to a line and no comments, names do not depend on the layout.
    source = ast.unparse(ast.parse(path.read_text(encoding="utf-8")))
    lines, module, changes = source.split("\n"), cst.parse_module(source), _Changes()
    MetadataWrapper(module).visit(changes)
    seen, times = {source}, Counter()
    for scope, in_function, position, node in changes.found:
        assert position.start.line == position.end.line, (path, position)
        row = position.start.line - 1
        old = lines[row]
        new = old[: position.start.column] + module.code_for_node(node) + old[position.end.column :]
        mutated = "\n".join([*lines[:row], new, *lines[row + 1 :]])
        if mutated in seen:
            continue
        seen.add(mutated)
        compile(mutated, path, "exec")  # a syntax error must not pass for a kill
        name = f"{'.'.join([module_name(path), *scope])}: {_difference(old, new)}"
        times[name] += 1
        if times[name] > 1:
            name += f" #{times[name]}"
        yield Mutant(name, path, ".".join(scope) if in_function else None, mutated)
