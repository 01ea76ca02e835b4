"""The fast engine on a sparse formula, with a counter for each term and no matrix."""

from collections.abc import Collection, Iterable, Sequence, Set
from itertools import chain, product

from ..formula.sparse import Row, Subsets, minimal, occurrences
from ..support.seeded import SeededRandom
from .engine import Test, Variables


class SparseEngine:
    """Each row is a term. No row may contain another."""

    patience = 2  # a guess costs a pass over all the terms, but tries all the blocks at once

    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows = rows
        self._rows_with = occurrences(rows)
        self.variables = list(self._rows_with)

    def sample(self, through: Variables, is_wanted: Test, rng: SeededRandom) -> list[Variables]:
        """No clause of a list is cheap, since each must meet all the terms."""
        return []

    def clause_through(self, x: int, keep_order: Variables, rng: SeededRandom) -> list[int]:
        """Pick a term for x, and for each other variable in turn, and make the rest of it true.

        That forces the variable into the clause.
        """
        true: dict[int, None] = {}  # a set that keeps its order
        forced: set[int] = set()
        for y in chain([x], keep_order):
            positions = self._rows_with[y]
            is_a_clause_alone = len(positions) == len(self._rows)
            if y in true or is_a_clause_alone:
                continue
            row = self._rows[rng.choice(positions)]
            if forced.isdisjoint(row):
                forced.add(y)
                true.update((other, None) for other in row if other != y)
        return self.clause_outside(true, keep_order)

    def clause_outside(self, point: Iterable[int], keep_order: Variables) -> list[int]:
        """Make each variable true in turn, unless that completes a term. The rest are a clause.

        At a true point some of the point's own variables stay false, so there is always a clause.
        """
        lacking = list(map(len, self._rows))  # for each term, how many of its variables are false
        clause = []
        for x in dict.fromkeys(chain(point, reversed(keep_order))):
            positions = self._rows_with[x]
            completes_a_term = 1 in map(lacking.__getitem__, positions)
            if completes_a_term:
                clause.append(x)
            else:
                for position in positions:
                    lacking[position] -= 1
        return clause

    def counterexample(
        self, blocks: Sequence[Variables], delta: Variables
    ) -> Collection[int] | None:
        """If all the blocks but the largest split off, then that one does too."""
        terms = set(self._rows)
        subsets = Subsets(self._rows)
        subsets.file(self._rows)
        for block in sorted(blocks, key=len)[:-1]:
            for point in self._crossovers(set(block), set(delta)):
                if tuple(sorted(point)) not in terms and not subsets.any_inside(point):
                    return point
        return None

    def _crossovers(self, block: Set[int], delta: Set[int]) -> Iterable[set[int]]:
        """The block splits off just when all of these points are true.

        This is Proposition F in proofs_notes/prime_clauses.md.
        """
        kept = {*block, *delta}
        meeting_others = (row for row in self._rows if not kept.issuperset(row))
        meeting_block = (row for row in self._rows if not block.isdisjoint(row))
        inside = minimal(tuple(filter(kept.__contains__, row)) for row in meeting_others)
        outside = minimal(tuple(x for x in row if x not in block) for row in meeting_block)
        rng = SeededRandom(len(block))
        return ({*s, *t} for s, t in product(rng.shuffled(inside), rng.shuffled(outside)))
