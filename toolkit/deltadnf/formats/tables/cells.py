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
ONE_COLUMN = "\0"  # a separator that no text has, so that each line is one cell
_LONGEST_HEADER = 10_000  # characters; a longer line is not tried as a header
TITLE_LINES = 10  # a header is looked for this far down
_HEADER_SAMPLE = 20  # lines by which a header is judged, itself included
_PLAIN_HEAD = TITLE_LINES + _HEADER_SAMPLE  # all the lines that the search for a header sees
_COMMENTED_HEADER_SAMPLE = 3  # lines below a comment by which it is judged to be a header
_CORNER_SAMPLE = 100  # rows, the header included, that are searched for row numbers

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
    guessed: bool = False  # no flag and no `sep=` line gave the separator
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
        line = self.text().get(self.lines[row], "")
        start = 0
        for cell in self.rows[row][:column]:
            start = max(start, line.find(cell, start) + len(cell))
        first_line_of_cell = self.rows[row][column].partition("\n")[0]
        return max(start, line.find(first_line_of_cell, start)) + 1


def cut(text: str, options: Options) -> Table:
    return _cut_if_plain(text, options) or _cut_any(text, options)


def _cut_if_plain(text: str, options: Options) -> Table | None:
    """A quick way to the table that `_cut_any` gives, or None if splitting is not enough."""
    blanked = _without_leading_comments(text)
    if blanked is None or not is_plain(blanked):
        return None
    text = blanked
    signs = [sign for sign in ",;\t" if sign in text]
    if len(signs) > 1:
        return None
    sign = signs[0] if signs else None
    separator = sign or SEPARATORS["any"]
    head = first_lines(text, _PLAIN_HEAD)
    chosen = SEPARATORS[options.separator] if options.separator else None
    if not head or head[0][1].startswith("sep="):
        return None
    if _all_start_with(LABEL, head) or _all_start_with(_ITEM, head):
        return None
    if _separator_of_a_header(head, chosen) not in (None, separator):
        return None
    cutting_alike = [separator] if sign else [separator, " "]
    if (chosen or _separator(head, options)) not in cutting_alike:
        return None

    numbers, rows, cells = plain_rows(text, sign)
    lines = cache(lambda: dict(enumerate(text.split("\n"), 1)))
    table = Table(_with_corner(rows), numbers, chosen or separator, chosen is None, text=lines)
    # Filling the cached property spares a pass over the rows.
    vars(table)["names"] = cells - {""}
    return table


def _all_start_with(pattern: re.Pattern[str], lines: Lines) -> bool:
    return all(pattern.match(line) for _, line in lines)


def _has_operators(lines: Lines) -> bool:
    return any(OPERATOR.search(line) for _, line in lines)


def _without_leading_comments(text: str) -> str | None:
    """The text with its leading comments blank, or None if they bear on how the rest is cut."""
    start = _LEADING_COMMENTS.match(text)
    if start is None:
        return text
    rest = text[start.end() :]
    if _header_among_comments(text, first_lines(text, _COMMENTED_HEADER_SAMPLE)):
        return None
    # Where there are comments, the tabs that end a line make no cells.
    if "\t" in rest and _LAST_TAB.search(rest):
        return None
    return "\n" * start[0].count("\n") + rest


def _cut_any(text: str, options: Options) -> Table:
    found, declared = table_lines(text)
    chosen = SEPARATORS[options.separator] if options.separator else declared
    lines: Lines = [*_header_among_comments(text, found), *found]
    separator = _separator_of_a_header(lines, chosen)
    if separator is None:
        labelled = len(lines) > 1 and _all_start_with(LABEL, lines)
        if labelled and chosen is None and _has_operators(lines):
            return _labelled(lines, LABEL)
        if _are_items(lines) and options.format in ("auto", "terms") and not options.as_is:
            if _has_operators(lines):
                return _labelled(lines, _ITEM)
            options.remarks.append("without the numbers or dashes that start the lines")
            lines = [(number, _ITEM.sub("", line, count=1)) for number, line in lines]
        lines = _as_typed(lines, text, options)
        separator = chosen or _separator(lines, options)
    numbers, rows = _rows(lines, separator)
    in_quotes = re.findall(_CSV_QUOTES, "\n".join(line for _, line in lines if '"' in line))
    quoted = frozenset(name[1:-1].replace('""', '"') for name in in_quotes)
    return Table(_with_corner(rows), numbers, separator, chosen is None, quoted, _by_number(lines))


def _by_number(lines: Lines) -> Callable[[], Mapping[int, str]]:
    return cache(lambda: dict(lines))


def _are_items(lines: Lines) -> bool:
    """Whether every line starts with a dash, or every line with a number of its own."""
    if len(lines) < 2 or not _all_start_with(_ITEM, lines):
        return False
    items = (_ITEM.match(line) for _, line in lines)
    labels = {item["label"] for item in items if item}
    return labels == {None} or len(labels - {None}) == len(lines)


def _with_corner(rows: list[Names]) -> list[Names]:
    """R and pandas print no cell above the row numbers, so their header needs an empty one."""
    if len(rows) < 3 or len(rows[0]) < 2 or any(map(NUMBER.fullmatch, rows[0])):
        return rows
    body = rows[1:_CORNER_SAMPLE]
    header_is_one_short = all(len(row) == len(rows[0]) + 1 for row in body)
    if header_is_one_short and are_row_numbers([row[0] for row in body]):
        return [("", *rows[0]), *rows[1:]]
    return rows


def _labelled(lines: Lines, label: re.Pattern[str]) -> Table:
    """Two columns: the label of each line, or its position if it has a dash, and the rest."""
    rows = []
    for position, (_, line) in enumerate(lines, 1):
        match = label.match(line)
        if match:
            rows.append((match["label"] or str(position), line[match.end() :].strip()))
    return Table(rows, [number for number, _ in lines], ":", text=_by_number(lines))


def _header_among_comments(text: str, lines: Lines) -> Lines:
    """A header such as `#,Probability,Events`, which would be passed over as a comment."""
    if not lines:
        return []
    first_number, first_line = lines[0]
    above = text.split("\n", first_number)[first_number - 2] if first_number > 1 else ""
    if not re.match(r"#.*\w", above):
        return []
    hash_is_a_heading = re.match(r"#\s*[,;\t]", above)
    header = above if hash_is_a_heading else above.lstrip("# ")
    for separator in "\t;,":
        if separator in header and separator in first_line:
            _, rows = _rows([(0, header), *lines[:_COMMENTED_HEADER_SAMPLE]], separator)
            if rows and len(rows[0]) > 1 and is_header(*rows):
                return [(first_number - 1, header)]
    return []


def _separator_of_a_header(lines: Lines, chosen: str | None) -> str | None:
    """The separator by which one of the first lines falls into known headings, if there is one."""
    allowed = [sign for sign in "\t;," if not chosen or sign in chosen]
    for i, (_, line) in enumerate(lines[:TITLE_LINES]):
        if len(line) >= _LONGEST_HEADER:
            continue
        present = [sign for sign in allowed if sign in line]
        for separator in sorted(present, key=line.count, reverse=True):
            _, rows = _rows(lines[i : i + _HEADER_SAMPLE], separator)
            if rows and is_header(*rows):
                return separator
    return ONE_COLUMN if _is_one_headed_column(lines) else None


def _is_one_headed_column(lines: Lines) -> bool:
    """Whether one heading stands above uncut lines, one of which is a formula or a quoted list."""
    head = [line.rstrip(" ,;\t") for _, line in lines[:_HEADER_SAMPLE]]
    outside_quotes = (re.sub(_CSV_QUOTES, "", line) for line in head)
    if len(head) < 2 or any(re.search("[,;\t]", line) for line in outside_quotes):
        return False
    if not any(OPERATOR.search(line) or re.match('".*[,;].*"$', line) for line in head[1:]):
        return False
    rows = [(line.strip('"'),) for line in head]
    return is_header(*rows)


def _as_typed(lines: Lines, text: str, options: Options) -> Lines:
    """The lines without comments. A list also loses its outer brackets, and gets CSV's quotes."""
    if not re.search(r"""[“'#{(\[]""", text):
        return lines
    bare = (_QUOTED_OR_COMMENT.sub("", line) for _, line in lines)
    if options.format != "terms" and any(map(OPERATOR.search, bare)):
        return [(number, _QUOTED_OR_COMMENT.sub(r"\1", line)) for number, line in lines]

    def requoted(match: re.Match[str]) -> str:
        name = match[1]
        if not name:  # the match is a comment
            return ""
        return name if name[0] == '"' else '"' + name[1:-1].replace('"', '""') + '"'

    typed = []
    for number, line in lines:
        line = _QUOTED_OR_COMMENT.sub(requoted, line).rstrip(" \t")
        quotes_masked = re.sub(_CSV_QUOTES, lambda quoted: "x" * len(quoted[0]), line)
        if _BRACKETED.fullmatch(quotes_masked.strip(" \t,;")):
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
    used: dict[str, int] = {}  # each sign, with the first line on which it separates
    lacking = set[str]()  # the signs that are missing from some line that has several cells
    for number, line in lines:
        if "," in line or ";" in line or "\t" in line:
            line = re.sub(_CSV_QUOTES, "x", line) if '"' in line else line
            between = re.findall(r"[,;\t][,;\t ]*", line.strip(" ,;\t"))
            for run in between:
                # A run stands for its first comma or semicolon, and for a tab if it has neither.
                sign = run.replace("\t", "").lstrip(" ")[:1] or "\t"
                used.setdefault(sign, number)
            if between:
                lacking.update(sign for sign in "\t;," if sign not in line)
    if len(used) <= 1:
        return min(used, default=SEPARATORS["any"])
    everywhere = [sign for sign in "\t;," if sign in used and sign not in lacking]
    if everywhere:
        return everywhere[0]
    place = f"line {max(used.values())}"
    problem = f"both {' and '.join(map(repr, sorted(used)))} were taken to separate names"
    first_used = min(used, key=used.__getitem__)
    options.doubt(separator_doubt(place, problem, "both do", first_used))
    return ",;\t"


def separator_doubt(place: str, problem: str, other: str, separator: str) -> Doubt:
    """`other` is the reading in which more than this `separator` separates names."""
    kept = next((name for name, sign in SEPARATORS.items() if sign == separator), "comma")
    return Doubt(place, problem, other, ["--separator", "any"], confirmed_by=["--separator", kept])


def _rows(lines: Lines, separator: str) -> tuple[list[int], list[Names]]:
    """The line numbers of the rows that have a cell, and those rows."""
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

        # Good input can fail as CSV: a rule may start with a quoted name, or be very long.
        with suppress(csv.Error):
            return _kept(records())
    return _kept((number, _split(line, separator)) for number, line in lines)


def _kept(records: Iterable[tuple[int, list[str]]]) -> tuple[list[int], list[Names]]:
    numbers = []
    rows = []
    for number, cells in records:
        row = tuple(map(sys.intern, map(str.strip, cells)))
        if any(row):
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
    signs = re.escape(separator) + (r"\s" if spaces else "")
    cells = re.findall(rf"((?:{_CSV_QUOTES}|[^{signs}])*+)(?:[{signs}]|$)", line)[:-1]
    cells = [cell.strip() for cell in cells if cell or not spaces]
    return [x[1:-1].replace('""', '"') if re.fullmatch(_CSV_QUOTES, x) else x for x in cells]
