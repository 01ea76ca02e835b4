"""The names of a formula: the variables that its `~x` negate, and keeping those no gate uses."""

from collections.abc import Collection

from .circuit import Circuit, Gate, assembled


def negations_among(names: Collection[str]) -> dict[str, str]:
    """For each name `~x`, the x. Beside an `x`, though, `~x` is a variable of its own."""
    names = set(names)
    return {x: x[1:] for x in names if x[0] == "~" and x[1:] and x[1:] not in names}


def with_every_name_used(circuit: Circuit) -> Circuit:
    """The same function, with `| false & x & y` for the names that would not be written."""
    uses = circuit.uses()
    top = circuit.top
    idle = [i for i in range(len(circuit.names)) if not uses[i]]
    if not idle:
        return circuit
    more = Gate.of("or", ()), Gate.of("and", [top + 1, *idle]), Gate.of("or", [top, top + 2])
    return assembled([*circuit.nodes, *more], top + 3)
