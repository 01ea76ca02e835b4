"""The method by definition: try every way to cut a block in two. It needs no theory of clauses."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations

from . import plain_with_pysat
from .arguments import Given, sets_in
from .fast.claims import malformed_partition
from .fast.formula import Formula, Sets
from .fast.problem import Block, Problem, monotone_function_of
from .solver import DEFAULT_SOLVER, Session, undecided_when_late
from .verdicts import Confirmed, NotEquivalent, NotFinest, Verdict, in_order

LARGEST_BLOCK = 16

# Given blocks, it returns a point at which they fail to split φ, or None if they split it.
_FalsePoint = Callable[[Sequence[Block]], frozenset[str] | None]


@undecided_when_late
def verify_by_definition(
    terms: Given,
    delta: Iterable[str],
    partition: Sets,
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Verdict:
    """Judge a partition with 2^(n-1) - 1 checks for a block of n. It finds no clauses.

    For terms each check is the plain oracle's query, and the verdict names that oracle, though the
    loop over the splits is not proved. For a circuit each check is the fast oracle's.
    """
    session = Session(solver, time_limit)
    claimed = sets_in(partition)
    blocks = [frozenset(block) for block in claimed]
    if any(len(block) > LARGEST_BLOCK for block in blocks):
        raise ValueError(f"this method takes blocks of at most {LARGEST_BLOCK} variables")
    phi = monotone_function_of(terms, session)
    problem = Problem(phi, delta, session)
    malformed = malformed_partition(phi.variables, problem.delta, claimed)
    if malformed is not None:
        return malformed
    if not isinstance(phi, Formula):
        return _verdict(blocks, problem.false_point)
    listed = plain_with_pysat.formula(phi.variables, phi.terms, session)
    false_point = partial(plain_with_pysat.false_point, listed, problem.delta, session=session)
    return replace(_verdict(blocks, false_point), oracle="plain")


def _verdict(blocks: Sequence[Block], false_point: _FalsePoint) -> Verdict:
    true = false_point(blocks)
    if true is not None:
        return NotEquivalent(tuple(sorted(true)), formula_value=False)
    for block in blocks:
        others = [other for other in blocks if other != block]
        for halves in _two_way_splits(block):
            finer = [*others, *halves]
            if false_point(finer) is None:
                return NotFinest(in_order(finer))
    return Confirmed(in_order(blocks))


def _two_way_splits(block: Block) -> Iterator[tuple[Block, Block]]:
    """Each split comes once, since the first variable always stays where it is."""
    movable = sorted(block - {min(block)})
    for size in range(1, len(block)):
        for moved in map(frozenset, combinations(movable, size)):
            yield moved, block - moved
