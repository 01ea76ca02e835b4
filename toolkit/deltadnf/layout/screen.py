"""How much of an answer is printed: all of it, or on a terminal as much as two screens hold."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..formula.notation import braces, spelt
from ..formula.ordering import natural_names

ROWS = 40  # rows of a terminal that an answer may fill before it is shortened
HINT = "--full prints all of it, as does a pipe or a file."


@dataclass(frozen=True)
class Screen:
    """`width` is None where nothing is to be left out."""

    full: bool = False
    width: int | None = None

    def rows(self, lines: Iterable[str]) -> int:
        """How many rows the lines take up once they are wrapped, if there is a limit at all."""
        return sum(1 + len(line) // self.width for line in lines) if self.width else 0

    def holds(self, lines: Iterable[str]) -> bool:
        return self.rows(lines) <= ROWS

    def could_hold(self, characters: int) -> bool:
        """Whether so long a text is worth making, to see if it fits."""
        return self.width is None or characters <= ROWS * self.width

    def room(self, rows: int) -> int:
        """How many characters so many rows hold."""
        return rows * (self.width or 0)


def some_of(names: Iterable[str], room: int) -> str:
    """The names in braces: as many as fit in `room` characters, and how many more there are."""
    ordered = natural_names(names)
    shown: list[str] = []
    for name in map(spelt, ordered):
        room -= len(name) + len(", ")
        if room < 0 and shown:
            shown.append(f"… {len(ordered) - len(shown):,} more")
            break
        shown.append(name)
    return "{" + ", ".join(shown) + "}"


def all_or_some(names: Iterable[str], screen: Screen, rows: int) -> str:
    """The names in braces, and on a terminal no more than fill these rows."""
    return braces(names) if screen.width is None else some_of(names, screen.room(rows))


def without_middle(text: str, room: int) -> str:
    """Both ends of a long text, cut between words."""
    head = text[: room // 2]
    tail = text[-room // 2 :]
    return f"{head.rsplit(' ', 1)[0]} … {tail.split(' ', 1)[-1]}"
