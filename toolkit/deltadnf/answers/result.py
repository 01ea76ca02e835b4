"""The answer to one case."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..formats.sympy_bridge import to_sympy
from ..formula.expression import Expression, combined, sum_of_products
from ..formula.notation import as_latex
from ..formula.terms import Names, Terms
from .outcome import Checked


@dataclass(frozen=True, eq=False)
class Decomposition(Checked):
    """The finest Δ-decomposition of a formula. Everything in it is in canonical order."""

    delta: Names
    partition: tuple[Names, ...]
    inessential: Names
    engine: str
    _components: Callable[[], tuple[Terms, ...]] = field(repr=False)

    @property
    def decomposable(self) -> bool:
        return len(self.partition) >= 2

    @cached_property
    def components(self) -> tuple[Terms, ...]:
        """One DNF for each block, or the formula itself if it is not decomposable."""
        # Spelling half a million terms out takes longer than decomposing them, so it can wait.
        return self._components()

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf decompose --json` prints."""
        return {
            "delta": list(self.delta),
            "decomposable": self.decomposable,
            "partition": [list(block) for block in self.partition],
            "components": [list(map(list, component)) for component in self.components],
            "inessential": list(self.inessential),
            "engine": self.engine,
            "verified": self.verified,
        }

    def to_sympy(self) -> Any:
        """The conjunction of the components, as a SymPy expression."""
        return to_sympy(self._conjunction())

    def _repr_latex_(self) -> str:
        return f"${as_latex(self._conjunction())}$"

    def _conjunction(self) -> Expression:
        return combined("and", map(sum_of_products, self.components))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Decomposition) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash((self.delta, self.partition))
