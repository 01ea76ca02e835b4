"""Random circuits, and their meaning by truth tables. It imports nothing from the code under test.

A circuit is a list of names and of gates (quota, inputs, weights), where ~i negates the input i.
"""

from hypothesis import strategies as st

import brute_force as brute


def value(gates, true):
    values = []
    for gate in gates:
        if isinstance(gate, str):
            values.append(gate in true)
        else:
            quota, inputs, weights = gate
            truths = (values[i] if i >= 0 else not values[~i] for i in inputs)
            values.append(sum(w for w, t in zip(weights, truths, strict=True) if t) >= quota)
    return values[-1]


def variables(gates):
    return frozenset(gate for gate in gates if isinstance(gate, str))


def true_points(gates):
    return frozenset(X for X in brute.subsets(variables(gates)) if value(gates, X))


def is_monotone(gates):
    points = true_points(gates)
    return all(X | {x} in points for X in points for x in variables(gates))


def terms_of(gates):
    """The minimal terms of a monotone circuit that is not 0, and one that has every variable."""
    return brute.minimal(true_points(gates)) | {variables(gates)}


def text_of(gates):
    """The circuit as named gates. A variable that feeds nothing is kept by a weight of 0."""
    names = [gate if isinstance(gate, str) else f"G{i}" for i, gate in enumerate(gates)]
    lines = [f"top = 1 of ({names[-1]}, {', '.join(f'{x} weight 0' for x in names)})"]
    for name, gate in zip(names, gates, strict=True):
        if not isinstance(gate, str):
            quota, inputs, weights = gate
            operands = [names[i] if i >= 0 else "!" + names[~i] for i in inputs]
            listed = ", ".join(f"{x} weight {w}" for x, w in zip(operands, weights, strict=True))
            formula = f"{quota} of ({listed})" if 0 < quota <= sum(weights) else str(quota <= 0)
            lines.append(f"{name} = {formula}")
    return "\n".join(lines)


@st.composite
def circuits(draw, negations=False, names="abcdef"):
    gates = list(names[: draw(st.integers(2, len(names)))])
    for _ in range(draw(st.integers(1, 6))):
        earlier = st.integers(0, len(gates) - 1).map(lambda i: len(gates) - 1 - i)
        inputs = draw(st.lists(earlier, min_size=draw(st.sampled_from([2, 2, 3, 0])), max_size=4))
        if negations:
            inputs = [~i if draw(st.integers(0, 3)) == 3 else i for i in inputs]
        kind = draw(st.sampled_from(["or", "and", "of", "weighted"]))
        weights = [draw(st.integers(0, 6)) if kind == "weighted" else 1 for _ in inputs]
        quota = {"or": 1, "and": len(inputs)}.get(kind) or draw(st.integers(-1, sum(weights) + 1))
        gates.append((quota, inputs, weights))
    if draw(st.booleans()):  # random circuits seldom split, so half are conjunctions
        inputs = draw(st.lists(st.integers(0, len(gates) - 1), min_size=1, max_size=2))
        gates.append((len(inputs) + 1, [len(gates) - 1, *inputs], [1] * (len(inputs) + 1)))
    return gates


@st.composite
def monotone_circuits(draw):
    """Circuits that are not 0. Some hide a negation, as (x ∧ φ) ∨ (¬x ∧ φ) or ¬x ∧ φ ∨ x do."""
    gates = draw(circuits().filter(lambda gates: value(gates, variables(gates))))
    top, x = len(gates) - 1, draw(st.integers(0, 1))
    if draw(st.integers(0, 2)) == 2:
        gates += [(2, [~x, top], [1, 1]), (2, [x, draw(st.sampled_from([top, x]))], [1, 1])]
        gates += [(2, [~(top + 1), ~(top + 2)], [1, 1]), (1, [~(top + 3)], [1])]
    return gates


@st.composite
def circuit_cases(draw):
    gates = draw(monotone_circuits())
    return gates, draw(st.frozensets(st.sampled_from(sorted(variables(gates))), max_size=2))
