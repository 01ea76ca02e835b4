"""The result of `suggest`."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ..formula.circuit import Operator
from ..formula.notation import count_of
from ..formula.terms import Names
from ..layout.screen import Screen
from ..layout.verdicts import BY, FINEST
from .checked import Checked
from .decomposition import Decomposition


@dataclass(frozen=True, eq=False, repr=False)
class Suggestion(Checked):
    """A smallest `delta` and the decomposition under it; or None and the one under the empty Δ.

    If `smallest` is False, time ran out: `delta` splits the formula, but a smaller Δ may too.
    """

    delta: Names | None
    decomposition: Decomposition
    smallest: bool = field(default=True, kw_only=True)
    _of_a_block: bool = field(default=False, kw_only=True)  # Δ was to split a largest block

    @property
    def by(self) -> Operator:
        return self.decomposition.by

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf suggest --json` prints."""
        delta = None if self.delta is None else list(self.delta)
        own = {"delta": delta, "smallest": self.smallest}
        return self.decomposition.to_json() | own | self._standing()

    def _lines(self, screen: Screen) -> Iterator[str]:
        yield from self._lines_about_delta(screen)
        yield from self.decomposition._hint_at_or(delta=())

    def _lines_about_delta(self, screen: Screen) -> Iterator[str]:
        split = self.decomposition
        subject = ("a largest block" if self._of_a_block else "the formula") + BY[self.by]
        if self.delta is None:
            link = "prime clause" if self.by == "and" else "minimal term"
            yield f"No Δ splits {subject}: every two of its variables share a {link}."
            yield self._verdict_line("there is no such Δ")
            return
        size = count_of(len(self.delta), "variable")
        if not self.smallest:
            yield f"The best Δ so far that splits {subject} has {size}. It is not proved smallest."
            yield from split._split_lines(screen)
            yield split._verdict_line(f"{FINEST} under this Δ")
            return
        yield f"A smallest Δ that splits {subject} has {size}."
        yield from split._split_lines(screen)
        yield self._verdict_line(f"{FINEST}, nor a smaller Δ")
        large = [block for block in split.partition if len(block) > 1]
        only_singles_split_off = not self.delta and len(large) == 1
        if only_singles_split_off and not self._of_a_block:
            yield "Only single variables split off; --largest-block looks inside the rest."

    def _gist(self) -> str:
        if self.delta is None:
            return f"no Δ splits it{BY[self.by]}"
        which = "a smallest Δ" if self.smallest else "the best Δ so far"
        return f"{which}{BY[self.by]} has {count_of(len(self.delta), 'variable')}"

    def to_sympy(self) -> Any:
        """The split, as a SymPy expression."""
        return self.decomposition.to_sympy()

    def _repr_latex_(self) -> str:
        return self.decomposition._repr_latex_()
