"""A formula of nested and shared gates, and all that can be learnt of it by evaluation."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from functools import reduce
from itertools import groupby, islice
from operator import and_, itemgetter, or_
from typing import Literal, NamedTuple

Clause = frozenset[str]

_LANES = 4096  # points that are evaluated at once, each in its own bit, or lane, of an integer


class Threshold(NamedTuple):
    """A gate that is true when the weights of its true inputs reach the quota."""

    quota: int
    inputs: Sequence[int]
    weights: Sequence[int]


# A variable, or a gate over earlier ones. The input i is the one at position i; ~i is its negation.
Gate = str | tuple[Literal["and", "or"], Sequence[int]] | tuple[int, Sequence[int], Sequence[int]]


class Circuit:
    """The function of the last of some gates. Every name among the gates is a variable of it."""

    def __init__(self, gates: Iterable[Gate]) -> None:
        self.gates = [_checked(gate, position) for position, gate in enumerate(gates)]
        if not self.gates:
            raise ValueError("a circuit needs a gate")
        self.variables = frozenset(gate for gate in self.gates if isinstance(gate, str))

    def _values(self, false_at: Mapping[str, int], count: int) -> int:
        """φ at some points, one in each bit. `false_at` has those at which a variable is false."""
        every = (1 << count) - 1
        values: list[int] = []
        for gate in self.gates:
            if isinstance(gate, str):
                values.append(every ^ false_at.get(gate, 0))
            else:
                inputs = [values[i] if i >= 0 else every ^ values[~i] for i in gate.inputs]
                values.append(_reaching(gate, inputs, every))
        return values[-1]

    def value(self, true: Set[str]) -> bool:
        """φ's value when just these variables are true."""
        return bool(self._values(dict.fromkeys(self.variables - true, 1), 1))

    def _around(self, clauses: Iterable[Clause]) -> Iterator[tuple[Clause, str | None, bool]]:
        """φ's value with just a clause false, and then with each member in turn true again."""
        points = ((c, x) for c in clauses if c <= self.variables for x in (None, *sorted(c)))
        while batch := list(islice(points, _LANES)):
            lanes_of, false_at = defaultdict[Clause, int](int), defaultdict[str, int](int)
            for lane, (clause, member) in enumerate(batch):
                lanes_of[clause] ^= 1 << lane
                if member is not None:
                    false_at[member] ^= 1 << lane  # which cancels the same bit below
            for clause, lanes in lanes_of.items():
                for x in clause:
                    false_at[x] ^= lanes
            true = self._values(false_at, len(batch))
            for lane, (clause, member) in enumerate(batch):
                yield clause, member, bool(true >> lane & 1)

    def prime_among(self, clauses: Iterable[Clause]) -> Iterator[Clause]:
        """The clauses that make φ false, where any one member makes it true again."""
        for clause, points in groupby(self._around(clauses), key=itemgetter(0)):
            if all(value == (member is not None) for _, member, value in points):
                yield clause

    def is_prime_clause(self, clause: Set[str]) -> bool:
        return frozenset(clause) in self.prime_among([frozenset(clause)])

    def prime_clause_within(self, clause: Set[str]) -> Clause:
        """A prime clause inside a set of variables without which φ is false."""
        kept = self.variables.intersection(clause)
        while spare := [x for _, x, true in self._around([kept]) if x is not None and not true]:
            # At point i the first i + 1 spare members are true. All that leave φ false can go.
            count = min(len(spare), _LANES)
            false_at = dict.fromkeys(kept, (1 << count) - 1)
            false_at |= {x: (1 << i) - 1 for i, x in enumerate(spare[:count])}
            kept -= set(spare[: count - self._values(false_at, count).bit_count()])
        return kept

    def projection(self, names: Set[str]) -> Circuit:
        """φ with every other variable made true, without the gates that this settles."""
        settled: dict[int, bool] = {}  # the value of an input, negated or not
        gates = list(self.gates)
        for position, gate in enumerate(self.gates):
            rest = _unsettled_part(gate, names, settled)
            if isinstance(rest, bool):
                settled[position], settled[~position] = rest, not rest
            else:
                gates[position] = rest
        top = len(gates) - 1
        if top in settled:
            return Circuit([("and" if settled[top] else "or", ())])
        moved: dict[int, int] = {}
        kept: list[Gate] = []
        for new, old in enumerate(sorted(_below({top}, gates))):
            moved[old], moved[~old] = new, ~new
            if not isinstance(gate := gates[old], str):
                gate = Threshold(gate.quota, [moved[i] for i in gate.inputs], gate.weights)
            kept.append(gate)
        return Circuit(kept)

    @property
    def is_read_once(self) -> bool:
        """Whether it is a tree of ANDs and ORs with each variable once. Then all are essential."""
        gates = [gate for gate in self.gates if not isinstance(gate, str)]
        return (
            len(self.variables) + len(gates) == len(self.gates)
            and sorted(i for gate in gates for i in gate.inputs) == [*range(len(self.gates) - 1)]
            and all(set(g.weights) == {1} and g.quota in (1, len(g.inputs)) for g in gates)
        )

    @property
    def negated_variables(self) -> frozenset[str]:
        """The variables that reach the top through a negation. In all others φ is monotone."""
        inputs = (i for gate in self.gates if not isinstance(gate, str) for i in gate.inputs)
        below = (self.gates[i] for i in _below({~i for i in inputs if i < 0}, self.gates))
        return frozenset(gate for gate in below if isinstance(gate, str))


def _below(tops: Set[int], gates: Sequence[str | Threshold]) -> set[int]:
    """These positions, and those of all the gates that they depend on."""
    reached = set(tops)
    for position, gate in reversed(list(enumerate(gates))):
        if position in reached and not isinstance(gate, str):
            reached.update(i if i >= 0 else ~i for i in gate.inputs)
    return reached


def _checked(gate: Gate, position: int) -> str | Threshold:
    if isinstance(gate, str):
        return gate
    if len(gate) == 2:
        operator, listed = gate[0], list(gate[1])
        if operator not in ("and", "or"):
            raise ValueError(f"gate {position} has the unknown operator {operator!r}")
        gate = len(listed) if operator == "and" else 1, listed, [1] * len(listed)
    quota, inputs, weights = gate
    # The counters and the decision diagram are right only for exact whole numbers.
    if not all(isinstance(number, int) for number in (quota, *weights)):
        raise ValueError(f"gate {position} needs integers for its quota and weights")
    if len(weights) != len(inputs) or any(weight < 0 for weight in weights):
        raise ValueError(f"gate {position} needs a weight of 0 or more for each input")
    if not all(-position <= i < position for i in inputs):
        raise ValueError(f"gate {position} has an input that does not come before it")
    return Threshold(quota, tuple(inputs), tuple(weights))


def _reaching(gate: Threshold, inputs: Sequence[int], every: int) -> int:
    """The lanes in which the weights of the true inputs reach the quota."""
    quota, _, weights = gate
    if quota <= 0:
        return every
    if quota <= min(weights, default=quota):
        return reduce(or_, inputs, 0)
    if quota == sum(weights) and all(weights):
        return reduce(and_, inputs)
    # Each lane has a binary counter that starts at -quota, and so overflows at the quota.
    width = max(quota, *weights).bit_length()
    digits = [every * (-quota >> place & 1) for place in range(width)]
    reached = 0
    for weight, true in zip(weights, inputs, strict=True):
        carry = 0
        for place, digit in enumerate(digits):  # a full adder in each lane
            added = true * (weight >> place & 1)
            digits[place], carry = digit ^ added ^ carry, digit & added | carry & (digit | added)
        reached |= carry
    return reached


def _unsettled_part(
    gate: str | Threshold, names: Set[str], settled: Mapping[int, bool]
) -> str | Threshold | bool:
    """The gate over its inputs that are still open, or its value if they cannot change it."""
    if isinstance(gate, str):
        return gate if gate in names else True
    quota, inputs, weights = gate.quota, [], []
    for i, weight in zip(gate.inputs, gate.weights, strict=True):
        if i not in settled:
            inputs.append(i)
            weights.append(weight)
        elif settled[i]:
            quota -= weight
    return Threshold(quota, inputs, weights) if 0 < quota <= sum(weights) else quota <= 0
