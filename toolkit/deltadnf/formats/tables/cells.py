"""Cutting text into rows of cells, with one separator for the whole file."""

import csv
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property

from ...formula.terms import Names, variables_of
from ...support.errors import InputError
from ..doubts import Doubt
from ..options import Options
from ..sources.decoding import COMMENT_LINE, first_lines, table_lines
from ..text.tokens import LABEL, OPERATOR
from .content import NUMBER, are_row_numbers
from .header_row import is_header
from .plain import is_plain, plain_rows

SEPARATORS = {"space": " ", "comma": ",", "semicolon": ";", "tab": "\t", "any": " ,;\t"}
ONE_COLUMN = "\0"  # as a separator; no text has it
_LONGEST_HEADER = 10_000
TITLE_LINES = 10  # a header is looked for this far down
_PLAIN_HEAD = TITLE_LINES + 20  # all the lines that the search for a header sees

Lines = Sequence[tuple[int, str]]

_CSV_QUOTES = r'"(?:[^"]|"")*+"'
_TYPED_QUOTES = rf"""(?<![^\s,;{{(\[])(?:{_CSV_QUOTES}|“[^“”]*”|'[^']+'(?![^\s,;}})\]]))"""
# A cell may be `Pump #A`, so among cells only a '#' that stands alone starts a comment.
_QUOTED_OR_COMMENT = re.compile(rf"({_TYPED_QUOTES})|(?<![^\s,;])#(?!\S|\s+\d).*")
_TIGHT_COMMENT = re.compile(r"(?<=\s)#(?!\d|N/A)\S.*")
# What starts an item of a typed list: `-`, `1.`, `(1)` or `Cut set 1:`.
_ITEM = re.compile(
    r"""(?ix) \s*+
    (?: - | [(\[] (?=\d+[)\]]) | (?:m?cs|cut[ _]?set|set|term)? [ _\#-]? (?=\d+[.:)]) )
    (?: (?P<label>\d++) [.:)\]] )? \ ++ (?![-,;\t]|\d\.(?!\d))"""
)
_LEADING_COMMENTS = re.compile(rf"(?:\n*+{COMMENT_LINE.pattern}.*+\n)++")
_LAST_TAB = re.compile(r"\t *+$", re.MULTILINE)
_BRACKETED = re.compile(r"\{([^{}]*)\}|\(([^()]*)\)|\[([^\[\]]*)\]")


@dataclass(frozen=True)
class Table:
    """Rows of stripped cells, empty ones too, and the line on which each row starts."""

    rows: Sequence[Names]
    lines: Sequence[int]
    separator: str = ""  # none, for a workbook
    guessed: bool = False
    quoted: frozenset[str] = frozenset()  # what stands in quotes somewhere
    text: Callable[[], Mapping[int, str]] = dict  # the lines by number, for the places of errors

    @cached_property
    def names(self) -> set[str]:
        """The cells that are not empty."""
        return variables_of(self.rows) - {""}

    @property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    def column(self, index: int) -> list[str]:
        return [row[index] if index < len(row) else "" for row in self.rows]

    def below(self, row: int) -> "Table":
        return replace(self, rows=self.rows[row + 1 :], lines=self.lines[row + 1 :])

    def without(self, rows: Set[int]) -> "Table":
        kept = [i for i in range(len(self.rows)) if i not in rows]
        return replace(self, rows=[self.rows[i] for i in kept], lines=[self.lines[i] for i in kept])

    def offset(self, row: int, column: int) -> int:
        """Where a cell starts in its line, counted from 1."""
        line, start = self.text().get(self.lines[row], ""), 0
        for cell in self.rows[row][:column]:
            start = max(start, line.find(cell, start) + len(cell))
        return max(start, line.find(self.rows[row][column].partition("\n")[0], start)) + 1


def cut(text: str, options: Options) -> Table:
    return _cut_if_plain(text, options) or _cut_any(text, options)


def _cut_if_plain(text: str, options: Options) -> Table | None:
    """The table that `_cut_any` gives, where the first lines show that it would only split."""
    if (blanked := _without_leading_comments(text)) is None:
        return None
    text = blanked
    if not is_plain(text) or len(signs := [sign for sign in ",;\t" if sign in text]) > 1:
        return None
    head, separator = first_lines(text, _PLAIN_HEAD), "".join(signs) or SEPARATORS["any"]
    chosen = SEPARATORS[options.separator] if options.separator else None
    if (
        not head
        or head[0][1].startswith("sep=")
        or any(all(start.match(line) for _, line in head) for start in (LABEL, _ITEM))
        or _separator_of_a_header(head, chosen) not in (None, separator)
        or (chosen or _separator(head, options)) not in ([separator] if signs else [separator, " "])
    ):
        return None
    numbers, rows, cells = plain_rows(text, signs[0] if signs else None)
    lines = cache(lambda: dict(enumerate(text.split("\n"), 1)))
    table = Table(_with_corner(rows), numbers, chosen or separator, chosen is None, text=lines)
    vars(table)["names"] = cells - {""}  # which spares a pass over the rows
    return table


def _without_leading_comments(text: str) -> str | None:
    """The text with those lines blank, or None if they bear on how the rest is cut."""
    start = _LEADING_COMMENTS.match(text)
    if start is None:
        return text
    rest = text[start.end() :]
    # Where there are comments, the tabs that end a line make no cells.
    if _header_among_comments(text, first_lines(text, 3)) or (
        "\t" in rest and _LAST_TAB.search(rest)
    ):
        return None
    return "\n" * start[0].count("\n") + rest


def _cut_any(text: str, options: Options) -> Table:
    found, declared = table_lines(text)
    chosen = SEPARATORS[options.separator] if options.separator else declared
    lines: Lines = [*_header_among_comments(text, found), *found]
    separator = _separator_of_a_header(lines, chosen)
    if separator is None:
        labelled = len(lines) > 1 and all(LABEL.match(line) for _, line in lines)
        if labelled and chosen is None and any(OPERATOR.search(line) for _, line in lines):
            return _labelled(lines, LABEL)
        if _are_items(lines) and options.format in ("auto", "terms") and not options.as_is:
            if any(OPERATOR.search(line) for _, line in lines):
                return _labelled(lines, _ITEM)
            options.remarks.append("without the numbers or dashes that start the lines")
            lines = [(number, _ITEM.sub("", line, count=1)) for number, line in lines]
        lines = _as_typed(lines, text, options)
        separator = chosen or _separator(lines, options)
    numbers, rows = _rows(lines, separator)
    quoted = re.findall(_CSV_QUOTES, "\n".join(x for _, x in lines if '"' in x))
    names = frozenset(name[1:-1].replace('""', '"') for name in quoted)
    return Table(_with_corner(rows), numbers, separator, chosen is None, names, _by_number(lines))


def _by_number(lines: Lines) -> Callable[[], Mapping[int, str]]:
    return cache(lambda: dict(lines))


def _are_items(lines: Lines) -> bool:
    """Whether every line starts with a dash, or every line with a number of its own."""
    if len(lines) < 2 or not all(_ITEM.match(line) for _, line in lines):
        return False
    labels = {item["label"] for _, line in lines if (item := _ITEM.match(line))}
    return labels == {None} or len(labels - {None}) == len(lines)


def _with_corner(rows: list[Names]) -> list[Names]:
    """R and pandas print no cell above the row numbers, so their header needs an empty one."""
    if len(rows) < 3 or len(rows[0]) < 2 or any(map(NUMBER.fullmatch, rows[0])):
        return rows
    body = rows[1:100]
    if all(len(row) == len(rows[0]) + 1 for row in body) and are_row_numbers([r[0] for r in body]):
        return [("", *rows[0]), *rows[1:]]
    return rows


def _labelled(lines: Lines, label: re.Pattern[str]) -> Table:
    matches = [label.match(line) for _, line in lines]
    rows = [
        (m["label"] or str(i), m.string[m.end() :].strip()) for i, m in enumerate(matches, 1) if m
    ]
    return Table(rows, [number for number, _ in lines], ":", text=_by_number(lines))


def _header_among_comments(text: str, lines: Lines) -> Lines:
    """A header such as `#,Probability,Events`, which would be passed over as a comment."""
    first = lines[0][0] if lines else 1
    line = ["", *text.split("\n", first)][first - 1]
    if re.match(r"#.*\w", line) and lines:
        header = line if re.match(r"#\s*[,;\t]", line) else line.lstrip("# ")
        for separator in (sign for sign in "\t;," if sign in header and sign in lines[0][1]):
            _, rows = _rows([(0, header), *lines[:3]], separator)
            if rows and len(rows[0]) > 1 and is_header(*rows):
                return [(first - 1, header)]
    return []


def _separator_of_a_header(lines: Lines, chosen: str | None) -> str | None:
    """The separator by which one of the first lines falls into known headings, if there is one."""
    for i, (_, line) in enumerate(lines[:TITLE_LINES]):
        present = [sign for sign in "\t;," if sign in line and sign in (chosen or sign)]
        for separator in sorted(present, key=line.count, reverse=True):
            rows = _rows(lines[i : i + 20], separator)[1] if len(line) < _LONGEST_HEADER else []
            if rows and is_header(*rows):
                return separator
    head = [line.rstrip(" ,;\t") for _, line in lines[:20]]
    if len(head) > 1 and not any(re.search("[,;\t]", re.sub(_CSV_QUOTES, "", x)) for x in head):
        whole = any(OPERATOR.search(x) or re.match('".*[,;].*"$', x) for x in head[1:])
        if whole and is_header(*((x.strip('"'),) for x in head)):
            return ONE_COLUMN
    return None


def _as_typed(lines: Lines, text: str, options: Options) -> Lines:
    """The lines without comments. A list also loses its outer brackets, and gets CSV's quotes."""
    if not re.search(r"""[“'#{(\[]""", text):
        return lines
    bare = (_QUOTED_OR_COMMENT.sub("", line) for _, line in lines)
    if options.format != "terms" and any(map(OPERATOR.search, bare)):
        return [(number, _QUOTED_OR_COMMENT.sub(r"\1", line)) for number, line in lines]

    def requoted(match: re.Match[str]) -> str:
        name = match[1] or ""
        return name if name[:1] in '"' else '"' + name[1:-1].replace('"', '""') + '"'

    typed = []
    for number, line in lines:
        line = _QUOTED_OR_COMMENT.sub(requoted, line)
        hidden = re.sub(_CSV_QUOTES, lambda m: "x" * len(m[0]), line := line.rstrip(" \t"))
        if _BRACKETED.fullmatch(hidden.strip(" \t,;")):
            line = line.strip(" \t,;")[1:-1]
            if not line.strip(" \t,;"):
                raise InputError(
                    f"line {number}: the brackets are empty; the constant 1 is written true"
                )
        typed.append((number, line))
    if options.as_is or any(re.search("[,;\t]", line) for _, line in typed):
        return typed
    return [(n, line if '"' in line else _TIGHT_COMMENT.sub("", line)) for n, line in typed]


def _separator(lines: Lines, options: Options) -> str:
    """A tab, semicolon or comma if one stands between two cells, and otherwise spaces."""
    used: dict[str, int] = {}  # each with the first line on which it separates
    lacking = set[str]()  # those that some line with another lacks altogether
    for number, line in lines:
        if "," in line or ";" in line or "\t" in line:
            line = re.sub(_CSV_QUOTES, "x", line) if '"' in line else line
            between = re.findall(r"[,;\t][,;\t ]*", line.strip(" ,;\t"))
            for run in between:
                used.setdefault(run.replace("\t", "").lstrip(" ")[:1] or "\t", number)
            if between:
                lacking.update(sign for sign in "\t;," if sign not in line)
    if len(used) <= 1:
        return min(used, default=SEPARATORS["any"])
    if everywhere := [sign for sign in "\t;," if sign in used and sign not in lacking]:
        return everywhere[0]
    problem = f"both {' and '.join(map(repr, sorted(used)))} were taken to separate names"
    options.doubt(
        separator_doubt(
            f"line {max(used.values())}", problem, "both do", min(used, key=used.__getitem__)
        )
    )
    return ",;\t"


def separator_doubt(place: str, problem: str, other: str, separator: str) -> Doubt:
    """`other` is the reading in which more than this `separator` separates names."""
    kept = next((name for name, sign in SEPARATORS.items() if sign == separator), "comma")
    return Doubt(place, problem, other, ["--separator", "any"], confirmed_by=["--separator", kept])


def _rows(lines: Lines, separator: str) -> tuple[list[int], list[Names]]:
    """The rows that have a cell, after their line numbers."""
    if len(separator) == 1 and separator not in (" ", ONE_COLUMN):
        reader = csv.reader(
            (line + "\n" for _, line in lines),
            delimiter=separator,
            skipinitialspace=True,
            strict=True,
        )

        def records() -> Iterator[tuple[int, list[str]]]:
            start = 0
            for row in reader:
                yield lines[start][0], row
                start = reader.line_num

        # An error is no fault: a rule may start with a quoted name, or be very long.
        with suppress(csv.Error):
            return _kept(records())
    return _kept((number, _split(line, separator)) for number, line in lines)


def _kept(records: Iterable[tuple[int, list[str]]]) -> tuple[list[int], list[Names]]:
    numbers, rows = [], []
    for number, cells in records:
        if any(row := tuple(map(sys.intern, map(str.strip, cells)))):
            numbers.append(number)
            rows.append(row)
    return numbers, rows


def _split(line: str, separator: str) -> list[str]:
    """The cells of a line that is no CSV. A cell loses only quotes that enclose all of it."""
    spaces = " " in separator
    if '"' not in line:
        for other in separator[1:]:
            line = line.replace(other, separator[0])
        return line.split() if spaces else line.split(separator[0])
    signs = re.escape(separator) + r"\s" * spaces
    cells = re.findall(rf"((?:{_CSV_QUOTES}|[^{signs}])*+)(?:[{signs}]|$)", line)[:-1]
    cells = [cell.strip() for cell in cells if cell or not spaces]
    return [x[1:-1].replace('""', '"') if re.fullmatch(_CSV_QUOTES, x) else x for x in cells]
