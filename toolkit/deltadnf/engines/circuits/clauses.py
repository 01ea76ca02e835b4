"""Finding prime clauses of a circuit, with a counter in each gate."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from ...formula.circuit import Circuit
from ...support.seeded import SeededRandom
from ..engine import Test, Variables

# Passes over the circuit that a sample may spend on drafts, and on shrinking them in vain.
# Where clauses are local, that is enough for a draft through every variable.
_PASSES_FOR_A_SAMPLE = 8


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
        self._last_clause_with: dict[int, Sequence[int]] = {}
        constants = [i for i, gate in circuit.numbered_gates() if gate.quota <= 0]
        for literal in [*constants, *(~x for x in self.variables)]:
            self._spread(self._lacking, literal, 1)

    def clause_outside(self, point: Iterable[int], keep_order: Sequence[int]) -> list[int] | None:
        """A prime clause that is false at the point, or None if the circuit is true there.

        `keep_order` lists all the variables, from the one most wanted in the clause to the least.
        """
        lacking, true, fatal = self._lacking.copy(), set(point), {self._top}
        if lacking[self._top] <= 0 or not all(self._make_true(lacking, fatal, x) for x in true):
            return None
        rest = (x for x in reversed(keep_order) if x not in true)
        clause = [x for x in rest if not self._make_true(lacking, fatal, x)]
        self._last_clause_with.update(dict.fromkeys(clause, clause))
        return clause

    def clause_through(
        self, x: int, keep_order: Sequence[int], rng: SeededRandom
    ) -> list[int] | None:
        """A prime clause that holds x, or None if the term that was tried does not need x."""
        if not self._feeds[x]:
            return None
        tried = self._variables_among(self._nodes_with(x, rng))
        clause = self.clause_outside(tried - {x}, keep_order)
        if clause is None and (known := self._last_clause_with.get(x)):
            # A minimal term that avoids the rest of a prime clause must hold x.
            term = self._dual.clause_outside(set(known) - {x}, keep_order[::-1])
            return self.clause_outside(set(term or ()) - {x}, keep_order)
        return clause

    def sample(self, through: Variables, is_wanted: Test, rng: SeededRandom) -> Iterator[Variables]:
        """A clause is drafted through each variable in turn, and made prime if it is wanted."""
        allowance = _PASSES_FOR_A_SAMPLE * self._top  # in visits to nodes
        for x in rng.shuffled(x for x in through if self._feeds[x]):
            if allowance <= 0:
                return
            nodes = self._dual._nodes_with(x, rng)  # what is true in the dual is false here
            allowance -= len(nodes)
            draft = self._variables_among(nodes)
            if is_wanted(draft):
                clause = self._clause_within([*rng.shuffled(sorted(draft - {x})), x])
                if is_wanted(clause):
                    yield clause
                else:
                    allowance -= sum(len(self._feeds[y]) for y in draft)

    def _clause_within(self, draft: Sequence[int]) -> list[int]:
        """A prime clause within the draft, or [] if it has none. Early variables go first.

        It starts from the point at which all is true, so it visits only gates above the draft.
        """
        lacking = self._lacking_at_all_true.copy()
        for x in draft:
            self._spread(lacking, x, -1)
            self._spread(lacking, ~x, 1)
        if lacking[self._top] <= 0:
            return []
        fatal = {self._top}
        clause = [x for x in draft if not self._make_true(lacking, fatal, x)]
        self._last_clause_with.update(dict.fromkeys(clause, clause))
        return clause

    @cached_property
    def _lacking_at_all_true(self) -> list[int]:
        lacking = self._lacking.copy()
        for x in self.variables:
            self._spread(lacking, ~x, -1)
            self._spread(lacking, x, 1)
        return lacking

    @cached_property
    def _dual(self) -> "CircuitClauses":
        """Its prime clauses are this circuit's minimal terms."""
        return CircuitClauses(self.circuit.dual())

    def _make_true(self, lacking: list[int], fatal: set[int], x: int) -> bool:
        """Make x true, unless that makes the top true. Says whether it was done.

        `fatal` holds gates that are known to take the top with them, which ends the work early.
        """
        feeds = self._feeds
        if feeds[~x]:
            self._spread(lacking, ~x, -1)
            fatal.intersection_update({self._top})
        work, stays_false = [x], True
        for done, node in enumerate(work, 1):
            for gate, weight in feeds[node]:
                lacking[gate] = left = lacking[gate] - weight
                if left <= 0 < left + weight:
                    work.append(gate)
                    stays_false = stays_false and gate not in fatal
            if not stays_false:
                self._take_back(lacking, fatal, work[:done])
                self._spread(lacking, ~x, 1)
                break
        return stays_false

    def _take_back(self, lacking: list[int], fatal: set[int], nodes: list[int]) -> None:
        for node in nodes:
            for gate, weight in self._feeds[node]:
                lacking[gate] += weight
        for node in reversed(nodes[1:]):
            for gate, weight in self._feeds[node]:
                if gate in fatal and lacking[gate] <= weight:
                    fatal.add(node)

    def _spread(self, lacking: list[int], literal: int, sign: int) -> None:
        """Pass on that a literal has become true, or with the sign -1 false."""
        work = [literal]
        for node in work:
            for gate, weight in self._feeds[node]:
                was_true = lacking[gate] <= 0
                lacking[gate] -= sign * weight
                if (lacking[gate] <= 0) != was_true:
                    work.append(gate)

    def _nodes_with(self, x: int, rng: SeededRandom) -> set[int]:
        """Some path from x to the top, and nodes that make its gates true, with few spare."""
        n, chosen, node = len(self.variables), {x}, x
        work = []
        while self._feeds[node]:
            node, _ = rng.choice(self._feeds[node])
            chosen.add(node)
            work.append(node)
        while work:
            gate = self.circuit.gates[work.pop() - n]
            if gate.quota == 1 and not gate.weights:
                new = [rng.choice(gate.inputs)] if chosen.isdisjoint(gate.inputs) else []
            elif gate.operator == "and":
                new = [i for i in gate.inputs if i not in chosen]
            else:
                new, lacking = [], gate.quota - sum(w for w, i in gate.weighted() if i in chosen)
                for weight, i in rng.shuffled(gate.weighted()):
                    if lacking > 0 and i not in chosen:
                        new.append(i)
                        lacking -= weight
            chosen.update(new)
            work += (i for i in new if i >= n)
        return chosen

    def _variables_among(self, nodes: Iterable[int]) -> set[int]:
        return {i for i in nodes if i in self.variables}
