"""A positive CNF, which is what a list of terms becomes when AND and OR are exchanged.

So a split of a list by OR is a split of such a CNF by AND. All its prime clauses are among those
that are written, and nothing about it needs a search.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Set
from functools import cached_property

from .formula import Formula
from .points import Terms, points_of


class Clauses:
    """A list of clauses, kept as it was given. It is true when each has a true variable."""

    def __init__(self, clauses: Terms) -> None:
        self.clauses = clauses
        self.variables = frozenset[str]().union(*clauses)

    def value(self, true: Set[str]) -> bool:
        """φ's value when just these variables are true."""
        return not any(map(frozenset(true).isdisjoint, self.clauses))

    def prime_among(self, clauses: Iterable[frozenset[str]]) -> Iterator[frozenset[str]]:
        """Those that are among φ's own clauses, and contain no other."""
        asked = [clause for clause in clauses if clause <= self.variables]
        own = [clause for clause in asked if tuple(sorted(clause)) in self.distinct]
        # Which sets contain which is the same question for clauses as for terms.
        longest = max(map(len, own), default=0)
        short = Formula([clause for clause in self.distinct if len(clause) <= longest])
        minimal = set(map(frozenset, short.minimal_among(own)))
        return (clause for clause in asked if clause in minimal)

    def prime_clause_within(self, clause: Set[str]) -> frozenset[str]:
        """A prime clause inside a set of variables without which φ is false: a shortest there."""
        inside = filter(frozenset(clause).issuperset, self.distinct)
        return frozenset(min(inside, key=lambda own: (len(own), own)))

    def projection(self, names: Set[str]) -> Clauses:
        """φ with every other variable made true, which satisfies each clause that has one."""
        return Clauses(list(filter(frozenset(names).issuperset, self.clauses)))

    def essential_among(self, names: Set[str]) -> Set[str]:
        """Those of the names that are in a prime clause, which is a minimal term of the dual."""
        return Formula(self.clauses).essential_among(names)

    @cached_property
    def distinct(self) -> set[tuple[str, ...]]:
        """Each clause once, as a sorted tuple, which takes far less room than a set."""
        return {tuple(sorted(set(clause))) for clause in self.clauses}


def point_between(
    premises: Collection[Clauses], conclusions: Collection[Clauses]
) -> frozenset[str] | None:
    """A point at which all the premises are true and some conclusion is false, if there is one.

    The premises imply a clause just when it contains one of theirs. If it contains none, they are
    true where just its variables are false.
    """
    variables = frozenset[str]().union(*(f.variables for f in [*premises, *conclusions]))
    given = set[tuple[str, ...]]().union(*(f.distinct for f in premises))
    doubtful = [clause for f in conclusions for clause in f.distinct - given]
    if not doubtful:
        return None
    # Read as terms, the given clauses are false at just those sets that contain none of them.
    not_implied = points_of(doubtful, len(variables)).false_ones(list(given))
    return variables.difference(min(map(sorted, not_implied))) if not_implied else None
