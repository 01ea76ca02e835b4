"""Thresholds as decision diagrams, after Abío et al., "A New Look at BDDs for PB Constraints"."""

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from .circuit import Circuit, Gate
from .simplifying import FALSE, TRUE, Simplifier

# Makes the node that is `on` where the input is true and `off` elsewhere; off implies on.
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
    left = list(accumulate((weight for weight, _ in reversed(inputs)), initial=0))[::-1]
    beyond = left[0] + abs(gate.quota) + 1
    spans = [[_Span(-beyond, 0, TRUE), _Span(total + 1, beyond, FALSE)] for total in left]

    def place(level: int, quota: int) -> int:
        return bisect_right(spans[level], quota, key=lambda span: span.low)

    stack, answers = [(0, gate.quota, False)], list[_Span]()
    while stack:
        level, quota, children_done = stack.pop()
        if children_done:
            (weight, x), off, on = inputs[level], answers.pop(), answers.pop()
            node = off.node if on == off else decision(x, on.node, off.node)
            span = _Span(max(off.low, on.low + weight), min(off.high, on.high + weight), node)
            spans[level].insert(place(level, quota), span)
        elif (span := spans[level][place(level, quota) - 1]).high < quota:
            stack += [(level, quota, True), (level + 1, quota, False)]
            stack.append((level + 1, quota - inputs[level][0], False))
            continue
        answers.append(span)
    return answers[0].node


def diagram_fits(gate: Gate, limit: int) -> bool:
    """Whether the gate's decision diagram has at most `limit` nodes."""
    if gate.operator or len(gate.inputs) * min(gate.quota, gate.dual().quota) <= limit:
        return True
    if not gate.weights:  # k of n has k(n - k + 1) nodes
        return gate.quota * gate.dual().quota <= limit
    if _is_built_within(gate, min(limit, _SMALL_DIAGRAM)):
        return True
    from .diagram_size import has_more_nodes  # with NumPy, which small inputs do without

    return not has_more_nodes(gate, limit) and _is_built_within(gate, limit)


def _is_built_within(gate: Gate, limit: int) -> bool:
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
    return diagram(gate, lambda x, on, off: new.compound("or", [new.compound("and", [x, on]), off]))


def without_thresholds(circuit: Circuit) -> Circuit:
    if all(gate.operator for gate in circuit.gates):
        return circuit
    new = Simplifier()
    return new.circuit(new.copy(circuit, build=lambda gate: by_ands_and_ors(new, gate)))
