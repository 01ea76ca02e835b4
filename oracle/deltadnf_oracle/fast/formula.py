"""A positive DNF, and all that can be learnt of it by evaluation, with no solver."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from functools import cached_property

from .points import Points, Terms, points_of

Sets = Iterable[Iterable[str]]

_TERMS_TRIED_FIRST = 1000  # the shortest; they often show every variable to be essential


class Formula:
    """A list of terms, kept as it was given: a term, or a name in a term, may be there twice."""

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.variables = frozenset[str]().union(*terms)

    @cached_property
    def points(self) -> Points[int] | Points[set[int]]:
        """The terms as points. φ implies a monotone function just when that is true at them all."""
        return points_of(self.terms, len(self.variables))

    def value(self, true: Set[str]) -> bool:
        """φ's value when just these variables are true."""
        return any(map(frozenset(true).issuperset, self.terms))

    def prime_among(self, clauses: Iterable[frozenset[str]]) -> Iterator[frozenset[str]]:
        """The clauses that meet every term, and in which each member alone meets some term."""
        return (clause for clause in clauses if self.points.is_minimal_cover(clause))

    def prime_clause_within(self, clause: Set[str]) -> frozenset[str]:
        """A prime clause inside a set of variables that meets every term."""
        # Each term is cut down to its members that are still kept, and filed under each of them.
        cut_terms_with = defaultdict[str, list[set[str]]](list)
        kept = set(clause)
        for cut_term in map(kept.intersection, self.terms):
            for x in cut_term:
                cut_terms_with[x].append(cut_term)
        for x in sorted(clause, reverse=True):
            is_alone_in_a_term = 1 in map(len, cut_terms_with[x])
            if not is_alone_in_a_term:
                kept.remove(x)
                for cut_term in cut_terms_with[x]:
                    cut_term.remove(x)
        return frozenset(kept)

    def projection(self, names: Set[str]) -> Formula:
        """φ with every other variable made true."""
        cut_terms = {tuple(sorted(x for x in term if x in names)) for term in self.terms}
        return Formula(sorted(cut_terms))

    def minimal_among(self, terms: Terms) -> Terms:
        """Those of some terms of φ that contain no other term of φ."""
        return points_of(terms, len(self.variables)).containing_just_one(self.terms)

    def essential_among(self, names: Set[str]) -> Set[str]:
        """Those of the names that are in a minimal term."""
        doubtful = set(names)
        shortest_first = sorted(self.terms, key=len)
        for terms in (shortest_first[:_TERMS_TRIED_FIRST], shortest_first):
            with_a_doubtful_name = [term for term in terms if not doubtful.isdisjoint(term)]
            if with_a_doubtful_name:
                doubtful.difference_update(*self.minimal_among(with_a_doubtful_name))
        return names - doubtful

    def twins_among(self, pairs: Sequence[tuple[str, str]]) -> list[tuple[str, str]]:
        """The pairs that are in just the same minimal terms."""
        # A pair that is in the same terms is in the same minimal ones, which are costly to find.
        if all(self._are_in_the_same_terms(x, y) for x, y in pairs):
            return list(pairs)
        minimal = Formula(self.minimal_among(self.terms))
        return [(x, y) for x, y in pairs if minimal._are_in_the_same_terms(x, y)]

    def _are_in_the_same_terms(self, x: str, y: str) -> bool:
        return self.points.true_at[x] == self.points.true_at[y]
