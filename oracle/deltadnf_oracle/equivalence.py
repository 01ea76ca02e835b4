"""Judging the claim that two formulas, each terms or a circuit, are the same function."""

from collections.abc import Iterable, Sequence

from .circuit import Circuit, Gate
from .claims import wrong_inessential
from .encoding import Encoding, Function, as_used
from .problem import Given, Problem, function_of, require_monotone
from .solver import DEFAULT_SOLVER, OutOfTime, Session
from .verdicts import Confirmed, Defect, Malformed, NotEquivalent, Undecided, Verdict


def verify_equivalence(
    terms: Given, other: Given, *, solver: str = DEFAULT_SOLVER, time_limit: float | None = None
) -> Confirmed | NotEquivalent | Undecided:
    """Judge the claim that φ and the other agree everywhere. Neither needs to be monotone."""
    try:
        return _compared(function_of(terms), function_of(other), Session(solver, time_limit))
    except OutOfTime as reason:
        return Undecided(str(reason))


def verify_expression(
    terms: Given,
    gates: Sequence[Gate],
    *,
    inessential: Iterable[str] | None = None,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Verdict:
    """Judge the claim that the last of the gates is equivalent to φ, and `inessential` if given."""
    phi, claim, session = function_of(terms), Circuit(gates), Session(solver, time_limit)
    # Version 0.1.0 counted a negative input from the end, so here it could mean two things.
    plain = (gate for gate in gates if not isinstance(gate, str) and len(gate) == 2)
    if any(i < 0 for _, inputs in plain for i in inputs):
        raise ValueError("an AND or an OR has a negative input: verify_equivalence takes negations")
    if unknown := claim.variables - phi.variables:
        return Malformed(Defect.UNKNOWN, tuple(sorted(unknown)))
    try:
        require_monotone(phi, session)
        if inessential is not None:
            wrong = wrong_inessential(Problem(phi, (), session), (), inessential, ())
            if wrong is not None:
                return wrong
        return _compared(phi, claim, session)
    except OutOfTime as reason:
        return Undecided(str(reason))


def _compared(phi: Function, claim: Function, session: Session) -> Confirmed | NotEquivalent:
    session.check_time()
    order = [*as_used(claim), *as_used(phi), *sorted(phi.variables | claim.variables)]
    true = Encoding(session, order).difference(phi, claim)
    return Confirmed() if true is None else NotEquivalent(tuple(sorted(true)), phi.value(true))
