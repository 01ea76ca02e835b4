"""The exact test of a two-way split: do the two projections multiply back to the formula?

proofs_notes/fast_engine.md has the method, with Lemma L. Proposition F is in prime_clauses.md.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...formula.rows import Rows, as_mask, as_rows, distinct, restricted, scattered, sizes
from ...formula.subsets import covered, false_points, minimal, satisfied
from .weakening import atoms, weakened

CROSSOVERS = 64  # guesses at a counterexample, made before the exact test
FIRST_CONTEXTS = 64  # contexts in the first sample, since a few often suffice
# Below this number of pairs, it is quicker to try them all than to weaken the factors first.
SMALL_PRODUCT = 1 << 17
# A wrong split usually fails early, so the first batch has few points. A product that fits in it is
# never worth making smaller.
FIRST_BATCH = 1 << 10
_LARGEST_BATCH = 1 << 18  # words, which bounds the memory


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
    guessed = _false_crossover(rows, left, right, delta)
    if guessed is not None:
        return guessed
    projections = Split(_projected(rows, left | delta), _projected(rows, right | delta))
    if len(projections.left) * len(projections.right) <= max(len(rows), FIRST_BATCH):
        A, B = projections.left, projections.right
    else:
        A, B = _terms_to_cross(rows, projections, left, right, delta)
    # A implies a, and B implies b. So if a·b implies the formula, A·B does too.
    for a, b in _pairs_to_multiply(A, B, delta, len(rows)):
        false = false_points(rows, _products(a, b))
        if false is None:
            return projections
        is_counterexample = satisfied(A, false) & satisfied(B, false)
        if is_counterexample.any():
            return Counterexample(as_mask(false[is_counterexample.argmax()]))
    raise AssertionError("unreachable: the product of the last pair is A·B")


def _projected(rows: Rows, variables: int) -> Rows:
    return distinct(restricted(rows, variables))


def _false_crossover(rows: Rows, left: int, right: int, delta: int) -> Counterexample | None:
    """Try a few crossovers (Proposition F), unless the list is too short to be worth a guess.

    A crossover is the left part of one term and the right part of another, with Δ from both.
    """
    if len(rows) <= CROSSOVERS:
        return None
    s = rows[scattered(CROSSOVERS, len(rows), salt=1)]
    t = rows[scattered(CROSSOVERS, len(rows), salt=1 + CROSSOVERS)]
    crossovers = restricted(s, left | delta) | restricted(t, right | delta)
    false = false_points(rows, [crossovers])
    return None if false is None else Counterexample(as_mask(false[0]))


def _terms_to_cross(
    rows: Rows, projections: Split, left: int, right: int, delta: int
) -> tuple[Rows, Rows]:
    """The terms of the two projections that can be part of a counterexample.

    Such a term lost something when it was projected, and contains no term that lies inside Δ.
    """
    meets_left = sizes(restricted(rows, left)) > 0
    meets_right = sizes(restricted(rows, right)) > 0
    A = projections.left if meets_right.all() else _projected(rows[meets_right], left | delta)
    B = projections.right if meets_left.all() else _projected(rows[meets_left], right | delta)
    inside_delta = rows.compress(~meets_left & ~meets_right, axis=0)
    A = A.compress(~covered(inside_delta, A), axis=0)
    B = B.compress(~covered(inside_delta, B), axis=0)
    return A, B


def _pairs_to_multiply(A: Rows, B: Rows, delta: int, terms: int) -> Iterator[tuple[Rows, Rows]]:
    """Pairs of consequences of A and of B, cheapest first. The last pair's product is A·B."""
    few = max(terms, FIRST_BATCH)
    if len(A) * len(B) <= few:
        yield A, B
        return
    private = ~as_rows([delta], A.shape[1])
    if delta:
        no_contexts = A[:0]
        a = weakened(A, delta, no_contexts)
        b = weakened(B, delta, no_contexts)
        if len(a) * len(b) <= 2 * few:
            yield a, b
    A, B = sorted((minimal(A, private), minimal(B, private)), key=len)
    if not delta or len(A) * len(B) <= max(terms, SMALL_PRODUCT):
        yield A, B
        return
    yield from _weakened_pairs(A, B, delta)


def _weakened_pairs(A: Rows, B: Rows, delta: int) -> Iterator[tuple[Rows, Rows]]:
    """Each side is weakened in ever larger samples of the other side's Δ-atoms.

    The last pair is weakened in all of them, so its product is A·B (Lemma L).
    """
    contexts_for_a = atoms(B, delta)
    how_many = FIRST_CONTEXTS
    while True:
        a = minimal(weakened(A, delta, _some(contexts_for_a, 4 * how_many)))
        contexts_for_b = atoms(a, delta)
        b = minimal(weakened(B, delta, _some(contexts_for_b, how_many)))
        yield a, b
        if how_many >= max(len(contexts_for_a), len(contexts_for_b)):
            return
        how_many *= 8


def _some(rows: Rows, how_many: int) -> Rows:
    return rows if len(rows) <= how_many else rows[scattered(how_many, len(rows), salt=1)]


def _products(a: Rows, b: Rows) -> Iterator[Rows]:
    """Every union of a row of a and a row of b, in batches that start small and grow."""
    total = len(a) * len(b)
    largest_batch = max(FIRST_BATCH, _LARGEST_BATCH // a.shape[1])
    start = 0
    batch = FIRST_BATCH
    while start < total:
        i, j = np.divmod(np.arange(start, min(start + batch, total)), len(b))
        yield a.take(i, axis=0) | b.take(j, axis=0)
        start += batch
        batch = min(16 * batch, largest_batch)
