"""A checked input: what the engines work on, and what the oracle is handed."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import deltadnf_oracle as oracle

from ..formats import Case, Source, case_of
from ..formula.case import Listed
from ..formula.nested import Nested, for_oracle
from ..formula.numbered import Numbered
from ..formula.rows import Packed
from ..formula.terms import Names, checked_delta, checked_names
from .checking import Reading


@dataclass(frozen=True, eq=False)
class Question:
    """A formula and a Δ among its variables."""

    case: Case
    formula: Numbered | Nested
    delta: Names = ()

    @staticmethod
    def of(source: Source, delta: Iterable[str] = ()) -> "Question":
        """An empty `delta` leaves the case's own Δ in force."""
        case = case_of(source)
        written = case._formula
        question = Question(case, written if isinstance(written, Nested) else Numbered.of(written))
        return question.under(checked_names(delta, "Δ") or case.delta)

    def under(self, delta: Iterable[str]) -> "Question":
        question = replace(self)
        vars(question).update(vars(self), delta=checked_delta(delta, self.names))  # and the caches
        return question

    @property
    def names(self) -> Names:
        formula = self.formula
        return formula.circuit.names if isinstance(formula, Nested) else formula.names

    @property
    def reading(self) -> Reading:
        return {"read_as": self.case.read_as, "notes": self.case.notes}

    @cached_property
    def as_written(self) -> Listed | oracle.Circuit:
        """The formula as it was read. Every verdict is about this, never about what came of it."""
        written = self.case._formula
        return for_oracle(written.circuit) if isinstance(written, Nested) else written

    @cached_property
    def unchecked_terms(self) -> Listed:
        """The terms, for an engine that needs them."""
        written = self.case._formula
        return written.unchecked_terms() if isinstance(written, Nested) else written

    @cached_property
    def numbered(self) -> Numbered:
        formula = self.formula
        return Numbered.of(self.unchecked_terms) if isinstance(formula, Nested) else formula

    @cached_property
    def packed(self) -> Packed:
        return Packed.of(self.numbered)
