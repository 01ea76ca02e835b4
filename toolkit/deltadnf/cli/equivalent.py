"""`deltadnf equivalent`."""

from contextlib import suppress
from dataclasses import dataclass, replace

import click

from ..formats import BadRow
from ..gate import comparison
from ..gate.checking import Checking
from ..layout.reading import side_lines
from ..layout.screen import Screen
from ..support.errors import InputError, at
from . import options
from .help import Command
from .inputs import Input
from .output import Status, say, say_json, tell, tell_notes

_GIVEN = "deltadnf.inputs"  # the key of the inputs in the `meta` of click's context
_STATUSES = {"equivalent": Status.DONE, "error": Status.BAD_INPUT, "undecided": Status.UNDECIDED}


class _InOrder(Command):
    """A command that records each FILE and each -e TEXT, in the order in which they are given.

    Click keeps only the last text, and not its place among the files. So each prefix of the
    arguments is parsed, to see whether its last word adds a file or a text.
    """

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        given: list[tuple[tuple[str, ...], str | None]] = []  # the files and the text of an Input
        files = 0
        texts = 0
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
    """Decide whether two formulas are the same function.

    The exit status is 0 if they are, and 1 if not.
    Each of the two is a FILE, - or -e TEXT, and the input flags hold for both.
    Neither need be unate. Two tables of rules are compared row by row, by id.

    \b
    Examples:
      deltadnf equivalent -e 'x & (a | b)' -e 'x & a | x & b'
      deltadnf equivalent tree.xml cutsets.txt
      deltadnf equivalent old-model.xml new-model.xml --json
    """
    sides = _sides(source)
    read = []
    for side in sides:
        cases = side.cases()
        read.append(cases)
        if not as_json:
            say(*side_lines(side.ordinal, cases))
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
    else:
        say(*result._lines(screen))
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
        _Side(files, text, replace(source.options, must_be_unate=False), ordinal)
        for (files, text), ordinal in zip(given, ("first", "second"), strict=True)
    ]
