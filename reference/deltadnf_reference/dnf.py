"""Positive DNFs and the operations on them (Sections 2 and 5)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

Variables = frozenset[str]
Term = frozenset[str]
Partition = frozenset[Variables]


@dataclass(frozen=True)
class Assignment:
    """A consistent set of literals: the variables that it makes true, and those it makes false."""

    true: Variables
    false: Variables

    def __post_init__(self) -> None:
        if self.true & self.false:
            raise ValueError("an assignment cannot hold both a variable and its negation")


@dataclass(frozen=True)
class DNF:
    """A positive DNF as a set of terms. The empty term is 1; having no term is 0."""

    terms: frozenset[Term]

    @staticmethod
    def of(terms: Iterable[Iterable[str]]) -> DNF:
        """The disjunction of the given terms."""
        return DNF(frozenset(frozenset(t) for t in terms))

    @property
    def variables(self) -> Variables:
        """vars(φ)."""
        return frozenset(x for t in self.terms for x in t)

    def substitute(self, X: Assignment) -> DNF:
        """φ[X]. Where X falsifies every term the paper leaves it undefined, and this gives 0."""
        if any(t <= X.true for t in self.terms):
            return ONE
        return DNF.of(t - X.true for t in self.terms if not t & X.false)

    def under(self, X: Variables, delta: Variables) -> DNF:
        """φ⟨X⟩: the variables of X are made true, and the rest of Δ false."""
        return self.substitute(Assignment(true=X, false=delta - X))

    def project(self, V: Variables) -> DNF:
        """φ|V, the projection of φ onto V."""
        if any(not t & V for t in self.terms):
            return ONE
        return DNF.of(t & V for t in self.terms)


ONE = DNF.of([[]])


def delta_atom(t: Term, delta: Variables) -> Variables:
    """The Δ-atom that the term t gives (Definition 4)."""
    return t & delta
