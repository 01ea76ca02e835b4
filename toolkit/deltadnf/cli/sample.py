"""The start of what was read, written out as it was understood, so that a misreading shows."""

from collections.abc import Iterable, Iterator, Set

from ..formula.case import Case
from ..formula.circuit import Circuit, position
from ..formula.formula import Listed
from ..formula.nested import Nested
from ..formula.notation import printable, spelt

_WIDTH = 72


def sample_line(case: Case, names: Set[str]) -> str:
    formula = case._formula
    if isinstance(formula, Nested):
        pieces = _of_node(formula.written, formula.written.top, outermost=True)
    else:
        pieces = _of_terms(case.terms, names, case.polynomial)
    label = "" if case.id is None else f" {printable(case.id)}"
    return f"  understood{label} as: {_start(pieces)}"


def _start(pieces: Iterable[str]) -> str:
    text = ""
    for piece in pieces:
        if len(text) > _WIDTH and text[-1] in " (*":  # after an operator, which shows what goes on
            return text + "..."
        text += piece if len(piece) <= _WIDTH else piece[:_WIDTH] + "..."
    return text


def _of_terms(terms: Listed, names: Set[str], polynomial: bool) -> Iterator[str]:
    times, plus = ("*", " + ") if polynomial else (" & ", " | ")
    one, zero = ("1", "0") if polynomial else ("true", "false")
    if not terms:
        yield zero
    for i, term in enumerate(terms):
        for j, name in enumerate([spelt(x, names) for x in term] or [one]):
            yield times if j else plus if i else ""
            yield name


def _of_node(circuit: Circuit, literal: int, outermost: bool = False) -> Iterator[str]:
    """Each gate gives a piece before it goes deeper, so little of a large circuit is visited."""
    index = position(literal) - len(circuit.names)
    negation = "~" * (literal < 0)
    if index < 0:
        yield (negation + spelt(circuit.names[index], circuit.names)).removeprefix("~~")
        return
    yield negation
    gate = circuit.gates[index]
    if not gate.inputs:
        yield "true" if gate.quota <= 0 else "false"
        return
    bare = outermost and gate.operator is not None
    if not bare:
        yield "(" if gate.operator else f"{gate.quota} of ("
    between = {"and": " & ", "or": " | ", None: ", "}[gate.operator]
    for i, (weight, operand) in enumerate(gate.weighted()):
        yield between * bool(i)
        yield from _of_node(circuit, operand)
        if gate.weights:
            yield f" weight {weight}"
    if not bare:
        yield ")"
