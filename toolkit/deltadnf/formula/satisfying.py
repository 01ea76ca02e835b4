"""Finding points at which circuits have wanted values, with a SAT solver."""

from collections.abc import Callable, Iterable
from functools import cache, cached_property, partial

from ..support.sat import Sat
from .circuit import Circuit
from .simplifying import FALSE, TRUE, Simplifier
from .thresholds import by_ands_and_ors


class PointFinder:
    """Copies of circuits that share their equal gates, in one solver."""

    def __init__(self) -> None:
        self.gates = Simplifier()
        self._encoded = 0  # how many of the nodes the solver has been given
        # Projections of one circuit repeat most of its gates, and a threshold is dear to build.
        self._build = cache(partial(by_ands_and_ors, self.gates))

    def copy(self, circuit: Circuit, variable: Callable[[str], int] | None = None) -> int:
        """The node of a circuit, in which `variable` says what stands for each name."""
        return self.gates.copy(circuit, variable, self._build)

    def point(self, wanted: Iterable[int]) -> set[str] | None:
        """The true variables of a point at which all these nodes are true, if there is one."""
        goal = self.gates.compound("and", wanted)
        if goal == FALSE:
            return None
        self._encode_new_gates()
        model = self._sat.model([_literal(TRUE), _literal(goal)])
        if model is None:
            return None
        nodes = self.gates.nodes
        true_nodes = (nodes[literal - 1] for literal in model if literal > 0)
        return {node for node in true_nodes if isinstance(node, str)}

    def _encode_new_gates(self) -> None:
        """Tseitin's clauses for an AND. An OR is the negation of an AND of negations."""
        nodes = self.gates.nodes
        for i in range(self._encoded, len(nodes)):
            gate = nodes[i]
            if isinstance(gate, str):
                continue
            sign = 1 if gate.operator == "and" else -1
            output = sign * _literal(i)
            inputs = [sign * _literal(x) for x in gate.inputs]
            self._sat.add([output, *(-x for x in inputs)])
            for x in inputs:
                self._sat.add([-output, x])
        self._encoded = len(nodes)

    @cached_property
    def _sat(self) -> Sat:
        return Sat()


def _literal(node: int) -> int:
    """The solver counts from 1: node i is i + 1, and ~i is already -(i + 1)."""
    return node + 1 if node >= 0 else node
