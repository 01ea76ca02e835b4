"""`deltadnf equivalent`."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import click

from ..formats import BadRow
from ..formula.notation import braces, count_of
from ..formula.ordering import natural_names
from ..gate import comparison
from ..gate.checking import Checking
from ..layout.reading import reading_lines
from ..layout.screen import HINT, Screen, some_of
from ..layout.verdicts import verified_line
from ..results.comparison import DIFFERENCES, Comparison
from ..support.errors import InputError, at
from . import options
from .inputs import Input
from .output import Status, say, say_json, tell, tell_notes
from .row_report import FirstRows

_GIVEN = "deltadnf.inputs"
_STATUSES = {"equivalent": Status.DONE, "error": Status.BAD_INPUT, "undecided": Status.UNDECIDED}
_TALLY = {
    "equivalent": "equivalent",
    "different": "different",
    "only_first": "with a rule only in the first",
    "only_second": "with a rule only in the second",
    "error": "not read",
    "undecided": "undecided",
}


class _InOrder(click.Command):
    """Notes each FILE and each -e TEXT in its turn, where click keeps only the last text."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        given: list[tuple[tuple[str, ...], str | None]] = []
        files = texts = 0
        for end in range(1, len(args) + 1):
            with suppress(click.UsageError):  # the prefix ends between a flag and its value
                values, _, used = self.make_parser(ctx).parse_args(args[:end])
                named = values["file"] if isinstance(values.get("file"), tuple) else ()
                if len(named) > files:
                    given.append((named[-1:], None))
                    files += 1
                if sum(parameter.name == "text" for parameter in used) > texts:
                    given.append(((), values["text"]))
                    texts += 1
        ctx.meta[_GIVEN] = given
        return super().parse_args(ctx, args)


@dataclass(frozen=True)
class _Side(Input):
    ordinal: str

    @property
    def place(self) -> str:
        return super().place or f"the {self.ordinal} input: "


@click.command(cls=_InOrder)
@options.as_json
@options.screen()
@options.always_checking
@options.source
def equivalent(source: Input, as_json: bool, screen: Screen, checking: Checking) -> Status:
    """Decide whether two formulas are the same function; exit with 0 if so, and 1 if not.

    Each of the two is a FILE, - or -e TEXT, and the input flags hold for both.
    Two tables of rules are compared row by row, by id.

    \b
    Examples:
      deltadnf equivalent -e 'x & (a | b)' -e 'x & a | x & b'
      deltadnf equivalent tree.xml cutsets.txt
      deltadnf equivalent old-model.xml new-model.xml --json
    """
    sides, read = _sides(source), []
    for side in sides:
        read.append(cases := side.cases())
        if not as_json and (lines := reading_lines(cases, side.options.remarks)):
            say(f"{side.ordinal.capitalize()}: read {lines[0]}", lines[1])
    for side, cases in zip(sides, read, strict=True):
        if len(cases) == 1 and isinstance(cases[0], BadRow):
            raise InputError(side.place + cases[0].error)
    result = comparison.equivalent(
        read[0], read[1], solver=checking.solver, time_limit=checking.time_limit
    )
    remarks = (f"{row.id}: {remark}" for row in result.rows for remark in row.remarks)
    tell_notes([*result.remarks, *remarks])
    for row in result.rows or [result]:
        if row.reason:
            tell("error" if row.outcome == "error" else "undecided", at(row.id) + row.reason)
    if as_json:
        say_json(result.to_json())
    elif result.rows:
        _say_differences(result, screen)
        say(*_tally_lines(result))
    else:
        say(*_formula_lines(result, screen))
    return _STATUSES.get(result.outcome, Status.WRONG)


def _sides(source: Input) -> list[_Side]:
    given = click.get_current_context().meta[_GIVEN]
    if len(given) != 2:
        raise InputError(f"give two inputs, each a FILE, - or -e TEXT, and not {len(given)}")
    if source.files.count("-") > 1:
        raise InputError("only one of the two can be standard input")
    if source.options.polynomial:
        raise InputError("equivalent takes formulas, and no --polynomial")
    return [
        _Side(files, text, replace(source.options), ordinal)
        for (files, text), ordinal in zip(given, ("first", "second"), strict=True)
    ]


def _formula_lines(result: Comparison, screen: Screen) -> Iterator[str]:
    if result.outcome == "undecided":
        yield "Undecided."
    elif result:
        yield "Equivalent."
        yield verified_line("the two agree at every assignment", result.notes)
    else:
        yield from _difference_lines(result, screen)
        yield from _doubt_lines(result)


def _difference_lines(result: Comparison, screen: Screen) -> Iterator[str]:
    relation = "neither implies the other"
    if result.first_implies_second:
        relation = "the first implies the second, but not the other way round"
    elif result.second_implies_first:
        relation = "the second implies the first, but not the other way round"
    elif result.reason:
        relation = "whether one implies the other is undecided"
    yield f"Different: {relation}."
    true = natural_names(name for name, value in (result.assignment or {}).items() if value)
    fits = screen.holds([whole := braces(true)])
    listed = whole if fits else some_of(true, screen.room(6))
    where = f"just {listed} true" if true else "every variable false"
    values = ("true", "false") if result.first_value else ("false", "true")
    yield f"With {where}, the first is {values[0]} and the second is {values[1]}."
    if not fits:
        yield f"The assignment is cut short; {HINT}"


def _say_differences(result: Comparison, screen: Screen) -> None:
    differing = [row for row in result.rows if row.outcome in DIFFERENCES]
    first_rows = FirstRows(len(differing), "differing row", screen)
    for row in differing:
        first_rows.show(partial(_row_lines, row, screen))


def _row_lines(row: Comparison, screen: Screen) -> Iterator[str]:
    yield str(row.id)
    if row.outcome == "different":
        yield from (f"  {line}" for line in _difference_lines(row, screen))
    else:
        yield f"  Different: only the {row.outcome.removeprefix('only_')} has a rule."


def _tally_lines(result: Comparison) -> Iterator[str]:
    tally = Counter[str](row.outcome for row in result.rows)
    counts = (f"{tally[outcome]:,} {words}" for outcome, words in _TALLY.items() if tally[outcome])
    yield f"{count_of(len(result.rows), 'row')}: {', '.join(counts)}."
    if result:
        yield verified_line("the two rules of each row agree at every assignment", result.notes)
    else:
        yield from _doubt_lines(result)


def _doubt_lines(result: Comparison) -> Iterator[str]:
    if result.notes:
        doubts = count_of(len(result.notes), "open doubt")
        yield f"With {doubts} about the reading, this holds only of what was read."
