"""The text for the rows of a table: as many as the screen holds, and a tally of them all."""

from collections import Counter
from collections.abc import Callable, Iterable

from deltadnf_oracle.verdicts import Confirmed, Undecided

from ..formula.notation import count_of
from ..layout.screen import HINT, ROWS, Screen
from .output import say

SPLITTING = ("split", "not split")


class RowReport:
    """`kinds` says yes and no about a row, and `comment` starts each line that is not a row's."""

    def __init__(self, rows: int, screen: Screen, kinds: tuple[str, str], comment: str) -> None:
        self._rows, self._screen, self._kinds, self._comment = rows, screen, kinds, comment
        self._counts = Counter[str]()
        self._shown = self._height = 0

    def show(self, lines: Callable[[], Iterable[str]]) -> None:
        """Print rows until the screen is full, and then say how many that was."""
        if self._height <= ROWS:
            self._height += self._screen.rows(text := list(lines()))
            if self._height <= ROWS or not self._shown:
                say(*text)
                self._shown += 1
            if self._height > ROWS:
                shown = f"{self._shown:,} of {count_of(self._rows, 'row')}"
                say(f"{self._comment}That is {shown}; {HINT}")

    def count(self, yes: bool, verdict: Confirmed | Undecided | None, doubted: bool) -> None:
        self._counts["undecided" if isinstance(verdict, Undecided) else self._kinds[not yes]] += 1
        self._counts["doubted"] += doubted

    def end(self) -> None:
        """A row that got no answer is a bad one. If all are, there is no text to end."""
        answered = sum(self._counts[kind] for kind in (*self._kinds, "undecided"))
        if not answered:
            return
        self._counts["bad"] = self._rows - answered
        counts = ", ".join(f"{self._counts[k]:,} {k}" for k in (*self._kinds, "bad", "undecided"))
        doubted = f"{self._counts['doubted']:,} doubted"
        say(f"{self._comment}{count_of(self._rows, 'row')}: {counts}; {doubted}.")
