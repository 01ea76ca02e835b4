"""Whether the plain oracle is asked, and the terms that it then gets."""

from . import plain, plain_with_pysat
from .arguments import sets_in
from .fast.formula import Formula, Sets
from .fast.implication import counterexample
from .fast.problem import Problem
from .solver import OracleFault

ORACLES = ("auto", "plain", "fast")
DEFAULT_ORACLE = "auto"

MOST_WORK = 150_000  # that "auto" gives to the plain oracle, which then takes a second or so


def formula_for_the_plain_oracle(
    problem: Problem, oracle: str, multiplied_out: Sets | None
) -> plain.Formula | None:
    """φ as the plain oracle takes it, or None if that oracle is not to judge."""
    if oracle not in ORACLES:
        raise ValueError(f"the oracle must be one of {', '.join(ORACLES)}, not {oracle!r}")
    if oracle == "fast":
        return None
    if isinstance(problem.phi, Formula):
        listed = problem.phi
    elif multiplied_out is not None:
        listed = Formula(sets_in(multiplied_out))
    elif oracle == "plain":
        raise ValueError("the plain oracle takes terms, so a circuit must be multiplied out for it")
    else:
        return None
    if oracle == "auto" and _work(listed, problem) > MOST_WORK:
        return None
    if not _is_phi(listed, problem):
        raise OracleFault("the terms that were given for the circuit are another function")
    return plain_with_pysat.formula(problem.phi.variables, listed.terms, problem.session)


def _work(listed: Formula, problem: Problem) -> int:
    """There is at most one query for each variable outside Δ, and each writes φ out."""
    queries = len(problem.phi.variables - problem.delta)
    return queries * sum(map(len, listed.terms))


def _is_phi(listed: Formula, problem: Problem) -> bool:
    phi = problem.phi
    return (
        listed.variables <= phi.variables
        and counterexample([listed], [phi], problem.encoding) is None
        and counterexample([phi], [listed], problem.encoding) is None
    )
