"""Multiplying a circuit out, absorbing as it goes."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import reduce
from math import prod
from operator import or_

from ..support.errors import InputError
from . import subsets
from .circuit import Circuit, Gate, position, with_negations_pushed_down
from .coalitions import count_exceeds, minimal_winning
from .rows import Packed, as_masks, as_rows, distinct, words_for
from .terms import Terms
from .thresholds import diagram

_FACTORS_TRIED = 200
_LITERALS_PER_TERM = 50
# On the way to a low limit, a step may make more terms, and keep more once they are absorbed.
_MADE, _KEPT, _MOST_SLACK = 20, 3, 1_000_000


class TooManyTerms(InputError):
    def __init__(self, limit: int) -> None:
        super().__init__(
            f"written out as a DNF this passes the limit of {limit:,} terms "
            f"({_LITERALS_PER_TERM * limit:,} literals); --max-terms raises it"
        )


class AlwaysFalse(InputError):
    """The formula has variables, but no term that could hold them."""


@dataclass(frozen=True)
class _Sum:
    terms: list[int]
    variables: int
    reduced: bool  # known to have no redundant term


def expanded(circuit: Circuit, limit: int, minimal: bool = True) -> Terms:
    """The terms of a monotone circuit. Unless `minimal`, the top OR keeps its redundant ones."""
    circuit = with_negations_pushed_down(circuit)
    n, has_negation = len(circuit.names), circuit.has_negation
    expander = _Expander(words_for(2 * n if has_negation else n), limit)
    sums, uses = dict[int, _Sum](), circuit.uses()

    def taken(i: int) -> _Sum:
        if position(i) < n:  # bit n + x stands for the negation of x
            bit = 1 << (i if i >= 0 else n + ~i)
            return _Sum([bit], bit, True)
        uses[i] -= 1
        return sums[i] if uses[i] else sums.pop(i)

    for i, gate in circuit.numbered_gates():
        result = expander.gate(gate, list(map(taken, gate.inputs)))
        sums[i] = expander.absorbed(result) if uses[i] > 1 else result
    if has_negation:  # a monotone function needs none of the negations in a consistent term
        result = _Sum([t & (1 << n) - 1 for t in result.terms if not t & t >> n], 0, False)
    terms = (expander.absorbed(result) if minimal or has_negation else result).terms
    rows = distinct(as_rows(terms, expander.words))
    if len(rows) > limit:
        raise TooManyTerms(limit)
    return tuple(sorted(Packed(circuit.names, rows).terms(rows)))


def with_all_variables(names: Collection[str], terms: Terms) -> Terms:
    """The terms, and one redundant term more if that is needed for every name to occur."""
    lost = set(names).difference(*terms)
    if not lost:
        return terms
    if not terms:
        raise AlwaysFalse(f"this is constantly false, and no term can hold {min(lost)!r}")
    return (*terms, tuple(sorted(lost.union(terms[0]))))


class _Expander:
    def __init__(self, words: int, limit: int) -> None:
        self.words, self._limit = words, limit
        self._most_made, self._most_kept = (
            max(limit, min(times * max(limit, 100), _MOST_SLACK)) for times in (_MADE, _KEPT)
        )

    def gate(self, gate: Gate, operands: list[_Sum]) -> _Sum:
        if gate.operator is None:
            return self._threshold(gate, operands)
        return self._any_of(operands) if gate.operator == "or" else self._all_of(operands)

    def absorbed(self, value: _Sum) -> _Sum:
        if not value.reduced:
            rows = subsets.minimal(distinct(as_rows(value.terms, self.words)))
            value = _Sum(as_masks(rows), value.variables, True)
        if len(value.terms) > self._most_kept:
            raise TooManyTerms(self._limit)
        return value

    def _any_of(self, operands: list[_Sum]) -> _Sum:
        self._check(sum(len(operand.terms) for operand in operands))
        terms = [term for operand in operands for term in operand.terms]
        reduced = _are_disjoint(operands) and 0 not in terms and all(o.reduced for o in operands)
        return _Sum(terms, _variables(operands), reduced)

    def _all_of(self, operands: list[_Sum]) -> _Sum:
        if all(len(operand.terms) == 1 for operand in operands):
            return _Sum(
                [reduce(or_, (o.terms[0] for o in operands), 0)], _variables(operands), True
            )
        operands = list(map(self.absorbed, operands))
        self._check(_unshared_terms(operands))
        self._check(_fewest_terms(operands))
        factors = self._without_shared_variables(operands)
        return _Sum(self._product(factors), _variables(operands), True)

    def _threshold(self, gate: Gate, operands: list[_Sum]) -> _Sum:
        gate = gate.over(range(len(operands)))
        if _are_disjoint(operands) and all(len(o.terms) == 1 and o.terms[0] for o in operands):
            players = [(weight, operands[i].terms[0]) for weight, i in gate.weighted()]
            if count_exceeds(gate.quota, players, self._limit):
                raise TooManyTerms(self._limit)
            return _Sum(minimal_winning(gate.quota, players), _variables(operands), True)
        made = {0: _Sum([0], 0, True), ~0: _Sum([], 0, True)}

        def decision(i: int, on: int, off: int) -> int:
            with_it = self._all_of([operands[i], made[on]])
            made[len(made)] = self.absorbed(self._any_of([with_it, made[off]]))
            return len(made) - 1

        return made[diagram(gate, decision)]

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
                    current = self._overlapping_product(current, other)
            factors.append(current)
            seen |= operand.variables
        return factors

    def _overlapping_product(self, one: _Sum, other: _Sum) -> _Sum:
        """A term that implies the other factor is a term of the product as it stands."""
        rows = [as_rows(factor.terms, self.words) for factor in (one, other)]
        implied = [subsets.covered(b, a) for a, b in (rows, rows[::-1])]
        rest = [_Sum(as_masks(r[~flags]), 0, True) for r, flags in zip(rows, implied, strict=True)]
        terms = [t for r, flags in zip(rows, implied, strict=True) for t in as_masks(r[flags])]
        return self.absorbed(_Sum(terms + self._product(rest), _variables([one, other]), False))

    def _product(self, factors: Sequence[_Sum]) -> list[int]:
        if count := prod(len(factor.terms) for factor in factors):
            length = sum(sum(map(int.bit_count, f.terms)) // len(f.terms) for f in factors)
            self._check(max(count, count * length // _LITERALS_PER_TERM))
        terms = [0]
        for factor in sorted(factors, key=lambda factor: len(factor.terms)):
            terms = [s | t for s in terms for t in factor.terms]
        return terms

    def _check(self, terms: int) -> None:
        if terms > self._most_made:
            raise TooManyTerms(self._limit)


def _variables(sums: Sequence[_Sum]) -> int:
    return reduce(or_, (value.variables for value in sums), 0)


def _are_disjoint(sums: Sequence[_Sum]) -> bool:
    return sum(value.variables.bit_count() for value in sums) == _variables(sums).bit_count()


def _unshared_terms(factors: list[_Sum]) -> int:
    """How many minimal terms of a product have no variable that two of its factors share."""
    seen = shared = 0
    for factor in factors:
        shared |= seen & factor.variables
        seen |= factor.variables
    return prod(sum(not term & shared for term in factor.terms) for factor in factors)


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
