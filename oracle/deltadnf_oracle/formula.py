"""A positive DNF, and all that can be learnt of it by evaluation, with no solver."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence, Set
from functools import cached_property
from itertools import groupby, product

from .index import Bits, Positions, Terms, index_of, is_sparse

Sets = Iterable[Iterable[str]]
Term = tuple[str, ...]

_QUICK_TO_REDUCE = 50_000  # terms


class Formula:
    """A list of terms, kept as it was given: a term, or a name in a term, may be there twice."""

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.variables = frozenset[str]().union(*terms)

    @cached_property
    def _index(self) -> Bits | Positions:
        return index_of(self.terms, self.variables)

    def value(self, true: Set[str]) -> bool:
        """φ's value when just these variables are true."""
        return any(map(set(true).issuperset, self.terms))

    def is_prime_clause(self, clause: Set[str]) -> bool:
        """Whether the clause meets every term, and each member has a term that only it meets."""
        return clause <= self.variables and self._index.is_prime_clause(clause)

    def are_twins(self, x: str, y: str) -> bool:
        """Whether the two are in just the same terms, and in some."""
        return {x, y} <= self.variables and self._index.are_twins(x, y)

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

    def implies(self, other: Formula) -> bool:
        """Whether each term of φ contains a term of the other formula."""
        return not other._irredundant(_distinct(self.terms) - _distinct(other.terms))

    def is_product_of(self, factors: Sequence[Formula]) -> bool:
        """Whether φ is equivalent to the conjunction of the factors, by multiplying them out."""
        choices = product(*(factor.terms for factor in factors))
        products = Formula([set[str]().union(*choice) for choice in choices])
        return all(map(self.implies, factors)) and products.implies(self)

    def reduced(self) -> Formula:
        """The same function, without redundant terms unless it would take long to find them."""
        if len(self.terms) > _QUICK_TO_REDUCE and not is_sparse(self.terms, len(self.variables)):
            return self
        return Formula(sorted(self._irredundant(_distinct(self.terms))))

    def _irredundant(self, terms: Set[Term]) -> set[Term]:
        """Those of the terms that hold no shorter term of φ."""
        shortest = min(map(len, map(set, self.terms)), default=0)
        longer = sorted((term for term in terms if len(term) > shortest), key=len)
        if not longer:
            return set(terms)
        sizes = list(map(len, longer))
        bounded = ((term, bisect_right(sizes, len(term))) for term in map(set, self.terms))
        redundant = index_of(longer, set[str]().union(*longer)).supersets(bounded)
        return set(terms).difference(map(longer.__getitem__, redundant))

    def projections(self, blocks: Sequence[Set[str]], delta: frozenset[str]) -> list[Formula]:
        """For each block, φ with every variable outside it and Δ made true. It takes one pass."""
        place = {x: i for i, block in enumerate(blocks) for x in block}
        terms_with_atom = Counter[Term]()
        pieces: list[list[tuple[Term, Term]]] = [[] for _ in blocks]
        for term in _distinct(self.terms):
            terms_with_atom[atom := tuple(x for x in term if x in delta)] += 1
            own = sorted((x for x in term if x not in delta), key=place.__getitem__)
            for i, names in groupby(own, key=place.__getitem__):
                pieces[i].append((atom, tuple(names)))
        projections = []
        for some in pieces:  # a term that misses the block leaves just its Δ-atom
            meeting = Counter(atom for atom, _ in some)
            atoms = [atom for atom, count in terms_with_atom.items() if meeting[atom] < count]
            projections.append(Formula([*atoms, *(a + names for a, names in set(some))]).reduced())
        return projections

    def essential_among(self, doubtful: Set[str]) -> set[str]:
        """Those of these variables that occur in a minimal term. The shortest are tried first."""
        terms = sorted((t for t in self.terms if not doubtful.isdisjoint(t)), key=len, reverse=True)
        shortest = {x: i for i, term in enumerate(terms) for x in term if x in doubtful}
        essential = set[str]()
        for some in ([terms[i] for i in set(shortest.values())], terms):
            if left := doubtful - essential:
                essential.update(
                    *self._irredundant(_distinct(t for t in some if not left.isdisjoint(t)))
                )
        return essential & doubtful


def _distinct(terms: Sets) -> set[Term]:
    return {tuple(sorted(set(term))) for term in terms}
