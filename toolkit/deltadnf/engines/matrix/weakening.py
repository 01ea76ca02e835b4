"""Taking out of a projection the Δ-variables that the other side of a split put there.

The projection of ψ₁·ψ₂ onto ψ₁'s variables is ψ₁ times ψ₂'s Δ-atoms, which can be as large as the
whole product. This finds something like ψ₁ again.
"""

from collections.abc import Sequence
from math import prod

import numpy as np

from ...formula.formula import Listed
from ...formula.rows import (
    Flags,
    Indices,
    Packed,
    Rows,
    as_rows,
    distinct,
    holding,
    keys,
    members,
    restricted,
)
from ...formula.subsets import covered, minimal, satisfied
from ...formula.terms import Names, Terms

_WORDS_AT_ONCE = 1 << 17  # in one batch of points, which bounds the memory


def atoms(rows: Rows, delta: int) -> Rows:
    """The minimal Δ-atoms. Wherever the rows are true, so is one of these."""
    return minimal(distinct(restricted(rows, delta)))


def small_factors(
    formula: Packed, components: Sequence[Listed], delta: Names, most: int
) -> list[Terms]:
    """Factors with the same product as the components, in at most `most` terms; or none."""
    words = formula.rows.shape[1]
    rows = [distinct(as_rows(map(formula.mask, terms), words)) for terms in components]
    return list(map(formula.terms, _weakened_together(rows, formula.mask(delta), most)))


def _weakened_together(components: Sequence[Rows], delta: int, most: int) -> list[Rows]:
    """Weaken all but the last in the atoms of the last, and it in the atoms of their product."""
    *first, last = components
    contexts = atoms(last, delta)
    factors = [minimal(weakened(rows, delta, contexts)) for rows in first]
    if prod(map(len, factors)) > most:
        return []
    contexts = np.zeros_like(last[:1])  # the empty atom, which is the product of no factors
    for factor in factors:
        unions = contexts[:, None] | atoms(factor, delta)[None]
        contexts = atoms(unions.reshape(-1, last.shape[1]), delta)
    factors.append(minimal(weakened(last, delta, contexts)))
    return factors if prod(map(len, factors)) <= most else []


def weakened(rows: Rows, delta: int, contexts: Rows) -> Rows:
    """A DNF that the rows imply, and that implies the rows wherever one of the contexts is true.

    A context is a term within Δ. Rows that agree outside Δ form a group, and its *core*, their
    intersection, stands for it. A group whose core is too weak in some context is divided, until
    none is.
    """
    private = ~as_rows([delta], rows.shape[1])
    pending = rows  # those for which no core stands yet
    group = keys(rows & private)  # for each pending row, the key of its group
    cores = []
    while len(pending):
        order = group.argsort()
        pending, group = pending.take(order, axis=0), group[order]
        starts = np.flatnonzero(np.append(True, group[1:] != group[:-1]))
        size = np.diff(starts, append=len(pending))
        core = np.bitwise_and.reduceat(pending, starts)

        safe = size == 1  # the core of one row is that row, and needs no test
        safe[~safe] = _true_in_all(rows, core[~safe], contexts, private)
        safe_cores = core[safe]
        cores.append(safe_cores)

        pending = pending.compress((~safe).repeat(size), axis=0)
        group = _divided(pending, size[~safe], delta)
        still_needed = ~covered(safe_cores, pending, private)
        pending, group = pending.compress(still_needed, axis=0), group[still_needed]
    return distinct(np.concatenate(cores))


def _true_in_all(rows: Rows, cores: Rows, contexts: Rows, private: Rows) -> Flags:
    """For each core, whether its union with every context satisfies the rows."""
    true = np.ones(len(cores), np.bool_)
    start = 0
    step = 2  # most cores that fail do so in the first few contexts
    while start < len(contexts) and true.any():
        some = contexts[start : start + step]
        points = (cores[true, None] | some[None]).reshape(-1, rows.shape[1])
        true[true] = satisfied(rows, points, private).reshape(-1, len(some)).all(axis=1)
        start += step
        step = max(1, _WORDS_AT_ONCE // cores.size)
    return true


def _divided(rows: Rows, size: Indices, delta: int) -> Rows:
    """New groups: each is divided by its commonest Δ-variable, of those not in all its rows.

    The rows come group by group, and `size` says how many each group has.
    """
    starts = size.cumsum() - size
    group = np.arange(len(size)).repeat(size)
    # A group that no Δ-variable divides, which takes a collision of keys, loses its first row.
    side = np.arange(len(rows)) == starts[group]
    most = np.zeros_like(size)
    for x in members(delta):
        holds = holding(rows, x)
        count = np.add.reduceat(holds, starts, dtype=np.intp)
        better = (count > most) & (count < size)
        most[better] = count[better]
        np.copyto(side, holds, where=better.repeat(size))
    return np.where(side, 2 * group + 1, 2 * group).astype(np.uint64)
