"""What a certificate of version 2 holds beyond the claim: gates, diagrams and refutations."""

from collections.abc import Callable, Sequence
from itertools import count
from time import monotonic

from deltadnf_oracle.solver import Session

from .. import check_certificate as checker
from ..formula.circuit import Circuit, Gate
from ..formula.simplifying import FALSE, TRUE
from ..formula.terms import Names
from ..formula.thresholds import diagram
from .refutation import refutation


def written_gates(circuit: Circuit) -> list[dict[str, object]]:
    """The gates with nodes counted from 1, which turns ~i into -(i + 1)."""
    return [
        {"quota": gate.quota, "inputs": [i + 1 if i >= 0 else i for i in gate.inputs]}
        | ({"weights": list(gate.weights)} if gate.weights else {})
        for gate in circuit.gates
    ]


def proof_of_split(
    circuit: Circuit, partition: Sequence[Names], time_limit: float | None
) -> dict[str, object]:
    """The fields `diagrams` and `splits`. Raises `OutOfTime` after `time_limit` seconds."""
    if len(partition) < 2:
        return {"diagrams": [], "splits": []}
    started = monotonic()

    def session() -> Session:
        left = None if time_limit is None else max(0, started + time_limit - monotonic())
        return Session("glucose4", left, with_proof=True)

    gates = list(map(checker.read_gate, written_gates(circuit)))
    diagrams = [_rows(g, session().check_time) for g in gates if not (g.is_and or g.is_or)]
    phi = checker.Conjunctions(list(circuit.names), gates, diagrams)
    free, splits = frozenset[str]().union(*partition), []
    # Any two blocks differ in some binary digit of their positions.
    for digit in range((len(partition) - 1).bit_length()):
        side = frozenset(x for i, block in enumerate(partition) if i >> digit & 1 for x in block)
        lemmas = refutation(phi, side, free - side, session())
        splits.append({"side": sorted(side), "refutation": lemmas})
    return {"diagrams": diagrams, "splits": splits}


def _rows(gate: checker.Gate, check_time: Callable[[], None]) -> checker.Diagram:
    """The gate's reduced decision diagram, with an entry in every row that an edge passes."""
    decisions: dict[tuple[int, int], tuple[int, int]] = {}
    numbers = count(max(TRUE, FALSE) + 1)

    def decision(place: int, on: int, off: int) -> int:
        check_time()
        node = next(numbers)
        decisions[place, node] = on, off
        return node

    places = tuple(range(len(gate.inputs)))
    nodes = [diagram(Gate(gate.quota, places, tuple(gate.weights)), decision)]
    rows = []
    for level, place in reversed(list(enumerate(sorted(places, key=gate.weights.__getitem__)))):
        pairs = [decisions.get((place, node), (node, node)) for node in nodes]
        nodes = list(dict.fromkeys(n for pair in pairs for n in pair)) if level else [TRUE, FALSE]
        index = {node: i for i, node in enumerate(nodes)}
        rows.append([(index[on], index[off]) for on, off in pairs])
    return rows[::-1]
