"""Read the modules of a package, and find what each global name stands for."""

import ast
import builtins
from dataclasses import dataclass, field
from pathlib import Path
from typing import NoReturn

LIBRARY = {
    "__future__": {"annotations"},
    "collections": {"Counter"},
    "collections.abc": {"Callable", "Iterable"},
    "dataclasses": {"dataclass"},
    "itertools": {"combinations_with_replacement", "pairwise"},
    "typing": {"Literal"},
}


class Refusal(Exception):
    """The source is outside the subset of Python that has a meaning in Coq."""


@dataclass(eq=False)
class Module:
    """A source file. Each of its global names is bound exactly once, and is not a built-in's."""

    path: Path
    package: "dict[str, Module]"
    bindings: "dict[str, Definition | Import | str]" = field(default_factory=dict)

    def refuse(self, node: ast.stmt | ast.expr | ast.arg, reason: str) -> NoReturn:
        source = ast.unparse(node).splitlines()[0]
        raise Refusal(f"{self.path}:{node.lineno}: {reason}: {source}")

    def resolve(self, node: ast.expr) -> "Definition | Module | str | None":
        """What `name` or `module.name` stands for. A string is a name of Python's own."""
        match node:
            case ast.Name(name) if name in self.bindings:
                return self.lookup(name)
            case ast.Name(name) if not any(name in names for names in LIBRARY.values()):
                return name
            case ast.Attribute(owner, name):
                module = self.resolve(owner)
                if isinstance(module, Module) and name in module.bindings:
                    return module.lookup(name)
        return None

    def lookup(self, name: str) -> "Definition | Module | str":
        found = self.bindings[name]
        if not isinstance(found, Import):
            return found
        if found.node.module is None and name in self.package:
            return self.package[name]
        source = self.package.get(found.node.module or "")
        if source is None or not isinstance(original := source.bindings.get(name), Definition):
            self.refuse(found.node, f"{name} is not defined where it is imported from")
        return original


@dataclass(frozen=True)
class Import:
    """A name that comes from another module of the package."""

    node: ast.ImportFrom


@dataclass(frozen=True)
class Definition:
    """A function, a class, a constant or a type alias."""

    module: Module
    name: str
    node: ast.FunctionDef | ast.ClassDef | ast.Assign

    @property
    def coq(self) -> str:
        """No name of Python or of the model has a prime, so nothing is captured."""
        return f"{self.module.path.stem}'{self.name}"

    @property
    def is_constant(self) -> bool:
        """Any other assignment is a type alias."""
        return isinstance(self.node, ast.Assign) and isinstance(self.node.value, ast.Call)


def without_docstring(body: list[ast.stmt]) -> list[ast.stmt]:
    match body:
        case [ast.Expr(ast.Constant(str())), *rest]:
            return rest
    return body


def read_package(folder: Path) -> dict[str, Module]:
    package: dict[str, Module] = {}
    if not (folder / "__init__.py").is_file():
        raise Refusal(f"{folder}: this is not a package")
    for path in sorted(folder.rglob("*.py")):
        if path.parent != folder or not path.stem.isidentifier():
            raise Refusal(f"{path}:1: this is not a module directly in the package")
        # Importing a module binds its name in `__init__`.
        if path.stem != "__init__" and _is_pythons_own(path.stem):
            raise Refusal(f"{path}:1: Python gives the name {path.stem} a meaning of its own")
        try:
            tree = ast.parse(path.read_bytes(), feature_version=(3, 11))
        except SyntaxError as error:
            raise Refusal(f"{path}:{error.lineno}: {error.msg}") from error
        package[path.stem] = Module(path, package)
        for statement in without_docstring(tree.body):
            _bind(package[path.stem], statement)
    if hidden := sorted(package["__init__"].bindings.keys() & package.keys()):
        raise Refusal(f"{folder / '__init__.py'}:1: the name {hidden[0]} hides a module")
    return package


def _bind(module: Module, statement: ast.stmt) -> None:
    """Record the names that a statement at the top of a module binds. It may do nothing else."""
    bound: list[tuple[str, Definition | Import | str]]
    match statement:
        case ast.ImportFrom(_, aliases) if any(alias.asname for alias in aliases):
            module.refuse(statement, "an import may not rename")
        case ast.ImportFrom("__init__"):
            module.refuse(statement, "Python would run __init__ again, and make each class twice")
        case ast.ImportFrom(_, aliases, level=1):
            bound = [(alias.name, Import(statement)) for alias in aliases]
        case ast.ImportFrom(str(source), aliases, level=0):
            if any(alias.name not in LIBRARY.get(source, ()) for alias in aliases):
                module.refuse(statement, "the model does not have this import")
            bound = [(alias.name, alias.name) for alias in aliases]
        case ast.Assign([ast.Name("__all__")], ast.List(names)) if all(
            isinstance(name, ast.Constant) for name in names
        ):
            bound = []
        case ast.FunctionDef(name) | ast.ClassDef(name) | ast.Assign([ast.Name(name)]):
            bound = [(name, Definition(module, name, statement))]
        case _:
            module.refuse(statement, "this statement is outside the subset")
    for name, meaning in bound:
        if name in module.bindings:
            module.refuse(statement, f"{name} is bound twice")
        if _is_pythons_own(name):
            module.refuse(statement, f"Python gives the name {name} a meaning of its own")
        module.bindings[name] = meaning


def _is_pythons_own(name: str) -> bool:
    """A global with the name of a built-in would mean the built-in until it is bound."""
    return name.startswith("__") or name in vars(builtins)
