"""`equivalent`: whether two formulas are one function, and two tables the same row by row."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple, Unpack

from deltadnf_oracle import DEFAULT_SOLVER, Confirmed, NotEquivalent, Undecided
from deltadnf_oracle.fast.encoding import Function

from ..formats import BadRow, Case, Reading, Source, case_of
from ..formats.python_values import cases_of, options_for
from ..formats.reading import Cases, is_table
from ..formula.case import variables_in
from ..formula.notation import first_few
from ..formula.terms import Names
from ..results.comparison import DIFFERENCES, Comparison, Relation
from ..support import progress
from ..support.errors import InputError
from .checking import Checking
from .functions import (
    conjunction,
    function_of_case,
    same_function,
    spelt_several_ways,
    variable_of,
    with_tildes_as_negations,
)


def equivalent(
    first: Source | Cases,
    second: Source | Cases,
    *,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
    **reading: Unpack[Reading],
) -> Comparison:
    """Whether two formulas agree at every assignment to the variables that either has.

    Neither need be unate. Two tables, as texts, paths or lists from `read`, are compared row
    by row, by id.

    >>> bool(equivalent("a & (b | c)", "a & b | a & c"))
    True
    >>> equivalent("a & b", "a").assignment
    {'a': True, 'b': False}
    """
    checking = Checking(True, solver, time_limit)
    options = replace(options_for(reading, first, second), must_be_unate=False)
    first_rows = cases_of(first, options)
    second_rows = cases_of(second, replace(options))  # a copy, since a reader adds to its options
    sides = (first_rows, second_rows)
    progress.stage("comparing")
    has_one_row_each = max(len(first_rows), len(second_rows)) == 1
    are_both_tables = is_table(first_rows) and is_table(second_rows)
    if has_one_row_each and not are_both_tables:
        result = _of_formulas(case_of(first_rows[0]), case_of(second_rows[0]), checking)
    elif any(len(rows) == 1 and rows[0].id is None for rows in sides):
        raise InputError("a table can be compared only with another table, not with one formula")
    else:
        result = _of_tables(first_rows, second_rows, checking)
    return _as_read(result, first_rows, second_rows)


def _as_read(result: Comparison, first: Cases, second: Cases) -> Comparison:
    """The result with the format and the variables of each side, and the doubts about it."""
    first_cases = [row for row in first if isinstance(row, Case)]
    second_cases = [row for row in second if isinstance(row, Case)]
    formats = []
    notes: list[str] = []
    for side, cases in (("first", first_cases), ("second", second_cases)):
        formats.append(cases[0].read_as if cases else None)
        notes.extend(f"{side}: {note}" for case in cases for note in case.notes)
    only_in_first, only_in_second = _unshared_variables(first_cases, second_cases)
    if result.outcome == "error" and not result.rows:
        # This is one pair of rows with a bad row in it, whose variables are not known.
        only_in_first = only_in_second = ()
    return replace(
        result,
        read_as=tuple(formats),
        notes=tuple(dict.fromkeys(notes)),
        only_in_first=only_in_first,
        only_in_second=only_in_second,
        _sides=(first, second),
    )


def _unshared_variables(first: Sequence[Case], second: Sequence[Case]) -> tuple[Names, Names]:
    """The variables that only the first side has, and those that only the second has.

    `~x` counts as x, unless some formula has both as names.
    """
    first_names = [variables_in(case) for case in first]
    second_names = [variables_in(case) for case in second]
    apart: set[str] = set()
    for names in (*first_names, *second_names):
        apart |= spelt_several_ways(names)

    def variables(names_of_cases: Iterable[Iterable[str]]) -> set[str]:
        names = set(chain.from_iterable(names_of_cases))
        return {name if variable_of(name) in apart else variable_of(name) for name in names}

    in_first = variables(first_names)
    in_second = variables(second_names)
    return tuple(sorted(in_first - in_second)), tuple(sorted(in_second - in_first))


def _of_formulas(first: Case, second: Case, checking: Checking) -> Comparison:
    one, other, apart = with_tildes_as_negations(function_of_case(first), function_of_case(second))
    remarks: tuple[str, ...] = ()
    if apart:
        remarks = (
            f"one formula has {first_few(sorted(apart))} both with and without '~', so these names "
            "were taken for separate variables",
        )
    verdict = same_function(one, other, checking)
    if isinstance(verdict, Undecided):
        return Comparison("undecided", reason=verdict.reason, remarks=remarks)
    if isinstance(verdict, Confirmed):
        return Comparison(
            "equivalent", first_implies_second=True, second_implies_first=True, remarks=remarks
        )
    return replace(_difference(one, other, verdict, checking), remarks=remarks)


def _difference(
    first: Function, second: Function, witness: NotEquivalent, checking: Checking
) -> Comparison:
    """The formula that is true at the witness does not imply the other. The converse is open."""
    first_is_true = witness.formula_value
    false_one = second if first_is_true else first
    # f implies g just when f is the same function as f ∧ g.
    converse = same_function(false_one, conjunction(first, second), checking)
    converse_holds = None if isinstance(converse, Undecided) else converse.ok
    true_variables = set(witness.true_variables)
    variables = sorted(first.variables | second.variables)
    return Comparison(
        "different",
        first_implies_second=False if first_is_true else converse_holds,
        second_implies_first=converse_holds if first_is_true else False,
        assignment={name: name in true_variables for name in variables},
        first_value=first_is_true,
        reason=converse.reason if isinstance(converse, Undecided) else None,
    )


class _RowKey(NamedTuple):
    """Rows of two tables are compared if they have the same key."""

    id: str  # empty for a row that has none
    occurrence: int  # 1 for the first row with this id, 2 for the second, and so on


def _of_tables(first: Cases, second: Cases, checking: Checking) -> Comparison:
    first_by_key = _by_key(first)
    second_by_key = _by_key(second)
    keys = list(first_by_key | second_by_key)
    rows = []
    for key in progress.counted(keys, len(keys), "rows"):
        one = first_by_key.get(key)
        other = second_by_key.get(key)
        result = replace(_of_rows(one, other, checking), id=key.id or f"row {key.occurrence}")
        rows.append(_as_read(result, _as_table(one), _as_table(other)))
    return Comparison(_gravest(rows), rows=tuple(rows), remarks=_remarks_on_pairing(keys))


def _as_table(row: Case | BadRow | None) -> Cases:
    return [] if row is None else [row]


def _remarks_on_pairing(keys: Sequence[_RowKey]) -> tuple[str, ...]:
    remarks = []
    repeated = list(dict.fromkeys(key.id for key in keys if key.id and key.occurrence > 1))
    if repeated:
        remarks.append(f"rows with the same id are paired in their order: {first_few(repeated)}")
    if any(not key.id for key in keys):
        remarks.append("rows with no id are paired in their order")
    return tuple(remarks)


def _gravest(rows: Sequence[Comparison]) -> Relation:
    """The outcome for two tables. They are equivalent only if every pair of rows is."""
    if all(rows):
        return "equivalent"
    if any(row.outcome in DIFFERENCES for row in rows):
        return "different"
    if any(row.outcome == "error" for row in rows):
        return "error"
    return "undecided"


def _by_key(table: Cases) -> dict[_RowKey, Case | BadRow]:
    occurrences = Counter[str]()
    rows = {}
    for row in table:
        label = row.id or ""
        occurrences[label] += 1
        rows[_RowKey(label, occurrences[label])] = row
    return rows


def _of_rows(
    first: Case | BadRow | None, second: Case | BadRow | None, checking: Checking
) -> Comparison:
    sides = (("first", first), ("second", second))
    errors = [f"{side}: {row.error}" for side, row in sides if isinstance(row, BadRow)]
    if errors:
        return Comparison("error", reason="; ".join(errors))
    if first is None or second is None:
        return Comparison("only_second" if first is None else "only_first")
    return _of_formulas(case_of(first), case_of(second), checking)
