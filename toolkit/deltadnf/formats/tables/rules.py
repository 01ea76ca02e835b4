"""Rule tables: a formula in each row, as metabolic models list their gene rules."""

import re
from collections.abc import Container

from ...formula.case import BadRow, Case, changed
from ...support.errors import InputError, at_line
from ...support.flags import for_the_caller
from ..doubts import Doubt
from ..options import Options
from ..text.formula import read_rule
from ..text.tokens import Excerpt
from .cells import Table
from .columns import Columns
from .content import NO_RULE, is_formula, shape
from .headings import HEADING_WORDS, is_default_header, role_of, words_in
from .rule_columns import id_column
from .rule_doubts import doubt_about_table, doubts_about_rows

_WORDED_LENGTH = 500  # characters of a cell that are matched against the form of a gene rule


def read_rules(columns: Columns, rule: int, options: Options) -> list[Case | BadRow]:
    """A case for each row that has a rule in the column `rule`."""
    if not columns.header and not options.as_is and _starts_with_a_header(columns.body, rule):
        columns = _with_first_row_as_header(columns.body, rule, options)
    name = id_column(columns, rule, options)
    guessed = options.rule_column is None and options.format != "rules"
    doubt = doubt_about_table(columns, rule, name) if guessed else None
    if doubt:
        options.doubt(doubt)

    rows: dict[int, Case | BadRow] = {}
    for i in range(len(columns.body.rows)):
        row = _read_row(columns, i, rule, name, options)
        if row is not None:
            rows[i] = row
    if not rows:
        raise InputError(f"there is no rule in {columns.name(rule)}; --rule-column names another")
    if columns.header and columns.body.width > 2:
        ids = "line numbers as ids" if name is None else f"ids from {columns.name(name)}"
        options.remarks.append(f"rules from {columns.name(rule)}, {ids}")
    _note_rows_without_rule(columns.body, rows, name, options)

    cases = {i: row for i, row in rows.items() if isinstance(row, Case)}
    if not options.as_is:
        for i, doubt in doubts_about_rows(cases, columns, rule, options):
            cases[i] = changed(cases[i], notes=(*cases[i].notes, doubt))
    return list((rows | cases).values())


def _with_first_row_as_header(table: Table, rule: int, options: Options) -> Columns:
    if options.rule_column is None:
        place = f"line {table.lines[0]}"
        flags = ["--rule-column", str(rule + 1)]
        options.doubt(Doubt(place, "this was taken for a header", "it is", flags))
    return Columns(table.below(0), table.rows[0], table.lines[0])


def _note_rows_without_rule(
    body: Table, with_rule: Container[int], name: int | None, options: Options
) -> None:
    blank = [i for i in range(len(body.rows)) if i not in with_rule]
    if blank:
        rows_have = "row has" if len(blank) == 1 else "rows have"
        options.remarks.append(f"{len(blank):,} {rows_have} no rule")
    for earlier_blanks, i in enumerate(blank):
        label = _label(body, i, name)
        if label:
            options.without_rule.append((i - earlier_blanks, label))


def _starts_with_a_header(body: Table, rule: int) -> bool:
    """Whether the first row has headings that are not among the known ones."""
    first, *others = body.column(rule)
    has_empty_corner = rule > 0 and not body.rows[0][0]
    if is_default_header(body.rows[0]) or (has_empty_corner and not is_formula(first)):
        names_below = re.findall(r"[\w.-]+", " ".join(others))
        return bool(first and others) and first not in names_below
    if not others or first in NO_RULE or is_formula(first) or any(map(str.isdigit, first)):
        return False
    first_id, *ids = body.column(1 if rule == 0 else 0)
    may_head_the_ids = words_in(first_id) & HEADING_WORDS or shape(first_id) not in map(shape, ids)
    others_have_digits = all(any(map(str.isdigit, cell)) for cell in others if cell not in NO_RULE)
    may_head_the_rules = others_have_digits or words_in(first) & HEADING_WORDS or role_of(first)
    return bool(may_head_the_ids and may_head_the_rules)


def _read_row(
    columns: Columns, index: int, rule: int, name: int | None, options: Options
) -> Case | BadRow | None:
    body = columns.body
    row = body.rows[index]
    line = body.lines[index]
    label = _label(body, index, name)
    cell = row[rule] if rule < len(row) else ""
    if columns.header and any(row[len(columns.header) :]):
        problem = "the row has more cells than the header; quote any cell that holds the separator"
        return BadRow(label, f"line {line}: {problem}")
    if cell in NO_RULE:
        ends_early = rule >= len(row)
        if ends_early and len(row) == 1 and (" " in row[0] or is_formula(row[0])):
            advice = f"; --skip-lines {line} leaves a title out" if index == 0 else ""
            return BadRow("", for_the_caller(f"line {line}: expected an id and a rule{advice}"))
        if ends_early and any(is_formula(other) for other in row if _is_worded(other)):
            return BadRow(label, f"line {line}: the row ends before {columns.name(rule)}")
        return None
    if not label:
        return BadRow("", f"line {line}: the rule has no id")
    source = Excerpt(cell.replace("\n", " "), line, body.offset(index, rule))
    try:
        return changed(read_rule(source, options), id=label)
    except InputError as error:
        return BadRow(label, at_line(line, error))


def _label(body: Table, index: int, name: int | None) -> str:
    """The id of a row from the column `name`, or its line if there is no such column."""
    if name is None:
        return f"line {body.lines[index]}"
    row = body.rows[index]
    return row[name] if name < len(row) else ""


def _is_worded(cell: str) -> bool:
    """Whether the cell is names that are joined by *and* and *or*, as a gene rule is."""
    pattern = r"[\s(]*\S+(\)*\s+(and|or)\s+[\s(]*\S+\s*)+[\s)]*"
    return re.fullmatch(pattern, cell[:_WORDED_LENGTH]) is not None
