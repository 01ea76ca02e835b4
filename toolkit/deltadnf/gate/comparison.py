"""`equivalent`: whether two formulas are one function, and two tables the same row by row."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Unpack

from deltadnf_oracle import DEFAULT_SOLVER, Confirmed, Undecided

from ..formats import BadRow, Case, Reading, Source, case_of
from ..formats.python_values import cases_of, options_for
from ..formats.reading import Cases, is_table
from ..formula.case import variables_in
from ..formula.notation import first_few
from ..results.comparison import DIFFERENCES, Comparison, Relation
from ..support import progress
from ..support.errors import InputError
from .checking import Checking
from .functions import (
    conjunction,
    function_of_case,
    over_shared_variables,
    same_function,
    variable_of,
    with_two_literals,
)


def equivalent(
    first: Source | Cases,
    second: Source | Cases,
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
    **reading: Unpack[Reading],
) -> Comparison:
    """Whether two formulas agree at every assignment to the variables of both.

    Neither need be unate. Two tables, as texts, paths or lists from `read`, are compared row
    by row, by id.

    >>> bool(equivalent("a & (b | c)", "a & b | a & c"))
    True
    >>> equivalent("a & b", "a").assignment
    {'a': True, 'b': False}
    """
    checking = Checking(True, solver, time_limit)
    options = replace(options_for(reading, first, second), must_be_unate=False)
    sides = cases_of(first, options), cases_of(second, replace(options))
    progress.stage("comparing")
    if max(map(len, sides)) == 1 and not all(map(is_table, sides)):
        return _as_read(_of_formulas(case_of(sides[0][0]), case_of(sides[1][0]), checking), *sides)
    if any(len(side) == 1 and side[0].id is None for side in sides):
        raise InputError("a table can be compared only with another table, not with one formula")
    return _as_read(_of_tables(*sides, checking), *sides)


def _as_read(result: Comparison, first: Cases, second: Cases) -> Comparison:
    """The result with the format and the variables of each side, and the doubts about it."""
    formats, notes, names = [], list[str](), []
    for side, rows in (("first", first), ("second", second)):
        cases = [row for row in rows if isinstance(row, Case)]
        formats.append(cases[0].read_as if cases else None)
        notes += (f"{side}: {note}" for case in cases for note in case.notes)
        names.append([variables_in(case) for case in cases])
    apart = set[str]().union(*map(with_two_literals, [*names[0], *names[1]]))
    a, b = (
        {x if variable_of(x) in apart else variable_of(x) for x in set[str]().union(*side)}
        for side in names
    )
    is_known = result.rows or result.outcome != "error"  # the variables of a bad row are not
    return replace(
        result,
        read_as=tuple(formats),
        notes=tuple(dict.fromkeys(notes)),
        only_in_first=tuple(sorted(a - b)) if is_known else (),
        only_in_second=tuple(sorted(b - a)) if is_known else (),
        _sides=(first, second),
    )


def _of_formulas(first: Case, second: Case, checking: Checking) -> Comparison:
    a, b, apart = over_shared_variables(function_of_case(first), function_of_case(second))
    remarks = []
    if apart:
        remarks.append(
            f"one formula has {first_few(sorted(apart))} both with and without '~', so these names "
            "were taken for separate variables"
        )
    verdict = same_function(a, b, checking)
    if isinstance(verdict, Undecided):
        return Comparison("undecided", reason=verdict.reason, remarks=tuple(remarks))
    if isinstance(verdict, Confirmed):
        return Comparison("equivalent", True, True, remarks=tuple(remarks))
    true, value = set(verdict.true_variables), verdict.formula_value
    # The formula that is true here does not imply the other. The converse is still open.
    converse = same_function(b if value else a, conjunction(a, b), checking)
    holds = None if isinstance(converse, Undecided) else converse.ok
    return Comparison(
        "different",
        first_implies_second=False if value else holds,
        second_implies_first=holds if value else False,
        assignment={name: name in true for name in sorted(a.variables | b.variables)},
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

    rows = tuple(compared(key) for key in progress.counted(keys, len(keys), "rows"))
    remarks = []
    if repeated := list(dict.fromkeys(label for label, turn in keys if label and turn > 1)):
        remarks.append(f"rows with the same id are paired in their order: {first_few(repeated)}")
    if any(not label for label, _ in keys):
        remarks.append("rows with no id are paired in their order")
    return Comparison(_gravest(rows), rows=rows, remarks=tuple(remarks))


def _gravest(rows: Sequence[Comparison]) -> Relation:
    if all(rows):
        return "equivalent"
    if any(row.outcome in DIFFERENCES for row in rows):
        return "different"
    return "error" if any(row.outcome == "error" for row in rows) else "undecided"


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
