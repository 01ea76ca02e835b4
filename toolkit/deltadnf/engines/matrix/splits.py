"""The exact test of a two-way split: do the two projections multiply back to the formula?"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...formula.rows import Rows, as_mask, as_rows, distinct, restricted, scattered, sizes
from ...formula.subsets import covered, false_points, minimal, satisfied
from .weakening import atoms, weakened

CROSSOVERS = 64  # guesses at a counterexample, made before the exact test
FIRST_CONTEXTS = 64
# Below this number of pairs, it is quicker to try them all than to weaken the factors first.
SMALL_PRODUCT = 1 << 17
FIRST_BATCH = 1 << 10
_LARGEST_BATCH = 1 << 18


@dataclass(frozen=True)
class Split:
    """The formula is the conjunction of these projections, which may hold redundant terms."""

    left: Rows
    right: Rows


@dataclass(frozen=True)
class Counterexample:
    """The formula is false at this point, and both projections are true."""

    point: int


def split(rows: Rows, left: int, right: int, delta: int) -> Split | Counterexample:
    """Decide whether the formula splits into left ∪ Δ and right ∪ Δ, which hold every variable."""

    def projected(some: Rows, side: int) -> Rows:
        return distinct(restricted(some, side | delta))

    if len(rows) > CROSSOVERS:
        s, t = (rows[scattered(CROSSOVERS, len(rows), salt)] for salt in (1, 1 + CROSSOVERS))
        crossovers = restricted(s, left | delta) | restricted(t, right | delta)
        if (false := false_points(rows, [crossovers])) is not None:
            return Counterexample(as_mask(false[0]))
    found = Split(projected(rows, left), projected(rows, right))
    if len(found.left) * len(found.right) <= max(len(rows), FIRST_BATCH):
        A, B = found.left, found.right
    else:  # only a term that loses something in a projection can be part of a counterexample
        meets_left, meets_right = (sizes(restricted(rows, side)) > 0 for side in (left, right))
        A = found.left if meets_right.all() else projected(rows[meets_right], left)
        B = found.right if meets_left.all() else projected(rows[meets_left], right)
        inside_delta = rows.compress(~meets_left & ~meets_right, axis=0)
        A, B = (side.compress(~covered(inside_delta, side), axis=0) for side in (A, B))
    # Each pair of factors is implied by A and B. So if its product implies the formula, A·B does.
    for a, b in _factors(A, B, delta, len(rows)):
        if (false := false_points(rows, _products(a, b))) is None:
            return found
        if (real := satisfied(A, false) & satisfied(B, false)).any():
            return Counterexample(as_mask(false[real.argmax()]))
    raise AssertionError("unreachable: the last factors are equivalent to A·B")


def _factors(A: Rows, B: Rows, delta: int, terms: int) -> Iterator[tuple[Rows, Rows]]:
    """Pairs of consequences of A and of B, cheapest first. The last pair's product is A·B."""
    few = max(terms, FIRST_BATCH)
    if len(A) * len(B) <= few:
        yield A, B
        return
    private = ~as_rows([delta], A.shape[1])
    if delta:
        a, b = weakened(A, delta, contexts=A[:0]), weakened(B, delta, contexts=A[:0])
        if len(a) * len(b) <= 2 * few:
            yield a, b
    A, B = sorted((minimal(A, private), minimal(B, private)), key=len)
    if not delta or len(A) * len(B) <= max(terms, SMALL_PRODUCT):
        yield A, B
        return
    contexts_of_a, how_many = atoms(B, delta), FIRST_CONTEXTS
    while True:
        a = minimal(weakened(A, delta, _some(contexts_of_a, 4 * how_many)))
        contexts_of_b = atoms(a, delta)
        yield a, minimal(weakened(B, delta, _some(contexts_of_b, how_many)))
        if how_many >= max(len(contexts_of_a), len(contexts_of_b)):
            return
        how_many *= 8


def _some(rows: Rows, how_many: int) -> Rows:
    return rows if len(rows) <= how_many else rows[scattered(how_many, len(rows), salt=1)]


def _products(a: Rows, b: Rows) -> Iterator[Rows]:
    """Every union of a row of a and a row of b, in batches that start small and grow."""
    start, batch, total = 0, FIRST_BATCH, len(a) * len(b)
    while start < total:
        i, j = np.divmod(np.arange(start, min(start + batch, total)), len(b))
        yield a.take(i, axis=0) | b.take(j, axis=0)
        start += batch
        batch = min(16 * batch, max(FIRST_BATCH, _LARGEST_BATCH // a.shape[1]))
