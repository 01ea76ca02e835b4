"""A formula of nested and shared gates, and all that can be learnt of it by evaluation."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from functools import reduce
from operator import and_, or_
from typing import Literal, NamedTuple

_LANES = 4096  # so many points are evaluated at once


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

    def _values(self, false: Set[str], true_in: Mapping[str, int], lanes: int) -> int:
        """φ at several points, one in each bit. A `false` variable is true only in its lanes."""
        every = (1 << lanes) - 1
        values: list[int] = []
        for gate in self.gates:
            if isinstance(gate, str):
                values.append(true_in.get(gate, 0) if gate in false else every)
            else:
                inputs = [values[i] if i >= 0 else every ^ values[~i] for i in gate.inputs]
                values.append(_reaching(gate, inputs, every))
        return values[-1]

    def value(self, true: Set[str]) -> bool:
        """φ's value when just these variables are true."""
        return bool(self._values(self.variables - true, {}, 1))

    def _spare(self, clause: Set[str]) -> Iterator[str]:
        """The members without which the clause is still a clause."""
        members = sorted(clause)
        for start in range(0, len(members), _LANES):
            lane = {x: 1 << i for i, x in enumerate(members[start : start + _LANES])}
            true = self._values(clause, lane, len(lane))
            yield from (x for x in lane if not true & lane[x])

    def is_prime_clause(self, clause: Set[str]) -> bool:
        """Whether φ is false with just the clause false, and true once any member is true again."""
        return (
            clause <= self.variables
            and not self.value(self.variables - clause)
            and next(self._spare(clause), None) is None
        )

    def prime_clause_within(self, clause: Set[str]) -> frozenset[str]:
        """A prime clause inside a set of variables without which φ is false."""
        kept = frozenset(clause)
        while spare := list(self._spare(kept))[:_LANES]:
            # In lane i the first i + 1 spare members are true. All that leave φ false can go.
            lanes = {x: (1 << len(spare)) - (1 << i) for i, x in enumerate(spare)}
            kept -= set(spare[: len(spare) - self._values(kept, lanes, len(spare)).bit_count()])
        return kept

    def projection(self, names: Set[str]) -> Circuit:
        """φ with every other variable made true, without the gates that this settles."""
        settled: dict[int, bool] = {}
        left: dict[int, str | Threshold] = {}
        for position, gate in enumerate(self.gates):
            rest = _unsettled_part(gate, names, settled)
            if isinstance(rest, bool):
                settled[position], settled[~position] = rest, not rest
            else:
                left[position] = rest
        top = len(self.gates) - 1
        if top in settled:
            return Circuit([("and" if settled[top] else "or", ())])
        return Circuit(_gates_below(top, left))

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
        negated = set[int]()
        for position, gate in reversed(list(enumerate(self.gates))):
            if not isinstance(gate, str):
                negated.update(_position(i) for i in gate.inputs if i < 0 or position in negated)
        return frozenset(x for i, x in enumerate(self.gates) if isinstance(x, str) and i in negated)


def _position(literal: int) -> int:
    return max(literal, ~literal)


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
    if any(_position(i) >= position for i in inputs):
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
    # Each lane has a binary counter, set so that it overflows at the quota.
    width = max(quota, *weights).bit_length()
    digits = [every * (-quota >> place & 1) for place in range(width)]
    reached = 0
    for weight, true in zip(weights, inputs, strict=True):
        carry = 0
        for place, digit in enumerate(digits):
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


def _gates_below(top: int, gates: Mapping[int, str | Threshold]) -> Iterator[Gate]:
    """The top and the gates that it depends on, numbered afresh."""
    needed = {top}
    for position, gate in reversed(list(gates.items())):
        if position in needed and not isinstance(gate, str):
            needed.update(map(_position, gate.inputs))
    moved: dict[int, int] = {}
    for new, old in enumerate(sorted(needed)):
        moved[old], moved[~old], gate = new, ~new, gates[old]
        if isinstance(gate, str):
            yield gate
        else:
            yield gate.quota, [moved[i] for i in gate.inputs], gate.weights
