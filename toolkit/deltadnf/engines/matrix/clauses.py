"""Finding prime clauses, with one bit set of terms for each variable."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from operator import or_

from ...formula.rows import Rows, as_mask, columns, members, union
from ...support.seeded import SeededRandom


class ClauseFinder:
    """The prime clauses of the DNF that has these rows."""

    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        self.variables = members(union(rows))
        self._all_terms = (1 << len(rows)) - 1
        self._terms_with = columns(rows, self.variables)

    def in_every_term(self, x: int) -> bool:
        return self._terms_with[x] == self._all_terms

    def clause_outside(self, point: int, keep_order: Iterable[int]) -> int | None:
        """A prime clause that is false at the point, or None if the DNF is true there.

        `keep_order` lists all the variables, from the one most wanted in the clause to the least.
        """
        inside = set(members(point))
        return self._shrunk([x for x in keep_order if x not in inside])

    def clause_through(self, x: int, keep_order: Iterable[int], rng: SeededRandom) -> int | None:
        """A prime clause that holds x, or None if the term that was tried does not need x."""
        terms, start = self._terms_with[x], rng.below(len(self.rows))
        onwards = terms >> start << start or terms
        term = as_mask(self.rows[(onwards & -onwards).bit_length() - 1])
        return self.clause_outside(term & ~(1 << x), keep_order)

    def _shrunk(self, false: Sequence[int]) -> int | None:
        met_by_first = [0, *accumulate(map(self._terms_with.__getitem__, false), or_)]
        if met_by_first.pop() != self._all_terms:
            return None
        clause = met = 0
        for x in reversed(false):
            if met_by_first.pop() | met != self._all_terms:
                clause |= 1 << x
                met |= self._terms_with[x]
        return clause
