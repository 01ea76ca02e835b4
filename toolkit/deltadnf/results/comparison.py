"""The result of `equivalent`."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Relation = Literal["equivalent", "different", "only_first", "only_second", "error", "undecided"]
DIFFERENCES = ("different", "only_first", "only_second")


@dataclass(frozen=True)
class Comparison:
    """How two formulas compare, or two tables with their `rows`. It is true only if equivalent.

    Under `assignment` the first formula has `first_value`, and the second has the other value.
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
    rows: tuple["Comparison", ...] = field(default=(), repr=False)
    notes: tuple[str, ...] = field(default=(), repr=False)
    remarks: tuple[str, ...] = field(default=(), repr=False)
    read_as: tuple[str | None, ...] = field(default=(), repr=False)

    @property
    def equivalent(self) -> bool | None:
        return None if self.outcome in ("error", "undecided") else self.outcome == "equivalent"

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
        return {
            **({} if self.id is None else {"id": self.id}),
            "equivalent": self.equivalent,
            "outcome": self.outcome,
            **own,
            "read_as": list(self.read_as),
            "notes": list(self.notes),
            "remarks": list(self.remarks),
        }
