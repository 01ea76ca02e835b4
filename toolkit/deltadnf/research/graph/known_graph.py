"""The clause graph of a formula, found as far as a question needs it."""

from math import comb

from ...engines.fast.clauses import ClauseFinder
from ...engines.fast.engine import Finest, finest
from ...engines.fast.splits import Counterexample, split
from ...formula.rows import Rows, members
from ...support import progress
from ...support.seeded import SeededRandom
from .cuts import cuts_of_size, pieces, smallest_cut

GUESSES = 6  # failures in a row to find a variable a new neighbour, before guessing stops
_FEW_SETS = 500  # up to so many sets of the smallest size, all are tried, to pick the best


class KnownGraph:
    """Some prime clauses, and the subgraph of the clause graph that they give."""

    def __init__(self, rows: Rows) -> None:
        self.finder = ClauseFinder(rows)
        self.near = {x: 1 << x for x in self.finder.variables}
        self.clauses: list[int] = []
        self._everything = sum(self.near.values())

    def add(self, clause: int) -> bool:
        """Take a prime clause in. Returns whether it gave a new edge."""
        gaining = [x for x in members(clause) if clause & ~self.near[x]]
        for x in gaining:
            self.near[x] |= clause
        if gaining:
            self.clauses.append(clause)
        return bool(gaining)

    def decomposed(self, delta: int) -> Finest:
        """The fast engine's answer, with the clauses known so far and adding to them."""
        found = finest(self.finder, delta, self.clauses)
        for clause in found.clauses:
            self.add(clause)
        return found

    def guess(self) -> None:
        """Find most of the edges cheaply."""
        rng = SeededRandom(0)
        for x in self.near:
            failures = 0
            while failures < GUESSES and self.near[x] != self._everything:
                clause = self.finder.clause_through(x, self._far_first(x, rng), rng)
                failures = 0 if self.add(clause or 0) else failures + 1

    def complete(self) -> None:
        """Find every edge: each variable must split from all that are not its neighbours."""
        self.guess()
        settled, rng = 0, SeededRandom(0)
        for x in progress.counted(self.near, len(self.near), "variables"):
            while not settled >> x & 1 and (far := self._everything & ~self.near[x]):
                twins = sum(1 << y for y in members(self.near[x]) if self.near[y] == self.near[x])
                outcome = split(self.finder.rows, twins, far, self.near[x] & ~twins)
                if isinstance(outcome, Counterexample):
                    clause = self.finder.clause_outside(outcome.point, self._far_first(x, rng))
                    self.add(clause or 0)
                else:
                    settled |= twins

    def smallest_delta(self) -> tuple[int, Finest] | None:
        """A smallest Δ under which the formula splits, with that split, if there is any."""
        if len((found := self.decomposed(0)).blocks) > 1:
            return 0, found
        self.guess()
        size = 1
        # A cut of a subgraph is no larger than a cut of the graph: the first that works is best.
        while (cut := smallest_cut(self.near, at_least=size)) is not None:
            size = cut.bit_count()
            if len((found := self.decomposed(cut)).blocks) > 1:
                return cut, found
        return None

    def equals_of(self, cut: int) -> list[int]:
        """The cuts of the same size, the most even first; or this one, if they are hard to list."""
        if not cut or comb(len(self.near), cut.bit_count()) > _FEW_SETS:
            return [cut]
        self.complete()
        return sorted(
            cuts_of_size(self.near, cut.bit_count()),
            key=lambda other: max(map(int.bit_count, pieces(self.near, other))),
        )

    def _far_first(self, x: int, rng: SeededRandom) -> list[int]:
        return rng.shuffled(members(self._everything & ~self.near[x])) + members(self.near[x])
