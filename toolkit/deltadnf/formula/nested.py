"""A formula that is written as a circuit, with the limits on multiplying it out."""

from __future__ import annotations

from collections.abc import Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..support.errors import VerificationError
from .circuit import Circuit, Gate, Operator, without_names
from .descriptions import Descriptions
from .expansion import TooManyTerms, expanded, with_all_variables
from .formula import Formula
from .named_gates import NamedGates
from .notation import Style, as_text
from .ordering import natural_circuit
from .probabilities import Probabilities
from .satisfying import PointFinder
from .simplifying import FALSE, TRUE, projection, simplified, stages, tidied
from .term_list import TermList
from .terms import Names, Terms


class Default(int):
    """A limit that nobody asked for."""


MAX_TERMS = Default(2_000_000)
MAX_TERMS_OF_A_TREE = 10_000  # that are listed unasked: a tree's cut sets are seldom wanted
SMALL = 300  # inputs of gates, and terms


@dataclass(frozen=True)
class Nested(Formula):
    """`max_terms` bounds the terms that are asked for, and `max_listed` those given unasked."""

    is_nested = True

    circuit: Circuit
    max_terms: int = MAX_TERMS
    max_listed: int = MAX_TERMS
    is_tree: bool = False
    probabilities: Probabilities = field(default_factory=Probabilities, compare=False, repr=False)
    named: NamedGates | None = field(default=None, compare=False, repr=False)
    descriptions: Descriptions = field(default_factory=Descriptions, compare=False, repr=False)

    @property
    def written(self) -> Circuit:
        return self.circuit

    @property
    def size(self) -> tuple[int, str]:
        return len(self.circuit.gates), "gate"

    @property
    def names(self) -> Names:
        return self.circuit.names

    def variables(self) -> set[str]:
        return set(self.names)

    def as_circuit(self) -> Circuit:
        return self.circuit

    @property
    def gate_names(self) -> Set[str]:
        return self.named.places.keys() if self.named else frozenset()

    def variables_under(self, gate: str) -> set[str]:
        return self.named.variables_under(gate) if self.named else super().variables_under(gate)

    def as_named_circuit(self) -> Circuit:
        return self.named.circuit if self.named else self.circuit

    def rewritten(self, circuit: Circuit) -> Nested:
        """Another circuit, whose gates may have names, with all else that this one has."""
        if self.named is None:
            return replace(self, circuit=circuit)
        named = replace(self.named, circuit=circuit)
        return replace(self, circuit=without_names(circuit), named=named)

    def listed(self) -> TermList:
        return self._listed

    @cached_property
    def _listed(self) -> TermList:
        terms = expanded(self.circuit, self.max_terms, minimal=self.is_tree)
        if not terms and projection(self.circuit, set()).gates[-1].quota <= 0:
            raise VerificationError("multiplying out lost every term, which is a bug in deltadnf")
        return TermList(with_all_variables(self.names, terms))

    def listed_if_small(self) -> TermList | None:
        return self._listed_if_small

    @cached_property
    def _listed_if_small(self) -> TermList | None:
        if self.circuit.size > SMALL:
            return None
        terms = self._terms_within(min(SMALL, self.max_listed), self.is_tree)
        return TermList(with_all_variables(self.names, terms)) if terms else None

    def listing(self, minimal: bool) -> Terms | None:
        terms = self._terms_within(self.max_listed, minimal or self.is_tree)
        return terms if minimal or not terms else with_all_variables(self.names, terms)

    def fully_listed(self) -> Nested:
        return replace(self, max_listed=self.max_terms)

    def _terms_within(self, limit: int, minimal: bool) -> Terms | None:
        try:
            return expanded(self.circuit, limit, minimal)
        except TooManyTerms:
            return None

    def components(self, partition: Sequence[Names], delta: Names, by: Operator) -> list[Formula]:
        others = TRUE if by == "and" else FALSE
        *_, projections = stages(simplified(self.as_named_circuit()), partition, set(delta), others)
        return list(map(self.rewritten, projections))

    def essential_among(self, doubtful: Set[str]) -> set[str]:
        if self.circuit.gates == (Gate(1, (0,)),):  # the commonest component needs no solver
            return {self.names[0]} & doubtful
        search, names = PointFinder(), self.variables()
        whole = search.copy(self.circuit)
        return {
            x
            for x in sorted(doubtful)
            if search.point([search.copy(projection(self.circuit, names - {x})), ~whole])
            is not None
        }

    def without(self, inessential: Set[str]) -> Nested:
        circuit, kept = self.as_named_circuit(), self.variables() - inessential
        if len(kept) < len(self.names):
            circuit = projection(circuit, kept)
        tidy = self.rewritten(natural_circuit(tidied(circuit)))
        # Without the names more brackets go, and then more gates turn out equal.
        return replace(tidy, circuit=natural_circuit(tidied(tidy.circuit))) if self.named else tidy

    def in_natural_order(self) -> Nested:
        return replace(self, circuit=natural_circuit(self.circuit))

    def text(self, style: Style) -> str:
        return as_text(self.circuit, style, self.gate_names)

    def named_text(self, style: Style) -> str:
        return as_text(natural_circuit(self.as_named_circuit()), style, self.gate_names)


def nested_like(formula: Formula, circuit: Circuit) -> Nested:
    """A circuit in a formula's place. A list has no limits of its own to pass on."""
    return formula.rewritten(circuit) if isinstance(formula, Nested) else Nested(circuit)


def with_described_top(circuit: Circuit, formula: Formula) -> Circuit:
    """A circuit with the formula's function, whose top is named as before if that keeps a label."""
    name = formula.as_named_circuit().gates[-1].name
    is_described = isinstance(formula, Nested) and name in formula.descriptions.gates
    if not is_described or any(gate.name == name for gate in circuit.gates):
        return circuit
    return Circuit(circuit.names, (*circuit.gates[:-1], circuit.gates[-1]._replace(name=name)))
