"""Columns that behave unlike the others, in a list with no header to say what they are."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ...formula.terms import Names, variables_of
from ..doubts import Doubt, Flags
from ..options import Options
from .cells import Table
from .columns import Columns
from .content import (
    NO_VALUE,
    NUMBER,
    PROBABILITY,
    ROW_LABEL,
    are_row_numbers,
    is_series,
    with_numbers_masked,
)
from .headings import is_default_header
from .matrix import is_binary

_SAMPLE = 2000  # rows that are looked at
_SHOWN = 9  # names of a term that a message quotes
_FEWEST_BITS = 3  # characters; a shorter name is not taken for a row of bits
_VERDICTS = re.compile(r"(?i)yes|no|true|false|ok|checked|done|todo|new|old|high|medium|low")
_FILLERS = ("0", "0.0", "-1")  # what programs fill short rows up with
# Two kinds of odd column, in the words of the message.
_KEYS = "keys, with one row for each member"
_SEVERAL = "several names in each cell"
_DATE = re.compile(r"\d{1,4}[-./]\d\d?[-./]\d{2,4}")


@dataclass(frozen=True)
class _Oddity:
    """What a column looks like. If `certain`, it cannot have been meant as names."""

    place: int  # in the term, where -1 is the last
    kind: str
    certain: bool = False


def check_columns(columns: Columns, terms: Sequence[Names], titles: int, options: Options) -> bool:
    """Doubt an odd column, and say whether there is one.

    The first `titles` terms may be titles, so the columns are also tried without them. They are
    tried without the first term in any case, but then only a certain oddity counts.
    """
    terms = terms[:_SAMPLE]
    if len(terms) < 2:
        return False
    body = replace(columns.body, rows=columns.body.rows[: len(terms)])
    sample = replace(columns, body=body)
    if is_binary(terms if columns.header else body.rows):
        place = f"line {body.lines[0]} and on"
        problem = "these are rows of zeros and ones or of ticks, not of names"
        flags = ["--format", "matrix"]
        options.doubt(Doubt(place, problem, "they are an incidence matrix", flags), refuse=True)
        return True
    doubt = _doubt_about_numbers(sample, terms)
    if doubt:
        options.doubt(doubt)
        return True
    most_skipped = min(max(titles, 1), len(terms) - 2)  # two terms must be left
    for skipped in range(most_skipped + 1):
        # Those at the left end come first.
        found = sorted(_oddities(terms[skipped:]), key=lambda odd: odd.place < 0)
        is_certain = any(odd.certain for odd in found)
        if is_certain or (found and skipped <= titles):
            options.doubt(_doubt_about_oddities(found, sample, terms, skipped), refuse=is_certain)
            return True
    return False


def _doubt_about_numbers(columns: Columns, terms: Sequence[Names]) -> Doubt | None:
    line = columns.body.lines[0]
    start = f"line {line} and on"
    if not columns.header and _may_have_default_header(columns.body):
        problem = f"{' '.join(terms[0][:_SHOWN])!r} was read as a term"
        other = "it is a header that only numbers the columns"
        return Doubt(f"line {line}", problem, other, ["--skip-lines", line])
    if all(map(_is_dimacs_term, terms)):
        problem = "the 0 that ends each line was read as a name"
        return Doubt(start, problem, "it ends a term", ["--format", "dimacs"])
    width = max(len(terms[0][0]), _FEWEST_BITS)
    bits = f"[01-]{{{width}}}"
    if all(len(term) == 1 and re.fullmatch(bits, term[0]) for term in terms):
        problem = f"{terms[0][0]!r} was read as one name"
        remedy = "put spaces between them and pass --format matrix, or write a PLA"
        return Doubt(start, problem, "it is a row of bits", remedy=remedy)
    return None


def _is_dimacs_term(term: Names) -> bool:
    return term[-1] == "0" and all(re.fullmatch("-?[1-9][0-9]*", name) for name in term[:-1])


def _doubt_about_oddities(
    found: Sequence[_Oddity], columns: Columns, terms: Sequence[Names], skipped: int
) -> Doubt:
    body = columns.body
    first = next((odd for odd in found if odd.certain), found[0])
    problem = f"{terms[skipped][first.place]!r} starts what looks like a column of {first.kind}"
    below = replace(columns, body=body.below(skipped - 1))
    flags = ["--separator", "any"] if first.kind == _SEVERAL else _flags(found, below)
    place = f"line {body.lines[0]} and on"
    if not skipped:
        return Doubt(place, problem, "it is", flags, "remove it")
    line = body.lines[skipped - 1]
    other = "what is above is a title or a header"
    return Doubt(place, f"below line {line}, {problem}", other, ["--skip-lines", line, *flags])


def _may_have_default_header(body: Table) -> bool:
    """A first term `0,1` or `V1,V2` is ordinary where the rows below bear it out."""
    first = body.rows[0]
    below = body.rows[1:_SAMPLE]
    if len(first) == 1:  # pandas' heading of a Series, or R's of a vector
        is_heading = first[0] == "0" or (first[0] in ("x", "V1") and first[0] in body.quoted)
        return is_heading and first[0] not in variables_of(below)
    if not is_default_header(first) or len(first) < body.width or " " in body.separator:
        return False
    names = variables_of(below)
    if first[0] != "0":
        return _is_unlike(first[0], names)
    padded = any(len(row) == len(first) and not all(row) for row in below)
    return padded or "0" not in names


def check_gaps(columns: Columns, members: Sequence[int], options: Options) -> None:
    """Padding comes after the members of a row, so an `NA` before one may be a name."""
    body = columns.body
    words = body.names & (NO_VALUE - {"-"})
    if not words:
        return
    for line, row in zip(body.lines, body.rows, strict=True):
        for cell, following in pairwise(row[i] for i in members if i < len(row)):
            if cell in words and following not in NO_VALUE:
                problem = f"{cell!r} was left out as a missing value, though a member follows it"
                options.doubt(Doubt(f"line {line}", problem, "it is a name", remedy="rename it"))
                return


def check_padding(lines: Sequence[int], terms: Sequence[Names], options: Options) -> None:
    """Doubt what short rows of numbers become when a program fills them up to one length."""
    sample = terms[:_SAMPLE]
    _check_fillers(lines, sample, options)
    _check_decimals(lines, sample, options)


def _check_fillers(lines: Sequence[int], sample: Sequence[Names], options: Options) -> None:
    lengths = set(map(len, sample))
    if len(sample) < 2 or len(lengths) > 1 or len(sample[0]) < 2:
        return
    for filler in _FILLERS:
        having = [(n, term) for n, term in zip(lines, sample, strict=False) if filler in term]
        trailing = all(set(term[term.index(filler) :]) == {filler} for _, term in having)
        repeated = any(term.count(filler) > 1 for _, term in having)
        if having and (trailing or repeated):
            line, _ = having[0]
            problem = f"{filler!r} was read as a name"
            other = "it only fills up the short rows"
            options.doubt(Doubt(f"line {line}", problem, other, remedy="empty those cells"))


def _check_decimals(lines: Sequence[int], sample: Sequence[Names], options: Options) -> None:
    names = variables_of(sample)
    decimals = {name for name in names if name.endswith(".0") and name[:-2].isdecimal()}
    if decimals and any(map(str.isdecimal, names)):
        numbered = zip(lines, sample, strict=False)
        line, name = next((n, x) for n, term in numbered for x in term if x in decimals)
        problem = f"{name!r} was read as a name, beside whole numbers"
        other = "a gap in its column made it a decimal"
        options.doubt(Doubt(f"line {line}", problem, other, remedy=f"write {name[:-2]}"))


def _flags(found: Sequence[_Oddity], columns: Columns) -> Flags:
    """The flags that read the other columns alone, if the odd ones line up."""
    body = columns.body
    first = 1 if columns.header[:1] == ("",) else 0  # row labels stand below an empty heading
    filled = []  # for each row, the columns in which its names stand
    for row in body.rows[:_SAMPLE]:
        filled.append([i for i, cell in enumerate(row) if cell and i >= first])
    places = set[int]()
    for odd in found:
        if not all(-len(row) <= odd.place < len(row) for row in filled):
            return ()
        indices = {row[odd.place] for row in filled}
        if len(indices) > 1:
            return ()
        places |= indices
    rest = [i + 1 for i in range(first, body.width) if i not in places]
    if not rest:
        return ()
    open_ended = rest == list(range(rest[0], body.width + 1)) and len(rest) > 1
    chosen = ["--columns", f"{rest[0]}-" if open_ended else ",".join(map(str, rest))]
    keyed = any(odd.kind == _KEYS for odd in found)
    return ["--id-column", min(places) + 1, *chosen] if keyed else chosen


def _oddities(terms: Sequence[Names]) -> Iterator[_Oddity]:
    """From each end of the rows inwards, for as long as the columns are odd and some are left."""
    for end, step in ((-1, -1), (0, 1)):
        place = end
        while min(map(len, terms)) > 1:
            column = [term[end] for term in terms]
            rest = [term[1:] if end == 0 else term[:-1] for term in terms]
            certain_kind = _certain_kind(column, rest, place)
            kind = certain_kind or _likely_kind(column, rest, place)
            if kind is None:
                break
            yield _Oddity(place, kind, certain=certain_kind is not None)
            place += step
            terms = rest


def _certain_kind(column: list[str], rest: Sequence[Names], place: int) -> str | None:
    if all(map(PROBABILITY.fullmatch, column)):
        return "probabilities"
    if all(_is_count(row[-1]) for row in rest):  # the names are numbers too
        return None
    if column == [str(_order(row)) for row in rest]:
        return "orders"
    return "row numbers" if place == 0 and are_row_numbers(column) else None


def _order(row: Names) -> int:
    """How many cells of the row are no numbers."""
    return sum(1 for cell in row if not NUMBER.fullmatch(cell))


def _likely_kind(column: list[str], rest: Sequence[Names], place: int) -> str | None:
    others = variables_of(rest)
    if not others.isdisjoint(column):
        return None
    if all(map(_is_count, column)) and not any(_is_count(row[-1]) for row in rest):
        makes_groups = 1 < len(set(column)) < len(column)
        one_member_a_row = max(map(len, rest)) == 1
        return _KEYS if place == 0 and makes_groups and one_member_a_row else "numbers"
    if all(_VERDICTS.fullmatch(cell) or _DATE.fullmatch(cell) for cell in column):
        return "remarks"
    if len(column) < 3:
        return None
    spaced = [cell for cell in column if " " in cell]
    half_have_spaces = 2 * len(spaced) >= len(column)
    if half_have_spaces and not any(" " in name for name in others):
        words = [word for cell in column for word in cell.split()]
        is_prose = any(len(word) > 2 and word.isalpha() and word.islower() for word in words)
        return "remarks" if is_prose and others.isdisjoint(words) else _SEVERAL
    # Labels count the rows, and no row needs one to differ from the others.
    counts_the_rows = place == 0 and is_series(column)
    rows_differ = len(set(map(frozenset, rest))) == len(rest)
    a_name_recurs = len(others) < sum(map(len, rest))
    if counts_the_rows and rows_differ and a_name_recurs and _is_unlike(column[0], others):
        return "labels"
    return None


def _is_unlike(name: str, others: Iterable[str]) -> bool:
    """Whether the name differs from each of the others in more than its numbers."""
    return with_numbers_masked(name) not in map(with_numbers_masked, others)


def _is_count(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell) or ROW_LABEL.fullmatch(cell))
