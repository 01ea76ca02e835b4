"""Incidence matrices: a row for each term, a column for each name, and a mark for each member."""

from collections.abc import Sequence
from itertools import islice

from ...formula.case import Case
from ...formula.notation import count_of
from ...formula.terms import Names, variables_of
from ...support.errors import InputError
from ..doubts import Doubt
from ..name_doubts import doubts_about
from ..options import Options
from .cells import TITLE_LINES, Table
from .content import ROW_LABEL
from .headings import Role, role_of

# Spreadsheets write TRUE and FALSE in the user's language, and R also writes T and F.
_TRUE = frozenset({"true", "t", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar"})
_FALSE = frozenset({"false", "f", "falsch", "faux", "falso", "onwaar"})
_YES = _TRUE | {"1", "1.0", "1,0", "1.", "x", "✓", "✔", "yes", "y"}
_NO = _FALSE | {"0", "0.0", "0,0", "0.", "", "-", "no", "n"}
_NUMPY = {"1.000000000000000000e+00": "1", "0.000000000000000000e+00": "0"}
# The roles of the columns that may stand beside the marks.
_BESIDE = (Role.ID, Role.INDEX, Role.NAME, Role.SET, Role.ORDER, Role.NUMBER, Role.REMARK)


def _value(cell: str) -> bool | None:
    cell = _NUMPY.get(cell, cell).lower()
    if cell in _YES:
        return True
    return False if cell in _NO else None


def is_binary(rows: Sequence[Names]) -> bool:
    """Whether the rows hold only marks, which cannot be names.

    They cannot if a row has one mark twice, or if several rows each have several 0s and 1s.
    """
    if not all(_value(cell) is not None for row in rows for cell in row):
        return False
    if any(map(_repeats_a_cell, rows)):
        return True
    return len(rows) > 1 and all(len(row) > 1 and set(row) <= {"0", "1"} for row in rows)


def _repeats_a_cell(row: Names) -> bool:
    cells = list(filter(None, row))
    return len(set(cells)) < len(cells)


def header_row(table: Table) -> int | None:
    """The row of names above a body of marks, if the table is that."""
    for i, header in enumerate(table.rows[: min(TITLE_LINES, len(table.rows) - 1)]):
        if len(header) < 2 or not any(map(_is_mark, table.rows[i + 1])):
            continue
        if _heads_marks(header, table.below(i)):
            return i
        has_several_cells = sum(map(bool, header)) > 1
        if has_several_cells and " " not in table.separator:
            break  # this row is no title, so the header cannot be below it
    return None


def _heads_marks(header: Names, body: Table) -> bool:
    """Whether several columns hold marks, and any other is the first or has a fitting heading."""
    marked = _marked_columns(header, body)
    if len(marked) < 2 or not is_binary([_marks(row, marked) for row in body.rows]):
        return False
    if is_binary([header]):
        return False
    others = (i for i in range(body.width) if i not in marked and any(body.column(i)))
    return all(i == 0 or (i < len(header) and role_of(header[i]) in _BESIDE) for i in others)


def _marks(row: Names, columns: Sequence[int]) -> Names:
    return tuple(row[i] for i in columns if i < len(row) and _is_mark(row[i]))


def _is_mark(cell: str) -> bool:
    return _value(cell) is not None


def _marked_columns(header: Names, body: Table) -> list[int]:
    def is_marked(i: int) -> bool:
        heading = header[i]
        if not heading or (len(heading) > 2 and role_of(heading) in _BESIDE):
            return False
        others = (row for row in body.rows if i < len(row) and not _is_mark(row[i]))
        damaged = len(list(islice(others, 2)))
        if damaged != 1:
            return damaged == 0
        # One damaged cell must not turn a column of marks into labels, which would be left out.
        cells = body.column(i)
        return i == 0 and len(cells) > 2 and len(set(cells)) < len(cells)

    return list(filter(is_marked, range(len(header))))


def read_matrix(table: Table, options: Options) -> Case:
    """With no header, the columns are named 1, 2, and so on."""
    above = header_row(table)
    if above is None:
        header: Names = ()
        body = table
        line = table.lines[0]
        marked = list(range(body.width))
        names = [str(i + 1) for i in marked]
    else:
        header = table.rows[above]
        body = table.below(above)
        line = table.lines[above]
        marked = _marked_columns(header, body)
        names = [header[i] for i in marked]
    if len(set(names)) < len(names):
        raise InputError(f"line {line}: {max(names, key=names.count)!r} heads two columns")
    # Where members are ticked and the other cells are empty, a row may end early.
    has_ticks = any(cell == "" or cell.lower() in "x✓✔" for row in body.rows for cell in row)
    terms = []
    for number, row in zip(body.lines, body.rows, strict=True):
        if not has_ticks and len(row) != len(header or body.rows[0]):
            raise InputError(
                f"line {number}: the row has {count_of(len(row), 'cell')}, unlike line {line}"
            )
        cells = [row[i] if i < len(row) else "" for i in marked]
        terms.append(_term(names, cells, number))
    unused = len(names) - len(variables_of(terms))
    if unused:
        options.remarks.append(f"{count_of(unused, 'column')} with no member left out")
    if header and options.format != "matrix":
        options.notes.extend(_other_way_round(header, body, names, line))
        options.notes.extend(
            doubts_about(
                set(names),
                set(),
                lambda _: f"line {line}",
                no_and=False,
                polynomial=options.polynomial,
            )
        )
    return Case(terms)


def _term(names: list[str], cells: list[str], line: int) -> Names:
    """The names whose cells say yes."""
    for cell in cells:
        if not _is_mark(cell):
            raise InputError(f"line {line}: expected 0 or 1, not {cell!r}")
    term = tuple(name for name, cell in zip(names, cells, strict=True) if _value(cell))
    if not term:
        raise InputError(
            f"line {line}: the row has no member, and would be the constant 1; remove it"
        )
    return term


def _other_way_round(header: Names, body: Table, names: list[str], line: int) -> list[Doubt]:
    """A doubt if the rows have names, and the columns may be the terms."""
    labels = body.column(0)
    if header[0] in names or all(map(ROW_LABEL.fullmatch, labels)):
        return []
    if role_of(header[0]) in (Role.SET, Role.INDEX) and not all(map(ROW_LABEL.fullmatch, names)):
        return []
    return [
        Doubt(
            f"line {line}",
            f"each row, such as {labels[0]!r}, was read as a term",
            "the columns are the terms",
            remedy="transpose the table",
            confirmed_by=["--format", "matrix"],
        )
    ]
