"""Conversion to and from SymPy's boolean expressions. SymPy is optional."""

import sys
from typing import Any

from ..formula.case import Case
from ..formula.circuit import Circuit
from ..formula.draft import Draft
from ..formula.nested import Nested
from ..formula.options import Options
from ..formula.thresholds import without_thresholds
from ..support.errors import InputError


def is_sympy(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def to_sympy(circuit: Circuit) -> Any:
    """The circuit in SymPy, where a name `~x` is the negation of x."""
    try:
        import sympy
    except ImportError:
        raise ImportError("this needs SymPy: install deltadnf with its 'sympy' extra") from None

    def leaf(name: str) -> Any:
        negated = name.startswith("~") and name != "~"
        return ~sympy.Symbol(name[1:]) if negated else sympy.Symbol(name)

    circuit = without_thresholds(circuit)
    made = list(map(leaf, circuit.names))
    for gate in circuit.gates:
        build = sympy.And if gate.operator == "and" else sympy.Or
        made.append(build(*(made[i] if i >= 0 else ~made[~i] for i in gate.inputs)))
    return made[-1]


def from_sympy(formula: Any) -> Case:
    """An expression of And, Or, Not, constants and symbols."""
    import sympy

    draft, made, work = Draft(Options()), dict[int, int](), [formula]
    while work:  # by identity, since hashing or comparing a deep expression recurses
        node = work[-1]
        if not isinstance(node, sympy.Symbol | sympy.And | sympy.Or | sympy.Not) and not (
            node is sympy.true or node is sympy.false
        ):
            raise InputError(f"only And, Or and Not are understood, not {type(node).__name__}")
        if missing := [operand for operand in node.args if id(operand) not in made]:
            work += missing
            continue
        inputs = [made[id(operand)] for operand in work.pop().args]
        if isinstance(node, sympy.Symbol):
            made[id(node)] = draft.variable(node.name)
        elif isinstance(node, sympy.Not):
            made[id(node)] = ~inputs[0]
        elif id(node) not in made:
            conjunction = isinstance(node, sympy.And) or node is sympy.true
            made[id(node)] = draft.all_of(inputs) if conjunction else draft.any_of(inputs)
    circuit = draft.circuit(made[id(formula)])
    terms = circuit.as_terms()
    return Case(Nested(circuit) if terms is None else terms)
