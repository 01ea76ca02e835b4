"""A formula as the oracle takes it, and the one verdict that is asked for outside `gate/`.

A `Case` hands out the terms of a nested formula, which must be confirmed. It cannot use the package
`gate` for that, since `gate` imports the readers that make cases. So this file is trusted too.
"""

from collections.abc import Sequence

import deltadnf_oracle as oracle
from deltadnf_oracle.fast.encoding import Function
from deltadnf_oracle.fast.formula import Formula as Sum
from deltadnf_oracle.solver import OracleFault

from ..support.errors import VerificationError
from .circuit import Circuit, Gate
from .formula import Written
from .nested import Nested
from .terms import Terms, variables_of


def function_of(written: Written) -> Function:
    """Each name is a variable of its own here, whether or not it starts with `~`."""
    if not isinstance(written, Circuit):
        return Sum(written)
    gates = ((gate.quota, gate.inputs, weights_of(gate)) for gate in written.gates)
    return oracle.Circuit([*written.names, *gates])


def weights_of(gate: Gate) -> Sequence[int]:
    """In a gate without weights, every input counts 1."""
    return gate.weights or (1,) * len(gate.inputs)


def confirmed_terms(formula: Nested) -> Terms:
    """The terms of a nested formula, with all its variables and no others."""
    terms = tuple(map(tuple, formula.listed().terms))
    fault = _fault_in(terms, formula.written)
    if fault is not None:
        raise VerificationError(f"{fault}, which is a bug in deltadnf")
    return terms


def _fault_in(terms: Terms, circuit: Circuit) -> str | None:
    if not variables_of(terms) <= set(circuit.names):
        return "a variable from elsewhere is in the listed terms"
    try:
        verdict = oracle.verify_equivalence(function_of(circuit), function_of(terms))
    except OracleFault as fault:
        return str(fault)
    if not verdict.ok:
        return f"the oracle rejects the listed terms as {verdict}"
    if variables_of(terms) != set(circuit.names):
        return "the listed terms lack a variable"
    return None
