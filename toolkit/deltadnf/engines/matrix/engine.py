"""Prime clauses from the columns of the matrix, and the test of a split by halving the blocks."""

from collections.abc import Collection, Sequence
from itertools import accumulate, chain
from operator import or_

from ...formula.rows import Rows, as_mask, columns, mask_of, members, union
from ...support.seeded import SeededRandom
from ..engine import Test, Variables
from .splits import Counterexample, split


class MatrixEngine:
    """The rows are as `distinct` returns them.

    A set of terms is an integer, with a bit for each row. `terms_with[x]` is the set that holds x.
    """

    patience = 256  # guesses; each is cheap beside the exact test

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
        terms = self.terms_with[x]
        start = rng.below(len(self.rows))
        from_start_on = (terms >> start) << start
        term = as_mask(self.rows[_lowest_bit(from_start_on or terms)])
        return self.clause_outside(members(term & ~(1 << x)), keep_order)

    def clause_outside(self, point: Collection[int], keep_order: Variables) -> list[int] | None:
        """The false variables meet every term. Drop the needless ones, from the last."""
        true = set(point)
        false = [x for x in keep_order if x not in true]
        # Entry k is the set of terms that the first k false variables meet.
        met_by_first = [0, *accumulate(map(self.terms_with.__getitem__, false), or_)]
        if met_by_first.pop() != self._all_terms:
            return None
        clause = []
        met_by_clause = 0
        for x in reversed(false):
            met_without_x = met_by_first.pop() | met_by_clause
            if met_without_x != self._all_terms:
                clause.append(x)
                met_by_clause |= self.terms_with[x]
        return clause

    def counterexample(
        self, blocks: Sequence[Variables], delta: Variables
    ) -> Collection[int] | None:
        shared = mask_of(delta)
        # Each piece of work is a projection that φ is known to split into, with the blocks in it.
        work = [(self.rows, sorted(blocks, key=len))]
        while work:
            rows, its_blocks = work.pop()
            if len(its_blocks) <= 1:
                continue
            left_blocks, right_blocks = its_blocks[::2], its_blocks[1::2]
            left = mask_of(chain(*left_blocks))
            right = mask_of(chain(*right_blocks))
            outcome = split(rows, left, right, shared)
            if isinstance(outcome, Counterexample):
                projected_away = mask_of(self.variables) & ~(left | right | shared)
                return members(outcome.point | projected_away)
            work.append((outcome.left, left_blocks))
            work.append((outcome.right, right_blocks))
        return None


def _lowest_bit(bits: int) -> int:
    """The position of the lowest bit that is set."""
    return (bits & -bits).bit_length() - 1
