"""Telling what kind of table this is, and reading it as that."""

import re

from ...formula.case import BadRow, Case
from ...support.errors import InputError
from ..doubts import Doubt
from ..options import Options
from . import matrix
from .cells import TITLE_LINES, Table
from .columns import Columns
from .content import has_rule
from .members import read_members
from .rule_columns import looks_like_rules, rule_column

# The first cell of printed sets, which opens two brackets and closes at most one.
_OPENS_SETS = re.compile(r"[\[{] *(frozenset)?[\[{(][^\]})]*[\]})]?")


def is_table(table: Table, options: Options) -> bool:
    """Whether text with operators is a table, and not one formula."""
    if matrix.is_binary(table.rows) or matrix.header_row(table) is not None:  # NumPy's 1.0e+00
        return True
    if " " in table.separator:
        return False
    quiet = Options(as_is=options.as_is)  # so that this trial leaves no doubt or remark
    return bool(Columns.of(table, quiet).header) or any(map(has_rule, table.rows))


def read_table(table: Table, options: Options) -> tuple[str, list[Case | BadRow]]:
    """The name of the format, and the cases."""
    if not table.rows:
        raise InputError("there is no row in the input")
    if options.columns and options.rule_column is not None:
        raise InputError("--columns is for the members of terms and --rule-column for rules")
    if not options.as_is:
        _check_for_other_format(table, options)
    told = _format_by_flags(options)
    if told == "matrix" or (told is None and matrix.header_row(table) is not None):
        return "matrix", [matrix.read_matrix(table, options)]
    columns = Columns.of(table, options)
    if not columns.body.rows:
        raise InputError(f"line {columns.header_line}: there is no row below the header")
    if told == "rules" or (told is None and looks_like_rules(columns, options)):
        rule = rule_column(columns, options)
        if rule is not None:
            from .rules import read_rules

            return "rules", read_rules(columns, rule, options)
        if told:
            raise InputError("no column holds rules; --rule-column names it")
    return "terms", [read_members(columns, options)]


def _check_for_other_format(table: Table, options: Options) -> None:
    """A fence or a title hides the signature of what is below, which then comes here as a table."""
    for i, (cell, *_) in enumerate(table.rows[:TITLE_LINES]):
        place = f"line {table.lines[i]}"
        if cell in table.quoted:
            continue
        if cell.startswith("```"):
            remedy = "keep only what is between the fences"
            doubt = Doubt(place, "``` looks like a Markdown fence", "it is", remedy=remedy)
        elif i > 0 and _OPENS_SETS.fullmatch(cell):
            problem = "printed sets or JSON start here"
            other = "what is above is a title"
            skip = ["--skip-lines", str(table.lines[i] - 1)]
            doubt = Doubt(place, problem, other, skip, confirmed_by=())
        else:
            continue
        options.doubt(doubt, refuse=True)
        return


def _format_by_flags(options: Options) -> str | None:
    if options.format != "auto":
        return options.format
    if options.columns:
        return "terms"
    return None if options.rule_column is None else "rules"
