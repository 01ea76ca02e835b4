"""The order in which people expect names: e2 before e10. JSON has the canonical order instead."""

import re
from collections.abc import Collection, Iterable
from itertools import chain, islice

from .circuit import Circuit, Gate, position
from .terms import Names, Terms, variables_of

_NUMBER = re.compile(r"0*([0-9]+)")
_NAMES_COMPARED = 32  # of a gate, so that ordering a deep circuit stays linear


def natural_key(name: str) -> tuple[str, str]:
    """Numbers compare by length and then by digits, since `int` refuses very long ones."""
    return _NUMBER.sub(_length_and_digits, name), name


def _length_and_digits(number: re.Match[str]) -> str:
    digits = number[1]
    return f"{len(digits):09}{digits}"


def natural_names(names: Iterable[str]) -> Names:
    """The names in order.

    >>> natural_names(["e10", "f", "e2"])
    ('e2', 'e10', 'f')
    """
    return tuple(sorted(names, key=natural_key))


def natural_sets(sets: Collection[Iterable[str]]) -> Terms:
    """Each set once, with its names in order. The sets are sorted by those names."""
    names = natural_names(variables_of(sets))
    rank = {name: i for i, name in enumerate(names)}
    rows = sorted({tuple(sorted(set(map(rank.__getitem__, each)))) for each in sets})
    return tuple(tuple(map(names.__getitem__, row)) for row in rows)


def natural_circuit(circuit: Circuit) -> Circuit:
    """The same gates, each with its inputs in the order of the names that they start with."""
    rank = {name: i for i, name in enumerate(natural_names(circuit.names))}
    # For each node, the ranks of the first few names that are written in it.
    starts: list[tuple[int, ...]] = [(rank[name],) for name in circuit.names]
    gates = []
    for gate in circuit.gates:
        pairs = sorted(gate.weighted(), key=lambda pair: starts[position(pair[1])])
        inputs = tuple(i for _, i in pairs)
        weights = tuple(weight for weight, _ in pairs) if gate.weights else ()
        gates.append(Gate(gate.quota, inputs, weights, gate.name))
        below = chain.from_iterable(starts[position(i)] for i in inputs)
        starts.append(tuple(islice(below, _NAMES_COMPARED)))
    return Circuit(circuit.names, tuple(gates))
