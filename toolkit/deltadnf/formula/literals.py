"""The variables that names such as `~x` negate, and how names that no gate uses are kept."""

from collections.abc import Collection

from .circuit import Circuit, Gate, assembled


def negations_among(names: Collection[str]) -> dict[str, str]:
    """For each name `~x`, the x. Beside an `x`, though, `~x` is a variable of its own."""
    names = set(names)
    negated = {name: name[1:] for name in names if name.startswith("~") and len(name) > 1}
    return {name: x for name, x in negated.items() if x not in names}


def with_every_name_used(circuit: Circuit) -> Circuit:
    """The same function, with `| false & x & y` for the names that would not be written."""
    uses = circuit.uses()
    unused = [i for i in range(len(circuit.names)) if not uses[i]]
    if not unused:
        return circuit
    nodes = circuit.nodes

    def added(gate: Gate) -> int:
        nodes.append(gate)
        return len(nodes) - 1

    false = added(Gate.of("or", ()))
    false_term = added(Gate.of("and", [false, *unused]))
    top = added(Gate.of("or", [circuit.top, false_term]))
    return assembled(nodes, top)
