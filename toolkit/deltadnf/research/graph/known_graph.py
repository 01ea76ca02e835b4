"""The clause graph of a formula, found as far as a question needs it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from math import comb, inf

from ...engines.preparation import Prepared, prepared
from ...engines.search import BlockSearch
from ...formula.circuit import Operator
from ...formula.formula import Formula
from ...formula.rows import mask_of, members
from ...formula.terms import Names
from ...support import deadline, progress
from ...support.errors import VerificationError
from ...support.seeded import SeededRandom
from .cuts import blocks_without, cuts_of_size, smallest_cut

GUESSES = 6  # failures in a row to find a variable a new neighbour, before guessing stops
_FEW_SETS = 500  # up to this many sets of the smallest size, all are tried, to pick the best


@dataclass(frozen=True)
class Watcher:
    """Is told of each variable that has been probed, and of each size that a Δ must reach."""

    probed: Callable[[int], None] = lambda _: None
    bounded: Callable[[int], None] = lambda _: None


UNWATCHED = Watcher()


class KnownGraph:
    """Some prime clauses, and the subgraph that they give. Sets of variables are bit masks.

    `near[x]` has x and its known neighbours. Every other variable is *far* from x.
    """

    def __init__(self, ready: Prepared) -> None:
        self.prepared = ready
        self._engine = ready.engine
        self.near = {x: 1 << x for x in ready.engine.variables}
        self.clauses: list[int] = []
        self._everything = sum(self.near.values())
        for clause in ready.clauses:
            self.add(mask_of(clause))

    @staticmethod
    def of(formula: Formula, by: Operator) -> "KnownGraph":
        return KnownGraph(prepared(formula, delta=None, by=by))

    def named(self, mask: int) -> Names:
        return self.prepared.named(members(mask))

    def named_clauses(self) -> list[Names]:
        return list(map(self.named, self.clauses))

    def edges(self) -> Iterator[tuple[int, int]]:
        for x, neighbourhood in self.near.items():
            for y in members(neighbourhood):
                if x < y:
                    yield x, y

    def add(self, clause: int) -> bool:
        """Take a prime clause in. Returns whether it gave a new edge."""
        gaining = [x for x in members(clause) if clause & ~self.near[x]]
        for x in gaining:
            self.near[x] |= clause
        if gaining:
            self.clauses.append(clause)
        return bool(gaining)

    def decomposed(self, delta: int) -> list[int]:
        """The finest partition, found with the clauses known so far and adding to them."""
        deadline.check()
        search = BlockSearch(self._engine, set(members(delta)), map(members, self.clauses))
        blocks = search.finest()
        for clause in search.blocks.clauses:
            self.add(mask_of(clause))
        return list(map(mask_of, blocks))

    def far_from(self, x: int) -> int:
        return self._everything & ~self.near[x]

    def peers_of(self, x: int) -> int:
        """The variables that have the same known neighbours, x among them."""
        return sum(1 << y for y in members(self.near[x]) if self.near[y] == self.near[x])

    def guess(self, watcher: Watcher = UNWATCHED) -> None:
        """Find most of the edges cheaply."""
        rng = SeededRandom(0)
        exhausted = set[int]()  # neighbourhoods to which guessing added no more
        for x in progress.counted(self.near, len(self.near), "variables"):
            # Where guessing has failed for a peer, it is likely to fail for x, so x gets one try.
            failures = GUESSES - 1 if self.near[x] in exhausted else 0
            self.guess_at(x, rng, failures)
            exhausted.add(self.near[x])
            watcher.probed(x)

    def guess_at(self, x: int, rng: SeededRandom, failures: int = 0) -> None:
        while failures < min(GUESSES, self._engine.patience) and self.far_from(x):
            deadline.check()
            clause = self._engine.clause_through(x, self._far_first(x, rng), rng)
            gave_an_edge = self.add(mask_of(clause or ()))
            failures = 0 if gave_an_edge else failures + 1

    def finds_neighbour(self, x: int, rng: SeededRandom) -> bool:
        """Add an edge from x or a peer to a variable that is far from x, if there is one."""
        deadline.check()
        order = self._far_first(x, rng)
        peers = self.peers_of(x)
        sides = [members(peers), members(self.far_from(x))]
        delta = members(self.near[x] & ~peers)
        point = self._engine.counterexample(sides, delta)
        if point is None:
            return False
        clause = self._engine.clause_outside(point, order)
        gave_an_edge = self.add(mask_of(clause or ()))
        if not gave_an_edge:
            raise VerificationError("an engine contradicts itself, which is a bug")
        return True

    def complete(self) -> None:
        """Find every edge: each variable must split from all that are not its neighbours."""
        self.guess()
        settled = 0  # the variables whose edges are all known
        rng = SeededRandom(0)
        for x in progress.counted(self.near, len(self.near), "variables"):
            while not (settled >> x) & 1 and self.far_from(x):
                if not self.finds_neighbour(x, rng):
                    settled |= self.peers_of(x)

    def smallest_delta(self, watcher: Watcher = UNWATCHED, at_most: float = inf) -> int | None:
        """A smallest Δ under which the formula splits, if any of `at_most` variables does."""
        if len(self.decomposed(0)) > 1:
            return 0
        if at_most < 1:
            return None
        size = 1
        watcher.bounded(size)
        self.guess(watcher)
        # A smallest cut of a subgraph is no larger than one of the whole graph. So the first such
        # cut that splits the formula is a smallest Δ.
        while True:
            cut = smallest_cut(self.near, at_least=size)
            if cut is None:
                return None
            size = cut.bit_count()
            watcher.bounded(size)
            if size > at_most:
                return None
            if len(self.decomposed(cut)) > 1:
                return cut
            # The formula did not split, so the clauses just found must bridge the cut.
            if len(blocks_without(self.near, cut)) > 1:
                raise VerificationError("an engine contradicts itself, which is a bug")

    def equals_of(self, cut: int) -> Iterator[int]:
        """The cuts of the same size, the most even first; or this one, if they are hard to list."""
        if not cut or comb(len(self.near), cut.bit_count()) > _FEW_SETS:
            yield cut
            return
        # A cut of the subgraph can only prove less even than it seems, so the best is tested first.
        candidates = enumerate(cuts_of_size(self.near, cut.bit_count()))
        queue = sorted((self._largest_block(c), place, c) for place, c in candidates)
        while queue:
            expected, place, candidate = heappop(queue)
            if self._largest_block(candidate) == expected:
                self.decomposed(candidate)
            largest = self._largest_block(candidate)
            is_still_a_cut = largest + cut.bit_count() < len(self.near)
            if largest == expected:
                yield candidate
            elif is_still_a_cut:
                heappush(queue, (largest, place, candidate))

    def _largest_block(self, cut: int) -> int:
        """The size of the largest block that the cut leaves, as far as the known clauses show."""
        return max(map(int.bit_count, blocks_without(self.near, cut)))

    def _far_first(self, x: int, rng: SeededRandom) -> list[int]:
        return rng.shuffled(members(self.far_from(x))) + members(self.near[x])
