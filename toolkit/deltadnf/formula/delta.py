"""What the names in a Δ stand for: each is a variable, or a gate with the variables under it."""

from collections.abc import Sequence

from ..support.errors import InputError
from .formula import Formula
from .terms import Names, checked_delta


def names_for_delta(formulas: Sequence[Formula]) -> set[str]:
    """All that a Δ may name: the variables and the named gates."""
    names = set[str]()
    for formula in formulas:
        names.update(formula.variables(), formula.gate_names)
    return names


def delta_in_each(formulas: Sequence[Formula], names: Names) -> list[Names]:
    """Each formula gets as much of Δ as it has, and each name must stand for something in one."""
    where = "the formula" if len(formulas) == 1 else "any row"
    unused = set(checked_delta(names, names_for_delta(formulas), where))
    deltas = []
    for formula in formulas:
        variables = formula.variables()
        delta = variables.intersection(names)
        unused -= delta
        for gate in (formula.gate_names & set(names)) - variables:
            under = formula.variables_under(gate) & variables
            if under:
                delta |= under
                unused.discard(gate)
        deltas.append(tuple(sorted(delta)))
    if unused:
        raise InputError(f"in Δ, but with no variable of {where} under it: {min(unused)!r}")
    return deltas
