"""Rule tables: a formula in each row, as metabolic models list their gene rules."""

import re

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


def read_rules(columns: Columns, rule: int, options: Options) -> list[Case | BadRow]:
    if not columns.header and not options.as_is and _starts_with_a_header(columns.body, rule):
        if options.rule_column is None:
            options.doubt(
                Doubt(
                    f"line {columns.body.lines[0]}",
                    "this was taken for a header",
                    "it is",
                    ["--rule-column", rule + 1],
                )
            )
        columns = Columns(columns.body.below(0), columns.body.rows[0], columns.body.lines[0])
    body, name = columns.body, id_column(columns, rule, options)
    guessed = options.rule_column is None and options.format != "rules"
    if guessed and (doubt := doubt_about_table(columns, rule, name)):
        options.doubt(doubt)
    read = (_read_row(columns, i, rule, name, options) for i in range(len(body.rows)))
    if not (rows := {i: row for i, row in enumerate(read) if row is not None}):
        raise InputError(f"there is no rule in {columns.name(rule)}; --rule-column names another")
    if columns.header and body.width > 2:
        ids = "line numbers as ids" if name is None else f"ids from {columns.name(name)}"
        options.remarks.append(f"rules from {columns.name(rule)}, {ids}")
    if without := len(body.rows) - len(rows):
        options.remarks.append(f"{without:,} {'row has' if without == 1 else 'rows have'} no rule")
    blank = (i for i in range(len(body.rows)) if i not in rows)
    for earlier, i in enumerate(blank):
        if label := _label(body, i, name):
            options.without_rule.append((i - earlier, label))
    cases = {i: row for i, row in rows.items() if isinstance(row, Case)}
    for i, doubt in [] if options.as_is else doubts_about_rows(cases, columns, rule, options):
        cases[i] = changed(cases[i], notes=(*cases[i].notes, doubt))
    return list((rows | cases).values())


def _starts_with_a_header(body: Table, rule: int) -> bool:
    """Whether the first row has headings that are not among the known ones."""
    first, *others = body.column(rule)
    if is_default_header(body.rows[0]) or (rule and not body.rows[0][0] and not is_formula(first)):
        return bool(first and others) and first not in re.findall(r"[\w.-]+", " ".join(others))
    if not others or first in NO_RULE or is_formula(first) or any(map(str.isdigit, first)):
        return False
    beside = 0 if rule else 1
    own, *ids = body.column(beside)
    numbered = all(any(map(str.isdigit, cell)) for cell in others if cell not in NO_RULE)
    return bool(words_in(own) & HEADING_WORDS or shape(own) not in map(shape, ids)) and bool(
        numbered or words_in(first) & HEADING_WORDS or role_of(first)
    )


def _read_row(
    columns: Columns, index: int, rule: int, name: int | None, options: Options
) -> Case | BadRow | None:
    body = columns.body
    row, line = body.rows[index], body.lines[index]
    label = _label(body, index, name)
    cell = row[rule] if rule < len(row) else ""
    if columns.header and any(row[len(columns.header) :]):
        problem = "the row has more cells than the header; quote any cell that holds the separator"
        return BadRow(label, f"line {line}: {problem}")
    if cell in NO_RULE:
        if rule >= len(row) and len(row) == 1 and (" " in row[0] or is_formula(row[0])):
            advice = f"; --skip-lines {line} leaves a title out" if index == 0 else ""
            return BadRow("", for_the_caller(f"line {line}: expected an id and a rule{advice}"))
        if rule >= len(row) and any(is_formula(other) for other in row if _is_worded(other)):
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
    row = body.rows[index]
    return f"line {body.lines[index]}" if name is None else row[name] if name < len(row) else ""


def _is_worded(cell: str) -> bool:
    return re.fullmatch(r"[\s(]*\S+(\)*\s+(and|or)\s+[\s(]*\S+\s*)+[\s)]*", cell[:500]) is not None
