"""Tables whose rows are the terms of one formula, from a plain list to a report of cut sets."""

import re
from collections.abc import Callable, Sequence, Set
from dataclasses import replace

from ...formula.case import Case
from ...formula.terms import Names, variables_of
from ...support.errors import InputError
from ..doubts import Doubt
from ..lone_rows import LoneEnds
from ..name_doubts import Place, doubts_about
from ..options import Options
from ..text.tokens import AND_SIGNS, OR_OPERATOR
from .cells import SEPARATORS, Table
from .columns import Columns
from .content import COLLECTION, NO_VALUE, are_keys
from .headings import Role, is_default_header, role_of
from .member_columns import (
    check_unknown_columns,
    key_column,
    likely_key_column,
    member_columns,
    ranges,
)
from .odd_cells import doubt_about_collections, doubt_about_products
from .odd_columns import check_columns, check_gaps, check_padding
from .odd_names import check_names, check_signs, check_spaces, refuse_broken_names
from .odd_rows import check_ends, check_first_row, is_footer, odd_ends

_IN_QUOTES = re.compile(r"""^(['"])(.*)\1$""")
_BETWEEN_MEMBERS = (rf"[{AND_SIGNS}]+|\s(?i:and)\s", r"[,;\n]")  # AND, or else a comma or the like


def read_members(columns: Columns, options: Options) -> Case:
    body = columns.body
    lines: Sequence[int]
    by_columns = columns.header or options.columns or options.id_column is not None
    if by_columns:
        terms, lines, has_number = _by_columns(columns, options)
    else:
        terms = _rows_as_terms(body)
        lines = body.lines
        has_number = None
    if not terms:
        raise InputError("there is no term in the input")
    if options.and_sign:
        terms = [_split_at(options.and_sign, term) for term in terms]
        if not all(terms):
            raise InputError(f"line {lines[terms.index(())]}: the row has only the sign for AND")
    names = variables_of(terms) if by_columns or options.and_sign else body.names
    place = _places(lines, terms)
    if "" in names:  # from a pair of quotes in a cell, as in `{''}`
        raise InputError(f"{place('')}: a name cannot be empty")
    refuse_broken_names(names - body.quoted, place)
    if options.as_is:
        return Case(terms)
    doubt = None
    if not by_columns:
        doubt = doubt_about_collections(body) or doubt_about_products(body)
    if doubt:
        options.doubt(doubt)
    else:
        _check(columns, lines, terms, names, odd_ends(terms, has_number, options), options)
    return Case(terms)


def _check(
    columns: Columns,
    lines: Sequence[int],
    terms: Sequence[Names],
    names: Set[str],
    ends: LoneEnds,
    options: Options,
) -> None:
    """Raise the doubts about a list. Nothing is refused for what may be a title or a footer."""
    body = columns.body
    place = _places(lines, terms)
    kept = slice(ends.head, len(terms) - ends.tail)
    kept_lines = lines[kept]
    kept_terms = terms[kept]
    kept_names = variables_of(kept_terms) if ends.head or ends.tail else names
    check_names(kept_names - body.quoted, place, body, options)
    if not columns.header:
        check_first_row(kept_lines, kept_terms, options)
    has_real_header = columns.header and not is_default_header(columns.header[1:])
    roles_are_known = options.columns or has_real_header
    # An odd column can make a term look like a title, so it is to be settled first.
    has_odd_column = False
    if not roles_are_known:
        has_odd_column = check_columns(columns, terms[: kept.stop], ends.head, options)
    check_padding(lines, terms, options)
    if not has_odd_column:
        check_ends(lines, terms, ends, options)
    single = all(len(term) == 1 for term in kept_terms)
    only_a_title_has_cells = single and any(len(term) > 1 for term in terms)
    spaces_may_separate = body.guessed and " " not in body.separator and not columns.header
    if spaces_may_separate and not only_a_title_has_cells:
        check_spaces(kept_lines, kept_terms, kept_names, body, options)
    check_signs(kept_lines, kept_terms, options)
    as_written = body.quoted | (names - kept_names)  # a sign in these is no cause for doubt
    options.notes.extend(
        doubts_about(
            names, as_written, place, single, polynomial=options.polynomial, in_a_list=True
        )
    )


def _places(lines: Sequence[int], terms: Sequence[Names]) -> Place:
    def place(name: str) -> str:
        line = next(number for number, term in zip(lines, terms, strict=True) if name in term)
        return f"line {line}"

    return place


def _split_at(sign: str, term: Names) -> Names:
    """A sign that is a word must stand alone, so that `--and x` leaves the name `box` whole."""
    pattern = rf"(?<!\S){sign}(?!\S)" if sign.isalnum() else re.escape(sign)
    pieces = (piece.strip() for name in term for piece in re.split(pattern, name))
    return tuple(filter(None, pieces))


def _rows_as_terms(body: Table) -> list[Names]:
    if body.separator in (" ", SEPARATORS["any"]) and not body.quoted and all(body.rows[0]):
        return list(body.rows)  # between spaces, only quotes or a missing corner make an empty cell
    return [row if all(row) else tuple(filter(None, row)) for row in body.rows]


def _by_columns(
    columns: Columns, options: Options
) -> tuple[list[Names], list[int], Callable[[int], bool] | None]:
    """The terms, the line on which each starts, and the test that `_numbered` gives."""
    key = columns.one_chosen("--id-column", options.id_column)
    if options.columns:
        chosen = columns.chosen("--columns", options.columns)
    else:
        chosen = member_columns(columns, key)
    columns = _without_totals(columns, chosen, options)
    body = columns.body
    cells = [
        [row[i] for i in chosen if i < len(row) and row[i] not in NO_VALUE] for row in body.rows
    ]
    if not options.as_is:
        check_gaps(columns, chosen, options)
    one_cell_in_each_row = len(chosen) == 1 or max(map(len, cells), default=0) <= 1
    if one_cell_in_each_row and role_of(columns.heading(chosen[0])) is not Role.MEMBER:
        cells = _taken_apart(columns, chosen[0], cells, options)
    if key is None and columns.header:
        key = key_column(columns, chosen, options)
        if key is None and cells and all(len(row) == 1 for row in cells):
            key = likely_key_column(columns, chosen, options)
    if not options.columns:
        check_unknown_columns(columns, chosen, key, options)
    groups = _groups(columns, key)
    terms = [tuple(x for i in rows for x in cells[i]) for rows in groups]
    firsts = [rows[0] for rows in groups]
    _check_terms(columns, terms, firsts, options)
    if len(chosen) < body.width:
        where = columns.name(chosen[0]) if len(chosen) == 1 else f"columns {ranges(chosen)}"
        if key is not None and len(terms) < len(cells):
            where += f", grouped by {columns.name(key)}"
        options.remarks.append(f"members from {where}")
    return terms, [body.lines[i] for i in firsts], _numbered(body, firsts, chosen)


def _numbered(body: Table, rows: list[int], members: list[int]) -> Callable[[int], bool] | None:
    """A test of whether the term at an index has a number or a probability beside its members.

    The middle term shows in which column to look. If it has no such number, there is no test.
    """
    middle = body.rows[rows[len(rows) // 2]] if rows else ()
    for column, cell in enumerate(middle):
        if column not in members and are_keys([cell]):
            return lambda term: are_keys(body.rows[rows[term]][column : column + 1])
    return None


def _without_totals(columns: Columns, members: list[int], options: Options) -> Columns:
    body = columns.body
    last = len(body.rows) - 1
    totals = {i for i, row in enumerate(body.rows) if is_footer(row, members, i == last)}
    if totals:
        options.remarks.append(f"line {body.lines[min(totals)]} is a total or a footer")
    return replace(columns, body=body.without(totals))


def _groups(columns: Columns, key: int | None) -> list[list[int]]:
    """The rows of each term. A row with no key continues the one above."""
    if key is None:
        return [[i] for i in range(len(columns.body.rows))]
    # Two terms may have the same probability or order, so those only mark where a term starts.
    only_marks = role_of(columns.heading(key)) in (Role.NUMBER, Role.ORDER)
    groups: dict[str | int, list[int]] = {}
    label: str | int = -1
    for i, cell in enumerate(columns.body.column(key)):
        if cell:
            label = i if only_marks else cell
        groups.setdefault(label, []).append(i)
    return list(groups.values())


def _taken_apart(
    columns: Columns, index: int, cells: list[list[str]], options: Options
) -> list[list[str]]:
    """The members of terms that each stand in one cell, with one sign between them throughout."""
    texts = ["".join(row) for row in cells]
    if options.and_sign:
        texts = ["*".join(_split_at(options.and_sign, (text,))) for text in texts]
    _check_for_or(columns, index, texts, options)
    inside = list(map(_without_brackets, texts))
    signs = [sign for sign in _BETWEEN_MEMBERS if any(re.search(sign, text) for text in inside)]
    if len(signs) > 1:
        place = f"line {columns.body.lines[0]} and on"
        problem = f"{columns.name(index)} has both commas and AND between members"
        remedy = "write one of them throughout"
        options.doubt(Doubt(place, problem, remedy=remedy, confirmed_by=()), refuse=True)
    if not signs and not options.and_sign and options.as_is:
        return cells
    is_sure = signs or options.separator or columns.with_role(Role.ORDER)
    if not is_sure:
        _check_for_phrases(columns, inside, options)
    between = signs[0] if signs else r"\s+"
    members = []
    for text in inside:
        names = map(str.strip, re.split(between, text))
        members.append([_IN_QUOTES.sub(r"\2", name) for name in names if name])
    return members


def _check_for_or(columns: Columns, index: int, texts: Sequence[str], options: Options) -> None:
    for line, text in zip(columns.body.lines, texts, strict=True):
        if re.search(rf"\s(?:{OR_OPERATOR.pattern})|(?:{OR_OPERATOR.pattern})[\w(]", text):
            problem = f"{text!r} has an OR, so it is no term"
            flags = ["--rule-column", str(index + 1)]
            doubt = Doubt(f"line {line}", problem, "each row is a rule", flags, confirmed_by=())
            options.doubt(doubt, refuse=True)
            return


def _without_brackets(text: str) -> str:
    """What is inside a printed collection, or the text itself if it is none."""
    match = COLLECTION.fullmatch(text)
    return match[match.lastindex or 0] if match else text


def _check_for_phrases(columns: Columns, texts: Sequence[str], options: Options) -> None:
    """Doubt that spaces separate members, where the cells have words in lower case."""
    spaced = next((i for i, text in enumerate(texts) if " " in text), None)
    if spaced is not None and re.search(r"\b[a-z]{3,}\b", " ".join(texts)):
        options.doubt(
            Doubt(
                f"line {columns.body.lines[spaced]}",
                f"{texts[spaced]!r} was read as several members",
                "they are",
                remedy="put commas between them",
            )
        )


def _check_terms(
    columns: Columns, terms: Sequence[Names], rows: Sequence[int], options: Options
) -> None:
    """No term is empty, and each has as many members as a column of orders says."""
    body = columns.body
    if not all(terms):
        line = body.lines[rows[terms.index(())]]
        raise InputError(f"line {line}: the row has no member; put # before it")
    headed = columns.with_role(Role.ORDER)
    if not headed:
        return
    orders = body.column(headed[0])
    if len(rows) < len(body.rows) and {orders[i] for i in rows} == {"1"}:
        return  # with a row for each member, the column numbers the members
    for term, i in zip(terms, rows, strict=True):
        order = orders[i].removesuffix(".0")
        if order.isdecimal() and order != str(len(term)):
            problem = f"the order is {order}, but the members that were found are {list(term)}"
            remedy = "--columns names their columns, and --and their sign"
            doubt = Doubt(f"line {body.lines[i]}", problem, remedy=remedy, confirmed_by=())
            options.doubt(doubt, refuse=True)
            return
