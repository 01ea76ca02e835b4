"""The answer to one case."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..answers.listing import Itself
from ..formats.json_text import Canonical
from ..formula.circuit import Circuit, joined, sum_of_products
from ..formula.notation import DEFAULT_STYLE, Style, as_latex, as_text
from ..formula.ordering import natural_circuit, natural_sets
from ..formula.terms import Names, Terms
from ..gate.checking import Checked

# As in typeshed: a caller who only passes lists of terms need not test for None.
MaybeNone = Any


@dataclass(frozen=True, eq=False)
class Decomposition(Checked):
    """The finest Δ-decomposition of a formula. Its names and terms are in canonical order."""

    delta: Names
    partition: tuple[Names, ...]
    inessential: Names
    engine: str
    _components: Callable[[], tuple[Terms, ...] | None] = field(repr=False)
    _circuits: tuple[Circuit, ...] | None = field(default=None, repr=False, kw_only=True)
    _style: Style = field(default=DEFAULT_STYLE, repr=False, kw_only=True)

    @property
    def decomposable(self) -> bool:
        return len(self.partition) >= 2

    @cached_property
    def components(self) -> tuple[Terms, ...] | MaybeNone:
        """One DNF for each block, or the formula itself if it is not decomposable.

        For nested input this is None if a component has more terms than the limit.
        """
        # Spelling half a million terms out takes longer than decomposing them, so it can wait.
        return self._components()

    @cached_property
    def formulas(self) -> tuple[str, ...]:
        """Each component as formula text that reads back. It is nested if the input was."""
        return tuple(as_text(circuit, self._style) for circuit in self._as_circuits())

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf decompose --json` prints."""
        listed = self.components
        return self._fields(listed and [[list(term) for term in terms] for terms in listed])

    def _to_write(self) -> dict[str, object]:
        """The same for `json_pieces`, which needs no copy of the terms."""
        if isinstance(self._components, Itself):
            return self._fields(
                [Canonical(self._components.terms, sum(self.partition, self.delta))]
            )
        return self._fields(self.components)

    def _fields(self, components: object) -> dict[str, object]:
        return {
            "delta": list(self.delta),
            "decomposable": self.decomposable,
            "partition": [list(block) for block in self.partition],
            "components": components,
            **({} if self._circuits is None else {"formulas": list(self.formulas)}),
            "inessential": list(self.inessential),
            "engine": self.engine,
            **self._standing(),
        }

    def to_sympy(self) -> Any:
        """The conjunction of the components, as a SymPy expression."""
        from ..formats.sympy_bridge import to_sympy

        return to_sympy(self._conjunction(), self._style)

    def _repr_latex_(self) -> str:
        return f"${as_latex(self._conjunction())}$"

    def _conjunction(self) -> Circuit:
        return joined("and", self._as_circuits())

    def _as_circuits(self) -> tuple[Circuit, ...]:
        """The components in the order in which people read them."""
        if self._circuits:
            return tuple(map(natural_circuit, self._circuits))
        return tuple(sum_of_products(natural_sets(terms)) for terms in self.components or ())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Decomposition) and self._meaning() == other._meaning()

    def _meaning(self) -> tuple[object, ...]:
        """What does not depend on how the formula was written."""
        found = self.delta, self.partition, self.inessential, self.components or self.formulas
        return (*found, self.engine, self.verified)

    def __hash__(self) -> int:
        return hash((self.delta, self.partition))
