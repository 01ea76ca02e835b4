"""The functions, classes, constants and aliases of a package, as definitions of Coq."""

import ast
from collections.abc import Iterator
from pathlib import Path

from .annotations import coq_type, parameter_type
from .coq_text import Lines, binder, coq_tuple, indented, sentence, variables
from .expressions import Expressions
from .ordering import Passage, in_order_of_use
from .package import Definition, Module, read_package, without_docstring
from .signatures import (
    Dataclass,
    Member,
    constructor_name,
    default_name,
    defaults,
    read_class,
    read_parameters,
)
from .statements import Statements

HEADER = """\
(* Generated from the Python source by proofs_notes/translator. *)

From Coq Require Import List.
From DeltaDNF Require Import Frozenset Machine Builtins.
Import ListNotations.

Section Package.
Context {world : World}."""


def translate(folder: Path) -> str:
    """The Coq for all of a package. `Exports` has the functions and classes of `__init__`."""
    passages: list[Passage] = []
    exports: Lines = []
    for stem, module in read_package(folder).items():
        for name in module.bindings:
            found = module.lookup(name)
            if isinstance(found, Definition):
                if found.module is module:
                    passages += passages_of(found)
                if stem == "__init__" and not isinstance(found.node, ast.Assign):
                    exports.append(f"Notation {name} := {found.coq} (only parsing).")
    written = ["\n".join(passage.lines) for passage in in_order_of_use(passages)]
    closing = "\n".join(["Module Exports.", *indented(exports), "End Exports."])
    return "\n\n".join([HEADER, *written, "End Package.", closing]) + "\n"


def passages_of(definition: Definition) -> Iterator[Passage]:
    name, module, node = definition.coq, definition.module, definition.node
    match node:
        case ast.FunctionDef(decorator_list=[]):
            lines = write_function(name, node, module)
        case ast.ClassDef():
            found = read_class(definition, node)
            lines = write_record(definition, found)
            constructor = write_constructor(definition, found)
            yield Passage(constructor_name(definition), constructor, module, node)
            for member_name, member in found.members.items():
                yield Passage(member.coq, write_member(member), module, member.node, member_name)
        case ast.Assign(value=value) if definition.is_constant:
            # A constant is computed again at each use, which only adds to the cost.
            body = Expressions(node, module).computed(value, ())
            lines = [f"Definition {name} :=", *sentence(body)]
        case ast.Assign(value=ast.BinOp() as union):
            lines = write_union(name, union, module)
        case ast.Assign(value=alias):
            lines = [f"#[local] Notation {name} := {coq_type(alias, module)} (only parsing)."]
        case _:
            module.refuse(node, "a decorator is outside the subset")
    yield Passage(name, lines, module, node)


def write_union(name: str, union: ast.expr, module: Module) -> Lines:
    """`A | B`, to which Coq converts an A or a B by itself. Nothing can take it apart."""
    cases: list[ast.expr] = []
    while isinstance(union, ast.BinOp) and isinstance(union.op, ast.BitOr):
        cases.insert(0, union.right)
        union = union.left
    types = [coq_type(case, module) for case in [union, *cases]]
    constructors = [f"| {name}'{i} :> {case} -> {name}" for i, case in enumerate(types)]
    return [f"Inductive {name} :=", *sentence(constructors)]


def write_record(owner: Definition, found: Dataclass) -> Lines:
    """A frozen dataclass has the equality and the size of the tuple of its fields."""
    name = owner.coq
    fields = [f"{name}'{f} : {coq_type(hint, owner.module)}" for f, hint in found.fields.items()]
    key = coq_tuple([f"{name}'{field} self" for field in found.fields])
    lines = [
        f"Record {name} := {name}''make {{ {'; '.join(fields)} }}.",
        f"#[export] Instance {name}''sized : Sized {name} := sized_by (fun self => {key}).",
        f"#[export] Instance {name}''ordered : Ordered {name} :=",
        f"  ordered_by (fun self => {key}) ltac:(intros [] []; simpl; congruence).",
    ]
    for field in found.fields:
        lines += [
            f"#[export] Instance {name}'{field}''get : Attribute \"{field}\" {name} _ :=",
            f"  fun self => ret ({name}'{field} self).",
        ]
    return lines


def write_constructor(owner: Definition, found: Dataclass) -> Lines:
    fields = " ".join(variables([field]) for field in found.fields)
    made = f"({owner.coq}''make {fields})"
    body = [f"ret {made}"]
    if check := found.members.get("__post_init__"):
        body.insert(0, f"let* _ := {check.coq} {made} tt in")
    return [f"Definition {constructor_name(owner)} {fields} : M {owner.coq} :=", *sentence(body)]


def write_function(name: str, function: ast.FunctionDef, module: Module) -> Lines:
    implicit, types = parameter_types(read_parameters(function, module), module)
    lines = []
    for parameter, default in defaults(function).items():
        value = default_value(default, module)
        lines.append(f"Definition {default_name(name, parameter)} : {types[parameter]} := {value}.")
    explicit = [f"({variables([parameter])} : {types[parameter]})" for parameter in types]
    result, body = result_and_body(function, module)
    heading = " ".join(["Definition", name, *implicit, *explicit, f": M {result} :="])
    return [*lines, heading, *sentence(body)]


def write_member(member: Member) -> Lines:
    """A method or a property is an instance, which Coq finds from the type of `self`."""
    function, module = member.node, member.owner.module
    if member.decorator == "staticmethod":
        return write_function(member.coq, function, module)
    parameters = read_parameters(function, module)
    if not parameters or parameters[0].annotation or defaults(function):
        module.refuse(function, "a method must have a bare self, and no default")
    implicit, types = parameter_types(parameters[1:], module)
    result, body = result_and_body(function, module)
    binders = binder([parameters[0].arg])
    if member.decorator == "property":
        if types:
            module.refuse(function, "a property has no parameter but self")
        kind = f'Attribute "{function.name}" {member.owner.coq} {result}'
    else:
        arguments = " * ".join(types.values()) or "unit"
        kind = f'Method "{function.name}" {member.owner.coq} ({arguments}) {result}'
        binders += f" {binder(list(types))}"
    heading = " ".join(["#[export] Instance", member.coq, *implicit, ":"])
    return [heading, f"    {kind} := fun {binders} =>", *sentence(body)]


def parameter_types(parameters: list[ast.arg], module: Module) -> tuple[list[str], dict[str, str]]:
    """The implicit binders that the parameters need, and the type of each."""
    implicit: list[str] = []
    types = {}
    for parameter in parameters:
        annotation = parameter.annotation or module.refuse(parameter, "a type is missing")
        binders, types[parameter.arg] = parameter_type(annotation, f"{parameter.arg}''type", module)
        implicit += binders
    return implicit, types


def result_and_body(function: ast.FunctionDef, module: Module) -> tuple[str, Lines]:
    annotation = function.returns or module.refuse(function, "a type is missing")
    parameters = tuple(parameter.arg for parameter in function.args.args)
    statements = Statements(Expressions(function, module))
    body = statements.body(without_docstring(function.body), parameters)
    return coq_type(annotation, module), body


def default_value(node: ast.expr, module: Module) -> str:
    match module.resolve(node):
        case "min":
            return "py_min"
        case Definition(node=ast.FunctionDef()) as function:
            return function.coq
    module.refuse(node, "a default must be a function of the package, or min")
