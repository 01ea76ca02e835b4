"""Python's annotations as Coq types.

An annotation is never believed: Coq checks it against the code.
"""

import ast

from .package import Definition, Module

SIMPLE_TYPES = {"bool": "bool", "int": "nat", "str": "str"}


def coq_type(node: ast.expr, module: Module) -> str:
    """The type of a value that cannot change, and that can be used any number of times."""
    match node, module.resolve(node):
        case ast.Constant(None), _:
            return "unit"
        case _, str(name) if name in SIMPLE_TYPES:
            return SIMPLE_TYPES[name]
        case _, Definition(node=ast.ClassDef() | ast.Assign()) as definition:
            return definition.coq
        case ast.Subscript(generic, argument), _:
            match module.resolve(generic), argument:
                case "frozenset", member:
                    return f"(frozenset {coq_type(member, module)})"
                case "tuple", ast.Tuple([member, ast.Constant(more)]) if more is Ellipsis:
                    return f"(list {coq_type(member, module)})"
                case "tuple", ast.Tuple([first, second]):
                    return f"({coq_type(first, module)} * {coq_type(second, module)})%type"
                case "Literal", ast.Tuple(values) if all(map(is_natural, values)):
                    return "nat"
                case "Callable", ast.Tuple([ast.List([parameter]), result]):
                    return f"({coq_type(parameter, module)} -> M {coq_type(result, module)})"
    module.refuse(node, "this type is outside the subset")


def local_type(node: ast.expr, module: Module) -> str:
    """The type of a local variable, which alone may be a set or a list."""
    if isinstance(node, ast.Subscript):
        match module.resolve(node.value):
            case "set":
                return f"(mutable (frozenset {coq_type(node.slice, module)}))"
            case "list":
                return f"(mutable (list {coq_type(node.slice, module)}))"
    return coq_type(node, module)


def parameter_type(node: ast.expr, variable: str, module: Module) -> tuple[list[str], str]:
    """The implicit binders that a parameter needs, and its type.

    An `Iterable` becomes a type `variable`, of which Coq knows only that a loop can run over it.
    """
    member = iterable_member(node, module)
    if member is None:
        return [], coq_type(node, module)
    binders, member_type = parameter_type(member, f"{variable}'member", module)
    return [*binders, f"{{{variable} : Type}} `{{!Iterable {variable} {member_type}}}"], variable


def iterable_member(node: ast.expr | None, module: Module) -> ast.expr | None:
    """The X of `Iterable[X]`."""
    if isinstance(node, ast.Subscript) and module.resolve(node.value) == "Iterable":
        return node.slice
    return None


def is_natural(node: ast.expr) -> bool:
    """A literal has no sign, and `True` is not taken for 1."""
    return isinstance(node, ast.Constant) and type(node.value) is int
