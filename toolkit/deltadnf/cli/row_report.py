"""The text for the rows of a table: as many as the screen holds, and a tally of them all."""

from collections import Counter
from collections.abc import Callable, Iterable

from deltadnf_oracle.verdicts import Confirmed, Undecided

from ..formula.notation import count_of
from ..layout.screen import HINT, ROWS, Screen
from .output import say

SPLITTING = ("split", "not split")


class RowReport:
    """`kinds` are the tally's words for a row whose answer is yes, and for one whose answer is no.

    `comment` starts each line that is not a row's.
    """

    def __init__(self, rows: int, screen: Screen, kinds: tuple[str, str], comment: str) -> None:
        self._rows = rows
        self._screen = screen
        self._kinds = kinds
        self._comment = comment
        self._counts = Counter[str]()
        self._shown = 0  # rows of the table
        self._height = 0  # rows of the screen

    def show(self, lines: Callable[[], Iterable[str]]) -> None:
        """Print rows until the screen is full, and then say how many that was."""
        if self._height > ROWS:
            return
        text = list(lines())
        self._height += self._screen.rows(text)
        fits = self._height <= ROWS
        is_first = self._shown == 0
        if fits or is_first:
            say(*text)
            self._shown += 1
        if not fits:
            shown = f"{self._shown:,} of {count_of(self._rows, 'row')}"
            say(f"{self._comment}That is {shown}; {HINT}")

    def count(self, yes: bool, verdict: Confirmed | Undecided | None, doubted: bool) -> None:
        kind_of_yes, kind_of_no = self._kinds
        if isinstance(verdict, Undecided):
            self._counts["undecided"] += 1
        elif yes:
            self._counts[kind_of_yes] += 1
        else:
            self._counts[kind_of_no] += 1
        if doubted:
            self._counts["doubted"] += 1

    def end(self) -> None:
        """Print the tally, unless no row got an answer. A row that got none counts as bad."""
        answered = sum(self._counts[kind] for kind in (*self._kinds, "undecided"))
        if not answered:
            return
        self._counts["bad"] = self._rows - answered
        counts = ", ".join(f"{self._counts[k]:,} {k}" for k in (*self._kinds, "bad", "undecided"))
        doubted = f"{self._counts['doubted']:,} doubted"
        say(f"{self._comment}{count_of(self._rows, 'row')}: {counts}; {doubted}.")
