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
    columns = [[other[i] for other in body if other[i : i + 1]] for i in range(len(row))]
    is_padded_title = len(row) > 1 and row[0] and not any(row[1:])
    if is_padded_title or _is_like_data(row, body, columns):
        return False
    return _has_headings(row, body, columns) or _stands_above_numbers(row, body, columns)


def is_borne_out(header: Names, body: Sequence[Names]) -> bool:
    """Whether the rows have numbers or formulas, so that they are no plain list of names."""
    return any(is_formula(x) for row in body for x in row) or any(
        not are_keys([heading]) and are_keys([row[i] for row in body[:-1] or body if row[i:]])
        for i, heading in enumerate(header)
    )


def _is_like_data(row: Names, body: Sequence[Names], columns: Sequence[list[str]]) -> bool:
    """Whether the row has a formula or a name that the rows below might have."""
    data = {cell for other in body for cell in other if not cell.isdigit()} - {"#"}
    for cell, column in zip(row, columns, strict=True):
        operands = _operands(column)
        if cell and (cell in data or cell in operands or re.search(r"[&|*∧∨]| or ", cell)):
            return True
        if (operands and is_formula(cell)) or (NUMBER.fullmatch(cell) and are_numbers(column)):
            return True
    return False


def _operands(cells: Sequence[str]) -> set[str]:
    return {x for cell in cells if is_formula(cell) for x in re.findall(r"[\w.-]+", cell)}


def _has_headings(row: Names, body: Sequence[Names], columns: Sequence[list[str]]) -> bool:
    cells, data = [cell for cell in row if cell], {x for other in body for x in other if x}
    stems = {stem(name) for name in data | _operands(sorted(data)) if stem(name) != name}
    roles = [
        role
        for cell, column in zip(row, columns, strict=True)
        if (role := role_of(cell)) and _fits(role, column)
        if stem(cell) == cell or stem(cell) not in stems  # event1 is no heading above event2
    ]
    if not roles or (_VAGUE.issuperset(roles) and not any(map(OPERATOR.search, data))):
        return False
    if Role.RULE in roles and len(roles) == len(cells) == 2:
        return True
    words = [*cells, *data]
    if data and all(map(str.isalpha, words)) and len(set(map(casing, words))) == 1:
        return False  # `source,component` is a term like `pump,valve`
    if len(cells) > 1 and roles in ([Role.SET], [Role.MEMBER]):  # CS is an enzyme too
        grouped = (
            roles == [Role.MEMBER]
            and len(set(columns[0])) < len(body)
            and not is_borne_out(row, body)
        )
        return (
            len(cells) == 2 and (grouped or any(map(are_keys, columns))) and not are_keys(cells[:1])
        )
    return 2 * len(roles) >= len(cells) or Role.RULE in roles or len(set(roles)) > 1


def _fits(role: Role, column: Sequence[str]) -> bool:
    if role is Role.INDEX:
        return any(re.search("[0-9]", cell) for cell in column)
    return role not in (Role.ORDER, Role.NUMBER) or any(map(NUMBER.fullmatch, column))


def _stands_above_numbers(row: Names, body: Sequence[Names], columns: Sequence[list[str]]) -> bool:
    """Whether a word or a gap heads row numbers or probabilities, in whatever language."""
    if len(body) < 2 or len(row) < max(map(len, body)) or all(map(are_keys, columns)):
        return False
    return any(
        len(column) == len(body)
        and not re.search("[0-9]", heading)
        and ((i == 0 and are_row_numbers(column)) or all(map(PROBABILITY.fullmatch, column)))
        for i, (heading, column) in enumerate(zip(row, columns, strict=True))
    )
