"""The result of `factor`."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ..formats.text.sympy_bridge import to_sympy
from ..formula.circuit import Circuit
from ..formula.notation import DEFAULT_STYLE, Style, as_latex, braces, count_of
from ..formula.terms import Names
from ..layout.screen import HINT, Screen, some_of
from ..layout.summaries import outline_lines
from .checked import Checked


@dataclass(frozen=True, eq=False, repr=False)
class Factoring(Checked):
    """An equivalent `formula`, in the input's operators, without the `inessential` variables."""

    formula: str
    literals: int
    read_once: bool
    inessential: Names
    _circuit: Circuit
    _style: Style = field(default=DEFAULT_STYLE, kw_only=True)

    _comment = "# "

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf factor --json` prints."""
        return {
            "formula": self.formula,
            "literals": self.literals,
            "read_once": self.read_once,
            "inessential": list(self.inessential),
            **self._standing(),
        }

    def _lines(self, screen: Screen) -> Iterator[str]:
        """All but the formula is a comment, so that the text reads back as the formula."""
        yield from self._formula_lines(screen)
        yield f"# {self._gist()}. {self._verdict_line('equivalent')}"

    def _formula_lines(self, screen: Screen) -> list[str]:
        dropped = "Dropped, since they never matter"
        if screen.could_hold(self.literals):
            lines = self.formula.split("\n")
            if self.inessential:
                lines.append(f"# {dropped}: {braces(self.inessential)}")
            if screen.holds(lines):
                return lines
        summary = list(outline_lines(self._circuit, screen))
        if self.inessential:
            summary.append(f"{dropped}: {some_of(self.inessential, screen.room(rows=2))}")
        return [f"# {line}" for line in (*summary, f"This is a summary; {HINT}")]

    def _gist(self) -> str:
        return count_of(self.literals, "literal") + (", read-once" if self.read_once else "")

    def to_sympy(self) -> Any:
        """The formula as a SymPy expression."""
        return to_sympy(self._circuit, self._style)

    def _repr_latex_(self) -> str:
        return f"${as_latex(self._circuit, self._style, self._case._formula.gate_names)}$"
