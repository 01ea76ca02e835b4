"""Statements, as computations of the model.

An assignment to x, or a change of x in place, hides the earlier x' with a new one.
"""

import ast
from dataclasses import dataclass, replace

from .annotations import local_type
from .coq_text import Lines, binder, choice, variables
from .expressions import Bound, Expressions
from .ownership import CHANGING_METHODS, assigned, changed_in_place


@dataclass(frozen=True)
class Place:
    """Where a statement stands."""

    bound: Bound
    at_end: str  # what follows the last statement of the block
    returning: str | None  # what `return` becomes, with {} for the value; None in a for loop

    def binding(self, names: list[str]) -> "Place":
        return replace(self, bound=tuple(dict.fromkeys([*self.bound, *names])))


class Statements:
    """Translates the body of one function."""

    def __init__(self, expressions: Expressions) -> None:
        self.expressions = expressions
        self.module = expressions.module
        self.reached: set[ast.stmt] = set()

    def body(self, statements: list[ast.stmt], parameters: Bound) -> Lines:
        lines = self.block(statements, Place(parameters, "ret tt", "ret {}"))
        # Even code that never runs can matter: a yield there makes a generator of the function.
        for node in ast.walk(ast.Module(statements, [])):
            if isinstance(node, ast.stmt) and node not in self.reached:
                self.module.refuse(node, "this statement is never reached")
        return lines

    def block(self, statements: list[ast.stmt], place: Place) -> Lines:
        if not statements:
            return [place.at_end]
        statement, *rest = statements
        self.reached.add(statement)
        out: Lines = []
        match statement:
            case ast.Return(ast.expr() as result) if place.returning:
                out.append(place.returning.format(self.expressions.value(result, place.bound, out)))
            case ast.Raise(ast.Call(error, [ast.Constant()], []), None) if (
                self.expressions.global_meaning(error) == "ValueError"
            ):
                out.append("raise ValueError")
            case ast.If(test, yes, no):
                # Each branch goes on with the rest of the block, unless it returns first.
                condition = self.expressions.value(test, place.bound, out)
                if_true, if_false = self.block(yes + rest, place), self.block(no + rest, place)
                out += choice(condition, if_true, if_false)
            case ast.While(ast.Constant(True), _, []) if place.returning:
                out.append(place.returning.format(self.while_loop(statement, place.bound, out)))
            case ast.For(orelse=[]):
                self.for_loop(statement, place.bound, out)
                out += self.block(rest, place)
            case ast.Expr(ast.Call() as call) if not list(changed_in_place(statement)):
                self.expressions.value(call, place.bound, out)
                out += self.block(rest, place)
            case _:
                names, computation = self.assignment(statement, place.bound, out)
                out.append(f"let* {variables(names)} := {computation} in")
                out += self.block(rest, place.binding(names))
        return out

    def assignment(self, statement: ast.stmt, bound: Bound, out: Lines) -> tuple[list[str], str]:
        """The variables to which a simple statement gives a value, and how it is computed."""

        def value(node: ast.expr) -> str:
            return self.expressions.value(node, bound, out)

        match statement:
            case ast.Assign([ast.Name(name)], source):
                return [name], f"ret {value(source)}"
            case ast.AnnAssign(ast.Name(name), annotation, ast.expr() as source):
                declared = local_type(annotation, self.module)
                return [name], f"ret ({value(source)} : {declared})"
            case ast.Assign([ast.Tuple([ast.Name(name)])], source):
                return [name], f"unpack_one {value(source)}"
            case ast.Assign([ast.Tuple([_, _]) as target], ast.Tuple([first, second])):
                return self.expressions.targets(target), f"ret ({value(first)}, {value(second)})"
            case ast.Assign([ast.Subscript(ast.Name(name) as owner, key)], source):
                item, changed = value(source), self.expressions.local(owner, bound)
                return [name], f"dict_set {changed} {value(key)} {item}"
            case ast.Expr(
                ast.Call(ast.Attribute(ast.Name(name) as owner, method), [member], [])
            ) if method in CHANGING_METHODS:
                changed = self.expressions.local(owner, bound)
                return [name], f"{CHANGING_METHODS[method]} {changed} {value(member)}"
        self.module.refuse(statement, "this statement is outside the subset")

    def for_loop(self, loop: ast.For, bound: Bound, out: Lines) -> None:
        source = self.expressions.value(loop.iter, bound, out)
        members = self.expressions.loop_targets(loop.target, bound)
        state = loop_state(loop, bound)
        body = self.block(loop.body, Place((*bound, *members), f"ret {variables(state)}", None))
        opening = f"for_each {source} {variables(state)} (fun {binder(members)} {binder(state)} =>"
        result = self.expressions.nested(opening, body, out)
        out.append(f"let* {variables(state)} := ret {result} in")

    def while_loop(self, loop: ast.While, bound: Bound, out: Lines) -> str:
        """Only `return` ends the loop, so the result is the value that is returned."""
        state = loop_state(loop, bound)
        inside = Place(bound, f"ret (Again {variables(state)})", "ret (Return {})")
        opening = f"while_true {variables(state)} (fun {binder(state)} =>"
        return self.expressions.nested(opening, self.block(loop.body, inside), out)


def loop_state(loop: ast.For | ast.While, bound: Bound) -> list[str]:
    """The variables that one round hands to the next. Any other ends with its round."""
    changed = assigned(loop) | {name.id for name in changed_in_place(loop)}
    return [name for name in bound if name in changed]
