"""Finding prime clauses of a circuit, with a counter in each gate."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from ...formula.circuit import Circuit, Gate
from ...support.seeded import SeededRandom
from ..engine import Test, Variables

# A draft is a clause that may not be prime. A sample may spend this many passes over the circuit on
# making drafts, and on shrinking those that then turn out to be unwanted. Where clauses are local,
# that is enough for a draft through every variable.
_PASSES_FOR_A_SAMPLE = 8

# The sign with which a literal's weight goes to the gates that it feeds, when its value changes.
_TURNS_TRUE = 1
_TURNS_FALSE = -1


class CircuitClauses:
    """The prime clauses of a monotone circuit in which only variables are negated.

    A variable is its position among the circuit's names. A point is kept as a list `lacking`,
    of the weight that each gate still needs. A gate is true when that is 0 or less.
    """

    def __init__(self, circuit: Circuit) -> None:
        self.circuit = circuit
        self._top = circuit.top
        self.variables = range(len(circuit.names))
        # For each literal, the gates that it feeds and its weight there.
        # A negation ~x is a negative index, so those fill the list from its end.
        self._feeds: list[list[tuple[int, int]]] = [[] for _ in range(2 * circuit.top + 2)]
        for i, gate in circuit.numbered_gates():
            for weight, x in gate.weighted():
                self._feeds[x].append((i, weight))
        # For each gate, the weight that it lacks when every variable is false.
        self._lacking = [1] * len(circuit.names) + [gate.quota for gate in circuit.gates]
        self._last_clause_with: dict[int, Sequence[int]] = {}
        constants = [i for i, gate in circuit.numbered_gates() if gate.quota <= 0]
        for literal in [*constants, *(~x for x in self.variables)]:
            self._spread(self._lacking, literal, _TURNS_TRUE)

    def clause_outside(self, point: Iterable[int], keep_order: Sequence[int]) -> list[int] | None:
        """A prime clause that is false at the point, or None if the circuit is true there.

        `keep_order` lists all the variables, from the one most wanted in the clause to the least.
        """
        lacking = self._lacking.copy()
        if lacking[self._top] <= 0:
            return None
        true = set(point)
        fatal = {self._top}
        for x in true:
            if not self._make_true(lacking, fatal, x):
                return None
        rest = (x for x in reversed(keep_order) if x not in true)
        return self._left_false(lacking, fatal, rest)

    def clause_through(
        self, x: int, keep_order: Sequence[int], rng: SeededRandom
    ) -> list[int] | None:
        """A prime clause, or None if the term that was tried does not need x.

        The clause holds x if the circuit has no negations, and otherwise it usually does.
        """
        if not self._feeds[x]:
            return None
        tried = self._variables_among(self._nodes_with(x, rng))
        clause = self.clause_outside(tried - {x}, keep_order)
        known = self._last_clause_with.get(x)
        if clause is None and known:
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
                others = rng.shuffled(sorted(draft - {x}))
                clause = self._clause_within([*others, x])
                if is_wanted(clause):
                    yield clause
                else:
                    allowance -= sum(len(self._feeds[y]) for y in draft)

    def _clause_within(self, draft: Sequence[int]) -> list[int]:
        """A prime clause within the draft, or [] if it has none. Early variables are dropped first.

        It starts from the point at which all is true, so it visits only gates above the draft.
        """
        lacking = self._lacking_at_all_true.copy()
        for x in draft:
            self._spread(lacking, x, _TURNS_FALSE)
            self._spread(lacking, ~x, _TURNS_TRUE)
        if lacking[self._top] <= 0:
            return []
        return self._left_false(lacking, {self._top}, draft)

    def _left_false(self, lacking: list[int], fatal: set[int], false: Iterable[int]) -> list[int]:
        """Make each variable true in turn, if the top stays false. The rest are a prime clause."""
        clause = [x for x in false if not self._make_true(lacking, fatal, x)]
        self._last_clause_with.update(dict.fromkeys(clause, clause))
        return clause

    @cached_property
    def _lacking_at_all_true(self) -> list[int]:
        lacking = self._lacking.copy()
        for x in self.variables:
            self._spread(lacking, ~x, _TURNS_FALSE)
            self._spread(lacking, x, _TURNS_TRUE)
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
            self._spread(lacking, ~x, _TURNS_FALSE)
            # Gates may have lost weight, so what was known about them no longer holds.
            fatal.intersection_update({self._top})
        turned_true = [x]  # grows while it is read
        reaches_top = False
        for passed_on, node in enumerate(turned_true, 1):
            for gate, weight in feeds[node]:
                lacked = lacking[gate]
                lacking[gate] = lacked - weight
                if 0 < lacked <= weight:
                    turned_true.append(gate)
                    if gate in fatal:
                        reaches_top = True
            if reaches_top:
                # The later nodes have not passed their weight on, so they have nothing to undo.
                self._take_back(lacking, fatal, turned_true[:passed_on])
                self._spread(lacking, ~x, _TURNS_TRUE)
                return False
        return True

    def _take_back(self, lacking: list[int], fatal: set[int], nodes: list[int]) -> None:
        """Undo a variable and the gates after it. A gate that would trip a fatal one is fatal."""
        for node in nodes:
            for gate, weight in self._feeds[node]:
                lacking[gate] += weight
        for node in reversed(nodes[1:]):
            for gate, weight in self._feeds[node]:
                if gate in fatal and lacking[gate] <= weight:
                    fatal.add(node)

    def _spread(self, lacking: list[int], literal: int, sign: int) -> None:
        """Pass on that a literal has changed. `sign` is `_TURNS_TRUE` or `_TURNS_FALSE`."""
        work = [literal]  # grows while it is read
        for node in work:
            for gate, weight in self._feeds[node]:
                was_true = lacking[gate] <= 0
                lacking[gate] -= sign * weight
                if was_true != (lacking[gate] <= 0):
                    work.append(gate)

    def _nodes_with(self, x: int, rng: SeededRandom) -> set[int]:
        """Some path from x to the top, and nodes that make its gates true, with few spare."""
        first_gate = len(self.variables)
        chosen = {x}
        work = []
        node = x
        while self._feeds[node]:
            node, _ = rng.choice(self._feeds[node])
            chosen.add(node)
            work.append(node)
        while work:
            gate = self.circuit.gates[work.pop() - first_gate]
            new = _inputs_to_add(gate, chosen, rng)
            chosen.update(new)
            work += (i for i in new if i >= first_gate)
        return chosen

    def _variables_among(self, nodes: Iterable[int]) -> set[int]:
        return {i for i in nodes if i in self.variables}


def _inputs_to_add(gate: Gate, chosen: set[int], rng: SeededRandom) -> list[int]:
    """Inputs that make the gate true, together with those that are chosen already."""
    if gate.quota == 1 and not gate.weights:
        return [rng.choice(gate.inputs)] if chosen.isdisjoint(gate.inputs) else []
    if gate.operator == "and":
        return [i for i in gate.inputs if i not in chosen]
    lacking = gate.quota - sum(weight for weight, i in gate.weighted() if i in chosen)
    new = []
    for weight, i in rng.shuffled(gate.weighted()):
        if lacking > 0 and i not in chosen:
            new.append(i)
            lacking -= weight
    return new
