"""The result of `explain`."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..formula.notation import count_of
from ..layout.screen import Screen
from .checked import Checked, about
from .decomposition import Decomposition

_DEPTH = {"ΔDecompose": 0, "∅Decompose": 1, "FindPartition": 2}
_LATEX = {
    "ΔDecompose": r"\Delta\text{Decompose}",
    "∅Decompose": r"\varnothing\text{Decompose}",
    "FindPartition": r"\text{FindPartition}",
}


@dataclass(frozen=True)
class Step:
    """What happened at one line of one of the paper's procedures.

    `text` has names in canonical order, as JSON does. Printed, a step sorts them for people.
    """

    procedure: str
    line: int
    text: str
    latex: str = field(repr=False)
    _for_people: str = field(default="", repr=False, compare=False, kw_only=True)

    def __str__(self) -> str:
        text = "  " * _DEPTH[self.procedure] + (self._for_people or self.text)
        return f"{self.procedure:<13} {self.line:>2}  {text}"


@dataclass(frozen=True, eq=False, repr=False)
class Explanation(Checked):
    """The steps of the reference, and the decomposition that they led to."""

    steps: tuple[Step, ...]
    decomposition: Decomposition

    @staticmethod
    def _of(steps: tuple[Step, ...], result: Decomposition) -> "Explanation":
        """The steps are not judged, so the verdict is that on the decomposition."""
        return Explanation(steps, result, verdict=result.verdict, **about(result._case))

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf explain --json` prints."""
        steps = [{"procedure": s.procedure, "line": s.line, "text": s.text} for s in self.steps]
        return self.decomposition.to_json() | {"steps": steps}

    def _lines(self, screen: Screen) -> Iterator[str]:
        yield from map(str, self.steps)
        yield ""
        yield from self.decomposition._split_lines(screen)
        yield self._verdict_line(self.decomposition._claim)

    def _gist(self) -> str:
        return f"{count_of(len(self.steps), 'step')}, {self.decomposition._gist()}"

    def _repr_latex_(self) -> str:
        lines = []
        for step in self.steps:
            indent = r"\quad " * _DEPTH[step.procedure]
            lines.append(f"{_LATEX[step.procedure]} & {step.line} & {indent}{step.latex}")
        return "$$\\begin{array}{lrl}\n" + " \\\\\n".join(lines) + "\n\\end{array}$$"
