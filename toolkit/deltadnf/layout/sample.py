"""The start and the end of a formula as it was understood, where a title or a footer would show."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain

from ..formula.case import Case, variables_in
from ..formula.circuit import Circuit, Gate, position
from ..formula.nested import Nested
from ..formula.notation import spelt

_WIDTH = 76  # characters, after which a sample is cut at the next operator
_END = 26  # characters of those that are kept for the last term

Pieces = Iterable[str]


def sample_of(case: Case) -> str:
    """The first terms and the last one. For a nested formula they are the top gate's inputs."""
    formula = case._formula
    if isinstance(formula, Nested):
        return _of_circuit(formula.written)
    return _of_terms(case)


def _with_both_ends(others: Iterable[Pieces], between: str, last: Pieces) -> str:
    start = _cut(_joined(others, between), _WIDTH - _END)
    end = _cut(last, max(_END, _WIDTH - len(start)))
    return f"{start}{between}{end}" if start else end


def _joined(items: Iterable[Pieces], between: str) -> Iterator[str]:
    for i, pieces in enumerate(items):
        yield between if i else ""
        yield from pieces


def _cut(pieces: Pieces, width: int) -> str:
    """The text up to the first operator or bracket beyond `width`, which shows how it goes on."""
    text = ""
    for piece in pieces:
        if len(text) > width and text[-1] in " (*":
            return text + "..."
        text += piece if len(piece) <= _WIDTH else piece[:_WIDTH] + "..."
    return text


def _of_terms(case: Case) -> str:
    times, plus = ("*", " + ") if case.polynomial else (" & ", " | ")
    one, zero = ("1", "0") if case.polynomial else ("true", "false")
    terms = case.terms if isinstance(case.terms, Sequence) else list(case.terms)
    if not terms:
        return zero
    # Finding all the names takes a pass over the list, and only a negated name needs them to be
    # spelt. No more than `_WIDTH` terms fit in the sample.
    may_be_shown = (*terms[:_WIDTH], terms[-1])
    has_negation = any(name.startswith("~") for name in chain.from_iterable(may_be_shown))
    names = variables_in(case) if has_negation else set()

    def of_term(term: Collection[str]) -> Pieces:
        if not term:
            return [one]
        return _joined(([spelt(name, names)] for name in term), times)

    others = (of_term(terms[i]) for i in range(len(terms) - 1))
    return _with_both_ends(others, plus, of_term(terms[-1]))


def _of_circuit(circuit: Circuit) -> str:
    top = circuit.gates[-1]
    if not top.inputs:
        return _cut(_of_node(circuit, circuit.top), _WIDTH)
    *others, last = _of_inputs(circuit, top)
    inside = _with_both_ends(others, _between(top), last)
    return inside if top.operator else f"{top.quota} of ({inside})"


def _of_node(circuit: Circuit, literal: int) -> Iterator[str]:
    """Each gate gives a piece before it goes deeper, so little of a large circuit is visited."""
    index = position(literal) - len(circuit.names)
    negation = "~" if literal < 0 else ""
    if index < 0:  # the node is a variable
        name = circuit.names[position(literal)]
        yield (negation + spelt(name, circuit.names)).removeprefix("~~")
        return
    yield negation
    gate = circuit.gates[index]
    if not gate.inputs:
        yield "true" if gate.quota <= 0 else "false"
        return
    yield "(" if gate.operator else f"{gate.quota} of ("
    yield from _joined(_of_inputs(circuit, gate), _between(gate))
    yield ")"


def _of_inputs(circuit: Circuit, gate: Gate) -> Iterator[Pieces]:
    for weight, operand in gate.weighted():
        after = [f" weight {weight}"] if gate.weights else []
        yield chain(_of_node(circuit, operand), after)


def _between(gate: Gate) -> str:
    return {"and": " & ", "or": " | ", None: ", "}[gate.operator]
