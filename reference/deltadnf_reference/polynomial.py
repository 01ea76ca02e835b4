"""Polynomials over GF(2) (Section 3), and the map P from DNFs to them (Section 4)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from .dnf import DNF, Variables

# Variables in sorted order, each as often as its exponent says: x²y is ("x", "x", "y").
# Erratum 2: the ring is GF(2)[X], where x·x is not x.
Monomial = tuple[str, ...]


@dataclass(frozen=True)
class Polynomial:
    """An element of GF(2)[X], as the set of its monomials."""

    monomials: frozenset[Monomial]

    @staticmethod
    def sum(monomials: Iterable[Iterable[str]]) -> Polynomial:
        """The sum of the given monomials, in which equal ones cancel in pairs."""
        coefficient = Counter(tuple(sorted(m)) for m in monomials)
        return Polynomial(frozenset(m for m in coefficient if coefficient[m] % 2 == 1))

    @property
    def variables(self) -> Variables:
        """vars(F)."""
        return frozenset(x for m in self.monomials for x in m)

    def __mul__(self, other: Polynomial) -> Polynomial:
        """The formal product."""
        return Polynomial.sum(m + n for m in self.monomials for n in other.monomials)

    def derivative(self, x: str) -> Polynomial:
        """∂F/∂x, the formal derivative: xᵏ·m becomes k copies of xᵏ⁻¹·m."""
        return Polynomial.sum(
            m[:i] + m[i + 1 :] for m in self.monomials for i, y in enumerate(m) if y == x
        )

    def at(self, x: str, a: Literal[0, 1]) -> Polynomial:
        """F with the value a substituted for x."""
        if a == 0:
            return Polynomial.sum(m for m in self.monomials if x not in m)
        return Polynomial.sum(tuple(y for y in m if y != x) for m in self.monomials)

    def project(self, V: Variables) -> Polynomial:
        """F|V. Monomials that become equal are kept once; they do not cancel."""
        return Polynomial(frozenset(tuple(x for x in m if x in V) for m in self.monomials))


ZERO = Polynomial(frozenset())
ONE = Polynomial.sum([[]])


def P(phi: DNF) -> Polynomial:
    """P(φ): read ∧ as · and ∨ as +."""
    return Polynomial.sum(phi.terms)
