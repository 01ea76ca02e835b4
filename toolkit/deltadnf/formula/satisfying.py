"""Finding points at which circuits have wanted values, with a SAT solver."""

from collections.abc import Callable, Iterable
from functools import cache, cached_property, partial

from ..support.sat import Sat
from .circuit import Circuit
from .simplifying import FALSE, TRUE, Simplifier
from .thresholds import by_ands_and_ors


class Search:
    """Copies of circuits that share their equal gates, in one solver."""

    def __init__(self) -> None:
        self.gates = Simplifier()
        self._encoded = 0
        # Projections of one circuit repeat most of its gates, and a threshold is dear to build.
        self._build = cache(partial(by_ands_and_ors, self.gates))

    def copy(self, circuit: Circuit, variable: Callable[[str], int] | None = None) -> int:
        """The node of a circuit, in which `variable` says what stands for each name."""
        return self.gates.copy(circuit, variable, self._build)

    def point(self, wanted: Iterable[int]) -> set[str] | None:
        """The true variables of a point at which all these nodes are true, if there is one."""
        if (goal := self.gates.compound("and", wanted)) == FALSE:
            return None
        nodes = self.gates.nodes
        for i in range(self._encoded, len(nodes)):
            if not isinstance(gate := nodes[i], str):
                # An OR is the negation of an AND of negations.
                sign = 1 if gate.operator == "and" else -1
                inputs = [sign * _literal(x) for x in gate.inputs]
                self._sat.add([sign * _literal(i), *(-x for x in inputs)])
                for x in inputs:
                    self._sat.add([-sign * _literal(i), x])
        self._encoded = len(nodes)
        if (model := self._sat.model([_literal(TRUE), _literal(goal)])) is None:
            return None
        return {name for x in model if x > 0 and isinstance(name := nodes[x - 1], str)}

    @cached_property
    def _sat(self) -> Sat:
        return Sat()


def _literal(node: int) -> int:
    return node + 1 if node >= 0 else node
