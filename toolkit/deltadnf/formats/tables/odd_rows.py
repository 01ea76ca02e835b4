"""Rows of a table that are no terms: titles, totals and counts."""

from collections.abc import Callable, Sequence

from ...formula.terms import Names, variables_of
from ..doubts import Doubt
from ..lone_rows import LoneEnds, lone_ends, shown
from ..options import Options
from .content import NUMBER
from .headings import FOOTER_WORDS, HEADING_WORDS, Role, is_of_genes, role_of, words_in

_WEIGHTED = ("1", "10", "11")  # the third number of an hMETIS header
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
    if ends.head and (genes := _column_of_genes(terms)):
        flags = ["--rule-column", genes]
        doubts[0] = Doubt(doubts[0].place, doubts[0].problem, f"{genes!r} heads rules", flags)
    options.notes.extend(doubts)


def check_first_row(lines: Sequence[int], terms: Sequence[Names], options: Options) -> None:
    if len(terms) == 1:
        _check_only_row(f"line {lines[0]}", terms[0], options)
    else:
        _check_counts(lines, terms, options)


def _column_of_genes(terms: Sequence[Names]) -> str | None:
    """The heading of genes, if the first row is an id's heading and that one, above such pairs."""
    is_pair = len(terms[0]) == 2 and max(map(len, terms)) == 2 and not is_of_genes(terms[0][0])
    return terms[0][1] if is_pair and is_of_genes(terms[0][1]) and role_of(terms[0][1]) else None


def _check_only_row(place: str, row: Names, options: Options) -> None:
    roles = set(map(role_of, row[:100])) - {None}
    if len(set(row)) < len(row):
        problem = "all this was read as one term, though a name recurs"
        options.doubt(Doubt(place, problem, remedy="give each term a line of its own"))
    elif len(roles) > (1 if roles & {Role.RULE, Role.SET} else 2):
        options.doubt(Doubt(place, f"{shown(row)} looks like a header with no row below it"))


def _check_counts(lines: Sequence[int], terms: Sequence[Names], options: Options) -> None:
    """Doubt a first row that counts the others, as hMETIS has one: edges, vertices, weights."""
    first, place = terms[0], f"line {lines[0]}"
    if len(first) not in (2, 3) or not all(x.isdecimal() and len(x) < 12 for x in first):
        return
    (edges, vertices), kind = map(int, first[:2]), "".join(first[2:])
    rows = terms[1 : edges + 1]
    names = variables_of([row[1:] for row in rows] if kind in ("1", "11") else rows)
    is_hmetis = (
        kind in ("", "0", *_WEIGHTED)
        and len(terms) == 1 + edges + vertices * (kind in ("10", "11"))
        and all(x.isdecimal() and len(x) < 12 and 1 <= int(x) <= vertices for x in names)
    )
    if is_hmetis and kind in _WEIGHTED:
        problem = "this looks like an hMETIS hypergraph with weights, a format that is not read"
        remedy = "remove the first line and the weights"
        options.doubt(Doubt(place, problem, "it is", remedy=remedy), refuse=True)
    elif is_hmetis or (
        not kind
        and len(terms) > 4
        and {edges, vertices} == {len(terms) - 1, len(variables_of(terms[1:]))}
    ):
        problem = f"{shown(first)} was read as a term, but counts the terms and names"
        options.doubt(
            Doubt(place, problem, "it is a header, as in hMETIS", ["--skip-lines", lines[0]])
        )


def is_footer(row: Names, members: Sequence[int], is_last: bool) -> bool:
    """Whether a row of a table with a header is a total or a closing remark, and no term."""
    texts = [i for i, cell in enumerate(row) if cell and not NUMBER.fullmatch(cell)]
    if not texts or FOOTER_WORDS.isdisjoint(words_in(row[texts[0]].split()[0])):
        return False
    label = row[texts[0]]
    plain = words_in(label) <= HEADING_WORDS | {"of"} and not any(map(str.isdigit, label))
    if texts[0] in members:
        return is_last and plain and len(texts) == 1 and not any(row[: texts[0]])
    # SAPHIRE's row of totals has a sentence where the others have members.
    return all(
        i not in members or (label.lower() == "total" and " " in row[i]) for i in texts
    ) and (not any(NUMBER.fullmatch(row[i]) for i in members if i < len(row)) or plain)
