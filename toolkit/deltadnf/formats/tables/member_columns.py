"""Finding the columns that hold members, and the one that groups rows into terms."""

import re
from collections.abc import Sequence

from ...support.errors import InputError
from ..doubts import Doubt
from ..options import Options
from .columns import Columns
from .content import are_keys, are_numbers, is_formula, stem
from .headings import Role, is_default_header, role_of


def member_columns(columns: Columns, key: int | None) -> list[int]:
    """One or more columns, none of which is the `key` that groups the rows."""
    body = columns.body
    usable = [i for i in range(body.width) if i != key and any(body.column(i))]
    if not columns.heading(0) and is_default_header(columns.header[1:]):
        members = [i for i in range(1, body.width) if i != key]
    elif is_default_header(columns.header):
        members = usable
    else:
        members = _members_among(usable, columns)
    if not members:
        raise InputError(
            f"line {columns.header_line}: no column is headed as rules or as members; "
            "--rule-column names a column of rules, and --columns those that hold the members"
        )
    return members


def _members_among(usable: list[int], columns: Columns) -> list[int]:
    """The columns of members, by their headings or else by their content.

    A column with no heading, to the right of one of them, holds members too.
    """
    body = columns.body
    headed = columns.with_role(Role.MEMBER, Role.SET, Role.PERHAPS_RULE)
    unknown = [i for i in usable if role_of(columns.heading(i)) is None]
    worded = [i for i in unknown if not are_keys(body.column(i))]
    # A column headed "Cut set" has the numbers of the cut sets if another has the members.
    keys = [i for i in columns.with_role(Role.SET) if are_keys(body.column(i))]
    keys_are_members = headed == keys and not worded
    known = [i for i in usable if i in headed and (i not in keys or keys_are_members)]
    members = known or worded or [i for i in unknown if not are_numbers(body.column(i))]
    if not members:
        return []
    continuing = [i for i in unknown if i > members[0] and not columns.heading(i)]
    return sorted({*members, *continuing})


def check_unknown_columns(
    columns: Columns, members: list[int], key: int | None, options: Options
) -> None:
    """Doubt a column that may hold rules, or one of words whose heading is not known."""
    place = f"line {columns.header_line}"
    as_read = ["--id-column", str(key + 1)] if key is not None else []
    as_read += ["--columns", ranges(members)]
    if len(members) == 1 and _may_hold_rules(columns, members[0]):
        problem = f"{columns.name(members[0])} was read as the members of terms"
        flags = ["--rule-column", str(members[0] + 1)]
        options.doubt(Doubt(place, problem, "it holds rules", flags, confirmed_by=as_read))
        return
    is_series = len(members) > 1 and len({stem(columns.heading(i)) for i in members}) == 1
    for i, heading in enumerate(columns.header):
        if not heading or role_of(heading) or i == key or (is_series and i in members):
            continue
        cells = columns.body.column(i)
        if any(cells) and not are_numbers(cells):
            treated = "read as members" if i in members else "left out"
            problem = f"{columns.name(i)} has no known heading, and was {treated}"
            options.doubt(Doubt(place, problem, confirmed_by=as_read))
            return


def _may_hold_rules(columns: Columns, index: int) -> bool:
    """Whether the column has genes beside names of reactions, or the values of a pandas Series."""
    body = columns.body
    if columns.is_of_genes(index):
        labels = columns.with_role(Role.ID, Role.NAME)
        several = (is_formula(cell) or " " in cell for cell in body.column(index))
        if role_of(columns.heading(index)) is Role.MEMBER and any(several):
            return True
    else:
        labels = [0] if columns.header == ("", "0") else []
    return any(not are_keys(body.column(i)) for i in labels)


def key_column(columns: Columns, members: list[int], options: Options) -> int | None:
    """The column whose heading and repeats say that several rows make one term."""
    for i in columns.with_role(Role.SET, Role.ID, Role.INDEX, Role.NAME):
        cells = columns.body.column(i)
        has_repeats_or_gaps = len(set(cells) - {""}) < len(cells)
        if i not in members and any(cells) and has_repeats_or_gaps:
            if len(members) == 1 or not all(cells):
                return i
            doubt = Doubt(
                f"line {columns.header_line}",
                f"{columns.name(i)} repeats a value",
                "such rows are one term",
                ["--id-column", i + 1],
                confirmed_by=(),
            )
            options.doubt(doubt, refuse=True)
    return None


def likely_key_column(columns: Columns, members: list[int], options: Options) -> int | None:
    """Where each row has one member: a column that repeats, or has gaps below its values."""
    body = columns.body
    named = columns.with_role(Role.SET, Role.ID, Role.INDEX)
    if any(i not in members for i in named):  # each row has a number of its own
        return None
    for i in range(body.width):
        if i in members:
            continue
        cells = body.column(i)
        role = role_of(columns.heading(i))
        may_be_keys = role is None and (i == 0 or columns.heading(i))
        repeats = may_be_keys and len(set(cells)) < len(cells)
        gaps = role in (Role.NUMBER, Role.ORDER) and not all(cells)
        if cells[0] and (repeats or gaps):
            if not re.search(r"(?i)cut ?set|mcs", columns.heading(i)):
                options.doubt(
                    Doubt(
                        f"line {columns.header_line}",
                        f"the rows were grouped into terms by {columns.name(i)}",
                        confirmed_by=["--id-column", i + 1, "--columns", ranges(members)],
                    )
                )
            return i
    return None


def ranges(indices: Sequence[int]) -> str:
    """Columns as --columns takes them."""
    if len(indices) > 2 and list(indices) == list(range(indices[0], indices[-1] + 1)):
        return f"{indices[0] + 1}-{indices[-1] + 1}"
    return ",".join(str(i + 1) for i in indices)
