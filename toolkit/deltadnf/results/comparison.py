"""The result of `equivalent`."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ..formula.case import BadRow, Case
from ..formula.notation import braces, count_of, printable
from ..formula.terms import Names
from ..layout.reading import side_lines
from ..layout.sample import sample_of
from ..layout.screen import HINT, ROWS, Screen, all_or_some, without_middle
from ..layout.verdicts import standing, verified_line

Relation = Literal["equivalent", "different", "only_first", "only_second", "error", "undecided"]
DIFFERENCES = ("different", "only_first", "only_second")

_TALLY = {
    "equivalent": "equivalent",
    "different": "different",
    "only_first": "with a rule only in the first",
    "only_second": "with a rule only in the second",
    "error": "not read",
    "undecided": "undecided",
}
_LISTED = {
    "only_first": "Only the first has a rule for",
    "only_second": "Only the second has a rule for",
    "error": "A rule could not be read for",
    "undecided": "Time ran out for",
}
_ORDINALS = ("first", "second")
_MOST_ROWS_OF_A_RULE = 3  # rows of a terminal; a longer rule is shown without its middle


@dataclass(frozen=True, repr=False)
class Comparison:
    """How two formulas compare, or two tables with their `rows`. It is true only if equivalent.

    Under `assignment` the first formula has `first_value`, and the second has the other value.
    `only_in_first` and `only_in_second` are the variables that the other side lacks.
    What is not known is None. `reason` is that of an error, or of being undecided.
    `notes` are the doubts about the two readings, and `remarks` say what was assumed.
    """

    outcome: Relation
    first_implies_second: bool | None = None
    second_implies_first: bool | None = None
    assignment: Mapping[str, bool] | None = field(default=None, hash=False)
    first_value: bool | None = None
    reason: str | None = None
    id: str | None = None
    rows: tuple["Comparison", ...] = ()
    notes: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    read_as: tuple[str | None, ...] = ()
    only_in_first: Names = field(default=(), kw_only=True)
    only_in_second: Names = field(default=(), kw_only=True)
    _sides: Sequence[Sequence[Case | BadRow]] = field(default=(), kw_only=True, compare=False)

    @property
    def equivalent(self) -> bool | None:
        if self.outcome in ("error", "undecided"):
            return None
        return self.outcome == "equivalent"

    def __bool__(self) -> bool:
        return self.outcome == "equivalent"

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf equivalent --json` prints."""
        own: dict[str, object] = {
            "first_implies_second": self.first_implies_second,
            "second_implies_first": self.second_implies_first,
            "assignment": None if self.assignment is None else dict(self.assignment),
            "first_value": self.first_value,
            "reason": self.reason,
        }
        if self.rows:
            tally = Counter(row.outcome for row in self.rows)
            own = {"tally": dict(tally), "rows": [row.to_json() for row in self.rows]}
        samples = [_sample_of_side(side) for side in self._sides]
        return {
            **({} if self.id is None else {"id": self.id}),
            "equivalent": self.equivalent,
            "outcome": self.outcome,
            **own,
            "only_in_first": list(self.only_in_first),
            "only_in_second": list(self.only_in_second),
            "read_as": list(self.read_as),
            "understood": samples or [None] * len(self.read_as),
            "notes": list(self.notes),
            "remarks": list(self.remarks),
        }

    def __str__(self) -> str:
        lines: list[str] = []
        for ordinal, side in zip(_ORDINALS, self._sides, strict=False):
            lines += side_lines(ordinal, side)
        lines += self._lines(Screen())
        return "\n".join(map(printable, lines))

    def __repr__(self) -> str:
        about = count_of(len(self.rows), "row") + ", " if self.rows else ""
        label = "" if self.id is None else f" {self.id!r}"
        checked = standing(self.equivalent is not None, self.notes)
        return f"<Comparison{label}: {about}{self.outcome}; {checked}>"

    def _lines(self, screen: Screen) -> Iterator[str]:
        if self.rows:
            yield from self._table_lines(screen)
        elif self.outcome == "different":
            yield from self._difference_lines(screen)
        else:
            yield f"{_TALLY[self.outcome].capitalize()}."
            yield from self._variable_lines(screen)
        if self.outcome == "equivalent":
            subject = "the two rules of each row" if self.rows else "the two"
            yield verified_line(f"{subject} agree at every assignment", self.notes)
        elif self.notes:
            doubts = count_of(len(self.notes), "open doubt")
            yield f"With {doubts} about the reading, this holds only of what was read."

    def _table_lines(self, screen: Screen) -> Iterator[str]:
        """The rules that changed come first, and the rows of each other kind share a line."""
        changed = [row for row in self.rows if row.outcome == "different"]
        height = 0
        for shown, row in enumerate(changed):
            lines = list(row._change_lines(screen))
            height += screen.rows(lines)
            if shown > 0 and height > ROWS:
                yield f"That is {shown:,} of {count_of(len(changed), 'differing row')}; {HINT}"
                break
            yield from lines
        for outcome, words in _LISTED.items():
            ids = [str(row.id) for row in self.rows if row.outcome == outcome]
            if ids:
                yield f"{words} {all_or_some(ids, screen, rows=1)}"
        tally = Counter[str](row.outcome for row in self.rows)
        counts = (f"{tally[kind]:,} {words}" for kind, words in _TALLY.items() if tally[kind])
        yield f"{count_of(len(self.rows), 'row')}: {', '.join(counts)}."

    def _change_lines(self, screen: Screen) -> Iterator[str]:
        yield str(self.id)
        for ordinal, (case,) in zip(_ORDINALS, self._sides, strict=False):
            assert isinstance(case, Case)
            rule = case._formula.text(case._style).replace("\n", "; ")
            if screen.rows([rule]) > _MOST_ROWS_OF_A_RULE:
                rule = without_middle(rule, screen.room(rows=2))
            yield f"  {ordinal + ':':<7} {rule}"
        yield from (f"  {line}" for line in self._difference_lines(screen))

    def _difference_lines(self, screen: Screen) -> Iterator[str]:
        relation = "neither implies the other"
        if self.first_implies_second:
            relation = "the first implies the second, but not the other way round"
        elif self.second_implies_first:
            relation = "the second implies the first, but not the other way round"
        elif self.reason:
            relation = "whether one implies the other is undecided"
        yield f"Different: {relation}."
        yield from self._variable_lines(screen)
        true = [name for name, value in (self.assignment or {}).items() if value]
        listed = all_or_some(true, screen, rows=6)
        where = f"just {listed} true" if true else "every variable false"
        first, second = ("true", "false") if self.first_value else ("false", "true")
        yield f"With {where}, the first is {first} and the second is {second}."
        if listed != braces(true):
            yield f"The assignment is cut short; {HINT}"

    def _variable_lines(self, screen: Screen) -> Iterator[str]:
        for ordinal, names in (("first", self.only_in_first), ("second", self.only_in_second)):
            if names:
                yield f"Only in the {ordinal}: {all_or_some(names, screen, rows=2)}"


def _sample_of_side(rows: Sequence[Case | BadRow]) -> str | None:
    """The sample of the first row that could be read, if there is one."""
    return next((sample_of(row) for row in rows if isinstance(row, Case)), None)
