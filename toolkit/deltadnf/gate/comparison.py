"""`equivalent`: whether two formulas are one function, and two tables the same row by row."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import deltadnf_oracle as oracle
from deltadnf_oracle import DEFAULT_SOLVER, Confirmed, NotEquivalent, Undecided

from ..formats import BadRow, Case, Source, case_of
from ..formats.reading import Cases, cases_of, is_table
from ..formula.case import circuit_of, variables_in
from ..formula.circuit import Circuit, joined
from ..formula.literals import kept_apart, over_variables
from ..formula.nested import Nested, for_oracle
from ..formula.notation import first_few
from ..formula.terms import checked
from ..support import progress
from ..support.errors import InputError, VerificationError
from .checking import Checking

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


def equivalent(
    first: Source | Cases,
    second: Source | Cases,
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Comparison:
    """Whether two formulas agree at every assignment to the variables of both.

    Two tables, as texts, paths or lists from `read`, are compared row by row, by id.

    >>> bool(equivalent("a & (b | c)", "a & b | a & c"))
    True
    >>> equivalent("a & b", "a").assignment
    {'a': True, 'b': False}
    """
    checking, sides = Checking(True, solver, time_limit), (cases_of(first), cases_of(second))
    progress.stage("comparing")
    if max(map(len, sides)) == 1 and not all(map(is_table, sides)):
        return _as_read(_of_formulas(case_of(sides[0][0]), case_of(sides[1][0]), checking), *sides)
    if any(len(side) == 1 and side[0].id is None for side in sides):
        raise InputError("a table can be compared only with another table, not with one formula")
    return _as_read(_of_tables(*sides, checking), *sides)


def _as_read(result: Comparison, first: Cases, second: Cases) -> Comparison:
    """The result with the format of each side, and the doubts about it."""
    formats, notes = [], list[str]()
    for side, rows in (("first", first), ("second", second)):
        cases = [row for row in rows if isinstance(row, Case)]
        formats.append(cases[0].read_as if cases else None)
        notes += (f"{side}: {note}" for case in cases for note in case.notes)
    return replace(result, read_as=tuple(formats), notes=tuple(dict.fromkeys(notes)))


def same_function(one: Case, other: Case, checking: Checking) -> oracle.Verdict:
    """The oracle's verdict on the two as they are written."""
    if variables_in(one) != variables_in(other):
        return _verdict(*_over_shared_variables(one, other), checking)
    written = (case._formula for case in (one, other))
    a, b = (for_oracle(x.circuit) if isinstance(x, Nested) else x for x in written)
    return oracle.verify_equivalence(a, b, solver=checking.solver, time_limit=checking.time_limit)


def _over_shared_variables(one: Case, other: Case) -> tuple[Circuit, Circuit]:
    a, b = circuit_of(one), circuit_of(other)
    apart = kept_apart(a.names, b.names)
    return over_variables(a, apart), over_variables(b, apart)


def _verdict(a: Circuit, b: Circuit, checking: Checking) -> Confirmed | NotEquivalent | Undecided:
    return oracle.verify_equivalence(
        for_oracle(a), for_oracle(b), solver=checking.solver, time_limit=checking.time_limit
    )


def _of_formulas(first: Case, second: Case, checking: Checking) -> Comparison:
    for case in (first, second):
        if not isinstance(case._formula, Nested):
            checked(case._formula, "term")
    a, b = _over_shared_variables(first, second)
    remarks = []
    if apart := sorted(kept_apart(a.names, b.names)):
        remarks.append(
            f"one formula has {first_few(apart)} both with and without '~', so these names were "
            "taken for separate variables"
        )
    verdict = _verdict(a, b, checking)
    if isinstance(verdict, Undecided):
        return Comparison("undecided", reason=verdict.reason, remarks=tuple(remarks))
    if isinstance(verdict, Confirmed):
        return Comparison("equivalent", True, True, remarks=tuple(remarks))
    true = set(verdict.true_variables)
    if (value := for_oracle(a).value(true)) == for_oracle(b).value(true):
        raise VerificationError("the assignment shows no difference, which is a bug in deltadnf")
    # The formula that is true here does not imply the other. The converse is still open.
    converse = _verdict(b if value else a, joined("and", [a, b]), checking)
    holds = None if isinstance(converse, Undecided) else converse.ok
    return Comparison(
        "different",
        first_implies_second=False if value else holds,
        second_implies_first=holds if value else False,
        assignment={name: name in true for name in sorted({*a.names, *b.names})},
        first_value=value,
        reason=converse.reason if isinstance(converse, Undecided) else None,
        remarks=tuple(remarks),
    )


def _of_tables(first: Cases, second: Cases, checking: Checking) -> Comparison:
    a, b = dict(_keyed(first)), dict(_keyed(second))
    keys = list(a | b)

    def compared(key: tuple[str, int]) -> Comparison:
        result = replace(_of_rows(a.get(key), b.get(key), checking), id=key[0] or f"row {key[1]}")
        return _as_read(result, *([side[key]] if key in side else [] for side in (a, b)))

    rows = tuple(map(compared, progress.counted(keys, len(keys), "rows")))
    remarks = []
    if repeated := list(dict.fromkeys(label for label, turn in keys if label and turn > 1)):
        remarks.append(f"rows with the same id are paired in their order: {first_few(repeated)}")
    if any(not label for label, _ in keys):
        remarks.append("rows with no id are paired in their order")
    found = {"different" if row.outcome in DIFFERENCES else row.outcome for row in rows}
    gravest_first: Sequence[Relation] = ("different", "error", "undecided", "equivalent")
    return Comparison(
        next(x for x in gravest_first if x in found), rows=rows, remarks=tuple(remarks)
    )


def _keyed(table: Cases) -> Iterator[tuple[tuple[str, int], Case | BadRow]]:
    """Each row under its id, and its number among the rows with that id."""
    seen = Counter[str]()
    for row in table:
        seen[label := row.id or ""] += 1
        yield (label, seen[label]), row


def _of_rows(
    first: Case | BadRow | None, second: Case | BadRow | None, checking: Checking
) -> Comparison:
    sides = (("first", first), ("second", second))
    if errors := [f"{side}: {row.error}" for side, row in sides if isinstance(row, BadRow)]:
        return Comparison("error", reason="; ".join(errors))
    if first is None or second is None:
        return Comparison("only_second" if first is None else "only_first")
    return _of_formulas(case_of(first), case_of(second), checking)
