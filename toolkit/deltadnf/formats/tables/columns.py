"""A table under its header, and the columns that flags name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...formula.terms import Names, near_matches
from ...support.errors import InputError
from ..doubts import Doubt
from ..options import Options
from ..text.tokens import OPERATOR
from .cells import ONE_COLUMN, TITLE_LINES, Table
from .content import NO_RULE, NUMBER
from .header_row import is_borne_out, is_header
from .headings import Role, is_default_header, is_of_genes, role_of

_ROWS_FROM_HEADER = 200  # rows by which a header is judged, itself included
_IN_SINGLE_QUOTES = re.compile(r"^(?:\{?'([^']*)'\}?|\[\])$")  # or the empty array


@dataclass(frozen=True)
class Columns:
    """The rows of data, and the headings above them, if there are any."""

    body: Table
    header: Names = ()
    header_line: int = 0

    @staticmethod
    def of(table: Table, options: Options) -> "Columns":
        """Look for a header in the first rows. Only a title may stand above it."""
        named = _headings_in_flags(options)
        for i, row in enumerate(table.rows[:TITLE_LINES]):
            below = table.rows[i + 1 : i + _ROWS_FROM_HEADER]
            if _is_taken_as_header(table, i, below, named, options):
                if i > 0:
                    options.remarks.append(f"what is above line {table.lines[i]} is a title")
                body = _unquoted(_data_rows(table.below(i), row))
                return Columns(body, row, table.lines[i])
            if not _may_be_a_title(row, below):
                break
        return Columns(table)

    def heading(self, index: int) -> str:
        return self.header[index] if index < len(self.header) else ""

    def with_role(self, *roles: Role) -> list[int]:
        """The columns whose headings have these roles, in the order of the roles."""
        return [i for role in roles for i, x in enumerate(self.header) if role_of(x) is role]

    def is_of_genes(self, index: int) -> bool:
        return is_of_genes(self.heading(index))

    def name(self, index: int) -> str:
        heading = self.heading(index)
        return f"column {index + 1} ({heading!r})" if heading else f"column {index + 1}"

    def chosen(self, flag: str, value: str | int) -> list[int]:
        """The columns that a flag names by heading, by number from 1, or by a range such as 2-."""
        folded = [heading.casefold() for heading in self.header]
        width = max(self.body.width, len(self.header))
        whole = str(value).strip()
        is_one_heading = whole.casefold() in folded  # a heading may have a comma in it
        items = [whole] if is_one_heading else [item.strip() for item in whole.split(",")]
        found = []
        for item in items:
            span = _span(item)
            if span is None:
                found.append(self._headed(flag, item, folded))
                continue
            first = span[0]
            last = span[1] or width
            if not 1 <= first <= last <= width:
                raise InputError(f"{flag}: the columns are numbered from 1 to {width}, not {item}")
            found += range(first - 1, last)
        return list(dict.fromkeys(found))

    def _headed(self, flag: str, heading: str, folded: list[str]) -> int:
        """The one column with this heading. `folded` is the header without regard to case."""
        times = folded.count(heading.casefold())
        if times == 0:
            offer = near_matches(heading, self.header)
            raise InputError(f"{flag}: no column is headed {heading!r}{offer}")
        if times > 1:
            raise InputError(f"{flag}: several columns are headed {heading!r}")
        return folded.index(heading.casefold())

    def one_chosen(self, flag: str, value: str | int | None) -> int | None:
        if value is None:
            return None
        found = self.chosen(flag, value)
        if len(found) != 1:
            raise InputError(f"{flag} takes one column")
        return found[0]


def _span(item: str) -> tuple[int, int | None] | None:
    """The first and the last number of `2`, `2-4` or `2-`, or None if the item is a heading."""
    match = re.fullmatch(r"\s*([0-9]{1,9})(-([0-9]{1,9})?)?\s*", item)
    if match is None:
        return None
    first, dash, last = match.groups()
    if not dash:
        return int(first), int(first)
    return int(first), (int(last) if last else None)


def _headings_in_flags(options: Options) -> set[str]:
    values = (options.rule_column, options.id_column, *(options.columns or "").split(","))
    items = [str(value) for value in values if value]
    return {item.strip().casefold() for item in items if _span(item) is None}


def _is_taken_as_header(
    table: Table, index: int, below: Sequence[Names], named: set[str], options: Options
) -> bool:
    """Whether the row at this index is the header. `named` are the headings that flags name.

    If the row stays data only because of --as-is, that raises a doubt.
    """
    row = table.rows[index]
    if named and named <= {cell.casefold() for cell in row}:
        return True
    if index == 0 and _has_default_header(table, options):
        return True
    if not below or not _is_header(table, row, below):
        return False
    if not options.as_is or is_borne_out(row, below):
        return True
    if options.format == "auto":
        options.doubt(
            Doubt(
                f"line {table.lines[index]}",
                "this was read as data because of --as-is",
                "it is a header",
                ["--skip-lines", table.lines[index]],
                confirmed_by=["--format", "terms"],
            )
        )
    return False


def _may_be_a_title(row: Names, below: Sequence[Names]) -> bool:
    """Whether the row has nothing in common with the rows below, and is narrower or is prose."""
    cells = [cell for cell in row if cell]
    names_below = (cell for other in below for cell in other if not cell.isdigit())
    if not set(cells).isdisjoint(names_below) or any(map(OPERATOR.search, cells[1:])):
        return False
    is_narrower = len(cells) < max(map(len, below), default=0)
    has_several_words = " " in " ".join(cells)
    return is_narrower or has_several_words


def _is_header(table: Table, row: Names, below: Sequence[Names]) -> bool:
    if " " in table.separator:  # among words, a title is easily taken for headings
        roles = {role_of(cell) if cell else Role.INDEX for cell in row}
        return None not in roles and len(roles) > 1 and is_header(row, *below)
    may_have_one_heading = table.separator in ("", ONE_COLUMN)  # a sheet has no separator
    if len(row) == 1 and not may_have_one_heading:
        return False
    return (len(row) > 1 or table.width == 1) and is_header(row, *below)


def _has_default_header(table: Table, options: Options) -> bool:
    """Whether the first row only numbers the columns.

    `V1,V2` may be two valves, but not beside a column of row labels or above R's padding of `NA`.
    """
    first = table.rows[0]
    if options.as_is or len(first) < table.width or " " in table.separator:
        return False
    if not first[0]:
        return is_default_header(first[1:]) and all(table.column(0)[1:])
    return is_default_header(first) and "NA" in table.names - table.quoted


def _unquoted(body: Table) -> Table:
    """The table without single quotes, if every text is in them, as MATLAB writes it."""
    texts = (x for x in body.names if x not in NO_RULE and not NUMBER.fullmatch(x))
    if not all(map(_IN_SINGLE_QUOTES.fullmatch, texts)):
        return body
    rows = [tuple(_IN_SINGLE_QUOTES.sub(r"\1", x).strip() for x in row) for row in body.rows]
    return replace(body, rows=rows)


def _data_rows(table: Table, header: Names) -> Table:
    """The table without the copies of its header, which a report has on each page.

    Rows that start with `#` go too: in a text they are comments, and a sheet must read alike.
    """
    return table.without({i for i, row in enumerate(table.rows) if row == header or row[0] == "#"})
