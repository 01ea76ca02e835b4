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
    A gate has a `name` only while it has the function that the input gave that name.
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
        return "and" if self.quota == len(self.inputs) else "or" if self.quota == 1 else None

    @property
    def is_bracket(self) -> bool:
        """Whether it just passes one input on."""
        return self.quota == len(self.inputs) == 1 and not self.weights

    def weighted(self) -> Iterator[tuple[int, int]]:
        """Each input after its weight."""
        return zip(self.weights or repeat(1), self.inputs, strict=False)

    def over(self, inputs: Iterable[int]) -> "Gate":
        return Gate(self.quota, tuple(inputs), self.weights, self.name)

    def dual(self) -> "Gate":
        """The gate whose value at the negated inputs is the negation of this one's."""
        total = sum(self.weights) if self.weights else len(self.inputs)
        return Gate(total - self.quota + 1, self.inputs, self.weights)


Node = str | Gate


def position(literal: int) -> int:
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
        nodes, terms = self.nodes, []
        for i in self.gates[-1].inputs if self.gates[-1].operator == "or" else [self.top]:
            node = nodes[position(i)]
            product = Gate(1, (i,)) if isinstance(node, str) or i < 0 else node
            if product.operator != "and" or not all(
                0 <= x < len(self.names) for x in product.inputs
            ):
                return None
            terms.append([self.names[x] for x in product.inputs])
        return canonical(terms)


def assembled(nodes: Sequence[Node], top: int, also: Iterable[str] = ()) -> Circuit:
    """The circuit of what feeds the top, among nodes that each use only earlier ones.

    Only needless brackets go: those round one input, and an unshared AND in an AND or OR in an OR
    that has no name.
    """
    meant: dict[int, int] = {}
    for i, node in enumerate(nodes):
        meant[i] = meant[node.inputs[0]] if isinstance(node, Gate) and node.is_bracket else i
        meant[~i] = ~meant[i]
    top = meant[top]
    uses, gates = Counter({position(top): 1}), dict[int, Gate]()
    for i in range(position(top), -1, -1):
        if i in uses and not isinstance(node := nodes[i], str):
            gates[i] = node.over(map(meant.__getitem__, node.inputs))
            uses.update(map(position, gates[i].inputs))
    for i in list(gates):
        if i in gates:
            gates[i] = _flattened(gates[i], gates, uses)
    variables = {i: name for i in uses if isinstance(name := nodes[i], str)}
    names = tuple(sorted({*variables.values(), *also}))
    place = {name: i for i, name in enumerate(names)}
    moved = {i: place[name] for i, name in variables.items()}
    moved |= {old: new for new, old in enumerate(reversed(gates), len(names))}
    moved |= {~old: ~new for old, new in moved.items()}
    listed = [gate.over(map(moved.__getitem__, gate.inputs)) for gate in reversed(gates.values())]
    return Circuit(names, (*listed, *([] if top in gates else [Gate(1, (moved[top],))])))


def _flattened(gate: Gate, gates: dict[int, Gate], uses: Counter[int]) -> Gate:
    """The gate with the unshared gates of its own kind below it, which leave `gates`, taken in."""
    if (operator := gate.operator) is None:
        return gate
    inputs, work = [], list(reversed(gate.inputs))
    while work:
        inner = gates.get(i := work.pop())
        if inner and uses[i] == 1 and inner.operator == operator and not inner.name:
            work += reversed(gates.pop(i).inputs)
        else:
            inputs.append(i)
    return Gate(len(inputs) if operator == "and" else 1, tuple(inputs), name=gate.name)


def below(nodes: Sequence[Node], *tops: int) -> set[int]:
    """These positions, and those of all the nodes that feed them."""
    seen, work = set(tops), list(tops)
    while work:
        if not isinstance(node := nodes[work.pop()], str):
            work += (new := set(map(position, node.inputs)) - seen)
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
            nodes.append(gate.over(i + start if i >= 0 else i - start for i in gate.inputs))
        tops.append(len(nodes) - 1)
    return assembled([*nodes, Gate.of(operator, tops)], len(nodes))


def with_negated(circuit: Circuit, renamed: dict[str, str]) -> Circuit:
    """The same function, in which each renamed variable stands for the old one's negation."""
    flipped = {i for i, name in enumerate(circuit.names) if name in renamed}
    names = [renamed.get(name, name) for name in circuit.names]
    gates = (g.over(~i if position(i) in flipped else i for i in g.inputs) for g in circuit.gates)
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
    needed, nodes = needed_literals(circuit), list[Node](circuit.names)
    moved = {i: i for i in range(-len(nodes), len(nodes))}
    for i, gate in circuit.numbered_gates():
        if i in needed:
            moved[i] = len(nodes)
            nodes.append(gate.over(moved[x] for x in gate.inputs))
        if ~i in needed:
            moved[~i] = len(nodes)
            nodes.append(gate.dual().over(moved[~x] for x in gate.inputs))
    return assembled(nodes, moved[circuit.top], also=circuit.names)
