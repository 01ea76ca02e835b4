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
    """A limit that the user did not set. Its type tells it from the same number when it was set."""


MAX_TERMS = Default(2_000_000)
MAX_TERMS_OF_A_TREE = 10_000  # that are listed unasked: a tree's cut sets are seldom wanted
SMALL = 300  # a circuit of at most this size is small, if it has at most this many terms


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
        if not terms and self._is_true_when_all_are():
            raise VerificationError("multiplying out lost every term, which is a bug in deltadnf")
        return TermList(with_all_variables(self.names, terms))

    def _is_true_when_all_are(self) -> bool:
        constant = projection(self.circuit, set())
        return constant.gates[-1].quota <= 0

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
        if minimal or not terms:
            return terms
        return with_all_variables(self.names, terms)

    def fully_listed(self) -> Nested:
        return replace(self, max_listed=self.max_terms)

    def _terms_within(self, limit: int, minimal: bool) -> Terms | None:
        try:
            return expanded(self.circuit, limit, minimal)
        except TooManyTerms:
            return None

    def components(self, partition: Sequence[Names], delta: Names, by: Operator) -> list[Formula]:
        others = TRUE if by == "and" else FALSE
        circuit = simplified(self.as_named_circuit())
        *_, projections = stages(circuit, partition, set(delta), others)
        return list(map(self.rewritten, projections))

    def essential_among(self, doubtful: Set[str]) -> set[str]:
        is_one_variable = self.circuit.gates == (Gate(1, (0,)),)
        if is_one_variable:  # the commonest component, which needs no solver
            return {self.names[0]} & doubtful
        finder = PointFinder()
        whole = finder.copy(self.circuit)
        names = self.variables()

        def can_turn_it_true(x: str) -> bool:
            with_x_true = finder.copy(projection(self.circuit, names - {x}))
            return finder.point([with_x_true, ~whole]) is not None

        return set(filter(can_turn_it_true, sorted(doubtful)))

    def without(self, inessential: Set[str]) -> Nested:
        circuit = self.as_named_circuit()
        kept = self.variables() - inessential
        if len(kept) < len(self.names):
            circuit = projection(circuit, kept)
        tidy = self.rewritten(natural_circuit(tidied(circuit)))
        if self.named is None:
            return tidy
        # `tidy.circuit` has lost the names of gates, so more brackets go and more gates are equal.
        return replace(tidy, circuit=natural_circuit(tidied(tidy.circuit)))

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
    """`circuit` is the formula rewritten. It gets the old top's name, if that is described."""
    name = formula.as_named_circuit().gates[-1].name
    is_described = isinstance(formula, Nested) and name in formula.descriptions.gates
    if not is_described or any(gate.name == name for gate in circuit.gates):
        return circuit
    *lower, top = circuit.gates
    return Circuit(circuit.names, (*lower, top._replace(name=name)))
