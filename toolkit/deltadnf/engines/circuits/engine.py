"""The circuit engine: prime clauses by counters, and the test of a split by a SAT solver."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from ...formula.circuit import Circuit
from ...formula.satisfying import PointFinder
from ...formula.simplifying import simplified, stages
from ..engine import Variables
from .clauses import CircuitClauses

_LEAST_PATIENCE = 8  # failed guesses that even the largest circuit is allowed
_WORK_ON_FAILURES = 200_000  # visits to nodes and inputs; each guess is a pass over the circuit


class CircuitEngine(CircuitClauses):
    """It works on a simplified copy of the circuit, which keeps the positions of the names."""

    def __init__(self, circuit: Circuit) -> None:
        super().__init__(simplified(circuit, keep_variables=True))
        self.patience = _LEAST_PATIENCE + _WORK_ON_FAILURES // self.circuit.size

    def counterexample(
        self, blocks: Sequence[Variables], delta: Variables
    ) -> Collection[int] | None:
        """Halve the blocks stage by stage, and seek a point that a stage newly makes true."""
        names = self.circuit.names
        finder = PointFinder()
        # Neighbours in this order are often near each other in the circuit, and stay together.
        partition = sorted(tuple(names[x] for x in sorted(block)) for block in blocks)
        conjunctions = (
            finder.gates.compound("and", map(finder.copy, projections))
            for projections in stages(self.circuit, partition, {names[x] for x in delta})
        )
        for coarser, finer in pairwise(conjunctions):
            true = finder.point([finer, ~coarser])
            if true is not None:
                return [x for x, name in enumerate(names) if name in true]
        return None
