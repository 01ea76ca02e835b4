"""Judging a nested AND/OR expression against φ."""

from collections.abc import Iterable, Sequence
from typing import Literal

from .circuit import Circuit
from .claims import wrong_inessential
from .formula import Formula, Sets
from .solver import DEFAULT_SOLVER, OutOfTime, Session
from .verdicts import Confirmed, Defect, Malformed, NotEquivalent, Undecided, Verdict

# A variable, or an operator over earlier gates, which are given by their positions.
Gate = str | tuple[Literal["and", "or"], Sequence[int]]


def verify_expression(
    terms: Sets,
    gates: Sequence[Gate],
    *,
    inessential: Iterable[str] | None = None,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Verdict:
    """Judge the claim that the last of the gates is equivalent to φ, and `inessential` if given."""
    phi = Formula(terms)
    named = [gate for gate in gates if isinstance(gate, str)]
    if unknown := set(named) - phi.variables:
        return Malformed(Defect.UNKNOWN, tuple(sorted(unknown)))
    if inessential is not None and (wrong := wrong_inessential(phi, inessential, ())) is not None:
        return wrong
    circuit = Circuit(Session(solver, time_limit), dict.fromkeys(named + sorted(phi.variables)))
    try:
        literals: list[int] = []
        for gate in gates:
            if isinstance(gate, str):
                literals.append(circuit.input[gate])
            else:
                operator, inputs = gate
                build = {"and": circuit.all_of, "or": circuit.any_of}[operator]
                literals.append(build(literals[i] for i in inputs))
        formula, claim = circuit.dnf(phi), literals[-1]
        for differing in ([formula, -claim], [-formula, claim]):
            if (true := circuit.assignment_with(differing)) is not None:
                return NotEquivalent(tuple(sorted(true)), phi.value(true))
    except OutOfTime as reason:
        return Undecided(str(reason))
    return Confirmed()
