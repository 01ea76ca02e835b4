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
    written = []
    for gate in circuit.gates:
        inputs = [i + 1 if i >= 0 else i for i in gate.inputs]
        fields: dict[str, object] = {"quota": gate.quota, "inputs": inputs}
        if gate.weights:
            fields["weights"] = list(gate.weights)
        written.append(fields)
    return written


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
    outside_delta = frozenset[str]().union(*partition)
    splits = []
    # Any two blocks differ in some binary digit of their positions.
    for digit in range((len(partition) - 1).bit_length()):
        with_a_one = (block for i, block in enumerate(partition) if (i >> digit) & 1)
        side = frozenset[str]().union(*with_a_one)
        lemmas = refutation(phi, side, outside_delta - side, session())
        splits.append({"side": sorted(side), "refutation": lemmas})
    return {"diagrams": diagrams, "splits": splits}


def _rows(gate: checker.Gate, check_time: Callable[[], None]) -> checker.Diagram:
    """The gate's reduced decision diagram, with a row for each input, the lightest first.

    An edge that skips an input gets a pair (i, i) in that input's row.
    """
    decisions: dict[tuple[int, int], tuple[int, int]] = {}
    numbers = count(max(TRUE, FALSE) + 1)

    def decision(place: int, on: int, off: int) -> int:
        check_time()
        node = next(numbers)
        decisions[place, node] = on, off
        return node

    places = tuple(range(len(gate.inputs)))
    top = diagram(Gate(gate.quota, places, tuple(gate.weights)), decision)
    # The rows are made from the top down, and the top asks the heaviest input.
    lightest_first = sorted(places, key=gate.weights.__getitem__)
    nodes = [top]
    rows = []
    for level, place in reversed(list(enumerate(lightest_first))):
        pairs = [decisions.get((place, node), (node, node)) for node in nodes]
        children = dict.fromkeys(child for pair in pairs for child in pair)
        nodes = list(children) if level > 0 else [TRUE, FALSE]
        index = {node: i for i, node in enumerate(nodes)}
        rows.append([(index[on], index[off]) for on, off in pairs])
    return rows[::-1]
