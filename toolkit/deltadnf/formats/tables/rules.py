"""Rule tables: a formula in each row, as metabolic models list their gene rules."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ...formula.case import BadRow, Case, changed, variables_in
from ...formula.options import Options
from ...formula.terms import Names
from ...support.errors import InputError, at_line
from ..formula import read_formula
from ..tokens import OPERATOR, OR_OPERATOR, Excerpt
from .cells import Table
from .columns import NO_VALUE, Columns, are_numbers
from .headings import Role, role_of
from .odd_rows import ROW_LABEL, has_heading_word, shape

_SAMPLE = 50
_NO_RULE = NO_VALUE | {"none", "null", "[]"}
_OPEN_ENDED = re.compile(rf"^(?!(?i:and|or)\(|[0-9])(?:{OPERATOR.pattern})|(?:{OPERATOR.pattern})$")


def is_formula(cell: str) -> bool:
    """Whether the cell has an operator between operands."""
    return bool(OPERATOR.search(cell)) and not _OPEN_ENDED.search(cell)


def has_rule(row: Names) -> bool:
    """Whether the row has a formula in one cell and an id in another, and is no formula itself."""

    def is_whole(cell: str) -> bool:
        return cell.count("(") == cell.count(")")

    def is_id(cell: str) -> bool:
        return bool(cell) and is_whole(cell) and not OPERATOR.search(cell)

    if len(row) > 1 and is_id(row[0]) and is_formula(row[1]):
        return True
    return (
        any(map(is_id, row))
        and all(map(is_whole, row))
        and any(
            is_formula(cell) and not any(map(_OPEN_ENDED.fullmatch, row[max(i - 1, 0) : i + 2]))
            for i, cell in enumerate(row)
        )
    )


def rule_column(columns: Columns, options: Options) -> int | None:
    """The column of the rules, by its heading or else by its content, if there is one."""
    if (chosen := columns.one_chosen("--rule-column", options.rule_column)) is not None:
        return chosen
    body = columns.body
    if headed := [i for i in columns.with_role(Role.RULE) if not are_numbers(body.column(i))]:
        return _first_of(columns, sorted(headed, key=lambda i: -_worded(body, i)), options)
    taken = columns.with_role(*set(Role) - {Role.PERHAPS_RULE, Role.SET, Role.MEMBER})
    found = [i for i in range(body.width) if i not in taken and _holds_rules(body, i, options)]
    perhaps = columns.with_role(Role.PERHAPS_RULE)
    if found:
        found.sort(key=lambda i: (-_worded(body, i), i not in perhaps))
        return _first_of(columns, found, options)
    if len(columns.header) == 2 and (perhaps or options.format == "rules"):
        return perhaps[0] if perhaps else 1
    two = not columns.header and (options.format == "rules" or any(map(has_rule, body.rows)))
    return 1 if two and body.width > 1 else None


def _worded(body: Table, index: int) -> int:
    return sum(bool(re.search(r"(?i)[\s)](and|or)[\s(]", x)) for x in body.column(index)[:1000])


def _holds_rules(body: Table, index: int, options: Options) -> bool:
    """Whether some cells have operators, and most of those with several words are formulas."""
    cells = [x for x in body.column(index) if " " in x or OPERATOR.search(x)]
    formulas = list(filter(is_formula, cells))

    def parses(cell: str) -> bool:
        try:
            return bool(read_formula(Excerpt(cell), replace(options), whole_input=False))
        except InputError:
            return False

    return 2 * len(formulas) > len(cells) and (
        2 * sum(map(parses, formulas[:_SAMPLE])) >= len(formulas[:_SAMPLE])
    )


def _first_of(columns: Columns, candidates: list[int], options: Options) -> int:
    first, *others = candidates
    if others:
        options.notes.append(
            f"line {columns.header_line or columns.body.lines[0]}: the rules were taken from "
            f"{columns.name(first)}, and {columns.name(others[0])} may hold rules too; "
            f"--rule-column {first + 1} or --rule-column {others[0] + 1} settles it"
        )
    return first


def read_rules(columns: Columns, rule: int, options: Options) -> list[Case | BadRow]:
    if not columns.header and not options.as_is and _starts_with_a_header(columns.body, rule):
        if options.rule_column is None:
            options.notes.append(
                f"line {columns.body.lines[0]} was taken for a header; --rule-column {rule + 1} "
                "confirms that, and --as-is reads it as a rule"
            )
        columns = Columns(columns.body.below(0), columns.body.rows[0], columns.body.lines[0])
    body, name = columns.body, _id_column(columns, rule, options)
    if options.rule_column is None and options.format != "rules":
        options.notes.extend(_other_readings(columns, rule, name))
    rows = [_read_row(columns, i, rule, name, options) for i in range(len(body.rows))]
    if not (cases := [row for row in rows if row is not None]):
        raise InputError(f"there is no rule in {columns.name(rule)}; --rule-column names another")
    if columns.header and body.width > 2:
        ids = "line numbers as ids" if name is None else f"ids from {columns.name(name)}"
        options.remarks.append(f"rules from {columns.name(rule)}, {ids}")
    if without := len(rows) - len(cases):
        options.remarks.append(f"{without:,} {'row has' if without == 1 else 'rows have'} no rule")
    return cases if options.as_is else _with_doubts(cases, body, rule, rows)


def _starts_with_a_header(body: Table, rule: int) -> bool:
    """Whether the first row has headings that are not among the known ones."""
    first, *others = body.column(rule)
    if not others or first in _NO_RULE or is_formula(first) or any(map(str.isdigit, first)):
        return False
    beside = 0 if rule else 1
    own, *ids = body.column(beside)
    numbered = all(any(map(str.isdigit, cell)) for cell in others if cell not in _NO_RULE)
    return (has_heading_word([own]) or shape(own) not in map(shape, ids)) and (
        numbered or has_heading_word([first]) or role_of(first) is not None
    )


def _id_column(columns: Columns, rule: int, options: Options) -> int | None:
    if (chosen := columns.one_chosen("--id-column", options.id_column)) is not None:
        return chosen
    body = columns.body
    headed = columns.with_role(Role.ID, Role.NAME, Role.INDEX)
    others = [i for i in range(body.width) if i != rule and role_of(columns.heading(i)) is None]
    candidates = [i for i in dict.fromkeys([*headed, *others]) if i != rule]

    def is_fit(index: int) -> bool:
        cells = body.column(index)
        return all(cells) and len(set(cells)) == len(cells) and not any(" " in x for x in cells)

    sure = columns.with_role(Role.ID)
    fit = [i for i in candidates if i in sure or is_fit(i)]
    # A column that merely counts the rows, as pandas writes one, comes last.
    fit.sort(key=lambda i: (i not in sure, are_numbers(body.column(i))))
    return next(iter(fit or candidates), None)


def _other_readings(columns: Columns, rule: int, name: int | None) -> Iterator[str]:
    body, place = columns.body, f"line {columns.body.lines[0]} and on"
    cells = [cell for cell in body.column(rule) if cell not in _NO_RULE]
    formulas, ids = list(filter(is_formula, cells)), [] if name is None else body.column(name)
    if columns.with_role(Role.RULE, Role.PERHAPS_RULE) or not cells:
        return
    numbered = are_numbers(ids) or all(map(ROW_LABEL.fullmatch, ids))
    if numbered and len(cells) > 1 and not any(map(OR_OPERATOR.search, cells)):
        yield (
            f"{place}: these products were read as separate rules; if they are the terms of one "
            f"formula, pass --columns {rule + 1}, and otherwise --format rules"
        )
    elif (
        formulas
        and not any(re.search(r"[\s()]", cell) for cell in formulas)
        and (len(set(formulas)) < len(formulas) or body.quoted.issuperset(formulas))
    ):
        yield (
            f"{place}: {formulas[0]!r} was read as a rule; if it is a name in a list of terms, "
            "pass --format terms, and otherwise --format rules"
        )
    elif not columns.header and not _worded(body, rule):
        extra = [i for i in range(body.width) if i not in (rule, name) and any(body.column(i))]
        if extra:
            yield (
                f"{place}: {columns.name(extra[0])} was left out; --rule-column {rule + 1} "
                "confirms that"
            )


def _read_row(
    columns: Columns, index: int, rule: int, name: int | None, options: Options
) -> Case | BadRow | None:
    body = columns.body
    row, line = body.rows[index], body.lines[index]
    label = f"line {line}" if name is None else row[name] if name < len(row) else ""
    cell = row[rule] if rule < len(row) else ""
    if columns.header and any(row[len(columns.header) :]):
        problem = "the row has more cells than the header; quote any cell that holds the separator"
        return BadRow(label, f"line {line}: {problem}")
    if cell in _NO_RULE:
        if rule >= len(row) and len(row) == 1 and (" " in row[0] or is_formula(row[0])):
            advice = f"; --skip-lines {line} leaves a title out" if index == 0 else ""
            return BadRow("", f"line {line}: expected an id and a rule{advice}")
        if rule >= len(row) and any(is_formula(other) for other in row if _is_worded(other)):
            return BadRow(label, f"line {line}: the row ends before {columns.name(rule)}")
        return None
    if not label:
        return BadRow("", f"line {line}: the rule has no id")
    source = Excerpt(cell.replace("\n", " "), line, body.offset(index, rule))
    try:
        return changed(read_formula(source, options, whole_input=False), id=label)
    except InputError as error:
        return BadRow(label, at_line(line, error))


def _is_worded(cell: str) -> bool:
    return re.fullmatch(r"[\s(]*\S+(\)*\s+(and|or)\s+[\s(]*\S+\s*)+[\s)]*", cell[:500]) is not None


def _with_doubts(
    cases: list[Case | BadRow], body: Table, rule: int, rows: list[Case | BadRow | None]
) -> list[Case | BadRow]:
    """The cases, with what only the other rows show: a remark in place of a rule, an id twice."""
    good = [(case, i) for i, case in enumerate(rows) if isinstance(case, Case)]
    cells, times = body.column(rule), Counter(case.id for case, _ in good)
    names = set[str]().union(*(variables_in(case) for case, i in good if is_formula(cells[i])))
    numbered = bool(names) and all(any(map(str.isdigit, name)) for name in names)
    worded, numbers = _worded(body, rule) > 0, {x for x in names if x[0].isdigit()}
    for case, i in good:
        cell, notes, place = cells[i], list(case.notes), f"line {body.lines[i]}"
        prose = worded and " " in cell.strip("() ") and cell[0] not in "\"'~!¬"
        if not is_formula(cell) and (prose or (numbered and cell.isalpha())):
            notes.append(
                f"{place}: {cell!r} may be a remark, and was read as a rule; empty the cell if "
                "there is no rule, and otherwise pass --as-is"
            )
        if variables_in(case) & {"0", "1"} and numbers <= {"0", "1"}:
            notes.append(
                f"{place}: 0 and 1 were read as names; if they are constants, pass --format bnet "
                "or write false and true, and otherwise pass --as-is"
            )
        if times[case.id] > 1:
            notes.append(
                f"{place}: another row has the id {case.id!r} too, and each was read on its own; "
                "--id-column names a better column, and --as-is confirms this one"
            )
        rows[i] = changed(case, notes=tuple(notes))
    return [row for row in rows if row is not None]
