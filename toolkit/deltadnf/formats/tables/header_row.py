"""Telling a header from a first row of data, which must never be dropped as one."""

import re
from collections.abc import Sequence

from ...formula.terms import Names
from ..text.tokens import OPERATOR
from .content import (
    NUMBER,
    PROBABILITY,
    are_keys,
    are_numbers,
    are_row_numbers,
    casing,
    is_formula,
    stem,
)
from .headings import Role, role_of

_VAGUE = {Role.REMARK, Role.NAME, Role.ID}  # a table of anything may have these


def is_header(row: Names, *below: Names) -> bool:
    """Whether the row is unlike the rows below, and has known headings or stands above numbers."""
    body = [other for other in below if other != row]
    columns = [_column(body, i) for i in range(len(row))]
    is_padded_title = len(row) > 1 and row[0] and not any(row[1:])
    if is_padded_title or _is_like_data(row, body, columns):
        return False
    return _has_headings(row, body, columns) or _stands_above_numbers(row, body, columns)


def is_borne_out(header: Names, body: Sequence[Names]) -> bool:
    """Whether the rows have numbers or formulas, so that they are no plain list of names."""
    if any(is_formula(cell) for row in body for cell in row):
        return True
    rows = body[:-1] or body  # the last row may be a footer
    return any(
        not are_keys([heading]) and are_keys(_column(rows, i)) for i, heading in enumerate(header)
    )


def _column(rows: Sequence[Names], index: int) -> list[str]:
    """The cells at this index, of the rows that are long enough to have one."""
    return [row[index] for row in rows if index < len(row)]


def _is_like_data(row: Names, body: Sequence[Names], columns: Sequence[list[str]]) -> bool:
    """Whether the row has a formula or a name that the rows below might have."""
    data = {cell for other in body for cell in other if not cell.isdigit()} - {"#"}
    for cell, column in zip(row, columns, strict=True):
        operands = _operands(column)
        if cell and (cell in data or cell in operands or re.search(r"[&|*∧∨]| or ", cell)):
            return True
        if operands and is_formula(cell):
            return True
        if NUMBER.fullmatch(cell) and are_numbers(column):
            return True
    return False


def _operands(cells: Sequence[str]) -> set[str]:
    return {x for cell in cells if is_formula(cell) for x in re.findall(r"[\w.-]+", cell)}


def _has_headings(row: Names, body: Sequence[Names], columns: Sequence[list[str]]) -> bool:
    """Whether enough cells of the row are known headings that fit their columns."""
    cells = [cell for cell in row if cell]
    data = {cell for other in body for cell in other if cell}
    roles = _fitting_roles(row, columns, data)
    if not roles:
        return False
    if _VAGUE.issuperset(roles) and not any(map(OPERATOR.search, data)):
        return False
    if Role.RULE in roles and len(roles) == len(cells) == 2:
        return True
    words = [*cells, *data]
    if data and all(map(str.isalpha, words)) and len(set(map(casing, words))) == 1:
        return False  # `source,component` is a term like `pump,valve`
    if len(cells) > 1 and roles in ([Role.SET], [Role.MEMBER]):
        # One such heading proves little, since CS is an enzyme too. It needs keys beside it.
        if len(cells) != 2 or are_keys(cells[:1]):
            return False
        first_column_repeats = len(set(columns[0])) < len(body)
        is_grouped = roles == [Role.MEMBER] and first_column_repeats and not is_borne_out(row, body)
        return is_grouped or any(map(are_keys, columns))
    half_are_known = 2 * len(roles) >= len(cells)
    return half_are_known or Role.RULE in roles or len(set(roles)) > 1


def _fitting_roles(row: Names, columns: Sequence[list[str]], data: set[str]) -> list[Role]:
    """The role of each cell that is a known heading and fits the column below it."""
    stems = {stem(name) for name in data | _operands(sorted(data)) if stem(name) != name}
    roles = []
    for cell, column in zip(row, columns, strict=True):
        role = role_of(cell)
        if role is None or not _fits(role, column):
            continue
        is_like_a_name = stem(cell) != cell and stem(cell) in stems  # as event1 is above event2
        if not is_like_a_name:
            roles.append(role)
    return roles


def _fits(role: Role, column: Sequence[str]) -> bool:
    if role is Role.INDEX:
        return any(re.search("[0-9]", cell) for cell in column)
    return role not in (Role.ORDER, Role.NUMBER) or any(map(NUMBER.fullmatch, column))


def _stands_above_numbers(row: Names, body: Sequence[Names], columns: Sequence[list[str]]) -> bool:
    """Whether a word or a gap heads row numbers or probabilities, in whatever language."""
    if len(body) < 2 or len(row) < max(map(len, body)) or all(map(are_keys, columns)):
        return False
    for i, (heading, column) in enumerate(zip(row, columns, strict=True)):
        if len(column) != len(body) or re.search("[0-9]", heading):
            continue
        if (i == 0 and are_row_numbers(column)) or all(map(PROBABILITY.fullmatch, column)):
            return True
    return False
