"""The circuit engine: prime clauses by counters, and the test of a split by a SAT solver."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from ...formula.circuit import Circuit
from ...formula.satisfying import Search
from ...formula.simplifying import simplified, stages
from ..engine import Variables
from .clauses import CircuitClauses

_PATIENCE = 200_000  # over the circuit's size


class CircuitEngine(CircuitClauses):
    """It works on a simplified copy of the circuit, which keeps the positions of the names."""

    def __init__(self, circuit: Circuit) -> None:
        super().__init__(simplified(circuit, keep_names=True))
        self.patience = 8 + _PATIENCE // self.circuit.size

    def counterexample(
        self, blocks: Sequence[Variables], delta: Variables
    ) -> Collection[int] | None:
        names, search = self.circuit.names, Search()
        # Neighbours in this order are often near each other in the circuit, and stay together.
        partition = sorted(tuple(names[x] for x in sorted(block)) for block in blocks)
        conjunctions = (
            search.gates.compound("and", map(search.copy, projections))
            for projections in stages(self.circuit, partition, {names[x] for x in delta})
        )
        for coarser, finer in pairwise(conjunctions):
            if (true := search.point([finer, ~coarser])) is not None:
                return [x for x, name in enumerate(names) if name in true]
        return None
