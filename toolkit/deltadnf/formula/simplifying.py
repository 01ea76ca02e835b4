"""Simplifying circuits. Parsers never do this, so the oracle sees a formula as it was written."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from math import gcd

from .circuit import Circuit, Gate, Node, Operator, assembled, position, with_negations_pushed_down
from .sparse import minimal
from .terms import Names

TRUE = 0  # the first node of a Simplifier, which is an AND of nothing
FALSE = ~TRUE


class Simplifier:
    """Builds gates with constants worked out, and equal gates once."""

    def __init__(self) -> None:
        self.nodes: list[Node] = [Gate.of("and", ())]
        self._places: dict[object, int] = {}

    def variable(self, name: str) -> int:
        return self._placed(name, name)

    def compound(self, operator: Operator, inputs: Iterable[int]) -> int:
        """An AND or an OR of the inputs."""
        neutral = TRUE if operator == "and" else FALSE
        decisive = ~neutral
        distinct = dict.fromkeys(i for i in inputs if i != neutral)
        if decisive in distinct or any(~i in distinct for i in distinct):
            return decisive
        # Absorption: a & (a | b) is a, and so is a | a & b.
        dual = "or" if operator == "and" else "and"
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
        return self._threshold(quota, weights)

    def _threshold(self, quota: int, weights: dict[int, int]) -> int:
        """A constant, an OR or an AND if the threshold is one, and otherwise in lowest terms."""
        total = sum(weights.values())
        if quota <= 0:
            return TRUE
        if quota > total:
            return FALSE
        lightest = min(weights.values())
        if quota == lightest:
            return self.compound("or", weights)
        if quota > total - lightest:
            return self.compound("and", weights)
        unit = gcd(*weights.values())
        are_equal = max(weights.values()) == unit
        in_units = () if are_equal else tuple(weight // unit for weight in weights.values())
        quota_rounded_up = (quota + unit - 1) // unit
        gate = Gate(quota_rounded_up, tuple(weights), in_units)
        return self._placed(gate, gate)

    def copy(
        self,
        circuit: Circuit,
        variable: Callable[[str], int] | None = None,
        build: Callable[[Gate], int] | None = None,
    ) -> int:
        """Build a circuit here, with its variables and its gates made as the two functions say."""
        variable = variable or self.variable
        build = build or self.gate
        made = list(map(variable, circuit.names))
        for gate in circuit.gates:
            inputs = (made[i] if i >= 0 else ~made[~i] for i in gate.inputs)
            made.append(build(gate.over(inputs)))
            if gate.name:
                self._name(made[-1], gate.name)
        return made[-1]

    def circuit(self, top: int, also: Names = ()) -> Circuit:
        if top == FALSE:
            return Circuit(also, (Gate.of("or", ()),))
        return assembled(self.nodes, top, also)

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
        if i <= TRUE:
            return
        node = self.nodes[i]
        if isinstance(node, Gate) and not node.name:
            self.nodes[i] = node._replace(name=name)

    def _inputs_under(self, operator: str, i: int) -> Sequence[int]:
        """The inputs of i if it is a gate with this operator and not negated, or else none."""
        if i < 0:
            return ()
        node = self.nodes[i]
        if isinstance(node, str) or node.operator != operator:
            return ()
        return node.inputs

    def _placed(self, key: object, node: Node) -> int:
        """The position of the node with this key, which is added if it is new."""
        end = len(self.nodes)
        place = self._places.setdefault(key, end)
        if place == end:
            self.nodes.append(node)
        return place


def simplified(circuit: Circuit, keep_variables: bool = False) -> Circuit:
    """The same function, with negations on variables only.

    A variable that no gate uses any more is dropped, unless `keep_variables` is set.
    """
    new = Simplifier()
    top = new.copy(with_negations_pushed_down(circuit))
    return new.circuit(top, circuit.names if keep_variables else ())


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
    new = Simplifier()
    circuit = _named_only_within(circuit, names)
    return new.circuit(new.copy(circuit, lambda x: new.variable(x) if x in names else others))


def _named_only_within(circuit: Circuit, names: Set[str]) -> Circuit:
    """A gate above any other variable loses its name, since its function is about to change."""
    if not any(gate.name for gate in circuit.gates):
        return circuit
    changing = {i for i, name in enumerate(circuit.names) if name not in names}
    gates = []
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
        halved = []
        for group, wider in groups:
            if len(group) == 1:
                halved.append((group, wider))
                continue
            middle = len(group) // 2
            for half in (group[:middle], group[middle:]):
                halved.append((half, narrowed(wider, half)))
        groups = halved
        yield [part for _, part in groups]
