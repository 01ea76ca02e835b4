"""Finding prime clauses of a circuit, with a counter in each gate."""

from collections.abc import Iterable, Sequence

from ...formula.circuit import Circuit
from ...support.seeded import SeededRandom


class CircuitClauses:
    """The prime clauses of a monotone circuit in which only variables are negated.

    A variable is its position among the circuit's names.
    """

    def __init__(self, circuit: Circuit) -> None:
        self.circuit, self._top = circuit, circuit.top
        self.variables = range(len(circuit.names))
        # For each literal, the gates that it feeds and its weight there. ~x counts from the end.
        self._feeds: list[list[tuple[int, int]]] = [[] for _ in range(2 * circuit.top + 2)]
        for i, gate in circuit.numbered_gates():
            for weight, x in gate.weighted():
                self._feeds[x].append((i, weight))
        # For each gate, the weight that it lacks when every variable is false.
        self._lacking = [1] * len(circuit.names) + [gate.quota for gate in circuit.gates]
        constants = [i for i, gate in circuit.numbered_gates() if gate.quota <= 0]
        for literal in [*constants, *(~x for x in self.variables)]:
            self._spread(self._lacking, literal, 1)

    def clause_outside(self, point: Iterable[int], keep_order: Sequence[int]) -> list[int] | None:
        """A prime clause that is false at the point, or None if the circuit is true there.

        `keep_order` lists all the variables, from the one most wanted in the clause to the least.
        """
        lacking, true = self._lacking.copy(), set(point)
        if lacking[self._top] <= 0 or not all(self._make_true(lacking, x) for x in true):
            return None
        return [x for x in keep_order[::-1] if x not in true and not self._make_true(lacking, x)]

    def clause_through(
        self, x: int, keep_order: Sequence[int], rng: SeededRandom
    ) -> list[int] | None:
        """A prime clause that holds x, or None if the term that was tried does not need x."""
        if not self._feeds[x]:
            return None
        return self.clause_outside(self._term_with(x, rng) - {x}, keep_order)

    def _make_true(self, lacking: list[int], x: int) -> bool:
        """Make x true, unless that makes the top true. Says whether it was done."""
        if negated := self._feeds[~x]:
            self._spread(lacking, ~x, -1)
        changes, work, feeds, top = [], [x], self._feeds, self._top
        for node in work:
            for change in feeds[node]:
                gate, weight = change
                changes.append(change)
                lacking[gate] = left = lacking[gate] - weight
                if left <= 0 < left + weight:
                    if gate == top:
                        for gate, weight in changes:
                            lacking[gate] += weight
                        if negated:
                            self._spread(lacking, ~x, 1)
                        return False
                    work.append(gate)
        return True

    def _spread(self, lacking: list[int], literal: int, sign: int) -> None:
        """Pass on that a literal has become true, or with the sign -1 false."""
        work = [literal]
        for node in work:
            for gate, weight in self._feeds[node]:
                was_true = lacking[gate] <= 0
                lacking[gate] -= sign * weight
                if (lacking[gate] <= 0) != was_true:
                    work.append(gate)

    def _term_with(self, x: int, rng: SeededRandom) -> set[int]:
        """The variables that make true the gates on some path from x to the top, with few spare."""
        n, chosen, node = len(self.variables), {x}, x
        work = []
        while self._feeds[node]:
            node, _ = rng.choice(self._feeds[node])
            chosen.add(node)
            work.append(node)
        while work:
            gate = self.circuit.gates[work.pop() - n]
            inputs = list(gate.weighted())
            lacking = gate.quota - sum(weight for weight, i in inputs if i in chosen)
            while lacking > 0 and inputs:
                weight, i = inputs.pop(rng.below(len(inputs)) if gate.operator != "and" else -1)
                if i not in chosen:
                    chosen.add(i)
                    lacking -= weight
                    if i >= n:
                        work.append(i)
        return {i for i in chosen if 0 <= i < n}
