"""A positive DNF, and all that can be learnt of it by evaluation, with no solver."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from functools import cached_property

from .points import Points, Terms, points_of

Sets = Iterable[Iterable[str]]

_TERMS_TRIED_FIRST = 1000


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
        kept, meetings = set(clause), defaultdict[str, list[set[str]]](list)
        for meeting in map(kept.intersection, self.terms):
            for x in meeting:
                meetings[x].append(meeting)
        for x in sorted(clause, reverse=True):
            if 1 not in map(len, meetings[x]):
                kept.remove(x)
                for meeting in meetings[x]:
                    meeting.remove(x)
        return frozenset(kept)

    def projection(self, names: Set[str]) -> Formula:
        """φ with every other variable made true."""
        return Formula(sorted({tuple(sorted(x for x in t if x in names)) for t in self.terms}))

    def minimal_among(self, terms: Terms) -> Terms:
        """Those of some terms of φ that contain no other term of φ."""
        return points_of(terms, len(self.variables)).containing_just_one(self.terms)

    def essential_among(self, names: Set[str]) -> Set[str]:
        """Those of the names that are in a minimal term. A few short terms often show them all."""
        doubtful, by_length = set(names), sorted(self.terms, key=len)
        for terms in (by_length[:_TERMS_TRIED_FIRST], by_length):
            if telling := [term for term in terms if not doubtful.isdisjoint(term)]:
                doubtful.difference_update(*self.minimal_among(telling))
        return names - doubtful

    def twins_among(self, pairs: Sequence[tuple[str, str]]) -> list[tuple[str, str]]:
        """The pairs that are in the same minimal terms. Those are found only if it matters."""
        phi = self
        if any(self.points.true_at[x] != self.points.true_at[y] for x, y in pairs):
            phi = Formula(self.minimal_among(self.terms))
        return [(x, y) for x, y in pairs if phi.points.true_at[x] == phi.points.true_at[y]]
