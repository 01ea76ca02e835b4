"""What the names in a Δ stand for: each is a variable, or a gate with the variables under it."""

from collections.abc import Sequence

from ..support.errors import InputError
from .formula import Formula
from .terms import Names, checked_delta


def names_for_delta(formulas: Sequence[Formula]) -> set[str]:
    return set[str]().union(*({*f.variables(), *f.gate_names} for f in formulas))


def delta_in_each(formulas: Sequence[Formula], names: Names) -> list[Names]:
    """Each formula gets as much of Δ as it has, and each name must stand for something in one."""
    of = "the formula" if len(formulas) == 1 else "any row"
    idle = set(checked_delta(names, names_for_delta(formulas), of))
    deltas = []
    for formula in formulas:
        variables = formula.variables()
        delta = variables.intersection(names)
        idle -= delta
        for gate in (formula.gate_names & set(names)) - variables:
            under = formula.variables_under(gate) & variables
            if under:
                delta |= under
                idle.discard(gate)
        deltas.append(tuple(sorted(delta)))
    if idle:
        raise InputError(f"in Δ, but with no variable of {of} under it: {min(idle)!r}")
    return deltas
