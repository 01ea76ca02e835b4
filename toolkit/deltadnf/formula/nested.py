"""A formula that is not written as a list of terms, with the limits on multiplying it out."""

from dataclasses import dataclass, field
from functools import cached_property

import deltadnf_oracle as oracle

from ..support.errors import VerificationError
from .circuit import Circuit
from .expansion import TooManyTerms, expanded, with_all_variables
from .probabilities import Probabilities
from .terms import Terms


class Default(int):
    """A limit that nobody asked for."""


MAX_TERMS = Default(2_000_000)
MAX_TERMS_OF_A_TREE = 10_000  # that are listed unasked: a tree's cut sets are seldom wanted


def for_oracle(circuit: Circuit) -> oracle.Circuit:
    gates = ((g.quota, g.inputs, g.weights or (1,) * len(g.inputs)) for g in circuit.gates)
    return oracle.Circuit([*circuit.names, *gates])


@dataclass(frozen=True)
class Nested:
    """`max_terms` bounds the terms that are asked for, and `max_listed` those given unasked."""

    circuit: Circuit
    max_terms: int = MAX_TERMS
    max_listed: int = MAX_TERMS
    is_tree: bool = False
    probabilities: Probabilities = field(default_factory=Probabilities, compare=False, repr=False)

    def unchecked_terms(self, limit: int | None = None) -> Terms:
        """The terms, with every variable. The oracle must see whatever is made of them."""
        terms = expanded(self.circuit, limit or self.max_terms, minimal=self.is_tree)
        if not terms and for_oracle(self.circuit).value(set(self.circuit.names)):
            raise VerificationError("multiplying out lost every term, which is a bug in deltadnf")
        return with_all_variables(self.circuit.names, terms)

    def terms_within(self, limit: int) -> Terms | None:
        """The unchecked terms, or None if they are too many or cannot hold every variable."""
        try:
            terms = expanded(self.circuit, limit, minimal=self.is_tree)
        except TooManyTerms:
            return None
        return with_all_variables(self.circuit.names, terms) if terms else None

    @cached_property
    def terms(self) -> Terms:
        """The terms, once the oracle has proved that they are the circuit's function."""
        terms = self.unchecked_terms()
        verdict = oracle.verify_equivalence(for_oracle(self.circuit), terms)
        if not verdict.ok or set(self.circuit.names) != set().union(*terms):
            raise VerificationError(
                f"the oracle rejects the listed terms, which is a bug in deltadnf: {verdict}"
            )
        return terms
