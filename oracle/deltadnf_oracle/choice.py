"""Whether the plain oracle judges too, and the terms that it then gets."""

import math
from collections.abc import Sequence

from . import plain_with_pysat
from .arguments import sets_in
from .fast.formula import Formula, Sets
from .fast.implication import are_equivalent
from .fast.problem import Block, Problem
from .solver import OracleFault, TooHard
from .verdicts import OnAPartition

ORACLES = ("auto", "plain", "fast")
DEFAULT_ORACLE = "auto"

# What "auto" takes for quick, which is a few seconds at worst.
_MOST_WORK = 150_000  # the literals of φ, times its variables
_MOST_CONFLICTS = 10_000  # in one query; a dense product with a large Δ can need millions


def check_choice(oracle: str) -> None:
    if oracle not in ORACLES:
        raise ValueError(f"the oracle must be one of {', '.join(ORACLES)}, not {oracle!r}")


def plain_verdict(
    problem: Problem, blocks: Sequence[Block], oracle: str, multiplied_out: Sets | None
) -> OnAPartition | None:
    """What the plain oracle says of the blocks, or None if the choice of `oracle` leaves it out."""
    if oracle == "fast":
        return None
    listed = _as_a_list(problem, multiplied_out)
    if listed is None and oracle == "plain":
        raise ValueError("the plain oracle takes terms, so a circuit must be multiplied out for it")
    if listed is None or (oracle == "auto" and _work(listed, problem) > _MOST_WORK):
        return None
    if not _is_phi(listed, problem):
        raise OracleFault("the terms that were given for the circuit are another function")
    phi = plain_with_pysat.formula(problem.phi.variables, listed.terms, problem.session)
    most_conflicts = _MOST_CONFLICTS if oracle == "auto" else math.inf
    try:
        return plain_with_pysat.verdict(phi, problem.delta, blocks, problem.session, most_conflicts)
    except TooHard:
        return None


def _as_a_list(problem: Problem, multiplied_out: Sets | None) -> Formula | None:
    if isinstance(problem.phi, Formula):
        return problem.phi
    return None if multiplied_out is None else Formula(sets_in(multiplied_out))


def _work(listed: Formula, problem: Problem) -> int:
    """Each variable may cost a pass over φ, for a query or for the search for a prime clause."""
    return len(problem.phi.variables) * sum(map(len, listed.terms))


def _is_phi(listed: Formula, problem: Problem) -> bool:
    phi = problem.phi
    return listed.variables <= phi.variables and are_equivalent([listed], [phi], problem.encoding)
