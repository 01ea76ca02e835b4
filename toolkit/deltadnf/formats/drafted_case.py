"""The case of a formula that a reader has collected in a draft."""

from ..formula.case import Case
from .draft import Draft, nested
from .options import Options


def drafted_case(draft: Draft, top: int, options: Options) -> Case:
    """A list of terms if the formula is written as a DNF, and otherwise nested input."""
    circuit = draft.circuit(top)
    terms = circuit.as_terms()
    return Case(nested(circuit, options) if terms is None else terms)
