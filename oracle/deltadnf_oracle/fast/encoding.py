"""Formulas as gates in a solver. In every model, a gate's literal has the gate's value."""

from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, count
from typing import NamedTuple

from ..solver import Session
from .circuit import Circuit
from .clauses import Clauses
from .formula import Formula

Function = Formula | Clauses | Circuit

_TRUE = 1  # a variable of the solver that is forced to be true


class _Node(NamedTuple):
    """For each q from `least` to `most`, the literal says that some inputs weigh at least q.

    `most` comes first, so that a sorted list of nodes can be searched for a q.
    """

    most: int
    least: int
    literal: int


class Encoding:
    """Tseitin's encoding, in which equal gates are built once.

    The order of `variables` decides how much terms share, and so the speed; never the answer.
    """

    def __init__(self, session: Session, variables: Iterable[str]) -> None:
        self.session = session
        self._numbers = count(_TRUE + 1)
        self.number = {x: next(self._numbers) for x in dict.fromkeys(variables)}
        self._gates: dict[frozenset[int], int] = {frozenset(): _TRUE}
        self._literals: dict[Function, int] = {}

    def point(self, true: Iterable[Function], not_all: Iterable[Function]) -> frozenset[str] | None:
        """A point that satisfies all the first functions and not all the others, if any does."""
        assumed = dict.fromkeys(map(self.literal, true))
        doubted = self._all_of(x for x in map(self.literal, not_all) if x not in assumed)
        if doubted == _TRUE:
            return None
        model = self.session.model([*assumed, -doubted])
        if model is None:
            return None
        return frozenset(x for x, literal in self.number.items() if literal in model)

    def literal(self, function: Function) -> int:
        """The literal that has the function's value in every model."""
        if not self._literals:  # no solver is started until a function is encoded
            self.session.add([_TRUE])
        if function not in self._literals:
            self._literals[function] = self._encoded(function)
        return self._literals[function]

    def _encoded(self, function: Function) -> int:
        if isinstance(function, Formula):
            return self._dnf(function)
        if isinstance(function, Clauses):
            return self._cnf(function)
        return self._circuit(function)

    def _all_of(self, literals: Iterable[int]) -> int:
        inputs = frozenset(literals) - {_TRUE}
        if -_TRUE in inputs:
            return -_TRUE
        if len(inputs) == 1:
            return min(inputs)
        if inputs not in self._gates:
            self.session.check_time()
            gate = next(self._numbers)
            self._gates[inputs] = gate
            self.session.add([gate, *(-literal for literal in inputs)])
            for literal in inputs:
                self.session.add([-gate, literal])
        return self._gates[inputs]

    def _any_of(self, literals: Iterable[int]) -> int:
        return -self._all_of(-literal for literal in literals)

    def _cnf(self, function: Clauses) -> int:
        return self._all_of(
            self._any_of(self.number[x] for x in clause) for clause in function.clauses
        )

    def _dnf(self, formula: Formula) -> int:
        """The literal of a DNF, with common prefixes taken out: xs ∨ xt is built as x(s ∨ t).

        What follows two prefixes is often the same, so a product shrinks to about its factors.
        """
        # endings[n]: the ways found so far to go on from the first n variables of the last term
        endings: list[list[int]] = [[]]
        last: list[int] = []

        def close_down_to(length: int) -> None:
            """No later term starts with more of the last one, so build the gates for its rest."""
            while len(last) > length:
                ending = self._any_of(endings.pop())
                endings[-1].append(self._all_of([last.pop(), ending]))

        numbered = (sorted(set(map(self.number.__getitem__, term))) for term in formula.terms)
        for term in sorted(numbered):
            differences = (n for n, x in enumerate(last) if x != term[n])
            common_prefix = next(differences, len(last))
            close_down_to(common_prefix)
            endings += [[] for _ in term[len(last) :]]
            endings[-1].append(_TRUE)
            last[:] = term
        close_down_to(0)
        return self._any_of(endings[0])

    def _circuit(self, circuit: Circuit) -> int:
        literals: list[int] = []
        for gate in circuit.gates:
            if isinstance(gate, str):
                literals.append(self.number[gate])
            else:
                inputs = [literals[i] if i >= 0 else -literals[~i] for i in gate.inputs]
                literals.append(self._at_least(gate.quota, inputs, gate.weights))
        return literals[-1]

    def _at_least(self, quota: int, literals: Sequence[int], weights: Sequence[int]) -> int:
        """The literal of a threshold."""
        if 0 < quota <= min(weights, default=quota):
            return self._any_of(literals)
        if quota == sum(weights) and all(weights):
            return self._all_of(literals)
        return self._diagram(quota, sorted(zip(weights, literals, strict=True)))

    def _diagram(self, quota: int, inputs: Sequence[tuple[int, int]]) -> int:
        """A decision diagram for a threshold over (weight, literal) pairs, the lightest first.

        The node for (n, q) says that the first n inputs weigh at least q. That holds if the first
        n - 1 do, or if the n-th is true and the others make up the rest.
        """
        totals = list(accumulate((weight for weight, _ in inputs), initial=0))
        far = abs(quota) + totals[-1] + 1  # beyond every q that can be asked about
        # known[n] has the nodes for the first n inputs, in order. It starts with the constants.
        known = [[_Node(0, -far, _TRUE), _Node(far, total + 1, -_TRUE)] for total in totals]

        def node_for(n: int, q: int) -> _Node | None:
            nearest = known[n][bisect_left(known[n], (q,))]
            return nearest if nearest.least <= q else None

        wanted = [(len(inputs), quota)]  # a stack, since a gate may be too wide for recursion
        while (top := node_for(len(inputs), quota)) is None:
            n, q = wanted[-1]
            weight, literal = inputs[n - 1]
            off = node_for(n - 1, q)
            on = node_for(n - 1, q - weight)
            if off is None:
                wanted.append((n - 1, q))
            elif on is None:
                wanted.append((n - 1, q - weight))
            else:
                either = self._any_of([off.literal, self._all_of([literal, on.literal])])
                most = min(off.most, on.most + weight)
                least = max(off.least, on.least + weight)
                insort(known[n], _Node(most, least, either))
                wanted.pop()
        return top.literal


def as_used(function: Function) -> Iterator[str]:
    """A circuit's variables in the order of its gates. Terms share most in that order."""
    if not isinstance(function, Circuit):
        return
    for gate in function.gates:
        if isinstance(gate, str):
            continue
        weighted = zip(gate.weights, gate.inputs, strict=True)
        for _, i in sorted(weighted, key=lambda pair: -pair[0]):  # the heaviest first
            below = function.gates[i if i >= 0 else ~i]
            if isinstance(below, str):
                yield below
