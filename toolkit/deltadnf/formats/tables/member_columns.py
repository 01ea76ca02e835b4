"""Finding the columns that hold members, and the one that groups rows into terms."""

import re
from collections.abc import Sequence

from ...support.errors import InputError
from ..options import Options
from .columns import Columns
from .content import are_keys, are_numbers, stem
from .headings import Role, role_of


def member_columns(columns: Columns, key: int | None) -> list[int]:
    """By their headings, or else by their content. One with no heading carries on from the left."""
    body, headed = columns.body, columns.with_role(Role.MEMBER, Role.SET, Role.PERHAPS_RULE)
    usable = [i for i in range(body.width) if i != key and any(body.column(i))]
    unknown = [i for i in usable if role_of(columns.heading(i)) is None]
    worded = [i for i in unknown if not are_keys(body.column(i))]
    # A column headed "Cut set" has the numbers of the cut sets if another has the members.
    keys = [i for i in columns.with_role(Role.SET) if are_keys(body.column(i))]
    known = [
        i for i in usable if i in headed and (i not in keys or (headed == keys and not worded))
    ]
    members = known or worded or [i for i in unknown if not are_numbers(body.column(i))]
    if not members:
        raise InputError(
            f"line {columns.header_line}: no column is headed as rules or as members; "
            "--rule-column names a column of rules, and --columns those that hold the members"
        )
    return sorted({*members, *(i for i in unknown if i > members[0] and not columns.heading(i))})


def check_unknown_columns(
    columns: Columns, members: list[int], key: int | None, options: Options
) -> None:
    """Doubt a column of words whose heading is not known, and is not one of a series."""
    is_series = len(members) > 1 and len({stem(columns.heading(i)) for i in members}) == 1
    for i, heading in enumerate(columns.header):
        if not heading or role_of(heading) or i == key or (is_series and i in members):
            continue
        if any(cells := columns.body.column(i)) and not are_numbers(cells):
            options.notes.append(
                f"line {columns.header_line}: {columns.name(i)} has no known heading, and was "
                f"{'read as members' if i in members else 'left out'}; --columns "
                f"{ranges(members)} confirms that, and other numbers choose other columns"
            )
            return


def key_column(columns: Columns, members: list[int]) -> int | None:
    """The column whose heading and repeats say that several rows make one term."""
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


def likely_key_column(columns: Columns, members: list[int], options: Options) -> int | None:
    """Where each row has one member: a column that repeats, or has gaps below its values."""
    body = columns.body
    named = columns.with_role(Role.SET, Role.ID, Role.INDEX)
    if any(i not in members for i in named):  # each row has a number of its own
        return None
    for i in (i for i in range(body.width) if i not in members):
        cells, role = body.column(i), role_of(columns.heading(i))
        repeats = role is None and columns.heading(i) and len(set(cells)) < len(cells)
        gaps = role in (Role.NUMBER, Role.ORDER) and not all(cells)
        if cells[0] and (repeats or gaps):
            if not re.search(r"(?i)cut ?set|mcs", columns.heading(i)):
                options.notes.append(
                    f"line {columns.header_line}: the rows were grouped into terms by "
                    f"{columns.name(i)}; --id-column {i + 1} --columns {ranges(members)} confirms "
                    "that, and otherwise remove the column"
                )
            return i
    return None


def ranges(indices: Sequence[int]) -> str:
    """Columns as --columns takes them."""
    if len(indices) > 2 and list(indices) == list(range(indices[0], indices[-1] + 1)):
        return f"{indices[0] + 1}-{indices[-1] + 1}"
    return ",".join(str(i + 1) for i in indices)
