"""Factoring a circuit: split it first, and multiply out only the pieces that fit."""

from ...engines.circuits.engine import CircuitEngine
from ...formula.circuit import Circuit, Operator, joined
from ...formula.expansion import TooManyTerms, expanded
from ...formula.notation import literal_count
from ...formula.rows import Packed
from .expression import as_circuit
from .multilevel import LARGEST_SEARCHED, factored

_DEEPEST = 40  # alternations of AND- and OR-splitting


def factored_circuit(circuit: Circuit, limit: int, depth: int = 0) -> Circuit:
    """An equivalent of a simplified circuit that has no inessential variable."""
    if is_read_once(circuit):
        return circuit
    operators: tuple[Operator, ...] = ("and", "or") if depth < _DEEPEST else ()
    for operator in operators:
        if len(parts := _parts(circuit, operator)) > 1:
            split = joined(operator, (factored_circuit(part, limit, depth + 1) for part in parts))
            return shorter(split, circuit)
        if (small := _multiplied_out(circuit, min(limit, LARGEST_SEARCHED))) is not None:
            return small
    return _multiplied_out(circuit, limit) or circuit


def is_read_once(circuit: Circuit) -> bool:
    """Whether it is written with AND and OR alone, and uses nothing twice."""
    return _is_plain(circuit) and max(circuit.uses().values(), default=0) <= 1


def shorter(new: Circuit, given: Circuit) -> Circuit:
    """The new one, unless the given one is shorter and has AND and OR alone."""
    return min(new, given, key=literal_count) if _is_plain(given) else new


def _is_plain(circuit: Circuit) -> bool:
    return not circuit.has_negation and all(gate.operator for gate in circuit.gates)


def _parts(circuit: Circuit, operator: Operator) -> list[Circuit]:
    """The finest split into parts with no variable in common. An OR is the AND of the dual."""
    if operator == "or":
        return [part.dual() for part in _parts(circuit.dual(), "and")]
    return CircuitEngine(circuit).finest(()).components


def _multiplied_out(circuit: Circuit, limit: int) -> Circuit | None:
    try:
        return shorter(as_circuit(factored(Packed.of(expanded(circuit, limit)))), circuit)
    except TooManyTerms:
        return None
