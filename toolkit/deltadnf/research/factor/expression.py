"""AND/OR expressions as factoring builds them. They can be very deep, so nothing here recurses."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from ...formula.circuit import Circuit, Gate, Node, Operator, assembled

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Compound:
    """A conjunction or disjunction. With no operands these are true and false."""

    operator: Operator
    operands: tuple[Expression, ...] = field(repr=False)
    literals: int


Expression = str | Compound


def combined(operator: Operator, operands: Iterable[Expression]) -> Expression:
    """The operands under the operator, with no needless level."""
    flat: list[Expression] = []
    for operand in operands:
        if isinstance(operand, Compound) and operand.operator == operator:
            flat += operand.operands
        else:
            flat.append(operand)
    if len(flat) == 1:
        return flat[0]
    return Compound(operator, tuple(flat), sum(map(literals, flat)))


def literals(expression: Expression) -> int:
    """The number of occurrences of variables."""
    return 1 if isinstance(expression, str) else expression.literals


def fold(
    expression: Expression, leaf: Callable[[str], T], node: Callable[[Operator, list[T]], T]
) -> T:
    """Evaluate from the leaves up, left to right."""
    values: list[T] = []
    work = [(expression, False)]
    while work:
        current, operands_done = work.pop()
        if isinstance(current, str):
            values.append(leaf(current))
        elif operands_done:
            start = len(values) - len(current.operands)
            values[start:] = [node(current.operator, values[start:])]
        else:
            work.append((current, True))
            work.extend((operand, False) for operand in reversed(current.operands))
    return values[0]


def as_circuit(expression: Expression) -> Circuit:
    nodes: list[Node] = []

    def added(node: Node) -> int:
        nodes.append(node)
        return len(nodes) - 1

    top = fold(expression, added, lambda operator, inputs: added(Gate.of(operator, inputs)))
    return assembled(nodes, top)
