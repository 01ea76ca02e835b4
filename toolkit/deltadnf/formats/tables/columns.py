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

_IN_SINGLE_QUOTES = re.compile(r"^(?:\{?'([^']*)'\}?|\[\])$")  # or the empty array


@dataclass(frozen=True)
class Columns:
    """The rows of data, and the headings above them, if there are any."""

    body: Table
    header: Names = ()
    header_line: int = 0

    @staticmethod
    def of(table: Table, options: Options) -> "Columns":
        flags = (options.rule_column, options.id_column, *(options.columns or "").split(","))
        named = {str(flag).strip().casefold() for flag in flags if flag and not _span(str(flag))}
        for i, row in enumerate(table.rows[:TITLE_LINES]):
            below = table.rows[i + 1 : i + 200]
            found = bool(named) and named <= {cell.casefold() for cell in row}
            found = found or (i == 0 and _has_default_header(table, options))
            if not found and below and _is_header(table, row, below):
                found = not options.as_is or is_borne_out(row, below)
                if not found and options.format == "auto":
                    options.doubt(
                        Doubt(
                            f"line {table.lines[i]}",
                            "this was read as data because of --as-is",
                            "it is a header",
                            ["--skip-lines", table.lines[i]],
                            confirmed_by=["--format", "terms"],
                        )
                    )
            if found:
                if i:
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
        return f"column {index + 1}" + (
            f" ({self.heading(index)!r})" if self.heading(index) else ""
        )

    def chosen(self, flag: str, value: str | int) -> list[int]:
        """The columns that a flag names by heading, by number from 1, or by a range such as 2-."""
        folded, found = [heading.casefold() for heading in self.header], []
        width = max(self.body.width, len(self.header))
        whole = str(value).strip()
        for item in [whole] if whole.casefold() in folded else map(str.strip, whole.split(",")):
            if (span := _span(item)) is None:
                if folded.count(item.casefold()) != 1:
                    problem = "several columns are" if item.casefold() in folded else "no column is"
                    offer = near_matches(item, self.header) if item.casefold() not in folded else ""
                    raise InputError(f"{flag}: {problem} headed {item!r}{offer}")
                found.append(folded.index(item.casefold()))
            elif not 1 <= span[0] <= (span[1] or width) <= width:
                raise InputError(f"{flag}: the columns are numbered from 1 to {width}, not {item}")
            else:
                found += range(span[0] - 1, span[1] or width)
        return list(dict.fromkeys(found))

    def one_chosen(self, flag: str, value: str | int | None) -> int | None:
        if value is None:
            return None
        if len(found := self.chosen(flag, value)) != 1:
            raise InputError(f"{flag} takes one column")
        return found[0]


def _span(item: str) -> tuple[int, int | None] | None:
    if (match := re.fullmatch(r"\s*([0-9]{1,9})(-([0-9]{1,9})?)?\s*", item)) is None:
        return None
    return int(match[1]), (int(match[3]) if match[3] else None) if match[2] else int(match[1])


def _may_be_a_title(row: Names, below: Sequence[Names]) -> bool:
    """Whether the row has nothing in common with the rows below, and is narrower or is prose."""
    cells = [cell for cell in row if cell]
    return (
        set(cells).isdisjoint(cell for other in below for cell in other if not cell.isdigit())
        and not any(map(OPERATOR.search, cells[1:]))
        and (len(cells) < max(map(len, below), default=0) or " " in " ".join(cells))
    )


def _is_header(table: Table, row: Names, below: Sequence[Names]) -> bool:
    if " " in table.separator:  # among words, a title is easily taken for headings
        roles = {role_of(cell) if cell else Role.INDEX for cell in row}
        return None not in roles and len(roles) > 1 and is_header(row, *below)
    alone = len(row) == 1 and table.separator not in ("", ONE_COLUMN)
    return not alone and (len(row) > 1 or table.width == 1) and is_header(row, *below)


def _has_default_header(table: Table, options: Options) -> bool:
    """`V1,V2` may be two valves, but not beside a column of row labels or above R's padding."""
    first = table.rows[0]
    if options.as_is or len(first) < table.width or " " in table.separator:
        return False
    if not first[0]:
        return is_default_header(first[1:]) and all(table.column(0)[1:])
    return is_default_header(first) and "NA" in table.names - table.quoted


def _unquoted(body: Table) -> Table:
    """MATLAB puts every text in single quotes, and then they are no part of any."""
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
