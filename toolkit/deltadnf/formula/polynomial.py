"""Multilinear polynomials over GF(2), each as the set of its monomials."""

from collections import Counter
from collections.abc import Iterable, Sequence, Set
from math import prod

from ..support.errors import InputError
from .notation import is_plain, spelt
from .terms import AnyTerms, Terms

Polynomial = frozenset[frozenset[str]]


def summed(monomials: AnyTerms, what: str = "monomial") -> Polynomial:
    """The sum of the monomials, in which equal ones cancel in pairs."""
    times = Counter[frozenset[str]]()
    for number, names in enumerate(map(tuple, monomials), 1):
        if len(monomial := frozenset(names)) < len(names):
            raise InputError(f"{what} {number}: {squared(Counter(names).most_common(1)[0][0])}")
        times[monomial] += 1
    return frozenset(monomial for monomial in times if times[monomial] % 2)


def squared(name: str) -> str:
    return (
        f"{name!r} is multiplied by itself, and the polynomial must be multilinear; "
        "if x·x means x, write it once"
    )


def projections(whole: Polynomial, blocks: Iterable[Iterable[str]]) -> list[Polynomial]:
    """The only factors that these blocks can have. With no block, that is the constant itself."""
    return [frozenset(m & block for m in whole) for block in map(frozenset, blocks)] or [whole]


def is_product(whole: Polynomial, factors: Sequence[Polynomial]) -> bool:
    """Whether factors that share no variable multiply to `whole`. Nothing can cancel there."""
    if len(whole) != prod(map(len, factors)):
        return False
    owned = [frozenset[str]().union(*factor) for factor in factors]
    known = frozenset[str]().union(*owned)
    return all(
        m <= known and all(m & own in factor for own, factor in zip(owned, factors, strict=True))
        for m in whole
    )


def difference(whole: Polynomial, factors: Sequence[Polynomial]) -> frozenset[str]:
    """The variables to make 1, so that `whole` differs from a product that it is not.

    Multilinear polynomials that agree at x = 0 and at x = 1 are equal, so one of the two values
    keeps them apart. The product is never multiplied out, since it may be far larger than `whole`.
    """
    ones = set[str]()
    for x in sorted(set[str]().union(*whole, *(m for factor in factors for m in factor))):
        left, *right = (frozenset(m for m in p if x not in m) for p in (whole, *factors))
        if is_product(left, right):
            ones.add(x)
            left, *right = (summed(m - {x} for m in p) for p in (whole, *factors))
        whole, factors = left, right
    return frozenset(ones)


def value_at(polynomial: Polynomial, ones: Set[str]) -> bool:
    return sum(monomial <= ones for monomial in polynomial) % 2 == 1


def as_sum(monomials: Terms) -> str:
    """Text that reads back as this polynomial. The constant term comes last, as is usual."""
    products = (" * ".join(map(_spelt, m)) or "1" for m in sorted(monomials, key=lambda m: not m))
    return " + ".join(products) or "0"


def _spelt(name: str) -> str:
    """In a polynomial a bare number is a coefficient, and ~, - and ² are signs."""
    if is_plain(name.removeprefix("~")) and not (name.isascii() and name.isidentifier()):
        return f'"{name}"'
    return spelt(name)
