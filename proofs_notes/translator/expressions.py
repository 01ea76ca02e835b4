"""Expressions, as computations of the model.

Each operation becomes one line `let* result := operation in`, in Python's order of evaluation.
"""

import ast
from collections.abc import Callable
from itertools import count

from .annotations import is_natural
from .coq_text import Lines, binder, choice, coq_tuple, indented, variables
from .ownership import assigned, check_ownership
from .package import Definition, Module
from .signatures import Callee, find_callee, method_arities

Bound = tuple[str, ...]  # the local variables that surely have a value

OPERATORS: dict[type[ast.AST], str] = {
    ast.Add: "__add__",
    ast.BitAnd: "__and__",
    ast.BitOr: "__or__",
    ast.Eq: "__eq__",
    ast.Lt: "__lt__",
    ast.LtE: "__le__",
    ast.Mod: "__mod__",
    ast.Mult: "__mul__",
    ast.NotEq: "__ne__",
    ast.Sub: "__sub__",
}
# The model's name for each is py_ and this name. Each takes one iterable.
FUNCTIONS = {
    "all",
    "any",
    "Counter",
    "enumerate",
    "frozenset",
    "min",
    "pairwise",
    "set",
    "sorted",
    "tuple",
}


class Expressions:
    """Translates the expressions of one function or constant."""

    def __init__(self, code: ast.FunctionDef | ast.Assign, module: Module) -> None:
        check_ownership(code, module)
        self.module = module
        self.temporaries = (f"t{i}" for i in count(1))
        # As in Python, a name that is assigned anywhere in a function is local everywhere in it.
        self.locals = assigned(code) | {n.arg for n in ast.walk(code) if isinstance(n, ast.arg)}
        if any(name.startswith("__") for name in self.locals):
            module.refuse(code, "in a class, Python would rename a variable that starts with __")

    def value(self, node: ast.expr, bound: Bound, out: Lines) -> str:
        """Add the lines that evaluate the node to `out`, and return a Coq term for its value."""

        def value(part: ast.expr) -> str:
            return self.value(part, bound, out)

        def listed(parts: list[ast.expr]) -> str:
            return f"[{'; '.join(map(value, parts))}]"

        match node:
            case ast.Constant(number) if is_natural(node):
                return str(number)
            case ast.Name(name) if name in self.locals:
                return self.local(node, bound)
            case ast.Name() | ast.Attribute() if meaning := self.global_meaning(node):
                if isinstance(meaning, Definition) and meaning.is_constant:
                    return self.named(meaning.coq, out)
                self.module.refuse(node, "this name is neither a variable nor a constant")
            case ast.Attribute(owner, name):
                return self.named(f'get "{name}" {value(owner)}', out)
            case ast.Tuple(parts):
                return listed(parts)
            case ast.List(parts):
                return f"(Mutable {listed(parts)})"
            case ast.Set(parts):
                return self.named(f"py_set {listed(parts)}", out)
            case ast.UnaryOp(ast.Not(), operand):
                return f"(negb (truth {value(operand)}))"
            case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]) if (
                type(op) in OPERATORS
            ):
                return self.method(OPERATORS[type(op)], value(left), [value(right)], out)
            case ast.Compare(left, [ast.In() | ast.NotIn() as op], [right]):
                member = value(left)
                found = self.method("__contains__", value(right), [member], out)
                return found if isinstance(op, ast.In) else f"(negb {found})"
            case ast.Subscript(owner, ast.Slice(None, ast.expr() as end, None)):
                return self.named(f"slice_to {value(owner)} {value(end)}", out)
            case ast.Subscript(owner, ast.Slice(ast.expr() as start, None, None)):
                return self.named(f"slice_from {value(owner)} {value(start)}", out)
            case ast.Subscript(owner, key):
                return self.method("__getitem__", value(owner), [value(key)], out)
            case ast.IfExp(test, yes, no):
                condition = value(test)
                branches = choice(condition, self.computed(yes, bound), self.computed(no, bound))
                return self.nested("(", branches, out)
            case ast.GeneratorExp(element, clauses):
                return self.generator([element], clauses, bound, out)
            case ast.DictComp(key, item, clauses):
                items = self.generator([key, item], clauses, bound, out)
                return self.named(f"dict_of {items}", out)
            case ast.Call():
                return self.call(node, bound, out)
        self.module.refuse(node, "this expression is outside the subset")

    def computed(self, node: ast.expr, bound: Bound) -> Lines:
        """A computation of its own that returns the node's value."""
        out: Lines = []
        result = self.value(node, bound, out)
        return [*out, f"ret {result}"]

    def generator(
        self, element: list[ast.expr], clauses: list[ast.comprehension], bound: Bound, out: Lines
    ) -> str:
        clause, *later = clauses
        if clause.is_async or len(clause.ifs) > 1:
            self.module.refuse(clause.iter, "this clause is outside the subset")
        source = self.value(clause.iter, bound, out)
        members = self.loop_targets(clause.target, bound)
        inside = (*bound, *members)
        body: Lines = []
        condition = self.value(clause.ifs[0], inside, body) if clause.ifs else None
        kept: Lines = []
        if later:
            kept.append(f"ret {self.generator(element, later, inside, kept)}")
        else:
            kept.append(f"yield {coq_tuple([self.value(part, inside, kept) for part in element])}")
        body += choice(condition, kept, ["yield_nothing"]) if condition else kept
        return self.nested(f"generate {source} (fun {binder(members)} =>", body, out)

    def call(self, node: ast.Call, bound: Bound, out: Lines) -> str:
        def value(part: ast.expr) -> str:
            return self.value(part, bound, out)

        match self.global_meaning(node.func), node.args, node.keywords:
            case "frozenset" | "set" as name, [], []:
                return self.named(f"py_{name} []", out)
            case str(name), [source], [] if name in FUNCTIONS:
                return self.named(f"py_{name} {value(source)}", out)
            case "len", [source], []:
                return self.method("__len__", value(source), [], out)
            case "sorted", [source], [ast.keyword("key", key)] if (
                self.global_meaning(key) == "sorted"
            ):
                return self.named(f"py_sorted_by_sorted {value(source)}", out)
            case "combinations_with_replacement", [source, ast.Constant(2) as two], [] if (
                is_natural(two)
            ):
                return self.named(f"py_pairs {value(source)}", out)
        if not self.is_local(node.func) and (callee := find_callee(node.func, self.module)):
            return self.named(" ".join([callee.coq, *self.arguments(node, callee, value)]), out)
        match node:
            case ast.Call(ast.Name(name) as function, [argument], []) if name in self.locals:
                return self.named(f"{value(function)} {value(argument)}", out)
            case ast.Call(ast.Attribute(owner, name), arguments, []) if not name.startswith("__"):
                arities = method_arities(name, self.module.package)
                if not arities:
                    self.module.refuse(node, "this method is outside the subset")
                if arities != {len(arguments)}:
                    self.module.refuse(node, "a method so named takes more or fewer arguments")
                return self.method(name, value(owner), list(map(value, arguments)), out)
        self.module.refuse(node, "this call is outside the subset")

    def arguments(self, node: ast.Call, callee: Callee, value: Callable[[ast.expr], str]) -> Lines:
        """The value of each parameter, in the callee's order."""
        if len(node.args) > len(callee.parameters):
            self.module.refuse(node, "there are too many arguments")
        given = dict(zip(callee.parameters, map(value, node.args), strict=False))
        for keyword in node.keywords:
            if keyword.arg is None or keyword.arg in given or keyword.arg not in callee.parameters:
                self.module.refuse(node, "a keyword does not fit")
            given[keyword.arg] = value(keyword.value)
        missing = "an argument is missing"
        return [
            given.get(name) or default or self.module.refuse(node, missing)
            for name, default in callee.parameters.items()
        ]

    def method(self, name: str, owner: str, arguments: list[str], out: Lines) -> str:
        return self.named(f'call "{name}" {owner} {coq_tuple(arguments)}', out)

    # Names

    def is_local(self, node: ast.expr) -> bool:
        """Whether `name` or `name.attribute` starts with a local variable."""
        while isinstance(node, ast.Attribute):
            node = node.value
        return isinstance(node, ast.Name) and node.id in self.locals

    def global_meaning(self, node: ast.expr) -> Definition | Module | str | None:
        return None if self.is_local(node) else self.module.resolve(node)

    def local(self, node: ast.Name, bound: Bound) -> str:
        if node.id not in bound:
            self.module.refuse(node, "this is not a local variable that surely has a value")
        return variables([node.id])

    def targets(self, target: ast.expr) -> list[str]:
        match target:
            case ast.Name(name):
                return [name]
            case ast.Tuple([ast.Name(first), ast.Name(second)]) if first != second:
                return [first, second]
        self.module.refuse(target, "a target must be one name or two")

    def loop_targets(self, target: ast.expr, bound: Bound) -> list[str]:
        names = self.targets(target)
        if any(name in bound for name in names):
            self.module.refuse(target, "the variable of a loop must be new")
        return names

    # Output

    def named(self, computation: str, out: Lines) -> str:
        name = next(self.temporaries)
        out.append(f"let* {name} := {computation} in")
        return name

    def nested(self, opening: str, inside: Lines, out: Lines) -> str:
        """Like `named`, for a computation of several lines. `opening` leaves one bracket open."""
        name = next(self.temporaries)
        out += [f"let* {name} := {opening}", *indented(inside), ") in"]
        return name
