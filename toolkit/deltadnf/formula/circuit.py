"""Nested formulas, as lists of gates. They can be very deep, so nothing here recurses."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import repeat
from typing import Literal, NamedTuple

from .terms import AnyTerms, Names, Terms, canonical

Operator = Literal["and", "or"]


class Gate(NamedTuple):
    """True when the weights of its true inputs reach the quota. With no `weights`, each is 1.

    The input i is the node at position i, and ~i is its negation.
    A gate has a `name` only while it computes what the user's file defined under that name.
    """

    quota: int
    inputs: tuple[int, ...]
    weights: tuple[int, ...] = ()
    name: str = ""

    @staticmethod
    def of(operator: Operator, inputs: Iterable[int]) -> "Gate":
        """An AND or an OR. With no inputs these are true and false."""
        inputs = tuple(inputs)
        return Gate(len(inputs) if operator == "and" else 1, inputs)

    @property
    def operator(self) -> Operator | None:
        """None for a threshold that is not written as an AND or an OR."""
        if self.weights:
            return None
        if self.quota == len(self.inputs):
            return "and"
        return "or" if self.quota == 1 else None

    @property
    def is_bracket(self) -> bool:
        """Whether it just passes one input on."""
        return self.quota == len(self.inputs) == 1 and not self.weights

    def weighted(self) -> Iterator[tuple[int, int]]:
        """The pairs (weight, input)."""
        return zip(self.weights or repeat(1), self.inputs, strict=False)

    def over(self, inputs: Iterable[int]) -> "Gate":
        """The same gate with other inputs."""
        return Gate(self.quota, tuple(inputs), self.weights, self.name)

    def dual(self) -> "Gate":
        """The gate whose value at the negated inputs is the negation of this one's."""
        total = sum(self.weights) if self.weights else len(self.inputs)
        return Gate(total - self.quota + 1, self.inputs, self.weights)


Node = str | Gate


def position(literal: int) -> int:
    """The position of the node, whether the literal negates it or not."""
    return literal if literal >= 0 else ~literal


@dataclass(frozen=True)
class Circuit:
    """Variables in sorted order, and then gates over earlier nodes. The last gate is the top.

    Every gate feeds the top. A variable need not, and then it is inessential.
    """

    names: Names
    gates: tuple[Gate, ...] = field(repr=False)

    @property
    def nodes(self) -> list[Node]:
        return [*self.names, *self.gates]

    @property
    def top(self) -> int:
        return len(self.names) + len(self.gates) - 1

    @property
    def size(self) -> int:
        return sum(len(gate.inputs) + 1 for gate in self.gates)

    @property
    def has_negation(self) -> bool:
        return any(i < 0 for gate in self.gates for i in gate.inputs)

    @property
    def is_plain(self) -> bool:
        """Whether it is written with AND and OR alone."""
        return not self.has_negation and all(gate.operator for gate in self.gates)

    @property
    def is_read_once(self) -> bool:
        return self.is_plain and max(self.uses().values(), default=0) <= 1

    @property
    def shares_a_gate(self) -> bool:
        return any(times > 1 for i, times in self.uses().items() if i >= len(self.names))

    def dual(self) -> "Circuit":
        """The circuit with AND and OR exchanged: ¬φ(¬x)."""
        return Circuit(self.names, tuple(gate.dual() for gate in self.gates))

    def numbered_gates(self) -> Iterator[tuple[int, Gate]]:
        return enumerate(self.gates, len(self.names))

    def uses(self) -> Counter[int]:
        """How often each node is an input."""
        return Counter(position(i) for gate in self.gates for i in gate.inputs)

    def as_terms(self) -> Terms | None:
        """The terms, if the circuit is written as a DNF."""
        nodes = self.nodes
        top_gate = self.gates[-1]
        summands = top_gate.inputs if top_gate.operator == "or" else (self.top,)
        terms = []
        for i in summands:
            if i < 0:
                return None
            node = nodes[i]
            product = Gate.of("and", [i]) if isinstance(node, str) else node
            has_only_variables = all(0 <= x < len(self.names) for x in product.inputs)
            if product.operator != "and" or not has_only_variables:
                return None
            terms.append([self.names[x] for x in product.inputs])
        return canonical(terms)


def assembled(nodes: Sequence[Node], top: int, also: Iterable[str] = ()) -> Circuit:
    """The circuit of what feeds the top, among nodes that each use only earlier ones.

    Only needless brackets go. A gate that just passes one input on is dropped, even if it has a
    name. An unnamed, unshared AND in an AND is merged into it, and so is such an OR in an OR.
    """
    meant = _without_brackets(nodes)
    top = meant[top]
    gates, uses = _gates_feeding(top, nodes, meant)
    for i in list(gates):
        if i in gates:  # unless a gate above has taken it in
            gates[i] = _flattened(gates[i], gates, uses)

    variables = {}
    for i in uses:
        node = nodes[i]
        if isinstance(node, str):
            variables[i] = node
    names = tuple(sorted({*variables.values(), *also}))
    place = {name: i for i, name in enumerate(names)}

    # `moved` gives the new literal for each old one.
    moved = {i: place[name] for i, name in variables.items()}
    moved |= {old: new for new, old in enumerate(reversed(gates), len(names))}
    moved |= {~old: ~new for old, new in moved.items()}
    listed = [gate.over(map(moved.__getitem__, gate.inputs)) for gate in reversed(gates.values())]
    if top not in gates:  # a variable or a negation, and the top must be a gate
        listed.append(Gate(1, (moved[top],)))
    return Circuit(names, tuple(listed))


def _without_brackets(nodes: Sequence[Node]) -> dict[int, int]:
    """For each literal, the one that it stands for once brackets round one input are gone."""
    meant: dict[int, int] = {}
    for i, node in enumerate(nodes):
        if isinstance(node, Gate) and node.is_bracket:
            meant[i] = meant[node.inputs[0]]
        else:
            meant[i] = i
        meant[~i] = ~meant[i]
    return meant


def _gates_feeding(
    top: int, nodes: Sequence[Node], meant: dict[int, int]
) -> tuple[dict[int, Gate], Counter[int]]:
    """The gates by position, from the top down, and how often each node is used."""
    gates: dict[int, Gate] = {}
    uses = Counter({position(top): 1})
    for i in range(position(top), -1, -1):
        node = nodes[i]
        if i in uses and not isinstance(node, str):
            gates[i] = node.over(map(meant.__getitem__, node.inputs))
            uses.update(map(position, gates[i].inputs))
    return gates, uses


def _flattened(gate: Gate, gates: dict[int, Gate], uses: Counter[int]) -> Gate:
    """Take in the unshared, unnamed gates of the same kind below it, and drop them from `gates`."""
    operator = gate.operator
    if operator is None:
        return gate
    inputs = []
    work = list(reversed(gate.inputs))
    while work:
        i = work.pop()
        inner = gates.get(i)
        if inner is not None and uses[i] == 1 and inner.operator == operator and not inner.name:
            del gates[i]
            work += reversed(inner.inputs)
        else:
            inputs.append(i)
    quota = len(inputs) if operator == "and" else 1
    return Gate(quota, tuple(inputs), name=gate.name)


def below(nodes: Sequence[Node], *tops: int) -> set[int]:
    """These positions, and those of all the nodes that feed them."""
    seen = set(tops)
    work = list(tops)
    while work:
        node = nodes[work.pop()]
        if not isinstance(node, str):
            new = set(map(position, node.inputs)) - seen
            work += new
            seen |= new
    return seen


def without_names(circuit: Circuit) -> Circuit:
    """The circuit without the names of its gates, nor the brackets that only those kept."""
    gates = (Gate(gate.quota, gate.inputs, gate.weights) for gate in circuit.gates)
    return assembled([*circuit.names, *gates], circuit.top, also=circuit.names)


def sum_of_products(terms: AnyTerms) -> Circuit:
    terms = list(terms)
    names = tuple(sorted(set[str]().union(*terms)))
    place = {name: i for i, name in enumerate(names)}
    products = [Gate.of("and", map(place.__getitem__, term)) for term in terms]
    top = Gate.of("or", range(len(names), len(names) + len(products)))
    return assembled([*names, *products, top], len(names) + len(products))


def joined(operator: Operator, circuits: Iterable[Circuit]) -> Circuit:
    """The conjunction or the disjunction of the circuits."""
    nodes: list[Node] = []
    tops = []
    for circuit in circuits:
        start = len(nodes)
        nodes += circuit.names
        for gate in circuit.gates:
            # A negation moves the other way, since ~(i + start) is ~i - start.
            nodes.append(gate.over(i + start if i >= 0 else i - start for i in gate.inputs))
        tops.append(len(nodes) - 1)
    return assembled([*nodes, Gate.of(operator, tops)], len(nodes))


def with_negated(circuit: Circuit, renamed: dict[str, str]) -> Circuit:
    """The same function, in which each renamed variable stands for the old one's negation."""
    flipped = {i for i, name in enumerate(circuit.names) if name in renamed}
    names = [renamed.get(name, name) for name in circuit.names]
    gates = []
    for gate in circuit.gates:
        gates.append(gate.over(~i if position(i) in flipped else i for i in gate.inputs))
    return assembled([*names, *gates], circuit.top, also=names)


def needed_literals(circuit: Circuit) -> set[int]:
    """The nodes, and negations of nodes, that are used once negations are pushed down."""
    needed = {circuit.top}
    for i, gate in reversed(list(circuit.numbered_gates())):
        if i in needed:
            needed.update(gate.inputs)
        if ~i in needed:
            needed.update(~x for x in gate.inputs)
    return needed


def with_negations_pushed_down(circuit: Circuit) -> Circuit:
    """The same function, in which only variables are negated."""
    if not circuit.has_negation:
        return circuit
    needed = needed_literals(circuit)
    nodes = list[Node](circuit.names)
    # `moved` gives the new literal for each old one. Variables and their negations stay.
    moved = {i: i for i in range(-len(nodes), len(nodes))}
    for i, gate in circuit.numbered_gates():
        if i in needed:
            moved[i] = len(nodes)
            nodes.append(gate.over(moved[x] for x in gate.inputs))
        if ~i in needed:
            moved[~i] = len(nodes)
            nodes.append(gate.dual().over(moved[~x] for x in gate.inputs))
    return assembled(nodes, moved[circuit.top], also=circuit.names)
