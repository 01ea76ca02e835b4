"""Conversion to and from SymPy's boolean expressions. SymPy is optional."""

import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ...formula.case import Case, changed, variables_in
from ...formula.circuit import Circuit, position
from ...formula.notation import Style
from ...formula.terms import Terms
from ...formula.thresholds import without_thresholds
from ...support.errors import InputError
from ..draft import Draft
from ..options import Options

_DEEPEST_EVALUATED = 30  # SymPy sorts operands by recursion, each time it builds an And or an Or


@dataclass(frozen=True)
class _Symbols(Style):
    """How a SymPy expression spells its variables: the caller's symbol, or its negation."""

    literals: Mapping[str, Any] = field(default_factory=dict, compare=False)


def is_sympy(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def _sympy() -> Any:
    try:
        import sympy
    except ImportError:
        raise ImportError("this needs SymPy: install deltadnf with its 'sympy' extra") from None
    return sympy


def product_to_sympy(factors: Iterable[Terms]) -> Any:
    """The product of polynomials that are given by their monomials."""
    sympy = _sympy()
    return sympy.Mul(
        *(sympy.Add(*(sympy.Mul(*map(sympy.Symbol, m)) for m in factor)) for factor in factors)
    )


def to_sympy(circuit: Circuit, style: Style) -> Any:
    """The circuit in SymPy, where a name `~x` is the negation of x, unless x is there too."""
    sympy = _sympy()
    own, names = (
        style.literals if isinstance(style, _Symbols) else {},
        {*circuit.names, *style.beside},
    )

    def leaf(name: str) -> Any:
        if name in own:
            return own[name]
        negated = name.startswith("~") and name != "~" and name[1:] not in names
        return ~sympy.Symbol(name[1:]) if negated else sympy.Symbol(name)

    circuit = without_thresholds(circuit)
    made, depths = list(map(leaf, circuit.names)), [0] * len(circuit.names)
    for gate in circuit.gates:
        build = sympy.And if gate.operator == "and" else sympy.Or
        depths.append(1 + max((depths[position(i)] for i in gate.inputs), default=0))
        shallow = depths[-1] <= _DEEPEST_EVALUATED
        inputs = [made[i] if i >= 0 else sympy.Not(made[~i], evaluate=shallow) for i in gate.inputs]
        made.append(build(*inputs) if shallow else _unevaluated(build, inputs))
    return made[-1]


def _unevaluated(build: Any, operands: list[Any]) -> Any:
    """An And or an Or of the operands as they are. Even `evaluate=False` would sort them."""
    import sympy

    if len(operands) == 1:
        return operands[0]
    node = sympy.Basic.__new__(build, *operands)
    node._argset = frozenset(operands)
    hash(node)  # which is kept, so that no later hash has to recurse
    return node


def _operands(node: Any) -> Any:
    """In some versions of SymPy, `args` sorts the operands by recursion."""
    return node._args or getattr(node, "_argset", ())


def from_sympy(formula: Any, options: Options) -> Case:
    """An expression of And, Or, Not, constants and symbols. It may have any number of gates."""
    import sympy

    options = replace(options, max_gates=sys.maxsize)
    draft, made, work = Draft(options), dict[int, int](), [formula]
    symbols: dict[str, Any] = {}
    while work:  # by identity, since hashing or comparing a deep expression recurses
        node = work[-1]
        if not isinstance(node, sympy.Symbol | sympy.And | sympy.Or | sympy.Not) and not (
            node is sympy.true or node is sympy.false
        ):
            raise InputError(f"only And, Or and Not are understood, not {type(node).__name__}")
        if missing := [operand for operand in _operands(node) if id(operand) not in made]:
            work += missing
            continue
        inputs = [made[id(operand)] for operand in _operands(work.pop())]
        if isinstance(node, sympy.Symbol):
            if symbols.setdefault(node.name, node) != node:
                raise InputError(
                    f"two different symbols are named {node.name!r} (they differ in assumptions, "
                    "or one is a Dummy); rename one of them"
                )
            made[id(node)] = draft.variable(node.name)
        elif isinstance(node, sympy.Not):
            made[id(node)] = ~inputs[0]
        elif id(node) not in made:
            conjunction = isinstance(node, sympy.And) or node is sympy.true
            made[id(node)] = draft.all_of(inputs) if conjunction else draft.any_of(inputs)
    case = draft.case(made[id(formula)])
    names, literals = variables_in(case), dict[str, Any]()
    for name in sorted(symbols, key=len):  # so that x claims `~x` before a symbol of that name does
        if name in names and name not in literals:
            literals[name] = symbols[name]
        else:
            literals["~" + name] = ~symbols[name]
    return changed(case, read_as="sympy", _style=_Symbols(literals=literals))
