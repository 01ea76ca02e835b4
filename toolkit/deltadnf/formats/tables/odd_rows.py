"""Rows of a table that are no terms: titles, totals and counts."""

from collections.abc import Callable, Sequence

from ...formula.terms import Names, variables_of
from ..doubts import Doubt
from ..lone_rows import LoneEnds, lone_ends, shown
from ..options import Options
from .content import NUMBER
from .headings import FOOTER_WORDS, HEADING_WORDS, Role, is_of_genes, role_of, words_in

# The third number of an hMETIS header says what has weights.
_WEIGHTED_EDGES = ("1", "11")
_WEIGHTED_VERTICES = ("10", "11")
_WEIGHTED = (*_WEIGHTED_EDGES, *_WEIGHTED_VERTICES)
_MOST_DIGITS = 11  # of a number that is taken for a count or a vertex
_FEWEST_COUNTED = 4  # terms; above fewer, only an hMETIS header is taken for their count
_MOST_HEADINGS = 100  # cells of a single row that are tried as headings
_CONSTANTS = (("0",), ("1",))


def odd_ends(
    terms: Sequence[Names], numbers: Callable[[int], bool] | None, options: Options
) -> LoneEnds:
    """A polynomial's 0 and 1 are unlike the rest by nature, so they count as rows with no name."""
    if options.polynomial:
        terms = [() if term in _CONSTANTS else term for term in terms]
    return lone_ends(terms, numbers)


def check_ends(
    lines: Sequence[int], terms: Sequence[Names], ends: LoneEnds, options: Options
) -> None:
    doubts = list(ends.doubts(terms, lines.__getitem__))
    genes = _column_of_genes(terms) if ends.head else None
    if genes:
        flags = ["--rule-column", genes]
        doubts[0] = Doubt(doubts[0].place, doubts[0].problem, f"{genes!r} heads rules", flags)
    options.notes.extend(doubts)


def check_first_row(lines: Sequence[int], terms: Sequence[Names], options: Options) -> None:
    if len(terms) == 1:
        _check_only_row(f"line {lines[0]}", terms[0], options)
    else:
        _check_counts(lines, terms, options)


def _column_of_genes(terms: Sequence[Names]) -> str | None:
    """The second heading, if the rows have at most two cells and only it is a heading of genes."""
    if len(terms[0]) != 2 or max(map(len, terms)) != 2:
        return None
    first, second = terms[0]
    if not is_of_genes(first) and is_of_genes(second) and role_of(second):
        return second
    return None


def _check_only_row(place: str, row: Names, options: Options) -> None:
    roles = set(map(role_of, row[:_MOST_HEADINGS])) - {None}
    roles_of_a_header = 2 if roles & {Role.RULE, Role.SET} else 3
    if len(set(row)) < len(row):
        problem = "all this was read as one term, though a name recurs"
        options.doubt(Doubt(place, problem, remedy="give each term a line of its own"))
    elif len(roles) >= roles_of_a_header:
        options.doubt(Doubt(place, f"{shown(row)} looks like a header with no row below it"))


def _check_counts(lines: Sequence[int], terms: Sequence[Names], options: Options) -> None:
    """Doubt a first row that counts the others, as hMETIS has one: edges, vertices, weights."""
    first = terms[0]
    if len(first) not in (2, 3) or not all(map(_is_whole_number, first)):
        return
    place = f"line {lines[0]}"
    edges, vertices = map(int, first[:2])
    kind = first[2] if len(first) == 3 else ""
    is_hmetis = _is_hmetis(terms, edges, vertices, kind)
    if is_hmetis and kind in _WEIGHTED:
        problem = "this looks like an hMETIS hypergraph with weights, a format that is not read"
        remedy = "remove the first line and the weights"
        options.doubt(Doubt(place, problem, "it is", remedy=remedy), refuse=True)
    elif is_hmetis or (not kind and _are_counts_of(terms[1:], {edges, vertices})):
        problem = f"{shown(first)} was read as a term, but counts the terms and names"
        options.doubt(
            Doubt(place, problem, "it is a header, as in hMETIS", ["--skip-lines", lines[0]])
        )


def _is_whole_number(cell: str) -> bool:
    return cell.isdecimal() and len(cell) <= _MOST_DIGITS


def _is_hmetis(terms: Sequence[Names], edges: int, vertices: int, kind: str) -> bool:
    """Whether the rows below the first are what an hMETIS header with these numbers announces."""
    if kind not in ("", "0", *_WEIGHTED):
        return False
    rows_of_weights = vertices if kind in _WEIGHTED_VERTICES else 0
    if len(terms) != 1 + edges + rows_of_weights:
        return False
    rows = terms[1 : edges + 1]
    if kind in _WEIGHTED_EDGES:
        rows = [row[1:] for row in rows]
    return all(_is_whole_number(x) and 1 <= int(x) <= vertices for x in variables_of(rows))


def _are_counts_of(terms: Sequence[Names], numbers: set[int]) -> bool:
    """Whether the numbers are those of the terms and of their names, in either order."""
    return len(terms) >= _FEWEST_COUNTED and numbers == {len(terms), len(variables_of(terms))}


def is_footer(row: Names, members: Sequence[int], is_last: bool) -> bool:
    """Whether a row of a table with a header is a total or a closing remark, and no term."""
    texts = [i for i, cell in enumerate(row) if cell and not NUMBER.fullmatch(cell)]
    if not texts:
        return False
    label = row[texts[0]]
    first_word = label.split()[0]
    if FOOTER_WORDS.isdisjoint(words_in(first_word)):
        return False
    has_only_known_words = words_in(label) <= HEADING_WORDS | {"of"}
    is_plain = has_only_known_words and not any(map(str.isdigit, label))
    if texts[0] in members:
        return is_last and is_plain and len(texts) == 1 and not any(row[: texts[0]])
    # SAPHIRE's row of totals has a sentence where the others have members.
    for i in texts:
        if i in members and not (label.lower() == "total" and " " in row[i]):
            return False
    has_a_number_as_member = any(NUMBER.fullmatch(row[i]) for i in members if i < len(row))
    return is_plain or not has_a_number_as_member
