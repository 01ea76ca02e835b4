"""What can be asked of a formula, whether it is written as a list of terms or as a circuit."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence, Set
from typing import TYPE_CHECKING, ClassVar

from .circuit import Circuit, Operator
from .notation import Style
from .probabilities import Probabilities
from .terms import Names

if TYPE_CHECKING:
    from .term_list import TermList

Listed = Sequence[Collection[str]]
Written = Listed | Circuit


class Formula(ABC):
    """A monotone function as somebody wrote it. Verdicts rest on `written` and on nothing else."""

    is_nested: ClassVar[bool]
    is_tree: bool  # it was read as a fault tree, whose terms are meant to be minimal cut sets
    probabilities: Probabilities

    @property
    @abstractmethod
    def written(self) -> Written: ...

    @property
    @abstractmethod
    def names(self) -> Names:
        """The variables in sorted order. An engine knows each by its position here."""

    @property
    @abstractmethod
    def size(self) -> tuple[int, str]:
        """How many terms or gates it has, with the word "term" or "gate"."""

    @abstractmethod
    def variables(self) -> set[str]:
        """The names, for a caller that does not need them checked and sorted."""

    @property
    def gate_names(self) -> Set[str]:
        """The names of all the gates in the input that the formula comes from."""
        return frozenset()

    def variables_under(self, gate: str) -> set[str]:
        """The input's variables under one of the `gate_names`. This formula may lack some."""
        raise KeyError(gate)

    @abstractmethod
    def as_circuit(self) -> Circuit: ...

    def as_named_circuit(self) -> Circuit:
        """The same function, in which the gates that are still the input's have their names."""
        return self.as_circuit()

    @abstractmethod
    def listed(self) -> TermList:
        """A list of terms with the same function and variables. It may raise `TooManyTerms`."""

    @abstractmethod
    def listed_if_small(self) -> TermList | None:
        """As `listed`, or None if the formula would take noticeable work to multiply out."""

    @abstractmethod
    def listing(self, minimal: bool) -> Listed | None:
        """The terms to show for a component, or None if there are too many.

        A list is shown as it is. A circuit is multiplied out, to its `minimal` terms if asked.
        """

    @abstractmethod
    def fully_listed(self) -> Formula:
        """The formula with the limit on `listing` raised, for a caller who has asked for terms."""

    @abstractmethod
    def components(self, partition: Sequence[Names], delta: Names, by: Operator) -> list[Formula]:
        """For each block, the formula with the other blocks made true, or false if `by` is OR.

        With at most one block, there is one component, which has the formula's function.
        """

    @abstractmethod
    def essential_among(self, doubtful: Set[str]) -> set[str]:
        """Those of the `doubtful` variables that the function depends on."""

    @abstractmethod
    def without(self, inessential: Set[str]) -> Formula:
        """A component as it is shown, given variables that it does not depend on."""

    @abstractmethod
    def in_natural_order(self) -> Formula:
        """The same terms or gates, in the order in which people expect them."""

    @abstractmethod
    def text(self, style: Style) -> str:
        """Formula text, in the order in which it is written."""

    def named_text(self, style: Style) -> str:
        """Formula text in natural order, with a line for each gate that has a name."""
        return self.in_natural_order().text(style)
