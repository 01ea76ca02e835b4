"""What was read, with its start written out as it was understood, so that a misreading shows."""

from collections.abc import Iterable, Iterator, Sequence, Set

from ..formats.registry import REGISTRY, Format
from ..formula.case import BadRow, Case, variables_in
from ..formula.circuit import Circuit, position
from ..formula.formula import Listed
from ..formula.nested import Nested
from ..formula.notation import count_of, printable, spelt

_WIDTH = 72


def reading_lines(cases: Sequence[Case | BadRow]) -> list[str]:
    """What was read and as what, to follow the word *read*, and then a sample of it."""
    if not (good := [case for case in cases if isinstance(case, Case)]):
        return []
    name = good[0].read_as
    entry = REGISTRY.get(name) or Format(name, words=name, content=None)
    if len(cases) > 1 or good[0].id is not None:
        size = count_of(len(good), "polynomial" if good[0].polynomial else entry.row)
    else:
        count, unit = good[0]._formula.size
        size = count_of(count, "monomial" if good[0].polynomial else unit)
    names = list(map(variables_in, good))
    variables = count_of(len(set[str]().union(*names)), "variable")
    line = f"{size} over {variables}, as {entry.words}"
    return ["; ".join([line, *good[0]._remarks]), _sample_line(good[0], names[0])]


def opening_lines(cases: Sequence[Case | BadRow]) -> list[str]:
    """The same, as the lines that an answer starts with."""
    lines = reading_lines(cases)
    return lines and [f"Read {lines[0]}", lines[1]]


def side_lines(ordinal: str, cases: Sequence[Case | BadRow]) -> list[str]:
    """The same for the first or the second input of a comparison."""
    lines = reading_lines(cases)
    return lines and [f"{ordinal.capitalize()}: read {lines[0]}", lines[1]]


def under_id(case: Case, lines: Iterable[str]) -> Iterable[str]:
    return lines if case.id is None else [case.id, *(f"  {line}".rstrip() for line in lines)]


def _sample_line(case: Case, names: Set[str]) -> str:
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
