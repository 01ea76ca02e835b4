"""The members of a class, and the parameters of whatever can be called by name."""

import ast
from dataclasses import dataclass

from .package import Definition, Module, without_docstring

# Any other special method would change what the model takes for granted, such as equality.
# Each has the number of arguments that Python gives it, besides self.
SPECIAL_METHODS = {"__mul__": 1, "__post_init__": 0}
# The methods of Builtins.v that are called by name, with their numbers of arguments.
BUILT_IN_METHODS = {"union": 1, "values": 0}
# The built-ins that a decorator, a default or a type can name, and that a member would hide.
READ_IN_A_CLASS = {"bool", "frozenset", "int", "min", "property", "staticmethod", "str", "tuple"}


@dataclass(frozen=True)
class Member:
    """A method, static method or property."""

    owner: Definition
    node: ast.FunctionDef
    decorator: str | None

    @property
    def coq(self) -> str:
        return f"{self.owner.coq}'{self.node.name}"

    @property
    def arity(self) -> int:
        """The number of a method's parameters, besides self."""
        return len(read_parameters(self.node, self.owner.module)) - 1


@dataclass(frozen=True)
class Dataclass:
    fields: dict[str, ast.expr]
    members: dict[str, Member]


@dataclass(frozen=True)
class Callee:
    """A function, static method or constructor. Each parameter has its default, or None."""

    coq: str
    parameters: dict[str, str | None]


def read_class(owner: Definition, node: ast.ClassDef) -> Dataclass:
    module = owner.module
    match node:
        case ast.ClassDef(bases=[], keywords=[], decorator_list=[ast.Call(function) as call]) if (
            module.resolve(function) == "dataclass"
            and ast.unparse(call) == "dataclass(frozen=True)"
        ):
            found = Dataclass({}, {})
        case _:
            module.refuse(node, "a class must be a frozen dataclass with no base")
    for statement in without_docstring(node.body):
        match statement:
            case ast.AnnAssign(ast.Name(name)) | ast.FunctionDef(name) if name in {
                *found.fields,
                *found.members,
                *module.bindings,
                *READ_IN_A_CLASS,
            }:
                module.refuse(statement, f"{name} is bound twice")
            case ast.AnnAssign(ast.Name(name), annotation, None) if not name.startswith("__"):
                found.fields[name] = annotation
            case ast.FunctionDef(name, decorator_list=[]) if (
                name in SPECIAL_METHODS or not name.startswith("__")
            ):
                found.members[name] = Member(owner, statement, None)
            case ast.FunctionDef(name, decorator_list=[decorator]) if not name.startswith("__"):
                kind = module.resolve(decorator)
                if kind not in ("property", "staticmethod"):
                    module.refuse(decorator, "this decorator is outside the subset")
                found.members[name] = Member(owner, statement, str(kind))
            case _:
                module.refuse(statement, "this member is outside the subset")
    for name, member in found.members.items():
        if name in SPECIAL_METHODS and member.arity != SPECIAL_METHODS[name]:
            module.refuse(member.node, "Python calls this with more or fewer arguments")
    return found


def method_arities(name: str, package: dict[str, Module]) -> set[int]:
    """The numbers of arguments that the methods of this name take, in whatever class.

    Coq cannot check the number. It gets the arguments as one tuple, in which a pair looks like two
    arguments, and None like no argument.
    """
    arities = {BUILT_IN_METHODS[name]} if name in BUILT_IN_METHODS else set()
    for module in package.values():
        for owner in module.bindings.values():
            if isinstance(owner, Definition) and isinstance(owner.node, ast.ClassDef):
                member = read_class(owner, owner.node).members.get(name)
                if member and member.decorator is None:
                    arities.add(member.arity)
    return arities


def read_parameters(function: ast.FunctionDef, module: Module) -> list[ast.arg]:
    match function.args:
        case ast.arguments(posonlyargs=[], vararg=None, kwonlyargs=[], kwarg=None):
            return function.args.args
    module.refuse(function, "only plain parameters are in the subset")


def defaults(function: ast.FunctionDef) -> dict[str, ast.expr]:
    values = function.args.defaults
    with_default = function.args.args[len(function.args.args) - len(values) :]
    return {parameter.arg: value for parameter, value in zip(with_default, values, strict=True)}


def default_name(function: str, parameter: str) -> str:
    return f"{function}''default_{parameter}"


def constructor_name(owner: Definition) -> str:
    return f"{owner.coq}''new"


def find_callee(node: ast.expr, module: Module) -> Callee | None:
    """What `f(…)`, `Class(…)` or `Class.f(…)` calls."""
    match module.resolve(node), node:
        case Definition(node=ast.FunctionDef() as function) as definition, _:
            return _signature(definition.coq, function)
        case Definition(node=ast.ClassDef() as source) as owner, _:
            return Callee(constructor_name(owner), dict.fromkeys(read_class(owner, source).fields))
        case None, ast.Attribute(prefix, name):
            found = module.resolve(prefix)
            if isinstance(found, Definition) and isinstance(found.node, ast.ClassDef):
                member = read_class(found, found.node).members.get(name)
                if member and member.decorator == "staticmethod":
                    return _signature(member.coq, member.node)
    return None


def _signature(name: str, function: ast.FunctionDef) -> Callee:
    parameters: dict[str, str | None] = {parameter.arg: None for parameter in function.args.args}
    parameters |= {parameter: default_name(name, parameter) for parameter in defaults(function)}
    return Callee(name, parameters)
