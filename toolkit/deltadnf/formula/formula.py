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
    """A monotone function as somebody wrote it. The gate relies on `written` and nothing else."""

    is_nested: ClassVar[bool]
    is_tree: bool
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
        """How many terms or gates it has, and which of the two."""

    @abstractmethod
    def variables(self) -> set[str]:
        """The names, for a caller that does not need them checked and sorted."""

    @property
    def gate_names(self) -> Set[str]:
        """Those of all the gates in the input that it comes from."""
        return frozenset()

    def variables_under(self, gate: str) -> set[str]:
        """For one of the `gate_names`. The formula need not have them all."""
        raise KeyError(gate)

    @abstractmethod
    def as_circuit(self) -> Circuit: ...

    def as_named_circuit(self) -> Circuit:
        """The same function, in which the gates that are still the input's have their names."""
        return self.as_circuit()

    @abstractmethod
    def listed(self) -> TermList:
        """A list of terms with the same function and variables. There may be too many."""

    @abstractmethod
    def listed_if_small(self) -> TermList | None:
        """The same, unless it would take any work to speak of."""

    @abstractmethod
    def listing(self, minimal: bool) -> Listed | None:
        """The terms to show for a component, which are `minimal` if asked; None if too many."""

    @abstractmethod
    def fully_listed(self) -> Formula:
        """The same for a caller who has asked for terms, and so gets as many as are allowed."""

    @abstractmethod
    def components(self, partition: Sequence[Names], delta: Names, by: Operator) -> list[Formula]:
        """For each block, the formula with the other blocks made true, or to split `by` OR false.

        With at most one block, that is the formula itself.
        """

    @abstractmethod
    def essential_among(self, doubtful: Set[str]) -> set[str]:
        """Those of some of its variables that it depends on."""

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
