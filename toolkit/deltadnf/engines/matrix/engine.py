"""Prime clauses from the columns of the matrix, and the test of a split by halving the blocks."""

from collections.abc import Collection, Sequence
from itertools import accumulate, chain
from operator import or_

from ...formula.rows import Rows, as_mask, columns, mask_of, members, union
from ...support.seeded import SeededRandom
from ..engine import Test, Variables
from .splits import Counterexample, split


class MatrixEngine:
    """The rows are as `distinct` returns them."""

    patience = 256

    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        self.variables = members(union(rows))
        self.terms_with = columns(rows, self.variables)
        self._all_terms = (1 << len(rows)) - 1

    def sample(self, through: Variables, is_wanted: Test, rng: SeededRandom) -> list[Variables]:
        """No clause of a list is cheap, since each must meet all the terms."""
        return []

    def clause_through(self, x: int, keep_order: Variables, rng: SeededRandom) -> list[int] | None:
        """None if the term that was tried does not need x."""
        terms, start = self.terms_with[x], rng.below(len(self.rows))
        onwards = terms >> start << start or terms
        term = as_mask(self.rows[(onwards & -onwards).bit_length() - 1])
        return self.clause_outside(members(term & ~(1 << x)), keep_order)

    def clause_outside(self, point: Collection[int], keep_order: Variables) -> list[int] | None:
        true = set(point)
        false = [x for x in keep_order if x not in true]
        met_by_first = [0, *accumulate(map(self.terms_with.__getitem__, false), or_)]
        if met_by_first.pop() != self._all_terms:
            return None
        clause, met = [], 0
        for x in reversed(false):
            if met_by_first.pop() | met != self._all_terms:
                clause.append(x)
                met |= self.terms_with[x]
        return clause

    def counterexample(
        self, blocks: Sequence[Variables], delta: Variables
    ) -> Collection[int] | None:
        shared = mask_of(delta)
        # Each piece of work is a projection that φ is known to split into, with the blocks in it.
        work = [(self.rows, sorted(blocks, key=len))]
        while work:
            rows, some = work.pop()
            if len(some) > 1:
                halves = some[::2], some[1::2]
                left, right = (mask_of(chain(*half)) for half in halves)
                outcome = split(rows, left, right, shared)
                if isinstance(outcome, Counterexample):
                    projected_away = mask_of(self.variables) & ~(left | right | shared)
                    return members(outcome.point | projected_away)
                work += zip((outcome.left, outcome.right), halves, strict=True)
        return None
