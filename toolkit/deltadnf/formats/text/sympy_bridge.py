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

# Levels of gates. SymPy sorts operands by recursion, each time it builds an And or an Or.
_DEEPEST_EVALUATED = 30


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
    sums = []
    for factor in factors:
        monomials = [sympy.Mul(*map(sympy.Symbol, monomial)) for monomial in factor]
        sums.append(sympy.Add(*monomials))
    return sympy.Mul(*sums)


def to_sympy(circuit: Circuit, style: Style) -> Any:
    """The circuit in SymPy, where a name `~x` is the negation of x, unless x is there too."""
    sympy = _sympy()
    own = style.literals if isinstance(style, _Symbols) else {}
    names = {*circuit.names, *style.beside}

    def leaf(name: str) -> Any:
        if name in own:
            return own[name]
        negated = name.startswith("~") and name != "~" and name[1:] not in names
        return ~sympy.Symbol(name[1:]) if negated else sympy.Symbol(name)

    circuit = without_thresholds(circuit)
    made = list(map(leaf, circuit.names))
    depths = [0] * len(circuit.names)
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
    hash(node)  # SymPy keeps the hash, so that no later one has to recurse
    return node


def _operands(node: Any) -> Any:
    """In some versions of SymPy, `args` sorts the operands by recursion."""
    return node._args or getattr(node, "_argset", ())


def from_sympy(formula: Any, options: Options) -> Case:
    """An expression of And, Or, Not, constants and symbols. It may have any number of gates."""
    import sympy

    options = replace(options, max_gates=sys.maxsize)
    draft = Draft(options)
    # The nodes of the draft, by `id`, since hashing or comparing a deep expression recurses.
    made: dict[int, int] = {}
    symbols: dict[str, Any] = {}
    work = [formula]
    while work:
        node = work[-1]
        is_constant = node is sympy.true or node is sympy.false
        if not (is_constant or isinstance(node, sympy.Symbol | sympy.And | sympy.Or | sympy.Not)):
            raise InputError(f"only And, Or and Not are understood, not {type(node).__name__}")
        missing = [operand for operand in _operands(node) if id(operand) not in made]
        if missing:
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
    return changed(case, read_as="sympy", _style=_style_of(case, symbols))


def _style_of(case: Case, symbols: Mapping[str, Any]) -> _Symbols:
    """Each variable of the case is one of the caller's symbols, or the negation of one."""
    names = variables_in(case)
    literals: dict[str, Any] = {}
    for name in sorted(symbols, key=len):  # so that x claims `~x` before a symbol of that name does
        if name in names and name not in literals:
            literals[name] = symbols[name]
        else:
            literals["~" + name] = ~symbols[name]
    return _Symbols(literals=literals)
