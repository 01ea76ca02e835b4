"""Algebraic division of a set of minimal terms, each a bit mask."""

from collections import defaultdict
from collections.abc import Iterable, Set
from dataclasses import dataclass
from functools import reduce
from operator import and_, or_

from ...formula.rows import members

Cover = frozenset[int]


@dataclass(frozen=True)
class Division:
    """The OR of some products, each of a divisor and a quotient, and of the remainder."""

    products: list[tuple[Cover, Cover]]
    remainder: Cover


class Divider:
    """Divides one cover by variables of the caller's choice.

    `recurring` has the variables that are in several terms of the cover, the commonest first.
    """

    def __init__(self, cover: Cover) -> None:
        self._cover = cover
        self._terms_with = defaultdict[int, list[int]](list)
        for term in cover:
            for x in members(term):
                self._terms_with[x].append(term)
        recurring = (x for x in self._terms_with if self._count(x) > 1)
        self.recurring = sorted(recurring, key=lambda x: (-self._count(x), x))

    def commonest(self) -> list[int]:
        """The variables that tie for the most terms."""
        most = self._count(self.recurring[0])
        return [x for x in self.recurring if self._count(x) == most]

    def by(self, variables: Iterable[int]) -> Division:
        """Divide by each of the variables in turn, unless an earlier one took some of its terms."""
        products = []
        left = set(self._cover)
        for x in variables:
            if left.issuperset(self._terms_with[x]):
                divisor, quotient = self._product_through(x, left)
                products.append((divisor, quotient))
                left -= {d | q for d in divisor for q in quotient}
        return Division(products, frozenset(left))

    def _product_through(self, x: int, left: Set[int]) -> tuple[Cover, Cover]:
        """A divisor and a quotient whose product is within `left` and has every term with x."""
        common = reduce(and_, self._terms_with[x])
        quotient = frozenset(term & ~common for term in self._terms_with[x])
        # Other terms may be multiples of the same quotient; the divisor takes them all.
        # The cover has each term of the divisor times `first`, so it is enough to look at the
        # terms with the rarest variable of `first`.
        used = reduce(or_, quotient)
        first = min(quotient)
        rarest = min(members(first), key=self._count)
        options = (term & ~first for term in self._terms_with[rarest] if (term & used) == first)
        divisor = frozenset(d for d in options if all((d | q) in left for q in quotient))
        return divisor, quotient

    def _count(self, x: int) -> int:
        return len(self._terms_with[x])
