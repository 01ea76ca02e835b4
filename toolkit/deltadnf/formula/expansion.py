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
from .simplifying import FALSE, TRUE
from .terms import Terms
from .thresholds import diagram

_FACTORS_TRIED = 200  # for a lower bound, in which each costs a pass over all the others
_LITERALS_PER_TERM = 50  # on average, so that a limit on terms also bounds the memory

# A step on the way may pass a low limit, since later steps can absorb its terms.
_SLACK_MADE = 20  # times the limit, for the terms that a step makes
_SLACK_KEPT = 3  # times the limit, for those that are left after absorption
_LOWEST_LIMIT = 100  # terms; a lower limit gets the slack of this one
_MOST_SLACK = 1_000_000  # terms; slack never leads beyond this, which bounds the memory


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
    """A DNF. Each term, like the set of `variables`, has a bit for each variable."""

    terms: list[int]
    variables: int  # left at 0 in a sum that is no input of a gate, since nothing then asks for it
    reduced: bool  # known to have no redundant term


def expanded(circuit: Circuit, limit: int, minimal: bool = True) -> Terms:
    """The terms of a monotone circuit. Unless `minimal`, some of them may be redundant."""
    circuit = with_negations_pushed_down(circuit)
    n = len(circuit.names)
    has_negation = circuit.has_negation
    expander = _Expander(words_for(2 * n if has_negation else n), limit)
    sums: dict[int, _Sum] = {}
    uses_left = circuit.uses()

    def taken(i: int) -> _Sum:
        """The sum of an input. A gate's is forgotten at its last use, to free the memory."""
        if position(i) < n:  # bit n + x stands for the negation of x
            bit = 1 << (i if i >= 0 else n + position(i))
            return _Sum([bit], bit, reduced=True)
        uses_left[i] -= 1
        return sums[i] if uses_left[i] > 0 else sums.pop(i)

    for i, gate in circuit.numbered_gates():
        result = expander.gate(gate, list(map(taken, gate.inputs)))
        sums[i] = expander.absorbed(result) if uses_left[i] > 1 else result
    if has_negation:
        result = _without_negations(result, n)
    if minimal or has_negation:
        result = expander.absorbed(result)
    rows = distinct(as_rows(result.terms, expander.words))
    if len(rows) > limit:
        raise TooManyTerms(limit)
    return tuple(sorted(Packed(circuit.names, rows).terms(rows)))


def _without_negations(value: _Sum, n: int) -> _Sum:
    """Drop the terms with both x and ¬x. A monotone function needs no negation in the others."""
    positive_bits = (1 << n) - 1
    consistent = (term for term in value.terms if not term & (term >> n))
    return _Sum([term & positive_bits for term in consistent], 0, reduced=False)


def with_all_variables(names: Collection[str], terms: Terms) -> Terms:
    """The terms, and one redundant term more if that is needed for every name to occur."""
    lost = set(names).difference(*terms)
    if not lost:
        return terms
    if not terms:
        raise AlwaysFalse(f"this is constantly false, and no term can hold {min(lost)!r}")
    return (*terms, tuple(sorted(lost.union(terms[0]))))


def _with_slack(limit: int, times: int) -> int:
    raised = min(times * max(limit, _LOWEST_LIMIT), _MOST_SLACK)
    return max(limit, raised)


class _Expander:
    """Multiplies out one gate at a time, and gives up when the terms are too many."""

    def __init__(self, words: int, limit: int) -> None:
        self.words = words
        self._limit = limit
        self._most_made = _with_slack(limit, _SLACK_MADE)
        self._most_kept = _with_slack(limit, _SLACK_KEPT)

    def gate(self, gate: Gate, operands: list[_Sum]) -> _Sum:
        if gate.operator is None:
            return self._threshold(gate, operands)
        return self._any_of(operands) if gate.operator == "or" else self._all_of(operands)

    def absorbed(self, value: _Sum) -> _Sum:
        if not value.reduced:
            rows = subsets.minimal(distinct(as_rows(value.terms, self.words)))
            value = _Sum(as_masks(rows), value.variables, reduced=True)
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
            term = reduce(or_, (operand.terms[0] for operand in operands), 0)
            return _Sum([term], _variables(operands), reduced=True)
        operands = list(map(self.absorbed, operands))
        self._check(_unshared_terms(operands))
        self._check(_fewest_terms(operands))
        factors = self._without_shared_variables(operands)
        return _Sum(self._product(factors), _variables(operands), reduced=True)

    def _threshold(self, gate: Gate, operands: list[_Sum]) -> _Sum:
        gate = gate.over(range(len(operands)))
        if _are_disjoint(operands) and all(map(_is_one_nonempty_term, operands)):
            players = [(weight, operands[i].terms[0]) for weight, i in gate.weighted()]
            if count_exceeds(gate.quota, players, self._limit):
                raise TooManyTerms(self._limit)
            return _Sum(minimal_winning(gate.quota, players), _variables(operands), reduced=True)
        # The sum of each node of the decision diagram.
        made = {TRUE: _Sum([0], 0, reduced=True), FALSE: _Sum([], 0, reduced=True)}

        def decision(i: int, on: int, off: int) -> int:
            with_it = self._all_of([operands[i], made[on]])
            node = len(made)
            made[node] = self.absorbed(self._any_of([with_it, made[off]]))
            return node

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
        a = as_rows(one.terms, self.words)
        b = as_rows(other.terms, self.words)
        a_implies_b = subsets.covered(b, a)
        b_implies_a = subsets.covered(a, b)
        terms = as_masks(a[a_implies_b]) + as_masks(b[b_implies_a])
        rest_of_a = _Sum(as_masks(a[~a_implies_b]), 0, reduced=True)
        rest_of_b = _Sum(as_masks(b[~b_implies_a]), 0, reduced=True)
        terms += self._product([rest_of_a, rest_of_b])
        return self.absorbed(_Sum(terms, _variables([one, other]), reduced=False))

    def _product(self, factors: Sequence[_Sum]) -> list[int]:
        count = prod(len(factor.terms) for factor in factors)
        if count > 0:
            literals = count * sum(map(_mean_length, factors))
            self._check(max(count, literals // _LITERALS_PER_TERM))
        terms = [0]
        for factor in sorted(factors, key=lambda factor: len(factor.terms)):
            terms = [s | t for s in terms for t in factor.terms]
        return terms

    def _check(self, terms: int) -> None:
        if terms > self._most_made:
            raise TooManyTerms(self._limit)


def _is_one_nonempty_term(value: _Sum) -> bool:
    return len(value.terms) == 1 and value.terms[0] != 0


def _mean_length(value: _Sum) -> int:
    return sum(map(int.bit_count, value.terms)) // len(value.terms)


def _variables(sums: Sequence[_Sum]) -> int:
    return reduce(or_, (value.variables for value in sums), 0)


def _are_disjoint(sums: Sequence[_Sum]) -> bool:
    return sum(value.variables.bit_count() for value in sums) == _variables(sums).bit_count()


def _unshared_terms(factors: list[_Sum]) -> int:
    """How many minimal terms of a product have no variable that two of its factors share."""
    seen = 0
    shared = 0
    for factor in factors:
        shared |= seen & factor.variables
        seen |= factor.variables
    return prod(sum(1 for term in factor.terms if not term & shared) for factor in factors)


def _fewest_terms(factors: list[_Sum]) -> int:
    """A lower bound on the minimal terms of a product, so that a huge one is refused at once.

    Some factors with no variable in common are chosen, such that making all other variables true
    makes all other factors true. What is left is the product of the chosen ones. Making variables
    true never adds to the minimal terms, so the whole has at least as many as that.
    """
    if not all(factor.terms for factor in factors):
        return 0
    bound = 1
    chosen = 0  # the variables of the chosen factors
    others = factors
    for factor in factors[:_FACTORS_TRIED]:
        if len(factor.terms) <= 1 or factor.variables & chosen:
            continue
        wider = chosen | factor.variables
        rest = [other for other in others if other is not factor]
        if all(_has_a_term_without(wider, other) for other in rest):
            bound *= len(factor.terms)
            chosen = wider
            others = rest
    return bound


def _has_a_term_without(variables: int, value: _Sum) -> bool:
    return any(not term & variables for term in value.terms)
