"""What the plain oracle needs from outside its proof: PySAT, a clock, and the verdicts."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from . import plain
from .plain.oracle import Names, Sets
from .solver import OracleFault, Session
from .verdicts import Confirmed, NotEquivalent, NotFinest, OnAPartition, in_order


def formula(variables: Names, terms: Iterable[Iterable[str]], session: Session) -> plain.Formula:
    """The plain oracle has no clock. So under a time limit, each pass over φ looks at one."""

    class WatchedTerms(frozenset[Names]):
        def __iter__(self) -> Iterator[Names]:
            session.check_time()
            return super().__iter__()

    set_of = WatchedTerms if session.has_time_limit else frozenset
    return plain.Formula(variables, set_of(map(frozenset, terms)))


def verdict(
    phi: plain.Formula,
    delta: Names,
    blocks: Iterable[Names],
    session: Session,
    most_conflicts: float = math.inf,
) -> OnAPartition:
    """The plain oracle's verdict on a partition of the variables outside Δ.

    A query on which the solver meets more than `most_conflicts` raises `TooHard`.
    """
    solve = partial(_solve, session, most_conflicts)
    with _blaming_the_solver():
        judgement = plain.judge(phi, delta, frozenset(blocks), solve)
    if judgement.is_confirmed:
        return Confirmed(in_order(judgement.finest), oracle="plain")
    if judgement.points:
        (true,) = in_order(judgement.points)
        return NotEquivalent(true, formula_value=False, oracle="plain")
    return NotFinest(in_order(judgement.finest), oracle="plain")


def false_point(
    phi: plain.Formula, delta: Names, blocks: Sequence[Names], session: Session
) -> Names | None:
    """Where φ is false and its projections onto the blocks and Δ are true, if anywhere."""
    solve = partial(_solve, session, math.inf)
    with _blaming_the_solver():
        points = plain.counterexamples(phi, delta, at_least_one(blocks), solve)
    return next(iter(points), None)


def at_least_one(blocks: Sequence[Names]) -> Sets:
    """With every variable in Δ there is no block, but still one projection, which is φ."""
    return frozenset(blocks or [frozenset()])


def numbered(clauses: Sequence[plain.Clause]) -> tuple[dict[Names, int], list[list[int]]]:
    """A number for each variable, and the clauses in numbers. Neither depends on the hash seed."""
    variables = set[Names]()
    for clause in clauses:
        variables.update(clause.positive, clause.negative)
    in_sequence = sorted(variables, key=sorted)
    in_sequence.sort(key=len)  # so that the variables of φ come before the terms
    number = {names: n for n, names in enumerate(in_sequence, 1)}
    negation = {names: -n for names, n in number.items()}
    cnf = []
    for clause in clauses:
        positive = map(number.__getitem__, clause.positive)
        negative = map(negation.__getitem__, clause.negative)
        cnf.append(sorted([*positive, *negative], key=abs))
    return number, sorted(cnf)


def _solve(
    session: Session, most_conflicts: float, clauses: Sequence[plain.Clause]
) -> frozenset[Sets]:
    """Each query gets a new solver, so that no answer rests on an earlier one."""
    solver = session.fresh(most_conflicts)
    number, cnf = numbered(clauses)
    solver.add_all(cnf)
    model = solver.model(assumptions=())
    if model is None:
        return frozenset()
    true = frozenset(names for names in number if number[names] in model)
    return frozenset({true})


@contextmanager
def _blaming_the_solver() -> Iterator[None]:
    """On valid input, the plain oracle raises `ValueError` only when it is given a false model."""
    try:
        yield
    except ValueError as error:
        raise OracleFault(str(error)) from error
