"""The result of `factor`."""

from dataclasses import dataclass, field
from typing import Any

from ..formats.sympy_bridge import to_sympy
from ..formula.circuit import Circuit
from ..formula.notation import DEFAULT_STYLE, Style, as_latex
from ..formula.terms import Names
from .checked import Checked


@dataclass(frozen=True, eq=False)
class Factoring(Checked):
    """An equivalent `formula`, in the input's operators, without the `inessential` variables."""

    formula: str
    literals: int
    read_once: bool
    inessential: Names
    _circuit: Circuit = field(repr=False)
    _style: Style = field(default=DEFAULT_STYLE, repr=False, kw_only=True)

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf factor --json` prints."""
        return {
            "formula": self.formula,
            "literals": self.literals,
            "read_once": self.read_once,
            "inessential": list(self.inessential),
            **self._standing(),
        }

    def to_sympy(self) -> Any:
        """The formula as a SymPy expression."""
        return to_sympy(self._circuit, self._style)

    def _repr_latex_(self) -> str:
        return f"${as_latex(self._circuit)}$"
