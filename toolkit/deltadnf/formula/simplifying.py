"""Simplifying circuits. No reader does this: the oracle holds each result against the input."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from math import gcd

from .circuit import Circuit, Gate, Node, Operator, assembled, position, with_negations_pushed_down
from .sparse import minimal
from .terms import Names

TRUE, FALSE = 0, ~0


class Simplifier:
    """Builds gates with constants worked out, and equal gates once."""

    def __init__(self) -> None:
        self.nodes: list[Node] = [Gate.of("and", ())]
        self._places: dict[object, int] = {}

    def variable(self, name: str) -> int:
        return self._placed(name, name)

    def compound(self, operator: Operator, inputs: Iterable[int]) -> int:
        neutral, dual = (TRUE, "or") if operator == "and" else (FALSE, "and")
        distinct = dict.fromkeys(i for i in inputs if i != neutral)
        if ~neutral in distinct or any(~i in distinct for i in distinct):
            return ~neutral
        kept = [i for i in distinct if distinct.keys().isdisjoint(self._inputs_under(dual, i))]
        if len(kept) <= 1:
            return kept[0] if kept else neutral
        return self._placed((operator, frozenset(kept)), Gate.of(operator, kept))

    def gate(self, gate: Gate) -> int:
        if gate.operator is not None:
            return self.compound(gate.operator, gate.inputs)
        summed = Counter[int]()
        for weight, i in gate.weighted():
            summed[i] += weight
        quota = gate.quota - summed.pop(TRUE, 0)
        weights = {i: min(w, quota) for i, w in summed.items() if w and i != FALSE}
        if not 0 < quota <= (total := sum(weights.values())):
            return TRUE if quota <= 0 else FALSE
        if quota == min(weights.values()) or quota > total - min(weights.values()):
            return self.compound("or" if quota == min(weights.values()) else "and", weights)
        unit = gcd(*weights.values())
        units = () if max(weights.values()) == unit else tuple(w // unit for w in weights.values())
        gate = Gate(-(-quota // unit), tuple(weights), units)
        return self._placed(gate, gate)

    def copy(
        self,
        circuit: Circuit,
        variable: Callable[[str], int] | None = None,
        build: Callable[[Gate], int] | None = None,
    ) -> int:
        """Build a circuit here, with its variables and its gates made as the two functions say."""
        made, build = list(map(variable or self.variable, circuit.names)), build or self.gate
        for gate in circuit.gates:
            made.append(build(gate.over(made[i] if i >= 0 else ~made[~i] for i in gate.inputs)))
            if gate.name:
                self._name(made[-1], gate.name)
        return made[-1]

    def circuit(self, top: int, also: Names = ()) -> Circuit:
        return (
            Circuit(also, (Gate.of("or", ()),))
            if top == FALSE
            else assembled(self.nodes, top, also)
        )

    def absorbing(self, gate: Gate) -> int:
        """As `gate`, and `a & b` absorbs `a & b & c` too, which takes longer to see."""
        if gate.operator is None:
            return self.gate(gate)
        dual = "or" if gate.operator == "and" else "and"
        operands = {tuple(sorted(self._inputs_under(dual, i) or [i])): i for i in gate.inputs}
        kept = set(minimal(operands))
        return self.compound(gate.operator, (i for row, i in operands.items() if row in kept))

    def _name(self, i: int, name: str) -> None:
        """Of equal gates the first gives the name. A constant or a variable takes none."""
        if i > TRUE and isinstance(node := self.nodes[i], Gate) and not node.name:
            self.nodes[i] = node._replace(name=name)

    def _inputs_under(self, operator: str, i: int) -> Sequence[int]:
        node = self.nodes[i] if i >= 0 else ""
        return () if isinstance(node, str) or node.operator != operator else node.inputs

    def _placed(self, key: object, node: Node) -> int:
        if (place := self._places.setdefault(key, len(self.nodes))) == len(self.nodes):
            self.nodes.append(node)
        return place


def simplified(circuit: Circuit, keep_names: bool = False) -> Circuit:
    """The same function, with negations on variables only, and no variable that no gate uses."""
    new = Simplifier()
    top = new.copy(with_negations_pushed_down(circuit))
    return new.circuit(top, circuit.names if keep_names else ())


def tidied(circuit: Circuit) -> Circuit:
    """Simplified for people. When brackets go, more gates turn out equal, so it takes rounds."""
    while True:
        new = Simplifier()
        tidier = new.circuit(new.copy(circuit, build=new.absorbing))
        if tidier.size >= circuit.size:
            return tidier
        circuit = tidier


def projection(circuit: Circuit, names: Set[str], others: int = TRUE) -> Circuit:
    """The circuit with every other variable made true, or false."""
    new, circuit = Simplifier(), _named_only_within(circuit, names)
    return new.circuit(new.copy(circuit, lambda x: new.variable(x) if x in names else others))


def _named_only_within(circuit: Circuit, names: Set[str]) -> Circuit:
    """A gate above any other variable loses its name, since its function is about to change."""
    if not any(gate.name for gate in circuit.gates):
        return circuit
    changing, gates = {i for i, name in enumerate(circuit.names) if name not in names}, []
    for i, gate in circuit.numbered_gates():
        if not changing.isdisjoint(map(position, gate.inputs)):
            changing.add(i)
        gates.append(gate._replace(name="") if i in changing else gate)
    return Circuit(circuit.names, tuple(gates))


def stages(
    circuit: Circuit, blocks: Sequence[Names], delta: Set[str], others: int = TRUE
) -> Iterator[list[Circuit]]:
    """Projections with Δ: onto all the blocks, onto each half of them, and so on to each block.

    Each is made from the one before, which keeps the cost down when the blocks are many.
    """

    def narrowed(wider: Circuit, half: Sequence[Names]) -> Circuit:
        return projection(wider, set(delta).union(*half), others)

    groups = [(blocks, circuit)]
    yield [circuit]
    while len(groups) < len(blocks):
        groups = [
            (half, wider if half == some else narrowed(wider, half))
            for some, wider in groups
            for half in (some[: len(some) // 2], some[len(some) // 2 :])
            if half
        ]
        yield [part for _, part in groups]
