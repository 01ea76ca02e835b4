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
        """The lanes in which φ is true, of `count`. `false_at` has those of false variables."""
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
        return bool(self._values(dict.fromkeys(self.variables - true, 1), count=1))

    def _around(self, clauses: Iterable[Clause]) -> Iterator[tuple[Clause, str | None, bool]]:
        """φ's value with just a clause false, and then with each member in turn true again.

        Each value comes with its clause and that member, which for the first is None.
        """
        points = (
            (clause, member)
            for clause in clauses
            if clause <= self.variables
            for member in (None, *sorted(clause))
        )
        while batch := list(islice(points, _LANES)):
            true = self._values(_false_lanes(batch), len(batch))
            for lane, (clause, member) in enumerate(batch):
                yield clause, member, bool((true >> lane) & 1)

    def prime_among(self, clauses: Iterable[Clause]) -> Iterator[Clause]:
        """The clauses that make φ false, where any one member makes it true again."""
        for clause, points in groupby(self._around(clauses), key=itemgetter(0)):
            if all(is_true == (member is not None) for _, member, is_true in points):
                yield clause

    def is_prime_clause(self, clause: Set[str]) -> bool:
        return frozenset(clause) in self.prime_among([frozenset(clause)])

    def prime_clause_within(self, clause: Set[str]) -> Clause:
        """A prime clause inside a set of variables without which φ is false."""
        kept = self.variables.intersection(clause)
        while True:
            spare = [x for _, x, is_true in self._around([kept]) if x is not None and not is_true]
            if not spare:
                return kept
            # Each can go, but perhaps not all. In lane i, the first i + 1 of them are true.
            count = min(len(spare), _LANES)
            false_at = dict.fromkeys(kept, (1 << count) - 1)
            false_at |= {x: (1 << i) - 1 for i, x in enumerate(spare[:count])}
            still_false = count - self._values(false_at, count).bit_count()
            kept -= set(spare[:still_false])

    def projection(self, names: Set[str]) -> Circuit:
        """φ with every other variable made true, without the gates that this settles.

        Gates that become equal are kept once. Else each block of a formula with many like parts
        would keep what is left of all the others.
        """
        settled: dict[int, bool] = {}  # the value of an input, negated or not
        first_equal: dict[int, int] = {}  # for an open input, the first one with an equal gate
        position_of: dict[str | Threshold, int] = {}
        gates = list(self.gates)
        for position, gate in enumerate(self.gates):
            rest = _unsettled_part(gate, names, settled)
            if isinstance(rest, bool):
                settled[position] = rest
                settled[~position] = not rest
            else:
                gates[position] = _with_inputs_merged(rest, first_equal)
                first = position_of.setdefault(gates[position], position)
                first_equal[position] = first
                first_equal[~position] = ~first
        top = len(gates) - 1
        if top in settled:
            return Circuit([("and" if settled[top] else "or", ())])
        return Circuit(_without_unused(gates))

    @property
    def is_read_once(self) -> bool:
        """Whether it is a tree of ANDs and ORs with each variable once. Then all are essential."""
        gates = [gate for gate in self.gates if not isinstance(gate, str)]
        has_each_name_once = len(self.variables) + len(gates) == len(self.gates)
        inputs = sorted(i for gate in gates for i in gate.inputs)
        is_a_tree = inputs == list(range(len(self.gates) - 1))
        return has_each_name_once and is_a_tree and all(map(_is_and_or_or, gates))

    @property
    def negated_variables(self) -> frozenset[str]:
        """The variables that reach the top through a negation. In all others φ is monotone."""
        inputs = (i for gate in self.gates if not isinstance(gate, str) for i in gate.inputs)
        negated = {~i for i in inputs if i < 0}
        below = (self.gates[i] for i in _below(negated, self.gates))
        return frozenset(gate for gate in below if isinstance(gate, str))


def _is_and_or_or(gate: Threshold) -> bool:
    return set(gate.weights) == {1} and gate.quota in (1, len(gate.inputs))


def _false_lanes(points: Sequence[tuple[Clause, str | None]]) -> dict[str, int]:
    """For each variable, the lanes in which it is false.

    Each point has a lane, in which its clause is false but for the member that is named, if any.
    """
    lanes_of = defaultdict[Clause, int](int)
    for lane, (clause, _) in enumerate(points):
        lanes_of[clause] |= 1 << lane
    false_at = defaultdict[str, int](int)
    for clause, lanes in lanes_of.items():
        for x in clause:
            false_at[x] |= lanes
    for lane, (_, member) in enumerate(points):
        if member is not None:
            false_at[member] ^= 1 << lane
    return false_at


def _with_inputs_merged(gate: str | Threshold, first_equal: Mapping[int, int]) -> str | Threshold:
    """The gate with one input for all those that are equal, which has the sum of their weights."""
    if isinstance(gate, str):
        return gate
    weight_of = defaultdict[int, int](int)
    for i, weight in zip(gate.inputs, gate.weights, strict=True):
        weight_of[first_equal[i]] += weight
    return Threshold(gate.quota, tuple(weight_of), tuple(weight_of.values()))


def _without_unused(gates: Sequence[str | Threshold]) -> list[Gate]:
    """The gates that the last one depends on, with their inputs numbered anew."""
    new_input: dict[int, int] = {}
    kept: list[Gate] = []
    for new, old in enumerate(sorted(_below({len(gates) - 1}, gates))):
        new_input[old] = new
        new_input[~old] = ~new
        gate = gates[old]
        if not isinstance(gate, str):
            gate = Threshold(gate.quota, [new_input[i] for i in gate.inputs], gate.weights)
        kept.append(gate)
    return kept


def _below(tops: Set[int], gates: Sequence[str | Threshold]) -> set[int]:
    """These positions, and those of all the gates that they depend on."""
    reached = set(tops)
    for position, gate in reversed(list(enumerate(gates))):
        if position in reached and not isinstance(gate, str):
            reached.update(i if i >= 0 else ~i for i in gate.inputs)
    return reached


def _checked(gate: Gate, position: int) -> str | Threshold:
    """The gate as a name or a threshold, unless it is not well formed."""
    if isinstance(gate, str):
        return gate
    if len(gate) == 2:
        operator = gate[0]
        listed = list(gate[1])
        if operator not in ("and", "or"):
            raise ValueError(f"gate {position} has the unknown operator {operator!r}")
        needed = len(listed) if operator == "and" else 1
        gate = Threshold(needed, listed, [1] * len(listed))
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
    return _reaching_by_counters(gate, inputs, every)


def _reaching_by_counters(gate: Threshold, inputs: Sequence[int], every: int) -> int:
    """Each lane has a binary counter that starts at -quota, and so overflows at the quota.

    `digits[place]` holds that binary digit of every lane's counter.
    """

    def has_digit(number: int, place: int) -> bool:
        return bool((number >> place) & 1)

    width = max(gate.quota, *gate.weights).bit_length()
    digits = [every if has_digit(-gate.quota, place) else 0 for place in range(width)]
    overflowed = 0
    for weight, true in zip(gate.weights, inputs, strict=True):
        carry = 0
        for place, digit in enumerate(digits):  # a full adder in each lane
            added = true if has_digit(weight, place) else 0
            digits[place] = digit ^ added ^ carry
            carry = (digit & added) | (carry & (digit | added))
        overflowed |= carry
    return overflowed


def _unsettled_part(
    gate: str | Threshold, names: Set[str], settled: Mapping[int, bool]
) -> str | Threshold | bool:
    """The gate over its inputs that are still open, or its value if they cannot change it."""
    if isinstance(gate, str):
        return gate if gate in names else True
    quota = gate.quota
    inputs = []
    weights = []
    for i, weight in zip(gate.inputs, gate.weights, strict=True):
        if i not in settled:
            inputs.append(i)
            weights.append(weight)
        elif settled[i]:
            quota -= weight
    if quota <= 0:
        return True
    if quota > sum(weights):
        return False
    return Threshold(quota, inputs, weights)
