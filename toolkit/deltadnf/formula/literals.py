"""The names of a formula: the variables that its `~x` negate, and keeping those no gate uses."""

from collections import Counter
from collections.abc import Collection

from .circuit import Circuit, Gate, assembled, with_negated


def negations_among(names: Collection[str]) -> dict[str, str]:
    """For each name `~x`, the x. Beside an `x`, though, `~x` is a variable of its own."""
    names = set(names)
    return {x: x[1:] for x in names if x[0] == "~" and x[1:] and x[1:] not in names}


def kept_apart(*formulas: Collection[str]) -> set[str]:
    """Each variable x of which one of the formulas has two literals as names, as `x` and `~x`."""
    counts = (Counter(map(_variable, names)) for names in formulas)
    return {x for count in counts for x, times in count.items() if times > 1}


def over_variables(circuit: Circuit, apart: Collection[str]) -> Circuit:
    """The same function with `~x` as the negation of x, unless x is to be kept `apart`."""
    while negated := {
        name: name[1:]
        for name in circuit.names
        if _variable(name) != name and _variable(name) not in apart
    }:
        circuit = with_negated(circuit, negated)
    return circuit


def with_every_name_used(circuit: Circuit) -> Circuit:
    """The same function, with `| false & x & y` for the names that would not be written."""
    uses, top = circuit.uses(), circuit.top
    if not (idle := [i for i in range(len(circuit.names)) if not uses[i]]):
        return circuit
    more = Gate.of("or", ()), Gate.of("and", [top + 1, *idle]), Gate.of("or", [top, top + 2])
    return assembled([*circuit.nodes, *more], top + 3)


def _variable(name: str) -> str:
    return name.lstrip("~") or "~"
