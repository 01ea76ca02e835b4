"""Multilinear polynomials over GF(2), each as the set of its monomials."""

from collections import Counter
from collections.abc import Collection, Iterable, Set

from ..support.errors import InputError
from .notation import is_plain, spelt
from .terms import AnyTerms, Names, Terms

Polynomial = frozenset[Names]


def summed(monomials: AnyTerms) -> Polynomial:
    """The sum of the monomials, each sorted, in which equal ones cancel in pairs."""
    times = Counter(map(tuple, map(sorted, monomials)))
    return frozenset(monomial for monomial, count in times.items() if count % 2)


def projection(whole: Polynomial, block: Set[str]) -> Polynomial:
    """The only factor that the block can have."""
    return frozenset(tuple(filter(block.__contains__, monomial)) for monomial in whole)


def refuse_squares(monomials: Iterable[Collection[str]], what: str) -> None:
    for number, names in enumerate(monomials, 1):
        if len(set(names)) < len(names):
            [(commonest, _)] = Counter(names).most_common(1)
            raise InputError(f"{what} {number}: {squared(commonest)}")


def squared(name: str) -> str:
    """The message for a monomial that has the name twice."""
    return (
        f"{name!r} is multiplied by itself, and the polynomial must be multilinear; "
        "if x·x means x, write it once"
    )


def as_sum(monomials: Terms) -> str:
    """Text that reads back as this polynomial. The constant term comes last, as is usual."""
    constant_last = sorted(monomials, key=lambda monomial: len(monomial) == 0)
    products = (" * ".join(map(_spelt, monomial)) or "1" for monomial in constant_last)
    return " + ".join(products) or "0"


def _spelt(name: str) -> str:
    """More names need quotes here: a bare number is a coefficient, and ~, - and ² are signs."""
    is_identifier = name.isascii() and name.isidentifier()
    if is_plain(name.removeprefix("~")) and not is_identifier:
        return f'"{name}"'
    return spelt(name)
