"""The result of `suggest`."""

from dataclasses import dataclass, field
from typing import Any

from ..formula.terms import Names
from .checked import Checked
from .decomposition import Decomposition


@dataclass(frozen=True, eq=False)
class Suggestion(Checked):
    """A smallest `delta` and the decomposition under it; or None and the one under the empty Δ.

    If `smallest` is False, time ran out: `delta` splits the formula, but a smaller Δ may too.
    """

    delta: Names | None
    decomposition: Decomposition
    smallest: bool = field(default=True, kw_only=True)

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf suggest --json` prints."""
        delta = None if self.delta is None else list(self.delta)
        own = {"delta": delta, "smallest": self.smallest}
        return self.decomposition.to_json() | own | self._standing()

    def to_sympy(self) -> Any:
        """The conjunction of the components, as a SymPy expression."""
        return self.decomposition.to_sympy()

    def _repr_latex_(self) -> str:
        return self.decomposition._repr_latex_()
