"""The finest partition of minimal terms, with a counter for each term and no matrix."""

from collections.abc import Iterable, Sequence, Set
from itertools import chain, product

from ..formula.sparse import Row, Subsets, minimal, occurrences
from ..support.errors import VerificationError
from ..support.seeded import SeededRandom
from .blocks import Blocks

FAILURES = 2  # guesses in a row that join nothing, after which the exact test takes over


class ListEngine:
    """No row may contain another."""

    def __init__(self, rows: Sequence[Row], delta: Set[int]) -> None:
        self._rows, self._delta, self._rows_with = rows, delta, occurrences(rows)
        self._blocks = Blocks(x for x in self._rows_with if x not in delta)
        self._rng = SeededRandom(len(rows))

    def finest(self, known: Iterable[Row]) -> Blocks:
        blocks, settled = self._blocks, set[int]()
        for clause in known:
            blocks.join(clause)
        while True:
            self._guess(settled)
            *others, _ = sorted(blocks.members.values(), key=len) or [[]]
            for block in (block for block in others if block[0] not in settled):
                if (point := self._counterexample(set(block))) is not None:
                    if not blocks.join(self._clause(chain(point, self._rows_with))):
                        raise VerificationError(
                            "the fast engine contradicts itself, which is a bug"
                        )
                    break
                settled.update(block)
            else:  # all the blocks but one split off, so that one does too
                return blocks

    def _guess(self, settled: Set[int]) -> None:
        failures = 0
        while failures < FAILURES and len(self._blocks.members) > 1:
            failures = 0 if self._blocks.join(self._clause(self._order(settled))) else failures + 1

    def _order(self, settled: Set[int]) -> Iterable[int]:
        """First the rest of a term for one variable of each block, to force it into the clause."""
        *others, largest = sorted(self._rng.shuffled(self._blocks.members.values()), key=len)
        true, wanted = dict[int, None](), dict[int, None]()
        for block in (largest, *others):
            x = self._rng.choice(block)
            row = self._rows[self._rng.choice(self._rows_with[x])]
            everywhere = len(self._rows_with[x]) == len(self._rows)
            if not (everywhere or x in true or x in settled) and wanted.keys().isdisjoint(row):
                wanted[x] = None
                true.update(dict.fromkeys(y for y in row if y != x))
        later = (x for x in chain(self._delta, largest, *others) if x not in wanted)
        return chain(true, later, wanted)

    def _clause(self, order: Iterable[int]) -> list[int]:
        """Make each variable true in turn, unless that completes a term. The rest are a clause."""
        lacking, clause = list(map(len, self._rows)), []
        for x in dict.fromkeys(order):
            if 1 in map(lacking.__getitem__, positions := self._rows_with.get(x, ())):
                clause.append(x)
            else:
                for position in positions:
                    lacking[position] -= 1
        return clause

    def _counterexample(self, block: Set[int]) -> Set[int] | None:
        """A false crossover of two terms, if the block does not split off (Proposition F)."""
        kept = block | self._delta
        own = minimal(
            tuple(filter(kept.__contains__, row)) for row in self._rows if not kept >= set(row)
        )
        rest = minimal(
            tuple(x for x in row if x not in block)
            for row in self._rows
            if not block.isdisjoint(row)
        )
        terms, subsets = set(self._rows), Subsets(self._rows)
        for s, t in product(self._rng.shuffled(own), self._rng.shuffled(rest)):
            if tuple(sorted(point := {*s, *t})) not in terms and not subsets.any_inside(point):
                return point
        return None
