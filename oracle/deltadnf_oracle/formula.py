"""A positive DNF, and all that can be learnt of it by evaluation, with no solver."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from functools import cached_property, reduce
from itertools import product
from operator import and_, or_

Sets = Iterable[Iterable[str]]


class Formula:
    """A set of terms. A set of positions in `terms` is held as the bits of an integer."""

    def __init__(self, terms: Sets) -> None:
        distinct = dict.fromkeys(tuple(sorted(set(term))) for term in terms)
        self.terms = sorted(sorted(distinct), key=len)
        self.variables = frozenset[str]().union(*self.terms)
        self._all_terms = (1 << len(self.terms)) - 1

    @cached_property
    def _terms_with(self) -> dict[str, int]:
        size = len(self.terms) // 8 + 1
        rows = defaultdict[str, bytearray](lambda: bytearray(size))
        for position, term in enumerate(self.terms):
            byte, bit = position // 8, 1 << position % 8
            for x in term:
                rows[x][byte] |= bit
        return {x: int.from_bytes(row, "little") for x, row in rows.items()}

    def _terms_met_by(self, names: Iterable[str]) -> int:
        return reduce(or_, (self._terms_with[x] for x in names), 0)

    def _terms_containing(self, names: Iterable[str]) -> int:
        return reduce(and_, (self._terms_with[x] for x in names), self._all_terms)

    def _first(self, positions: int) -> tuple[str, ...]:
        """The first of these terms, which is one of the shortest."""
        return self.terms[(positions & -positions).bit_length() - 1]

    def value(self, true: Set[str]) -> bool:
        """φ's value when just these variables are true."""
        return self._terms_met_by(self.variables - true) != self._all_terms

    def implies(self, other: Formula) -> bool:
        """Whether each term of φ contains a term of the other formula."""
        left = self._all_terms
        for term in other.terms:
            if self.variables.issuperset(term):
                left &= ~self._terms_containing(term)
        return left == 0

    def is_product_of(self, factors: Sequence[Formula]) -> bool:
        """Whether φ is equivalent to the conjunction of the factors, by multiplying them out."""
        choices = product(*(factor.terms for factor in factors))
        products = {tuple(sorted(set[str]().union(*choice))) for choice in choices}
        return all(map(self.implies, factors)) and Formula(products - set(self.terms)).implies(self)

    def is_prime_clause(self, clause: Set[str]) -> bool:
        """Whether the clause meets every term, and each member has a term that only it meets."""
        if not clause <= self.variables:
            return False
        met = met_twice = 0
        for x in clause:
            met_twice |= met & self._terms_with[x]
            met |= self._terms_with[x]
        met_once = met & ~met_twice
        return met == self._all_terms and all(self._terms_with[x] & met_once for x in clause)

    def prime_clause_within(self, clause: Set[str]) -> frozenset[str]:
        """A prime clause inside a set of variables that meets every term."""
        undecided = sorted(clause)
        met_by_first = [0]  # met_by_first[i]: the terms that undecided[:i] meets
        for x in undecided:
            met_by_first.append(met_by_first[-1] | self._terms_with[x])
        kept, met_by_kept = set[str](), 0
        while undecided:
            x = undecided.pop()
            if met_by_first[len(undecided)] | met_by_kept != self._all_terms:
                kept.add(x)
                met_by_kept |= self._terms_with[x]
        return frozenset(kept)

    def projection(self, names: frozenset[str]) -> Formula:
        """φ with every other variable made true, without redundant terms."""
        return Formula(Formula({names.intersection(term) for term in self.terms})._minimal_terms())

    def _minimal_terms(self) -> Iterable[tuple[str, ...]]:
        # Terms are in order of length, so the first one that is left is always minimal.
        left = self._all_terms
        while left:
            term = self._first(left)
            yield term
            left &= ~self._terms_containing(term)

    def inessential(self, known_essential: Set[str]) -> frozenset[str]:
        """The variables that occur in no minimal term, given some that are known to."""
        essential = set(known_essential)
        not_redundant_so_far = self._all_terms
        for x in sorted(self.variables):
            while x not in essential and (left := not_redundant_so_far & self._terms_with[x]):
                outside = self.variables.difference(self._first(left))
                minimal = self._first(self._all_terms & ~self._terms_met_by(outside))
                essential.update(minimal)
                not_redundant_so_far &= ~self._terms_containing(minimal)
        return self.variables - essential
