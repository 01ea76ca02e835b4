"""Tables whose rows are the terms of one formula, from a plain list to a report of cut sets."""

import re
from collections.abc import Sequence

from ...formula.case import Case
from ...formula.options import Options
from ...formula.terms import Names, variables_of
from ...support.errors import InputError
from ..name_doubts import doubts_about
from ..tokens import AND_SIGNS, OR_OPERATOR
from .cells import Table
from .columns import NO_VALUE, Columns, are_numbers
from .headings import Role, role_of
from .odd_columns import check_columns
from .odd_names import check_names, check_spaces
from .odd_rows import ROW_LABEL, check_rows, is_footer

_BETWEEN_MEMBERS = (rf"[{AND_SIGNS}]+|\s(?i:and)\s", r"[,;\n]")
_AROUND_MEMBERS = re.compile(r"\{(.*)\}|\[(.*)\]|\(([^()]*)\)", re.DOTALL)


def read_members(columns: Columns, options: Options) -> Case:
    body = columns.body
    if columns.header or options.columns or options.id_column is not None:
        terms, lines = _by_columns(columns, options)
    else:
        terms, lines = _rows_as_terms(body), list(body.lines)
    if not terms:
        raise InputError("there is no term in the input")
    if options.and_sign:
        terms = [tuple(x for name in t for x in name.split(options.and_sign) if x) for t in terms]
    names = variables_of(terms)

    def place(name: str) -> str:
        return f"line {next(n for n, term in zip(lines, terms, strict=True) if name in term)}"

    check_names(names - body.quoted, place, body, options)
    if not options.as_is:
        if not columns.header and not options.columns:
            check_columns(body, terms, options)
        if not columns.header:
            check_rows(lines, terms, options)
        if body.guessed and " " not in body.separator and not columns.header:
            check_spaces(lines, terms, names, body, options)
        single = all(len(term) == 1 for term in terms)
        options.notes.extend(doubts_about(names, body.quoted, place, single, in_a_list=True))
    return Case(terms)


def _rows_as_terms(body: Table) -> list[Names]:
    return [row if all(row) else tuple(filter(None, row)) for row in body.rows]


def _by_columns(columns: Columns, options: Options) -> tuple[list[Names], list[int]]:
    """The terms, and the line on which each starts."""
    body, key = columns.body, columns.one_chosen("--id-column", options.id_column)
    if options.columns:
        chosen = columns.chosen("--columns", options.columns)
    else:
        chosen = _member_columns(columns, key, options)
    if key is None and columns.header:
        key = _key_column(columns, chosen)
    kept = [i for i, row in enumerate(body.rows) if not is_footer(row, chosen)]
    cells = [
        [row[i] for i in chosen if i < len(row) and row[i] not in NO_VALUE] for row in body.rows
    ]
    whole = len(chosen) == 1 or max(map(len, cells), default=0) <= 1
    if whole and role_of(columns.heading(chosen[0])) is not Role.MEMBER:
        cells = _taken_apart(columns, chosen[0], cells, options)
    groups: dict[str | int, list[int]] = {}
    label: str | int = -1
    for i in kept:  # a row with no key continues the one above
        label = i if key is None else (body.rows[i][key : key + 1] or ("",))[0] or label
        groups.setdefault(label, []).append(i)
    terms = [tuple(x for i in rows for x in cells[i]) for rows in groups.values()]
    firsts = [rows[0] for rows in groups.values()]
    _check_terms(columns, terms, firsts)
    if len(chosen) < body.width:
        one = len(chosen) == 1
        where = columns.name(chosen[0]) if one else f"columns {_ranges(chosen)}"
        grouped = f", grouped by {columns.name(key)}" if key is not None else ""
        options.remarks.append(f"members from {where}{grouped * (len(terms) < len(kept))}")
    return terms, [body.lines[i] for i in firsts]


def _member_columns(columns: Columns, key: int | None, options: Options) -> list[int]:
    """By their headings; a column with none carries on from the one to its left."""
    body, headed = columns.body, columns.with_role(Role.MEMBER, Role.SET, Role.PERHAPS_RULE)
    usable = [i for i in range(body.width) if i != key and any(body.column(i))]
    keys = [i for i in columns.with_role(Role.SET) if _are_keys(body.column(i))]
    known = [i for i in usable if i in headed and (i not in keys or headed == keys)]
    unknown = [i for i in usable if role_of(columns.heading(i)) is None]
    members = list(known)
    for i in unknown:
        carries_on = not columns.heading(i) and any(j < i for j in members)
        if carries_on or not (known or are_numbers(body.column(i))):
            members.append(i)
    if not members:
        raise InputError(
            f"line {columns.header_line}: no column is headed as rules or as members; "
            "--rule-column names a column of rules, and --columns those that hold the members"
        )
    members.sort()
    doubtful = [i for i in unknown if columns.heading(i) and not are_numbers(body.column(i))]
    if doubtful and columns.header:
        options.notes.append(
            f"line {columns.header_line}: {columns.name(doubtful[0])} has no known heading, and "
            f"was {'left out' if known else 'read as members'}; --columns {_ranges(members)} "
            "confirms that, and other numbers choose other columns"
        )
    return members


def _are_keys(cells: list[str]) -> bool:
    return are_numbers(cells) or all(ROW_LABEL.fullmatch(cell) for cell in cells if cell)


def _key_column(columns: Columns, members: list[int]) -> int | None:
    """The column that says which rows belong to one term, if a term has several."""
    for i in columns.with_role(Role.SET, Role.ID, Role.INDEX, Role.NAME):
        cells = columns.body.column(i)
        if i not in members and any(cells) and len(set(cells) - {""}) < len(cells):
            if len(members) > 1 and all(cells):
                raise InputError(
                    f"line {columns.header_line}: {columns.name(i)} repeats a value; pass "
                    f"--id-column {i + 1} if such rows are one term, and otherwise remove it"
                )
            return i
    return None


def _taken_apart(
    columns: Columns, index: int, cells: list[list[str]], options: Options
) -> list[list[str]]:
    """The members of terms that each stand in one cell, with one sign between them throughout."""
    texts = ["".join(row) for row in cells]
    for line, text in zip(columns.body.lines, texts, strict=True):
        if re.search(rf"\s(?:{OR_OPERATOR.pattern})|(?:{OR_OPERATOR.pattern})[\w(]", text):
            raise InputError(
                f"line {line}: {text!r} has an OR, so it is no term; "
                f"--rule-column {index + 1} reads each row as a rule"
            )
    inside = [m[m.lastindex or 0] if (m := _AROUND_MEMBERS.fullmatch(x)) else x for x in texts]
    signs = [sign for sign in _BETWEEN_MEMBERS if any(re.search(sign, x) for x in inside)]
    if len(signs) > 1:
        raise InputError(
            f"line {columns.body.lines[0]} and on: {columns.name(index)} has both commas and "
            "AND between members; write one of them throughout"
        )
    spaced = next((i for i, x in enumerate(inside) if " " in x), None)
    if not signs and not options.and_sign and options.as_is:
        return cells
    sure = signs or options.separator or columns.with_role(Role.ORDER)
    if not sure and spaced is not None and re.search(r"\b[a-z]{3,}\b", " ".join(inside)):
        options.notes.append(
            f"line {columns.body.lines[spaced]}: {inside[spaced]!r} was read as several "
            "members; put commas between members to confirm that, or pass --as-is if it is one"
        )
    parts = (map(str.strip, re.split(signs[0] if signs else r"\s+", x)) for x in inside)
    return [[re.sub(r"""^(['"])(.*)\1$""", r"\2", x) for x in names if x] for names in parts]


def _check_terms(columns: Columns, terms: Sequence[Names], rows: Sequence[int]) -> None:
    """No term is empty, and each has as many members as a column of orders says."""
    body = columns.body
    orders = [body.column(i) for i in columns.with_role(Role.ORDER)[:1]]
    if orders and len(rows) < len(body.rows) and {orders[0][i] for i in rows} == {"1"}:
        orders = []  # with a row for each member, it numbers the members
    for term, i in zip(terms, rows, strict=True):
        if not term:
            raise InputError(f"line {body.lines[i]}: the row has no member; put # before it")
        for order in (cells[i].removesuffix(".0") for cells in orders):
            if order.isdecimal() and order != str(len(term)):
                raise InputError(
                    f"line {body.lines[i]}: the order is {order}, but the members that were found "
                    f"are {list(term)}; --columns names their columns, and --and their sign"
                )


def _ranges(indices: Sequence[int]) -> str:
    """Columns as --columns takes them."""
    if len(indices) > 2 and list(indices) == list(range(indices[0], indices[-1] + 1)):
        return f"{indices[0] + 1}-{indices[-1] + 1}"
    return ",".join(str(i + 1) for i in indices)
