"""Factoring a circuit: split it first, and multiply out only the parts that fit."""

from collections.abc import Callable

from ...engines.preparation import prepared
from ...formula.circuit import Circuit, Operator, joined
from ...formula.expansion import TooManyTerms, expanded
from ...formula.nested import Nested
from ...formula.rows import Packed
from .expression import as_circuit
from .multilevel import LARGEST_SEARCHED, factored

Length = Callable[[Circuit], int]

_DEEPEST = 40  # alternations of AND- and OR-splitting, which bounds the recursion


def factored_circuit(
    circuit: Circuit, limit: int, length: Length, depth: int = 0, part_of: Operator | None = None
) -> Circuit:
    """An equivalent circuit of no greater `length`, found by listing at most `limit` terms at once.

    The circuit must be simplified, and have no inessential variable.
    A circuit that is `part_of` a finest split does not split by that operator again.
    """
    if circuit.is_read_once:
        return circuit
    may_split = depth < _DEEPEST
    operators: tuple[Operator, ...] = ("and", "or") if may_split else ()
    for operator in operators:
        parts = [circuit] if operator == part_of else _parts(circuit, operator)
        if len(parts) > 1:
            shortened = (factored_circuit(p, limit, length, depth + 1, operator) for p in parts)
            return min(joined(operator, shortened), circuit, key=length)
    # A part that does not split seldom gets shorter by way of more terms than it has literals.
    most_terms = min(limit, max(LARGEST_SEARCHED, length(circuit))) if may_split else limit
    try:
        terms = Packed.of(expanded(circuit, most_terms))
    except TooManyTerms:
        return circuit
    return min(as_circuit(factored(terms)), circuit, key=length)


def _parts(circuit: Circuit, operator: Operator) -> list[Circuit]:
    """The finest split into parts with no variable in common."""
    formula = Nested(circuit)
    partition = prepared(formula, delta=(), by=operator).finest().partition
    return [component.as_circuit() for component in formula.components(partition, (), operator)]
