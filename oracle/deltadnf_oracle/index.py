"""For each variable, the terms that hold it: as the bits of an integer, or as a set of positions.

Both answer the same questions. Bits are far quicker, but take room for every term and variable.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence, Set
from functools import reduce
from itertools import chain, compress, count
from operator import and_

Terms = Sequence[Collection[str]]
Bounded = Iterable[tuple[Set[str], int]]

_BITS_FOR_EACH_LITERAL = 1000  # beyond this, sets take less room


def is_sparse(terms: Terms, variables: int) -> bool:
    return len(terms) * variables > _BITS_FOR_EACH_LITERAL * sum(map(len, terms))


def index_of(terms: Terms, variables: Set[str]) -> "Bits | Positions":
    return (Positions if is_sparse(terms, len(variables)) else Bits)(terms)


class Bits:
    def __init__(self, terms: Terms) -> None:
        self._all = (1 << len(terms)) - 1
        rows = defaultdict[str, bytearray](lambda: bytearray(len(terms) // 8 + 1))
        for position, term in enumerate(terms):
            byte, bit = position // 8, 1 << position % 8
            for x in term:
                rows[x][byte] |= bit
        self._with = {x: int.from_bytes(row, "little") for x, row in rows.items()}

    def are_twins(self, x: str, y: str) -> bool:
        return self._with[x] == self._with[y]

    def is_prime_clause(self, clause: Set[str]) -> bool:
        """Whether the clause meets every term, and each member has a term that only it meets."""
        met = met_twice = 0
        for x in clause:
            met_twice |= met & self._with[x]
            met |= self._with[x]
        met_once = met ^ met_twice
        return met == self._all and all(self._with[x] & met_once for x in clause)

    def supersets(self, others: Bounded) -> Iterable[int]:
        """The positions of the terms that contain one of the others, from its bound on."""
        found = 0
        for other, bound in others:
            if self._with.keys() >= other:
                found |= (
                    reduce(and_, map(self._with.__getitem__, other), self._all) >> bound << bound
                )
        return compress(count(), map(int, reversed(f"{found:b}")))


class Positions:
    def __init__(self, terms: Terms) -> None:
        self._all, self._with = range(len(terms)), defaultdict[str, set[int]](set)
        for position, term in enumerate(terms):
            for x in term:
                self._with[x].add(position)

    def are_twins(self, x: str, y: str) -> bool:
        return self._with[x] == self._with[y]

    def is_prime_clause(self, clause: Set[str]) -> bool:
        times_met = Counter(chain.from_iterable(map(self._with.__getitem__, clause)))
        return len(times_met) == len(self._all) and all(
            1 in map(times_met.__getitem__, self._with[x]) for x in clause
        )

    def supersets(self, others: Bounded) -> Iterable[int]:
        for other, bound in others:
            holding = sorted(map(self._with.__getitem__, other), key=len) or [set(self._all)]
            yield from filter(bound.__le__, set.intersection(*holding))
