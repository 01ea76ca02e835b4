"""Thresholds as decision diagrams, after Abío et al., "A New Look at BDDs for PB Constraints"."""

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from .circuit import Circuit, Gate
from .simplifying import FALSE, TRUE, Simplifier

# Given an input and the nodes `on` and `off`, it makes the node that is `on` where the input is
# true, and `off` elsewhere. It may rely on the fact that `off` implies `on`.
Decision = Callable[[int, int, int], int]

# A diagram of up to this many nodes is built in less time than it takes to bound its size.
_SMALL_DIAGRAM = 10_000


class _Span(NamedTuple):
    """The quotas for which some inputs give one function, and that function's node."""

    low: int
    high: int
    node: int


def diagram(gate: Gate, decision: Decision) -> int:
    """The top node of the gate's reduced decision diagram, which asks the heaviest input first."""
    inputs = sorted(gate.weighted(), reverse=True)
    # Level k asks input k. `weight_left[k]` is the weight of that input and all later ones.
    weight_left = list(accumulate((weight for weight, _ in reversed(inputs)), initial=0))[::-1]
    infinity = weight_left[0] + abs(gate.quota) + 1
    # For each level, the spans that are known so far, in order.
    spans = [[_Span(-infinity, 0, TRUE), _Span(most + 1, infinity, FALSE)] for most in weight_left]

    def place(level: int, quota: int) -> int:
        return bisect_right(spans[level], quota, key=lambda span: span.low)

    # A recursion with its own stack, since a gate may have very many inputs.
    stack = [(0, gate.quota, False)]
    answers: list[_Span] = []
    while stack:
        level, quota, children_done = stack.pop()
        if children_done:
            weight, x = inputs[level]
            off = answers.pop()
            on = answers.pop()
            node = off.node if on == off else decision(x, on.node, off.node)
            span = _Span(max(off.low, on.low + weight), min(off.high, on.high + weight), node)
            spans[level].insert(place(level, quota), span)
            answers.append(span)
            continue
        nearest = spans[level][place(level, quota) - 1]
        if quota <= nearest.high:
            answers.append(nearest)
        else:
            weight, _ = inputs[level]
            stack.append((level, quota, True))
            stack.append((level + 1, quota, False))  # the input is off
            stack.append((level + 1, quota - weight, False))  # the input is on
    return answers[0].node


def diagram_fits(gate: Gate, limit: int) -> bool:
    """Whether the gate's decision diagram has at most `limit` nodes. An AND or an OR needs none."""
    if gate.operator or len(gate.inputs) * min(gate.quota, gate.dual().quota) <= limit:
        return True
    if not gate.weights:  # k of n has k(n - k + 1) nodes
        return gate.quota * gate.dual().quota <= limit
    if _is_built_within(gate, min(limit, _SMALL_DIAGRAM)):
        return True
    from .diagram_size import has_more_nodes  # only a large weighted gate gets this far

    return not has_more_nodes(gate, limit) and _is_built_within(gate, limit)


def _is_built_within(gate: Gate, limit: int) -> bool:
    """Build the diagram with numbers for nodes, and see whether the numbers run out."""
    numbers = iter(range(1, limit + 1))
    try:
        diagram(gate, lambda *_: next(numbers))
    except StopIteration:
        return False
    return True


def by_ands_and_ors(new: Simplifier, gate: Gate) -> int:
    """Build a gate with no threshold but AND and OR."""
    if gate.operator is not None:
        return new.gate(gate)

    def decision(x: int, on: int, off: int) -> int:
        return new.compound("or", [new.compound("and", [x, on]), off])

    return diagram(gate, decision)


def without_thresholds(circuit: Circuit) -> Circuit:
    if all(gate.operator for gate in circuit.gates):
        return circuit
    new = Simplifier()
    return new.circuit(new.copy(circuit, build=lambda gate: by_ands_and_ors(new, gate)))
