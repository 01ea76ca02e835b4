"""Multiplying a nested expression out, absorbing as it goes and losing no variable."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from math import prod
from operator import or_

from .case import Options, with_all_variables
from .expression import Expression, Operator, fold, names_in
from .rows import Packed, as_masks, as_rows, distinct, words_for
from .subsets import minimal
from .terms import Names

_FACTORS_TRIED = 200


@dataclass(frozen=True)
class _Sum:
    terms: list[int]
    variables: int
    reduced: bool  # known to have no redundant term
    generated: int = 0  # how many of the terms came from multiplying sums


def expanded(expression: Expression, options: Options) -> Sequence[Names]:
    """The terms of the expression. One that is written as a DNF keeps its redundant terms."""
    names = tuple(sorted(names_in(expression)))
    bit = {name: 1 << i for i, name in enumerate(names)}
    expander = _Expander(words_for(len(names)), options)
    result = fold(expression, lambda name: _Sum([bit[name]], bit[name], True), expander.node)
    rows = distinct(as_rows(result.terms, expander.words))
    return with_all_variables(names, Packed(names, rows).terms(rows))


class _Expander:
    def __init__(self, words: int, options: Options) -> None:
        self.words, self._options = words, options
        self._generated = 0  # in all the sums that are held now

    def node(self, operator: Operator, operands: list[_Sum]) -> _Sum:
        variables = reduce(or_, (operand.variables for operand in operands), 0)
        if operator == "or":
            terms = [term for operand in operands for term in operand.terms]
            disjoint = sum(o.variables.bit_count() for o in operands) == variables.bit_count()
            reduced = disjoint and 0 not in terms and all(o.reduced for o in operands)
            return _Sum(terms, variables, reduced, sum(o.generated for o in operands))
        if all(len(operand.terms) == 1 for operand in operands):
            return _Sum([reduce(or_, (o.terms[0] for o in operands), 0)], variables, True)
        self._generated -= sum(operand.generated for operand in operands)
        operands = list(map(self._absorbed, operands))
        self._options.check_expansion(_fewest_terms(operands))
        factors = self._without_shared_variables(operands)
        self._check(factors)
        terms = [0]
        for factor in sorted(factors, key=lambda factor: len(factor.terms)):
            terms = [s | t for s in terms for t in factor.terms]
        self._generated += len(terms)
        return _Sum(terms, variables, True, len(terms))

    def _without_shared_variables(self, operands: list[_Sum]) -> list[_Sum]:
        """Multiply the factors that overlap. In the product of the rest nothing is absorbed."""
        factors: list[_Sum] = []
        seen = 0
        for operand in operands:
            current = operand
            if operand.variables & seen:
                overlapping = [f for f in factors if f.variables & operand.variables]
                factors = [f for f in factors if not f.variables & operand.variables]
                for other in overlapping:
                    self._check([current, other])
                    terms = [s | t for s in current.terms for t in other.terms]
                    current = self._absorbed(
                        _Sum(terms, current.variables | other.variables, False)
                    )
            factors.append(current)
            seen |= operand.variables
        return factors

    def _absorbed(self, value: _Sum) -> _Sum:
        if value.reduced:
            return value
        rows = minimal(distinct(as_rows(value.terms, self.words)))
        return _Sum(as_masks(rows), value.variables, True)

    def _check(self, factors: list[_Sum]) -> None:
        if terms := prod(len(factor.terms) for factor in factors):
            length = sum(sum(map(int.bit_count, f.terms)) // len(f.terms) for f in factors)
            self._options.check_expansion(self._generated + terms, terms * length)


def _fewest_terms(factors: list[_Sum]) -> int:
    """A lower bound on the minimal terms of a product, so that a huge one is refused at once.

    Some factors with no variable in common are chosen, such that making all other variables true
    makes all other factors true. What is left is their product, and has no more terms than before.
    """
    if not all(factor.terms for factor in factors):
        return 0
    bound, chosen, others = 1, 0, factors
    for factor in factors[:_FACTORS_TRIED]:
        if len(factor.terms) > 1 and not factor.variables & chosen:
            wider, rest = chosen | factor.variables, [f for f in others if f is not factor]
            if all(any(not term & wider for term in other.terms) for other in rest):
                bound, chosen, others = bound * len(factor.terms), wider, rest
    return bound
