"""The plain method: try every two-way split of every block. It needs no theory of clauses."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from .arguments import Given, sets_in
from .fast.claims import malformed_partition
from .fast.formula import Sets
from .fast.problem import Block, Problem, monotone_function_of
from .solver import DEFAULT_SOLVER, Session, undecided_when_late
from .verdicts import Confirmed, NotEquivalent, NotFinest, Verdict, in_order

LARGEST_BLOCK = 16


@undecided_when_late
def verify_by_definition(
    terms: Given,
    delta: Iterable[str],
    partition: Sets,
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Verdict:
    """Judge a partition with 2^(n-1) - 1 checks for a block of n. It finds no clauses."""
    session, claimed = Session(solver, time_limit), sets_in(partition)
    blocks = [frozenset(block) for block in claimed]
    if any(len(block) > LARGEST_BLOCK for block in blocks):
        raise ValueError(f"the plain method takes blocks of at most {LARGEST_BLOCK} variables")
    phi = monotone_function_of(terms, session)
    problem = Problem(phi, delta, session)
    if (malformed := malformed_partition(phi.variables, problem.delta, claimed)) is not None:
        return malformed
    if (true := problem.false_point(blocks)) is not None:
        return NotEquivalent(tuple(sorted(true)), formula_value=False)
    for block in blocks:
        others = [other for other in blocks if other != block]
        for halves in _two_way_splits(block):
            if problem.false_point([*others, *halves]) is None:
                return NotFinest(in_order([*others, *halves]))
    return Confirmed(in_order(blocks))


def _two_way_splits(block: Block) -> Iterator[tuple[Block, Block]]:
    movable = sorted(block - {min(block)})
    for size in range(1, len(block)):
        for moved in map(frozenset, combinations(movable, size)):
            yield moved, block - moved
